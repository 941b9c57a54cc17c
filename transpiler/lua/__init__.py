"""Lua 5.2: a second syntax for the tree, the lowering and the runtime of Killa."""
