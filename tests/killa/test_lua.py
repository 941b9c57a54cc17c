"""Lua files by each route to a script: the commands, `import`, reloading and pdb."""

import re
import sys

import killa


def text(result):
    return (result.stdout + result.stderr).decode()


def test_the_prompt_keeps_globals_and_not_locals(run):
    entries = b"x = 3\nif x then\nprint(x + 1)\nend\nlocal y = 2\ny\n=#[[a\nb]]\nx = = 1\n"
    lines = re.sub(">+ ", "", text(run("killa", "--lua", "-i", input=entries))).splitlines()
    assert lines[0].startswith("Lua 5.2 on Python")
    assert lines[1:4] == ["4", "nil", "3"]
    assert "stdin:1:5: unexpected symbol near '='" in lines


def test_the_code_around_a_lua_script_is_lua(run, write):
    write("lib/tool.lua", "return 'tool'")
    write("main.lua", "print(first, second, tool, ...)")
    variables = {"LUA_INIT": "first = #'a'", "LUA_PATH": "lib/?.lua;;"}
    result = run("killa", "-e", "second = 1 ~= 2", "-l", "tool", "main.lua", "a", env=variables)
    assert text(result) == "1\ttrue\ttool\ta\n"


def test_a_script_can_start_its_interpreter_again(run, write):
    write("tool", "#!/usr/bin/env lua\nos.execute(('%q -e \"print(nil)\"'):format(arg[-1]))")
    assert text(run("killa-lua", "tool")) == text(run("killa", "run", "--lua", "tool")) == "nil\n"


def test_an_uncaught_error_has_luas_words_and_lines(run, write):
    write("main.lua", "local t = {}\nlocal function f()\n  return t.x + 1\nend\nf()\n")
    assert run("transpile", "main.lua", "-o", "out.py").returncode == 0
    for result in (run("killa", "main.lua"), run(sys.executable, "out.py")):
        message = "main.lua:3: attempt to perform arithmetic on field 'x' (a nil value)\n"
        assert (result.returncode, text(result)[: len(message)]) == (1, message)


def test_import_and_require_share_a_script_across_languages(run, write):
    write("bag.lua", "weight = 2; return {items = require(... .. '_items')}")
    write("bag_items.lua", "print('once'); return {'rope'}")
    write("hero.kia", 'public var load = require("bag").items[1] .. global.weight')
    host = (
        "import killa; killa.install(); import bag, bag_items, hero; print(bag.weight, hero.load)"
    )
    assert text(run(sys.executable, "-c", host)) == "once\n2 rope2\n"


def test_a_reload_reaches_objects_that_exist(write, tmp_path):
    source = "local M = {}; M.__index = M; function M:speak() return %s end; return M"
    path = write("pet.lua", source % "'woof'")
    state = killa.State(path=[tmp_path], language="lua")
    state.run("rex = setmetatable({}, require('pet'))")
    write("pet.lua", source % "type(nil)")
    killa.reload(path)
    assert state.run("return rex:speak()") == "nil"


def test_pdb_stops_on_a_lua_line(run, write):
    write("enemy.lua", "function hit(amount)\n  local left = 10 - amount\n  return left\nend\n")
    write("game.py", "import killa\nkilla.install()\nimport enemy\nenemy.hit(3)\n")
    commands = b"break enemy.lua:3\ncontinue\np left\nquit\n"
    output = text(run(sys.executable, "-m", "killa.debugging", "game.py", input=commands))
    assert "enemy.lua(3)hit()\n-> return left\n(Pdb) 7\n" in output
