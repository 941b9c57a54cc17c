"""Which of a script's global names can be taken to mean the standard library."""

from killa.runtime.kia.library_facts import GLOBAL_FUNCTIONS, LIBRARIES, RESULTS, VARIADIC
from killa.transpiler.kia import tree
from killa.transpiler.kia.analysis.survey import Survey, field_name


class Library:
    """Trusts a name unless this file may replace it. Other files are the linker's concern."""

    def __init__(self, survey: Survey, is_linked: bool) -> None:
        self._survey = survey
        script_globals = survey.script.globals
        self.names = survey.globals_read & (GLOBAL_FUNCTIONS | LIBRARIES)
        self.names -= survey.globals_assigned.keys()
        # Older scripts, and Lua's, may get an `isinstance` of their own from another file.
        if not survey.script.has_classes_or_imports:
            self.names.discard("isinstance")
        may_assign_any_key = survey.assigns_computed_key or "rawset" in survey.globals_read
        if script_globals in survey.escaped or "_G" in survey.globals_read:
            self.names = set() if may_assign_any_key else self.names - survey.fields_assigned
        if may_assign_any_key:
            self.names -= survey.globals_escaped & LIBRARIES
        # `module` gives its caller a new `global`.
        if not is_linked or script_globals.reassigned or "module" in survey.globals_read:
            self.names = set()
        is_own_global = script_globals.reassigned or "love" in survey.globals_assigned
        self._is_game = is_linked and not is_own_global
        # After `var floor = math.floor`, a variable that is only ever called is that function.
        self._aliases: dict[tree.Variable, str] = {}
        self.aliased: set[tree.Expression] = set()
        for variable, values, position in survey.bindings:
            value = values[position] if position < len(values) else None
            is_only_called = not variable.reassigned and variable not in survey.escaped
            if is_only_called and isinstance(value, tree.Index) and (name := self.function(value)):
                self._aliases[variable] = name
                self.aliased.add(value)

    def function(self, node: tree.Expression) -> str | None:
        """The library function that an expression names, such as "print" or "math.floor"."""
        if isinstance(node, tree.Name):
            return self._aliases.get(node.variable)
        if not isinstance(node, tree.Index):
            return None
        name = self._survey.global_name(node)
        if name is not None:
            return name if name in self.names and name in GLOBAL_FUNCTIONS else None
        library, field = self.table(node.table), field_name(node)
        if library is None or field in self._survey.fields_assigned:
            return None
        name = f"{library}.{field}"
        return name if name in RESULTS or name in VARIADIC else None

    def is_love(self, node: tree.Expression) -> bool:
        """Whether it is the engine's table, which a script that does not define `love` is given."""
        return self._is_game and self._survey.global_name(node) == "love"

    def table(self, node: tree.Expression) -> str | None:
        name = self._survey.global_name(node)
        return name if name in self.names and name in LIBRARIES else None
