"""Lets Killa and Lua scripts run in one state.

Each language needs a library of its own, since positions and words differ. So the first script in
the other language gets a second environment, the partner. Its globals hold only that library, and
pass every other name on to the first environment's.
"""

from __future__ import annotations

from killa.loader.hook import script_language
from killa.runtime.kia.constructors import new_table
from killa.runtime.kia.environment import Environment
from killa.runtime.kia.metatables import set_metatable
from killa.runtime.kia.table import raw_get, raw_set
from killa.stdlib.kia.libraries import new_environment
from killa.stdlib.kia.searching import SHARED_WITH_PYTHON
from killa.transpiler.languages import KILLA, LUA

# They take no positions, and `io` has one current output.
_SHARED_LIBRARIES = ("bit32", "coroutine", "io", "os")


def environment_for(environment: Environment, path: str) -> Environment:
    """Where a script of this name runs. One with no telling suffix is in the caller's language."""
    other = KILLA if environment.is_lua else LUA
    return partner_of(environment) if script_language(path) is other else environment


def partner_of(environment: Environment) -> Environment:
    if environment.partner is None:
        language = "killa" if environment.is_lua else "lua"
        partner = new_environment(libraries=environment.libraries, language=language)
        _join(partner, environment)
    assert environment.partner is not None
    return environment.partner


def _join(partner: Environment, first: Environment) -> None:
    partner.partner, first.partner = first, partner
    partner.allowed_folders, partner.switches = first.allowed_folders, first.switches
    if first in SHARED_WITH_PYTHON:
        SHARED_WITH_PYTHON[partner] = SHARED_WITH_PYTHON[first]
    for name in _SHARED_LIBRARIES:
        partner.globals[name] = partner.loaded[name] = first.loaded[name]
    # What a host has taken out or replaced must not come back through the other language.
    for name, original in first.standard_globals.items():
        if raw_get(first.globals, name) is not original:
            raw_set(partner.globals, name, raw_get(first.globals, name))
            partner.loaded[name] = (
                first.loaded[name] if first.loaded[name] is not original else None
            )
    forwarding = new_table(partner.base, __index=first.globals, __newindex=first.globals)
    set_metatable(partner.globals, forwarding)
