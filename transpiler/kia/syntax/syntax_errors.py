"""Words for what the lexer and the parser refuse, with advice for habits from other languages."""

import re

from lark import Token

from killa.runtime.errors import KillaSyntaxError
from killa.transpiler.codes import Code
from killa.transpiler.kia import tree
from killa.transpiler.source import Source, Span
from killa.transpiler.syntax import grammar
from killa.transpiler.syntax.recovery import Refusal

FOREIGN_WORDS = {
    "let": "declare a variable with 'var'",
    "local": "declare a variable with 'var'",
    "nil": "write 'null'",
    "undefined": "write 'null'",
    "and": "write '&&'",
    "or": "write '||'",
    "not": "write '!'",
    "then": "a body goes in braces",
    "end": "a body goes in braces",
    "elseif": "write 'else if'",
    "repeat": "write 'do { ... } while (condition)'",
    "until": "write 'do { ... } while (condition)'",
    "elif": "write 'else if'",
    "except": "write 'catch (e) { ... }', or 'catch (e: Type) { ... }'",
    "raise": "write 'throw'",
    "instanceof": "write 'isinstance(value, Class)'",
    "constructor": "write 'function new(...) { ... }'",
    "def": "write 'function'",
}

_FOREIGN_SIGNS = {
    "===": "write '=='",
    "!==": "write '!='",
    "~=": "write '!='",
    "++": "write '+= 1'",
    "--": "write '-= 1', or start a comment with '//'",
    "=>": "write 'function(...) { ... }'",
    **dict.fromkeys(
        ["**=", "<<=", ">>=", "&&=", "||=", "|=", "&=", "^="],
        "the compound assignments are += -= *= /= %= and ..=",
    ),
}

# In the order in which a message lists them.
_TERMINAL_WORDS = {
    "NAME": "a name",
    "STRING": "a string",
    "TEMPLATE_TAIL": "'}'",
    "LPAR": "'('",
    "EQUAL": "'='",
    "COLON": "':'",
    "COMMA": "','",
    "SEMICOLON": "';'",
    "ELLIPSIS": "'...'",
    "LSQB": "'['",
    "LBRACE": "'{'",
    "RPAR": "')'",
    "RSQB": "']'",
    "RBRACE": "'}'",
    **{
        word.upper(): f"'{word}'"
        for word in ["var", "function", "each", "in", "to", "if", "while", "case", "extends"]
    },
}
_LOOP_OVER = re.compile(r"\bfor\b[\w\s,(]*\s(?:in|of)\b")
_METHOD_CALL = re.compile(r": *(\w+) *\(")
_CONTINUED_STRING = re.compile(r"(?:[^\\\n]|\\z\s*+|\\.)*+(?:\\|(?<=\n))\Z", re.DOTALL)


def foreign_word(word: str, span: Span, source: Source) -> KillaSyntaxError:
    return source.error(f"Killa has no '{word}'; {FOREIGN_WORDS[word]}", span, Code.FOREIGN_SYNTAX)


def foreign_sign(sign: str, start: Span, source: Source) -> KillaSyntaxError:
    span = Span(start.line, start.column, start.line, start.column + len(sign))
    return source.error(f"Killa has no '{sign}'; {_FOREIGN_SIGNS[sign]}", span, Code.FOREIGN_SYNTAX)


def single_colon(method: str, span: Span, source: Source) -> KillaSyntaxError:
    return source.error(f"a method takes two colons; write '::{method}'", span, Code.FOREIGN_SYNTAX)


def not_a_statement(node: tree.Expression, span: Span, source: Source) -> KillaSyntaxError:
    if not isinstance(node, tree.Name):
        return source.error(
            "expected an assignment or a call, but this is only a value", span, Code.NOT_A_STATEMENT
        )
    if node.name == "export":
        message = "'export' stands before a constant, a function, a class, an interface or a macro"
        return source.error(message, span, Code.FOREIGN_SYNTAX)
    if node.name in FOREIGN_WORDS:
        return foreign_word(node.name, span, source)
    return source.error(
        f"expected an assignment or a call after '{node.name}'", span, Code.NOT_A_STATEMENT
    )


def unreadable_text(token: Token, source: Source) -> KillaSyntaxError:
    """The error for a character at which no token starts."""
    position = token.start_pos or 0
    text, character = source.text, source.text[position]
    code = Code.UNFINISHED_INPUT
    if token == "`":
        message = "unexpected end of file: this template is never closed with `"
    elif text.startswith("/*", position):
        message = "unexpected end of file: this comment is never closed with '*/'"
    elif text.startswith('"""', position):
        message = 'unexpected end of file: this string is never closed with """'
    elif character in "\"'" and _CONTINUED_STRING.match(text, position):
        message = f"unexpected end of file: this string is never closed with {character}"
    elif character in "\"'":
        code = Code.UNFINISHED_STRING
        message = f"unfinished string: expected a closing {character} before the end of the line"
    else:
        code = Code.UNEXPECTED_CHARACTER
        message = grammar.unexpected_character(character)
        if character == "#":
            message += "; '$' gives a length, and '//' starts a comment"
    return source.error(message, grammar.token_span(token), code)


