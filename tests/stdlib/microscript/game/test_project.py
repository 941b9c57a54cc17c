import json
import struct
import zipfile

import pytest

from killa.stdlib.game.backend import pygame

FILES = {"project.json": "{}", "ms/main.ms": 'print("ran")'}
HUGE_PNG = b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + struct.pack(">II", 30000, 30000)


@pytest.fixture
def pack(tmp_path):
    def pack(files, method=zipfile.ZIP_DEFLATED):
        with zipfile.ZipFile(tmp_path / "game.zip", "w", method) as archive:
            for name, content in files.items():
                archive.writestr(name, content)
        return tmp_path / "game.zip"

    return pack


def assert_refused(result, *words):
    assert (result.status, result.lines, result.err.count("\n")) == (2, [], 1)
    assert all(word in result.err for word in words), result.err


@pytest.mark.parametrize("top", ["", "my game/"])
def test_a_zip_is_read_in_place(pack, play, tmp_path, top):
    pack({top + name: text for name, text in FILES.items()} | {"__MACOSX/._x": ""})
    assert play("game.zip").lines == ["ran"]
    assert {path.name for path in tmp_path.iterdir()} == {"game.zip", "moves"}


def test_a_zip_reaches_nothing_outside(pack, play, write, tmp_path):
    write("secret.txt", "secret")
    source = 'print(asset_manager.loadText("../../secret").ready) storage.set("a", 1)'
    manifest = json.dumps({"slug": "../../out"})
    files = {"project.json": manifest, "ms/main.ms": source, "../ms/evil.ms": "print(2)"}
    pack(files | {"ms/a.py": "print(3)\n# killa-positions 1 0 a.ms 0"})
    assert play("game.zip").lines == ["0"]
    assert [path.parent for path in tmp_path.rglob("*.json")] == [tmp_path / "data/killa/games/out"]


@pytest.mark.parametrize("is_zip", [False, True])
@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("project.json", '{\n"a": }', ":2:6: this is not JSON"),
        ("project.json", b"\xff\xff\xff", "this is not JSON"),
        ("project.json", "[]", "expected a JSON object"),
        ("project.json", '{"title": 1}', "'title' must be text"),
        ("project.json", '{"aspect": "5x4"}', "'aspect' is '5x4'; choose from free"),
        ("project.json", '{"language": "python"}', "written in Python"),
        ("project.json", '{"language": "javascript"}', "written in JavaScript"),
        ("project.json", '{"graphics": "BABYLON"}', "graphics library 'BABYLON'"),
        ("project.json", '{"libs": ["threejs"]}', "needs 'threejs'"),
        ("ms/z/lib.ms", "// javascript\r\nvar a = {}", "this file is JavaScript"),
        ("maps/level.json", "{", "this is not JSON"),
        ("maps/level.json", '{"width": 1}', "a map needs"),
        ("sprites/hero.png", "not a picture", "cannot read the image"),
        ("sprites/hero.png", HUGE_PNG, "30000 by 30000 pixels is too large"),
    ],
)
def test_a_refusal_names_the_file(pack, play, tmp_path, is_zip, name, content, message):
    with zipfile.ZipFile(pack(FILES | {name: content})) as archive:
        archive.extractall(tmp_path / "game")
    assert_refused(play("game.zip" if is_zip else "game"), name, message)


def test_a_library_is_refused_only_where_it_is_used(project, play):
    project('print("Matter") // Matter', libs=["matterjs_v019"])
    assert play().lines == ["Matter"]
    project("world = Matter.Engine.create()", libs=["matterjs_v019"])
    assert_refused(play(), "main.ms", "needs 'matterjs'")


def test_loose_sources_make_one_game(write, play):
    write("game/a.ms", "last = function() for i = 1 to 3 i end end\ndraw = function() last() end")
    write("game/b.ms", "init = function() screen.clear() print(last()) end")
    assert play().lines == ["3"]


