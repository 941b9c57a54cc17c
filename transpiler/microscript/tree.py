"""The typed tree of a microScript file. Parsing builds it, and scope resolution fills in the links.

Children are declared in the order of the text. Links that are no children have `repr=False`.
"""

from __future__ import annotations

from dataclasses import dataclass, field

from killa.transpiler.source import Comment, Span

# Reading one of these never reaches a local, whatever is declared.
FIXED_NAMES = frozenset({"this", "global", "true", "false", "PI"})


@dataclass(slots=True, eq=False)
class Variable:
    """A parameter, a `local`, a loop variable, `arguments`, or a function's copy of an outer one.

    No variable is shared: every name in a function links to a variable that the function owns.
    """

    name: str
    span: Span
    owner: Function = field(repr=False)
    # For a copy, the variable of the function just outside. It is read when the owner is created,
    # and each call starts again from that value.
    original: Variable | None = field(default=None, repr=False)
    # This copy is the `f` of `local f = function` or `local f = every`: it holds the owner itself,
    # or the handle of its thread, which the original does not hold yet.
    is_self: bool = False
    # The declaration can run again in one call of its owner.
    repeats: bool = False
    # A function or thread copies it.
    captured: bool = False
    # Something assigns it after its declaration. `v.k = x` does not count; see `is_path_root`.
    reassigned: bool = False
    # `v.k = x` occurs, which puts a new object in `v` unless it holds an object or a list.
    is_path_root: bool = False
    # A use may be reached though the declaration has not given it a value, and then reads 0.
    may_be_unset: bool = False


@dataclass(slots=True, eq=False)
class Node:
    span: Span


@dataclass(slots=True, eq=False)
class Statement(Node):
    pass


@dataclass(slots=True, eq=False)
class Expression(Statement):
    """Any expression may stand as a statement."""


@dataclass(slots=True, eq=False)
class Block(Node):
    statements: list[Statement]


@dataclass(slots=True, eq=False)
class Number(Expression):
    """Finite, and never negative. A whole number below 2**53 is an int, however it is written."""

    value: int | float
    is_hex: bool = False


@dataclass(slots=True, eq=False)
class String(Expression):
    """The characters as written, with escapes applied: one past U+FFFF is not yet two units."""

    value: str


@dataclass(slots=True, eq=False)
class Name(Expression):
    """A use or a declaration. `variable` is None unless it means a local."""

    name: str
    variable: Variable | None = field(default=None, repr=False)
    # Version 1's interpreter has no such local until a declaration runs, and none may have.
    may_be_bare: bool = field(default=False, repr=False)


@dataclass(slots=True, eq=False)
class Field(Expression):
    """`a[k]`; also `a.k` and `a."k"`, whose key is a String, and `a.1`, whose key is a Number."""

    owner: Expression
    key: Expression
    is_dotted: bool


@dataclass(slots=True, eq=False)
class Group(Expression):
    """Parentheses round a Name, Field, Function or Thread. Others leave no node.

    `(o.f)()` is no method call, `(x).type` asks about a value, `(o.type).k` ends a read in `.type`,
    and `local f = (function ... end)` cannot call itself.
    """

    inner: Expression


@dataclass(slots=True, eq=False)
class Call(Expression):
    function: Expression
    arguments: list[Expression]


@dataclass(slots=True, eq=False)
class New(Expression):
    class_: Expression
    arguments: list[Expression]


@dataclass(slots=True, eq=False)
class Unary(Expression):
    """`-` or `not`. A leading `+` leaves no node."""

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
    """A whole chain of `and`, or of `or`."""

    operator: str
    operands: list[Expression]


@dataclass(slots=True, eq=False)
class Assign(Expression):
    target: Name | Field
    value: Expression


@dataclass(slots=True, eq=False)
class CompoundAssign(Expression):
    """`operator` is the sign without its `=`."""

    target: Name | Field
    operator: str
    value: Expression


@dataclass(slots=True, eq=False)
class Delete(Expression):
    """A Name here is a field of `this`, and has no variable."""

    target: Name | Field


@dataclass(slots=True, eq=False)
class List(Expression):
    items: list[Expression]


@dataclass(slots=True, eq=False)
class Entry(Node):
    key: str
    value: Expression


@dataclass(slots=True, eq=False)
class Object(Expression):
    entries: list[Entry]


@dataclass(slots=True, eq=False)
class Class(Expression):
    parent: Expression | None
    entries: list[Entry]


@dataclass(slots=True, eq=False)
class Parameter(Node):
    name: Name
    default: Expression | None


@dataclass(slots=True, eq=False)
class Function(Expression):
    parameters: list[Parameter]
    body: Block
    # Its copies of the outer locals that it, or a function inside it, uses; by first use.
    copies: list[Variable] = field(default_factory=list, repr=False)
    # Its parameters, `local`s and loop variables, in order of declaration.
    variables: list[Variable] = field(default_factory=list, repr=False)
    # The local `arguments`, if the function uses it. The top level of a file has none.
    arguments: Variable | None = field(default=None, repr=False)


@dataclass(slots=True, eq=False)
class Duration(Node):
    """`amount` times `scale` milliseconds."""

    amount: Expression
    scale: int


@dataclass(slots=True, eq=False)
class Thread(Expression):
    """`keyword` is `after`, `every`, or `do`, which has no delay. The body has no parameters."""

    keyword: str
    delay: Duration | None
    function: Function


@dataclass(slots=True, eq=False)
class Sleep(Expression):
    duration: Duration


@dataclass(slots=True, eq=False)
class Branch(Node):
    condition: Expression
    body: Block


@dataclass(slots=True, eq=False)
class If(Expression):
    branches: list[Branch]
    otherwise: Block | None


@dataclass(slots=True, eq=False)
class While(Expression):
    condition: Expression
    body: Block


@dataclass(slots=True, eq=False)
class NumericFor(Expression):
    name: Name
    first: Expression
    last: Expression
    step: Expression | None
    body: Block


@dataclass(slots=True, eq=False)
class ForIn(Expression):
    name: Name
    collection: Expression
    body: Block


@dataclass(slots=True, eq=False)
class Local(Statement):
    """In version 1, declarations of one name in one function share their variable."""

    name: Name
    value: Expression


@dataclass(slots=True, eq=False)
class Return(Statement):
    value: Expression | None


@dataclass(slots=True, eq=False)
class Jump(Statement):
    """`loop` is the innermost loop of the function whose body holds it. With none, do nothing."""

    loop: While | NumericFor | ForIn | None = field(default=None, repr=False)


@dataclass(slots=True, eq=False)
class Break(Jump):
    pass


@dataclass(slots=True, eq=False)
class Continue(Jump):
    pass


@dataclass(slots=True, eq=False)
class Script:
    """A whole file, as the body of a function."""

    main: Function
    comments: list[Comment]
