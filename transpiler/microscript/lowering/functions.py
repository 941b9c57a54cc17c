"""Functions, as named defs. What one copies from outside is a keyword parameter's default.

@function(this)
def scale(this, size=0, *_, factor=factor):
"""

import ast

from killa.runtime.microscript.projects import INTERPRETED_1
from killa.transpiler.microscript import tree
from killa.transpiler.microscript.inference import UNKNOWN
from killa.transpiler.microscript.lowering.context import DROP, RETURN, Frame, Lowering, Sink
from killa.transpiler.microscript.lowering.naming import is_attribute
from killa.transpiler.microscript.lowering.operators import takes_operand
from killa.transpiler.microscript.lowering.reading import asks_type, service_name
from killa.transpiler.microscript.survey import bare_name, text_key
from killa.transpiler.python.labelling import ANONYMOUS, label
from killa.transpiler.python.names import LocalNames

# From this many uses, it is quicker to check a parameter once at the start.
_USES_WORTH_A_CHECK = 3


def _function(lo: Lowering, node: tree.Function) -> ast.expr:
    name = lo.definition_name(node, "callback")
    lo.emit(define(lo, node, name))
    return lo.py.name(name)


def define(
    lo: Lowering, node: tree.Function, name: str, sink: Sink = RETURN, is_member: bool = False
) -> ast.FunctionDef:
    py, outer = lo.py, lo.frame
    copied = [_copied_value(lo, copy) for copy in node.copies]
    frame = lo.frame = Frame(node, LocalNames(lo.names, ()), "this")
    frame.expects_globals = outer.expects_globals and not lo.survey.is_method(node)
    frame.has_scope = frame.expects_globals or _is_worth_a_scope(lo, node)
    keywords = [lo.declare(copy) for copy in node.copies]
    if any(_called_name(action) == "super" for action in lo.survey.actions[node]):
        frame.running = lo.shared_name("running")
        keywords.append(frame.running)
        copied.append(lo.exported("ITSELF"))
    with lo.at(node.body):
        # What stands for no statement of the script has no width, so that comments pass it by.
        py.span = node.span._replace(end_line=node.span.line, end_column=node.span.column)
        signature = _signature(lo, node)
        body(lo, node, DROP if node in lo.procedures else sink)
        _take_views(lo)
    signature.kwonlyargs = [py.parameter(keyword) for keyword in keywords]
    signature.kw_defaults = list(copied)
    lo.frame = outer
    definition = py.function(name, signature, py.suite(frame.out))
    if not is_member:  # The decorator of a class statement does this for its members.
        definition.decorator_list = [lo.definer(node, name) or lo.helper("function", lo.this())]
    label(definition, lo.survey.name_for(node) or ANONYMOUS)
    return definition


def _is_worth_a_scope(lo: Lowering, node: tree.Function) -> bool:
    """Making one takes as long as a few lookups, and a small method's object may be short-lived."""
    reads = lo.survey.bare_reads[node]
    return len(reads) >= _USES_WORTH_A_CHECK or any(map(service_name, reads))


def body(lo: Lowering, node: tree.Function, sink: Sink) -> None:
    unset = None if lo.dialect == INTERPRETED_1 else 0
    for variable in node.variables:
        if variable.may_be_unset and variable not in lo.variables:
            lo.assign(lo.declare(variable), lo.py.constant(unset))
    lo.sequence(node.body.statements, sink)


def _copied_value(lo: Lowering, copy: tree.Variable) -> ast.expr:
    return lo.exported("ITSELF") if copy.is_self else lo.py.name(lo.declare(copy.original))


def _signature(lo: Lowering, node: tree.Function) -> ast.arguments:
    """Also emits what gives the parameters their values."""
    py = lo.py
    # Two parameters of one name are two parameters to Python.
    names = [_parameter_name(lo, parameter) for parameter in node.parameters]
    signature = ast.arguments([], [py.parameter("this")], py.parameter("_"), [], [], None, [])
    if node.arguments:
        passed = lo.shared_name("passed")
        signature.vararg = py.parameter(passed)
        lo.assign(lo.declare(node.arguments), lo.helper("List", py.name(passed)))
    for index, (parameter, name) in enumerate(zip(node.parameters, names, strict=True)):
        default = parameter.default
        is_literal = default is None or isinstance(default, tree.Number | tree.String)
        absent = (
            lo.value(default) if default and is_literal else py.constant(0 if is_literal else None)
        )
        if node.arguments:
            count = py.call(lo.builtin("len"), py.name(passed))
            is_passed = py.compare(count, ast.Gt(), py.constant(index))
            given = py.subscript(py.name(passed), py.constant(index))
            lo.assign(name, py.conditional(is_passed, given, absent))
        else:
            signature.args.append(py.parameter(name))
            signature.defaults.append(absent)
        if default and not is_literal:
            with lo.suite() as statements:
                lo.assign(name, lo.value(default))
            is_absent = py.compare(py.name(name), ast.Is(), py.constant(None))
            lo.emit(py.place(ast.If(is_absent, statements, [])))
    for parameter in node.parameters:
        prepare(lo, parameter.name.variable)
    return signature


