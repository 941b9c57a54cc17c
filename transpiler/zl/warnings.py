"""What is allowed in a sound file, but leaves a datum with no defined value or has no effect."""

from killa.runtime.errors import KillaSyntaxError
from killa.transpiler.checks.symbols import Errors
from killa.transpiler.codes import Code
from killa.transpiler.walking import walk
from killa.transpiler.zl import tree
from killa.transpiler.zl.model import Module
from killa.transpiler.zl.words import fold, hint, listed

_SETTINGS = ("nombreModulo", "genericos", "precision", "fps", "ancho", "alto")


def likely_mistakes(module: Module) -> list[KillaSyntaxError]:
    warnings = Errors(module.errors.source)
    for node, _ in walk(module.script, tree.Node):
        if isinstance(node, tree.Setting) and fold(node.name.text) not in map(fold, _SETTINGS):
            name = node.name.text
            similar = (
                "nombreModulo" if fold(name) == "nombre" else warnings.suggest(name, _SETTINGS)
            )
            warnings.add(
                f"el ajuste '{name}' no tiene ningún efecto{hint(similar)}",
                node.name.span,
                Code.NO_EFFECT,
            )
        elif isinstance(node, tree.Call):
            given = {argument.parameter for argument in node.arguments if not argument.is_output}
            if omitted := [datum.name for datum in node.routine.inputs if datum not in given]:
                message = f"esta llamada a '{node.name.text}' no da valor a {listed(omitted)}"
                warnings.add(message, node.name.span, Code.MISSING_ARGUMENT)
    for routine in module.routines:
        for datum in routine.data:
            is_basic = datum.type is not None and datum.type.module is None
            has_value = datum.is_input or datum.is_global or datum.is_assigned
            if is_basic and not has_value and (datum.is_read or datum.is_output):
                warnings.add(
                    f"el dato '{datum.name}' nunca recibe un valor",
                    datum.span,
                    Code.UNASSIGNED_VARIABLE,
                )
    return warnings.in_order()
