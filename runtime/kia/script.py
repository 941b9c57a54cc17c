"""The `script` object through which one generated module reaches its environment."""

from __future__ import annotations

from opcode import opmap
from types import CodeType

from killa.runtime.bytecode import all_codes
from killa.runtime.errors import KillaError
from killa.runtime.kia.calls import invoke
from killa.runtime.kia.constructors import declare_fields, new_table
from killa.runtime.kia.environment import Environment
from killa.runtime.kia.layouts import declare_assigned
from killa.runtime.kia.metatables import unshared
from killa.runtime.kia.records import record_maker
from killa.runtime.kia.stack import fault
from killa.runtime.kia.table import is_dunder
from killa.runtime.kia.values import NOTHING, Results, Value, first
from killa.runtime.loaded import LoadedScript

_STORE_ATTR = opmap["STORE_ATTR"]
_EXTENDED_ARG = opmap["EXTENDED_ARG"]


class Script(LoadedScript):
    """Whoever runs generated code may put one in its namespace first, as `__killa__`."""

    def __init__(
        self,
        environment: Environment,
        namespace: dict[str, Value],
        arguments: tuple[Value, ...] = (),
    ) -> None:
        self.environment = environment
        self.globals: Value = environment.globals
        self.arguments = arguments
        # The globals that the script assigns, what it returned, and the names that it exports.
        self.public: tuple[str, ...] = ()
        self.result: Value = NOTHING
        self.exported: tuple[str, ...] = ()
        # Its public functions, which its module keeps even if another script takes their names.
        self.functions: dict[str, Value] = {}
        # The library names that it keeps as Python globals.
        self.linked: tuple[str, ...] = ()
        # For a chunk: the name that `load` was given, and the text.
        self.chunk_name: str | None = None
        self.text: str | None = None
        # Its newest version, once it has been reloaded.
        self.replacement: Script | None = None
        super().__init__(namespace, is_file=namespace.get("__name__") != "chunk")
        if self.path:
            environment.files[self.path] = self

    def is_current(self) -> bool:
        return self.environment.files.get(self.path or "") is self

    def link(self, *names: str) -> Value:
        self.linked = names
        values = self.environment.linker.link(self.namespace, names)
        return values[0] if len(names) == 1 else values

    def record(self, *fields: str) -> Value:
        def set_metatable(table: Value, metatable: Value) -> Value:
            function = self.globals["setmetatable"]
            if function is self.environment.linker.originals["setmetatable"] is not None:
                return function(table, metatable)
            return first(invoke(function, table, unshared(metatable)))

        return record_maker(fields, self.environment.base, set_metatable)

    def require(self, module: str, *members: str) -> Value:
        """The script's `import` of another."""
        from killa.runtime.kia.importing import imported

        return imported(self.environment, module, members)

    def use_python(self) -> None:
        """Comes before the script's `import` of a Python module."""
        if not self.environment.reaches_python:
            raise fault("cannot import from Python: this state does not have the 'python' library")

    def export(self, /, **values: Value) -> Value:
        """Ends a script that has `export`. Its table remembers the names of nulls too."""
        self.result, self.exported = new_table(self.environment.base, **values), tuple(values)
        self.result.__dict__.update(values)
        return self.result

    def finish(self, *values: Value) -> None:
        """The script's own `return`. The last value may be several results."""
        if values and type(values[-1]) is Results:
            values = values[:-1] + values[-1]
        self.result = values[0] if len(values) == 1 else Results(values)


def declare_names(module_code: CodeType) -> None:
    """Readies tables for the field names that a script's code reads and assigns."""
    used: set[str] = set()
    assigned: set[str] = set()
    for code in all_codes(module_code):
        used.update(code.co_names)
        assigned.update(_assigned_attributes(code))
    declare_fields({name for name in used if not is_dunder(name)})
    declare_assigned(assigned)


def _assigned_attributes(code: CodeType) -> list[str]:
    opcodes, operands = code.co_code[::2], code.co_code[1::2]
    names = []
    position = opcodes.find(_STORE_ATTR)
    while position >= 0:
        start = position
        while opcodes[start - 1] == _EXTENDED_ARG:
            start -= 1
        names.append(code.co_names[int.from_bytes(operands[start : position + 1], "big")])
        position = opcodes.find(_STORE_ATTR, position + 1)
    return names


def _describe_thrown(value: Value) -> str:
    from killa.runtime.kia.tracebacks import describe

    return describe(value)


KillaError.describe_value = staticmethod(_describe_thrown)
