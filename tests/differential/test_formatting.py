"""The formatter checks the tree and the comments itself, and raises if either changed."""

import random
from pathlib import Path

import pytest
from printers import program_text
from random_programs import program_for

from killa.runtime.errors import KillaSyntaxError
from killa.tools.formatting import format_bytes, format_text
from killa.transpiler.kia.syntax.parsing import tokens_of
from killa.transpiler.source import Source

CASES = sorted((Path(__file__).parents[1] / "conformance").rglob("*.kia"))
GAPS = [" "] * 12 + ["\n", "\n\n\t", " // {}\n", " /* {} */ ", "\n/* {}\n*/", "\n// {}\n"]


def scrambled(text, seed):
    """The same tokens with line ends and numbered comments between them, and how many comments."""
    choose, parts, count = random.Random(seed).choice, [], 0
    for token in tokens_of(Source(text, "a.kia")):
        gap = choose(GAPS)
        parts += [token, gap.format(f"<{count}>")]
        count += "{}" in gap
    return "".join(parts), count


@pytest.mark.parametrize("part", range(4))
def test_cases_settle_in_one_run(part):
    formatted = 0
    for path in CASES[part::4]:
        try:
            once = format_bytes(path.read_bytes(), str(path))
        except KillaSyntaxError:
            continue
        assert format_bytes(once, str(path)) == once, path
        formatted += 1
    assert formatted > len(CASES) / 8


@pytest.mark.parametrize("seed", range(12))
def test_random_programs_keep_comments_in_any_place(seed):
    text, count = scrambled(program_text(program_for(seed)), seed)
    once = format_text(text, "a.kia")
    assert all(f" <{number}>" in once for number in range(count))
    assert format_text(once, "a.kia") == once
