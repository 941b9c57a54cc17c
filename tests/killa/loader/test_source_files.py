import ast
import os
import sys

import pytest

import killa
from killa.loader import script_text

SCRIPT = '// café\nvar word = "año €"\nif (word) {\n\tprint(word, $"""a\nb""")\n}\n'
PRINTED = "año €\t3\n".encode()
C_LOCALE = {"LANG": "C", "LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
SAVED = {
    "bom": SCRIPT.encode("utf-8-sig"),
    "notepad": ("\ufeff" + SCRIPT.replace("\n", "\r\n")).encode("utf-16-le"),
    "marked-be": ("\ufeff" + SCRIPT).encode("utf-16-be"),
    "unmarked-le": SCRIPT.encode("utf-16-le"),
    "unmarked-be": SCRIPT.encode("utf-16-be"),
    "utf-32": SCRIPT.encode("utf-32"),
    "crlf": SCRIPT.replace("\n", "\r\n").encode(),
    "cr": SCRIPT.replace("\n", "\r").encode(),
    "no-final-newline": SCRIPT.rstrip().encode(),
}


@pytest.mark.parametrize("form", SAVED)
def test_every_form_gives_the_same_python(form):
    assert killa.transpile(SAVED[form]) == killa.transpile(SCRIPT)


@pytest.mark.parametrize("data", [b"", b"\xef\xbb\xbf", b"\xff\xfe", b"#!/usr/bin/env killa"])
def test_files_without_code(run, tmp_path, data):
    (tmp_path / "x.kia").write_bytes(data)
    result = run("killa", "x.kia")
    assert (result.returncode, result.stdout, result.stderr) == (0, b"", b"")
    ast.parse(killa.transpile(data))


def test_utf16_and_a_shebang_through_every_loader(run, write, tmp_path):
    (tmp_path / "m.kia").write_bytes(("#!/usr/bin/env killa\n" + SCRIPT).encode("utf-16"))
    write("main.kia", 'require("m")\ndofile("m.kia")\nloadfile("m.kia")()')
    assert run("killa", "main.kia").stdout == PRINTED * 3
    assert run("killa", "-", input=SAVED["notepad"]).stdout == PRINTED
    assert run(sys.executable, "-c", "import killa; killa.install(); import m").stdout == PRINTED


@pytest.mark.parametrize("text", ["año = '€'", "é = 'ä „Spaß“'"])
def test_windows_1252_is_letters_where_strings_are_text(text):
    assert script_text(text.encode("cp1252"), "x.ms") == text


def test_a_stray_byte_does_not_spoil_utf8_around_it():
    assert script_text("añoñ ".encode() + b"\xe9", "x.ms") == "añoñ é"


def test_zero_bytes_in_a_string_are_not_utf16():
    assert script_text(b'print("\0\0\0a\0")', "x.kia") == 'print("\0\0\0a\0")'


def test_killa_keeps_bytes_unless_told_and_the_cache_knows(run, write, tmp_path):
    (tmp_path / "m.kia").write_bytes(SCRIPT.encode("cp1252"))
    write("main.kia", 'require("m")\ndofile("m.kia")')
    raw = PRINTED.decode().encode("cp1252")
    assert run("killa", "main.kia").stdout == raw * 2
    assert run("killa", "--encoding=cp1252", "main.kia").stdout == PRINTED * 2
    assert run("killa", "run", "--encoding", "windows-1252", "m.kia").stdout == PRINTED
    assert run("killa", "run", "m.kia").stdout == raw
    assert run("killa", "--encoding=cp1252", input=SCRIPT.encode("cp1252")).stdout == PRINTED
    assert "año €" in run("transpile", "m.kia", "--encoding", "cp1252").stdout.decode()


def test_play_takes_an_encoding(run, tmp_path):
    (tmp_path / "main.kia").write_bytes(SCRIPT.encode("cp1252"))
    result = run("killa", "play", ".", "--headless", "--frames", "1", "--encoding", "cp1252")
    assert result.stdout == PRINTED


def test_a_mark_outranks_the_option():
    assert killa.transpile(SAVED["notepad"], encoding="latin-1") == killa.transpile(SCRIPT)


@pytest.mark.parametrize("command", ["killa", "killa run", "killa play", "transpile"])
def test_unknown_encoding(run, command):
    result = run(*command.split(), "--encoding", "hex", "x.kia")
    assert result.returncode == 2 and b"unknown encoding 'hex'" in result.stderr


def test_bytes_outside_the_encoding_are_located():
    with pytest.raises(killa.KillaSyntaxError, match="x.kia:2:8: byte 0xf1 is not valid utf-8"):
        killa.transpile(b'\r\nprint("\xf1")', "x.kia", encoding="utf-8")
    with pytest.raises(killa.KillaSyntaxError, match="x.kia:6:2: .* utf-16-le"):
        killa.transpile(SCRIPT.encode("utf-16")[:-1], "x.kia")


def test_stray_bytes_show_as_letters(run, tmp_path):
    assert "# café\n" in killa.transpile(SCRIPT.encode("cp1252"))
    (tmp_path / "x.kia").write_bytes('print("año" +)'.encode("latin-1"))
    assert f'    print("año" +)\n{" " * 17}^' in run("killa", "x.kia").stderr.decode()


@pytest.mark.parametrize("encoding", ["utf-16", "utf-16-be", "latin-1"])
def test_python_tools_see_the_lines(run, write, tmp_path, encoding):
    (tmp_path / "m.kia").write_bytes('public function f() {\n error("año")\n}'.encode(encoding))
    write(
        "host.py",
        "import killa, traceback\nkilla.install()\nimport m\ntry: m.f()\n"
        "except Exception as error: traceback.print_tb(error.__traceback__)",
    )
    assert 'error("año")' in run(sys.executable, "host.py").stderr.decode()
    listing = run(
        sys.executable, "-m", "killa.debugging", "host.py", input=b"n\nn\nn\nb m.kia:2\nc\n"
    )
    assert 'error("año")' in listing.stdout.decode()


@pytest.mark.parametrize("env", [{}, {"LANG": "C"}, C_LOCALE])
def test_odd_paths_in_any_locale(run, write, tmp_path, env):
    write("mi juegó/2 año-x.kia", SCRIPT)
    write("mi juegó/1 é.kia", 'require("2 año-x")\ndofile("mi juegó/2 año-x.kia")\nerror("ñ")')
    assert run("transpile", "mi juegó", "-o", "salida ñ", env=env).returncode == 0
    assert "from mi juegó/1 é.kia." in (tmp_path / "salida ñ/1 é.py").read_text("utf-8")
    script = ("killa", "mi juegó/1 é.kia")
    for command in (script, script, (sys.executable, "salida ñ/1 é.py")):
        result = run(*command, env=env)
        assert result.stdout == PRINTED * 2
        assert "mi juegó/1 é.kia:3: ñ" in result.stderr.decode()
    assert len(os.listdir(tmp_path / "mi juegó/__pycache__")) == 2
    write("mi juegó/3 a-b.kia", SCRIPT)
    write("mi juegó/host.py", "import killa; killa.install(); __import__('3 a-b')")
    assert run(sys.executable, "mi juegó/host.py", env=env).stdout == PRINTED


@pytest.mark.parametrize("annotate", [[], ["--annotate"]])
def test_text_stays_text(run, write, annotate):
    name = "a'\"{b}\\N\nprint(1) # coding: utf-7.kia"
    write(
        name,
        "// -*- coding: utf-7 -*- +AAo-print(2)\n// coding=rot13 \\\n"
        "/* '''\nprint(3)\f\u2028print(4) \"\"\" */\n"
        r"""function f(x) { print("{x}'\"\\N\né" .. x .. "}{\\") }""" + '\nf("%s")',
    )
    assert run("transpile", name, "-o", "out.py", *annotate).returncode == 0
    expected = "{x}'\"\\N\né%s}{\\\n".encode()
    assert run(sys.executable, "out.py").stdout == run("killa", name).stdout == expected


def test_a_folder_goes_on_past_a_bad_file(run, write, tmp_path):
    write("game/a.kia", "var = 1")
    write("game/b.kia", SCRIPT)
    result = run("transpile", "game", "-o", "out")
    assert result.returncode == 1 and result.stderr.startswith(b"game/a.kia:1:")
    assert b"1 of 2 files failed" in result.stderr and b"[1/2]" not in result.stderr
    assert os.listdir(tmp_path / "out") == ["b.py"]


def test_a_folder_shows_progress_on_a_terminal(run, write):
    write("game/a.kia", "")
    write("game/b.kia", "")
    spawn = (
        "import pty, sys; pty.spawn([sys.executable, '-c',"
        "'import killa.cli as c; c.transpile_command()', 'game', '-o', 'out'])"
    )
    assert b"[1/2] game/a.kia\r\x1b[K[2/2] game/b.kia" in run(sys.executable, "-c", spawn).stdout


@pytest.mark.parametrize("link", [os.symlink, os.link])
def test_the_input_is_safe_through_a_link(run, write, tmp_path, link):
    script = write("game/a.kia", SCRIPT)
    (tmp_path / "out").mkdir()
    link(script, tmp_path / "out/a.py")
    result = run("transpile", "game/a.kia", "-o", "out/a.py")
    assert result.returncode == 2 and b"it is the script itself" in result.stderr
    run("transpile", "game", "-o", "out")
    assert script.read_text("utf-8") == SCRIPT


@pytest.mark.parametrize("words", ["no.kia", "game/a.kia -o no/a.py", "game -o game/a.kia/out"])
def test_a_bad_path_takes_one_line(run, write, words):
    write("game/a.kia", SCRIPT)
    result = run("transpile", *words.split())
    assert result.returncode == 2 and result.stderr.count(b"\n") == 1


def test_a_string_that_is_not_utf8_warns_once(run, write, tmp_path):
    (tmp_path / "m.kia").write_bytes('// café\nprint("año")\nprint("más")'.encode("cp1252"))
    write("main.kia", 'dofile("m.kia"); dofile("m.kia"); load("return \'\\241\'")')
    for command in (("killa", "main.kia"), ("transpile", "m.kia"), ("killa", "check", "m.kia")):
        result = run(*command)
        said = (result.stderr + result.stdout).decode(errors="replace")
        assert result.returncode == 0 and said.count("--encoding") == 1
        assert "m.kia:2:" in said and "0xf1" in said
    assert run("killa", "--encoding=cp1252", "main.kia").stderr == b""


def test_a_comment_that_is_not_utf8_does_not_warn(run, tmp_path):
    (tmp_path / "m.kia").write_bytes("/* café\n año */ print(1) // más".encode("cp1252"))
    assert run("killa", "m.kia").stderr == b""
