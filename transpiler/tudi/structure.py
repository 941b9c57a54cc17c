"""Holds a file to TUDI's order: game, canvas, declare, functions, Start, Update."""

from killa.transpiler.checks.symbols import Errors
from killa.transpiler.codes import Code
from killa.transpiler.source import Comment, Span
from killa.transpiler.tudi import tree

_MISPLACED = {
    tree.Title: "'game NAME;' comes once, at the start of the program",
    tree.Canvas: "'canvas = WIDTH, HEIGHT;' comes once, right after 'game NAME;'",
    tree.Declare: "'declare' comes once, after 'canvas' or at the start of a function",
    tree.Declaration: "variables are declared inside 'declare { }'",
    tree.Function: "a function cannot be defined inside a block",
}
_NOWHERE = Span(1, 0, 1, 0)


class Arranger:
    """Makes a Program of what the parser read. A misplaced declaration still declares."""

    def __init__(self, errors: Errors, doubtful: set[str]) -> None:
        self.doubtful = doubtful
        self.errors = errors

    def program(self, parts: list[tree.Node], comments: list[Comment], end: Span) -> tree.Program:
        title = next((part for part in parts if isinstance(part, tree.Title)), None)
        canvas = next((part for part in parts if isinstance(part, tree.Canvas)), None)
        if title is None:
            self.errors.add(
                "a program starts with 'game NAME;'",
                parts[0].span if parts else end,
                Code.MISSING_PART,
            )
        elif canvas is None:
            self.errors.add(
                "'canvas = WIDTH, HEIGHT;' must follow 'game NAME;'", title.span, Code.MISSING_PART
            )
        heading = [part for part in (title, canvas) if part]
        for expected, part in zip(heading, parts, strict=False):
            if part is not expected:
                self.errors.add(_MISPLACED[type(expected)], expected.span, Code.MISPLACED_CODE)
                break
        variables: list[tree.Variable] = []
        functions = []
        for position, part in enumerate(part for part in parts if part not in heading):
            if isinstance(part, tree.Function):
                functions.append(self._function(part))
            elif position == 0 and isinstance(part, tree.Declare):
                variables += self._declared(part)
            elif self._statements([part], variables):
                self.errors.add(
                    "a statement must be inside a function", part.span, Code.MISPLACED_CODE
                )
        for variable in variables:
            variable.is_global = True
        if parts:
            self._check_entry_points(functions, end)
        title, canvas = title or tree.Title(_NOWHERE, ""), canvas or tree.Canvas(_NOWHERE, 0, 0)
        return tree.Program(end, title, canvas, variables, functions, comments, self.doubtful)

    def _function(self, function: tree.Function) -> tree.Function:
        if function.body and isinstance(opening := function.body[0], tree.Declare):
            function.variables = self._declared(opening)
            del function.body[0]
        function.body = self._statements(function.body, function.variables)
        return function

    def _declared(self, declare: tree.Declare) -> list[tree.Variable]:
        variables = []
        for part in declare.body:
            if isinstance(part, tree.Declaration):
                variables += part.variables
            else:
                self.errors.add(
                    "'declare' holds only declarations, such as 'int a, b;'",
                    part.span,
                    Code.MISPLACED_CODE,
                )
        return variables

    def _statements(self, parts: list[tree.Node], scope: list[tree.Variable]) -> list[tree.Node]:
        for part in parts:
            if type(part) in _MISPLACED:
                self.errors.add(_MISPLACED[type(part)], part.span, Code.MISPLACED_CODE)
            match part:
                case tree.Declare():
                    scope += self._declared(part)
                case tree.Declaration():
                    scope += part.variables
                case tree.Function():
                    self.doubtful.add(part.name)
                case tree.If():
                    part.body = self._statements(part.body, scope)
                    part.otherwise = self._statements(part.otherwise, scope)
                case tree.While() | tree.For():
                    part.body = self._statements(part.body, scope)
        return [part for part in parts if type(part) not in _MISPLACED]

    def _check_entry_points(self, functions: list[tree.Function], end: Span) -> None:
        seen: set[str] = set()
        for function in functions:
            name, span = function.name, function.name_span
            if name not in ("Start", "Update"):
                if seen:
                    self.errors.add(
                        f"function '{name}' must come before Start and Update",
                        span,
                        Code.MISPLACED_CODE,
                    )
                continue
            if function.result != tree.VOID or function.parameters:
                self.errors.add(
                    f"{name} is written 'func {name} : void ()'", span, Code.INVALID_DECLARATION
                )
            if name == "Start" and seen == {"Update"}:
                self.errors.add("Start must come before Update", span, Code.MISPLACED_CODE)
            seen.add(name)
        if missing := [name for name in ("Start", "Update") if name not in seen | self.doubtful]:
            forms = " and ".join(f"'func {name} : void () {{ }}'" for name in missing)
            self.errors.add(f"the program lacks {forms}", end, Code.MISSING_PART)
