"""Plays each scene with `killa play`. README.md has the format."""

import shutil
from pathlib import Path

import pytest

from killa.stdlib.game.backend import pygame

HERE = Path(__file__).parent
EXPECTED = ("expected.png", "expected.out", "pixels.txt")
LEVELS, SHARE = 12, 0.97


def cases():
    """Each scene, with the suffix of the scripts to leave out."""
    for scene in sorted({file.parent for name in EXPECTED for file in HERE.rglob(name)}):
        name = scene.relative_to(HERE).as_posix()
        if (scene / "main.lua").exists():
            yield pytest.param(scene, ".kia", id=f"{name}-lua")
        if (scene / "main.kia").exists() or not (scene / "main.lua").exists():
            yield pytest.param(scene, ".lua", id=name)


def share_alike(shot, rows):
    alike = sum(
        all(abs(a - b) <= LEVELS for a, b in zip(shot.get_at((x, y))[:3], rgb, strict=True))
        for x, y, *rgb in rows
    )
    return alike / len(rows)


@pytest.mark.parametrize(("scene", "without"), list(cases()))
def test_scene(scene, without, tmp_path, run):
    ignore = shutil.ignore_patterns(f"*{without}", *EXPECTED)
    shutil.copytree(scene, tmp_path, ignore=ignore, dirs_exist_ok=True)
    listed = scene / "options.txt"
    options = listed.read_text().split() if listed.exists() else []
    if "--frames" not in options:
        options += ["--frames", "3"]
    home = {"XDG_DATA_HOME": str(tmp_path / ".data")}
    result = run("killa", "play", ".", "--headless", "--screenshot", "shot.png", *options, env=home)
    assert result.returncode == 0, result.stderr.decode()

    if (scene / "expected.out").exists():
        printed = result.stdout.decode().replace("\r\n", "\n")
        assert printed == (scene / "expected.out").read_text(encoding="utf-8")
    shot = pygame.image.load(tmp_path / "shot.png")
    if (scene / "expected.png").exists():
        want = pygame.image.load(scene / "expected.png")
        assert shot.get_size() == want.get_size()
        width, height = want.get_size()
        rows = [(x, y, *want.get_at((x, y))[:3]) for x in range(width) for y in range(height)]
        assert share_alike(shot, rows) >= SHARE
    if (scene / "pixels.txt").exists():
        lines = (scene / "pixels.txt").read_text().splitlines()
        assert share_alike(shot, [tuple(map(int, line.split())) for line in lines]) == 1
