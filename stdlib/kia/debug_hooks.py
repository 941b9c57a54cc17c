"""`debug.sethook` and `debug.gethook`."""

from __future__ import annotations

import sys

from killa.runtime.kia import coroutines
from killa.runtime.kia.environment import Environment
from killa.runtime.kia.values import Results, Value
from killa.stdlib.kia.arguments import check_function, check_integer, check_string, is_absent
from killa.stdlib.kia.call_stack import frame_at, thread_and_rest


def hook_functions(environment: Environment) -> dict[str, Value]:
    def owner_of(thread: coroutines.Coroutine | None) -> Value:
        thread = thread or coroutines.running()
        return environment if thread is None or thread.__routine__.is_main else thread

    def sethook(*arguments: Value) -> None:
        from killa.runtime.kia.hooks import Hook, clear_hook, set_hook

        thread, skipped, (function, mask, count, *_) = thread_and_rest(arguments)
        if is_absent(function):
            clear_hook(owner_of(thread))
            return
        mask = check_string(mask, skipped + 2, "sethook")
        check_function(function, skipped + 1, "sethook")
        count = check_integer(count, skipped + 3, "sethook", 0)
        hook = Hook(function, "".join(letter for letter in "crl" if letter in mask), count)
        if hook.mask or count > 0:
            set_hook(owner_of(thread), hook, frame_at(thread, 0, sys._getframe()))
        else:
            clear_hook(owner_of(thread))

    def gethook(*arguments: Value) -> Value:
        hook = owner_of(thread_and_rest(arguments)[0]).__hook__
        return Results((None, "", 0) if hook is None else (hook.function, hook.mask, hook.count))

    return {"sethook": sethook, "gethook": gethook}
