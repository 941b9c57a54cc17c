"""Walks and rewrites a code object together with those of the functions inside it."""

from __future__ import annotations

from types import CodeType

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable


def inner_codes(code: CodeType) -> list[CodeType]:
    """Those of the functions that `code` itself makes."""
    return [constant for constant in code.co_consts if type(constant) is CodeType]


def is_annotating(code: CodeType) -> bool:
    """From Python 3.14, a def's annotations are worked out by a function of their own."""
    return code.co_name == "__annotate__"


def all_codes(code: CodeType) -> list[CodeType]:
    """`code` first, and then those inside it at any depth."""
    found = [code]
    for outer in found:
        found += inner_codes(outer)
    return found


def rewritten(code: CodeType, change: Callable[[CodeType], CodeType]) -> CodeType:
    """`code`, with `change` applied to it and to each one inside it."""
    constants = [
        rewritten(constant, change) if type(constant) is CodeType else constant
        for constant in code.co_consts
    ]
    return change(code.replace(co_consts=tuple(constants)))
