"""Puts Python's errors about a script's values into Killa's words.

Generated code uses Python's operators unguarded, so `null.x` raises AttributeError. Whoever
catches an error translates it, and code that does not fail pays nothing.
"""

from __future__ import annotations

import sys

from killa.runtime.errors import KillaError, LimitError
from killa.runtime.kia.metamethods import comparison_message
from killa.runtime.kia.stack import in_own_words, misuse_message, starts_loop
from killa.runtime.kia.strings import canonical
from killa.runtime.kia.values import MISSING, Value, type_name
from killa.runtime.positions import is_script, position

TYPE_CHECKING = False
if TYPE_CHECKING:
    from types import TracebackType

    from killa.runtime.kia.culprits import Scene

# Python's messages give only the name of a class.
_KINDS = {
    "NoneType": "null",
    "bool": "boolean",
    "int": "number",
    "float": "number",
    "str": "string",
    "Numeral": "string",
    "Raw": "string",
    "function": "function",
    "builtin_function_or_method": "function",
    "method": "function",
    "method-wrapper": "function",
}
_NUMERIC = ("int", "float", "Numeral", "IndexableNumeral")

_HELPERS_ACTIONS = {
    **dict.fromkeys(("mul", "imul", "div", "idiv", "mod", "imod", "power"), "arithmetic"),
    **dict.fromkeys(("bit_and", "bit_or", "bit_xor", "bit_not"), "arithmetic"),
    **dict.fromkeys(("shift_left", "shift_right"), "arithmetic"),
    **dict.fromkeys(("length", "length1"), "get length of"),
    **dict.fromkeys(("concat", "append"), "concatenate"),
    "index": "index",
}

_NOT_INDEXABLE = (
    " object has no attribute ",
    " object attribute ",
    " objects is not writable",
    " object is not subscriptable",
    " object does not support item assignment",
)


def translate(error: Exception) -> Exception:
    """A KillaError for a script's own fault; any other error as it is."""
    if type(error) is KillaError or (entry := _last_script_entry(error)) is None:
        return error
    if entry.tb_frame.f_globals["__killa__"].wording:  # Another language's script.
        from killa.runtime.faults import located

        return located(error)
    if type(error) not in (TypeError, AttributeError, IndexError, RecursionError):
        return error
    if type(error) is RecursionError:
        message: str | None = "stack overflow"
    else:
        message = _reworded(str(error), entry) if entry.tb_next is None else None
        if message is None and (classes := _classes_support()):
            message = classes.reworded(error, entry)
    if message is None:
        return error
    translated = KillaError(canonical(_prefix(entry) + in_own_words(message, entry.tb_frame)))
    # Raising it inside the `except` must not show Python's wording as well.
    translated.__suppress_context__ = True
    return translated.with_traceback(error.__traceback__)


def _classes_support() -> Value:
    """The module that words faults about classes, if any script has made one."""
    if "killa.runtime.kia.objects" not in sys.modules:
        return None
    from killa.runtime.kia import object_faults

    return object_faults


def error_value(error: Exception) -> Value:
    """What `pcall` gives for an error. A LimitError goes on, as no script may catch it."""
    if isinstance(error, LimitError):
        raise error
    error = translate(error)
    return error.value if isinstance(error, KillaError) else host_message(error)


def host_message(error: BaseException) -> str:
    """`file:line: ValueError: message`, at the script line nearest to the raise."""
    entry = _last_script_entry(error)
    try:
        text = str(error)
    except Exception:
        text = ""
    prefix = _prefix(entry) if entry else _catcher_prefix(error)
    message = prefix + type(error).__name__ + (text and f": {text}")
    try:
        return canonical(message)
    except UnicodeEncodeError:  # A surrogate that stands for no byte.
        return message.encode(errors="backslashreplace").decode()


def _last_script_entry(error: BaseException) -> TracebackType | None:
    found, entry = None, error.__traceback__
    while entry is not None:
        if is_script(entry.tb_frame):
            found = entry
        entry = entry.tb_next
    return found


def _prefix(entry: TracebackType) -> str:
    return "{}:{}: ".format(*position(entry.tb_frame, entry.tb_lasti))


def _catcher_prefix(error: BaseException) -> str:
    """In `pcall(host_function)`, the only script is outside the traceback."""
    frame = error.__traceback__.tb_frame if error.__traceback__ else None
    while frame is not None and not is_script(frame):
        frame = frame.f_back
    return "{}:{}: ".format(*position(frame)) if frame else ""


def _reworded(text: str, entry: TracebackType) -> str | None:
    if text == "'NoneType' object is not iterable" and starts_loop(entry.tb_frame, entry.tb_lasti):
        return misuse_message("call", "null", None)  # As `each` says.
    from killa.runtime.kia.culprits import Scene

    scene = Scene(entry.tb_frame, entry.tb_lasti)
    if reword := _REWORDERS.get(scene.site.action):
        return reword(text, scene)
    # For an instruction that is new to us, Python's words alone must tell what went wrong.
    return next(filter(None, (reword(text, scene) for reword in _REWORDERS.values())), None)


