"""Particle systems."""

from __future__ import annotations

from copy import copy
from math import atan2, cos, hypot, inf, sin, sqrt, tau
from random import Random
from typing import Literal

from killa.runtime.kia.table import BaseTable
from killa.runtime.kia.values import Value
from killa.stdlib.game.draw.canvas import Canvas
from killa.stdlib.game.draw.transform import Transform, compose, placement
from killa.stdlib.kia.arguments import bad_argument
from killa.stdlib.love.arguments import Finite, check_colour, from_colour, loose_or_array
from killa.stdlib.love.binding import Context
from killa.stdlib.love.textures import Drawable, Quad, Texture

Range = tuple[float, float]
Spread = Literal["none", "uniform", "normal", "ellipse", "borderellipse", "borderrectangle"]


class _Particle:
    __slots__ = (
        *("x", "y", "vx", "vy", "origin", "age", "life", "push", "radial", "tangential"),
        *("damping", "angle", "spins", "size_from", "size_span"),
    )
    x: float
    y: float
    vx: float
    vy: float
    origin: Range
    age: float
    life: float
    push: Range
    radial: float
    tangential: float
    damping: float
    angle: float
    spins: Range
    # The stretch of the system's sizes that it goes through, as fractions of them.
    size_from: float
    size_span: float


def _range_methods(name: str) -> tuple[Value, Value]:
    """The setter and the getter of a range from which each particle draws a value."""

    def set_range(self: Value, least: Finite, most: Finite | None = None) -> None:
        setattr(self, name, (least, least if most is None else most))

    def get_range(self: Value) -> Range:
        value: Range = getattr(self, name)
        return value

    return set_range, get_range


def _number_methods(name: str) -> tuple[Value, Value]:
    def set_number(self: Value, number: Finite) -> None:
        setattr(self, name, number)

    def get_number(self: Value) -> float:
        value: float = getattr(self, name)
        return value

    return set_number, get_number


