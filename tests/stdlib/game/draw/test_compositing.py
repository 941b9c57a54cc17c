import pytest

from killa.stdlib.game.backend import pygame
from killa.stdlib.game.draw.blending import blank, solid
from killa.stdlib.game.draw.compositing import composite

SOURCE, BACKDROP = (200, 100, 0, 255), (50, 150, 250, 255)


def hard_light(s, d):
    return 2 * s * d if s < 0.5 else 1 - 2 * (1 - s) * (1 - d)


FORMULAS = {
    "source-over": lambda s, d: s,
    "lighter": lambda s, d: d + s,
    "multiply": lambda s, d: s * d,
    "screen": lambda s, d: s + d - s * d,
    "darken": min,
    "lighten": max,
    "difference": lambda s, d: abs(s - d),
    "exclusion": lambda s, d: s + d - 2 * s * d,
    "hard-light": hard_light,
    "overlay": lambda s, d: hard_light(d, s),
    "soft-light": lambda s, d: d + (2 * s - 1) * (d * (1 - d) if s < 0.5 else d**0.5 - d),
}


@pytest.mark.parametrize("alpha", [255, 102])
@pytest.mark.parametrize("mode", FORMULAS)
def test_colours_mix(mode, alpha):
    target = pygame.Surface((3, 1), 0, 32)
    target.fill(BACKDROP)
    composite(target, solid(2, 1, (*SOURCE[:3], alpha)), -1, 0, mode)
    expected = [
        min(d + (255 * FORMULAS[mode](s / 255, d / 255) - d) * alpha / 255, 255)
        for s, d in zip(SOURCE[:3], BACKDROP[:3], strict=True)
    ]
    assert target.get_at((0, 0))[:3] == pytest.approx(expected, abs=14 if "soft" in mode else 3)
    assert target.get_at((1, 0)) == BACKDROP


@pytest.mark.parametrize(
    "mode, expected",
    [
        ("copy", ".ss."),
        ("source-in", ".s.."),
        ("source-out", "..s."),
        ("source-atop", "ds.."),
        ("destination-over", "dds."),
        ("destination-in", ".d.."),
        ("destination-out", "d..."),
        ("destination-atop", ".ds."),
        ("xor", "d.s."),
        ("darken", "d?s."),
    ],
)
def test_coverage(mode, expected):
    target = blank(4, 1)
    target.fill(BACKDROP, (0, 0, 2, 1))
    composite(target, solid(2, 1, SOURCE), 1, 0, mode)
    pixels = [tuple(target.get_at((x, 0))) for x in range(4)]
    letters = [{SOURCE: "s", BACKDROP: "d"}.get(p, "?" if p[3] else ".") for p in pixels]
    assert "".join(letters) == expected
