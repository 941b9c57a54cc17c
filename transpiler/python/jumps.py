"""Turn labels and gotos into Python's own control flow.

The pass works from the inside out. A loop is closed once its body is done: each goto in it becomes
`continue`, `break`, or a flag and a `break` with a new goto after the loop. So the gotos that are
left to a statement list's labels only ever stand in that list or under its `if` and `try`.
"""

import ast
from dataclasses import dataclass

from killa.transpiler.python.flow import (
    Block,
    Fresh,
    Goto,
    Label,
    assign,
    blocks_of,
    goto,
    label_loop_jumps,
    load,
    negated,
    open_blocks,
    placed,
    rewrite,
)

__all__ = ["Goto", "Label", "remove_jumps", "state_machine"]

# Each label whose jumps cross another's may cost a level of nesting, and so does each skip.
MAX_TANGLED_LABELS = 10
MAX_NESTED_SKIPS = 4


def remove_jumps(body: Block, fresh: Fresh) -> Block:
    """Return one function's or module's body without labels and gotos."""
    return _Structurer(fresh).block(body, None) or [placed(ast.Pass(), old) for old in body[:1]]


def state_machine(block: Block, fresh: Fresh) -> Block:
    """Return one dispatcher loop for a block's top-level labels. Other jumps still leave it."""
    again, after = Label("next_round"), Label("leave_loop")
    label_loop_jumps(block, again, after)
    machine = _Structurer(fresh).dispatcher(block, Label("end"))

    def restore(statement: ast.stmt) -> Block:
        if not isinstance(statement, Goto):
            return [statement]
        jumps = {again: ast.Continue(), after: ast.Break()}
        return [placed(jumps.get(statement.label, Goto(statement.label)), statement)]

    rewrite(machine, restore)
    return machine


class _FlaggedGoto(Goto):
    """The rest of a jump that has left a loop, so that its label's flag is already set."""


@dataclass
class _Span:
    """Indexes in a statement list: a label's, and the range that it and its gotos cover."""

    label: int
    first: int
    last: int


