import pytest

import killa

PYTHON = 'import { int, Exception, KeyError, TypeError, LookupError } from "python:builtins"\n'


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        # switch and continue
        ('var s = ""; switch (3) { default: s = "d" case 1: s = "1" } return s', "d"),
        ('var s = ""; switch (1) { case 1: default: s = "d" case 2: s = "2" } return s', "d"),
        ('var s = "-"; switch (1) { case 1: break case 2: s = "2" } return s', "-"),
        ('var s = "-"; switch (1) { } switch (1) { case 1: } return s', "-"),
        ('switch (true) { case 1: return "one" case 1 < 2: return "test" }', "test"),
        (
            "var n = 1; function f() { n = 2; return 2 } switch (n) { case f():"
            " return 0 } return n",
            2,
        ),
        (
            "var n = 0; for (var i = 0.5; i < 4; i += 1) {"
            " switch (i) { case 1.5: continue case 2.5: if (n) { break } n = 99"
            " } n += 1 } return n",
            3,
        ),
        (
            "var n = 0; while (n < 3) { n += 1; for (continue; false; ;) { } n = 99 } return n",
            3,
        ),
        ("var n = 0; do { n += 1; if (n < 3) { continue } var d = true } while (!d) return n", 3),
        # finally
        ("function f() { try { return 1 } finally { return 2 } } return f()", 2),
        ("function f() { try { throw 1 } finally { return 2 } } return f()", 2),
        ('var s = ""; try { goto out } finally { s = "f" } s = "no" out: return s', "f"),
        (
            'var s = ""; for each (var i = 1 to 2) {'
            " try { try { goto out } finally { throw i } } catch (e) { s ..= e } }"
            ' s ..= "!" out: return s',
            "12!",
        ),
        (
            "function down(n) { if (n == 0) { throw 0 } return down(n - 1) }"
            'function guard(n) { try { return down(n) } catch { return "caught" } }'
            "function enter(n) { if (n == 0) { return guard(3000) } return enter(n - 1) }"
            "return enter(3000)",
            "caught",
        ),
        ("try {" * 18 + "return 1" + "} catch { }" * 18, 1),
        # catch
        ("try { throw null } catch (e: string?) { return e == null }", True),
        ('try { throw 1.5 } catch (e: int) { } catch (n: number) { return "n" .. n }', "n1.5"),
        ("try { try { throw [7] } catch (e: string) { } } catch (e: any[]) { return e[0] }", 7),
        ("try { throw 1 } catch (e) { try { throw 2 } catch (e) { } return e }", 1),
        ("var f; try { throw 4 } catch (e) { f = function() { return e } } return f()", 4),
        (
            "function f() { f() } try { f() } catch (e) { return (e::match('stack.*')) }",
            "stack overflow",
        ),
        (
            PYTHON + "try { var t; t.x = 1 } catch (e: Exception) { } catch (e) { return type(e) }",
            "string",
        ),
        (
            PYTHON + "try { var t; t() } catch (e: TypeError) { } catch (e) { return type(e) }",
            "string",
        ),
        (PYTHON + "try { int([]) } catch (e: TypeError) { return type(e) }", "userdata"),
        (PYTHON + 'try { throw KeyError("k") } catch (e: LookupError) { return e.args[0] }', "k"),
        (
            PYTHON + "var f; try { throw KeyError(5) } catch (e: KeyError) {"
            " f = function() { return e.args[0] } } return f()",
            5,
        ),
        # templates
        ("return `${1}${2}` + 1", 13),
        ("return `${1e15} ${0.1 + 0.2} ${-1 / 0} ${false}`", "1e+15 0.3 -inf false"),
        ("function f() { return 1, 2 } function g() { } return `${f()} ${g()}`", "1 null"),
        (
            "var t = setmetatable({}, { __tostring: function() { return 5 } }) return `<${t}>`",
            "<5>",
        ),
        ('var t = { "a b": "x" } return `a\n\\t${t["a b"]}"\'{}`', "a\n\tx\"'{}"),
        ("return ``", ""),
        # arguments
        ("function f(a, b) { return a, b } return f(b: 1)", (None, 1)),
        (
            "function f(from, type) { return from .. global.type(type) } return"
            " f(type: 1, from: 'a')",
            "anumber",
        ),
        (
            "function f(a, b, c) { return b } function two() { return 1, 2 } return f(two(), c: 3)",
            None,
        ),
        ("var t = {} function t::m(a, b) { return b } return t::m(b: 5)", 5),
        ("var t = { f: function(a) { } } return select('#', t.f(a: 1))", 0),
        ("var t = { f: function(a) { return a, a } } return select('#', t.f(a: 1))", 2),
        ("function f(a = 1, b = a) { return a, b } return f(false, null)", (False, False)),
        ("function f(from) { } return (f(from: 1)) == null", True),
        # for each, and the library's names
        ("var s = 0; for each (var x in [1, 2, null, 4]) { s += x } return s", 3),
        ("var s = 0; for each (var x in { a: 1 }) { s += x } return s", 0),
        (
            "var math = { pi: 3 } return math.pi, type(string.rep), _VERSION",
            (3, "function", "Killa 0.2"),
        ),
    ],
)
def test_result(result, source, expected):
    assert result(source) == expected


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("continue", "s.kia:1:1: 'continue' is not inside a loop"),
        ("while (true) { var f = function() { continue } }", "'continue' is not inside a loop"),
        ("switch (1) { case 1: continue }", "'continue' is not inside a loop"),
        ("switch (1) { case 1: var a case 2: a = 1 }", "'a' is not declared"),
        ("const a, b = 1, 2\nb, a = a, b", "s.kia:2:1: cannot assign to 'b', a constant"),
        ("math = 1", "'math' is not declared"),
        ("function f(a) { } f(a: 1, a: 2)", "s.kia:1:27:"),
        ("var k = 5; try { throw 1 } catch (e: k) { }", "s.kia:1"),
        ("try { } catch (e: Oops) { }", "'Oops' is not declared"),
        ("for each (var k, v in [1]) { }", "loop over pairs(table)"),
        ('if (true) { import a from "a" }', "'import' stands only at the top level"),
        ("{ export const A = 1 }", "'export' stands only at the top level"),
        ("export const A = 1\nreturn A", "s.kia:2:1: a file with 'export' cannot also return"),
        ('import os from "python:os"\nos = 1', "cannot assign to 'os', an imported name"),
    ],
)
def test_error(failure, source, message):
    assert message in failure(source)


