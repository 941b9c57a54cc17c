"""How the versions of LÖVE differ. The modules ask a `Version`, and never compare numbers."""

from __future__ import annotations

import re

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Mapping

Number = tuple[int, int, int]

OLDEST: Number = (0, 8, 0)
NEWEST: Number = (11, 4, 0)


class Version:
    """The traits of LÖVE 0.8, until `become` changes them."""

    number = OLDEST
    codename = "Killa"
    # The value of a colour channel at its fullest.
    full_channel = 255
    # By the game layer's names. Other keys have one name in both.
    key_names: Mapping[str, str] = {
        "space": " ",
        "scrolllock": "scrollock",
        "lgui": "lsuper",
        "rgui": "rsuper",
    }
    button_names: Mapping[str, str | int] = {
        "left": "l",
        "middle": "m",
        "right": "r",
        "x1": "x1",
        "x2": "x2",
    }
    # What the callbacks get.
    keypressed: tuple[str, ...] = ("key", "code")
    keyreleased: tuple[str, ...] = ("key",)
    mousepressed: tuple[str, ...] = ("x", "y", "button")
    mousemoved: tuple[str, ...] = ("x", "y", "dx", "dy")
    wheel_is_button = True
    joysticks_are_numbers = True
    # Whether `clear()` uses the background colour, or transparent black.
    clears_to_background = True
    reset_moves_to_origin = False
    # The canvas's blend modes that stand in for others.
    blend_modes: Mapping[str, str] = {"product": "multiplicative"}
    blending_has_alpha_mode = False
    round_points = True
    first_sprite_id = 0
    batches_grow = False
    # Whether the current colour also tints the sprites of a batch that have their own.
    colour_tints_sprites = False
    # Whether a circle has enough sides for its size on the screen, or as many as its radius.
    curves_follow_scale = False
    # Whether the columns that part the glyphs of an image font count towards their widths.
    glyphs_keep_gaps = True
    # Whether wrapping may break a word, and `getWrap` gives the lines in place of their count.
    wraps_by_glyph = False
    # Whether a file that cannot be read is an error, or gives null and a reason.
    failed_read_raises = True
    run_seeds_random = True
    # LÖVE 11 gives `love.load` the arguments twice: its own taken out, and as they came.
    load_arguments = 1
    # LÖVE 0.8 has no `love.math`. Its stand-in has always drawn on Python's numbers.
    has_own_random = False
    objects_show_address = False
    # Whether the full screen has the desktop's size, unless the game asks for a mode of its own.
    fullscreen_is_desktop = False

    def become(self, number: Number) -> None:
        vars(self).clear()
        for since, changes in CHANGES.items():
            if since <= number:
                vars(self).update(changes)
        self.number = number

    @property
    def text(self) -> str:
        return ".".join(map(str, self.number[:2] if self.number[0] else self.number))


CHANGES: dict[Number, dict[str, object]] = {
    (0, 9, 0): {
        "codename": "Baby Inspector",
        "key_names": {"space": " ", "print": "printscreen"},
        "keypressed": ("key", "repeat"),
        "joysticks_are_numbers": False,
        "reset_moves_to_origin": True,
        "blend_modes": {"multiplicative": "product"},
        "failed_read_raises": False,
        "run_seeds_random": False,
        "has_own_random": True,
    },
    (0, 10, 0): {
        "codename": "Super Toast",
        "key_names": {"print": "printscreen"},
        "button_names": {"left": 1, "right": 2, "middle": 3, "x1": 4, "x2": 5},
        "keypressed": ("key", "scancode", "repeat"),
        "keyreleased": ("key", "scancode"),
        "mousepressed": ("x", "y", "button", "touch"),
        "mousemoved": ("x", "y", "dx", "dy", "touch"),
        "wheel_is_button": False,
        "clears_to_background": False,
        "blending_has_alpha_mode": True,
        "round_points": False,
        "first_sprite_id": 1,
        "colour_tints_sprites": True,
        "glyphs_keep_gaps": False,
        "wraps_by_glyph": True,
        "objects_show_address": True,
        "fullscreen_is_desktop": True,
    },
    (11, 0, 0): {
        "codename": "Mysterious Mysteries",
        "full_channel": 1,
        "mousepressed": ("x", "y", "button", "touch", "presses"),
        "load_arguments": 2,
        "batches_grow": True,
        "curves_follow_scale": True,
    },
}

# The last release of each older series, with the functions that the next one dropped.
LAST_WITH: dict[Number, str] = {
    (0, 8, 0): (
        "filesystem.enumerate filesystem.mkdir graphics.checkMode graphics.drawq "
        "graphics.getCaption graphics.getColorMode graphics.getDefaultImageFilter graphics.getMode "
        "graphics.getModes graphics.hasFocus graphics.newPixelEffect graphics.newStencil "
        "graphics.quad graphics.setCaption graphics.setColorMode graphics.setDefaultImageFilter "
        "graphics.setIcon graphics.setLine graphics.setMode graphics.setPixelEffect "
        "graphics.setPoint graphics.toggleFullscreen graphics.triangle joystick.getNumJoysticks "
        "joystick.isDown mouse.setGrab timer.getMicroTime"
    ),
    (0, 9, 2): (
        "graphics.isSupported graphics.point graphics.setInvertedStencil graphics.setPointStyle "
        "graphics.setStencil window.getDimensions window.getHeight window.getWidth"
    ),
    (0, 10, 2): "audio.resume audio.rewind graphics.newScreenshot window.getPixelScale",
}


def parse(text: str) -> Number:
    """Reads such as "11.4", "0.10" or "0.9.2". What is older than 0.8 counts as 0.8."""
    match = re.match(r"\s*(\d{1,2})(?:\.(\d{1,2}))?(?:\.(\d{1,2}))?(?!\d)", text, re.ASCII)
    if match is None:
        raise ValueError(f"expected a version of LÖVE from 0.8 to 11, not '{text}'")
    major, minor, patch = (int(part or 0) for part in match.groups())
    if major > NEWEST[0] or (major == NEWEST[0] and match[2] is None):
        return NEWEST
    return max((major, minor, patch), OLDEST)


def check(text: str) -> Number:
    """For a version that a user asks for."""
    if not re.fullmatch(r"0\.(8|9|10)(\.\d)?|11(\.\d){0,2}", text):
        raise ValueError(f"expected a version of LÖVE from 0.8 to 11, not '{text}'")
    return parse(text)
