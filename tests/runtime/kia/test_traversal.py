import pytest

import killa
from killa.runtime.errors import KillaError
from killa.runtime.kia.constructors import Array, Table
from killa.runtime.kia.traversal import array_entries, entries, next_entry


def stepped(table):
    entry = next_entry(table, None)
    while entry is not None:
        yield entry
        entry = next_entry(table, entry[0])


def mixed(size=3):
    table = Array(*range(size))
    for key in ("a", "b", True, 0.5, 1000, -1):
        table[key] = "value"
    return table


def test_next_and_pairs_agree():
    assert list(stepped(mixed())) == list(entries(mixed()))


@pytest.mark.parametrize("walk", [entries, stepped])
@pytest.mark.parametrize("size", [0, 3, 100])
def test_a_traversal_may_clear_each_key(walk, size):
    table, visits = mixed(size), 0
    for key, _ in walk(table):
        table[key] = None
        visits += 1
    assert (visits, next_entry(table, None)) == (size + 6, None)


@pytest.mark.parametrize("walk", [entries, stepped])
def test_a_traversal_may_clear_the_front_of_an_array(walk):
    table, seen = mixed(100), []
    for key, _ in walk(table):
        seen.append(repr(key))
        if type(key) is int and key < 60:
            table[key] = None
    assert sorted(seen) == sorted(repr(key) for key, _ in entries(mixed(100)))


@pytest.mark.parametrize("walk", [entries, stepped])
def test_a_traversal_may_clear_the_key_before(walk):
    table, seen = mixed(100), []
    for key, _ in walk(table):
        if seen:
            table[seen[-1]] = None
        seen.append(key)
    assert seen == [key for key, _ in entries(mixed(100))]


def test_traversals_nest():
    table = mixed()
    assert sum(1 for _ in stepped(table) for _ in stepped(table)) == 81


def test_a_later_traversal_sees_new_keys():
    table = Table(a=1, b=2)
    list(stepped(table))
    table["c"] = 3
    assert dict(stepped(table)) == {"a": 1, "b": 2, "c": 3}


def test_next_refuses_a_key_that_was_never_there():
    with pytest.raises(KillaError, match="invalid key to 'next'"):
        next_entry(mixed(), "absent")


def test_ipairs_sees_appends_and_stops_at_a_hole():
    table, seen = Table((0, 0), (5, 5)), []
    for position, value in array_entries(table, 0):
        seen.append(value)
        if position < 2:
            table[position + 1] = value + 1
    assert seen == [0, 1, 2]


def test_next_refuses_a_position_that_the_array_never_had():
    with pytest.raises(KillaError, match="invalid key to 'next'"):
        next_entry(Array(10, 20), 2)


@pytest.mark.parametrize(
    "loop",
    [
        "var k = next(t); while (k) { t[k] = null; n += 1; k = next(t, k) }",
        "for each (var k in pairs(t)) { t[k] = null; n += 1; next(t, k) }",
    ],
)
def test_next_goes_on_from_a_cleared_position(loop):
    assert killa.State().run(f"var t, n = [1, 2, 3], 0; {loop} return n") == 3
