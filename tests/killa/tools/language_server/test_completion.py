import pytest
from lsprotocol import types

CLASSES = """class Enemy {
    static var count = 0
    var hp = 1
    private var secret
    protected var mood
    function new(x, speed = 2) {}
    function hurt(amount: number): boolean { return true }
}
"""
TABLES = """var Bat = {}
Bat.__index = Bat
function Bat.create(x) {
    var bat = setmetatable({ x: x }, Bat)
    bat.wings = 2
    return bat
}
function Bat::fly(to_x, to_y) { this.height = 1 }
"""
LUA_TABLES = """local Bat = {}
function Bat:new() self.__index = self; return setmetatable({x = 1}, self) end
function Bat:fly(to_x) end
"""
MEMBERS = {
    "record": ("var p = { x: 1, y: { z: 2 } }\np.w = 3\np.‸", "w x y"),
    "nested": ("var p = { y: { z: 2 } }\nprint(p.y.‸", "z"),
    "half a word": ("var p = { xs: 1 }\nif (p.x‸) {\n}", "xs"),
    "item": ("var all = []\nall[$all] = { hp: 1 }\nfor each (var e in all) {\n    e.‸\n}", "hp"),
    "argument": ("function draw(e) {\n    e.‸\n}\ndraw({ hp: 1 })", "hp"),
    "annotation": ("function draw(e: { hp: int }[]) {\n    e[0].‸", "hp"),
    "instance": (CLASSES + "new Enemy(1).‸", "hp hurt"),
    "static": (CLASSES + "Enemy.‸", "count"),
    "typed": (CLASSES + "function f(e: Enemy?) { e::‸ }", "hurt"),
    "this": (
        CLASSES + "class Bat extends Enemy {\n function f() {\n  this.‸\n }\n}",
        "f hp hurt mood",
    ),
    "super": (CLASSES + "class Bat extends Enemy {\n function f() { super.‸ }\n}", "hp hurt mood"),
    "metatable": (TABLES + "var b = Bat.create(1)\nb.‸", "__index create fly height wings x"),
    "methods": (TABLES + "Bat.create(1)::‸", "create fly"),
    "global": ("public var score = { best: 0 }\nglobal.score.‸", "best"),
    "in a template": ("var p = { x: 1 }\nprint(`at ${p.‸}`)", "x"),
    "in a comment": ("var p = { x: 1 }\n// p.‸", ""),
    "in a string": ('var p = { x: 1 }\nprint("p.‸")', ""),
    "in an open string": ('var p = { x: 1 }\nprint("p.‸', ""),
}


@pytest.mark.parametrize(("text", "expected"), MEMBERS.values(), ids=MEMBERS)
def test_members(editor, text, expected):
    assert editor.type(text).completions() == set(expected.split())


@pytest.mark.parametrize(
    ("name", "text", "present", "absent"),
    [
        ("a.kia", "love.graphics.‸", "rectangle", "graphics"),
        ("a.kia", "var g = global.love.graphics\ng.newImage('a')::‸", "getWidth", "rectangle"),
        ("a.kia", "var s = 'a' .. 1\ns::‸", "upper", "floor"),
        ("a.kia", "function f(w: World) { w::‸ }", "getBodies", "getWidth"),
        ("a.lua", "math.‸", "floor", "print"),
        ("a.lua", LUA_TABLES + "local b = Bat:new()\nb:‸", "fly", "x"),
        ("a.lua", LUA_TABLES + "function Bat:land()\n  self.‸\nend", "x", "to_x"),
        ("a.lua", "Bat = Class{}\nfunction Bat:init() self.hp = 1 end\nBat(1).‸", "hp", "x"),
        ("a.kia", "var a\nfunction f(b) {\n    var c\n    ‸\n    var d\n}", "a b c f math", "d"),
        ("a.kia", "function f(b) { var c }\n‸", "f while print", "b c"),
        ("a.kia", "var = 1\nfunction f(b) {\n    if (b) {\n        var c\n        ‸", "b c", "d"),
        ("a.kia", "switch (1) {\ncase 1: var a\ncase 2:\n    var b\n    ‸\n}", "b", "a"),
        ("a.kia", "static if (true) { var a } else { var b }\nmacro m(c) {}\n‸", "a b m", "c"),
        ("a.lua", "g = 1\nfor i = 1, 2 do\n  local c\n  ‸\nend local d", "g i c repeat", "d var"),
        ("a.ms", "speed = 1\nupdate = function(dt)\n  sp‸ =\nend", "speed dt screen", "var"),
    ],
)
def test_names(editor, name, text, present, absent):
    offered = editor.type(text, name).completions()
    assert set(present.split()) <= offered
    assert not set(absent.split()) & offered


