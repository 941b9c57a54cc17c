from pathlib import Path

import pytest

import killa

TETRIS = Path(__file__).parents[2] / "examples" / "tetris"

PRELUDE = """
import { Game } from "game"
import { Piece, SHAPES } from "piece"
import { Repeater } from "repeater"
var events = []
var game = new Game(function(name) { table.insert(events, name) })
function give(name, x, y, orientation) {
    game.piece = new Piece(SHAPES[name], x, y, orientation)
}
function fill(y, first, last) {
    for each (var x = first to last) { game.board.rows[y][x] = 0 }
}
"""


def play(moves, *questions):
    source = f"{PRELUDE}{moves}\nreturn [{', '.join(questions)}]"
    return killa.to_python(killa.State(path=[TETRIS]).run(source))


@pytest.mark.parametrize(("rows", "points"), [(1, 100), (2, 300), (3, 500), (4, 800)])
def test_full_rows_score_and_the_rest_comes_down(rows, points):
    moves = f"""
        for each (var y = {20 - rows} to 19) {{ fill(y, 1, 9) }}
        fill({19 - rows}, 5, 5)
        give("I", -2, 16, 1)
        game.hardDrop()
        game.update(1)
    """
    assert play(moves, "game.lines", "game.score", "game.board.rows[19][5]") == [rows, points, 0]


def test_the_tenth_line_raises_the_level():
    moves = 'game.lines = 9 fill(19, 4, 9) give("I", 0, 0) game.hardDrop() game.update(1)'
    assert play(moves, "game.level", "events") == [2, ["clear", "level"]]


@pytest.mark.parametrize(
    ("piece", "direction", "x"),
    [('"T", -1, 5, 1', 1, 0), ('"T", -1, 5, 1', -1, 0), ('"I", 7, 5, 1', 1, 6)],
)
def test_a_turn_kicks_off_the_wall(piece, direction, x):
    moves = f"give({piece}) game.turn({direction})"
    assert play(moves, "game.piece.x", "game.piece.orientation") == [x, 1 + direction]


def test_seven_pieces_are_all_the_shapes():
    moves = """
        var tiles = [game.piece.shape.tile]
        while ($tiles < 7) { table.insert(tiles, game.nextShape().tile) }
    """
    assert sorted(play(moves, "table.unpack(tiles)")) == list(range(7))


def test_moves_delay_settling_but_not_for_ever():
    moves = """
        give("O", 4, 18)
        var shifts = 0
        while (!game.board.rows[19][5] && shifts < 100) {
            game.shift((shifts % 2 == 0)? 1 : -1)
            game.update(0.3)
            shifts += 1
        }
    """
    assert play(moves, "shifts") == [17]


def test_a_pause_stops_everything():
    moves = 'give("T", 3, 0) game.togglePause() game.update(5) game.shift(1) game.hardDrop()'
    assert play(moves, "game.piece.x", "game.piece.y", "$events") == [3, 0, 0]


def test_a_full_well_ends_the_game():
    moves = "for each (var i = 1 to 30) { game.hardDrop() }"
    assert play(moves, "game.state", "events[$events - 1]") == ["over", "over"]


def test_the_latest_held_key_repeats_after_a_delay():
    moves = """
        var trail = ""
        var keys = new Repeater(4, 1, {
            a: function() { trail ..= "a" }, b: function() { trail ..= "b" }
        })
        keys.press("a") keys.update(3)
        keys.press("b") keys.update(5)
        keys.release("b") keys.update(4)
        keys.release("a") keys.update(9)
    """
    assert play(moves, "trail") == ["abbba"]
