"""What the lowering of every subroutine shares: names, positions, and the Python for types."""

import ast
from contextlib import AbstractContextManager

from killa.transpiler.python.building import Builder
from killa.transpiler.source import Comment, Source, Span
from killa.transpiler.zl.lowering.naming import SELF, ProgramNames, maker_name
from killa.transpiler.zl.model import BOOLEAN, LETTER, NUMBER, TEXT, Module, Routine, Type

_BASIC_CLASSES = {NUMBER: float, BOOLEAN: bool, TEXT: str, LETTER: str}


class Lowering:
    """Every module goes into the one output, so its lines are counted on after the main file's."""

    def __init__(self, main: Module) -> None:
        self.main = main
        self.modules = [main]
        for module in self.modules:
            loaded = dict.fromkeys(other for other, _ in (*module.integrated, *module.imported))
            self.modules += [other for other in loaded if other not in self.modules]
        self.py = Builder()
        self.names = ProgramNames(main, self.modules)
        # The imported modules that need a class, which grows as they are met.
        self.classes: dict[Module, str] = {}
        self.type_variables: dict[int, str] = {}
        self.lines: list[str] = []
        self.comments: list[Comment] = []
        self.inlined: list[tuple[int, str]] = []
        self.offset = 0
        # The module whose class is being written.
        self.owner: Module | None = None

    def enter(self, module: Module) -> None:
        """Appends a file's lines. Spans from now on are in that file."""
        source = module.errors.source
        self.offset = len(self.lines)
        if self.offset:
            self.inlined.append((self.offset + 1, source.filename))
        self.lines += source.lines
        self.comments += [Comment(self.moved(span), text) for span, text in module.script.comments]

    def joined_source(self) -> Source:
        source = self.main.errors.source
        joined = Source("\n".join(self.lines), source.filename, source.encoding)
        joined.dependencies, joined.inlined = source.dependencies, self.inlined
        return joined

    def moved(self, span: Span) -> Span:
        return span._replace(line=span.line + self.offset, end_line=span.end_line + self.offset)

    def at(self, span: Span) -> AbstractContextManager[None]:
        return self.py.at(self.moved(span))

    def imported(self, name: str, module: str = "killa.zl") -> ast.expr:
        return self.py.name(self.names.imported(module, name))

    def builtin(self, name: str) -> ast.expr:
        return self.imported(name, "builtins")

    def class_of(self, module: Module) -> ast.expr:
        if module.is_bundled_class:
            return self.imported(module.type.name)
        if module not in self.classes:
            self.classes[module] = self.names.new_class(module)
        return self.py.name(self.classes[module])

    def annotation(self, kind: Type | None) -> ast.expr:
        assert kind is not None
        if kind.parameter_of:
            number = kind.parameter_of.type.arguments.index(kind) + 1
            if number not in self.type_variables:
                self.type_variables[number] = self.names.fresh(f"T{number}")
            return self.py.name(self.type_variables[number])
        if kind.module is None:
            return self.builtin(_BASIC_CLASSES[kind].__name__)
        return self.subscripted(self.class_of(kind.module), list(kind.arguments))

    def subscripted(self, generic: ast.expr, arguments: list[Type | None]) -> ast.expr:
        items = [self.annotation(argument) for argument in arguments]
        if not items:
            return generic
        return self.py.subscript(generic, self.py.tuple(items) if items[1:] else items[0])

    def initial(self, kind: Type | None) -> ast.expr:
        """What a datum holds before it is assigned."""
        assert kind is not None
        py, module = self.py, kind.module
        if module is None and not kind.parameter_of:
            return py.constant(_BASIC_CLASSES[kind]())
        if module is None:
            return py.constant(None) if self._is_unbound(kind) else py.call(self.maker(kind))
        if module.library == "relacion":
            return py.place(ast.Call(self.class_of(module), [], self.filler(kind.arguments[1])))
        arguments = () if module.library else kind.arguments
        return py.call(self.class_of(module), *map(self.maker, arguments))

    def maker(self, kind: Type) -> ast.expr:
        """A function that gives `initial`, as `defaultdict` takes. A generic class keeps these."""
        py = self.py
        if kind in _BASIC_CLASSES:
            return self.annotation(kind)
        if kind.parameter_of and not self._is_unbound(kind):
            return py.attribute(py.name(SELF), maker_name(kind))
        value = self.initial(kind)
        if isinstance(value, ast.Call) and not value.args and not value.keywords:
            return value.func
        return py.place(ast.Lambda(signature([]), value))

    def filler(self, kind: Type) -> list[ast.keyword]:
        """Tells a Lista or a Relacion what an unassigned element holds, unless that is 0."""
        return [] if kind == NUMBER else [self.py.place(ast.keyword("nuevo", self.maker(kind)))]

    def _is_unbound(self, kind: Type) -> bool:
        """A generic module that is run or integrated is given no types."""
        return kind.parameter_of is not None and kind.parameter_of is not self.owner

    def declaration(self, target: ast.expr, kind: Type | None) -> ast.AnnAssign:
        assert kind is not None
        assert isinstance(target, ast.Name | ast.Attribute)
        py, annotation = self.py, self.annotation(kind)
        if self._is_unbound(kind):
            annotation = py.binary(annotation, ast.BitOr(), py.constant(None))
        target.ctx, is_simple = ast.Store(), isinstance(target, ast.Name)
        return py.place(ast.AnnAssign(target, annotation, self.initial(kind), int(is_simple)))


def signature(parameters: list[ast.arg]) -> ast.arguments:
    return ast.arguments([], parameters, None, [], [], None, [])


def is_static(routine: Routine) -> bool:
    """Whether it is an overload that, as a method, could not tell one instance from another."""
    reached = [routine]
    for one in reached:
        if not one.roles or one.module.generics or any(datum.is_global for datum in one.data):
            return False
        own = (other for other in one.uses if other.module in one.module.parts)
        reached += [other for other in own if not other.module.library and other not in reached]
    return True
