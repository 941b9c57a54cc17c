"""Checks the members of a resolved script's classes, and the uses of them that it can see."""

from killa.runtime.errors import KillaSyntaxError
from killa.runtime.kia.operator_names import PYTHON_NAMES, initialised_field
from killa.transpiler.checks.suggestions import closest
from killa.transpiler.codes import Code
from killa.transpiler.kia import annotations, tree
from killa.transpiler.kia.analysis import lineage
from killa.transpiler.kia.analysis.imports import link_imports
from killa.transpiler.kia.analysis.survey import field_name
from killa.transpiler.source import Source, Span
from killa.transpiler.switches import Switches
from killa.transpiler.walking import walk

Parents = dict[tree.Node, tree.Node]


def check_members(
    script: tree.Script, source: Source, switches: Switches
) -> list[KillaSyntaxError]:
    """Gives the errors in the order of the text."""
    if not script.has_classes_or_imports:
        return []
    link_imports(script, source, switches)
    parents = dict(walk(script.main, tree.Node))
    checker = _Checker(parents, source)
    for node in parents:
        if isinstance(node, tree.Class):
            checker.check_class(node)
        elif isinstance(node, tree.Interface):
            checker.check_names(node)
            checker.check_interfaces(node.bases)
        elif isinstance(node, tree.Index) and node.is_dotted:
            checker.check_use(node, node.table, field_name(node) or "", node.key.span)
        elif isinstance(node, tree.MethodCall):
            checker.check_use(node, node.receiver, node.name, node.name_span)
        elif isinstance(node, tree.Call) and node.is_new:
            checker.check_new(node)
    return sorted(checker.errors, key=lambda error: (error.lineno or 0, error.offset or 0))


