import gc
import re
import weakref
from pathlib import Path

import pytest

import killa


def run(source, **names):
    declarations = "".join(f"var {name} = global.{name}; " for name in names)
    return killa.State(globals=names).run(declarations + source)


def test_results_take_pythons_forms():
    assert run("return function() {}")() is None
    results = run("return function(a, b) { return a / 2, b, 1 .. 2 }")(8)
    assert results == (4, None, "12")
    assert [type(result) for result in results] == [int, type(None), str]


def test_a_function_keeps_its_identity_on_the_way_back():
    f, is_f = run("function f() { return 1, 2 } return f, function(g) { return g == f }")
    assert is_f(f) is True
    assert run("return pcall(held[0])", held=[f]) == (True, 1, 2)


def test_a_tuple_is_one_value_and_results_are_several():
    count = "return select('#', f())"
    assert run(count, f=lambda: (1, 2)) == 1
    assert run(count, f=lambda: killa.results(1, 2)) == 2
    assert run(count, f=lambda: killa.results()) == 0
    assert run("var a, b = f(); return a + b", f=lambda: killa.results("1", 2)) == 3


def test_errors_reach_the_host():
    with pytest.raises(ZeroDivisionError):
        run("f()", f=lambda: 1 / 0)
    assert "ZeroDivisionError" in run("return pcall(f)", f=lambda: 1 / 0)[1]
    with pytest.raises(killa.KillaError) as caught:
        run("error({ code: 7 })")
    assert caught.value.value.code == 7
    with pytest.raises(killa.KillaError, match="attempt to index local 'a'"):
        run("return function(a) { return a.x }")()


@pytest.mark.parametrize("kind", [KeyboardInterrupt, SystemExit])
@pytest.mark.parametrize(
    "source",
    [
        "pcall(f)",
        "xpcall(f, global.type)",
        "coroutine.resume(coroutine.create(function() { f() }))",
    ],
)
def test_exits_pass_through(kind, source):
    def leave():
        raise kind

    with pytest.raises(kind):
        run(source, f=leave)


def test_methods_binds_inherited_functions_and_converts():
    enemy = run("""
        var Enemy = {}
        function Enemy::half() { return this.hp / 2, null }
        function Enemy::chase() { return this.target.x }
        return setmetatable({ hp: 8 }, { __index: Enemy })
    """)
    assert repr(killa.methods(enemy).half()) == "(4, None)"
    with pytest.raises(killa.KillaError, match="field 'target'"):
        killa.methods(enemy).chase()
    with pytest.raises(AttributeError, match="no method 'fly'"):
        killa.methods(enemy).fly()
    with pytest.raises(AttributeError, match="is a number"):
        killa.methods(enemy).hp()


@pytest.mark.parametrize("maker", ["create", "wrap"])
def test_a_coroutine_is_an_iterator(maker):
    source = "return coroutine.%s(function() { coroutine.yield(4 / 2); coroutine.yield(1, 2); %s })"
    assert repr(list(run(source % (maker, "return 9")))) == "[2, (1, 2)]"
    with pytest.raises(killa.KillaError, match="attempt to index"):
        list(run(source % (maker, "var a; a.x = 1")))


def test_send_and_close_are_for_hosts_only():
    source = "var co = coroutine.create(function(a) { return a + coroutine.yield(a) }); return co"
    coroutine = run(source)
    assert coroutine.send(1) == 1
    with pytest.raises(StopIteration) as stop:
        coroutine.send("2")
    assert stop.value.value == 3
    coroutine = run(source)
    coroutine.close()
    assert list(coroutine) == []
    with pytest.raises(killa.KillaError, match="a thread value"):
        run(source + ".send")


def test_a_wrapped_coroutine_is_callable_from_both_sides():
    step = run("return coroutine.wrap(function(n) { while (true) { coroutine.yield(n / 2, n) } })")
    assert repr(step(4)) == "(2, 4)"
    assert run("return type(held[0]), held[0]()", held=[step]) == ("function", 2, 4)


def test_keywords_need_no_reach_into_python():
    state = killa.State({"f": lambda *a, **k: repr((a, k))}, libraries=["interop"])
    assert state.run("return python.call(global.f, { n: 4 / 2 }, 1)") == "((1,), {'n': 2})"
    with pytest.raises(killa.KillaError, match="keyword must be a string"):
        state.run("python.call(global.f, [1])")
    with pytest.raises(killa.KillaError):
        state.run("require('python:os')")


def test_the_reference_page_runs():
    page = (Path(__file__).parents[3] / "docs/reference/host-objects.md").read_text()
    snippets = re.findall(r"```python\n(.*?)```", page, re.DOTALL)
    assert snippets
    exec("\n".join(snippets), {})


def test_arguments_are_converted_whatever_came_before():
    describe = run("return function(x) { return type(x) == 'string' && x - 1 || type(x) }")
    arguments = ["3", 1.5, "4", None, object(), "5", 2.5]
    assert [describe(x) for x in arguments] == [2, "number", 3, "null", "userdata", 4, "number"]


def test_a_call_does_not_keep_its_arguments_class_alive():
    ignore = run("return function(x) {}")
    kind = type("Shape", (), {"__killa_type__": "table"})
    ignore(kind())
    reference = weakref.ref(kind)
    del kind
    gc.collect()
    assert reference() is None


@pytest.mark.parametrize(
    ("speed", "time", "expected"),
    [(3, 0.5, 1.5), (3, 2, 6), ("3", 2, 6), (3, "2", 6), ("3", 0.5, 1.5), (3**20, 3**20, 3.0**40)],
)
def test_a_step_scaled_by_a_parameter_is_exact(speed, time, expected):
    moved = run("return function(v, dt) { var x = 0; x += v * dt; return x }")(speed, time)
    assert (moved, type(moved)) == (expected, type(expected))
