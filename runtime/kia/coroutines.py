"""Coroutines that yield from any depth, on greenlets.

Values cross a switch as a call gives them: one bare, or any other number as `Results`.
"""

from __future__ import annotations

import sys
from _contextvars import copy_context
from _thread import _local
from _weakref import ref

from killa.runtime.errors import LimitError
from killa.runtime.kia import abandoned
from killa.runtime.kia.boundary import call_from_host, results
from killa.runtime.kia.calls import apply, nesting
from killa.runtime.kia.stack import fault, misuse
from killa.runtime.kia.values import NOTHING, Results, Value, core
from killa.runtime.positions import is_script
from killa.runtime.recursion import give_greenlet_room

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

MAX_NESTED_RESUMES = 200

# Importing greenlet is slow, so the first resume does it. No coroutine runs before that.
current_greenlet: Callable[[], Value] = type(None)


class Refusal(Exception):
    """A coroutine cannot be resumed. It is left as it was."""


class Coroutine:
    """What a script holds. In Python it iterates over what it yields.

    Scripts see every plain attribute, so its state lives in `__routine__`. Without a `body`, it
    stands for the code that runs outside every coroutine.
    """

    __slots__ = ("__hook__", "__last_calls__", "__routine__", "__weakref__")
    __killa_type__ = "thread"

    def __init__(self, body: Value = None) -> None:
        # For `debug`: its hook, and the traceback of the error that ended it.
        self.__hook__: Value = None
        self.__last_calls__: Value = None
        self.__routine__ = Routine(self, body)

    def __iter__(self) -> Coroutine:
        return self

    def __next__(self) -> Value:
        return self.__routine__.send()

    # A generator's methods. Each holds `self`, which keeps the coroutine open.

    @property
    def send(self) -> Callable[..., Value]:
        _refuse_scripts(self)
        return lambda *values: self.__routine__.send(*values)

    @property
    def close(self) -> Callable[[], None]:
        _refuse_scripts(self)
        return lambda: self.__routine__.discard()

    def __repr__(self) -> str:
        return f"<Killa coroutine, {self.__routine__.status()}>"

    def __del__(self, is_finalizing: Callable[[], bool] = sys.is_finalizing) -> None:
        # An interrupt may have stopped `__init__`.
        if not is_finalizing() and hasattr(self, "__routine__"):
            self.__routine__.abandon()


def _refuse_scripts(coroutine: Coroutine) -> None:
    if is_script(sys._getframe(2)):
        raise misuse("index", coroutine)


