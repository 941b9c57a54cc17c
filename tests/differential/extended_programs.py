"""Random programs with the forms that the original lacks. plain_forms.py says what they mean."""

from printers import Block
from random_expressions import NULL, SORTS, atom, library, prefix
from random_programs import NAMES, Programs, emit, returning

KINDS = ["switch", "switch", "attempt", "attempt", "throw", "constant", "values", "keywords"]
KINDS += ["classes", "leave", "numeric"]
# Several are special to Python or to generated code.
MEMBERS = ["m", "first", "from", "__p", "a", "range", "self", "def", "new_table"]
OPERATORS = {"__add": "+", "__mul": "*", "__concat": "..", "__lt": "<", "__le": "<=", "__eq": "=="}
THIS = atom("this")
LOOP_EXITS = ("continue", "leave_switch")


def extended_program_for(seed):
    return ExtendedPrograms(seed, "killa").program(4)


class ExtendedPrograms(Programs):
    """An instance's sort is "instance", and its name is a key of `methods`."""

    def __init__(self, seed, language):
        super().__init__(seed, language)
        self.methods = {}
        # How likely a `throw` is to be written. It is sure inside a `try`.
        self.catching = 0.05

    def program(self, size):
        imports = [("import", "floor", "down", "math"), emit(library("down", atom("2.5")))]
        program = super().program(size)
        return Block(imports + program) if self.chance(0.2) else program

    def _statements(self, count):
        statements = []
        for _ in range(count):
            if self.chance(0.45 if self.depth < 2 else 0.25 if self.depth < 4 else 0):
                statements += getattr(
                    self, "_" + self.pick(KINDS[: None if self.depth < 2 else 6])
                )()
            else:
                statements += super()._statements(1)
        return statements

    def _block(self, names=(), exit=None):
        if exit != ("break",):
            return super()._block(names, exit)
        label, outer = self._unique("next"), self.exits
        self.exits = [each for each in outer if each[0] not in LOOP_EXITS] + [("continue", label)]
        body = super()._block(names, exit)
        self.exits = outer
        return Block([("round", label, body)])

    def _constant(self):
        name = self._unique("c")
        statement = ("const", name, [self.value("small", 1)])
        self.scope[name] = "counter"
        return [statement]

    def _switch(self):
        label, sort = self._unique("end"), self.pick(["small", "small", "text", "any"])
        subject, cases = self.value(sort, 1), Block()
        exits = [each for each in self.exits if each[0] not in ("break", "leave_switch")]
        default = self.random.randrange(6)
        for number in range(self.pick([1, 2, 3, 4])):
            values = [
                subject if self.chance(0.2) else self.value(sort, self.pick([-1, -1, 1]))
                for _ in range(self.pick([1, 1, 2]))
            ]
            with self._inside(exits=[*exits, ("leave_switch", label)]):
                body = [emit(atom(number)), *self._statements(self.pick([0, 1, 2]))]
            body = Block(body * self.chance(0.8) + [("leave_switch", label)] * self.chance(0.2))
            cases.append(("default", [], body) if number == default else ("case", values, body))
        return [("switch", label, subject, cases)]

    def _throw(self):
        if not self.depth:
            return self._attempt()
        if not self.chance(self.catching):
            return self._leave()
        thrown = self.value(self.pick(["text", "small", "record", "any"]), 0)
        return [("if", self.condition(), Block([("throw", thrown)]))]

    def _attempt(self):
        outer, self.catching = self.catching, 1
        with self._inside():
            body = Block([*self._statements(2), *self._throw(), *self._leave()])
        self.catching = outer
        catches = Block()
        kinds = self.random.sample([": string", ": number", ": table"], self.pick([0, 0, 1, 2]))
        for kind in kinds + [""] * self.chance(0.85):
            name = self.pick(NAMES)
            catches.append(("catch", name, kind, self._block({name: "caught"})))
        final = Block([("finally", self._block())] * (not catches or self.chance(0.5)))
        rest = "..." if self.has_varargs else ""
        attempt = ("try", self._unique("outcome"), rest, body, catches, final)
        if self.depth or self.chance(0.1):
            return [attempt]
        last = Block([("catch", "e", "", Block([emit(atom("e"))]))])
        return [("try", self._unique("outcome"), rest, Block([attempt]), last, Block())]

    def _values(self):
        name = self.pick(NAMES)
        array = self.value("list", 0)
        if array[0] == "atom":  # The body could make it grow for ever.
            array = ("array", [library("table.unpack", array)])
        return [("values", name, array, self._block({name: "number"}, ("break",)))]

    def _keywords(self):
        name = self._unique("f")
        names = self.random.sample(NAMES, 3)
        parameters = [("parameter", names[0])]
        with self._inside(dict.fromkeys(names, "hidden") | {names[0]: "any"}, [("return", "any")]):
            self.has_varargs = False
            for each in names[1:]:
                parameters.append(("optional", each, self.value("small", 1)))
                self.scope[each] = "small"
            body = Block([emit(*map(atom, names)), *self._statements(1), self._return("any")])
        given = [self.value("any", 1), *(self.pick([NULL, self.value("small", 1)]) for _ in "ab")]
        count = self.pick([0, 1, 2])
        named = [
            ("keyword", each, str(place), value)
            for place, (each, value) in enumerate(zip(names, given, strict=True))
            if place >= count and (place == 2 or self.chance(0.6))
        ]
        call = ("keyword_call", atom(name), given[:count] + named)
        use = self.pick([call, call, ("group", call)])
        return [("define_optional", name, parameters, body), emit(use)]

    def _text(self, depth):
        if depth < 0 or self.chance(0.7):
            return super()._text(depth)
        holes = [
            ("hole", self.value(self.pick(["text", "number", "small"]), depth)),
            ("hole", ("unary", "!", self.value("any", depth))),
            ("hole", NULL),
        ]
        one, other = (self.pick(holes[:1] * 3 + holes) for _ in "ab")
        return ("template", one, self.pick(["", " ", "{", "e", "'", "é"]), other)

    def _number(self, depth):
        if self.chance(0.02):
            return ("bare", "math", "pi")
        instances = self.names("instance")
        if instances and self.chance(0.3):
            return ("field", atom(self.pick(instances)), self.pick("xy"))
        return super()._number(depth)

    def known_call(self, sort, depth):
        instances = [name for name in self.names("instance") if self.methods[name]]
        if sort is None and instances and self.chance(0.6):
            name = self.pick(instances)
            form = self.pick(["bound_call", "bound_call", "method"])
            return (form, atom(name), self.pick(self.methods[name]), self.values(depth))
        return super().known_call(sort, depth)

    def _classes(self):
        """A class and a subclass. A method calls only earlier ones, so that none recurs."""
        base, derived = self._unique("Animal"), self._unique("Bat")
        names = self.random.sample(MEMBERS, 3)
        operator = self.pick(list(OPERATORS))
        outer = self.methods.get("this")
        members = Block(
            [
                ("static_field", "made", atom("0")),
                ("field_member", "x", self._initial()),
                ("field_member", "y", self._initial()),
                ("empty_field", "z"),
                self._constructor(base, None),
                *(self._method("", name, names[:place]) for place, name in enumerate(names)),
                self._operator(operator),
            ]
        )
        place = self.random.randrange(3)
        own = Block([("field_member", "w", self._initial())] * self.chance(0.7))
        own += [self._constructor(derived, base)] * self.chance(0.6)
        own.append(self._method("override ", names[place], names[:place], base))
        self.methods["this"] = outer
        statements = [("class", base, members), ("subclass", derived, own, base)]
        made = [self._unique("o") for _ in "ab"]
        for name in made:
            arguments = [self.value("small", 1), *self.values(0)]
            statements.append(("var", name, [("new", self.pick([base, derived]), arguments)]))
            self.scope[name], self.methods[name] = "instance", names
            statements.append(emit(("field", atom(name), "z"), self.known_call(None, 0) or NULL))
        sides = [atom(self.pick(made)), self.pick([*map(atom, made), atom("2"), atom('"s"')])]
        self.random.shuffle(sides)
        operation = ("binary", OPERATORS[operator], *sides)
        return [*statements, emit(operation, ("field", atom(base), "made"))]

    def _initial(self):
        with self._inside({"this": "hidden"}):
            self.has_varargs = False
            return self.value("number", 1)

    def _constructor(self, name, base):
        parameter = self.pick(NAMES)
        with self._inside({parameter: "small", "this": "hidden"}, exits=[]):
            self.has_varargs, self.methods["this"] = False, []
            body = [("assign", [("field_target", THIS, "z")], [atom(parameter)])] * self.chance(0.5)
            if base:
                body.append(("super_new", base, [self.value("small", 1)]))
            else:
                body.append(("update_field", "+", atom(name), "made", atom("1")))
            self.scope["this"] = "instance"
            body += self._statements(self.pick([0, 1]))
        return ("constructor", parameter, Block(body))

    def _method(self, modifier, name, earlier, base=None):
        with self._inside({"this": "instance"}):
            self.methods["this"] = earlier
            parameters, body = self._callable((), "any")
        body.insert(0, ("update_field", "+", THIS, self.pick("xy"), atom("1")))
        if base:
            call = ("super_call", base, name, [atom("1")])
            inside = ("call", prefix(("function", "", returning(call))), [])
            body.insert(0, emit(self.pick([call, inside])))
        return ("method_member", modifier, name, parameters, body)

    def _operator(self, name):
        kinds = [
            ("binary", "==", library("type", atom(each)), atom('"number"'))
            for each in ("this", "o")
        ]
        with self._inside(dict.fromkeys(["this", "o"], "hidden")):
            self.has_varargs = False
            result = [self.value(self.pick(SORTS[:4] + ["any"]), 0), atom("9")]
        return ("method_member", "", name, "o", Block([emit(*kinds), *returning(*result)]))
