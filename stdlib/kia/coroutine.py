"""The `coroutine` library."""

from __future__ import annotations

from killa.runtime.errors import KillaError
from killa.runtime.kia import coroutines
from killa.runtime.kia.calls import nesting
from killa.runtime.kia.constructors import new_table
from killa.runtime.kia.coroutines import Coroutine, Refusal
from killa.runtime.kia.environment import Environment
from killa.runtime.kia.faults import error_value, translate
from killa.runtime.kia.operators import text_of
from killa.runtime.kia.stack import fault, nothing, where
from killa.runtime.kia.strings import canonical
from killa.runtime.kia.table import BaseTable
from killa.runtime.kia.values import MISSING, NOTHING, Results, Value, core
from killa.stdlib.kia.arguments import bad_argument, check_function


def open_library(environment: Environment) -> BaseTable:
    main = Coroutine()

    def running(*_: Value) -> Value:
        coroutine = coroutines.running()
        return Results((main, True) if coroutine is None else (coroutine, False))

    library = new_table(
        environment.base, create=create, resume=resume, running=running, status=status, wrap=wrap
    )
    library["yield"] = coroutines.suspend
    return library


def create(body: Value = MISSING, *_: Value) -> Value:
    return Coroutine(check_function(body, 1, "create"))


@core.twin
def resume(coroutine: Value = MISSING, value: Value = NOTHING, *more: Value) -> Value:
    if type(coroutine) is not Coroutine:
        raise bad_argument(1, "resume", "coroutine expected")
    try:
        results = coroutine.__routine__.resume(Results((value, *more)) if more else value)
    except Refusal as refusal:
        return Results((False, str(refusal)))
    except Exception as error:
        return Results((False, error_value(error)))
    if type(results) is not Results:
        return Results((True, results))
    return Results((True, *results)) if results else True


def status(coroutine: Value = MISSING, *_: Value) -> Value:
    if type(coroutine) is not Coroutine:
        raise bad_argument(1, "status", "coroutine expected")
    return coroutine.__routine__.status()


def wrap(body: Value = MISSING, *_: Value) -> Value:
    coroutine = Coroutine(check_function(body, 1, "wrap"))
    routine = coroutine.__routine__

    def resume(value: Value = NOTHING, *more: Value) -> Value:
        if more:
            value = Results((value, *more))
        try:
            # A game resumes each coroutine from the same place, frame after frame.
            if (
                routine.waits
                and routine.resumer is coroutines.current_greenlet()
                and not nesting.depth
            ):
                routine.greenlet.gr_context = routine.resumer.gr_context
                routine.waits = False
                results = routine.greenlet.switch(value)
            else:
                # Naming `coroutine` here also keeps it alive for as long as this function.
                results = coroutine.__routine__.resume(value)
        except Refusal as refusal:
            raise fault(str(refusal)) from None
        except Exception as error:
            failure = translate(error)
            message = text_of(failure.value) if isinstance(failure, KillaError) else None
            if message is None:
                raise
            # A message gains the position of each call that it passes through.
            placed = KillaError(canonical(where(1) + message))
            raise placed.with_traceback(error.__traceback__) from None
        return nothing() if results is NOTHING else results

    vars(resume)["__coroutine__"] = coroutine  # For a host to iterate over.
    return core.twin(resume, routine, name="wrapped")
