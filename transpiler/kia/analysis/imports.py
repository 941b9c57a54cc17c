"""Reads the Killa file that an `import` names, for what it exports."""

import os
from dataclasses import dataclass
from typing import Any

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


@dataclass
class Module:
    """A resolved file. The `dependencies` of its source have each file that went into it."""

    source: Source
    # None if it does not compile. The import will say so when it runs.
    script: tree.Script | None
    # What the type checker has made of it.
    types: Any = None


# Each file of a game imports much the same others, so they are kept.
_modules: dict[tuple[str, str, Switches], Module] = {}


def link_imports(
    script: tree.Script, source: Source, switches: Switches, open_files: tuple[str, ...] = ()
) -> None:
    """Fills in `exports` of each import. `open_files` are those whose imports led here."""
    for node in script.main.body.statements:
        if isinstance(node, tree.Import):
            module = read_module(node, source, switches, (*open_files, identity(source)))
            exports = module.script.exports if module and module.script else []
            node.exports = {name.name: name.variable for name in exports}


def read_module(
    node: tree.Import, source: Source, switches: Switches, open_files: tuple[str, ...]
) -> Module | None:
    """None unless the import surely leads to a Killa file that may have exports."""
    found = read_import(source, node, switches)
    if found is None or not found.is_certain or "export" not in found.source.text:
        return None
    other = found.source
    if identity(other) in open_files:
        return None
    key = identity(other), other.text, switches
    module = _modules.get(key)
    if module is None or not _is_current(module, other):
        module = _resolved(other, switches, open_files)
        if len(_modules) > _KEPT_MODULES:
            _modules.clear()
        _modules[key] = module
    for route, data in module.source.dependencies.items():
        source.dependencies[os.path.join(os.path.dirname(other.route), route)] = data
    return module


def _is_current(module: Module, source: Source) -> bool:
    folder = os.path.dirname(source.filename)
    try:
        return all(
            read_script_file(os.path.join(folder, route)) == data
            for route, data in module.source.dependencies.items()
        )
    except (OSError, SyntaxError):
        return False


def _resolved(neighbour: Source, switches: Switches, open_files: tuple[str, ...]) -> Module:
    source = Source(neighbour.text, neighbour.filename, neighbour.encoding)
    try:
        script = parse(source)
        expand(script, source, switches)
        desugar(script, source)
        resolve(script, source)
    except KillaSyntaxError:
        return Module(source, None)
    link_imports(script, source, switches, open_files)
    return Module(source, script)
