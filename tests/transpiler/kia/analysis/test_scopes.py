import dataclasses

import pytest

from killa.runtime.errors import KillaSyntaxError
from killa.transpiler.kia import tree
from killa.transpiler.kia.analysis.scopes import resolve
from killa.transpiler.kia.syntax.desugaring import desugar
from killa.transpiler.kia.syntax.parsing import parse
from killa.transpiler.source import Source


def resolved(text):
    source = Source(text, "x.kia")
    script = parse(source)
    desugar(script, source)
    resolve(script, source)
    return script


def walk(node):
    if isinstance(node, list):
        for item in node:
            yield from walk(item)
    elif isinstance(node, tree.Node):
        yield node
        for field in dataclasses.fields(node):
            if field.repr:
                yield from walk(getattr(node, field.name))


def nodes(text, kind):
    return [node for node in walk(resolved(text).main) if isinstance(node, kind)]


@pytest.mark.parametrize(
    ("flag", "text", "names"),
    [
        ("repeats", "var a; while (a) { var b; function c(d) { var e } } var f", "bc"),
        ("repeats", "for (var a; a; { var b }) { for (var c; c; ;) {} }", "bc"),
        ("repeats", "for each (var a = 1 to 2) {} for each (var b, c in 1) {}", "abc"),
        ("repeats", "var a; l: var b; { var c; goto l; var d } var e", "bc"),
        ("repeats", "k: var a; l: var b; goto k; var c; goto l; var d", "abc"),
        ("repeats", "goto l; { var a } l: var b", ""),
        ("captured", "var a, b; function c(d) { return a, d, c }", "ac"),
        ("reassigned", "var a, b, c = 1; a = 1; b.x = 1; function d() { c += 1 }", "ac"),
    ],
)
def test_flags(flag, text, names):
    flagged = {node.name for node in nodes(text, tree.Name) if getattr(node.variable, flag)}
    assert flagged == set(names)


def test_names_find_the_nearest_declaration():
    names = nodes("var a; { var a = a; a = 1 } do { var a } while (a) a = 1", tree.Name)
    assert [name.variable.span.column for name in names] == [4, 13, 4, 13, 37, 37, 4]


def test_captures_pass_through_functions_in_order_of_use():
    main, outer, inner = nodes(
        "var a, b; function f(c) { return b, function() { g(c, a, b) } }", tree.Function
    )
    assert main.captures == []
    assert [variable.name for variable in outer.captures] == ["b", "global", "a"]
    assert [variable.name for variable in inner.captures] == ["global", "c", "a", "b"]


@pytest.mark.parametrize("text", ["m.a[0]()", "m::f()", "m().x = 1", "function m.a.b() {}"])
def test_undeclared_name_reads_global(text):
    script = resolved(text)
    head = [node for node in walk(script.main) if isinstance(node, tree.Index)][-1]
    assert head.table.variable is script.globals
    assert head.key.value == "m"


def test_global_can_be_shadowed():
    declared, *uses = nodes("var global; f() public var x = 1", tree.Name)
    assert [use.variable for use in uses] == [declared.variable] * 2


def test_innermost_label_wins():
    (goto,) = nodes("l: { goto l; l: }", tree.Goto)
    assert goto.label.span.column == 13


@pytest.mark.parametrize("text", ["goto l; var a; l: ; m:", "do { goto l; var a; l: } while (a)"])
def test_label_that_ends_a_block_is_outside_its_variables(text):
    assert nodes(text, tree.Goto)[0].label.name == "l"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("f(m.x)", "'m' is not declared"),
        ("f(m[g()])", "'m' is not declared"),
        ("(m)()", "'m' is not declared"),
        ("(m.x).y()", "'m' is not declared"),
        ("m.x = function() {}", "'m' is not declared"),
        ("var a = a", "'a' is not declared"),
        ("for (; 1; a += 1) { var a }", "'a' is not declared"),
        ("var total; f(totl)", "did you mean 'total'"),
        ("f(nil)", "'null'"),
        ("function f() { return ... }", "'...'"),
        ("while (1) { function f() { break } }", "'break'"),
        ("l: l:", "already"),
        ("goto l; { l: }", "no label 'l'"),
        ("l: function f() { goto l }", "no label 'l'"),
        ("{ var a; goto l } var b; l: f()", "scope of variable 'b'"),
    ],
)
def test_refusals(text, words):
    with pytest.raises(KillaSyntaxError) as caught:
        resolved(text)
    assert words in caught.value.msg
