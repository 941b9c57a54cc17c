"""Expands macros, chooses the branches of `static if`, and applies `-D`, on the written tree.

It copies the tree in the order of the text, and so always knows what each name means. A script
with none of these is left as it is.
"""

from __future__ import annotations

import re
from collections import ChainMap
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from copy import copy
from dataclasses import replace
from functools import cache
from typing import Any, NoReturn, TypeVar

from killa.runtime.kia.values import truthy
from killa.transpiler.codes import Code
from killa.transpiler.kia import tree
from killa.transpiler.kia.annotations import NamedType
from killa.transpiler.kia.syntax import written
from killa.transpiler.kia.syntax.bindings import Argument, Binding, Macro, Meaning, Place, Scopes
from killa.transpiler.kia.syntax.constants import (
    Known,
    NotKnown,
    defined_value,
    evaluate,
    is_literal,
)
from killa.transpiler.kia.syntax.imported import read_import
from killa.transpiler.kia.syntax.parsing import parse
from killa.transpiler.kia.syntax.sharing_macros import hidden_export, variables_of
from killa.transpiler.limits import check_depth
from killa.transpiler.neighbours import identity
from killa.transpiler.source import Source, Span
from killa.transpiler.switches import Switches
from killa.transpiler.walking import child_fields, walk

NodeT = TypeVar("NodeT", bound=tree.Node)

MAX_NESTING = 200
# The nodes that one call may expand to.
MAX_NODES = 100_000

_OWN_WORDS = re.compile(r"\b(?:macro\s+\w+\s*\(|static\s*(?:if\b|/))|\bmacro\s*/")
_WORD = re.compile(r"\w+")


def expand(
    script: tree.Script, source: Source, switches: Switches, open_files: tuple[str, ...] = ()
) -> dict[str, Meaning]:
    """Rewrites a script in place, and gives what it exports. Raises KillaSyntaxError.

    `open_files` are those whose imports led here. A script that needs no rewriting exports nothing.
    """
    expander = _Expander(source, switches, (*open_files, identity(source)))
    imports = [each for each in script.main.body.statements if isinstance(each, tree.Import)]
    is_needed = (
        open_files
        or _OWN_WORDS.search(source.text)
        or any(name in source.text for name in switches.defines)
        or any(map(expander.may_bring_macros, imports))
    )
    if is_needed:
        check_depth(script, source)
        expander.run(script)
    return expander.exports


