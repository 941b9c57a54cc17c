"""What the sources of one program share.

Generated code begins with `world = start()`. `start` finds or makes the World, calls `join` with
the script's frame, and returns it. The script then takes `world.globals` as `G`, and calls:

    world.sleep(milliseconds)
    world.do(body), world.after(milliseconds, body), world.every(milliseconds, body)
    world.finish()              as its last statement, which runs the threads of a plain program

`body` is a script function. The library's subclass of World supplies those five. It also fills
`globals` (with `print`, `random` and so on) and `methods`. Maths functions are not values:
generated code imports them from `killa.microscript` and passes them any script values.
"""

import sys
from types import FrameType

from killa.runtime.microscript.globals import Globals
from killa.runtime.microscript.inheritance import declare
from killa.runtime.microscript.values import BUILT_IN_METHODS, Object
from killa.runtime.recursion import own_process

# The language sets no limit. This one stops endless recursion before it takes all memory. It is
# the whole process's, so only a main script asks for it.
_MAIN_CALL_DEPTH = 2_500_000

_PROTOTYPES = {
    "list": "List",
    "string": "String",
    "number": "Number",
    "function": "Function",
    "object": "Object",
}


class World:
    def __init__(self) -> None:
        # By `kind_of`. Each is also the global `List`, `String` and so on.
        self.prototypes = {kind: Object() for kind in _PROTOTYPES}
        self.globals = Globals._of_one_world(
            {name: self.prototypes[kind] for kind, name in _PROTOTYPES.items()}
        )
        # As in `projects`, for the few rules of version 1 that do not show in generated code.
        self.dialect = ""
        # They win over the prototypes.
        self.methods = BUILT_IN_METHODS

    def join(self, script: FrameType) -> None:
        """Prepare for the module that runs in this frame."""
        script.f_globals["__world__"] = self
        declare(script.f_code)
        if script.f_globals.get("__name__") == "__main__":
            own_process(_MAIN_CALL_DEPTH)


def running_world() -> World | None:
    """The world of the innermost script on the stack."""
    frame: FrameType | None = sys._getframe(1)
    while frame is not None and "__world__" not in frame.f_globals:
        frame = frame.f_back
    return None if frame is None else frame.f_globals["__world__"]
