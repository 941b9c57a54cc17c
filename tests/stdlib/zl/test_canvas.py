from itertools import product
from math import inf, nan

import pygame
import pytest

from killa.runtime.zl.errors import ZLError
from killa.stdlib.zl import canvas
from killa.stdlib.zl.color import Color
from killa.stdlib.zl.punto import Punto

WHITE, RED, BLUE = (255, 255, 255), (255, 0, 0), (0, 0, 255)


class Picture:
    def __init__(self, surface):
        self.surface = surface

    def __getitem__(self, place):
        return tuple(self.surface.get_at(place))[:3]

    def ink(self):
        """The box around what is not nearly white, as x, y, width, height."""
        mask = pygame.mask.from_threshold(self.surface, WHITE, (100, 100, 100, 255))
        mask.invert()
        boxes = mask.get_bounding_rects()
        return tuple(boxes[0].unionall(boxes[1:])) if boxes else None


@pytest.fixture
def picture(play):
    return Picture(play(ancho=200.0, alto=100.0, lienzo=True).surface)


def use_both():
    canvas.colorRelleno(Color(*RED))
    canvas.colorBorde(Color(*BLUE))
    canvas.grosorBorde(4.0)


def draw_shapes():
    canvas.rectangulo(Punto(10, 10), 30, 20)
    canvas.elipse(Punto(100, 50), 60, 40)
    canvas.triangulo(Punto(140, 90), Punto(190, 90), Punto(190, 20))


def test_fill_and_outline_start_off_and_can_be_turned_off(picture):
    draw_shapes()
    use_both()
    canvas.sinRelleno()
    canvas.sinBorde()
    draw_shapes()
    assert picture.ink() is None
    assert canvas.dimensiones() == (200, 100)


def test_shapes_are_filled_and_then_outlined(picture):
    use_both()
    draw_shapes()
    assert {picture[place] for place in ((12, 12), (100, 50), (180, 80))} == {RED}
    assert {picture[place] for place in ((8, 8), (11, 20), (70, 50), (100, 30), (165, 90))} == {
        BLUE
    }
    assert {picture[place] for place in ((7, 8), (73, 33), (150, 50))} == {WHITE}


def test_sizes_are_whole_widths_from_a_corner_or_a_centre(picture):
    canvas.colorRelleno(Color(*RED))
    canvas.rectangulo(Punto(10, 20), 30, 40)
    assert picture.ink() == (10, 20, 30, 40)
    canvas.fondo(Color(*WHITE))
    canvas.rectangulo(Punto(50, 50), -30, 40)
    canvas.elipse(Punto(50, 50), 30, -40)
    assert picture.ink() is None
    canvas.elipse(Punto(100, 50), 60, 40)
    assert picture.ink() == pytest.approx((70, 30, 60, 40), abs=1)


def test_colours_are_copied_clamped_and_blended(picture):
    colour = Color(300.0, -5.0, nan)
    canvas.colorRelleno(colour)
    colour.inicio(0.0, 0.0, 255.0, 0.5)
    canvas.rectangulo(Punto(0, 0), 10, 10)
    assert picture[5, 5] == RED
    canvas.fondo(colour)
    assert picture[5, 5] == pytest.approx((127, 0, 128), abs=1)


def test_lines_and_dots_take_the_outline(picture):
    use_both()
    canvas.linea(Punto(20, 50), Punto(120, 50))
    assert (picture.ink(), picture[60, 50]) == (pytest.approx((20, 48, 100, 4), abs=1), BLUE)
    canvas.fondo(Color(*WHITE))
    canvas.grosorBorde(10.0)
    canvas.dibujarPunto(Punto(30, 40))
    assert (picture.ink(), picture[30, 40]) == (pytest.approx((25, 35, 10, 10), abs=1), BLUE)
    canvas.fondo(Color(*WHITE))
    canvas.grosorBorde(1.0)
    canvas.dibujarPunto(Punto(30, 40))
    assert (picture.ink(), picture[30, 40]) == ((30, 40, 1, 1), BLUE)
    canvas.linea(Punto(0, 0), Punto(200, 100))
    assert picture.ink() == pytest.approx((0, 0, 200, 100), abs=1)


def test_text_stands_on_its_baseline(picture):
    canvas.colorRelleno(Color(*RED))
    canvas.tamañoFuenteTexto(30.0)
    canvas.dibujarTexto("HIH", Punto(20, 70))
    x, y, width, height = picture.ink()
    assert y + height == pytest.approx(70, abs=1)
    assert (x, height) == pytest.approx((22, 30), abs=2)
    assert 0 <= canvas.calcularAnchoTexto("HIH") - width < 8
    assert picture[x + 1, 60] == RED
    assert canvas.calcularAnchoTexto("") == 0


def test_an_image_is_loaded_from_beside_the_script_and_scaled(picture, tmp_path):
    image = pygame.Surface((4, 4))
    image.fill(BLUE)
    pygame.image.save(image, tmp_path / "mar.png")
    assert canvas.cargarImagen("mar.png").mensaje() == ""
    canvas.dibujarImagen("mar.png", Punto(10, 20), 40, 30)
    assert (picture.ink(), picture[30, 30]) == ((10, 20, 40, 30), BLUE)


@pytest.mark.parametrize(
    ("url", "problem"),
    [
        ("https://example.invalid/a.png", "dirección web"),
        ("no.png", "no existe"),
        ("a.png", "dañado"),
    ],
)
def test_an_image_that_cannot_be_loaded(picture, write, url, problem):
    write("a.png", "nada")
    assert problem in canvas.cargarImagen(url).mensaje()
    with pytest.raises(ZLError, match=f"{url}.*{problem}"):
        canvas.dibujarImagen(url, Punto(), 1, 1)


def test_no_number_breaks_a_drawing_call(picture, tmp_path):
    pygame.image.save(pygame.Surface((4, 4)), tmp_path / "a.png")
    canvas.cargarImagen("a.png")
    use_both()
    for a, b in product((nan, -inf, -1e308, -5.0, 0.0, 1e-300, 30.0, 1e5, 1e308), repeat=2):
        canvas.grosorBorde(b)
        canvas.tamañoFuenteTexto(b)
        canvas.rectangulo(Punto(a, 5), b, a)
        canvas.elipse(Punto(a, 5), b, a)
        canvas.triangulo(Punto(a, b), Punto(b, 5), Punto(5, a))
        canvas.linea(Punto(a, b), Punto(5, 5))
        canvas.dibujarPunto(Punto(a, 5))
        canvas.dibujarTexto("a\0\n😀\ud800", Punto(a, 50))
        canvas.calcularAnchoTexto("a")
        canvas.dibujarImagen("a.png", Punto(a, 5), b, a)
    canvas.fondo(Color(*WHITE))
    canvas.rectangulo(Punto(nan, 0), 50, 50)
    assert picture.ink() is None
