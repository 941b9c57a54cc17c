import gc

import pytest

import killa


@pytest.fixture
def lua():
    return killa.State(language="lua")


def test_a_function_from_another_file_takes_an_environment(lua):
    lua.run("function greet() return print(name) end", "other.lua")
    lua.run("setfenv(greet, {name = 'x', print = function(text) shown = text end})()")
    assert lua.globals.shown == "x"


def test_an_error_gives_the_callers_their_globals_back(lua):
    source = """
    x = "global"
    local function fails() local error = error; setfenv(1, {x = "own"}); error(x, 0) end
    return select(2, pcall(fails)) .. x
    """
    assert lua.run(source) == "ownglobal"


def test_environments_that_are_replaced_do_not_pile_up(lua):
    lua.run("function make() return function() return x end end")
    variables = {}
    lua.globals.note = lambda function: variables.update(found=function.__globals__)
    lua.run("note(make)")
    lua.run("for i = 1, 100 do setfenv(make, {}) end")
    gc.collect()
    assert len([name for name in variables["found"] if "@" in name]) == 1


@pytest.mark.parametrize(
    ("call", "problem"),
    [
        ("setfenv(1)", "table expected, got no value"),
        ("setfenv(0, {})", "cannot change environment"),
        ("getfenv(-1)", "level must be non-negative"),
        ("getfenv(1000)", "invalid level"),
    ],
)
def test_a_bad_target_is_refused(lua, call, problem):
    with pytest.raises(killa.KillaError, match=problem):
        lua.run(call)
