"""Says in plain Spanish why the grammar refused a token."""

from typing import NamedTuple

from lark import Token

from killa.transpiler.checks.suggestions import closest
from killa.transpiler.source import Source, Span
from killa.transpiler.syntax.grammar import CLOSING_BRACKETS, token_span, unexpected_character
from killa.transpiler.syntax.lexer import UNREADABLE
from killa.transpiler.zl.tokens import KEYWORDS
from killa.transpiler.zl.wording import WORDING
from killa.transpiler.zl.words import fold, hint

OPENERS = ("SI", "MIENTRAS", "REPETIR")

_SECTIONS = ("CONFIGURACION", "SUBRUTINA", "DATOS", "ALGORITMO")
_STARTERS = {*OPENERS, "O_SI", "IMPORTAR", "INTEGRAR"}
_BEFORE_STATEMENT = {*_SECTIONS, "HACER", "VECES", "FIN", "SI_NO_HACER", "PAUSAR", "RSQB"}
LAST_OF_VALUE = {"NAME", "NUMBER", "TEXT", "LETTER", "VERDADERO", "FALSO", "RPAR", "RBRACE"}
_LAST_OF_STATEMENT = {*LAST_OF_VALUE, "ENTRADA", "SALIDA", "GLOBAL"}

# A statement, datum or setting that has none of these is not finished.
_VERBS = {"<-", "es", "importar", "integrar"}

_STRAY = {
    '"': "a este texto le faltan las comillas de cierre",
    "'": "a esta letra le falta la comilla de cierre",
    ";": "en ZL no se escribe ';'; quítalo",
    "!": "en ZL no existe '!'; para negar escribe 'no', y para 'distinto de', '<>'",
    "&": "en ZL no existe '&'; escribe 'y'",
    "|": "'|' solo indica la base de un número, como en ff|16; para unir condiciones escribe 'o'",
    "#": "un comentario empieza por '//'",
    "^": "en ZL no existe '^'; usa la subrutina 'potencia'",
    ":": "en ZL no se escribe ':'; para guardar un valor escribe '<-'",
}
_EXAMPLES = {
    "CONFIGURACION": "'importar', 'integrar', un ajuste como 'fps <- 30' o 'Fin'",
    "DATOS": "un dato, como 'edad es Numero', o 'Algoritmo'",
    "ALGORITMO": "una instrucción o 'Fin'",
    "": "'Subrutina'",
}


class Refusal(NamedTuple):
    """The grammar cannot take the token at `index`, in the statement that begins at `start`."""

    tokens: list[Token]
    index: int  # type: ignore[assignment]
    start: int
    expected: frozenset[str]

    @property
    def token(self) -> Token | None:
        """None at the end of the subroutine."""
        return self.tokens[self.index] if self.index < len(self.tokens) else None

    @property
    def section(self) -> str:
        """The keyword of the section that it is in, or nothing after the last `Fin`."""
        kinds = [token.type for token in self.tokens[: self.index]]
        if kinds.count("FIN") > sum(kind in OPENERS for kind in kinds):
            return ""
        return next((kind for kind in reversed(kinds) if kind in _SECTIONS), "")

    def lacks_section(self) -> bool:
        return self.section == "DATOS" and all(token.type != "ALGORITMO" for token in self.tokens)


def statement_start(tokens: list[Token], refused: int) -> int:
    """Where the statement, datum or setting begins that breaks at `refused`."""
    start = depth = 0
    for index, token in enumerate(tokens[: refused + 1]):
        previous = tokens[index - 1].type if index else "FIN"
        follows_whole = depth == 0 and previous in _LAST_OF_STATEMENT
        if index < refused:
            begins = token.type in _STARTERS or (follows_whole and token.type == "NAME")
        else:
            starts_line = token.line != tokens[index - 1].end_line
            is_whole = any(fold(one) in _VERBS for one in tokens[start:index])
            begins = follows_whole and starts_line and is_whole
        if begins or previous in _BEFORE_STATEMENT:
            start = index
        depth += (token.value in CLOSING_BRACKETS) - (token.value in CLOSING_BRACKETS.values())
    return start


