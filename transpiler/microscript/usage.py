"""Finds the functions whose value nobody uses, so that it need not be kept.

A function gives the value of its last statement, to a caller that may be in any source of the
game. Functions are told apart by name alone, and any doubt counts as a use.

Only constructors and those that end in a loop are looked at. Any other is too likely to get a use
later, from Python or from a source that is edited while the game runs.
"""

from __future__ import annotations

import os
from collections import defaultdict
from functools import lru_cache

from killa.runtime.errors import KillaSyntaxError
from killa.runtime.microscript.projects import SOURCES, project_folder, source_paths
from killa.transpiler.microscript import tree
from killa.transpiler.microscript.parsing import parse
from killa.transpiler.microscript.scopes import resolve
from killa.transpiler.microscript.survey import text_key
from killa.transpiler.neighbours import identity, read_neighbour, watch_folder
from killa.transpiler.python.building import PREAMBLE
from killa.transpiler.source import Source
from killa.transpiler.walking import children

_CALLED_BY_THE_ENGINE = {"init", "update", "draw", "constructor"}
_TAKE_CALLBACKS = {"every", "filter", "find", "findIndex", "findLast", "findLastIndex", "flatMap"}
_TAKE_CALLBACKS |= {"map", "reduce", "reduceRight", "some", "sort", "sortList", "toSorted"}

# Who takes a value: a function's name if it becomes that function's own, or one of these.
_NOBODY, _SOMEBODY = "", "!"
# As a callee, a function whose name the text does not show.
_UNKNOWN = "?"
_LOCAL = "local "


class Usage:
    """What one source does with the names of functions."""

    def __init__(self, script: tree.Script) -> None:
        # By taker, the callees whose values it takes.
        self.takes: defaultdict[str, set[str]] = defaultdict(set)
        # Names that are read as values or spelled in a string, and so may be called by any other.
        self.escaping: set[str] = set()
        # Names that may hold a function of another name.
        self.aliases = {_UNKNOWN}
        # The functions that may do without a value, each with its name.
        self.candidates: dict[tree.Function, str] = {}
        self._function, self._name = script.main, _NOBODY
        self._visit(script.main.body, _NOBODY)

    def _visit(self, node: tree.Node, taker: str, in_loop: bool = False) -> None:
        match node:
            case tree.Block():
                # Before a `break`, any statement may give a loop its value.
                for statement in node.statements:
                    counts = in_loop or statement is node.statements[-1]
                    self._visit(statement, taker if counts else _NOBODY, in_loop)
            case tree.If():
                for branch in node.branches:
                    self._visit(branch.condition, _SOMEBODY)
                    self._visit(branch.body, taker, in_loop)
                if node.otherwise:
                    self._visit(node.otherwise, taker, in_loop)
            case tree.While() | tree.NumericFor() | tree.ForIn():
                if taker == self._name and taker not in (_NOBODY, _SOMEBODY):
                    self.candidates[self._function] = taker
                for part in children(node, tree.Node):
                    self._visit(part, taker if part is node.body else _SOMEBODY, part is node.body)
                if not isinstance(node, tree.While):
                    self.aliases.add(_spelled(node.name))
            case tree.Return(value=tree.Node() as value):
                self._visit(value, self._name)
            case tree.Call():
                self._call(node, taker)
            case tree.Assign():
                name = self._last_name(node.target)
                self._store(name, node.value)
                if taker != _NOBODY:
                    self.escaping.add(name)
            case tree.Local():
                self._store(_spelled(node.name), node.value)
                if taker != _NOBODY:
                    self.escaping.add(_spelled(node.name))
            case tree.Entry():
                self._store(node.key, node.value)
            case tree.Function():
                self._enter(node, _SOMEBODY)
            case tree.Name():
                self.escaping.add(_spelled(node))
            case tree.String():
                self.escaping.add(node.value)
            case _:
                for part in children(node, tree.Node):
                    self._visit(part, _SOMEBODY)

    def _call(self, node: tree.Call, taker: str) -> None:
        name = self._last_name(node.function)
        if name == "super":
            name = _UNKNOWN if self._name in (_NOBODY, _SOMEBODY) else self._name
        self.takes[taker].add(name)
        for argument in node.arguments:
            self._visit(argument, _SOMEBODY)
        if name in _TAKE_CALLBACKS and node.arguments:
            callback = node.arguments[0]
            if not isinstance(callback, tree.Function):
                self.takes[_SOMEBODY].add(self._last_name(callback))

    def _last_name(self, node: tree.Expression) -> str:
        """Of a callee or a target, whose other parts are visited."""
        if isinstance(node, tree.Name):
            return _spelled(node)
        if isinstance(node, tree.Field) and (key := text_key(node)):
            self._visit(node.owner, _SOMEBODY)
            return key
        self._visit(node, _SOMEBODY)
        return _UNKNOWN

    def _store(self, name: str, value: tree.Expression) -> None:
        if isinstance(value, tree.Function) and name.removeprefix(_LOCAL).isidentifier():
            self._enter(value, name)
        else:
            self.aliases.add(name)
            self._visit(value, _SOMEBODY)

    def _enter(self, function: tree.Function, name: str) -> None:
        outer = self._function, self._name
        self._function, self._name = function, name
        if name == "constructor":
            self.candidates[function] = name
        for parameter in function.parameters:
            self.aliases.add(_spelled(parameter.name))
            if parameter.default:
                self._visit(parameter.default, _SOMEBODY)
        self._visit(function.body, name)
        self._function, self._name = outer