def unexpected_token(refusal: Refusal, source: Source) -> KillaSyntaxError:
    token, before, accepted, bracket = refusal
    span = grammar.token_span(token)
    expected = _describe_expected(accepted)

    if token.type == grammar.END_OF_FILE:
        end = Span(span.end_line, span.end_column, span.end_line, span.end_column + 1)
        return source.error(
            f"unexpected end of file; expected {expected}", end, Code.UNFINISHED_INPUT
        )

    if token.type == "WORD" and before[-1:] in (["var"], ["const"], ["function"]):
        message = f"'{token}' is a reserved word; choose another name"
        return source.error(message, span, Code.RESERVED_WORD)
    if foreign := _sign_around(span, source):
        return foreign
    method = _METHOD_CALL.match(source.text, token.start_pos or 0)
    if method and "DOUBLE_COLON" in accepted:
        return single_colon(method[1], span, source)
    line = source.lines[span.line - 1]
    message = f"expected {expected}, but found {_describe_found(token)}"
    advice = _header_advice(token, before, line) or _declaration_advice(token, before, accepted)
    if advice := advice or _advice(token, accepted, bracket):
        message += f"; {advice}"
    return source.error(message, span, Code.UNEXPECTED_TOKEN)


def _describe_found(token: Token) -> str:
    if token.type in ("STRING", "RAW_STRING"):
        return "a string"
    if token.type.startswith("TEMPLATE"):
        return "a template" if token.startswith("`") else "'}'"
    return f"the number {token}" if token.type == "NUMBER" else f"'{token}'"


def _describe_expected(accepted: set[str]) -> str:
    if "NUMBER" in accepted:
        return "a value"
    if "GOTO" in accepted:
        return "a statement"
    if "OVERRIDE" in accepted:
        return "a member"
    if "DOUBLE_COLON" not in accepted and accepted >= {"NAME", "FUNCTION", "LBRACE"}:
        return "a type"
    if "BINARY" in accepted:
        # A suffix could always go on with the expression, which is seldom what was meant.
        accepted = accepted - {"LPAR", "LSQB"}
    return grammar.one_of(words for name, words in _TERMINAL_WORDS.items() if name in accepted)


def _sign_around(span: Span, source: Source) -> KillaSyntaxError | None:
    """The error for another language's operator, if the refused token is part of one."""
    line = source.lines[span.line - 1]
    for sign in _FOREIGN_SIGNS:
        start = line.find(sign, max(span.column - len(sign) + 1, 0), span.column + len(sign))
        if start >= 0:
            return foreign_sign(sign, span._replace(column=start), source)
    return None


def _header_advice(token: Token, before: list[Token], line: str) -> str | None:
    """Advice for a loop or a condition that is written as in another language."""
    words = [*before, token]
    if words[0] == "for" and "{" not in before and before[1:4] != ["each", "(", "var"]:
        if (loop := _LOOP_OVER.search(line)) and loop[0].endswith("of"):
            return "write 'for each (var value in array) { ... }'"
        if loop:
            return "write 'for each (var key, value in pairs(table)) { ... }'"
        if (
            "=" in line
            and ";" not in line
            and words[1:2] != ["("]
            or token in (",", "to")
            and ";" not in before
        ):
            return "write 'for each (var i = first to last) { ... }'"
    if before[-1:] in (["if"], ["while"]):
        return f"write '{before[-1]} (condition) {{ ... }}'"
    return None


def _declaration_advice(token: Token, before: list[Token], accepted: set[str]) -> str | None:
    """Advice for a class, a module or a `try` that is written as in another language."""
    words = [*before, token]
    if "import" in (words[0], token) or words[0] == "from":
        return "write 'import name from \"module\"' or 'import { a, b as c } from \"module\"'"
    if words[:2] == ["export", "default"]:
        return "export each thing by its name"
    if before[-3:-1] == ["catch", "("] and token.type == "NAME":
        return (
            f"write 'catch ({token}: {before[-1]})'" if token != "as" else FOREIGN_WORDS["except"]
        )
    if "OVERRIDE" in accepted and token.type == "NAME":
        return FOREIGN_WORDS.get(token.value, "a field begins with 'var', a method with 'function'")
    if "OVERRIDE" in accepted and token == ",":
        return "declare each field with its own 'var'"
    if "EXTENDS" in accepted and token in ("(", ":"):
        return "write 'class Name extends Base { ... }'"
    if "IMPLEMENTS" in accepted and token == ",":
        return "a class has one base, and its interfaces follow 'implements'"
    if token in ("try", "else", "finally") and token.type == "WORD":
        return "a body goes in braces"
    if before[-2:-1] == ["new"] and "LPAR" in accepted:
        return f"write 'new {before[-1]}()'"
    return None


def _advice(token: Token, accepted: set[str], bracket: Token | None) -> str | None:
    if token.value in FOREIGN_WORDS:
        return FOREIGN_WORDS[token.value]
    if token == "?":
        return "a ternary's condition needs its own parentheses: (condition)? a : b"
    if "LBRACE" in accepted and accepted <= {"LBRACE", "IF", "STATIC", "COLON"}:
        return "a body always goes in braces"
    if "NAME" in accepted and token.type in (token.upper(), "WORD") and "GOTO" not in accepted:
        return f"'{token}' is a reserved word"
    if bracket == "{" and (accepted == {"COLON"} or accepted >= {"WORD", "LSQB", "RBRACE"}):
        return "braces hold 'name: value' or '[key]: value', and a list goes in [ ]"
    if token.type == "COMPOUND" and "EQUAL" in accepted:
        return f"'{token}' takes one variable or field"
    if token == "=" and bracket == "(" and "BINARY" in accepted:
        return "write '==' to compare"
    if bracket and bracket.line != token.line and (bracket != "{" or "GOTO" not in accepted):
        closing = grammar.CLOSING_BRACKETS[bracket]
        if any(_TERMINAL_WORDS.get(name) == f"'{closing}'" for name in accepted):
            return f"the '{bracket}' on line {bracket.line} is still open"
    return None
