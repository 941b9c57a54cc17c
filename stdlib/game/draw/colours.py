"""Colours written as in CSS: names, #hex, rgb() and hsl()."""

from __future__ import annotations

import re
from colorsys import hls_to_rgb
from functools import lru_cache
from math import tau

from killa.stdlib.game.backend import pygame
from killa.stdlib.game.draw.blending import Colour

# pygame knows X11's names, which are CSS's but for these.
_NAMES = {
    "gray": "#808080",
    "grey": "#808080",
    "green": "#008000",
    "maroon": "#800000",
    "purple": "#800080",
    "rebeccapurple": "#663399",
    "transparent": "#0000",
}
_NOT_IN_CSS = ("lightgoldenrod", "lightslateblue", "navyblue", "violetred")
_LONGEST = 200
_HEX = re.compile(r"#([0-9a-f]{3,4}|[0-9a-f]{6}|[0-9a-f]{8})")
# A browser closes a bracket that is still open at the end.
_CALL = re.compile(r"(rgb|hsl)a?\(([^()]*)\)?")
_QUANTITY = re.compile(r"([-+]?(?:[0-9]*\.)?[0-9]+(?:e[-+]?[0-9]{1,2})?)(%|deg|rad|turn|)")
_FULL_TURN = {"": 360, "deg": 360, "rad": tau, "turn": 1, "%": 100}


def css_colour(text: str) -> Colour | None:
    """None for text that is no colour."""
    return _parse(text) if len(text) <= _LONGEST else None


@lru_cache(maxsize=4096)
def _parse(text: str) -> Colour | None:
    text = text.strip().lower()
    text = _NAMES.get(text, text)
    if match := _HEX.fullmatch(text):
        digits = match[1] if len(match[1]) > 4 else "".join(digit * 2 for digit in match[1])
        red, green, blue, alpha = bytes.fromhex(digits.ljust(8, "f"))
        return red, green, blue, alpha
    if match := _CALL.fullmatch(text):
        return _from_call(match[1], re.split(r"\s*[,/]\s*|\s+", match[2].strip()))
    if text.isalpha() and text not in _NOT_IN_CSS:
        return pygame.colordict.THECOLORS.get(text)
    return None


def _from_call(function: str, arguments: list[str]) -> Colour | None:
    matches = [_QUANTITY.fullmatch(argument) for argument in arguments]
    quantities = [(float(match[1]), match[2]) for match in matches if match]
    if len(quantities) != len(matches) or len(quantities) not in (3, 4):
        return None
    first, second, third, opacity = [*quantities, (1.0, "")][:4]
    if function == "rgb":
        shares = _share(*first, 255), _share(*second, 255), _share(*third, 255)
    else:
        hue = first[0] / _FULL_TURN[first[1]] % 1
        shares = hls_to_rgb(hue, _share(*third, 100), _share(*second, 100))
    red, green, blue, alpha = (int(share * 255 + 0.5) for share in (*shares, _share(*opacity, 1)))
    return red, green, blue, alpha


def _share(amount: float, unit: str, whole: float) -> float:
    return min(max(amount / (100 if unit == "%" else whole), 0), 1)
