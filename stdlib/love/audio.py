"""`love.audio` and its sources."""

from __future__ import annotations

from math import dist, inf
from typing import Literal, get_args
from weakref import WeakSet

from killa.runtime.kia.values import Value
from killa.stdlib.game.backend import pygame
from killa.stdlib.kia.arguments import bad_argument
from killa.stdlib.love.arguments import Finite, check_option, loose_or_array
from killa.stdlib.love.binding import Context, internal
from killa.stdlib.love.data import read_source
from killa.stdlib.love.objects import Object
from killa.stdlib.love.sound import Decoder, SoundData

Vector = tuple[float, float, float]
Unit = Literal["seconds", "samples"]
Model = Literal[
    "none", "inverse", "inverseclamped", "linear", "linearclamped", "exponent", "exponentclamped"
]


class Source(Object):
    left_out = (
        "getAirAbsorption getCone getDirection getFreeBufferCount queue setAirAbsorption setCone "
        "setDirection"
    )

    _volume = _rolloff = 1.0
    _limits = (0.0, 1.0)
    # None until the game places it, so that it is heard as it is.
    _position: Vector | None = None
    _velocity: Vector = (0, 0, 0)
    _distances = (1.0, inf)
    _is_relative = False

    def __init__(
        self, module: AudioModule, sound: pygame.mixer.Sound, kind: str, layout: tuple[int, int]
    ) -> None:
        """`layout` is the sound's own sample rate and number of channels."""
        self._module, self._sound, self._kind, self._layout = module, sound, kind, layout
        self.track = module.audio.track(sound)

    def play(self) -> bool:
        self.track.play()
        # A game need not keep a source that it has started.
        self._module.started = {*self._module.sounding(), self}
        return True

    def pause(self) -> None:
        self.track.pause()

    def resume(self) -> None:
        self.track.resume()

    def stop(self) -> None:
        self.track.stop()

    def rewind(self) -> None:
        self.track.seek(0)

    def _per_second(self, unit: str) -> int:
        return self._layout[0] if unit == "samples" else 1

    def seek(self, offset: float, unit: Unit = "seconds") -> None:
        self.track.seek(offset / self._per_second(unit))

    def tell(self, unit: Unit = "seconds") -> float:
        return self.track.tell() * self._per_second(unit)

    def get_duration(self, unit: Unit = "seconds") -> float:
        return self.track.duration * self._per_second(unit)

    def clone(self) -> Source:
        """Stopped, with the same settings."""
        twin = Source(self._module, self._sound, self._kind, self._layout)
        vars(twin).update(vars(self), handle=None, track=twin.track)
        twin.track.set_pitch(self.track.pitch)
        twin.track.set_looping(self.track.looping)
        twin.place()
        return twin

    def is_playing(self) -> bool:
        return self.track.state == "playing"

    def is_paused(self) -> bool:
        return self.track.state == "paused"

    def is_stopped(self) -> bool:
        return self.track.state == "stopped"

    def is_static(self) -> bool:
        return self._kind == "static"

    def get_type(self) -> str:
        return self._kind

    def get_channel_count(self) -> int:
        return self._layout[1]

    get_channels = get_channel_count

    def set_looping(self, loops: bool) -> None:
        self.track.set_looping(loops)

    def is_looping(self) -> bool:
        return self.track.looping

    def set_pitch(self, pitch: Finite) -> None:
        if pitch <= 0:
            raise bad_argument(2, "setPitch", "the pitch must be above 0")
        self.track.set_pitch(pitch)

    def get_pitch(self) -> float:
        return self.track.pitch

    def set_volume(self, volume: float) -> None:
        self._volume = min(volume, 1) if volume > 0 else 0
        self.place()

    def get_volume(self) -> float:
        return self._volume

    def set_volume_limits(self, least: Finite, most: Finite) -> None:
        self._limits = least, most
        self.place()

    def get_volume_limits(self) -> tuple[float, float]:
        return self._limits

    def set_position(self, x: Finite, y: Finite, z: Finite = 0) -> None:
        self._position = x, y, z
        self.place()

    def get_position(self) -> Vector:
        return self._position or (0, 0, 0)

    def set_velocity(self, x: Finite, y: Finite, z: Finite = 0) -> None:
        self._velocity = x, y, z

    def get_velocity(self) -> Vector:
        return self._velocity

    def set_relative(self, is_relative: bool) -> None:
        self._is_relative = is_relative
        self.place()

    def is_relative(self) -> bool:
        return self._is_relative

    def set_attenuation_distances(self, near: Finite, far: float) -> None:
        self._distances = near, far
        self.place()

    def get_attenuation_distances(self) -> tuple[float, float]:
        return self._distances

    set_distance, get_distance = set_attenuation_distances, get_attenuation_distances

    def set_rolloff(self, rolloff: Finite) -> None:
        self._rolloff = rolloff
        self.place()

    def get_rolloff(self) -> float:
        return self._rolloff

    def set_effect(self) -> bool:
        """As LÖVE answers on a system that has no effects or filters."""
        return False

    def get_effect(self) -> None:
        """There is none."""

    def get_active_effects(self) -> list[str]:
        return []

    set_filter, get_filter = set_effect, get_effect

    @internal
    def place(self) -> None:
        """Sets the track's volume and balance by where the listener hears it from."""
        gain = self._volume
        if self._position is not None and self._layout[1] == 1:
            self._module.placed.add(self)
            listener = (0, 0, 0) if self._is_relative else self._module.get_position()
            distance = dist(self._position, listener)
            gain *= self._fading(distance)
            self.track.set_pan((self._position[0] - listener[0]) / (distance or 1))
        self.track.set_volume(max(self._limits[0], min(gain, self._limits[1])))

    def _fading(self, distance: float) -> float:
        model, (near, far) = self._module.get_distance_model(), self._distances
        if model.endswith("clamped"):
            distance = max(near, min(distance, far))
        if model == "none" or not 0 < near < distance or self._rolloff <= 0:
            return 1
        if model.startswith("linear"):
            return 1 - self._rolloff * (distance - near) / (far - near or inf)
        if model.startswith("exponent"):
            return float((distance / near) ** -self._rolloff)
        return near / (near + self._rolloff * (distance - near))


