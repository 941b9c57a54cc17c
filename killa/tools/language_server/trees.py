"""The resolved tree of a Killa or Lua script, made to keep every name that the author wrote.

The compiler drops a macro's definition and the branch of `static if` that is not taken. Here a
macro becomes a function, and all branches stay.
"""

from contextlib import suppress

from killa.runtime.errors import KillaSyntaxError
from killa.tools.language_server.places import EVERYWHERE
from killa.transpiler.kia import tree
from killa.transpiler.kia.analysis.scopes import resolve_tolerantly
from killa.transpiler.kia.syntax import parsing, written
from killa.transpiler.kia.syntax.desugaring import desugar
from killa.transpiler.languages import LUA
from killa.transpiler.lua import parsing as lua_parsing
from killa.transpiler.source import Source
from killa.transpiler.walking import rewrite, walk


class Reading:
    """Statements with syntax errors are left out. Of a hopeless text, all are."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self.has_errors = True
        self.macros: set[tree.Function] = set()
        # What the branches of each `static if` declare.
        self._alternatives: list[list[tree.Statement]] = []
        with suppress(KillaSyntaxError, RecursionError):
            if script := self._read():
                self.script = script
                return
        self.script = tree.Script(
            tree.Function(EVERYWHERE, [], True, tree.Block(EVERYWHERE, [])), []
        )
        resolve_tolerantly(self.script, source)

    def _read(self) -> tree.Script | None:
        source = self.source
        if source.language is LUA:
            script, errors = lua_parsing.parse_tolerantly(source)
        else:
            script, errors = parsing.parse_tolerantly(source, best_effort=True)
            if script is not None:
                if "macro" in source.text or "static" in source.text:
                    rewrite(script.main, tree.Node, self._kept)
                desugar(script, source)
        if script is not None:
            self.has_errors = bool(errors + resolve_tolerantly(script, source))
            self._join_alternatives(script)
        return script

    def _kept(self, node: tree.Node) -> tree.Node:
        match node:
            case tree.Block():
                node.statements = self._spliced(node.statements)
            case written.MacroDeclaration():
                function = tree.Function(node.span, node.parameters, False, node.body)
                self.macros.add(function)
                return written.FunctionDeclaration(node.span, None, node.name, [], False, function)
            case written.MacroLine():
                return tree.Constant(node.span, 0)
            case written.MacroText():
                return tree.Concat(node.span, [node.argument, tree.Constant(node.span, "")])
            case written.StaticIf():  # In the head of a `for`, where nothing can be spliced.
                return tree.If(node.span, node.branches, node.otherwise)
        return node

    def _spliced(self, statements: list[tree.Statement]) -> list[tree.Statement]:
        """A branch of `static if` is no scope, so its statements join those around it."""
        kept: list[tree.Statement] = []
        for node in statements:
            if not isinstance(node, written.StaticIf):
                kept.append(node)
                continue
            tests = [
                tree.Branch(b.span, b.condition, tree.Block(b.span, [])) for b in node.branches
            ]
            bodies = filter(None, [*(branch.body for branch in node.branches), node.otherwise])
            inner = self._spliced([each for body in bodies for each in body.statements])
            self._alternatives.append(inner)
            kept += [tree.If(node.span, tests, None), *inner]
        return kept

    def _join_alternatives(self, script: tree.Script) -> None:
        """A name that several branches declare is one variable."""
        if not self._alternatives:
            return
        names = [node for node, _ in walk(script.main, tree.Node) if isinstance(node, tree.Name)]
        uses = set(names)
        same: dict[tree.Variable, tree.Variable] = {}
        for statements in self._alternatives:
            first: dict[str, tree.Variable] = {}
            for name in (name for node in statements for name in _declared_by(node)):
                if name in uses:  # Desugaring has replaced that of a `public` declaration.
                    same[name.variable] = first.setdefault(name.name, name.variable)
        for name in names:
            name.variable = same.get(name.variable, name.variable)


def _declared_by(node: tree.Statement) -> list[tree.Name]:
    match node:
        case written.Export():
            return _declared_by(node.declaration)
        case written.VarDeclaration() | tree.Import():
            return node.names
        case (
            written.FunctionDeclaration(fields=[])
            | written.MacroDeclaration()
            | written.NativeDeclaration()
            | tree.Class()
            | tree.Interface()
        ):
            return [node.name]
    return []
