"""The installed package, as a student uses it."""

import json
import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import petals_ants as petals

STARTER = Path(__file__).parent.parent / "starter"


@pytest.fixture(scope="module")
def tiny():
    return petals.load("tiny")


def test_numpy_distances_add_up_to_the_cost_that_petals_reports():
    town = petals.load("city", rounding="round", customers=12)
    solution = petals.solve(town, "colony", iterations=5, beta=3, free_start=False)
    arcs = [arc for route in solution.routes for arc in zip([0, *route], [*route, 0], strict=True)]
    assert town.distances.shape == (13, 13)
    assert solution.feasible
    assert sum(town.distances[arc] for arc in arcs) == solution.cost


def test_a_generated_instance_has_its_windows_and_depends_on_its_seed():
    one, other = (petals.generate("windows", customers=9, seed=seed) for seed in (1, 2))
    assert one.windows.shape == (10, 2)
    assert np.isfinite(one.windows).all()
    assert not np.array_equal(one.positions, other.positions)


def test_routes_of_my_own_are_checked_and_drawn(tiny):
    solution = petals.check(tiny, np.array([[1, 2], [3, 3]]))
    assert not solution.feasible
    assert any("3" in violation for violation in solution.violations)
    assert "not served" in solution._repr_svg_()


def test_a_loop_over_the_iterations_ends_where_solve_does_and_can_be_left(tiny):
    steps = list(petals.iterate(tiny, iterations=4, ants=5))
    assert [step.number for step in steps] == [1, 2, 3, 4]
    assert (len(steps[0].ants), steps[0].pheromone.shape) == (5, (8, 8))
    assert steps[-1].routes == petals.solve(tiny, "colony", iterations=4, ants=5).routes
    assert next(petals.iterate(tiny, iterations=10**9)).number == 1


def test_compare_gives_every_run(tiny):
    found = petals.compare(tiny, ["colony", "as"], runs=3, walks=200)
    assert [len(result["costs"]) for result in found["results"]] == [3, 3]


@pytest.mark.parametrize(
    ("mistake", "cause"),
    [
        (lambda _: petals.load("nowhere.vrp"), "no such file"),
        (lambda tiny: petals.solve(tiny, "colony", alpha=-1), "alpha must be"),
        (lambda tiny: list(petals.iterate(tiny, "bees")), "no solver `bees`"),
        (lambda tiny: petals.watch(tiny, window=False, gamma=2).__exit__(None, None, None), "gamma"),
    ],
)
def test_an_error_has_petals_own_message(tiny, mistake, cause):
    with pytest.raises(petals.PetalsError, match=cause):
        mistake(tiny)


def test_watching_with_no_window_keeps_the_best_and_animates_the_run(tiny):
    singles = [[customer] for customer in range(1, 8)]
    with petals.watch(tiny, window=False) as watcher:
        watcher.show(singles, pheromone=np.ones((8, 8)))
        watcher.show([[1]])
        with pytest.raises(petals.PetalsError, match="8 by 8"):
            watcher.show(singles, pheromone=[[np.nan]])
    assert (watcher.best.routes, watcher.best.feasible) == (singles, True)
    assert watcher.best.run.gif().startswith(b"GIF89a")


def test_the_starter_runs_as_a_script_and_as_a_notebook_to_the_same_routes(tmp_path):
    headless = {name: value for name, value in os.environ.items() if "DISPLAY" not in name}

    def output_of(*words):
        done = subprocess.run([sys.executable, *words], cwd=tmp_path, env=headless, capture_output=True, check=True)
        return done.stdout.decode()

    cost = output_of(STARTER / "ant_system.py").split()[-2]
    notebook = output_of("-m", "nbconvert", "--execute", "--to=notebook", "--stdout", STARTER / "ant_system.ipynb")
    outputs = [output["data"] for cell in json.loads(notebook)["cells"] for output in cell.get("outputs", [])]
    assert [{"image/svg+xml", "text/html"} & set(data) for data in outputs[:3]] == [
        {"image/svg+xml"},
        {"image/svg+xml"},
        {"text/html"},
    ]
    assert f"{float(outputs[3]['text/plain'][0].strip('(').split(',')[0]):.2f}" == cost
