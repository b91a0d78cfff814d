#!/usr/bin/env python3
"""Measures the figures of docs/python.md and docs/challenges.md.

Usage: scripts/students.py watch|grade

PETALS names the program.
"""

import json
import os
import random
import resource
import subprocess
import tempfile
import time
from pathlib import Path

from solving import header, main, petals, row, solve

PROGRAM = os.environ.get("PETALS", "target/release/petals")


def watch() -> None:
    """Lines with 100 customers and no pheromone, sent as fast as they are taken. With a display, the window is open."""
    with tempfile.TemporaryDirectory() as folder:
        town = Path(folder, "town.json")
        petals("generate", "capacitated", "--customers", 100, "--out", town)
        routes = solve(town, "savings")["routes"]
        header("Ants in a line", "Lines", "A second", "Most memory so far")
        for ants, lines in [(0, 10_000), (0, 1_000_000), (20, 100_000)]:
            line = (json.dumps({"routes": routes, "ants": [routes] * ants}) + "\n").encode()
            window = [] if "DISPLAY" in os.environ else ["--no-window"]
            command = [PROGRAM, "watch", str(town), *window]
            with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL) as watcher:
                assert watcher.stdin
                time.sleep(2)
                started = time.monotonic()
                for _ in range(lines):
                    watcher.stdin.write(line)
                seconds = time.monotonic() - started
                watcher.stdin.close()
                watcher.terminate()
            megabytes = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss // 1024
            row(ants, lines, f"{lines / seconds:.0f}", f"{megabytes} MB")


def grade() -> None:
    """200 hand-ins for `four-sliders`, which is 10 runs of 2,000 walks on 50 customers."""
    draw = random.Random(1)
    with tempfile.TemporaryDirectory() as folder:
        for student in range(200):
            values = {"alpha": draw.uniform(0.5, 2), "beta": draw.uniform(1, 5), "rho": draw.uniform(0.05, 0.8)}
            preset = {"format": "petals-preset", "version": 1, "name": str(student), "solver": "colony"}
            Path(folder, f"{student}.json").write_text(json.dumps(preset | {"parameters": values}))
        header("Threads", "Seconds", "Above the solver's own", "Same marks")
        first = None
        for threads in [os.cpu_count() or 1, 1]:
            started = time.monotonic()
            graded = petals("grade", "four-sliders", folder, "--threads", threads)
            seconds = time.monotonic() - started
            first = first or graded["results"]
            row(
                threads,
                f"{seconds:.1f}",
                f"{seconds * threads / graded['seconds'] - 1:.1%}",
                graded["results"] == first,
            )


if __name__ == "__main__":
    main({table.__name__: table for table in [watch, grade]}, __doc__)
