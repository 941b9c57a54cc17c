"""Speaks the protocol: keeps the open texts, checks them, and hands each request on."""

import asyncio
import gc
import os
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from typing import Any

from lsprotocol import types
from pygls.exceptions import JsonRpcException, JsonRpcInvalidParams
from pygls.lsp.server import LanguageServer
from pygls.protocol import LanguageServerProtocol
from pygls.uris import from_fs_path, to_fs_path

import killa
from killa.runtime.errors import KillaSyntaxError
from killa.tools.formatting import format_text
from killa.tools.language_server import answers, completion, describing, navigation, renaming
from killa.tools.language_server.diagnostics import diagnostics_of
from killa.tools.language_server.places import EVERYWHERE, Columns, Place
from killa.tools.language_server.project import Project
from killa.tools.language_server.small_languages import vocabulary_of
from killa.tools.language_server.words import Word, word_at
from killa.transpiler.languages import KILLA, LANGUAGES, language_by_suffix
from killa.transpiler.source import Source, Span

# A script is checked once its typist has paused for this long.
_PAUSE_SECONDS = 0.25
_UNREADABLE = "$/killa/unreadable"


class _Protocol(LanguageServerProtocol):
    def structure_message(self, data: dict[str, Any]) -> Any:
        """pygls leaves a request that it cannot read without an answer, and the editor waiting."""
        try:
            return super().structure_message(data)
        except JsonRpcException:
            if "id" not in data or "method" not in data:
                raise
            return super().structure_message({**data, "method": _UNREADABLE, "params": None})


class KillaServer(LanguageServer):
    def __init__(self) -> None:
        # With whole texts, the server's copy cannot drift from the editor's.
        whole = types.TextDocumentSyncKind.Full
        super().__init__("killa", killa.__version__, whole, protocol_cls=_Protocol)
        self.project = Project()
        self.host_names: list[str] = []
        # As the editor spells them, by path.
        self.uris: dict[str, str] = {}
        self.fixes: dict[str, list[types.Diagnostic]] = {}
        self._checks: dict[str, asyncio.Task[None]] = {}
        self._checker = ThreadPoolExecutor(1)

    def source(self, uri: str) -> Source:
        source = self.project.source(_path_of(uri))
        if source is None:
            raise JsonRpcInvalidParams(f"{uri} is not open, and cannot be read")
        return source

    def columns(self, source: Source) -> Columns:
        encoding = self.workspace.position_encoding or "utf-16"
        return Columns(source.lines, getattr(encoding, "value", encoding))

    def cursor(self, params: Any) -> tuple[Source, Place]:
        source = self.source(params.text_document.uri)
        return source, self.columns(source).place(params.position)

    def word(self, params: Any) -> Word | None:
        source, place = self.cursor(params)
        return word_at(self.project.module(source), place) if _is_deep(source) else None

    def uri_of(self, source: Source) -> str:
        return self.uris.get(source.filename) or from_fs_path(source.filename) or ""

    def location(self, source: Source, span: Span) -> types.Location:
        return types.Location(self.uri_of(source), self.columns(source).range(span))

    def take_text(self, uri: str) -> None:
        path, document = _path_of(uri), self.workspace.get_text_document(uri)
        named = (each for each in LANGUAGES.values() if each.name.lower() == document.language_id)
        language = language_by_suffix(path) or next(named, KILLA)
        self.project.open[path] = Source(document.source, path, language=language)
        self.uris[path] = uri
        self.fixes.pop(path, None)

    def check(self, path: str, pause: float = 0) -> None:
        self.stop_checking(path)
        self._checks[path] = asyncio.ensure_future(self._check(path, pause))

    def stop_checking(self, path: str) -> None:
        if task := self._checks.pop(path, None):
            task.cancel()

    async def diagnostics(self, source: Source) -> list[types.Diagnostic]:
        def work() -> list[types.Diagnostic]:
            if _is_deep(source):
                self.project.module(source)  # Completion will find it ready.
            return diagnostics_of(self.project, source, self.columns(source), self.host_names)

        return await asyncio.get_running_loop().run_in_executor(self._checker, work)

    async def _check(self, path: str, pause: float) -> None:
        await asyncio.sleep(pause)
        uri, source = self.uris[path], self.project.open[path]
        found = self.fixes[path] = await self.diagnostics(source)
        version = self.workspace.get_text_document(uri).version
        self.text_document_publish_diagnostics(types.PublishDiagnosticsParams(uri, found, version))
        if _is_deep(source):
            self._checker.submit(self.project.read_ahead, source)