class _Expander:
    def __init__(self, source: Source, switches: Switches, open_files: tuple[str, ...]) -> None:
        self.source = source
        self.switches = switches
        self.open_files = open_files
        self.exports: dict[str, Meaning] = {}
        self.place = Place(ChainMap(), source)
        self.read = cache(lambda node: read_import(source, node, switches))
        self.exports_of = cache(self._exports_of)
        # What each copied name means, and the local stand-ins for other files' variables.
        self.meanings: dict[tree.Expression, Binding] = {}
        self.borrowed: dict[Binding, Binding] = {}
        # For the copy of each import: what its module exports, and the names that macros add to it.
        self.offers: dict[tree.Import, dict[str, Meaning]] = {}
        self.imports: dict[tree.Import, list[tree.ImportedName]] = {}
        # The import that led to each macro of another file.
        self.routes: dict[Macro, tree.Import] = {}
        self.dropped: list[Span] = []
        self.called_globals: dict[str, Span] = {}
        self.block_macros: dict[str, Meaning] = {}
        self.nesting = self.nodes = 0
        # The names of the top-level classes, which code above them can see.
        self.hoisted: dict[tree.Node, tree.Name] = {}
        self.exported_macros: list[Macro] = []

    def run(self, script: tree.Script) -> None:
        self.scopes = Scopes(set(_WORD.findall(self.source.text)))
        with self.scope():
            for node in script.main.body.statements:
                node = node.declaration if isinstance(node, written.Export) else node
                if isinstance(node, tree.Class | tree.Interface):
                    self.hoisted[node] = self.declare(node.name, keeps_name=True)
            statements = self.statements(script.main.body.statements)
            statements += self.hidden_exports(script.main.span)
        script.main.body.statements = [
            each for one in statements for each in self._with_hidden(one)
        ]
        script.comments = _kept_comments(script, self.dropped, self.source)

    def refuse(self, message: str, span: Span, code: Code = Code.INVALID_MACRO) -> NoReturn:
        raise self.source.error(message, self.place.site or span, code)

    @contextmanager
    def at(self, place: Place) -> Iterator[None]:
        outer, self.place = self.place, place
        yield
        self.place = outer

    @contextmanager
    def scope(self) -> Iterator[None]:
        outer, self.block_macros = self.block_macros, {}
        with self.scopes.inner(), self.at(replace(self.place, names=self.place.names.new_child())):
            yield
        self.block_macros = outer

    # Copying

    def shell(self, node: NodeT) -> NodeT:
        """A copy that still has the original's children."""
        made = copy(node)
        if site := self.place.site:
            made.span = site
            for name in ("operator_span", "name_span"):
                if hasattr(made, name):
                    setattr(made, name, site)
        self.nodes += self.nesting > 0
        return made

    def copied(self, node: Any) -> Any:
        if isinstance(node, list):
            return [self.copied(each) for each in node]
        if not isinstance(node, tree.Node):
            return node
        return _RULES.get(type(node), _Expander.with_children)(self, node)

    def with_children(self, node: NodeT, *skipped: str) -> NodeT:
        made = self.shell(node)
        for name in child_fields(type(node)):
            if name not in skipped and not name.endswith("_span"):
                copier = self.values if name in ("values", "arguments", "items") else self.copied
                setattr(made, name, copier(getattr(node, name)))
        return made

    def values(self, nodes: list[Any]) -> list[Any]:
        """A macro that ends a list may stand for several values, as a call may give them."""
        made = [self.copied(node) for node in nodes[:-1]]
        for last in nodes[-1:]:
            macro = self.macro_called(last)
            made += self.macro_values(macro, last) if macro else [self.copied(last)]
        return made

    def statements(self, nodes: Iterable[tree.Statement]) -> list[tree.Statement]:
        made: list[tree.Statement] = []
        for node in nodes:
            one = self.copied(node)
            made += one if isinstance(one, list) else [one]
        return made

    def open_block(self, node: tree.Block) -> tree.Block:
        made = self.shell(node)
        made.statements = self.statements(node.statements)
        return made

    def block(self, node: tree.Block) -> tree.Block:
        with self.scope():
            return self.open_block(node)

    # Names

    def declare(self, node: tree.Name, **facts: Any) -> tree.Name:
        made = self.with_children(node)
        binding = self.place.names[node.name] = Binding(node.name, self.source, [made], **facts)
        self.scopes.declare(binding)
        self.meanings[made] = binding
        return made

    def declare_this(self) -> None:
        self.declare(tree.Name(Span(1, 0, 1, 0), "this"), keeps_name=True)

    def name(self, node: tree.Name) -> tree.Expression:
        meaning = self.place.names.get(node.name)
        if isinstance(meaning, Argument):
            with self.at(meaning.place):
                argument: tree.Expression = self.copied(meaning.node)
            return argument
        if isinstance(meaning, Macro):
            self.refuse(f"macro '{node.name}' is no value; it can only be called", node.span)
        made = self.shell(node)
        binding = self.link(made, meaning)
        if binding is not None:
            self.meanings[made] = binding
        if meaning is not None and binding is not meaning and meaning.is_assignable:
            return tree.Index(made.span, made, tree.Constant(made.span, "value"))
        return made

    def link(self, node: tree.Name | NamedType, meaning: Binding | None) -> Any:
        if meaning is not None and meaning.source is not self.source:
            meaning = self._borrow(meaning, self.place.through)
            node.name = meaning.name
        elif meaning is not None or node.name != "this":
            self.scopes.use(node, meaning)
        return meaning

    def named_type(self, node: NamedType) -> NamedType:
        made, meaning = self.with_children(node), self.place.names.get(node.name)
        while isinstance(meaning, Argument) and isinstance(meaning.node, tree.Name):
            made.name = meaning.node.name
            meaning = meaning.place.names.get(made.name)
        if isinstance(meaning, Binding) and not meaning.is_assignable:
            self.link(made, meaning)
        return made

    def jump(self, node: tree.Label | tree.Goto) -> tree.Statement:
        made = self.shell(node)
        made.name = self.place.labels.get(node.name, node.name)
        return made

    # Declarations

    def var_declaration(self, node: written.VarDeclaration) -> tree.Statement:
        made = self.with_children(node, "names")
        if node.visibility == "public":
            made.names = [self.with_children(name) for name in node.names]
            return made
        made.names = [self.declare(name, is_assignable=not node.is_const) for name in node.names]
        for position, name in enumerate(made.names[: len(made.values)] if node.is_const else ()):
            value = made.values[position]
            text = self.switches.defines.get(name.name) if self.scopes.is_top_level else None
            if text is not None and is_literal(value):
                value = made.values[position] = defined_value(text, value.span)
            self.meanings[name].value = self._value_of(value)
        return made

    def function_declaration(self, node: written.FunctionDeclaration) -> tree.Statement:
        made = self.with_children(node, "name", "function")
        if node.visibility == "public":
            made.name = self.shell(node.name)
        elif not node.fields:
            made.name = self.declare(node.name)
        elif isinstance(owner := self.name(node.name), tree.Name):
            made.name = owner
        else:
            self.refuse(f"'{node.name.name}' must stand for a name here", node.name.span)
        made.function = self.function(node.function, has_this=node.is_method)
        return made

    def function(self, node: tree.Function, has_this: bool = False) -> tree.Function:
        made = self.with_children(node, "parameters", "body")
        made.captures = []
        with self.scope():
            if has_this:
                self.declare_this()
            facts = {"keeps_name": not self.place.macro, "is_assignable": True}
            made.parameters = [self.declare(name, **facts) for name in node.parameters]
            made.body = self.open_block(node.body)
        return made

    def named_declaration(self, node: Any) -> Any:
        """A class, an interface or a native function, which sees its own name."""
        name = self.hoisted.pop(node, None) or self.declare(node.name)
        with self.scope():
            if isinstance(node, tree.Class):
                self.declare_this()
            made = self.with_children(node, "name")
        made.name = name
        return made

    def scoped(self, node: Any) -> Any:
        """A loop or a `catch`, whose variables only its body sees."""
        made = self.with_children(node, "name", "names", "body")
        with self.scope():
            if isinstance(node, tree.GenericFor):
                made.names = [self.declare(name, is_assignable=True) for name in node.names]
            elif node.name is not None:
                made.name = self.declare(node.name, is_assignable=True)
            made.body = self.open_block(node.body)
        return made

    def for_loop(self, node: tree.For) -> tree.For:
        def one(statement: tree.Statement | None) -> tree.Statement | None:
            found = self.statements([statement] if statement else [])
            return tree.Block(made.span, found) if len(found) > 1 else found[0] if found else None

        made = self.shell(node)
        with self.scope():
            made.start, made.condition = one(node.start), self.copied(node.condition)
            with self.scope():
                made.step = one(node.step)
            made.body = self.block(node.body)
        return made

    def do_loop(self, node: tree.DoWhile) -> tree.DoWhile:
        made = self.shell(node)
        with self.scope():
            made.body, made.condition = self.open_block(node.body), self.copied(node.condition)
        return made

    def assignment(self, node: tree.Assign | tree.CompoundAssign) -> tree.Statement:
        made = self.with_children(node)
        for target in made.targets if isinstance(made, tree.Assign) else [made.target]:
            if not isinstance(target, tree.Name | tree.Index):
                message = f"macro '{self.place.macro}' assigns to this, which is no variable"
                message = message if self.place.macro else "cannot assign to this"
                raise self.source.error(message, target.span, Code.INVALID_TARGET)
        return made

    def suffixed(self, node: tree.Index | tree.Call | tree.MethodCall) -> tree.Expression:
        if macro := self.macro_called(node):
            assert isinstance(node, tree.Call)
            return self.macro_values(macro, node)[0]
        made = self.with_children(node)
        prefix = getattr(made, child_fields(type(made))[0])
        if type(made) is tree.Call and type(prefix) is tree.Name and prefix not in self.meanings:
            self.called_globals.setdefault(prefix.name, prefix.span)
        if self.place.site:
            # Resolution takes an undeclared name for a global if the call starts where it does.
            made.span = Span(*prefix.span[:2], *max(made.span[2:], prefix.span[2:]))
        return made

    # Modules

    def may_bring_macros(self, node: tree.Import) -> bool:
        found = self.read(node)
        return found is not None and "macro" in found.source.text

    def _exports_of(self, node: tree.Import) -> dict[str, Meaning]:
        found = self.read(node)
        if found is None or identity(found.source) in self.open_files:
            return {}
        return expand(parse(found.source), found.source, self.switches, self.open_files)

    def import_statement(self, node: tree.Import) -> tree.Import:
        made = self.with_children(node, "name", "members")
        made.members, self.imports[made] = [], []
        exports = self.exports_of(node) if self.may_bring_macros(node) else {}
        self.offers[made] = exports
        for macro in exports.values():
            if isinstance(macro, Macro):
                self.routes.setdefault(macro, made)
        if node.name is not None:
            made.name = self.declare(node.name, exports=lambda: self.exports_of(node))
        for member in node.members:
            key = str(member.key.value)
            if isinstance(offered := exports.get(key), Macro):
                self.place.names[member.name.name] = offered
                continue
            name = self.declare(member.name, value=self._exported_value(node, key, member.name))
            made.members.append(tree.ImportedName(member.span, member.key, name))
        return made

    def _borrow(self, foreign: Binding, through: tree.Import | None) -> Binding:
        """Imports a variable that a macro of another file uses."""
        assert through is not None
        if foreign not in self.borrowed:
            name, span = self.scopes.fresh(foreign.name), through.span
            key = next(key for key, one in self.offers[through].items() if one is foreign)
            self.borrowed[foreign] = Binding(name, self.source, value=foreign.value)
            member = tree.ImportedName(span, tree.Constant(span, key), tree.Name(span, name))
            self.imports[through].append(member)
        return self.borrowed[foreign]

    def _with_hidden(self, node: tree.Statement) -> list[tree.Statement]:
        if not isinstance(node, tree.Import) or not self.imports.get(node):
            return [node]
        if node.name is None:
            node.members += self.imports[node]
            return [node]
        return [node, tree.Import(node.span, copy(node.module), None, self.imports[node])]

    def export(self, node: written.Export) -> list[tree.Statement]:
        if not isinstance(node.declaration, written.MacroDeclaration):
            made = self.with_children(node)
            declared: Any = made.declaration
            for name in getattr(declared, "names", None) or [declared.name]:
                if binding := self.meanings.get(name):
                    binding.keeps_name = True
                    self.exports[binding.name] = binding
            return [made]
        if not self.scopes.is_top_level:
            self.refuse("'export' stands only at the top level", node.span, Code.MISPLACED_CODE)
        self.macro_declaration(node.declaration)
        self.dropped.append(node.span)
        name = node.declaration.name.name
        macro = self.exports[name] = self.place.names[name]
        assert isinstance(macro, Macro)
        self.exported_macros.append(macro)
        return []

    def hidden_exports(self, file: Span) -> Iterator[tree.Statement]:
        for macro in self.exported_macros:
            for binding in variables_of(macro, set()):
                if binding in self.exports.values():
                    continue
                name = self.scopes.fresh(f"_{binding.name}_for_macros")
                self.exports[name] = binding
                if binding.source is not self.source:  # It came with a macro of a third file.
                    through = next(
                        key for key, its in self.offers.items() if binding in its.values()
                    )
                    binding = self._borrow(binding, through)
                statement, uses = hidden_export(name, binding.is_assignable, Span(*file[2:] * 2))
                for use in uses:
                    self.scopes.use(use, binding)
                yield statement

    # static if

    def static_if(self, node: written.StaticIf) -> list[tree.Statement]:
        chosen = node.otherwise
        for branch in node.branches:
            if truthy(self._condition(branch.condition)):
                chosen = branch.body
                break
        if not self.place.macro:
            bodies = [*(branch.body for branch in node.branches), node.otherwise]
            self.dropped += (body.span for body in bodies if body and body is not chosen)
        return self.statements(chosen.statements if chosen else [])

    def _condition(self, node: tree.Expression) -> Known:
        try:
            return evaluate(self.copied(node), self._constant)
        except NotKnown as error:
            culprit = error.node
            what = f"'{culprit.name}' is not one" if isinstance(culprit, tree.Name) else ""
            message = "the condition of 'static if' is made of literals and of constants that have "
            message += f"such values{'; ' if what else ''}{what}"
            raise self.source.error(
                error.problem or message, culprit.span, Code.INVALID_VALUE
            ) from None

    def _constant(self, node: tree.Expression) -> Known:
        binding: Meaning | None = self.meanings.get(node)
        if isinstance(node, tree.Index) and isinstance(node.key, tree.Constant):
            module = self.meanings.get(node.table)
            binding = (
                module.exports().get(str(node.key.value)) if module and module.exports else None
            )
        if not isinstance(binding, Binding) or binding.value is None:
            raise NotKnown(node)
        try:
            return binding.value()
        except NotKnown:
            raise NotKnown(node) from None

    def _value_of(self, node: tree.Expression) -> Callable[[], Known]:
        return cache(lambda: evaluate(node, self._constant))

    def _exported_value(self, node: tree.Import, key: str, name: tree.Name) -> Callable[[], Known]:
        def value() -> Known:
            binding = self.exports_of(node).get(key)
            if not isinstance(binding, Binding) or binding.value is None:
                raise NotKnown(name)
            return binding.value()

        return value

    # Macros

    def macro_declaration(self, node: written.MacroDeclaration) -> list[tree.Statement]:
        name = node.name.name
        if early := self.called_globals.get(name):
            message = f"macro '{name}' is called above its declaration on line {node.span.line}"
            raise self.source.error(message, early, Code.INVALID_MACRO)
        names = ChainMap(dict(self.place.names), self.block_macros)
        macro = Macro(node, self.place.source, names)
        names[name] = self.place.names[name] = self.block_macros[name] = macro
        if self.place.through is not None:
            self.routes[macro] = self.place.through
        if not self.place.macro:
            self.dropped.append(node.span)
        return []

    def macro_called(self, node: tree.Node) -> Macro | None:
        if not isinstance(node, tree.Call) or node.is_new:
            return None
        meaning = self._meaning_of(node.function, self.place)
        return meaning if isinstance(meaning, Macro) else None

    def _meaning_of(self, node: tree.Expression, place: Place) -> Meaning | None:
        match node:
            case tree.Name():
                found = place.names.get(node.name)
                if isinstance(found, Argument):
                    return self._meaning_of(found.node, found.place)
                return found
            case tree.Index(table=tree.Name() as table, key=tree.Constant(value=str() as key)):
                module = self._meaning_of(table, place)
                if isinstance(module, Binding) and module.exports and self.routes:
                    return module.exports().get(key)
        return None

    def expansion(self, macro: Macro, call: tree.Call) -> tree.Block:
        name, parameters = macro.node.name.name, macro.node.parameters
        if call.named or len(call.arguments) != len(parameters):
            count = f"{len(parameters)} argument{'' if len(parameters) == 1 else 's'}"
            found = "but no named ones" if call.named else f"not {len(call.arguments)}"
            self.refuse(f"macro '{name}' takes {count}, {found}", call.span, Code.ARGUMENT_COUNT)
        if self.nesting > MAX_NESTING or self.nodes > MAX_NODES:
            self.refuse(f"the expansion of macro '{name}' does not end", call.span)
        site = self.place.site or call.span
        self.source.macro_calls.setdefault(site, name)
        pairs = zip(parameters, call.arguments, strict=True)
        names = macro.names.new_child({one.name: Argument(node, self.place) for one, node in pairs})
        inside = (node for node, _ in walk(macro.node.body, tree.Node))
        labels = {
            node.name: self.scopes.fresh(node.name) for node in inside if type(node) is tree.Label
        }
        through = self.routes.get(macro) or self.place.through
        self.nesting += 1
        with self.at(Place(names, macro.source, name, site, labels, through)):
            body = self.block(macro.node.body)
        self.nesting -= 1
        if not self.nesting:
            self.nodes = 0
        return body

    def macro_values(self, macro: Macro, call: tree.Call) -> list[tree.Expression]:
        match self.expansion(macro, call).statements:
            case [tree.Return(values=[_, *_] as values)]:
                return values
        name = macro.node.name.name
        message = f"macro '{name}' gives no value; only a body of one 'return' does"
        raise self.source.error(message, self.place.site or call.span, Code.INVALID_MACRO)

    def call_statement(self, node: tree.CallStatement) -> list[tree.Statement]:
        macro = self.macro_called(node.call)
        if macro is None:
            return [self.with_children(node)]
        assert isinstance(node.call, tree.Call)
        body = self.expansion(macro, node.call)
        match body.statements:
            case [tree.Return(values=[tree.Call() | tree.MethodCall() as call])]:
                body.statements = [tree.CallStatement(body.span, call)]
            case [tree.Return(values=[_, *_] as values)]:
                unread = tree.Name(body.span, "_")
                body.statements = [written.VarDeclaration(body.span, None, [unread], values)]
        return [body] if body.statements else []

    def macro_line(self, node: written.MacroLine) -> tree.Expression:
        site = self.place.site or node.span
        return written.Literal(site, str(site.line), site.line)

    def macro_text(self, node: written.MacroText) -> tree.Expression:
        def argument_named(node: tree.Expression, place: Place) -> Argument | None:
            found = place.names.get(node.name) if isinstance(node, tree.Name) else None
            return (
                argument_named(found.node, found.place) or found
                if type(found) is Argument
                else None
            )

        argument = argument_named(node.argument, self.place)
        if argument is None:
            self.refuse("'macro.text' takes the name of one of the macro's parameters", node.span)
        text = argument.place.source.text_at(argument.node.span)
        return written.Literal(self.place.site or node.span, '""', text)