def _kind(class_name: str) -> str | None:
    """Killa's name for a class's values, or None for a host's class."""
    if class_name in _KINDS:
        return _KINDS[class_name]
    for name, module in list(sys.modules.items()):
        if name.startswith(("killa.runtime.", "killa.stdlib.")):
            kind: str | None = getattr(vars(module).get(class_name), "__killa_type__", None)
            if kind:
                return kind
    classes = _classes_support()
    return "object" if classes and classes.is_script_class(class_name) else None


def _index(text: str, scene: Scene) -> str | None:
    kind = "string" if text.startswith(("string indices ", "string index ")) else None
    for phrase in _NOT_INDEXABLE:
        before, found, _ = text.partition("'" + phrase)
        if found:
            kind = _kind(before.rpartition("'")[2])
            break
    if kind in (None, "table", "userdata", "object"):
        return None
    if kind == "string":
        use = scene.user_of_field()
        if message := use and _misused_null(*use):
            return message
    return misuse_message("index", str(kind), scene.indexed_name())


def _misused_null(scene: Scene, number: int) -> str | None:
    """A string's absent field is null. Python stops at the read, and Killa where it is used."""
    action = scene.site.action
    if action == "call" and number == 0:
        return misuse_message("call", "null", scene.callee_name())
    if action == "call":
        helper = scene.helper() or ""
        if helper in ("apply", "results") and number == 1:
            return misuse_message("call", "null", scene.callee_name())
        if helper == "upto":
            return f"'for' {('initial value', 'limit', 'step')[number - 1]} must be a number"
        if number == 1 and (library := scene.library_called()):
            # The compiler leaves a read unguarded only where these two kinds are needed.
            name = (scene.callee_name() or "'?'").split()[-1]
            expected = "number" if library == "math" else "table"
            return f"bad argument #1 to {name} ({expected} expected, got null)"
        action, number = _HELPERS_ACTIONS.get(helper, ""), number - 1
    if action == "compare":
        other = scene.value(scene.site.operand(1 - number))
        kinds = ["null", "number" if other is MISSING else type_name(other)]
        return comparison_message(*kinds[:: -1 if number else 1])
    if action == "index" and number:  # A key.
        return None
    verb = "perform arithmetic on" if action == "arithmetic" else action
    return misuse_message(verb, "null", scene.operand_name(number)) if verb else None


def _call(text: str, scene: Scene) -> str | None:
    class_name, found, _ = text[1:].partition("' object is not callable")
    kind = _kind(class_name) if found else None
    callee = scene.value(scene.site.operand(0))
    # A host's C function leaves no frame, and may say the same of one of its arguments.
    if kind is None or (callee is not MISSING and callable(callee)):
        return None
    return misuse_message("call", kind, scene.callee_name())


def _arithmetic(text: str, scene: Scene) -> str | None:
    if text.startswith(("unsupported operand type", "bad operand type for unary")):
        classes = text.split("'")[1::2]
    elif text.startswith("can only concatenate str "):
        classes = ["str", text.split('"')[1]]
    elif text.startswith("can't multiply sequence by"):
        return _repetition(text.split("'")[-2], scene)
    else:
        return None
    kinds = [_kind(name) for name in classes]
    if None not in kinds:
        for number, name in enumerate(classes):
            if name not in _NUMERIC:
                kind = "null" if scene.is_read_from_string(number) else str(kinds[number])
                return _bad_operand(kind, scene.operand_name(number))
    return None


def _repetition(factor_class: str, scene: Scene) -> str | None:
    """`"text" * 2.5`. Python says neither what the sequence is nor on which side it stands."""
    values = [scene.value(operand) for operand in map(scene.site.operand, (0, 1))]
    kinds = [None if value is MISSING else type_name(value) for value in values]
    if _kind(factor_class) != "number" or "userdata" in kinds:
        return None
    sides = [side for side in (0, 1) if kinds[side] == "string" or kinds[1 - side] == "number"]
    return _bad_operand("string", scene.operand_name(sides[0]) if sides else None)


def _bad_operand(kind: str, name: str | None) -> str:
    return misuse_message("perform arithmetic on", kind, name)


def _compare(text: str, scene: Scene) -> str | None:
    if " not supported between instances of " not in text:
        return None
    operator, *classes = text.split("'")[1::2]
    # Killa reads `a > b` as `b < a`.
    left, right = map(_kind, classes[::-1] if operator.startswith(">") else classes)
    return comparison_message(left, right) if left and right else None


_REWORDERS = {"index": _index, "call": _call, "arithmetic": _arithmetic, "compare": _compare}
