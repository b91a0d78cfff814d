"""What covering.py and pickups.py share: running the program, reference costs and tables.

PETALS_BENCHMARKS names the benchmark folder, and PETALS the program (default target/release/petals).
"""

import csv
import json
import os
import resource
import shlex
import subprocess
import sys
from pathlib import Path


def petals(*arguments):
    """The JSON that a command prints. Anything but success, infeasibility included, ends the script."""
    program = shlex.split(os.environ.get("PETALS", "target/release/petals"))
    words = [str(argument) for argument in arguments]
    run = subprocess.run([*program, *words, "--json"], capture_output=True, text=True)
    if run.returncode != 0:
        sys.exit(f"{' '.join(words)}: {run.stderr.strip() or 'no feasible solution'}")
    return json.loads(run.stdout)


def processor_time():
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def solve(file, solver, *options):
    """One run's result. Its `processor` seconds, unlike its `seconds`, hold on a busy machine."""
    before = processor_time()
    result = petals("solve", file, "--solver", solver, "--threads", 1, *options)
    return result | {"processor": processor_time() - before}


def benchmark(name):
    return Path(os.environ["PETALS_BENCHMARKS"], name)


def references(folder):
    """The rows of the benchmarks' reference.tsv for one folder."""
    with open(benchmark("reference.tsv"), newline="") as table:
        return [row for row in csv.DictReader(table, delimiter="\t") if row["file"].startswith(f"{folder}/")]


def gap(cost, reference):
    return 100 * (cost / float(reference) - 1)


def row(*cells):
    print("|", " | ".join(str(cell) for cell in cells), "|", flush=True)


def header(*titles):
    row(*titles)
    print("|---" * len(titles) + "|")


def main(tables, usage):
    """Prints the table that the command line names."""
    if len(sys.argv) != 2 or sys.argv[1] not in tables:
        sys.exit(usage)
    tables[sys.argv[1]]()
