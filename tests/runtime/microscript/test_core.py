"""Each twin in the compiled core must answer as its Python function does."""

import gc
import sys
from itertools import product

import pytest

from killa import microscript
from killa.loader import compile_script
from killa.runtime.core import original
from killa.runtime.microscript.values import GAP, TRUE, List, Object, core
from killa.stdlib.microscript import lists, maths
from killa.stdlib.microscript.program import Program

pytestmark = pytest.mark.skipif(not core.is_compiled, reason="the core is not built")

NUMBERS = [0, 1, -7, 2**31, 2**52 - 1, 2**53 - 1, 0.0, -0.0, 0.5, -2.5, 1.0, 2.0**60, 1.5e308, GAP]
VALUES = [*NUMBERS, True, "", "3", "a", TRUE, List([4, GAP, "a"]), Object(a=1)]


def agree(twin, count, values=VALUES):
    assert original(twin) is not twin
    for arguments in product(values, repeat=count):
        answers = [call(*arguments) for call in (twin, original(twin))]
        assert repr(answers[0]) == repr(answers[1]), arguments


@pytest.mark.parametrize("name", ["add", "sub", "mul", "div", "mod", "less", "at_most", "greater",
                                  "at_least", "equal", "get"])  # fmt: skip
def test_operators(name):
    agree(getattr(microscript, name), 2)


def test_the_rest():
    agree(microscript.iadd_product, 3, NUMBERS)
    agree(microscript.from_to, 2, [0, 1, -7])
    agree(microscript.neg, 1)
    for name in ("sqrt", "sin", "cos", "sind", "cosd", "floor", "ceil", "round", "abs"):
        agree(getattr(maths, name), 1)
    agree(maths.min, 2)
    agree(maths.max, 2)
    contains, items = lists.METHODS["contains"], List([4, GAP, "a"])
    assert [contains(items, value) for value in (4.0, 0, "a", "4")] == [1, 0, 1, 0]


BUSY = """
Point = class
  constructor = function(x) this.x = x this.items = [x] end
  size = function() x + x * x - unit() / 2 + limit + random.next() end
  twin = function() tally.count += 1 new Point(size() % 9) end
end
limit = 1.5
unit = function() 1 end
dive = function(n, p) if n then p.go(n - 1, p) end end
work = function(times)
  for i = 1 to times
    local p = new Point(i + 0.5).twin()
    p.items[0] = p  p.items.push("a" + i)  p.items.contains(p)  p.items.indexOf(p["x"])
    p.go = dive  p.go(if i % 100 then 1 else 80 end, p)  p.nothing(p.items.at(9))
  end
end
"""


def test_no_reference_leaks():
    program = Program()
    program.run(compile_script(BUSY, "busy.ms"), "busy.ms")
    fields = vars(program.globals)
    watched = [fields["Point"], fields["limit"], fields["random"], fields["dive"].__func__]

    def counts_after(times):
        fields["work"](times)
        gc.collect()
        return sys.getallocatedblocks(), list(map(sys.getrefcount, watched))

    blocks, references = counts_after(300)
    later_blocks, later_references = counts_after(3000)
    assert later_references == references and later_blocks - blocks < 200
