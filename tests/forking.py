"""Runs `killa`, `transpile` and Python in forks of a process that has imported the slow modules.

A run still has a process, streams, folder, environment and exit of its own, and costs a fraction
of a new Python. Started as a program, this file is the process that forks.
"""

import json
import os
import signal
import socket
import subprocess
import sys
from pathlib import Path

# Variables that are read while Python starts or killa is imported, so that no fork can change them.
_READ_AT_START = ("PYTHON", "LANG", "LC_", "KILLA_PURE", "COVERAGE_")
_LONGEST_REQUEST = 1 << 17


def can_fork(words, folder, extra_environment):
    """False for a run that looks at how Python starts, or at what it has imported."""
    program, *arguments = words
    if sys.platform != "linux" or sum(map(len, words)) > _LONGEST_REQUEST // 16:
        return False
    if any(name.startswith(_READ_AT_START) for name in extra_environment.keys() - {"KILLA_PURE"}):
        return False
    if program != sys.executable:
        return os.path.basename(program) in ("killa", "transpile")
    if not arguments:
        return False
    if arguments[0] == "-c":
        return "sys.modules" not in arguments[1]
    script = Path(folder, arguments[0])
    return script.suffix == ".py" and script.is_file() and b"sys.modules" not in script.read_bytes()


class Forker:
    """Keeps a waiting process for each kind of run."""

    def __init__(self):
        self._servers = {}

    def run(self, words, folder, environment, input, timeout):
        from concurrent.futures import ThreadPoolExecutor

        channel = self._channel(_kind_of(words), environment)
        (their_in, our_in), (our_out, their_out), (our_err, their_err) = (os.pipe() for _ in "ioe")
        request = json.dumps([words, folder, environment], default=os.fspath).encode()
        socket.send_fds(channel, [request], [their_in, their_out, their_err])
        for descriptor in (their_in, their_out, their_err):
            os.close(descriptor)
        channel.settimeout(timeout)
        child = int(channel.recv(32))
        with ThreadPoolExecutor(3) as pool:
            pool.submit(_feed, our_in, input or b"")
            outputs = [pool.submit(_drain, descriptor) for descriptor in (our_out, our_err)]
            try:
                status = int(channel.recv(32))
            except BaseException as error:
                os.kill(child, signal.SIGKILL)
                channel.recv(32)
                if isinstance(error, TimeoutError):
                    raise subprocess.TimeoutExpired(words, timeout) from None
                raise
        return subprocess.CompletedProcess(words, status, *(output.result() for output in outputs))

    def _channel(self, kind, environment):
        key = (kind, *(item for item in environment.items() if item[0].startswith(_READ_AT_START)))
        if key not in self._servers:
            ours, theirs = socket.socketpair(type=socket.SOCK_SEQPACKET)
            with theirs:
                # Its streams are pipes, as each run has. -P leaves sys.path to the run.
                server = subprocess.Popen(
                    [sys.executable, "-P", __file__, kind, str(theirs.fileno())],
                    env=environment,
                    pass_fds=[theirs.fileno()],
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    stderr=subprocess.PIPE,
                )
            if not ours.recv(32):
                raise RuntimeError(server.communicate()[1].decode(errors="replace"))
            self._servers[key] = server, ours
        return self._servers[key][1]

    def close(self):
        for server, channel in self._servers.values():
            channel.close()
            server.communicate()


def _kind_of(words):
    if "--headless" in words or words[1:2] == ["play"]:
        return "game"
    is_typer = os.path.basename(words[0]) == "transpile" or words[1:2] == ["check"]
    return "tool" if is_typer else "script"


def _feed(descriptor, data):
    with open(descriptor, "wb") as stream:
        stream.write(data)


def _drain(descriptor):
    with open(descriptor, "rb") as stream:
        return stream.read()


def _warm_up(kind):
    """Only the compiler and other people's packages: a run imports the rest of killa itself."""
    import warnings

    from killa.loader import compile_script
    from killa.transpiler.languages import LANGUAGES

    for suffix in LANGUAGES:
        try:
            compile_script("", "warm" + suffix)
        except SyntaxError:  # Not every language has an empty program.
            continue
    os.environ.setdefault("PYGAME_HIDE_SUPPORT_PROMPT", "1")
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        for name in {"game": ["pygame"], "tool": ["black", "typer"]}.get(kind, []):
            __import__(name)


def _serve(kind, descriptor):
    """Returns in each fork, with the words to run."""
    import gc

    channel = socket.socket(fileno=descriptor)
    _warm_up(kind)
    gc.collect()
    gc.freeze()
    channel.send(b"ready")
    while True:
        request, streams, _, _ = socket.recv_fds(channel, _LONGEST_REQUEST, 3)
        if not request:
            os._exit(0)
        child = os.fork()
        for number, stream in enumerate(streams):
            if not child:
                os.dup2(stream, number)
            os.close(stream)
        if not child:
            break
        channel.send(b"%d" % child)
        channel.send(b"%d" % os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]))
    channel.close()
    words, folder, environment = json.loads(request)
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(environment)
    return words


def _become(words):
    """Sets up what `python WORDS` would, and gives the code to run and its module."""
    from importlib.machinery import SourceFileLoader
    from types import ModuleType

    words = words[1:] if words[0] == sys.executable else words
    sys.orig_argv = [sys.executable, *words]
    main = ModuleType("__main__")
    if words[0] == "-c":
        sys.argv, text, path = ["-c", *words[2:]], words[1], "<string>"
        sys.path.insert(0, "")
    else:
        sys.argv, path = words, os.path.abspath(words[0])
        text = Path(path).read_bytes()
        sys.path.insert(0, os.path.dirname(os.path.realpath(path)))
        main.__file__, main.__loader__ = path, SourceFileLoader("__main__", path)
    main.__builtins__ = sys.modules["builtins"]
    sys.modules["__main__"] = main
    return compile(text, path, "exec"), main


if __name__ == "__main__":
    import warnings

    warnings.filterwarnings("ignore", ".*use of fork", DeprecationWarning)
    code, main = _become(_serve(sys.argv[1], int(sys.argv[2])))
    exec(code, vars(main))
