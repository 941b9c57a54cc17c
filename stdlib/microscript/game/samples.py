"""The levels of a sound that a script writes itself."""

from __future__ import annotations

import io
import wave
from array import array

from killa.runtime.microscript.values import Value
from killa.stdlib.microscript.game.arguments import number, whole

_USUAL_RATE = 44100
_LONGEST = 1000 * _USUAL_RATE


class Samples:
    """As in microStudio, settings out of range give a second of stereo."""

    def __init__(self, channels: Value, length: Value, rate: Value) -> None:
        self.channels = 1 if channels == 1 else 2
        self.length = whole(length) if 1 < number(length) < _LONGEST else _USUAL_RATE
        self.rate = whole(rate) if 8000 <= number(rate) <= 96000 else _USUAL_RATE
        # The channels take turns, as in a WAV file.
        self._levels = array("f", [0]) * (self.length * self.channels)

    def read(self, channel: Value, position: Value) -> float:
        index = self._index(channel, position)
        return 0 if index is None else self._levels[index]

    def write(self, channel: Value, position: Value, level: Value) -> None:
        if (index := self._index(channel, position)) is not None:
            self._levels[index] = number(level)

    def as_wav(self) -> bytes:
        levels = array("h", (int(32767 * max(-1, min(level, 1))) for level in self._levels))
        file = io.BytesIO()
        with wave.open(file, "wb") as writer:
            writer.setparams((self.channels, 2, self.rate, self.length, "NONE", ""))
            writer.writeframes(levels)
        return file.getvalue()

    def _index(self, channel: Value, position: Value) -> int | None:
        side, position = int(channel != 0), number(position)
        is_sample = side < self.channels and 0 <= position < self.length and position % 1 == 0
        return int(position) * self.channels + side if is_sample else None
