#!/usr/bin/env python3
"""Prints assets/catalogue.tsv, from reference.tsv and sources.tsv in the benchmark folder."""

import csv
import json
import os
import re
import subprocess
from pathlib import Path

FOLDER = Path(os.environ["PETALS_BENCHMARKS"])
PETALS = os.environ.get("PETALS", "target/release/petals").split()
OFFERED = {"orlib", "cmt", "solomon", "homberger", "x", "xxl"}
FROM_INFO = ["customers", "fingerprint", "rounding", "objective", "vehicles", "capacity", "max_length", "max_stops"]


def table(name):
    with open(FOLDER / name, newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def natural_order(row):
    return [int(part) if part.isdigit() else part for part in re.split(r"(\d+)", row["file"])]


def cell(value):
    return "" if value is None else str(value).removesuffix(".0")


sources = {row["file"]: row for row in table("sources.tsv")}
print("set", "name", *FROM_INFO, "cost", "routes", "repository", "location", "sha256", "bytes", sep="\t")
for row in sorted(table("reference.tsv"), key=natural_order):
    file = Path(row["file"])
    info = json.loads(subprocess.check_output([*PETALS, "info", FOLDER / file, "--json", *row["options"].split()]))
    # A file with several published costs gives its source on the first row only.
    source = sources.pop(row["file"], None) if file.parts[0] in OFFERED else None
    origin = [None] * 4
    if source:
        origin = [source["repository"], f"{source['commit']}/{source['path']}", source["sha256"], source["bytes"]]
    facts = [file.parts[0], file.stem, *(info[key] for key in FROM_INFO), row["cost"], row["vehicles"], *origin]
    print(*map(cell, facts), sep="\t")
