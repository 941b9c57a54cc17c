"""After a script is imported, endless recursion in the host's own Python is still a
RecursionError, not a crash.
"""

import subprocess
import sys
from pathlib import Path

game = Path(__file__).with_name("game.py")
done = subprocess.run([sys.executable, game], capture_output=True, text=True, timeout=90)
assert (done.returncode, done.stdout) == (0, "caught\n"), f"status {done.returncode}"
