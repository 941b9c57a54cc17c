"""Every mutation of a valid program compiles or raises KillaSyntaxError.

The programs are those of each language under tests/ and examples/.
For a long run: `python tests/transpiler/test_fuzzing.py SECONDS [SEED [SUFFIX...]]`.
"""

import random
import re
import sys
import time
import traceback
from collections import Counter
from functools import cache
from pathlib import Path

import pytest

from killa import KillaSyntaxError
from killa.transpiler.findings import Findings
from killa.transpiler.languages import LANGUAGES
from killa.transpiler.pipeline import to_code, to_text, within_limits
from killa.transpiler.source import Source
from killa.transpiler.unit import Options

ROOT = Path(__file__).parents[2]
TOKEN = re.compile(r""""[^"\n]*"|'[^'\n]*'|[\w.]*\d|\w+|\s+|[-+*/%<>=!&|.:^]+|.""", re.DOTALL)
ODD = [*"\0\\\"'{}()[]é\u2028\udcff\f\r", "/*", "//", '"""', "1e999", "0x", "9" * 5000, "-0"]
LONGEST_PROGRAM = 5000


@cache
def programs(suffix):
    """The path and tokens of each program, whose grammar need not be known."""
    paths = [path for top in ("tests", "examples") for path in (ROOT / top).rglob("*" + suffix)]
    texts = {path: path.read_text("utf-8", "surrogateescape") for path in sorted(paths)}
    return [
        (str(path), TOKEN.findall(text))
        for path, text in texts.items()
        # One that must be refused as it is would seldom reach the later stages.
        if 0 < len(text) <= LONGEST_PROGRAM and not path.name.startswith("error_")
    ]


def kind(token):
    return token[0].isalnum() or token[0] in "\"'", token.isspace(), token in "(){}[],;"


def mutant(suffix, seed):
    chance = random.Random(seed)
    path, original = chance.choice(programs(suffix))
    tokens = list(original)
    _, donor = chance.choice(programs(suffix))
    for _ in range(chance.choice([1, 1, 2, 4])):
        at = chance.randrange(len(tokens))
        match chance.randrange(8):
            case 0:
                tokens[at : at + chance.randint(1, 5)] = [" "]
            case 1:
                tokens.insert(at, chance.choice(ODD))
            case 2:
                start = chance.randrange(len(donor))
                tokens[at:at] = donor[start : start + chance.randint(1, 20)]
            case 3:
                lines = "".join(tokens).split("\n")
                lines.insert(chance.randrange(len(lines)), chance.choice(lines))
                tokens = TOKEN.findall("\n".join(lines))
            case _:  # Like for like often parses, and so reaches the later stages.
                at = chance.choice([n for n, token in enumerate(tokens) if token.strip()] or [at])
                alike = [token for token in tokens if kind(token) == kind(tokens[at])]
                tokens[at] = chance.choice(alike)
    # In the original's place, it finds the scripts that it names.
    return Source("".join(tokens), path)


def outcome(suffix, seed):
    source = mutant(suffix, seed)
    options = Options(
        base=seed % 2,
        mode="chunk" if seed % 3 == 0 else "module",
        dialect="v1" if seed % 7 == 0 else "",  # A language ignores the options that it lacks.
    )
    try:
        findings = within_limits(source, lambda: LANGUAGES[suffix].frontend.check(source, options))
    except KillaSyntaxError as error:
        findings = Findings([error])
    try:
        to_code(source, options)
    except KillaSyntaxError as error:
        assert error.filename != source.filename or 1 <= error.lineno <= len(source.lines), seed
        last_resorts = source.wording.python_refuses, source.wording.too_deep
        assert not error.msg.startswith(tuple(words[:14] for words in last_resorts)), seed
        return "refused"
    assert not findings.errors, seed
    if seed % 10:  # Formatting is the slow part.
        return "compiled"
    compile(to_text(source, options), "x.py", "exec")
    return "transpiled"


@pytest.mark.filterwarnings("ignore::SyntaxWarning")
@pytest.mark.parametrize("suffix", LANGUAGES)
def test_mutants_compile_or_are_refused(suffix):
    assert {"compiled", "refused"} <= {outcome(suffix, seed) for seed in range(60)}


def fuzz(seconds, seed=1000, *suffixes):
    counts = Counter()
    end = time.monotonic() + seconds
    while time.monotonic() < end:
        seed += 1
        for suffix in suffixes or LANGUAGES:
            try:
                counts[suffix, outcome(suffix, seed)] += 1
            except Exception:
                counts[suffix, "FAILED"] += 1
                print(f"{suffix}, seed {seed}: {traceback.format_exc(-3)}", flush=True)
    print(dict(counts))


if __name__ == "__main__":
    fuzz(*map(int, sys.argv[1:3]), *sys.argv[3:])
