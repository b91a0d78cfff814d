"""Petals' own solvers, and its checker."""

import json
import subprocess
from collections.abc import Iterator, Sequence

import numpy as np

from .instances import Instance
from .program import RESULT_CODES, Json, ask, assignments, options, program, refusal, scratch
from .results import AnyRoutes, Iteration, Run, Solution, plain

RUN_OPTIONS = ("seed", "iterations", "walks", "time", "threads", "preset")


def run_options(settings: dict[str, object]) -> list[str]:
    """Whatever is not a run option is one of the solver's parameters."""
    parameters = {key: value for key, value in settings.items() if key not in RUN_OPTIONS}
    return options({key: settings.get(key) for key in RUN_OPTIONS}) + assignments(parameters)


def solve(instance: Instance, solver: str | None = None, **settings: object) -> Solution:
    """Runs a solver, `hybrid` unless another is named.

    The keywords are `seed`, `iterations`, `walks`, `time`, `threads`, `preset`, and parameters such as `alpha=1.5`.
    """
    with scratch(instance=instance.text) as folder:
        words = [*options({"solver": solver, "save": folder / "saved"}), *run_options(settings)]
        answer = ask("solve", folder / "instance", *words)
        return Solution.of(instance, answer, Run((folder / "saved").read_text(encoding="utf-8")))


def iterate(instance: Instance, solver: str = "colony", **settings: object) -> Iterator[Iteration]:
    """Yields each iteration of a run, with the keywords of `solve`. Leaving the loop ends the run."""
    with scratch(instance=instance.text) as folder:
        command = [
            program(),
            "solve",
            str(folder / "instance"),
            f"--solver={solver}",
            "--stream",
            *run_options(settings),
        ]
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, encoding="utf-8") as process:
            assert process.stdout and process.stderr
            try:
                for line in map(json.loads, process.stdout):
                    pheromone = np.array(line["pheromone"]) if "pheromone" in line else None
                    yield Iteration(line["iteration"], line["cost"], line["routes"], line.get("ants", []), pheromone)
                complaint = process.stderr.read()
                if process.wait() not in RESULT_CODES:
                    raise refusal(complaint, process.returncode)
            finally:
                process.kill()


def check(instance: Instance, routes: AnyRoutes) -> Solution:
    """Prices routes of your own, and says what is wrong with them."""
    given = {"routes": plain(routes)}
    with scratch(instance=instance.text, routes=json.dumps(given)) as folder:
        return Solution.of(instance, ask("check", folder / "instance", folder / "routes") | given)


def compare(
    instances: Instance | Sequence[Instance], solvers: Sequence[str], *, runs: int = 20, **settings: object
) -> Json:
    """Runs each solver many times, with the keywords of `solve`. Returns what `petals compare --json` prints."""
    listed = [instances] if isinstance(instances, Instance) else instances
    files = {f"instance_{number}": instance.text for number, instance in enumerate(listed, start=1)}
    with scratch(**files) as folder:
        words = [*options({"solvers": list(solvers), "runs": runs}), *run_options(settings)]
        return ask("compare", *(folder / name for name in files), *words)
