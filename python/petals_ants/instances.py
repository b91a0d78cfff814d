"""Instances, as NumPy arrays. Node 0 is the depot, and the customers count from 1."""

import json
import math
import os
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from .program import Json, ask, options, run, scratch

Array = NDArray[np.float64]

# The size of a map in a notebook.
PICTURE = ["--width=640", "--height=560"]


class Instance:
    """A routing problem. `load` and `generate` make one."""

    def __init__(self, text: str) -> None:
        self.text = text
        """The whole instance, as Petals JSON."""
        self._data: Json = json.loads(text)
        self.name: str = self._data["name"]
        self.customers = len(self._data["sites"]) - 1
        self.capacity: float = self._data["rules"]["capacity"] or math.inf
        self.demands = self._column("delivery", 0.0)
        self.pickups = self._column("pickup", 0.0)
        self.service_times = self._column("service", 0.0)
        self.windows: Array = np.column_stack([self._column("earliest", 0.0), self._column("latest", math.inf)])

    def _column(self, key: str, usual: float) -> Array:
        return np.array([site.get(key, usual) for site in self._data["sites"]], dtype=np.float64)

    @property
    def positions(self) -> Array | None:
        """A row for each node, unless the instance has only distances."""
        sites = self._data["sites"]
        return np.array([site["position"] for site in sites], dtype=np.float64) if "position" in sites[0] else None

    @cached_property
    def distances(self) -> Array:
        """From each node to each other, rounded as Petals rounds them. A closed road is infinitely long."""
        with scratch(instance=self.text) as folder:
            rows = ask("info", folder / "instance", "--distances")["distances"]
        distances = np.array(rows, dtype=np.float64)
        distances[np.isnan(distances)] = math.inf
        return distances

    def __repr__(self) -> str:
        return f"<Instance {self.name!r} with {self.customers} customers>"

    def _repr_svg_(self) -> str:
        return picture(self, routes=None)


def picture(instance: Instance, routes: list[list[int]] | None) -> str:
    """The map, as SVG."""
    with scratch(instance=instance.text, routes=json.dumps({"routes": routes})) as folder:
        solution = options({"solution": folder / "routes" if routes else None})
        run("render", folder / "instance", *solution, *PICTURE, "--out", folder / "map.svg")
        return (folder / "map.svg").read_text(encoding="utf-8")


def load(source: str | os.PathLike[str], **rules: object) -> Instance:
    """Reads a file, a sample or a downloaded benchmark. The keywords are instance options, such as `capacity=50`."""
    with scratch() as folder:
        run("convert", *options(rules), "--out", folder / "instance.json", "--", os.fspath(source))
        return Instance((folder / "instance.json").read_text(encoding="utf-8"))


def generate(kind: str = "capacitated", *, customers: int = 50, seed: int = 1, **more: object) -> Instance:
    """Makes a random instance of the kind `capacitated`, `windows`, `pickups` or `covering`."""
    with scratch() as folder:
        recipe = options({"customers": customers, "seed": seed, **more})
        run("generate", kind, *recipe, "--out", folder / "instance.json")
        return Instance((folder / "instance.json").read_text(encoding="utf-8"))
