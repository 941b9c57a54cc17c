import pytest

import killa

FEW = ["string", "table", "math"]


@pytest.mark.parametrize("libraries", [FEW, [*FEW, "package", "debug", "coroutine"]])
@pytest.mark.parametrize(
    "expression",
    [
        "global.io || global.os || global.loadfile || global.dofile",
        'require("io")',
        'require("os")',
        'require("python:os")',
        "global.package.loaded.io || global.package.loaded.os",
        'load("return global.os")()',
        "load(\"return require('python:os')\")()",
        "global.debug.getregistry()._LOADED.io",
        "global.print.__globals__",
        'global.print["__globals__"]',
        '("x").__class__',
        '("x")::encode()',
        "({}).__class__",
        "global.host.__class__",
        'global.host["__class__"]',
        "global.host::__reduce__()",
    ],
)
def test_what_is_left_out_cannot_be_reached(libraries, expression):
    state = killa.State(libraries=libraries, globals={"host": Exception()})
    worked, value = state.run(f"return pcall(function() {{ var v = {expression}; return v }})")
    assert not worked or value is None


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
