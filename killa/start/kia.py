"""The first call of every module generated from Killa, which joins it to an environment."""

from __future__ import annotations

import os
import sys
from types import CodeType

from killa.loader.instances import INSTANCES
from killa.loader.kia_module import ScriptModule
from killa.report import report_uncaught_errors
from killa.runtime.kia.constructors import new_array
from killa.runtime.kia.environment import Environment
from killa.runtime.kia.script import Script, declare_names
from killa.runtime.kia.strings import from_bytes
from killa.runtime.kia.values import NOTHING, Value
from killa.runtime.recursion import allow_deep_recursion
from killa.start import expose
from killa.stdlib.kia.libraries import new_environment
from killa.stdlib.kia.searching import SHARED_WITH_PYTHON

_default_environments: dict[int, Environment] = {}


def default_environment(base: int = 0) -> Environment:
    """The environment that the main script and all imported ones share."""
    if base not in _default_environments:
        environment = _default_environments.setdefault(base, new_environment(base))
        SHARED_WITH_PYTHON[environment] = INSTANCES
    return _default_environments[base]


def start(*, base: int = 0, public: tuple[str, ...] = ()) -> Script:
    """The calling module's Script. `public` names the globals that the module assigns."""
    frame = sys._getframe(1)
    namespace = frame.f_globals
    script: Script | None = namespace.get("__killa__")
    # A module that shows what `require` ran gets a Script of its own when it is reloaded.
    if script is None or script.namespace is not namespace:
        if namespace.get("__name__") == "__main__" and namespace.get("__file__"):
            _play_if_game(frame.f_code, namespace["__file__"], base)
        script = _new_script(namespace, base)
    name = namespace.get("__name__", "")
    module = sys.modules.get(name)
    is_imported = name != "__main__" and getattr(module, "__dict__", None) is namespace
    if module is not None and is_imported and namespace.get("__file__"):
        INSTANCES.note_import(module, script)
    script.public = public
    script.result = NOTHING  # A module that is reloaded runs again with the same Script.
    script.replacement = None
    declare_names(frame.f_code)
    allow_deep_recursion()
    return script


def _play_if_game(code: CodeType, path: str, base: int) -> None:
    """A game's host runs the main script anew, after its own set-up. So this does not return."""
    from killa.play.engines import host_used_by, host_used_by_modules, is_entry

    host = host_used_by(code)
    if host is None and is_entry(path):
        host = host_used_by_modules(code, os.path.dirname(path), base)
    # Code that ran first may have brought a host of its own.
    if host is not None and default_environment(base).globals[host.sign] is None:
        from killa.play.launch import play_main

        sys.exit(play_main(host, path, base, sys.argv[1:]))


def _new_script(namespace: dict[str, Value], base: int) -> Script:
    """For a module that Python runs, and not `require` or `load`."""
    script = Script(default_environment(base), namespace)
    name, path = namespace.get("__name__"), namespace.get("__file__")
    if name == "__main__":
        _pass_command_line(script)
        report_uncaught_errors(_report)
    else:
        script.arguments = _strings([text for text in (name, path) if text is not None])
        expose(namespace, ScriptModule)
    return script


def _pass_command_line(script: Script) -> None:
    script.arguments = _strings(sys.argv[1:])
    base = script.environment.base
    arg = script.globals["arg"] = new_array(base, script.arguments)
    # Below the arguments lie the script's name, and then the command with its options.
    command = sys.orig_argv[: -len(sys.argv)] + sys.argv[:1]
    for position, word in enumerate(_strings(command), base - len(command)):
        arg[position] = word


def _strings(words: list[str]) -> tuple[str, ...]:
    return tuple(from_bytes(os.fsencode(word)) for word in words)


def _report(error: BaseException) -> str:
    from killa.runtime.kia.tracebacks import report

    return report(error)
