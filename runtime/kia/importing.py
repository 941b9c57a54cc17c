"""What an `import` statement does when it runs."""

from __future__ import annotations

from killa.runtime.kia.access import fields
from killa.runtime.kia.calls import invoke
from killa.runtime.kia.environment import Environment
from killa.runtime.kia.metamethods import is_host_object
from killa.runtime.kia.stack import fault
from killa.runtime.kia.table import BaseTable
from killa.runtime.kia.values import Value, first

# The imports under way, outermost first.
_loading: list[tuple[Environment, str]] = []


def _module(environment: Environment, name: str) -> Value:
    entry = environment, name
    if entry in _loading and environment.loaded[name] is None:
        names = [each for owner, each in _loading[_loading.index(entry) :] if owner is environment]
        raise fault(f"these modules import each other: {' -> '.join([*names, name])}")
    _loading.append(entry)
    try:
        return first(invoke(environment.standard_globals["require"], name))
    finally:
        _loading.remove(entry)


def imported(environment: Environment, module_name: str, names: tuple[str, ...]) -> Value:
    """The module, or its one member of that name, or a tuple of its members."""
    module = _module(environment, module_name)
    members = tuple(_member(module, module_name, name) for name in names)
    return members if len(members) > 1 else members[0] if members else module


def _member(module: Value, module_name: str, name: str) -> Value:
    known: list[str] = []
    if isinstance(module, BaseTable):
        # An exported null is there, though it reads as any absent key does.
        if (value := module[name]) is not None or name in vars(module):
            return value
        known = list(vars(module))
    elif is_host_object(module):
        try:
            return fields(module)[name]
        except AttributeError:
            known = dir(module)
    from difflib import get_close_matches

    advice = "".join(f"; did you mean '{near}'?" for near in get_close_matches(name, known, 1))
    raise fault(f"module '{module_name}' has no '{name}'{advice}")
