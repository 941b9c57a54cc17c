"""An integer read from a NumPy array indexes a script's array, joins a string and suits `math`.
Needs NumPy.
"""

import numpy

import killa

killa.install()
import terrain

tiles = numpy.array([2, 0, 1])
found = terrain.name_at(tiles, 0)
assert found == "rock", found
assert terrain.label(tiles, 0) == "tile 2"
assert terrain.half(tiles, 0) == 3