class ParticleSystem(Drawable):
    _lifetime: Range = (0, 0)
    _speed: Range = (0, 0)
    _radial: Range = (0, 0)
    _tangential: Range = (0, 0)
    _damping: Range = (0, 0)
    _rotation: Range = (0, 0)
    _spin: Range = (0, 0)
    _direction = _spread = _rate = _size_variation = _spin_variation = 0.0

    set_particle_lifetime, get_particle_lifetime = _range_methods("_lifetime")
    set_speed, get_speed = _range_methods("_speed")
    set_radial_acceleration, get_radial_acceleration = _range_methods("_radial")
    set_tangential_acceleration, get_tangential_acceleration = _range_methods("_tangential")
    set_linear_damping, get_linear_damping = _range_methods("_damping")
    set_rotation, get_rotation = _range_methods("_rotation")
    set_spin, get_spin = _range_methods("_spin")
    set_direction, get_direction = _number_methods("_direction")
    set_spread, get_spread = _number_methods("_spread")
    set_emission_rate, get_emission_rate = _number_methods("_rate")
    set_size_variation, get_size_variation = _number_methods("_size_variation")
    set_spin_variation, get_spin_variation = _number_methods("_spin_variation")

    def __init__(self, context: Context, texture: Texture, size: int) -> None:
        self._version = context.version
        self._random = context.random
        self._texture, self._size = texture, size
        self._particles: list[_Particle] = []
        self._position = self._last_position = (0.0, 0.0)
        self._offset: Range | None = None
        self._push = (0.0, 0.0, 0.0, 0.0)
        self._area: tuple[str, float, float, float, bool] = ("none", 0, 0, 0, False)
        self._sizes: list[tuple[float]] = [(1.0,)]
        self._colours = [(255, 255, 255, 255)]
        self._quads: list[Quad] = []
        self._insert_mode = "top"
        self._follows_motion = False
        self._is_active = True
        # How long the emitter runs, or -1 for ever; what is left of that; and the particles due.
        self._duration = self._left = -1.0
        self._due = 0.0

    def paint(self, canvas: Canvas, place: Transform) -> None:
        colour, texture, quads = canvas.colour, self._texture, self._quads
        offset = self.get_offset()
        for particle in self._particles:
            age = particle.age / particle.life if particle.life > 0 else 0
            [size] = _between(self._sizes, particle.size_from + age * particle.size_span)
            # In steps of three levels, so that particles share their tinted pictures.
            red, green, blue, alpha = (
                round(own * current / 765) * 3
                for own, current in zip(_between(self._colours, age), colour, strict=True)
            )
            canvas.set_colour((red, green, blue, alpha))
            angle = particle.angle + (
                atan2(particle.vy, particle.vx) if self._follows_motion else 0
            )
            at = compose(place, placement(particle.x, particle.y, angle, size, size, *offset))
            if quads:
                quad = quads[min(int(age * len(quads)), len(quads) - 1)]
                canvas.draw(texture.image, *quad.locate(texture, at))
            else:
                canvas.draw(texture.image, at)
        canvas.set_colour(colour)

    def update(self, seconds: Finite) -> None:
        if not seconds:
            return
        self._particles = [each for each in self._particles if _move(each, seconds)]
        if self._is_active:
            self._due += seconds * self._rate
            count = int(self._due) if self._due > 0 else 0
            self._due -= count
            count = min(count, self._size - len(self._particles))
            for index in range(count):
                self._add((index + 1) / count)
            self._left -= seconds
            if self._duration != -1 and self._left < 0:
                self.stop()
        self._last_position = self._position

    def emit(self, count: int) -> None:
        for _ in range(min(count, self._size - len(self._particles)) if self._is_active else 0):
            self._add(1)

    def _add(self, way: float) -> None:
        """`way` is how far the emitter has come from its last position."""
        random, new = self._random, _Particle()
        pick = random.uniform
        (x1, y1), (x2, y2) = self._last_position, self._position
        x, y = new.origin = x1 + (x2 - x1) * way, y1 + (y2 - y1) * way
        kind, width, height, turn, is_outward = self._area
        dx, dy = _scattered(random, kind, width, height)
        dx, dy = dx * cos(turn) - dy * sin(turn), dx * sin(turn) + dy * cos(turn)
        new.x, new.y = x + dx, y + dy
        heading = self._direction + pick(-0.5, 0.5) * self._spread
        heading += atan2(dy, dx) if is_outward else 0
        speed = pick(*self._speed)
        new.vx, new.vy = cos(heading) * speed, sin(heading) * speed
        new.age, new.life = 0, pick(*self._lifetime)
        new.push = pick(*self._push[::2]), pick(*self._push[1::2])
        new.radial, new.tangential = pick(*self._radial), pick(*self._tangential)
        new.damping, new.angle = pick(*self._damping), pick(*self._rotation)
        new.size_from = pick(0, self._size_variation)
        new.size_span = 1 - pick(0, self._size_variation) - new.size_from
        first, last = self._spin
        vary = self._spin_variation / 2
        new.spins = first + last * pick(-vary, vary), last + first * pick(-vary, vary)
        count = len(self._particles)
        places = {"top": count, "bottom": 0, "random": random.randint(0, count)}
        self._particles.insert(places[self._insert_mode], new)

    def start(self) -> None:
        self._is_active = True

    def pause(self) -> None:
        self._is_active = False

    def stop(self) -> None:
        self._is_active, self._left, self._due = False, self._duration, 0

    def reset(self) -> None:
        self._particles, self._left, self._due = [], self._duration, 0

    def is_active(self) -> bool:
        return self._is_active

    def is_paused(self) -> bool:
        return not self._is_active and self._left < self._duration

    def is_stopped(self) -> bool:
        return not self._is_active and self._left >= self._duration

    def is_empty(self) -> bool:
        return not self._particles

    def is_full(self) -> bool:
        return len(self._particles) >= self._size

    def get_count(self) -> int:
        return len(self._particles)

    def clone(self) -> ParticleSystem:
        twin = copy(self)
        twin.handle = None
        twin.reset()
        return twin

    def set_buffer_size(self, size: int) -> None:
        self._size = size
        self.reset()

    def get_buffer_size(self) -> int:
        return self._size

    def set_emitter_lifetime(self, seconds: float) -> None:
        self._duration = self._left = seconds

    def get_emitter_lifetime(self) -> float:
        return self._duration

    def set_position(self, x: Finite, y: Finite) -> None:
        self._position = self._last_position = x, y

    def move_to(self, x: Finite, y: Finite) -> None:
        self._position = x, y

    def get_position(self) -> Range:
        return self._position

    def get_x(self) -> float:
        return self._position[0]

    def get_y(self) -> float:
        return self._position[1]

    def set_offset(self, x: float, y: float) -> None:
        self._offset = x, y

    def get_offset(self) -> Range:
        width, height = self._quads[0].viewport[2:] if self._quads else self._texture.size
        return self._offset or (width / 2, height / 2)

    def set_linear_acceleration(
        self, x: Finite, y: Finite = 0, most_x: Finite | None = None, most_y: Finite | None = None
    ) -> None:
        self._push = x, y, x if most_x is None else most_x, y if most_y is None else most_y

    def get_linear_acceleration(self) -> tuple[float, ...]:
        return self._push

    def set_gravity(self, least: Finite, most: Finite | None = None) -> None:
        self.set_linear_acceleration(0, least, 0, most)

    def set_emission_area(
        self, kind: Spread = "none", width: Finite = 0, height: Finite = 0, angle: Finite = 0,
        is_outward: bool = False,
    ) -> None:  # fmt: skip
        self._area = kind, width, height, angle, is_outward

    def get_emission_area(self) -> tuple[Value, ...]:
        return self._area

    def set_sizes(self, first: Finite, *more: Finite) -> None:
        self._sizes = [(size,) for size in (first, *more)]

    def get_sizes(self) -> tuple[float, ...]:
        return tuple(size for [size] in self._sizes)

    def set_colors(self, *values: Value) -> None:
        """Arrays, or four numbers for each colour."""
        if values and isinstance(values[0], BaseTable):
            groups = [(value,) for value in values]
        elif len(values) == 3 or (values and len(values) % 4 == 0):
            groups = [values[start : start + 4] for start in range(0, len(values), 4)]
        else:
            raise bad_argument(
                2, "setColors", "red, green, blue and alpha expected for each colour"
            )
        full = self._version.full_channel
        self._colours = [check_colour(group, 2, "setColors", full) for group in groups]

    def get_colors(self) -> tuple[list[float], ...]:
        return tuple([*from_colour(each, self._version.full_channel)] for each in self._colours)

    def set_quads(self, *quads: Value) -> None:
        self._quads = [Quad.check(quad, 2, "setQuads") for quad in loose_or_array(quads)]

    def get_quads(self) -> list[Quad]:
        return self._quads

    def set_texture(self, texture: Texture) -> None:
        self._texture = texture

    def get_texture(self) -> Texture:
        return self._texture

    def set_insert_mode(self, mode: Literal["top", "bottom", "random"]) -> None:
        self._insert_mode = mode

    def get_insert_mode(self) -> str:
        return self._insert_mode

    def set_relative_rotation(self, follows_motion: bool) -> None:
        self._follows_motion = follows_motion

    def has_relative_rotation(self) -> bool:
        return self._follows_motion

    # The names of older versions.
    count, set_lifetime, set_particle_life = get_count, set_emitter_lifetime, set_particle_lifetime
    set_area_spread, get_area_spread = set_emission_area, get_emission_area
    set_sprite = set_image = set_texture
    get_image = get_texture


