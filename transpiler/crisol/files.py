"""Checks a file of any of the three kinds, with the files that it imports or compiles."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from typing import TypeVar

from killa.runtime.errors import KillaSyntaxError
from killa.transpiler.checks.symbols import Errors
from killa.transpiler.codes import Code
from killa.transpiler.crisol import tree
from killa.transpiler.crisol.checking import Checker
from killa.transpiler.crisol.discovery import Found, global_files
from killa.transpiler.crisol.parsing import parse
from killa.transpiler.crisol.scopes import Scopes
from killa.transpiler.neighbours import identity, read_neighbour
from killa.transpiler.source import Source
from killa.transpiler.walking import walk

FileT = TypeVar("FileT", bound=tree.File)

_KINDS: dict[type, str] = {
    tree.Script: "a script",
    tree.Library: "a library of functions",
    tree.GlobalFile: "a global file",
}


def analyse(source: Source) -> tuple[tree.File | None, Errors]:
    """The checked tree, unless its syntax is beyond mending, and its errors.

    Of the global files that compile it, it takes the nearest that suits it, or else the nearest.
    """
    errors = Errors(source)
    file = _parse(errors)
    if file is None:
        return None, errors
    candidates = global_files(source, isinstance(file, tree.Library))
    _Program(file, lambda: next(candidates, None)).check(file, errors)
    if errors and file.global_path:
        for found in candidates:
            if suited := _checked_against(found, source):
                return suited, Errors(source)
    return file, errors


def _checked_against(found: Found, source: Source) -> tree.File | None:
    """None if the file has an error, given those globals."""
    errors = Errors(source)
    file = _parse(errors)
    if file is not None:
        _Program(file, lambda: found).check(file, errors)
    return None if errors else file


def _parse(errors: Errors) -> tree.File | None:
    found: list[KillaSyntaxError] = []
    file = parse(errors.source, found)
    for error in found:
        errors.include(error)
    return file


class _Program:
    """One file, the root, and those that it leads to. All of them see the root's globals."""

    def __init__(self, root: tree.File, find_global_file: Callable[[], Found | None]) -> None:
        self._root = root
        self._find_global_file = cache(find_global_file)
        self._files: dict[tuple[str, type], tree.File | None] = {}
        self._libraries: dict[tree.Path, tree.Library] = {}

    def check(self, file: tree.File, errors: Errors) -> None:
        if isinstance(file, tree.GlobalFile):
            Checker(file, Scopes(errors, list)).declare_variables(file.variables)
            for entry in file.scripts:
                self._neighbour(entry, tree.Script, errors)
            return
        checker = Checker(file, Scopes(errors, self._globals))
        if isinstance(file, tree.Script):
            checker.script(file.main, self._imported(file, errors, checker.scopes))
        else:
            assert isinstance(file, tree.Library)
            checker.library(file.functions)
        if file is self._root or errors:
            return
        if problem := _disagreement(file, errors.source, self._globals_used_by(file)):
            errors.add(
                problem,
                file.span._replace(end_line=file.span.line, end_column=0),
                Code.INVALID_IMPORT,
            )

    def _imported(self, script: tree.Script, errors: Errors, scopes: Scopes) -> list[tree.Function]:
        functions: dict[tree.Function, None] = {}
        for entry in script.imports:
            library = self._neighbour(entry, tree.Library, errors)
            if library is None:
                scopes.lacks_functions = True
                continue
            self._libraries[entry] = library
            # Its own check has reported a name that it declares twice.
            by_name = {function.name.lower(): function for function in library.functions[::-1]}
            for function in reversed(by_name.values()):
                if function not in functions:
                    function.library = entry
                    functions[function] = None
        return list(functions)

    def _neighbour(self, entry: tree.Path, kind: type[FileT], errors: Errors) -> FileT | None:
        if not entry.path.endswith(".cst"):
            errors.add(
                f"the name '{entry.path}' must end in '.cst'", entry.path_span, Code.INVALID_IMPORT
            )
            return None
        try:
            source = read_neighbour(errors.source, entry.path, entry.path_span)
        except KillaSyntaxError as error:
            errors.include(error)
            return None
        key = identity(source), kind
        if key not in self._files:
            own_errors = Errors(source)
            file = self._files[key] = _parse(own_errors)
            if isinstance(file, kind):
                self.check(file, own_errors)
            for found in own_errors.in_order():
                errors.include(found)
        file = self._files[key]
        if file is None or isinstance(file, kind):
            return file
        errors.add(
            f"'{entry.path}' is {_KINDS[type(file)]}, not {_KINDS[kind]}",
            entry.path_span,
            Code.INVALID_IMPORT,
        )
        return None

    def _globals(self) -> list[tree.Variable]:
        if isinstance(self._root, tree.GlobalFile):
            return self._root.variables
        found = self._find_global_file()
        self._root.global_path = found.path if found else None
        return found.variables if found else []

    def _globals_used_by(self, file: tree.File) -> list[tree.Variable]:
        imports = file.imports if isinstance(file, tree.Script) else []
        files = [file, *(self._libraries[entry] for entry in imports if entry in self._libraries)]
        nodes = (node for each in files for node, _ in walk(each, tree.Node))
        variables = (node.variable for node in nodes if isinstance(node, tree.Name))
        return [each for each in dict.fromkeys(variables) if each and each.is_global]


def _disagreement(file: tree.File, source: Source, used: list[tree.Variable]) -> str | None:
    """Each file is compiled apart from the others, so it must find the same globals alone."""
    if not used:
        return None
    ours = {(each.name.lower(), each.type, each.kind) for each in used}
    for found in global_files(source, isinstance(file, tree.Library)):
        if ours <= {(each.name.lower(), each.type, each.kind) for each in found.variables}:
            return None
        if _checked_against(found, source):
            types = {each.name.lower(): each.type for each in found.variables}
            name = next((v.name for v in used if types.get(v.name.lower()) != v.type), None)
            return name and f"{found.path} compiles this file too, and gives '{name}' another type"
    return "this file cannot find the global file that compiles it; put that in a folder above"
