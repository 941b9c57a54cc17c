"""Native functions: the decorator, and their operations in Python and in machine code."""
