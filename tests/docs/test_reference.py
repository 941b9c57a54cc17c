"""Runs each `js` block of these pages, and compares what it prints with the `text` block."""

import re
from pathlib import Path

import pytest

DOCS = Path(__file__).parents[2] / "docs"
PATHS = [
    DOCS / "reference/language.md",
    DOCS / "reference/classes.md",
    DOCS / "reference/library.md",
    DOCS / "reference/debug-library.md",
    DOCS / "guides/coming-from-javascript.md",
    DOCS / "guides/coming-from-python.md",
]
PAGES = {path.name: path.read_text(encoding="utf-8") for path in PATHS}
EXAMPLE = re.compile(r"^```js\n((?:(?!```).*\n)*)```\n\n```text\n([^`]*)```$", re.MULTILINE)
BASE_ONE = "// Run with --base 1."


def examples():
    for name, page in PAGES.items():
        for example in EXAMPLE.finditer(page):
            heading = re.findall(r"^#+ (.*)", page[: example.start()], re.MULTILINE)[-1]
            yield pytest.param(*example.groups(), id=f"{name}: {heading}")


@pytest.mark.parametrize(("source", "shown"), list(examples()))
def test_example_prints_what_the_page_shows(run, write, source, shown):
    write("example.kia", source)
    options = ["--base", "1"] if source.startswith(BASE_ONE) else []
    result = run("killa", "run", *options, "example.kia")
    assert (result.returncode, result.stderr.decode()) == (0, "")
    assert result.stdout.decode().replace("\t", "  ") == shown


@pytest.mark.parametrize("name", PAGES)
def test_every_example_shows_its_output(name):
    assert len(EXAMPLE.findall(PAGES[name])) == PAGES[name].count("```js") > 0


def test_library_page_names_everything_in_the_libraries(run, write):
    write(
        "names.kia",
        """
        require("bc")
        for each (var library, members in pairs(global.package.loaded)) {
            for each (var name in pairs(members)) { print(library, name) }
        }
        """,
    )
    result = run("killa", "run", "names.kia")
    assert (result.returncode, result.stderr.decode()) == (0, "")
    sections = dict(re.findall(r"^## (.*)\n((?:(?!## ).*\n)*)", PAGES["library.md"], re.MULTILINE))
    sections["`debug`"] = PAGES["debug-library.md"]
    missing = []
    for line in result.stdout.decode().splitlines():
        library, name = line.split("\t")
        section = sections["Globals" if library == "_G" else f"`{library}`"]
        is_documented = f"`{name}`" in sections or re.search(rf"`{name}[`(]", section)
        if not is_documented and not name.startswith("__"):
            missing.append(f"{library}.{name}")
    assert missing == []
