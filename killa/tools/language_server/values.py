"""Guesses which tables, functions and classes an expression may stand for, without running it.

The type checker knows only what is annotated. This follows values through variables, fields,
calls, `require` and metatables, in no order, and its answers are for the editor alone.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple, TypeVar

from killa.tools.language_server import library
from killa.tools.language_server.modules import AnyCall, Module, key_of, short_name
from killa.tools.language_server.places import EVERYWHERE, end_of
from killa.tools.language_server.project import Project
from killa.transpiler.kia import annotations, tree
from killa.transpiler.source import Source

T = TypeVar("T")


class Instance(NamedTuple):
    of: tree.Class | tree.Interface


# Where a value comes from: the literal, class or annotation that makes it; the variable that holds
# it; the script that exports it; or its dotted path from the globals, whose own path is "".
Origin = tree.Node | tree.Variable | tree.Script | Instance | str
Origins = frozenset[Origin]
# What brings a name into being: a node, or the name of one of the library's signatures.
Definition = tree.Node | str

GLOBALS: Origins = frozenset({""})
_NOTHING: Origins = frozenset()
_RECEIVERS = ("this", "self")
_CONSTRUCTORS = ("new", "init", "initialize")
_MOST_ROUNDS, _MOST_DEPTH, _LONGEST_PATH = 6, 60, 3


class Values:
    """For one request. It looks at one module, and at those that its values lead to."""

    def __init__(self, project: Project, module: Module, trusts_types: bool = True) -> None:
        self._project, self._module = project, module
        # If so, a variable with an annotation is only what that says.
        self._trusts_types = trusts_types
        self.modules: list[Module] = []
        self._homes: dict[tree.Node, Module] = {}
        self._globals: Mapping[str, Sequence[Definition]] = library.members("")
        self._neighbours: dict[Source, set[str]] | None = None
        self._known: dict[object, Origins] = {}
        # What each table inherits from through its metatable, and the instances of each.
        self._prototypes: dict[Origin, Origins] = defaultdict(frozenset)
        self._made_from: dict[Origin, Origins] = defaultdict(frozenset)
        self._visited: set[object] = set()
        self._depth, self._has_grown = 0, False
        self._add(module)

    def include(self, source: Source) -> Module:
        for module in self.modules:
            if module.source.filename == source.filename:
                return module
        return self._add(self._project.module(source))

    def lean_on(self, earlier: Module) -> None:
        """For a module that is a part of a file. The variables of the rest pass for globals."""
        self._add(earlier)
        names = earlier.visible_at(end_of(EVERYWHERE)).items()
        self._globals = {**self._globals, **{name: [node] for name, node in names}}

    def _add(self, module: Module) -> Module:
        self.modules.append(module)
        self._homes.update(dict.fromkeys([module.script.main, *module.parents], module))
        self._has_grown = True
        return module

    def home_of(self, node: tree.Node) -> Module:
        return self._homes.get(node, self._module)

    def settled(self, question: Callable[[], T]) -> T:
        """Values depend on each other in circles, so this asks until nothing more is learnt."""
        for _ in range(_MOST_ROUNDS):
            self._visited.clear()
            self._has_grown = False
            self._follow_metatables()
            answer = question()
            if not self._has_grown:
                break
        return answer

    def _remembered(self, key: T, find: Callable[[T], Iterable[Origin]]) -> Origins:
        if key not in self._visited and self._depth < _MOST_DEPTH:
            self._visited.add(key)
            self._depth += 1
            found = frozenset(find(key))
            self._depth -= 1
            if not found <= (known := self._known.get(key, _NOTHING)):
                self._known[key], self._has_grown = known | found, True
        return self._known.get(key, _NOTHING)

    def of(self, node: tree.Node | None) -> Origins:
        """Of an expression, or of the values that an annotation describes."""
        return _NOTHING if node is None else self._remembered(node, self._find)

    def _of_all(self, nodes: Iterable[tree.Node | None]) -> Origins:
        return _NOTHING.union(*map(self.of, nodes))

    def _find(self, node: tree.Node) -> Iterable[Origin]:
        match node:
            case tree.Name():
                return self._of_name(node)
            case tree.Index():
                return self.of_field(self.of(node.table), key_of(node))
            case tree.Call() | tree.MethodCall():
                return self._of_call(node)
            case tree.Constant(value=str()) | tree.Concat() | tree.Template():
                return ["string"]
            case tree.Logical():
                return self._of_all(node.operands)
            case tree.Ternary():
                return self._of_all([node.if_true, node.if_false])
            case tree.Truncated() | annotations.OptionalType():
                return self.of(node.inner)
            case tree.Super():
                owner = self.home_of(node).class_at(node.span[:2])
                return _instances(self.of(owner and owner.base))
            case annotations.NamedType():
                return self._of_named_type(node)
            case tree.Record() | tree.Array() | tree.Function() | tree.Annotation():
                return [node]
            case tree.Class() | tree.Interface():
                return [node]
        return ()

    def _of_named_type(self, node: annotations.NamedType) -> Iterable[Origin]:
        if node.variable is not None:
            found = self._of_variable(node.variable)
        elif built_in := library.of_type(node.name):
            return built_in
        else:
            found = frozenset(self.of_definitions(self._globals.get(node.name, ())))
        for key in node.fields:
            found = self.of_field(found, str(key.value))
        return _instances(found)

    # Variables

    def _of_name(self, node: tree.Name) -> Origins:
        home = self.home_of(node.variable.owner)
        if node.variable is home.script.globals:
            return GLOBALS
        if node.variable not in home.declarations:
            return self.of_field(GLOBALS, node.name)
        return self._of_variable(node.variable)

    def _of_variable(self, variable: tree.Variable) -> Origins:
        return self._remembered(variable, self._find_variable)

    def _find_variable(self, variable: tree.Variable) -> Iterator[Origin]:
        home = self.home_of(variable.owner)
        names = home.declarations.get(variable, [])
        declared = self._of_all(name.annotation for name in names)
        yield from declared
        if declared and self._trusts_types:
            return
        yield variable
        targets = [*names, *home.assigned_names.get(variable, ())]
        yield from self._of_all(map(home.given.get, targets))
        for name in names:
            match parent := home.parents[name]:
                case tree.Function():
                    yield from self._of_parameter(parent, name)
                case tree.GenericFor(values=[walked, *_]) if name is parent.names[-1]:
                    if isinstance(walked, tree.Call) and short_name(walked) in ("pairs", "ipairs"):
                        walked = (*walked.arguments, walked)[0]
                    yield from self.of_field(self.of(walked), None)
                case tree.Import():
                    yield from self.of_module(parent.module)
                case tree.ImportedName():
                    yield from self.of_definitions(self.imported(parent))

    def _of_parameter(self, function: tree.Function, name: tree.Name) -> Iterator[Origin]:
        home, position = self.home_of(function), function.parameters.index(name)
        holder = self.holder_of(function)
        if position == 0 and name.name in _RECEIVERS and holder is not None:
            if isinstance(holder, tree.Method):
                yield from _instances([home.parents[holder]])
                return
            if isinstance(holder, tree.Index | tree.Entry):
                owners = self.of(getattr(holder, "table", home.parents[holder]))
                yield from owners.union(*(self._made_from.get(each, ()) for each in owners))
                return
        called: tree.Node | None = holder
        if isinstance(holder, tree.Method) and holder.name == "new":
            called = getattr(home.parents[holder], "name", None)
        for call in self._calls(short_name(called) if called else None):
            if function in self.callees(call):
                shift = self.hidden_parameters(function, call)
                yield from self._of_all(call.arguments[position - shift :][:1])

    def holder_of(self, function: tree.Function) -> tree.Node | None:
        """The name, field, entry or method that a function is written for."""
        parent = self.home_of(function).parents.get(function)
        match parent:
            case tree.DeclareFunction():
                return parent.name
            case tree.Declare(names=targets) | tree.Assign(targets=targets):
                return dict(zip(parent.values, targets, strict=False)).get(function)
        return parent if isinstance(parent, tree.Entry | tree.Method) else None

    def hidden_parameters(self, function: tree.Function, call: AnyCall) -> int:
        """1 if the call fills the first parameter by itself."""
        holder = self.holder_of(function)
        if isinstance(holder, tree.Method):
            return not holder.is_static
        return isinstance(call, tree.MethodCall)

    # Calls and modules

    def _calls(self, name: str | None) -> list[AnyCall]:
        return [call for each in self.modules for call in each.calls.get(name, ())] if name else []

    def _called(self, call: AnyCall) -> Origins:
        if isinstance(call, tree.MethodCall):
            return self.of_field(self.of(call.receiver), call.name)
        return self.of(call.function)

    def callees(self, call: AnyCall) -> Origins:
        """For a class, its constructor."""
        called = self._called(call)
        made = _instances(called)
        if isinstance(call, tree.Call) and isinstance(call.function, tree.Super):
            made = called
        return called | self.of_field(made, "new")

    def _of_call(self, call: AnyCall) -> Iterator[Origin]:
        called, arguments = self._called(call), call.arguments
        if "require" in called and arguments:
            yield from self.of_module(arguments[0])
        elif called & {"setmetatable", "assert"}:
            yield from self._of_all(arguments[:1])
        yield from _instances(called)
        for each in called:
            if isinstance(each, str):
                yield from library.of_result(each)
            elif isinstance(each, tree.Function | annotations.FunctionType) and each.result:
                yield from self.of(getattr(each.result, "items", [each.result])[0])
            elif isinstance(each, tree.Function):
                yield from self._of_all(self.home_of(each).returns.get(each, ()))
        # Libraries of classes make an instance by `Bat(...)` or `Bat:new(...)`, in unseen code.
        maker = call.function if isinstance(call, tree.Call) else call.receiver
        is_making = isinstance(call, tree.Call) or call.name == "new"
        if is_making and (short_name(maker) or "")[:1].isupper() and not _instances(called):
            yield from (each for each in self.of(maker) if self._has_constructor(each))

    def _has_constructor(self, origin: Origin) -> bool:
        return any(self.definitions(frozenset({origin}), name) for name in _CONSTRUCTORS)

    def required(self, name: tree.Node) -> Module | None:
        if not (isinstance(name, tree.Constant) and isinstance(name.value, str)):
            return None
        source = self._project.required(self.home_of(name).source, name.value)
        return self.include(source) if source else None

    def of_module(self, name: tree.Node) -> Origins:
        module = self.required(name)
        if module is None:
            return _NOTHING
        return self._of_all(module.returns.get(module.script.main, ())) | {module.script}

    def imported(self, node: tree.ImportedName) -> list[Definition]:
        statement = self.home_of(node).parents[node]
        assert isinstance(statement, tree.Import)
        return self.definitions(self.of_module(statement.module), str(node.key.value))

    # Fields

    def of_field(self, owners: Origins, name: str | None) -> Origins:
        """With no name, of their items."""
        return self._remembered((owners, name), self._find_field) if owners else _NOTHING

    def _find_field(self, field: tuple[Origins, str | None]) -> Iterator[Origin]:
        owners, name = field
        if name is None:
            yield from self._of_items(owners)
            return
        yield from self.of_definitions(self.definitions(owners, name))
        for owner in owners:
            if isinstance(owner, str) and owner.count(".") < _LONGEST_PATH - 1:
                yield "" if name == "_G" else library.path_of(owner, name)

    def _of_items(self, owners: Origins) -> Iterator[Origin]:
        for owner in owners:
            match owner:
                case tree.Array(items=items):
                    yield from self._of_all(items)
                case annotations.ArrayType(item=item) | annotations.MapType(value=item):
                    yield from self.of(item)
        yield from self.of_definitions(self._assignments(owners, None))
        for call in self._calls("insert"):
            if call.arguments[1:] and owners & self.of(call.arguments[0]):
                yield from self.of(call.arguments[-1])

    def of_definitions(self, definitions: Iterable[Definition]) -> Iterator[Origin]:
        for each in definitions:
            match each:
                case str():
                    yield from (each, *library.of_value(each))
                case tree.Index():
                    yield from self.of(self.home_of(each).given.get(each))
                case tree.Field(annotation=None) | tree.Entry():
                    yield from self.of(each.value)
                case tree.Field() | annotations.Slot():
                    yield from self.of(each.annotation)
                case tree.Method():
                    yield each.function
                case _:
                    yield from self.of(each)

    def definitions(self, owners: Origins, name: str, inherited: bool = False) -> list[Definition]:
        """Those of the nearest owners that have any. With `inherited`, those that they hide too."""
        if "" in owners and name not in self._globals:
            self._include_definers(name)
        found: list[Definition] = []
        for layer in self._layers(owners, follows_metatables=name != "__index"):
            found += (each for owner in layer for each in self._written_in(owner).get(name, ()))
            found += self._assignments(layer, name)
            if found and not inherited:
                break
        return found

    def members(self, owners: Origins) -> dict[str, list[Definition]]:
        found: dict[str, list[Definition]] = {}
        for layer in reversed(list(self._layers(owners))):
            own: dict[str, list[Definition]] = {}
            for owner in layer:
                for name, definitions in self._written_in(owner).items():
                    own.setdefault(name, []).extend(definitions)
            for name in {name for each in self.modules for name in each.assigned_fields if name}:
                if assignments := self._assignments(layer, name):
                    own.setdefault(name, []).extend(assignments)
            found |= own
        return found

    def _include_definers(self, name: str) -> None:
        if self._neighbours is None:
            self._neighbours = self._project.globals_around(self._module.source)
        for source, defined in self._neighbours.items():
            if name in defined:
                self.include(source)

    def _assignments(self, owners: Origins, name: str | None) -> list[Definition]:
        targets = [target for each in self.modules for target in each.assigned_fields.get(name, ())]
        return [target for target in targets if not owners.isdisjoint(self.of(target.table))]

    def _written_in(self, owner: Origin) -> Mapping[str, Sequence[Definition]]:
        """The members that a literal, a class, a type, a module or the library lists."""
        match owner:
            case str():
                return library.members(owner) if owner else self._globals
            case tree.Record():
                return {name: [entry] for entry in owner.entries if (name := key_of(entry))}
            case annotations.RecordType():
                return {str(slot.key.value): [slot] for slot in owner.fields if slot.key}
            case tree.Class(members=members) | Instance(of=tree.Node(members=members)):
                is_class = isinstance(owner, tree.Class)
                return {each.name: [each] for each in members if each.is_static == is_class}
            case tree.Script():
                return self.home_of(owner.main).exports
        return {}

    # Inheritance

    def _layers(self, owners: Origins, follows_metatables: bool = True) -> Iterator[Origins]:
        """The owners, then what they inherit from, and so on."""
        seen = _NOTHING
        while owners:
            yield owners
            seen |= owners
            above: set[Origin] = set()
            for owner in owners:
                if isinstance(owner, tree.Class):
                    above |= self.of(owner.base)
                elif isinstance(owner, Instance):
                    above |= _instances(self._of_all(_parents_of(owner.of)))
                if follows_metatables and owner in self._prototypes:
                    above |= self._prototypes[owner]
            owners = frozenset(above - seen)

    def _follow_metatables(self) -> None:
        for call in self._calls("setmetatable"):
            tables, metatables, *_ = *map(self.of, call.arguments), _NOTHING, _NOTHING
            prototypes, home = self.of_field(metatables, "__index"), self.home_of(call)
            for table in tables:
                self._prototypes[table] |= prototypes
            # At the top level it makes a subclass, and in a function an instance.
            if home.around(call, tree.Function) is not home.script.main:
                for prototype in prototypes:
                    self._made_from[prototype] |= tables


def _instances(classes: Iterable[Origin]) -> Origins:
    return frozenset(Instance(c) for c in classes if isinstance(c, tree.Class | tree.Interface))


def _parents_of(node: tree.Class | tree.Interface) -> list[tree.Expression | None]:
    return [node.base, *node.interfaces] if isinstance(node, tree.Class) else [*node.bases]
