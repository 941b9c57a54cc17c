"""Finds a game and its engine, and plays it."""
