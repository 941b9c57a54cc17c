"""From Killa's text to its tree."""
