import random
import re

import pytest

from killa.runtime.errors import KillaSyntaxError
from killa.transpiler.kia.analysis.scopes import resolve
from killa.transpiler.kia.syntax.desugaring import desugar
from killa.transpiler.kia.syntax.parsing import parse
from killa.transpiler.source import Source


def refusal(text):
    with pytest.raises(KillaSyntaxError) as caught:
        parse(Source(text, "x.kia"))
    return caught.value


@pytest.mark.parametrize(
    ("text", "column", "words"),
    [
        ("f(1..2)", 3, "malformed number '1..2'"),
        ("f(0x)", 3, "malformed number"),
        (r'f("a\q")', 5, r"unknown escape '\q'"),
        (r'f("\x4")', 4, "two hexadecimal digits"),
        (r'f("\256")', 4, "at most 255"),
        ('f("a\n")', 3, "unfinished string"),
        ('f("a', 3, "unfinished string"),
        ("f(\u201ca\u201d)", 3, "left double quotation mark"),
        ("f(\xa0)", 3, "no-break space"),
        ("f(#t)", 3, "'$'"),
        ("function new() {}", 10, "'new' is a reserved word"),
        ("const a", 7, "needs a value"),
        ("f(a: 1, 2)", 9, "named arguments go last"),
        ("f(a: 1, a: 2)", 9, "given twice"),
        ("var a: 3", 8, "expected a type"),
        ("f(`a${}`)", 7, "expected a value, but found '}'"),
        (r"f(`${1}\q`)", 8, "unknown escape"),
        ("export var a = 1", 8, "write 'const'"),
        ('import a of "a"', 10, "expected 'from'"),
        ("class A { function f() }", 20, "needs a body"),
        ("class A { private public var a }", 19, "already 'private'"),
        ("interface A { var a = 1 }", 19, "only lists 'a'"),
        ("switch (a) { default: default: }", 23, "already has a 'default'"),
        ("try {} catch (a) {} catch (b: T) {}", 21, "must be last"),
        ("var each = 1", 5, "'each' is a reserved word"),
        ("x++", 2, "+= 1"),
        ("x |= 1", 3, "compound assignments"),
        ("f(a === b)", 5, "write '=='"),
        ("f(a ~= b)", 5, "write '!='"),
        ("f(a and b)", 5, "&&"),
        ("f(a ..= b)", 5, "found '..='"),
        ("f(a ? 1 : 2)", 5, "parentheses"),
        ("let x = 1", 1, "'var'"),
        ("if (a) f()", 8, "braces"),
        ("x = {1, 2}", 6, "[ ]"),
        ("x = {a: 1,, b: 2}", 11, "found ','"),
        ("a, b += 1, 2", 6, "one variable"),
        ("(a) = 1", 1, "cannot assign"),
        ("f() += 1", 1, "cannot assign"),
        ("(f())", 1, "an assignment or a call"),
        ("for (;;) {}", 7, "expected a value"),
        ("return 1; f()", 11, "'return'"),
        ("public var a, b = 1", 15, "one name"),
        ("public var a = 1, 2", 19, "one value"),
        ("public var a", 12, "needs a value"),
    ],
)
def test_message_and_place(text, column, words):
    error = refusal(text)
    assert words in error.msg
    assert "end of file" not in error.msg
    assert (error.lineno, error.offset) == (1, column)


@pytest.mark.parametrize(
    "text",
    [
        "var x =",
        "if (a) {",
        "f(1,",
        "/* a",
        'x = """a',
        'x = "a\\',
        'x = "a\\\n',
        "do {}",
        "x = `a",
        "x = `${a}",
    ],
)
def test_unfinished_input_says_end_of_file(text):
    assert "end of file" in refusal(text).msg


def test_unclosed_bracket_points_at_its_opening():
    error = refusal("f()\nwhile (a) {\n  g([1])\n")
    assert (error.lineno, error.offset) == (2, 11)


PROGRAM = """
public var p = { a: [1, 0x2, "s\\n"], [3]: 't' .. 4.5 }
function p::m(a, ...) { return (a)? -a ** 2 : this::m(...) }
top: for (var i = 0; i < 3 && !i; i += 1) { if (i) { goto top } else if (~i) { break } else {} }
for each (var k, v in f()) { do { k, v.x = $v, null } while (true) } // note
for each (var n = 1 to 2, 3) { private function g() { while (n) { n = function() {} } } }
"""


def test_mutated_programs_compile_or_are_refused_in_plain_words():
    pieces = re.findall(r"\w+|\s+|.", PROGRAM)
    chance = random.Random(1)
    compiled = 0
    for _ in range(600):
        mutant = pieces.copy()
        start = chance.randrange(len(mutant))
        mutant[start : start + chance.choice([0, 1, 2, 999])] = chance.choices(
            pieces, k=chance.randrange(3)
        )
        source = Source("".join(mutant), "x.kia")
        try:
            script = parse(source)
            desugar(script, source)
            resolve(script, source)
            compiled += 1
        except KillaSyntaxError as error:
            assert not re.search("[A-Z]{3}", error.msg)
            assert 1 <= error.lineno <= len(source.lines)
    assert compiled
