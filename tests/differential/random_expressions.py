"""Random expressions of a given sort.

A sort is what keeps an expression from failing, so that most of a program runs: a "small" whole
number, a "number" (or numeric string), "text", a "list" of numbers, a "record" with the numbers
x and y, an "object" with metamethods, a "node" that is a string or a table, a "function" of
anything, or "any" value.
"""

from random import Random

from printers import Block

SMALL = ["0", "1", "1", "2", "2", "3", "4", "5", "7"]
NUMBERS = [
    *("0.5", "2.5", "0.1", "1.5", "3.0", "1e-7", "31", "32", "33", "100", "255", "0xFFFF"),
    *("0xFFFFFFFF", "4294967296", "94906267", "1e14", "99999999999999", "4503599627370497"),
    *("1e15", "1e100", "1e308", '"10"', '"0x10"', '" 2 "', '"1e1"', '"-3"', '"2.5"', '"0"'),
]
TEXTS = ['""', '"a"', '"x"', '"b c"', '"7"', '"1e"', '"é"', r'"\xc3"', r'"\xa9"', '"{%d}"', '"-"']
FIELDS = ["x", "y", "z", "items", "len", "keys", "from", "__class__", "__dict__", "metatable"]
ARITHMETIC = ["+", "+", "-", "-", "*", "*", "/", "%", "%", "**"]
BITWISE = ["&", "|", "^", "<<", ">>"]
ORDERS = ["<", "<=", ">", ">="]
# Those of Python's strings, and of Lua's.
STRING_FIELDS = ["title", "count", "index", "split", "format", "upper", "find"]
PARAMETER_SORTS = ["small", "number", "number", "text", "node"]
SORTS = [*PARAMETER_SORTS, "node", "list", "record", "object", "function", "any", "any"]
NULL = ("null",)


def atom(text):
    return ("atom", str(text))


def library(name, *arguments):
    return ("library", name, list(arguments))


def prefix(node):
    """The node in a form that takes a suffix."""
    is_name = node[0] == "atom" and node[1].isidentifier() and node[1] not in ("true", "false")
    return node if is_name or node[0] in ("field", "index", "call") else ("group", node)


