import io
import random
import struct
import sys

import pytest
from lupa import lua52

from killa.runtime.errors import KillaError
from killa.runtime.kia.calls import invoke, nesting
from killa.runtime.kia.constructors import Array, Table
from killa.runtime.kia.strings import Numeral, from_bytes
from killa.runtime.kia.values import NOTHING
from killa.runtime.recursion import with_room
from killa.stdlib.kia.libraries import new_environment


@pytest.fixture
def g():
    return new_environment(libraries=[]).globals


def test_numbers_print_and_parse_as_in_lua(g):
    lua, rng = lua52.LuaRuntime().globals(), random.Random(1)
    for _ in range(2000):
        any_double = struct.unpack("d", rng.randbytes(8))[0]
        digits = rng.randrange(1, 17)
        for number in (any_double, rng.randrange(-(10**digits), 10**digits), rng.random() * 100):
            if number == number:
                text = g["tostring"](number)
                assert text == lua.tostring(number) and type(text) is Numeral
                assert g["tonumber"](text) == lua.tonumber(str(text))


def test_tonumber_with_a_base_agrees_with_lua(g):
    lua, rng = lua52.LuaRuntime().globals(), random.Random(2)
    for _ in range(3000):
        text, radix = (
            "".join(rng.choices("0011178afZ -+._", k=rng.randrange(5))),
            rng.randint(2, 36),
        )
        assert g["tonumber"](text, radix) == lua.tonumber(text, radix), (text, radix)


def test_print_goes_through_the_global_tostring(g, capsys):
    g["print"](1, None, False, "a", 2.5, [1])
    g["tostring"] = lambda value: f"<{value}>"
    g["print"](1, "a")
    assert capsys.readouterr().out == "1\tnull\tfalse\ta\t2.5\t[1]\n<1>\t<a>\n"


@pytest.mark.parametrize("encoding", ["ascii", "latin-1", "utf-8"])
def test_print_writes_bytes_in_any_locale(g, monkeypatch, encoding):
    stream = io.TextIOWrapper(io.BytesIO(), encoding=encoding)
    monkeypatch.setattr(sys, "stdout", stream)
    for text in ("a", "é", from_bytes(b"\xff"), "z"):
        g["print"](text)
    stream.flush()
    assert stream.buffer.getvalue() == b"a\n\xc3\xa9\n\xff\nz\n"


def test_pcall_counts_results(g):
    def procedure() -> None:
        pass

    assert g["pcall"](procedure) is True
    assert g["pcall"](lambda: None) == (True, None)
    assert g["pcall"](lambda: (1, 2)) == (True, (1, 2))
    assert g["pcall"](g["pcall"], g["error"], "inner") == (True, False, "inner")
    assert g["pcall"](None) == (False, "attempt to call a null value")


@pytest.mark.parametrize("stop", [KeyboardInterrupt, SystemExit])
def test_the_hosts_stops_pass_through_protected_calls(g, stop):
    def interrupted():
        raise stop

    with pytest.raises(stop):
        g["xpcall"](g["pcall"], print, interrupted)


def test_an_overflow_through_pcall_is_caught(g):
    def nest():
        g["error"](g["pcall"](nest)[1], 0)

    succeeded, message = with_room(g["pcall"], nest)
    assert not succeeded and "stack overflow" in message and nesting.depth == 0


def test_a_failing_handler_gets_its_own_error(g):
    def handler(value):
        return "settled" if value == 3 else g["error"](value + 1, 0)

    assert g["xpcall"](g["error"], handler, 0, 0) == (False, "settled")
    assert g["xpcall"](g["error"], g["error"]) == (False, "error in error handling")


def test_select_and_assert(g):
    assert g["select"]("#", None, None) == 2
    assert g["select"](-1, "a", "b") == "b"
    assert g["select"](1.5, "a", "b", "c") == ("b", "c")
    assert invoke(g["select"], 3, "a") is NOTHING
    assert g["assert"](0, None) == (0, None)
    with pytest.raises(KillaError, match="index out of range"):
        g["select"](-2, "a")
    with pytest.raises(KillaError, match="assertion failed!"):
        g["assert"](False)


def test_metatables_and_raw_access(g):
    meta = Table(__index=Table(hp=5))
    for _ in range(50):  # Enough for the metatable to get a class of its own.
        table = g["setmetatable"](Array(1, 2), meta)
        assert (table["hp"], g["rawget"](table, "hp"), g["rawlen"](table)) == (5, None, 2)
        assert g["getmetatable"](table) is meta
    meta["__metatable"] = False
    assert g["getmetatable"](table) is False
    with pytest.raises(KillaError, match="protected metatable"):
        g["setmetatable"](table, meta)


def test_a_field_made_null_does_not_hide_an_inherited_one(g):
    meta = Table(__index=Table(armour=5))
    assert {g["setmetatable"](Table(armour=None), meta).armour for _ in range(50)} == {5}
