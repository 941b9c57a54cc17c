"""Shows pytest the tests of a script as it would see those of a Python module."""

import inspect
import linecache
import os
import sys
from collections.abc import Callable, Iterable
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path
from types import ModuleType
from typing import Any

import pytest

from killa.loader.hook import loader_of
from killa.report import describe
from killa.runtime.errors import KillaError, KillaSyntaxError
from killa.runtime.positions import is_script, position
from killa.runtime.tracebacks import raised_through


class ScriptFile(pytest.Module):
    """Each exported or public function whose name starts with `test_` is a test."""

    def collect(self) -> Iterable[pytest.Item | pytest.Collector]:
        try:
            script = _imported(self.path)
        except (KillaError, KillaSyntaxError) as error:
            raise self.CollectError(_explained(error)) from None
        tests = ModuleType(script.__name__)
        tests.__file__ = script.__file__
        for name in script.__all__:
            if name.startswith("test_") and callable(function := getattr(script, name)):
                setattr(tests, name, _as_test(name, function))
        self.obj = tests
        return super().collect()


def _imported(path: Path) -> ModuleType:
    """As for a Python test, the file's folder is searched for what it imports."""
    if str(path.parent) not in sys.path:
        sys.path.insert(0, str(path.parent))
    # Tests in two folders may have one name, so the module goes by its path.
    name = str(path).replace(".", "_")
    spec = spec_from_file_location(name, path, loader=loader_of(name, str(path)))
    assert spec is not None and spec.loader is not None
    module = sys.modules[name] = module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def _as_test(name: str, function: Callable[..., Any]) -> Callable[..., None]:
    """pytest gives fixtures only to parameters with no default, and a script's all have one."""
    names = [
        parameter.name
        for parameter in inspect.signature(function).parameters.values()
        if parameter.kind in (parameter.POSITIONAL_ONLY, parameter.POSITIONAL_OR_KEYWORD)
    ]

    def test(**fixtures: Any) -> None:
        __tracebackhide__ = True
        try:
            function(*(fixtures[name] for name in names))
        except KillaError as error:
            raise pytest.fail.Exception(_explained(error), pytrace=False) from None

    keyword = inspect.Parameter.KEYWORD_ONLY
    signature = inspect.Signature([inspect.Parameter(name, keyword) for name in names])
    # `__wrapped__` gives pytest the script's file and line, for its order and its reports.
    vars(test).update(__signature__=signature, __wrapped__=function)
    test.__name__ = test.__qualname__ = name
    return test


def _explained(error: Exception) -> str:
    """The error, with the line of the script that raised it."""
    message, heading, calls = describe(error).partition("\nstack traceback:")
    place = next((place for place in raised_through(error) if is_script(place[0])), None)
    if place is not None:
        file, line = position(*place)
        if not message.startswith(f"{file}:"):
            message = f"{file}:{line}: {message}"
        message += f"\n>   {linecache.getline(file, line).strip()}"
    return (message + heading + calls).replace(os.path.join(os.getcwd(), ""), "")
