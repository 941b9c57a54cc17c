"""Reads the Killa file that an `import` names, for what it exports."""

import os
from typing import NamedTuple

from killa.runtime.errors import KillaSyntaxError
from killa.runtime.script_size import read_script_file
from killa.transpiler.kia import tree
from killa.transpiler.kia.analysis.scopes import resolve
from killa.transpiler.kia.syntax.desugaring import desugar
from killa.transpiler.kia.syntax.expanding import expand
from killa.transpiler.kia.syntax.imported import read_import
from killa.transpiler.kia.syntax.parsing import parse
from killa.transpiler.neighbours import identity
from killa.transpiler.source import Source
from killa.transpiler.switches import Switches

_KEPT_MODULES = 500

Exports = dict[str, tree.Variable]


class _Read(NamedTuple):
    exports: Exports
    # The bytes of each file that went into it, by its path from the module's folder.
    files: dict[str, bytes]


# Each file of a game imports much the same others, so what they export is kept.
_modules: dict[tuple[str, str, Switches], _Read] = {}


def link_imports(
    script: tree.Script, source: Source, switches: Switches, open_files: tuple[str, ...] = ()
) -> None:
    """Fills in `exports` of each import that surely leads to a Killa file with classes.

    `open_files` are those whose imports led here.
    """
    for node in script.main.body.statements:
        if isinstance(node, tree.Import):
            node.exports = _exports_of(node, source, switches, (*open_files, identity(source)))


def _exports_of(
    node: tree.Import, source: Source, switches: Switches, open_files: tuple[str, ...]
) -> Exports:
    found = read_import(source, node, switches)
    if found is None or not found.is_certain or identity(found.source) in open_files:
        return {}
    other = found.source
    if "export" not in other.text or ("class" not in other.text and "interface" not in other.text):
        return {}
    key = identity(other), other.text, switches
    read = _modules.get(key)
    if read is None or not _is_current(read, other):
        read = _read_module(other, switches, open_files)
        if len(_modules) > _KEPT_MODULES:
            _modules.clear()
        _modules[key] = read
    for route, data in read.files.items():
        source.dependencies[os.path.join(os.path.dirname(other.route), route)] = data
    return read.exports


def _is_current(read: _Read, source: Source) -> bool:
    folder = os.path.dirname(source.filename)
    try:
        return all(
            read_script_file(os.path.join(folder, route)) == data
            for route, data in read.files.items()
        )
    except (OSError, SyntaxError):
        return False


def _read_module(neighbour: Source, switches: Switches, open_files: tuple[str, ...]) -> _Read:
    source = Source(neighbour.text, neighbour.filename, neighbour.encoding)
    try:
        script = parse(source)
        expand(script, source, switches)
        desugar(script, source)
        resolve(script, source)
    except KillaSyntaxError:  # The import will say so when it runs.
        return _Read({}, source.dependencies)
    link_imports(script, source, switches, open_files)
    return _Read({name.name: name.variable for name in script.exports}, source.dependencies)
