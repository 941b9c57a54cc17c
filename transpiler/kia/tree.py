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


@dataclass(slots=True, eq=False)
class Node:
    span: Span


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
    """A use or a declaration of a variable."""

    name: str
    variable: Variable = field(init=False, repr=False)


@dataclass(slots=True, eq=False)
class Index(Expression):
    """`t[k]`; also `t.k`, and an undeclared `k`, which resolution turns into `global.k`."""

    table: Expression
    key: Expression
    # The same to a table, but a host object's attribute is not its item.
    is_dotted: bool = True


@dataclass(slots=True, eq=False)
class Call(Expression):
    function: Expression
    arguments: list[Expression]


@dataclass(slots=True, eq=False)
class MethodCall(Expression):
    receiver: Expression
    name: str
    arguments: list[Expression]
    name_span: Span


@dataclass(slots=True, eq=False)
class Function(Expression):
    """A function declared with `::` has `this` as its first parameter."""

    parameters: list[Name]
    has_varargs: bool
    body: Block
    # Variables of enclosing functions that this one, or one inside it, uses; by first use.
    captures: list[Variable] = field(default_factory=list, repr=False)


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


@dataclass(slots=True, eq=False)
class DeclareFunction(Statement):
    """`function f() {}`: a new local that its own body can see."""

    name: Name
    function: Function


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
class Label(Statement):
    name: str


@dataclass(slots=True, eq=False)
class Goto(Statement):
    name: str
    label: Label = field(init=False, repr=False)


@dataclass(slots=True, eq=False)
class Script:
    """A whole file: the body of a vararg function."""

    main: Function
    comments: list[Comment]
    globals: Variable = field(init=False, repr=False)


def global_field(name: Name) -> Index:
    """`global.name`, standing where the name does."""
    span = name.span
    return Index(span, Name(span, "global"), Constant(span, name.name))
