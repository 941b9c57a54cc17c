"""Rewrites forms of a resolved script as others, so that the lowering has fewer to know.

It comes after every check, so that errors speak of what the author wrote.
"""

from killa.transpiler.kia import tree
from killa.transpiler.kia.analysis.dispatch import link_methods
from killa.transpiler.kia.simplifying.calls import simplify_calls
from killa.transpiler.kia.simplifying.classes import simplify_classes
from killa.transpiler.kia.simplifying.statements import simplify_statements


def simplify(script: tree.Script) -> None:
    simplify_statements(script)
    if script.has_classes_or_imports:
        simplify_classes(script)
    if script.has_classes_or_imports or script.has_new_or_named:
        simplify_calls(script)
    if script.has_classes_or_imports:
        link_methods(script)
