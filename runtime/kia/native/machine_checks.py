"""A pass for Numba's compiler, which adds what Python's interpreter does without being asked.

Loops pause now and then, so that Ctrl-C and a time limit can stop them. A recursive function counts
its depth. An operation that can fail is told its site, which gives the error its line.
"""

# Numba's compiler has no types.
# mypy: allow-untyped-calls

from __future__ import annotations

from typing import Any

from numba.core import ir
from numba.core.analysis import compute_cfg_from_blocks
from numba.core.compiler import CompilerBase, DefaultPassBuilder
from numba.core.compiler_machinery import FunctionPass, register_pass
from numba.core.ir_utils import build_definitions
from numba.core.untyped_passes import IRProcessing

from killa.runtime.kia.native import machine_operations

# A site is the number of its function times this, plus its line within the function.
SITES = 2**24
# The global that holds that number.
NUMBER = "__native_number__"

_CAN_FAIL = ("slot", "whole")


@register_pass(mutates_CFG=False, analysis_only=False)
class _AddChecks(FunctionPass):
    _name = "killa_checks"

    def __init__(self) -> None:
        FunctionPass.__init__(self)

    def run_pass(self, state: Any) -> bool:
        _Checks(state.func_ir).add()
        return True


class _Checks:
    def __init__(self, function_ir: Any) -> None:
        self._ir = function_ir
        self._function = function_ir.func_id.func
        self._first_line = self._function.__code__.co_firstlineno
        self._scope = function_ir.blocks[0].scope
        self._depth = self._scope.redefine("$depth", function_ir.loc)
        self._is_recursive = False

    def add(self) -> None:
        blocks = self._ir.blocks
        for block in blocks.values():
            block.body = [each for statement in block.body for each in self._checked(statement)]
        # A goto can make a loop with two ways in, which has no header. So every jump back pauses.
        order = {label: n for n, label in enumerate(compute_cfg_from_blocks(blocks).topo_order())}
        for label, block in blocks.items():
            targets = block.terminator.get_targets()
            if any(order.get(target, 0) <= order.get(label, -1) for target in targets):
                block.body[-1:-1] = self._call(machine_operations.tick, [], block.loc)
        if self._is_recursive:
            start = self._call(machine_operations.enter, [], self._ir.loc, self._depth)
            blocks[0].body[-1:-1] = start + self._call(machine_operations.tick, [], self._ir.loc)
        self._ir._definitions = build_definitions(blocks)

    def _checked(self, statement: Any) -> list[Any]:
        call = getattr(statement, "value", None)
        if not isinstance(statement, ir.Assign) or getattr(call, "op", None) != "call":
            return [statement]
        callee, place = self._ir.get_definition(call.func), statement.loc  # type: ignore[union-attr]
        number = self._function.__globals__[NUMBER]
        site = self._assigned(ir.Const(number * SITES + place.line - self._first_line, place))
        if isinstance(callee, ir.Expr) and callee.op == "getattr" and callee.attr in _CAN_FAIL:
            call.args = [*call.args, site.target]  # type: ignore[union-attr]
            return [site, statement]
        is_name = isinstance(callee, ir.Global | ir.FreeVar)
        if is_name and getattr(callee.value, "py_func", None) is self._function:
            self._is_recursive = True
            descend = self._call(machine_operations.descend, [self._depth, site.target], place)
            return [site, *descend, statement]
        return [statement]

    def _assigned(self, value: Any, target: Any = None) -> Any:
        return ir.Assign(value, target or self._scope.redefine("$check", value.loc), value.loc)

    def _call(self, function: Any, arguments: list[Any], place: Any, target: Any = None) -> Any:
        callee = self._assigned(ir.Global(function.__name__, function, place))
        return [callee, self._assigned(ir.Expr.call(callee.target, arguments, (), place), target)]


class Compiler(CompilerBase):
    def define_pipelines(self) -> list[Any]:
        passes = DefaultPassBuilder.define_nopython_pipeline(self.state)
        passes.add_pass_after(_AddChecks, IRProcessing)
        passes.finalize()
        return [passes]
