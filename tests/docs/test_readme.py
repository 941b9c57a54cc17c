import re
from pathlib import Path

import killa

README = (Path(__file__).parents[2] / "README.md").read_text(encoding="utf-8")
SCRIPT = re.search(r"```js\n(.*?)```", README, re.DOTALL)[1]
GENERATED, GAME = re.findall(r"```python\n(.*?)```", README, re.DOTALL)[:2]


def test_the_script_becomes_the_python_beside_it():
    code = killa.transpile(SCRIPT, "enemy.kia").partition("# killa-positions")[0]
    assert code.rstrip().endswith("\n\n" + GENERATED.rstrip())


def test_the_game_prints_what_its_comment_says(run, write):
    write("enemy.kia", SCRIPT)
    result = run("python", str(write("game.py", GAME)))
    assert result.stderr.decode() == ""
    assert result.stdout.decode().splitlines() == re.findall(r"print\(.*\)  # (.*)", GAME)
