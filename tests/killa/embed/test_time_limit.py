import time
from concurrent.futures import ThreadPoolExecutor

import pytest

import killa

SPIN = "function spin() { while (true) { } }\n"


def stop(state, source):
    with pytest.raises(killa.LimitError) as caught, state.limit(seconds=0.02):
        state.run(SPIN + source)
    return caught.value


@pytest.mark.parametrize(
    "source",
    [
        "while (true) { }",
        "while (true) { pcall(spin) }",
        "xpcall(spin, spin)",
        "xpcall(global.error, spin)",
        "coroutine.resume(coroutine.create(spin))",
        "coroutine.wrap(function() { pcall(coroutine.wrap(spin)) })()",
        "table.sort([3, 2, 1], spin)",
        "return setmetatable({}, { __index: spin }).x",
        "load(spin)",
        "function again() { return again() } again()",
    ],
)
def test_a_runaway_script_stops_and_the_state_goes_on(source):
    state = killa.State()
    stop(state, source)
    assert state.run("return pcall(coroutine.wrap(function() { return 7 }))") == (True, 7)


def test_a_runaway_finalizer_stops():
    state = killa.State()
    with pytest.raises(killa.LimitError), state.limit(seconds=0.5):
        state.run("""
            setmetatable({}, { __gc: function() { while (!global.done) { } } })
            pcall(global.collectgarbage)
        """)
    # If the collection took all the time, the finalizer still waits, and any state may run it.
    state.globals.done = True
    assert state.run("collectgarbage(); return 7") == 7


def test_the_error_is_an_exception_that_names_the_line():
    error = stop(killa.State(), "spin()")
    assert isinstance(error, Exception)
    assert str(error) == "<script>:1: time limit of 0.02 s exceeded"


def test_it_works_off_the_main_thread():
    with ThreadPoolExecutor() as pool:
        assert pool.submit(stop, killa.State(), "spin()").result()


def test_it_comes_again_if_a_host_function_swallows_it():
    def swallow(function):
        with pytest.raises(killa.LimitError):
            function()

    stop(killa.State(globals={"swallow": swallow}), "global.swallow(spin); spin()")


def test_the_nearest_of_nested_limits_applies():
    state = killa.State()
    with state.limit(seconds=1000):
        stop(state, "spin()")
        assert state.run("return 1") == 1
    with pytest.raises(killa.LimitError, match=r"0\.01 s"), state.limit(0.01), state.limit(1000):
        state.run("while (true) { }")


def test_it_spares_the_hosts_own_code_and_ends_with_the_block():
    state = killa.State(globals={"sleep": time.sleep})
    with state.limit(seconds=0):
        time.sleep(0.07)
    assert state.run("global.sleep(0.07); return 1") == 1


@pytest.mark.parametrize("seconds", [-1, float("nan"), "1", None])
def test_seconds_must_be_a_duration(seconds):
    with pytest.raises((TypeError, ValueError), match="seconds must be"):
        killa.State().limit(seconds)
