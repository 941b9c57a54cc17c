"""The plain tree of a Killa script: all the nodes that the stages after desugaring know.

Scope resolution fills in the links. syntax/written.py has the nodes that only the parser gives.
"""

from __future__ import annotations

from dataclasses import dataclass, field

from killa.transpiler.source import Comment, Span


@dataclass(slots=True, eq=False)
class Variable:
    """One declaration. The script's own `global` is a variable of its main function."""

    name: str
    span: Span
    owner: Function
    # The declaration can run again in one call of its owner: in a loop, or under a backward goto.
    repeats: bool = False
    # A function other than the owner reads or assigns it.
    captured: bool = False
    # Something assigns it after its declaration.
    reassigned: bool = False
    # Why it cannot be assigned, as in "a constant" or "a class". Empty if it can.
    fixed_as: str = ""
    # The class, interface or import that declares it.
    declaration: Statement | None = field(default=None, repr=False)
    # For the `this` of a method, its class.
    this_of: Class | None = field(default=None, repr=False)


@dataclass(slots=True, eq=False)
class Node:
    span: Span


@dataclass(slots=True, eq=False)
class Annotation(Node):
    """A type. annotations.py has its forms."""


@dataclass(slots=True, eq=False)
class Expression(Node):
    pass


@dataclass(slots=True, eq=False)
class Constant(Expression):
    """A whole number below 2**53 is an int, unless it is written with a point."""

    value: None | bool | int | float | str
    is_hex: bool = False


@dataclass(slots=True, eq=False)
class Varargs(Expression):
    pass


@dataclass(slots=True, eq=False)
class Name(Expression):
    """A use or a declaration of a variable. Its span leaves out the annotation."""

    name: str
    annotation: Annotation | None = None
    variable: Variable = field(init=False, repr=False)


@dataclass(slots=True, eq=False)
class Index(Expression):
    """`t[k]`; also `t.k`, and an undeclared `k`, which resolution turns into `global.k`."""

    table: Expression
    key: Expression
    # The same to a table, but a host object's attribute is not its item.
    is_dotted: bool = True


@dataclass(slots=True, eq=False)
class Super(Expression):
    """Stands only as what is called, in `super(x)`, or as what has the member, in `super.m`."""

    is_called: bool = field(default=False, repr=False)
    # Its method's `this`.
    variable: Variable = field(init=False, repr=False)


@dataclass(slots=True, eq=False)
class NamedArgument(Node):
    key: Constant
    value: Expression

    @property
    def name(self) -> str:
        return str(self.key.value)


@dataclass(slots=True, eq=False)
class Call(Expression):
    """Also `new Bat(1)`, whose `function` is the class."""

    function: Expression
    arguments: list[Expression]
    named: list[NamedArgument] = field(default_factory=list)
    is_new: bool = False
    # The functions that a call of a method may run, if the compiler can list them all.
    methods: tuple[Function, ...] = field(default=(), repr=False)


@dataclass(slots=True, eq=False)
class MethodCall(Expression):
    receiver: Expression
    name: str
    arguments: list[Expression]
    name_span: Span
    named: list[NamedArgument] = field(default_factory=list)


@dataclass(slots=True, eq=False)
class Function(Expression):
    """A function declared with `::`, or as a method, has `this` as its first parameter."""

    parameters: list[Name]
    has_varargs: bool
    body: Block
    # Variables of enclosing functions that this one, or one inside it, uses; by first use.
    captures: list[Variable] = field(default_factory=list, repr=False)
    result: Annotation | None = None
    # The parameters that have defaults. Desugaring opens the body with an `if` for each, in order.
    optional: tuple[str, ...] = ()
    is_native: bool = False
    # How many results every call gives, where the checker has seen that its annotation tells.
    result_count: int | None = field(default=None, repr=False)


@dataclass(slots=True, eq=False)
class Unary(Expression):
    operator: str
    operand: Expression