def _spelled(name: tree.Name) -> str:
    """A local has nothing to do with a field of the same name."""
    return _LOCAL + name.name if name.variable else name.name


def procedures(
    script: tree.Script, source: Source, dialect: str, is_game: bool
) -> set[tree.Function]:
    """The script's functions that need give no value."""
    own = Usage(script)
    if not own.candidates:
        return set()
    others = _other_sources(source, dialect) if dialect else []
    if others is None:
        return set()
    # Python may call what a module defines, unless that is a part of a game that calls it itself.
    is_closed = is_game or bool(dialect)
    usages = [own, *others]
    called = _CALLED_BY_THE_ENGINE.union(*(each for use in usages for each in use.takes.values()))

    def is_private(name: str) -> bool:
        return name.startswith(_LOCAL) or name == "constructor" or (is_closed and name in called)

    used = {name for use in usages for name in use.takes if not is_private(name)}
    used = used.union(*(use.escaping for use in usages)) - {_NOBODY}
    taken = _taken_from(used | {_SOMEBODY}, usages)
    if any(not taken.isdisjoint(use.aliases) for use in usages):
        return set()
    wanted = taken | used
    named = own.candidates.items()
    return {function for function, name in named if is_private(name) and name not in wanted}


def _taken_from(takers: set[str], usages: list[Usage]) -> set[str]:
    """The callees whose values reach one of the takers."""
    taken: set[str] = set()
    pending = list(takers)
    while pending:
        taker = pending.pop()
        found = {name for use in usages for name in use.takes.get(taker, ())} - taken
        taken |= found
        pending += found
    return taken


def _other_sources(source: Source, dialect: str) -> list[Usage] | None:
    """None if some cannot be read, as in a zip."""
    folder = project_folder(source.filename)
    if folder is None:
        return None
    here = os.path.dirname(os.path.abspath(source.filename))
    try:
        watch_folder(source, os.path.relpath(os.path.join(folder, SOURCES), here))
        paths = [
            path for path in source_paths(folder) if os.path.realpath(path) != identity(source)
        ]
        others = [read_neighbour(source, os.path.relpath(path, here), PREAMBLE) for path in paths]
        return [_usage_of(other.text, dialect) for other in others]
    except KillaSyntaxError:
        return None


@lru_cache(maxsize=256)
def _usage_of(text: str, dialect: str) -> Usage:
    script = parse(Source(text, "other.ms"), dialect)
    resolve(script, dialect)
    return Usage(script)
