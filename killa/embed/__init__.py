"""What a Python program uses to hold scripts: states, time limits and reloading."""
