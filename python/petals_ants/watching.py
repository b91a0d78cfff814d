"""Showing a colony of your own in Petals' window, and following its sliders."""

import json
import os
import subprocess
import sys
import threading
from collections.abc import Iterable
from contextlib import ExitStack, suppress
from types import TracebackType

import numpy as np
from numpy.typing import ArrayLike

from .instances import Instance
from .program import RESULT_CODES, Json, PetalsError, ask, assignments, options, program, refusal, scratch
from .results import AnyRoutes, Run, Solution, plain

SLIDERS = {"alpha": 1.0, "beta": 2.0, "rho": 0.1, "q0": 0.0, "theta": 30.0}


def has_display() -> bool:
    """A notebook may be far from its reader, so it counts as having none."""
    has_screen = sys.platform != "linux" or bool(os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY"))
    return has_screen and "ipykernel" not in sys.modules


class Watcher:
    """Petals, as it watches your colony. `watch` makes one."""

    def __init__(self, instance: Instance, window: bool, beside: str | None, sliders: dict[str, float]) -> None:
        self.instance = instance
        self.has_window = window
        self.sliders = sliders
        """Their values now. It changes whenever a slider moves."""
        self._best: Solution | None = None
        self._resources = ExitStack()
        self._folder = self._resources.enter_context(scratch(instance=instance.text))
        self._complaints = self._resources.enter_context(open(self._folder / "complaints", "w+", encoding="utf-8"))
        choices = options(
            {"save": self._folder / "saved", "no_window": not window, "compare": beside if window else None}
        )
        command = [program(), "watch", str(self._folder / "instance"), *choices, *assignments(sliders)]
        pipe = subprocess.PIPE
        self._process = subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=self._complaints, encoding="utf-8")
        self._listener = threading.Thread(target=self._listen, daemon=True)
        self._listener.start()

    def _listen(self) -> None:
        assert self._process.stdout
        with self._process.stdout as replies:
            for line in replies:
                if line.startswith('{"set"'):
                    self.sliders.update(json.loads(line)["set"])

    @property
    def is_open(self) -> bool:
        """False once the window has been closed."""
        return self._process.poll() is None

    def show(self, routes: AnyRoutes, ants: Iterable[AnyRoutes] = (), pheromone: ArrayLike | None = None) -> None:
        """Sends one iteration: its best routes and, if you like, all its ants and the pheromone of each arc."""
        line: Json = {"routes": plain(routes), "ants": [plain(ant) for ant in ants]}
        if pheromone is not None:
            trails = np.asarray(pheromone, dtype=np.float64)
            nodes = self.instance.customers + 1
            if trails.shape != (nodes, nodes) or not np.all(np.isfinite(trails) & (trails >= 0)):
                raise PetalsError(f"the pheromone must be {nodes} by {nodes} finite numbers, none of them negative")
            line["pheromone"] = trails.tolist()
        assert self._process.stdin
        # The window may have been closed, which `is_open` tells.
        with suppress(OSError):
            print(json.dumps(line), file=self._process.stdin, flush=True)

    @property
    def best(self) -> Solution:
        """The best of all that was shown, with the whole search as its `run`."""
        if self._best is None:
            raise PetalsError("there is no result until the `with` block has ended")
        return self._best

    def __enter__(self) -> "Watcher":
        return self

    def __exit__(
        self, kind: type[BaseException] | None, error: BaseException | None, trace: TracebackType | None
    ) -> None:
        """Waits until the window is closed. After an error it doesn't wait, and leaves the run on screen."""
        assert self._process.stdin
        with suppress(OSError):
            self._process.stdin.close()
        if error is not None and self.has_window:
            return
        with self._resources:
            self._process.wait()
            self._listener.join()
            if error is None:
                self._best = self._result()

    def _result(self) -> Solution:
        self._complaints.seek(0)
        complaints = self._complaints.read()
        if self._process.returncode not in RESULT_CODES:
            raise refusal(complaints, self._process.returncode)
        saved = self._folder / "saved"
        answer = ask("check", saved) | {"notes": complaints.splitlines()}
        return Solution.of(self.instance, answer, Run(saved.read_text(encoding="utf-8")))


def watch(instance: Instance, *, window: bool | None = None, beside: str | None = None, **sliders: float) -> Watcher:
    """Opens Petals on `instance`, for a `with` block. Where there is no display, or no `window`, it only records.

    `beside` names a solver to compare with. The other keywords say where the sliders start, such as `beta=3`.
    """
    return Watcher(instance, has_display() if window is None else window, beside, SLIDERS | sliders)
