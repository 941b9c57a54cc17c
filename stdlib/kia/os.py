"""The `os` library."""

from __future__ import annotations

import os
import time

from killa.runtime.kia.constructors import new_table
from killa.runtime.kia.environment import Environment
from killa.runtime.kia.metamethods import to_number
from killa.runtime.kia.stack import fault
from killa.runtime.kia.strings import canonical, from_bytes
from killa.runtime.kia.table import BaseTable
from killa.runtime.kia.values import MISSING, Value, truthy
from killa.stdlib.kia.arguments import (
    bad_argument,
    check_integer,
    check_number,
    check_string,
    check_table,
    is_absent,
)
from killa.stdlib.kia.system import command_results, failure, flush_standard_output, system_text

# What C99 allows after a `%` in a date format.
_CONVERSIONS = frozenset(
    (
        *"aAbBcCdDeFgGhHIjmMnprRStTuUVwWxXyYzZ%",
        *("E" + letter for letter in "cCxXyY"),
        *("O" + letter for letter in "deHImMSuUVwWy"),
    )
)

_LOCALE_CATEGORIES = ("all", "collate", "ctype", "monetary", "numeric", "time")


def open_library(environment: Environment) -> BaseTable:
    def date(format_: Value = MISSING, moment: Value = MISSING, *_: Value) -> Value:
        format_ = check_string(format_, 1, "date", "%c")
        moment = check_number(moment, 2, "date", time.time())
        split = time.gmtime if format_.startswith("!") else time.localtime
        try:
            parts = split(int(moment))
        except (OverflowError, OSError, ValueError):
            return None
        format_ = format_.removeprefix("!")
        if format_ == "*t":
            return _date_table(environment.base, parts)
        return _date_text(format_, parts)

    return new_table(
        environment.base,
        clock=clock,
        date=date,
        difftime=difftime,
        execute=execute,
        exit=exit_,
        getenv=getenv,
        remove=remove,
        rename=rename,
        setlocale=setlocale,
        time=time_,
        tmpname=tmpname,
    )


def _date_table(base: int, parts: time.struct_time) -> BaseTable:
    return new_table(
        base,
        year=parts.tm_year,
        month=parts.tm_mon,
        day=parts.tm_mday,
        hour=parts.tm_hour,
        min=parts.tm_min,
        sec=parts.tm_sec,
        wday=(parts.tm_wday + 1) % 7 + 1,  # Python's week starts at 0 on Monday.
        yday=parts.tm_yday,
        isdst=parts.tm_isdst > 0,
    )


def _date_text(format_: str, parts: time.struct_time) -> str:
    text = ""
    while True:
        literal, percent, format_ = format_.partition("%")
        text += literal
        if not percent:
            return canonical(text)
        length = 2 if format_.startswith(("E", "O")) else 1
        if format_[:length] not in _CONVERSIONS:
            raise bad_argument(1, "date", f"invalid conversion specifier '%{format_}'")
        # E and O change nothing in the C locale, and Windows may refuse them.
        text += time.strftime("%" + format_[length - 1], parts)
        format_ = format_[length:]


def time_(date: Value = MISSING, *_: Value) -> Value:
    if is_absent(date):
        return int(time.time())
    check_table(date, 1, "time")
    second, minute, hour = _field(date, "sec", 0), _field(date, "min", 0), _field(date, "hour", 12)
    day, month, year = _field(date, "day"), _field(date, "month"), _field(date, "year")
    is_summer = date["isdst"]
    summer = -1 if is_summer is None else int(truthy(is_summer))
    try:
        return int(time.mktime((year, month, day, hour, minute, second, 0, 1, summer)))
    except (OverflowError, ValueError):
        return None


def _field(date: Value, name: str, default: int | None = None) -> int:
    number = to_number(date[name])
    if number is not None:
        return check_integer(number, 1, "time")
    if default is None:
        raise fault(f"field '{name}' missing in date table")
    return default


def clock(*_: Value) -> float:
    return time.process_time()


def difftime(later: Value = MISSING, earlier: Value = MISSING, *_: Value) -> Value:
    later, earlier = check_number(later, 1, "difftime"), check_number(earlier, 2, "difftime", 0)
    try:
        return int(later) - int(earlier)
    except (OverflowError, ValueError):
        return later - earlier


def execute(command: Value = MISSING, *_: Value) -> Value:
    if is_absent(command):
        return os.system("exit 0") == 0
    command = check_string(command, 1, "execute")
    flush_standard_output()
    try:
        status = os.system(system_text(command))
    except OSError as error:
        return failure(error)
    if os.name == "nt" or status < 0:
        return command_results(abs(status))
    return command_results(os.waitstatus_to_exitcode(status))


def exit_(status: Value = MISSING, *_: Value) -> Value:
    if isinstance(status, bool):
        raise SystemExit(0 if status else 1)
    raise SystemExit(check_integer(status, 1, "exit", 0))


def getenv(name: Value = MISSING, *_: Value) -> Value:
    name = check_string(name, 1, "getenv")
    value = None if "\0" in name else os.environ.get(system_text(name))
    return None if value is None else from_bytes(os.fsencode(value))


def remove(name: Value = MISSING, *_: Value) -> Value:
    name = check_string(name, 1, "remove")
    try:
        path = system_text(name)
        if os.path.isdir(path) and not os.path.islink(path):
            os.rmdir(path)
        else:
            os.remove(path)
    except OSError as error:
        return failure(error, name)
    return True


def rename(old: Value = MISSING, new: Value = MISSING, *_: Value) -> Value:
    old, new = check_string(old, 1, "rename"), check_string(new, 2, "rename")
    try:
        os.replace(system_text(old), system_text(new))
    except OSError as error:
        return failure(error, old)
    return True


def setlocale(locale: Value = MISSING, category: Value = MISSING, *_: Value) -> Value:
    """Scripts have only the C locale: the process's own belongs to the host."""
    locale = check_string(locale, 1, "setlocale", "C")
    category = check_string(category, 2, "setlocale", "all")
    if category not in _LOCALE_CATEGORIES:
        raise bad_argument(2, "setlocale", f"invalid option '{category}'")
    return "C" if locale in ("", "C", "POSIX") else None


def tmpname(*_: Value) -> Value:
    from tempfile import mkstemp

    try:
        descriptor, name = mkstemp(prefix="killa_")
    except OSError:
        raise fault("unable to generate a unique filename") from None
    os.close(descriptor)
    return from_bytes(os.fsencode(name))
