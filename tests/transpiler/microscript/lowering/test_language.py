"""Each script runs as compiled code and as transpiled text. Printed lines are joined by spaces."""

import pytest

from killa.runtime.recursion import with_room
from killa.stdlib.microscript.program import Program
from killa.transpiler.pipeline import to_code, to_text
from killa.transpiler.source import Source
from killa.transpiler.unit import Options


@pytest.fixture
def check(capsys):
    def check(script, expected, dialect=""):
        source, options = Source(script, "test.ms"), Options(dialect=dialect)
        for code in to_code(source, options), compile(to_text(source, options), "test.py", "exec"):
            program = Program()
            with_room(program.run, code, "test.ms")
            program.scheduler.run_to_end()
            assert " ".join(capsys.readouterr().out.split("\n")).strip() == expected

    return check


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("[1e308 * 10, 1e308 * 10 + 1, 1e308 + 1e308, -1e308 - 1e308]", "[0,1,0,0]"),
        ("[1 / 0, 5 % 0, 1e308 / 0.1, (-8) ^ 0.5, 0 ^ -1, 10 ^ 400]", "[0,0,0,0,0,0]"),
        ("[-7 % 3, 7 % -3, 5.5 % 2]", "[-1,1,1.5]"),
        ("[9007199254740991 + 2, 2 ^ 53 + 1 - 1]", "[9007199254740992,9007199254740991]"),
        ("123456789 * 987654321", "121932631112635260"),
        ("[1 << 31, 1 << 32, -8 >> 1, 4294967297 | 0, 3.9 & -1]", "[-2147483648,1,-4,1,3]"),
        ('["5" * 1000000000000, "" - 1, " 4" * 2, 2 - [1]]', "[5000000000000,-1,8,1]"),
        ('["" + (1 < 2), "" + 1 / 4, 6 / 3 + ""]', '["1","0.25","2"]'),
        (
            '[1 + "a".includes("a"), "a".includes("a") == 1, "" + "a".includes("b")]',
            '[2,0,"false"]',
        ),
        ("[[1] < [2], [2] < [10], [] <= 0, print < 1, print >= print]", "[1,1,1,0,0]"),
        ("[print + 1, -print, function() end * 2, -[1]]", "[0,0,0,0]"),
        ('["😀".length, "😀"[0] + "😀"[1] == "😀", "😀" < "\uffff"]', "[2,1,1]"),
        ('["ab"[1], "ab"["1"], "ab"[2], "ab"[-1], [7][0.0], [7]["0"]]', '["b","b",0,0,7,7]'),
        ("[[].append, [].count, [].index, object end.__class__, (1).real]", "[0,0,0,0,0]"),
        ("[min(3, 2, 1), max(-1), sqrt, abs()]", "[2,0,0,0]"),
    ],
)
def test_expression(check, expression, expected):
    check(f"print({expression})", expected)


