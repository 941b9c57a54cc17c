"""Rewrites the forms of extended_programs.py as the plain Killa that they stand for."""

from functools import reduce

from printers import Block
from random_expressions import NULL, atom, library

THIS = atom("this")
_FUNCTIONS = ("function", "define", "member")
_LOOPS = ("while", "do", "for", "numeric", "generic")
_OPERATORS = ("__add", "__mul", "__concat", "__lt", "__le", "__eq")


def plain(part):
    if isinstance(part, Block):
        rewritten = map(plain, part)
        return Block(
            each for one in rewritten for each in (one if isinstance(one, Block) else [one])
        )
    if isinstance(part, list):
        return [plain(item) for item in part]
    if isinstance(part, str):
        return part
    form, *parts = part
    parts = [plain(each) for each in parts]
    return _RULES[form](*parts) if form in _RULES else (form, *parts)


def _equals(left, right):
    return ("binary", "==", left, right)


def _any_of(tests):
    return reduce(lambda either, other: ("or", either, other), tests, atom("false"))


def _set(name, value):
    return ("assign", [("name_target", name)], [value])


def _set_field(owner, name, value):
    return ("assign", [("field_target", owner, name)], [value])


def _switch(label, subject, cases):
    """Finds the number of the case, and then runs the body that this number leads to."""
    value, chosen = label + "_value", label + "_case"
    default = next((n for n, case in enumerate(cases) if case[0] == "default"), -1)
    search = Block([_set(chosen, atom(default))])
    for number, (_, values, _) in reversed(list(enumerate(cases))):
        test = _any_of(_equals(atom(value), each) for each in values)
        search = Block([("if_else", test, Block([_set(chosen, atom(number))]), search)])
    statements, waiting = [("var", f"{value}, {chosen}", [("group", subject)]), *search], []
    for number, (_, _, body) in enumerate(cases):
        waiting.append(_equals(atom(chosen), atom(number)))
        if body:
            statements.append(("if", _any_of(waiting), body))
            waiting = []
    return ("block", Block([*statements, ("label", label)]))


def _try(name, rest, body, catches, final):
    """Each block runs under `pcall`, and returns the number of the jump that would leave it."""
    exits = []
    succeeded, value = (("index", atom(name), atom(place)) for place in "12")
    failed = ("unary", "!", succeeded)
    rethrow = ("run", library("error", value, atom("0")))

    def protected(block):
        function = ("function", rest, _with_numbered_exits(block, exits, _labels_in(block), False))
        return library("table.pack", library("pcall", function, *[atom("...")] * bool(rest)))

    handler = Block([rethrow])
    for _, variable, kind, clause in reversed(catches):
        test = _equals(library("type", value), atom(f'"{kind[2:]}"')) if kind else atom("true")
        handler = Block([("if_else", test, Block([("var", variable, [value]), *clause]), handler)])
    statements = [
        ("var", name, [protected(body)]),
        ("if", failed, Block([_set(name, protected(handler))])),
        *(("block", block) for _, block in final),
        ("if", failed, Block([rethrow])),
    ]
    results = library("table.unpack", atom(name), atom("3"), ("field", atom(name), "n"))
    for number, exit in enumerate(exits):
        jump = ("return", [results]) if exit == ("return",) else exit
        statements.append(("if", _equals(value, atom(number)), Block([jump])))
    return ("block", Block(statements))


def _labels_in(part):
    if isinstance(part, str):
        return set()
    if isinstance(part, tuple) and part[0] == "label":
        return {part[1]}
    return set().union(*map(_labels_in, part))


def _with_numbered_exits(part, exits, labels, in_loop):
    if isinstance(part, list):
        return type(part)(_with_numbered_exits(each, exits, labels, in_loop) for each in part)
    if isinstance(part, str) or part[0] in _FUNCTIONS:
        return part
    form = part[0]
    leaves = form == "break" and not in_loop or form == "goto" and part[1] not in labels
    if leaves or form == "return":
        exits.append(part if leaves else ("return",))
        values = [atom(len(exits) - 1), *([] if leaves else part[1])]
        return ("block", Block([("return", values)]))
    in_loop |= form in _LOOPS
    return tuple(_with_numbered_exits(each, exits, labels, in_loop) for each in part)


def _define_optional(name, parameters, body):
    defaults = [
        ("if", _equals(atom(each[1]), NULL), Block([_set(*each[1:])]))
        for each in parameters
        if each[0] == "optional"
    ]
    return ("define", name, ", ".join(each[1] for each in parameters), Block(defaults + body))


def _keyword_call(function, arguments):
    values = [("group", each) for each in arguments if each[0] != "keyword"]
    for _, _, place, value in (each for each in arguments if each[0] == "keyword"):
        values += [*[NULL] * (int(place) - len(values)), ("group", value)]
    return ("call", function, values)


def _inherited(base, name, arguments):
    return ("call", ("field", atom(base), name), [THIS, *arguments])


def _class(name, members, base=None):
    """A metatable, whose `setup` gives the fields their values and then runs the constructor."""
    own = atom(name)
    statements = Block([("var", name, [("record", [])]), _set_field(own, "__index", own)])
    if base:
        statements.append(("run", library("setmetatable", own, atom(base))))
        statements += (_set_field(own, each, ("field", atom(base), each)) for each in _OPERATORS)
    setup = Block()
    last = _inherited(base, "setup", [atom("...")]) if base else None
    for form, *parts in members:
        if form == "field_member":
            setup.append(_set_field(THIS, *parts))
        elif form == "empty_field":
            setup.append(_set_field(THIS, *parts, NULL))
        elif form == "static_field":
            statements.append(_set_field(own, *parts))
        elif form == "constructor":
            statements.append(_method(own, "construct", *parts))
            last = _inherited(name, "construct", [atom("...")])
        elif form == "method_member":
            statements.append(_method(own, *parts[1:]))
    setup += [("run", last)] if last else []
    return Block([*statements, _method(own, "setup", "...", Block([*setup, ("return", [THIS])]))])


def _method(owner, name, parameters, body):
    return _set_field(
        owner, name, ("function", ", ".join(filter(None, ["this", parameters])), body)
    )


def _new(name, arguments):
    blank = ("group", library("setmetatable", ("record", []), atom(name)))
    return ("group", ("method", blank, "setup", arguments))


_RULES = {
    "import": lambda key, name, module: ("var", name, [("field", ("global", module), key)]),
    "bare": lambda owner, name: ("field", ("global", owner), name),
    "const": lambda name, values: ("var", name, values),
    "round": lambda label, body: ("block", Block([("block", body), ("label", label)])),
    "continue": lambda label: ("goto", label),
    "switch": _switch,
    "leave_switch": lambda label: ("goto", label),
    "throw": lambda value: ("run", library("error", value, atom("0"))),
    "try": _try,
    "values": lambda name, array, body: (
        "generic",
        f"position, {name}",
        [library("ipairs", array)],
        body,
    ),
    "template": lambda one, text, other: ("chain", one, atom(f'"{text}"'), other),
    "hole": lambda value: ("group", library("tostring", value)),
    "define_optional": _define_optional,
    "keyword_call": _keyword_call,
    "class": _class,
    "subclass": _class,
    "new": _new,
    "bound_call": lambda *parts: ("method", *parts),
    "super_new": lambda base, arguments: ("run", _inherited(base, "setup", arguments)),
    "super_call": _inherited,
}
