import pytest

import killa


@pytest.fixture
def state(tmp_path):
    return lambda **options: killa.State(path=[tmp_path], **options)


def test_the_callers_language_wins(state, write):
    write("twin.kia", 'return "killa"')
    write("twin.lua", 'return "lua"')
    write("asks.lua", 'return require("twin")')
    assert state().run('return require("twin") .. require("asks")') == "killalua"
    assert state(language="lua").require("twin") == "lua"


def test_it_wins_among_transpiled_files_too(state, write):
    write("twin.py", killa.transpile('return "killa"', "twin.kia"))
    write("twin.lua.py", killa.transpile('return "lua"', "twin.lua"))
    write("lone.py", killa.transpile("return _VERSION", "lone.lua"))
    assert state().run('return require("twin") .. require("lone")') == "killaLua 5.2"
    assert state(language="lua").require("twin") == "lua"


def test_a_lua_package_finds_its_parts_on_killas_path(state, write):
    write("shapes/init.lua", 'return require(... .. ".circle")')
    write("shapes/circle.lua", 'module(..., package.seeall); sides = select("#", unpack {1})')
    assert state().run('return require("shapes").sides') == 1


def test_a_lua_module_does_not_find_itself_under_a_shorter_name(state, write):
    write("lib/lpeg.lua", 'return (pcall(require, "lpeg"))')
    write("lib/bit.lua", 'return require("bit").bxor(5, 1)')
    write("main.lua", 'return tostring(require("lib.lpeg")) .. require("lib.bit")')
    assert state(language="lua").require("main") == "false4"


def test_require_is_the_only_level_between_a_module_and_its_user(state, write):
    write("strict.lua", 'error(debug.getinfo(2, "n").name .. " refused", 3)')
    with pytest.raises(killa.KillaError, match=r"^user.lua:2: require refused$"):
        state().run('local before = 1\nlocal strict = require("strict")', "user.lua")


def test_clearing_package_loaded_runs_a_module_again(state, write):
    write("count.lua", "runs = (runs or 0) + 1; return runs")
    again = 'global.package.loaded.count = null; return require("count")'
    world = state()
    assert [world.require("count"), world.require("count"), world.run(again)] == [1, 1, 2]


def test_a_file_name_picks_the_language_of_run_and_dofile(state, write):
    world = state(globals={"level": 2})
    assert world.run("bonus = level ~= nil and ('ab'):sub(1, 1); return bonus", "a.lua") == "a"
    assert world.globals.bonus == "a"
    world.globals.path = str(write("data.lua", "return #{1, 2, n = 3}"))
    assert world.run("return dofile(global.path)") == 2


def test_what_a_host_withholds_stays_away_from_the_other_language(state):
    probe = "return os == nil and io == nil and debug == nil and not pcall(require, 'debug')"
    world = state(libraries=["string", "debug"], globals={"print": len})
    del world.globals.debug
    assert world.run(probe, "a.lua") is True
    assert world.run("return print('abc')", "a.lua") == 3


def test_a_state_is_in_killa_or_in_lua():
    with pytest.raises(ValueError, match="'killa' or 'lua'"):
        killa.State(language="zl")


@pytest.mark.parametrize(
    ("call", "expected"),
    [
        ("table.rebase({'a', nil, 'c', n = 3, [-1] = 'm'})", {0: "a", 2: "c", "n": 3, -1: "m"}),
        ("table.rebase({[0] = 'a', 'b'}, 1)", {1: "a", 2: "b"}),
        ("table.rebase(table.rebase({'a'}))", {1: "a"}),
    ],
)
def test_rebase_moves_only_positions(call, expected):
    found = {}
    world = killa.State(language="lua", globals={"found": found})
    world.run(f"for key, value in pairs({call}) do found[key] = value end")
    assert found == expected


@pytest.mark.parametrize(
    ("call", "problem"),
    [("table.rebase({}, 2)", "0 or 1 expected"), ("table.rebase({[0] = 1})", "at 0 already")],
)
def test_rebase_refuses_what_would_lose_an_item(call, problem):
    with pytest.raises(killa.KillaError, match=problem):
        killa.State(language="lua").run(call)
