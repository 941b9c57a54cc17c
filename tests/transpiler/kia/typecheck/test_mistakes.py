"""What the checker refuses, and what it must let through."""

import pytest

import killa
from killa.loader import compile_script

PRELUDE = """interface Named { var name: string }
class Hero { var hp: int = 3 var pet: Hero? function hurt(by: int): boolean { return by > 0 } }
class Mage extends Hero { var mana: number = 0 }
function heal(amount: number, reason: string?): number { return amount }
"""


def compiled(text):
    return compile_script(PRELUDE + text, "x.kia")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('heal("a")', "bad argument #1 to 'heal' (number expected, got string)"),
        ("heal()", "missing argument #1 to 'heal'"),
        ("heal(1, null, 2)", "'heal' takes at most 2 arguments, not 3"),
        ("heal(1, resaon: null)", "did you mean 'reason'?"),
        ("var n: int = 1 / 2", "int expected, got number; math.floor gives an int"),
        ("var n: int = 1; n /= 2", "bad value for 'n'"),
        ("var s: string = heal(1)", "string expected, got number"),
        ("var n: number = null", "number expected, got null"),
        ('var xs: int[] = [1, "a"]', "bad item of int[]"),
        ('var xs: int[] = []; table.insert(xs, "a")', "int expected, got string"),
        ("var xs: int[] = []; print(xs.length)", "its length is $xs"),
        ("var m: {[string]: int} = {}; m[1] = 2", "bad key"),
        ("var p: {x: number, y: number} = { x: 1 }", "no field 'y'"),
        ("var n: Named = new Hero()", "which has no 'name'"),
        ("var m: Mage = new Hero()", "Mage expected, got Hero"),
        ("var f: function(string) = heal", "bad value for 'f'"),
        ("var x: float = 1", "write 'number'"),
        ("var x: Heor", "did you mean 'Hero'?"),
        ("var x: void", "only a function's result can be 'void'"),
        ("function f(h: Hero) { return h.hpp }", "did you mean 'hp'?"),
        ("function f(h: Hero) { h.hurt(0.5) }", "bad argument #1 to 'hurt'"),
        ('function f(h: Hero) { h::hurt("a") }', "bad argument #1 to 'hurt'"),
        ('function f(h: Hero) { h.hp = "a" }', "bad value for 'h.hp'"),
        ("function f(h: Hero) { return h.pet.hp }", "'h.pet' may be null"),
        ("function f(h: Hero?) { if (h) { h = h.pet; return h.hp } }", "'h' may be null"),
        ("function f(h: Hero?) { if (h) { while (true) { h = h.pet } } }", "'h' may be null"),
        ("function f(n: int?) { return n + 1 }", "'n' may be null"),
        ("function f(s: string) { return s * 2 }", "arithmetic on 's' (a string value)"),
        ("function f(b: boolean) { return b .. 1 }", "attempt to concatenate 'b'"),
        ("function f(s: string) { return s < 1 }", "attempt to compare string with int"),
        ("function f(n: int) { n() }", "attempt to call 'n'"),
        ("function f(s: string) { return s::uper() }", "did you mean 'upper'?"),
        ("function f(s: string) { return math.floor(s) }", "bad argument #1 to 'floor'"),
        ("function f(t: table) { love.graphics.circle(t, 1, 2, 3) }", "#1 to 'circle'"),
        ("function f(): int { }", "can reach its end"),
        ("function f(): void { return 1 }", "returns void"),
        ("function f(): (int, string) { return 1, 2 }", "bad result #2 of 'f'"),
        ("function f(xs: string[]) { for each (var x in xs) { heal(x) } }", "got string"),
        ("class C extends Hero { override function hurt(by: string) { } }", "does not fit"),
        ("class C { function new(n: int) { } } new C('a')", "bad argument #1 to 'C'"),
    ],
)
def test_refused(text, message):
    with pytest.raises(killa.KillaSyntaxError) as caught:
        compiled(text)
    assert message in caught.value.msg
    assert caught.value.lineno == 5


@pytest.mark.parametrize(
    "text",
    [
        "function f(a) { return a.b + 'x' .. {} } f(1, 2, 3)",
        "var x: any = 'a'; heal(x); var n: int = x",
        "var h: Hero = new Mage(); var n: Named = { name: 'a', more: 1 }",
        "function f(h: Hero?) { if (h) { return h.hp } }",
        "function f(h: Hero?) { if (h != null && h.pet) { return h.pet.hp } }",
        "function f(h: Hero?): int { if (!h) { return 0 } return h.hp }",
        "function f(h: Hero?): int { if (h == null) { throw 'none' } return h.hp }",
        "function f(h: Hero?): int { return (h || new Hero()).hp }",
        "function f(h: Hero?): int { assert(h); return h.hp }",
        "function f(h: Hero?) { if (isinstance(h, Mage)) { return h.mana } }",
        "function f(h: Hero?) { while (h) { h.hurt(1); h = h.pet } }",
        "function f(h: Hero) { if (!h.pet) { h.pet = new Hero() } return h.pet.hp }",
        "function f(n: int): string { switch (n) { case 1: return 'a' default: return 'b' } }",
        "function f(n: int): int { while (true) { if (n > 3) { return n } n += 1 } }",
        "function f(n: int): int { error('no') }",
        "function f(n: int?) { if (false) { if (n) { return n + 1 } } }",
        "function f(n: int = 2): int { return n * n } f()",
        "function f(xs: int[]) { xs[0] = null; return xs[1] + $xs }",
        "function f(g: function(int, int): int) { } f(function(a) { return a })",
        "function f(s: string): int { return string.find(s, 'a') || -1 }",
        "function f(m: {[string]: int}) { for each (var k, v in pairs(m)) { heal(v, k) } }",
        "class V { function __mul(o: any) { return type(this) == 'number' && this * 2 } }",
    ],
)
def test_accepted(text):
    assert compiled(text).co_filename == "x.kia"


def test_mistakes_are_found_across_imports_and_the_cache_notices(run, write):
    write("hero.kia", "export class Hero { function hurt(by: int) { print(by) } }")
    write("team.kia", 'import { Hero } from "hero"\nexport const lead = new Hero()')
    write("main.kia", 'import { lead } from "team"\nlead.hurt(2)')
    assert run("killa", "run", "main.kia").stdout == b"2\n"
    write("hero.kia", "export class Hero { function hurt(by: string) { print(by) } }")
    assert b"main.kia:2:11: bad argument #1 to 'hurt'" in run("killa", "run", "main.kia").stderr


def test_killa_check_lists_every_mistake(run, write):
    write("x.kia", "var _a: int = 'a'\nvar _b: string = 1\n")
    result = run("killa", "check", "x.kia")
    assert result.returncode == 1
    assert (result.stdout + result.stderr).count(b"bad value for") == 2
