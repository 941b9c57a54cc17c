"""Compares many random programs with their runs in Lua 5.2, and prints each difference, shrunk."""

import argparse
from collections import Counter

from comparing import compare
from extended_programs import extended_program_for
from printers import program_text
from random_programs import program_for
from shrinking import shrink

FAULTS = ("different", "refused")


def is_through_text(seed):
    """Formatting is slow, so few programs run as transpiled text."""
    return seed % 100 == 0


def program_in(dialect, seed):
    """A seed's program and its language. "extended" is Killa with the forms that it has gained."""
    if dialect == "extended":
        return extended_program_for(seed), "killa"
    return program_for(seed, dialect), dialect


def report(seed, verdict, dialect):
    """The smallest program found that still gets the seed's verdict."""
    through_text = is_through_text(seed)
    program, language = program_in(dialect, seed)

    def outcome(each):
        return compare(each, through_text, language)

    def symptom(each):
        """Cutting a declaration makes a program fail, which may differ in a way of its own."""
        found = outcome(each)
        return found.verdict, "Lua gives 'false" in found.detail

    if verdict != "refused":
        wanted = symptom(program)
        program = shrink(program, lambda each: symptom(each) == wanted)
    return f"// seed {seed}, {outcome(program).detail}\n{program_text(program, language)}"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("count", type=int, help="how many programs to run")
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--shrink", type=int, default=10, help="how many differences to shrink")
    parser.add_argument("--language", choices=["killa", "extended", "lua"], default="killa")
    options = parser.parse_args()
    verdicts, lines, finished, faults = Counter(), 0, 0, 0
    for seed in range(options.first, options.first + options.count):
        program, language = program_in(options.language, seed)
        outcome = compare(program, is_through_text(seed), language)
        verdicts[outcome.verdict] += 1
        lines += outcome.lines
        finished += outcome.ran_to_end
        if outcome.verdict in FAULTS:
            faults += 1
            brief = f"// seed {seed}, {outcome.detail}"
            is_shown = faults <= options.shrink
            print(
                report(seed, outcome.verdict, options.language) if is_shown else brief, flush=True
            )
    print(f"{options.count} programs, {finished} ran to their end, {lines} lines compared")
    for verdict, count in verdicts.most_common():
        print(f"{count:8} {verdict}")
    return 1 if faults else 0


if __name__ == "__main__":
    raise SystemExit(main())
