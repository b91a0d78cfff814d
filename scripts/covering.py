#!/usr/bin/env python3
"""Prints the tables of docs/solvers/cf.md. See solving.py for the environment.

    scripts/covering.py optima    the files of Hà et al., with and without their length limit
    scripts/covering.py paper     the paper's 30 configurations, generated afresh

It fails if a run is infeasible, or if cf-vns is worse than cf on the same seed.
"""

import math
import tempfile
from pathlib import Path
from statistics import mean

from solving import benchmark, gap, header, main, petals, references, row, solve

SEEDS = (1, 2, 3)
SIZES = ((50, 50), (50, 100), (100, 100), (100, 200), (200, 200))


def both(file, *options):
    """The results of cf and of cf-vns, for each seed."""
    pairs = [[solve(file, solver, "--seed", seed, *options) for solver in ("cf", "cf-vns")] for seed in SEEDS]
    assert all(vns["cost"] <= cf["cost"] for cf, vns in pairs), file
    return pairs


def gain(pairs):
    return f"{-mean(gap(vns['cost'], cf['cost']) for cf, vns in pairs):.1f}%"


def optima():
    known = {(benchmark(line["file"]), line["options"]): line for line in references("covering")}
    groups = {}
    for options, limit in (("--max-length unlimited", "none"), ("", "the file's")):
        for file in sorted(benchmark("covering").glob("*.ctp")):
            line = known.get((file, options), {"status": "none", "cost": None})
            groups.setdefault((limit, line["status"]), []).append((line["cost"], both(file, *options.split())))
    header("Length limit", "Reference", "Files", "Gap, `cf`", "Gap, `cf-vns`", "Worst, `cf-vns`", "VNS gain")
    for (limit, status), files in groups.items():
        runs = [(cost, pair) for cost, pairs in files for pair in pairs]
        cells = ["", "", ""]
        if status != "none":
            cf, vns = ([gap(pair[solver]["cost"], cost) for cost, pair in runs] for solver in (0, 1))
            cells = [f"{value:.1f}%" for value in (mean(cf), mean(vns), max(vns))]
        row(limit, status, len(files), *cells, gain(pair for _, pair in runs))


def paper():
    header("Stops, length", "Required", "VNS gain", "Longest run")
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "instance.json")
        for stops, length in ((4, 200), ("unlimited", "unlimited")):
            for label, share in (("depot only", 0), ("a quarter", 1 / 4), ("half", 1 / 2)):
                pairs = []
                for nodes, targets in SIZES:
                    # The paper's V and T both count the depot.
                    required = math.floor(share * nodes)
                    sizes = ("--customers", nodes - 1, "--targets", targets, "--required", required)
                    petals("generate", "covering", *sizes, "--max-stops", stops, "--max-length", length, "--out", file)
                    pairs += both(file, "--vehicles", math.ceil(nodes / 4) if stops == 4 else "unlimited")
                row(f"{stops}, {length}", label, gain(pairs), f"{max(vns['processor'] for _, vns in pairs):.2f} s")


if __name__ == "__main__":
    main({"optima": optima, "paper": paper}, __doc__)