def _parameter_name(lo: Lowering, parameter: tree.Parameter) -> str:
    variable = parameter.name.variable
    assert variable is not None
    lo.frame.declared.pop(variable.name, None)
    lo.variables.pop(variable, None)
    return lo.declare(variable)


def prepare(lo: Lowering, variable: tree.Variable | None) -> None:
    """Check a new variable once, if its uses would otherwise each check it."""
    assert variable is not None
    if variable.reassigned or variable.is_path_root:
        return
    if lo.inference.of_variable(variable) != UNKNOWN:
        return
    py, name = lo.py, lo.declare(variable)
    uses = [(lo.survey.parents[use], use) for use in lo.survey.uses[variable]]
    operations = sum(takes_operand(lo, *use) for use in uses)
    if len(uses) > 1 and all(_reads_attribute(lo, *use) for use in uses):
        is_object = py.call(lo.builtin("isinstance"), py.name(name), lo.exported("Object"))
        boxing = py.assign(py.name(name), lo.helper("fields", py.name(name)))
        lo.emit(py.place(ast.If(py.negation(is_object), [boxing], [])))
        lo.frame.dotted.add(variable)
    elif operations >= _USES_WORTH_A_CHECK and not lo.is_top_level:
        alias = name if operations == len(uses) else lo.shared_name(f"{name}_operand")
        lo.operands[variable] = alias
        kind, checked = (
            py.call(lo.builtin("type"), py.name(name)),
            lo.helper("operand", py.name(name)),
        )
        if alias == name:
            is_other = py.compare(kind, ast.IsNot(), lo.builtin("int"))
            lo.emit(py.place(ast.If(is_other, [py.assign(py.name(name), checked)], [])))
        else:
            is_int = py.compare(kind, ast.Is(), lo.builtin("int"))
            lo.assign(alias, py.conditional(is_int, py.name(name), checked))


def _reads_attribute(lo: Lowering, parent: tree.Node, use: tree.Node) -> bool:
    if not isinstance(parent, tree.Field) or parent.owner is not use:
        return False
    match lo.survey.parents[parent]:
        case tree.Call(function=inner) | tree.Delete(target=inner) if inner is parent:
            return False
        case tree.Field() as outer if asks_type(lo, outer):
            return False
    return is_attribute(text_key(parent)) and not asks_type(lo, parent)


def _called_name(node: tree.Node) -> str:
    return bare_name(node.function) if isinstance(node, tree.Call) else ""


def _take_views(lo: Lowering) -> None:
    """Any function can be made a method, so each call checks that `this` is what was expected."""
    py, out = lo.py, lo.frame.out
    for view in sorted(lo.frame.views, reverse=True):
        found: ast.expr
        if view == "scope":
            found = lo.operation("scope_for", lo.this())
        else:
            usual = py.name(lo.shared_name("G_calls"))
            is_usual = py.compare(lo.this(), ast.Is(), lo.globals())
            found = py.conditional(is_usual, usual, lo.operation("calls_of", lo.this()))
        name = lo.shared_name(view)
        # It goes after any early return that can do without it.
        first = next((index for index, each in enumerate(out) if _reads(each, name)), 0)
        leaves = [index + 1 for index in range(first) if _may_return(out[index])]
        out.insert(leaves[-1] if leaves else 0, py.assign(py.name(name), found))


def _may_return(statement: ast.stmt) -> bool:
    return isinstance(statement, ast.If) and isinstance(statement.body[-1], ast.Return)


def _reads(statement: ast.stmt, name: str) -> bool:
    return any(isinstance(part, ast.Name) and part.id == name for part in ast.walk(statement))
