import sys

import pytest

ENEMY = """import { Weapon } from "arms/weapon"
export const SPEED = 120
export interface Hurtable { function hurt(amount: number): boolean }
class Base { var id: int = 0 }
export class Bat extends Base implements Hurtable {
    var weapon: Weapon?
    private var secret
    function new(x: number, from = 2) { super() }
    function hurt(amount: number): boolean { return true }
    function __len() { return 1 }
}
export function attack(target: Hurtable): (int, string) { return 1, "hit" }
"""
GAME = """import enemy
bat = enemy.Bat(1.5, from_=3)
reveal_type((enemy.SPEED, bat.id, len(bat), enemy.attack(bat)))
reveal_type(bat.weapon.damage if bat.weapon else "none")
enemy.Bat()
bat.hurt("much")
bat.secret
enemy.Base
"""


def test_mypy_understands_an_imported_script(run, write):
    write("enemy.kia", ENEMY)
    write("arms/weapon.kia", "export class Weapon { var damage: number = 1 }")
    write("game.py", GAME)
    result = run("transpile", ".", "--stubs")
    assert (result.returncode, result.stdout, result.stderr) == (0, b"", b"")
    report = run(sys.executable, "-m", "mypy", "--strict", "game.py").stdout.decode()
    lines = report.replace("builtins.", "").splitlines()
    assert "tuple[int, int, int, tuple[int, str]]" in lines[0]
    assert "float | Literal['none']" in lines[1] or "float | str" in lines[1]
    faulty = [line.split(": ")[0] for line in lines if ": error: " in line]
    assert faulty == [f"game.py:{line}" for line in (5, 6, 7, 8)]


@pytest.mark.parametrize(
    ("name", "script", "lines"),
    [
        (
            "a.kia",
            "// Heals.\npublic function heal(n) {}",
            ["def heal(n: Any = ...) -> Any:", '    """Heals."""'],
        ),
        (
            "a.kia",
            "public var lives = 3\npublic var who = 'a'\nglobal.who = 1",
            ["lives: float", "who: Any"],
        ),
        (
            "a.kia",
            "function f(xs: int[]): void {}\nreturn { go: f }",
            ["def go(xs: Array[int] | list[int]) -> None: ..."],
        ),
        (
            "a.kia",
            "export function str(s: string) {}",
            ["def str(s: _str) -> Any: ...", "from builtins import str as _str"],
        ),
        ("a.kia", "return setmetatable({}, {})", ["def __getattr__(name: str) -> Any: ..."]),
        (
            "a.lua",
            "local M = {}\nfunction M.go(...) end\nreturn M",
            ["def go(*args: Any) -> Any: ..."],
        ),
        ("a.ms", "speed = 1", ["speed: Any"]),
    ],
)
def test_what_a_stub_lists(run, write, name, script, lines):
    stub = write(name, script).with_suffix(".pyi")
    assert run("transpile", name, "--stubs").returncode == 0
    assert set(lines) <= set(stub.read_text().splitlines())


def test_a_stub_by_hand_stays_and_a_faulty_script_gets_none(run, write, tmp_path):
    write("mine.kia", "")
    write("faulty.kia", "var = 1")
    write("good.kia", "")
    mine = write("mine.pyi", "x: int")
    result = run("transpile", ".", "--stubs")
    assert result.returncode == 2
    assert b"faulty.kia:1:5" in result.stderr and b"mine.pyi is left" in result.stderr
    assert sorted(path.name for path in tmp_path.glob("*.pyi")) == ["good.pyi", "mine.pyi"]
    assert mine.read_text() == "x: int"