class _Structurer:
    """In every method, `follow` is a label that falling off the end leads to, if one is known."""

    def __init__(self, fresh: Fresh) -> None:
        self.fresh = fresh
        self.aliases: dict[Label, Label] = {}
        self.flags: dict[Label, str] = {}
        self.flag_resets: dict[ast.stmt, Label] = {}

    def block(self, block: Block, follow: Label | None) -> Block:
        block = self.merge_labels(block, follow)
        for statement in block:
            if isinstance(statement, Goto):
                statement.label = self.aliases.get(statement.label, statement.label)
        result: Block = []
        for index, statement in enumerate(block):
            if isinstance(statement, ast.If):
                after = _label_at(block, index + 1, follow)
                body = self.block(statement.body, after)
                result.append(_branch(statement, body, self.block(statement.orelse, after)))
            elif isinstance(statement, ast.Try):
                # Leaving the block by its end is not the same as a jump, if a `finally` is next.
                for inner in filter(None, blocks_of(statement)):
                    inner[:] = self.block(inner, None) or [placed(ast.Pass(), statement)]
                result.append(statement)
            elif isinstance(statement, ast.While | ast.For):
                again = Label("next_round")
                after = _label_at(block, index + 1, follow) or Label("leave_loop")
                label_loop_jumps(statement.body, again, after)
                statement.body = self.block(statement.body, again)
                result += self.close_loop(statement, again, after)
            else:
                result.append(statement)
        return self.remove_labels(result, follow)

    def merge_labels(self, block: Block, follow: Label | None) -> Block:
        """Keep one label for each place, so that one at the end of a loop means `continue`."""
        kept: Block = []
        for statement in reversed(block):
            if isinstance(statement, Label) and follow:
                self.aliases[statement] = follow
            else:
                follow = statement if isinstance(statement, Label) else None
                kept.append(statement)
        return kept[::-1]

    def remove_labels(self, block: Block, follow: Label | None) -> Block:
        if not any(isinstance(statement, Label) for statement in block):
            return block
        result: Block = []
        done = 0
        for start, stop in _tangles(_spans(block)):
            result += block[done:start]
            result += self.untangle(block[start:stop], _label_at(block, stop, follow))
            done = stop
        result += block[done:]
        return [statement for statement in result if not isinstance(statement, Label)]

    def untangle(self, block: Block, follow: Label | None) -> Block:
        """Structure a run of statements whose jumps overlap."""
        spans = _spans(block)
        loops = _loops(spans) if len(spans) <= MAX_TANGLED_LABELS else None
        if loops is None:
            return self.dispatcher(block, follow or Label("leave_loop"))
        looped: Block = []
        done = 0
        for start, stop in loops:
            head = block[start]
            assert isinstance(head, Label)
            after = _label_at(block, stop, follow) or Label("leave_loop")
            body = self.remove_labels([*block[start + 1 : stop], goto(after, head)], None)
            looped += block[done : start + 1] + self.endless_loop(body, head, after, head)
            done = stop
        result: Block = []
        for statement in looped + block[done:]:
            if isinstance(statement, Label):
                result = self.skip_to(statement, result)
            else:
                result.append(statement)
        return result

    def skip_to(self, label: Label, block: Block) -> Block:
        """Remove the gotos to a label that stands just after the block."""
        branched = _as_branches(block, label, MAX_NESTED_SKIPS)
        if branched is not None:
            return branched
        start = next(index for index, each in enumerate(block) if label in _targets(each))
        start = _with_loop_before(block, start)
        body = [*block[start:], goto(label, block[-1])]
        return block[:start] + self.endless_loop(body, None, label, block[start])

    def dispatcher(self, block: Block, after: Label) -> Block:
        """state = "start"; while True: if state == "start": ...; if state == "label": ..."""
        variable = self.fresh("state")
        if not isinstance(block[0], Label):
            block = [placed(Label("start"), block[0]), *block]
        states = _state_names([each for each in block if isinstance(each, Label)])
        again = Label("dispatch")

        def enter(label: Label, origin: ast.stmt) -> ast.stmt:
            return assign(variable, ast.Constant(states[label]), origin)

        def redirect(statement: ast.stmt) -> Block:
            if isinstance(statement, Goto) and statement.label in states:
                return [enter(statement.label, statement), goto(again, statement)]
            return [statement]

        setup: Block = []
        cases: Block = []
        current = setup
        for statement in block:
            if isinstance(statement, Label):
                if _falls_through(current):
                    current.append(enter(statement, statement))
                test = ast.Compare(load(variable), [ast.Eq()], [ast.Constant(states[statement])])
                current = []
                cases.append(placed(ast.If(test, current, []), statement))
            else:
                current.append(statement)
        if _falls_through(current):
            current.append(goto(after, block[-1]))
        rewrite(cases, redirect)
        loop = placed(ast.While(ast.Constant(True), cases, []), block[0])
        return setup + self.close_loop(loop, again, after)

    def endless_loop(
        self, body: Block, again: Label | None, after: Label, origin: ast.stmt
    ) -> Block:
        """A `while True` around a body that ends in a goto, with a real condition if it has one."""
        if not _falls_through(body[:-1]):
            body.pop()
        match body[-2:]:
            case [ast.If(test, [Goto(label=first)], []) as last, Goto() as leave] if first is again:
                body[-2:] = [placed(ast.If(negated(test), [leave], []), last)]
        condition: ast.expr = ast.Constant(True)
        match body[0]:
            case ast.If(test, [Goto(label=first)], []) if first is after and again:
                condition, body = negated(test), body[1:]
        return self.close_loop(placed(ast.While(condition, body, []), origin), again, after)

    def close_loop(self, loop: ast.While | ast.For, again: Label | None, after: Label) -> Block:
        """Rid a loop of gotos. Those that go further than `after` carry on from behind it."""
        escapes: dict[Label, str] = {}

        def replace(statement: ast.stmt) -> Block:
            if not isinstance(statement, Goto):
                return [statement]
            label = statement.label
            if label is again:
                return [placed(ast.Continue(), statement)]
            leave = placed(ast.Break(), statement)
            if label is after:
                return [leave]
            if label not in self.flags:
                self.flags[label] = self.fresh(label.name)
            escapes[label] = self.flags[label]
            if isinstance(statement, _FlaggedGoto):
                return [leave]
            return [assign(escapes[label], ast.Constant(True), statement), leave]

        interrupted = {
            each: _targets(each) - {again, after}
            for block in open_blocks(loop.body)
            for each in block
            if isinstance(each, ast.Try) and each.finalbody
        }
        rewrite(loop.body, replace)
        for statement, labels in interrupted.items():
            for flag in (flag for label, flag in escapes.items() if label in labels):
                self.suspend_flag(flag, statement)
        if escapes:
            # One reset before this loop serves the loops inside it too.
            rewrite(loop.body, lambda old: [] if self.flag_resets.get(old) in escapes else [old])
        if loop.body and isinstance(loop.body[-1], ast.Continue):
            loop.body.pop()
        loop.body = loop.body or [placed(ast.Pass(), loop)]
        resets = {assign(flag, ast.Constant(False), loop): to for to, flag in escapes.items()}
        self.flag_resets.update(resets)
        checks: Block = []
        for label, flag in reversed(escapes.items()):
            checks = [placed(ast.If(load(flag), [_FlaggedGoto(label)], checks), loop)]
        return [*resets, loop, *checks]

    def suspend_flag(self, flag: str, statement: ast.Try) -> None:
        """A `finally` that throws, or jumps elsewhere, calls off the jump that was under way."""
        pending, final = self.fresh(flag + "_pending"), statement.finalbody
        lowered = assign(flag, ast.Constant(False), final[0])
        final[:0] = assign(pending, load(flag), final[0]), lowered
        final.append(assign(flag, load(pending), final[-1]))


