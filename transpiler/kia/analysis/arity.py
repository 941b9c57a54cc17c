"""Works out how many results each function gives, which decides the form they travel in."""

from killa.runtime.kia.library_facts import RESULTS
from killa.transpiler.kia import tree
from killa.transpiler.kia.analysis.inference import Inference
from killa.transpiler.kia.analysis.library import Library
from killa.transpiler.kia.analysis.promises import Promises
from killa.transpiler.kia.analysis.survey import Survey, can_complete

# The number of results is unknown, or differs from call to call.
VARYING = -1

MULTIPLE = (tree.Call, tree.MethodCall, tree.Varargs)


class Arity:
    def __init__(
        self, survey: Survey, library: Library, inference: Inference, promises: Promises
    ) -> None:
        self._promises = promises
        self._survey = survey
        self._library = library
        self._inference = inference
        # A function is absent until some way for it to return has been found.
        self._counts: dict[tree.Function, int] = {}
        changes = 1
        while changes:
            changes = sum(map(self._recount, survey.returns))
        # What is left never returns.
        for function in survey.returns:
            self._counts.setdefault(function, VARYING)

    def of_function(self, function: tree.Function) -> int:
        """0 only for a function that has no `return` with values."""
        return self._counts[function]

    def of(self, node: tree.Expression) -> int:
        """How many values an expression gives at the end of a list."""
        count = self._of(node)
        assert count is not None
        return count

    def returns_plain_tuple(self, function: tree.Function | None) -> bool:
        """A function's results need no marking as several if all its callers know of them."""
        if function not in self._survey.closed or function is None or self._counts[function] < 2:
            return False
        return all(self.of(each.values[-1]) == 1 for each in self._survey.returns[function])

    def _of(self, node: tree.Expression) -> int | None:
        if not isinstance(node, MULTIPLE) or (isinstance(node, tree.Call) and node.is_new):
            return 1
        if isinstance(node, tree.Call) and (name := self._library.function(node.function)):
            return VARYING if name not in RESULTS else int(RESULTS[name] != "nothing")
        function = self._inference.callee(node)
        if function is not None:
            return self._counts.get(function)
        if (
            isinstance(node, tree.Call)
            and node.methods
            and node not in self._promises.result_counts
        ):
            counts = {self._counts.get(method) for method in node.methods} - {None}
            return None if not counts else 1 if counts == {1} else VARYING
        return self._promises.result_counts.get(node, VARYING)

    def _recount(self, function: tree.Function) -> bool:
        """Updates a function's count, and says whether it changed."""
        before = self._counts.get(function)
        if before == VARYING:
            return False
        if function.result_count is not None and self._promises.is_typed:
            self._counts[function] = function.result_count
            return before is None
        returns = self._survey.returns[function]
        counts = {self._of_list(statement.values) for statement in returns} - {None}
        if can_complete(function.body) or not returns:
            counts.add(0)
        if 0 in counts and any(statement.values for statement in returns):
            counts.remove(0)
            counts.add(1 if self._gives_null_for_nothing(function) else VARYING)
        if before is not None:
            counts.add(before)
        if not counts:
            return False
        count = counts.pop() if len(counts) == 1 else VARYING
        assert count is not None
        self._counts[function] = count
        return count != before

    def _of_list(self, values: list[tree.Expression]) -> int | None:
        if not values:
            return 0
        last = self._of(values[-1])
        if last is None:
            return None
        return VARYING if last in (0, VARYING) else len(values) - 1 + last

    def _gives_null_for_nothing(self, function: tree.Function) -> bool:
        """No caller counts its results, so none could tell the difference."""
        calls = self._survey.closed.get(function)
        return calls is not None and self._survey.spreading.isdisjoint(calls)
