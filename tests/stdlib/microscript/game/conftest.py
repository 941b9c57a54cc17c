import json
import sys
from types import SimpleNamespace

import pytest

from killa.play import launch


@pytest.fixture
def project(write):
    """Writes the project `game`, with one source and some settings."""

    def project(source="", **settings):
        write("game/project.json", json.dumps({"language": "microscript_v2"} | settings))
        write("game/ms/main.ms", source)

    return project


@pytest.fixture
def play(tmp_path, monkeypatch, capsys, write):
    """Runs `killa play --headless` in this process. `moves` are a replay's lines, parted by `;`."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path / "data"))
    monkeypatch.setattr(sys, "excepthook", sys.excepthook)

    def play(game="game", *options, frames=1, moves=""):
        write("moves", moves.replace(";", "\n"))
        words = [game, "--headless", "--frames", str(frames), "--input", "moves", *options]
        status = launch.play_command(words)
        out, err = capsys.readouterr()
        return SimpleNamespace(status=status, lines=out.splitlines(), err=err)

    return play


@pytest.fixture
def printed(project, play):
    """The lines that a project prints, in a run where nothing goes wrong."""

    def printed(source, frames=1, moves="", **settings):
        project(source, **settings)
        result = play(frames=frames, moves=moves)
        assert (result.status, result.err) == (0, "")
        return result.lines

    return printed
