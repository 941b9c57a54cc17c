"""Native functions and buffers, as machine code and as Python."""

import sys
from array import array
from importlib import import_module

import pytest

import killa

SCRIPT = """
const STEP = 2
native function scale(xs: numbers, by: number): void {
    for (var i = 0; i < $xs; i += 1) { xs[i] *= by * STEP }
}
native function peek(shades: bytes, at: number): (int, boolean) {
    return shades[at], at > 0
}
native function spin(on: boolean): void { while (on) { } }
native function depth(n: int): int { return (n == 0)? 0 : depth(n - 1) + 1 }
native function roll(): number { return math.random(6) + math.random() }
return { scale: scale, peek: peek, spin: spin, depth: depth, roll: roll }
"""


@pytest.fixture(params=["machine", "python"])
def state(request, monkeypatch):
    if request.param == "machine":
        pytest.importorskip("numba")
    monkeypatch.setenv("NUMBA_DISABLE_JIT", "0" if request.param == "machine" else "1")
    state = killa.State()
    state.globals.lib = state.run(SCRIPT)
    return state


def call(state, name, *arguments):
    return state.run(f"return function(...) {{ return lib.{name}(...) }}")(*arguments)


def test_a_hosts_arrays_are_not_copied(state):
    numpy = pytest.importorskip("numpy")
    for xs in (array("d", [1, 2]), numpy.array([1.0, 2.0])):
        call(state, "scale", xs, 1.5)
        assert list(xs) == [3, 6]
    assert call(state, "peek", bytearray([7, 8]), 1) == (8, True)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("lib.peek(buffer.bytes(2), 2)", ":7: index 2 is outside a buffer of length 2"),
        ("lib.peek(buffer.bytes(2), -1)", ":7: index -1 is outside"),
        ("lib.peek(buffer.bytes(2), 0.5)", ":7: buffer index 0.5 is not a whole number"),
        ("lib.peek(buffer.numbers(2), 0)", r"#1 to 'peek' \(bytes expected, got numbers"),
        ("lib.peek(buffer.bytes(2))", r"#2 to 'peek' \(number expected, got no value"),
        ("lib.depth(0.5)", "int expected, got 0.5"),
    ],
)
def test_errors(state, text, message):
    with pytest.raises(killa.KillaError, match=message):
        state.run(text)


def test_a_limit_stops_it(state):
    state.run("lib.spin(false)")
    with pytest.raises(killa.LimitError), state.limit(seconds=0.2):
        state.run("lib.spin(true)")


def test_it_recurses_deeply(state):
    assert call(state, "depth", 20_000) == 20_000


def test_it_draws_from_the_scripts_generator(state):
    drawn = state.run("math.randomseed(4); return lib.roll()")
    assert drawn == state.run("math.randomseed(4); return math.random(6) + math.random()")


@pytest.mark.parametrize(
    ("body", "words"),
    [
        ("print(x)", "call 'print'"),
        ("var s = 'a'", "use a string"),
        ("var t = [1]", "make an array"),
        ("x = outer", "'outer', which is no constant"),
        ("x = plain()", "'plain', which is not a native function"),
        ("var f = function() { }", "define a function"),
        ("var b = true; b = x", "a number value in place of a boolean"),
        ("return x", "declares its result"),
    ],
)
def test_what_it_cannot_do_is_named(body, words):
    text = f"var outer = 1; function plain() {{ }}\nnative function f(x: number) {{ {body} }}"
    with pytest.raises(killa.KillaSyntaxError, match="native function 'f' cannot") as caught:
        killa.transpile(text)
    assert words in caught.value.msg


def test_buffers():
    assert killa.State().run("""
        var xs, shades = buffer.numbers([1, 2.5]), buffer.bytes(3)
        shades[0], shades[1] = 257.9, -0.5
        return $xs, xs[1], shades[0], shades[1], shades[2], (pcall(function() { xs[2] = 1 }))
    """) == (2, 2.5, 1, 255, 0, False)


def test_a_changed_callee_is_not_taken_from_the_cache(run, write):
    write("main.kia", 'import { f } from "m"\nnative function g(): int { return f() }\nprint(g())')
    for value in (1, 2):
        write("m.kia", f"const N = {value}\nexport native function f(): int {{ return N }}")
        result = run("killa", "run", "main.kia")
        assert (result.stderr, result.stdout) == (b"", f"{value}\n".encode())


def test_a_script_that_calls_none_never_imports_numba(run, write):
    write("calm.kia", "native function f(): void { } var xs: numbers = buffer.numbers(1)")
    program = "import killa, sys; killa.install(); import calm; print('numba' in sys.modules)"
    assert run(sys.executable, "-c", program, fresh=True).stdout == b"False\n"


@pytest.mark.parametrize("call", ["f()", ""])
@pytest.mark.parametrize("opener", ["builtins", "gzip"])
def test_the_quick_exit_loses_nothing_of_an_open_file(opener, call, run, write, tmp_path):
    if opener == "gzip" and sys.version_info >= (3, 14):
        pytest.skip("this Python itself loses a gzip file that a cycle holds at exit")
    write(
        "main.kia",
        f"""import {{ open }} from "python:{opener}"
        native function f(): void {{ }}
        {call}
        var cycle = {{ file: open("out", "wt") }}
        cycle.again = cycle
        cycle.file.write("kept")""",
    )
    assert run("killa", "run", "main.kia", fresh=True).stderr == b""
    with import_module(opener).open(tmp_path / "out", "rt") as file:
        assert file.read() == "kept"


def test_a_reload_reaches_whoever_holds_the_function(run, write):
    program = """
import killa, pathlib
killa.install()
def save(n):
    pathlib.Path("live.kia").write_text(f"export native function f(): int {{ return {n} }}")
save(1)
import live
held = live.f
for n in (22, 333):
    print(held())
    save(n)
    killa.reload(live)
print(held(), live.f())
"""
    result = run(sys.executable, "-c", program, env={"NUMBA_DISABLE_JIT": "1"})
    assert (result.stderr, result.stdout) == (b"", b"1\n22\n333 333\n")
