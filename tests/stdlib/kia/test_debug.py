import pytest


@pytest.fixture
def output(run, write):
    def output(source, **options):
        write("main.kia", source.lstrip("\n"))
        result = run("killa", "main.kia", **options)
        assert result.returncode == 0, result.stderr
        return result.stdout.decode().replace("\t", " ").splitlines()

    return output


def test_getinfo_describes_a_call(output):
    assert output("""
function f(a, b, ...) {
    var i = debug.getinfo(1)
    print(i.name, i.namewhat, i.nparams, i.isvararg, i.currentline, i.linedefined, i.func == f)
}
f()
print(debug.getinfo(1).what, debug.getinfo(0).what, debug.getinfo(3), debug.getinfo(-1))
print(pcall(global.debug.getinfo, 1, "lXl"))
""") == [
        "f local 2 true 2 1 true",
        "main C null null",
        "false bad argument #2 to 'getinfo' (invalid option)",
    ]


def test_a_handler_sees_the_calls_that_failed(output):
    lines = output("""
function fail() { error("no") }
function work() { fail() }
print(xpcall(work, function() { return debug.getinfo(3, "l").currentline }))
print(xpcall(work, global.debug.traceback))
print(xpcall(work, function(message) { return debug.traceback(message) }))
""")
    assert lines[0] == "false 1"
    assert lines.count(" main.kia:1: in function 'fail'") == 2
    assert lines.count(" main.kia:2: in function 'work'") == 2


def test_levels_of_other_threads(output):
    assert output("""
var main = coroutine.running()
var co = coroutine.create(function() {
    coroutine.yield(debug.getinfo(main, 1).currentline)
})
print(debug.getinfo(co, 0), coroutine.resume(co))
print(debug.getinfo(co, 0).what, debug.getinfo(co, 1).currentline, debug.getinfo(co, 2))
print(debug.traceback(co)::match("in function '(%a+)'"))
""") == ["null true 5", "C 3 null", "yield"]


def test_tostring_honours_a_shared_metatable(output):
    assert output("""
debug.setmetatable(0, {__tostring: function(n) { return "#" .. n }})
getmetatable("").__tostring = function(s) { return s::upper() }
print(1, 2.5, "a", true, tostring(3))
debug.setmetatable(0, null)
print(1)
""") == ["#1 #2.5 A true #3", "1"]


def test_user_values_and_the_registry(output):
    assert output("""
var n, t = require("bc").number(1), {}
print(debug.getuservalue(n), debug.getuservalue(debug.setuservalue(n, t)) == t)
print(debug.getregistry()._LOADED == global.package.loaded)
""") == ["null true", "true"]


def test_debug_runs_lines_until_cont(output):
    commands = b"print(1)\nerror('x')\n)\nprint(2)\ncont\nprint(3)\n"
    assert output("debug.debug()\nprint(4)", input=commands) == ["1", "2", "4"]


def test_inspecting_leaves_classes_constants_and_catches_working(output):
    assert output("""
function make() { return new Bat() }
const WINGS = 2
var speed = 1
class Bat {
    var speed = 3
    function fly() { return function() { return this.speed + speed + WINGS } }
}
try { throw "lost" } catch (problem) {
    var tell = function() { return problem }
    debug.setupvalue(tell, 1, "found")
    print(problem)
}
var flight = make()::fly()
debug.setupvalue(flight, 2, 10)
print(flight(), debug.getupvalue(flight, 2))
print(debug.getlocal(make, 1))
""") == ["found", "15 speed 10", "null"]


def test_a_join_that_cannot_be_made_says_why(output, write):
    write("other.kia", "var gold = 1\nreturn function() { return gold }")
    lines = output("""
var mine = 2
print(pcall(debug.upvaluejoin, require("other"), 1, function() { return mine }, 1))
""")
    assert lines == ["false cannot join the upvalue 'gold': its file must name 'debug.upvaluejoin'"]