def test_each_counts_from_the_base_and_lua_has_no_such_loop():
    loop = 'var s = ""; for each (var x in ["a", "b"]) { s ..= x } return s'
    assert killa.State(base=1).run(loop) == "ab"
    with pytest.raises(killa.KillaError, match="attempt to call a table value"):
        killa.State(language="lua").run("for x in {1} do end")


@pytest.mark.parametrize("error", [KeyboardInterrupt, SystemExit, killa.LimitError])
@pytest.mark.parametrize(
    "clauses", ["catch (e) { }", "catch (e: Stop) { }", "finally { return }", "finally { break }"]
)
def test_what_stops_a_program_is_never_caught(error, clauses):
    def stop():
        raise error

    source = f"const Stop = global.Stop; while (true) {{ try {{ stop() }} {clauses} break }}"
    with pytest.raises(error):
        killa.State({"stop": stop, "Stop": error}).run(source)


def test_a_time_limit_ends_a_loop_that_catches_everything():
    state = killa.State()
    with pytest.raises(killa.LimitError), state.limit(seconds=0.05):
        state.run("while (true) { try { while (true) { } } catch { } finally { continue } }")


def test_imports(write, tmp_path, failure):
    write("ai/bat.kia", "export const NONE = null\nexport function fly() { return 1, 2 }")
    write("plain.kia", "return { speed: 3 }")
    write("early.kia", "export const A = 1\nif (A) { return }\nexport const B = 2")
    write("hen.kia", 'import egg from "egg"')
    write("egg.kia", 'import hen from "hen"')
    source = """
        import { NONE, fly as go } from "ai/bat"
        import { speed } from "plain"
        import early from "early"
        import path from "python:os.path"
        return NONE, speed, early.A, early.B, path.basename("a/b"), go()
    """
    assert killa.State(path=[tmp_path]).run(source) == (None, 3, 1, None, "b", 1, 2)
    assert "s.kia:1: module 'plain' has no 'sped'; did you mean 'speed'?" in failure(
        'import { sped } from "plain"', path=[tmp_path]
    )
    assert "hen -> egg -> hen" in failure('import hen from "hen"', path=[tmp_path])
