"""Turns the values of fields into assignments, and fits operators' methods to Python's.

After this, the only fields that keep a value are the static ones that Python's class body can hold.
"""

from killa.runtime.kia import operator_names
from killa.transpiler.kia import tree
from killa.transpiler.kia.analysis.constructors import fields_assigned_at_once
from killa.transpiler.kia.analysis.survey import can_complete
from killa.transpiler.kia.analysis.types import COMPARISONS
from killa.transpiler.kia.simplifying.calls import one_value
from killa.transpiler.python.names import is_plain
from killa.transpiler.walking import children, walk


def simplify_classes(script: tree.Script) -> None:
    for node, parent in list(walk(script.main, tree.Node)):
        if isinstance(node, tree.Class):
            _initialise_fields(node)
            _keep_parameter_names(node, script)
            _add_after(node, parent, _static_assignments(node))
        if isinstance(node, tree.Class | tree.Interface):
            for member in node.members:
                if isinstance(member, tree.Method) and not member.is_static:
                    _simplify_method(member)


def _add_after(node: tree.Class, parent: tree.Node, statements: list[tree.Statement]) -> None:
    if isinstance(parent, tree.Block):
        after = parent.statements.index(node) + 1
        parent.statements[after:after] = statements
    elif statements:
        assert isinstance(parent, tree.For)
        block = tree.Block(node.span, [node, *statements])
        setattr(parent, "start" if parent.start is node else "step", block)


def _simplify_method(node: tree.Method) -> None:
    this = node.function.parameters[0]
    this.name = this.variable.name = "self"
    if node.name in operator_names.BINARY | operator_names.UNARY and node.has_body:
        _give_one_value(node.function, node.name in operator_names.COMPARING)
    if node.name in (*operator_names.REFLECTED, "__lt", "__le", "__concat"):
        this.variable.this_of = None  # It is the left operand, which may be any value.


def _assignment(owner: tree.Variable, field: tree.Field) -> tree.Assign:
    place = field.key.span
    target = tree.Index(place, tree.use_of(owner, place), tree.Constant(place, field.name))
    value, field.value = field.value or tree.Constant(place, None), None
    return tree.Assign(field.span, [target], [value])


def _static_assignments(node: tree.Class) -> list[tree.Statement]:
    """Other values than literals may use the class, which Python's class body cannot."""
    statements: list[tree.Statement] = []
    for field in node.members:
        if isinstance(field, tree.Field) and field.is_static:
            field.value = field.value or tree.Constant(field.key.span, None)
            if not _is_literal(field.value) or not is_plain(field.name):
                statements.append(_assignment(node.name.variable, field))
    return statements


def _is_literal(node: tree.Expression) -> bool:
    if isinstance(node, tree.Unary) and node.operator == "-":
        return isinstance(node.operand, tree.Constant) and type(node.operand.value) in (int, float)
    return isinstance(node, tree.Constant)


def _initialise_fields(node: tree.Class) -> None:
    fields = node.instance_fields
    if implied := node.implied_constructor:
        implied.function.has_varargs = node.base is not None
        node.members.insert(node.members.index(fields[-1]) + 1, implied)
    if not fields or not node.constructor:
        return
    function = node.constructor.function
    this = function.parameters[0].variable
    assigned = fields_assigned_at_once(node)
    needed = [field for field in fields if field.value or field.name not in assigned]
    function.body.statements[:0] = [_assignment(this, field) for field in needed]


def _keep_parameter_names(node: tree.Class, script: tree.Script) -> None:
    """A field's value may use a variable that a parameter hides. Callers need the latter's name."""
    function = node.constructor.function if node.constructor else None
    parameters = {name.name for name in function.parameters[1:]} if function else set()
    for variable in function.captures if function else ():
        if variable.name in parameters and not isinstance(variable.declaration, tree.Class):
            variable.name = "outer_" + variable.name
            for use, _ in walk(script.main, tree.Node):
                if isinstance(use, tree.Name) and use.variable is variable:
                    use.name = variable.name


def _give_one_value(function: tree.Function, is_truth: bool) -> None:
    """Python takes what an operator's method returns as it is, where Killa takes the first."""
    body = function.body
    if can_complete(body):
        end = body.span._replace(line=body.span.end_line, column=body.span.end_column - 1)
        body.statements.append(tree.Return(end, []))
    pending: list[tree.Node] = [body]
    for node in pending:
        if isinstance(node, tree.Return):
            span = node.span
            value = node.values[0] if node.values else tree.Constant(span, None)
            if is_truth and not _is_boolean(value):
                value = tree.Ternary(span, value, *(tree.Constant(span, b) for b in (True, False)))
            node.values = [one_value(value)]
        elif not isinstance(node, tree.Function):
            pending += children(node, tree.Node)


def _is_boolean(node: tree.Expression) -> bool:
    match node:
        case tree.Logical(operands=operands):
            return all(map(_is_boolean, operands))
        case tree.Binary(operator=sign):
            return sign in COMPARISONS
        case tree.Unary(operator="!") | tree.Constant(value=bool()):
            return True
    return False
