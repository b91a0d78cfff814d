"""What solving and watching give. In a notebook, each of these draws itself."""

import base64
import operator
import os
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from .instances import Array, Instance, picture
from .program import Json, run, scratch

Routes = list[list[int]]
AnyRoutes = Iterable[Iterable[int]]


def plain(routes: AnyRoutes) -> Routes:
    """Lists of Python's own integers, which JSON takes, from tuples and NumPy's too."""
    return [[operator.index(stop) for stop in route] for route in routes]


@dataclass(frozen=True)
class Run:
    """A whole search, as a saved run."""

    text: str = field(repr=False)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes a `.petals` file, which the window opens."""
        Path(path).write_text(self.text, encoding="utf-8")

    def gif(self) -> bytes:
        with scratch(saved=self.text) as folder:
            run("render", folder / "saved", "--out", folder / "run.gif")
            return (folder / "run.gif").read_bytes()

    def _repr_html_(self) -> str:
        animation = base64.b64encode(self.gif()).decode()
        return f'<img alt="The best routes and the pheromone, as they develop" src="data:image/gif;base64,{animation}">'


@dataclass(frozen=True)
class Solution:
    """Routes, with the checker's verdict. Each route lists its customers, without the depot."""

    instance: Instance
    routes: Routes = field(repr=False)
    cost: float | None
    """The total distance; None if there are no routes."""
    feasible: bool
    violations: list[str]
    notes: list[str] = field(repr=False)
    run: Run | None = field(default=None, repr=False)
    """The search that found it."""

    @classmethod
    def of(cls, instance: Instance, answer: Json, run: Run | None = None) -> "Solution":
        return cls(
            instance, answer["routes"], answer["cost"], answer["feasible"], answer["violations"], answer["notes"], run
        )

    def _repr_svg_(self) -> str:
        return picture(self.instance, self.routes)


@dataclass(frozen=True)
class Iteration:
    """Where a run stands after one iteration."""

    number: int
    cost: float | None
    routes: Routes = field(repr=False)
    """The best so far."""
    ants: list[Routes] = field(repr=False)
    pheromone: Array | None = field(repr=False)
