"""The Ant System of Dorigo, Maniezzo and Colorni (1996), for vehicles. Run it, and move the sliders."""

import time

import numpy as np
from numpy.typing import NDArray

import petals_ants as petals

ANTS = 20
ITERATIONS = 100
DEPOT = 0

town = petals.load("flower")
random = np.random.default_rng(1)


def walk(weights: NDArray[np.float64]) -> list[list[int]]:
    """One ant serves every customer, and goes home whenever nobody fits its vehicle."""
    unserved = list(range(1, town.customers + 1))
    routes: list[list[int]] = [[]]
    here, load = DEPOT, 0.0
    while unserved:
        candidates = [customer for customer in unserved if load + town.demands[customer] <= town.capacity]
        if not candidates:
            routes.append([])
            here, load = DEPOT, 0.0
            continue
        # Exercise: multiply each candidate's weight by a cone factor.
        chances = weights[here, candidates] + 1e-300
        here = int(random.choice(candidates, p=chances / chances.sum()))
        unserved.remove(here)
        routes[-1].append(here)
        load += town.demands[here]
    return routes


def arcs(routes: list[list[int]]) -> list[tuple[int, int]]:
    return [arc for route in routes for arc in zip([DEPOT, *route], [*route, DEPOT], strict=True)]


def length(routes: list[list[int]]) -> float:
    return float(sum(town.distances[arc] for arc in arcs(routes)))


nearness = 1 / np.maximum(town.distances, 1e-9)
pheromone = np.full_like(nearness, 0.01)

with petals.watch(town, alpha=1, beta=3, rho=0.3) as window:
    for _ in range(ITERATIONS):
        sliders = window.sliders
        weights = pheromone ** sliders["alpha"] * nearness ** sliders["beta"]
        ants = [walk(weights) for _ in range(ANTS)]

        pheromone *= 1 - sliders["rho"]
        for ant in ants:
            deposit = 1 / length(ant)
            for start, end in arcs(ant):
                pheromone[start, end] += deposit
                pheromone[end, start] += deposit

        window.show(min(ants, key=length), ants, pheromone)
        if not window.is_open:
            break
        if window.has_window:
            time.sleep(0.3)

print(f"The best routes are {window.best.cost:.2f} long.")
