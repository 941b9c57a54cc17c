import subprocess
import sys
from pathlib import Path

import black
import pytest

import killa
from killa.loader import compile_script
from killa.runtime.faults import located
from killa.runtime.recursion import with_room
from killa.transpiler.source import Source
from killa.transpiler.unit import Options
from killa.transpiler.zl.frontend import check


def program(body, data="", more="", loads=""):
    """A main file whose `Inicio` has its data on line 2 and its body from line 3."""
    heading = f'Configuracion integrar "bibliotecasZL/basico.zl" {loads} Fin'
    return f"{heading}\nSubrutina Inicio Datos {data} Algoritmo\n{body}\nFin\n{more}"


@pytest.fixture(autouse=True)
def in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def output(capsys):
    """The words that a program prints, or its error. Compiled and transpiled must agree."""

    def result(code):
        namespace = {"__name__": "juego"}
        exec(code, namespace)
        try:
            with_room(namespace["Inicio"])
        except Exception as error:
            return capsys.readouterr().out.split() + [str(located(error))]
        return capsys.readouterr().out.split()

    def output(*parts, **named):
        text = program(*parts, **named)
        python = killa.transpile(text, "juego.zl")
        assert black.format_str(python, mode=black.Mode()) == python
        path = Path("juego.py").absolute()
        path.write_text(python, encoding="utf-8")
        lint = [sys.executable, "-m", "ruff", "check", "--isolated", "--select", "F", path]
        linted = subprocess.run(lint, capture_output=True, text=True, timeout=60)
        assert linted.returncode == 0, linted.stdout
        direct = result(compile_script(text, "juego.zl"))
        assert result(compile(python, path, "exec")) == direct
        return direct

    return output


@pytest.fixture
def findings():
    def findings(*parts, text=None, **named):
        source = Source(program(*parts, **named) if text is None else text, "juego.zl")
        return check(source, Options())

    return findings


@pytest.fixture
def errors(findings):
    return lambda *parts, **named: [str(error) for error in findings(*parts, **named).errors]
