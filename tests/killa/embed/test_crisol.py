import sys
from dataclasses import dataclass

import pytest

import killa
from killa import crisol


class Game:
    def __init__(self):
        self.lines = []

    def WriteToConsole(self, line):
        self.lines.append(line)

    def ActiveQuestionDialog(self, question, seconds):
        return crisol.suspend(seconds or None) or 0


@dataclass
class Thing:
    name: object = "thing"

    def GetName(self):
        return self.name

    def GetLevel(self):
        return 1 // 0


@pytest.fixture
def game():
    return Game()


@pytest.fixture
def errors():
    return []


@pytest.fixture
def host(game, errors):
    return crisol.Host(game, on_error=errors.append)


@pytest.fixture
def fire(host, write):
    """Fires a script whose `text` starts on line 2."""
    paths = []

    def fire(text, a=None, b=None):
        paths.append(write(f"s{len(paths)}.cst", f"script OnGetItem(entity A, entity B)\n{text}"))
        return host.fire(crisol.OnGetItem, host.load(paths[-1]), a, b)

    return fire


@pytest.fixture
def project(write):
    write("lib/purse.cst", "number function Earn(number N) begin return gold := gold + N; end")
    write(
        "events/hour.cst",
        'script OnNewHour(number H) import "../lib/purse.cst"; begin APIWait(1); Earn(H); end',
    )
    return write(
        "global.cst",
        'global var number Gold := 10; string class; entity Boss; compile "events\\hour.cst";',
    )


@pytest.mark.parametrize(
    ("body", "action"), [("", True), ("return 0.9;", False), ("return 2;", True)]
)
def test_the_result_decides_the_default_action(fire, body, action):
    heard = []
    fire(f"begin {body} end").when_done(lambda run: heard.append(run.default_action))
    assert heard == [action]


def test_no_script_asks_for_the_default_action(host):
    assert host.fire("ondeath", None, Thing()).default_action is True


def test_waits_end_in_order_and_once_an_update(fire, host, game):
    slow = fire('begin APIWait(1); Game.WriteToConsole("slow"); return 0; end')
    fire('begin while (TRUE) do begin APIWait(0); Game.WriteToConsole("tick"); end end')
    heard = []
    slow.when_done(heard.append)
    for _ in range(9):
        host.update(0.1)
    assert (slow.default_action, heard) == (None, [])
    host.update(0.1)
    assert game.lines == ["tick"] * 10 + ["slow"]
    assert (slow.default_action, heard, len(host.runs)) == (False, [slow], 1)
    host.runs[0].cancel()
    assert host.runs == []


def test_a_method_suspends_at_any_depth_and_each_run_has_its_own_variables(host, write):
    path = write(
        "ask.cst",
        """script OnNewHour(number H) func number function Ask(number N) begin
             if (N) then return Ask(N - 1) + H; return Game.ActiveQuestionDialog("?", 0); end
           begin return Ask(5000); end""",
    )
    host.load(path)
    first, second = (host.fire(crisol.OnNewHour, path, hour) for hour in (1, 2))
    host.update(100)
    second.resume(7)
    first.resume(True)
    assert (first.result, second.result) == (5001, 10007)


def test_a_suspension_may_time_out_and_a_resume_clears_its_alarm(fire, host):
    text = 'begin Game.ActiveQuestionDialog("", 1); return Game.ActiveQuestionDialog("", 5); end'
    run = fire(text)
    run.resume(1)
    host.update(2)
    assert not run.done
    host.update(3)
    assert run.result == 0


@pytest.mark.parametrize(
    ("statement", "message"),
    [
        ("B.GetName();", "cannot call GetName on NULL"),
        ("A.ShutUp();", "this entity (Thing) has no method ShutUp"),
        ("World.GetHour();", "this host has no World.GetHour"),
        ("A.GetName();", "the host's GetName must return a string, not 5"),
        (
            "A.GetLevel();",
            f"ZeroDivisionError: {pytest.raises(ZeroDivisionError, lambda: 1 // 0).value}",
        ),
        ("7 % 0.5;", "division by zero"),
        ("APIRand(3, 2);", "APIRand has no number from 3 up to 2"),
        ("F();", "too many nested calls"),
    ],
)
def test_an_error_ends_that_script_only(fire, host, errors, statement, message):
    other = fire("begin APIWait(1); end")
    run = fire(f"func void function F(void) begin\n{statement} end\nbegin F(); end", Thing(5))
    assert errors == [run.error]
    assert str(run.error).endswith(f"s1.cst:3: {message}")
    assert "s1.cst:3: in function 'F'" in run.error.report
    assert isinstance(run.error.__cause__, ZeroDivisionError) == ("GetLevel" in statement)
    assert run.default_action is False
    host.update(1)
    assert other.default_action is True


def test_entities_are_equal_only_to_themselves(fire):
    thing = Thing()
    assert fire("begin return A == B; end", thing, thing).result == 1
    assert fire("begin return A == B; end", thing, Thing()).result == 0


def test_a_method_gets_the_hosts_own_values(fire):
    class Chest:
        def ReleaseItem(self, *arguments):
            self.given = arguments

    chest, thing = Chest(), Thing()
    fire('begin A.ReleaseItem(B, 6 / 2, "0.5"); end', chest, thing)
    assert chest.given[0] is thing
    assert repr(chest.given[1:]) == "(3, 0.5)"


def test_a_script_fired_inside_another_waits_alone(fire, host, game):
    game.QuitGame = lambda: fire('begin APIWait(1); Game.WriteToConsole("inner"); end')
    assert fire('begin Game.QuitGame(); Game.WriteToConsole("outer"); end').done
    host.update(1)
    assert game.lines == ["outer", "inner"]


