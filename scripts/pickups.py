#!/usr/bin/env python3
"""Prints the tables of docs/solvers/ils-vnd.md and branch-and-price.md. See solving.py for the environment.

    scripts/pickups.py dethloff         ils-vnd under each acceptance rule
    scripts/pickups.py salhi-nagy       ils-vnd beside the thesis's means
    scripts/pickups.py proofs           branch-and-price on class 2C
    scripts/pickups.py accelerations    the thesis's accelerations, one at a time
    scripts/pickups.py additions        our additions, each left out in turn
"""

from statistics import mean

from solving import benchmark, gap, header, main, references, row, solve

UNLIMITED = ("--vehicles", "unlimited")
# Pereira (2010), table 4.6: mean gap and seconds.
DETHLOFF = {"better": (0.24, 1.2), "annealing": (0.30, 1.1), "guided": (0.24, 1.2)}
# Table 4.4, first method: mean cost and seconds.
SALHI_NAGY = {
    1: (467.37, 2.0), 2: (689.42, 4.3), 3: (723.47, 10.7), 4: (859.04, 33.9), 5: (1042.60, 69.9),
    11: (847.54, 28.2), 12: (666.87, 9.6),
}
# Table 5.8: root bound, nodes and seconds.
CLASS_2C = {
    "20_50_1": (12720, 1, 0.05), "20_50_2": (9982.25, 25, 0.26), "20_50_3": (8352.67, 11, 0.39),
    "20_66_1": (14526, 7, 0.05), "20_66_2": (10802.33, 9, 0.14), "20_66_3": (7947.43, 237, 4.36),
    "20_80_1": (12674.5, 9, 0.07), "20_80_2": (9904.25, 95, 0.73), "20_80_3": (8086.5, 163, 3.77),
    "40_50_1": (26904.5, 39, 0.52), "40_50_2": (21496.83, 1373, 40.34), "40_50_3": (15272.09, 15605, 3121.46),
    "40_66_1": (25981, 1, 0.21), "40_66_2": (20989.43, 4119, 119.18), "40_66_3": (15065.01, 5013, 1153.97),
    "40_80_1": (26122, 1, 0.22), "40_80_2": (20397.45, 445, 18.50), "40_80_3": (15240.99, 115, 36.85),
}
ACCELERATIONS = ("eliminate", "prune", "relax")
TIME_LIMIT = 5


def dethloff():
    header("`accept`", "Mean gap", "Thesis", "Seconds", "Thesis")
    for rule, (their_gap, their_seconds) in DETHLOFF.items():
        options = (*UNLIMITED, "--set", f"accept={rule}")
        runs = [
            (solve(benchmark(line["file"]), "ils-vnd", *options, "--seed", seed), line["cost"])
            for line in references("dethloff")
            for seed in (1, 2, 3)
        ]
        ours, seconds = mean(gap(run["cost"], best) for run, best in runs), mean(run["processor"] for run, _ in runs)
        row(f"`{rule}`", f"{ours:.2f}%", f"{their_gap:.2f}%", f"{seconds:.2f}", their_seconds)


def salhi_nagy():
    header("Instance", "Mean cost", "Thesis", "Difference", "Seconds", "Thesis")
    for number, (their_cost, their_seconds) in SALHI_NAGY.items():
        files = [benchmark(f"salhi-nagy/CMT{number}{kind}.vrpspd") for kind in "XY"]
        runs = [solve(file, "ils-vnd", *UNLIMITED, "--seed", seed) for file in files for seed in (1, 2, 3)]
        cost, seconds = (mean(run[key] for run in runs) for key in ("cost", "processor"))
        difference = f"{gap(cost, their_cost):+.2f}%"
        row(f"CMT{number}", f"{cost:.2f}", f"{their_cost:.2f}", difference, f"{seconds:.2f}", their_seconds)


def exact(file, settings, *options):
    assignments = [word for key, value in settings.items() for word in ("--set", f"{key}={value}")]
    return solve(benchmark(file), "branch-and-price", *UNLIMITED, *assignments, *options)


def proofs():
    optima = {line["file"]: float(line["cost"]) for line in references("class-2c")}
    header("Instance", "Optimum", "Root bound", "Nodes", "Thesis", "Seconds", "Thesis")
    for name, (root, nodes, seconds) in CLASS_2C.items():
        file = f"class-2c/2C_{name}.vrpspd"
        run = exact(file, {})
        assert run["optimal"] and run["cost"] == optima[file] and abs(run["root_bound"] - root) < 0.006, run
        row(name, f"{run['cost']:.0f}", f"{run['root_bound']:.2f}", run["nodes"], nodes, f"{run['seconds']:.2f}", seconds)


def timings(label, runs):
    row(label, *(f"{run['seconds']:.2f}" if run["optimal"] else f"over {TIME_LIMIT}" for run in runs))


def accelerations():
    numbers = (1, 2, 3, 4, 5)
    header("Accelerations", *(f"CMT{number}X" for number in numbers))
    for on in ((), *((key,) for key in ACCELERATIONS), ACCELERATIONS):
        settings = {key: key in on for key in ACCELERATIONS} | {"walks": False, "columns": 1, "rounds": 20}
        options = ("--customers", 18, "--time", TIME_LIMIT)
        runs = [exact(f"salhi-nagy/CMT{number}X.vrpspd", settings, *options) for number in numbers]
        timings(", ".join(f"`{key}`" for key in on) or "none", runs)


def additions():
    names = ("20_66_3", "40_50_2", "40_66_3", "40_80_3")
    header("Setting", *names)
    for settings in ({}, {"cuts": "false"}, {"columns": 1}, {"walks": "false"}, {"edges": "false"}):
        runs = [exact(f"class-2c/2C_{name}.vrpspd", settings, "--time", TIME_LIMIT) for name in names]
        timings("".join(f"`{key}={value}`" for key, value in settings.items()) or "defaults", runs)


if __name__ == "__main__":
    tables = (dethloff, salhi_nagy, proofs, accelerations, additions)
    main({table.__name__.replace("_", "-"): table for table in tables}, __doc__)
