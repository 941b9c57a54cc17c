import pytest

from killa.transpiler.kia import tree
from killa.transpiler.kia.lowering.rules import RULES
from killa.transpiler.kia.syntax import written
from killa.transpiler.kia.syntax.desugaring import desugar
from killa.transpiler.kia.syntax.parsing import parse
from killa.transpiler.source import Source
from killa.transpiler.walking import walk


def statement(text):
    return parse(Source(text, "x.kia")).main.body.statements[0]


@pytest.mark.parametrize("visibility", ["public", "private", None])
@pytest.mark.parametrize("declaration", ["var a = 1", "function f() {}"])
def test_a_declaration_keeps_its_visibility(visibility, declaration):
    assert statement(f"{visibility or ''} {declaration}").visibility == visibility


def test_a_function_declaration_is_not_an_assignment():
    method = statement("public function a.b::c(x) {}")
    assert (method.name.name, [key.value for key in method.fields]) == ("a", ["b", "c"])
    assert method.is_method
    assert [name.name for name in method.function.parameters] == ["x"]
    assert isinstance(statement("global.f = function() {}"), tree.Assign)


def test_every_pair_of_parentheses_is_kept():
    (outer,) = statement("return ((a))").values
    spans = [node.span for node in (outer, outer.inner, outer.inner.inner)]
    assert spans == [(1, 7, 1, 12), (1, 8, 1, 11), (1, 9, 1, 10)]


@pytest.mark.parametrize("text", ["1_000", "0XfF", "1e3", r"'\65'", '"""a"""', "null"])
def test_a_literal_keeps_its_spelling(text):
    assert statement(f"return {text}").values[0].text == text


def test_a_bare_key_differs_from_a_quoted_one():
    (record,) = statement("return {a: 1, ['a']: 2}").values
    assert [type(entry.key) for entry in record.entries] == [tree.Constant, written.Literal]


def test_a_method_call_keeps_the_place_of_its_name():
    assert statement("a :: go()").call.name_span == (1, 5, 1, 7)


def test_desugaring_leaves_only_nodes_that_can_be_lowered():
    source = Source("public function a::b() { private var c = [((f(1))), {k: ('s')}] }", "x.kia")
    script = parse(source)
    desugar(script, source)
    kinds = {type(node) for node, _ in walk(script.main, tree.Node)}
    assert kinds - set(RULES) == {tree.Entry}
