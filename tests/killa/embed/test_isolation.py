import pytest

import killa

FEW = ["string", "table", "math"]
MORE = [*FEW, "package", "debug", "coroutine"]
NO_PYTHON = "this state does not have the 'python' library"


def evaluate(expression, libraries):
    """Whether `expression` ran, and its value or its error."""
    state = killa.State(libraries=libraries, globals={"host": Exception()})
    return state.run(f"return pcall(function() {{ var v = {expression}; return v }})")


def assert_withheld(outcome, refusal):
    """With no `refusal` the value must be null; otherwise the error must hold those words."""
    worked, value = outcome
    if refusal is None:
        assert (worked, value) == (True, None)
    else:
        assert not worked and refusal in value


@pytest.mark.parametrize("libraries", [FEW, MORE], ids=["few", "more"])
@pytest.mark.parametrize(
    ("expression", "refusal"),
    [
        ("global.io", None),
        ("global.os", None),
        ("global.loadfile", None),
        ("global.dofile", None),
        ("global.python", None),
        ('load("return global.os")()', None),
        ('require("io")', "module 'io' not found"),
        ('require("os")', "module 'os' not found"),
        ('require("python:os")', NO_PYTHON),
        ("load(\"return require('python:os')\")()", NO_PYTHON),
        ("global.host.__class__", "'__class__' without the python library"),
        ("global.host::__reduce__()", "'__reduce__' without the python library"),
    ],
)
def test_what_is_left_out_cannot_be_reached(libraries, expression, refusal):
    worked, value = evaluate(expression, libraries=None)
    assert worked and value is not None
    assert_withheld(evaluate(expression, libraries), refusal)


@pytest.mark.parametrize(
    "expression",
    [
        "global.package.loaded.io",
        "global.package.loaded.os",
        "global.package.searchpath",
        "global.debug.getregistry()._LOADED.io",
    ],
)
def test_package_and_debug_do_not_hold_what_is_left_out(expression):
    worked, value = evaluate(expression, libraries=None)
    assert worked and value is not None
    assert evaluate(expression, MORE) == (True, None)


@pytest.mark.parametrize("libraries", [FEW, None], ids=["few", "all"])
@pytest.mark.parametrize(
    ("expression", "refusal"),
    [
        ("global.print.__globals__", "attempt to index global 'print' (a function value)"),
        ('global.print["__globals__"]', "attempt to index global 'print' (a function value)"),
        ('("x").__class__', None),
        ('("x")::encode()', "attempt to call method 'encode' (a null value)"),
        ("({}).__class__", None),
        ('global.host["__class__"]', "'Exception' object is not subscriptable"),
    ],
)
def test_python_attributes_that_no_library_opens(libraries, expression, refusal):
    assert_withheld(evaluate(expression, libraries), refusal)


def test_a_few_libraries_still_load_and_require(write, tmp_path):
    write("mods/orc.kia", 'return { hp: require("stats").hp }')
    write("mods/stats.kia", "return { hp: 7 }")
    state = killa.State(libraries=FEW, path=[tmp_path / "mods"])
    assert state.require("orc").hp == 7
    assert state.run('return load("return 2")(), global.package') == (2, None)


def test_without_io_require_stays_on_the_path(write, tmp_path, monkeypatch):
    write("secret.kia", "return 1")
    monkeypatch.chdir(tmp_path)
    state = killa.State(libraries=["package"], path=[tmp_path / "mods"])
    with pytest.raises(killa.KillaError, match="not found"):
        state.run('global.package.path = "./?.kia"; require("secret")')


@pytest.mark.parametrize(
    ("change", "probe"),
    [
        ("global.string.upper = global.string.lower", '("a")::upper()'),
        ('getmetatable("").__index = {}', '("a")::upper()'),
        ("global.debug.setmetatable(1, {})", "getmetatable(1)"),
        ("getmetatable(global.io.stdout).mark = 1", "global.io.stdout.mark"),
        ("math.randomseed(5); math.random()", "math.random()"),
        ('collectgarbage("stop")', 'collectgarbage("isrunning")'),
        ('collectgarbage("setpause", 5)', 'collectgarbage("setpause", 200)'),
        (
            "var f = global.string.len; f.mark = 1",
            "pcall(function() { var f = global.string.len; f = f.mark })",
        ),
        ("global.package.loaded.mark = 1", "global.package.loaded.mark"),
    ],
)
def test_a_change_stays_in_its_state(change, probe):
    expected = killa.State().run(f"return {probe}")
    other = killa.State()
    killa.State().run(f"pcall(function() {{ {change} }})")
    assert other.run(f"return {probe}") == expected


def test_a_dumped_function_loads_only_in_its_state():
    image = killa.State().run("return string.dump(function() { return global.os })")
    assert killa.State(globals={"image": image}).run("return load(global.image)")[0] is None
