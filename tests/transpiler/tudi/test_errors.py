import random
import re
from pathlib import Path

import pytest

import killa
from killa.transpiler.source import Source
from killa.transpiler.tudi.frontend import check
from killa.transpiler.unit import Options

ABOVE = (
    "declare { int n, lives; float x; char c; int[3] v; int[2, 2] m; } "
    "func twice : int (int a) { return a * 2; } func rest : void () { }"
)
HEAD = "game g; canvas = 1, 1;\n"
START, UPDATE = "func Start : void () { }\n", "func Update : void () { }\n"


def errors_in(text):
    return [(error.lineno, error.msg) for error in check(Source(text, "t.tudi"), Options()).errors]


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("declare { int a; float a; }", "variable 'a' is already declared on line 3"),
        ("twice();", "'twice' expected 1 argument, but got 0"),
        ("twice(1, 2);", "'twice' expected 1 argument, but got 2"),
        ("twice(x);", "'twice' expected argument 1 ('a') of type int, but got float"),
        ("twise(1);", "function 'twise' was not declared; did you mean 'twice'?"),
        ("print(1);", "did you mean 'Print'?"),
        ("if (v) { }", "a condition must be a bool, int or float, not int[3]"),
        ("while (c) { }", "not char"),
        ("for (n = 0; m; n = 1) { }", "not int[2, 2]"),
        ("n = 4 / 2;", "cannot assign a value of type float to variable 'n' of type int"),
        ("v[0] = true;", "to an element of 'v' of type int; convert it with int(...)"),
        ("declare { int[2, 0] z; } z[0, 0] = 1;", "array dimensions must be greater than 0"),
        ("declare { int[99999999999] z; }", "this size is too large"),
        ("n = livse + 1;", "variable 'livse' was not declared; did you mean 'lives'?"),
        ("n = twice;", "to call the function, write 'twice(...)'"),
        ("if (True) { }", "did you mean 'true'?"),
        ("n[0] = 1;", "variable 'n' is not an array or a matrix"),
        ("v[3.14] = 1;", "an index of 'v' must be an int, not float"),
        ("v[0, 1] = 1;", "so it takes one index"),
        ("m[0] = 1;", "so it takes two indexes"),
        ("return 1;", "'Start' is void, so it returns no value"),
        ("n = rest();", "'rest' is void, so it gives no value"),
        ("n = v + 1;", "'+' cannot be applied to int[3] and int"),
        ("Print(c == 1);", "'==' cannot be applied to char and int"),
        ("Print(c y c);", "'y' cannot be applied to char and char"),
        ('Print("a" + "b");', "'+' cannot be applied to string and string"),
        ("Print(no 1);", "'no' takes bool, not int"),
        ("Print(-true);", "'-' takes int or float, not bool"),
        ("Print(int(v));", "cannot convert int[3] to int"),
        ("c = char(1);", "there is no cast to char"),
        ("Print(v);", "must be a string or a scalar, not int[3]"),
        ("Print(1, 2);", "'Print' expected 1 argument, but got 2"),
        ("Read();", "'Read' expected 1 argument, but got 0"),
        ("Read(1);", "must be a scalar variable or an element"),
        ("random(n, 5, n);", "must be an int literal without a sign"),
        ("random(5, 5, n);", "'random' excludes its upper bound"),
        ("get_event(x);", "must be an int variable or element, not float"),
        ('set_fill("black");', "did you mean 'BLACK'?"),
        ('draw_rect("RED", x, 0, 1, 1);', "argument 2 of 'draw_rect' must be an int, not float"),
        ("n = 1", "expected ';', but found '}'"),
        ("n = 1\n n = 2;", "expected ';' here"),
        ("n = ;", "expected a value, but found ';'"),
        ("Print(1 < 2 < 3);", "comparisons do not chain"),
        ("n = n % 2;", "there is no remainder"),
        ("if (n && n) { }", "write 'y'"),
        ("if (n and n) { }", "write 'y'"),
        ("if (n = 1) { }", "'==' compares"),
        ("if (n) n = 1;", "expected '{', but found 'n'"),
        ("n += 1;", "write it in full"),
        ("m[0][1] = 1;", "a matrix is written 'm[row, column]'"),
        ("declare { int y; }", "'y' is a logical operator"),
        ("declare { int tick; }", "'tick' is a reserved word"),
        ("declare { int a = 1; } a = 2;", "a declaration takes no value"),
        ("declare { flaot a; } a = 2.0;", "did you mean 'float'"),
        ("declare { n = 1; }", "'declare' holds only declarations"),
        ("int a; a = 1;", "variables are declared inside 'declare { }'"),
        ("n = 1; declare { int a; }", "'declare' comes once"),
        ("func f : void () { } f();", "a function cannot be defined inside a block"),
        ("break;", "TUDI has no 'break'"),
        ("return;", "'return' needs a value"),
        ("game_over();", "write 'game_over;'"),
        ("Update();", "Update runs by itself"),
        ('Print("oops);', "this string is never closed"),
        ("/* oops", "this comment is never closed"),
    ],
)
def test_one_mistake_gives_one_error(program, body, message):
    [(line, found)] = errors_in(program(body, ABOVE))
    assert message in found
    assert line == 3


