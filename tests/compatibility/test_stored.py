"""Files that a released version wrote. Add to stored/, but never edit or regenerate a file."""

import pickle
import shutil
from pathlib import Path

import killa
from killa.crisol import ScriptError

STORED = Path(__file__).with_name("stored")


def test_pickled_tables_open_whole():
    saved = pickle.loads((STORED / "tables.pickle").read_bytes())
    facts = killa.State(globals=saved).run("""
        var hero, list = global.hero, global.from_one
        return hero.name, hero.gold + 1, hero.hp, hero[10], hero[false], hero.me == hero,
            hero.bag == hero.spare, $hero.bag, hero.bag[0], hero.bag[1], hero.bag[2], list[1]
    """)
    assert facts == ("Ana", 13, 7, "ten", "no", True, True, 3, "rope", 2.5, True, "a")


def test_pickled_errors_results_and_strings_open():
    *errors, results, numeral, raw = pickle.loads((STORED / "values.pickle").read_bytes())
    assert [(type(error), str(error)) for error in errors] == [
        (killa.KillaError, "x.kia:1: no"),
        (killa.LimitError, "late"),
        (killa.KillaSyntaxError, "x.kia:1:2: bad"),
        (ScriptError, "x.cst:1: no"),
    ]
    assert (results, numeral, raw) == ((1, 2), "12", "\udcff")


def played(run, tmp_path):
    data = {"XDG_DATA_HOME": str(tmp_path / "data")}
    result = run("killa", "play", "game", "--headless", "--frames", "1", env=data)
    assert result.returncode == 0, result.stderr
    return result.stdout.decode().splitlines()


def test_microstudio_storage_opens(run, write, tmp_path):
    write("data/killa/games/game/storage.json", (STORED / "storage.json").read_text())
    write("game/project.json", '{"language": "microscript_v2"}')
    write("game/ms/main.ms", 'best = storage.get("best") print(best.score) print(best.names[1])')
    assert played(run, tmp_path) == ["12.5", "Ñu"]


def test_a_love_save_folder_opens(run, write, tmp_path):
    shutil.copytree(STORED / "love", tmp_path / "data/killa/games/dungeon")
    write(
        "game/main.kia",
        """var files = global.love.filesystem
        files.setIdentity("dungeon")
        print((files.read("slots/one.txt")))""",
    )
    assert played(run, tmp_path) == ["level 3"]
