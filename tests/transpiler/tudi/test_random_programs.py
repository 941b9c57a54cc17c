"""Each random program is written twice: as TUDI, and as Python that takes no short cut."""

import random

import pytest

SCALARS, ARRAYS = ["g", "h", "a", "b", "c"], ["v", "w", "p", "q"]
PRELUDE = """
def slot(i):
    if not 0 <= i < 4:
        raise IndexError
    return i
def get(s, name, i): return s[name][slot(i)]
def put(s, name, i, value): s[name][i] = value
def scope(p, a): return ChainMap({"p": p, "q": [0] * 4, "a": a, "b": 0, "c": 0}, G)
def assign(s, name, value): (G if name in G else s)[name] = value
G = {"g": 0, "h": 0, "v": [0] * 4, "w": [0] * 4, "fuel": 0}
"""


class Writer:
    """Each method gives a pair of texts."""

    def __init__(self, seed):
        self.chance = random.Random(seed)
        self.pick = self.chance.choice
        self.functions = 0

    def number(self, depth=2):
        kind = self.chance.randrange(9 if depth else 5)
        if kind < 2:
            return (str(self.pick([0, 0, 1, 1, 2, 3])),) * 2
        if kind < 5:
            name = self.pick(SCALARS)
            return name, f"s['{name}']"
        array, (left, first) = self.pick(ARRAYS), self.number(depth - 1)
        if kind == 5:
            return f"{array}[{left}]", f"get(s, '{array}', {first})"
        if kind == 6 and self.functions:
            name = f"f{self.chance.randrange(self.functions)}"
            return f"{name}({array}, {left})", f"{name}(list(s['{array}']), {first})"
        sign, (right, second) = self.pick("++-*"), self.number(depth - 1)
        return f"({left} {sign} {right})", f"({first} {sign} {second})"

    def test(self):
        if self.chance.random() < 0.25:
            word, sign = self.pick([("y", "&"), ("o", "|")])
            (left, first), (right, second) = self.test(), self.test()
            return f"no ({left} {word} {right})", f"(not ({first} {sign} {second}))"
        sign = self.pick(["<", "<=", ">", ">=", "==", "!="])
        (left, first), (right, second) = self.number(1), self.number(1)
        return f"{left} {sign} {right}", f"({first} {sign} {second})"

    def block(self, depth):
        pairs = [self.statement(depth) for _ in range(self.chance.randint(1, 4))]
        python = "\n".join(second for _, second in pairs)
        return "\n".join(first for first, _ in pairs), " " + python.replace("\n", "\n ")

    def statement(self, depth):
        kind = self.chance.randrange(8 if depth else 5)
        name, array, (value, twin) = self.pick(SCALARS), self.pick(ARRAYS), self.number()
        if kind == 0:
            return f"{name} = {value};", f"assign(s, '{name}', {twin})"
        if kind == 1:
            return f"{name} = {name} - 1;", f"assign(s, '{name}', s['{name}'] - 1)"
        if kind == 2:
            index, place = self.number(1)
            return f"{array}[{index}] = {value};", f"put(s, '{array}', slot({place}), {twin})"
        if kind == 3:
            other = self.pick(ARRAYS)
            return f"{array} = {other};", f"assign(s, '{array}', list(s['{other}']))"
        if kind == 4:
            return f"Print({value});", f"out.append({twin})"
        body, suite = self.block(depth - 1)
        if kind == 5:
            (test, condition), (other, otherwise) = self.test(), self.block(depth - 1)
            python = f"if {condition}:\n{suite}\nelse:\n{otherwise}"
            return f"if ({test}) {{ {body} }} else {{ {other} }}", python
        sign, step = self.pick([("<", "+ 1"), ("<=", "+ 2"), (">", "- 1"), (">=", "- 1")])
        limit, stop = self.number(1)
        return (
            f"for ({name} = {value}; {name} {sign} {limit}; {name} = {name} {step}) "
            f"{{ fuel = fuel + 1; if (fuel > 40) {{ game_over; }} {body} }}",
            f"assign(s, '{name}', {twin})\nwhile s['{name}'] {sign} {stop}:\n"
            f" G['fuel'] += 1\n if G['fuel'] > 40: raise SystemExit\n"
            f"{suite}\n assign(s, '{name}', s['{name}'] {step})",
        )

    def function(self):
        (body, suite), (result, twin), name = self.block(2), self.number(), f"f{self.functions}"
        self.functions += 1
        return (
            f"func {name} : int (int[4] p, int a) {{ declare {{ int[4] q; int b, c; }}\n"
            f"{body} return {result}; }}\n",
            f"def {name}(p, a):\n s = scope(p, a)\n{suite}\n return {twin}\n",
        )


def expected_of(python):
    out, names = [], {}
    exec("from collections import ChainMap" + PRELUDE + python, names)
    names["out"] = out
    ending = ""
    try:
        for number in range(3):
            out.append(names[f"f{number}"](list(names["G"]["v"]), 1))
    except IndexError:
        ending = "!"
    except SystemExit:
        pass
    return "".join(map(str, out)) + ending


@pytest.mark.parametrize("first_seed", [0, 50])
def test_the_analyses_change_nothing(program, execute, first_seed):
    for seed in range(first_seed, first_seed + 50):
        writer = Writer(seed)
        tudi, python = map("".join, zip(*[writer.function() for _ in range(3)], strict=True))
        above = "declare { int g, h, fuel; int[4] v, w; }\n" + tudi
        text = program("Print(f0(v, 1)); Print(f1(v, 1)); Print(f2(v, 1));", above)
        printed, mark, error = execute(text).partition("!")
        assert printed + mark == expected_of(python), text
        assert not mark or "is out of bounds" in error
