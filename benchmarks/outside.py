"""Time a checkout of the Are We Fast Yet suite: its Lua on Killa, Lua and lupa, against its Python.

Each figure is the best CPU time of the program's own loop, which checks its result.
"""

import argparse
import shutil
import statistics
import sys
import tempfile
from pathlib import Path

from measuring import Report, output_of

# The size of each program's work. Some can check their results only at certain sizes.
SIZES = {
    "Bounce": 30,
    "CD": 10,
    "DeltaBlue": 1500,
    "Json": 3,
    "List": 40,
    "Permute": 20,
    "Queens": 30,
    "Richards": 2,
    "Sieve": 100,
    "Storage": 20,
    "Towers": 12,
}
# These take seconds at their smallest sizes, so they run only when named.
LONG_SIZES = {"Havlak": 1, "Mandelbrot": 500, "NBody": 250_000}

# The highest geometric mean, and the highest single ratio.
TARGETS = {"core": (2.0, 3.5), "pure": (4.5, 8.0)}

LUA_DRIVER = """
local program = require("{module}")
local start = os.clock()
assert(program:inner_benchmark_loop({size}), "wrong result")
print(os.clock() - start)
"""
PYTHON_DRIVER = """
import time
from {module} import {name}
program = {name}()
start = time.process_time()
assert program.inner_benchmark_loop({size}), "wrong result"
print(time.process_time() - start)
"""
LUPA = "import lupa.lua52; lupa.lua52.LuaRuntime().execute(open('driver.lua').read())"

KILLA = (sys.executable, "-m", "killa", "run", "driver.lua")
ENGINES = {
    "core": KILLA,
    "pure": KILLA,
    "lua5.2": ("lua5.2", "driver.lua"),
    "lupa": (sys.executable, "-c", LUPA),
}


def ratios_of(suite: Path, name: str, size: int, engines: list[str], runs: int) -> list[float]:
    fields = {"module": name.lower(), "name": name, "size": size}
    (suite / "Lua/driver.lua").write_text(LUA_DRIVER.format(**fields))
    (suite / "Python/driver.py").write_text(PYTHON_DRIVER.format(**fields))
    rounds = []
    for _ in range(runs):
        printed = [output_of(sys.executable, "driver.py", folder=suite / "Python")]
        for engine in engines:
            pure = str(int(engine == "pure"))
            printed.append(output_of(*ENGINES[engine], folder=suite / "Lua", KILLA_PURE=pure))
        rounds.append(map(float, printed))
    python, *others = map(min, zip(*rounds, strict=True))
    return [seconds / python for seconds in others]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="the checkout")
    parser.add_argument("programs", nargs="*", help=f"default: all but {', '.join(LONG_SIZES)}")
    parser.add_argument("--engines", nargs="+", choices=ENGINES, default=list(ENGINES))
    parser.add_argument("--runs", type=int, default=5)
    args = parser.parse_args()
    sizes = SIZES | LONG_SIZES
    if unknown := set(args.programs) - sizes.keys():
        parser.error(f"there is no program {min(unknown)}; choose from {', '.join(sizes)}")
    if not all((args.folder / "benchmarks" / name).is_dir() for name in ("Lua", "Python")):
        parser.error(f"{args.folder} has no benchmarks/Lua and benchmarks/Python")
    engines = [engine for engine in args.engines if shutil.which(ENGINES[engine][0])]
    print(f"{'':12}", *(f"{engine:>7}" for engine in engines))
    rows = []
    with tempfile.TemporaryDirectory() as copy:
        for language in ("Lua", "Python"):
            shutil.copytree(args.folder / "benchmarks" / language, Path(copy, language))
        for name in args.programs or SIZES:
            rows.append(ratios_of(Path(copy), name, sizes[name], engines, args.runs))
            print(f"{name:12}", *(f"{ratio:6.2f}x" for ratio in rows[-1]), flush=True)
    columns = dict(zip(engines, zip(*rows, strict=True), strict=True))
    means = {engine: statistics.geometric_mean(column) for engine, column in columns.items()}
    print(f"{'mean':12}", *(f"{mean:6.2f}x" for mean in means.values()))
    report = Report()
    for engine in (engine for engine in TARGETS if engine in engines):
        report.at_most(f"{engine}: geometric mean", means[engine], TARGETS[engine][0])
        report.at_most(f"{engine}: worst", max(columns[engine]), TARGETS[engine][1])
    return report.status


if __name__ == "__main__":
    sys.exit(main())
