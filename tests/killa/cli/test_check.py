import json
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

from killa.cli.check import check_command
from killa.transpiler.findings import Findings, OutsideName
from killa.transpiler.languages import LANGUAGES, Language
from killa.transpiler.source import Span

ROOT = Path(__file__).parents[3]


@pytest.fixture
def messages(tmp_path, capsys):
    def messages(*host_names):
        limit = sys.getrecursionlimit()
        check_command([str(tmp_path)], True, 0, None, list(host_names))
        sys.setrecursionlimit(limit)
        return [record["message"] for record in json.loads(capsys.readouterr().out)]

    return messages


def test_warnings_pass_and_nothing_runs(run, write):
    write("a.kia", "var spare\nos.exit(7)")
    result = run("killa", "check", "--base", "1", "--globals", "x,y", "a.kia")
    assert result.returncode == 0
    assert result.stdout.startswith(b"a.kia:1:5: warning: variable 'spare' is never used\n")
    assert result.stdout.endswith(b"checked 1 file: 0 errors, 1 warning\n")


def test_json_shape_with_an_encoding(run, tmp_path):
    (tmp_path / "a.kia").write_bytes("print('é', nil)".encode("utf-16-be"))
    result = run("killa", "check", "--format", "json", "--encoding", "utf-16-be", "a.kia", ".")
    assert result.returncode == 1
    assert json.loads(result.stdout) == [
        {
            "file": "a.kia",
            "line": 1,
            "column": 12,
            "end": {"line": 1, "column": 15},
            "severity": "error",
            "code": "undeclared-name",
            "message": "'nil' is not declared; write 'null'",
        }
    ]


@pytest.mark.parametrize("words", [[], ["absent.kia"], ["."], ["--format", "xml", "."]])
def test_wrong_calls(run, words):
    result = run("killa", "check", *words)
    assert result.returncode == 2 and result.stderr and not result.stdout


@pytest.mark.parametrize(
    ("text", "ending"),
    [
        ("pirnt(1)", "'pirnt'; did you mean 'print'?"),
        ("math.flor(1)", "'math.flor'; did you mean 'math.floor'?"),
        ("var m = global.math; m.flor(1)", "did you mean 'math.floor'?"),
        ("public var score = 1; print(global.scroe)", "did you mean 'score'?"),
        ("function helper() {} helper() helpr()", "did you mean 'helper'?"),
        ("later()\nfunction later() {} later()", "the 'later' of line 2 is not in scope here"),
        ("self::move()", "write 'this', in a method or in a function declared with '::'"),
        ("spawn()", "defines 'spawn'"),
    ],
)
def test_undefined_names(write, messages, text, ending):
    write("a.kia", text)
    (message,) = messages()
    assert message.endswith(ending)


def test_names_from_other_files_hosts_and_libraries(write, messages):
    write("a.kia", "f() string.trim() spawn() love.graphics.print(global.maybe) ccc3() io.read()")
    write("lib/b.kia", "public function f() {} function string.trim() {}")
    write(".hidden/c.kia", "(")
    assert messages("spawn") == []


def test_a_broken_file_still_defines_its_names(write, messages):
    write("a.kia", "f()")
    write("b.kia", "public function f() {")
    assert len(messages()) == 1


def test_other_front_ends(write, messages, monkeypatch):
    def lower(source, options):
        raise source.error("mal", Span(1, 0, 1, 1))

    def check(source, options):
        return Findings(
            errors=[source.error("peor", Span(1, 0, 1, 1))],
            defines={"saltar"},
            calls=[OutsideName("satlar", Span(1, 1, 1, 2))],
            describe_undefined=lambda name, similar, advice: f"¿{similar}?",
        )

    frontend = SimpleNamespace(lower=lower, check=lambda source, options: Findings())
    monkeypatch.setitem(sys.modules, "killa.transpiler.toy.frontend", frontend)
    monkeypatch.setitem(LANGUAGES, ".toy", Language("Toy", ".toy", "toy"))
    write("a.toy", "xy")
    assert messages() == ["mal"]
    frontend.check = check
    assert messages() == ["peor", "¿saltar?"]


def test_examples_and_benchmarks_are_clean_without_pygame(run):
    folders = ROOT / "examples", ROOT / "benchmarks"
    of_lupa = "--globals", "python.as_attrgetter"
    result = run("killa", "check", *of_lupa, *folders, env={"PYTHONPROFILEIMPORTTIME": "1"})
    assert result.stdout.endswith(b": 0 errors, 0 warnings\n")
    assert b"pygame" not in result.stderr


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("var e = {}; print(e.target.x)", b"attempt to index field 'target' (a null value)"),
        ("var e; print(e.x)", b"attempt to index local 'e' (a null value)"),
        ("spawn()", b"'spawn' (a null value)"),
    ],
)
def test_what_checking_cannot_see_is_named_at_run_time(run, write, text, words):
    write("a.kia", text)
    assert words in run("killa", "a.kia").stderr
    run("transpile", "a.kia", "-o", "out.py")
    assert words in run(sys.executable, "out.py").stderr


@pytest.mark.parametrize(
    ("call", "name"), [("love.graphics.newImage('absent.png')", "newImage"), ("math.sin()", "sin")]
)
def test_tracebacks_spell_library_functions_as_scripts_do(run, write, call, name):
    pytest.importorskip("pygame")
    write("main.kia", f"function love.load() {{ {call} }}")
    result = run("killa", "play", "--headless", "--frames", "1", ".")
    assert f"[library]: in function '{name}'".encode() in result.stderr
