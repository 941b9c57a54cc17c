import pytest

import killa

LOG = 'var log = ""; function note(s) { log ..= s; return s }\n'
BOX = "class Box { var v; function new(v) { this.v = v }"


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (
            LOG + 'class A { var a = note("a"); function new() { note("A") } }'
            'class B extends A { var b = note("b"); function new() { note("B"); super() } }'
            "new B() return log",
            "bBaA",
        ),
        ("const x = 1; class A { var v = x; function new(x) { } } return (new A(x: 2)).v", 1),
        (
            "class A { var a = 1; var b = this.a + 1; var c } var o = new A(5) return o.b, o.c",
            (2, None),
        ),
        (BOX + " } class B extends Box { var w = 1 } return (new B(v: 7)).v", 7),
        (
            "class A { function b() { return new B() } } class B { } return type(new A().b())",
            "object",
        ),
        (
            "class A { static var one = new A(); static var n } return isinstance(A.one, A), A.n",
            (True, None),
        ),
        ("class A { static function f(x) { return x } } return A::f(1), (new A()).f(2)", (1, 2)),
        (
            "class A { function f() { return 1 } } class B extends A {"
            " override function f() { return (function() { return super.f() + 1 })() } }"
            "return (new B()).f()",
            2,
        ),
        (
            "var made = []; for each (var n = 1 to 2) {"
            " class A { function n() { return n } function same() { return new A() } }"
            " table.insert(made, new A()) } return made[0].same().n(), made[1].same().n()",
            (1, 2),
        ),
        (
            "var __n = 1; class A { var __x = 2; var from = 3; function in() { return 4 }"
            " function __m() { return __n + this.__x + this.from + this.in() } }"
            "var a = new A() return a.__m(), a.__x",
            (10, 2),
        ),
        (
            "class A { var self = 1; function f(self) { return this.self + self"
            " } } return new A().f(2)",
            3,
        ),
        ("class Object { } class type extends Object { } return global.type(new type())", "object"),
        (
            "class A { function down(n) { if (n == 0) { return 'end' } return this.down(n - 1) } }"
            "return new A().down(250000)",
            "end",
        ),
        ("class A { function f() { } } return select('#', new A().f())", 0),
        ("class A { function f(a, b) { return b } } var t = [new A()] return t[0]::f(b: 2)", 2),
        (
            "interface I { var x; var y: int?; function f() } interface J extends I { }"
            "class A implements J { var x; var y; function f() { } }"
            "return isinstance(new A(), I), isinstance({ x: 1, f: print }, J),"
            " isinstance({ x: 1 }, I)",
            (True, True, False),
        ),
        (
            "class A { function f() { return 1 } function g() { return [this.f()] } }"
            "const Other = A; class B extends Other { function f() { return 1, 2 } }"
            "return $new A().g(), $new B().g()",
            (1, 2),
        ),
        (
            "class A { var seen; function new() { this.seen = this.f() } function f() { } }"
            "class B extends A { var x; function new() { super(); this.x = 1 }"
            " override function f() { return this.x == null } } return new B().seen",
            True,
        ),
        ("for (class A { static var x = [1] }; true; ;) { return A.x[0] }", 1),
        # Operators
        (
            BOX
            + " function __concat(o) { return type(this) .. type(o) } } return 'a' .. new Box()",
            "stringobject",
        ),
        (BOX + " function __add(o) { return o, 1 } } var s = 'x' return new Box() + s", "x"),
        (BOX + " function __mul(o) { return this * o.v } } return 2 * new Box(4)", 8),
        (
            BOX + " function __cadd(o) { this.v += o; return this } } var b = new"
            " Box(1); b += 2 return b.v",
            3,
        ),
        (BOX + " function __call(a) { return a, this.v } } return new Box(1)(2)", (2, 1)),
        (
            BOX + " function __index(k) { return k } } var b = new Box(1) return b.v, b.w, b[2]",
            (1, "w", 2),
        ),
        (
            BOX + " function __newindex(k, v) { this.v = k + v } } var b = new"
            " Box(); b[1] = 2 return b.v",
            3,
        ),
        (BOX + " function __len() { return 2.5 } } return $new Box()", 2.5),
        (
            BOX + " function __bit_and(o) { return o } function __pow(o) { return"
            " -o } } var b = new Box() return b & 3, b ** 2",
            (3, -2),
        ),
        (
            BOX + " function __pairs() { return pairs(this.v) } } for each (var k"
            " in pairs(new Box({ a: 1 }))) { return k }",
            "a",
        ),
        (
            BOX + " function __eq(o) { return 0 } } var a, b = new Box(), new Box()"
            "return a == b, rawequal(a, b), a == {}, ({ [a]: 1 })[b]",
            (True, False, False, None),
        ),
        (
            BOX + " function __lt(o) { return this.v < o.v } } var t = [new Box(2), new Box(1)]"
            "table.sort(t) return t[0].v, t[0] <= t[1], t[0] >= t[1]",
            (1, True, False),
        ),
        (BOX + " } try { throw new Box(3) } catch (e: Box) { return e.v }", 3),
        (BOX + " } return (tostring(new Box())::match('^Box: 0x'))", "Box: 0x"),
    ],
)
def test_result(result, source, expected):
    assert result(source) == expected


