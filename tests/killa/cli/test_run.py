import signal
import subprocess
import sys

import pytest


def test_steps_run_in_order(run, write):
    write("part.kia", 'print("part"); return 5')
    write("main.kia", "print(global.arg[-1], global.arg[-2], global.arg[-4], ...)")
    words = ["-e", "print(1)", "-lpart", "-e", "print(global.part)", "main.kia", "-v"]
    result = run("killa", *words, env={"KILLA_INIT": "print(0)"})
    assert result.stdout == b"0\n1\npart\n5\nmain.kia\tprint(global.part)\t-lpart\t-v\n"


@pytest.mark.parametrize(
    "words, output",
    [([], b"0\n"), (["-", "a", "-e"], b"2\ta\t-e\n"), (["-e", "print(7)"], b"7\n")],
)
def test_standard_input(run, words, output):
    assert run("killa", *words, input=b"#!killa\nprint(select('#', ...), ...)").stdout == output


def test_version_reads_no_input(run):
    (line,) = run("killa", "-v", input=b"print(1)").stdout.splitlines()
    assert line.startswith(b"Killa 0.2")


def test_variables(run, write):
    write("init.kia", 'print("file")')
    env = {"KILLA_INIT": "print(0)", "KILLA_INIT_0_2": "@init.kia", "KILLA_PATH": "lib/?.kia;;"}
    show = ["-e", "print(global.package.path)"]
    assert run("killa", *show, env=env).stdout == b"file\nlib/?.kia;./?.kia;\n"
    assert run("killa", "-E", *show, env=env).stdout == b"./?.kia\n"


@pytest.mark.parametrize(
    "words, status, message",
    [
        (["-e", 'error("boom")', "-e", "print(1)"], 1, b"(command line):1: boom\n"),
        (["-e", "var ="], 1, b"(command line):1:5: "),
        (["-l", "absent"], 1, b"module 'absent' not found"),
        (["-e"], 2, b"killa: '-e' needs an argument"),
        (["-ix"], 2, b"killa: unrecognized option '-ix'"),
        (["--", "-"], 2, b"cannot open -"),
    ],
)
def test_failures(run, words, status, message):
    result = run("killa", *words)
    assert (result.returncode, result.stdout) == (status, b"")
    assert result.stderr.startswith(message)


@pytest.mark.parametrize("interrupts", [True, False])
def test_interrupt_and_closed_pipe_end_quietly(interrupts):
    command = [sys.executable, "-m", "killa", "-E", "-e", "while (true) { print(1) }"]
    with subprocess.Popen(
        command,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        # A test run in the background inherits an ignored SIGINT.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        process.stdout.readline()
        if interrupts:
            process.send_signal(signal.SIGINT)
            process.stdout.read()
        else:
            process.stdout.close()
        assert process.stderr.read() == b""
        assert process.wait() == (-signal.SIGINT if interrupts else 1)
