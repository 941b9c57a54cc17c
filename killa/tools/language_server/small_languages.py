"""The names of scripts in microScript, TUDI, ZL and CrisolScript, from each one's own tree."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress

from lsprotocol.types import SymbolKind

from killa.loader import options_for
from killa.runtime.crisol import vocabulary as crisol_library
from killa.runtime.errors import KillaSyntaxError
from killa.tools.check import library_names
from killa.tools.language_server.places import EVERYWHERE, end_of, start_of
from killa.tools.language_server.symbols import Symbol, Vocabulary, keywords_of
from killa.transpiler.checks.symbols import Errors
from killa.transpiler.crisol import parsing as crisol_parsing
from killa.transpiler.crisol import tree as crisol
from killa.transpiler.crisol.discovery import global_files
from killa.transpiler.limits import TooDeepError
from killa.transpiler.microscript import parsing as micro_parsing
from killa.transpiler.microscript import tree as micro
from killa.transpiler.neighbours import read_neighbour
from killa.transpiler.source import Source, Span
from killa.transpiler.tudi import parsing as tudi_parsing
from killa.transpiler.tudi import tree as tudi
from killa.transpiler.unit import Options
from killa.transpiler.walking import walk
from killa.transpiler.zl import tree as zl
from killa.transpiler.zl.modules import load_program
from killa.transpiler.zl.tokens import KEYWORDS as ZL_KEYWORDS

_FUNCTION, _VARIABLE, _CONSTANT = SymbolKind.Function, SymbolKind.Variable, SymbolKind.Constant


def vocabulary_of(source: Source, defined_elsewhere: Iterable[set[str]] = ()) -> Vocabulary:
    # Reading notes the files that it opens in the source, so it gets one of its own.
    source = Source(source.text, source.filename, language=source.language)
    try:
        found = _READERS[source.language.folder](source, options_for(source.filename))
    except (KillaSyntaxError, TooDeepError, RecursionError):
        found = Vocabulary()
    others = [Symbol(name, _VARIABLE) for names in defined_elsewhere for name in names]
    return Vocabulary(found.declared, others + found.supplied)


def _microscript(source: Source, options: Options) -> Vocabulary:
    script = _microscript_tree(source, options.dialect)
    declared = [] if script is None else list(_microscript_symbols(script))
    names = (*library_names(source.language.folder), *micro.FIXED_NAMES)
    library = [Symbol(name, _VARIABLE) for name in names if name.isidentifier()]
    return Vocabulary(declared, keywords_of(source.language) + library)


def _microscript_tree(source: Source, dialect: str) -> micro.Script | None:
    """Its parser gives no tree after an error, so this tries again without the faulty lines."""
    with suppress(KillaSyntaxError):
        return micro_parsing.parse(source, dialect)
    faulty = {error.lineno or 0 for error in micro_parsing.all_errors(source, dialect)}
    # An unfinished line is only noticed on the next, and an open block at the end of the file.
    for left_out in (faulty, {number - 1 for number in faulty}, set()):
        lines = ["" if number in left_out else line for number, line in enumerate(source.lines, 1)]
        for ends in range(3):
            with suppress(KillaSyntaxError):
                text = "\n".join([*lines, *["end"] * ends])
                return micro_parsing.parse(Source(text, source.filename), dialect)
    return None


def _microscript_symbols(script: micro.Script) -> Iterator[Symbol]:
    parents = dict(walk(script.main, micro.Node))

    def around(node: micro.Node, *kinds: type) -> micro.Node:
        node = parents[node]
        while node is not script.main and not isinstance(node, kinds):
            node = parents[node]
        return node

    def kind_of(value: micro.Node) -> SymbolKind:
        return {micro.Function: _FUNCTION, micro.Class: SymbolKind.Class}.get(
            type(value), _VARIABLE
        )

    for node, parent in parents.items():
        is_top = parent is script.main.body
        match node:
            case micro.Assign(target=micro.Name(name=name, span=span), value=value):
                # In a method, assigning to a bare name sets a field of the object.
                owner = around(node, micro.Class, micro.Object)
                scope = EVERYWHERE if owner is script.main else owner.span
                yield Symbol(name, kind_of(value), span, node.span, scope=scope, is_outlined=is_top)
            case micro.Entry(key=name, value=value, span=span):
                kind = SymbolKind.Method if isinstance(value, micro.Function) else SymbolKind.Field
                yield Symbol(name, kind, span, span, scope=parent.span, is_outlined=True)
            case micro.Local(name=micro.Name(name=name, span=span), value=value):
                block = around(node, micro.Function)
                last = EVERYWHERE if block is script.main else block.span
                scope = Span(*start_of(span), *end_of(last))
                yield Symbol(name, kind_of(value), span, node.span, scope=scope, is_outlined=is_top)
            case micro.Parameter(name=micro.Name(name=name, span=span)):
                yield Symbol(name, _VARIABLE, span, span, scope=parent.span)
            case micro.NumericFor(name=variable) | micro.ForIn(name=variable):
                yield Symbol(variable.name, _VARIABLE, variable.span, node.span, scope=node.span)


def _tudi(source: Source, options: Options) -> Vocabulary:
    program = tudi_parsing.parse(source, Errors(source))

    def variable(node: tudi.Variable, scope: Span) -> Symbol:
        symbol = Symbol(node.name, _VARIABLE, node.span, node.span, scope=scope)
        symbol.signature, symbol.is_outlined = f"{node.type} {node.name}", scope is EVERYWHERE
        return symbol

    declared = [variable(node, EVERYWHERE) for node in program.variables]
    for function in program.functions:
        name, span = function.name, function.span
        declared.append(Symbol(name, _FUNCTION, function.name_span, span, is_outlined=True))
        declared += [variable(node, span) for node in (*function.parameters, *function.variables)]
    return Vocabulary(declared, keywords_of(source.language))


def _zl(source: Source, options: Options) -> Vocabulary:
    main, *others = load_program(source)
    declared = []
    for routine in main.script.subroutines:
        name = routine.name
        declared.append(Symbol(name.text, _FUNCTION, name.span, routine.span, is_outlined=True))
        declared += [_zl_datum(datum, routine.span) for datum in routine.data]
    supplied = [Symbol(word.capitalize(), SymbolKind.Key) for word in ZL_KEYWORDS]
    for module in others:
        if module in main.parts:
            supplied += [Symbol(each.name.text, _FUNCTION) for each in module.script.subroutines]
        elif module.name:
            supplied.append(Symbol(module.type.name, SymbolKind.Class))
    return Vocabulary(declared, supplied)


def _zl_datum(datum: zl.Declaration, scope: Span) -> Symbol:
    name = datum.name
    signature = f"{name.text} es {datum.type.name}"
    return Symbol(name.text, _VARIABLE, name.span, datum.span, scope=scope, signature=signature)


def _crisol(source: Source, options: Options) -> Vocabulary:
    file = crisol_parsing.parse(source, [])
    supplied = [
        *keywords_of(source.language),
        *(Symbol(name, _FUNCTION) for name in crisol_library.API_FUNCTIONS),
        *(Symbol(name, _CONSTANT) for name in (*crisol_library.CONSTANTS, "Game", "World")),
    ]
    for other in _crisol_neighbours(file, source):
        supplied += [symbol for symbol in _crisol_symbols(other) if symbol.scope is EVERYWHERE]
    return Vocabulary([] if file is None else list(_crisol_symbols(file)), supplied)


def _crisol_neighbours(file: crisol.File | None, source: Source) -> Iterator[crisol.File]:
    """The libraries that a script imports, and its global file."""
    for entry in file.imports if isinstance(file, crisol.Script) else ():
        with suppress(KillaSyntaxError):
            library = read_neighbour(source, entry.path, entry.path_span)
            yield from filter(None, [crisol_parsing.parse(library, [])])
    if found := next(global_files(source, isinstance(file, crisol.Library)), None):
        yield crisol.GlobalFile(EVERYWHERE, found.variables, [])


def _crisol_symbols(file: crisol.File) -> Iterator[Symbol]:
    for node, parent in walk(file, crisol.Node):
        if isinstance(node, crisol.Function | crisol.Variable):
            is_function = isinstance(node, crisol.Function)
            yield Symbol(
                node.name,
                _FUNCTION if is_function else _VARIABLE,
                node.name_span,
                node.span,
                scope=EVERYWHERE if parent is file else parent.span,
                signature=f"{node.type} {node.name}",
                is_outlined=is_function or parent is file,
            )


# By the language's folder.
_READERS: dict[str, Callable[[Source, Options], Vocabulary]] = {
    "microscript": _microscript,
    "tudi": _tudi,
    "zl": _zl,
    "crisol": _crisol,
}
