"""Words for what the lexer and the parser refuse, with advice for habits from other languages."""

from itertools import takewhile

from lark import Token

from killa.runtime.errors import KillaSyntaxError
from killa.transpiler.codes import Code
from killa.transpiler.microscript.tokens import is_keyword
from killa.transpiler.source import Source
from killa.transpiler.syntax import grammar
from killa.transpiler.syntax.recovery import Refusal

_CHARACTER_ADVICE = {
    "{": "a block runs to 'end', as in 'if a then b end', and an object is 'object x = 1 end'",
    "}": "a block closes with 'end'",
    ";": "statements need nothing between them, so delete it",
    "!": "write 'not'",
    ":": "a field is 'name = value', and a method call is 'value.name()'",
    "?": "write 'if condition then a else b end'",
    "#": "'//' starts a comment, and '.length' gives a length",
    "`": "a string goes in straight quotes",
}

# In the order in which a message lists them.
_TERMINAL_WORDS = {
    "NAME": "a name",
    "LPAR": "'('",
    "EQUAL": "'='",
    **{word.upper(): f"'{word}'" for word in ["then", "in", "to", "do", "end"]},
    "RPAR": "')'",
    "RSQB": "']'",
}
_LOOP_FORMS = "write 'for i = first to last' or 'for item in list'"


def stray_character(token: Token, source: Source) -> KillaSyntaxError:
    return grammar.stray_character(token, source, _CHARACTER_ADVICE)


def unclosed_string(opener: Token, tokens: list[Token], source: Source) -> KillaSyntaxError:
    quote = '"""' if source.text.startswith('"""', opener.start_pos) else opener.value
    message = f"unexpected end of file: this string is never closed with {quote}"
    # Strings may span lines, so a lost quote shows only at the last one of the file.
    for token in takewhile(lambda token: token is not opener, tokens):
        if token.line != token.end_line and token[0] == quote and not token.startswith('"""'):
            message += f"; the string on line {token.line} runs over its line, and may lack one"
            break
    return source.error(message, grammar.token_span(opener), Code.UNFINISHED_INPUT)


def never_closed(opener: Token, following: list[Token]) -> str:
    """What to say of a block or a bracket. `following` is the rest of its line."""
    if opener.value in grammar.CLOSING_BRACKETS:
        return f"is never closed with '{grammar.CLOSING_BRACKETS[opener.value]}'"
    if opener in ("for", "while") and any(token.type == "DO" for token in following):
        return "has no 'end'; a loop takes no 'do', which starts a thread with an 'end' of its own"
    return "has no 'end'"


def unexpected_token(refusal: Refusal, source: Source) -> KillaSyntaxError:
    token, before, accepted, bracket = refusal
    span = grammar.token_span(token)
    expected = _describe_expected(accepted, bracket)
    if token.type == grammar.END_OF_FILE:
        end = span._replace(line=span.end_line, column=span.end_column)
        return source.error(
            f"unexpected end of file; expected {expected}", end, Code.UNFINISHED_INPUT
        )
    if "BREAK" in accepted and token.type == "END":
        return source.error("this 'end' has no block to close", span, Code.UNEXPECTED_TOKEN)
    if token.type == "KEY" and "NAME" in accepted:
        return source.error(
            f"'{token}' is a reserved word; choose another name", span, Code.RESERVED_WORD
        )
    message = f"expected {expected}, but found {_describe_found(token)}"
    is_comment = source.lines[span.line - 1].lstrip().startswith("--")
    advice = "a comment starts with '//'" if is_comment else _advice(refusal)
    return source.error(f"{message}; {advice}" if advice else message, span, Code.UNEXPECTED_TOKEN)


def _describe_found(token: Token) -> str:
    if token.type == "STRING":
        return "a string"
    return f"the number {token}" if token.type in ("NUMBER", "FRACTION") else f"'{token}'"


def _describe_expected(accepted: set[str], bracket: Token | None) -> str:
    if "BREAK" in accepted:
        return "a statement"
    if "IF" in accepted:
        closing = grammar.CLOSING_BRACKETS.get(bracket or "")
        return f"a value or '{closing}'" if "COMMA" in accepted and closing else "a value"
    if "KEY" in accepted:
        return "a field's name or 'end'"
    if "BINARY" in accepted:
        # A suffix could always go on with the expression, which is seldom what was meant.
        accepted = accepted - {"LPAR", "EQUAL"}
    return grammar.one_of(words for name, words in _TERMINAL_WORDS.items() if name in accepted)


def _advice(refusal: Refusal) -> str | None:
    token, before, accepted, bracket = refusal
    last_kinds = [word.type for word in before[-2:]]
    if before[-2:] in (["+", "+"], ["-", "-"]):
        return f"write '{before[-1]}= 1' in place of '{before[-1] * 2}'"
    if token == "function" and "KEY" in accepted:
        return "write a method as 'name = function(...) ... end'"
    if "UNIT" in accepted and "DO" in accepted and "NAME" not in accepted:
        return (
            "the units are milliseconds, seconds, minutes, hours and days"
            if token.type == "NAME"
            else None
        )
    if last_kinds[-1:] == ["FUNCTION"] and token.type in ("NAME", "UNIT"):
        return f"write '{token} = function(...) ... end'"
    if last_kinds[-2:] == ["CLASS", "NAME"]:
        return f"write '{before[-1]} = class ... end'"
    if last_kinds[-2:] == ["LOCAL", "NAME"]:
        return f"'local' declares one name and needs a value, as in 'local {before[-1]} = 0'"
    if last_kinds[-1:] == ["LOCAL"] and token == "function":
        return "write 'local name = function(...) ... end'"
    if is_keyword(token) and "NAME" in accepted and accepted.isdisjoint({"IF", "KEY"}):
        return f"'{token}' is a reserved word" if token.type != "END" else None
    if "TO" in accepted or "IN" in accepted or last_kinds[-1:] == ["FOR"]:
        return _LOOP_FORMS
    if "THEN" in accepted:
        return "a condition is followed by 'then'"
    if token == "," and "KEY" in accepted:
        return "fields need no commas between them"
    if token == "," and "BREAK" in accepted:
        return "a statement has one value and one target; put several values in a list"
    if token.type in ("ELSE", "ELSIF") and "BREAK" in accepted:
        if bracket and bracket != "if":
            return f"the '{bracket}' on line {bracket.line} has no 'end' yet"
        return "no 'if' is open here that can take it"
    if token == "then" and "BREAK" in accepted:
        return "only 'if' and 'elsif' take 'then'"
    if token == "." and last_kinds[-1:] in (["NUMBER"], ["FRACTION"]):
        return f"put the number in parentheses: ({before[-1]})."
    if bracket and bracket.value in grammar.CLOSING_BRACKETS and bracket.line != token.line:
        return f"the '{bracket}' on line {bracket.line} is still open"
    return None
