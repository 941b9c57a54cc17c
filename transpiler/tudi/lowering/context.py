"""What the lowering knows about the program, and about the function that it is in."""

import ast
from contextlib import AbstractContextManager

from killa.transpiler.python.building import Builder
from killa.transpiler.python.names import Names
from killa.transpiler.tudi import tree
from killa.transpiler.tudi.counting import count_of
from killa.transpiler.tudi.effects import Effects
from killa.transpiler.tudi.liveness import Liveness
from killa.transpiler.tudi.signs import safe_indexes


class Frame:
    """The facts about one function."""

    def __init__(self, function: tree.Function, effects: Effects) -> None:
        # Update keeps its variables from frame to frame, so they live in the module.
        self.repeats = function.name == "Update"
        self.is_void = function.result == tree.VOID
        self.nodes = list(tree.within(*function.body))
        self.targets = [target for node in self.nodes if (target := tree.target_of(node))]
        self.liveness = Liveness(function, self.repeats)
        self.safe_indexes = safe_indexes(function, effects, self.repeats)
        loops = (node for node in self.nodes if isinstance(node, tree.For))
        self.counts = {
            loop: count for loop in loops if (count := count_of(loop, effects, self.liveness))
        }
        # An array is passed as it is, and copied on entry only if the difference could show.
        changed = {target.variable for target in self.targets if target.indexes}
        shared = {each.type for each in effects.of(function).writes if each.is_global}
        arrays = [each for each in function.parameters if each.type.sizes]
        self.copied = [each for each in arrays if each in changed or each.type in shared]
        self.borrowed = set(arrays).difference(self.copied)
        # The greatest value of each counter whose loop is being lowered, where it is known.
        self.ceilings: dict[tree.Variable, int] = {}
        self.loop_depth = 0
        self.unannotated: set[tree.Variable] = set()


class Lowering:
    frame: Frame

    def __init__(self, program: tree.Program) -> None:
        self.py = Builder()
        self.effects = Effects(program)
        nodes = tree.within(*program.variables, *program.functions)
        self.names = Names(n.name for n in nodes if isinstance(n, tree.Variable | tree.Function))
        self.spellings: dict[tree.Variable | tree.Function, str] = {}
        self.commented_lines = {comment.span.end_line for comment in program.comments}
        self.game_name = self.names.fresh("game")
        self._temporaries: dict[str, str] = {}

    def at(self, node: tree.Node) -> AbstractContextManager[None]:
        return self.py.at(node.span)

    def name(self, named: tree.Variable | tree.Function) -> ast.expr:
        return self.py.name(self.spellings[named])

    def temporary(self, hint: str) -> ast.expr:
        if hint not in self._temporaries:
            self._temporaries[hint] = self.names.fresh(hint)
        return self.py.name(self._temporaries[hint])

    def builtin(self, name: str) -> ast.expr:
        return self.py.name(self.names.imported("builtins", name))

    def helper(self, name: str, *arguments: ast.expr, **named: ast.expr) -> ast.expr:
        function = self.py.name(self.names.imported("killa.tudi", name))
        return self.py.call(function, *arguments, **named)

    def game(self, method: str, *arguments: ast.expr) -> ast.expr:
        return self.py.call(self.py.attribute(self.py.name(self.game_name), method), *arguments)
