"""The pages whose scripts begin with a comment that gives their file's name."""

import re
from pathlib import Path

import pytest

DOCS = Path(__file__).parents[2] / "docs/reference"


def blocks(page, language):
    text = (DOCS / f"{page}.md").read_text(encoding="utf-8")
    return re.findall(rf"```{language}\n(.*?)```", text, re.DOTALL)


def scripts(page, language):
    named = ((re.match(r"// (\S+)\n", text), text) for text in blocks(page, language))
    return {name[1]: text for name, text in named if name}


@pytest.mark.parametrize(
    ("page", "language", "name"),
    [
        ("microscript", "microscript", "tour.ms"),
        ("zl", "zl", "reparto.zl"),
        ("crisolscript", "crisol", "tour.cst"),
    ],
)
def test_first_script_prints_what_its_comments_say(run, write, page, language, name):
    text = scripts(page, language)[name]
    write(name, text)
    expected = re.findall(r"// (.*)", text)[1:]
    assert run("killa", "run", name).stdout.decode().splitlines() == expected


@pytest.mark.parametrize(
    ("page", "language"), [("microscript", "microscript"), ("zl", "zl"), ("crisolscript", "crisol")]
)
def test_embedding_example_holds(run, write, page, language):
    for name, text in scripts(page, language).items():
        write(name, text)
    write("host.py", blocks(page, "python")[0])
    result = run("python", "host.py")
    assert (result.returncode, result.stderr.decode()) == (0, "")
