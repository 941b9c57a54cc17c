"""`love.window`, and the calls that `love.graphics` has for the window."""

from __future__ import annotations

from typing import Literal

from killa.runtime.kia.table import BaseTable
from killa.runtime.kia.values import Value, truthy
from killa.stdlib.kia.arguments import check_table
from killa.stdlib.love.arguments import check_whole
from killa.stdlib.love.binding import internal
from killa.stdlib.love.image import ImageData
from killa.stdlib.love.screen import Screen
from killa.stdlib.love.textures import Texture

# Of these, only `fullscreen`, `resizable` and `borderless` have an effect.
FLAGS: dict[str, Value] = {
    **dict.fromkeys(("fullscreen", "resizable", "borderless", "highdpi"), False),
    **dict.fromkeys(("vsync", "display", "minwidth", "minheight"), 1),
    **dict.fromkeys(("msaa", "x", "y"), 0),
    **dict.fromkeys(("centered", "stencil", "usedpiscale"), True),
    "fullscreentype": "desktop",
    "refreshrate": 60,
}
_USUAL_SIZES = ((1920, 1080), (1600, 900), (1280, 720), (1024, 768), (800, 600), (640, 480))


class WindowModule:
    left_out = "close"

    def __init__(self, screen: Screen) -> None:
        self._screen = screen
        self._session = screen.session
        self._window = screen.session.window
        self.flags = dict(FLAGS)
        self._version = screen.context.version
        # The size to go back to from the full screen, and the one that the game knows of.
        self._size = self._told_size = (0, 0)
        self._icon: ImageData | None = None
        self._lets_display_sleep = False

    @internal
    def open(self, width: int, height: int, flags: dict[str, Value]) -> bool:
        """A side of 0 is the desktop's."""
        window, desktop = self._window, self._window.desktop_size()
        window.resizable, window.borderless = (
            truthy(flags["resizable"]),
            truthy(flags["borderless"]),
        )
        fills = truthy(flags["fullscreen"])
        self._size = width or desktop[0], height or desktop[1]
        is_desktop = self._version.fullscreen_is_desktop and flags["fullscreentype"] == "desktop"
        window.open(*desktop if fills and is_desktop else self._size, fills)
        self._told_size = self._size
        self.flags = flags | {"vsync": int(flags["vsync"] not in (False, 0))}
        self._screen.set_target(self._screen.target)
        return True

    @internal
    def new_size(self) -> tuple[int, int] | None:
        """The size, once, if something other than `setMode` has changed it."""
        if not self._window.is_open or self._window.is_borrowed or self._told_size == (0, 0):
            return None
        told, self._told_size = self._told_size, self.get_dimensions()
        return None if told == self._told_size else self._told_size

    def set_mode(self, width: int, height: int, flags: BaseTable | None = None) -> bool:
        return self.open(width, height, _changed(FLAGS, flags))

    def update_mode(self, *values: Value) -> bool:
        """Takes what `setMode` does, or only the flags, and keeps what is not given."""
        if values and isinstance(values[0], BaseTable):
            values = (*self.get_dimensions(), values[0])
        width, height, flags = (*values, None, None, None)[:3]
        size = check_whole(width, 1, "updateMode"), check_whole(height, 2, "updateMode")
        flags = None if flags is None else check_table(flags, 3, "updateMode")
        return self.open(*size, _changed(self.flags, flags))

    def get_mode(self) -> tuple[int, int, dict[str, Value]]:
        return *self.get_dimensions(), self.flags

    def set_fullscreen(self, fills: bool, kind: str | None = None) -> bool:
        flags = {"fullscreen": fills, "fullscreentype": kind or self.flags["fullscreentype"]}
        size = self.get_dimensions()
        self.open(*self._size if self._window.fullscreen else size, self.flags | flags)
        self._told_size = size
        return True

    def get_fullscreen(self) -> tuple[bool, str]:
        return self._window.fullscreen, self.flags["fullscreentype"]

    def get_fullscreen_modes(self) -> list[dict[str, int]]:
        desktop = self._window.desktop_size()
        sizes = [desktop, *(size for size in _USUAL_SIZES if size < desktop)]
        return [{"width": width, "height": height} for width, height in sizes]

    def get_desktop_dimensions(self) -> tuple[int, int]:
        return self._window.desktop_size()

    def get_display_count(self) -> int:
        return 1

    def get_display_name(self) -> str:
        return "Display"

    def get_display_orientation(self) -> Literal["landscape", "portrait"]:
        width, height = self._window.desktop_size()
        return "landscape" if width >= height else "portrait"

    def get_dimensions(self) -> tuple[int, int]:
        return self._session.surface.get_size()

    def get_width(self) -> int:
        return self._session.surface.get_width()

    def get_height(self) -> int:
        return self._session.surface.get_height()

    def get_safe_area(self) -> tuple[int, ...]:
        return 0, 0, *self.get_dimensions()

    def get_dpi_scale(self) -> int:
        return 1

    get_pixel_scale = get_dpi_scale

    def to_pixels(self, x: float, y: float | None = None) -> tuple[float, ...]:
        return (x,) if y is None else (x, y)

    from_pixels = to_pixels

    def set_position(self, x: int, y: int) -> None:
        """The window stays where the system put it."""
        self.flags |= {"x": x, "y": y}

    def get_position(self) -> tuple[int, int, int]:
        return self.flags["x"], self.flags["y"], 1

    def set_vsync(self, vsync: Value) -> None:
        self.flags["vsync"] = int(vsync not in (None, False, 0))

    def get_vsync(self) -> int:
        return int(self.flags["vsync"])

    def set_title(self, title: str) -> None:
        self._window.set_title(title)

    def get_title(self) -> str:
        return self._window.title

    def set_icon(self, icon: Value) -> bool:
        self._icon = ImageData.inside(icon)
        self._window.set_icon((self._icon or Texture.check(icon, 1, "setIcon")).image.surface)
        return True

    def get_icon(self) -> ImageData | None:
        return self._icon

    def has_focus(self) -> bool:
        return self._session.input.has_focus

    has_mouse_focus = has_focus

    def is_open(self) -> bool:
        return self._window.is_open

    is_created = is_visible = is_open

    def is_maximized(self) -> bool:
        return False

    is_minimized = is_maximized

    def minimize(self) -> None:
        self._window.minimize()

    def maximize(self) -> None:
        """These are requests, which a window manager too may turn down."""

    restore = request_attention = maximize

    def set_display_sleep_enabled(self, lets: bool) -> None:
        self._lets_display_sleep = lets

    def is_display_sleep_enabled(self) -> bool:
        return self._lets_display_sleep

    def show_message_box(self, title: str, message: str, buttons: Value) -> Value:
        """Writes it to standard error. Of several buttons, that for the Enter key is chosen."""
        self._session.complain(f"{title}: {message}")
        return buttons["enterbutton"] or 1 if isinstance(buttons, BaseTable) else True


