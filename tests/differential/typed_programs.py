"""Random programs whose annotations are true, and random native functions.

Each is text in which «these marks» hold what the plain version of the program leaves out.
"""

import re
from contextlib import contextmanager
from random import Random

INTS = ["0", "1", "1", "2", "3", "5", "7", "31", "255", "1000", "94906267", "1103515245", "2.0"]
NUMBERS = ["0.5", "2.5", "0.1", "1e-7", "1e15", "1e100", "1e308", "4503599627370497", "3.0"]
STRINGS = ['""', '"a"', '"b c"', '"7"', '"é"', '"{x}"']
SCALARS = ["int", "int", "number", "number", "boolean"]
TYPES = [*SCALARS, "string", "int?", "string?", "int[]", "number[]", "{x: int}", "Cell", "Cell?"]
NAMES = ["a", "b", "c", "d", "e", "f", "int_", "float", "len", "range", "Array", "self", "mul"]

PRELUDE = """function untyped(value) { return global.select(1, value) }
interface Sized { function size(by«: int»)«: int» }
class Cell implements Sized {
    var count«: int» = 1
    var weight«: number»
    var label«: string»
    var next«: Cell?»
    function new(weight«: number») { this.weight = weight }
    function size(by«: int»)«: int» { return (this.count * by) % 1000 }
    function both()«: (int, number)» { return this.count, this.weight }
    function last()«: Cell?» { if (this.next) { return this.next } }
}
"""


def annotated(text):
    return re.sub("[«»]", "", text)


def plain(text):
    return re.sub("«.*?»", "", text)


def typed_program(seed):
    return _Typed(seed).program()


def native_program(seed):
    return _Native(seed).program()


