from itertools import count
from pathlib import Path
from unittest import mock

import pygame
import pytest

from killa.stdlib.cocos import play
from killa.stdlib.game.replay import parse_replay
from killa.stdlib.game.session import Quit, Session

VIEWER = Path(__file__).parents[2] / "examples" / "mandelbrot"
BACK, HOME, SIGHTS, PALETTE, FEWER, MORE = (f"{54 + 36 * index} 294" for index in range(6))
ZOOM = "240 100"
INSIDE = (3, 3, 10)


def picture(*clicks, clock=lambda: 0.0):
    """Clicks in turn. While the clock stands still, a whole view is painted in one frame."""
    lines = [f"{2 * index + 1} click {place}" for index, place in enumerate(clicks)]
    replay = parse_replay("\n".join(lines), "replay")
    session = Session(str(VIEWER), headless=True, frames=2 * len(clicks) + 2, replay=replay)
    with pytest.raises(Quit), mock.patch("time.process_time", clock):
        play(session, str(VIEWER / "boot.kia"))
    assert not session.has_failed
    return session.surface.copy()


def middle(surface):
    return pygame.image.tobytes(surface.subsurface((120, 10, 300, 250)), "RGB")


@pytest.fixture(scope="module")
def start():
    return picture()


def test_starts_on_the_whole_set(start):
    assert start.get_at((290, 140))[:3] == INSIDE
    assert start.get_at((440, 140))[:3] != INSIDE


def test_zooming_into_the_set_fills_the_middle(start):
    assert start.get_at((130, 80))[:3] != INSIDE
    assert picture("290 140").get_at((130, 80))[:3] == INSIDE


@pytest.mark.parametrize("click", [ZOOM, SIGHTS, PALETTE, FEWER, MORE])
def test_each_control_changes_the_picture(start, click):
    assert middle(picture(click)) != middle(start)


@pytest.mark.parametrize("clicks", [(ZOOM, BACK), (ZOOM, ZOOM, HOME), (BACK,), ("400 294",)])
def test_ways_back_to_the_start(start, clicks):
    assert middle(picture(*clicks)) == middle(start)


def test_without_numba_it_shows_blocks_first(monkeypatch):
    monkeypatch.setenv("NUMBA_DISABLE_JIT", "1")
    blocks = picture(clock=count().__next__)
    assert blocks.get_at((290, 140))[:3] == INSIDE != blocks.get_at((440, 136))[:3]
    assert blocks.get_at((440, 136)) == blocks.get_at((447, 143))