@dataclass(slots=True, eq=False)
class Binary(Expression):
    """Arithmetic, a bitwise operator or a comparison."""

    operator: str
    left: Expression
    right: Expression
    operator_span: Span


@dataclass(slots=True, eq=False)
class Logical(Expression):
    """A whole chain of `&&`, or of `||`."""

    operator: str
    operands: list[Expression]


@dataclass(slots=True, eq=False)
class Concat(Expression):
    """A whole chain of `..`, which groups to the right."""

    operands: list[Expression]


@dataclass(slots=True, eq=False)
class Template(Expression):
    """The text of a template and its `${}` values by turns, with text first and last."""

    parts: list[Expression]


@dataclass(slots=True, eq=False)
class Ternary(Expression):
    condition: Expression
    if_true: Expression
    if_false: Expression


@dataclass(slots=True, eq=False)
class Truncated(Expression):
    """A call or `...` in parentheses, which gives one value. Other parentheses leave no node."""

    inner: Expression


@dataclass(slots=True, eq=False)
class Entry(Node):
    key: Expression
    value: Expression


@dataclass(slots=True, eq=False)
class Record(Expression):
    entries: list[Entry]
    # It is what a file with `export` returns.
    is_exports: bool = field(default=False, repr=False)


@dataclass(slots=True, eq=False)
class Array(Expression):
    items: list[Expression]


@dataclass(slots=True, eq=False)
class Statement(Node):
    pass


@dataclass(slots=True, eq=False)
class Block(Statement):
    statements: list[Statement]


@dataclass(slots=True, eq=False)
class Declare(Statement):
    names: list[Name]
    values: list[Expression]
    is_const: bool = False
    is_exported: bool = False


@dataclass(slots=True, eq=False)
class DeclareFunction(Statement):
    """`function f() {}`: a new local that its own body can see."""

    name: Name
    function: Function
    is_exported: bool = False


@dataclass(slots=True, eq=False)
class Assign(Statement):
    """Also `function a.b() {}`, and the `public` forms, whose target starts at `global`."""

    targets: list[Expression]
    values: list[Expression]


@dataclass(slots=True, eq=False)
class CompoundAssign(Statement):
    """`operator` is the sign without its `=`."""

    target: Expression
    operator: str
    value: Expression


@dataclass(slots=True, eq=False)
class CallStatement(Statement):
    call: Expression


@dataclass(slots=True, eq=False)
class Branch(Node):
    condition: Expression
    body: Block


@dataclass(slots=True, eq=False)
class If(Statement):
    branches: list[Branch]
    otherwise: Block | None


@dataclass(slots=True, eq=False)
class While(Statement):
    condition: Expression
    body: Block


@dataclass(slots=True, eq=False)
class DoWhile(Statement):
    body: Block
    condition: Expression


@dataclass(slots=True, eq=False)
class For(Statement):
    """`for (start; condition; step)`. What `start` declares is shared by all rounds."""

    start: Statement | None
    condition: Expression
    step: Statement | None
    body: Block


@dataclass(slots=True, eq=False)
class NumericFor(Statement):
    name: Name
    first: Expression
    last: Expression
    step: Expression | None
    body: Block


@dataclass(slots=True, eq=False)
class GenericFor(Statement):
    names: list[Name]
    values: list[Expression]
    body: Block


@dataclass(slots=True, eq=False)
class Return(Statement):
    values: list[Expression]


@dataclass(slots=True, eq=False)
class Break(Statement):
    pass


@dataclass(slots=True, eq=False)
class Continue(Statement):
    pass


@dataclass(slots=True, eq=False)
class Label(Statement):
    name: str


@dataclass(slots=True, eq=False)
class Goto(Statement):
    name: str
    label: Label = field(init=False, repr=False)


@dataclass(slots=True, eq=False)
class Case(Node):
    """`default` has no values. A case with an empty body shares that of the next."""

    values: list[Expression]
    body: Block


