"""Maps: grids of sprite names, drawn in chunks that are kept at the size they are shown."""

from __future__ import annotations

from math import ceil, floor

from killa.runtime.microscript.natives import native
from killa.runtime.microscript.values import Object, Value
from killa.stdlib.game.backend import pygame
from killa.stdlib.game.draw.blending import blank, paste
from killa.stdlib.game.draw.caching import pictures
from killa.stdlib.game.draw.images import Image
from killa.stdlib.game.draw.painter import Painter
from killa.stdlib.game.draw.transform import Transform, bounds, compose, invert
from killa.stdlib.microscript.game.arguments import number, whole
from killa.stdlib.microscript.game.catalogue import Catalogue
from killa.stdlib.microscript.game.sprites import image_of

Place = tuple[int, int]  # A column and a row, counted from the top left.

_CHUNK_SIDE = 96  # In the sprites' pixels.
_LARGEST_BLOCK = 1024
_LARGEST_KEPT_AREA = 1 << 20
_LARGEST_JOINED_AREA = 1 << 22


class _Chunk:
    def __init__(self) -> None:
        self.cells: dict[Place, Value] = {}
        self.changed()

    def changed(self) -> None:
        self.version = object()
        self._names: set[str] | None = None

    def sprite_names(self) -> set[str]:
        if self._names is None:
            items = self.cells.values()
            self._names = {item.partition(":")[0] for item in items if isinstance(item, str)}
        return self._names