SCRIPTS = {
    "a cycle of classes ends a search": (
        "a = object f = function() [gone, gone(), super()] end end b = object end"
        " a.class = b b.class = a c = new a print([a.nothing, a['no'], a.gone(), c.gone()])"
        " print(c.f())",
        "[0,0,0,0] [0,0,0]",
    ),
    "a replaced global function is called": (
        "f = function() 1 end g = function() f() end print(g()) f = function() 2 end print(g())"
        " global['f'] = 3 print(g()) delete f print(g()) Object.f = function() 4 end print(g())",
        "1 2 3 0 4",
    ),
    "a global function runs as a method": (
        "x = 1 f = function() 2 end g = function() [x, f()] end"
        " o = object x = 0 f = function() 5 end end o.g = g print(g()) print(o.g())",
        "[1,2] [0,5]",
    ),
    "a changed class is seen by its instances": (
        "A = class f = function() 1 end end B = class extends A end b = new B print(b.f())"
        " A.f = function() 2 end print(b.f()) B['f'] = function() 3 end print(b.f())"
        " delete B.f print(b.f()) B.class = 0 print(b.f())"
        " B.constructor = function() x = 4 end print((new B).x)",
        "1 2 3 2 0 4",
    ),
    "the global object is a class": (
        "o = new global f = function() 1 end print(o.f()) f = function() 2 end print([o.f(), f()])",
        "1 [2,2]",
    ),
    "a local outgrows an int": ("local n = 1 for i = 1 to 70 n += n end print(n + 1 - n)", "0"),
    "adding a product": (
        "a = 1 a += 1e308 * 10.5 l = [] m = l l += 2 * 0.5 s = 's' s += '3' * 0.5"
        " print([a, m[0], s])",
        '[1,1,"s1.5"]',
    ),
    "a local changes kind": ('local n = 1 for i = 1 to 2 n = n + 1 + "" end print(n)', "21"),
    "a checked parameter takes any value": (
        "f = function(n) [n < 2, n - 1, n + 1, n] end print(f(5)) print(f('1')) print(f(f))",
        '[0,4,6,5] [1,0,"11","1"] [0,0,0,[function]]',
    ),
    "a checked owner takes any value": (
        "f = function(v) [v.length, v.x] end print(f('abc')) print(f([1])) print(f(2))",
        "[3,0] [1,0] [0,0]",
    ),
    "joining mends a surrogate pair": (
        'local s = "" for c in "a😀" s += c end print(s == "a😀")',
        "1",
    ),
    "lists grow and have side fields": (
        "l = [] l[2] = 5 l[-1] = 6 l.count = 7 print(l) print([l[-1], l.count, l[0].type])"
        " l.length = 1 print(l.length)",
        "[0,0,5] [6,7,0] 1",
    ),
    "a list is walked live": (
        "l = [1] for v in l if v < 3 then l.push(v + 1) end end print(l)",
        "[1,2,3]",
    ),
    "keys are a snapshot": ("o = object a = 1 end for k in o o[k + k] = 1 print(k) end", "a"),
    "the target comes before the value": (
        "a.b = a print(a.b == a) i = 0 l = [0, 0] l[i] = (i += 1) print(l)",
        "1 [1,0]",
    ),
    "a local target is fixed before the value": (
        "local p = object end local q = p p.x = (p = 5) print([p, q.x])",
        "[5,5]",
    ),
    "a key is worked out once": (
        "n = 0 k = function() n += 1 end t[k()] += 2 print([n, t[1]])",
        "[1,2]",
    ),
    "an operand is read before a later assignment": (
        "local a = 1 print(a + (a = 5) + a) b = 1 b += (b = 7) print(b)",
        "11 8",
    ),
    "a skipped operand runs nothing": (
        "a = 0 and (b = 1) c = 2 or (d = 1) e = 0 or (f = 3) and (g = 4) print([b, d, e, f, g])",
        "[0,0,4,3,4]",
    ),
    "an elsif runs its condition late": (
        "if 1 then 1 elsif (a = 1) then 2 end if 0 then 1 elsif (b = 2) then print([a, b]) end",
        "[0,2]",
    ),
    "arguments come before the callee": (
        "f = function() 1 end g = function() global.f = function() 2 end end print(f(g()))"
        " A = class v = 1 end h = function() global.A = object v = 2 end end print(new A(h()).v)"
        " local k = f print(k(k = 9))",
        "2 2 9",
    ),
    "recursion follows the name": (
        "f = function(n) if n then f(n - 1) else 'old' end end g = f f = function() 'new' end"
        " print(g(1)) o = object g = g f = function() 'own' end end print(o.g(1))",
        "new own",
    ),
    "recursion is deep": (
        "o = object f = function(n, a, b) if n then 1 + f(n - 1, a, b) end end end"
        " print(o.f(30000, 1, 2))",
        "30000",
    ),
    "counting": (
        "for i = 0 to -1 print(i) end for i = 3 to 1 by 1 print('no') end print(i)"
        " for i = 0 to 1 by 0.5 end print(i) for i = 1 to 2.5 end print(i)",
        "0 -1 3 1 2",
    ),
    "the body changes the counter": (
        "for i = 1 to 9 i += 2 if i == 6 then continue end print(i) end print(i)",
        "3 9 9",
    ),
    "a loop's value survives a jump": (
        "print(for i = 1 to 3 if i == 2 then 'two' break end i end)"
        " print(for i = 1 to 3 i * 2 continue end) print(for i = 1 to 2 for j = 1 to 2 j end end)",
        "two 6 2",
    ),
    "a jump in a condition leaves the loop around": (
        "for i = 1 to 3 while if i == 2 then break end end print(i) end",
        "1",
    ),
    "a jump outside a loop does nothing": ("f = function() 4 break end print(f())", "4"),
    "a file may return": ("local a = 1 do print(a) end if a then return end print(2)", "1"),
    "blocks hide locals": (
        "local a = 1 if 1 then local a = a + 1 print(a) end print(a) local a = a + 5 print(a)",
        "2 1 6",
    ),
    "each function made in a loop calls itself": (
        "l = [] for i = 1 to 2 local f = function(n) if n then f(0) else i end end l.push(f) end"
        " print([l[0](1), l[1](1)])",
        "[1,2]",
    ),
    "a thread names its handle": ("local t = every 1 do print(t.status) t.stop() end", "running"),
    "arguments and defaults": (
        "f = function(a, b = a + 1, c = 3) [a, b, c, arguments.length] end print(f(1))",
        "[1,2,3,1]",
    ),
    "parameters may repeat": ("f = function(a, a) a end print(f(1, 2))", "2"),
    "Python's words are names": (
        "f = function(def, None, _, __x, año, add, G, world) local lambda = def + None + _ + __x"
        " lambda + año + add + G + world end print(f(1, 1, 1, 1, 1, 1, 1, 1))"
        " local ﬁ = 1 local fi = 2 o.ﬁ = 3 o.fi = 4 o.pass = 5 print([ﬁ, o.ﬁ, o.pass])",
        "8 [1,3,5]",
    ),
    "members hide nothing": (
        "local n = 1 local __m = 4 C = class add = function() 0 end n = 2 G = 3 pass = n + x"
        " f = function() n + __m end end print([C.n, C.G, C.pass, C.f()])",
        "[2,3,1,5]",
    ),
    "a class gains fields late": (
        "A = class end B = class extends A end b = new B() A.late = 1 A['la' + 'ter'] = 2"
        " b.f = function() late + later end print([b.late, b.later, b.f()])",
        "[1,2,3]",
    ),
    "super in classes from one function": (
        "make = function(P) class extends P f = function() super() + 1 end end end"
        " C = make(make(make(0))) print(new C().f())",
        "3",
    ),
    "a constructor's fields appear as it sets them": (
        "A = class z = 5 constructor = function(p, o) y = p x = 2 o.w = 1 seen = z z = 1 end end"
        " for i = 1 to 2 k = [] a = new A(1) for key in a k.push(key) end end"
        " print([k.join(), a.seen]) A.constructor = function() q = 1 end print(new A().y.type)",
        '["class,y,x,seen,z",5] 0',
    ),
    "an instance follows its class field": (
        "A = class f = function() 1 end end B = class f = function() 2 end end a = new A"
        " print(a.f()) a.class = B print(a.f()) delete a.class print(a.f())",
        "1 2 0",
    ),
    "a repeated key keeps its place and takes the last value": (
        "o = object a = print(1) b = 2 a = 3 a = 4 end for k in o print(k + o[k]) end",
        "1 a4 b2",
    ),
    "unread locals": (
        "f = function(a, b = print(1)) local _c = 2 local c = print(3) local d = 4 local d = 5"
        " local e = 0 e = 6 return [_c, d, arguments.length] end print(f(7))",
        "1 3 [2,5,1]",
    ),
    "a class cannot extend itself": ("A = class extends A end print(new A().nothing)", "0"),
    "a prototype's this has fields": (
        "String.f = function() [length, this.length, this[0], toUpperCase(), this.type] end"
        " print('ab'.f())",
        '[2,2,"a","AB","string"]',
    ),
    "a bare call finds Object": (
        "Object.me = function() name end o = object name = 'o' f = function() me() end end"
        " print(o.f())",
        "o",
    ),
}


