#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0-only
"""Measures every part under the unmodified kernel and under ours."""

import argparse
import re
import subprocess
import sys
from dataclasses import dataclass

from manual import MANUAL, replace_part, table
from run import BUILD, DEFAULT, TESTS

CASES = ("all/speed", "all/boot", "bch/cost", "controllers/*bench")

# Ten times the size may take this much more or less than ten times as long.
LINEAR_WITHIN = 0.02

# Results by row, kernel and measure.
Results = dict[tuple[str, str, str], int]


@dataclass(frozen=True)
class Row:
    """A part, with its limits and the floors that it must reach, in KiB/s."""

    key: str
    title: str
    limit: dict[str, float]
    floor: dict[str, int]


def row(key: str, title: str, size: int, read_us: float, write_us: float,
        read_floor: int, write_floor: int) -> Row:
    """Takes the least time in which the chip can move `size` bytes."""
    kib = size / 1024 * 1e6
    return Row(key, title, {"read": kib / read_us, "write": kib / write_us},
               {"read": read_floor, "write": write_floor})


# From the datasheets: bus cycles, and typical busy times. A cache read hides
# tR behind the transfer, and a cache program hides the transfer behind tPROG.
ROWS = (
    row("f59l2g81la", "F59L2G81LA", 2048, 2112 * .025, 400, 31300, 4850),
    row("f59l2g81la-pairs", "F59L2G81LA, plane pairs",
        4096, 4224 * .025, 400, 31300, 9400),
    row("f59l4g81ca", "F59L4G81CA", 4096, 4352 * .025, 300, 23200, 12700),
    row("f59l4g81ca-pairs", "F59L4G81CA, plane pairs",
        8192, 8704 * .025, 300, 23200, 19400),
    # No cache read.
    row("hy27us08121m", "HY27US08121M", 512, 12 + 528 * .06, 200, 10100, 2425),
    row("hy27ss08121m", "HY27SS08121M", 512, 15 + 528 * .08, 200, 7700, 2425),
    row("hy27us16121m", "HY27US16121M", 512, 12 + 264 * .06, 200, 15800, 2425),
    row("hy27ss16121m", "HY27SS16121M", 512, 15 + 264 * .08, 200, 12200, 2425),
    # A page read and four lanes at 37 MHz; loads on four lanes at 83 MHz.
    row("f50d4g41xb", "F50D4G41XB", 4096, 90 + 4096 * 4 / 74,
        240 + 4096 * 2 / 83, 12400, 11200),
    # One page read and 120 Mbit/s for a block.
    row("f50d4g41xb-continuous", "F50D4G41XB, continuous", 4096,
        90 / 64 + 4096 * 8 / 120, 240 + 4096 * 2 / 83, 14000, 11200),
    # The controller has one clock for all operations, and is given 83 MHz.
    row("f50d4g41xb-one-clock", "F50D4G41XB, one clock", 4096,
        90 + 4096 * 4 / 74, 240 + 4096 * 2 / 74, 12300, 10700),
    # Word mode, the 70 ns grade.
    row("f49l800ua", "F49L800UA", 2, .07, 11, 0, 165),
    row("f49l800ba", "F49L800BA", 2, .07, 11, 0, 165),
)

# The other floors, in KiB/s: files on UBIFS, and the kernel's own controller
# drivers with their ECC engines.
FLOORS = {
    "f59l2g81la": {"file-write": 3900, "buffered-write": 4351,
                   "file-read": 20106},
    "f59l4g81ca": {"file-write": 7500, "buffered-write": 9791,
                   "file-read": 17148},
    "f50d4g41xb": {"file-write": 9614, "file-read": 10854},
    "sunxi,f59l2g81la,engine": {"read": 16729, "write": 4800},
    "fsmc,f59l2g81la,engine": {"read": 10397, "write": 4800},
    "davinci,f59l2g81la,engine": {"read": 6233, "write": 4800},
    "omap2,f59l2g81la,ham1": {"read": 8800, "write": 4800},
    "omap2,f59l4g81ca,bch8": {"read": 8834, "write": 7516},
}

# Under each of the kernel's NAND controller drivers: a real-time task's
# longest wait in microseconds, and the share of the CPU that an erase leaves.
MOST_LATENCY = 600
LEAST_FREE = 80
# This one sleeps by itself, but wakes every few microseconds.
LEAST_FREE_UNDER = {"pl35x,f59l2g81la,engine": 65}

