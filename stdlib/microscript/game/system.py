"""`system`: the clock, the pace of updates, and what the player's machine has."""

from __future__ import annotations

import math
import os
import re
import time
from collections import deque

from killa.runtime.microscript.conversion import to_number, to_text
from killa.runtime.microscript.natives import native_object
from killa.runtime.microscript.services import Service
from killa.runtime.microscript.values import Object, Value
from killa.stdlib.game.session import Session
from killa.stdlib.microscript.game.dialogs import Dialog
from killa.stdlib.microscript.printing import print_
from killa.stdlib.microscript.scheduler import Scheduler

_USUAL_RATE = 60
_MOST_UPDATES = 10
# When a run with a fixed seed starts, in milliseconds: the first moment of 2020.
_FIXED_START = 1_577_836_800_000
_READINGS_A_MILLISECOND = 1000


class System:
    def __init__(self, session: Session, scheduler: Scheduler) -> None:
        self.dialogs: deque[Dialog] = deque()
        # Calls of the script's functions, which wait for the main thread.
        self.callbacks: deque[tuple[Value, ...]] = deque()
        self._inputs = Object(keyboard=1, mouse=1, touch=0, gamepad=0)
        members = native_object(
            time=self._time,
            fps=_USUAL_RATE,
            update_rate=_USUAL_RATE,
            language=_language(),
            inputs=self._inputs,
            loading=100,
            threads=scheduler.handles,
            exit=session.quit,
            pause=lambda: None,  # It pauses only in microStudio's editor.
            say=self._say,
            prompt=self._prompt,
        )
        self.object = Service("system", members)
        self._session = session
        self._start = time.time() * 1000 if session.seed is None else _FIXED_START
        self._frame_length = 1 / _USUAL_RATE
        self._updates_owed = 0.0
        self._readings = 0

    def begin_frame(self, has_touch: bool, has_gamepad: bool) -> None:
        self._readings = 0
        self._frame_length += (self._last_frame() - self._frame_length) / 10
        vars(self._inputs).update(touch=int(has_touch), gamepad=int(has_gamepad))
        vars(self.object)["fps"] = round(1 / self._frame_length)

    def updates_due(self) -> int:
        """How many calls of `update` keep `update_rate`. Once a frame."""
        rate = to_number(vars(self.object).get("update_rate", 0))
        self._updates_owed += self._last_frame() * (rate if 0 < rate < math.inf else _USUAL_RATE)
        due = math.floor(min(self._updates_owed, _MOST_UPDATES) + 0.5)
        # A game that cannot keep up slows down.
        self._updates_owed = 0 if due == _MOST_UPDATES else self._updates_owed - due
        return due

    def _last_frame(self) -> float:
        """Neither the loading nor the jitter of a real clock may cost or add an update."""
        seconds = self._session.delta
        is_usual = self._session.frame <= 1 or abs(seconds * _USUAL_RATE - 1) < 0.1
        return 1 / _USUAL_RATE if is_usual else seconds

    def _time(self) -> int:
        self._readings += 1
        # A script that waits in a loop would wait for ever on the virtual clock.
        if self._session.headless and self._readings % _READINGS_A_MILLISECOND == 0:
            self._session.clock.sleep(0.001)
        return int(self._start + self._session.clock.now() * 1000)

    def _say(self, text: Value) -> None:
        if self._session.headless:
            print_(to_text(text))
        else:
            self.dialogs.append(Dialog(to_text(text)))

    def _prompt(self, text: Value, callback: Value) -> None:
        def on_answer(is_accepted: int, answer: str) -> None:
            self.callbacks.append((callback, is_accepted, answer))

        self.dialogs.append(Dialog(to_text(text), on_answer))


def _language() -> str:
    names = (os.environ.get(variable) for variable in ("LC_ALL", "LC_MESSAGES", "LANG"))
    found = re.match(r"[a-z]{2,3}\b|[a-z]{2,3}(?=_)", next(filter(None, names), ""))
    return found[0] if found else "en"