@dataclass(slots=True, eq=False)
class Switch(Statement):
    subject: Expression
    cases: list[Case]


@dataclass(slots=True, eq=False)
class Throw(Statement):
    value: Expression


@dataclass(slots=True, eq=False)
class Catch(Node):
    """It takes what fits its name's annotation, and everything if there is none."""

    name: Name | None
    body: Block
    # The class that the annotation names, as a value. Desugaring fills it in.
    kind: Expression | None = None


@dataclass(slots=True, eq=False)
class Try(Statement):
    body: Block
    catches: list[Catch]
    finally_body: Block | None


@dataclass(slots=True, eq=False)
class ImportedName(Node):
    """`key as name`. Without `as`, both stand at one place."""

    key: Constant
    name: Name


@dataclass(slots=True, eq=False)
class Import(Statement):
    """`import name from "module"`, `import { members } from "module"` or `import "module"`."""

    module: Expression
    name: Name | None
    members: list[ImportedName] = field(default_factory=list)
    # The module's exported variables, if the compiler could read it.
    exports: dict[str, Variable] = field(default_factory=dict, repr=False)

    @property
    def module_name(self) -> str:
        assert isinstance(self.module, Constant)
        return str(self.module.value)

    @property
    def names(self) -> list[Name]:
        return [self.name] if self.name else [member.name for member in self.members]


@dataclass(slots=True, eq=False)
class Member(Node):
    """Of a class or an interface. `modifiers` are in the order in which they were written."""

    modifiers: tuple[str, ...]
    key: Constant

    @property
    def name(self) -> str:
        return str(self.key.value)

    @property
    def is_constructor(self) -> bool:
        return isinstance(self, Method) and self.name == "new" and not self.is_static

    @property
    def is_static(self) -> bool:
        return "static" in self.modifiers

    @property
    def is_override(self) -> bool:
        return "override" in self.modifiers

    @property
    def visibility(self) -> str:
        return next((word for word in ("private", "protected") if word in self.modifiers), "public")


@dataclass(slots=True, eq=False)
class Field(Member):
    annotation: Annotation | None
    value: Expression | None
    is_const: bool


@dataclass(slots=True, eq=False)
class Method(Member):
    """The constructor is named `new`. In an interface, the function's body is empty."""

    function: Function
    has_body: bool


@dataclass(slots=True, eq=False)
class Class(Statement):
    name: Name
    base: Expression | None
    interfaces: list[Expression]
    members: list[Member]
    is_exported: bool = False
    # Where the values of its fields are computed, if it has fields and no constructor.
    implied_constructor: Method | None = field(default=None, repr=False)

    @property
    def constructor(self) -> Method | None:
        methods = (each for each in self.members if isinstance(each, Method))
        return next((method for method in methods if method.is_constructor), None)

    @property
    def instance_fields(self) -> list[Field]:
        return [each for each in self.members if isinstance(each, Field) and not each.is_static]


@dataclass(slots=True, eq=False)
class Interface(Statement):
    name: Name
    bases: list[Expression]
    members: list[Member]
    is_exported: bool = False


@dataclass(slots=True, eq=False)
class Script:
    """A whole file: the body of a vararg function."""

    main: Function
    comments: list[Comment]
    globals: Variable = field(init=False, repr=False)
    exports: list[Name] = field(default_factory=list, repr=False)
    # These spare the many scripts without such forms a search for them.
    has_classes_or_imports: bool = field(default=False, repr=False)
    has_new_or_named: bool = field(default=False, repr=False)
    # The functions that hold a `switch` or a `continue`.
    jumping_functions: dict[Function, None] = field(default_factory=dict, repr=False)


def use_of(variable: Variable, span: Span) -> Name:
    """A resolved name, for the stages that add code."""
    name = Name(span, variable.name)
    name.variable = variable
    return name


def global_field(name: Name) -> Index:
    """`global.name`, standing where the name does."""
    span = name.span
    return Index(span, Name(span, "global"), Constant(span, name.name))