class _Numeric:
    """What both kinds have: numbers, booleans and control flow."""

    types = SCALARS

    def __init__(self, seed):
        self.random = Random(seed)
        self.pick = self.random.choice
        self.scope, self.fixed, self.functions = {}, set(), {}
        self.depth = self.count = 0
        self.exits = []

    def chance(self, probability):
        return self.random.random() < probability

    def unique(self, stem):
        self.count += 1
        return f"{stem}{self.count}"

    @contextmanager
    def inside(self, names=(), exits=None):
        outer = self.scope, self.exits
        self.scope = self.scope | dict(names)
        self.exits = self.exits if exits is None else exits
        self.depth += 1
        yield
        self.depth -= 1
        self.scope, self.exits = outer

    def names(self, kind):
        return [name for name, own in self.scope.items() if own == kind]

    # Expressions

    def value(self, kind, depth=2):
        if (names := self.names(kind)) and self.chance(0.8 if depth <= 0 else 0.25):
            return self.pick(names)
        if depth > 0 and self.chance(0.1):
            branches = (self.value(kind, depth - 1) for _ in "ab")
            return f"(({self.value('boolean', depth - 1)})? {' : '.join(branches)})"
        known = [name for name, (_, results) in self.functions.items() if results[:1] == [kind]]
        if depth > 0 and known and self.chance(0.2):
            return f"({self.call(self.pick(known), depth - 1)})"
        return self.made(kind, depth - 1)

    def call(self, name, depth):
        return f"{name}({', '.join(self.value(kind, depth) for kind in self.functions[name][0])})"

    def made(self, kind, depth):
        return getattr(self, "make_" + kind)(depth)

    def make_int(self, depth):
        """A product may pass 2**53, so only its remainder is an int."""
        if depth < 0:
            return self.pick(INTS)
        a, b, c = (self.value("int", depth) for _ in "abc")
        modulus = self.pick(["7", "1000", "-5", "2147483648"])
        return self.pick(
            [
                f"(({a} * {b} + {c}) % {modulus})",
                f"(({a} {self.pick('+-')} {b}) % {modulus})",
                f"({a} % {modulus})",
                f"({a} % 100 * ({b} % 100))",
                f"({a} {self.pick(['&', '|', '^', '<<', '>>'])} {b})",
                f"(~{a})",
                f"(0 - {a})",
                f"math.floor({a} / {self.pick(['2', '7', '-3'])})",
                f"math.{self.pick(['min', 'max'])}({a}, {b})",
                f"math.abs({a})",
            ]
        )

    def make_number(self, depth):
        if depth < 0:
            return self.pick(self.pick([INTS, NUMBERS]))
        a, b = (self.value(self.pick(["number", "number", "int"]), depth) for _ in "ab")
        # A whole zero may lose its sign, and whole sums may keep more digits. Neither shows here.
        return self.pick(
            [
                f"({a} {self.pick('+-')} {b} / 1)",
                f"({a} * {b})",
                f"({a} * {b})",
                f"({a} / ({b} + 0))",
                f"({a} % ({b} + 0))",
                f"(({a} + 0) ** {self.pick(['2', '3', '0.5', '-1'])})",
                f"(-{a})",
                f"math.{self.pick(['floor', 'ceil', 'abs', 'sqrt'])}({a})",
                f"math.{self.pick(['min', 'max', 'fmod'])}({a}, {b})",
            ]
        )

    def make_boolean(self, depth):
        if depth < 0:
            return self.pick(["true", "false"])
        a, b = (self.value(self.pick(["int", "number"]), depth) for _ in "ab")
        p, q = (self.value("boolean", depth) for _ in "pq")
        sign = self.pick(["<", "<=", ">", ">=", "==", "!="])
        return self.pick([*[f"({a} {sign} {b})"] * 3, f"(!{p})", f"({p} && {q})", f"({p} || {q})"])

    # Statements

    def statements(self, count):
        kinds = ["declare", "declare", "assign", "update", "show", "show", "leave", "store"]
        kinds += ["branch", "count_up", "numeric", "repeat", "switch"] * (self.depth < 3)
        return "".join(getattr(self, self.pick(kinds))() + ";\n" for _ in range(count))

    def block(self, names=(), exits=(), start=""):
        with self.inside(names, [*self.exits, *exits]):
            return f"{{\n{start}{self.statements(self.pick([1, 2, 3]))}}}"

    def declare(self):
        name, kind = self.pick(NAMES), self.pick(self.types)
        value = self.value(kind)
        self.scope[name] = kind
        return f"var {name}«: {kind}» = {value}"

    def assignable(self, *kinds):
        return [name for kind in kinds for name in self.names(kind) if name not in self.fixed]

    def assign(self):
        if not (names := self.assignable(*self.types)):
            return self.declare()
        names = sorted({self.pick(names) for _ in range(self.pick([1, 1, 2]))})
        return f"{', '.join(names)} = {', '.join(self.value(self.scope[name]) for name in names)}"

    def update(self):
        if not (names := self.assignable("int", "number")):
            return self.declare()
        name = self.pick(names)
        if self.scope[name] == "int":
            return f"{name} {self.pick('+-%')}= {self.pick('1237')}"
        return f"{name} {self.pick('+-*/%')}= {self.value('number', 1)} / 1 + 0"

    def leave(self):
        if not self.exits:
            return self.show()
        leaving = self.pick(self.exits)
        statement = leaving if isinstance(leaving, str) else self.returning(leaving)
        return f"if ({self.value('boolean', 1)}) {{ {statement} }}"

    def returning(self, results):
        return f"return {', '.join(f'({self.value(kind)})' for kind in results)}"

    def branch(self):
        return f"if ({self.value('boolean')}) {self.block()} else {self.block()}"

    def loop_body(self, name, kind, start=""):
        self.fixed.add(name)
        return self.block({name: kind}, ["break", "continue"], start)

    def bound(self):
        """A variable, if one is there, since the lowering treats those in ways of their own."""
        name = self.unique("most")
        self.fixed.add(name)
        return f"const {name}«: int» = {self.value('int', 1)} % 4;\n", name

    def count_up(self):
        name, (first, low), (last, high) = self.unique("i"), self.bound(), self.bound()
        start = self.pick(["0", low, f"math.max({low} - 1, 0)"])
        limit = self.pick([high, f"{high} + 1", f"math.min({high}, 2)", "2.5"])
        test, step = self.pick([("<", "+= 1"), ("<=", "+= 2"), (">", "-= 1"), (">=", "-= 1")])
        header = f"var {name}«: int» = {start}; {name} {test} {limit}; {name} {step}"
        return f"{first}{last}for ({header}) {self.loop_body(name, 'int')}"

    def numeric(self):
        name, (first, low), (last, high) = self.unique("i"), self.bound(), self.bound()
        step, kind = self.pick([("", "int"), (", -1", "int"), (", 0.7", "number")])
        header = f"var {name} = {low} to {high}{step}"
        return f"{first}{last}for each ({header}) {self.loop_body(name, kind)}"

    def repeat(self):
        name = self.unique("n")
        body, start = self.loop_body(name, "int", f"{name} += 1;\n"), f"var {name}«: int» = 0;\n"
        if self.chance(0.5):
            return f"{start}while ({name} < 3) {body}"
        return f"{start}do {body} while ({name} < 3)"

    def switch(self):
        labels = ["case 0:", "case 1, 2:", "default:"]
        self.random.shuffle(labels)
        cases = (label + self.block(exits=["break"]) * self.chance(0.8) for label in labels)
        return f"switch ({self.value('int', 1)} % 4) {{ {' '.join(cases)} }}"

    def header_and_body(self, parameters, results, given=()):
        names = dict(zip(self.random.sample(NAMES, len(parameters)), parameters, strict=True))
        names |= given
        with self.inside(names, [results]):
            body = self.statements(self.pick([1, 2, 4])) + self.returning(results)
        header = ", ".join(f"{name}«: {kind}»" for name, kind in names.items())
        result = f"({', '.join(results)})" if results[1:] else (*results, "void")[0]
        return f"({header})«: {result}» {{\n{body}\n}}\n"

    def some(self, *counts):
        return [self.pick(self.types) for _ in range(self.pick(counts))]


