"""The compiled core changes nothing but speed."""

import copy
import inspect
import pickle
import re
import shutil
import sys
import weakref
from pathlib import Path

import pytest

import killa
from killa.runtime.kia.values import core

SCRIPT = Path(__file__).with_name("every_twin.lua")

needs_core = pytest.mark.skipif(not core.is_compiled, reason="the core is not in use")


@needs_core
def test_every_twin_gives_what_its_python_function_does(tmp_path, run):
    shutil.copy(SCRIPT, tmp_path)
    (tmp_path / "main.lua").write_text('require("every_twin") show_all(80)')
    compiled, pure = (run("killa", "run", "main.lua", env={"KILLA_PURE": flag}) for flag in "01")
    assert compiled.returncode == 0, compiled.stderr
    assert compiled.stdout.splitlines() == pure.stdout.splitlines()
    assert compiled.stdout.count(b"1=true") > 3000 and compiled.stdout.count(b"1=false") > 500


@needs_core
def test_no_twin_leaks(run):
    """A twin that leaked once a call would leave over a thousand."""
    printed = run(sys.executable, str(SCRIPT.with_name("leaks.py")), "100000", "10").stdout
    done, blocks, references = map(int, re.findall(rb"-?\d+", printed))
    assert done >= 100_000 and blocks < 100 and abs(references) < 500


def test_a_hosts_form_of_a_function_passes_for_a_python_function():
    state = killa.State()
    add = state.run("return function(a, b) { return a + b }")
    assert inspect.isfunction(add) and list(inspect.signature(add).parameters)[:2] == ["a", "b"]
    assert [add(1, 2), add(1, 2), add("1", 2), add(b=1, a=2), add(1, 2, 3)] == [3] * 5
    assert copy.copy(add) is copy.deepcopy(add) is weakref.ref(add)() is add
    add.note = "kept"
    assert vars(add)["note"] == "kept"
    with pytest.raises((pickle.PicklingError, AttributeError)):
        pickle.dumps(add)

    class Sprite:
        same = state.run("return function(this) { return this }")

    sprite = Sprite()
    assert sprite.same() is sprite and Sprite.same(1.0) == 1 and inspect.ismethod(sprite.same)


def test_a_hosts_form_of_a_function_is_a_function_to_scripts():
    state = killa.State()
    quiet = state.run("public function quiet() {}; return global.quiet")
    box = state.run("public var box = {}; return global.box")
    box.f = quiet
    assert state.run('return type(global.box.f), select("#", global.box.f())') == ("function", 0)
    assert state.run("return function(f) { return f == global.quiet }")(quiet) is True


def test_an_error_leaves_a_hosts_call_in_killas_words_with_only_the_scripts_frame():
    fail = killa.State().run("return function(t) { return t.x }")
    for _ in range(3):
        with pytest.raises(killa.KillaError, match="attempt to index local 't'") as caught:
            fail(None)
        assert len(caught.traceback) == 2 and caught.value.__suppress_context__