server = KillaServer()


def serve() -> None:
    # Trees live until the next edit, so frequent collections would only walk them over and over.
    gc.freeze()
    gc.set_threshold(200_000)
    server.start_io()


def _path_of(uri: str) -> str:
    """A text that has no file yet is put in a folder that does not exist."""
    path = to_fs_path(uri) if uri.startswith("file:") else None
    return os.path.normpath(path or os.path.join(os.devnull, uri.rpartition("/")[2]))


def _is_deep(source: Source) -> bool:
    """Whether the server knows more of its language than the names in scope."""
    return source.language.family == KILLA.family


@server.feature(_UNREADABLE)
def refuse(params: object) -> None:
    raise JsonRpcInvalidParams


@server.feature(types.INITIALIZE)
def initialize(params: types.InitializeParams) -> None:
    uris = [params.root_uri, *(folder.uri for folder in params.workspace_folders or ())]
    server.project.folders = [_path_of(uri) for uri in uris if uri]
    options = params.initialization_options
    names = options.get("globals") if isinstance(options, dict) else None
    server.host_names = list(map(str, names)) if isinstance(names, list) else []


@server.feature(types.TEXT_DOCUMENT_DID_OPEN)
def did_open(params: types.DidOpenTextDocumentParams) -> None:
    server.take_text(params.text_document.uri)
    server.check(_path_of(params.text_document.uri))


@server.feature(types.TEXT_DOCUMENT_DID_CHANGE)
def did_change(params: types.DidChangeTextDocumentParams) -> None:
    server.take_text(params.text_document.uri)
    server.check(_path_of(params.text_document.uri), _PAUSE_SECONDS)


@server.feature(types.TEXT_DOCUMENT_DID_SAVE)
def did_save(params: types.DidSaveTextDocumentParams) -> None:
    """What the others import, and the globals that they use, may have changed."""
    for path in server.project.open:
        server.check(path)


@server.feature(types.TEXT_DOCUMENT_DID_CLOSE)
def did_close(params: types.DidCloseTextDocumentParams) -> None:
    uri, path = params.text_document.uri, _path_of(params.text_document.uri)
    server.stop_checking(path)
    for by_path in (server.project.open, server.uris, server.fixes):
        by_path.pop(path, None)
    server.text_document_publish_diagnostics(types.PublishDiagnosticsParams(uri, []))


@server.feature(types.TEXT_DOCUMENT_DOCUMENT_SYMBOL)
def outline(params: types.DocumentSymbolParams) -> list[types.DocumentSymbol]:
    source = server.source(params.text_document.uri)
    if _is_deep(source):
        symbols = list(describing.outlined_in(server.project.module(source)))
    else:
        symbols = [symbol for symbol in vocabulary_of(source).declared if symbol.is_outlined]
    return answers.outline(symbols, server.columns(source))


@server.feature(types.TEXT_DOCUMENT_COMPLETION, types.CompletionOptions([".", ":"]))
def complete(params: types.CompletionParams) -> list[types.CompletionItem]:
    source, place = server.cursor(params)
    before = source.lines[place[0] - 1][: place[1]]
    if _is_deep(source):
        is_key = source.language is KILLA and before.endswith(":") and not before.endswith("::")
        is_joining = before.endswith("..")
        if (is_key or is_joining) and params.context and params.context.trigger_character:
            return []
        symbols = completion.completions(server.project, source, place)
    elif before.endswith((".", ":")):
        return []
    else:
        around = server.project.globals_around(source, completion.SECONDS_FOR_NEIGHBOURS)
        symbols = list(vocabulary_of(source, around.values()).visible_at(place).values())
    return sorted(map(answers.completion_item, symbols), key=lambda item: item.label)