@pytest.mark.parametrize("name", SCRIPTS)
def test_script(check, name):
    check(*SCRIPTS[name])


def test_version_1_locals_last_for_the_function(check):
    script = (
        "f = function(c) if c then local a = 2 end for i = 1 to 2 end for i in [] end a + i end"
    )
    check(f"{script} print([f(0), f(1)])", "[2,4]", dialect="v1")


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        ("x = 1 print(" + " + ".join(["x"] * 300) + ")", "300"),
        ("for i = 1 to 1 " * 25 + "print(i)" + " end" * 25, "1"),
        ("if 1 then " * 120 + "print(1)" + " end" * 120, "1"),
        (
            "x = 350 print(if 0 then 0"
            + "".join(f" elsif x == {n} then {n}" for n in range(400))
            + " end)",
            "350",
        ),
        (
            "o = object f = function() " + "1 + (" * 60 + "x" + ")" * 60 + " end end print(o.f())",
            "60",
        ),
    ],
    ids=["sum", "loops", "ifs", "elsifs", "method"],
)
def test_python_limits_do_not_show(check, script, expected):
    check(script, expected)


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        # A field, then a class's, then a global, as each comes and goes during one call.
        (
            "x = 1 C = class f = function() local a = [x] C.x = 2 a.push(x) x = 3 a.push(x)"
            " delete x a.push(x) a end end print(new C().f())",
            "[1,2,3,2]",
        ),
        ("x = 5 o = object f = function() [x, x, x, this.x] end end print(o.f())", "[5,5,5,0]"),
        ("List.f = function() length + length + length end print([7, 8].f())", "6"),
        ("String.f = function() length + length + length end print('ab'.f())", "6"),
        # The engine's objects, once a script has put something else in their place.
        ("f = function() [screen.width, screen.clear()] end print(f())", "[0,0]"),
        ("o = object random = 'ab' f = function() random.length end end print(o.f())", "2"),
        ("random = object n = 4 next = function() n end end f = function() random.next() end"
         " print(f())", "4"),
        ("random.n = 4 random.next = function() n end f = function() random.next() end"
         " print(f())", "4"),
        ("delete random.next f = function() random.next() end print(f())", "0"),
        ("system = random f = function() [system.time(), system == random] end print(f())",
         "[0,1]"),
        ("keyboard = object press = 3 end f = function() [keyboard.press, keyboard.press.A] end"
         " print(f())", "[3,0]"),
    ],
)  # fmt: skip
def test_bare_names_in_a_scope(check, script, expected):
    check(script, expected)


