"""Which of microScript's names Python can spell."""

import keyword
import unicodedata
from typing import TypeGuard

from killa.transpiler.python.names import Names

# A list is a Python list, so a dot would find these on it.
_TAKEN_ON_LISTS = frozenset(dir(list))


def is_identifier(name: str) -> bool:
    """Whether Python keeps the name as it is, even in a class statement."""
    return (
        name.isidentifier()
        and not name.startswith("__")
        and unicodedata.is_normalized("NFKC", name)
    )


def is_attribute(key: str | None) -> TypeGuard[str]:
    """Whether the field can be reached with Python's dot."""
    return (
        key is not None
        and is_identifier(key)
        and not (key.startswith("_") or keyword.iskeyword(key) or key in _TAKEN_ON_LISTS)
    )


class UnicodeNames(Names):
    """Keeps letters outside ASCII, which microScript allows in names."""

    def is_usable(self, name: str) -> bool:
        return is_identifier(name) and not keyword.iskeyword(name)

    def fresh(self, hint: str) -> str:
        if not is_identifier(hint):
            hint = hint.lstrip("_") if is_identifier(hint.lstrip("_")) else "name"
        return super().fresh("unused" if hint == "_" else hint)
