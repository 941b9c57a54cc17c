import pytest

import killa

STRINGS = 'var meta = getmetatable(""); '
NULL = "var meta = {}; debug.setmetatable(null, meta); var t = {}; "
PAIR = 'function(a, b) { return type(a) .. " " .. type(b) }; '


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (STRINGS + "meta.__sub = " + PAIR + 'var t = ["a"]; return t[0] - 1', "string number"),
        (STRINGS + "meta.__add = " + PAIR + 'return "1" + "2"', 3),
        (STRINGS + "meta.__unm = " + PAIR + 'return -"a" .. "!"', "string string!"),
        (STRINGS + "meta.__lt = " + PAIR + 'return 1 < "a"', True),
        (STRINGS + "meta.__call = " + PAIR + 'return (select(2, pcall("a", 1)))', "string number"),
        (NULL + "meta.__add = " + PAIR + "t.n += 1; return t.n", "null number"),
        (NULL + "meta.__concat = " + PAIR + 'return "a" .. t.n', "string null"),
        (NULL + "meta.__len = " + PAIR + "return $t.n", "null null"),
        (NULL + "meta.__call = " + PAIR + "return t.f(1)", "null number"),
        (NULL + "meta.__index = " + PAIR + "return t.a.b .. t.a[1]", "null stringnull number"),
        (
            "debug.setmetatable(global.print, {__mul: " + PAIR[:-2] + "}); "
            "return function() {} * 1.5",
            "function number",
        ),
    ],
)
def test_a_type_has_metamethods(source, expected):
    assert killa.State().run(source) == expected


def test_another_file_gives_strings_an_operator():
    state = killa.State()
    state.run(STRINGS + "meta.__mod = global.string.format; meta.__sub = " + PAIR)
    assert state.run('return ("%d" % 3) .. " " .. "a" - 1') == "3 string number"
    with pytest.raises(killa.KillaError, match="arithmetic"):
        killa.State().run('return "%d" % 3')
