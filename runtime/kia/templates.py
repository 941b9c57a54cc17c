"""What a template shows for a `${}` whose type the compiler does not know."""

from __future__ import annotations

from killa.runtime.kia.calls import invoke
from killa.runtime.kia.operators import text_of
from killa.runtime.kia.stack import fault, nearest_environment
from killa.runtime.kia.values import Value, first


def as_text(value: Value) -> str:
    text = text_of(value)
    if text is None:
        text = text_of(first(invoke(nearest_environment().globals["tostring"], value)))
    if text is None:
        raise fault("'tostring' must return a string to a template")
    return text
