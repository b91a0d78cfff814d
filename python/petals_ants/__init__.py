"""Petals from Python: a thin layer over its command line, which the wheel holds."""

from .instances import Instance, generate, load
from .program import PetalsError
from .results import Iteration, Run, Solution
from .solving import check, compare, iterate, solve
from .watching import Watcher, watch

__all__ = [
    "Instance",
    "Iteration",
    "PetalsError",
    "Run",
    "Solution",
    "Watcher",
    "check",
    "compare",
    "generate",
    "iterate",
    "load",
    "solve",
    "watch",
]
