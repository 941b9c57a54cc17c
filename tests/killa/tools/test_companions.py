"""A transpiled file and the scripts that it loads when it runs."""

import sys

import pytest

SCRIPT = 'script OnStartGame(void) import "{}"; begin Game.WriteToConsole(twice(2)); end'
LIBRARY = "number function twice(number n) begin return n * 2; end"


@pytest.fixture
def transpile(run, write, tmp_path):
    def transpile(library):
        write("src/main.cst", SCRIPT.format(library))
        write("src/" + library, LIBRARY)
        (tmp_path / "far" / "out").mkdir(parents=True, exist_ok=True)
        return run("transpile", "src/main.cst", "-o", "far/out/x.py")

    return transpile


@pytest.mark.parametrize(
    ("library", "module"), [("lib/sums.cst", "lib/sums.py"), ("x.cst", "x.cst.py")]
)
def test_the_output_runs_without_the_sources_or_lark(transpile, run, tmp_path, library, module):
    assert transpile(library).stderr == b""
    assert (tmp_path / "far/out" / module).exists()
    result = run(sys.executable, "-X", "importtime", "far/out/x.py")
    assert result.stdout == b"4\n"
    assert b"lark" not in result.stderr


def test_a_file_of_another_origin_is_kept(transpile, run, write):
    own = write("far/out/sums.py", "mine")
    transpile("sums.cst")
    assert own.read_text() == "mine"
    assert run(sys.executable, "far/out/x.py").stdout == b"4\n"


def test_nothing_is_written_outside_and_what_is_missing_is_named(transpile, run, write, tmp_path):
    assert b"needs sums.cst at far/sums.cst" in transpile("../sums.cst").stderr
    assert [path.name for path in (tmp_path / "far").iterdir()] == ["out"]
    result = run(sys.executable, "far/out/x.py")
    assert result.returncode == 1
    assert b"far/sums.cst, nor a module transpiled from it" in result.stderr
    write("far/sums.cst", LIBRARY)
    assert run(sys.executable, "far/out/x.py").stdout == b"4\n"
