"""Prints requirements for pip: the lowest version of each dependency that pyproject.toml admits."""

import tomllib
from pathlib import Path

project = tomllib.loads((Path(__file__).parent.parent / "pyproject.toml").read_text())["project"]
extras = [group for name, group in project["optional-dependencies"].items() if name != "dev"]
for group in (project["dependencies"], *extras):
    for requirement in group:
        name, _, rest = requirement.partition(">=")
        if not rest:
            raise SystemExit(f"{requirement} names no lowest version")
        print(f"{name}=={rest}")
