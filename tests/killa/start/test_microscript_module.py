"""How `.ms` files are run, imported, required and reloaded."""

import importlib
import signal
import subprocess
import sys
from types import SimpleNamespace

import pytest

import killa


@pytest.fixture
def load(write, tmp_path, monkeypatch):
    def load(source):
        write("rules.ms", source)
        return importlib.import_module("rules")

    monkeypatch.syspath_prepend(tmp_path)
    killa.install()
    yield load
    killa.uninstall()
    sys.modules.pop("rules", None)


def test_attributes_are_the_live_globals(load):
    rules = load("local hidden = 1 score = 4 / 2 add = function(n) score += n end")
    assert type(rules.score) is int
    rules.score = 10
    assert (rules.add(5), rules.score) == (15, 15)
    assert rules.__all__ == ["add", "score"]
    assert not hasattr(rules, "hidden")


def test_lists_and_objects_are_live(load):
    rules = load("""
        Foe = class hit = function(n) hp -= n end end
        foes = [new Foe]
        same = function(foe) foe == foes[0] end""")
    [foe] = rules.foes
    foe.hp = 5
    assert (foe.hit(2), foe["hp"], list(foe), rules.same(foe)) == (3, 3, ["class", "hp"], 1)
    foe.peers = rules.foes
    assert repr(foe) == "object(hp=3, peers=[...])"
    rules.foes[:] = (None, True, [1.0])
    assert rules.foes == [0, 1, [1]]


def test_a_script_uses_pythons_objects(load):
    rules = load("""
        push = function(body, way) body.at.x += way.length
          body.tell(body.at.x / 1, body.no) body end
        count = function(stock) for key in stock stock[key] += 1 end end""")
    told = []
    body = SimpleNamespace(at=SimpleNamespace(x=1), tell=lambda *values: told.extend(values))
    assert rules.push(body, (7, 8)) is body
    assert (body.at.x, repr(told)) == (3, "[3, 0]")
    stock = {"a": 1, 2: 2}
    rules.count(stock)
    assert stock == {"a": 2, 2: 3}


def test_a_host_function_raises_through_the_script(load):
    with pytest.raises(ZeroDivisionError):
        load("call = function(f) f() end").call(lambda: 1 / 0)


def test_the_host_drives_the_threads(load):
    rules = load("step = 0 do step = 1 sleep 1 second step = 2 end")
    assert rules.step == 0
    assert (killa.run_threads(rules, 0), rules.step) == (True, 1)
    assert (killa.run_threads(rules, 1), rules.step) == (False, 2)


def test_reload_gives_old_objects_new_methods(load, write):
    rules = load("Foe = class say = function() 1 end end foe = new Foe")
    watcher = killa.Watcher()
    path = write("rules.ms", "Foe = class say = function() 22 end end")
    assert watcher.poll() == [str(path)]
    assert rules.foe.say() == 22
    write("rules.ms", "Foe = class say = ")
    with pytest.raises(killa.KillaSyntaxError):
        killa.reload(rules)
    assert rules.foe.say() == 22


RULES = """
calls = 0
total = function(items, bonus, f)
  calls += 1
  for item in items bonus.sum += f(item) end
  return [bonus.sum, "done"]
end"""
MAIN = """
var rules = require("rules")
var bonus = { sum: 1 }
var result = rules.total([1, 2], bonus, function(n) { return n * 10 })
print(result[0], result[1], $result, bonus.sum, rules.calls)"""


@pytest.mark.parametrize("command", [("killa", "game/main.kia"), ("python", "out/main.py")])
def test_killa_requires_a_module(run, write, command):
    write("game/rules.ms", RULES)
    write("game/main.kia", MAIN)
    run("transpile", "game", "-o", "out")
    result = run(*command)
    assert (result.stdout + result.stderr).split() == [b"31", b"done", b"2", b"31", b"1"]


@pytest.mark.parametrize("names", ["rules, main", "main, rules"])
def test_import_and_require_share_a_module(run, write, names):
    write("rules.ms", RULES)
    write("main.kia", MAIN)
    program = f"import killa; killa.install(); import {names}; exit(rules.calls + 2)"
    result = run("python", "-c", program)
    assert (result.returncode, result.stderr) == (3, b"")


def test_a_state_has_its_own_instance(load, tmp_path):
    load("n = 1").n = 2
    assert killa.State(path=[tmp_path]).run('return require("rules").n') == 1


def test_require_reports_a_syntax_error(write, tmp_path):
    write("rules.ms", "x = )")
    with pytest.raises(killa.KillaError, match=r"rules\.ms:1:5"):
        killa.State(path=[tmp_path]).require("rules")


@pytest.mark.skipif(sys.platform == "win32", reason="needs signals")
@pytest.mark.parametrize("ending", ["interrupt", "close"])
def test_an_endless_script_ends_quietly(write, ending):
    command = [sys.executable, "-m", "killa", write("beat.ms", "every 1 do print(1) end")]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert process.stdout.readline() == b"1\n"
        if ending == "interrupt":
            process.send_signal(signal.SIGINT)
        else:
            process.stdout.close()
        assert process.stderr.read() == b""


@pytest.mark.parametrize("command", [("killa", "run", "dot.ms"), ("python", "dot.py")])
def test_a_file_that_draws_plays_as_a_game(run, write, command):
    pytest.importorskip("pygame")
    write("dot.ms", "update = function() n += 1 end draw = function() screen.clear() print(n) end")
    run("transpile", "dot.ms", "-o", "dot.py")
    result = run(*command, "--headless", "--frames", "2")
    assert (result.stdout + result.stderr).split() == [b"1", b"2"]


@pytest.mark.parametrize(
    "source",
    [
        'screen = ["a"] draw = function() print(screen[0]) end draw()',
        'o = object screen = "a" end draw = function() print(o.screen or "screen") end draw()',
    ],
)
def test_a_file_with_its_own_screen_is_no_game(run, write, source):
    write("text.ms", source)
    assert run("killa", "run", "text.ms").stdout == b"a\n"
