import os
import sys

import pytest

from killa import KillaSyntaxError
from killa.loader.cache import CacheEntry
from killa.runtime.script_size import MAX_BYTES
from killa.transpiler.neighbours import identity, read_neighbour
from killa.transpiler.source import Source, Span

PLACE = Span(2, 3, 2, 4)


@pytest.fixture
def main(write):
    return Source("\n\n", str(write("game/main.cst", "\n\n")), "cp437")


def test_a_path_starts_at_the_file_that_names_it(main, write, tmp_path):
    write("lib/a.cst", "\n\n")
    write("lib/b.cst", "").write_bytes("año\r\n".encode("cp437"))
    inner = read_neighbour(read_neighbour(main, "../lib/a.cst", PLACE), "b.cst", PLACE)
    assert (inner.filename, inner.text) == (str(tmp_path / "lib" / "b.cst"), "año\n")
    assert list(main.dependencies) == ["../lib/a.cst", "../lib/b.cst"]
    assert identity(read_neighbour(inner, "../game/main.cst", PLACE)) == identity(main)


@pytest.mark.parametrize("name", ["absent.cst", "", ".", "a\0", "\ud800", "x" * 5000, "pipe"])
def test_what_is_no_file_is_refused_where_it_is_named(main, tmp_path, name):
    if hasattr(os, "mkfifo"):
        os.mkfifo(tmp_path / "game" / "pipe")
    with pytest.raises(KillaSyntaxError, match="main.cst:2:4: cannot open"):
        read_neighbour(main, name, PLACE)


def test_the_size_limit_holds(main, write):
    write("game/big.cst", " " * (MAX_BYTES + 1))
    with pytest.raises(KillaSyntaxError, match="big.cst:1:1: this script is too large"):
        read_neighbour(main, "big.cst", PLACE)


def test_the_cache_follows_a_dependency(main, write, monkeypatch):
    monkeypatch.setattr(sys, "dont_write_bytecode", False)
    library = write("lib/a.cst", "one")
    read_neighbour(main, "../lib/a.cst", PLACE)
    entry = CacheEntry(main.filename, b"", "base0")
    entry.store(compile("1", main.filename, "eval"), main.dependencies)
    assert entry.load() is not None
    library.write_text("two")
    assert entry.load() is None
    library.unlink()
    assert entry.load() is None
