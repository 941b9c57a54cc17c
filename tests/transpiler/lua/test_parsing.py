import pytest

import killa
from killa.tools.check import check_text, problems_of
from killa.transpiler.kia import tree
from killa.transpiler.kia.analysis.scopes import resolve_tolerantly
from killa.transpiler.lua.parsing import parse, parse_tolerantly
from killa.transpiler.source import Source
from killa.transpiler.walking import walk


def nodes(script, kind):
    return [node for node, _ in walk(script.main, tree.Node) if type(node) is kind]


def problems(text):
    found = problems_of([check_text(text, "a.lua")])
    return [f"{error.lineno}:{error.offset}: {error.msg}" for _, error in found]


@pytest.mark.parametrize(
    ("statement", "kind", "text"),
    [
        ("x = (a + b) * (c)", tree.Assign, "x = (a + b) * (c)"),
        ("local y = -(a)", tree.Unary, "-(a)"),
        ("f = ('a').len", tree.Index, "('a').len"),
        ("x = t:m 'é'", tree.MethodCall, "t:m 'é'"),
        ("x = (f {})", tree.Truncated, "(f {})"),
        ("return (a) .. (b);", tree.Concat, "(a) .. (b)"),
        ("if a then b() else c() end", tree.Branch, "if a then b() else"),
        ("while a do b() end", tree.Block, "do b() end"),
        ("repeat until (a)", tree.DoWhile, "repeat until (a)"),
        ("local function f() end", tree.Function, "local function f() end"),
        ("::top::", tree.Label, "::top::"),
    ],
)
def test_a_span_covers_what_was_written(statement, kind, text):
    line = f"  {statement}  "
    spans = [node.span for node in nodes(parse(Source(line, "a.lua")), kind)]
    assert text in [line[span.column : span.end_column] for span in spans]


def test_comments_lose_only_their_marks():
    text = "-- one\n--- two\nx = 1 --[==[ three\n]] ]==] ----"
    comments = parse(Source(text, "a.lua")).comments
    assert [comment.text for comment in comments] == ["one", "two", "three\n]]", "--"]
    assert comments[2].span == (3, 6, 4, 7)
    assert "# two" in killa.transpile(text, "a.lua")


def test_a_broken_declaration_still_declares():
    source = Source("local a, b = 1 1\nlocal c = = 2\nprint(a, c, d)", "a.lua")
    script, errors = parse_tolerantly(source)
    assert [error.lineno for error in errors] == [1, 2]
    assert resolve_tolerantly(script, source) == []
    assert {name.name for name in nodes(script, tree.Name)} == {"a", "b", "c", "_ENV"}


def test_check_finds_each_independent_error():
    text = "local x = = 1\nfunction f()\n  y = 3 +* 4\n  z = 'open\nend\nw = 1 ? 2\nbreak\n"
    assert problems(text) == [
        "1:11: unexpected symbol near '='",
        "3:10: unexpected symbol near '*'",
        "4:7: unfinished string near ''open'",
        "6:7: unexpected symbol near '?'",
        "7:1: <break> at line 7 not inside a loop",
    ]


def test_check_blames_the_block_whose_end_is_missing():
    text = "function f()\n  if x then\n    g()\n  h()\nend\n"
    assert problems(text)[0] == "2:3: 'end' expected (to close 'if' at line 2)"


def test_check_knows_globals_without_declarations():
    text = """\
score = 0
function add(n) score = scroe + n; prnit(unpack({})); self:draw() end
if math.type then add(math.type(1)) end
local spare = table.getn({})
"""
    assert problems(text) == [
        "2:25: no checked file or library defines 'scroe'; did you mean 'score'?",
        "2:36: no checked file or library defines 'prnit'; did you mean 'print'?",
        "2:55: no checked file or library defines 'self'; only a function declared with ':' has it",
        "4:7: variable 'spare' is never used",
    ]


@pytest.mark.parametrize(
    ("text", "ending"),
    [
        ("local\u00a0x", "(no-break space); write an ordinary space"),
        ("x = \u201ca\u201d", "a string goes in straight quotes"),
        ("año = 1", "a name holds only ASCII letters, digits and '_'"),
        ("if a != b then end", "write '~='"),
        ("x += 1", "write 'x = x + 1'"),
    ],
)
def test_a_refused_character_is_explained(text, ending):
    with pytest.raises(killa.KillaSyntaxError) as caught:
        parse(Source(text, "a.lua"))
    assert caught.value.msg.endswith(ending)


@pytest.mark.parametrize(("start", "level"), [("x = ", "("), ("x = ", "-a^"), ("", "do ")])
def test_runaway_nesting_is_refused(start, level):
    with pytest.raises(killa.KillaSyntaxError, match="nested too deeply"):
        killa.transpile(start + level * 20_000, "a.lua")
