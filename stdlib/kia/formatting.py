"""`string.format`, which prints as C does."""

from __future__ import annotations

from _operator import call
from math import isfinite

from killa.runtime.kia.numbers import EXACT, to_float
from killa.runtime.kia.operators import text_of
from killa.runtime.kia.stack import fault
from killa.runtime.kia.strings import canonical, from_bytes, to_bytes
from killa.runtime.kia.values import MISSING, Value
from killa.stdlib.kia.arguments import (
    bad_argument,
    check_integer,
    check_number,
    check_string,
    to_string,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    Renderer = Callable[[Value], str]

_FLAGS = "-+ #0"
_DIGITS = "0123456789"
_MAX_DIGITS = 2
_MAX_CACHED = 512

# For each format: its text with `%s` in place of each directive, and what renders each.
_parsed: dict[str, tuple[str, list[Renderer]]] = {}
# The formats that Python's `%` prints as C does, with what each directive takes: text (s), a whole
# number (d), one with no sign (x), or any number (f). The core prints these.
plain_formats: dict[str, str] = {}


def format(template: Value = MISSING, *values: Value) -> str:
    if type(template) is not str:
        template = check_string(template, 1, "format")
    layout, renderers = _parsed.get(template) or _parse(template)
    texts = tuple(map(call, renderers, values))
    if len(values) < len(renderers):
        raise bad_argument(len(values) + 2, "format", "no value")
    return canonical(layout % texts)


def _parse(template: str) -> tuple[str, list[Renderer]]:
    layout, rest, takes = "", template, ""
    renderers: list[Renderer] = []
    while "%" in rest:
        literal, _, rest = rest.partition("%")
        if rest.startswith("%"):
            layout, rest = layout + literal + "%%", rest[1:]
        else:
            directive = _Directive(rest, len(renderers) + 2)
            renderers.append(directive.renderer())
            takes += directive.plain_operand()
            layout, rest = layout + literal + "%s", directive.rest
    if len(_parsed) >= _MAX_CACHED:
        _parsed.clear()
        plain_formats.clear()
    if len(takes) == len(renderers):
        plain_formats[template] = takes
    parsed = _parsed[template] = (layout + rest, renderers)
    return parsed


def _split_run(text: str, characters: str) -> tuple[str, str]:
    rest = text.lstrip(characters)
    return text[: len(text) - len(rest)], rest


class _Directive:
    """The directive at the start of `text`, after its `%`, for the argument at `position`."""

    def __init__(self, text: str, position: int) -> None:
        self.position = position
        self.flags, rest = _split_run(text, _FLAGS)
        width, rest = _split_run(rest, _DIGITS)
        has_precision = rest.startswith(".")
        precision, rest = _split_run(rest[1:], _DIGITS) if has_precision else ("", rest)
        self.too_long = max(len(width), len(precision)) > _MAX_DIGITS
        self.width = int(width[:_MAX_DIGITS] or 0)
        self.precision = int(precision[:_MAX_DIGITS] or 0) if has_precision else None
        self.option, self.rest = rest[:1], rest[1:]
        self.source = "%" + text[: len(text) - len(self.rest)]

    def renderer(self) -> Renderer:
        option = self.option
        if len(self.flags) > len(_FLAGS):
            return _failing("invalid format (repeated flags)")
        if self.too_long:
            return _failing("invalid format (width or precision too long)")
        if option in ("d", "i", "o", "u", "x", "X"):
            # Python's own `%` differs from C's only with a precision or one of these flags.
            unlike = "#" if option in "di" else "#+ "
            alike = self.precision is None and set(self.flags).isdisjoint(unlike)
            return self._plain_integer if alike else self._integer
        if option in ("e", "E", "f", "g", "G"):
            return self._float
        if option in ("a", "A"):
            return self._hexadecimal
        if option == "s":
            return self._text if self.source == "%s" else self._fitted_text
        if option == "c":
            return self._character
        if option == "q":
            return self._quoted
        return _failing(canonical(f"invalid option '%{option}' to 'format'"))

    def plain_operand(self) -> str:
        """Its letter for `plain_formats`, or none."""
        if self.too_long or self.flags not in ("", "-", "0"):
            return ""
        if self.option in ("d", "x", "X") and self.precision is None:
            return self.option.lower()
        if self.option == "s" and self.flags != "0":
            return "s"
        return "f" if self.option in ("e", "f", "g") else ""

    def _padded(self, text: str, length: int) -> str:
        padding = " " * (self.width - length)
        return text + padding if "-" in self.flags else padding + text

    def _plain_integer(self, value: Value) -> str:
        if type(value) is int and 0 <= value < EXACT:
            return self.source % value
        return self.source % self._whole(value)

    def _whole(self, value: Value) -> int:
        number = to_float(check_number(value, self.position, "format"))
        if self.option in "di":
            if not -(2**63) <= number < 2**63:
                raise bad_argument(self.position, "format", "not a number in proper range")
        elif not 0 <= number < 2**64:
            raise bad_argument(self.position, "format", "not a non-negative number in proper range")
        return int(number)

    def _integer(self, value: Value) -> str:
        number, option, flags = self._whole(value), self.option, self.flags
        digits = f"%{option}" % abs(number) if number or self.precision != 0 else ""
        digits = digits.zfill(self.precision or 0)
        prefix = ""
        if option in "di":
            prefix = "-" if number < 0 else self._positive_sign()
        elif "#" in flags and option in "xX" and number:
            prefix = "0" + option
        elif "#" in flags and option == "o" and not digits.startswith("0"):
            prefix = "0"
        if "0" in flags and "-" not in flags and self.precision is None:
            digits = digits.zfill(self.width - len(prefix))
        return self._padded(prefix + digits, len(prefix + digits))

    def _positive_sign(self) -> str:
        return "+" if "+" in self.flags else " " if " " in self.flags else ""

    def _float(self, value: Value) -> str:
        if type(value) is not float:
            value = to_float(check_number(value, self.position, "format"))
        if isfinite(value):
            return self.source % (value,)
        # C pads an infinity with spaces, where Python would use zeros.
        text = ("" if value < 0 else self._positive_sign()) + f"%{self.option}" % value
        return self._padded(text, len(text))

    def _hexadecimal(self, value: Value) -> str:
        number = to_float(check_number(value, self.position, "format"))
        prefix = "-" if repr(number).startswith("-") else self._positive_sign()
        digits = repr(abs(number))
        if isfinite(number):
            prefix += "0x"
            digits = _hexadecimal_digits(abs(number), self.precision, "#" in self.flags)
            if "0" in self.flags and "-" not in self.flags:
                digits = digits.zfill(self.width - len(prefix))
        text = (prefix + digits).upper() if self.option == "A" else prefix + digits
        return self._padded(text, len(text))

    def _text(self, value: Value) -> str:
        if type(value) is str:
            return value
        text = text_of(value) or text_of(to_string(value))
        if text is None:
            raise fault("'__tostring' must return a string")
        return text

    def _fitted_text(self, value: Value) -> str:
        text = self._text(value)
        if text.isascii():
            text = text[: self.precision]
            return self._padded(text, len(text))
        data = to_bytes(text)[: self.precision]
        return self._padded(from_bytes(data), len(data))

    def _character(self, value: Value) -> str:
        code = check_integer(value, self.position, "format") % 256
        return self._padded(from_bytes(bytes([code])), 1)

    def _quoted(self, value: Value) -> str:
        import re

        text = check_string(value, self.position, "format")
        return '"' + re.sub(r'["\\\n]|([\x00-\x1f\x7f])([0-9]?)', _escape, text) + '"'


def _hexadecimal_digits(number: float, precision: int | None, keeps_point: bool) -> str:
    """`1.8p+1` for 3. With no precision it has as many places as it needs."""
    mantissa, _, exponent = number.hex().removeprefix("0x").partition("p")
    if precision is None:
        precision = len(mantissa[2:].rstrip("0"))
    digits = f"{round(float.fromhex(mantissa) * 16.0**precision):0{precision + 1}x}"
    return f"{digits[0]}{'.' if precision or keeps_point else ''}{digits[1:]}p{exponent}"


def _escape(found: Value) -> str:
    control, digit = found.groups()
    if control is None:
        return f"\\{found[0]}"
    # A digit that follows must not read as part of the code.
    return f"\\{ord(control):03}{digit}" if digit else f"\\{ord(control)}"


def _failing(message: str) -> Renderer:
    """A faulty directive raises in its turn, after the arguments before it are checked."""

    def fail(value: Value) -> str:
        raise fault(message)

    return fail
