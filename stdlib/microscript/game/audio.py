"""`audio`, `sounds`, `music` and `Sound`."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from math import inf

from killa.runtime.microscript.conversion import to_number, to_text
from killa.runtime.microscript.natives import native, native_object
from killa.runtime.microscript.services import Service
from killa.runtime.microscript.values import Object, Value
from killa.stdlib.game.audio import Track
from killa.stdlib.game.backend import pygame
from killa.stdlib.game.errors import GameError
from killa.stdlib.game.session import Session
from killa.stdlib.microscript.game.beeps import Beeper
from killa.stdlib.microscript.game.project import dashed, resources
from killa.stdlib.microscript.game.samples import Samples

_SUFFIXES = (".wav", ".mp3", ".ogg", ".flac")


class Recording:
    """A sound or a piece of music, decoded when it is first played."""

    def __init__(self, session: Session, file: str, read: Callable[[], bytes]) -> None:
        self._session = session
        self._file, self._read = file, read
        self._sound: pygame.mixer.Sound | None = None
        self._is_damaged = False

    def new_track(self, volume: Value, loop: Value) -> Track | None:
        """None if the file is damaged, which is no reason to stop a game."""
        session = self._session
        if self._sound is None and not self._is_damaged:
            try:
                self._sound = session.audio.load(self._read(), self._file)
            except GameError as error:
                self._is_damaged = True
                session.complain(str(error))
        if self._sound is None:
            return None
        track = session.audio.track(self._sound)
        track.set_volume(to_number(volume))
        track.set_looping(bool(loop))
        return track


class WrittenSound(Object):
    """What `new Sound` makes."""

    __slots__ = ("_recording", "_samples", "_session")

    def __init__(self, session: Session, samples: Samples, play: Callable[..., Value]) -> None:
        super().__init__(
            channels=samples.channels,
            length=samples.length,
            sampleRate=samples.rate,
            read=native(samples.read),
            write=native(self._write),
            play=native(lambda *settings: play(self, *settings[:4])),
        )
        self._session, self._samples = session, samples
        self._recording: Recording | None = None

    def _write(self, channel: Value, position: Value, level: Value) -> None:
        self._samples.write(channel, position, level)
        self._recording = None

    def _recorded(self) -> Recording:
        if self._recording is None:
            self._recording = Recording(self._session, "Sound.wav", self._samples.as_wav)
        return self._recording


class Speakers:
    def __init__(self, session: Session) -> None:
        self._session = session
        self._beeper = Beeper(session.audio)
        self._sounds = _recordings(session, "sounds")
        self._music = _recordings(session, "music")
        # The handles of the sounds that have not finished.
        self._handles: dict[Track, Object] = {}
        calls = native_object(
            playSound=self._play_sound,
            playMusic=self._play_music,
            beep=lambda text: self._beeper.beep(to_text(text)),
            cancelBeeps=self._beeper.cancel,
        )
        self.globals = {
            "audio": Service("audio", calls),
            "sounds": _players(self._sounds, self._play_sound),
            "music": _players(self._music, self._play_music),
            "Sound": native(self._new_sound),
        }

    def update(self) -> None:
        """Once a frame."""
        self._beeper.update()
        for track in [track for track in self._handles if track.state == "stopped"]:
            vars(self._handles.pop(track))["finished"] = 1

    def _new_sound(self, channels: Value, length: Value, rate: Value) -> Object:
        return WrittenSound(self._session, Samples(channels, length, rate), self._play_sound)

    def _play_sound(
        self, name: Value, volume: Value = 1, pitch: Value = 1, pan: Value = 0, loop: Value = 0
    ) -> Object | None:
        track = _new_track(self._sounds, name, volume, loop)
        if track is None:
            return None
        _set_pitch(track, pitch)
        _set_pan(track, pan)
        track.play()
        handle = self._handles[track] = native_object(
            stop=track.stop,
            setVolume=lambda volume: track.set_volume(to_number(volume)),
            setPitch=lambda pitch: _set_pitch(track, pitch),
            setPan=lambda pan: _set_pan(track, pan),
            getDuration=lambda: track.duration,
            finished=0,
        )
        return handle

    def _play_music(self, name: Value, volume: Value = 1, loop: Value = 0) -> Object | None:
        track = _new_track(self._music, name, volume, loop)
        if track is None:
            return None
        track.play()
        return native_object(
            play=track.play,
            stop=track.pause,
            setVolume=lambda volume: track.set_volume(to_number(volume)),
            getPosition=track.tell,
            setPosition=lambda seconds: track.seek(to_number(seconds)),
            getDuration=lambda: track.duration,
        )


def _recordings(session: Session, folder: str) -> dict[str, Recording]:
    files = resources(session.assets, folder, *_SUFFIXES)
    paths = {dashed(name): f"{folder}/{file}" for name, file in files.items()}
    return {
        name: Recording(session, path, partial(session.assets.read, path))
        for name, path in paths.items()
    }


def _players(recordings: dict[str, Recording], play: Callable[..., Value]) -> Object:
    def player(name: str) -> Object:
        return native_object(name=name, ready=1, play=lambda *settings: play(name, *settings))

    return Object({name: player(name) for name in recordings})


def _new_track(
    among: dict[str, Recording], name: Value, volume: Value, loop: Value
) -> Track | None:
    """`name` may also be an item of `sounds` or `music`, or a `new Sound`."""
    if isinstance(name, WrittenSound):
        return name._recorded().new_track(volume, loop)
    name = vars(name).get("name", "") if isinstance(name, Object) else name
    recording = among.get(dashed(to_text(name)))
    return None if recording is None else recording.new_track(volume, loop)


def _set_pitch(track: Track, pitch: Value) -> None:
    if 0 < to_number(pitch) < inf:
        track.set_pitch(to_number(pitch))


def _set_pan(track: Track, pan: Value) -> None:
    if -inf < to_number(pan) < inf:
        track.set_pan(to_number(pan))
