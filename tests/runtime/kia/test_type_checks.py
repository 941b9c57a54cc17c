"""`--check-types`."""

import pytest

import killa

PRELUDE = """function hide(...) { return ... }
interface Named { var name: string var next: Named? }
class Bat { var hp: int = 1 function hurt(by: number) { } }
"""


def run(text):
    return killa.State(check_types=True).run(PRELUDE + text)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("var n: number = hide('1')", "bad value for 'n' (number expected, got string)"),
        ("var n: int = hide(1.5)", "(int expected, got 1.5)"),
        ("var n: int = hide()", "(int expected, got null)"),
        ("var a: int, b: string = hide(1, 2)", "bad value for 'b' (string expected, got number)"),
        ("var s: string? = hide(false)", "(string expected, got boolean)"),
        ("var n: int = 1; n += hide(0.5)", "bad value for 'n' (int expected, got 1.5)"),
        ("var xs: int[] = hide([1, 'a'])", "(int expected, got string, at [1])"),
        ("var m: {[string]: int[]} = hide({ a: [true] })", 'got boolean, at ["a"][0])'),
        ("var m: {[string]: int} = hide([1])", "(string expected, got number, at a key)"),
        ("var n: Named = hide({})", "(string expected, got null, at .name)"),
        ("var b: Bat = hide({})", "(Bat expected, got table)"),
        ("var f: function = hide({})", "(function expected, got table)"),
        ("var xs: numbers = hide(buffer.bytes(1))", "numbers expected"),
        ("new Bat().hp = hide('a')", "(int expected, got string)"),
        ("hide(new Bat()).hurt()", "bad argument #1 to 'hurt' (number expected, got null)"),
        ("function f(): int { return hide('a') } f()", "bad result of 'f'"),
        ("for each (var x: int in hide(['a'])) { }", "bad value for 'x'"),
        ("function f(...) { var a: int, b: int = ... } f(1, 'a')", "bad value for 'b'"),
    ],
)
def test_a_wrong_value_is_caught(text, message):
    with pytest.raises(killa.KillaError, match=":[34]: ") as caught:
        run(text)
    assert message in str(caught.value)


def test_right_values_pass_unchanged():
    assert run("""
        var n: int, s: string?, b: Bat = hide(6 / 2, null, new Bat())
        var named: Named = hide({ name: "a", next: { name: "b" } })
        var xs: int[]? = hide(null)
        function two(by: int = 2): (int, int) { return hide(by, n) }
        return b.hp, named.name, two()
    """) == (1, "a", 2, 3)


def test_a_host_is_checked_too():
    heal = run("return function(amount: number) { }")
    with pytest.raises(killa.KillaError, match="number expected, got string"):
        heal("lots")


def test_nothing_is_checked_unless_asked():
    assert "checked" not in killa.transpile("var n: int = global.x")
    assert "checked" in killa.transpile("var n: int = global.x", check_types=True)
