from types import SimpleNamespace

import pytest

from killa.loader import compile_script
from killa.runtime.errors import KillaError
from killa.runtime.kia.faults import error_value, translate

PROGRAM = """\
top = None
def outer(up=None):
    def inner(x=None, n=5, s='text', yes=True, t=Table(), digits=canonical('12'), box=Box()):
        {}
    inner()
outer()
"""


@pytest.fixture
def raised(run_python):
    def run(source, *arguments, **names):
        with pytest.raises(Exception) as caught:
            run_python(source, *arguments, **names)
        return caught.value

    return run


NATIVE = {
    "x.hp": "index local 'x' (a null value)",
    "x.hp = 1": "index local 'x' (a null value)",
    "x.hp += 1": "index local 'x' (a null value)",
    "n[0]": "index local 'n' (a number value)",
    "n.real = 1": "index local 'n' (a number value)",
    "yes[n] = s": "index local 'yes' (a boolean value)",
    "s.hp = 1": "index local 's' (a string value)",
    "s.upper = 1": "index local 's' (a string value)",
    "s[0] = 1": "index local 's' (a string value)",
    "outer[0]": "index upvalue 'outer' (a function value)",
    "up.hp": "index upvalue 'up' (a null value)",
    "top.hp": "index upvalue 'top' (a null value)",
    "t.target.hp": "index field 'target' (a null value)",
    "t['a b'][0]": "index field 'a b' (a null value)",
    "t[0].hp": "index a null value",
    "G.foo.hp": "index global 'foo' (a null value)",
    "box.value.hp": "index local 'box' (a null value)",
    "t.value.hp": "index field 'value' (a null value)",
    "x[n if yes else s]": "index local 'x' (a null value)",
    "x[n and s or t]": "index local 'x' (a null value)",
    "n + (x if yes else up).hp * 2": "index a null value",
    "n + (x or up).hp * 2": "index a null value",
    "_left = x; _left.hp": "index a null value",
    "pass_ = x; pass_.hp": "index local 'pass' (a null value)",
    "x_2 = x; x_2.hp": "index a null value",
    "x()": "call local 'x' (a null value)",
    "s(n, *take(2, t))": "call local 's' (a string value)",
    "t(1, key=2)": "call local 't' (a table value)",
    "G.foo(n if yes else s, Table(a=1), lambda: n)": "call global 'foo' (a null value)",
    "G['a b']()": "call global 'a b' (a null value)",
    "G.foo(*take(2, n))": "call global 'foo' (a null value)",
    "t.draw(n)": "call field 'draw' (a null value)",
    "t.draw(t, n)": "call method 'draw' (a null value)",
    "methods(t).draw(t)": "call method 'draw' (a null value)",
    "(_o := Table()).draw(_o)": "call method 'draw' (a null value)",
    "return tail(t.draw)(n)": "call field 'draw' (a null value)",
    "x + 1": "perform arithmetic on local 'x' (a null value)",
    "n - t.hp": "perform arithmetic on field 'hp' (a null value)",
    "t.hp += 1": "perform arithmetic on field 'hp' (a null value)",
    "t['hp'] -= 1": "perform arithmetic on field 'hp' (a null value)",
    "-x": "perform arithmetic on local 'x' (a null value)",
    "s[x] + t[n]": "perform arithmetic on a null value",
    "s + 1": "perform arithmetic on local 's' (a string value)",
    "s * 2.5": "perform arithmetic on local 's' (a string value)",
    "2.5 * s": "perform arithmetic on local 's' (a string value)",
    "digits + x": "perform arithmetic on local 'x' (a null value)",
    "digits - s": "perform arithmetic on local 's' (a string value)",
    "outer / 2": "perform arithmetic on upvalue 'outer' (a function value)",
    "s < 1": "compare string with number",
    "if n > x: pass": "compare null with number",
    "x <= up": "compare two null values",
}

