"""How a definition in Killa or Lua reads: its kind, its signature and the comment above it."""

from collections.abc import Iterator
from typing import NamedTuple

from lsprotocol.types import SymbolKind

from killa.tools.comments import comment_on
from killa.tools.language_server.modules import Module, short_name
from killa.tools.language_server.symbols import Symbol
from killa.tools.language_server.values import Definition, Values
from killa.tools.language_server.words import place_of_name
from killa.transpiler.kia import annotations, signatures, tree
from killa.transpiler.languages import LUA, Language

_LIBRARY_KINDS = {
    "function": SymbolKind.Function,
    "method": SymbolKind.Method,
    "value": SymbolKind.Constant,
    "type": SymbolKind.Class,
}
_LONGEST_VALUE = 60


class Form(NamedTuple):
    """One way to call a function."""

    name: str
    parameters: list[str]
    result: str
    description: str

    def __str__(self) -> str:
        return f"{self.name}({', '.join(self.parameters)}){self.result and ': '}{self.result}"


def best_of(definitions: list[Definition], values: Values) -> Definition:
    """A declaration says more than an assignment, and an early assignment more than a late one."""

    def rank(definition: Definition) -> tuple[object, ...]:
        if isinstance(definition, str):
            return (0,)
        home = values.home_of(definition)
        is_late = isinstance(definition, tree.Index) and not _function_of(definition, home)
        is_imported = isinstance(home.parents.get(definition), tree.ImportedName)
        return 1, is_imported, is_late, home.source.filename, definition.span

    return min(definitions, key=rank)


def describe(definition: Definition, values: Values, language: Language) -> Symbol:
    if isinstance(definition, str):
        return library_symbol(definition, language)
    return symbol_of(definition, values.home_of(definition))


def library_symbol(name: str, language: Language) -> Symbol:
    forms = signatures.forms(name)
    symbol = Symbol(forms[0].short_name, _LIBRARY_KINDS[forms[0].kind])
    if forms[0].kind == "value" and forms[0].results == ("table",):
        symbol.kind = SymbolKind.Module
    symbol.signature = _in_words_of(language, "\n".join(form.text for form in forms))
    symbol.description = _in_words_of(language, forms[0].description)
    return symbol


def library_forms(name: str, language: Language) -> Iterator[Form]:
    for form in signatures.forms(name):
        if form.kind in ("function", "method"):
            parameters = [f"{each.name}: {each.type}" for each in form.parameters]
            result = ", ".join(form.results)
            yield Form(
                _in_words_of(language, form.name),
                parameters,
                f"({result})" if form.results[1:] else result,
                _in_words_of(language, form.description),
            )


def _in_words_of(language: Language, text: str) -> str:
    return text.replace("::", ":").replace("null", "nil") if language is LUA else text


def symbol_of(node: tree.Node, module: Module) -> Symbol:
    span, parent = place_of_name(node) or node.span, module.parents.get(node)
    is_whole = not isinstance(node, tree.Name | tree.Index) or isinstance(parent, tree.Function)
    extent = node.span if is_whole or parent is None else parent.span
    name = short_name(node) or module.source.text_at(span)
    symbol = Symbol(name, _kind_of(node, module), span, extent)
    symbol.signature = _signature_of(node, module, name)
    is_own_line = not isinstance(parent, tree.Function | tree.NumericFor | tree.GenericFor)
    symbol.description = comment_on(extent, module.script, module.source) if is_own_line else ""
    return symbol


def _value_of(node: tree.Node, module: Module) -> tree.Node | None:
    if isinstance(node, tree.Method):
        return node.function
    return node.value if isinstance(node, tree.Entry | tree.Field) else module.given.get(node)


def _function_of(node: tree.Node, module: Module) -> tree.Function | None:
    value = _value_of(node, module)
    return value if isinstance(value, tree.Function) else None


def _kind_of(node: tree.Node, module: Module) -> SymbolKind:
    value, parent = _value_of(node, module), module.parents.get(node)
    if isinstance(value, tree.Function):
        is_method = isinstance(node, tree.Method) or takes_receiver(value)
        return SymbolKind.Method if is_method else SymbolKind.Function
    if isinstance(value, tree.Class | tree.Interface):
        return SymbolKind.Class if isinstance(value, tree.Class) else SymbolKind.Interface
    if isinstance(parent, tree.Import):
        return SymbolKind.Module
    if getattr(parent, "is_const", False) or getattr(node, "is_const", False):
        return SymbolKind.Constant
    is_variable = isinstance(node, tree.Name) or _is_bare_global(node)
    return SymbolKind.Variable if is_variable else SymbolKind.Field


