import importlib
import importlib.util
import sys

import pytest

import killa


@pytest.fixture(params=["source", "transpiled"])
def script(request, write, tmp_path, monkeypatch):
    """Writes a script, as it is or transpiled, and imports it."""
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    names = []

    def script(path, text):
        if request.param == "source":
            killa.install()
            write(path + ".kia", text)
        else:
            write(path + ".py", killa.transpile(text, path + ".kia"))
        importlib.invalidate_caches()
        names.append(path.removesuffix("/__init__").replace("/", "."))
        return importlib.import_module(names[-1])

    yield script
    killa.uninstall()
    for name in names:
        sys.modules.pop(name, None)


def test_attributes_are_public_names_and_returned_fields(script):
    module = script(
        "enemy",
        "var hidden = 2\npublic var speed = 3\n"
        "public function twice(x) { return x * hidden }\nreturn { kind: ... }",
    )
    assert (module.speed, module.twice(4), module.kind) == (3, 8, "enemy")
    assert module.__all__ == ["kind", "speed", "twice"]
    assert [name for name in dir(module) if not name.startswith("__")] == module.__all__
    assert not any(hasattr(module, name) for name in ("hidden", "script", "start", "G"))


def test_public_variables_are_live_and_locals_are_safe(script):
    module = script(
        "counter",
        "var step = 1\npublic var count = 0\npublic function bump() { global.count += step }",
    )
    module.bump()
    assert module.count == 1
    module.count, module.step = 10, 100
    module.bump()
    assert (module.count, module.step) == (11, 100)
    del module.step
    assert not hasattr(module, "step")


def test_each_module_keeps_its_own_public_function(script):
    modules = [script(name, f'public function update() {{ return "{name}" }}') for name in "abc"]
    assert [module.update() for module in modules] == ["a", "b", "c"]


def test_packages(script):
    package = script("mods/__init__", "return { version: 2 }")
    script("mods/bat", "return { wings: 2 }")
    assert (package.version, package.bat.wings) == (2, 2)


def test_reload_forgets_the_old_result(script):
    module = script("quest", "return { goal: 1 }")
    script("quest", "public var reward = 5")
    importlib.reload(module)
    assert module.reward == 5
    assert not hasattr(module, "goal")


def test_module_that_is_not_registered(script):
    spec = script("loose", "var hidden = 1\nreturn { size: hidden }").__spec__
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    assert module.size == 1
    assert not hasattr(module, "hidden")


def test_errors(script):
    with pytest.raises(killa.KillaSyntaxError, match=r"bad\.kia:2:5: "):
        script("bad", "\nvar = 1")
    with pytest.raises(killa.KillaError) as caught:
        script("thrower", "error({ code: 7 })")
    assert caught.value.value.code == 7


def test_hook_comes_and_goes_and_hides_no_standard_module(run, write):
    write("colorsys.kia", "error('shadowed')")
    write("early.kia", "return { n: 1 }")
    write("late.kia", "")
    write(
        "host.py",
        "import killa, importlib.util\n"
        "killa.install(); killa.install()\n"
        "import colorsys, early\n"
        "killa.uninstall(); killa.uninstall()\n"
        "print(colorsys.ONE_THIRD > 0, early.n, importlib.util.find_spec('late'))",
    )
    assert run(sys.executable, "host.py").stdout == b"True 1 None\n"


def test_attributes_cross_the_boundary(script):
    module = script(
        "border",
        'public var text = ""\npublic function sum() { return global.text + 1, "1" .. "2" }\n'
        "public function broken(t) { return t.x }\nreturn { half: 8 / 2 }",
    )
    module.text = "41"
    assert module.sum() == (42, "12")
    assert (type(module.half), type(module.text)) == (int, str)
    assert module.sum is module.sum
    with pytest.raises(killa.KillaError, match="attempt to index"):
        module.broken()


def test_fault_during_import_is_in_killas_words(script):
    killa.install()
    with pytest.raises(killa.KillaError, match=r"faulty\.kia:2: attempt to index"):
        script("faulty", "var t\nreturn t.x")
    assert "faulty" not in sys.modules


@pytest.mark.parametrize("pkgutil_first", [True, False])
def test_pythons_tools(run, write, pkgutil_first):
    write("mods/__init__.kia", "")
    write("mods/bat.kia", 'print("ran")\nreturn { wings: 2 }')
    write("mods/cave/__init__.kia", "")
    write("mods/cave/rat.kia", "")
    write("mods/plain.py", "")
    write(
        "host.py",
        "import pkgutil\n" * pkgutil_first + "import killa; killa.install()\n"
        "import pkgutil, runpy, mods\n"
        "print(*(found.name for found in pkgutil.walk_packages(mods.__path__, 'mods.')))\n"
        "runpy.run_module('mods.bat', run_name='__main__')\n"
        "from mods import bat\nfrom mods.bat import wings\n"
        "print(wings, bat.__file__.endswith('bat.kia'), bat.__spec__.name)",
    )
    assert run(sys.executable, "host.py").stdout.decode().splitlines() == [
        "mods.bat mods.cave mods.cave.rat mods.plain",
        "ran",
        "ran",
        "2 True mods.bat",
    ]


def test_a_module_keeps_a_function_that_its_requirer_replaces(write, run):
    write("a.kia", 'public function g() { return "a" }')
    write("b.kia", 'require("a")\npublic function g() { return "b" }')
    write("main.py", "import killa; killa.install(); import b, a; print(a.g(), b.g())")
    assert run(sys.executable, "main.py").stdout == b"a b\n"