class _Checker:
    def __init__(self, parents: Parents, source: Source) -> None:
        self.parents, self.source = parents, source
        self.errors: list[KillaSyntaxError] = []
        # The class of each variable that is known to hold an instance.
        self.instances: dict[tree.Variable, tree.Class] = {}
        for node in parents:
            if isinstance(node, tree.Declare):
                for name, value in zip(node.names, node.values, strict=False):
                    made = _made_by(value)
                    if made and not name.variable.reassigned and not name.annotation:
                        self.instances[name.variable] = made
            elif isinstance(node, tree.Name):
                match node.annotation:
                    case annotations.NamedType(
                        variable=tree.Variable(declaration=tree.Class() as named), fields=[]
                    ):
                        self.instances[node.variable] = named

    def refuse(self, message: str, span: Span, code: Code = Code.INVALID_DECLARATION) -> None:
        self.errors.append(self.source.error(message, span, code))

    # Declarations

    def check_class(self, node: tree.Class) -> None:
        self.check_names(node)
        self.check_interfaces(node.interfaces)
        if node.base and isinstance(base := lineage.definition_of(node.base), tree.Interface):
            self.refuse(f"{base.name.name} is an interface; write 'implements'", node.base.span)
            return
        for member in node.members:
            if not member.is_constructor and not initialised_field(member.name):
                self.check_inherited(node, member)
        for interface in lineage.interfaces_of(node.interfaces):
            for wanted in interface.members:
                self.check_supplied(node, interface, wanted)

    def check_names(self, node: lineage.Definition) -> None:
        lines: dict[str, int] = {}
        for member in node.members:
            name, place = member.name, member.key.span
            is_method = isinstance(member, tree.Method)
            if (name := PYTHON_NAMES.get(name, name)) in lines:
                message = f"'{member.name}' is already declared on line {lines[name]}"
                self.refuse(message, place, Code.REDECLARED_NAME)
            elif name in ("__init__", "__new__") or (name == "constructor" and is_method):
                self.refuse("write 'function new(...) { ... }' for a constructor", place)
            elif name == "new" and (member.is_static or not is_method):
                self.refuse("'new' names the constructor, which is a method and not static", place)
            elif name[:2] == "__" == name[-2:] and (member.is_static or not is_method):
                self.refuse(f"'{member.name}' can only name a method that is not static", place)
            lines[name] = place.line

    def check_interfaces(self, named: list[tree.Expression]) -> None:
        for node in named:
            if isinstance(found := lineage.definition_of(node), tree.Class):
                self.refuse(f"{found.name.name} is a class, not an interface", node.span)

    def check_inherited(self, node: tree.Class, member: tree.Member) -> None:
        name, place, bases = member.name, member.key.span, lineage.ancestry(node)[1:]
        found = lineage.find_member(bases, name)
        if found is None:
            if member.is_override and lineage.is_all_known(node):
                similar = closest(name, (each.name for each, _ in lineage.members_of(bases)))
                advice = f"; did you mean '{similar}'?" if similar else ""
                message = f"'{name}' is marked 'override', but no base has such a method{advice}"
                self.refuse(message, place)
                self.errors[-1].suggesting(name, similar)
            return
        inherited, owner = found[0], found[1].name.name
        if member.is_static != inherited.is_static:
            self.refuse(
                f"'{name}' is {'' if inherited.is_static else 'not '}static in {owner}", place
            )
        elif isinstance(member, tree.Field) or isinstance(inherited, tree.Field):
            self.refuse(f"'{name}' is already declared in {owner}", place, Code.REDECLARED_NAME)
        elif inherited.visibility == "private":
            self.refuse(f"'{name}' is private to {owner}, so it cannot be replaced", place)
        elif not member.is_override and not member.is_static:
            self.refuse(f"'{name}' replaces a method of {owner}; mark it 'override'", place)

    def check_supplied(self, node: tree.Class, face: tree.Interface, wanted: tree.Member) -> None:
        found = lineage.find_member(lineage.ancestry(node), wanted.name)
        what = f"{'method' if isinstance(wanted, tree.Method) else 'field'} '{wanted.name}'"
        whose = f"{node.name.name} implements {face.name.name}"
        if found is None:
            if lineage.is_all_known(node):
                self.refuse(f"{whose}, but lacks its {what}", node.name.span, Code.MISSING_PART)
        elif found[0].is_static or found[0].visibility != "public":
            self.refuse(f"{whose}, so its {what} must be public and not static", node.name.span)

    # Uses

    def check_new(self, node: tree.Call) -> None:
        made = lineage.definition_of(node.function)
        if isinstance(made, tree.Interface):
            message = f"{made.name.name} is an interface, so it has no instances of its own"
            self.refuse(message, node.span, Code.TYPE_MISMATCH)
        elif made and (constructor := made.constructor):
            self.check_visible(node, constructor, made, node.span)

    def check_use(self, node: tree.Node, owner: tree.Expression, name: str, place: Span) -> None:
        classes = self.classes_of(owner)
        if not classes:
            return
        is_own = isinstance(owner, tree.Super) or _class_of_this(owner) is not None
        found = lineage.find_member(classes, name)
        if found is None:
            is_open = lineage.find_member(classes, "__index") or classes[-1].base
            if is_own and not is_open and name[-2:] != "__":
                self.refuse_unknown(classes, name, place)
            return
        member, holder = found
        self.check_visible(node, member, holder, place)
        if isinstance(owner, tree.Super) and isinstance(member, tree.Field):
            self.refuse(f"'{name}' is a field; write 'this.{name}'", place, Code.UNKNOWN_MEMBER)
        if not self.is_assigned(node):
            return
        if isinstance(member, tree.Method):
            self.refuse(f"cannot assign to '{name}', a method", place, Code.INVALID_TARGET)
        elif isinstance(member, tree.Field) and member.is_const:
            if member.is_static or not is_own or holder.constructor not in self.around(node):
                self.refuse(f"cannot assign to '{name}', a constant", place, Code.INVALID_TARGET)
        elif member.is_static and not lineage.definition_of(owner):
            message = f"'{name}' is static; write '{holder.name.name}.{name}'"
            self.refuse(message, place, Code.INVALID_TARGET)

    def classes_of(self, owner: tree.Expression) -> list[tree.Class]:
        """Where the members of an instance or a class are looked for, if that is known."""
        if isinstance(owner, tree.Super):
            inside = next((n for n in self.around(owner) if isinstance(n, tree.Class)), None)
            return lineage.ancestry(inside)[1:] if inside else []
        known = _class_of_this(owner) or _made_by(owner) or lineage.definition_of(owner)
        if known is None and isinstance(owner, tree.Name):
            known = self.instances.get(owner.variable)
        return lineage.ancestry(known) if isinstance(known, tree.Class) else []

    def refuse_unknown(self, classes: list[tree.Class], name: str, place: Span) -> None:
        similar = closest(name, (member.name for member, _ in lineage.members_of(classes)))
        advice = f"did you mean '{similar}'?" if similar else f"declare it, as in 'var {name}'"
        message = f"{classes[0].name.name} has no member '{name}'; {advice}"
        self.refuse(message, place, Code.UNKNOWN_MEMBER)
        self.errors[-1].suggesting(name, similar)

    def check_visible(
        self, use: tree.Node, member: tree.Member, holder: tree.Class, place: Span
    ) -> None:
        if member.visibility == "public":
            return
        inside = [node for node in self.around(use) if isinstance(node, tree.Class)]
        if member.visibility == "protected":
            # A base may call the subclass's version of a method that it declares itself.
            bases = lineage.ancestry(holder)
            holders = [base for base in bases if lineage.find_member([base], member.name)]
            if any(
                base in lineage.ancestry(node) for node in inside for base in [holder, *holders]
            ):
                return
        if holder not in inside:
            message = f"'{member.name}' is {member.visibility} in {holder.name.name}"
            self.refuse(message, place, Code.UNKNOWN_MEMBER)

    def around(self, node: tree.Node) -> list[tree.Node]:
        """The nodes that hold it, innermost first."""
        holders = []
        while node in self.parents:
            node = self.parents[node]
            holders.append(node)
        return holders

    def is_assigned(self, node: tree.Node) -> bool:
        parent = self.parents[node]
        if isinstance(parent, tree.CompoundAssign):
            return parent.target is node
        return isinstance(parent, tree.Assign) and node in parent.targets


def _class_of_this(node: tree.Expression) -> tree.Class | None:
    return node.variable.this_of if isinstance(node, tree.Name) else None


def _made_by(node: tree.Expression) -> tree.Class | None:
    node = node.inner if isinstance(node, tree.Truncated) else node
    if isinstance(node, tree.Call) and node.is_new:
        made = lineage.definition_of(node.function)
        return made if isinstance(made, tree.Class) else None
    return None
