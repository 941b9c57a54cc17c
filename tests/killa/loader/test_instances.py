import sys

import pytest

import killa

SCRIPTS = {
    "lib/mods/__init__": "return { version: 2 }",
    "lib/mods/enemy": 'print("ran")\nreturn { hp: 1 }',
    "user": "public function get(name) { return require(name) }\n"
    "public function forget(name) { global.package.loaded[name] = null }",
}


@pytest.fixture(params=["source", "transpiled"])
def host(request, run, write):
    def host(text):
        setup = "import importlib, sys, killa\nsys.path.append('lib')\n"
        for name, source in SCRIPTS.items():
            if request.param == "source":
                write(name + ".kia", source)
            else:
                write(name + ".py", killa.transpile(source, name + ".kia"))
        setup += "killa.install()\n" * (request.param == "source")
        write("host.py", setup + "import user\n" + text)
        result = run(sys.executable, "host.py")
        assert result.stderr == b""
        return result.stdout.decode().split()

    return host


@pytest.mark.parametrize("order", [1, -1])
def test_one_instance_in_either_order_and_after_a_reload(host, order):
    steps = ["import mods.enemy\n", "table = user.get('mods.enemy')\n"][::order]
    assert host(
        "".join(steps) + "mods.enemy.hp = 5\nprint(table.hp, user.get('mods').version)\n"
        "importlib.reload(mods.enemy)\nmods.enemy.hp += 6\nprint(user.get('mods.enemy').hp)"
    ) == ["ran", "5", "2", "ran", "7"]


def test_a_state_and_a_cleared_entry_run_the_script_again(host):
    assert host(
        "import mods.enemy\nmods.enemy.hp = 5\nuser.get('mods.enemy')\n"
        "print(killa.State(path=['lib']).require('mods.enemy').hp)\n"
        "user.forget('mods.enemy')\nprint(user.get('mods.enemy').hp)"
    ) == ["ran", "ran", "1", "ran", "1"]