def _changed(flags: dict[str, Value], changes: BaseTable | None) -> dict[str, Value]:
    given = {name: changes[name] for name in flags} if changes is not None else {}
    return flags | {name: value for name, value in given.items() if value is not None}


class GraphicsWindow:
    """Most of these are LÖVE 0.8's, which has no `love.window`."""

    def __init__(self, screen: Screen, window: WindowModule) -> None:
        self._session = screen.session
        self._module = window

    def get_width(self) -> int:
        return self._session.surface.get_width()

    def get_height(self) -> int:
        return self._session.surface.get_height()

    def get_dimensions(self) -> tuple[int, int]:
        return self._session.surface.get_size()

    get_pixel_width, get_pixel_height, get_pixel_dimensions = get_width, get_height, get_dimensions

    def get_dpi_scale(self) -> int:
        return 1

    def is_created(self) -> bool:
        return self._module.is_open()

    is_active = is_created

    def has_focus(self) -> bool:
        return self._module.has_focus()

    def set_icon(self, icon: Value) -> bool:
        return self._module.set_icon(icon)

    def set_caption(self, title: str) -> None:
        self._module.set_title(title)

    def get_caption(self) -> str:
        return self._module.get_title()

    def set_mode(
        self, width: int, height: int, fullscreen: bool, vsync: bool = True, samples: int = 0
    ) -> bool:
        flags = {"fullscreen": fullscreen, "vsync": vsync, "msaa": samples}
        return self._module.open(width, height, FLAGS | flags)

    def get_mode(self) -> tuple[Value, ...]:
        flags = self._module.flags
        return (
            *self.get_dimensions(),
            truthy(flags["fullscreen"]),
            bool(flags["vsync"]),
            flags["msaa"],
        )

    def get_modes(self) -> list[dict[str, int]]:
        return self._module.get_fullscreen_modes()

    def check_mode(self, width: int, height: int) -> bool:
        return width >= 0 and height >= 0

    def toggle_fullscreen(self) -> bool:
        return self._module.set_fullscreen(not self._session.window.fullscreen)
