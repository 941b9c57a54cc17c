import contextlib
from types import SimpleNamespace

import numpy
import pytest

import killa

HOST = {
    "items": [1, "10"],
    "empty": [],
    "enemy": SimpleNamespace(hp=3),
    "flags": numpy.array([False, True]),
    "whole": numpy.array([0, 1, 2], dtype="int64"),
    "small": numpy.array([200], dtype="uint8"),
    "real": numpy.array([0.5, 1.0], dtype="float32"),
}


def result_of(text, **names):
    declared = "".join(f"var {name} = global.{name}; " for name in HOST | names)
    return killa.State(globals=HOST | names).run(declared + text)


@pytest.mark.parametrize(
    "expressions, expected",
    [
        ('python.contains(items, "10"), python.contains(items, 10)', (True, False)),
        ("python.truth(empty), python.truth(0), python.truth(items)", (False, False, True)),
        ('python.hasattr(enemy, "hp"), python.hasattr(enemy, "mp")', (True, False)),
        ('python.getattr(enemy, "hp", 0), python.getattr(enemy, "mp", 7)', (3, 7)),
        ('python.bytes("a\\241"), $python.string(python.bytes("a\\241"))', (b"a\xf1", 2)),
    ],
)
def test_pythons_ways(expressions, expected):
    assert result_of(f"return {expressions}") == expected


def test_with_leaves_its_context_also_on_an_error():
    log = []

    @contextlib.contextmanager
    def lock():
        try:
            yield "key"
        finally:
            log.append("left")

    assert result_of("return python.with(lock(), function(k) { return k })", lock=lock) == "key"
    with pytest.raises(killa.KillaError, match="oops"):
        result_of('python.with(lock(), function() { error("oops") })', lock=lock)
    assert log == ["left", "left"]


@pytest.mark.parametrize(
    "text, expected",
    [
        ("if (flags[0]) { return 1 } else { return 2 }", 2),
        ("var f = flags[0]; while (f) { return 1 } return !f, f || 5, !(f && 6)", (True, 5, True)),
        ("return (flags[0])? 1 : 2, flags[1] == true, flags[0] == false", (2, True, True)),
        ("return flags[0] == 0, flags[1] == 1, whole[1] == true", (False, False, False)),
        ("if (whole[0]) { return 1 }", 1),
        ("if (real[0] > 0.75) { return 1 } return 2", 2),
        ("return type(flags[0]), type(whole[0]), type(real[0])", ("boolean", "number", "number")),
        ('return tostring(flags[0]), "" .. whole[2], "" .. real[1]', ("false", "2", "1")),
        ('var t = ["a", "b"]; return t[whole[1]], t[real[1]]', ("b", "b")),
        ('var t = []; t[whole[0]] = "a"; t[real[1]] = "b"; return $t, t[0], t[1]', (2, "a", "b")),
        ("var t = {}; t[flags[0]] = 1; return t[false], t[0]", (1, None)),
        ("var t = {}; t[real[0]] = 1; return t[0.5], rawget(t, real[0])", (1, 1)),
        ('return math.floor(real[0]), string.format("%d", whole[2])', (0, "2")),
        ("var n = 0; for (var i = 0; i < whole[2]; i += 1) { n += 1 } return n", 2),
        ("return small[0] * 2, whole[1] / whole[2], whole[2] ** -1", (400, 0.5, 0.5)),
        ("return tonumber(small[0]) + 100", 300),
        ("return pcall(assert, flags[0], 'no')", (False, "no")),
    ],
)
def test_numpys_values_are_killas(text, expected):
    result = result_of(text)
    assert result == expected and repr(result) == repr(expected)


def test_a_host_walks_a_table():
    assert result_of("var t = {hp: 3}; return t.keys, ({keys: 1}).keys") == (None, 1)
    table = result_of('var t = ["a"]; t.hp = 4 / 2; t[true] = "10"; return t')
    assert repr(list(killa.pairs(table))) == "[(0, 'a'), ('hp', 2), (True, '10')]"
    assert dict(result_of("return {hp: 3, name: 'bat'}")) == {"hp": 3, "name": "bat"}
    with pytest.raises(TypeError):
        dict(result_of("return [1, 2]"))
