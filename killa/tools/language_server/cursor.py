"""What is being typed at a place in Killa or Lua. It reads tokens, so the text need not parse."""

from bisect import bisect_right
from collections import Counter
from typing import NamedTuple

from killa.runtime.errors import KillaSyntaxError
from killa.tools.language_server.modules import Module
from killa.tools.language_server.places import Place
from killa.transpiler.kia import tree
from killa.transpiler.kia.syntax import parsing
from killa.transpiler.kia.syntax.desugaring import desugar
from killa.transpiler.languages import LUA
from killa.transpiler.lua import parsing as lua_parsing
from killa.transpiler.source import Source, Span
from killa.transpiler.syntax.grammar import token_span
from killa.transpiler.syntax.lexer import UNREADABLE
from killa.transpiler.walking import rewrite

_OPENERS, _CLOSERS = ("(", "[", "{"), (")", "]", "}")
# No argument list reaches back past one of these.
_STATEMENT_WORDS = frozenset(("var", "local", "return", "then", "do", "end", "function", ";"))


class OpenCall(NamedTuple):
    # Up to its parenthesis.
    callee: str
    argument: int
    # The name of the argument, if it has one.
    keyword: str | None


class Tokens:
    def __init__(self, source: Source) -> None:
        self._source = source
        is_lua = source.language is LUA
        self.all = lua_parsing.tokens(source) if is_lua else parsing.tokens_of(source)
        self.method_mark, self.key_mark = (":", "=") if is_lua else ("::", ":")

    def index_at(self, place: Place) -> int:
        """Of the last token that starts at the place or before it; -1 if there is none."""
        return bisect_right(self.all, place, key=lambda token: token_span(token)[:2]) - 1

    def text(self, index: int) -> str:
        return self.all[index].value if 0 <= index < len(self.all) else ""

    def span(self, index: int) -> Span:
        return token_span(self.all[index])

    def is_word(self, index: int) -> bool:
        return (
            self.text(index) == "super" or index >= 0 and self.all[index].type in ("NAME", "WORD")
        )

    def is_member(self, index: int) -> bool:
        return self.text(index - 1) in (".", self.method_mark)

    def follows_open_quote(self, index: int) -> bool:
        on_line = self.all[self.index_at((self.span(index).line, -1)) + 1 : index]
        return any(token.type == UNREADABLE for token in on_line)

    def missing_closers(self, index: int) -> str:
        """For the brackets that are open in that token's line, if the text lacks as many."""
        first, pending = self.index_at((self.span(index).line, -1)) + 1, []
        for token in self.all[first:index]:
            if token in _OPENERS:
                pending.append(_CLOSERS[_OPENERS.index(token)])
            elif token in _CLOSERS:
                del pending[-1:]
        counts = Counter(token.value for token in self.all)
        lacking = sum(counts[each] for each in _OPENERS) - sum(counts[each] for each in _CLOSERS)
        return "".join(reversed(pending))[: max(lacking, 0)]

    def chain_ending_at(self, last: int) -> str:
        """The text of the longest `a.b(c)[d]` that ends with that token."""
        first = last
        while first >= 0:
            if self.text(first) in (")", "]"):
                first = self._opener_before(first)
            elif self.is_word(first) and self.is_member(first):
                first -= 2
                continue
            elif self.is_word(first) or self.all[first].type != "STRING":
                break
            goes_on = self.is_word(first - 1) or self.text(first - 1) in (")", "]")
            if not (goes_on and self.span(first - 1).end_line == self.span(first).line):
                break
            first -= 1
        if first < 0:
            return ""
        return self._source.text[self.all[first].start_pos : self.all[last].end_pos]

    def _opener_before(self, index: int) -> int:
        """The innermost bracket that is open ahead of that token; -1 if there is none."""
        depth = 0
        for before in range(index - 1, -1, -1):
            depth += (self.text(before) in _CLOSERS) - (self.text(before) in _OPENERS)
            if depth < 0:
                return before
        return -1

    def open_call(self, place: Place) -> OpenCall | None:
        index, commas, keyword = self.index_at((place[0], place[1] - 1)), 0, None
        while index > 0 and self.text(index) not in _STATEMENT_WORDS:
            text = self.text(index)
            if text in _CLOSERS:
                index = self._opener_before(index)
            elif text == ",":
                commas += 1
            elif text == ":" == self.key_mark and not commas:
                keyword = self.text(index - 1)
            elif text == "(" and (self.is_word(index - 1) or self.text(index - 1) in (")", "]")):
                return OpenCall(self.chain_ending_at(index - 1), commas, keyword)
            elif text == "{" and self.text(index - 1) == ")":
                break
            elif text in _OPENERS:
                commas, keyword = 0, None
            index -= 1
        return None


def expression_at(text: str, module: Module, place: Place) -> tree.Expression | None:
    """The tree of an expression, whose names mean what they do at a place of the module."""
    source = Source(f"return {text}", module.source.filename, language=module.source.language)
    try:
        script = lua_parsing.parse(source) if source.language is LUA else parsing.parse(source)
        if source.language is not LUA:
            desugar(script, source)
    except KillaSyntaxError:
        return None
    visible, globals_name = module.visible_at(place), source.wording.globals_name

    def bound(node: tree.Node) -> tree.Node:
        # Lua's parser has made `_ENV.x` of each name.
        if isinstance(node, tree.Index) and node.key.span == node.span:
            node = tree.Name(node.span, source.text_at(node.span))
        if isinstance(node, tree.Super):
            node.span = Span(*place, *place)
        elif isinstance(node, tree.Name) and node.name in visible:
            node.variable = visible[node.name].variable
        elif isinstance(node, tree.Name):
            unknown = tree.Variable(node.name, node.span, module.script.main)
            node.variable = module.script.globals if node.name == globals_name else unknown
        return node

    rewrite(script.main, tree.Node, bound)
    statement = script.main.body.statements[0]
    return statement.values[0] if isinstance(statement, tree.Return) and statement.values else None
