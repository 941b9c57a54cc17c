"""Random statements, and the whole program that a seed stands for."""

from contextlib import contextmanager

from printers import Block
from random_expressions import (
    ARITHMETIC,
    BITWISE,
    FIELDS,
    NULL,
    ORDERS,
    PARAMETER_SORTS,
    SORTS,
    Expressions,
    atom,
    library,
    prefix,
)

# Few, so that they shadow each other, and most mean something to Python or to generated code.
NAMES = [
    *("a", "b", "c", "_", "G", "script", "args", "range", "first", "truthy", "concat", "num"),
    *("None", "def", "lambda", "self", "Table", "Box", "tail", "float", "_left", "_key", "a_"),
    *("__name__", "__x", "main", "mul", "Results", "new_table", "print", "a_2", "equal", "take"),
]
EVENTS = ["add", "sub", "mul", "div", "mod", "unm", "concat", "bit_and", "bit_not", "lt"]
OPTIONAL_EVENTS = ["le", "eq", "len", "call", "cadd", "cmul", "index", "newindex"]
KINDS = [
    *["declare"] * 4,
    *["assign", "update", "show", "probe", "define", "inspect"] * 3,
    *["store", "unpack", "branch", "count", "numeric", "leave"] * 2,
    *["generic", "repeat", "jump", "closures", "recur", "rebind", "replace", "protect"],
]
SIMPLE_KINDS = ["assign", "update", "show", "store", "leave", "inspect"]


def program_for(seed, language="killa", size=5):
    return Programs(seed, language).program(size)


def emit(*values):
    return ("run", library("emit", *values))


def assign(name, value):
    return ("assign", [("name_target", name)], [value])


def returning(*values):
    return Block([("return", list(values))])


