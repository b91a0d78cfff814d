#!/usr/bin/env python3
"""Makes the table of docs/scale.md: how each solver's time grows with the instance.

Usage: scripts/scale.py [--kind capacitated|windows|pickups] [SOLVER ...]

PETALS names the program. The script generates its own instances.
"""

import argparse
import tempfile
from pathlib import Path
from statistics import median

from solving import header, petals, row, solve

SMALL = 9_000
LARGE = 10 * SMALL
# A run on the small instance is short, so its time is the median of this many.
REPEATS = 3
TIME_LIMIT = 2


def generate(kind: str, customers: int, folder: str) -> Path:
    file = Path(folder, f"{kind}-{customers}.vrp")
    petals("generate", kind, "--customers", customers, "--out", file)
    return file


def first_iteration(file: Path, solver: str) -> float:
    """Processor seconds, with the reading and the set-up."""
    seconds: float = solve(file, solver, "--iterations", 1)["processor"]
    return seconds


def measure(solver: str, small: Path, large: Path) -> None:
    on_small = median(first_iteration(small, solver) for _ in range(REPEATS))
    on_large = first_iteration(large, solver)
    limited = solve(large, solver, "--time", TIME_LIMIT)
    growth = [f"{on_small:.2f} s", f"{on_large:.2f} s", f"{on_large / on_small:.1f}"]
    row(f"`{solver}`", *growth, f"{limited['seconds']:.2f} s", f"{limited['vehicles']:,}", f"{limited['cost']:,.0f}")


def main() -> None:
    parser = argparse.ArgumentParser(description="How each solver's time grows with the instance.")
    parser.add_argument("--kind", choices=["capacitated", "windows", "pickups"], default="capacitated")
    parser.add_argument("solvers", nargs="*", help="all, if none is named")
    arguments = parser.parse_args()
    limits = {solver["name"]: solver["max_customers"] for solver in petals("solvers")["solvers"]}

    with tempfile.TemporaryDirectory() as folder:
        small = generate(arguments.kind, SMALL, folder)
        large = generate(arguments.kind, LARGE, folder)
        header("Solver", f"{SMALL:,}", f"{LARGE:,}", "Ratio", f"`--time {TIME_LIMIT}` takes", "Vehicles", "Distance")
        for solver in arguments.solvers or limits:
            limit = limits.get(solver)
            if limit is not None and limit < LARGE:
                row(f"`{solver}`", f"Refuses above {limit:,}", *[""] * 5)
            else:
                measure(solver, small, large)


if __name__ == "__main__":
    main()
