import os
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from killa import transpiler
from killa.loader import cache
from killa.loader.cache import CacheEntry

CODE = compile("def f(): return 1", "elsewhere.kia", "exec")


@pytest.fixture
def entry(write, monkeypatch):
    monkeypatch.setattr(sys, "dont_write_bytecode", False)
    monkeypatch.setattr(sys, "pycache_prefix", None)
    path = str(write("a.kia", ""))
    return lambda data=b"one", options="base0": CacheEntry(path, data, options)


def test_code_comes_back_under_the_current_name(entry):
    entry().store(CODE, {})
    namespace = {}
    exec(entry().load(), namespace)
    assert namespace["f"]() == 1
    assert namespace["f"].__code__.co_filename == entry().script_path


def test_other_source_or_options_miss(entry):
    entry().store(CODE, {})
    assert entry(data=b"two").load() is None
    assert entry(options="base1").load() is None


def test_any_change_to_the_transpiler_misses(entry, write, tmp_path, monkeypatch):
    monkeypatch.setattr(transpiler, "__path__", [str(tmp_path / "compiler")])
    for grammar in ("start: A", "start: A B"):
        write("compiler/kia/grammar.lark", grammar)
        monkeypatch.setattr(cache, "_compiler_versions", {})
        assert entry().load() is None
        entry().store(CODE, {})
        assert entry().load() is not None


def test_damaged_files_miss(entry):
    entry().store(CODE, {})
    path = Path(entry().path)
    whole = path.read_bytes()
    for damaged in (b"", whole[:10], whole[:-1], whole[:-3] + b"???"):
        path.write_bytes(damaged)
        assert entry().load() is None


def test_folder_that_cannot_be_written_is_no_error(entry, write):
    write("__pycache__", "a file in the way")
    entry().store(CODE, {})
    assert entry().load() is None


def test_pythons_settings_apply(entry, tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "pycache_prefix", str(tmp_path / "prefix"))
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    entry().store(CODE, {})
    assert entry().load() is None
    monkeypatch.setattr(sys, "dont_write_bytecode", False)
    entry().store(CODE, {})
    assert entry().load() is not None
    assert not (tmp_path / "__pycache__").exists()


def test_same_size_edit_with_the_same_time_counts(run, write):
    path = write("main.kia", "print(1)")
    status = path.stat()
    assert run("killa", "main.kia").stdout == b"1\n"
    write("main.kia", "print(2)")
    os.utime(path, ns=(status.st_atime_ns, status.st_mtime_ns))
    assert run("killa", "main.kia").stdout == b"2\n"


def test_processes_at_once_leave_one_whole_entry(run, write, tmp_path):
    write("main.kia", "print(1)")
    with ThreadPoolExecutor() as pool:
        outputs = list(pool.map(lambda _: run("killa", "main.kia").stdout, range(3)))
    assert outputs == [b"1\n"] * 3
    assert len(list((tmp_path / "__pycache__").iterdir())) == 1
    result = run(sys.executable, "-X", "importtime", "-m", "killa", "main.kia")
    assert result.stdout == b"1\n" and b"lark" not in result.stderr
