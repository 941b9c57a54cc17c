"""The checker of annotations. `checking.check_types` is the way in."""