_BUMP = "n = 1 C = class n = 5 f = function() n += 2 end end o = new C() o.f() print([n, o.n])"
_SHRINK = "a = [1, 2, 3] seen = [] for x in a a.pop() seen.push(x) end print(seen)"
_DEFAULT = """C = class at = object x = 1 end constructor = function() at.x = 2 end end
    o = new C() print([C.at.x, o.at.x])"""
_SUPER = """A = class constructor = function() x = 1 end end  B = class extends A end
    C = class extends B constructor = function() super() end end
    print([(new B()).x, (new C()).x])"""


@pytest.mark.parametrize(
    ("script", "interpreted", "transpiled"),
    [
        (_BUMP, "[3,5]", "[1,2]"),
        ("o = object n = 1 f = function() n *= 3 end end o.f() print([o.n, n])", "[3,0]", "[3,0]"),
        ("print([2 and 3, 0 or 'a', 0 or ''])", "[1,1,0]", "[1,1,0]"),
        ("a = '1' print([a == 1, a != 1, '' == 0, 'a' == 0, [2] == 2, [] == []])",
         "[1,0,1,0,1,0]", "[1,0,1,0,1,0]"),
        ("print(for i = 1 to 4 if i == 2 then continue end i * i end)", "[1,0,9,16]", "0"),
        ("i = 0 print(while i < 2 i += 1 end)", "[1,2]", "0"),
        ("o = object a = 1 end + object a = 2 b = 3 end print([o.a, o.b])", "[1,3]", "[0,0]"),
        (_SHRINK, "[1,2,0]", "[1,2]"),
        (_SUPER, "[0,0]", "[1,1]"),
        ("local a = 5 for i = 1 to 3 end f = function() a += i end f() print(a)", "8", "5"),
        ("f = function() for i = 1 to 3 print(i) i += 1 end end f()", "1 2 3", "1 3"),
        ("C = class n = 5 end o = new C() o.n += 1 print([o.n, o.classname])",
         '[1,"C"]', '[1,"C"]'),
        (_DEFAULT, "[1,2]", "[1,2]"),
        ("v = 2 o = object v = 1 m = function(g) g() end end print(o.m(function() v end))",
         "2", "1"),
        ("l = [[], []] k = 0 g = function() k = 1 end l[k].push(g()) print(l[0])", "[1]", "[1]"),
        ("l = [] l[2] = 1 n = 0 for x in l n += 1 end print(n)", "3", "1"),
    ],
)  # fmt: skip
def test_rules_of_version_1(check, script, interpreted, transpiled):
    check(script, interpreted, dialect="v1")
    check(script, transpiled, dialect="v1t")


@pytest.mark.parametrize(
    ("use", "undeclared", "declared"),
    [("x", "[9,9]", "[1,9]"), ("x = 3", "[3,3]", "[3,9]"), ("x += 3", "[12,12]", "[4,9]")],
)
def test_an_interpreted_local_exists_once_it_is_declared(check, use, undeclared, declared):
    script = f"x = 9 f = function(c) if c then local x = 1 end {use} end"
    check(f"{script} print([f(0), x])", undeclared, dialect="v1")
    check(f"{script} print([f(1), x])", declared, dialect="v1")
