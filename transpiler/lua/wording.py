"""Lua's own words for what the stages after parsing refuse."""

from killa.transpiler.wording import Wording


class LuaWording(Wording):
    globals_name = "_ENV"
    no_varargs = "cannot use '...' outside a vararg function near '...'"
    no_loop = "<break> at line {line} not inside a loop"
    no_label = "no visible label '{label}' for <goto> at line {line}"
    repeated_label = "label '{label}' already defined on line {line}"
    skipped_variable = "<goto {label}> at line {line} jumps into the scope of local '{variable}'"


WORDING = LuaWording()
