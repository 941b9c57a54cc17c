"""Python uses a script's class as its own."""

import copy
import inspect
import pickle
import pydoc
import sys
import traceback
from abc import ABC, abstractmethod

import pytest

import killa

CAVE = """\
export interface Hurtable { function hurt(amount) }

// A small flyer.
export class Bat implements Hurtable {
    var name
    var hp = 3
    var prey = []
    var shadow = new Shadow()

    function new(name = "Bruno") { this.name = name }

    // Gives what is left.
    function hurt(amount) {
        this.hp -= amount
        return this.hp
    }
    function bite() { return this.hurt(1) }
    function where() { return 1, 2 }
    function rest() { if (this.hp < 0) { return 0 } }
    function __add(other) { return this.hp + other }
    function __len() { return 0 }
    function __tostring() { return `bat ${this.name}` }
}

class Shadow { var depth = 1 }
"""


@pytest.fixture
def cave(write, tmp_path):
    write("cave.kia", CAVE)
    return killa.State(path=[tmp_path]).require("cave")


def test_it_is_made_and_called_directly(cave):
    bat = cave.Bat(name="Berta")
    assert (bat.hurt(amount=1), bat.where(), bat.rest(), bat + 1) == (2, (1, 2), None, 3)
    assert (str(bat), len(bat), bool(bat)) == ("bat Berta", 0, True)
    assert repr(bat.shadow) == "Shadow(depth=1)"
    assert isinstance(bat, cave.Hurtable) and issubclass(cave.Bat, cave.Hurtable)
    assert inspect.isclass(cave.Bat) and inspect.ismethod(bat.hurt)


def test_python_extends_it(cave):
    class Vampire(cave.Bat):
        def hurt(self, amount):
            return super().hurt(-amount)

        def __mul__(self, factor):
            return self.hp * factor

    use = "var v = new global.Vampire('Vlad'); return v.bite(), v * v.hp, type(v), `${v}`"
    assert killa.State({"Vampire": Vampire}).run(use) == (4, 16, "object", "bat Vlad")


def test_it_extends_a_class_with_a_metaclass():
    class Actor(ABC):
        def __init__(self, *, speed):
            self.speed = speed

        @abstractmethod
        def act(self): ...

    source = "class A extends Actor { var n = 2; function act() { return this.speed * this.n } }"
    assert killa.State({"Actor": Actor}).run(source + "return A")(speed=4).act() == 8


@pytest.mark.parametrize("clone", [copy.deepcopy, lambda bat: pickle.loads(pickle.dumps(bat))])
def test_copies(cave, clone):
    bat = cave.Bat()
    bat.prey[0] = bat
    twin = clone(bat)
    assert type(twin) is cave.Bat and type(twin.shadow) is type(bat.shadow)
    assert twin.prey[0] is twin is not bat
    assert (twin.hurt(1), bat.hp) == (2, 3)


def test_a_pickle_opens_in_another_process(run, write):
    write("cave.kia", CAVE)
    start = "import killa, pickle; killa.install(); "
    dump = "import cave; pickle.dump([cave.Bat, cave.Bat('B')], open('save', 'wb'))"
    load = "kind, bat = pickle.load(open('save', 'rb')); print(bat, type(bat) is kind)"
    assert run(sys.executable, "-c", start + dump).stderr == b""
    assert run(sys.executable, "-c", start + load).stdout == b"bat B True\n"


def test_an_exception_pickles():
    error = killa.State().run("""
        import { Exception } from "python:builtins"
        class Empty extends Exception {
            var needed
            function new(needed) { super("no mana"); this.needed = needed }
        }
        return new Empty(4)
    """)
    twin = pickle.loads(pickle.dumps(error))
    assert (type(twin), twin.needed, str(twin)) == (type(error), 4, "no mana")


def test_help_shows_the_comments(cave):
    text = pydoc.render_doc(cave.Bat, renderer=pydoc.plaintext)
    assert "A small flyer." in text and "Gives what is left." in text
    assert "hurt(self, amount=None" in text


def test_a_fault_in_a_method_shows_the_line_of_the_script(cave):
    with pytest.raises(TypeError) as raised:
        cave.Bat().hurt(None)
    place = traceback.extract_tb(raised.tb)[-1]
    assert place.filename.endswith("cave.kia")
    assert (place.name, place.line) == ("hurt", "this.hp -= amount")


def test_methods_gives_a_fault_in_killas_words(cave):
    bat = killa.methods(cave.Bat())
    assert repr(bat.hurt(amount=1.0)) == "2"
    with pytest.raises(killa.KillaError, match=r"cave.kia:14: attempt to perform arithmetic"):
        bat.hurt(None)