class _Typed(_Numeric):
    types = TYPES

    def program(self):
        with self.inside({"this": "Cell"}):
            self.fixed.add("this")
            self.depth = 9  # With no loops, and with no value that calls it again.
            self.has_methods = False
            size = self.header_and_body(["int"], ["int"])
        self.depth, self.has_methods = 0, True
        text = f"{PRELUDE}class Big extends Cell {{ override function size{size} }}\n"
        for _ in range(self.pick([1, 2, 3])):
            text += self.statements(2) + self.function()
        return text + self.statements(4) + f"emit({', '.join(self.scope)})\n"

    def function(self):
        name, parameters, results = (
            self.unique("work"),
            self.some(0, 1, 2, 3),
            self.some(0, 1, 1, 2),
        )
        text = f"function {name}{self.header_and_body(parameters, results)}"
        self.functions[name] = parameters, results
        call = self.call(name, 1)
        # The compiler sees every call of a function that is never passed on.
        call = call if self.chance(0.5) else call.replace(name, f"untyped({name})", 1)
        return f"{text}emit({call});\n"

    def made(self, kind, depth):
        if self.chance(0.1):
            value = self.value(kind, depth)
            return f"untyped({value}{' / 1' * (kind == 'int')})" if depth >= 0 else value
        if kind.endswith("?"):
            return "null" if self.chance(0.4) else self.value(kind[:-1], depth)
        if kind.endswith("[]"):
            items = (f"({self.value(kind[:-2], depth)})" for _ in range(self.pick([0, 1, 3])))
            return f"[{', '.join(items)}]"
        if depth >= 0 and self.chance(0.35) and (reads := self.reads(kind, depth)):
            return self.pick(reads)
        if kind == "{x: int}":
            return f"{{ x: {self.value('int', depth)} }}"
        if kind == "Cell":
            return f"new {self.pick(['Cell', 'Big'])}({self.value('number', depth)})"
        return super().made(kind, depth)

    def reads(self, kind, depth):
        other, cell = self.value(kind, depth - 1), f"({self.value('Cell', 0)})"
        found = [f"({name} || {other})" for name in self.names(kind + "?")]
        found += [f"({name}[{self.place()}] || {other})" for name in self.names(kind + "[]")]
        if kind == "int":
            found += [f"{cell}.count", *(f"{name}.x" for name in self.names("{x: int}"))]
            found += [f"${name}" for each in ("int[]", "string") for name in self.names(each)]
            found += [f"{cell}{self.pick(['.', '::'])}size({other})"] * self.has_methods
        elif kind == "number":
            found.append(f"{cell}.weight")
        elif kind == "Cell":
            found += f"({cell}.next || {other})", f"({cell}.last() || {other})"
        elif kind == "boolean":
            found += [f"(!{name})" for name in self.scope] + [f"({cell} == {cell})"]
            found += [f"({cell}.label {self.pick(['==', '!='])} null)"]
        return found

    def place(self):
        a, b = (f"({self.value('int', 0)} % 3)" for _ in "ab")
        return self.pick([a, f"{a} * 2 + {b}", "0", "-1", "0.5"])

    def make_string(self, depth):
        if depth < 0:
            return self.pick(STRINGS)
        text = self.value("string", depth)
        a, b = self.value("int", depth), self.value("number", 0)
        shown = self.pick([*self.names("int?"), *self.names("string?"), self.value("boolean", 0)])
        label = f"({self.value('Cell', 0)}).label"
        return self.pick(
            [
                f"({text} .. ({a} + 0))",
                f'(({b} + 0) .. "," .. {text})::sub(0, 20)',
                f"`${{{text}}} ${{{label}}}`",
                f'`${{{shown} == 0 && "zero" || {shown}}}`',
                f"({text})::upper()",
            ]
        )

    def show(self):
        last = [self.call(name, 1) for name in self.functions]
        last += [f"({self.value('Cell', 0)}).{name}()" for name in ("both", "last")]
        last += [f"{name}[{self.place()}]" for name in self.names("int[]")]
        return f"emit({self.value(self.pick(TYPES))}, {self.pick(last)})"

    def store(self):
        cell = f"({self.value('Cell', 0)})"
        options = [
            f"{cell}.count = {self.value('int')}",
            f"{cell}.weight *= {self.value('number')}",
            f"{cell}.next = {self.value('Cell?', 1)}",
            f"{cell}.label = {self.value('string', 1)}",
        ]
        for kind in ("int", "number"):
            for name in self.names(kind + "[]"):
                value, item = f"({self.value(kind)})", self.unique("item")
                options += f"table.insert({name}, {value})", f"{name}[${name}] = {value}"
                options.append(f"for each (var {item} in {name}) {{ emit({item} * {value}) }}")
        for name in self.names("int?"):
            options.append(f"if ({name}) {{ emit({name} * {self.value('int', 0)}) }}")
        return self.pick(options)


