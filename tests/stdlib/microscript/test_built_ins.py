import pytest

from killa.loader import compile_script
from killa.stdlib.microscript.program import Program


@pytest.fixture
def printed(capsys):
    def printed(source, seed=None):
        Program(seed).run(compile_script(source, "test.ms"), "test.ms")
        return capsys.readouterr().out.removesuffix("\n")

    return printed


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("[round(0.49999999999999994), floor(1e300), pow(1, object end)]", "[0,1e+300,0]"),
        ('[[].pop(), [1].at(5), [1, 2].at(-1), [1].removeAt("x"), [1].map(3)]', "[0,0,2,0,0]"),
        ("[1, 2, 3, 4].fill(9, 1, -1).copyWithin(0, 2)", "[9,4,9,4]"),
        ("[1, [2, [3]]].flat()", "[1,2,[list]]"),
        ("[1, 2].flatMap(function(v) [v, v] end)", "[1,1,2,2]"),
        ('["a", "b"].reduceRight(function(all, v) all + v end)', "ba"),
        ("[[1].some(function(v) v end), [0].every(function(v) v end)]", "[true,false]"),
        ("[1, 2, 3].findLast(function(v) v < 3 end)", "2"),
        ('["a😀b".indexOf("b"), "😀".charCodeAt(1), "😀".codePointAt(0)]', "[3,56832,128512]"),
        ('"😀".split("").join("") == "😀"', "1"),
        ('"😀".charAt(0)', "\ufffd"),
        ('"ab".replace("a", "[$&$$]") + "ab".replaceAll("", "-")', "[a$]b-a-b-"),
        ('"aXa".replaceAll("a", function(part, at) at end)', "0X2"),
        ('["a".repeat(-1), "a".repeat(1e12), "5".padStart(4, "ab")]', '[0,0,"aba5"]'),
        ('["a12".match("[0-9]+")[0], "a".search("("), "a".localeCompare("B")]', '["12",0,-1]'),
        ("[(1).toFixed(200), (1).toString(1), (1234.5).toLocaleString()]", '[0,0,"1,234.5"]'),
        ("(function() this.x end).bind(object x = 4 end)()", "4"),
        ("[print, function() end, object end]", "[[native function],[function],[object]]"),
    ],
)
def test_value(printed, expression, expected):
    assert printed(f"print({expression})") == expected


def test_methods_skip_gaps(printed):
    source = """l = [2] l[2] = 1
    print([l.indexOf(0), l.join(), l.filter(function() 1 end).length, l.sort().join()])"""
    assert printed(source) == '[-1,"2,,1",2,"1,2,"]'


def test_a_callback_may_shorten_its_list(printed):
    assert printed("l = [1, 2, 3] l.forEach(function(v) print(v) l.pop() end)") == "1\n2"


def test_a_fixed_seed_repeats_what_is_left_to_chance(printed):
    source = "print(random.next()) random.seed() print([random.next(), random.clone(0).next()])"
    assert printed(source, seed=1) == printed(source, seed=1) != printed(source, seed=2)


def test_a_fixed_seed_leaves_the_scripts_own_seeds_alone(printed):
    source = "random.seed(7) print(random.next())"
    assert printed(source, seed=1) == printed(source)


def test_print_writes_utf_8_in_any_locale(run, write):
    write("a.ms", 'print("a") print("señal 😀") print("b")')
    env = {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0"}
    assert run("killa", "a.ms", env=env).stdout.decode() == "a\nseñal 😀\nb\n"


def test_system_threads_has_a_thread_from_its_start_to_its_end(printed):
    source = """
    all = system.threads
    first = every 1 do print("never") end
    print([all.length, all[0] == first])
    for thread in all thread.stop() end
    sleep 1
    print(all.length)"""
    assert printed(source) == "[1,1]\n0"


@pytest.mark.parametrize("call", ["[1].forEach(f)", "[1, 2].sortList(f)", '"a".replace("a", f)'])
def test_endless_recursion_through_a_callback_overflows(run, write, call):
    write("a.ms", f"f = function() {call} end f()")
    result = run("killa", "a.ms")
    assert (result.returncode, result.stderr.splitlines()[0]) == (1, b"a.ms:1: stack overflow")


def test_threads_asleep_in_callbacks_do_not_add_up(printed):
    source = """
    for i = 1 to 2100 do [1].forEach(function() sleep 1 global.n += 1 end) end end
    sleep 50
    print(n)"""
    assert printed(source) == "2100"
