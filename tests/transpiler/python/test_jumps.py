import ast
import itertools
import random
import textwrap

import pytest

from killa.transpiler.python.jumps import Goto, Label, remove_jumps


def namer():
    seen = {}

    def fresh(hint):
        seen[hint] = seen.get(hint, 0) + 1
        return hint if seen[hint] == 1 else f"{hint}_{seen[hint]}"

    return fresh


def parse(text):
    """Parse Python in which `label.x` and `goto.x` stand for the markers."""
    labels = {}

    class Markers(ast.NodeTransformer):
        def visit_Expr(self, node):
            match node.value:
                case ast.Attribute(ast.Name(kind), name):
                    label = labels.setdefault(name, Label(name))
                    return ast.copy_location(label if kind == "label" else Goto(label), node)
            return node

    return Markers().visit(ast.parse(textwrap.dedent(text))).body


SHAPES = {
    "continue": (
        "for i in x:\n if a: goto.next\n f()\n label.next",
        "for i in x:\n if a: continue\n f()",
    ),
    "break": (
        "while x:\n if a: goto.out\n f()\nlabel.out\ng()",
        "while x:\n if a: break\n f()\ng()",
    ),
    "continue outer": (
        "for i in x:\n for j in y:\n  if a: goto.next\n label.next",
        "for i in x:\n for j in y:\n  if a: break",
    ),
    "skip": ("if a < b: goto.end\nf()\nlabel.end\ng()", "if not a < b: f()\ng()"),
    "if else": (
        "if not a: goto.other\nf()\ngoto.end\nlabel.other\ng()\nlabel.end",
        "if a: f()\nelse: g()",
    ),
    "repeat": ("label.top\nf()\nif a: goto.top", "while True:\n f()\n if not a: break"),
    "while": ("label.top\nif a == 1: goto.end\nf()\ngoto.top\nlabel.end", "while a != 1: f()"),
    "flag": (
        "for i in x:\n for j in y:\n  if a: goto.found\nf()\nlabel.found",
        "found = False\nfor i in x:\n for j in y:\n  if a: found = True; break\n"
        " if found: break\nif not found: f()",
    ),
    "two entries": (
        "if a: goto.pong\nlabel.ping\nf()\nlabel.pong\nif b: goto.ping",
        "state = 'start'\nwhile True:\n"
        " if state == 'start':\n  if a: state = 'pong'; continue\n  state = 'ping'\n"
        " if state == 'ping': f(); state = 'pong'\n"
        " if state == 'pong':\n  if b: state = 'ping'; continue\n  break",
    ),
    "unused label": ("label.alone", "pass"),
}


@pytest.mark.parametrize("shape", SHAPES)
def test_common_jumps_read_as_python(shape):
    source, expected = SHAPES[shape]
    result = ast.Module(remove_jumps(parse(source), namer()), [])
    assert ast.unparse(result) == ast.unparse(ast.parse(expected))


def random_block(rng, numbers, visible, depth, in_loop):
    own = [f"l{next(numbers)}" for _ in range(rng.choice([0, 0, 1, 1, 2, 3, 13 * (depth == 0)]))]
    visible = visible + own
    parts = [[f"label.{name}"] for name in own]

    def nested(head, is_loop=in_loop):
        lines = random_block(rng, numbers, visible, depth + 1, is_loop)
        return [head, *(" " + line for line in lines)]

    for _ in range(rng.randint(1, 4) + len(own)):
        ask = f"ask({next(numbers)})"
        jumps = [f"goto.{name}" for name in visible * 2] + ["break", "continue"] * in_loop
        jump = rng.choice(jumps) if jumps and rng.random() < 0.97 else "return"
        kind = rng.randrange(10 if depth < 3 else 6)
        if kind < 2:
            parts.append([ask])
        elif kind < 5:
            parts.append([f"if {ask}: {jump}"])
        elif kind == 5:
            parts.append([ask, jump])
        elif kind < 8:
            parts.append(nested(f"if {ask}:") + (nested("else:") if kind == 7 else []))
        else:
            parts.append(nested(f"while {ask}:" if kind == 8 else f"for _ in [{ask}, 0]:", True))
    rng.shuffle(parts)
    return [line for part in parts for line in part]


def interpret(block, names):
    """Run a block with its markers; return the jump that left it, if any."""

    def value(node):
        return eval(compile(ast.Expression(node), "<test>", "eval"), names)

    index = 0
    while index < len(block):
        jump = None
        match statement := block[index]:
            case ast.Expr():
                value(statement.value)
            case ast.If():
                jump = interpret(
                    statement.body if value(statement.test) else statement.orelse, names
                )
            case ast.While() | ast.For():
                is_for = isinstance(statement, ast.For)
                for _ in value(statement.iter) if is_for else itertools.repeat(None):
                    if not is_for and not value(statement.test):
                        break
                    left = interpret(statement.body, names)
                    if left and not isinstance(left, ast.Continue):
                        jump = None if isinstance(left, ast.Break) else left
                        break
            case Goto() | ast.Break() | ast.Continue() | ast.Return():
                jump = statement
        if isinstance(jump, Goto) and jump.label in block:
            index = block.index(jump.label)
        elif jump:
            return jump
        index += 1
    return None


def trace(run, seed):
    """The questions that a program asks when it gets random answers, up to a limit."""
    rng, asked = random.Random(seed), []

    def ask(number):
        asked.append(number)
        if len(asked) == 80:
            raise TimeoutError
        return rng.random() < 0.45

    try:
        run({"ask": ask})
    except TimeoutError:
        asked.append("unfinished")
    return asked


def check_random_program(seed):
    text = "\n".join(random_block(random.Random(seed), itertools.count(), [], 0, False))
    original = parse(text)
    module = ast.parse("def main(): pass\nmain()")
    module.body[0].body = remove_jumps(parse(text), namer())
    code = compile(module, "<test>", "exec")
    for answers in range(4):
        expected = trace(lambda names: interpret(original, names), answers)
        assert trace(lambda names: exec(code, names), answers) == expected, text


def test_random_programs_match_an_interpreter():
    for seed in range(200):
        check_random_program(seed)


def test_many_jumps_do_not_nest():
    skips = "".join(f"if x == {n}: goto.end\ny += 1\n" for n in range(500)) + "label.end\n"
    switch = "".join(f"if x == {n}: goto.l{n}\n" for n in range(500))
    switch += "".join(f"label.l{n}\nz += 1\n" for n in range(500))
    names = {"x": 400, "y": 0, "z": 0}
    exec(ast.unparse(ast.Module(remove_jumps(parse(skips + switch), namer()), [])), names)
    assert (names["y"], names["z"]) == (400, 100)
