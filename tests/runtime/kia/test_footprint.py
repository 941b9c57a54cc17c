import sys
import tracemalloc

import killa

FILLED_LATER = """
return function(count) {
    var all = []
    for (var i = 0; i < count; i += 1) {
        var point = {}
        point.x = 1
        point.y = 2
        all[i] = point
    }
    return all
}
"""


class Point:
    def __init__(self):
        self.x, self.y = 1, 2


def bytes_kept(build):
    tracemalloc.start()
    try:
        kept = build(2000)
        assert len(kept) == 2000
        return tracemalloc.get_traced_memory()[0]
    finally:
        tracemalloc.stop()


def test_a_record_filled_by_assignment_is_about_as_small_as_an_object():
    objects = bytes_kept(lambda count: [Point() for _ in range(count)])
    # On 3.13, only an object with no slots can do without a dict.
    factor = 3.5 if sys.version_info[:2] == (3, 13) else 2
    assert bytes_kept(killa.State().run(FILLED_LATER)) < factor * objects


def test_an_array_filled_backwards_keeps_no_large_dict():
    array = killa.State().run(
        "var all = []; for (var i = 999; i >= 0; i -= 1) { all[i] = i } return all"
    )
    assert list(array) == list(range(1000))
    assert sys.getsizeof(array.__others__) <= sys.getsizeof({})
