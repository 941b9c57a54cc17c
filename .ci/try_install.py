"""Installs the project in a new environment outside the checkout, and uses it as a game would.

Usage: python .ci/try_install.py wheel|sdist|git
"""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PACKAGES = {
    "killa": "killa",
    "transpiler": "killa/transpiler",
    "runtime": "killa/runtime",
    "stdlib": "killa/stdlib",
}
LEFTOVERS = shutil.ignore_patterns(
    ".git",
    ".venv*",
    ".*_cache",
    ".hypothesis",
    "build",
    "dist",
    "*.egg-info",
    "__pycache__",
    "*.so",
    "*.pyd",
)

ENEMY = """
public function damage(power) { return math.max(power - 3, 0) }
print(string.upper("ready"), coroutine.wrap(load("return 6 * 7"))())
"""
READY = "READY\t42\n"
HOST = "import sys, killa; killa.install(); sys.path.append(sys.argv[1]); import enemy; "
HOST += "print(enemy.damage(10))"
TYPED_HOST = """import killa
reveal_type(killa.transpile("return 1"))
reveal_type(killa.State())
killa.transpile(1)
killa.Stat
"""


def expect(holds: object, complaint: str) -> None:
    if not holds:
        sys.exit(f"install check failed: {complaint}")


def run(*command: str | Path, cwd: Path, status: int = 0, **variables: str) -> str:
    inherited = {
        name: value
        for name, value in os.environ.items()
        if not name.startswith(("PYTHON", "KILLA_", "GIT_", "MYPY"))
    }
    done = subprocess.run(
        command, cwd=cwd, env=inherited | variables, capture_output=True, text=True, timeout=300
    )
    shown = " ".join(map(str, command))
    expect(done.returncode == status, f"{shown} gave {done.returncode}\n{done.stdout}{done.stderr}")
    return done.stdout


def expect_output(wanted: str, *command: str | Path, cwd: Path, **variables: str) -> None:
    output = run(*command, cwd=cwd, **variables)
    expect(wanted in output, f"{command} printed {output!r}, not {wanted!r}")


def requirement(kind: str, checkout: Path) -> str:
    """What to give pip."""
    if kind == "git":
        author = ("-c", "user.name=ci", "-c", "user.email=ci@localhost")
        run("git", "init", cwd=checkout)
        run("git", "add", ".", cwd=checkout)
        run("git", *author, "commit", "--no-gpg-sign", "-m", "Try the install", cwd=checkout)
        # Older versions of pip refuse a named requirement whose URL has no host.
        return f"killa[game] @ git+file://localhost{checkout.as_uri().removeprefix('file://')}"
    run(sys.executable, "-m", "build", f"--{kind}", cwd=checkout)
    (archive,) = (checkout / "dist").iterdir()
    return f"killa[game] @ {archive.as_uri()}"


def check_files(checkout: Path, site: Path) -> None:
    for folder, installed in PACKAGES.items():
        for path in (checkout / folder).rglob("*"):
            shipped = site / installed / path.relative_to(checkout / folder)
            expect(shipped.exists() or "__pycache__" in path.parts, f"{shipped} is missing")
    (listing,) = site.glob("killa-*.dist-info/top_level.txt")
    expect(listing.read_text().split() == ["killa"], "more than `killa` is at the top level")


def check_use(bin: Path, game: Path, cwd: Path) -> None:
    python, script, module = bin / "python", game / "enemy.kia", game / "transpiled.py"
    for command in ([bin / "killa"], [python, "-m", "killa"]):
        expect_output("killa ", *command, "--version", cwd=cwd)
        expect_output(READY, *command, "run", script, cwd=cwd)
    expect_output("killa ", bin / "transpile", "--version", cwd=cwd)
    expect_output(READY + "7\n", python, "-c", HOST, game, cwd=cwd)
    run(bin / "transpile", script, "-o", module, cwd=cwd)
    expect_output(READY, python, module, cwd=cwd)
    picture = game / "frame.png"
    options = ("--headless", "--frames", "3", "--screenshot", picture)
    run(bin / "killa", "play", game, *options, cwd=cwd)
    expect(picture.read_bytes().startswith(b"\x89PNG"), "the game drew nothing")
    for made in (module, picture):
        made.unlink()


def check_tools(bin: Path, game: Path) -> None:
    highlight = (bin / "pygmentize", "-f", "raw", "enemy.kia")
    expect_output("Token.Name.Function\t'damage'", *highlight, cwd=game)
    (game / "typed.py").write_text(TYPED_HOST)
    mypy = (sys.executable, "-m", "mypy", "--strict", "--python-executable", bin / "python")
    report = run(*mypy, "typed.py", cwd=game, status=1)
    for wanted in ('str"', 'State"', "[arg-type]", "[attr-defined]", "Found 2 errors"):
        expect(wanted in report, f"mypy did not say {wanted}\n{report}")


def check_read_only(bin: Path, site: Path, game: Path) -> None:
    # Permissions do not stop root, but a file in the place of the folder does.
    for grammar in (site / "killa").rglob("*.lark"):
        cache = grammar.parent / "__pycache__"
        if cache.is_dir():
            shutil.rmtree(cache)
        cache.touch()
    home = game.parent / "home"
    variables = {"HOME": str(home), "XDG_CACHE_HOME": str(home), "PYTHONDONTWRITEBYTECODE": "1"}
    stamps = []
    for _ in range(2):
        expect_output("42", bin / "killa", "-e", "print(6 * 7)", cwd=game, **variables)
        stamps.append([path.stat().st_mtime_ns for path in home.rglob("*.tables")])
    expect(stamps[0] and stamps[0] == stamps[1], "a read-only install rebuilds its grammar")


def try_install(kind: str, scratch: Path) -> None:
    # A copy has none of the leftovers of earlier builds, which setuptools would ship.
    checkout = Path(shutil.copytree(ROOT, scratch / "checkout", ignore=LEFTOVERS))
    # Stands for a language that is added with no change to pyproject.toml.
    newcomer = checkout / "transpiler" / "newcomer"
    newcomer.mkdir()
    for name in ("__init__.py", "grammar.lark"):
        (newcomer / name).touch()

    bin = scratch / "environment" / "bin"
    run(sys.executable, "-m", "venv", bin.parent, cwd=scratch)
    run(bin / "pip", "install", "--no-compile", requirement(kind, checkout), cwd=scratch)
    (site,) = bin.parent.glob("lib/python*/site-packages")
    check_files(checkout, site)

    game = scratch / "my game"
    shutil.copytree(checkout / "examples" / "first_game", game)
    (game / "enemy.kia").write_text(ENEMY)
    for name in ("runtime", "stdlib", "transpiler"):
        (game / f"{name}.py").write_text(f"raise SystemExit('imported the {name} of the game')\n")
    check_use(bin, game, cwd=game)
    check_use(bin, game, cwd=checkout)
    check_tools(bin, game)
    check_read_only(bin, site, game)


if __name__ == "__main__":
    if sys.argv[1:] not in (["wheel"], ["sdist"], ["git"]):
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as folder:
        try_install(sys.argv[1], Path(folder))
    print(f"the install from {sys.argv[1]} works")
