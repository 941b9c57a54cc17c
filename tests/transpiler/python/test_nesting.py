import ast
import itertools
import random
import sys

import black
import pytest

from killa.transpiler.limits import TooDeepError
from killa.transpiler.python import nesting, outlining
from killa.transpiler.python.nesting import fit_limits


@pytest.fixture(autouse=True)
def deep_recursion():
    limit = sys.getrecursionlimit()
    sys.setrecursionlimit(50_000)
    yield
    sys.setrecursionlimit(limit)


def fit(module):
    numbers = itertools.count()
    fit_limits(module, lambda hint: f"{hint}_{next(numbers)}")
    return module


def hole(tree):
    """The name `HOLE` in a tree, as its parent, field and index."""
    for parent in ast.walk(tree):
        for field, value in ast.iter_fields(parent):
            for index, child in enumerate(value) if isinstance(value, list) else [(None, value)]:
                name = child.value if isinstance(child, ast.Expr) else child
                if isinstance(name, ast.Name) and name.id == "HOLE":
                    return parent, field, index, isinstance(child, ast.Expr)
    raise AssertionError("no hole")


def nest(*layers):
    """Parse each layer into the `HOLE` of the one before, since Python cannot parse the whole."""
    module = inner = ast.parse(layers[0])
    for layer in layers[1:]:
        parent, field, index, is_statement = hole(inner)
        inner = ast.parse(layer)
        new = inner.body if is_statement else [inner.body[0].value]
        if index is None:
            setattr(parent, field, new[0])
        else:
            getattr(parent, field)[index : index + 1] = new
    return module


def result_of(module):
    """Run a fitted module both as a tree and as formatted text."""
    text = black.format_str(ast.unparse(fit(module)), mode=black.Mode())
    from_tree, from_text = {}, {}
    exec(compile(module, "<tree>", "exec"), from_tree)
    exec(compile(text, "<text>", "exec"), from_text)
    assert from_tree["result"] == from_text["result"]
    return from_tree["result"]


MAIN = "def main():\n n = 0\n HOLE\n return n\nresult = main()"


def test_ordinary_code_is_untouched():
    with open(nesting.__file__) as file:
        text = file.read()
    assert ast.dump(fit(ast.parse(text))) == ast.dump(ast.parse(text))


@pytest.mark.parametrize(
    "layer",
    [
        "for i in [1]:\n n += i\n HOLE",
        "while True:\n n += 1\n HOLE\n break",
        "if n >= 0:\n n += 1\n HOLE\nelse:\n n = -1",
    ],
)
def test_deep_statements(layer):
    assert result_of(nest(MAIN, *[layer] * 200, "n *= 2")) == 400


def test_long_elif_chain():
    branches = [f"if x == {n}: y = {n * 7}\nelse: HOLE" for n in range(2000)]
    head = "def f(x):\n HOLE\n return y\nresult = [f(x) for x in (0, 99, 100, 1999, 2000)]"
    assert result_of(nest(head, *branches, "y = None")) == [0, 693, 700, 13993, None]


def test_elif_chains_inside_each_other():
    chain = ["if n < 0: pass\nelse: HOLE"] * 90 + ["for i in [1]:\n n += i\n HOLE"]
    assert result_of(nest(MAIN, *chain * 5, "pass")) == 5


def test_functions_share_the_indent_with_statements():
    function = ["def f():\n HOLE\nreturn f() + 1", *["if True:\n HOLE"] * 30]
    assert result_of(nest(MAIN, *function * 10, "return 0")) == 10


def test_ninety_functions_with_deep_code_inside():
    functions = ["def f():\n HOLE\nreturn f() + 1"] * 90
    loops = ["for i in [1]:\n HOLE"] * 30
    deep = ["return (lambda: HOLE)()", *["HOLE + 1"] * 50, "0"]
    assert result_of(nest(MAIN, *functions, *loops, *deep)) == 140


def test_too_many_handlers_are_refused_with_a_position():
    with pytest.raises(TooDeepError) as caught:
        fit(nest(*["\n\ntry:\n HOLE\nfinally:\n pass"] * 20))
    assert caught.value.span[:2] == (4, 1)


