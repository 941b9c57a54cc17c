"""One `killa lsp` process serves these tests, through pygls's client."""

import asyncio
import sys
from pathlib import Path
from unittest import mock

import pytest
from lsprotocol import types
from pygls.lsp.client import LanguageClient
from pygls.uris import to_fs_path
from pygls.workspace import TextDocument

CURSOR = "‸"


class Editor:
    """Texts mark the cursor with ‸. Requests are about the last text that had one."""

    def __init__(self, root, encodings=None, options=None):
        self.loop = asyncio.new_event_loop()
        self.client = LanguageClient("tests", "1")
        self.folder, self.texts, self.published, self.version = root, {}, {}, 0

        @self.client.feature(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS)
        def keep(params):
            self.published[params.uri, params.version] = params.diagnostics

        self.wait(self.client.start_io(sys.executable, "-m", "killa", "lsp"))
        general = types.GeneralClientCapabilities(position_encodings=encodings)
        params = types.InitializeParams(
            types.ClientCapabilities(general=general),
            root_uri=root and root.as_uri(),
            initialization_options=options,
        )
        self.capabilities = self.ask("initialize", params).capabilities
        self.client.initialized(types.InitializedParams())

    def wait(self, work):
        return self.loop.run_until_complete(asyncio.wait_for(work, 120))

    def ask(self, method, params):
        async def request():
            return await self.client.protocol.send_request_async(method, params)

        return self.wait(request())

    def ask_as_is(self, method, params):
        """Without the check of its form that the client makes of a known request."""
        with mock.patch.object(self.client.protocol, "get_message_type", lambda method: None):
            return self.ask(method, params)

    def quit(self):
        self.ask("shutdown", None)
        self.client.exit(None)
        self.wait(self.client.stop())
        self.loop.close()

    def type(self, text, name="main.kia"):
        """Opens the file with this text, or replaces its text."""
        uri, self.version = (self.folder / name).as_uri(), self.version + 1
        self.document = types.TextDocumentIdentifier(uri)
        before = text.partition(CURSOR)[0].split("\n")
        self.position = types.Position(len(before) - 1, len(before[-1].encode("utf-16-le")) // 2)
        text = text.replace(CURSOR, "")
        if uri in self.texts:
            document = types.VersionedTextDocumentIdentifier(self.version, uri)
            change = types.TextDocumentContentChangeWholeDocument(text)
            self.client.text_document_did_change(
                types.DidChangeTextDocumentParams(document, [change])
            )
        else:
            item = types.TextDocumentItem(uri, "killa", self.version, text)
            self.client.text_document_did_open(types.DidOpenTextDocumentParams(item))
        self.texts[uri] = text
        return self

    def close_all(self):
        for uri in self.texts:
            document = types.TextDocumentIdentifier(uri)
            self.client.text_document_did_close(types.DidCloseTextDocumentParams(document))
        self.texts.clear()

    def at_cursor(self, method, kind, **more):
        params = kind(text_document=self.document, position=self.position, **more)
        return self.ask(f"textDocument/{method}", params)

    def diagnostics(self):
        async def arrival():
            while (self.document.uri, self.version) not in self.published:
                await asyncio.sleep(0.01)

        self.wait(arrival())
        return self.published[self.document.uri, self.version]

    def completions(self):
        return {item.label for item in self.at_cursor("completion", types.CompletionParams)}

    def outline(self):
        def names(symbols):
            return [
                (each.name, names(each.children)) if each.children else each.name
                for each in symbols
            ]

        params = types.DocumentSymbolParams(self.document)
        return names(self.ask("textDocument/documentSymbol", params))

    def places(self, locations):
        """As "file:line:column", counted from 1."""
        starts = [(Path(to_fs_path(each.uri)).name, each.range.start) for each in locations or ()]
        return sorted(f"{name}:{start.line + 1}:{start.character + 1}" for name, start in starts)

    def applied(self, changes):
        """The new text of each file, by its name."""
        texts = {}
        for uri, edits in changes.items():
            document = TextDocument(uri, self.texts.get(uri) or Path(to_fs_path(uri)).read_text())
            for edit in sorted(edits, key=lambda edit: edit.range.start, reverse=True):
                change = types.TextDocumentContentChangePartial(edit.range, edit.new_text)
                document.apply_change(change)
            texts[Path(to_fs_path(uri)).name] = document.source
        return texts


@pytest.fixture(scope="session")
def new_editor():
    return Editor


@pytest.fixture(scope="session")
def running_editor():
    editor = Editor(None)
    yield editor
    editor.quit()


@pytest.fixture
def editor(running_editor, tmp_path):
    running_editor.folder = tmp_path
    yield running_editor
    running_editor.close_all()
