"""What the scene `physics_rules`, which LÖVE itself has played, cannot show."""

import gc
import sys

CRATES = """var p = love.physics
    function crates() {
        var world = p.newWorld(0, 300)
        var floor = p.newBody(world, 0, 20)
        var crate = p.newBody(world, 0, 0, "dynamic")
        p.newFixture(floor, p.newRectangleShape(99, 20))
        p.newFixture(crate, p.newCircleShape(11))
        p.newRopeJoint(floor, crate, 0, 20, 0, 0, 50, true)
        return world, crate
    }
""".replace("love.physics", "global.love.physics")


def test_an_error_in_a_callback_reaches_the_game(play):
    main = """var world = crates()
        world::setCallbacks(function() { error("ouch", 0) })
        print(pcall(world.update, world, 1 / 60))
        print(pcall(world.update, world, 1 / 60), world::getContactCount())"""
    assert play(CRATES + main) == ["false|ouch", "true|1"]


def test_what_a_callback_makes_enters_after_the_step(play):
    main = """var world, crate = crates()
        world::setCallbacks(function() {
            p.newFixture(p.newBody(world, 500, 0, "dynamic"), p.newCircleShape(1))
            crate::setType("static")
        })
        world::update(1 / 60); world::update(1 / 60)
        print(world::getBodyCount(), crate::getType(), world::getContactCount())"""
    assert play(CRATES + main) == ["3|static|0"]


def test_dropped_worlds_are_freed(play):
    main = """for (var i = 0; i < 20; i += 1) {
            var world = crates()
            for (var step = 0; step < 45; step += 1) { world::update(1 / 60) }
        }"""
    assert play(CRATES + main) == []
    gc.collect()  # The worlds go, and let go of their spaces.
    gc.collect()
    assert sum(type(each).__name__ == "Space" for each in gc.get_objects()) < 5


def test_without_pymunk_the_error_names_the_extra(play, monkeypatch):
    for name in [name for name in sys.modules if name.startswith("killa.stdlib.love.physics.")]:
        monkeypatch.delitem(sys.modules, name)
    monkeypatch.setitem(sys.modules, "pymunk", None)
    assert play("print(global.love.physics != null)\nlove.physics.newWorld()") == [
        "true",
        "main.kia:2: love.physics needs pymunk: pip install 'killa[physics]'",
    ]
