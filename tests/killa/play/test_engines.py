import pytest

from killa.loader import compile_script
from killa.play.engines import host_used_by, host_used_by_modules


@pytest.mark.parametrize(
    ("source", "sign"),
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
def test_only_reading_an_engines_global_makes_a_game(source, sign):
    host = host_used_by(compile_script(source, "x.kia"))
    assert (host and host.sign) == sign


def test_requires_are_followed(tmp_path, write):
    write("a/b.kia", 'require("a.b"); require("broken"); require("c")')
    write("broken.kia", "var = ")
    code = compile_script('require("a/b")', "boot.kia")
    assert host_used_by_modules(code, str(tmp_path)) is None
    write("c.kia", "CCDirector::sharedDirector()")
    assert host_used_by_modules(code, str(tmp_path)).sign == "CCDirector"
