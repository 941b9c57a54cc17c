"""The smallest programs that show each kind of difference found, with Lua's results."""

import pytest
from comparing import trace_of

GIVING = """
function giving(value) {
    function handler() { return value }
    return setmetatable({}, {__add: handler, __unm: handler, __len: handler})
}
"""

CASES = {
    "library function replaced by rawset": (
        'rawset(global.math, "sin", function() { }); emit(math.sin())',
        [""],
    ),
    "library function replaced under a computed key": (
        'global.math["sin" .. ""] = function() { return true, 2 }; emit(math.sin())',
        ["true\t2"],
    ),
    "global function replaced by rawset": (
        'rawset(global, "rawlen", function() { }); emit(rawlen())',
        [""],
    ),
    "operator metamethod gives a boolean": (
        GIVING + "var o = giving(true); emit(o + 1 == 1, 1 == -o, $o == 1)",
        ["false\tfalse\tfalse"],
    ),
    "operator metamethod gives a numeric string": (
        GIVING + 'var o = giving("4"); emit((o + 1) + (o + 2), -o + "1")',
        ["8\t5"],
    ),
    "operator metamethod gives other text": (
        GIVING + 'var o = giving("s"); emit((o + 1) + (o + 2))',
        ["false\tattempt to perform"],
    ),
    "overloaded key of a compound assignment runs once": (
        """var k = setmetatable({}, {__add: function() { emit(0); return 1 }})
        var t = [5]; t[k + 1] *= 2; emit(t[1])""",
        ["0", "10"],
    ),
    "__index runs for the target before the value": (
        """var t = setmetatable({}, {__index: function(t, k) { emit(k); return {} }})
        t.a.x = t.b""",
        ['"a', '"b'],
    ),
    "a string whose fields were read sorts by its bytes": (
        r"""function f(s) { emit(s.x, s.y, s < "\xc3", s >= "\xc3") } var t = [f]; t[1]("é")""",
        ["null\tnull\tfalse\ttrue"],
    ),
    "arithmetic on a long string built in a loop": (
        'var s = ""; for each (var i = 1 to 600) { s ..= "0" } s += 1; emit(s)',
        ["1"],
    ),
}


@pytest.mark.parametrize("through_text", [False, True])
@pytest.mark.parametrize("name", CASES)
def test_gives_what_lua_gives(name, through_text):
    source, expected = CASES[name]
    ending = [] if expected[-1].startswith("false\tattempt") else ["true"]
    assert trace_of(source, through_text) == expected + ending
