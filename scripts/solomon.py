#!/usr/bin/env python3
"""Prints a solver's results on Solomon's instances as a row of a Markdown table.

    scripts/solomon.py macs --time 10            class averages over all 56 instances
    scripts/solomon.py grasp-ils --time 10 --open
    scripts/solomon.py macs --small --time 2     the six small cases of Santos and Leal

Other options go to `petals solve`. PETALS_BENCHMARKS names the benchmark folder, and PETALS the
program (default target/release/petals). Each run's result goes to standard error.
"""

import argparse
import json
import os
import re
import shlex
import subprocess
import sys
from pathlib import Path
from statistics import mean

CLASSES = {"R1": 12, "C1": 9, "RC1": 8, "R2": 11, "C2": 8, "RC2": 8}
# The paper counts the depot among its 25 or 50 nodes.
SMALL = {"R101": 24, "R201": 24, "C101": 24, "RC101": 24, "R111": 24, "R103": 49}


def solve(name, options):
    """The vehicles and distance of one run."""
    program = shlex.split(os.environ.get("PETALS", "target/release/petals"))
    file = Path(os.environ["PETALS_BENCHMARKS"], "solomon", f"{name}.txt")
    command = [*program, "solve", str(file), "--objective", "fleet", "--threads", "1", "--json", *options]
    run = subprocess.run(command, capture_output=True, text=True)
    if run.returncode != 0:
        sys.exit(f"{name}: {run.stderr.strip() or 'no feasible solution'}")
    result = json.loads(run.stdout)
    vehicles, cost = result["vehicles"], result["cost"]
    print(f"{name} {vehicles} {cost:.2f} ({result['iterations']} iterations, {result['seconds']:.2f} s)", file=sys.stderr)
    return vehicles, cost


def small_cases(options):
    for name, customers in SMALL.items():
        vehicles, cost = solve(name, ["--customers", str(customers), *options])
        yield name, f"{vehicles} / {cost:.2f}"


def class_averages(options, only):
    total = 0
    for group, size in CLASSES.items():
        names = [f"{group}{number:02}" for number in range(1, size + 1)]
        results = [solve(name, options) for name in names if re.search(only, name)]
        if results:
            vehicles, costs = zip(*results)
            total += sum(vehicles)
            yield group, f"{mean(vehicles):.2f} / {mean(costs):.2f}"
    yield "Vehicles", str(total)


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter, allow_abbrev=False
    )
    parser.add_argument("solver")
    parser.add_argument("--small", action="store_true", help="run the six small cases")
    parser.add_argument("--only", default="", metavar="REGEX", help="run the full instances whose names match")
    args, options = parser.parse_known_args()
    if "PETALS_BENCHMARKS" not in os.environ:
        parser.error("set PETALS_BENCHMARKS to the benchmark folder")
    options = ["--solver", args.solver, *options]
    cells = dict(small_cases(options) if args.small else class_averages(options, args.only))
    print("| |", " | ".join(cells), "|")
    print("|---" * (len(cells) + 1) + "|")
    print(f"| `{args.solver}` |", " | ".join(cells.values()), "|")


if __name__ == "__main__":
    main()
