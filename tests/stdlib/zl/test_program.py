import sys

import pytest

from killa.runtime.zl.errors import ZLError
from killa.stdlib.zl import basico, canvas, teclado


def each_frame(play, look, **options):
    seen = []
    play(fotograma=lambda: seen.append(look()), **options)
    return seen


def test_time_follows_fps(play):
    def times():
        return basico.delta(), basico.milisegundos(), basico.segundo(), basico.año()

    assert each_frame(play, times, frames=3, fps=2.0) == [
        (0, 0, 0, 2000),
        (0.5, 500, 0, 2000),
        (0.5, 1000, 1, 2000),
    ]
    assert each_frame(play, basico.milisegundos, frames=61)[::20] == [0, 333, 666, 1000]


def test_chance_repeats_when_headless(play):
    first, second = (each_frame(play, lambda: basico.aleatorio(0, 1e9), frames=3) for _ in range(2))
    assert first == second
    assert len(set(first)) == 3


def test_only_canvas_opens_a_window(play):
    assert not play(fotograma=basico.delta).window.is_open
    assert play(lienzo=True).surface.get_size() == (1280, 720)


def test_closing_the_window_ends_the_loop(play):
    assert len(each_frame(play, basico.delta, frames=9, replay="4 quit", lienzo=True)) == 4


def test_keys(play):
    def held():
        keys = teclado.relacionDeTeclas()
        return [name for name in keys.claves() if keys[name]], teclado.teclaPulsada("Izquierda")

    replay = "1 press left\n2 tap a\n2 tap kp7\n3 release left\n4 press space\n4 release space"
    assert each_frame(play, held, frames=6, replay=replay) == [
        ([], False),
        (["IZQUIERDA"], True),
        (["IZQUIERDA", "A", "7"], True),
        ([], False),
        (["ESPACIO"], False),
        ([], False),
    ]
    assert not teclado.teclaPulsada("ninguna")


def test_the_mouse(play):
    seen = each_frame(play, canvas.posicionRaton, frames=2, replay="1 move 30 40", lienzo=True)
    assert [point.leerComponentes() for point in seen] == [(0, 0), (30, 40)]
    assert not play(canvas.esconderRaton, lienzo=True).window.mouse_visible


@pytest.mark.parametrize("setting", [{"fps": 0.0}, {"ancho": 0.0}, {"alto": 1e6}])
def test_a_setting_out_of_range(play, setting):
    with pytest.raises(ZLError, match=f"'{next(iter(setting))}'"):
        play(fotograma=basico.delta, lienzo=True, **setting)


def test_the_libraries_and_a_loop_with_no_canvas_load_no_pygame(run):
    script = (
        "import sys\n"
        "from killa.stdlib.zl import basico, canvas, program, teclado\n"
        "program.run(None, lambda: basico.delta() and sys.exit(str('pygame' in sys.modules)))"
    )
    assert run(sys.executable, "-c", script).stderr.strip() == b"False"
