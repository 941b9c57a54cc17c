"""Which loops keep their value for a function's callers."""

import pytest

import killa
from killa.loader import module_code

LOOP = "f = function() for i = 1 to 3 i end end\n"


def keeps_value(path):
    return "_result" in killa.transpile(path.read_text(), str(path))


@pytest.mark.parametrize(
    ("other", "expected"),
    [
        ("f()", False),
        ("draw = function() if 1 then f() end end", False),
        ("g = function() return f() end g()", False),
        ("g = function() f() end x = g()", True),
        ("print(f())", True),
        ("f() g = f", True),
        ("f() x = global['f' + '']()", True),
        ("f() g = function(h) h() + 1 end g(global[k])", True),
        ("f() [1].map(global[k])", True),
        ("x = while 1 f() break end", True),
        ("[1].map(function() f() end)", True),
        ("f() if", True),
        ("", True),  # Only Python can be meant to call it.
    ],
)
def test_any_source_of_a_project_may_use_the_value(write, tmp_path, other, expected):
    write("game/ms/loop.ms", LOOP)
    write("game/ms/main.ms", other)
    assert keeps_value(tmp_path / "game/ms/loop.ms") is expected


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        (LOOP + "f()", True),
        ("local " + LOOP + "f()", False),
        ("local " + LOOP + "g = function() f() end", True),
        (LOOP + "draw = function() screen.clear() f() end", False),
    ],
)
def test_python_may_use_the_value_from_a_lone_module(write, tmp_path, script, expected):
    write("lone.ms", script)
    assert keeps_value(tmp_path / "lone.ms") is expected


def test_the_cache_notices_a_new_source(write, tmp_path, monkeypatch):
    monkeypatch.setattr("sys.dont_write_bytecode", False)
    write("game/ms/loop.ms", LOOP)
    write("game/ms/main.ms", "f()")
    path = str(tmp_path / "game/ms/loop.ms")
    before = module_code(path)
    assert module_code(path) == before
    write("game/ms/more/new.ms", "print(f())")
    assert module_code(path) != before


@pytest.mark.parametrize(("name", "expected"), [("constructor", False), ("update", True)])
def test_python_gets_the_last_value_of_all_but_a_constructor(write, tmp_path, name, expected):
    write("game/ms/a.ms", f"C = class {name} = function() n += 1 end end")
    write("game/ms/main.ms", f"o = new C() o.{name}()")
    path = tmp_path / "game/ms/a.ms"
    assert ("return" in killa.transpile(path.read_text(), str(path))) is expected
