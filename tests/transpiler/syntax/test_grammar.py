import pytest
from lark import Lark, Transformer

from killa.transpiler.syntax import grammar

SUMS = 'start: item ("+" item)*\n?item: NUMBER | "(" start ")"\nNUMBER: /[0-9]+/\n'


class Total(Transformer):
    def start(self, items):
        return sum(map(int, items))


@pytest.fixture
def path(tmp_path):
    path = tmp_path / "sums.lark"
    path.write_text(SUMS)
    return path


def total(path, text):
    return grammar.load_parser(path, Total()).parse(text)


def test_second_load_reads_the_cache(path, monkeypatch):
    assert total(path, "1+2") == 3
    monkeypatch.delattr(Lark, "__init__")
    assert total(path, "1+(2+3)") == 6


def test_changed_grammar_is_rebuilt(path):
    total(path, "1")
    path.write_text(SUMS.replace('"+"', '"&"'))
    assert total(path, "1&2") == 3


@pytest.mark.parametrize("kept", [0, 10, 200])
def test_damaged_cache_is_replaced(path, kept):
    total(path, "1")
    (cache,) = (path.parent / "__pycache__").iterdir()
    cache.write_bytes(cache.read_bytes()[:kept])
    assert total(path, "1+2") == 3
    assert cache.stat().st_size > kept
    assert list(cache.parent.iterdir()) == [cache]


def test_read_only_install_uses_the_cache_of_the_user(path, monkeypatch):
    monkeypatch.setattr("platformdirs.user_cache_path", lambda *_, **__: path.parent / "a" / "b")
    (path.parent / "__pycache__").write_text("not a folder")
    assert total(path, "1+2") == 3
    monkeypatch.delattr(Lark, "__init__")
    assert total(path, "1+3") == 4


def test_no_cache_can_be_written(path, monkeypatch):
    monkeypatch.setattr("platformdirs.user_cache_path", lambda *_, **__: path / "cache")
    (path.parent / "__pycache__").write_text("not a folder")
    assert total(path, "1+2") == 3


@pytest.mark.parametrize(
    ("character", "words"),
    [
        ("\u201c", "(left double quotation mark); a string goes in straight quotes"),
        ("\xa0", "U+00A0 (no-break space); write an ordinary space"),
        ("\u200b", "(zero width space); it is invisible"),
        ("\u2013", "(en dash); write '-'"),
        ("\uff08", "write '('"),
        ("\xf1", "only ASCII letters"),
        ("\udce9", "byte 0xE9"),
    ],
)
def test_strange_characters_are_named(character, words):
    assert words in grammar.unexpected_character(character)