def _kept_comments(script: tree.Script, dropped: list[Span], source: Source) -> list[Any]:
    """Less those in what left no code, and those on the lines directly above a macro."""
    starts = {span.line for span in dropped if source.lines[span.line - 1][span.column] != "{"}
    kept = []
    for comment in reversed(script.comments):
        span = comment.span
        is_alone = not source.lines[span.line - 1][: span.column].strip()
        if is_alone and span.end_line + 1 in starts:
            starts.add(span.line)
        elif not any(place[:2] <= span[:2] < place[2:] for place in dropped):
            kept.append(comment)
    return kept[::-1]


# A statement's rule may give a list of them. Any other node is copied with its children.
_RULES: dict[type[tree.Node], Callable[[_Expander, Any], Any]] = {
    tree.Name: _Expander.name,
    tree.Index: _Expander.suffixed,
    tree.Call: _Expander.suffixed,
    tree.MethodCall: _Expander.suffixed,
    tree.Function: _Expander.function,
    tree.Block: _Expander.block,
    tree.Assign: _Expander.assignment,
    tree.CompoundAssign: _Expander.assignment,
    tree.CallStatement: _Expander.call_statement,
    tree.For: _Expander.for_loop,
    tree.DoWhile: _Expander.do_loop,
    tree.NumericFor: _Expander.scoped,
    tree.GenericFor: _Expander.scoped,
    tree.Catch: _Expander.scoped,
    tree.Label: _Expander.jump,
    tree.Goto: _Expander.jump,
    tree.Import: _Expander.import_statement,
    tree.Class: _Expander.named_declaration,
    tree.Interface: _Expander.named_declaration,
    NamedType: _Expander.named_type,
    written.VarDeclaration: _Expander.var_declaration,
    written.FunctionDeclaration: _Expander.function_declaration,
    written.NativeDeclaration: _Expander.named_declaration,
    written.Export: _Expander.export,
    written.StaticIf: _Expander.static_if,
    written.MacroDeclaration: _Expander.macro_declaration,
    written.MacroLine: _Expander.macro_line,
    written.MacroText: _Expander.macro_text,
}
