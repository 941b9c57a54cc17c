"""A sprite that holds a suspended coroutine, which refers back to it, is freed once the game
drops it.
"""

import gc
import weakref

import killa

killa.install()
import brains


class Sprite:
    x = 0


def spawn():
    sprite = Sprite()
    sprite.brain = brains.wander(sprite)
    next(sprite.brain)
    return weakref.ref(sprite)


dead = [spawn() for _ in range(200)]
gc.collect()
killa.State().run("collectgarbage()")
gc.collect()
alive = sum(ref() is not None for ref in dead)
assert alive <= 2, f"{alive} of 200 dropped sprites are still in memory"
