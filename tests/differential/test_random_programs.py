import sys

import fuzz
import pytest
from comparing import compare
from extended_programs import extended_program_for
from fuzz import FAULTS, is_through_text, report
from printers import Block, program_text
from random_programs import program_for
from shrinking import shrink


@pytest.mark.parametrize("language", ["killa", "lua"])
@pytest.mark.parametrize("first", range(0, 200, 100))
def test_programs_agree_with_lua(first, language):
    outcomes = []
    for seed in range(first, first + 100):
        outcome = compare(program_for(seed, language), is_through_text(seed), language)
        assert outcome.verdict not in FAULTS, report(seed, outcome.verdict, language)
        outcomes.append(outcome)
    # Programs that fail early, or are excused, would prove little.
    assert sum(outcome.ran_to_end for outcome in outcomes) >= 85
    assert sum(outcome.lines for outcome in outcomes) >= 700


def test_extended_forms_agree_with_their_plain_forms():
    outcomes = []
    for seed in range(40):
        outcome = compare(extended_program_for(seed), through_text=seed % 20 == 0)
        assert outcome.verdict not in FAULTS, report(seed, outcome.verdict, "extended")
        outcomes.append(outcome)
    assert sum(outcome.ran_to_end for outcome in outcomes) >= 28


@pytest.mark.parametrize("language", ["killa", "lua"])
def test_programs_agree_with_lua_without_the_core(language, run):
    arguments = "40", "--first=201", f"--language={language}"
    done = run(sys.executable, fuzz.__file__, *arguments, env={"KILLA_PURE": "1"})
    assert done.returncode == 0 and b"40 programs" in done.stdout, done.stdout + done.stderr


def test_a_seed_always_gives_the_same_program():
    assert program_for(7) == program_for(7) != program_for(8)


def test_a_difference_is_seen_and_shrunk():
    # The same text is an exclusive or in Killa and a power in Lua.
    differing = ("run", ("library", "emit", [("atom", "2 ^ 3")]))
    program = Block([differing, *program_for(1)])
    smallest = shrink(program, lambda each: compare(each).verdict == "different")
    assert program_text(smallest) == "emit(2 ^ 3);\n"
