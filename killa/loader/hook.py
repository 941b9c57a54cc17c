"""The import hook: after `install`, `import enemy` finds enemy.kia wherever it would enemy.py."""

from __future__ import annotations

import os
import sys
from importlib import machinery

from killa.loader import assume_switches, assumed_switches, file_text, module_code
from killa.loader.instances import INSTANCES
from killa.loader.packed import PackedFinder
from killa.runtime.decoding import as_letters, with_plain_line_ends
from killa.runtime.positions import TRAILER_START, script_name
from killa.runtime.recursion import with_room
from killa.runtime.stored import is_python, open_stored, python_code
from killa.transpiler.languages import LANGUAGES, Language, language_by_suffix

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator, Sequence
    from types import CodeType, ModuleType

    from _typeshed.importlib import PathEntryFinderProtocol

    from killa.runtime.kia.script import Script
    from killa.transpiler.switches import Defines

_PYTHON_LOADERS = (
    (machinery.ExtensionFileLoader, machinery.EXTENSION_SUFFIXES),
    (machinery.SourceFileLoader, machinery.SOURCE_SUFFIXES),
    (machinery.SourcelessFileLoader, machinery.BYTECODE_SUFFIXES),
)

SCRIPT_ENDINGS = (*LANGUAGES, *(suffix + ".py" for suffix in LANGUAGES))

# What `import_file` has run and `import` has not yet asked for, by file.
_unclaimed: dict[str, ModuleType] = {}


class TranspiledLoader(machinery.SourceFileLoader):
    """Loads a file that `transpile` wrote. Its generated code makes the module what it is."""

    def get_code(self, fullname: str) -> CodeType:
        is_plain = self.path.endswith(".py") and os.path.isfile(self.path)
        code = super().get_code(fullname) if is_plain else None
        return code or python_code(self.path)

    def get_data(self, path: str) -> bytes:
        with open_stored(path) as file:
            return file.read()

    def create_module(self, spec: machinery.ModuleSpec) -> ModuleType | None:
        module = _unclaimed.get(os.path.realpath(self.path))
        if module is not None:
            module.__name__ = spec.name
        return module

    def exec_module(self, module: ModuleType) -> None:
        from killa.loader.kia_module import adopt, run_module

        if _unclaimed.pop(os.path.realpath(self.path), None) is module:
            return
        is_new = "__killa__" not in vars(module) and sys.modules.get(module.__name__) is module
        script = INSTANCES.for_import(module, self.path) if is_new else None
        if script is not None:
            adopt(module, script)
        else:
            run_module(module, self.get_code(self.name))


class ScriptLoader(TranspiledLoader):
    """Loads a script of any language."""

    def get_code(self, fullname: str) -> CodeType:
        return module_code(self.get_filename(fullname))

    def get_source(self, fullname: str) -> str:
        path = self.get_filename(fullname)
        try:
            return as_letters(with_plain_line_ends(file_text(self.get_data(path), path)))
        except OSError as error:
            raise ImportError(f"cannot read {path}", name=fullname) from error


class _PkgutilLoader(machinery.SourceFileLoader):
    """pkgutil is slow to import, so it learns of scripts only when someone else imports it."""

    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        _teach_pkgutil(module)


class ScriptFinder(machinery.FileFinder):
    """Finds Python's modules in one folder, and then scripts."""

    def __init__(self, path: str, *loaders: tuple[type, list[str]]) -> None:
        super().__init__(path, *loaders)
        self.python_finder = machinery.FileFinder(path, *_PYTHON_LOADERS)

    def invalidate_caches(self) -> None:
        super().invalidate_caches()
        self.python_finder.invalidate_caches()

    def find_spec(
        self, fullname: str, target: ModuleType | None = None
    ) -> machinery.ModuleSpec | None:
        # A game's random.kia must not stand in for the module that Python's own code imports.
        # Nor is it worth reading those modules, or ours, to see whether they are transpiled.
        is_standard = fullname in sys.stdlib_module_names or fullname.startswith("killa.")
        find = self.python_finder.find_spec if is_standard else super().find_spec
        spec = find(fullname, target)
        if spec is not None and spec.origin and type(spec.loader) is machinery.SourceFileLoader:
            if fullname == "pkgutil":
                spec.loader = _PkgutilLoader(fullname, spec.origin)
            elif not is_standard and _is_transpiled(spec.origin):
                spec.loader = TranspiledLoader(fullname, spec.origin)
        return spec

    def scripts(self) -> Iterator[tuple[str, bool]]:
        """The name of each script that `import` finds here, and whether it is a package."""
        try:
            names = {entry.partition(".")[0] for entry in os.listdir(self.path)}
        except OSError:
            return
        for name in names - {"", "__init__"}:
            spec = super().find_spec(name)
            if spec is not None and isinstance(spec.loader, TranspiledLoader):
                yield name, spec.submodule_search_locations is not None


