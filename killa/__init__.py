"""Killa for Python: run scripts, import them as modules, or transpile them to Python.

pytest rewrites the asserts of a package that has a plugin, unless it says PYTEST_DONT_REWRITE.
"""

# ruff: noqa: E402
import os
import sys

__version__ = "0.1.0"

# In a checkout, three subpackages lie beside this folder. Git on Windows makes no links to them.
if not os.path.isdir(os.path.join(__path__[0], "runtime")):
    __path__.append(os.path.dirname(__path__[0]))

from killa.runtime.errors import KillaError, KillaSyntaxError, LimitError

# Most programs use few of these, so each is imported on first use.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from killa.embed.reload import Watcher, reload
    from killa.embed.state import State
    from killa.embed.threads import run_threads
    from killa.loader.hook import install, uninstall
    from killa.runtime.kia.binding import methods
    from killa.runtime.kia.boundary import results
    from killa.runtime.kia.conversion import Table, to_killa, to_python
    from killa.runtime.kia.mapping import pairs
    from killa.runtime.kia.pickling import restore_table
    from killa.transpiler.switches import Defines

_HOMES = {
    "install": "killa.loader.hook",
    "uninstall": "killa.loader.hook",
    "Watcher": "killa.embed.reload",
    "reload": "killa.embed.reload",
    "run_threads": "killa.embed.threads",
    "methods": "killa.runtime.kia.binding",
    "results": "killa.runtime.kia.boundary",
    "Table": "killa.runtime.kia.conversion",
    "to_killa": "killa.runtime.kia.conversion",
    "to_python": "killa.runtime.kia.conversion",
    "restore_table": "killa.runtime.kia.pickling",
    "pairs": "killa.runtime.kia.mapping",
    "State": "killa.embed.state",
}

__all__ = [
    "KillaError",
    "KillaSyntaxError",
    "LimitError",
    "State",
    "Watcher",
    "Table",
    "install",
    "methods",
    "pairs",
    "restore_table",
    "results",
    "run_threads",
    "to_killa",
    "to_python",
    "reload",
    "transpile",
    "uninstall",
]


def _import_on_first_use(name: str) -> object:
    if name == "debugging":
        return __import__("killa.debugging").debugging
    if name not in _HOMES:
        raise AttributeError(f"module 'killa' has no attribute {name!r}")
    __import__(_HOMES[name])
    value = globals()[name] = getattr(sys.modules[_HOMES[name]], name)
    return value


# A type checker that saw this would accept any misspelt name.
if not TYPE_CHECKING:
    __getattr__ = _import_on_first_use


def __dir__() -> list[str]:
    return sorted({*globals(), *_HOMES})


def transpile(
    source: str | bytes,
    filename: str = "script.kia",
    *,
    base: int | None = None,
    encoding: str | None = None,
    defines: "Defines | None" = None,
    check_types: bool | None = None,
) -> str:
    """The text of a Python module that does what `source` does.

    The suffix of `filename` picks the language. `base` is the index of an array's first item, in
    place of the language's own. `encoding` is that of `source` if it is bytes, or else is guessed.
    `defines` and `check_types` are `-D` and `--check-types`.
    Raises KillaSyntaxError if the script has an error.
    """
    from killa.loader import assumed_switches, python_module
    from killa.runtime.decoding import encoding_name

    if base not in (None, 0, 1):
        raise ValueError(f"base must be 0 or 1, not {base!r}")
    encoding = None if encoding is None else encoding_name(encoding)
    switches = assumed_switches().updated(defines, check_types)
    return python_module(source, filename, base, encoding=encoding, switches=switches)[0]
