"""`love.timer`, on the game's clock."""

from __future__ import annotations

from killa.stdlib.game.session import Session
from killa.stdlib.love.arguments import Finite


class Timer:
    def __init__(self, session: Session) -> None:
        self._session = session
        self._clock = session.clock
        self._delta = 0.0
        self._last_step: float | None = None
        # The frame rate is that of the last whole second, which these add up.
        self._rate = self._steps = 0
        self._seconds = 0.0

    def get_time(self) -> float:
        return self._clock.now()

    get_micro_time = get_time

    def get_delta(self) -> float:
        return self._delta

    def get_average_delta(self) -> float:
        return 1 / self._rate if self._rate else self._delta

    def get_fps(self) -> int:
        return self._rate

    def step(self) -> float:
        """The seconds since the last step. The first counts as one frame, however long loading
        took."""
        previous, now, frame = self._last_step, self._clock.now(), self._session.delta
        # A virtual frame is exact, though the clock's readings are rounded.
        elapsed = frame if previous is None else now - previous
        self._delta = frame if abs(elapsed - frame) < 1e-8 else elapsed
        self._last_step = now
        self._count_frame()
        return self._delta

    def _count_frame(self) -> None:
        self._steps += 1
        self._seconds += self._delta
        if self._seconds >= 1 - 1e-8:
            self._rate = round(self._steps / self._seconds)
            self._steps, self._seconds = 0, 0.0

    def sleep(self, seconds: Finite) -> None:
        self._clock.sleep(seconds)
