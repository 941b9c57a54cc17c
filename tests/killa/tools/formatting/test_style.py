from textwrap import dedent

import pytest

from killa.runtime.errors import KillaSyntaxError
from killa.tools import formatting
from killa.tools.formatting import FormatterError, format_bytes, format_text

LONG = "a_name_that_is_long_enough_to_fill_a_line"
STYLE = {
    "spaces": ("var a,b=-x+$t[ 1 ]**2,! f (a)..'s'", "var a, b = -x + $t[1] ** 2, !f(a) .. 's'"),
    "two minus signs": ("x=- -1", "x = - -1"),
    "ternary": ("x=(a)?b:(c)?[1]:(2)", "x = (a) ? b : (c) ? [1] : (2)"),
    "tables": ('t={a:1;["b"]:[1,2,],c:{},}', 't = { a: 1, ["b"]: [1, 2], c: {} }'),
    "types": (
        "var f:function(int,...):{[string]:{a:int?}[]}",
        "var f: function(int, ...): { [string]: { a: int? }[] }",
    ),
    "templates stay": ("s=`a ${ x+1 /* c */ }`", "s = `a ${ x+1 /* c */ }`"),
    "a statement a line": ("a();;b();", "a()\nb()"),
    "a needed semicolon": ("x=y;(f)()", "x = y;\n(f)()"),
    "a call over two lines shows itself": ("x = y\n(f)()", "x = y(f)()"),
    "short block": ("if(a){b()}else{c()}", "if (a) { b() } else { c() }"),
    "long block": ("while(a){b();c()}", "while (a) {\n    b()\n    c()\n}"),
    "braces": ("if(a)\n{\nb()\n}\nelse {c()}", "if (a) {\n    b()\n} else {\n    c()\n}"),
    "empty block": ("function f()\n{\n\n}", "function f() {}"),
    "for": ("for(var i=0;i<3;i+=1){}", "for (var i = 0; i < 3; i += 1) {}"),
    "blank lines": ("\n\na()\n\n\n{\n\nb()\n\n}\n\n", "a()\n\n{\n    b()\n}"),
    "rows stay": ("m=[1,0,\n0,1]", "m = [\n    1, 0,\n    0, 1,\n]"),
    "commas first": ("m=[1 // one\n,2]", "m = [\n    1, // one\n    2,\n]"),
    "function argument": ("f(1,function(){\ng()\n},2)", "f(1, function() {\n    g()\n}, 2)"),
    "chain": ("x=a\n.b()\n::c()", "x = a\n    .b()\n    ::c()"),
    "switch": (
        "switch(x){case 1,2:a();break\ndefault:b()}",
        "switch (x) {\n    case 1, 2:\n        a()\n        break\n    default: b()\n}",
    ),
    "class": (
        "class A extends B{static var n=0;function new(x=1){super(x)}}",
        "class A extends B {\n    static var n = 0\n    function new(x = 1) { super(x) }\n}",
    ),
    "comments align": ("a() // 1\nbcd()    // 2  ", "a()   // 1\nbcd() // 2"),
    "comment before a brace": ("if(a) // why\n{\nb()\n}", "if (a) { // why\n    b()\n}"),
    "last comment": ("{\na()\n// end\n}", "{\n    a()\n    // end\n}"),
    "stars": ("{\n/* a\n* b\n*/\nc()\n}", "{\n    /* a\n     * b\n     */\n    c()\n}"),
    "raw string": ('{\nx="""\n a \n"""\n}', '{\n    x = """\n a \n"""\n}'),
    "shebang": ("#!/bin/killa\n\n\nf( )", "#!/bin/killa\n\nf()"),
    "long call": (
        f"{LONG}({LONG}, {LONG})",
        f"{LONG}(\n    {LONG}, {LONG}\n)",
    ),
    "long table in a call": (
        f"some_function(1, {{ a: {LONG}, b: {LONG} }})",
        f"some_function(1, {{\n    a: {LONG},\n    b: {LONG},\n}})",
    ),
    "long condition": (
        f"if ({LONG} && {LONG} || {LONG}) {{ f() }}",
        f"if (\n    {LONG} && {LONG}\n    || {LONG}\n) {{\n    f()\n}}",
    ),
}


@pytest.mark.parametrize(("written", "expected"), STYLE.values(), ids=STYLE)
def test_style(written, expected):
    assert format_text(written, "a.kia") == dedent(expected) + "\n"


def test_an_empty_file_stays_empty():
    assert format_text(" \n\n", "a.kia") == ""


@pytest.mark.parametrize("codec", ["utf-8", "utf-8-sig", "utf-16", "utf-32", "cp1252"])
def test_encoding_and_line_ends_stay(codec):
    written, expected = 'a( "é" )\r\nb( )', 'a("é")\r\nb()\r\n'
    assert format_bytes(written.encode(codec), "a.kia") == expected.encode(codec)


def test_a_syntax_error_is_raised():
    with pytest.raises(KillaSyntaxError):
        format_text("var = 1", "a.kia")


@pytest.mark.parametrize("result", ["f(2)\n", "f(1)\n", "f((1)) // c\n", "f(1 // c\n"])
def test_a_faulty_layout_is_caught(monkeypatch, result):
    monkeypatch.setattr(formatting, "text_of", lambda lines: result)
    with pytest.raises(FormatterError):
        format_text("f( 1 ) // c", "a.kia")