@pytest.mark.parametrize(
    ("text", "line", "message"),
    [
        ("", 1, "a program starts with 'game NAME;'"),
        ("game g;\n" + START + UPDATE, 1, "'canvas = WIDTH, HEIGHT;' must follow"),
        (HEAD + START, 2, "the program lacks 'func Update : void () { }'"),
        (HEAD + UPDATE + START, 3, "Start must come before Update"),
        (HEAD + START + "func f : void () { }\n" + UPDATE, 3, "must come before Start"),
        (HEAD + "func Start : int () { }\n" + UPDATE, 2, "'func Start : void ()'"),
        (HEAD + "Print(1);\n" + START + UPDATE, 2, "must be inside a function"),
        (HEAD + START + START + UPDATE, 3, "function 'Start' is already declared on line 2"),
        (HEAD + "func f : void (int a, bool a) { }" + START + UPDATE, 2, "'a' is already declared"),
        (
            HEAD + "func f : int[2] () { return 1.0; }" + START + UPDATE,
            2,
            "return expected a value of type int[2], but got float",
        ),
        (
            HEAD + "func f : void () { g(); }\nfunc g : void () { }" + START + UPDATE,
            2,
            "it is on line 3, and must be above its callers",
        ),
    ],
)
def test_the_shape_of_a_program(text, line, message):
    [(found_line, found)] = errors_in(text)
    assert message in found
    assert found_line == line


def test_syntax_and_type_errors_are_reported_together(program):
    body = "\nn = 1 +;\nn = 0.5;\nif (n > ) { x = ; }\nPrint(livs);\nbroken(1);"
    text = program(body, ABOVE + " func broken : void (a) { }")
    assert [line for line, _ in errors_in(text)] == [2, 4, 5, 6, 6, 7]


def test_a_damaged_program_never_breaks_the_compiler():
    text = (Path(__file__).parents[2] / "snapshots" / "scores.tudi").read_text()
    words, chance = re.findall(r"\w+\s*|\S\s*", text), random.Random(1)
    for _ in range(120):
        damaged = list(words)
        for _ in range(chance.randint(1, 3)):
            at = chance.randrange(len(damaged))
            damaged[at : at + chance.randint(0, 3)] = chance.choices(words, k=chance.randint(0, 2))
        errors = errors_in("".join(damaged))
        assert not any(re.search(r"\b(LPAR|WHOLE|SEMICOLON)\b", message) for _, message in errors)
        if not errors:
            assert "def Start" in killa.transpile("".join(damaged), "t.tudi")