# The most milliseconds for a probe, and from it to a mounted UBIFS.
CEILINGS = {
    "f59l2g81la": {"probe": 175, "boot": 400, "boot-bbt-fastmap": 67},
    "f59l4g81ca": {"probe": 175, "boot": 475, "boot-bbt-fastmap": 100},
    "hy27us08121m": {"probe": 126, "boot": 548, "boot-bbt-fastmap": 74},
    "f50d4g41xb": {"probe": 140, "boot": 670, "boot-fastmap": 310},
}


def read_results() -> Results:
    results: Results = {}
    for case in CASES:
        for log in (BUILD / "logs").glob(case.replace("/", "_") + "*.log"):
            for key, kernel, measure, value in re.findall(
                    r"^RESULT: (\S+) (\S+) (\S+) (\d+)$",
                    log.read_text(errors="replace"), re.M):
                results[key, kernel, measure] = int(value)
    return results


def speed_table(results: Results, measure: str) -> str:
    body = []
    for part in ROWS:
        stock = results.get((part.key, "stock", measure))
        ours = results[part.key, "patched", measure]
        limit = part.limit[measure]
        body.append([part.title, f"{stock:,}" if stock else "-", f"{ours:,}",
                     f"{ours / stock:.2f}" if stock else "-",
                     f"{limit:,.0f}", f"{ours / limit:.1%}"])
    return table([f"Block {measure}, KiB/s", "Unmodified", "Ours", "Ratio",
                  "Limit", "Share"], body)


def pair(results: Results, key: str, measure: str) -> str:
    """The unmodified kernel's figure, then ours."""
    return " / ".join(f"{results[key, kernel, measure]:,}"
                      if (key, kernel, measure) in results else "-"
                      for kernel in ("stock", "patched"))


def pair_table(results: Results, title: str, columns: dict[str, str]) -> str:
    return table([title, *columns.values()],
                 [[part.title] + [pair(results, part.key, name)
                                  for name in columns]
                  for part in ROWS
                  if (part.key, "patched", next(iter(columns))) in results])


def controllers(results: Results) -> list[str]:
    return sorted({key for key, _, _ in results if "," in key})


def controller_table(results: Results, columns: dict[str, str]) -> str:
    return table(
        ["Controller, part, ECC", *columns.values()],
        [[key.replace(",", ", ")] + [pair(results, key, name)
                                     for name in columns]
         for key in controllers(results)])


def bch_table(results: Results) -> str:
    return table(
        ["BCH-8 on a 4 KiB page, microseconds", "Unmodified", "Ours"],
        [[kind.replace("-", " ").capitalize()] +
         [f"{results['bch', kernel, kind] / 1000:.1f}"
          for kernel in ("stock", "patched")]
         for kind in ("clean", "erased", "one-flip", "eight-flips")])


def growth(results: Results) -> dict[str, float]:
    """How many times as long ten times the size takes."""
    return {f"{part.title} {measure}":
            10 * results[part.key, "patched", f"short-{measure}"] /
            results[part.key, "patched", measure]
            for part in ROWS for measure in part.limit
            if (part.key, "patched", f"short-{measure}") in results}


def report(results: Results) -> str:
    factors = growth(results).values()
    return "\n".join((
        controller_table(results, {
            "read": "Read, KiB/s", "write": "Write, KiB/s",
            "latency": "Latency, µs", "free-erasing": "Idle in erase, %",
            "free-writing": "Idle in write, %"}),
        speed_table(results, "read"),
        speed_table(results, "write"),
        pair_table(results, "Unmodified / ours, KiB/s", {
            "page-read": "Page read", "page-write": "Page write",
            "erase": "Two-block erase"}),
        pair_table(results, "Unmodified / ours, KiB/s", {
            "file-write": "File write", "file-read": "Cold read",
            "bulk-read": "With bulk_read",
            "buffered-write": "Write, 16-page buffer"}),
        pair_table(results, "Unmodified / ours, ms", {
            "probe": "Probe", "probe-generic": "By ID, generic",
            "attach": "First attach", "boot": "Boot", "boot-bbt": "With BBT",
            "boot-fastmap": "With fastmap", "boot-bbt-fastmap": "With both"}),
        bch_table(results),
        f"Ten times the size takes {min(factors):.2f} to {max(factors):.2f} "
        "times as long.\n"))


