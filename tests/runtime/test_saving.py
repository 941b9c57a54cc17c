import os
import sys

import pytest

from killa.runtime.files import write_save


def test_a_save_is_synced_before_it_replaces_the_old_one(tmp_path, monkeypatch):
    save = tmp_path / "slot"
    save.write_bytes(b"old")
    seen = []
    monkeypatch.setattr(
        os, "fsync", lambda _: seen.append(sorted(each.read_bytes() for each in tmp_path.iterdir()))
    )
    write_save(str(save), b"new")
    assert seen[0] == [b"new", b"old"]
    assert save.read_bytes() == b"new"


def test_leftovers_of_a_killed_save_are_removed(tmp_path):
    for name in (".killa-0123456789abcdef.tmp", "mine.tmp"):
        (tmp_path / name).touch()
    write_save(str(tmp_path / "slot"), b"new")
    assert sorted(os.listdir(tmp_path)) == ["mine.tmp", "slot"]


@pytest.mark.parametrize("platform, left", [("win32", b"new"), ("linux", b"old and long")])
def test_a_save_that_cannot_be_replaced(tmp_path, monkeypatch, platform, left):
    def refuse(*_):
        raise PermissionError

    save = tmp_path / "slot"
    save.write_bytes(b"old and long")
    with monkeypatch.context() as patch:
        patch.setattr(os, "replace", refuse)
        patch.setattr(sys, "platform", platform)
        if platform == "win32":
            write_save(str(save), b"new")
        else:
            pytest.raises(PermissionError, write_save, str(save), b"new")
    assert (os.listdir(tmp_path), save.read_bytes()) == (["slot"], left)
