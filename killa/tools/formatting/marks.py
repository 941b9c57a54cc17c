"""What a script's tree says about tokens that look alike: `{` of a block or a table, say."""

from killa.transpiler.kia import tree
from killa.transpiler.kia.syntax import written
from killa.transpiler.walking import children, walk

# A line and a column.
Place = tuple[int, int]

_DECLARING_FUNCTIONS = (written.FunctionDeclaration, written.NativeDeclaration, tree.Method)
_WITH_BLOCKS = (
    tree.If,
    written.StaticIf,
    tree.Try,
    tree.While,
    tree.DoWhile,
    tree.For,
    tree.NumericFor,
    tree.GenericFor,
)


class Marks:
    def __init__(self, script: tree.Script) -> None:
        # Where a statement, a member or a case starts; and those of them that are inside a case.
        self.statements: set[Place] = set()
        self.in_cases: set[Place] = set()
        # The only statement of a case that is written on one line.
        self.beside_cases: set[Place] = set()
        # Where these start.
        self.tables: set[Place] = set()
        self.signs: set[Place] = set()
        self.function_values: set[Place] = set()
        # Where the braces around statements or members end; and those that need lines of their own.
        self.bodies: set[Place] = set()
        self.tall_bodies: set[Place] = set()
        # Where the condition of a ternary ends, and its first value.
        self.ternary_parts: set[Place] = set()
        for node, parent in walk(script.main, tree.Node):
            self._mark(node, parent, is_top=parent is script.main)

    def _mark(self, node: tree.Node, parent: tree.Node, is_top: bool) -> None:
        start, end = node.span[:2], node.span[2:]
        match node:
            case tree.Block(statements=statements):
                starts = [statement.span[:2] for statement in statements]
                self.statements.update(starts)
                if isinstance(parent, tree.Case):
                    self.in_cases.update(starts)
                    if len(starts) == 1 and parent.span.line == parent.span.end_line:
                        self.beside_cases.update(starts)
                elif not is_top and start != end:  # A method of an interface has no braces.
                    self.bodies.add(end)
                    if len(starts) > 1:
                        self.tall_bodies.add(end)
            case (
                tree.Class(members=items) | tree.Interface(members=items) | tree.Switch(cases=items)
            ):
                self.statements.update(item.span[:2] for item in items)
                self.bodies.add(end)
                self.tall_bodies.add(end)
            case tree.Record() | tree.Array():
                self.tables.add(start)
            case tree.Unary():
                self.signs.add(start)
            case tree.Function() if not isinstance(parent, _DECLARING_FUNCTIONS):
                self.function_values.add(node.body.span[:2])
            case tree.Ternary(condition=condition, if_true=if_true):
                self.ternary_parts.update((condition.span[2:], if_true.span[2:]))
            case _ if isinstance(node, _WITH_BLOCKS) and node.span.line != node.span.end_line:
                self.tall_bodies.update(block.span[2:] for block in _blocks_of(node))


def _blocks_of(statement: tree.Node) -> list[tree.Block]:
    parts = children(statement, tree.Node)
    parts = (part.body if isinstance(part, tree.Branch | tree.Catch) else part for part in parts)
    return [part for part in parts if isinstance(part, tree.Block)]
