import pytest
from lsprotocol import types
from pygls.exceptions import JsonRpcException

# Each `@` is the name that must change. Each `old` must stay.
RENAMED = {
    "a.kia local": "var ‸@ = 1\n{ var old = @ print(old) }\nprint('😀 old', `${@}`, { old: @ })",
    "a.kia broken line": "function f(@) {\n    print(‸@ +, t.old)\n    return @\n}",
    "a.kia named argument": "function f(‸@ = 1) { return @ }\nf(@: 2)",
    "a.kia both branches": "static if (true) { var @ } else { var @ = 2 }\nprint(‸@)",
    "a.kia in a macro": "var ‸@\nmacro m(x) { print(@, x) }\nm(@)",
    "a.kia label": "goto @\n‸@:",
    "a.kia field": "var a, b = { @: 1 }, { old: 2 }\nprint(a.‸@, a['@'], b.old)",
    "a.kia lone field": "var a = { ‸@: 1 }\nreturn function(unknown) { return unknown.@ }",
    "a.kia override": "interface I { function @() }\n"
    "class A implements I { function @() {} }\n"
    "class B extends A { override function ‸@() { super.@() } }\n"
    "class C { function old() {} }\nnew A()::@()",
    "a.kia class": "class ‸@ {}\nfunction f(x: @[]) { try {} catch (e: @) { return new @() } }",
    "a.kia public": "public function ‸@() {}\n@()\nprint(global.@)",
    "a.lua method": "local T = {}\nT.__index = T\nfunction T:‸@() end\n"
    "local o = setmetatable({}, T)\no:@()",
    "a.lua global": "‸@ = 1\ndo local old = @ end\nprint(_G.@)",
}


def renamed(editor, name="fresh"):
    return editor.applied(editor.at_cursor("rename", types.RenameParams, new_name=name).changes)


@pytest.mark.parametrize("case", RENAMED)
def test_rename(editor, case):
    name, text = case.split()[0], RENAMED[case]
    editor.type(text.replace("@", "old"), name)
    assert renamed(editor) == {name: text.replace("@", "fresh").replace("‸", "")}


def test_an_export_is_renamed_in_every_file_but_an_alias_stays(editor, write):
    write("lib.kia", "export function old() {}")
    write("b.kia", 'import { old as f } from "lib"\nimport lib from "lib"\nf(lib.old)')
    assert renamed(editor.type('import { old } from "lib"\nol‸d()')) == {
        "lib.kia": "export function fresh() {}",
        "b.kia": 'import { fresh as f } from "lib"\nimport lib from "lib"\nf(lib.fresh)',
        "main.kia": 'import { fresh } from "lib"\nfresh()',
    }


def test_a_name_of_pythons_gains_an_alias(editor):
    editor.type('import { sqrt } from "python:math"\nsq‸rt(4)')
    assert renamed(editor) == {"main.kia": 'import { sqrt as fresh } from "python:math"\nfresh(4)'}


@pytest.mark.parametrize(
    ("text", "name", "reason"),
    [
        ("var ‸a", "2b", "not a name"),
        ("var ‸a", "while", "a word of Killa"),
        ("pri‸nt()", "show", "belongs to the library"),
        ("function f(t) { return t.‸x }", "y", "not a name that these scripts choose"),
        ("var ‸a\n{ var b\n print(a) }", "b", "another variable at main.kia:3"),
        ("var b\n{ var ‸a\n print(b) }", "b", "another variable at main.kia:3"),
        ("var ‸a\nprint(1)", "print", "another variable at main.kia:2"),
        ("var t = { ‸a: 1, b: 2 }", "b", "already taken"),
        ("var t, u = { ‸a: 1 }, { a: 2 }\nreturn function(v) { v.a() }", "b", "'a' at main.kia:2"),
    ],
)
def test_an_unsafe_rename_is_refused(editor, text, name, reason):
    with pytest.raises(JsonRpcException, match=reason):
        renamed(editor.type(text), name)
