"""Makes `import` and `require` give one instance of a script, whichever comes first.

Scripts are matched by file, since the two may know one script by different names. Only the
default environments take part: a State has instances of its own.
"""

from __future__ import annotations

import os
import sys

from killa.runtime.stored import is_python

TYPE_CHECKING = False
if TYPE_CHECKING:
    from types import ModuleType

    from killa.runtime.kia.environment import Environment
    from killa.runtime.kia.script import Script


class _Instance:
    def __init__(self, script: Script, module: ModuleType | None = None) -> None:
        self.script = script
        self.module = module
        # The names under which `require` has given it out.
        self.names: set[str] = set()

    def is_imported(self) -> bool:
        module = self.module
        if module is None or sys.modules.get(module.__name__) is not module:
            return False
        return not getattr(module.__spec__, "_initializing", False)


class Instances:
    """The latest instance of each script file."""

    def __init__(self) -> None:
        self._by_file: dict[str, _Instance] = {}
        self._python_imports = False

    def folders(self) -> list[str]:
        """Once Python imports scripts, `require` also looks where Python does."""
        return [path for path in sys.path if isinstance(path, str)] if self._python_imports else []

    def note_import(self, module: ModuleType, script: Script) -> None:
        """Python is about to run `script`, perhaps again."""
        self._python_imports = True
        file = os.path.realpath(script.namespace["__file__"])
        previous = self._by_file.get(file)
        if previous is not None and previous.module is module:
            for name in previous.names:
                previous.script.environment.loaded[name] = None
        self._by_file[file] = _Instance(script, module)

    def note_require(self, name: str, path: str, script: Script) -> None:
        """`require` has run `script`."""
        file = os.path.realpath(path)
        previous = self._by_file.get(file)
        if previous is not None and previous.is_imported():
            return
        self._by_file[file] = _Instance(script)
        self._by_file[file].names.add(name)

    def has_run(self, path: str) -> bool:
        return os.path.realpath(path) in self._by_file

    def for_require(self, environment: Environment, name: str, path: str) -> Script | None:
        """What Python imported. A script that clears `package.loaded[name]` wants a new run."""
        instance = self._by_file.get(os.path.realpath(path))
        if instance is None or instance.script.environment is not environment:
            return None
        if name in instance.names or not instance.is_imported():
            return None
        instance.names.add(name)
        return instance.script

    def for_import(self, module: ModuleType, path: str) -> Script | None:
        """What `require` ran, which from now on belongs to `module`."""
        instance = self._by_file.get(os.path.realpath(path))
        if instance is None or instance.module is not None:
            return None
        environment = instance.script.environment
        # `import` compiles Killa for base 0, while a transpiled file names its own base.
        if environment.base != 0 and not (environment.is_lua or is_python(path)):
            return None
        if all(environment.loaded[name] is None for name in instance.names):
            return None
        instance.module, self._python_imports = module, True
        return instance.script


INSTANCES = Instances()
