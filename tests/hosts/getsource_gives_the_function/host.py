"""inspect.getsource of a script's function gives that function or raises OSError, not some other
line.
"""

import inspect

import killa

killa.install()
import combat

try:
    text = inspect.getsource(combat.damage)
except OSError:
    pass
else:
    assert "function damage" in text and "power - armour" in text, repr(text)
