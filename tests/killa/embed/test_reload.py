import importlib
import sys

import pytest

import killa

CLASS = """
{declare} Enemy = {{}}
var Class = {reach}
Class.__index = Class
function Class::power() {{ return this.hp * {factor} }}
public function spawn(hp) {{ return setmetatable({{hp: hp}}, Class) }}
public function owns(enemy) {{ return getmetatable(enemy) == Class }}
{end}
"""


@pytest.fixture
def state(tmp_path):
    return killa.State(path=[tmp_path])


@pytest.fixture
def edit(write):
    return lambda text: killa.reload(write("mod.kia", text))


@pytest.fixture
def load(write, state):
    def load(text):
        write("mod.kia", text)
        return state.require("mod")

    return load


@pytest.mark.parametrize("count", [1, 500])
@pytest.mark.parametrize(
    "form",
    [
        {"declare": "var", "reach": "Enemy", "end": ""},
        {"declare": "var", "reach": "Enemy", "end": "return Enemy"},
        {"declare": "public var", "reach": "global.Enemy", "end": ""},
    ],
)
def test_old_objects_get_new_methods(load, edit, state, form, count):
    load(CLASS.format(factor=1, **form))
    enemies = [state.globals.spawn(7) for _ in range(count)]
    for factor in (2, 3):
        edit(CLASS.format(factor=factor, **form))
        enemies.append(state.globals.spawn(7))
        assert {enemy.power(enemy) for enemy in enemies} == {7 * factor}
        assert all(map(state.globals.owns, enemies))


def test_imported_module_and_functions_taken_from_it(write, tmp_path, monkeypatch):
    write("reloaded.kia", "public function tick(a) { return a }")
    monkeypatch.syspath_prepend(tmp_path)
    killa.install()
    try:
        module = importlib.import_module("reloaded")
        tick = module.tick
        for n in (1, 2):
            write(
                "reloaded.kia",
                f"public function tick(a, b) {{ return a + b + {n}, 0 }} return {{n: {n}}}",
            )
            assert killa.reload(module) is module
            assert tick(1, 2) == module.tick(1, 2) == (3 + n, 0)
            assert module.n == n
    finally:
        killa.uninstall()
        del sys.modules["reloaded"]


def test_other_scripts_get_new_code(load, write, state):
    text = "function make() {{ var n = {}; return function() {{ return n }} }} return {{f: make()}}"
    module = load(text.format(1))
    use = state.run('var m = require("mod"); var f = m.f; return function() { return m.f(), f() }')
    write("mod.kia", text.format(2))
    killa.reload(module)
    assert use() == (2, 2)


def test_module_that_is_a_function(load, write, state):
    function = load("return function() { return 1 }")
    for n in (2, 3):
        write("mod.kia", f"return function() {{ return {n} }}")
        killa.reload(function)
        assert function() == state.require("mod")() == n


def test_state_stays_and_settings_change(load, edit, state):
    text = """
    var step, count, seen, waves = {0}, 0, [], {1}
    var Player = {{}}
    var player = setmetatable({{hp: 9}}, Player)
    public var score = 0
    public function tick() {{
        count += step; global.score += 1; player.hp -= 1; seen[$seen] = true
        return count, global.score, player.hp, $seen, $waves
    }}"""
    load(text.format(1, "[1, 2, 3]"))
    assert state.globals.tick() == (1, 1, 8, 1, 3)
    edit(text.format(10, "[4]"))
    assert state.globals.tick() == (11, 2, 7, 2, 1)


def test_deleted_override_uncovers_the_inherited_method(load, edit):
    text = """
    var Base = {{}}; function Base.name() {{ return "base" }}
    var Bat = setmetatable({{}}, {{__index: Base}}); Bat.__index = Bat
    {} return Bat"""
    bat = load(text.format('function Bat.name() { return "bat" }'))
    edit(text.format(""))
    assert bat["name"]() == "base"


def test_running_coroutine_keeps_its_private_functions(load, edit):
    module = load("""
    var M = {}
    function twice(n) { return n * 2 }
    function M.name() { return "old" }
    M.twice = twice
    M.next = coroutine.wrap(function() {
        while (true) { coroutine.yield(M.name() .. twice(2) + 1) }
    })
    return M""")
    step = module.next
    assert step() == "old5"
    edit("""
    var M = {}
    function twice() { return {}, {} }
    function M.name() { return "new" }
    M.twice = twice
    return M""")
    assert step() == "new5"


@pytest.mark.parametrize(
    ("ending", "error"), [("var = 1", killa.KillaSyntaxError), ('error("no")', killa.KillaError)]
)
def test_failure_changes_nothing(load, edit, state, ending, error):
    load("public var hp = 1; public var bag = [1]; public function f() { return math.abs(-1) }")
    with pytest.raises(error):
        edit(
            "global.bag[1] = 2; public var hp = 2; public var extra = 1; global.math.abs = null;"
            "public function f() { return 2 } " + ending
        )
    names = state.globals
    assert (names.hp, list(names.bag), names.extra, names.f()) == (1, [1], None, 1)
    edit("public function f() { return 3 }")
    assert names.f() == 3


@pytest.mark.parametrize("target", [sys, "absent.kia", 3, None])
def test_only_scripts_reload(target):
    with pytest.raises(ValueError, match="not a loaded Killa script"):
        killa.reload(target)


def test_watcher(load, write, capsys):
    module = load("return {speed: 1}")
    watcher = killa.Watcher()
    assert watcher.poll() == []
    path = write("mod.kia", "return {speed: }")
    assert watcher.poll() == watcher.poll() == []
    assert capsys.readouterr().err.count("mod.kia:1:16:") == 1
    path.unlink()
    assert watcher.poll() == []
    write("mod.kia", "return {speed: 20}")
    assert watcher.poll() == [str(path)]
    assert module.speed == 20


def test_error_level_skips_the_old_function(load, edit, state):
    load("public function f() { }")
    call = state.run("var f = global.f; return function() { f(); return 1 }", "user.kia")
    edit('public function f() { error("bad call", 2) }')
    with pytest.raises(killa.KillaError, match="user.kia:1: bad call"):
        call()


def test_main_script_reloads_by_path(run, write):
    write(
        "main.kia",
        """public function version() { return 1 }
        if (!global.started) {
            public var started = true
            var held = [global.version]
            var file = io.open("main.kia", "w")
            file::write("public function version() { return 2 }")
            file::close()
            require("python:killa").reload("main.kia")
            print(held[0]())
        }""",
    )
    assert run("killa", "main.kia").stdout == b"2\n"