def test_scripts_that_fire_each_other_for_ever_are_stopped(host, game, errors, write):
    script = host.load(write("again.cst", "script OnStartGame(void) begin Game.QuitGame(); end"))
    game.QuitGame = lambda: host.fire(crisol.OnStartGame, script)
    assert game.QuitGame().default_action is True
    (error,) = errors
    assert str(error).endswith("again.cst:1: scripts fire one another more than 100 deep")


def test_a_method_may_cancel_its_own_run(fire, game, errors):
    game.QuitGame = lambda: crisol.current_run().cancel()
    run = fire('begin Game.QuitGame(); Game.WriteToConsole("late"); end')
    assert (run.default_action, game.lines, errors) == (False, [], [])


def test_an_exit_reaches_the_game(fire, game, host):
    game.QuitGame = sys.exit
    with pytest.raises(SystemExit):
        fire("begin Game.QuitGame(); end")
    assert host.runs == []


def test_hosts_share_nothing_even_with_one_module(project):
    first, second = crisol.Host(), crisol.Host()
    second.load(first.load(project))
    for host, hour in ((first, 1), (second, 5)):
        host.fire(crisol.OnNewHour, "events/hour.cst", hour)
    first.update(1)
    assert (first.globals["GOLD"], second.globals["gold"]) == (11, 10)
    second.update(1)
    assert (first.globals["Gold"], second.globals["Gold"]) == (11, 15)


def test_globals_can_be_saved_and_restored(project, host):
    host.load(project)
    saved = {"Gold": 3, "class": "monk", "Boss": Thing()}
    host.globals.update(saved)
    assert dict(host.globals) == saved
    with pytest.raises(TypeError, match="Gold is a number"):
        host.globals["Gold"] = "much"
    host.load(project)
    assert dict(host.globals) == {"Gold": 10, "class": "", "Boss": None}


def test_a_script_loaded_alone_sets_up_its_globals(project, host):
    host.fire(crisol.OnNewHour, host.load(project.parent / "events/hour.cst"), 2)
    host.update(1)
    assert host.globals["Gold"] == 12


@pytest.mark.parametrize(
    ("value", "message"),
    [("World.GetHour()", "bad.cst:2: this host"), ('Game.ActiveQuestionDialog("", 0)', "wait")],
)
def test_a_global_file_that_fails_leaves_nothing(host, write, errors, value, message):
    with pytest.raises(crisol.ScriptError, match=message):
        host.load(write("bad.cst", f"global var number A := 1,\nB := {value};"))
    assert (dict(host.globals), host.runs, errors) == ({}, [], [])


def test_a_games_own_mistakes_are_raised(project, host, write):
    host.load(project)
    for kind, message, call in [
        (ValueError, "not an event", ("OnTea", None)),
        (LookupError, "no script named", (crisol.OnNewHour, "hour.cst", 1)),
        (ValueError, "not a script for OnEnterInArea", ("OnEnterInArea", "events/hour.cst", 1)),
        (TypeError, r"takes \(number\)", (crisol.OnNewHour, "events/hour.cst", "1")),
        (TypeError, r"takes \(number\)", (crisol.OnNewHour, "events/hour.cst")),
    ]:
        with pytest.raises(kind, match=message):
            host.fire(*call)
    with pytest.raises(ValueError, match="one global file"):
        host.load(write("other.cst", "global"))
    with pytest.raises(FileNotFoundError):
        host.load("absent.cst")
    with pytest.raises(RuntimeError, match="no script"):
        crisol.suspend()


def test_a_seed_fixes_each_hosts_dice(write):
    path = write("dice.cst", "script OnStartGame(void) begin return APIRand(1, 1000000); end")
    hosts = [crisol.Host(seed=4), crisol.Host(seed=4)]
    assert len({host.fire(0, host.load(path)).result for host in hosts}) == 1


def test_a_reloaded_script_is_the_one_that_is_fired(host, write):
    path = write("edit.cst", "script OnStartGame(void) begin return 1; end")
    host.load(path)
    write("edit.cst", "script OnStartGame(void) begin return 22; end")
    killa.reload(path)
    assert host.fire(crisol.OnStartGame, path).result == 22


IMPORTING = """
import sys, killa
killa.install()
from killa import crisol
import rules
from events import hour
from lib import purse

host = crisol.Host()
host.load(rules)
host.fire(crisol.OnNewHour, hour, 2)
host.update(1)
print(host.globals["Gold"], purse.Earn(5), "lark" in sys.modules)
"""


def test_all_three_kinds_import_and_the_cache_follows_the_globals(project, run, write):
    rules = project.rename(project.with_name("rules.cst"))
    write("main.py", IMPORTING)
    assert run("python", "main.py").stdout == b"12 15.0 True\n"
    assert run("python", "main.py").stdout == b"12 15.0 False\n"
    rules.write_text(rules.read_text().replace("number Gold", "string Gold"))
    assert run("python", "main.py").stdout == b"102 105.0 True\n"


def test_the_console_goes_on_after_a_script_fails(run, write):
    write("a.cst", "script OnDeath(entity E) begin\nE.ShutUp(); end")
    write("b.cst", 'script OnStartGame(void) begin Game.WriteToConsole("b"); end')
    write("all.cst", 'global compile "a.cst"; compile "b.cst";')
    assert run("transpile", "all.cst", "-o", "out.py").returncode == 0
    for command in (("killa", "all.cst"), ("python", "out.py")):
        result = run(*command)
        assert (result.returncode, result.stdout) == (1, b"b\n")
        assert b"a.cst:2: cannot call ShutUp on NULL\n" in result.stderr
