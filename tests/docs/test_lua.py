import re
from pathlib import Path

import pytest

PAGE = (Path(__file__).parents[2] / "docs/reference/lua.md").read_text(encoding="utf-8")


def block(language):
    return re.search(rf"```{language}\n(.*?)```", PAGE, re.DOTALL)[1]


@pytest.fixture(autouse=True)
def scripts(write):
    for text, name in re.findall(r"```\w+\n((?:--|//) (\S+)\n.*?)```", PAGE, re.DOTALL):
        write(name, text)


def test_the_host_example_holds(run, write):
    write("host.py", block("python"))
    result = run("python", "host.py")
    assert (result.returncode, result.stderr) == (0, b"")


def test_the_mixed_example_prints_what_the_page_shows(run):
    assert run("killa", "main.kia").stdout.decode().replace("\t", "  ") == block("text")