def takes_receiver(function: tree.Function) -> bool:
    return any(name.name in ("this", "self") for name in function.parameters[:1])


def _is_bare_global(node: tree.Node) -> bool:
    return isinstance(node, tree.Index) and node.key.span == node.span


def _signature_of(node: tree.Node, module: Module, name: str) -> str:
    source, value, parent = module.source, _value_of(node, module), module.parents.get(node)
    modifiers = "".join(f"{word} " for word in getattr(node, "modifiers", ()))
    if isinstance(value, tree.Function):
        keyword = "macro" if value in module.reading.macros else "function"
        return f"{modifiers}{keyword} {form_of(value, node, module)}"
    if isinstance(value, tree.Class | tree.Interface):
        return " ".join(source.text_at(value.span).partition("{")[0].split())
    if isinstance(parent, tree.Import | tree.ImportedName):
        return " ".join(source.text_at((module.around(node, tree.Import) or node).span).split())
    text = _whole_name(node, module) or name
    if isinstance(parent, tree.Declare) or isinstance(node, tree.Field):
        is_const = _kind_of(node, module) == SymbolKind.Constant
        text = f"{'local' if source.language is LUA else 'const' if is_const else 'var'} {text}"
    if isinstance(node, tree.Name | tree.Field | annotations.Slot) and node.annotation:
        text += f": {source.text_at(node.annotation.span)}"
    if value is not None and value.span.line == value.span.end_line:
        written = source.text_at(value.span)
        text += f" = {written}" if len(written) <= _LONGEST_VALUE else ""
    return modifiers + text


def _whole_name(node: tree.Node | None, module: Module) -> str:
    """With its owner, as in `Game::start`."""
    if isinstance(node, tree.Index):
        return " ".join(module.source.text_at(node.span).split())
    owner = module.parents.get(node) if isinstance(node, tree.Member) else None
    prefix = f"{owner.name.name}." if isinstance(owner, tree.Class | tree.Interface) else ""
    return prefix + ((node and short_name(node)) or "")


def form_of(function: tree.Function, holder: tree.Node | None, module: Module) -> Form:
    """With the parameters that are written, and so without the `this` of a method."""
    text_at, parameters = module.source.text_at, []
    # Desugaring has opened the body with a test for each default, which spans that parameter.
    defaults = dict(zip(function.optional, function.body.statements, strict=False))
    for name in function.parameters:
        if name.name in defaults:
            parameters.append(" ".join(text_at(defaults[name.name].span).split()))
        elif text_at(name.span) == name.name:
            annotation = f": {text_at(name.annotation.span)}" if name.annotation else ""
            parameters.append(name.name + annotation)
    parameters += ["..."] * function.has_varargs
    result = text_at(function.result.span) if function.result else ""
    comment = comment_on(holder.span, module.script, module.source) if holder else ""
    return Form(_whole_name(holder, module), parameters, result, comment)


def outlined_in(module: Module) -> Iterator[Symbol]:
    """Functions and classes at any depth, members, and the variables of the top level."""
    main = module.script.main
    names = [name for names in module.declarations.values() for name in names]
    targets = [target for targets in module.assigned_fields.values() for target in targets]
    parts = [node for node in module.parents if isinstance(node, tree.Entry | tree.Member)]
    for node in (*names, *targets, *parts):
        span, name = place_of_name(node), short_name(node)
        if span is None or name is None or name not in module.source.text_at(span):
            continue
        is_top = module.parents.get(module.parents[node]) is main.body
        is_variable = isinstance(module.parents[node], tree.Declare) or _is_bare_global(node)
        is_code = isinstance(_value_of(node, module), tree.Function | tree.Class | tree.Interface)
        if is_code or isinstance(node, tree.Member) or (is_top and is_variable):
            symbol = symbol_of(node, module)
            symbol.name = _whole_name(node, module) if isinstance(node, tree.Index) else name
            yield symbol
