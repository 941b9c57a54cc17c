import random

from lark import Lark, UnexpectedCharacters

from killa.transpiler.syntax.lexer import SinglePassLexer

GRAMMAR = r"""
start: (NAME | TEXT | "if" | "=" | "==")*
NAME: /[a-z]+/
TEXT: /'[^']*'/
NOTE: /#[^\n]*\n?/
%ignore NOTE
%ignore /[ \n]+/
"""


def reader(lexer):
    notes = []
    options = {"keep_all_tokens": True, "lexer_callbacks": {"NOTE": notes.append}}
    parser = Lark(GRAMMAR, parser="lalr", lexer=lexer, **options)

    def read(text):
        notes.clear()
        try:
            tokens = parser.parse(text).children + notes
        except UnexpectedCharacters as error:
            return error.pos_in_stream, error.line, error.column
        return [(t.type, t.value, t.line, t.column, t.end_line, t.end_column) for t in tokens]

    return read


def test_agrees_with_the_basic_lexer():
    ours, basic = reader(SinglePassLexer), reader("basic")
    pieces = ["if", "x", "=", "'", "'a\nb'", "#", " ", "\n", "\n\n", "?"]
    chance = random.Random(1)
    for _ in range(1000):
        text = "".join(chance.choices(pieces, k=chance.randrange(10)))
        assert ours(text) == basic(text), text