def _label_at(block: Block, index: int, follow: Label | None) -> Label | None:
    """A label that jumping to is the same as arriving at `index`."""
    if index == len(block):
        return follow
    statement = block[index]
    if isinstance(statement, Goto):
        return statement.label
    return statement if isinstance(statement, Label) else None


def _with_loop_before(block: Block, index: int) -> int:
    """Where a new loop may start: not between a loop and the test of its flags, which it resets."""
    return index - 1 if index and isinstance(block[index - 1], ast.While | ast.For) else index


def _targets(statement: ast.stmt) -> set[Label]:
    blocks = open_blocks([statement])
    return {each.label for block in blocks for each in block if isinstance(each, Goto)}


def _spans(block: Block) -> list[_Span]:
    """The spans of the block's used labels, in the labels' order."""
    spans = {each: _Span(i, i, i) for i, each in enumerate(block) if isinstance(each, Label)}
    for index, statement in enumerate(block):
        for label in _targets(statement):
            if span := spans.get(label):
                span.first = min(span.first, _with_loop_before(block, index))
                span.last = max(span.last, index)
    return [span for span in spans.values() if span.first < span.last]


def _tangles(spans: list[_Span]) -> list[tuple[int, int]]:
    """The slices that overlapping spans cover."""
    slices: list[tuple[int, int]] = []
    for span in sorted(spans, key=lambda span: span.first):
        start, stop = slices.pop() if slices and span.first < slices[-1][1] else (span.first, 0)
        slices.append((start, max(stop, span.last + 1)))
    return slices


def _loops(spans: list[_Span]) -> list[tuple[int, int]] | None:
    """The slices of the outermost loops that backward jumps make; None if one has a side entry."""
    loops: list[tuple[int, int]] = []
    for span in spans:
        if loops and span.label < loops[-1][1]:
            start, stop = loops.pop()
            if span.first < start:
                return None
            loops.append((start, max(stop, span.last + 1)))
        elif span.last > span.label:
            loops.append((span.label, span.last + 1))
    return loops


def _as_branches(block: Block, label: Label, skips: int) -> Block | None:
    """Move what the gotos to `label` skip into the branches that do not jump.

    Gives None if that would copy code or nest more than `skips` levels. The block is not changed.
    """
    for index, statement in enumerate(block):
        if isinstance(statement, Goto) and statement.label is label:
            return block[:index]
        if isinstance(statement, ast.Try) and label in _targets(statement):
            return None
        if not isinstance(statement, ast.If):
            continue
        if index + 1 < len(block) and label not in _targets(statement):
            continue
        body, orelse = statement.body, statement.orelse
        if rest := block[index + 1 :]:
            if _falls_through(body):
                if _falls_through(orelse):
                    return None
                body = body + rest
            elif _falls_through(orelse):
                orelse = orelse + rest
            skips -= 1
        if skips < 0:
            return None
        new_body, new_orelse = _as_branches(body, label, skips), _as_branches(orelse, label, skips)
        if new_body is None or new_orelse is None:
            return None
        return [*block[:index], _branch(statement, new_body, new_orelse)]
    return block


def _branch(original: ast.If, body: Block, orelse: Block) -> ast.stmt:
    """An `if` with the test of another and new branches, which may be empty."""
    if orelse and not body:
        return placed(ast.If(negated(original.test), orelse, []), original)
    return placed(ast.If(original.test, body or [ast.Pass()], orelse), original)


def _falls_through(block: Block) -> bool:
    """Whether control may run off the end of a block."""
    last = block[-1] if block else None
    if isinstance(last, ast.If):
        return _falls_through(last.body) or _falls_through(last.orelse)
    return not isinstance(last, Goto | ast.Return | ast.Raise)


def _state_names(labels: list[Label]) -> dict[Label, str]:
    """The labels' names, with a number added to one that repeats."""
    names: dict[Label, str] = {}
    seen: dict[str, int] = {}
    for label in labels:
        count = seen[label.name] = seen.get(label.name, 0) + 1
        names[label] = label.name if count == 1 else f"{label.name} {count}"
    return names
