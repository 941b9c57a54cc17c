import io
import subprocess
import sys
from dataclasses import dataclass, field

import pytest

import killa
from killa.runtime.script_size import MAX_BYTES, read_script
from killa.transpiler.limits import MAX_DEPTH, check_depth
from killa.transpiler.pipeline import to_code, to_text
from killa.transpiler.source import Source, Span
from killa.transpiler.unit import Options

PRELUDE = "var x, t, r = 1, {}, 0; t.t = t; t[0] = t\n"
PRELUDE += "function f(a) { return a } function g() { return g } function t::m() { return this }\n"

# A head, what opens a level, the core, what closes a level, and a tail. Each sets `r` to 1.
NESTS = {
    "parentheses": ("r = ", "(", "x", ")", ""),
    "arrays": ("r = $", "[", "x", "]", ""),
    "records": ("r = ", "{a: ", "x", "}", " && 1"),
    "calls": ("r = ", "f(", "x", ")", ""),
    "keys": ("t[1] = 1; r = ", "t[", "x", "]", ""),
    "minus": ("r = ", "- ", "x", "", ""),
    "not": ("r = ", "!", "x", "", " && 1"),
    "power": ("r = ", "x ** ", "x", "", ""),
    "shift": ("r = 1 << ", "0 << ", "0", "", ""),
    "product": ("r = ", "", "x", " * x", ""),
    "ternaries": ("r = ", "(!x) ? 0 : ", "x", "", ""),
    "fields": ("r = t", "", "", ".t", " && 1"),
    "items": ("r = t", "", "", "[0]", " && 1"),
    "results": ("r = g", "", "", "()", " && 1"),
    "methods": ("r = t", "", "", "::m()", " && 1"),
    "blocks": ("", "{ ", "r = x", " }", ""),
    "if": ("", "if (x) { ", "r = x", " }", ""),
    "else": ("", "if (!x) {} else { f() ", "r = x", " }", ""),
    "while": ("", "while (r < 1) { ", "r = x", " }", ""),
    "do": ("", "do { ", "r = x", " } while (r < 1)", ""),
    "for": ("", "for (var i = 0; i < 1; i += 1) { ", "r = x", " }", ""),
    "for each": ("", "for each (var k, v in ipairs([1])) { ", "r = v", " }", ""),
    "lambdas": ("r = ", "(function() { return ", "x", " })()", ""),
    "functions": ("", "function h() { ", "r = x", " } h()", ""),
    "functions in loops": ("", "while (r < 1) { function h() { ", "r = x", " } h() }", ""),
}
CODE_ONLY = {"functions", "functions in loops"}


def nest(name, levels):
    head, opening, core, closing, tail = NESTS[name]
    return f"{PRELUDE}{head}{opening * levels}{core}{closing * levels}{tail}\npublic var result = r"


def result_of(build, text):
    module = {"__name__": "x"}
    exec(build(Source(text, "x.kia"), Options()), module)
    return module["G"].result


@pytest.mark.parametrize("build", [to_code, to_text])
@pytest.mark.parametrize("name", NESTS)
def test_200_levels_run(name, build):
    if build is to_text and name in CODE_ONLY:
        with pytest.raises(killa.KillaSyntaxError, match="x.kia:3:.* too deeply for Python text"):
            result_of(build, nest(name, 200))
    else:
        assert result_of(build, nest(name, 200)) == 1


@pytest.mark.parametrize("name", NESTS)
def test_past_the_limit_is_refused(name):
    with pytest.raises(killa.KillaSyntaxError, match=r"x.kia:3:\d+: this is nested too deeply \("):
        to_code(Source(nest(name, 12_000), "x.kia"), Options())


@pytest.mark.parametrize(
    "opening", ["(", "[", "{a:", "-", "!", "x**", "(x)?", "f(", "x[", "function(){return "]
)
def test_endless_openings_are_refused(opening):
    with pytest.raises(killa.KillaSyntaxError, match=r"x.kia:1:\d+: this is nested too deeply"):
        killa.transpile("var x = " + opening * 15_000, "x.kia")


