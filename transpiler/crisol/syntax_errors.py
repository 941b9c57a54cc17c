"""Words for what the parser refuses, with advice for habits from other languages."""

from lark import Token

from killa.runtime.errors import KillaSyntaxError
from killa.transpiler.checks.suggestions import closest
from killa.transpiler.source import Source
from killa.transpiler.syntax.grammar import (
    END_OF_FILE,
    one_of,
    refusal_code,
    stray_character,
    token_span,
)
from killa.transpiler.syntax.lexer import UNREADABLE

# In the order in which a message lists them.
_KEYWORDS = (
    *("script", "global", "import", "const", "var", "compile", "func", "ref", "number", "string"),
    *("entity", "void", "function", "begin", "then", "do", "if", "else", "while", "return", "end"),
)
_KINDS = {word: word.upper() for word in _KEYWORDS} | {"number": "NUMBER_TYPE"}
_KINDS["string"] = "STRING_TYPE"
_OTHER_WORDS = {"NAME": "a name", "STRING": "a path in quotes", "LPAR": "'('", "BECOMES": "':='"}
_OTHER_WORDS |= {"COMMA": "','", "RPAR": "')'", "SEMICOLON": "';'"}
_CHARACTER_ADVICE = {
    "=": "':=' assigns and '==' compares",
    "{": "a block is 'begin ... end'",
    "}": "a block is 'begin ... end'",
    "'": 'a string goes in double quotes, as in "text"',
    "&": "write '&&'",
    "|": "write '||'",
    "#": "a comment starts with '//'",
    "[": "there are no arrays",
}
_WORD_ADVICE = {"and": "write '&&'", "or": "write '||'", "mod": "write '%'"}


def misspelt_keyword(token: Token, accepted: set[str]) -> str | None:
    if token.type != "NAME":
        return None
    return closest(token.value, (word for word in _KEYWORDS if _KINDS[word] in accepted))


def explain(
    token: Token, before: list[Token], accepted: set[str], source: Source
) -> KillaSyntaxError:
    if token.type == UNREADABLE:
        return stray_character(token, source, _CHARACTER_ADVICE)
    span = token_span(token)
    if token.type == END_OF_FILE:
        span = span._replace(line=span.end_line, column=span.end_column)
        expected = "'end'" if "END" in accepted else _expected(accepted)
        message, advice = f"unexpected end of file; expected {expected}", None
    else:
        found = "a string" if token.type == "STRING" else f"'{token}'"
        message = f"expected {_expected(accepted)}, but found {found}"
        advice = _advice(token, before, accepted)
        if "SEMICOLON" in accepted and "IF" not in accepted and before[-1].end_line != token.line:
            last = token_span(before[-1])  # The fault is on the line that lacks it.
            span = last._replace(line=last.end_line, column=last.end_column)
    return source.error(f"{message}; {advice}" if advice else message, span, refusal_code(token))


def _expected(accepted: set[str]) -> str:
    if "IF" in accepted:
        return "a statement"
    if "NUMBER" in accepted:
        return "a value"
    if "PLUS" in accepted:  # A name could go on in these ways, which is seldom what was meant.
        accepted = accepted - {"LPAR", "BECOMES"}
    words = [f"'{word}'" for word in _KEYWORDS if _KINDS[word] in accepted]
    words += [word for kind, word in _OTHER_WORDS.items() if kind in accepted]
    return one_of(words or ["the end of the file"])


def _advice(token: Token, before: list[Token], accepted: set[str]) -> str | None:
    kinds = [word.type for word in before[-2:]]
    if word := misspelt_keyword(token, accepted):
        return f"did you mean '{word}'?"
    if token.lower() in _WORD_ADVICE:
        return _WORD_ADVICE[token.lower()]
    if token == ")" and "VOID" in accepted:
        return "write '(void)' for no parameters"
    if token == "." and kinds[-1:] == ["RPAR"]:
        return "calls do not chain, so put the entity in a variable first"
    if token.lower() in _KINDS and accepted == {"NAME"}:
        return f"'{token}' is a reserved word"
    if token.lower() in ("number", "string", "entity", "var", "const") and "IF" in accepted:
        return "declarations go before 'begin'"
    if token.type == "ELSE":
        return "no 'if' is open here; several statements after 'then' need 'begin' and 'end'"
    if token.type == "FUNCTION" and "NAME" in accepted:
        return "a script's functions follow 'func'"
    if token.type == "FUNCTION" and "VOID" in accepted:
        return "a function starts with its type, or with 'void'"
    if "PLUS" in accepted:
        # A misspelt keyword reads as a name, so the parser stops some way after it.
        for earlier in reversed(before):
            if earlier.line != token.line:
                break
            if earlier.lower() == "for":
                return "the only loop is 'while (...) do'"
            if word := misspelt_keyword(earlier, {"WHILE", "RETURN", "BEGIN", "ELSE"}):
                return f"did you mean '{word}' for '{earlier}'?"
    return None
