#!/usr/bin/env python3
"""Prints the licences of Petals and of every library and font that a build for one target has in it.

Usage: scripts/licences.py TARGET [FEATURE ...]
"""

import json
import re
import struct
import subprocess
import sys
from collections import defaultdict
from pathlib import Path
from typing import Any

Package = dict[str, Any]

NOTICE = re.compile(r"licen[cs]e|copying|copyright|notice", re.IGNORECASE)
# Folders of a library whose files are not built into it.
UNUSED = {"benches", "examples", "test_data", "testdata", "tests"}
# In a font, the platform whose names are in UTF-16.
WINDOWS = 3
RULE = "=" * 100
INTRODUCTION = """Petals contains Rust's standard library (MIT OR Apache-2.0), and these libraries. Notices follow.
A library that comes with no notice of its own is under the standard text of its licence.
"""


def cargo(*arguments: str) -> str:
    return subprocess.run(["cargo", *arguments, "--locked"], stdout=subprocess.PIPE, text=True, check=True).stdout


def libraries(target: str, features: list[str]) -> list[Package]:
    """Those that are linked in: no build tools, macros or tests."""
    options = ["--features", ",".join(features)]
    tree = cargo("tree", "--target", target, "--edges", "normal,no-proc-macro", "--prefix", "none", *options)
    linked = {tuple(line.split()[:2]) for line in tree.splitlines()}
    packages = json.loads(cargo("metadata", "--format-version", "1", "--filter-platform", target, *options))["packages"]
    return [
        package for package in packages if package["source"] and (package["name"], f"v{package['version']}") in linked
    ]


def font_licence(file: Path) -> str:
    """The licence in a TrueType font's table of names, where it has the number 13."""
    font = file.read_bytes()
    [table] = struct.unpack_from(">I", font, font.index(b"name", 12) + 8)
    _, count, strings = struct.unpack_from(">3H", font, table)
    for record in range(count):
        platform, _, _, number, length, offset = struct.unpack_from(">6H", font, table + 6 + 12 * record)
        if number == 13 and platform == WINDOWS:
            start = table + strings + offset
            return font[start : start + length].decode("utf-16-be").strip()
    sys.exit(f"{file.name} has no licence")


def notices(package: Package) -> list[str]:
    folder = Path(package["manifest_path"]).parent
    texts = []
    for file in sorted(folder.rglob("*")):
        folders = set(file.relative_to(folder).parts[:-1])
        # A font's licence lies beside it, under any name.
        is_notice = NOTICE.search(file.name) or ("fonts" in folders and file.suffix == ".txt")
        if is_notice and file.is_file() and file.suffix != ".rs" and not folders & UNUSED:
            texts.append(file.read_text(encoding="utf-8", errors="replace").strip())
    # This library has no file for its fonts' licence.
    if package["name"] == "dejavu":
        texts.append(font_licence(next(folder.rglob("DejaVuSans.ttf"))))
    return texts


def main() -> None:
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    sections = [Path("LICENSE").read_text(encoding="utf-8").strip()]
    lines = [INTRODUCTION]
    users_of: dict[str, list[str]] = defaultdict(list)
    for package in libraries(sys.argv[1], sys.argv[2:]):
        name = f"{package['name']} {package['version']}"
        texts = notices(package)
        if not package["license"] and not texts:
            sys.exit(f"{name} has no licence")
        authors = ", ".join(author.split(" <")[0] for author in package["authors"]) or f"the {package['name']} authors"
        lines.append(f"{name}: {package['license'] or 'see below'}; by {authors}; {package['repository'] or ''}")
        for text in texts:
            users_of[text].append(name)
    sections.append("\n".join(lines))
    for text, users in users_of.items():
        sections.append(f"From {', '.join(users)}:\n\n{text}")
    sys.stdout.buffer.write(f"\n\n{RULE}\n".join(sections).encode() + b"\n")


if __name__ == "__main__":
    main()
