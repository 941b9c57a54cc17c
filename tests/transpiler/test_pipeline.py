import ast
import gc
import subprocess
import sys
import types
import warnings

import pytest

from killa.runtime.errors import KillaSyntaxError
from killa.transpiler import languages
from killa.transpiler.pipeline import to_code, to_text
from killa.transpiler.source import Source
from killa.transpiler.unit import Options, Unit


@pytest.fixture
def script(monkeypatch):
    """Makes a source in a language whose front end gives the module that the test built."""

    def make(text, module=None):
        frontend = types.SimpleNamespace(
            lower=lambda source, _: Unit(source, module or ast.parse(text), [])
        )
        monkeypatch.setitem(sys.modules, "killa.transpiler.stand_in.frontend", frontend)
        monkeypatch.setitem(languages.LANGUAGES, ".in", languages.Language("In", ".in", "stand_in"))
        return Source(text, "x.in")

    return make


def chain(depth, wrap):
    place = {"lineno": 2, "col_offset": 0, "end_lineno": 2, "end_col_offset": 1}
    value = ast.Name("n", ast.Load(), **place)
    for _ in range(depth):
        value = wrap(value, place)
    module = ast.parse("\nx = 0")
    module.body[0].value = value
    return module


def test_suffix_picks_the_language():
    names = ["a.kia", "a.b.MS", "a.txt", "ms", "a.ms/b"]
    found = [languages.language_of(name).name for name in names]
    assert found == ["Killa", "microScript", "Killa", "Killa", "Killa"]


@pytest.mark.parametrize(
    ("modules", "heavy"),
    [
        ("transpiler.languages, killa.runtime.positions", {"typing", "dataclasses", "re", "lark"}),
        ("transpiler.pipeline", {"black"}),
    ],
)
def test_imports_are_light(modules, heavy):
    program = f"import sys; old = set(sys.modules); import killa.{modules}; "
    program += "print(*set(sys.modules) - old)"
    assert not heavy & set(
        subprocess.check_output([sys.executable, "-c", program], text=True).split()
    )


def test_columns_become_byte_offsets_once(script):
    module = ast.parse("'e'; f(n, n)")
    call = module.body[1].value
    call.args[1] = call.args[0]
    code = to_code(script("'é'; f(n, n)", module), Options())
    assert code.co_filename == "x.in"
    assert {(1, 1, 6, 13), (1, 1, 8, 9)} <= set(code.co_positions())


def test_settings_are_restored_and_no_warning_shows(script):
    limit = sys.getrecursionlimit()
    with warnings.catch_warnings(record=True) as shown:
        warnings.simplefilter("always")
        to_code(script("x = n is 1; (1)()"), Options())
        to_text(script("x = n is 1; (1)()"), Options())
    assert not shown
    assert sys.getrecursionlimit() == limit
    assert gc.isenabled()


@pytest.mark.parametrize("build", [to_code, to_text])
def test_long_expression(script, build):
    module = chain(1000, lambda left, at: ast.BinOp(left, ast.Add(), ast.Constant(1, **at), **at))
    namespace = {"n": 0}
    exec(build(script("\nx", module), Options()), namespace)
    assert namespace["x"] == 1000


@pytest.mark.parametrize(("build", "depth"), [(to_text, 300), (to_code, 50_000)])
def test_too_deep_is_a_located_error(script, build, depth, request):
    if build is to_code and sys.version_info >= (3, 14):
        pytest.skip("only the size of the stack bounds this Python's compiler")
    # A script that ran earlier in this process has raised the limit.
    limit = sys.getrecursionlimit()
    request.addfinalizer(lambda: sys.setrecursionlimit(limit))
    sys.setrecursionlimit(1000)
    module = chain(depth, lambda item, at: ast.List([item], ast.Load(), **at))
    with pytest.raises(KillaSyntaxError, match="x.in:2:1: this is nested too deeply"):
        build(script("\nx", module), Options())


def test_what_python_refuses_is_a_located_error(script):
    with pytest.raises(KillaSyntaxError, match="x.in:2:1: Python cannot compile"):
        to_code(script("\nbreak"), Options())
