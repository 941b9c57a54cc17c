"""The forms of `setmetatable` that the compiler shortens give what the long forms give."""

import copy
import pickle

import pytest

import killa

CLASS = """
    var Class = { kind: "class" }
    function fused(x) { var o = { x: x }; return setmetatable(o, { __index: Class }) }
    function filled(x) { var o = {}; o.x = x; return setmetatable(o, { __index: Class }) }
    function shared(x) { var o = { x: x }; setmetatable(o, Class); return o }
    for (var i = 0; i < 100; i += 1) { fused(i); filled(i) }
"""


def run(source):
    return killa.State().run(CLASS + source)


@pytest.mark.parametrize("get", ["getmetatable", "debug.getmetatable"])
@pytest.mark.parametrize("make", ["fused", "filled"])
def test_each_object_has_its_own_metatable(make, get):
    assert run(f"""
        var a, b = {make}(1), {make}(2)
        var meta = {get}(a)
        var was = meta.__index == Class && meta == {get}(a) && meta != {get}(b)
        meta.__index = {{ kind: "other" }}
        return was, a.kind, b.kind, {make}(3).kind
    """) == (True, "other", "class", "class")


def test_a_change_to_the_parent_reaches_every_object():
    assert run("""
        var a = fused(1)
        Class.kind = "new"
        setmetatable(Class, { __index: function(_, key) { return key } })
        return a.kind, a.absent, fused(2).other
    """) == ("new", "absent", "other")


def test_copies_and_pickles_keep_metatables_apart():
    pair = run("return [fused(1), fused(2)]")
    for made in (copy.deepcopy(pair), pickle.loads(pickle.dumps(pair))):
        assert made[0].kind == "class" and made[0].__meta__ is not made[1].__meta__


def test_a_bad_metatable_is_reported_at_the_call():
    with pytest.raises(killa.KillaError, match=r":3: bad argument #2 to 'setmetatable'"):
        killa.State().run("function f(m) {\nvar o = { x: 1 }\nreturn setmetatable(o, m) }\nf(1)")


def test_a_table_may_be_its_own_metatable():
    assert run("""
        function f() { var o = { x: 1 }; return setmetatable(o, o) }
        var o = f()
        return getmetatable(o) == o, getmetatable(shared(1)) == Class
    """) == (True, True)


def test_a_library_function_in_a_variable_is_called_plainly():
    source = "var floor = math.floor\npublic function f(x) { return floor(x) + 1 }"
    assert "return floor(x) + 1" in killa.transpile(source)


def test_makers_and_callbacks_are_named_for_what_they_are():
    python = killa.transpile(
        CLASS + "public function f(t) { t::each(function() { t.n = {a: 1} }) }"
    )
    assert "new_Class = " in python and "def _each_callback(" in python


def test_a_row_of_short_literals_fills_its_lines():
    python = killa.transpile(f"public var row = {list(range(100))}")
    assert "    0, 1, 2, 3, 4," in python and len(python.splitlines()) < 25
