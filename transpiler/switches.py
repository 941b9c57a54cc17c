"""What a user sets for every file that is compiled: `-D`, `--check-types` and where imports lie.

A script that is in the cache needs this too, so it imports nothing slow.
"""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Mapping

    Defines = Mapping[str, None | bool | int | float | str]


class Switches:
    """`defines` has each value as it would follow `-D NAME=`.

    `folders` are those that `require` searches, if a host has said which. `is_reload` asks for
    code that can also give new fields to the instances of a script's earlier version.
    """

    def __init__(
        self,
        defines: Mapping[str, str] | None = None,
        check_types: bool = False,
        folders: tuple[str, ...] | None = None,
        is_reload: bool = False,
    ) -> None:
        self.defines = dict(sorted((defines or {}).items()))
        self.check_types = bool(check_types)
        self.folders = folders
        self.is_reload = is_reload
        is_set = self.defines or check_types or folders is not None
        # Equal for switches that give the same code, and empty for none.
        self.key = ascii((self.defines, self.check_types, folders)) if is_set else ""
        self.key += " reload" if is_reload else ""

    def updated(
        self,
        defines: Defines | None,
        check_types: bool | None,
        folders: tuple[str, ...] | None = None,
    ) -> Switches:
        """With what a host has given in place of these. None keeps a setting."""
        spelled = self.defines if defines is None else _spelled(defines)
        return Switches(spelled, self.check_types if check_types is None else check_types, folders)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Switches) and self.key == other.key

    def __hash__(self) -> int:
        return hash(self.key)


NO_SWITCHES = Switches()


def read_define(word: str) -> tuple[str, str]:
    """The two sides of `NAME=VALUE`. A bare name is true."""
    name, has_value, value = word.partition("=")
    return _checked_name(name), value if has_value else "true"


def _spelled(defines: Defines) -> dict[str, str]:
    """A host's values as Killa's literals. A str is a string, whatever it looks like."""
    if not hasattr(defines, "items"):
        raise TypeError("defines must map names to values, as in {'DEBUG': True}")
    return {_checked_name(name): _literal(name, value) for name, value in defines.items()}


def _checked_name(name: object) -> str:
    if not (isinstance(name, str) and name.isascii() and name.isidentifier()):
        raise ValueError(f"expected the name of a constant, not {name!r}")
    return name


def _literal(name: str, value: object) -> str:
    if value is None or isinstance(value, bool):
        return "null" if value is None else str(value).lower()
    if isinstance(value, str):
        data = value.encode("utf-8", "surrogateescape")
        return '"' + "".join(f"\\{byte:03}" for byte in data) + '"'
    if isinstance(value, int):
        return str(int(value))
    if isinstance(value, float) and value == value:
        return repr(float(value)).replace("inf", "1e999")
    raise TypeError(f"define {name!r} must be None, a boolean, a number or a string: {value!r}")
