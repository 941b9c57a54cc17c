"""What a script may see or change of itself through `debug`, judged by the names that it writes.

Such a script gives up some speed and plainness, so that what it finds is what Lua would show.
"""

from typing import NamedTuple


class Inspection(NamedTuple):
    # A tail call must be one even to a function that gives nothing.
    sees_calls: bool
    # A function's last line runs, as a `return`.
    sees_lines: bool
    # Each captured variable is a Box of its own, and a variable is deleted when its block ends.
    sees_variables: bool
    # Any variable may get any value, at any call.
    assigns_variables: bool


def inspection_by(words: set[str]) -> Inspection:
    def names(*functions: str) -> bool:
        return not words.isdisjoint(functions)

    return Inspection(
        sees_calls=names("getinfo", "sethook"),
        sees_lines=names("sethook"),
        sees_variables=names("getlocal", "setlocal", "upvalueid", "upvaluejoin"),
        assigns_variables=names("setlocal", "setupvalue", "upvaluejoin"),
    )
