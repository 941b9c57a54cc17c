"""What the shared stages say about a script. A `{}` stands for a detail.

A language that speaks another tongue subclasses `Wording` in a module of its own, sets `WORDING`
there, and names that module in `languages.py`. `Source.wording` is then that table. Cached scripts
load these modules, so they import next to nothing.
"""

from killa.runtime.decoding import INVALID_BYTE
from killa.runtime.script_size import TOO_LARGE


class Wording:
    # Files.
    too_large = TOO_LARGE
    invalid_byte = INVALID_BYTE
    zip_file = "this is a zip, not a script; unpack it, or give a game to 'killa play'"

    # Limits.
    too_deep = "this is nested too deeply (the limit is {:,} levels); split it up"
    too_much_open = "this is nested too deeply (too much is still open here); split it up"
    too_deep_for_python = "this is nested too deeply for Python; split it up"
    too_deep_for_text = "this is nested too deeply for Python text; split it up"
    python_refuses = "Python cannot compile this: {}"

    # Syntax.
    never_closed = "this '{}' is never closed"
    at_end_of_file = "unexpected end of file: {}"
    either = "{} or {}"
    unexpected_byte = "unexpected byte {}"
    unexpected_character = "unexpected character {}"
    curly_quote = "a string goes in straight quotes"
    odd_space = "write an ordinary space"
    invisible = "it is invisible, so delete it"
    odd_letter = "a name holds only ASCII letters, digits and '_'"
    look_alike = "write '{}'"

    # The scopes of Killa's tree, which Lua shares.
    globals_name = "global"
    no_varargs = "cannot use '...' here; this function's parameters do not end with '...'"
    no_loop = "'break' is not inside a loop of this function"
    no_label = "no label '{label}' in this block or one around it in this function"
    repeated_label = "label '{label}' is already on line {line}"
    skipped_variable = "'goto {label}' jumps into the scope of variable '{variable}'"

    # `killa check`. Each noun has its singular and its plural.
    warning_label = "warning: "
    summary = "checked {}: {}, {}"
    files = ("file", "files")
    errors = ("error", "errors")
    warnings = ("warning", "warnings")


WORDING = Wording()
