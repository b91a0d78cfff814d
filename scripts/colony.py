#!/usr/bin/env python3
"""Makes the tables of docs/solvers/colony.md, and some of aco.md and classic.md.

Usage: scripts/colony.py parts|unseen|cone|fading|tours|speed|classroom|changes

PETALS_BENCHMARKS names the benchmark folder, and PETALS the program.
"""

import csv
import json
import random
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from statistics import mean, median

from solving import Json, benchmark, gap, header, main, petals, references, row, solve

SEEDS = range(1, 11)
# With the default 40 ants, this is 20,000 walks.
ITERATIONS = 500
# The built-in rule in another order, so that it is really evaluated as a formula.
TYPED = "weight=cone * eta^beta * tau^alpha"

REPORTED = ["orlib/vrpnc1.txt", "orlib/vrpnc2.txt", "orlib/vrpnc3.txt", "orlib/vrpnc4.txt"]
UNSEEN = [
    "orlib/vrpnc5.txt",
    "orlib/vrpnc6.txt",
    "orlib/vrpnc11.txt",
    "orlib/vrpnc12.txt",
    "augerat/A-n80-k10.vrp",
    "augerat/B-n78-k10.vrp",
    "augerat/P-n101-k4.vrp",
    "x/X-n101-k25.vrp",
]
TOURS = ["tsplib/eil51.tsp", "tsplib/berlin52.tsp", "tsplib/att48.tsp"]

# The wedge that did best on generated instances, among those that about halved the turns there.
STRONG_WEDGE = "theta=20,strength=2,outer_empty=6,outer_half=4,inner_half=2,inner_full=2"


@dataclass
class Gaps:
    """Per cent above the best known, as means over the seeds."""

    best: float
    first_mean: float
    last_mean: float


def best_known(name: str) -> str:
    rows = references(name.split("/")[0])
    return next(reference["cost"] for reference in rows if reference["file"] == name)


def measure(name: str, solver: str, *options: object) -> Gaps:
    known = best_known(name)
    runs = []
    with tempfile.TemporaryDirectory() as folder:
        curve = Path(folder, "curve.csv")
        for seed in SEEDS:
            result = solve(benchmark(name), solver, "--seed", seed, "--curve", curve, *options)
            with open(curve, newline="") as table:
                means = [float(iteration["mean"]) for iteration in csv.DictReader(table)]
            runs.append(Gaps(gap(result["cost"], known), gap(means[0], known), gap(means[-1], known)))
    return Gaps(
        best=mean(run.best for run in runs),
        first_mean=mean(run.first_mean for run in runs),
        last_mean=mean(run.last_mean for run in runs),
    )


def stems(names: list[str]) -> list[str]:
    return [Path(name).stem for name in names]


def falling(gaps: Gaps) -> str:
    return f"{gaps.first_mean:.0f} → {gaps.last_mean:.0f}%"


def defaults(names: list[str]) -> None:
    header("", *stems(names))
    results = [measure(name, "colony", "--iterations", ITERATIONS) for name in names]
    row("Defaults", *(f"{gaps.best:.1f}%" for gaps in results))
    row("The colony's mean, first → last", *map(falling, results))


def changed(names: list[str], assignment: str) -> None:
    results = [measure(name, "colony", "--iterations", ITERATIONS, "--set", assignment) for name in names]
    row(f"`{assignment}`", *(f"{gaps.best:.1f}%" for gaps in results))


def parts() -> None:
    defaults(REPORTED)
    for assignment in [TYPED, "alpha=0", "beta=0", "theta=0", "home=1", "polish=route", "polish=full"]:
        changed(REPORTED, assignment)


def unseen() -> None:
    defaults(UNSEEN)
    changed(UNSEEN, "theta=0")


def compared(names: list[str], entries: dict[str, str], *options: object) -> Json:
    named = [word for name, entry in entries.items() for word in ("--entry", f"{name}={entry}")]
    return petals("compare", *map(benchmark, names), *named, *options)


def shape_cell(result: Json) -> str:
    cost, turns, crossings, width = (mean(result[key]) for key in ("costs", "turns", "crossings", "widths"))
    return f"{cost:.0f} / {turns:.1f} / {crossings:.0f} / {width:.0f}°"


def shape_rows(found: Json) -> None:
    for label in dict.fromkeys(result["label"] for result in found["results"]):
        own = [result for result in found["results"] if result["label"] == label]
        row(label, *map(shape_cell, own))


