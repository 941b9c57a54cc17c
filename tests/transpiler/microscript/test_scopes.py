import pytest

from killa.transpiler.microscript import tree
from killa.transpiler.microscript.parsing import parse
from killa.transpiler.microscript.scopes import resolve
from killa.transpiler.source import Source
from killa.transpiler.walking import walk


def nodes(text, kind, dialect=""):
    script = parse(Source(text, "t.ms"), dialect)
    resolve(script, dialect)
    found = [node for node, _ in walk(script.main, tree.Node) if isinstance(node, kind)]
    return sorted(found, key=lambda node: node.span)


def variables(text, dialect="", name="x"):
    return [node.variable for node in nodes(text, tree.Name, dialect) if node.name == name]


def pattern(text, dialect=""):
    """A letter for each variable that an `x` means, and a dash for none."""
    letters = {None: "-"}
    return "".join(letters.setdefault(v, " abcd"[len(letters)]) for v in variables(text, dialect))


@pytest.mark.parametrize(
    ("text", "version_2", "version_1"),
    [
        ("x local x = x x", "-a-a", "-a-a"),
        ("local x = 1 local x = x x", "abab", "aaaa"),
        ("if a then local x = 1 else x end x", "a--", "aaa"),
        ("for x in x x end x", "a-aa", "a-aa"),
        ("if a then for x = 1 to 2 end end x", "a-", "aa"),
        ("local x = 1 function() x x end x", "abba", "a--a"),
        ("function(a = x, x = x, b = x) x end", "-a-aa", "-a-aa"),
        ("local x = 1 object a = x end", "aa", "aa"),
    ],
)
def test_visibility(text, version_2, version_1):
    assert (pattern(text), pattern(text, "v1t")) == (version_2, version_1)


def test_a_copy_passes_through_each_function():
    declared, inner = variables("local x = 1 function() do x = 2 end end")
    assert inner.original.original is declared
    assert inner.owner.copies == [inner]
    assert declared.captured and inner.reassigned and not declared.reassigned


@pytest.mark.parametrize("value", ["function() x end", "every 1 do x end"])
def test_a_local_function_or_thread_names_itself(value):
    declared, inner = variables(f"local x = {value}")
    assert inner.is_self and inner.original is declared
    assert pattern(f"local x = ({value})") == "a-"


def test_each_function_has_its_own_arguments():
    text = "arguments function() arguments function() arguments end end"
    top, outer, inner = variables(text, name="arguments")
    assert top is None
    assert outer.owner.arguments is outer
    assert inner is not outer and inner.original is None


def test_fixed_names_and_deleted_names_are_no_locals():
    assert variables("local PI = 3 PI", name="PI")[1] is None
    assert pattern("local x = 1 delete x") == "a-"


@pytest.mark.parametrize(
    ("text", "dialect", "expected"),
    [
        ("for x in a x end", "", False),
        ("for x in a end x", "", True),
        ("for x in a end function() x end", "", True),
        ("for x = 1 to 2 end x", "", False),
        ("for x = 1 to 2 by n end x", "", True),
        ("for x = 1 to 2 end (x)", "", True),
        ("a and for x = 1 to 2 end x", "", True),
        ("if a then local x = 1 x end", "v1t", False),
        ("if a then local x = 1 end x", "v1t", True),
        ("local x = 1 for x in a end x", "v1t", False),
    ],
)
def test_may_be_unset(text, dialect, expected):
    assert variables(text, dialect)[0].may_be_unset is expected


def test_path_roots_and_repeats():
    variable = variables("while a local x = 0 x.b.c += 1 end")[0]
    assert variable.is_path_root and variable.repeats and not variable.reassigned


def test_a_jump_belongs_to_a_loop_of_its_own_function():
    jumps = nodes("break while a for x in b break end continue do break end end", tree.Jump)
    kinds = [jump.loop and type(jump.loop) for jump in jumps]
    assert kinds == [None, tree.ForIn, tree.While, None]
