import pytest

from killa.transpiler.kia import tree
from killa.transpiler.kia.syntax.desugaring import desugar
from killa.transpiler.kia.syntax.parsing import parse
from killa.transpiler.source import Source


def statements(text):
    source = Source(text, "x.kia")
    script = parse(source)
    desugar(script, source)
    return script.main.body.statements


def value(text):
    return statements(f"return {text}")[0].values[0]


def show(node):
    match node:
        case tree.Name():
            return node.name
        case tree.Constant():
            return repr(node.value)
        case tree.Index():
            return f"{show(node.table)}[{show(node.key)}]"
        case tree.Unary():
            return f"({node.operator}{show(node.operand)})"
        case tree.Binary():
            return f"({show(node.left)} {node.operator} {show(node.right)})"
        case tree.Logical():
            return f"({f' {node.operator} '.join(map(show, node.operands))})"
        case tree.Concat():
            return f"({' .. '.join(map(show, node.operands))})"
        case tree.Ternary():
            return f"({show(node.condition)} ? {show(node.if_true)} : {show(node.if_false)})"


@pytest.mark.parametrize(
    ("text", "grouped"),
    [
        ("-2 ** -a ** b * c", "((-(2 ** (-(a ** b)))) * c)"),
        ("a - b - c % d", "((a - b) - (c % d))"),
        ("a << b >> c + 1", "(a << (b >> (c + 1)))"),
        ("a | b ^ c & d << e", "(a | (b ^ (c & (d << e))))"),
        ("a | b .. c .. d | e", "((a | b) .. c .. (d | e))"),
        ("(a .. b) .. c", "((a .. b) .. c)"),
        ("a < b == c .. d", "((a < b) == (c .. d))"),
        ("a || b && c && !d || e", "(a || (b && c && (!d)) || e)"),
        ("1 + (c)? a : b .. d", "(1 + (c ? a : (b .. d)))"),
        ("(a)? (b)? 1 : 2 : t.x ** 2", "(a ? (b ? 1 : 2) : (t['x'] ** 2))"),
        ("--a", "(-(-a))"),
        ("0xE+1", "(14 + 1)"),
        ("a\n[1]", "a[1]"),
    ],
)
def test_grouping(text, grouped):
    assert show(value(text)) == grouped


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1e6", 1000000),
        ("2.0", 2.0),
        ("5.", 5.0),
        ("25e-1", 2.5),
        ("007", 7),
        ("1_0.2_5", 10.25),
        ("0xA.8p1", 21.0),
        ("0x1p99999", float("inf")),
        ("9007199254740991", 2**53 - 1),
        ("9007199254740993", 2.0**53),
        (r'"\xc3\xb1"', "ñ"),
        (r"'\241\0651\''", "\udcf1A1'"),
        ('"a\\z \n b\\\nc"', "ab\nc"),
        ('"""\n\\n""x"""', '\\n""x'),
        ('""', ""),
        ("null", None),
        ("false", False),
    ],
)
def test_literals(text, expected):
    actual = value(text).value
    assert (type(actual), actual) == (type(expected), expected)


def test_spans_cover_the_parentheses_of_operands():
    (statement,) = statements("x = (a + b) *\n  ((c))")
    product = statement.values[0]
    assert statement.span == (1, 0, 2, 7)
    assert product.span == (1, 4, 2, 7)
    assert product.operator_span == (1, 12, 1, 13)
    assert product.left.span == (1, 5, 1, 10)
    assert product.right.span == (2, 4, 2, 5)


def test_parentheses_truncate_once():
    assert isinstance(value("((f()))").inner, tree.Call)
    assert isinstance(value("(...)").inner, tree.Varargs)


def test_constructors_take_a_last_separator():
    assert [show(item) for item in value("[1, 2,]").items] == ["1", "2"]
    assert [show(entry.key) for entry in value("{a: 1; [b]: 2,}").entries] == ["'a'", "b"]


@pytest.mark.parametrize(
    ("text", "target", "parameters"),
    [
        ("public function f(a, ...) {}", "global['f']", ["a"]),
        ("private function a.b::c(x) {}", "a['b']['c']", ["this", "x"]),
        ("public function a::b(...) {}", "global['a']['b']", ["this"]),
    ],
)
def test_function_statements_that_assign(text, target, parameters):
    (statement,) = statements(text)
    function = statement.values[0]
    assert show(statement.targets[0]) == target
    assert [name.name for name in function.parameters] == parameters
    assert function.has_varargs == ("..." in text)


def test_else_if_is_flat():
    first, second = statements("if (a) {} else if (b) {} else { f() } if (c) {}")
    assert [show(branch.condition) for branch in first.branches] == ["a", "b"]
    assert len(first.otherwise.statements) == 1
    assert second.otherwise is None


def test_loop_headers():
    bare, full, numeric = statements(
        "for (; a; ;) {} for (var i; a; { f() }) {} for each (var i = 1 to 2, 3) {}"
    )
    assert (bare.start, bare.step) == (None, None)
    assert (type(full.start), type(full.step)) == (tree.Declare, tree.Block)
    assert numeric.step.value == 3


def test_comments_are_kept_and_a_shebang_is_not():
    script = parse(Source("#!killa\nf('//') // one\n/* two\nlines */", "x.kia"))
    assert script.comments == [((2, 8, 2, 14), "one"), ((3, 0, 4, 8), "two\nlines")]
    assert statements("") == []
