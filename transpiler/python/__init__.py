"""Building Python's AST, and fitting it to what CPython can compile."""
