"""Visits the nodes of a front end's tree of dataclasses. `base` is the class of all its nodes."""

from collections.abc import Callable, Iterator
from dataclasses import fields, is_dataclass
from typing import TypeVar

Node = TypeVar("Node")

_known_fields: dict[type, tuple[str, ...]] = {}


def child_fields(kind: type) -> tuple[str, ...]:
    """The fields of a class that may hold nodes. Links back into the tree have `repr=False`."""
    if kind not in _known_fields:
        shown = [field.name for field in fields(kind) if field.repr] if is_dataclass(kind) else []
        _known_fields[kind] = tuple(name for name in shown if name != "span")
    return _known_fields[kind]


def children(parent: object, base: type[Node]) -> Iterator[Node]:
    """The nodes directly below `parent`, in the order of its fields."""
    for name in child_fields(type(parent)):
        value = getattr(parent, name)
        for child in value if isinstance(value, list) else (value,):
            if isinstance(child, base):
                yield child


def walk(root: object, base: type[Node]) -> Iterator[tuple[Node, Node]]:
    """Each node below `root` with its parent, parents first."""
    assert isinstance(root, base)
    pending = [root]
    while pending:
        parent = pending.pop()
        for child in children(parent, base):
            yield child, parent
            pending.append(child)


def rewrite(root: object, base: type[Node], replacement: Callable[[Node], Node]) -> None:
    """Replaces each node below `root` in place, parents first, however deep the tree is."""
    pending = [root]
    while pending:
        parent = pending.pop()
        for name in child_fields(type(parent)):
            child = getattr(parent, name)
            if isinstance(child, list):
                child[:] = map(replacement, child)
                pending += child
            elif isinstance(child, base):
                child = replacement(child)
                setattr(parent, name, child)
                pending.append(child)
