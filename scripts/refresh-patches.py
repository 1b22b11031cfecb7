#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0-only
"""Brings the patches up to date after an edit.

A file that a patch adds is taken from patches/sources/, or for U-Boot from
patches/u-boot/sources/. Other hunks are edited in the patch itself, and get
their line counts here, as does the diffstat.
"""

import argparse
import re
import sys
from pathlib import Path

PATCHES = Path(__file__).resolve().parent.parent / "patches"
HISTOGRAM_WIDTH = 32


def count(lines: list[str], marks: str) -> int:
    return sum(line[0] in marks for line in lines)


def recounted(hunk: str) -> str:
    head, *lines = hunk.splitlines(keepends=True)
    sizes = iter([count(lines, " -"), count(lines, " +")])
    return re.sub(r"([-+]\d+)(,\d+)?", lambda at: f"{at[1]},{next(sizes)}",
                  head, count=2) + "".join(lines)


def refreshed_file(diff: str, sources: Path) -> tuple[str, str, str]:
    """Returns the path, the header and the hunks of one file's diff."""
    header, *hunks = re.split(r"^(?=@@ )", diff, flags=re.M)
    path = header.split()[3].removeprefix("b/")
    if "\nnew file mode " in header:
        lines = (sources / path).read_text().splitlines(True)
        hunks = ["@@ -0 +1 @@\n" + "".join("+" + line for line in lines)]
    return path, header, "".join(map(recounted, hunks))


def diffstat(files: list[tuple[str, str, str]]) -> str:
    rows = [(path, count(hunks.splitlines(), "+"),
             count(hunks.splitlines(), "-")) for path, _, hunks in files]
    width = max(len(path) for path, _, _ in rows)
    most = max(HISTOGRAM_WIDTH, *(plus + minus for _, plus, minus in rows))

    def bar(mark: str, lines: int) -> str:
        return mark * -(-lines * HISTOGRAM_WIDTH // most)

    return "".join(f" {path:{width}} | {plus + minus:3} "
                   f"{bar('+', plus)}{bar('-', minus)}\n"
                   for path, plus, minus in rows) + (
        f" {len(rows)} file{'s' * (len(rows) > 1)} changed, "
        f"{sum(row[1] for row in rows)} insertions(+), "
        f"{sum(row[2] for row in rows)} deletions(-)\n")


def refreshed(patch: Path) -> str:
    sources = next(folder / "sources" for folder in patch.parents
                   if (folder / "sources").is_dir())
    top, *diffs = re.split(r"^(?=diff --git )", patch.read_text(), flags=re.M)
    files = [refreshed_file(diff, sources) for diff in diffs]
    return (top.partition("\n---\n")[0] + "\n---\n" + diffstat(files) + "\n"
            + "".join(header + hunks for _, header, hunks in files))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true",
                        help="change nothing, and fail if a patch is stale")
    check = parser.parse_args().check

    stale = False
    for path in sorted(PATCHES.rglob("*.patch")):
        if path.is_symlink():
            continue
        text = refreshed(path)
        if text == path.read_text():
            continue
        stale = True
        if check:
            print(f'{path.name} is out of date; run "make patches"')
        else:
            path.write_text(text)
            print(f"refreshed {path.name}")
    return int(check and stale)


if __name__ == "__main__":
    sys.exit(main())
