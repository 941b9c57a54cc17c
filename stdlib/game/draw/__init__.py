"""Pictures, fonts and shapes, drawn with pygame."""
