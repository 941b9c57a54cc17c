import pytest
from lsprotocol import types

BAT = """// Flies about.
// Bites, too.
export class Bat {
    var hp: int = 3 // Hit points.
    function hurt(amount) { this.hp -= amount }
}
"""


@pytest.mark.parametrize(
    ("name", "text", "signature", "comment"),
    [
        (
            "a.kia",
            "// Adds.\nfunction add(a: int, b = 1): int { return a }\nad‸d(1)",
            "function add(a: int, b = 1): int",
            "Adds.",
        ),
        ("a.kia", 'import { Bat } from "bat"\nB‸at()', "class Bat", "Flies about.\nBites, too."),
        (
            "a.kia",
            'import { Bat } from "bat"\nprint(Bat().h‸p',
            "var Bat.hp: int = 3",
            "Hit points.",
        ),
        ("a.kia", "function f(): string { return '' }\nvar ‸s = f()", "var s: string = f()", ""),
        (
            "a.kia",
            "/** Twice. */\nmacro two(x) { return x * 2 }\nf(t‸wo(1))",
            "macro two(x)",
            "Twice.",
        ),
        ("a.kia", "math.flo‸or(1)", "math.floor(x: number): int", "Rounds down."),
        (
            "a.lua",
            "local T = {}\n--- Goes.\nfunction T:go(x) end\nT:g‸o()",
            "function T:go(x)",
            "Goes.",
        ),
    ],
)
def test_hover(editor, write, name, text, signature, comment):
    write("bat.kia", BAT)
    shown = editor.type(text, name).at_cursor("hover", types.HoverParams).contents.value
    assert shown.partition("\n")[2] == f"{signature}\n```\n\n{comment}".rstrip()


@pytest.mark.parametrize(
    ("name", "text", "place"),
    [
        ("a.kia", "var x\n{ var x\n print(‸x) }", "a.kia:2:7"),
        ("a.kia", 'var s = "é😀" var x\nprint("😀", x‸)', "a.kia:1:19"),
        ("a.kia", "var x\nif (‸x + ) {", "a.kia:1:5"),
        ("a.kia", "goto do‸ne\ndone:", "a.kia:2:1"),
        ("a.kia", 'import { Bat as B } from "bat"\nvar b: ‸B', "bat.kia:3:14"),
        ("a.kia", 'import bats from "bat"\nfunction f(b: bats.Bat) { b.hu‸rt(1) }', "bat.kia:5:14"),
        ("a.kia", 'import bats from "b‸at"', "bat.kia:1:1"),
        ("a.kia", 'var t = require("lib.tools")\nt.cl‸amp()', "tools.lua:2:12"),
        ("a.lua", 'require "lib.to‸ols"', "tools.lua:1:1"),
        ("a.lua", "spa‸wn()", "tools.lua:3:10"),
        ("a.kia", "pri‸nt(1)", None),
    ],
)
def test_definition(editor, write, name, text, place):
    write("bat.kia", BAT)
    write("lib/tools.lua", "local M = {}\nfunction M.clamp() end\nfunction spawn() end\nreturn M")
    found = editor.type(text, name).at_cursor("definition", types.DefinitionParams)
    assert editor.places(found) == ([place] if place else [])


def test_references_cross_files_and_read_unsaved_text(editor, write):
    write("bat.kia", "")
    write(
        "other.kia", 'import bats from "bat"\nvar rock = { hp: 9 }\nprint(bats.Bat().hp, rock.hp)'
    )
    editor.type(BAT.replace("var hp", "var h‸p"), "bat.kia")
    expected = ["bat.kia:4:9", "bat.kia:5:34", "other.kia:3:18"]
    for with_declaration in (True, False):
        context = types.ReferenceContext(with_declaration)
        found = editor.at_cursor("references", types.ReferenceParams, context=context)
        assert editor.places(found) == expected[not with_declaration :]
