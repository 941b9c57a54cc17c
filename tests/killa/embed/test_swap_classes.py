import pytest

import killa

FIRST = """
export interface Loud { function cry() }
export class Enemy implements Loud {
    static var count = 0
    static var SPEED = 1
    var hp = 3
    function new() { Enemy.count += 1 }
    function cry() { return "old" }
    function gone() { }
    function __eq(other) { return this.hp == other.hp }
}
export class Bat extends Enemy {
    override function cry() { return super.cry() .. " bat" }
}
export const boss = new Bat()
export function owns(value) { return isinstance(value, Enemy) && isinstance(value, Loud) }
"""
SECOND = (
    FIRST.replace('"old"', '"new"')
    .replace("SPEED = 1", "SPEED = 2")
    .replace("function gone() { }", "var loot = [this.hp]; var target")
    + "export class Rat extends Enemy { override function cry() { return super.cry() } }"
)


@pytest.fixture
def module(write, tmp_path):
    write("mod.kia", FIRST)
    return killa.State(path=[tmp_path]).require("mod")


@pytest.fixture
def edit(write):
    return lambda text: killa.reload(write("mod.kia", text))


def test_live_instances_get_new_methods_and_fields(module, edit):
    class Vampire(module.Bat):
        pass

    kind, boss = module.Bat, module.boss
    bat, vampire = kind(), Vampire()
    bat.hp, boss.hp, cry = 1, 2, bat.cry
    for word in ("new", "newer"):
        edit(SECOND.replace('"new"', f'"{word}"'))
        assert {bat.cry(), cry(), vampire.cry(), kind().cry()} == {f"{word} bat"}
        assert (list(bat.loot), list(vampire.loot), bat.target, bat.hp) == ([1], [3], None, 1)
        assert module.Bat is kind and module.boss is boss and boss.hp == 2
        assert module.owns(bat) and module.owns(module.Rat()) and module.Rat().cry() == word
        assert vampire == kind() != bat and not hasattr(bat, "gone")


def test_a_static_field_that_methods_assign_is_state(module, edit):
    module.Bat()
    edit(SECOND.replace("export const boss = new Bat()", ""))
    assert (module.Enemy.count, module.Enemy.SPEED) == (2, 2)


def test_a_failed_reload_keeps_the_old_class(module, edit):
    bat = module.Bat()
    with pytest.raises(killa.KillaError):
        edit(SECOND + 'error("no")')
    assert bat.cry() == "old bat" and module.owns(bat)


def test_a_subclass_in_another_file_follows_its_base(write, tmp_path, edit):
    write("mod.kia", FIRST)
    write("rat.kia", 'import { Enemy } from "mod"\nexport class Rat extends Enemy { }')
    rat = killa.State(path=[tmp_path]).require("rat").Rat()
    edit(SECOND)
    assert (rat.cry(), list(rat.loot)) == ("new", [3])
