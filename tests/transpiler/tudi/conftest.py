import io

import pytest

from killa.loader import compile_script
from killa.runtime.faults import located


@pytest.fixture
def program():
    """A whole program. What is `above` Start is on line 2, and Start's body on line 3."""

    def program(body="", above="", update="game_over;"):
        return (
            f"game test; canvas = 10, 10;\n{above}\nfunc Start : void () {{ {body} }}\n"
            f"func Update : void () {{ {update} }}\n"
        )

    return program


@pytest.fixture
def execute(capsys, monkeypatch):
    """What a program prints, and then its run-time error, if any, after a `!`."""

    def execute(text, stdin=""):
        monkeypatch.setattr("sys.stdin", io.StringIO(stdin))
        names = {"__name__": "test"}
        exec(compile_script(text, "test.tudi"), names)
        try:
            names["game"].run(names["Start"], names["Update"])
        except Exception as error:
            return f"{capsys.readouterr().out}!{located(error)}"
        return capsys.readouterr().out

    return execute
