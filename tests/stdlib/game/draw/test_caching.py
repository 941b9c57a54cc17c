from killa.stdlib.game.draw.blending import blank
from killa.stdlib.game.draw.caching import SurfaceCache


def test_the_cache_keeps_to_its_budget_and_keeps_what_is_in_use():
    cache = SurfaceCache(50_000)
    favourite = cache.keep("favourite", blank(20, 20))
    for key in range(200):
        cache.keep(key, blank(20, 20))
        assert cache.get("favourite") is favourite
        assert cache.used <= cache.budget
    assert cache.get(0) is None


def test_a_picture_that_would_crowd_out_the_rest_is_not_kept():
    cache = SurfaceCache(50_000)
    cache.keep("large", blank(100, 100))
    assert cache.get("large") is None
