"""Scripts that lie in a zip, a zipapp or .pyc files."""

import compileall
import shutil
import sys
import zipapp

import pytest

HOST = """
import killa
if INSTALLS: killa.install()
import enemy
import rules.damage
print(enemy.hit(4), rules.damage.calls, enemy.half(8))
try:
    enemy.fail()
except killa.KillaError as error:
    print(error)
"""


@pytest.fixture
def game(write, tmp_path):
    write(
        "game/enemy.kia",
        """var damage = require("rules.damage")
        public var half = require("halving").half
        public function hit(n) { return damage.twice(n) }
        public function fail() { var t; return t.x }""",
    )
    write("game/rules/__init__.kia", "")
    write(
        "game/rules/damage.kia",
        "var m = {calls: 0}; m.twice = function(n) { m.calls += 1; return n * 2 }; return m",
    )
    write("game/halving.lua", "return {half = function(n) return n / 2 end}")
    return tmp_path / "game"


@pytest.mark.parametrize("packing", ["folder", "zip", "zipapp"])
@pytest.mark.parametrize("form", ["source", "transpiled", "transpiled, no hook", "pyc"])
def test_scripts_import_and_require_each_other(run, game, tmp_path, form, packing):
    if form != "source":
        assert run("transpile", "game", "-o", "out").returncode == 0
        game = tmp_path / "out"
    if form == "pyc":
        compileall.compile_dir(game, legacy=True, quiet=1)
        for path in game.rglob("*.py"):
            path.unlink()
    (game / "__main__.py").write_text(HOST.replace("INSTALLS", str("no hook" not in form)))
    packed = shutil.move(game, tmp_path / "shipped")
    if packing == "zip":
        packed = shutil.make_archive(tmp_path / "pack", "zip", packed)
    elif packing == "zipapp":
        zipapp.create_archive(packed, packed := tmp_path / "pack.pyz", compressed=True)
    result = run(sys.executable, packed)
    assert result.stderr == b""
    values, error = result.stdout.decode().splitlines()
    assert values == "8 1 4"
    assert "attempt to index local 't' (a null value)" in error
    # A .pyc file has lost the comment that maps its lines.
    assert ("enemy.py:" if form == "pyc" else "enemy.kia:4:") in error


def test_dofile_reads_from_a_zip(run, write, tmp_path):
    write("pack/level.kia", "return 7")
    shutil.make_archive(tmp_path / "pack", "zip", tmp_path / "pack")
    assert run("killa", "-e", 'print(dofile("pack.zip/level.kia"))').stdout == b"7\n"


def test_an_earlier_module_wins_over_a_script_in_a_zip(run, write, tmp_path):
    write("pack/enemy.kia", 'public var kind = "script"')
    write("enemy.py", 'kind = "python"')
    shutil.make_archive(tmp_path / "pack", "zip", tmp_path / "pack")
    host = "import killa, sys; killa.install(); sys.path.insert({}, 'pack.zip'); import enemy"
    for place, kind in ((0, b"script\n"), (9, b"python\n")):
        assert run(sys.executable, "-c", host.format(place) + "; print(enemy.kind)").stdout == kind


def test_another_tools_file_finder_keeps_its_files_and_scripts_are_found(run, write):
    write("notes.txt", "text = 'kept'")
    write("enemy.kia", "public var hp = 3")
    write(
        "host.py",
        """import sys, killa
from importlib.machinery import FileFinder, SourceFileLoader
def hook(folder):
    if folder != sys.path[0]:
        raise ImportError
    return FileFinder(folder, (SourceFileLoader, [".txt"]))
sys.path_hooks.insert(0, hook)
del sys.path_importer_cache[sys.path[0]]
killa.install()
import notes, enemy
print(notes.text, enemy.hp)""",
    )
    assert run(sys.executable, "host.py", fresh=True).stdout == b"kept 3\n"
