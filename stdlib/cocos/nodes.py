"""The node tree. The origin is bottom-left, y grows up, and degrees turn clockwise."""

from __future__ import annotations

from bisect import insort
from math import radians

from killa.stdlib.game.draw.canvas import Canvas
from killa.stdlib.game.draw.transform import (
    IDENTITY,
    Point,
    Transform,
    apply,
    compose,
    invert,
    placement,
)
from killa.stdlib.game.errors import GameError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator


def upside_down(height: float) -> Transform:
    """Converts either way between the engine's coordinates and a picture's."""
    return (1, 0, 0, -1, 0, height)


class Node:
    def __init__(self, size: Point = (0, 0), anchor: Point = (0, 0)) -> None:
        self.size = size
        self.anchor = anchor
        self.x = self.y = self.rotation = 0.0
        self.scale_x = self.scale_y = 1.0
        self.z = 0
        self.tag = -1
        self.is_visible = True
        self.is_running = False
        self.parent: Node | None = None
        self.children: list[Node] = []
        # Each takes a frame's seconds, and tells whether it goes on.
        self.actions: list[Callable[[float], bool]] = []
        # What scripts hold, so that `getChildByTag` gives the very object that was added.
        self.script_object: object = None

    def add_child(self, child: Node, z: int | None = None, tag: int | None = None) -> None:
        if child.parent is not None:
            raise GameError("the node already has a parent")
        if child in self.lineage():
            raise GameError("a node cannot be added to itself or to its own descendant")
        child.parent = self
        child.z = child.z if z is None else z
        child.tag = child.tag if tag is None else tag
        insort(self.children, child, key=lambda node: node.z)
        if self.is_running:
            child.set_running(True)

    def remove_child(self, child: Node | None, cleanup: bool) -> None:
        if child is None or child.parent is not self:
            return
        self.children.remove(child)
        child.parent = None
        child.set_running(False)
        if cleanup:
            child.clean_up()

    def remove_children(self, cleanup: bool) -> None:
        for child in list(self.children):
            self.remove_child(child, cleanup)

    def remove_from_parent(self, cleanup: bool) -> None:
        if self.parent is not None:
            self.parent.remove_child(self, cleanup)

    def reorder_child(self, child: Node, z: int) -> None:
        if child.parent is not self:
            raise GameError("the node to reorder is not a child of this one")
        self.children.remove(child)
        child.z = z
        insort(self.children, child, key=lambda node: node.z)

    def child_by_tag(self, tag: int) -> Node | None:
        tagged = (child for child in self.children if child.tag == tag and child.script_object)
        return next(tagged, None)

    def lineage(self) -> Iterator[Node]:
        """This node, its parent, and so on to the root."""
        node: Node | None = self
        while node is not None:
            yield node
            node = node.parent

    def set_running(self, flag: bool) -> None:
        self.is_running = flag
        for child in self.children:
            child.set_running(flag)

    def clean_up(self) -> None:
        self.actions.clear()
        for child in self.children:
            child.clean_up()

    @property
    def pivot(self) -> Point:
        return self.anchor[0] * self.size[0], self.anchor[1] * self.size[1]

    def to_parent(self) -> Transform:
        angle = -radians(self.rotation)
        return placement(self.x, self.y, angle, self.scale_x, self.scale_y, *self.pivot)

    def contains(self, x: float, y: float) -> bool:
        """Whether the node covers a point of the window."""
        to_window = IDENTITY
        for node in self.lineage():
            to_window = compose(node.to_parent(), to_window)
        from_window = invert(to_window)
        if from_window is None:
            return False
        x, y = apply(from_window, x, y)
        return 0 <= x <= self.size[0] and 0 <= y <= self.size[1]

    def visit(self, canvas: Canvas, outer: Transform) -> None:
        """Draws the subtree. `outer` takes the parent's coordinates to the canvas's pixels."""
        if not self.is_visible:
            return
        transform = compose(outer, self.to_parent())
        for child in self.children:
            if child.z < 0:
                child.visit(canvas, transform)
        self.draw(canvas, transform)
        for child in self.children:
            if child.z >= 0:
                child.visit(canvas, transform)

    def draw(self, canvas: Canvas, transform: Transform) -> None:
        """A plain node only holds others."""


class WindowNode(Node):
    """A scene or a layer: it pivots on its anchor, but its position is its corner's."""

    def __init__(self, size: Point) -> None:
        super().__init__(size, anchor=(0.5, 0.5))

    def to_parent(self) -> Transform:
        return compose((1, 0, 0, 1, *self.pivot), super().to_parent())
