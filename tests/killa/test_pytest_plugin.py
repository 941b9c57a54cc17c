import sys

RULES = "return { heal: function(hp) { return math.min(hp + 5, 10) } }"
TESTS = """var rules = require("rules")

public function test_healing() { assert(rules.heal(1) == 6) }

public function test_fixtures(start, tmp_path) {
    assert(tmp_path.is_dir())
    assert(rules.heal(start) < 10, "too strong")
}

function test_private() { error("never run") }
"""
CONFTEST = """import pytest

@pytest.fixture(params=[1, 7])
def start(request):
    return request.param
"""


def pytest_output(run, *arguments):
    result = run(sys.executable, "-m", "pytest", "-p", "no:cacheprovider", "-rA", *arguments)
    return result.stdout.decode()


def test_scripts_are_collected_given_fixtures_and_fail_with_their_line(run, write):
    write("rules.kia", RULES)
    write("tests/test_rules.kia", TESTS)
    write("tests/conftest.py", CONFTEST)
    write("tests/test_broken.kia", "var = 1")
    output = pytest_output(run, "--continue-on-collection-errors")
    assert "PASSED tests/test_rules.kia::test_healing" in output
    assert "PASSED tests/test_rules.kia::test_fixtures[1]" in output
    assert "FAILED tests/test_rules.kia::test_fixtures[7]" in output
    assert 'tests/test_rules.kia:7: too strong\n>   assert(rules.heal(start) < 10, "too' in output
    assert "\ntests/test_broken.kia:1:5: " in output
    assert "1 failed, 2 passed, 1 error" in output


def test_exports_and_luas_globals_and_results_are_tests(run, write):
    write("test_a.kia", "export function test_export() {}\nexport function helper() { error(1) }")
    write("test_b.lua", "function test_global(tmp_path)\n  assert(not tmp_path)\nend")
    write("test_c.lua", "return { test_field = function() end }")
    output = pytest_output(run)
    assert "PASSED test_a.kia::test_export" in output
    assert "PASSED test_c.lua::test_field" in output
    assert "test_b.lua:2: assertion failed!" in output
    assert "1 failed, 2 passed" in output


def test_a_project_with_no_scripts_loads_next_to_nothing(run, write):
    check = "print(sorted(name for name in sys.modules if name.startswith('killa')))"
    write("test_plain.py", f"import sys\ndef test_plain():\n    {check}")
    loaded = ["killa", "killa.pytest_plugin", "killa.runtime", "killa.runtime.errors"]
    assert str(loaded) in pytest_output(run)
