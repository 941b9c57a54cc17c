"""Lua 5.1's `getfenv` and `setfenv`, which take a function or a level of the stack."""

from __future__ import annotations

import sys
from itertools import islice
from types import FrameType

from killa.runtime.kia import function_globals
from killa.runtime.kia.environment import Environment
from killa.runtime.kia.stack import fault, is_scripted, levels
from killa.runtime.kia.values import NOTHING, Value
from killa.runtime.positions import is_script
from killa.stdlib.kia.arguments import bad_argument, check_integer, is_function


def environment_of(target: Value, environment: Environment) -> Value:
    if not is_function(target):
        target = _frame_at(check_integer(target, 1, "getfenv", 1), "getfenv")
    if isinstance(target, FrameType) and is_script(target):
        return function_globals.globals_of_frame(target)
    return function_globals.globals_of(target) if is_scripted(target) else environment.globals


def set_environment(target: Value, table: Value) -> Value:
    if not is_function(target):
        target = _frame_at(check_integer(target, 1, "setfenv"), "setfenv")
    if isinstance(target, FrameType) and is_script(target):
        function_globals.set_globals_of_frame(target, table)
        return NOTHING
    if not is_scripted(target):
        raise fault("'setfenv' cannot change environment of given object")
    function_globals.set_globals(target, table)
    return target


def _frame_at(level: int, function: str) -> FrameType:
    if level < 0:
        raise bad_argument(1, function, "level must be non-negative")
    frame = next(islice(levels(sys._getframe()), level, None), None)
    if frame is None:
        raise bad_argument(1, function, "invalid level")
    return frame
