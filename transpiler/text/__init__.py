"""From Python's AST to the text that people read."""
