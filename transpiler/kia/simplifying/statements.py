"""`switch`, `continue` and `export`, as `if`, `goto` and `return`."""

from collections.abc import Iterator

from killa.transpiler.kia import tree
from killa.transpiler.source import Span, join
from killa.transpiler.walking import children, rewrite

_LOOPS = (tree.While, tree.DoWhile, tree.For, tree.NumericFor, tree.GenericFor)


def simplify_statements(script: tree.Script) -> None:
    for function in script.jumping_functions:
        _simplify_jumps(function)
    if script.exports:
        _return_exports(script)


def _inside(root: tree.Node, *barriers: type) -> Iterator[tree.Node]:
    """The statements below `root` in its function, parents first, but for those in a barrier."""
    pending = [root]
    for node in pending:
        # The start of a `for` stands outside its loop.
        is_barrier = node is not root and isinstance(node, barriers)
        parts = [getattr(node, "start", None)] if is_barrier else children(node, tree.Node)
        found = [each for each in parts if each and not isinstance(each, tree.Expression)]
        yield from found
        pending += found


def _replace(root: tree.Node, replacements: dict[tree.Node, tree.Node]) -> None:
    if replacements:
        rewrite(root, tree.Node, lambda node: replacements.get(node, node))


def _goto(label: tree.Label, span: Span) -> tree.Goto:
    jump = tree.Goto(span, label.name)
    jump.label = label
    return jump


def _label_after(span: Span, name: str) -> tree.Label:
    return tree.Label(Span(*span[2:], *span[2:]), name)


def _simplify_jumps(function: tree.Function) -> None:
    nodes = list(_inside(function.body))
    replacements: dict[tree.Node, tree.Node] = {}
    for node in nodes:
        if isinstance(node, _LOOPS):
            # A goto to the end of a loop's body becomes Python's `continue` where that is exact.
            label = _label_after(node.body.span, "next_round")
            jumps = [each for each in _inside(node.body, *_LOOPS) if type(each) is tree.Continue]
            replacements.update((jump, _goto(label, jump.span)) for jump in jumps)
            node.body.statements += [label] if jumps else []
    for node in nodes:
        if isinstance(node, tree.Switch):
            replacements[node] = _as_branches(node, function, replacements)
    _replace(function.body, replacements)


def _as_branches(
    node: tree.Switch, function: tree.Function, replacements: dict[tree.Node, tree.Node]
) -> tree.Block:
    statements: list[tree.Statement] = []
    values = [value for case in node.cases for value in case.values]
    are_constants = all(isinstance(value, tree.Constant) for value in values)
    if isinstance(node.subject, tree.Name) and (
        are_constants or not node.subject.variable.reassigned
    ):
        subject = node.subject.variable
    else:
        subject = tree.Variable("subject", node.subject.span, function)
        span = join(node.span, node.subject.span)
        statements.append(
            tree.Declare(span, [tree.use_of(subject, node.subject.span)], [node.subject])
        )

    end = _label_after(node.span, "end_of_switch")
    branches: list[tree.Branch] = []
    default: tree.Block | None = None
    # The branch of the values that share the body of `default`.
    to_default = None
    waiting: list[tree.Case] = []
    for case in node.cases:
        waiting.append(case)
        if not case.body.statements and case is not node.cases[-1]:
            continue
        body = case.body
        if body.statements and type(body.statements[-1]) is tree.Break:
            body.statements.pop()
        if not all(each.values for each in waiting):
            default, body = body, tree.Block(body.span, [])
        if tested := [value for each in waiting for value in each.values]:
            span = join(waiting[0].span, case.span)
            branches.append(tree.Branch(span, _any_equal(subject, tested), body))
            to_default = branches[-1] if body is not case.body else to_default
        waiting = []
    breaks = [each for each in _inside(node, tree.Switch, *_LOOPS) if type(each) is tree.Break]
    replacements.update((jump, _goto(end, jump.span)) for jump in breaks)

    if to_default and to_default is branches[-1] and are_constants:
        branches.pop()
        to_default = None
    if to_default and default:
        for branch in branches:
            branch.body.statements += [] if branch is to_default else [_goto(end, branch.span)]
        statements += tree.If(node.span, branches, None), default
    elif branches:
        statements.append(tree.If(node.span, branches, default))
    elif default:
        statements.append(default)
    return tree.Block(node.span, statements + ([end] if breaks or to_default else []))


def _any_equal(subject: tree.Variable, values: list[tree.Expression]) -> tree.Expression:
    tests: list[tree.Expression] = [
        tree.Binary(value.span, "==", tree.use_of(subject, value.span), value, value.span)
        for value in values
    ]
    span = join(tests[0].span, tests[-1].span)
    return tests[0] if len(tests) == 1 else tree.Logical(span, "||", tests)


def _return_exports(script: tree.Script) -> None:
    """A file gives a table of what it has exported by the time that it ends."""
    body = script.main.body
    if not isinstance(body.statements[-1], tree.Return):
        body.statements.append(tree.Return(Span(*body.span[2:], *body.span[2:]), []))
    exported: list[tree.Name] = []
    for statement in body.statements:
        names = getattr(statement, "names", None) or [getattr(statement, "name", None)]
        exported += (name for name in names if name in script.exports)
        for node in (statement, *_inside(statement)):
            if isinstance(node, tree.Return):
                span = node.span
                entries = [
                    tree.Entry(
                        span, tree.Constant(span, name.name), tree.use_of(name.variable, span)
                    )
                    for name in exported
                ]
                node.values = [tree.Record(span, entries, is_exports=True)]
