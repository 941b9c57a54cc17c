from pathlib import Path

import pytest
from lsprotocol import types
from pygls.exceptions import JsonRpcException

EXAMPLES = Path(__file__).parents[4] / "examples"


def test_errors_come_and_go_as_the_text_changes(editor):
    (error,) = editor.type('print("é😀", helth)').diagnostics()
    assert (error.severity, error.code) == (types.DiagnosticSeverity.Error, "undeclared-name")
    assert str(error.range) == "0:13-0:18"
    (warning,) = editor.type("function f() { var unused }\nf()").diagnostics()
    assert warning.severity == types.DiagnosticSeverity.Warning
    assert not editor.type("print(1)").diagnostics()


def test_columns_and_globals_are_as_the_editor_chose(new_editor, tmp_path):
    editor = new_editor(tmp_path, ["utf-8"], {"globals": ["spawn"]})
    try:
        (error,) = editor.type('spawn("é😀", helth)').diagnostics()
        assert (editor.capabilities.position_encoding, str(error.range)) == ("utf-8", "0:16-0:21")
    finally:
        editor.quit()


def test_globals_of_other_files_are_known(editor, write):
    write("tools.lua", "function spawn() end")
    (warning,) = editor.type("spawn()\nvanish()", "main.lua").diagnostics()
    assert "'vanish'" in warning.message


def test_no_script_is_run(editor, write, tmp_path):
    trace = (tmp_path / "ran").as_posix()
    write("tools.kia", f'io.open("{trace}", "w")\nexport const X = 1')
    editor.type(f'import tools from "tools"\nio.open("{trace}", "w")\nprint(tools.‸X)')
    assert (list(editor.diagnostics()), editor.completions()) == ([], {"X"})
    assert not (tmp_path / "ran").exists()


@pytest.mark.parametrize(
    ("name", "text", "fixed"),
    [
        ("a.kia", "var health\nprint(helth)", "var health\nprint(health)"),
        ("a.kia", "print(math.flor(1))", "print(math.floor(1))"),
        ("a.kia", "public var n = 1\nprint(n)", "public var n = 1\nprint(global.n)"),
        ("a.kia", "class A { var speed\nfunction f() { this.sped = 1 } }", None),
        ("a.lua", "pirnt('😀')", "print('😀')"),
    ],
)
def test_quick_fixes(editor, name, text, fixed):
    editor.type(text, name)
    whole = types.Range(types.Position(0, 0), types.Position(9, 0))
    params = types.CodeActionParams(editor.document, whole, types.CodeActionContext([]))
    (action,) = editor.ask("textDocument/codeAction", params)
    assert editor.applied(action.edit.changes) == {name: fixed or text.replace("sped", "speed")}


def test_formatting(editor):
    def edits(text):
        options = types.FormattingOptions(2, insert_spaces=False)
        params = types.DocumentFormattingParams(editor.type(text).document, options)
        return editor.ask("textDocument/formatting", params)

    changes = edits("print( '😀' );f( )")
    assert editor.applied({editor.document.uri: changes}) == {"main.kia": "print('😀')\nf()\n"}
    assert not edits("f()\n")
    assert not edits("f( ) var =")


def test_outline(editor):
    text = """const SPEED = 1
var = oops
class Bat { var hp; function fly() { var x; function flap() {} } }
var keys = { up: function() {}, size: 2 }
function love.draw() {}"""
    assert editor.type(text).outline() == [
        "SPEED",
        ("Bat", ["hp", ("fly", ["flap"])]),
        ("keys", ["up"]),
        "love.draw",
    ]
    assert editor.type("local T = {}\nn = 1\nfunction T:go() end", "a.lua").outline() == [
        "T",
        "n",
        "T:go",
    ]


@pytest.mark.parametrize("suffix", ["ms", "tudi", "zl", "cst"])
def test_a_smaller_language_is_served_with_an_error_in_the_file(editor, suffix):
    path = max(EXAMPLES.rglob(f"*.{suffix}"), key=lambda path: path.stat().st_size)
    text, editor.folder = path.read_text(encoding="utf-8"), path.parent
    assert not editor.type(text, path.name).diagnostics()
    outline = [each if isinstance(each, str) else each[0] for each in editor.outline()]
    lines = text.split("\n")
    inside = max(n for n, line in enumerate(lines) if line.startswith(("  ", "\t")))
    lines.insert(inside, "  x = ‸ ) )")
    (error, *_) = editor.type("\n".join(lines), path.name).diagnostics()
    assert error.range.start.line == inside
    assert outline and outline[0] in str(editor.outline())
    assert set(outline[-1:]) < editor.completions()


def test_it_outlives_bad_requests(editor):
    uri = editor.type("var p = { x: 1 }\np.‸").document.uri
    far = {"line": 99, "character": 99}
    for method, params in [
        ("textDocument/hover", {"position": "nowhere"}),
        ("textDocument/hover", {"textDocument": {"uri": uri + ".gone"}, "position": far}),
        ("no/such/method", {}),
    ]:
        with pytest.raises(JsonRpcException):
            editor.ask_as_is(method, params)
    editor.client.protocol.writer.write(b"Content-Length: 5\r\n\r\n{oops")
    assert (
        editor.ask_as_is("textDocument/hover", {"textDocument": {"uri": uri}, "position": far})
        is None
    )
    assert editor.completions() == {"x"}


def test_a_text_too_deep_to_compile_is_an_error_like_others(editor):
    (error,) = editor.type("var a = " + "[" * 20_000 + "]" * 20_000 + "\n‸").diagnostics()
    assert error.code == "too-deep"
    assert "print" in editor.completions()
