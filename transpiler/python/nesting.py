"""Reshape code that nests deeper than CPython accepts. Other code is left as it is."""

import ast
from collections.abc import Iterator
from typing import NamedTuple

from killa.transpiler.limits import TooDeepError
from killa.transpiler.python.flow import (
    Block,
    Fresh,
    Label,
    assign,
    blocks_of,
    goto,
    label_loop_jumps,
    load,
    negated,
    placed,
)
from killa.transpiler.python.jumps import state_machine
from killa.transpiler.python.outlining import has_deep_expression, outline
from killa.transpiler.source import Span

MAX_INDENT = 98  # The tokenizer refuses the 100th level.
MAX_LOOPS = 19  # The compiler keeps 20 blocks a function, and a `try` takes up to three.
MAX_LEVELS = 300  # The compiler recurses in C on the tree, where each `elif` is a level.
MAX_BRANCHES = 100


class _Depth(NamedTuple):
    """How far in a statement stands, or how much further in its contents reach."""

    indent: int = 0
    loops: int = 0
    levels: int = 0

    def plus(self, other: "_Depth") -> "_Depth":
        return _Depth(
            self.indent + other.indent, self.loops + other.loops, self.levels + other.levels
        )

    def fits(self) -> bool:
        return self.indent <= MAX_INDENT and self.loops <= MAX_LOOPS and self.levels <= MAX_LEVELS


_ELIF, _BRANCH, _LOOP = _Depth(0, 0, 1), _Depth(1, 0, 1), _Depth(1, 1, 1)
# A state machine's statements stand under a `while` and an `if`; its jumps are one level deeper.
_MACHINE = _LOOP.plus(_BRANCH)


def fit_limits(module: ast.Module, fresh: Fresh) -> None:
    """Rewrite in place whatever is too deep to compile, print or format.

    Functions stay where they are. Nested past MAX_INDENT they still compile, but have no text.
    """
    fits = True
    pending = [(module.body, _Depth(), False, False)]
    for block, depth, in_function, is_elif in pending:
        fits = fits and depth.fits()
        # An `elif` is shortened together with the `if` that heads its chain.
        if not is_elif:
            block[:] = [new for old in block for new in _shortened(old, in_function, fresh)]
        for statement in block:
            if hasattr(statement, "body"):
                is_local = in_function or isinstance(statement, ast.FunctionDef)
                for inner, step in _steps(statement):
                    pending.append((inner, _enter(statement, depth, step), is_local, step is _ELIF))
    if not fits:
        _Flattener(fresh).fit(module.body, _Depth())


def _elif_of(statement: ast.stmt) -> ast.If | None:
    if isinstance(statement, ast.If) and len(statement.orelse) == 1:
        following = statement.orelse[0]
        return following if isinstance(following, ast.If) else None
    return None


def _steps(statement: ast.stmt) -> Iterator[tuple[Block, _Depth]]:
    """The blocks in a statement, each with the depth that it adds."""
    if isinstance(statement, ast.If) and _elif_of(statement):
        yield statement.body, _BRANCH
        yield statement.orelse, _ELIF
        return
    step = _BRANCH if isinstance(statement, ast.If | ast.FunctionDef | ast.ClassDef) else _LOOP
    for block in filter(None, blocks_of(statement)):
        yield block, _step_in_try(statement, block) if isinstance(statement, ast.Try) else step


def _step_in_try(statement: ast.Try, block: Block) -> _Depth:
    """A handler takes two of the compiler's blocks, and a `finally` one more around the rest."""
    is_handler = any(block is handler.body for handler in statement.handlers)
    is_guarded = (
        bool(statement.finalbody and statement.handlers) and block is not statement.finalbody
    )
    return _Depth(1, 1 + is_handler + is_guarded, 2)


def _enter(statement: ast.stmt, depth: _Depth, step: _Depth) -> _Depth:
    depth = depth.plus(step)
    return depth._replace(loops=0) if isinstance(statement, ast.FunctionDef) else depth


def _shortened(statement: ast.stmt, in_function: bool, fresh: Fresh) -> Block:
    """What replaces a statement so that its expressions and its chain of `elif` are short."""
    if not isinstance(statement, ast.If):
        if has_deep_expression(statement):
            return [*outline(statement, in_function, fresh), statement]
        return [statement]
    chain = [statement]
    while following := _elif_of(chain[-1]):
        chain.append(following)
    result: Block = []
    for branch in chain:
        if has_deep_expression(branch):
            result += outline(branch, in_function, fresh)
    return result + (_split_chain(chain, fresh) if len(chain) > MAX_BRANCHES else [statement])


