import pickle

import pytest

from killa.runtime.errors import KillaSyntaxError
from killa.tools.check import check_text
from killa.transpiler.source import Source, Span

TUDI = "game G; canvas = 9, 9; func Start : void () { %s } func Update : void () { }"


@pytest.mark.parametrize(
    ("filename", "text", "code"),
    [
        ("a.kia", "if (true) {", "unfinished-input"),
        ("a.kia", "var a =", "unfinished-input"),
        ("a.kia", "/* a", "unfinished-input"),
        ("a.kia", "print('a)\n", "unfinished-string"),
        ("a.kia", "print(1x)", "malformed-number"),
        ("a.kia", "print(a)", "undeclared-name"),
        ("a.kia", "var a = 1", "unused-variable"),
        ("a.ms", "if a then", "unfinished-input"),
        ("a.ms", "break", "no-effect"),
        ("a.tudi", TUDI % "a = 1;", "undeclared-name"),
        ("a.tudi", TUDI % 'if ("a") { }', "type-mismatch"),
        ("a.zl", "Subrutina Inicio Datos Algoritmo", "unfinished-input"),
        ("a.cst", "/* a", "unfinished-input"),
    ],
)
def test_a_diagnostic_has_the_code_of_its_kind(filename, text, code):
    findings = check_text(text, filename).findings
    assert (findings.errors + findings.warnings)[0].code == code


def test_the_code_survives_pickling():
    error = Source("a", "a.kia").error("wrong", Span(1, 0, 1, 1), "type-mismatch")
    copy = pickle.loads(pickle.dumps(error))
    assert (copy.code, str(copy)) == ("type-mismatch", "a.kia:1:1: wrong")


def test_an_error_made_without_a_code_has_the_general_one():
    assert KillaSyntaxError("wrong", ("a.kia", 1, 1, "")).code == "syntax-error"