@pytest.mark.parametrize("head", ["result = HOLE", "def f(): return HOLE\nresult = f()"])
@pytest.mark.parametrize(
    ("layer", "count", "core", "expected"),
    [
        ("HOLE + 1", 1000, "0", 1000),
        ("HOLE.real", 1000, "7", 7),
        ("HOLE[0:1]", 300, "'ab'", "a"),
        ("1 + HOLE", 200, "0", 200),
        ("max(*[HOLE], 0)", 100, "3", 3),
        ("1 / 0 if False else HOLE", 200, "5", 5),
        ("True or HOLE", 200, "1 / 0", True),
        ("t + 1 if (t := HOLE) else 0", 100, "1", 101),
        ("(t := 2) and HOLE", 100, "t", 2),
        ("(lambda *, x=1: HOLE + x)()", 200, "x", 201),
        ("f'<{HOLE}'", 20, "'a'", "<" * 20 + "a"),
    ],
)
def test_deep_expressions(head, layer, count, core, expected):
    assert result_of(nest(head, *[layer] * count, core)) == expected


def test_nested_lambdas_keep_their_parameters():
    head = "result = HOLE\nfor n in range(200): result = result(n)"
    lambdas = [f"lambda a{n}: HOLE" for n in range(200)]
    assert result_of(nest(head, *lambdas, "[a0, a77, a199]")) == [0, 77, 199]


def test_lambda_defaults_are_evaluated_in_place():
    head = "fs = []\nfor x in range(3): fs += [lambda *, x=x: HOLE]\nresult = [f() for f in fs]"
    assert result_of(nest(head, *["HOLE + 1"] * 100, "x")) == [100, 101, 102]


def test_each_call_of_a_lambda_has_its_own_temporaries():
    head = "f = lambda n: n and HOLE + f(n - 1) + t\nresult = f(3)"
    assert result_of(nest(head, *["HOLE * 1"] * 100, "(t := n)")) == 12


def random_lines(rng, numbers, depth, in_loop):
    def nested(head, is_loop=in_loop):
        return [head, *(" " + line for line in random_lines(rng, numbers, depth + 1, is_loop))]

    def test():
        ask = f"ask({next(numbers)})"
        forms = ["{}", "{}", "not {}", "(t := {}) and (ask(t) or t)", "(lambda v: {} or v)(ask(0))"]
        return rng.choice(forms).format(rng.choice(forms).format(ask).join("()"))

    lines = []
    for _ in range(rng.randint(1, 2)):
        kind = rng.randrange(6 if depth < 6 else 2)
        if kind == 0:
            lines.append(test())
        elif kind == 1:
            lines.append(f"if {test()}: {rng.choice(['break', 'continue']) if in_loop else 'pass'}")
        elif kind == 2:
            lines += nested(f"if {test()}:")
            lines += [f"elif {test()}: ask(1)" for _ in range(rng.randrange(5))] + nested("else:")
        elif kind == 3 and depth == 1:
            lines += [*nested("try:"), "finally: ask(2)"]
        else:
            lines += nested(f"while {test()}:" if kind == 4 else f"for i in [{test()}, 0]:", True)
    return lines


def trace(code, seed):
    rng, asked = random.Random(seed), []
    exec(code, {"ask": lambda number: asked.append(number) or rng.random() < 0.4})
    return asked


def test_random_programs_behave_the_same_under_tight_limits(monkeypatch):
    monkeypatch.setattr(nesting, "MAX_LEVELS", 5)
    monkeypatch.setattr(nesting, "MAX_BRANCHES", 2)
    monkeypatch.setattr(outlining, "MAX_DEPTH", 4)
    for seed in range(60):
        text = "\n".join(random_lines(random.Random(seed), itertools.count(3), 0, False))
        original = compile(text, "<original>", "exec")
        fitted = compile(ast.unparse(fit(ast.parse(text))), "<fitted>", "exec")
        for answers in range(4):
            assert trace(fitted, answers) == trace(original, answers), text
