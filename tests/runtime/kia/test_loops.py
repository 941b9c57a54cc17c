import pytest

import killa


def test_a_loop_with_two_variables_over_a_bare_table_is_told_of_pairs():
    with pytest.raises(killa.KillaError, match=r":1: attempt to call a table value; .*pairs\("):
        killa.State().run("for each (var key, item in [1, 2]) { }")


def test_a_callable_table_can_step_a_loop():
    source = "for each (var x in setmetatable({}, { __call: function() { return 7 } })) {return x}"
    assert killa.State().run(source) == 7
