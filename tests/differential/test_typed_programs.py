import pytest
from fuzz_types import difference, native_traces, typed_traces


def test_annotations_change_no_result():
    for seed in range(12):
        assert (seed, difference(typed_traces(seed))) == (seed, "")


def test_native_functions_give_what_plain_ones_do():
    for seed in range(12):
        assert (seed, difference(native_traces(seed, uses_numba=False))) == (seed, "")


@pytest.mark.filterwarnings("error")  # A function that Numba refuses warns, and runs as Python.
def test_machine_code_gives_the_same():
    pytest.importorskip("numba")
    assert difference(native_traces(1)) == ""


def test_a_difference_is_seen():
    assert "emit #2" in difference({"plain": [[1], [2]], "other": [[1], [3]]})