def cone() -> None:
    header("", *stems(REPORTED))
    colonies = {"no cone": "colony,theta=0", "default": "colony", "strong": "colony,preset=strong-cone"}
    shape_rows(compared(REPORTED, colonies, "--runs", 20, "--iterations", 100))
    papers = {"aco": "aco", "aco-fa": "aco-fa", "strong": "aco-fa,preset=strong-cone"}
    shape_rows(compared(REPORTED, papers, "--runs", 20))


def fading() -> None:
    names = REPORTED + UNSEEN
    entries = {"wedge": f"colony,{STRONG_WEDGE}", "fading": "colony,preset=strong-cone"}
    results = compared(names, entries, "--runs", 10, "--iterations", 100)["results"]
    header("", "Wedge", "Fading", "Shorter by", "Turns")
    for wedge, fades in zip(results[::2], results[1::2], strict=True):
        shorter = f"{-gap(fades['mean'], wedge['mean']):.1f}%"
        turns = f"{mean(wedge['turns']):.1f} → {mean(fades['turns']):.1f}"
        row(wedge["instance"], f"{wedge['mean']:.0f}", f"{fades['mean']:.0f}", shorter, turns)


def three_orders(name: str, seed: int) -> list[str]:
    """Each lies anywhere among the customers, and has the demand of one of them."""
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder, "instance.json")
        petals("convert", benchmark(name), "--out", copy)
        customers = json.loads(copy.read_text())["sites"][1:]
    xs, ys = zip(*(customer["position"] for customer in customers), strict=True)
    draw = random.Random(seed)
    places = [(draw.uniform(min(xs), max(xs)), draw.uniform(min(ys), max(ys))) for _ in range(3)]
    return [f"add={x:.0f},{y:.0f},{draw.choice(customers)['delivery']}" for x, y in places]


def closed_road(name: str, seed: int) -> list[str]:
    """One that the colony's best routes take at iteration 100."""
    routes = solve(benchmark(name), "colony", "--seed", seed, "--iterations", 100)["routes"]
    arcs = [arc for route in routes for arc in zip([0, *route], [*route, 0], strict=True)]
    start, end = random.Random(seed).choice(arcs)
    return [f"close={start},{end}"]


def recovery(name: str, edits: Callable[[str, int], list[str]]) -> str:
    def cost(seed: int, when: int, iterations: int) -> float:
        options = [word for edit in edits(name, seed) for word in ("--at", f"{when}:{edit}")]
        return float(solve(benchmark(name), "colony", "--seed", seed, "--iterations", iterations, *options)["cost"])

    carried_on = mean(cost(seed, when=100, iterations=125) for seed in SEEDS)
    afresh = mean(cost(seed, when=0, iterations=75) for seed in SEEDS)
    return f"{carried_on:.1f} / {afresh:.1f}"


def changes() -> None:
    header("", *stems(REPORTED))
    row("Three customers added", *(recovery(name, three_orders) for name in REPORTED))
    row("A road closed", *(recovery(name, closed_road) for name in REPORTED))


def tours() -> None:
    header("", *stems(TOURS))
    for solver in ["as", "acs", "mmas"]:
        results = [measure(name, solver, "--iterations", 1000) for name in TOURS]
        row(f"`{solver}`", *(f"{gaps.best:.2f}%" for gaps in results))


def classroom() -> None:
    header("", *stems(REPORTED))
    for solver in ["aco", "aco-fa"]:
        results = [measure(name, solver, "--preset", "classroom", "--iterations", 100) for name in REPORTED]
        row(f"`{solver}`", *map(falling, results))


def speed() -> None:
    """Processor seconds for 20,000 walks. The three take turns, so that a machine's drift hits them alike."""
    contestants = {
        "`aco-fa`": ["aco-fa", "--set", "ants=40"],
        "`colony`": ["colony"],
        "`colony`, typed rule": ["colony", "--set", TYPED],
    }
    seconds: dict[str, list[float]] = {title: [] for title in contestants}
    for seed in SEEDS:
        for title, (solver, *options) in contestants.items():
            result = solve(benchmark("orlib/vrpnc4.txt"), solver, "--iterations", ITERATIONS, "--seed", seed, *options)
            seconds[title].append(result["processor"])
    header("", "Seconds", "Against `aco-fa`")
    for title, times in seconds.items():
        row(title, f"{median(times):.2f}", f"{median(times) / median(seconds['`aco-fa`']):.2f}")


if __name__ == "__main__":
    main({table.__name__: table for table in [parts, unseen, cone, fading, tours, classroom, changes, speed]}, __doc__)