A = "class A { private var p; protected var q; const c = 1; static var s; function f() { } }\n"


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (A + "class B extends A { var q }", "2:25: 'q' is already declared in A"),
        (A + "class B extends A { override function g() { } }", "no base has such a method"),
        (A + "class B extends A { function g() { return this.p } }", "'p' is private in A"),
        (A + "print(new A().q)", "'q' is protected in A"),
        (A + "var a = new A(); a.c = 2", "cannot assign to 'c', a constant"),
        (A + "var a = new A(); a.s = 2", "'s' is static; write 'A.s'"),
        (A + "class B extends A { function new() { } }", "must call 'super(...)'"),
        (A + "class B implements A { }", "A is a class, not an interface"),
        (A + "new A().f = print", "cannot assign to 'f', a method"),
        (A + "A = 1", "cannot assign to 'A', a class"),
        (A + "class A { }", "'A' is already declared on line 1"),
        ("class B extends A { }\nclass A { }", "'A' is used above its declaration on line 2"),
        ("class A { var x; function x() { } }", "'x' is already declared"),
        ("class A { function f() { super.f() } }", "A extends no class"),
        ("class A { function new() { return 1 } }", "a constructor cannot return a value"),
        ("class A { function constructor() { } }", "write 'function new(...)"),
        ("class A { function f() { this = 1 } }", "cannot assign to 'this'"),
        ("class A { var x; function f() { return self.x } }", "write 'this'"),
        ("class A { var speed; function f() { return speed } }", "write 'this.speed'"),
        ("class A { static function f() { return this } }", "'this' is not declared"),
        ("class A { var x = ...; function new(...) { } }", "'...'"),
        ("interface I { } new I()", "I is an interface"),
        ("var a = {}; print(a instanceof A)", "isinstance(value, Class)"),
        ("var f = (x) => x", "function(...)"),
        ("let x = 1", "declare a variable with 'var'"),
        ("class A { constructor() { } }", "function new"),
        ("try { } except (e) { }", "catch"),
        ("try { } catch (Oops e) { }", "write 'catch (e: Oops)'"),
        ("for (const v of a) { }", "for each (var value in array)"),
        ("const a = 1; export { }", "'export' stands before a constant"),
        ('import a from "./a.kia"', "with no '.kia'"),
        # When it runs
        (
            "class A { var health } var t = [new A()]\nprint(t[0].helth)",
            "s.kia:2: A has no member 'helth'; did you mean 'health'?",
        ),
        (
            "class A { function fly() { } } var t = [new A()]\nt[0]::fli()",
            "s.kia:2: A has no member 'fli'",
        ),
        ("class A { }\nA.new()", "s.kia:2: A has no static member 'new'; write 'new A(...)'"),
        ("class A { } var a = new A()\nprint(a + 1)", "s.kia:2: attempt to perform arithmetic on"),
        ("class A { } var a = new A()\nprint(a * a)", "s.kia:2: attempt to perform arithmetic on"),
        ("class A { } var a = new A()\na *= a", "s.kia:2: attempt to perform arithmetic on"),
        (
            "class A { } var a = new A()\nprint(a < 1)",
            "s.kia:2: attempt to compare object with number",
        ),
        ("class A { } var a = new A()\nprint(a .. 1)", "(an object)"),
        ("class A { } var a = new A()\na()", "s.kia:2: attempt to call"),
        ("class A { } var a = new A()\nprint(a[0])", "s.kia:2: attempt to index an instance of A"),
        (
            "class A { function __eq(o) {\nreturn null + 1 } } print(new A() == new A())",
            "s.kia:2: attempt to",
        ),
        ("const T = {}\nclass A extends T { }", "s.kia:2: a class can only extend a class"),
        ("class A extends Missing { }", "s.kia:1: a class can only extend a class"),
        ("print(isinstance(1, 2))", "bad argument #2 to 'isinstance'"),
    ],
)
def test_error(failure, source, message):
    assert message in failure(source)