class _Native(_Numeric):
    """Its functions show values by storing them in the buffer `shown`."""

    def program(self):
        text = f"const SCALE = {self.pick(NUMBERS)}\nconst LIMIT = {self.pick(INTS)}\n"
        self.scope = {"SCALE": "number", "LIMIT": "int"}
        self.fixed |= {"SCALE", "LIMIT"}
        buffers = {"shown": "numbers", "shades": "bytes"}
        for _ in range(2):
            name, parameters, results = self.unique("work"), self.some(1, 2, 3), self.some(1, 1, 2)
            text += f"«native »function {name}{self.header_and_body(parameters, results, buffers)}"
            self.functions[name] = parameters, results
        text += "var shown, shades = buffer.numbers(8), buffer.bytes(8)\n"
        text += "".join(f"emit({self.call(name, 0)})\n" for _ in range(6))
        return text + "for each (var i = 0 to 7) { emit(shown[i], shades[i]) }\n"

    def call(self, name, depth):
        return super().call(name, depth)[:-1] + ", shown, shades)"

    def place(self):
        return f"{self.value('int', 0)} % 8"

    def made(self, kind, depth):
        if depth >= 0 and kind != "boolean" and self.chance(0.15):
            return f"{'shades' if kind == 'int' else 'shown'}[{self.place()}]"
        return super().made(kind, depth)

    def show(self):
        return f"shown[{self.place()}] = {self.value('number')}"

    def store(self):
        return f"shades[{self.place()}] {self.pick(['', '+', '*'])}= {self.value('number', 1)}"
