import ast
import sys
import zlib

import pytest

from killa.runtime.positions import is_script, position
from killa.transpiler.source import Source
from killa.transpiler.text.emitting import emit
from killa.transpiler.unit import Unit

GAP = "\n" * 12
# Black joins the first statements and splits the last ones.
SCRIPT = f"""
__killa__ = 1
x = ["é", at(),
     at(at(),
        at()),
     1 +
     at().real + at(
     )]
y = (here
     .at())
{GAP}
def f():
    return f"{{at()}} {{at()}}"
z = [f(), {"at(), " * 30}]
w = here{".again()" * 20}.again(
).at()
"""


def positions_in(code):
    seen = []

    class Here:
        def at(self, *_):
            seen.append(position(sys._getframe(1)))
            return 1

        def again(self):
            seen.append(position(sys._getframe(1)))
            return self

    exec(code, {"at": Here().at, "here": Here()})
    return seen


def transpiled(script, name="my game/é #1.kia"):
    return emit(Unit(Source(script, name), ast.parse(script), []))


def run_file(path, text):
    path.write_bytes(text.encode())
    return positions_in(compile(path.read_bytes(), str(path), "exec"))


def test_is_script():
    assert not is_script(sys._getframe())
    assert is_script(eval("frame()", {"__killa__": 1, "frame": sys._getframe}))


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_transpiled_file_reports_what_direct_code_does(tmp_path, newline):
    direct = positions_in(compile(SCRIPT, "my game/é #1.kia", "exec"))
    assert [line for _, line in direct[:7]] == [3, 4, 5, 4, 7, 7, 10]
    assert run_file(tmp_path / "a.py", transpiled(SCRIPT).replace("\n", newline)) == direct


def test_instruction_from_a_traceback(tmp_path):
    path = tmp_path / "a.py"
    with pytest.raises(ZeroDivisionError) as caught:
        run_file(path, transpiled("try:\n x = [1,\n 1 / 0]\nfinally:\n y = 2", "a.kia"))
    entry = caught.traceback[-1]._rawentry
    assert position(entry.tb_frame, entry.tb_lasti) == ("a.kia", 3)


@pytest.mark.parametrize(
    ("old", "new", "line"),
    [("at()", "\nat()", 4), ("positions 1", "positions 99", 3), (" a.kia ", " a.kia ?", 3)],
)
def test_changed_file_reports_its_own_position(tmp_path, old, new, line):
    path = tmp_path / "a.py"
    assert run_file(path, transpiled("at()", "a.kia").replace(old, new)) == [(str(path), line)]


def test_file_transpiled_again_is_read_again(tmp_path):
    assert run_file(tmp_path / "a.py", transpiled("at()", "a.kia")) == [("a.kia", 1)]
    assert run_file(tmp_path / "a.py", transpiled("x = 1\nat()", "a.kia")) == [("a.kia", 2)]


def test_version_1_stays_readable(tmp_path):
    code = "at()\nat(), at()\nat()\n"
    text = f"{code}# killa-positions 1 {zlib.crc32(code.encode()):08x} a\\x20b.kia (40)2(-1) "
    found = run_file(tmp_path / "a.py", text + "2,6,2,10,7\n")
    assert found == [("a b.kia", line) for line in (40, 42, 7, 41)]
