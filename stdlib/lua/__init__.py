"""What a Lua environment has beyond Killa's library."""