def _split_chain(chain: list[ast.If], fresh: Fresh) -> Block:
    """Cut a chain of `elif` into shorter ones, each of which hands on to the next with a flag."""
    flag = fresh("unmatched")
    result = [assign(flag, ast.Constant(True), chain[0])]
    for start in range(0, len(chain), MAX_BRANCHES):
        head = chain[start]
        if start:
            chain[start - 1].orelse = [assign(flag, ast.Constant(True), head)]
        body = [assign(flag, ast.Constant(False), head), head]
        result.append(placed(ast.If(load(flag), body, []), head))
    return result


class _Flattener:
    """Turns the outer levels of a deep statement into a state machine; inner ones stay whole."""

    def __init__(self, fresh: Fresh) -> None:
        self.fresh = fresh
        self.reaches: dict[ast.stmt, tuple[_Depth, int]] = {}

    def reach(self, statement: ast.stmt) -> tuple[_Depth, int]:
        """How deep a statement's contents go, and how much of the indent flattening can remove."""
        if statement not in self.reaches:
            indent = loops = levels = removable = 0
            for block, step in _steps(statement):
                for inner in block:
                    depth, inner_removable = self.reach(inner)
                    depth = _enter(statement, depth, step)
                    indent = max(indent, depth.indent)
                    loops = max(loops, depth.loops)
                    levels = max(levels, depth.levels)
                    if isinstance(statement, ast.If | ast.While | ast.For):
                        removable = max(removable, inner_removable + step.indent)
            self.reaches[statement] = _Depth(indent, loops, levels), removable
        return self.reaches[statement]

    def fit(self, block: Block, depth: _Depth) -> None:
        if depth.loops > MAX_LOOPS:
            line, column = block[0].lineno, block[0].col_offset
            raise TooDeepError(Span(line, column, line, column), is_for_python=True)
        result: Block = []
        for statement in block:
            reach, removable = self.reach(statement)
            deepest = depth.plus(reach)
            # Where only the indent is too deep, a machine must save more than it takes itself.
            if removable > _MACHINE.indent:
                is_too_deep = not deepest.fits()
            else:
                is_too_deep = removable > 0 and not deepest._replace(indent=0).fits()
            if is_too_deep:
                flat: Block = []
                self.flatten([statement], depth.plus(_MACHINE), flat)
                result += state_machine(flat, self.fresh)
            else:
                self.fit_inside(statement, depth)
                result.append(statement)
        block[:] = result

    def fit_inside(self, statement: ast.stmt, depth: _Depth) -> None:
        for block, step in list(_steps(statement)):
            self.fit(block, _enter(statement, depth, step))

    def flatten(self, block: Block, depth: _Depth, flat: Block) -> None:
        """Append a block to `flat`, with labels and gotos for the statements that do not fit."""
        for statement in block:
            reach, removable = self.reach(statement)
            if not removable or depth.plus(reach).fits():
                self.fit_inside(statement, depth)
                flat.append(statement)
            elif isinstance(statement, ast.If):
                self.flatten_if(statement, depth, flat)
            else:
                assert isinstance(statement, ast.While | ast.For)
                self.flatten_loop(statement, depth, flat)

    def flatten_if(self, statement: ast.If, depth: _Depth, flat: Block) -> None:
        otherwise, end = _label("else", statement), _label("end_if", statement)
        flat.append(_unless(statement, otherwise if statement.orelse else end))
        self.flatten(statement.body, depth, flat)
        if statement.orelse:
            flat += [goto(end, statement), otherwise]
            self.flatten(statement.orelse, depth, flat)
        flat.append(end)

    def flatten_loop(self, loop: ast.While | ast.For, depth: _Depth, flat: Block) -> None:
        again, end = _label("loop", loop), _label("end_loop", loop)
        finished = _label("else", loop) if loop.orelse else end
        if isinstance(loop, ast.While):
            flat += [again, _unless(loop, finished)]
        else:
            # A generator and a one-step `for` need no builtin, whose name a script could hide.
            items, item = self.fresh("items"), self.fresh("item")
            clause = ast.comprehension(ast.Name(item, ast.Store()), load(items), [], 0)
            step = ast.For(loop.target, load(items), [ast.Break()], [goto(finished, loop)])
            flat += [
                assign(items, loop.iter, loop),
                assign(items, ast.GeneratorExp(load(item), [clause]), loop),
                again,
                placed(step, loop),
            ]
        label_loop_jumps(loop.body, again, end)
        self.flatten(loop.body, depth, flat)
        flat.append(goto(again, loop))
        if loop.orelse:
            flat.append(finished)
            self.flatten(loop.orelse, depth, flat)
        flat.append(end)


def _label(kind: str, origin: ast.stmt) -> Label:
    return placed(Label(kind), origin)


def _unless(statement: ast.If | ast.While, label: Label) -> ast.stmt:
    return placed(ast.If(negated(statement.test), [goto(label, statement)], []), statement)
