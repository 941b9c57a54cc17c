"""Puts symbols and signatures into the protocol's terms."""

from lsprotocol import types
from lsprotocol.types import CompletionItemKind, SymbolKind

from killa.tools.language_server.completion import Help
from killa.tools.language_server.places import Columns, end_of, start_of
from killa.tools.language_server.symbols import Symbol
from killa.transpiler.source import Span


def completion_item(symbol: Symbol) -> types.CompletionItem:
    is_keyword = symbol.kind == SymbolKind.Key
    return types.CompletionItem(
        symbol.name,
        kind=CompletionItemKind.Keyword if is_keyword else CompletionItemKind[symbol.kind.name],
        detail=symbol.signature.partition("\n")[0] or None,
        documentation=symbol.description or None,
    )


def hover_text(symbol: Symbol, language: str) -> types.MarkupContent:
    text = f"```{language.lower()}\n{symbol.signature or symbol.name}\n```\n\n{symbol.description}"
    return types.MarkupContent(types.MarkupKind.Markdown, text.rstrip())


def signatures(found: Help) -> types.SignatureHelp:
    forms = []
    for form, given in zip(found.forms, found.parameters, strict=True):
        parameters = [types.ParameterInformation(text) for text in form.parameters]
        forms.append(
            types.SignatureInformation(str(form), form.description or None, parameters, given)
        )
    return types.SignatureHelp(forms, 0, found.parameters[0])


def outline(symbols: list[Symbol], columns: Columns) -> list[types.DocumentSymbol]:
    """A symbol goes under the one whose declaration holds it."""
    top: list[types.DocumentSymbol] = []
    open_ones: list[tuple[Span, list[types.DocumentSymbol]]] = []
    for symbol in sorted(symbols, key=lambda symbol: (start_of(symbol.extent), symbol.span)):
        extent = symbol.extent
        while open_ones and (
            open_ones[-1][0] == extent or end_of(open_ones[-1][0]) < end_of(extent)
        ):
            open_ones.pop()
        children: list[types.DocumentSymbol] = []
        whole, name = columns.range(extent), columns.range(symbol.span)
        entry = types.DocumentSymbol(symbol.name, symbol.kind, whole, name, children=children)
        (open_ones[-1][1] if open_ones else top).append(entry)
        open_ones.append((extent, children))
    return top
