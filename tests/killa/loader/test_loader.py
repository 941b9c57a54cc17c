import sys

import killa
from killa.loader import cache, options_for
from killa.transpiler.languages import KILLA, Language, language_by_suffix

# In version 1 a local outlives its block.
LEAKY = "f = function(c) if c then local x = 2 end return x end print(f(1))"


def test_a_file_means_the_same_by_every_route(run, write, tmp_path):
    write("game/project.json", '{"language": "microscript_v1_i"}')
    script = write("game/ms/leaky.ms", LEAKY)
    write("by_function.py", killa.transpile(LEAKY, str(script)))
    run("transpile", "game/ms/leaky.ms", "-o", "by_command.py")
    importer = "import sys, killa; sys.path.append('game/ms'); killa.install(); import leaky"
    routes = [
        ("killa", "run", "game/ms/leaky.ms"),
        (sys.executable, "by_command.py"),
        (sys.executable, "by_function.py"),
        (sys.executable, "-c", importer),
    ]
    assert [run(*route).stdout for route in routes] == [b"2\n"] * 4


def test_only_what_the_user_chose_replaces_a_default():
    assert [options_for("x.kia", base).base for base in (None, 0, 1)] == [0, 0, 1]


def test_a_suffix_may_be_in_capitals():
    assert [language_by_suffix(name) for name in ("X.KIA", "x.kia.py", "kia")] == [
        KILLA,
        None,
        None,
    ]


def test_the_cache_watches_the_family_of_a_language(write, tmp_path, monkeypatch):
    relative = Language("Relative", ".rel", "relative", family="kia")
    monkeypatch.setattr(cache.transpiler, "__path__", [str(tmp_path)])
    versions = set()
    for text in ("one", "and two"):
        write("kia/frontend.py", text)
        monkeypatch.setattr(cache, "_compiler_versions", {})
        versions.add(cache.compiler_version(relative))
    assert len(versions) == 2
