import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from killa.runtime.errors import KillaError
from killa.runtime.kia.constructors import Array, Array1, Table
from killa.runtime.kia.operators import length, length1
from killa.runtime.kia.traversal import entries

KEYS = st.integers(-2, 8) | st.sampled_from([0.0, 3.0, 0.5, True, False, "a", "1", "__class__"])


@given(st.lists(st.tuples(KEYS, st.none() | st.booleans() | st.integers(0, 3))))
def test_a_table_holds_what_was_stored(stores):
    table, model = Table(), {}
    for key, value in stores:
        table[key] = model[key, type(key) is bool] = value
    assert all(table[key] is value for (key, _), value in model.items())
    listed = [((key, type(key) is bool), value) for key, value in entries(table)]
    assert len(listed) == len(dict(listed))
    assert dict(listed) == {key: value for key, value in model.items() if value is not None}
    size = length(table)
    assert table[size] is None
    assert size == 0 or table[size - 1] is not None


@given(st.permutations(range(8)))
def test_length_does_not_depend_on_the_order_of_filling(keys):
    table = Table()
    for key in keys:
        table[key] = key
    assert length(table) == 8
    assert list(table) == list(range(8))


def test_arrays_start_at_their_base():
    assert (Array("a", "b")[0], length(Array("a", "b", None))) == ("a", 2)
    assert (Array1("a", "b")[1], length1(Array1("a", "b"))) == ("a", 2)


@pytest.mark.parametrize(("key", "name"), [(None, "null"), (math.nan, "NaN")])
def test_null_and_nan_can_be_read_but_not_stored(key, name):
    table = Table()
    assert table[key] is None
    with pytest.raises(KillaError, match=f"table index is {name}"):
        table[key] = 1


def test_an_unhashable_key_counts_by_identity():
    key, table = [], Table()
    table[key] = 1
    assert (table[key], table[[]]) == (1, None)


def test_a_queue_frees_what_it_has_served():
    queue = Array(*range(10))
    for head in range(1000):
        queue[head + 10] = head + 10
        assert queue[head] == head
        queue[head] = None
    assert len(queue.__items__) + len(queue.__others__) < 50


# The lengths that Lua 5.2 gives for 1 to 12 slots.
@pytest.mark.parametrize(
    ("hole", "lengths"),
    [
        (2, [1, 1, 1, 4, 5, 6, 7, 8, 9, 10, 11, 12]),
        (4, [1, 2, 3, 3, 3, 3, 3, 8, 9, 10, 11, 12]),
        (6, [1, 2, 3, 4, 5, 5, 5, 8, 9, 10, 11, 12]),
        (9, [1, 2, 3, 4, 5, 6, 7, 8, 8, 10, 11, 12]),
    ],
)
@pytest.mark.parametrize(("make", "measure", "base"), [(Array, length, 0), (Array1, length1, 1)])
def test_the_length_of_an_array_filled_around_a_null(hole, lengths, make, measure, base):
    table, found = make(), []
    for slot in range(1, 13):
        table[slot - 1 + base] = None if slot == hole else slot
        found.append(measure(table))
    assert found == lengths


def test_a_first_null_does_not_empty_an_array_of_base_1():
    assert length1(Array1(None, 2, 3)) == 3


def test_a_far_key_does_not_stretch_an_array():
    table = Array1(1)
    for power in range(2, 50):
        table[2**power] = power
    assert length1(table) == 1
