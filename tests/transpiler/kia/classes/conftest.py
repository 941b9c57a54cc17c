import pytest

import killa
from killa.runtime.kia.boundary import call_from_host, to_host
from killa.runtime.kia.script import Script
from killa.stdlib.kia.libraries import new_environment


@pytest.fixture
def result():
    """What a script returns, which must be the same once it is transpiled."""

    def result(source):
        direct = killa.State().run(source)
        script = Script(new_environment(), {"__name__": "script"})
        call_from_host(exec, compile(killa.transpile(source), "s.py", "exec"), script.namespace)
        assert to_host(script.result) == direct
        return direct

    return result


@pytest.fixture
def failure():
    """The message of the error that ends a script, at compile time or later."""

    def failure(source, **options):
        with pytest.raises((killa.KillaError, killa.KillaSyntaxError)) as raised:
            killa.State(**options).run(source, "s.kia")
        return str(raised.value)

    return failure
