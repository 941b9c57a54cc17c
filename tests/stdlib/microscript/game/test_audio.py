import wave
from itertools import islice

import pytest

from killa.stdlib.game.audio import Audio
from killa.stdlib.game.clock import VirtualClock
from killa.stdlib.microscript.game.beeps import Beeper, Note


@pytest.fixture(autouse=True)
def tenths_of_a_second(tmp_path):
    for name in ("sounds/ui/click.wav", "music/theme.wav"):
        path = tmp_path / "game" / name
        path.parent.mkdir(parents=True)
        with wave.open(str(path), "wb") as file:
            file.setparams((1, 2, 44100, 0, "NONE", ""))
            file.writeframes(bytes(8820))


def test_sounds_finish_in_their_time(printed):
    source = """
    handles = [
      audio.playSound("ui/click"), sounds["ui-click"].play(1, 2)
      audio.playSound("ui-click", 1, 0, 0, 1)
    ]
    print([audio.playSound("absent"), round(handles[0].getDuration() * 100)])
    draw = function() print(handles.map(function(handle) handle.finished end).join("")) end
    """
    assert printed(source, frames=8) == ["[0,10]", *["000"] * 4, *["010"] * 3, "110"]


def test_stopping_music_pauses_it(printed):
    source = """
    tune = music.theme.play()
    tune.setPosition(0.02) tune.stop() sleep 50
    print(round(tune.getPosition() * 100))
    tune.play() sleep 50
    print(round(tune.getPosition() * 100))
    """
    assert printed(source, frames=9) == ["2", "7"]


def test_a_damaged_sound_is_reported_once(project, play, write):
    write("game/sounds/bad.wav", "noise")
    project('update = function() print(audio.playSound("bad")) end')
    result = play(frames=2)
    assert (result.status, result.lines, result.err.count("sounds/bad.wav")) == (0, ["0", "0"], 1)


def read(text):
    return list(islice(Beeper(Audio(VirtualClock(), silent=True)).read(text), 6))


@pytest.mark.parametrize(
    ("text", "keys"),
    [
        ("C4 F# Bb2 RE 69", [60, 66, 46, 38, 69]),
        ("C4 to E4 to D#", [60, 61, 62, 63, 64, 63]),
        ("loop 2 C loop 2 D end end E", [60, 62, 62, 60, 62, 62]),
        ("C loop 0 D end E", [60, 62, 62, 62, 62, 62]),
        ("loop 0 loop 0 end end H 300 tempo x end C loop 2 D", [60, 62]),
    ],
)
def test_the_notes_of_a_beep(text, keys):
    assert [note.key for note in read(text)] == keys


def test_the_settings_of_a_beep():
    assert read("C saw tempo 240 volume 20 span 50 C duration 100 -") == [
        Note(60, "square", 0.5, 0.5, 1),
        Note(60, "saw", 0.25, 0.2, 0.5),
        Note(60, "saw", 0.1, 0, 0.5),
    ]


def test_an_endless_tune_plays_until_it_is_cancelled(monkeypatch):
    monkeypatch.setenv("SDL_AUDIODRIVER", "dummy")
    audio = Audio(VirtualClock(), silent=False)
    beeper = Beeper(audio)
    beeper.beep("loop 0 square C sine D saw E noise F end")
    audio.clock.sleep(100)
    beeper.update()
    assert [track.state for track in audio.tracks()] == ["playing"]
    beeper.cancel()
    assert audio.tracks() == []


def test_a_script_writes_a_sound(printed):
    source = """s = new Sound(1, 11025, 22050)
        s.write(0, 2, 0.5) s.write(1, 2, 1) s.write(0, 11025, 1)
        print([s.channels, s.length, s.read(0, 2), s.read(1, 2), s.read(0, 3)])
        print(round(s.play().getDuration() * 100))
        print(round(audio.playSound(new Sound()).getDuration() * 100))"""
    assert printed(source) == ["[1,11025,0.5,0,0]", "50", "100"]
