"""Passing arguments on. A helper names its first two, `a` and `b`, and takes the rest as `more`,
because `function(*arguments)` is slower, and uses the C stack, which is limited.
"""

from functools import cache, lru_cache
from types import CodeType, FunctionType

from killa.runtime.microscript.nesting import counted
from killa.runtime.microscript.values import Value

ABSENT: Value = object()

# CPython compiles a call of over 30 arguments as a star-call, and a helper adds some of its own.
MOST_PLAIN_ARGUMENTS = 25

HAS_VARARGS = 0x04

More = tuple[Value, ...]


def variadic(helper: Value) -> Value:
    """A copy of a helper with `*more` for `more=()`. CPython is slower to call such a function."""
    code = helper.__code__
    code = code.replace(co_argcount=code.co_argcount - 1, co_flags=code.co_flags | HAS_VARARGS)
    return FunctionType(code, helper.__globals__, closure=helper.__closure__)


def fitted(definition: Value, most_arguments: int) -> Value:
    """A script's def, or a quicker copy without its `*_` if no call passes it a spare argument."""
    code = definition.__code__
    has_spare = code.co_varnames[code.co_argcount :][:1] == ("_",) and not code.co_kwonlyargcount
    if not has_spare or most_arguments >= code.co_argcount:  # `this` is a parameter too.
        return definition
    parts = definition.__globals__, None, definition.__defaults__, definition.__closure__
    return FunctionType(_without_varargs(code, code.co_filename), *parts)


@lru_cache(maxsize=1024)
def _without_varargs(code: CodeType, _filename: str) -> CodeType:
    """Code from two files may be equal, so the file's name is a part of the key."""
    return code.replace(co_flags=code.co_flags & ~HAS_VARARGS)


def passed(a: Value, b: Value, more: More) -> More:
    return () if a is ABSENT else (a,) if b is ABSENT else (a, b, *more)


def call_with(code: Value, this: Value, a: Value, b: Value, more: More) -> Value:
    match more:
        case (c,):
            return code(this, a, b, c)
        case (c, d):
            return code(this, a, b, c, d)
        case (c, d, e):
            return code(this, a, b, c, d, e)
    return spread(code, this, (a, b, *more))


def spread(code: Value, this: Value, arguments: More) -> Value:
    """`code(this, *arguments)`"""
    if len(arguments) > MOST_PLAIN_ARGUMENTS:
        return counted(code)(this, *arguments)
    return _plain_call(len(arguments))(code, this, arguments)


@cache
def _plain_call(count: int) -> Value:
    items = "".join(f", arguments[{index}]" for index in range(count))
    return eval(f"lambda code, this, arguments: code(this{items})")