class _RequiredFinder:
    """Finds the transpiled files that `require` has run, for a program with no import hook.

    Python's own loader would run them again.
    """

    def __init__(self) -> None:
        self._names: set[str] = set()

    def add(self, path: str) -> None:
        stem = os.path.splitext(os.path.abspath(path))[0].removesuffix(os.sep + "__init__")
        self._names.add(os.path.basename(stem))
        if self not in sys.meta_path:
            sys.meta_path.insert(sys.meta_path.index(machinery.PathFinder), self)

    def find_spec(
        self, fullname: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> machinery.ModuleSpec | None:
        if fullname.rpartition(".")[2] not in self._names:
            return None
        spec = machinery.PathFinder.find_spec(fullname, path, target)
        if spec is None or not spec.origin or not INSTANCES.has_run(spec.origin):
            return None
        if is_python(spec.origin):
            spec.loader = TranspiledLoader(fullname, spec.origin)
        return spec


_required_finder = _RequiredFinder()


def share_required(name: str, path: str, script: Script) -> None:
    """`require` has run `script`, and `import` is to give that same instance."""
    INSTANCES.note_require(name, path, script)
    if is_python(path):
        _required_finder.add(path)


def _path_hook(folder: str) -> PathEntryFinderProtocol:
    """Stands in for Python's own finder, and for no other."""
    for hook in (hook for hook in sys.path_hooks if hook is not _path_hook):
        try:
            finder = hook(folder)
        except ImportError:
            continue
        if not _is_pythons_own(finder):
            return finder
        return ScriptFinder(
            folder,
            *_PYTHON_LOADERS,
            (ScriptLoader, list(LANGUAGES)),
            (TranspiledLoader, [suffix + ".py" for suffix in LANGUAGES]),
        )
    raise ImportError("no finder serves this path", path=folder)


def _is_pythons_own(finder: object) -> bool:
    """Other tools make a FileFinder with loaders of their own, which nothing public shows."""
    usual = [(suffix, loader) for loader, suffixes in _PYTHON_LOADERS for suffix in suffixes]
    return type(finder) is machinery.FileFinder and getattr(finder, "_loaders", usual) == usual


def _is_transpiled(path: str) -> bool:
    try:
        with open(path, "rb") as file:
            return b"\n" + TRAILER_START.encode() in file.read()
    except OSError:
        return False


def script_language(path: str) -> Language | None:
    """The language of a script, or of the script that a file was transpiled from."""
    return language_by_suffix(script_name(path) or "" if is_python(path) else path)


def loader_of(name: str, path: str) -> TranspiledLoader:
    return (TranspiledLoader if is_python(path) else ScriptLoader)(name, path)


_packed_finder = PackedFinder(ScriptFinder, SCRIPT_ENDINGS, loader_of)


def import_file(name: str, path: str, code: CodeType, is_shared: bool) -> ModuleType:
    """The module of a script, whose code is `code`. A shared one is the one `import` gives."""
    from importlib.util import spec_from_file_location
    from types import ModuleType

    file = os.path.realpath(path)
    if is_shared:
        for known in (*_unclaimed.values(), *sys.modules.values()):
            # Not `getattr`, which would wake a module that loads lazily.
            names = (
                object.__getattribute__(known, "__dict__") if isinstance(known, ModuleType) else {}
            )
            if "__killa__" in names and os.path.realpath(names.get("__file__", "")) == file:
                return known
    module = ModuleType(name)
    module.__file__ = path
    module.__spec__ = spec_from_file_location(name, path, loader=loader_of(name, path))
    with_room(exec, code, vars(module))
    if is_shared:
        _unclaimed[file] = module
    return module


def _teach_pkgutil(pkgutil: ModuleType) -> None:
    def list_modules(finder: ScriptFinder, prefix: str = "") -> list[tuple[str, bool]]:
        found = dict(pkgutil.iter_importer_modules(finder.python_finder, prefix))
        found.update((prefix + name, is_package) for name, is_package in finder.scripts())
        return sorted(found.items())

    pkgutil.iter_importer_modules.register(ScriptFinder, list_modules)


def install(*, defines: Defines | None = None, check_types: bool | None = None) -> None:
    """Lets `import` find scripts. Calling it again changes only what it is given.

    `defines` and `check_types` are `-D` and `--check-types` for the scripts compiled from now on.
    """
    assume_switches(assumed_switches().updated(defines, check_types))
    if _path_hook not in sys.path_hooks:
        sys.path_hooks.insert(0, _path_hook)
        sys.meta_path.insert(sys.meta_path.index(machinery.PathFinder), _packed_finder)
        _forget_finders(_is_pythons_own)
        if "pkgutil" in sys.modules:
            _teach_pkgutil(sys.modules["pkgutil"])


def uninstall() -> None:
    """Undoes `install`. Scripts that are already imported stay."""
    if _path_hook in sys.path_hooks:
        sys.path_hooks.remove(_path_hook)
        _forget_finders(lambda finder: type(finder) is ScriptFinder)
    if _packed_finder in sys.meta_path:
        sys.meta_path.remove(_packed_finder)


def _forget_finders(is_meant: Callable[[object], bool]) -> None:
    for folder, finder in list(sys.path_importer_cache.items()):
        if is_meant(finder):
            del sys.path_importer_cache[folder]
