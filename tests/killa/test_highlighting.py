from pathlib import Path

import pytest
from pygments.token import Comment, Error, Keyword, Name, Number, Operator, String

from killa.highlighting import KillaLexer

EXAMPLES = Path(__file__).parents[2] / "examples"


@pytest.mark.parametrize(
    ("source", "kind", "text"),
    [
        ("#!/usr/bin/env killa\n", Comment.Hashbang, "#!/usr/bin/env killa"),
        ("a /* b\n// c */ d", Comment.Multiline, "/* b\n// c */"),
        ('x = """a "b"\n\\"""', String.Heredoc, '"""a "b"\n\\"""'),
        (r"'// \x41'", String.Escape, r"\x41"),
        ('"unfinished\nreturn', Keyword, "return"),
        ("0xA.8p1", Number.Hex, "0xA.8p1"),
        ("1_000.5e-3", Number, "1_000.5e-3"),
        ("function a.b::c() {}", Name.Function, "a.b::c"),
        ("enemy.type", Name.Attribute, "type"),
        ("a..type(b)", Name.Builtin, "type"),
        ("format = 1", Name, "format"),
        ("a ..= $b", Operator, "..="),
        ("new Bat()", Keyword, "new"),
        ("t.new", Name.Attribute, "new"),
        ("class Bat extends Enemy { }", Name.Class, "Enemy"),
        ("`a ${ {b: 1}.b + 2 } c`", Number, "2"),
        ("`a ${ {b: 1}.b + 2 } c`", String, " c"),
        ('import { a as b } from "m"', Keyword.Namespace, "from"),
        ("var from = export(macro)", Name, "export"),
        ("export const A = 1", Keyword.Declaration, "export"),
    ],
)
def test_token(source, kind, text):
    assert (kind, text) in KillaLexer().get_tokens(source)


def test_every_character_of_the_examples_is_known():
    scripts = list(EXAMPLES.rglob("*.kia"))
    assert scripts
    for script in scripts:
        tokens = KillaLexer().get_tokens(script.read_text(encoding="utf-8"))
        assert [text for kind, text in tokens if kind is Error] == [], script
