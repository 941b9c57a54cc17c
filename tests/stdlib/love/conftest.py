import wave

import pytest

from killa import KillaError
from killa.runtime.kia.tracebacks import report
from killa.stdlib import love
from killa.stdlib.game.replay import parse_replay
from killa.stdlib.game.session import Quit, Session


@pytest.fixture
def play(tmp_path, monkeypatch, capfd):
    """Gives the lines that a game printed, then those of its error. Keeps `play.session`."""
    monkeypatch.setattr("killa.stdlib.game.saves.data_folder", lambda: str(tmp_path / "data"))
    folder = tmp_path / "game"
    folder.mkdir()
    with wave.open(str(folder / "beep.wav"), "wb") as file:
        file.setparams((1, 2, 44100, 0, "NONE", ""))
        file.writeframes(bytes(7938))

    def play(
        main, files=None, frames=3, input="", seed=None, root=None, entry="main.kia", version=None
    ):
        for name, text in {entry: main, **(files or {})}.items():
            (folder / name).parent.mkdir(exist_ok=True)
            (folder / name).write_text(text, encoding="utf-8")
        replay = parse_replay(input, "input")
        session = play.session = Session(
            root or str(folder), headless=True, frames=frames, replay=replay, seed=seed
        )
        errors = []
        session.describe, session.complain = report, errors.append
        try:
            love.play(session, entry, version=version)
        except Quit:
            pass
        except KillaError as error:
            errors.append(report(error))
        printed = capfd.readouterr().out.replace("\t", "|").splitlines()
        return printed + [error.splitlines()[0].replace(f"{folder}/", "") for error in errors]

    return play
