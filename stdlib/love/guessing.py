"""Tells the version of a Lua game that declares none, from the calls in its text."""

from __future__ import annotations

import re

from killa.stdlib.game.assets import Assets
from killa.stdlib.game.errors import GameError
from killa.stdlib.love.versions import LAST_WITH, NEWEST, Number

_COMMENT = re.compile(r"--\[(=*)\[.*?\]\1\]|--[^\n]*", re.DOTALL)
_USE = re.compile(r"\blove\.(\w+\.\w+)(\s*[({\"'])?")
# A script that asks for the version serves several, so its calls prove nothing.
_ASKS = re.compile(r"love\.(_version|getVersion)")
_OLD_FORMS: dict[Number, str] = {
    (0, 8, 0): r"\bt\.screen\.(width|height)\s*=|:addq\(",
    (0, 9, 2): r"mouse\.isDown\(?\s*[\"'][lrm][\"']|setBlendMode\(?\s*[\"']\w+ive[\"']",
    (0, 10, 2): r"audio\.newSource\(\s*(\"[^\"]*\"|'[^']*')\s*\)",
}
_NEW_FORMS: dict[Number, str] = {
    (0, 9, 0): r"love\.(window\.setMode|filesystem\.getDirectoryItems)\(|\bt\.window\.width",
    (0, 10, 0): r"love\.(graphics\.(stencil|points)|wheelmoved)\(|mouse\.isDown\(\s*\d",
    (11, 0, 0): r"love\.(filesystem\.getInfo|window\.updateMode|graphics\.captureScreenshot)\(",
}
_COLOUR_CALL = re.compile(r"\.(?:setColor|setBackgroundColor|clear)\s*(\(.*)")
# 255 itself proves nothing: it works in LÖVE 11 too, so ported games keep it.
_LEVEL = re.compile(r"[(,{]\s*(?!255\b)[1-9]\d\d?\s*[,)}]")
_FRACTION = re.compile(r"/\s*255|[(,{]\s*0?\.\d+\s*[,)}]|\(\s*1\s*,\s*1\s*,\s*1\b")
_LAST_WITH_LEVELS = (0, 10, 2)
_MOST_SCRIPTS = 500


def guess_version(assets: Assets) -> Number:
    """The newest, unless the game uses what only older versions have and nothing that they lack."""
    texts = [_COMMENT.sub("", text) for text in _scripts(assets)]
    # A function that the game assigns or tests is one that it can do without.
    spared = {name for text in texts for name, call in _USE.findall(text) if not call}
    spared.update(re.findall(r"function\s+love\.(\w+\.\w+)", "\n".join(texts)))
    text = "\n".join(text for text in texts if not _ASKS.search(text))
    called = {name for name, call in _USE.findall(text) if call} - spared
    for last, names in LAST_WITH.items():
        is_old = called.intersection(names.split()) or re.search(_OLD_FORMS[last], text)
        if is_old or (last == _LAST_WITH_LEVELS and _prefers_levels(texts)):
            newer = (form for since, form in _NEW_FORMS.items() if since > last)
            if not any(re.search(form, text) for form in newer):
                return last
    return NEWEST


def _prefers_levels(texts: list[str]) -> bool:
    """Whether more of its colours are written from 0 to 255 than from 0 to 1."""
    calls = [call for text in texts for call in _COLOUR_CALL.findall(text)]
    levels = sum(bool(_LEVEL.search(call)) and not _FRACTION.search(call) for call in calls)
    return levels > sum(bool(_FRACTION.search(call)) for call in calls)


def _scripts(assets: Assets) -> list[str]:
    texts = []
    for name in [name for name in assets.files("") if name.endswith(".lua")][:_MOST_SCRIPTS]:
        try:
            data = assets.read(name)
        except GameError:  # `require` reports it, if it comes to that.
            continue
        if b"love." in data:
            texts.append(data.decode("latin-1"))
    return texts
