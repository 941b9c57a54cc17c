"""What one walk of a resolved script finds out, for inference and lowering."""

from collections import defaultdict

from killa.transpiler.microscript import tree
from killa.transpiler.walking import children

# The functions that a bare call always means, with the number of arguments that each takes.
MATHS = {
    **dict.fromkeys(("min", "max", "pow", "atan2", "atan2d"), 2),
    **dict.fromkeys(("round", "floor", "ceil", "abs", "sqrt", "log", "exp"), 1),
    **dict.fromkeys(("sin", "cos", "tan", "asin", "acos", "atan"), 1),
    **dict.fromkeys(("sind", "cosd", "tand", "asind", "acosd", "atand"), 1),
}

_ACTIONS = (tree.Call, tree.New, tree.Assign, tree.CompoundAssign, tree.Delete, tree.Sleep)


def bare_name(node: tree.Node) -> str:
    """The name of a field or global, or else ""."""
    is_bare = isinstance(node, tree.Name) and node.variable is None
    return node.name if is_bare and node.name not in tree.FIXED_NAMES else ""  # type: ignore[attr-defined]


def is_maths(node: tree.Node) -> bool:
    match node:
        case tree.Call(function=tree.Name(name=name)):
            return name in MATHS
    return False


def text_key(node: tree.Field) -> str | None:
    return node.key.value if isinstance(node.key, tree.String) else None


def _field_of_this(target: tree.Node) -> str:
    match target:
        case tree.Field(owner=tree.Name(name="this")):
            return text_key(target) or ""
    return bare_name(target)


def _global_name(target: tree.Node) -> str:
    """What a target at the top level sets."""
    match target:
        case tree.Field(owner=tree.Name(name="global")):
            return text_key(target) or ""
    return _field_of_this(target)


class Survey:
    def __init__(self, script: tree.Script) -> None:
        self.parents: dict[tree.Node, tree.Node] = {}
        # For each variable, in order of declaration, the nodes that give it a value.
        self.sources: dict[tree.Variable, list[tree.Node]] = {}
        # Each Name that is not a declaration, and each Function that copies the variable.
        self.uses: defaultdict[tree.Variable, list[tree.Node]] = defaultdict(list)
        # What each function does that could change a value, apart from the functions in it.
        self.actions: defaultdict[tree.Function, list[tree.Node]] = defaultdict(list)
        # The nodes that hold one of those, an assignment to a local, a `return`, or a jump out.
        self.acting: set[tree.Node] = set()
        self.assigning: set[tree.Node] = set()
        self.returning: set[tree.Node] = set()
        self.jumping: set[tree.Node] = set()
        # The names that are likely to be fields: those of literals, and those that methods assign.
        self.field_names: set[str] = set()
        # The fields and globals that each function reads by their bare names.
        self.bare_reads: defaultdict[tree.Function, list[tree.Name]] = defaultdict(list)
        self._main = script.main
        self._visit(script.main, script.main)

    def is_game(self, is_in_project: bool) -> bool:
        """Whether it defines a game's function, and is in a project or uses the engine's screen."""
        targets = [
            each.target for each in self.actions[self._main] if isinstance(each, tree.Assign)
        ]
        defined = set(map(_global_name, targets))
        reads = {name.name for names in self.bare_reads.values() for name in names}
        uses_screen = "screen" in reads and "screen" not in defined
        return bool(defined & {"init", "update", "draw"}) and (is_in_project or uses_screen)

    def is_method(self, node: tree.Function) -> bool:
        match self.parents.get(node):
            case tree.Entry() | tree.Assign(target=tree.Field()):
                return True
        return False

    def name_for(self, node: tree.Node) -> str:
        """The name under which the script stores a value, or ""."""
        match self.parents.get(node):
            case tree.Assign(target=tree.Name() as name) | tree.Local(name=name):
                return name.name
            case tree.Assign(target=tree.Field() as field):
                return text_key(field) or ""
            case tree.Entry(key=key):
                return key
        return ""

    def python_hint(self, variable: tree.Variable) -> str:
        """Its name, after an underscore if a function assigns it and never reads it."""
        owner, name = variable.owner, variable.name
        is_assigned = owner.arguments is not None or any(
            isinstance(source, tree.Local | tree.Assign)
            for source in self.sources.get(variable, ())
        )
        is_in_def = owner in self.parents or owner.body in self.returning
        is_read = any(not self._is_overwritten(use) for use in self.uses[variable])
        return f"_{name}" if is_assigned and is_in_def and not is_read and name[0] != "_" else name

    def _is_overwritten(self, use: tree.Node) -> bool:
        parent = self.parents[use]
        return isinstance(parent, tree.Assign) and parent.target is use

    def _visit(self, node: tree.Node, function: tree.Function) -> None:
        match node:
            case tree.Function():
                function = node
                for copy in node.copies:
                    assert copy.original is not None
                    self.sources[copy] = [node]
                    self.uses[copy.original].append(node)
                if node.arguments:
                    self.sources[node.arguments] = [node]
            case tree.Local() | tree.Parameter() | tree.NumericFor() | tree.ForIn():
                assert node.name.variable is not None
                self.sources.setdefault(node.name.variable, []).append(node)
                self._mark(node, self.assigning, function)
            case tree.Name(variable=tree.Variable() as variable):
                if getattr(self.parents[node], "name", None) is not node:
                    self.uses[variable].append(node)
            case tree.Name() if bare_name(node):
                match self.parents[node]:
                    case tree.Assign(target=it) | tree.Call(function=it) | tree.New(class_=it) if (
                        it is node
                    ):
                        pass
                    case _:
                        self.bare_reads[function].append(node)
            case tree.Entry() if not isinstance(node.value, tree.Function):
                self.field_names.add(node.key)
            case tree.Assign(target=target) | tree.CompoundAssign(target=target):
                if self.is_method(function):
                    self.field_names.add(_field_of_this(target))
            case tree.Return():
                self._mark(node, self.returning, function)
            case tree.Jump(loop=tree.Node() as loop):
                self._mark(node, self.jumping, loop)
        if isinstance(node, _ACTIONS) and not is_maths(node):
            self._note_action(node, function)
        for child in children(node, tree.Node):
            self.parents[child] = node
            self._visit(child, function)

    def _note_action(self, node: tree.Node, function: tree.Function) -> None:
        self.actions[function].append(node)
        self._mark(node, self.acting, function)
        if isinstance(node, tree.Assign | tree.CompoundAssign):
            self._mark(node, self.assigning, function)
            if isinstance(node.target, tree.Name) and node.target.variable:
                self.sources[node.target.variable].append(node)

    def _mark(self, node: tree.Node, marked: set[tree.Node], limit: tree.Node) -> None:
        """Add a node, and those around it that are inside `limit`."""
        while node is not limit and node not in marked:
            marked.add(node)
            node = self.parents[node]