@pytest.mark.parametrize(
    ("sign", "expected"),
    [("+", 1000), ("-", -998), ("%", 0), ("..", "1" * 1000), ("^", 0), ("!=", True)]
    + [(sign, 1) for sign in ("*", "/", "**", "&", "|", "&&", "||")]
    + [("==", False)]
    + [(sign, None) for sign in ("<", "<=", ">", ">=", "<<", ">>")],
    ids=lambda value: str(value)[:5],
)
def test_1000_terms(sign, expected):
    # Formatting is slow, so only one operator of each shape goes through text.
    build = to_text if sign in ("-", "**", "..", "||") else to_code
    terms = f" {sign} ".join(["x"] * 1000)
    text = f"function f(x) {{ return {terms} }}\npublic var result = "
    if expected is None:  # Such a chain compiles, though it may mean nothing.
        assert result_of(build, text + "type(f)") == "function"
    else:
        assert result_of(build, text + "f(1)") == expected


def test_a_long_chain_of_else_if_is_not_nesting():
    chain = " else ".join(f"if (x == {n}) {{ result = {n} }}" for n in range(2 * MAX_DEPTH))
    text = f"var x, result = 4999; {chain} global.result = result"
    assert result_of(to_code, text) == 4999


@pytest.mark.parametrize(
    "text",
    [
        "var n = 0\n" + "n += 2 // more\n" * 10_000 + "public var result = n",
        f"public var result = $[{'7, ' * 20_000}]",
        f"public var result = ({{{', '.join(f'k{n}: {n + 1}' for n in range(20_000))}}}).k19999",
    ],
    ids=["lines", "array", "record"],
)
def test_large_scripts_run(text):
    assert result_of(to_code, text) == 20_000


def test_a_giant_literal_is_written_unformatted():
    items = "7, // seven\n" + "8, " * 6000
    text = to_text(Source(f"public var result = $[{items}]", "x.kia"), Options())
    assert text.count("\n") < 20
    assert "# seven" in text
    assert result_of(lambda *_: text, "") == 6001


SMALL_STACK = """
import sys, threading, killa

def main():
    for text in ("[" * 2400 + "]" * 2400, "[" * 10**5, "x" + ".a" * 5000, "x" + "<<x" * 5000):
        try:
            print(killa.State().run("var x; function f() { return " + text + " } return 1"))
        except killa.KillaSyntaxError as error:
            print(error.msg[:25])

killa.transpile("")
sys.setrecursionlimit(int(sys.argv[1]))
# From 3.14, Python keeps a part of each stack in reserve.
threading.stack_size((64 if sys.version_info < (3, 14) else 256) * 1024)
threading.Thread(target=main).start()
"""


@pytest.mark.parametrize("limit", [100, 10**8])
def test_a_small_stack_and_any_recursion_limit(limit):
    output = subprocess.check_output([sys.executable, "-c", SMALL_STACK, str(limit)], text=True)
    assert output.splitlines() == ["1"] + ["this is nested too deeply"] * 3


def test_any_tree_of_dataclasses_is_measured():
    @dataclass
    class Node:
        span: Span
        pairs: list
        link: object = field(default=None, repr=False)

    node = Node(Span(2, 4, 2, 5), [])
    node.link = node
    for _ in range(MAX_DEPTH - 1):
        node = Node(Span(1, 0, 1, 1), [("key", node)])
    source = Source("\n", "x.any")
    check_depth(node, source)
    with pytest.raises(killa.KillaSyntaxError, match="x.any:2:5: this is nested too deeply"):
        check_depth(Node(node.span, [node]), source)


def test_size_is_checked_before_all_is_read():
    assert len(read_script(io.BytesIO(bytes(MAX_BYTES)), "x.kia")) == MAX_BYTES
    file = io.BytesIO(bytes(2 * MAX_BYTES))
    with pytest.raises(killa.KillaSyntaxError, match="x.kia:1:1: this script is too large"):
        read_script(file, "x.kia")
    assert file.tell() == MAX_BYTES + 1
    with pytest.raises(killa.KillaSyntaxError, match="too large"):
        killa.transpile(" " * (MAX_BYTES + 1))


@pytest.mark.skipif(sys.platform == "win32", reason="needs /dev/zero")
def test_an_endless_file_is_refused():
    command = [sys.executable, "-m", "killa", "run", "/dev/zero"]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 1
    assert done.stderr.startswith("/dev/zero:1:1: this script is too large")
    assert "too large" in killa.State().run('var _, why = loadfile("/dev/zero"); return why')
