"""The library canvas: shapes, text, images and the mouse. Its first call loads pygame."""

from __future__ import annotations

import os
from functools import lru_cache

from killa.runtime.zl.errors import ZLError
from killa.stdlib.game.current import current_session
from killa.stdlib.zl.color import Color
from killa.stdlib.zl.error import Error
from killa.stdlib.zl.program import open_window
from killa.stdlib.zl.punto import Punto

TYPE_CHECKING = False
if TYPE_CHECKING:
    from killa.stdlib.game.draw.blending import Colour
    from killa.stdlib.game.session import Session
    from killa.stdlib.zl.sketch import Sketch

_PIXELS_A_POINT = 4 / 3


def fondo(fondo: Color) -> None:
    _sketch().paint(_channels(fondo))


def colorRelleno(relleno: Color) -> None:
    sketch = _sketch()
    sketch.fill_colour, sketch.fills = _channels(relleno), True


def colorBorde(borde: Color) -> None:
    sketch = _sketch()
    sketch.outline_colour, sketch.outlines = _channels(borde), True


def sinRelleno() -> None:
    _sketch().fills = False


def sinBorde() -> None:
    _sketch().outlines = False


def grosorBorde(grosor: float) -> None:
    _sketch().set_line_width(grosor)


def rectangulo(esquina: Punto, ancho: float, alto: float) -> None:
    _sketch().rectangle(esquina.x, esquina.y, ancho, alto)


def elipse(centro: Punto, ancho: float, alto: float) -> None:
    _sketch().ellipse(centro.x, centro.y, ancho, alto)


def triangulo(punto1: Punto, punto2: Punto, punto3: Punto) -> None:
    _sketch().triangle((punto1.x, punto1.y), (punto2.x, punto2.y), (punto3.x, punto3.y))


def linea(principio: Punto, final: Punto) -> None:
    _sketch().line((principio.x, principio.y), (final.x, final.y))


def dibujarPunto(punto: Punto) -> None:
    _sketch().dot(punto.x, punto.y)


def dibujarTexto(mensaje: str, centro: Punto) -> None:
    _sketch().text(mensaje, centro.x, centro.y)


def tamañoFuenteTexto(tamaño: float) -> None:
    _sketch().set_font_size(tamaño * _PIXELS_A_POINT)


def calcularAnchoTexto(texto: str) -> float:
    return float(_sketch().text_width(texto))


def cargarImagen(url: str) -> Error:
    problem = _load_image(url)
    message = problem and f'no se puede cargar la imagen "{url}": {problem}'
    _sketch().image_problems[url] = message
    return Error(message)


def dibujarImagen(url: str, esquina: Punto, ancho: float, alto: float) -> None:
    sketch = _sketch()
    if not sketch.has_image(url):
        raise ZLError(
            sketch.image_problems.get(url)
            or f"la imagen \"{url}\" no está cargada: llama antes a 'cargarImagen'"
        )
    sketch.image(url, esquina.x, esquina.y, ancho, alto)


def posicionRaton() -> Punto:
    mouse = current_session().input
    return Punto(float(mouse.x), float(mouse.y))


def esconderRaton() -> None:
    current_session().window.set_mouse_visible(False)


def dimensiones() -> tuple[float, float]:
    width, height = _sketch().size
    return float(width), float(height)


def _load_image(url: str) -> str:
    """What went wrong, if anything."""
    if "://" in url or url.startswith(("//", "data:")):
        return "es una dirección web; guarda el archivo junto al programa"
    path = os.path.join(current_session().assets.root, url)
    if not os.path.isfile(path):
        return "ese archivo no existe"
    try:
        with open(path, "rb") as file:
            _sketch().add_image(url, file.read())
    except OSError:
        return "el archivo no se deja leer"
    except ValueError:
        return "el archivo está dañado o no es una imagen"
    return ""


def _sketch() -> Sketch:
    session = current_session()
    return _sketch_of(session).in_frame(session.frame)


@lru_cache(maxsize=1)
def _sketch_of(session: Session) -> Sketch:
    from killa.stdlib.zl.sketch import Sketch

    if not session.window.is_open:  # Python imported the script, so nothing has run it.
        open_window(session)
    return Sketch(session.surface)


def _channels(color: Color) -> Colour:
    return (
        _byte(color.rojo),
        _byte(color.verde),
        _byte(color.azul),
        _byte(color.transparencia * 255),
    )


def _byte(level: float) -> int:
    return 255 if level >= 255 else int(level + 0.5) if level > 0 else 0
