import pytest

from killa.transpiler.kia import annotations, tree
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


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("pygame.Rect", annotations.NamedType),
        ("function", annotations.NamedType),
        ("int[]?", annotations.OptionalType),
        ("(function(): int)[]", annotations.ArrayType),
        ("function(int, to: string, ...): (int, int[])", annotations.FunctionType),
        ("{[string]: int}", annotations.MapType),
        ("{x: number, default: {}}", annotations.RecordType),
    ],
)
def test_an_annotation_has_a_node_and_a_span(text, kind):
    annotation = statement(f"var a: {text} = 1").names[0].annotation
    assert (type(annotation), annotation.span) == (kind, (1, 7, 1, 7 + len(text)))


def test_a_template_keeps_the_places_of_its_pieces():
    (template,) = statement("return `a\n${ {k: `${b}`} }\n c${d}`").values
    assert [part.value for part in template.parts[::2]] == ["a\n", "\n c", ""]
    assert template.parts[3].span == (3, 4, 3, 5)


def test_a_member_keeps_its_modifiers_and_the_place_of_its_name():
    (member,) = statement("class A { static private function in(a = 1): void {} }").members
    assert (member.modifiers, member.key.span) == (("static", "private"), (1, 34, 1, 36))
    assert isinstance(member.function.parameters[0], written.Parameter)


@pytest.mark.parametrize("word", ["export", "native"])
def test_a_word_that_introduces_is_a_name_inside_a_statement(word):
    assert statement(f"var a = {word}\nfunction f() {{}}").values[0].name == word


def test_a_macro_has_its_own_facts():
    macro = statement("export macro m(a) { return macro.line, macro.text(a) }").declaration
    kinds = [type(value) for value in macro.body.statements[0].values]
    assert kinds == [written.MacroLine, written.MacroText]
