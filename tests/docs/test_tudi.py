import re
from pathlib import Path

PAGE = (Path(__file__).parents[2] / "docs/reference/tudi.md").read_text(encoding="utf-8")


def test_the_opening_program_prints_what_the_page_says(run, write):
    write("countdown.tudi", re.search(r"```c\n(.*?)```", PAGE, re.DOTALL)[1])
    assert run("killa", "run", "countdown.tudi").stdout == b"9\n4\n1\n"