def excesses(results: Results) -> list[str]:
    """Times that are too long, and shares of the CPU that are too large."""
    ceilings = {(key, measure): most for key, wanted in CEILINGS.items()
                for measure, most in wanted.items()}
    ceilings |= {(key, "probe-generic"): results[key, "stock", "probe"]
                 for key in CEILINGS}
    ceilings |= {(key, "latency"): MOST_LATENCY
                 for key in controllers(results)}
    return [f"{key} {measure}: {value:,} is above {most:,}"
            for (key, measure), most in ceilings.items()
            if (value := results[key, "patched", measure]) > most] + [
        f"{key}: an erase leaves {free}% of the CPU"
        for key in controllers(results)
        if (free := results[key, "patched", "free-erasing"])
        < LEAST_FREE_UNDER.get(key, LEAST_FREE)]


def shortfalls(results: Results) -> list[str]:
    floors = [(part.key, part.floor) for part in ROWS] + list(FLOORS.items())
    return [f"{key} {measure}: {speed:,} KiB/s is below {floor:,}"
            for key, wanted in floors for measure, floor in wanted.items()
            if (speed := results[key, "patched", measure]) < floor] + [
        f"{name}: ten times the size takes {factor:.2f} times as long"
        for name, factor in growth(results).items()
        if abs(factor / 10 - 1) > LINEAR_WITHIN] + excesses(results)


def chart(results: Results) -> str:
    """Bars for both kernels, as shares of each chip's limit."""
    left, top, width, gap, pitch = 180, 64, 260, 70, 32
    bottom = top + pitch * len(ROWS)
    colours = {"stock": "#a0a6ad", "patched": "#1f6fb5"}
    shapes = []

    def text(x: float, y: float, words: str, style: str = "") -> None:
        shapes.append(f'<text x="{x:.0f}" y="{y:.0f}" {style}>{words}</text>')

    def bar(x: float, y: float, length: float, kernel: str) -> None:
        shapes.append(f'<rect x="{x:.0f}" y="{y:.0f}" width="{length:.1f}" '
                      f'height="11" fill="{colours[kernel]}"/>')

    for n, (kernel, name) in enumerate((("stock", "Unmodified kernel"),
                                        ("patched", "esmt-hynix-mtd"))):
        bar(left + 160 * n, 12, 20, kernel)
        text(left + 160 * n + 26, 22, name)
    for n, part in enumerate(ROWS):
        text(left - 10, top + pitch * n + 16, part.title, 'text-anchor="end"')

    for panel, measure in enumerate(("read", "write")):
        x = left + panel * (width + gap)
        text(x, top - 12, f"Block {measure}, KiB/s", 'font-weight="bold"')
        for share in 0, 50, 100:
            at = x + width * share // 100
            shapes.append(f'<path d="M{at} {top - 4}V{bottom}" '
                          'stroke="#dde1e5"/>')
            text(at, bottom + 14, f"{share}%" if share < 100 else
                 "chip's limit", 'text-anchor="middle"')
        for n, part in enumerate(ROWS):
            for lane, kernel in enumerate(colours):
                speed = results.get((part.key, kernel, measure), 0)
                length = width * speed / part.limit[measure]
                y = top + pitch * n + 12 * lane
                bar(x, y, length, kernel)
                text(x + length + 4, y + 9,
                     f"{speed:,}" if speed else "not supported",
                     'font-size="10"')

    return "\n".join((
        '<svg xmlns="http://www.w3.org/2000/svg" font-family="sans-serif" '
        f'font-size="12" width="{left + 2 * (width + gap)}" '
        f'height="{bottom + 26}">',
        "<title>Speed of each part on its chip model</title>",
        '<rect width="100%" height="100%" fill="white"/>', *shapes,
        "</svg>\n"))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--linux", default=DEFAULT)
    parser.add_argument("--jobs", help="boards to run at a time")
    parser.add_argument("--no-run", action="store_true",
                        help="take the figures from the last run's logs")
    parser.add_argument("--update-manual", action="store_true",
                        help="write the tables and the chart to the manual")
    options = parser.parse_args()

    if not options.no_run and subprocess.call(
            [str(TESTS / "run.py"), "--suite=bench", "--linux", options.linux,
             *(["--jobs", options.jobs] if options.jobs else []), *CASES],
            stdout=sys.stderr):
        return 1

    results = read_results()
    try:
        print(report(results), end="")
    except KeyError as missing:
        sys.exit(f"error: the logs in {BUILD / 'logs'} lack {missing}")
    if options.update_manual:
        replace_part("performance.md", "bench", report(results))
        (MANUAL / "performance.svg").write_text(chart(results))

    # The floors are for the kernel that has every feature.
    problems = shortfalls(results) if options.linux == DEFAULT else []
    for problem in problems:
        print(f"error: {problem}", file=sys.stderr)
    return int(bool(problems))


if __name__ == "__main__":
    sys.exit(main())
