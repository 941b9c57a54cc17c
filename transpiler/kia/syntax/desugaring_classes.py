"""The rules of desugaring.py for classes, `export` and `catch`."""

from copy import deepcopy

from killa.runtime.kia.operator_names import initialiser_name
from killa.transpiler.kia import annotations, tree
from killa.transpiler.kia.syntax import written
from killa.transpiler.source import join
from killa.transpiler.walking import walk

_BUILT_IN_TYPES = ("number", "int", "string", "boolean", "table", "function", "any")


def add_this(node: tree.Method) -> None:
    if not node.is_static:
        node.function.parameters.insert(0, tree.Name(node.key.span, "this"))


def add_caught_class(node: tree.Catch) -> None:
    """A type that names a class is also a value, which the clause tests for."""
    annotation = node.name and node.name.annotation
    while isinstance(annotation, annotations.OptionalType):
        annotation = annotation.inner
    if not isinstance(annotation, annotations.NamedType):
        return
    if annotation.fields or annotation.name not in _BUILT_IN_TYPES:
        kind: tree.Expression = tree.Name(annotation.name_span, annotation.name)
        for key in annotation.fields:
            kind = tree.Index(join(kind.span, key.span), kind, tree.Constant(key.span, key.value))
        node.kind = kind


def add_initialisers(script: tree.Script) -> None:
    """Gives each field of a written tree a method that computes its first value.

    A reload calls these for the instances that were made before the field was declared.
    """
    for node in [node for node, _ in walk(script.main, tree.Node) if type(node) is tree.Class]:
        for field in node.instance_fields:
            span = field.span
            value = deepcopy(field.value) or tree.Constant(span, None)
            result = tree.Return(span, [written.Parenthesized(span, value)])
            function = tree.Function(span, [], False, tree.Block(span, [result]))
            key = tree.Constant(field.key.span, initialiser_name(field.name))
            node.members.append(tree.Method(span, (), key, function, has_body=True))
