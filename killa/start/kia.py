"""The first call of every module generated from Killa, which joins it to an environment."""

from __future__ import annotations

import os
import sys
from types import CodeType

from killa.loader.instances import INSTANCES
from killa.loader.kia_module import ScriptModule
from killa.runtime.kia.constructors import new_array
from killa.runtime.kia.environment import Environment
from killa.runtime.kia.script import Script, declare_names
from killa.runtime.kia.strings import from_bytes
from killa.runtime.kia.values import NOTHING, Value
from killa.start import expose, script_of
from killa.stdlib.kia.libraries import new_environment
from killa.stdlib.kia.partners import partner_of
from killa.stdlib.kia.searching import SHARED_WITH_PYTHON

TYPE_CHECKING = False
if TYPE_CHECKING:
    from killa.play.engines import Engine

# Killa's by their base, and Lua's.
_default_environments: dict[int | str, Environment] = {}


def default_environment(base: int = 0, language: str = "killa") -> Environment:
    """The environment that the main script and all imported ones share."""
    key = "lua" if language == "lua" else base
    if key not in _default_environments:
        # The language that comes second joins the state of the first.
        first = next(iter(_default_environments.values()), None)
        is_second = first is not None and (key == 0 if first.is_lua else key == "lua")
        made = partner_of(first) if first and is_second else new_environment(base, None, language)
        SHARED_WITH_PYTHON[_default_environments.setdefault(key, made)] = INSTANCES
    return _default_environments[key]


def start(
    *,
    base: int = 0,
    language: str = "killa",
    public: tuple[str, ...] = (),
    engine: str | None = None,
) -> Script:
    """The calling module's Script.

    `public` names the globals that the module assigns, and `engine` the game engine that it uses.
    """
    frame = sys._getframe(1)
    namespace = frame.f_globals
    base = 1 if language == "lua" else base
    script = script_of(
        frame,
        lambda namespace, is_main: _new_script(
            namespace, is_main, default_environment(base, language)
        ),
        lambda code, path: _engine_of_main(code, path, base, language, engine),
        base,
    )
    name = namespace.get("__name__", "")
    module = sys.modules.get(name)
    is_imported = name != "__main__" and getattr(module, "__dict__", None) is namespace
    if module is not None and is_imported and namespace.get("__file__"):
        INSTANCES.note_import(module, script)
    script.public = public
    script.result = NOTHING  # A module that is reloaded runs again with the same Script.
    script.replacement = None
    declare_names(frame.f_code)
    return script


def _engine_of_main(
    code: CodeType, path: str, base: int, language: str, name: str | None
) -> Engine | None:
    from killa.play.engines import BY_NAME, is_entry
    from killa.play.recognition import engine_in_bytecode, engine_of_modules

    # Many Lua libraries look whether `love` is there, and a LÖVE game's script has just one name.
    if language == "lua" and not is_entry(path):
        return None
    engine = BY_NAME[name] if name else engine_in_bytecode(code)
    if engine is None and is_entry(path):
        engine = engine_of_modules(code, os.path.dirname(path), base)
    # Code that ran first may have brought an engine of its own.
    if (
        engine is not None
        and default_environment(base, language).globals[engine.global_name] is None
    ):
        return engine
    return None


def _new_script(namespace: dict[str, Value], is_main: bool, environment: Environment) -> Script:
    script = Script(environment, namespace)
    if is_main:
        _pass_command_line(script)
    else:
        origin = (namespace.get("__name__"), namespace.get("__file__"))
        script.arguments = _strings([text for text in origin if text is not None])
        expose(namespace, ScriptModule)
    return script


def _pass_command_line(script: Script) -> None:
    script.arguments = _strings(sys.argv[1:])
    base = script.environment.base
    arg = script.globals["arg"] = new_array(base, script.arguments)
    # Below the arguments lie the script's name, and then the command with its options.
    command = sys.orig_argv[: -len(sys.argv)] + sys.argv[:1]
    if script.environment.is_lua:
        command = _as_lua_command(command)
    for position, word in enumerate(_strings(command), base - len(command)):
        arg[position] = word


def _as_lua_command(command: list[str]) -> list[str]:
    """Lua programs start another Lua with the first word, so that must not be Python."""
    if len(command) < 3:
        return command
    _, launcher, *words, path = command
    stem, extension = os.path.splitext(launcher)
    lua = stem.removesuffix("-lua") + "-lua" + extension
    if not os.path.basename(lua).startswith("killa-lua") or not os.path.isfile(lua):
        return command
    words = words[1:] if words[:1] == ["run"] else words
    return [lua, *(word for word in words if word != "--lua"), path]


def _strings(words: list[str]) -> tuple[str, ...]:
    return tuple(from_bytes(os.fsencode(word)) for word in words)
