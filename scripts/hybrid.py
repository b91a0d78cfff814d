#!/usr/bin/env python3
"""Makes the figures of docs/solvers/hybrid.md, but for the comparison in peers.py.

PETALS_BENCHMARKS names the benchmark folder and PETALS the program. Every run has one thread, except in `threads`.
"""

import argparse
import csv
import json
import os
import shlex
import subprocess
from collections.abc import Iterable
from pathlib import Path
from statistics import mean

from solving import Json

PETALS = shlex.split(os.environ.get("PETALS", "target/release/petals"))

# A file, its options and its best known cost.
Benchmark = tuple[Path, list[str], float]


def references(pattern: str, option: str = "") -> list[Benchmark]:
    """The file, options and best known cost of each benchmark that matches."""
    folder = Path(os.environ["PETALS_BENCHMARKS"])
    with open(folder / "reference.tsv", newline="") as table:
        rows = [row for row in csv.DictReader(table, delimiter="\t") if Path(row["file"]).match(pattern)]
    return [
        (folder / row["file"], row["options"].split(), float(row["cost"])) for row in rows if option in row["options"]
    ]


class Runner:
    def __init__(self, keep: Path | None) -> None:
        self.keep = keep

    def solve(self, file: Path, *words: object, threads: int = 1) -> Json:
        """The program's JSON, with its peak memory in `megabytes`."""
        options = [*map(str, words), "--threads", str(threads)]
        kept = self.keep and self.keep / ("_".join([file.stem, *options]).replace("--", "") + ".json")
        if kept and kept.exists():
            return dict(json.loads(kept.read_text()))
        process = subprocess.Popen(
            [*PETALS, "solve", file, "--solver", "hybrid", "--json", *options], stdout=subprocess.PIPE
        )
        assert process.stdout
        result: Json = json.loads(process.stdout.read())
        result["megabytes"] = os.wait4(process.pid, 0)[2].ru_maxrss / 1024
        if not result["feasible"]:
            raise SystemExit(f"{file.name} {' '.join(options)}: no feasible solution")
        if kept:
            kept.write_text(json.dumps(result))
        return result

    def gaps(
        self, title: str, benchmarks: list[Benchmark], *options: object, threads: int = 1, seeds: Iterable[int] = (1,)
    ) -> None:
        gaps = [
            (file.stem, 100 * (self.solve(file, *own, *options, "--seed", seed, threads=threads)["cost"] / known - 1))
            for file, own, known in benchmarks
            for seed in seeds
        ]
        # Published costs are rounded.
        reached = sum(gap < 0.002 for _, gap in gaps)
        name, worst = max(gaps, key=lambda entry: entry[1])
        average = mean(gap for _, gap in gaps)
        print(
            f"{title}: mean gap {average:.3f}%, {reached} of {len(gaps)} at the best known, worst {name} {worst:.2f}%"
        )

    def vehicles(self, title: str, *options: object) -> None:
        results = [self.solve(file, *own, *options, "--time", 10) for file, own, _ in references("solomon/*", "fleet")]
        vehicles, distance = (sum(result[key] for result in results) for key in ["vehicles", "cost"])
        print(f"{title}: {vehicles} vehicles, distance {distance:.0f}")


def solomon_distance(runner: Runner) -> None:
    runner.gaps("Solomon by distance, 10 s", references("solomon/*", "distance"), "--time", 10)


def solomon_fleet(runner: Runner) -> None:
    runner.vehicles("Solomon by fleet, 10 s")


def solomon_open(runner: Runner) -> None:
    runner.vehicles("Solomon by fleet, open routes, 10 s", "--open")


def dethloff(runner: Runner) -> None:
    runner.gaps("Dethloff, 1 s", references("dethloff/*"), "--time", 1)


def salhi_nagy(runner: Runner) -> None:
    runner.gaps("Salhi–Nagy, 10 s", references("salhi-nagy/*"), "--time", 10)


def covering(runner: Runner) -> None:
    runner.gaps("Covering A1, 1 s", references("covering/A1-*"), "--time", 1)


def tsplib(runner: Runner) -> None:
    def nodes(file: Path) -> int:
        return int("".join(filter(str.isdigit, file.stem)))

    small = [benchmark for benchmark in references("tsplib/*") if nodes(benchmark[0]) < 100]
    runner.gaps("TSPLIB under 100 nodes, 1 s", small, "--time", 1)


def large(runner: Runner) -> None:
    [(file, _, known)] = references("xxl/Flanders2.vrp")
    for limit in [["--time", "0.2"], ["--time", "2"], ["--time", "60"], []]:
        result = runner.solve(file, *limit)
        print(
            f"Flanders2 {' '.join(limit) or 'by its own rule'}: gap {100 * (result['cost'] / known - 1):.2f}% "
            f"after {result['seconds']:.2f} s, {result['megabytes']:.0f} MB"
        )
    for customers in [3000, 30000]:
        set_up, result = (runner.solve(file, "--customers", customers, "--iterations", count) for count in [1, 301])
        each = (result["seconds"] - set_up["seconds"]) / 300
        print(f"Its first {customers} customers: {1000 * each:.1f} ms an iteration, {result['megabytes']:.0f} MB")


def pheromone(runner: Runner) -> None:
    for switch in ["true", "false"]:
        options = ["--time", 1, "--set", f"pheromone={switch}"]
        runner.gaps(f"X, 1 s, pheromone={switch}", references("x/*"), *options, seeds=(1, 2, 3))


def threads(runner: Runner) -> None:
    for count, seconds in [(1, 1), (1, 1.8), (2, 1)]:
        title = f"X, {seconds} s, --threads {count}"
        runner.gaps(title, references("x/*"), "--time", seconds, threads=count, seeds=range(1, 6))


def tight_fleet(runner: Runner) -> None:
    [(file, own, known)] = references("x/X-n101-k25.vrp")
    benchmark = (file, [*own, "--vehicles", "25"], known)
    runner.gaps("X-n101-k25 with 25 vehicles, 1 s", [benchmark], "--time", 1, seeds=range(1, 11))


def main() -> None:
    functions = [
        solomon_distance,
        solomon_fleet,
        solomon_open,
        dethloff,
        salhi_nagy,
        covering,
        tsplib,
        tight_fleet,
        large,
        pheromone,
        threads,
    ]
    parts = {part.__name__.replace("_", "-"): part for part in functions}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"{', '.join(parts)}; by default all")
    parser.add_argument("--keep", type=Path, help="keep the results in this folder, and resume from those in it")
    args = parser.parse_args()
    if unknown := set(args.parts) - set(parts):
        parser.error(f"there is no part {', '.join(sorted(unknown))}")
    if args.keep:
        args.keep.mkdir(parents=True, exist_ok=True)
    for name in args.parts or parts:
        parts[name](Runner(args.keep))


if __name__ == "__main__":
    main()
