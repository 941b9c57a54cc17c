import os
import sys

import pytest

ECHO = "print(global.arg[-1], $global.arg, ...)\n"


@pytest.mark.parametrize(
    "command",
    [
        ["killa", "run"],
        ["killa"],
        ["killa", "run", "--base=0"],
        ["killa", "--base", "0"],
        ["killa", "run", "--"],
        [sys.executable, "-m", "killa"],
    ],
)
def test_words_after_the_file_go_to_the_script(run, write, command):
    write("echo.kia", ECHO)
    result = run(*command, "echo.kia", "--help", "--base", "ñ")
    assert (result.returncode, result.stdout.decode()) == (0, "echo.kia\t3\t--help\t--base\tñ\n")


def test_each_base_has_its_own_cached_code(run, write):
    write("pick.kia", "var t = [10, 20]\nprint(t[1])")
    outputs = [run("killa", "--base", base, "pick.kia").stdout for base in "0101"]
    assert outputs == [b"20\n", b"10\n", b"20\n", b"10\n"]


@pytest.mark.parametrize(
    "call",
    [
        ["killa", "run"],
        ["killa", "absent.kia"],
        ["killa", "."],
        ["killa", "--base", "2", "ok.kia"],
        ["killa", "--unknown", "ok.kia"],
        ["transpile"],
        ["transpile", "absent.kia"],
        ["transpile", "ok.kia", "-o", "absent/ok.py"],
        ["transpile", "ok.kia", "-o", "."],
        ["transpile", "ok.kia", "-o", "./ok.kia"],
    ],
    ids=" ".join,
)
def test_wrong_calls(run, write, call):
    script = write("ok.kia", "print(1)")
    result = run(*call)
    assert (result.returncode, result.stdout) == (2, b"")
    assert result.stderr and b"Traceback" not in result.stderr
    assert script.read_text() == "print(1)"


def test_errors_name_the_file_as_given_also_from_the_cache(run, write):
    path = write("game/fail.kia", 'function f() {\n  error("boom")\n}\nf()')
    for name in ("game/fail.kia", "./game/fail.kia", str(path)):
        result = run("killa", name)
        assert result.returncode == 1
        assert result.stderr.decode().startswith(f"{name}:2: boom\n")


@pytest.mark.parametrize("options", [[], ["--base=0"]])
def test_transpiled_file_fails_as_its_script_does(run, write, options):
    script = write("fail.kia", "var t\n\nprint(t.x)")
    direct = run("killa", *options, "fail.kia")
    assert run("transpile", "fail.kia", "-o", "fail.py").returncode == 0
    script.unlink()
    transpiled = run(sys.executable, "fail.py")
    assert direct.stderr.startswith(b"fail.kia:3: attempt to index")
    assert (transpiled.returncode, transpiled.stderr) == (1, direct.stderr)


def test_transpile_leaves_out_alone_after_an_error(run, write, tmp_path):
    write("bad.kia", "var = 1")
    out = write("bad.py", "precious")
    result = run("transpile", "bad.kia", "-o", "bad.py")
    assert result.returncode == 1
    assert result.stderr.startswith(b"bad.kia:1:5: ")
    assert out.read_text() == "precious"
    assert sorted(os.listdir(tmp_path)) == ["bad.kia", "bad.py"]


def test_transpile_writes_what_it_prints_and_keeps_links_and_modes(run, write, tmp_path):
    write("ok.kia", "print(1)")
    target = write("target.py", "old")
    target.chmod(0o775)
    (tmp_path / "link.py").symlink_to(target)
    run("transpile", "ok.kia", "-o", "link.py")
    assert target.read_bytes() == run("transpile", "ok.kia").stdout
    assert target.stat().st_mode & 0o777 == 0o775


def test_cached_run_imports_no_heavy_package(run, write):
    write("main.kia", 'print(require("part"))')
    write("part.kia", "return 5")
    run("killa", "main.kia")
    result = run("killa", "main.kia", env={"PYTHONPROFILEIMPORTTIME": "1"})
    imported = {line.rpartition("|")[2].strip() for line in result.stderr.decode().splitlines()}
    assert result.stdout == b"5\n"
    assert "killa.loader.cache" in imported
    assert not imported & {"lark", "black", "typer", "greenlet", "dataclasses"}


def test_example(run, write, pytestconfig):
    write("duel.kia", (pytestconfig.rootpath / "examples/duel.kia").read_text())
    assert run("killa", "duel.kia").stdout.endswith(b"Fox has 0 left\nCondor wins\n")