class Expressions:
    def __init__(self, seed, language):
        self.is_lua = language == "lua"
        self.random = Random(seed)
        self.pick = self.random.choice
        # The sort of each name in scope. A function that is only ever called has a pair: the
        # sorts of its parameters, and the sort of its first result.
        self.scope = {}
        self.has_varargs = False
        # How often an operand is of the wrong sort.
        self.wildness = 0

    def operator(self, signs):
        """One of them that the language has."""
        return self.pick([sign for sign in signs if not (self.is_lua and sign in ("~", *BITWISE))])

    def chance(self, probability):
        return self.random.random() < probability

    def names(self, *sorts):
        return [name for name, sort in self.scope.items() if sort in sorts]

    def value(self, sort, depth=2):
        if self.chance(self.wildness):
            sort = self.pick(["any", "any", "object", "text", "node"])
        if sort == "any" and not (self.names("any") and self.chance(0.35)):
            if self.chance(0.5):
                return self._any(depth - 1)
            sort = self.pick(["small", "small", "number", "text", "text", *SORTS[:-2]])
        names = self.names(sort, "counter" if sort in ("small", "number") else sort)
        if names and (sort == "any" or self.chance(0.7 if depth <= 0 else 0.3)):
            return atom(self.pick(names))
        if sort == "any":
            return self._any(depth - 1)
        if depth > 0 and self.chance(0.2):
            return self.known_call(sort, depth - 1) or self._choice(sort, depth - 1)
        return getattr(self, "_" + sort)(depth - 1)

    def values(self, depth=1, most=3):
        """A list, which often ends in something that spreads."""
        values = [self.value("any", depth) for _ in range(self.random.randrange(most))]
        return [*values, self.several(depth)] if depth >= 0 and self.chance(0.6) else values

    def several(self, depth):
        if self.has_varargs and self.chance(0.4):
            return atom("...")
        if self.chance(0.7) and (call := self.known_call(None, depth - 1)):
            return call
        match self.random.randrange(6):
            case 0:
                return library("select", atom(self.pick(['"#"', "1"])), *self.values(depth - 1))
            case 1:
                return library("table.unpack", self.value("list", 0))
            case 2:
                return library("emit", self.value("any", depth - 1))
            case 3:
                return library("math.abs", self.value("number", depth - 1))
        return ("call", prefix(self.value("function", 0)), self.values(depth - 1))

    def known_call(self, sort, depth):
        names = [n for n, s in self.scope.items() if type(s) is tuple and sort in (None, s[1])]
        if not names:
            return None
        name = self.pick(names)
        typed = [self.value(each, depth) for each in self.scope[name][0]]
        return ("call", atom(name), typed + self.values(depth))

    def condition(self, depth=1):
        match self.random.randrange(6):
            case 0 | 1:
                sort = self.pick(["small", "small", "text", "object"])
                sides = self.value(sort, depth), self.value(sort, depth)
                return ("binary", self.pick(ORDERS), *sides)
            case 2 | 3:
                sort = self.pick(["any", "any", "small", "number", "object"])
                sides = self.value(sort, depth), self.value(self.pick([sort, "any"]), depth)
                return ("binary", self.pick(["==", "!="]), *sides)
            case 4:
                return ("unary", "!", self.value("any", depth))
        return self.value("any", depth)

    def _choice(self, sort, depth):
        one, other = self.value(sort, depth), self.value(sort, depth)
        if self.chance(0.2):
            return ("or", self.pick([NULL, atom("false"), other]), one)
        return (self.pick(["ternary", "and_or"]), self.condition(depth), one, other)

    def _small(self, depth):
        if depth < 0:
            return atom(self.pick(SMALL))
        one, other = self.value("small", depth), self.value("small", depth)
        match self.random.randrange(7):
            case 0:
                return ("unary", "$", self.value(self.pick(["text", "list"]), depth))
            case 1:
                return ("binary", self.operator("%&"), one, atom(self.pick("357")))
            case 2:
                return ("unary", "-", one)
            case 3:
                return one
        return ("binary", self.pick("+-*"), one, other)

    def _number(self, depth):
        if depth < 0:
            return atom(self.pick(self.pick([SMALL, NUMBERS])))
        one, other = (self.value(self.pick(["number", "number", "small"]), depth) for _ in "ab")
        match self.random.randrange(12):
            case 0:
                return ("unary", self.operator("--~"), one)
            case 1 | 2 if self.is_lua:
                return self._without_parentheses()
            case 1 | 2:
                return ("binary", self.pick(BITWISE), one, other)
            case 3:
                return ("field", prefix(self.value("record", 0)), self.pick("xy"))
            case 4:
                return ("or", ("index", prefix(self.value("list", 0)), one), other)
            case 5:
                name = self.pick(["floor", "ceil", "abs", "sqrt", "max", "min", "fmod"])
                return ("group", library("math." + name, one, other))
        return ("binary", self.pick(ARITHMETIC), one, other)

    def _without_parentheses(self):
        """Leaves the grouping to Lua's precedence. No part of it is 0, whose sign could differ."""
        operands = [self.pick(["", "", "- "]) + self.pick(["1.5", "2.25", "0.7"]) for _ in range(4)]
        signs = [self.pick(["*", "/", "^", "^"]) for _ in range(2)] + [self.pick("+-%")]
        self.random.shuffle(signs)
        text = operands[0] + "".join(map(" {} {}".format, signs, operands[1:]))
        return ("group", atom(text))

    def _text(self, depth):
        if depth < 0:
            return atom(self.pick(TEXTS))
        text = self.value("text", depth)
        one, other = (self.value(self.pick(["text", "number", "small"]), depth) for _ in "ab")
        match self.random.randrange(7):
            case 0:
                return ("group", library("type", self.value("any", depth)))
            case 1:
                return ("group", library("tostring", self.value("small", 0)))
            case 2:
                return ("method", prefix(text), self.pick(["sub", "rep"]), [atom(self.pick("12"))])
            case 3:
                return ("chain", one, text, other)
        return ("binary", "..", one, other)

    def _list(self, depth):
        items = [self.value("number", depth) for _ in range(self.random.randrange(4))]
        if not (self.is_lua and self.chance(0.3)):
            return ("array", items)
        entries = [("named", self.pick(FIELDS), self.value("any", depth)), *self._record(-1)[1]]
        for entry in entries[: self.pick([1, 2])]:
            items.insert(self.random.randrange(len(items) + 1), entry)
        if self.chance(0.3):
            items.append(library("table.unpack", self._list(-1)))
        return ("mixed", items)

    def _record(self, depth):
        entries = [("named", name, self.value("number", depth)) for name in "xy"]
        if self.chance(0.3):
            entries.append(("named", self.pick(FIELDS[2:]), self.value("any", depth)))
        if self.chance(0.2):
            entries.insert(0, ("keyed", self.key(), self.value("number", depth)))
        return ("record", entries)

    def _object(self, depth):
        if classes := self.names("class"):
            fields = self._record(-1) if self.chance(0.7) else ("record", [])
            return ("group", library("setmetatable", fields, atom(self.pick(classes))))
        return atom(self.pick(SMALL))

    def _node(self, depth):
        if depth >= 0 and self.chance(0.3):
            holder = self.indexable()
            return ("or", ("field", holder, "child"), self.value("node", depth))
        if depth >= 0 and self.chance(0.2):
            return ("record", [("named", "child", self.value("node", depth))])
        return self.value(self.pick(["text", "text", "record", "list"]), depth)

    def _function(self, depth):
        return ("function", "...", Block([("return", self.pick([[], [atom("...")], [NULL]]))]))

    def key(self):
        keys = ["true", "false", "1", "0", "1.0", "0.5", '"1"', '"x"', '"z"', '"__class__"']
        if self.chance(0.15) and (nodes := self.names("node")):
            return atom(self.pick(nodes))
        return atom(self.pick(keys))

    def holder(self):
        return prefix(self.value("object" if self.names("class") else "record", 0))

    def indexable(self):
        """A string may be asked for any field, which is how Lua code tells it from a table."""
        if self.chance(0.4):
            return self.holder()
        return prefix(self.value(self.pick(["node", "node", "text"]), 0))

    def read(self, holder):
        """One of the ways that code looks into a value which may be a string."""
        field = ("field", holder, self.pick([*FIELDS, *STRING_FIELDS]))
        kind = ("group", library("type", holder))
        test = ("binary", self.pick(["==", "!="]), kind, atom(self.pick(['"table"', '"string"'])))
        return self.pick(
            [
                field,
                field,
                ("index", holder, self.key()),
                (self.pick(["and", "or"]), test, field),
                ("and", ("field", holder, "child"), ("field", ("field", holder, "child"), "title")),
                ("binary", "==", holder, self.value("node", 0)),
            ]
        )

    def _any(self, depth):
        if depth < 0:
            return self.pick([NULL, atom("true"), atom("false"), atom("1"), atom("0")])
        match self.random.randrange(10):
            case 0 | 1:
                return self.condition(depth)
            case 2 | 3:
                return (self.pick(["and", "or"]), *(self.value("any", depth) for _ in "ab"))
            case 4 | 5:
                return self.read(self.indexable())
            case 6:
                return self.overloaded(depth)
            case 7 if self.is_lua and self.chance(0.3):
                return ("sugared_call", "tonumber", self.pick([*TEXTS, "[[7]]", "[=[\n]]]=]"]))
            case 7:
                return library("tonumber", self.value("text", depth))
        several = self.several(depth)
        return ("group", several) if self.chance(0.3) else several

    def overloaded(self, depth):
        """An operator on an object, which gives any value."""
        if self.chance(0.25):
            return ("unary", self.operator("-~"), self.value("object", 0))
        sides = [self.value("object", 0), self.value(self.pick(["number", "object"]), depth)]
        self.random.shuffle(sides)
        return ("binary", self.operator(["+", "+", "-", "*", "/", "%", "&", ".."]), *sides)