class Grid:
    """Only chunks with something in them exist, so an empty map of any size costs nothing."""

    def __init__(
        self, width: int, height: int, block_width: int, block_height: int, sprites: Catalogue
    ) -> None:
        self.width, self.height = max(width, 0), max(height, 0)
        self.block_width = min(max(block_width, 1), _LARGEST_BLOCK)
        self.block_height = min(max(block_height, 1), _LARGEST_BLOCK)
        self._sprites = sprites
        # How many cells a chunk spans.
        self._columns = min(max(_CHUNK_SIDE // self.block_width, 1), 16)
        self._rows = min(max(_CHUNK_SIDE // self.block_height, 1), 16)
        self._chunks: dict[Place, _Chunk] = {}
        # The same cells by `x + y * width`, which is quicker to read.
        self._items: dict[float, Value] = {}

    def get(self, x: Value, y: Value) -> Value:
        """As in microStudio, a position with a fraction is not the cell that it lies in."""
        if type(x) is not int or type(y) is not int:
            x, y = number(x), number(y)
        is_inside = 0 <= x < self.width and 0 <= y < self.height
        return self._items.get(x + y * self.width, 0) if is_inside else 0

    def set(self, x: Value, y: Value, item: Value) -> None:
        x, y = number(x), number(y)
        item = item.replace("-", "/") if isinstance(item, str) else item
        if not (0 <= x < self.width and 0 <= y < self.height) or self.get(x, y) == (item or 0):
            return
        index = x + y * self.width
        self._items[index] = item or 0
        if index % 1 or index >= self.width * self.height:
            return
        column, row = int(index % self.width), self.height - 1 - int(index // self.width)
        place = (column // self._columns, row // self._rows)
        chunk = self._chunks.get(place) or self._chunks.setdefault(place, _Chunk())
        if item:
            chunk.cells[column, row] = item
        else:
            del chunk.cells[column, row]
        chunk.changed()

    def clear(self) -> None:
        self._chunks.clear()
        self._items.clear()

    def copy(self) -> Grid:
        grid = Grid(self.width, self.height, self.block_width, self.block_height, self._sprites)
        grid._items.update(self._items)
        for place, chunk in self._chunks.items():
            grid._chunks[place] = _Chunk()
            grid._chunks[place].cells.update(chunk.cells)
        return grid

    def become(self, other: Grid) -> None:
        """Takes the size of another grid, and a copy of its cells."""
        vars(self).update(vars(other.copy()))

    def draw(self, painter: Painter, place: Transform) -> None:
        """`place` takes cells, from the top left, to pixels."""
        visible = self._visible(place, painter.surface.get_rect())
        names = {name for at in visible for name in self._chunks[at].sprite_names()}
        images = {name: image for name in names if (image := image_of(name, self._sprites))}
        if not place[1] and not place[2]:
            for at in visible:
                self._draw_upright(painter, place, at, images)
        elif visible:
            self._draw_turned(painter, place, visible, images)

    def _visible(self, place: Transform, view: pygame.Rect) -> list[Place]:
        inverse = invert(compose(place, (self._columns, 0, 0, self._rows, 0, 0)))
        if inverse is None:
            return []
        left, top, right, bottom = map(floor, bounds(inverse, *view.inflate(2, 2)))
        xs, ys = range(left, right + 1), range(top, bottom + 1)
        if (right + 1 - left) * (bottom + 1 - top) > len(self._chunks):
            return [(x, y) for x, y in self._chunks if x in xs and y in ys]
        return [(x, y) for y in ys for x in xs if (x, y) in self._chunks]

    def _cells(self, at: Place) -> pygame.Rect:
        area = pygame.Rect(at[0] * self._columns, at[1] * self._rows, self._columns, self._rows)
        return area.clip(0, 0, self.width, self.height)

    def _key(self, at: Place, images: dict[str, Image]) -> object:
        chunk = self._chunks[at]
        return chunk.version, *[images[n].version for n in chunk.sprite_names() if n in images]

    def _draw_upright(
        self, painter: Painter, place: Transform, at: Place, images: dict[str, Image]
    ) -> None:
        a, _, _, d, e, f = place
        cells = self._cells(at)
        left, right = (_edge(e, a, column, self.width) for column in (cells.left, cells.right))
        top, bottom = (_edge(f, d, row, self.height) for row in (cells.top, cells.bottom))
        size = abs(right - left), abs(bottom - top)
        if not size[0] or not size[1]:
            return
        if size[0] * size[1] > _LARGEST_KEPT_AREA or painter.smooth_images:
            image = self._joined([at], images)
            across, down = (right - left) / image.width, (bottom - top) / image.height
            painter.picture((across, 0, 0, down, left, top), image)
            return
        key = (self._key(at, images), size, a < 0, d < 0)
        picture = pictures.get(key)
        if picture is None:
            picture = pygame.transform.scale(self._composed([at], images), size)
            if a < 0 or d < 0:
                picture = pygame.transform.flip(picture, a < 0, d < 0)
            pictures.keep(key, picture)
        painter.put(picture, min(left, right), min(top, bottom))

    def _draw_turned(
        self, painter: Painter, place: Transform, visible: list[Place], images: dict[str, Image]
    ) -> None:
        """In one piece if that is not too large, since turned pieces do not meet exactly."""
        cells = self._extent(visible)
        area = cells.width * self.block_width * cells.height * self.block_height
        for group in [visible] if area <= _LARGEST_JOINED_AREA else [[at] for at in visible]:
            x, y = self._extent(group).topleft
            corner = (1 / self.block_width, 0, 0, 1 / self.block_height, x, y)
            painter.picture(compose(place, corner), self._joined(group, images))

    def _extent(self, group: list[Place]) -> pygame.Rect:
        return self._cells(group[0]).unionall([self._cells(at) for at in group])

    def _joined(self, group: list[Place], images: dict[str, Image]) -> Image:
        key = tuple(self._key(at, images) for at in group)
        image = Image(pictures.get(key) or pictures.keep(key, self._composed(group, images)))
        image.version = key
        return image

    def _composed(self, group: list[Place], images: dict[str, Image]) -> pygame.Surface:
        width, height = self.block_width, self.block_height
        cells = self._extent(group)
        surface = blank(cells.width * width, cells.height * height)
        for at in group:
            for (column, row), item in self._chunks[at].cells.items():
                if not isinstance(item, str):
                    continue
                name, _, block = item.partition(":")
                if name in images:
                    across, _, down = block.partition(",")
                    x, y = (whole(across) * width, whole(down) * height) if block else (0, 0)
                    if 0 <= x < images[name].width and 0 <= y < images[name].height:
                        left, top = (column - cells.x) * width, (row - cells.y) * height
                        paste(surface, images[name].surface, left, top, (x, y, width, height))
        return surface


def _edge(origin: float, step: float, index: int, last: int) -> int:
    """The pixel where a column or row starts. Inner edges keep their distance from the first as
    the map scrolls, so that chunks keep their size. The last is where a neighbour would start."""
    if index == last:
        return ceil(origin + step * index - 0.5)
    return ceil(origin - 0.5) + round(step * index)


class Map(Object):
    __slots__ = ("_grid",)

    def __init__(self, name: str, grid: Grid) -> None:
        super().__init__(name=name)
        self._hold(grid)
        vars(self).update(
            ready=1,
            get=native(grid.get),
            set=native(grid.set),
            clear=native(grid.clear),
            clone=native(lambda: Map(name, grid.copy())),
            copyFrom=native(self._copy_from),
        )

    def _hold(self, grid: Grid) -> None:
        self._grid = grid
        vars(self).update(
            width=grid.width,
            height=grid.height,
            block_width=grid.block_width,
            block_height=grid.block_height,
        )

    def _copy_from(self, other: Value) -> Map:
        if isinstance(other, Map):
            self._grid.become(other._grid)
            self._hold(self._grid)
        return self


def read_grid(document: object, sprites: Catalogue) -> Grid:
    """From a map file's parsed JSON. Raises ValueError, with the reason, for anything else."""
    if not isinstance(document, dict):
        raise ValueError("a map must be a JSON object")
    sizes = ("width", "height", "block_width", "block_height")
    for field in sizes:
        if not isinstance(document.get(field), int | float | str) or whole(document[field]) < 0:
            raise ValueError(f"a map needs a number '{field}'")
    for field in ("sprites", "data"):
        if not isinstance(document.get(field), list):
            raise ValueError(f"a map needs a list '{field}'")
    width, height, block_width, block_height = (whole(document[field]) for field in sizes)
    grid = Grid(width, height, block_width, block_height, sprites)
    items = document["sprites"]
    for cell, written in enumerate(document["data"][: width * height]):
        # Other tools write 1.0 or "1".
        index = whole(written) if isinstance(written, int | float | str) else 0
        if 0 < index < len(items) and isinstance(items[index], str):
            grid.set(cell % width, cell // width, items[index])
    return grid
