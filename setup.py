"""Builds the compiled core: one extension for each folder of core/. The rest is in pyproject.toml.

The extensions are optional, so an install without a compiler succeeds and runs pure Python.
"""

import platform
import sys
import sysconfig
from pathlib import Path

from setuptools import Extension, setup

CORE = Path("core")

# Fusing a product with a sum would change how it rounds. Microsoft's compiler does not fuse.
FLAGS = [] if sys.platform == "win32" else ["-ffp-contract=off", "-fvisibility=hidden"]


def files(folder: Path, pattern: str) -> list[str]:
    """A language's own files, and those that all share."""
    return sorted(path.as_posix() for path in (*CORE.glob(pattern), *folder.glob(pattern)))


def extensions() -> list[Extension]:
    # The core counts on the global interpreter lock.
    if platform.python_implementation() != "CPython" or sysconfig.get_config_var("Py_GIL_DISABLED"):
        return []
    return [
        Extension(
            f"killa.runtime.{module.parent.name}._core",
            sources=files(module.parent, "*.c"),
            depends=files(module.parent, "*.h"),
            include_dirs=[str(CORE)],
            extra_compile_args=FLAGS,
            optional=True,
        )
        for module in sorted(CORE.glob("*/module.c"))
    ]


setup(ext_modules=extensions())