class Programs(Expressions):
    def __init__(self, seed, language):
        super().__init__(seed, language)
        self.depth = 0
        self.count = 0
        # The statements that could leave from here.
        self.exits = []

    def program(self, size):
        statements = self._class() + self._probe() if self.chance(0.25) else []
        statements += self._declare() + self._declare() + self._statements(size)
        return Block([*statements, emit(*map(atom, self.names(*SORTS)))])

    def _statements(self, count):
        kinds = KINDS if self.depth < 2 else SIMPLE_KINDS
        return [each for _ in range(count) for each in getattr(self, "_" + self.pick(kinds))()]

    def _unique(self, stem):
        self.count += 1
        return f"{stem}{self.count}"

    @contextmanager
    def _inside(self, names=(), exits=None):
        outer = self.scope, self.exits, self.has_varargs
        self.scope = self.scope | dict(names)
        self.exits = self.exits if exits is None else exits
        self.depth += 1
        yield
        self.depth -= 1
        self.scope, self.exits, self.has_varargs = outer

    def _block(self, names=(), exit=None):
        with self._inside(names, [*self.exits, exit] if exit else None):
            shown = [emit(*map(atom, dict(names)))] if names else []
            return Block(shown + self._statements(self.pick([1, 1, 2])))

    def _declare(self):
        name, sort = self.pick(NAMES), self.pick(SORTS)
        if sort == "object" and not self.names("class"):
            sort = "number"
        statement = ("var", name, [self.value(sort)])
        self.scope[name] = sort
        return [("empty_var", name) if sort == "any" and self.chance(0.3) else statement]

    def _unpack(self):
        names, values = self.random.sample(NAMES, self.pick([1, 2, 3])), self.values() or [NULL]
        if self.chance(0.4) and (known := self.names("any")):
            targets = [("name_target", name) for name in known[-2:]]
            return [("assign", [*targets, ("field_target", self.holder(), "z")], values)]
        self.scope |= dict.fromkeys(names, "any")
        return [("var", ", ".join(names), values), emit(*map(atom, names))]

    def _assign(self):
        if not (names := self.names(*SORTS)):
            return self._show()
        name = self.pick(names)
        return [assign(name, self.value(self.scope[name]))]

    def _update(self):
        operator, value = self.pick("++--**/%"), self.value("number", self.pick([0, 1]))
        names = self.names("number", "small", "text", "record", "list")
        if not names:
            return self._show()
        name = self.pick(names)
        match self.scope[name]:
            case "text":
                return [("update", "..", name, self.pick([value, self.value("text", 1)]))]
            case "small":
                return [("update", self.pick("+-"), name, atom(self.pick("123")))]
            case "record":
                return [("update_field", operator, atom(name), self.pick("xy"), value)]
            case "list":
                key = self.value("small", 0)
                update = ("update_index", operator, atom(name), key, value)
                return [("if", ("index", atom(name), key), Block([update]))]
        return [("update", operator, name, value)]

    def _store(self):
        if self.chance(0.3):
            return [
                ("run", library("table.insert", self.value("list", 0), prefix(self.value("small"))))
            ]
        holder = self.holder()
        if self.chance(0.5):
            field = self.pick(FIELDS[2:])
            store = ("assign", [("field_target", holder, field)], [self.value("any", 1)])
            return [store, emit(("field", holder, field))]
        store = ("assign", [("index_target", holder, self.key())], [self.value("number", 1)])
        return [store, emit(("index", holder, self.key()))]

    def _show(self):
        return [emit(self.value(self.pick([*PARAMETER_SORTS, "any"])), *self.values(most=1))]

    def _inspect(self):
        """Reads a string or a table several times, with other statements between the reads."""
        name = self.pick(self.names("node") or NAMES)
        statements = [] if self.scope.get(name) == "node" else [("var", name, [self.value("node")])]
        self.scope[name] = "node"
        for _ in range(self.pick([1, 2, 3])):
            statements.append(emit(self.read(atom(name))))
            if self.chance(0.4):
                statements += self.pick([self._assign, self._leave, self._show])()
        return [*statements, self._use_after_reads(name)]

    def _use_after_reads(self, name):
        """All that a string does must work as before on one whose fields were read."""
        use = self.pick(
            [
                (
                    "binary",
                    self.pick(["..", "+", "*", "<", "=="]),
                    atom(name),
                    self.value("text", 0),
                ),
                ("unary", self.pick("$-"), atom(name)),
                ("method", atom(name), self.pick(["upper", "len", "title"]), []),
                ("index", ("group", ("record", [("named", "x", atom("1"))])), atom(name)),
                ("binary", "+", ("field", atom(name), self.pick(["x", "count"])), atom("1")),
                library("tonumber", atom(name)),
            ]
        )
        store = ("assign", [("field_target", atom(name), self.pick(FIELDS[2:]))], [atom("1")])
        body = Block([store] * self.chance(0.2) + returning(use, self.read(atom(name))))
        return emit(library("pcall", ("function", "...", body)))

    def _probe(self):
        """Code that may well fail."""
        overloading = 0.6 if self.names("class") else 0.1
        with self._inside():
            self.has_varargs = False
            one, other = (
                self.overloaded(0) if self.chance(overloading) else self.value("any", 1)
                for _ in "ab"
            )
            operator = self.operator([*ARITHMETIC, *BITWISE, *ORDERS, "..", "..", "==", "=="])
            update = ("update", self.pick(["+", "-", "*", "/", "%", ".."]), "it", other)
            store = ("assign", [("index_target", prefix(one), other)], [atom("1")])
            loop = Block([emit(atom("it")), ("break",)])
            self.wildness = 0.25
            body = self.pick(
                [
                    *[returning(("binary", operator, one, other))] * 5,
                    returning(("unary", self.operator("-$~"), one)),
                    returning(("index", prefix(one), other)),
                    returning(("field", prefix(one), self.pick(FIELDS))),
                    returning(("call", prefix(one), [other])),
                    returning(("method", prefix(one), self.pick(["get", "len"]), [other])),
                    returning(self.value(self.pick(["number", "text"]))),
                    Block([("var", "it", [one]), update, ("return", [atom("it")])]),
                    Block([("numeric", "it", one, [other], loop)]),
                    Block([("for", "it", atom("0"), "<", one, "1", loop)]),
                    Block([store]),
                    Block([("update_index", "*", self.holder(), one, other)]),
                    returning(("binary", "==", one, atom(self.pick(["1", "true"])))),
                ]
            )
            self.wildness = 0
        return [emit(library("pcall", ("function", "", body)))]

    def _protect(self):
        with self._inside(exits=[]):
            self.has_varargs = False
            thrown = ("run", library("error", self.value("text", 1), atom("0")))
            body = Block([*self._statements(2), ("if", self.condition(), Block([thrown]))])
        return [emit(library("pcall", ("function", "", body)))]

    def _branch(self):
        if self.chance(0.5):
            return [("if", self.condition(), self._block())]
        return [("if_else", self.condition(), self._block(), self._block())]

    def _leave(self):
        if not self.exits:
            return self._show()
        exit = self.pick(self.exits)
        statement = self._return(exit[1]) if exit[0] == "return" else exit
        return [("if", self.condition(), Block([statement]))]

    def _count(self):
        name, step = self._unique("i"), self.pick(["1", "1", "2", "-1", "0.5"])
        order = self.pick([">", ">="] if step == "-1" else ["<", "<="])
        limit = self.value("small", 1) if self.chance(0.7) else atom(self.pick(["2.5", "3"]))
        body = self._block({name: "counter"}, ("break",))
        return [("for", name, atom(4 if step == "-1" else 0), order, limit, step, body)]

    def _numeric(self):
        name = self.pick(NAMES)
        first = self.pick([atom("1"), atom("0.5"), atom('"1"'), self.value("small", 0)])
        rest = self.pick([[self.value("small", 1)], [atom("3")], [atom("2.5")]])
        if self.chance(0.3):
            rest = [atom(each) for each in self.pick([("-2", "-1"), ("2", "0.7"), ("6", "2")])]
        body = self._block({name: self.pick(["small", "counter"])}, ("break",))
        return [("numeric", name, first, rest, body)]

    def _generic(self):
        names = self.random.sample(NAMES, self.pick([1, 2, 2, 3]))
        source = library("ipairs", ("array", [self.value("number", 0), *self.values(0)]))
        body = self._block(zip(names, ["small", "any", "any"], strict=False), ("break",))
        body.insert(0, emit(*map(atom, names)))
        return [("generic", ", ".join(names), [source], body)]

    def _repeat(self):
        name = self._unique("n")
        start, step = ("var", name, [atom("0")]), ("update", "+", name, atom("1"))
        more = ("binary", "<", atom(name), atom("3"))
        body = Block([step, *self._block({name: "counter"}, ("break",))])
        if self.chance(0.3):
            label = self._unique("again")
            with self._inside({name: "counter"}):
                body = [step, *self._statements(2), ("if", more, Block([("goto", label)]))]
            return [("block", Block([start, ("label", label), *body]))]
        return [start, self.pick([("while", more, body), ("do", body, more)])]

    def _jump(self):
        label, other = self._unique("skip"), self._unique("back")
        if self.chance(0.6):
            return [("block", Block([*self._block(exit=("goto", label)), ("label", label)]))]
        # A loop with two entries.
        name = self._unique("n")
        statements = [
            ("var", name, [atom("0")]),
            ("if", self.condition(), Block([("goto", label)])),
            ("label", other),
            ("block", self._block(exit=("goto", label))),
            ("label", label),
            ("update", "+", name, atom("1")),
            ("if", ("binary", "<", atom(name), atom("3")), Block([("goto", other)])),
        ]
        return [("block", Block(statements))]

    def _return(self, sort):
        if sort == "any":
            return ("return", self.values())
        return ("return", [self.value(sort), *(self.values(0) if self.chance(0.3) else [])])

    def _callable(self, typed, result):
        """The parameters and body of a function. Any parameters after `typed` take anything."""
        sorts = [*typed, *["any"] * self.random.randrange(3)]
        names = self.random.sample(NAMES, len(sorts))
        with self._inside(zip(names, sorts, strict=True), [("return", result)]):
            self.has_varargs = self.chance(0.3)
            body = Block(self._statements(self.pick([0, 1, 2])))
            if result != "any" or self.chance(0.7):
                body.append(self._return(result))
            return ", ".join(names + ["..."] * self.has_varargs), body

    def _define(self):
        name = self.pick(NAMES)
        self.scope.pop(name, None)
        typed = tuple(self.pick(PARAMETER_SORTS) for _ in range(self.pick([0, 1, 1, 2])))
        result = self.pick(["any", "any", "any", "number", "small", "text", "node"])
        definition = ("define", name, *self._callable(typed, result))
        self.scope[name] = (typed, result) if typed or self.chance(0.5) else "function"
        arguments = [self.value(sort, 1) for sort in typed] + self.values(0)
        return [definition, emit(("call", atom(name), arguments))]

    def _closures(self):
        """Closures made in a loop, and called after it."""
        made, name, own = self._unique("made"), self._unique("i"), self.pick(NAMES)
        with self._inside({name: "counter"}):
            declared = ("var", own, [self.value("number", 1)])
            self.scope[own] = "number"
            parameters, body = self._callable((), "any")
            body.insert(0, emit(atom(name), *([] if own in parameters else [atom(own)])))
            keep = ("run", library("table.insert", atom(made), ("function", parameters, body)))
            body = Block([declared, keep, *self._update()])
        loops = [
            ("numeric", name, atom("1"), [atom("2")], body),
            ("for", name, atom("0"), "<", atom("2"), "1", body),
        ]
        each = Block([emit(("call", atom("f"), []))])
        calls = ("generic", "k, f", [library("ipairs", atom(made))], each)
        return [("var", made, [("array", [])]), self.pick(loops), calls]

    def _recur(self):
        """Recursion, often by tail calls and often long enough to reach the trampoline."""
        name, sort = self._unique("walk"), self.pick(["number", "small", "any"])
        with self._inside({"left": "counter", "total": sort}, []):
            self.has_varargs = False
            done = ("if", ("binary", "<=", atom("left"), atom("0")), Block([self._return(sort)]))
            less = ("binary", "-", atom("left"), atom("1"))
            again = ("call", atom(name), [less, self.value(sort, 1)])
            last = self.pick([[again], [again], [("group", again)], [atom("total"), again]])
        rounds = self.pick([3, 3, 150]) if len(last) == 1 and not self.depth else 3
        call = ("call", atom(name), [atom(rounds), self.value(sort, 0)])
        return [("define", name, "left, total", Block([done, ("return", last)])), emit(call)]

    def _replace(self):
        """Replaces a library function, and uses it."""
        owner, field = self.pick(
            [(("global", "math"), "sin"), (("global", "string"), "len"), (("globals",), "rawlen")]
        )
        name = f"{owner[1]}.{field}" if owner[0] == "global" else field
        with self._inside(exits=[]):
            self.has_varargs = False
            function = ("function", "", returning(*self.values(0)))
        key = self.pick([atom(f'"{field}"'), ("binary", "..", atom(f'"{field}"'), atom('""'))])
        change = self.pick(
            [
                ("assign", [("field_target", owner, field)], [function]),
                ("assign", [("index_target", owner, key)], [function]),
                ("run", library("rawset", owner, key, function)),
            ]
        )
        call = library(name, atom('"1"'))
        return [change, emit(("binary", "==", call, atom("true")), ("unary", "!", call), call)]

    def _handler(self, event):
        results = [atom("a"), atom("b"), atom('"s"'), atom('"4"'), atom("true"), atom(1), NULL]
        shown = [emit(atom(f'"{event}"'), atom("a"), atom("b"))] * self.chance(0.5)
        return ("function", "a, b", Block([*shown, *returning(self.pick(results))]))

    def _class(self):
        shared = self._handler("operator")
        entries = [("named", "__" + event, atom("handle")) for event in EVENTS]
        for event in self.random.sample(OPTIONAL_EVENTS[:-2], 2):
            entries.append(("named", "__" + event, self._handler(event)))
        entries.append(("named", "__index", atom("Base")))
        statements = [
            ("var", "handle, Base", [shared, self._record(0)]),
            ("var", "Class", [("record", entries)]),
            ("member", "Base", "get", "a", returning(("field", atom("this"), "x"), atom("a"))),
        ]
        self.scope["Class"] = "class"
        statements.append(("var", "object", [self._object(0)]))
        self.scope["object"] = "object"
        if self.chance(0.7):
            heat = Block([assign("object", self._object(0))])
            statements.append(("numeric", "i", atom("1"), [atom("12")], heat))
        return statements + self._rebind()

    def _rebind(self):
        """Changes what objects inherit, or how."""
        if not self.names("class"):
            return self._define()
        field, event = self.pick(FIELDS), self.pick(OPTIONAL_EVENTS)
        parent = ("record", [("named", "__index", self._record(0))])
        value = self.value("any", 0)
        change = self.pick(
            [
                ("assign", [("field_target", atom("Base"), field)], [value]),
                ("assign", [("field_target", atom("object"), field)], [self.pick([value, NULL])]),
                ("run", library("rawset", atom("Base"), atom(f'"{field}"'), value)),
                ("assign", [("field_target", atom("Class"), "__" + event)], [self._handler(event)]),
                ("assign", [("field_target", atom("Class"), "__index")], [self._record(0)]),
                ("run", library("setmetatable", atom("Base"), parent)),
            ]
        )
        reads = [("field", atom("object"), name) for name in (field, "x", "y")]
        return [change, emit(*reads, library("rawget", atom("object"), atom(f'"{field}"')))]
