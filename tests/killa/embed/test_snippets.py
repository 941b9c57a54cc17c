import traceback

import pytest

import killa


def test_the_same_text_compiles_once_and_runs_afresh():
    state = killa.State()
    source = "var n = 0; return function() { n += 1; return n }"
    first, second = state.run(source), state.run(source)
    assert first.__killa_function__.__code__ is second.__killa_function__.__code__
    assert (first(), first(), second()) == (1, 2, 1)


def test_a_traceback_shows_the_lines_of_its_own_text():
    state = killa.State()
    fail = state.run('return function() {\n error("early") }')
    state.run("var a = 1\nvar b = 2")
    with pytest.raises(killa.KillaError) as caught:
        fail()
    assert 'error("early")' in "".join(traceback.format_tb(caught.tb))
