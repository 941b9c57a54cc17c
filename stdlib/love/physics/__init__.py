"""`love.physics`, on pymunk, which loads when a game first uses it.

LÖVE's engine is Box2D. These modules keep to its rules where games can tell: the order of a step,
masses, how friction and bounce mix, and who touches whom. All lengths are in pixels.
"""

from __future__ import annotations

from killa.runtime.kia.stack import fault
from killa.runtime.kia.table import BaseTable
from killa.stdlib.kia.unopened import unopened
from killa.stdlib.love.binding import Context


def open_physics(context: Context) -> BaseTable:
    def make() -> BaseTable:
        try:
            from killa.stdlib.love.physics.module import PhysicsModule
        except ModuleNotFoundError as error:
            if error.name != "pymunk":
                raise
            raise fault("love.physics needs pymunk: pip install 'killa[physics]'") from None
        return context.module("physics", PhysicsModule(context))

    return unopened(context.base, make=make, opened=lambda table: None)
