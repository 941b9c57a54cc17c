import json
import re
import sys
import tomllib
from pathlib import Path

from killa.tools.language_server.symbols import keywords_of
from killa.transpiler.languages import KILLA, LANGUAGES

ROOT = Path(__file__).parents[2]
EXTENSION = ROOT / "editors" / "vscode"


def block(page, language):
    text = (ROOT / "docs" / "guides" / page).read_text(encoding="utf-8")
    return re.search(rf"```{language}\n(.*?)```", text, re.DOTALL)[1]


def test_the_example_tests_pass(run, write):
    write("rules.kia", "export function heal(hp) { return math.min(hp + 5, 10) }")
    write("test_rules.kia", block("testing.md", "js"))
    assert b"2 passed" in run(sys.executable, "-m", "pytest").stdout


def test_helix_is_given_a_command_that_serves(run):
    server = tomllib.loads(block("editors.md", "toml"))["language-server"]["killa"]
    body = b'{"jsonrpc": "2.0", "id": 1, "method": "initialize", "params": {"capabilities": {}}}'
    request = b"Content-Length: %d\r\n\r\n%s" % (len(body), body)
    result = run(server["command"], *server["args"], input=request, fresh=True)
    assert b"documentFormattingProvider" in result.stdout


def test_the_extension_knows_every_suffix_and_packs_its_files():
    package = json.loads((EXTENSION / "package.json").read_text(encoding="utf-8"))
    languages = package["contributes"]["languages"]
    assert {suffix for each in languages for suffix in each["extensions"]} == {*LANGUAGES} - {
        ".lua"
    }
    for path in (package["main"], package["contributes"]["grammars"][0]["path"]):
        assert (EXTENSION / path).is_file()
        assert path.split("/")[0] in package["files"]


def test_the_extension_highlights_every_keyword():
    grammar = json.loads((EXTENSION / "syntaxes" / "killa.json").read_text(encoding="utf-8"))
    patterns = [
        each["match"] for each in grammar["repository"]["code"]["patterns"] if "match" in each
    ]
    for keyword in keywords_of(KILLA):
        assert any(re.fullmatch(pattern, keyword.name) for pattern in patterns), keyword.name
