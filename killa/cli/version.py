"""What `--version` prints."""

import sys

from killa import __version__
from killa.runtime.kia.values import core
from killa.stdlib.kia.libraries import VERSION


def version_line() -> str:
    """The versions of this package, of the language and of Python, and which runtime is in use."""
    runtime = "compiled core" if core.is_compiled else "pure Python"
    return f"killa {__version__} ({VERSION} on Python {sys.version.split()[0]}), {runtime}"
