import re
from pathlib import Path

GUIDE = Path(__file__).parents[2] / "docs/guides/embedding.md"


def test_snippets_print_what_their_comments_say(run, write):
    text = GUIDE.read_text(encoding="utf-8")
    for script, name in re.findall(r"```js\n(// (\S+)\n.*?)```", text, re.DOTALL):
        write(name, script)
    program = "\n".join(re.findall(r"```python\n(.*?)```", text, re.DOTALL))
    expected = re.findall(r"print\(.*\)  # (.*)", program)
    result = run("python", str(write("game.py", program)))
    assert result.stderr.decode() == ""
    assert expected and result.stdout.decode().splitlines() == expected
