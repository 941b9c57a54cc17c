"""The globals that a script finds ready, for `killa check`."""

from killa.runtime.core import original
from killa.stdlib.microscript import maths
from killa.stdlib.microscript.program import Program

# Listed, because starting a game needs pygame and a window.
_GAME = (
    "Image Map Sprite asset_manager assets audio fonts gamepad keyboard maps mouse music screen "
    "sounds sprites storage touch"
)


def library_names() -> set[str]:
    functions = {
        name
        for name, value in vars(maths).items()
        if getattr(original(value), "__module__", None) == maths.__name__ and name[0] != "_"
    }
    return {*functions, *vars(Program().globals), *_GAME.split()}
