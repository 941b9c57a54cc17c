"""Words for what the lexer and the parser refuse, with advice for habits from other languages."""

from lark import Lark, Token

from killa.runtime.errors import KillaSyntaxError
from killa.transpiler.checks.suggestions import closest
from killa.transpiler.codes import Code
from killa.transpiler.source import Source, Span
from killa.transpiler.syntax import grammar
from killa.transpiler.syntax.grammar import refusal_code
from killa.transpiler.syntax.recovery import Recovery, Refusal

_CHARACTER_ADVICE = {
    "%": "there is no remainder; write 'a - int(a / b) * b'",
    "&": "write 'y'",
    "|": "write 'o'",
    "!": "write 'no'",
    "#": "'//' starts a comment",
    "'": "a string goes in double quotes, and a char comes only from Read",
    ".": "a float has digits on both sides of its point",
}
_WORD_ADVICE = {
    "and": "write 'y'",
    "or": "write 'o'",
    "not": "write 'no'",
    "break": "TUDI has no 'break'",
    "continue": "TUDI has no 'continue'",
}
_TYPES = ("int", "float", "bool", "char")
_BARE_COMMANDS = ("init_game", "game_over", "update_game")
_OPENING_WORDS = (*_TYPES, *_BARE_COMMANDS, "game", "declare", "func", "if", "else", "while")
# In the order in which a message lists them.
_TERMINAL_WORDS = {
    "NAME": "a name",
    "WHOLE": "a whole number",
    "CHAR": "a type",
    "VOID": "'void'",
    "IF": "'if'",
    "EQUAL": "'='",
    "COLON": "':'",
    "LPAR": "'('",
    "COMMA": "','",
    "RPAR": "')'",
    "RSQB": "']'",
    "LBRACE": "'{'",
    "SEMICOLON": "';'",
}


def stray_character(token: Token, source: Source) -> KillaSyntaxError:
    return grammar.stray_character(token, source, _CHARACTER_ADVICE)


def unclosed_string(quote: Token, tokens: list[Token], source: Source) -> KillaSyntaxError:
    """Strings may span lines, so the first that does is more likely at fault than the last."""
    first = next((token for token in tokens if token.line != token.end_line), quote)
    line, column, _, _ = grammar.token_span(first)
    return source.error(
        "this string is never closed", Span(line, column, line, column + 1), Code.UNFINISHED_STRING
    )


class TudiRecovery(Recovery):
    blocks = {"LBRACE": "RBRACE"}
    brackets = {"LPAR": "RPAR", "LSQB": "RSQB"}
    statement_keyword = "WHILE"
    separator = "SEMICOLON"
    continuations = frozenset({"else", "{"})

    def __init__(
        self, parser: Lark, source: Source, tokens: list[Token], doubtful: set[str]
    ) -> None:
        super().__init__(parser, source, tokens)
        self.doubtful = doubtful

    def stand_in(self, broken: list[Token]) -> list[Token]:
        """None is needed, as the checker passes over the names that are noted here."""
        if broken[0] == "func":
            self.doubtful.update(token.value for token in broken[1:2])
        else:
            self.doubtful.update(token.value for token in broken)
        return []

    def bodies_of(self, opener: int, closer: int) -> list[range]:
        return [range(opener + 1, closer)]

    def explain(self, refusal: Refusal) -> KillaSyntaxError:
        token, before, accepted, _ = refusal
        span = grammar.token_span(token)
        is_at_end = token.type == grammar.END_OF_FILE
        if "SEMICOLON" in accepted and before and (is_at_end or before[-1].line != token.line):
            _, _, line, column = grammar.token_span(before[-1])
            return self.source.error(
                "expected ';' here", Span(line, column, line, column + 1), Code.UNEXPECTED_TOKEN
            )
        found = "a string" if token.type == "STRING" else "nothing" if is_at_end else f"'{token}'"
        message = f"expected {_expected(accepted)}, but found {found}"
        advice = _advice(refusal)
        return self.source.error(
            f"{message}; {advice}" if advice else message, span, refusal_code(token)
        )


def _expected(accepted: set[str]) -> str:
    if "WHILE" in accepted:
        return "a statement"
    if "STRING" in accepted:
        return "a value"
    if "PLUS" in accepted:
        accepted = accepted - {"LPAR"}
    return grammar.one_of(words for name, words in _TERMINAL_WORDS.items() if name in accepted)


def _advice(refusal: Refusal) -> str | None:
    token, before, accepted, _ = refusal
    previous = before[-1].value if before else ""
    if advice := _WORD_ADVICE.get(token.value) or _WORD_ADVICE.get(previous):
        return advice
    if token.type == "COMPARISON" and "PLUS" in accepted:
        return "comparisons do not chain, so join them with 'y'"
    if token in ("y", "o", "no") and "NAME" in accepted:
        return f"'{token}' is a logical operator, and cannot be a name"
    if token in ("Start", "Update"):
        return f"{token} runs by itself, and cannot be called or used as a name"
    if token.type != "NAME" and token.isidentifier() and "NAME" in accepted:
        return "no 'if' is open here" if token == "else" else f"'{token}' is a reserved word"
    if previous == "return" and token == ";":
        return "'return' needs a value, and a void function cannot return early"
    if previous == "]" and token == "[":
        return "a matrix is written 'm[row, column]'"
    if previous in _BARE_COMMANDS:
        return f"write '{previous};'"
    if token in ("+", "-", "*", "/") and "EQUAL" in accepted:
        return f"write it in full, as in 'a = a {token} 1'"
    if token == "=" and before and before[0] in _TYPES:
        return "a declaration takes no value, so assign it in a function"
    if token == "=" and "COMPARISON" in accepted:
        return "'==' compares"
    if token == "[" and before and before[0] in _TYPES:
        return "the size follows the type, as in 'int[3] v;'"
    if len(before) == 1 and before[0].type == "NAME":
        similar = closest(previous, _OPENING_WORDS)
        return similar and f"did you mean '{similar}' for '{previous}'?"
    similar = closest(token.value, (*_TYPES, "void")) if "CHAR" in accepted else None
    return similar and f"did you mean '{similar}'?"