@server.feature(types.TEXT_DOCUMENT_SIGNATURE_HELP, types.SignatureHelpOptions(["(", ","]))
def signature_help(params: types.SignatureHelpParams) -> types.SignatureHelp | None:
    source, place = server.cursor(params)
    found = completion.signature_help(server.project, source, place) if _is_deep(source) else None
    return found and answers.signatures(found)


@server.feature(types.TEXT_DOCUMENT_HOVER)
def hover(params: types.HoverParams) -> types.Hover | None:
    source, place = server.cursor(params)
    found = navigation.hover(server.project, source, place) if _is_deep(source) else None
    if found is None:
        return None
    text = answers.hover_text(found[0], source.language.name)
    return types.Hover(text, server.columns(source).range(found[1]))


@server.feature(types.TEXT_DOCUMENT_DEFINITION)
def definition(params: types.DefinitionParams) -> list[types.Location] | None:
    source, place = server.cursor(params)
    found = navigation.definition(server.project, source, place) if _is_deep(source) else None
    return found and [server.location(*found)]


@server.feature(types.TEXT_DOCUMENT_REFERENCES)
def references(params: types.ReferenceParams) -> list[types.Location] | None:
    word = server.word(params)
    if word is None:
        return None
    uses = navigation.uses_of(word, server.project)
    left_out = set() if params.context.include_declaration else navigation.declarations_of(uses)
    words = (each for each in uses.words if each.node not in left_out)
    return [server.location(each.module.source, each.span) for each in words]


@server.feature(types.TEXT_DOCUMENT_PREPARE_RENAME)
def prepare_rename(params: types.PrepareRenameParams) -> types.Range | None:
    word = server.word(params)
    return word and server.columns(word.module.source).range(word.span)


@server.feature(types.TEXT_DOCUMENT_RENAME)
def rename(params: types.RenameParams) -> types.WorkspaceEdit | None:
    word = server.word(params)
    if word is None:
        return None
    try:
        edits = renaming.rename(word, params.new_name, server.project)
    except renaming.RenameError as error:
        raise JsonRpcException(str(error), types.LSPErrorCodes.RequestFailed) from None
    changes = {
        server.uri_of(source): [
            types.TextEdit(server.columns(source).range(span), text) for span, text in texts.items()
        ]
        for source, texts in edits.items()
    }
    return types.WorkspaceEdit(changes)


@server.feature(
    types.TEXT_DOCUMENT_CODE_ACTION, types.CodeActionOptions([types.CodeActionKind.QuickFix])
)
async def quick_fixes(params: types.CodeActionParams) -> list[types.CodeAction]:
    uri, asked = params.text_document.uri, params.range
    source = server.source(uri)
    found = server.fixes.get(source.filename)
    return [
        types.CodeAction(
            f"Change to '{each.data.new_text}'",
            types.CodeActionKind.QuickFix,
            [each],
            is_preferred=True,
            edit=types.WorkspaceEdit({uri: [each.data]}),
        )
        for each in (await server.diagnostics(source) if found is None else found)
        if each.data and each.range.start.line <= asked.end.line
        if asked.start.line <= each.range.end.line
    ]


@server.feature(types.TEXT_DOCUMENT_FORMATTING)
def formatting(params: types.DocumentFormattingParams) -> list[types.TextEdit] | None:
    source = server.source(params.text_document.uri)
    if source.language is KILLA:
        old = server.workspace.get_text_document(params.text_document.uri).source
        with suppress(KillaSyntaxError):  # The diagnostics show it.
            new, whole = format_text(old, source.filename), server.columns(source).range(EVERYWHERE)
            return [types.TextEdit(whole, new)] if new != old else []
    return None
