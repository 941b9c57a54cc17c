"""Macros, `static if` and `-D`."""

import pytest

import killa


@pytest.mark.parametrize(
    ("text", "result"),
    [
        ("macro m(a) { return a * 2 } return m(1 + 2)", 6),
        ("macro m(a) { var t = 1; a = a + t } var t = 5; m(t); m(t); return t", 7),
        ("var x = 1; macro m() { return x } function f(x) { return m() } return f(2)", 1),
        ("macro m(x) { return math.abs(x) } var math = 3; return m(-math)", 3),
        ("macro m(a) { return a, a } return m(1)", (1, 1)),
        ("macro a(x) { return x + 1 } macro b(x) { return a(x) * 2 } return b(b(1))", 10),
        ("macro m(c) { return macro.text(c) .. macro.line }\nreturn m(1  + 2)", "1  + 22"),
        ("macro m() { goto done; error('no'); done: } m(); m(); return 1", 1),
        ("macro m(c) { if (c) { return 1 } } function f() { m(true); return 2 } return f()", 1),
        ("var t = 0; macro m(n) { static if (n > 0) { m(n - 1); t += n } } m(4); return t", 10),
        ("macro m(x) { return -x } native function f(): int { return m(3) } return f()", -3),
        ("macro m(v) { return `<${v}>` } class A { function f() { return m(this.f != 1) } }"
         "return new A().f()", "<true>"),
        ("const A = 2; const B = A * 2; static if (B == 4) { var x = 1 } return x", 1),
        ("static if (false) { x = y } else static if (0) { return 1 } else { return 2 }", 1),
    ],
)  # fmt: skip
def test_results(text, result, monkeypatch):
    monkeypatch.setenv("NUMBA_DISABLE_JIT", "1")
    assert killa.State().run(text) == result


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("macro m(a) { }\nm()", "macro 'm' takes 1 argument, not 0"),
        ("macro m(a) { a = 1 }\nm(2)", "macro 'm' assigns to this"),
        ("macro m() { var x }\nprint(m())", "macro 'm' gives no value"),
        ("macro m() { }\nprint(m)", "macro 'm' is no value"),
        ("macro m() { return nope }\nprint(m())", "(in macro 'm')"),
        ("macro m() { var x: int = 'a' }\nm()", "(in macro 'm')"),
        ("macro m() { m() }\nm()", "does not end"),
        ("var x = 1\nstatic if (x) { }", "'x' is not one"),
        ("static if (false) {\nvar = }", "expected"),
    ],
)
def test_errors_name_the_line_of_the_call(text, message):
    with pytest.raises(killa.KillaSyntaxError) as caught:
        killa.transpile(text)
    assert (caught.value.lineno, message in caught.value.msg) == (2, True), caught.value.msg


def test_what_is_not_taken_leaves_nothing():
    text = "const DEBUG = false\nstatic if (DEBUG) {\n// secret\nprint('secret') }"
    assert "secret" not in killa.transpile(text)
    assert "secret" in killa.transpile(text, defines={"DEBUG": True})


@pytest.mark.parametrize("value", [None, True, -3, 0.5, "true", 'a"\né'])
def test_a_host_defines_any_literal(value):
    assert killa.State(defines={"X": value}).run("const X = 1; return X") == value


def test_only_top_level_literals_are_replaced():
    text = "const X = math.abs(1); function f() { const Y = 1; return Y } return X, f()"
    assert killa.State(defines={"X": 2, "Y": 2}).run(text) == (1, 1)


def test_the_cache_tells_defines_apart(run, write):
    write("settings.kia", "export const LEVEL = 1")
    write("main.kia", 'import { LEVEL } from "settings"\nstatic if (LEVEL == 1) { print("one") }')
    outputs = [run("killa", "run", *flags, "main.kia").stdout for flags in ([], ["-DLEVEL=2"], [])]
    assert outputs == [b"one\n", b"", b"one\n"]


def test_an_imported_macro_uses_its_own_file_and_the_cache_watches_that(run, write):
    write("main.kia", 'import { tick } from "tools"\nvar count = 9\ntick(); tick(); print(count)')
    for step, output in ((1, b"1\n2\n9\n"), (5, b"5\n10\n9\n")):
        write(
            "tools.kia", f"var count = 0\nexport macro tick() {{ count += {step}; print(count) }}"
        )
        result = run("killa", "run", "main.kia")
        assert (result.stderr, result.stdout) == (b"", output)
