"""Finding the program, and running one of its commands."""

import json
import os
import subprocess
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import cache
from importlib import metadata
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

Json = dict[str, Any]

# Exit code 1 is a result too: nothing feasible was found.
RESULT_CODES = (0, 1)


class PetalsError(Exception):
    """Petals refused something. The message is its own."""


@cache
def program() -> str:
    """The one in the wheel, unless the environment variable PETALS names another."""
    if "PETALS" in os.environ:
        return os.environ["PETALS"]
    try:
        files = metadata.files("petals-ants") or []
    except metadata.PackageNotFoundError:
        files = []
    for file in files:
        if file.name in ("petals", "petals.exe"):
            return str(file.locate())
    raise PetalsError("the program is missing: install the wheel, or name a build in the environment variable PETALS")


def word(value: object) -> str:
    """A value as the command line spells it."""
    return str(value).lower() if isinstance(value, bool) else str(value)


def options(values: Mapping[str, object]) -> list[str]:
    """`max_length=90` becomes `--max-length=90`, and a list repeats its option. None and False are left out."""
    words = []
    for name, value in values.items():
        flag = "--" + name.replace("_", "-")
        if value is True:
            words.append(flag)
        elif value is not None and value is not False:
            words += [f"{flag}={item}" for item in (value if isinstance(value, list) else [value])]
    return words


def assignments(parameters: Mapping[str, object]) -> list[str]:
    return [f"--set={key}={word(value)}" for key, value in parameters.items()]


def refusal(complaint: str, code: int) -> PetalsError:
    # Notes may come before the error, and the parser's advice on --help after it.
    message = complaint.split("error: ", 1)[-1].split("\n\nUsage:")[0].split("\n\nFor more information")[0]
    return PetalsError(message.strip() or f"Petals ended with the code {code}")


def run(*words: object) -> str:
    """What a command prints."""
    command = [program(), *map(str, words)]
    done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, encoding="utf-8", check=False)
    if done.returncode not in RESULT_CODES:
        raise refusal(done.stderr, done.returncode)
    return done.stdout


def ask(*words: object) -> Json:
    answer: Json = json.loads(run(*words, "--json"))
    return answer


@contextmanager
def scratch(**files: str) -> Iterator[Path]:
    """A folder that lasts for a `with` block. Each keyword becomes a file of that name in it."""
    with TemporaryDirectory(prefix="petals-") as folder:
        for name, text in files.items():
            Path(folder, name).write_text(text, encoding="utf-8")
        yield Path(folder)
