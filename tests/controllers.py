#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0-only
"""Writes the manual's table of the controller drivers that were run.

It takes the logs of "make soak CASE='*controllers'", which must all have
passed. The figures are those of the default kernel.
"""

import re
import sys
from collections import defaultdict

from manual import replace_part, table
from run import DEFAULT, TESTED, select

COLUMNS = {
    "f59l2g81la": "F59L2G81LA",
    "f59l4g81ca": "F59L4G81CA",
    "hy27us08121m": "HY27, x8",
    "hy27us16121m": "HY27, x16",
}
SPI_COLUMNS = {"f50d4g41xb": "F50D4G41XB"}

# One set-up's results, by kernel and measure
Run = dict[tuple[str, str], str]
# By controller and ECC mode, and then by part
Runs = dict[tuple[str, str], dict[str, Run]]


def read_runs() -> dict[str, Runs]:
    """By the kernel that each log says it has booted."""
    found: dict[str, Runs] = {
        linux: defaultdict(lambda: defaultdict(dict)) for linux in TESTED}
    for case in select(DEFAULT, "soak", ["*controllers"]):
        log = case.log.read_text(errors="replace") if case.log.exists() else ""
        booted = f"Linux version {case.linux}." in log
        if not booted or "VERDICT: 0" not in log:
            sys.exit(f"error: {case.name} has not passed")
        if case.args.count(",") > 1:
            continue
        runs = found[case.linux]
        for controller, part, ecc, kernel, measure, value in re.findall(
                r"^RESULT: (\S+),(\S+),(\S+) (\S+) (\S+) (.*)$", log, re.M):
            runs[controller, ecc][part][kernel, measure] = value.strip()
    return found


def run_on(found: dict[str, Runs], row: tuple[str, str]) -> str:
    """The kernels on which the same parts work as on the default one."""
    def works(runs: Runs) -> dict[str, bool]:
        return {part: ("named", "read") in run
                for part, run in runs.get(row, {}).items()}

    return ", ".join(linux for linux, runs in found.items()
                     if works(runs) == works(found[DEFAULT]))


def cell(run: Run) -> str:
    if ("named", "refusal") in run:
        return "refused"
    if ("named", "read") not in run:
        return "-"
    if ("stock", "read") not in run:
        return "new"
    gains = " / ".join(
        f"{int(run['named', measure]) / int(run['stock', measure]):.1f}"
        for measure in ("read", "write"))
    return gains + ("*" if run["stock", "outcome"] != "works" else "")


def gets(parts: dict[str, Run]) -> str:
    log = " ".join(run.get(("named", "log"), "") for run in parts.values())
    return ", ".join(name for name, words in (
        ("timings", "ns cycle"), ("cache", "cache")) if words in log) or "-"


def nand_table(found: dict[str, Runs]) -> str:
    return table(
        ["Driver", "ECC", "Name on", "Gets", *COLUMNS.values(), "Run on"],
        [[*row, next(iter(parts.values()))["named", "name-on"], gets(parts),
          *(cell(parts.get(part, {})) for part in COLUMNS), run_on(found, row)]
         for row, parts in sorted(found[DEFAULT].items())
         if parts.keys() & COLUMNS.keys()])


def spi_table(found: dict[str, Runs]) -> str:
    return table(
        ["Driver", "ECC", *SPI_COLUMNS.values(), "Run on"],
        [[*row, *(cell(parts[part]) for part in SPI_COLUMNS),
          run_on(found, row)]
         for row, parts in sorted(found[DEFAULT].items())
         if parts.keys() & SPI_COLUMNS.keys()])


if __name__ == "__main__":
    results = read_runs()
    replace_part("controllers.md", "NAND runs", nand_table(results))
    replace_part("controllers.md", "SPI runs", spi_table(results))
