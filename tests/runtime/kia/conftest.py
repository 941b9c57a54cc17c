import textwrap

import pytest

from killa import kia
from killa.runtime.kia.constructors import new_table
from killa.runtime.kia.environment import Environment
from killa.runtime.kia.metatables import set_metatable
from killa.runtime.kia.script import Script, declare_names
from killa.runtime.recursion import with_room


@pytest.fixture
def environment():
    """One with just enough of a library to link against."""
    environment = Environment()
    environment.globals["math"] = new_table(0, floor=int)
    environment.globals["tostring"] = str
    environment.seal()
    environment.linker.watch_library("math", environment.globals["math"])
    return environment


@pytest.fixture
def run_python(environment):
    """Runs Python in the shapes that the compiler generates, and gives its namespace."""

    def with_metatable(table, metatable):
        set_metatable(table, metatable)
        return table

    def run(source, filename="game.kia", **names):
        code = compile(textwrap.dedent(source).lstrip("\n"), filename, "exec")
        namespace = {name: getattr(kia, name) for name in kia.__all__}
        script = Script(environment, namespace)
        namespace.update(script=script, G=script.globals, setmetatable=with_metatable, **names)
        declare_names(code)
        with_room(exec, code, namespace)
        return namespace

    return run
