import pytest

from killa.runtime.errors import KillaError
from killa.runtime.kia.constructors import Table
from killa.stdlib.kia.libraries import new_environment


@pytest.fixture
def library():
    return new_environment().globals


@pytest.mark.parametrize(
    ("name", "shown"),
    [
        ("=plain", "plain"),
        ("@" + "d/" * 40 + "x.kia", "..." + ("d/" * 40 + "x.kia")[-56:]),
        ("one\ntwo", '[string "one..."]'),
        ("x" * 50, f'[string "{"x" * 45}..."]'),
    ],
)
def test_chunk_names(library, name, shown):
    function, message = library.load("var = 1", name)
    assert function is None
    assert message.startswith(shown + ":1:")


def test_chunk_sees_only_its_own_environment(library):
    env = Table(seed=4)
    library.load("public var made = global.seed + 1", "=box", "t", env)()
    assert (env["made"], library["made"]) == (5, None)
    env["type"] = lambda *_: "mine"
    assert library.load("return type(1)", "=box", "t", env)() == "mine"


def test_reader_and_modes(library):
    pieces = iter(["ret", "urn ", 7, None])
    assert library.load(lambda: next(pieces))() == 7
    assert library.load("return 1", None, "b") == (
        None,
        "attempt to load a text chunk (mode is 'b')",
    )
    assert library.load("\x1b forged")[0] is None


def test_files(library, write, tmp_path):
    assert library.loadfile(str(write("sum.txt", "var a, b = ...\nreturn a + b")))(1, 2) == 3
    for path in (str(tmp_path / "absent.kia"), str(tmp_path), "zero\0byte"):
        assert library.loadfile(path)[1].startswith(f"cannot open {path}: ")
        with pytest.raises(KillaError, match="cannot open"):
            library.dofile(path)


def test_one_text_is_compiled_once_and_its_chunks_share_nothing(library):
    one, other = (library["load"]("return global.x", None, None, Table(x=x)) for x in (1, 2))
    assert one.__code__ is other.__code__
    assert (one(), other()) == (1, 2)


def test_the_code_of_old_texts_is_dropped(library, monkeypatch):
    monkeypatch.setattr("killa.stdlib.kia.loading._CACHED_CHUNKS", 2)
    codes = [library["load"](f"return {number}").__code__ for number in (1, 2, 1, 3, 1, 2)]
    assert codes[0] is codes[2] is codes[4]
    assert codes[1] is not codes[5]
