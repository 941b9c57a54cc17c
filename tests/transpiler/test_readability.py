"""What must hold for the output of every program in the repository."""

import ast
import json
import os
import re
import sys
from functools import cache
from pathlib import Path

import black
import pytest

import killa
import killa.kia
from killa.loader import python_module

ROOT = Path(__file__).parents[2]
PROGRAMS = sorted([*ROOT.glob("benchmarks/**/*.kia"), *ROOT.glob("examples/**/*.kia")])
CASES = sorted(
    case
    for case in ROOT.glob("tests/conformance/killa/language/*.kia")
    if case.with_suffix(".out").exists()
)
SCRIPTS = PROGRAMS + CASES

TRANSPILE_ALL = """
import json, sys, killa
print(json.dumps([killa.transpile(open(path, "rb").read(), path) for path in sys.argv[1:]]))
"""


@cache
def output(script):
    return killa.transpile(script.read_bytes(), str(script))


def non_blank(text):
    return sum(1 for line in text.splitlines() if line.strip())


def test_output_does_not_depend_on_the_hash_seed(run):
    seed = "2" if os.environ.get("PYTHONHASHSEED") == "1" else "1"  # Any but this process's.
    result = run(sys.executable, "-c", TRANSPILE_ALL, *SCRIPTS[::5], env={"PYTHONHASHSEED": seed})
    assert json.loads(result.stdout) == [output(script) for script in SCRIPTS[::5]]


def test_black_changes_nothing():
    for script in SCRIPTS[::3]:
        assert black.format_str(output(script), mode=black.Mode()) == output(script), script


def test_no_undefined_names_or_unused_imports(run, write):
    for number, script in enumerate(SCRIPTS):
        write(f"{script.stem}_{number}.py", output(script))
    result = run("ruff", "check", "--isolated", "--no-cache", "--select", "F401,F821", ".")
    assert result.returncode == 0, result.stdout.decode()


def test_output_is_not_much_longer_than_its_source():
    written = sum(non_blank(script.read_text(encoding="utf-8")) for script in PROGRAMS)
    assert sum(non_blank(output(script)) for script in PROGRAMS) <= 2.5 * written


def test_annotation_quotes_every_line_and_changes_no_code():
    for script in SCRIPTS[::5]:
        annotated, _ = python_module(script.read_bytes(), str(script), annotate=True)
        assert ast.dump(ast.parse(annotated)) == ast.dump(ast.parse(output(script))), script
        quoted = sorted(map(int, re.findall(r"^ *# (\d+):", annotated, re.MULTILINE)))
        lines = enumerate(script.read_text(encoding="utf-8", errors="replace").split("\n"), 1)
        assert quoted == [number for number, line in lines if line.strip()], script


def test_every_name_that_output_imports_is_documented():
    page = (ROOT / "docs/guides/generated-code.md").read_text(encoding="utf-8")
    first_cells = " ".join(line.split("|")[1] for line in page.splitlines() if line[:1] == "|")
    assert set(killa.kia.__all__) <= set(re.findall(r"`(\w+)", first_cells))


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        ("function f() { function g() {}\n return g }", ":\n    def g("),
        ("var t = global.t\nt.queue::m()", "methods(_queue := t.queue)"),
        ("var t = global.t\nt[0]::m()", "methods(_this := indexable(t)[0])"),
        ("coroutine.wrap(function() { print(1) })", "def _coroutine_body("),
        (
            "function a(t) { t::each(function() { print(1) }) }\n"
            "function b(t) { t::each(function() { print(2) }) }",
            "def _each_callback(*_) -> None:\n        print(2)",
        ),
        ("var a = 7\nprint(a ^ a << 3 | 1)", "(a ^ (a << 3)) | 1"),
        ("// Title\nvar a = 1", "\n\n# Title\n\nfrom killa"),
        ("// About f\nfunction f() {}", "# About f\ndef f("),
        ("var a, b = [1], [2]", "a = Array(1)\nb = Array(2)\n"),
        ("var a, b = 1, 2", "a, b = 1, 2\n"),
        ("for each (var _ = 1 to 2) { for each (var _ = 1 to 3) {} }", "    for _ in range(1, 4)"),
        ('var s = "a"\nprint(s .. "!")', 'print(f"{s}!")'),
        ('var s = "a"\nerror(s .. "!")', 'error(f"{s}!")'),
        ('var s = "a"\ns ..= s .. "!"', 'f"{s}{s}!"'),
    ],
)
def test_reads_like_python(script, expected):
    assert expected in killa.transpile(script, "x.kia")


def test_header_names_no_absolute_path(tmp_path):
    header = killa.transpile("", str(tmp_path / "x.kia")).splitlines()[0]
    assert "from x.kia." in header


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        ("var a = 1\n{ var a, b = a + 1, a + 2\n print(a, b) }", "2\t3\n"),
        ("for each (var _ = 1 to 2) { for each (var _ = 5 to 5) {}\n print(_) }", "1\n2\n"),
        (
            'load("public function print(s) { io.write(s - 1) }")()\nvar s = "4"\nprint(s .. 2)',
            "41",
        ),
        (
            'load("public function error(s) { io.write(s - 1) }")()\nvar s = "4"\nerror(s .. 2)',
            "41",
        ),
        (
            'load("public function tostring(s) { return s - 1 }")()\nvar s = "4"\nprint(s .. 2)',
            "41\n",
        ),
    ],
)
def test_plainer_forms_mean_the_same(script, expected, capsys):
    killa.State().run(script)
    assert capsys.readouterr().out == expected
