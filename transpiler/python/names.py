"""Python names for a script's variables and for what the compiler adds. The script's come first."""

import ast
import keyword
from collections.abc import Iterable

from killa.transpiler.python.building import Builder


def is_plain(name: str) -> bool:
    """Whether Python takes the name as it is, and gives it no meaning of its own."""
    return (
        name.isascii()
        and name.isidentifier()
        and not keyword.iskeyword(name)
        and not name[:2] == "__" == name[-2:]
    )


class Names:
    """The names of one generated module."""

    def __init__(self, script_names: Iterable[str], reserved: Iterable[str] = ()) -> None:
        self._reserved = set(reserved)
        self._taken = {*script_names, *self._reserved}
        self._next_number: dict[str, int] = {}
        self._respelled: dict[str, str] = {}
        self._shared: dict[str, str] = {}
        self._imports: dict[tuple[str, str], str] = {}

    def is_usable(self, name: str) -> bool:
        """A language with other rules for names overrides this."""
        return is_plain(name)

    def fresh(self, hint: str) -> str:
        """A name like `hint` that nothing else in the module has."""
        name = hint if self.is_usable(hint) else hint + "_"
        while name in self._taken:
            number = self._next_number[hint] = self._next_number.get(hint, 1) + 1
            name = f"{hint.removesuffix('_')}_{number}"
        self._taken.add(name)
        return name

    def shared(self, hint: str) -> str:
        """The same fresh name each time."""
        if hint not in self._shared:
            self._shared[hint] = self.fresh(hint)
        return self._shared[hint]

    def take(self, name: str) -> bool:
        """Keeps this very name for the caller, unless something in the module has it."""
        is_free = name not in self._taken
        self._taken.add(name)
        return is_free

    def spelling(self, script_name: str) -> str:
        """The script's own name, with an underscore added if Python or the module needs it."""
        if self.is_usable(script_name) and script_name not in self._reserved:
            return script_name
        if script_name not in self._respelled:
            self._respelled[script_name] = self.fresh(script_name + "_")
        return self._respelled[script_name]

    def imported(self, module: str, name: str, alias: str = "") -> str:
        """The module's name for an import or a builtin, which gives way to the script's names."""
        key = module, name
        if key not in self._imports:
            alias = alias or name
            self._imports[key] = self.fresh(alias + "_" if alias in self._taken else alias)
        return self._imports[key]

    def import_statements(self, py: Builder) -> list[ast.stmt]:
        by_module: dict[str, list[ast.alias]] = {}
        for (module, name), alias in sorted(self._imports.items()):
            if module != "builtins" or alias != name:
                entry = py.place(ast.alias(name, None if alias == name else alias))
                by_module.setdefault(module, []).append(entry)
        return [py.place(ast.ImportFrom(module, names, 0)) for module, names in by_module.items()]


class LocalNames:
    """The names of one function's variables. Python has no block scope, so two variables share
    a name only if their blocks are apart and no closure outlives either.
    """

    def __init__(self, names: Names, outer: Iterable[str]) -> None:
        self._names = names
        self._in_use = set(outer)
        self._ever_used: set[str] = set()
        self._unread: set[str] = set()
        self._blocks: list[list[str]] = [[]]
        # The names that blocks have freed, in order.
        self.freed: list[str] = []

    def declare(self, script_name: str, captured: bool) -> str:
        name = self._names.spelling(script_name)
        if name in self._in_use or (captured and name in self._ever_used):
            name = self._names.fresh(name)
        self._in_use.add(name)
        self._ever_used.add(name)
        if not captured:
            self._blocks[-1].append(name)
        return name

    def declare_unread(self, script_name: str) -> str:
        """Variables that nothing reads, such as the `_` of nested loops, can share a name."""
        name = self._names.spelling(script_name)
        if name not in self._unread:
            name = self.declare(script_name, captured=False)
            self._unread.add(name)
        return name

    def is_free(self, name: str) -> bool:
        return name not in self._in_use

    def open_block(self) -> None:
        self._blocks.append([])

    def close_block(self) -> list[str]:
        """Frees the block's names, and gives them."""
        names = self._blocks.pop()
        self._in_use.difference_update(names)
        self._unread.difference_update(names)
        self.freed += names
        return names
