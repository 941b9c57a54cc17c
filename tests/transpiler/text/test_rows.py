import pytest

import killa


@pytest.mark.parametrize(
    "items", ["1, -2.5, 0x10, nil, true", '"a", "1", "word"', '1, 2, "3"'], ids=repr
)
@pytest.mark.parametrize("field", ["", ", n = 3"])
def test_short_literals_share_their_lines(items, field):
    source = f"return {{{', '.join([items] * 12)}, 0{field}}}"
    text = killa.transpile(source, "row.lua")
    row = text.partition("# fmt: off\n")[2].partition("# fmt: on")[0].splitlines()
    assert 3 < len(row) < 14 and max(map(len, row)) <= 88
