"""Reads a program's main file, and every module that it imports or integrates."""

import math
import os
from importlib.resources import files

from killa.runtime.errors import KillaSyntaxError
from killa.transpiler.checks.suggestions import closest
from killa.transpiler.checks.symbols import Errors
from killa.transpiler.codes import Code
from killa.transpiler.limits import TooDeepError
from killa.transpiler.neighbours import identity, read_neighbour
from killa.transpiler.source import Source
from killa.transpiler.zl import tree
from killa.transpiler.zl.model import Module
from killa.transpiler.zl.parsing import parse
from killa.transpiler.zl.words import fold, hint, listed

LIBRARIES = ("basico", "canvas", "color", "error", "lista", "punto", "relacion", "teclado")

_LIBRARY_FOLDER = "bibliotecasZL"
_MAX_PRECISION = 100


def library_path(name: str) -> str:
    return f"{_LIBRARY_FOLDER}/{name}.zl"


def load_program(source: Source) -> list[Module]:
    """The main module first. Each holds its own errors."""
    main = _module(source)
    modules, known = [main], {identity(source): main}
    for module in modules:
        for load in module.script.configuration:
            if not isinstance(load, tree.Load):
                continue
            try:
                library = _library_named(module, load)
                other_source = _library_source(library) if library else _neighbour(module, load)
            except KillaSyntaxError as error:
                module.errors.include(error)
                module.script.is_partial = True
                continue
            key = library or identity(other_source)
            if key not in known:
                known[key] = _module(other_source, library)
                modules.append(known[key])
            _link(module, known[key], load)
    return modules


def library_module(name: str) -> Module:
    """A bundled library alone, without those that it loads."""
    return _module(_library_source(name), name)


def _library_source(name: str) -> Source:
    text = (files("killa.stdlib") / "zl" / f"{name}.zl").read_text(encoding="utf-8")
    return Source(text, library_path(name))


def _library_named(module: Module, load: tree.Load) -> str:
    """The bundled library that a path names, or nothing."""
    folder, _, file = fold(load.path.value).removeprefix("./").rpartition("/")
    if folder != fold(_LIBRARY_FOLDER) and not module.library:
        return ""
    name = file.removesuffix(".zl")
    if name in LIBRARIES and name != file:
        return name
    similar = name if name in LIBRARIES else closest(name, LIBRARIES)
    advice = hint(library_path(similar)) if similar else f"; las que hay son {listed(LIBRARIES)}"
    message = f"no existe la biblioteca '{load.path.value}'{advice}"
    raise module.errors.source.error(message, load.path.span, Code.INVALID_IMPORT)


def _neighbour(module: Module, load: tree.Load) -> Source:
    source = module.errors.source

    def unreadable(name: str, error: OSError) -> str:
        if isinstance(error, PermissionError):
            return f"no hay permiso para leer '{name}'"
        if not isinstance(error, FileNotFoundError | NotADirectoryError):
            return f"'{name}' no es un archivo que se pueda leer"
        return f"no encuentro el archivo '{name}'{hint(_similar_path(source, name))}"

    return read_neighbour(source, load.path.value, load.path.span, unreadable)


def _similar_path(source: Source, name: str) -> str | None:
    folder, file = os.path.split(name)
    if (library := fold(file).removesuffix(".zl")) in LIBRARIES:
        return library_path(library)
    try:
        entries = os.listdir(os.path.join(os.path.dirname(source.filename), folder) or ".")
    except (OSError, ValueError):
        return None
    own = os.path.basename(source.filename)
    similar = closest(file, (entry for entry in entries if entry.endswith(".zl") and entry != own))
    return similar and os.path.join(folder, similar)


def _link(module: Module, other: Module, load: tree.Load) -> None:
    if load.integrates and not other.is_bundled_class:
        module.integrated.append((other, load))
        return
    module.imported.append((other, load))
    if load.integrates:
        message = f"'{load.path.value}' define el tipo {other.type.name}; cárgalo con 'importar'"
        module.errors.add(message, load.span, Code.INVALID_IMPORT)
    elif not other.name and not other.script.is_partial:
        advice = 'escribe en su Configuracion: nombreModulo <- "unNombre"'
        module.errors.add(
            f"para importar '{load.path.value}', {advice}", load.path.span, Code.INVALID_IMPORT
        )
        module.script.is_partial = True


def _module(source: Source, library: str = "") -> Module:
    errors = Errors(source)
    try:
        script = parse(errors)
    except TooDeepError as error:
        errors.include(error.error_in(source))
        script = tree.Script(error.span, [], [], is_partial=True)
    module = Module(errors, script, library)
    for setting in script.configuration:
        if isinstance(setting, tree.Setting) and (wanted := _apply(module, setting)):
            errors.add(
                f"'{setting.name.text}' debe ser {wanted}", setting.value.span, Code.INVALID_VALUE
            )
    return module


def _apply(module: Module, setting: tree.Setting) -> str | None:
    """Records a setting, or says what its value should be. An unknown key is ignored."""
    key, value = fold(setting.name.text), setting.value.value
    if key == "nombremodulo":
        if not isinstance(value, str) or not value:
            return "un nombre entre comillas"
        module.name = value
    elif key == "genericos":
        kinds = [fold(kind.strip()) for kind in str(value).split(";") if kind.strip()]
        module.generics = len(kinds)
        if set(kinds) - {"cualquiera"}:
            return 'un "cualquiera" por cada tipo, como en "cualquiera;cualquiera"'
    elif key == "precision":
        if isinstance(value, str) or value > _MAX_PRECISION:
            return f"un número entre 0 y {_MAX_PRECISION}"
        module.settings[key] = int(value)
    elif key in ("fps", "ancho", "alto"):
        if isinstance(value, str) or not 0 < value < math.inf:
            return "un número mayor que 0"
        module.settings[key] = int(value) if value.is_integer() else value
    return None
