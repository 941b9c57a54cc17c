import pytest

import killa
from killa.transpiler.diagnostics import render
from killa.transpiler.languages import LANGUAGES
from killa.transpiler.source import Source, Span
from killa.transpiler.syntax.grammar import one_of, unexpected_character
from killa.transpiler.wording import WORDING, Wording

# Lua's table has only the entries for Killa's scopes, which no other language uses.
LUAS = vars(type(LANGUAGES[".lua"].wording))
ENTRIES = {name for name in vars(Wording) if not name.startswith("_") and name not in LUAS}
TRANSLATED = [s for s in LANGUAGES if LANGUAGES[s].wording is not WORDING and s != ".lua"]


@pytest.mark.parametrize("suffix", TRANSLATED)
def test_another_table_has_every_entry_with_its_details(suffix):
    table = vars(type(LANGUAGES[suffix].wording))
    for name in ENTRIES:
        assert table[name].count("{") == getattr(WORDING, name).count("{"), name


def test_the_shared_stages_use_the_languages_table():
    source = Source("x", "a.zl")
    assert render(source.error("m", Span(1, 0, 1, 1)), True).startswith("a.zl:1:1: aviso: m")
    assert one_of("abc", source.wording) == "a, b o c"
    assert unexpected_character("\u2212", source.wording).endswith("; escribe '-'")
    with pytest.raises(killa.KillaSyntaxError, match="a.zl:1:2: el byte 0xff no es válido"):
        killa.transpile(b"a\xff", "a.zl", encoding="utf-8")
