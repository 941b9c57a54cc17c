"""`throw` and `try`.

A script's fault is one of Python's errors until it is caught, and any value can be thrown. So one
`except` clause turns the error into the script's value, and the types are tested on that.
"""

import ast
from itertools import takewhile

from killa.transpiler.kia import annotations, tree
from killa.transpiler.kia.analysis import lineage
from killa.transpiler.kia.lowering import variables
from killa.transpiler.kia.lowering.context import Lowering
from killa.transpiler.python.flow import Goto, blocks_of, open_blocks

# What Python raises for a fault of the script, which `catch` receives as a message.
_FAULTS = (TypeError, AttributeError, IndexError, RecursionError)


def throw(lo: Lowering, node: tree.Throw) -> list[ast.stmt]:
    value = lo.value(node.value)
    error = value if _is_exception(node.value) else lo.helper("thrown", value)
    return [lo.py.place(ast.Raise(error, None))]


def _is_exception(node: tree.Expression) -> bool:
    return isinstance(node, tree.Call) and lineage.builtin_exception(node.function) is not None


def try_statement(lo: Lowering, node: tree.Try) -> list[ast.stmt]:
    py = lo.py
    lo.frame.try_depth += 1
    body = py.suite(lo.block(node.body))
    direct = list(takewhile(_is_pythons_own, node.catches))
    handlers = [_direct_handler(lo, clause) for clause in direct]
    if rest := node.catches[len(direct) :]:
        handlers.append(_handler(lo, rest))
    final = py.suite(lo.block(node.finally_body)) if node.finally_body else []
    lo.frame.try_depth -= 1
    _guard_jumps(lo, final)
    return [py.place(ast.Try(body, handlers, [], final))]


def _is_pythons_own(clause: tree.Catch) -> bool:
    """Whether Python's `except` takes just what the clause does. It unbinds its name at the end."""
    kind = lineage.builtin_exception(clause.kind)
    if kind is None or clause.name is None or clause.name.variable.captured:
        return False
    if not issubclass(kind, Exception) or isinstance(
        clause.name.annotation, annotations.OptionalType
    ):
        return False
    return lineage.definition_of(clause.kind) is not None or not any(
        issubclass(fault, kind) for fault in _FAULTS
    )


def _direct_handler(lo: Lowering, clause: tree.Catch) -> ast.ExceptHandler:
    assert clause.kind and clause.name
    with lo.py.at(clause.span):
        kind = lo.value(clause.kind)
        lo.frame.names.open_block()
        name = variables.declare(lo, clause.name.variable)
        body = lo.py.suite(lo.block(clause.body))
        lo.frame.names.close_block()
        return lo.py.place(ast.ExceptHandler(kind, name, body))


def _handler(lo: Lowering, clauses: list[tree.Catch]) -> ast.ExceptHandler:
    py, names = lo.py, lo.frame.names
    outer, py.span = py.span, clauses[0].span
    names.open_block()
    own = [clause.name.variable for clause in clauses if clause.name]
    # Clauses that agree on a name share one variable, unless a closure keeps it.
    is_shared = len({each.name for each in own}) == 1 and not any(each.captured for each in own)
    if is_shared:
        held = variables.declare(lo, own[0])
        lo.variables.update(dict.fromkeys(own, held))
    else:
        held = names.declare(lo.names.shared("value"), captured=False)
    error = names.declare(lo.names.shared("exception"), captured=False)
    value = lo.helper("caught", py.name(error))
    with py.at(py.span._replace(end_line=py.span.line, end_column=py.span.column + len("catch"))):
        body = [py.assign(py.name(held), value) if own else py.statement(value)]
    rest: list[ast.stmt] | None = body
    for clause in clauses:
        if rest is None:
            break
        py.span = clause.span
        test = _test(lo, clause, held)
        statements = []
        if clause.name and not is_shared:
            name = variables.declare(lo, clause.name.variable)
            statements = [py.assign(py.name(name), py.name(held))]
            statements += variables.boxing(lo, [clause.name])
        statements += lo.block(clause.body)
        branch = test and py.place(ast.If(test, py.suite(statements), []))
        rest += [branch] if branch else statements
        rest = branch.orelse if branch else None
    if rest is not None:
        end = clauses[-1].span
        with py.at(end._replace(line=end.end_line, column=end.end_column - 1)):
            rest.append(py.place(ast.Raise(None, None)))
    names.close_block()
    py.span = clauses[0].span
    handler = py.place(ast.ExceptHandler(lo.builtin("Exception").func, error, body))
    py.span = outer
    return handler


def _test(lo: Lowering, clause: tree.Catch, held: str) -> ast.expr | None:
    """None for a clause that takes everything."""
    py = lo.py

    def test_of(annotation: tree.Annotation | None) -> ast.expr | None:
        match annotation:
            case None | annotations.NamedType(name="any", fields=[]) if not clause.kind:
                return None
            case annotations.OptionalType(inner=inner):
                is_null = py.compare(py.name(held), ast.Is(), py.constant(None))
                return (test := test_of(inner)) and py.boolean(ast.Or(), [is_null, test])
            case _ if clause.kind:
                return lo.helper("fits", py.name(held), lo.value(clause.kind))
            case annotations.NamedType(name=kind):
                pass
            case _:
                kind = "function" if isinstance(annotation, annotations.FunctionType) else "table"
        return lo.helper("fits", py.name(held), py.constant(kind))

    return test_of(clause.name.annotation if clause.name else None)


def _guard_jumps(lo: Lowering, final: list[ast.stmt]) -> None:
    """Leaving `finally` early drops the error under way, but Ctrl-C and a time limit must go on."""
    py = lo.py
    left_by_break = {id(block) for block in open_blocks(final)}
    pending = [final]
    for block in pending:
        for statement in list(block):
            is_break = isinstance(statement, ast.Break) and id(block) in left_by_break
            if is_break or isinstance(statement, ast.Return | Goto):
                check = py.statement(lo.helper("leave_finally"))
                block.insert(block.index(statement), check)
            elif not isinstance(statement, ast.FunctionDef | ast.ClassDef):
                pending += blocks_of(statement)