FROM_HELPERS = {
    "mul(n, x)": "perform arithmetic on local 'x' (a null value)",
    "bit_not(t.mask)": "perform arithmetic on field 'mask' (a null value)",
    "n + t": "perform arithmetic on local 't' (a table value)",
    "num(yes) + n": "perform arithmetic on local 'yes' (a boolean value)",
    "concat(s, t.name, s)": "concatenate field 'name' (a null value)",
    "concat(s, n, flat(x))": "concatenate local 'x' (a null value)",
    "append(s, t)": "concatenate local 't' (a table value)",
    "length(G.foo)": "get length of global 'foo' (a null value)",
    "methods(x).draw(x)": "index local 'x' (a null value)",
    "fields(n)['class'] = 1": "index local 'n' (a number value)",
    "index(t.rows, n)": "index field 'rows' (a null value)",
    "apply(x, n)": "call local 'x' (a null value)",
    "results(t.draw, t)": "call method 'draw' (a null value)",
    "setmetatable(t, Table()); t()": "call local 't' (a table value)",
    "setmetatable(t, Table(('__call', 1))); t()": "call a number value",
    "setmetatable(t, Table(('__mul', 1))); mul(t, n)": "call a number value",
    "for _ in each(n): pass": "call a number value",
}


@pytest.mark.parametrize(("statement", "message"), (NATIVE | FROM_HELPERS).items())
def test_message(raised, statement, message):
    error = raised(PROGRAM.format(statement))
    assert error_value(error) == f"game.kia:4: attempt to {message}"


def test_translation_keeps_the_traceback(raised):
    error = raised("x = None\nx.hp")
    translated = translate(error)
    assert type(translated) is KillaError
    assert translated.__traceback__ is error.__traceback__
    assert str(translated) == "game.kia:2: attempt to index local 'x' (a null value)"


def test_names_survive_wide_arguments(raised):
    padding = "".join(f"v{number} = {number}\n" for number in range(300))
    assert "field 'last'" in error_value(raised(padding + "Table().last.hp"))


def test_the_source_tells_a_renamed_variable_from_a_numbered_one(raised, tmp_path):
    path = tmp_path / "game.kia"
    path.write_text("var enemy, player, player_2")
    assert "local 'enemy' " in error_value(raised("enemy_2 = None; enemy_2.hp", str(path)))
    assert "local 'player_2' " in error_value(raised("player_2 = None; player_2.hp", str(path)))


def test_a_linked_name_is_a_global(raised):
    for value, kind in (("None", "null"), ("5", "number")):
        error = raised(f"math = script.link('math'); G.math = {value}; math.floor(1)")
        assert error_value(error).endswith(f"index global 'math' (a {kind} value)")


@pytest.mark.parametrize(
    "statement",
    [
        "host.absent",
        "host[0]",
        "host()",
        "host + 1",
        "host < 1",
        "items[None]",
        "items[5]",
        "items * 2.5",
        "sorted(items, key=5)",
        "len(None)",
        "broken()",
    ],
)
def test_a_hosts_error_stays_itself(raised, statement):
    error = raised(statement, host=SimpleNamespace(), items=[1, 2], broken=lambda: None + 1)
    assert translate(error) is error


def test_pcall_gets_a_hosts_error_as_text(raised):
    def fail():
        raise ValueError("no such level")

    assert error_value(raised("\n1\nfail()", fail=fail)) == "game.kia:2: ValueError: no such level"


def test_pcall_gets_a_thrown_value_itself():
    token = object()
    assert error_value(KillaError(token)) is token


def test_endless_recursion(raised):
    error = raised("def forever():\n    return 1 + forever()\nforever()")
    assert error_value(error) == "game.kia:2: stack overflow"


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("var t = {}; t.target.hp += 1", "index field 'target' (a null value)"),
        ("var t = {a: {}}; t.a::go(1)", "call method 'go' (a null value)"),
        ("var t = {}; t.hp *= 2", "perform arithmetic on field 'hp' (a null value)"),
        ("var G = {}; print(global.foo.bar, G)", "index global 'foo' (a null value)"),
        ("function f(global) { foo() } f({})", "call global 'foo' (a null value)"),
        ("function f(x) { { var x = x; print(x.y) } } f()", "index local 'x' (a null value)"),
        ("function f(mul) { return mul * 2 } f()", "on local 'mul' (a null value)"),
        ("function f(pass) { return $pass } f()", "get length of local 'pass' (a null value)"),
        ("function f(a, b) { return (a || b).x } f()", "index a null value"),
    ],
)
def test_compiled_scripts(tmp_path, source, message):
    path = tmp_path / "game.kia"
    path.write_text(source)
    with pytest.raises(Exception) as caught:
        exec(compile_script(source, str(path)), {"__name__": "game"})
    assert error_value(caught.value).startswith(f"{path}:1: attempt to ")
    assert error_value(caught.value).endswith(message)