def explain(refusal: Refusal, source: Source) -> tuple[str, Span]:
    tokens, token = refusal.tokens, refusal.token
    if token is not None and token.type == UNREADABLE:
        return _stray(token.value), token_span(token)
    if found := _misspelt_keyword(refusal) or _reserved_word(refusal) or _unclosed(refusal):
        return found
    statement = [one.type for one in tokens[refusal.start : refusal.index]]
    first = tokens[refusal.start] if refusal.start < len(tokens) else tokens[-1]
    if first.type in OPENERS and len(statement) < 2 and _follows_end(tokens, refusal.start):
        return f"un bloque se cierra solo con 'fin'; quita '{first}'", token_span(first)
    if statement == ["SI", "NO"]:
        return "después de 'si no' falta 'hacer'", token_span(tokens[refusal.start + 1])
    if statement[:2] == ["NAME", "LPAR"] and refusal.section == "ALGORITMO" and _is_call(refusal):
        return f"una llamada se escribe con corchetes: {first} [ dato <- valor ]", token_span(first)
    if token is None and refusal.section in ("ALGORITMO", "CONFIGURACION"):
        opener = _lacking_end(tokens, source)
        return f"falta el 'Fin' que cierra este '{opener}'", token_span(opener)
    previous = tokens[max(refusal.index - 1, 0)]
    if token is None or (refusal.start < refusal.index and token.line != previous.end_line):
        return f"después de '{_shown(previous)}' falta {_wanted(refusal)}", token_span(previous)
    message = _habit(refusal) or f"aquí debería ir {_wanted(refusal)}, no '{_shown(token)}'"
    return message, token_span(token)


def _follows_end(tokens: list[Token], index: int) -> bool:
    return tokens[index - 1].type == "FIN" and tokens[index - 1].line == tokens[index].line


def _is_call(refusal: Refusal) -> bool:
    """Whether `name(...)` stands alone on its line, as a call does in other languages."""
    line = refusal.tokens[refusal.start].line
    words = [token.value for token in refusal.tokens[refusal.start :] if token.line == line]
    return words[-1] == ")" and "<-" not in words and "=" not in words


def _shown(token: Token) -> str:
    line = token.partition("\n")[0]
    return line if line == token and len(line) <= 40 else line[:37] + "..."


def _stray(character: str) -> str:
    return _STRAY.get(character) or unexpected_character(character, WORDING)


def _misspelt_keyword(refusal: Refusal) -> tuple[str, Span] | None:
    """A name at the error or just before it, which is nearly a keyword that would fit."""
    tokens, index, start = refusal.tokens, refusal.index, refusal.start
    suspects = {index: {kind.lower() for kind in refusal.expected}}
    if index == 0:
        suspects[0] = {"subrutina", "configuracion"}
    elif refusal.section == "SUBRUTINA":
        suspects |= {place: {"datos"} for place in range(2, index)}
    elif start == index - 1 and (refusal.token is None or refusal.token.value != "="):
        words = {"CONFIGURACION": {"importar", "integrar", "fin"}, "DATOS": {"algoritmo"}}
        in_body = {"si", "mientras", "repetir", "pausar", "fin"}
        suspects[start] = words.get(refusal.section, in_body)
    for place, keywords in sorted(suspects.items()):
        if place >= len(tokens) or tokens[place].type != "NAME":
            continue
        word, span = fold(tokens[place].value), token_span(tokens[place])
        if word == "sino":
            return "se escribe 'si no hacer', con las tres palabras", span
        if word == "entonces":
            return "después de la condición se escribe 'hacer'", span
        if word == "configuracion" and not refusal.section:
            return "'Configuracion' solo puede ir una vez, al principio del archivo", span
        if similar := closest(word, keywords & {*KEYWORDS, "configuracion"}):
            return f"no entiendo '{tokens[place]}'{hint(similar)}", span
    return None


def _reserved_word(refusal: Refusal) -> tuple[str, Span] | None:
    tokens, index = refusal.tokens, refusal.index
    for place in range(max(index - 1, 0), min(index + 1, len(tokens) - 1)):
        token, following = tokens[place : place + 2]
        is_heading = place > 0 and refusal.section == "SUBRUTINA" and following.type == "DATOS"
        is_named = following.line == token.line and fold(following) in ("es", "<-", "->", "[")
        if fold(token) in KEYWORDS and (is_heading or is_named):
            message = f"'{token}' es una palabra reservada de ZL y no puede ser un nombre"
            return message, token_span(token)
    return None


def _open_bracket(refusal: Refusal) -> Token | None:
    brackets = []
    for token in refusal.tokens[refusal.start : refusal.index]:
        if token.value in CLOSING_BRACKETS:
            brackets.append(token)
        elif token.value in CLOSING_BRACKETS.values():
            brackets.pop()
    return brackets[-1] if brackets else None


