import gc
import weakref

import pytest

import killa


def test_base_1_applies_to_the_language_and_the_library():
    state = killa.State(base=1)
    assert state.run('var t = ["a", "b"]; return t[1], $t, string.sub("xyz", 1, 1)') == (
        "a",
        2,
        "x",
    )


def test_results_take_pythons_forms():
    state = killa.State()
    assert state.run("") is None
    assert [type(value) for value in state.run('return 6 / 2, 0.5, 1 .. ""')] == [int, float, str]


def test_a_function_takes_missing_surplus_and_keyword_arguments():
    state = killa.State()
    pair = state.run("return function(a, b) { return a, b }")
    assert pair(1) == (1, None)
    assert pair(1, 2, 3) == (1, 2)
    assert pair(b=2) == (None, 2)
    assert state.run('return function(...) { return select("#", ...) }')(1, None) == 2


def test_a_hosts_numeric_string_is_coerced():
    state = killa.State(globals={"n": "4"})
    assert state.run("return global.n + 1, function(s) { return s - 1 }")[1]("10") == 9


def test_a_function_handed_back_gives_several_results():
    state = killa.State()
    two = state.run("return function() { return 1, 2 }")
    assert state.run("return function(f) { var a, b = f(); return a + b }")(two) == 3


def test_a_fault_arrives_in_killas_words():
    read = killa.State().run("return function(t) {\n return t.hp }")
    with pytest.raises(killa.KillaError, match=r"<script>:2: attempt to index local 't'"):
        read()


def test_globals_go_both_ways():
    state = killa.State(globals={"speed": 2})
    state.run("public var doubled = global.speed * 2")
    state.globals.speed = 5
    assert (state.globals["doubled"], state.globals.speed, state.globals.absent) == (4, 5, None)
    assert "doubled" in state.globals


def test_require_searches_the_path(write, tmp_path):
    write("mods/orc.kia", "return { hp: 7 }")
    assert killa.State(path=[tmp_path / "mods"]).require("orc").hp == 7


def test_a_finished_script_is_freed():
    state = killa.State()
    table = weakref.ref(state.run("var t = {}; math.floor(1); return t"))
    gc.collect()
    assert table() is None
