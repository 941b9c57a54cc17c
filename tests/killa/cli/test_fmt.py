import os

import pytest

UNTIDY, TIDY = "print( 1+2 )", "print(1 + 2)\n"


def test_a_folder_is_formatted_but_for_faulty_and_foreign_files(run, write):
    good, faulty = write("game/a/good.kia", UNTIDY), write("game/faulty.kia", "f( 1 )\nvar = 1")
    write("game/dist/game/_internal/built.kia", UNTIDY)
    foreign = write("game/other.lua", UNTIDY)
    result = run("killa", "fmt", "game")
    assert result.returncode == 1
    assert result.stdout.decode().split() == ["formatted", os.path.join("game", "a", "good.kia")]
    assert b"faulty.kia:2:5: " in result.stderr
    assert good.read_text() == TIDY
    assert (faulty.read_text(), foreign.read_text()) == ("f( 1 )\nvar = 1", UNTIDY)


def test_check_writes_nothing(run, write):
    untidy = write("untidy.kia", UNTIDY)
    write("tidy.kia", TIDY)
    result = run("killa", "fmt", "--check", ".")
    assert (result.returncode, result.stdout.count(b"\n")) == (1, 1)
    assert b"untidy.kia" in result.stdout
    assert untidy.read_text() == UNTIDY
    assert run("killa", "fmt", "--check", "tidy.kia").returncode == 0


def test_standard_input(run):
    assert run("killa", "fmt", "-", input=UNTIDY.encode()).stdout == TIDY.encode()
    result = run("killa", "fmt", "-", input=b"var = 1")
    assert (result.returncode, result.stdout) == (1, b"")
    assert result.stderr.startswith(b"stdin:1:5: ")


@pytest.mark.parametrize(
    ("name", "message"), [("a.lua", b"not a Killa script"), ("gone.kia", b"cannot open gone.kia")]
)
def test_wrong_files(run, write, name, message):
    write("a.lua", UNTIDY)
    result = run("killa", "fmt", name)
    assert result.returncode == 2
    assert message in result.stderr


@pytest.mark.skipif(os.name == "nt", reason="links and modes")
def test_links_and_modes_stay(run, write, tmp_path):
    real = write("real.kia", UNTIDY)
    real.chmod(0o751)
    (tmp_path / "link.kia").symlink_to(real)
    run("killa", "fmt", "link.kia")
    assert (tmp_path / "link.kia").is_symlink()
    assert (real.read_text(), real.stat().st_mode & 0o777) == (TIDY, 0o751)