def _unclosed(refusal: Refusal) -> tuple[str, Span] | None:
    bracket = _open_bracket(refusal)
    if bracket is None:
        return None
    closer, depth = CLOSING_BRACKETS[bracket.value], 0
    for token in refusal.tokens[refusal.index :]:
        depth += (token.value == bracket.value) - (token.value == closer)
        if depth < 0:
            return None
    return f"falta el '{closer}' que cierra este '{bracket}'", token_span(bracket)


def _lacking_end(tokens: list[Token], source: Source) -> Token:
    """The block that has no `Fin`: the first whose `Fin` is indented less than it is."""
    blocks = [tokens[0]]
    for token in tokens:
        if token.type in OPENERS:
            blocks.append(token)
        elif token.type == "FIN":
            if source.indent(token_span(token).line) < source.indent(token_span(blocks[-1]).line):
                break
            blocks.pop()
    return blocks[-1]


def _habit(refusal: Refusal) -> str | None:
    """What to say of the ways of other languages, and of common slips."""
    tokens, index = refusal.tokens, refusal.index
    token, previous, bracket = tokens[index], tokens[index - 1], _open_bracket(refusal)
    if token.value == "=" and previous.value == "=":
        return "para comparar se escribe un solo '='"
    if token.value == "=" and "ES" not in refusal.expected and previous.type in ("NAME", "RPAR"):
        return "para guardar un valor se escribe '<-', no '='"
    if token.value == "<-" and tokens[refusal.start].type in ("SI", "O_SI", "MIENTRAS"):
        return "'<-' guarda un valor; para comparar escribe '=', o '< -' con un espacio"
    if token.value == "," and bracket == "[":
        return "los datos de una llamada no se separan con comas, y los decimales llevan punto"
    if token.value == "," and previous.type == "NUMBER":
        return "los decimales se escriben con punto, como en 2.5"
    if token.value == "}" and previous.value == "{":
        return "una lista entre llaves necesita algún elemento; para una vacía usa su 'inicio'"
    if token.value == "(" and index > 1 and tokens[index - 2].value == "->":
        return "una salida se guarda en un dato, no en un elemento; usa un dato intermedio"
    if token.value == "[" and previous.type == "NAME" and refusal.section == "ALGORITMO":
        return "una llamada no es un valor: recoge su salida con '->'; un elemento se lee con '( )'"
    if token.type == "ES" and refusal.section == "ALGORITMO":
        return "los datos se declaran en 'Datos', antes de 'Algoritmo'"
    if token.type == "FIN" and not refusal.section:
        return "este 'Fin' sobra: no queda nada que cerrar"
    if token.type in ("O_SI", "SI_NO_HACER") and refusal.start == index:
        return f"'{token}' debe ir dentro de un 'si', antes de su 'Fin' y de su 'si no hacer'"
    return None


def _wanted(refusal: Refusal) -> str:
    tokens, index, expected = refusal.tokens, refusal.index, refusal.expected
    section, first, previous = refusal.section, refusal.start, tokens[index - 1]
    if section == "SUBRUTINA":
        return "'Datos'" if "DATOS" in expected else "el nombre de la subrutina"
    if refusal.lacks_section() and ("ES" in expected or "ALGORITMO" in expected):
        return "'Algoritmo', que va antes de las instrucciones"
    if first == index or not section:
        return _EXAMPLES[section]
    if section == "CONFIGURACION":
        if previous.type in ("IMPORTAR", "INTEGRAR"):
            return "el nombre de un archivo entre comillas"
        return "'<-'" if previous.type == "NAME" else "un número o un texto"
    if "ES" in expected:
        return "'es' y el tipo del dato"
    if previous.type == "DE":
        return "'Entrada' o 'Salida'"
    if previous.type in ("ES", "COMO") or (section == "DATOS" and "NUMBER" in expected):
        return "un tipo, como Numero o Texto"
    if "VERDADERO" in expected:
        return "un valor"
    if previous.value in (".", "->"):
        return "un nombre"
    if bracket := _open_bracket(refusal):
        if bracket == "[" and "RSQB" not in expected:
            return "'<-' y un valor, o '->' y un dato"
        if bracket == "[":
            return "'nombre <- valor', 'nombre -> dato' o ']'"
        return f"'{CLOSING_BRACKETS[bracket.value]}'"
    if tokens[first].type in _STARTERS:
        return "'veces'" if tokens[first].type == "REPETIR" else "'hacer'"
    if section == "DATOS":
        return "'de Entrada', 'de Salida', 'Global' u otro dato"
    if any(token.value == "<-" for token in tokens[first:index]):
        return "un operador u otra instrucción"
    return "'<-' para guardar un valor, o '[ ]' para llamar a una subrutina"