def test_other_files(editor, write):
    write("ai/bat.kia", "export const SPEED = 1\nexport class Bat { var hp }\nvar hidden")
    write("tools.lua", "local M = {}\nfunction M.clamp() end\nWorld = {size = 1}\nreturn M")
    assert editor.type('import bat from "ai/bat"\nbat.‸').completions() == {"SPEED", "Bat"}
    assert editor.type('import { SPEED, ‸ } from "ai/bat"').completions() == {"SPEED", "Bat"}
    assert editor.type('import { Bat as B } from "ai/bat"\nnew B().‸').completions() == {"hp"}
    assert editor.type('require("tools").‸').completions() == {"clamp"}
    assert editor.type("World.‸", "a.lua").completions() == {"size"}
    assert "World" in editor.type("Wo‸", "a.lua").completions()


def test_a_long_file_gives_both_what_was_checked_and_what_is_new(editor):
    text = CLASSES + "var p = { x: 1 }\n" + "print(p)\n" * 600
    editor.type(text).diagnostics()
    assert editor.type("var q = { y: 1 }\n" + text + "q.‸").completions() == {"y"}
    assert editor.type(text + "p.z = 1\nfunction f() { p.‸ }").completions() == {"x", "z"}
    assert editor.type(text + "function f(e: Enemy) {\n e.‸\n}").completions() == {"hp", "hurt"}
    assert {"e", "p", "Enemy"} < editor.type(text + "function f(e) {\n ‸\n}").completions()
    lua = LUA_TABLES + "print(Bat)\n" * 600
    editor.type(lua, "a.lua").diagnostics()
    assert "fly" in editor.type(lua + "function Bat:land()\n self:‸\nend", "a.lua").completions()


def test_completion_follows_each_edit(editor):
    assert editor.type("var p = { x: 1 }\np.‸").completions() == {"x"}
    assert editor.type("var p = { x: 1 }\nprint(1, p.‸").completions() == {"x"}
    assert editor.type("var p = { x: 1 }\np.y = 1\nprint(1, p.‸").completions() == {"x", "y"}
    assert "q" in editor.type("var p = { x: 1 }\np.y = 1\nf(function(q) { ‸").completions()


@pytest.mark.parametrize(
    ("name", "text", "label", "given"),
    [
        ("a.kia", CLASSES + "new Enemy(f(1, 2), ‸", "Enemy.new(x, speed = 2)", "speed = 2"),
        ("a.kia", CLASSES + "new Enemy(speed: ‸)", "Enemy.new(x, speed = 2)", "speed = 2"),
        (
            "a.kia",
            CLASSES + "Enemy(1).hurt(‸",
            "Enemy.hurt(amount: number): boolean",
            "amount: number",
        ),
        ("a.kia", TABLES + "Bat.create(1)::fly([1, 2‸", "Bat::fly(to_x, to_y)", "to_x"),
        ("a.kia", TABLES + "Bat.fly(1, ‸)", "Bat::fly(this, to_x, to_y)", "to_x"),
        ("a.kia", "print(1, 2, ‸)", "print(...: any)", "...: any"),
        (
            "a.lua",
            "('a'):rep(‸",
            "string.rep(count: int, separator: string?): string",
            "count: int",
        ),
    ],
)
def test_signature_help(editor, name, text, label, given):
    found = editor.type(text, name).at_cursor("signatureHelp", types.SignatureHelpParams)
    signature = found.signatures[found.active_signature]
    assert (signature.label, signature.parameters[found.active_parameter].label) == (label, given)


def test_no_signature_outside_a_call(editor):
    for text in ("print(1)‸", "pcall(function() { ‸"):
        assert editor.type(text).at_cursor("signatureHelp", types.SignatureHelpParams) is None