class Routine:
    """A coroutine's state. Its stack holds this and not the `Coroutine`, which can so be freed."""

    __slots__ = (
        "body",
        "failure",
        "greenlet",
        "handle",
        "is_dead",
        "is_main",
        "level",
        "resumer",
        "waits",
    )

    def __init__(self, handle: Coroutine, body: Value) -> None:
        self.handle = ref(handle)
        self.body = body
        self.is_main = body is None
        self.is_dead = False
        # The error that ended it, on its way from the core to the Python function.
        self.failure: Value = None
        # Whether it stands in a yield. `abandoned` swaps True for a true value of its own.
        self.waits: int = False
        self.greenlet: Value = None
        # The greenlet that last resumed it, and how many resumes were then open.
        self.resumer: Value = None
        self.level = 0

    def status(self) -> str:
        if self.is_dead:
            return "dead"
        if self.waits or self.body is not None:
            return "suspended"
        return "running" if _running_routine() is (None if self.is_main else self) else "normal"

    def resume(self, values: Value) -> Value:
        """Gives what it yields or returns, and raises what it raises."""
        if nesting.depth:
            return _outside_callbacks(self.resume, values)
        if not self.waits:
            return self._start(values)
        resumer = current_greenlet()
        if self.resumer is not resumer:
            self._answer_to(resumer)
        self.greenlet.gr_context = resumer.gr_context
        self.waits = False
        return self.greenlet.switch(values)

    def send(self, *values: Value) -> Value:
        """Resumes it for a host, as a generator: its return ends the iteration."""
        if self.is_dead:
            raise StopIteration
        try:
            yielded = call_from_host(lambda: self.resume(results(*values)))
        except Refusal as refusal:
            raise fault(str(refusal)) from None
        except StopIteration as error:
            raise RuntimeError("coroutine raised StopIteration") from error
        if self.is_dead:
            raise StopIteration(yielded)
        return yielded

    def discard(self) -> None:
        """Ends it for a host, whether or not it has started."""
        if self.status() in ("running", "normal"):
            raise fault("cannot close a running coroutine")
        self.close()
        self.body, self.is_dead = None, True

    def abandon(self) -> None:
        """Closes it when nobody asked, so nobody can be told of a time limit. That comes again."""
        try:  # noqa: SIM105, since contextlib is slow to import
            self.close()
        except LimitError:
            pass

    def close(self) -> None:
        """Unwinds a coroutine that stands in a yield, which frees what its stack holds."""
        if not self.waits:
            return
        try:
            self.greenlet.parent = current_greenlet()
        except ValueError:  # Its own thread unwinds it, once nothing holds the greenlet.
            self.greenlet = None
            return
        self.waits = False
        _outside_callbacks(self.greenlet.throw)

    def _answer_to(self, resumer: Value) -> None:
        outer = _running_routine()
        level = 1 if outer is None else outer.level + 1
        if level > MAX_NESTED_RESUMES:
            raise Refusal("C stack overflow")
        try:
            self.greenlet.parent = resumer
        except ValueError:
            raise Refusal("cannot resume a coroutine that another thread started") from None
        self.resumer, self.level = resumer, level

    def _start(self, values: Value) -> Value:
        global current_greenlet
        if self.failure is not None:
            try:
                raise self.failure
            finally:
                self.failure = None
        if self.body is None:
            raise Refusal(f"cannot resume {'dead' if self.is_dead else 'non-suspended'} coroutine")
        import greenlet  # type: ignore[import-untyped, unused-ignore]

        if current_greenlet is not greenlet.getcurrent:
            current_greenlet = greenlet.getcurrent
            _share_greenlet(Routine, Coroutine, nesting, current_greenlet)
        sweeper = abandoned.THREAD.sweeper or abandoned.new_sweeper()
        if len(sweeper.unfinished) >= sweeper.due:
            sweeper.work()
        resumer = greenlet.getcurrent()
        self.greenlet = greenlet.greenlet(self._run)
        self._answer_to(resumer)
        # Like a generator, it works in its caller's context variables.
        if resumer.gr_context is None:
            copy_context()  # Python makes a thread's context only when asked for it.
        self.greenlet.gr_context = resumer.gr_context
        # The body and its arguments are the stack's from here on, and go when it does.
        call = [self.body, values]
        self.body = None
        if self.level == 1:
            return self.greenlet.switch(sweeper, call)
        if not _launcher.greenlet:
            _launcher.greenlet = greenlet.greenlet(_launch)
        return _launcher.greenlet.switch(self.greenlet, sweeper, call)

    def _run(self, sweeper: abandoned.Sweeper, call: list[Value]) -> Value:
        self.greenlet.killa_routine = self
        sweeper.unfinished[self] = None
        try:
            give_greenlet_room()
            return apply(call.pop(0), call.pop())
        except Exception as error:
            self._note_failure(error)
            raise
        finally:
            del sweeper.unfinished[self]
            self.is_dead, self.waits = True, False
            self.greenlet = self.resumer = None

    def _note_failure(self, error: Exception) -> None:
        if (coroutine := self.handle()) is not None:
            coroutine.__last_calls__ = error.__traceback__


@core.twin
def _share_greenlet(routine: type, coroutine: type, nesting: Value, current: Value) -> None:
    """Gives the core what it needs to switch."""


class _Launcher(_local):
    greenlet: Value = None


_launcher = _Launcher()


def _launch(new_greenlet: Value, *arguments: Value) -> None:
    """Starts the coroutines that other coroutines start.

    A greenlet stays on the C stack below the place where it started. Without one fixed place, a
    line of coroutines that each start the next would creep down the stack until it overflowed.
    """
    while True:
        new_greenlet, *arguments = new_greenlet.switch(*arguments)  # type: ignore[assignment, unused-ignore]


def _running_routine() -> Routine | None:
    return getattr(current_greenlet(), "killa_routine", None)


def running() -> Coroutine | None:
    routine = _running_routine()
    return None if routine is None else routine.handle()


@core.twin
def suspend(value: Value = NOTHING, *more: Value) -> Value:
    """`coroutine.yield`."""
    try:
        routine = current_greenlet().killa_routine
    except AttributeError:
        raise fault("attempt to yield from outside a coroutine") from None
    if more:
        value = Results((value, *more))
    routine.waits = True
    if nesting.depth:
        return _outside_callbacks(routine.resumer.switch, value)
    if value is NOTHING:
        return routine.resumer.switch(value)
    # Without the `*`, C code would hold the value in a tuple that `abandoned` cannot see.
    return routine.resumer.switch(*(value,))


def _outside_callbacks(switch: Callable[..., Value], *arguments: Value) -> Value:
    """Each stack counts its own open callbacks, so the count is 0 across every switch."""
    depth = nesting.depth
    nesting.depth = 0
    try:
        return switch(*arguments)
    finally:
        nesting.depth = depth