@pytest.mark.parametrize("folder", ["checkout", "checkout/game/ms"])
def test_a_project_is_found_from_the_folder_above_or_below(write, play, folder):
    write("checkout/game/project.json", '{"aspect": "2x1"}')
    write("checkout/game/ms/main.ms", "print(screen.width)")
    assert play(folder).lines == ["400"]


def test_a_folder_of_two_projects_is_no_game(write, play):
    write("checkout/a/ms/main.ms", "")
    write("checkout/b/ms/main.ms", "")
    assert_refused(play("checkout"), "is not a game")


def test_a_lone_javascript_file_is_refused(write, play):
    write("a.ms", "// javascript\nlet a")
    assert_refused(play("a.ms"), "a.ms: this file is JavaScript")


@pytest.mark.parametrize(
    ("absent", "message"),
    [
        (("project.json", "ms/main.ms"), "it has no project.json"),
        ("ms/main.ms", "no microScript sources"),
    ],
)
def test_an_incomplete_zip(pack, play, absent, message):
    pack({name: text for name, text in FILES.items() if name not in absent})
    assert_refused(play("game.zip"), "game.zip", message)


def test_a_damaged_zip(pack, play):
    path = pack(FILES, zipfile.ZIP_STORED)
    data = path.read_bytes()
    path.write_bytes(data.replace(b"ran", b"run"))
    assert_refused(play("game.zip"), "ms/main.ms", "game.zip", "damaged")
    path.write_bytes(data[:-30])
    assert_refused(play("game.zip"), "game.zip", "damaged")


def test_a_zip_that_could_fill_memory(pack, play):
    data = bytearray(pack(FILES).read_bytes())
    struct.pack_into("<I", data, data.index(b"PK\1\2") + 24, 2**31)
    pack({}).write_bytes(data)
    assert_refused(play("game.zip"), "game.zip", "too large")
    pack(FILES, zipfile.ZIP_BZIP2)
    assert_refused(play("game.zip"), "game.zip", "not packed with Deflate")


def test_sprites_and_maps_have_their_names_and_frames(printed, write, tmp_path):
    sizes = dict.fromkeys(("width", "height", "block_width", "block_height"), 1)
    write("game/maps/a/b.json", json.dumps(sizes | {"sprites": [0, "foes-bat"], "data": [1]}))
    (tmp_path / "game/sprites/foes").mkdir(parents=True)
    pygame.image.save(pygame.Surface((4, 6)), tmp_path / "game/sprites/foes/bat.png")
    files = {"sprites/foes-bat.png": {"properties": {"frames": 3, "fps": 9}}}
    source = 's = sprites[maps["a/b"].get(0, 0)] print([s.name, s.height, s.fps])'
    assert printed(source, files=files) == ['["foes/bat",2,9]']


def test_assets(project, play, write, tmp_path):
    write("game/assets/deep/data.json", '{"a": [true, null, 1e999]}')
    write("game/assets/words.txt", "hello")
    write("game/assets/broken.json", "{")
    pygame.image.save(pygame.Surface((4, 6)), tmp_path / "game/assets/map.png")
    project("""
    asset_manager.loadJSON("deep/data", function(data) print(data.a) end)
    print(asset_manager.loadText("words").text)
    print(asset_manager.loadImage("map").image.height)
    for i = 1 to 2 print(asset_manager.loadJSON("broken", print).ready) end
    """)
    result = play()
    assert (result.status, result.lines) == (0, ["hello", "6", "0", "0", "[1,0,0]"])
    assert result.err.count("broken.json:1:2: this is not JSON") == 1


@pytest.mark.parametrize("command", [("killa", "run"), ("killa", "check"), ("transpile",)])
def test_a_zip_is_not_taken_for_a_script(pack, run, command):
    pack(FILES)
    result = run(*command, "game.zip")
    assert result.returncode == 1
    assert b"game.zip:1:1: this is a zip, not a script" in result.stdout + result.stderr
