import pytest


@pytest.fixture
def enter(run):
    """The lines that entries print, and the errors."""

    def enter(text, *options):
        quiet = 'public var _PROMPT = ""; public var _PROMPT2 = ""'
        result = run("killa", "-e", quiet, "-i", *options, input=text.encode())
        assert result.returncode == 0
        return result.stdout.decode().splitlines()[1:-1], result.stderr.decode()

    return enter


@pytest.mark.parametrize(
    "text, printed",
    [
        ('1 + 2\n=4, "ñ"\nprint(5)\nnull\n\n// no\nreturn 6', ["3", "4\tñ", "5", "null", "6"]),
        ('var n = 1\nfunction f() { return n + n }\nn = "2.5"\nf()\nvar n\nn', ["5", "null"]),
        ("function f(n) {\nif (n < 2) { return 1 }\n\nreturn n * f(n - 1)\n}\nf(5)", ["120"]),
        ('"""a\nb"""\n/* c\nd */ 1 +\n2\n"e\\\nf"', ["a", "b", "3", "e", "f"]),
        ("public var p = 2\np += 1\nglobal.p, p, math.huge > 1", ["3\t3\ttrue"]),
        ("var a, b = 1, 2\nif (a) { var a = 7; b = a }\na, b", ["1\t7"]),
        ("const K = 3\nnative function f(): int { return K }\ntype(f)", ["function"]),
        ("var t = {n: 1}\nfunction t::get() { return this.n }\nt::get()", ["1"]),
        ("var x = 1\n(function(variables) { return x + variables })(2)", ["3"]),
        (
            "class A {\nvar n = 1\n}\nclass B extends A { }\nnew B().n, isinstance(new B(), A)",
            ["1\ttrue"],
        ),
        ('import { sqrt } from "python:math"\nconst n = 4\n`${sqrt(n)}\n!`', ["2", "!"]),
        ("class E { }\ntry { throw new E() }\ncatch (e: E) { print(type(e)) }", ["object"]),
        ("var n = 2\nswitch (n) {\ncase 2: print(n) }\nconst c = 1\nvar c\nc = 3\nc", ["2", "3"]),
        ("function f() {}\nf()\nvar type = type(1)\ntype, global.type(f)", ["number\tfunction"]),
        ("var s = 0\nfor (var i = 0; i < 4; i += 1) { s += i }\ns, select('#', ...)", ["6\t0"]),
    ],
)
def test_entries(enter, text, printed):
    assert enter(text) == (printed, "")


def test_a_constant_stays_one_in_later_entries(enter):
    printed, errors = enter("const a = 1\na += 1\na")
    assert printed == ["1"] and "stdin:1:1: cannot assign to 'a', a constant" in errors


def test_errors_end_only_their_entry(enter):
    printed, errors = enter('var a = 1; error("boom")\n1 + lost\nlost\nvar = 2\na\nf(')
    assert printed == ["1"]
    assert errors.startswith("stdin:1: boom\n")
    assert "stdin:1:5: 'lost' is not declared" in errors
    assert "    1 + lost\n        ^^^^\n" in errors
    assert "stdin:1:1: 'lost' is not declared" in errors
    assert "stdin:1:5: expected a name" in errors
    assert "unexpected end of file" in errors


def test_tracebacks_name_functions_as_typed(enter):
    _, errors = enter('function fail() { error("boom") }\nfail()')
    assert "stdin:1: in function 'fail'" in errors


def test_prompt_follows_the_script_in_its_base(enter, write):
    write("setup.kia", "public var t = [10, 20]")
    assert enter("t[1], arg[1]", "--base", "1", "setup.kia", "x") == (["10\tx"], "")


def test_default_prompts(run):
    assert run("killa", "-i", input=b"(\n1)\n").stdout.endswith(b"\n> >> 1\n> \n")