def _move(particle: _Particle, seconds: float) -> bool:
    """False once its life is over."""
    particle.age += seconds
    if particle.age >= particle.life:
        return False
    ax, ay = particle.push
    if particle.radial or particle.tangential:
        dx, dy = particle.x - particle.origin[0], particle.y - particle.origin[1]
        distance = hypot(dx, dy) or inf
        ax += (dx * particle.radial - dy * particle.tangential) / distance
        ay += (dy * particle.radial + dx * particle.tangential) / distance
    drag = 1 + particle.damping * seconds or inf
    particle.vx, particle.vy = (
        (particle.vx + ax * seconds) / drag,
        (particle.vy + ay * seconds) / drag,
    )
    particle.x += particle.vx * seconds
    particle.y += particle.vy * seconds
    first, last = particle.spins
    particle.angle += (first + (last - first) * particle.age / (particle.life or inf)) * seconds
    return True


def _between(stops: Value, way: float) -> Value:
    """The values at a fraction of the way through evenly spaced stops."""
    if len(stops) == 1:
        return stops[0]
    way = min(max(way, 0), 1) * (len(stops) - 1)
    index = min(int(way), len(stops) - 2)
    way -= index
    return [a + (b - a) * way for a, b in zip(stops[index], stops[index + 1], strict=True)]


def _scattered(random: Random, kind: str, width: float, height: float) -> Range:
    """A point of an area that reaches so far from its middle."""
    x, y = random.uniform(-1, 1), random.uniform(-1, 1)
    match kind:
        case "none":
            return 0, 0
        case "normal":
            x, y = random.gauss(0, 1), random.gauss(0, 1)
        case "ellipse":
            x, y = x * sqrt(1 - y * y / 2), y * sqrt(1 - x * x / 2)
        case "borderellipse":
            x, y = cos(x * tau), sin(x * tau)
        case "borderrectangle":
            side = 1 if y > 0 else -1
            x, y = (x, side) if random.uniform(0, width + height) < width else (side, x)
    return x * width, y * height
