import pytest

from killa.loader import compile_script
from killa.play.recognition import engine_in_bytecode, engine_of, engine_of_modules


@pytest.mark.parametrize(
    ("source", "name"),
    [
        ("function love.draw() { }", "love"),
        ("var G = 1; function f() { return global.love, G }", "love"),
        ("if (os.time()) { return } love.event.quit()", "love"),
        ("var d = CCDirector::sharedDirector()", "CCDirector"),
        ("var t = {}; t.love = 1; print(t.love, 'love')", None),
        ("public var love = {}; print(global.love)", None),
        ("var love = {}; function love.draw() { }", None),
    ],
)
def test_only_reading_an_engines_global_makes_a_game(source, name):
    engine = engine_of(compile_script(source, "x.kia"))
    assert (engine and engine.global_name) == name


def test_a_file_transpiled_without_its_engine_is_still_known():
    earlier = "script = start()\nG = script.globals\ndef draw():\n    G.love.graphics.clear()"
    assert engine_in_bytecode(compile(earlier, "main.py", "exec")).global_name == "love"


def test_requires_are_followed(tmp_path, write):
    write("a/b.kia", 'require("a.b"); require("broken"); require("c")')
    write("broken.kia", "var = ")
    code = compile_script('require("a/b")', "boot.kia")
    assert engine_of_modules(code, str(tmp_path)) is None
    write("c.kia", "CCDirector::sharedDirector()")
    assert engine_of_modules(code, str(tmp_path)).global_name == "CCDirector"