class AudioModule:
    left_out = "newQueueableSource"

    def __init__(self, context: Context) -> None:
        self._context = context
        self.audio = context.session.audio
        self.started: set[Source] = set()
        # The sources whose sound depends on where the listener is.
        self.placed: WeakSet[Source] = WeakSet()
        self._position: Vector = (0, 0, 0)
        self._velocity: Vector = (0, 0, 0)
        self._orientation: tuple[float, ...] = (0, 0, -1, 0, 1, 0)
        self._model = "inverseclamped"
        self._doppler_scale = 1.0
        # Many games make a new source of a short file each time that they play it.
        self._decoded: dict[bytes, pygame.mixer.Sound] = {}

    @internal
    def sounding(self) -> list[Source]:
        """Those that are playing or paused."""
        return [source for source in self.started if not source.is_stopped()]

    def new_source(self, source: Value, kind: Literal["stream", "static"] = "stream") -> Source:
        decoder = Decoder.inside(source)
        if samples := decoder.samples if decoder else SoundData.inside(source):
            layout = samples.get_sample_rate(), samples.get_channel_count()
            return Source(self, samples.sound(self.audio), kind if decoder else "static", layout)
        data, name = read_source(self._context, source, "newSource")
        sound = self._decoded.get(data) or self.audio.load(data, name)
        if sound.get_length() < 5 and len(self._decoded) < 128:
            self._decoded[data] = sound
        return Source(self, sound, kind, _layout(data))

    def _chosen(self, values: tuple[Value, ...], function: str) -> list[Source]:
        """The sources given, loose or in an array, or else all that sound."""
        given = enumerate(loose_or_array(values), 1)
        return (
            [Source.check(each, at, function) for at, each in given] if values else self.sounding()
        )

    def play(self, source: Value, *more: Value) -> bool:
        return all([each.play() for each in self._chosen((source, *more), "play")])  # noqa: C419

    def pause(self, *sources: Value) -> list[Source]:
        paused = [source for source in self._chosen(sources, "pause") if source.is_playing()]
        for source in paused:
            source.pause()
        return paused

    def resume(self, *sources: Value) -> None:
        for source in self._chosen(sources, "resume"):
            source.resume()

    def rewind(self, *sources: Value) -> None:
        for source in self._chosen(sources, "rewind"):
            source.rewind()

    def stop(self, *sources: Value) -> None:
        for source in self._chosen(sources, "stop"):
            source.stop()

    def set_volume(self, volume: float) -> None:
        self.audio.set_volume(volume)

    def get_volume(self) -> float:
        return self.audio.volume

    def get_active_source_count(self) -> int:
        return len(self.audio.tracks())

    get_num_sources = get_source_count = get_active_source_count

    def set_position(self, x: Finite, y: Finite, z: Finite = 0) -> None:
        self._position = x, y, z
        for source in list(self.placed):
            source.place()

    def get_position(self) -> Vector:
        return self._position

    def set_velocity(self, x: Finite, y: Finite, z: Finite = 0) -> None:
        self._velocity = x, y, z

    def get_velocity(self) -> Vector:
        return self._velocity

    def set_orientation(self, *numbers: Finite) -> None:
        """The listener always hears as one who faces the screen."""
        self._orientation = numbers

    def get_orientation(self) -> tuple[float, ...]:
        return self._orientation

    def set_distance_model(self, model: str) -> None:
        self._model = check_option(model.replace(" ", ""), 1, "setDistanceModel", get_args(Model))
        self.set_position(*self._position)

    def get_distance_model(self) -> str:
        return self._model

    def set_doppler_scale(self, scale: Finite) -> None:
        self._doppler_scale = scale

    def get_doppler_scale(self) -> float:
        return self._doppler_scale

    def is_effects_supported(self) -> bool:
        return False

    set_effect = set_mix_with_system = is_effects_supported

    def get_effect(self) -> None:
        """There is none."""

    def get_max_scene_effects(self) -> int:
        return 0

    def get_active_effects(self) -> list[str]:
        return []

    get_max_source_effects, get_recording_devices = get_max_scene_effects, get_active_effects


def _layout(data: bytes) -> tuple[int, int]:
    """The sample rate and the number of channels, from a WAV or Vorbis header, or the usual."""
    for mark, channels, rate in ((b"fmt ", 10, 12), (b"\x01vorbis", 11, 12)):
        at = data.find(mark, 0, 256)
        if 0 <= at < len(data) - 16:
            return int.from_bytes(data[at + rate : at + rate + 4], "little") or 1, data[
                at + channels
            ]
    return 44100, 2
