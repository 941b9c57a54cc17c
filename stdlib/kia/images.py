"""`string.dump`, and the loading of what it gives.

An image only stands for a function of this process, so no string can pass for Python code.
"""

from __future__ import annotations

import os
from types import FunctionType

from killa.runtime.errors import KillaError
from killa.runtime.kia.environment import Environment
from killa.runtime.kia.stack import fault, is_scripted
from killa.runtime.kia.values import MISSING, Value
from killa.stdlib.kia.arguments import check_function

IMAGE_MARK = "\x1b"
_images: dict[str, FunctionType] = {}
# A copy with other globals has other code, but must give the image that it came from. So it keeps
# that in this attribute.
_ORIGIN = "__killa_image__"


def dump(function: Value = MISSING, *_: Value) -> str:
    """A string that `load` turns into a copy of the function, within this run."""
    from killa.runtime.kia.variables import blank_copy

    if not is_scripted(check_function(function, 1, "dump")):
        raise fault("unable to dump given function")
    if origin := getattr(function, _ORIGIN, None):
        return str(origin)
    environment = function.__globals__["__killa__"].environment
    image = f"{IMAGE_MARK}Killa {os.getpid():x} {id(environment):x} {id(function.__code__):x}"
    if image not in _images:
        _images[image] = blank_copy(function)
    return image


def undump(environment: Environment, image: str, env: Value) -> FunctionType:
    """As in Lua, the copy has variables of its own, all null, for those the original captured."""
    from killa.runtime.kia.function_globals import globals_of, set_globals
    from killa.runtime.kia.variables import blank_copy

    original = _images.get(image)
    if original is None or original.__globals__["__killa__"].environment is not environment:
        raise KillaError("bad binary chunk: string.dump did not make it in this run")
    copy = blank_copy(original)
    table = environment.globals if env is MISSING else env
    if globals_of(copy) is not table:
        set_globals(copy, table)
    setattr(copy, _ORIGIN, image)
    return copy
