"""Where a script that uses weak tables or finalizers lets them act, by calling `collect_step`.

Lua collects as a script makes garbage, which Python frees at once and unseen.
"""

from killa.transpiler.kia import tree
from killa.transpiler.kia.analysis.survey import Survey
from killa.transpiler.kia.analysis.types import COMPARISONS
from killa.transpiler.walking import children

_ALLOCATING = (tree.Record, tree.Array, tree.Function, tree.Concat)
_CALLS = (tree.Call, tree.MethodCall)
_LOOPS = (tree.While, tree.DoWhile, tree.For, tree.NumericFor, tree.GenericFor)


class Garbage:
    def __init__(self, survey: Survey) -> None:
        # The bodies of loops and functions that start with a step.
        self.stepping: set[tree.Block] = set()
        # The bodies of the loops that may be waiting for a collection, and their functions.
        self.waiting: set[tree.Block] = set()
        self._waiters: set[tree.Function] = set()
        self._finalizes = "__gc" in survey.words
        self._asks = "collectgarbage" in survey.globals_read
        if self._finalizes or "__mode" in survey.words:
            self._kinds_in(survey.script.main, survey.script.main)
            self.stepping.discard(survey.script.main.body)

    def is_watched_in(self, function: tree.Function) -> bool:
        """Whether the script could notice that a spent variable keeps its value alive."""
        return self._asks or self._finalizes or function in self._waiters

    def _kinds_in(self, node: tree.Node, function: tree.Function) -> set[type]:
        """The kinds of node that run as part of this one, but for those that have their step."""
        function = node if isinstance(node, tree.Function) else function
        kinds = {
            kind for each in children(node, tree.Node) for kind in self._kinds_in(each, function)
        }
        allocates = not kinds.isdisjoint(_ALLOCATING)
        if isinstance(node, tree.Function):
            if self._finalizes and allocates:
                self.stepping.add(node.body)
            return {tree.Function}
        if not isinstance(node, _LOOPS):
            return kinds | {type(node)}
        calls = not kinds.isdisjoint(_CALLS)
        if (allocates or calls) and _is_open_ended(node):
            self.waiting.add(node.body)
            self._waiters.add(function)
        elif allocates or (calls and not isinstance(node, tree.GenericFor)):
            self.stepping.add(node.body)
        return set()


def _is_open_ended(loop: tree.Node) -> bool:
    if not isinstance(loop, tree.While | tree.DoWhile):
        return False
    test = loop.condition
    return not (isinstance(test, tree.Binary) and test.operator in COMPARISONS - {"==", "!="})