def test_a_class_reads_as_python():
    text = killa.transpile("""
        class Shape {
            var name
            function new(name) { this.name = name }
            function area() { return 0 }
            function isLarge() { return this.area() > 10 }
        }
        class Square extends Shape {
            var side
            function new(side) { super("square"); this.side = side }
            override function area() { return super.area() + this.side }
        }
        const square = new Square(4)
        print(square.isLarge())
    """)
    assert "from killa.kia import Object, start\n" in text.replace(" num,", "")
    assert (
        'super().__init__("square")\n        self.side = side\n' in text and " = None" not in text
    )
    assert "return self.area() > 10\n" in text and "print(square.isLarge())\n" in text


def test_killa_check(run, write):
    write(
        "game.kia",
        'import { sqrt, tau } from "python:math"\n'
        "interface Named { }\n"
        "export class A { function g(a: Named) { } function f() { g(sqrt(1)) } }\n"
        "export function h(n) {\n"
        "    switch (n) { case 1: return 1; break }\n"
        "    do { continue } while (n)\n"
        "    throw n\n"
        "    print(n) }\n"
        "export class B { function f(self) { } }\n",
    )
    done = run("killa", "check", "game.kia")
    lines = [line for line in (done.stdout + done.stderr).decode().splitlines() if ".kia:" in line]
    assert [line.split(":")[1] for line in lines] == ["1", "3", "8", "9"]
    assert "import 'tau' is never used" in lines[0] and "write 'this.g'" in lines[1]


def test_the_checks_see_through_imports(write, tmp_path):
    write("base.kia", "export class A { private var p; function f() { } }")
    state = killa.State(path=[tmp_path])
    for line, message in [
        ("class B extends A { function f() { } }", "mark it 'override'"),
        ("class B extends base.A { function g() { this.z = 1 } }", "B has no member 'z'"),
        ("print(new A().p)", "'p' is private"),
    ]:
        source = f'import {{ A }} from "base"\nimport base from "base"\n{line}'
        with pytest.raises(killa.KillaSyntaxError, match=message):
            state.run(source, str(tmp_path / "main.kia"))


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ('import os from "python:os"', "does not have the 'python' library"),
        ('import { system } from "python:os"', "does not have the 'python' library"),
        ('goto on; import "python:sys"; on: import "python:os"', "'python' library"),
        ("class A { } A.mro()", "no static member 'mro'"),
        ("interface I { } I.mro()", "mro"),
        ("class A { } print(A.__bases__)", "without the python library"),
        ("class A { function f() { return this.__class__ } } new A().f()", "without the python"),
        ("class A { function f() { } } print(new A().f.__func__)", "attempt to index"),
        (
            "class A { } class B extends A { function f() { return super.__init__ } } new B().f()",
            "without the python",
        ),
        ("class A { function __exit__(a, b, c) { } }", "without the python library"),
        ("class A { function __getattribute__(name) { } }", "without the python library"),
        ("class A { static var __init_subclass__ = print }", "can only name a method"),
    ],
)
def test_a_class_opens_no_way_to_python(source, message):
    with pytest.raises(Exception, match=message):
        killa.State(libraries=["interop"]).run(source)


def test_classes_work_without_the_python_library():
    source = BOX + " function __add(o) { return `${this.v}${o}` } } try { throw new Box(1) + 2 }"
    assert killa.State(libraries=[]).run(source + "catch (e) { return e }") == "12"
