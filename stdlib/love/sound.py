"""`love.sound`: sounds that scripts read and write sample by sample."""

from __future__ import annotations

import io
import wave
from array import array

from killa.runtime.kia.stack import fault
from killa.runtime.kia.values import Value
from killa.stdlib.game.audio import Audio
from killa.stdlib.game.backend import pygame
from killa.stdlib.kia.arguments import bad_argument
from killa.stdlib.love.arguments import Finite, Size, check_whole
from killa.stdlib.love.binding import Context, internal
from killa.stdlib.love.data import Data, read_source
from killa.stdlib.love.objects import Object

_MOST_SAMPLES = 1 << 28


class SoundData(Data):
    """Samples of 8 bits have no sign and those of 16 have one, as in a WAV file."""

    def __init__(self, data: bytes, rate: int, bits: int, channels: int) -> None:
        self._samples = array("B" if bits == 8 else "h", data)
        self._rate, self._bits, self._channels = rate, bits, channels
        self._sound: pygame.mixer.Sound | None = None

    def contents(self) -> bytes:
        return self._samples.tobytes()

    @internal
    def sound(self, audio: Audio) -> pygame.mixer.Sound:
        """Shared by all its sources, until a sample changes."""
        if self._sound is None:
            file = io.BytesIO()
            with wave.open(file, "wb") as writer:
                writer.setparams((self._channels, self._bits // 8, self._rate, 0, "NONE", ""))
                writer.writeframes(self.contents())
            self._sound = audio.load(file.getvalue(), "SoundData")
        return self._sound

    @internal
    def piece(self, start: int, end: int) -> SoundData | None:
        """Between two bytes, or None past the end."""
        data = memoryview(self._samples).cast("B")[start:end].tobytes()
        return SoundData(data, self._rate, self._bits, self._channels) if data else None

    def clone(self) -> SoundData:
        return SoundData(self.contents(), self._rate, self._bits, self._channels)

    def get_sample_rate(self) -> int:
        return self._rate

    def get_bit_depth(self) -> int:
        return self._bits

    def get_channel_count(self) -> int:
        return self._channels

    get_bits, get_channels = get_bit_depth, get_channel_count

    def get_sample_count(self) -> int:
        return len(self._samples) // self._channels

    def get_duration(self) -> float:
        return self.get_sample_count() / self._rate

    def _index(self, number: int, channel: float | None) -> int:
        index = number if channel is None else number * self._channels + int(channel) - 1
        if not 0 <= index < len(self._samples):
            raise fault(f"the sound has no sample {number}")
        return index

    def get_sample(self, number: int, channel: int | None = None) -> float:
        sample = self._samples[self._index(number, channel)]
        return (sample - 128) / 127 if self._bits == 8 else sample / 32767

    def set_sample(self, number: int, first: Finite, second: Finite | None = None) -> None:
        """A level from -1 to 1, perhaps after a channel."""
        channel, level = (None, first) if second is None else (first, second)
        level = max(-1, min(level, 1))
        sample = int(level * 127) + 128 if self._bits == 8 else int(level * 32767)
        self._samples[self._index(number, channel)] = sample
        self._sound = None


def decode(audio: Audio, data: bytes, name: str) -> SoundData:
    """A plain WAV file keeps its own format. Any other comes in the mixer's."""
    try:
        with wave.open(io.BytesIO(data)) as reader:
            channels, width, rate, count, _, _ = reader.getparams()
            samples = reader.readframes(count)
            if width <= 2 and channels <= 2 and rate > 0 and len(samples) % width == 0:
                return SoundData(samples, rate, 8 * width, channels)
    except (wave.Error, EOFError, RuntimeError):
        pass
    samples = audio.load(data, name).get_raw()
    rate, kind, channels = pygame.mixer.get_init()
    if kind != -16:
        raise fault(f"cannot decode '{name}': the mixer's samples do not have 16 bits")
    return SoundData(samples, rate, 16, channels)


class Decoder(Object):
    """The file is decoded whole, and `decode` hands it out in pieces."""

    def __init__(self, samples: SoundData, piece_bytes: int) -> None:
        self.samples, self._piece_bytes = samples, piece_bytes
        self._position = 0

    def decode(self) -> SoundData | None:
        start, self._position = self._position, self._position + self._piece_bytes
        return self.samples.piece(start, self._position)

    def seek(self, seconds: Size) -> None:
        frame = self.get_channel_count() * self.get_bit_depth() // 8
        self._position = int(seconds * self.get_sample_rate()) * frame

    def clone(self) -> Decoder:
        return Decoder(self.samples, self._piece_bytes)

    def get_sample_rate(self) -> int:
        return self.samples.get_sample_rate()

    def get_bit_depth(self) -> int:
        return self.samples.get_bit_depth()

    def get_channel_count(self) -> int:
        return self.samples.get_channel_count()

    get_channels = get_channel_count

    def get_duration(self) -> float:
        return self.samples.get_duration()


class SoundModule:
    def __init__(self, context: Context) -> None:
        self._context = context

    def new_decoder(self, source: Value, piece_bytes: int = 16384) -> Decoder:
        data, name = read_source(self._context, source, "newDecoder")
        return Decoder(
            decode(self._context.session.audio, data, name), max(piece_bytes // 4, 1) * 4
        )

    def new_sound_data(
        self, source: Value, rate: int = 44100, bits: int = 16, channels: int = 2
    ) -> SoundData:
        """From a file, or so many samples of silence."""
        name = "newSoundData"
        if decoder := Decoder.inside(source):
            return decoder.samples.clone()
        if not isinstance(source, int | float):
            return decode(self._context.session.audio, *read_source(self._context, source, name))
        count = check_whole(source, 1, name)
        if not 0 < count <= _MOST_SAMPLES:
            raise bad_argument(1, name, f"1 to {_MOST_SAMPLES} samples expected")
        if rate <= 0 or bits not in (8, 16) or channels not in (1, 2):
            raise fault("a sound has a rate above 0, 8 or 16 bits, and 1 or 2 channels")
        return SoundData(
            (b"\x80" if bits == 8 else b"\0\0") * count * channels, rate, bits, channels
        )
