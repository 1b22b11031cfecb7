#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0-only
"""Runs test cases, each on a freshly booted board, and counts the verdicts."""

import argparse
import fnmatch
import os
import re
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

TESTS = Path(__file__).resolve().parent
BUILD = TESTS.parent / "build"
KERNELS = dict(re.findall(
    r'^(\w+)="?([^"\n]*)',
    (TESTS.parent / "scripts/kernels.conf").read_text(), re.M))
DEFAULT = KERNELS["DEFAULT_KERNEL"]
TESTED = KERNELS["TESTED_KERNELS"].split()
TIMED_OUT = 124  # timeout(1)'s exit status

SUITES = {
    "test": "every guest script, on its main set-ups",
    "kernel": "all guest cases, and the host cases that depend on the kernel",
    "all": "every case, on every tested kernel",
    "smoke": "a few guest cases",
    "debug": "every guest case on the debug kernel",
    "releases": "a compilation for every release that Debian has",
    "soak": "the long runs",
    "bench": "the measurements",
}

# Each part's module, from the table of parts
PARTS = {row[0]: row[3] for row in map(
    str.split, (TESTS / "parts").read_text().splitlines()) if row[0] != "#"}
F59L, HY27, SPI_NAND, NOR = (
    [part for part in PARTS if PARTS[part] == module]
    for module in dict.fromkeys(PARTS.values()))

# What a case's "each:" line may use in place of a list of parts.
GROUPS = {
    "@f59l": F59L,
    "@hy27": HY27,
    "@nand": F59L + HY27,
    "@nor": NOR,
    "@families": [*F59L, HY27[0], *SPI_NAND, NOR[1]],
    "@parts": list(PARTS),
}


@dataclass(frozen=True)
class Plan:
    """Which of a script's runs to make, and on what."""

    prefix: str
    header: str
    linux: str
    variant: str = ""
    append: str = ""
    extra: str = ""


@dataclass(frozen=True)
class Case:
    """One run of one script."""

    name: str
    script: Path
    args: str
    linux: str
    variant: str
    append: str
    timeout: int
    memory: int
    needs_image: bool
    must_fail_with: str
    extra: str

    @property
    def on_host(self) -> bool:
        return self.script.parent == TESTS / "host"

    @property
    def log(self) -> Path:
        return BUILD / "logs" / (re.sub(r"[/:]", "_", self.name) + ".log")

    def command(self) -> list[str]:
        if self.on_host:
            return ["sh", "-eu", str(self.script),
                    *filter(None, self.args.split(","))]
        return [str(TESTS / "board/boot.sh"),
                image(self.linux, self.variant, self.extra),
                f"run={self.script.relative_to(TESTS)}", f"args={self.args}",
                self.append]


def board(script: str, *args: str) -> str:
    """Runs a script of tests/board/, which explains its own failure."""
    done = subprocess.run([TESTS / "board" / script, *args],
                          stdout=subprocess.PIPE, text=True)
    if done.returncode:
        sys.exit(1)
    return done.stdout.strip()


@cache
def image(linux: str, variant: str, extra: str) -> str:
    if extra:
        return board("with.sh", image(linux, variant, ""), extra)
    return board("image.sh", linux, variant)


@cache
def releases() -> list[str]:
    return board("fetch.sh", "--list").split()


def is_version(linux: str) -> bool:
    return bool(re.fullmatch(r"\d+\.\d+", linux))


@cache
def version_of(linux: str) -> list[int]:
    if not is_version(linux):
        linux = Path(board("kernel.sh", linux, "source"),
                     "Makefile").read_text().partition("SUBLEVEL")[0]
    return [int(number) for number in re.findall(r"\d+", linux)[-2:]]


def expand(words: str) -> list[str]:
    """Expands an "each:" line; "@nor,x8" stands for both NOR parts, x8."""
    runs: list[str] = []
    for word in words.split():
        first, comma, rest = word.partition(",")
        runs += [item + comma + rest for item in GROUPS.get(first, [first])]
    return runs


def guest_plans(area: str, linux: str, suite: str) -> list[Plan]:
    if area == "controllers" and linux not in TESTED[1:]:
        return []  # The stand-ins follow those kernels' drivers.
    if suite in ("smoke", "soak", "bench", "releases"):
        return [Plan("", suite, linux)]
    if suite == "debug":
        return [Plan("debug/", "each", linux, "debug"),
                Plan("debug/stock/", "stock", linux, "debug", "cores=stock")]

    plans = [Plan("", "each", linux),
             Plan("stock/", "stock", linux, "", "cores=stock")]
    if suite == "all":
        plans += [Plan("debug/", "debug", linux, "debug"),
                  Plan("arm64/", "arm64", linux, "arm64"),
                  Plan("arm64/armhf/", "armhf", linux, "arm64", "", "armhf")]
        if area == "fixes":
            plans.append(Plan("unfixed/", "each", linux, "hooks"))
        elif area not in ("bch", "nor"):  # Those have no use for the hooks.
            plans.append(Plan("hooks/", "each", linux, "hooks", "fixes=no"))
    return plans


def host_plans(linux: str, suite: str) -> list[Plan]:
    if suite == "releases":
        return [Plan(f"{release}/", suite, release) for release in releases()]
    if suite not in ("all", "kernel") or not is_version(linux):
        return []
    # Debian 12 and the first release have no newer kernel than the default.
    every = suite == "all" and version_of(linux) <= version_of(DEFAULT)
    return [Plan("", "each" if every else "kernel", linux)]


def plans_for(area: str, linux: str, suite: str) -> list[Plan]:
    plans = host_plans(linux, suite) if area == "host" \
        else guest_plans(area, linux, suite)
    if linux == DEFAULT and (suite == "all"
                             or (suite, area) == ("soak", "controllers")):
        plans += [replace(plan, prefix=f"{other}/{plan.prefix}")
                  for other in TESTED if other != linux
                  for plan in plans_for(area, other,
                                        suite.replace("all", "kernel"))]
    return plans


def can_run(linux: str, args: str, since: str) -> bool:
    """By a "since:" line: a version, and the arguments that it is for."""
    version, *only = since.split() or ["0.0"]
    return (version_of(linux) >= version_of(version)
            or bool(only) and set(only).isdisjoint(args.split(",")))


def cases_of(script: Path, linux: str, suite: str) -> list[Case]:
    """Reads the "# key: value" lines in a script, which say how to run it."""
    keys: dict[str, str] = {}
    for key, value in re.findall(
            r"^# (each|stock|debug|smoke|kernel|releases|soak|bench|since"
            r"|arm64|armhf|more|more-stock|unfixed|no-image|append|timeout"
            r"|with): *(.*)$",
            script.read_text(), re.M):
        if suite != "test":
            key = {"more": "each", "more-stock": "stock"}.get(key, key)
        keys[key] = f"{keys.get(key, '')} {value}".strip()
    if not {"each", "more", "debug", "arm64", "soak", "bench"} & keys.keys():
        keys["each"] = ""

    plans = plans_for(script.parent.name, linux, suite)
    if extra := keys.get("with"):  # One kernel is enough, and may be its own.
        own = (TESTS / f"board/config/{extra}.config").exists()
        plans = [replace(plan, variant=extra if own else "", extra=extra)
                 for plan in plans
                 if plan.linux == DEFAULT and not plan.variant]

    stem = f"{script.parent.name}/{script.stem}"
    long_run = suite == "debug" or (suite in ("soak", "bench")
                                    and script.parent.name != "controllers")
    timeout = int(keys.get("timeout", 900)) * (20 if long_run else 1)
    return [Case(plan.prefix + stem + (f":{args}" if args else ""), script,
                 args, plan.linux, plan.variant,
                 f"{plan.append} {keys.get('append', '')}", timeout,
                 768 if long_run or plan.variant in ("debug", "arm64")
                 or plan.extra else 256,
                 "no-image" not in keys,
                 keys["unfixed"] if plan.prefix == "unfixed/" else "",
                 plan.extra)
            for plan in plans
            if plan.header in keys
            for args in expand(keys[plan.header]) or [""]
            if can_run(plan.linux, args, keys.get("since", ""))]


def unknown_arguments(case: Case) -> list[str]:
    """Those that are no part, no number, and no word of the case's script."""
    words = set(re.findall(r"[\w-]+", case.script.read_text()))
    return [arg for arg in case.args.split(",")
            if arg and not re.fullmatch(r"\d+|0x\w+", arg)
            and arg.removesuffix("-pairs") not in PARTS
            and not words.issuperset(re.findall(r"[\w-]+", arg.split("=")[0]))]


def run(case: Case) -> tuple[str, float]:
    """Returns why the case failed, or nothing, and how long it took."""
    if unknown := unknown_arguments(case):
        case.log.write_text("")
        return f"the case does not know the argument {unknown[0]}", 0

    start = time.monotonic()
    with case.log.open("wb") as log:
        status = subprocess.call(
            ["timeout", "--foreground", str(case.timeout), *case.command()],
            stdin=subprocess.DEVNULL, stdout=log, stderr=log,
            env={**os.environ, "LINUX": case.linux,
                 "MEMORY": str(case.memory)})
    # A kernel that has shown the bug may hang afterwards.
    if status == TIMED_OUT and not case.must_fail_with:
        return f"no end after {case.timeout} s", case.timeout

    output = case.log.read_text(errors="replace")
    lines = output.splitlines()
    seconds = time.monotonic() - start
    passed = status == 0 and (case.on_host or "VERDICT: 0" in lines)
    if case.must_fail_with:
        if not passed and re.search(case.must_fail_with, output):
            return "", seconds
        return f"no failure with '{case.must_fail_with}'", seconds
    if passed:
        return "", seconds
    steps = [line for line in lines if line.startswith("STEP: ")]
    reasons = [line for line in lines if "FAILED: " in line]
    return "\n".join(steps[-1:] + (reasons or lines[-6:])) or "no output", \
        seconds


def select(linux: str, suite: str, patterns: list[str]) -> list[Case]:
    scripts = [*sorted(TESTS.glob("host/*.sh")),
               *sorted(TESTS.glob("cases/*/*.sh"))]
    return [case for script in scripts
            for case in cases_of(script, linux, suite)
            if any(fnmatch.fnmatch(case.name, pattern + tail)
                   for pattern in patterns or ["*"]
                   for tail in ("", ":*", ",*", "/*"))]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("patterns", nargs="*", metavar="CASE",
                        help="a case's name, its start, or a shell pattern")
    parser.add_argument("--linux", default=DEFAULT,
                        help="a version, a source tree or a tarball")
    parser.add_argument("--suite", choices=SUITES, help="; ".join(
        f"{name}: {what}" for name, what in SUITES.items())
        + '. The default is "all" with a CASE, and otherwise "test".')
    parser.add_argument("--args", help="run with these arguments instead")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    parser.add_argument("--list", action="store_true")
    options = parser.parse_args()

    linux = options.linux
    if not is_version(linux):
        linux = os.path.abspath(os.path.expanduser(linux))
    suite = options.suite or ("all" if options.patterns else "test")
    cases = select(linux, suite, options.patterns)
    if not cases:
        parser.error("no case matches; --suite all --list shows their names")
    if options.args is not None:
        cases = list({
            replace(case, args=options.args,
                    name=f"{case.name.partition(':')[0]}:{options.args}")
            for case in cases})
    if options.list:
        print("\n".join(case.name for case in cases))
        return 0

    for needed in sorted({(case.linux, case.variant, case.extra)
                          for case in cases if case.needs_image}):
        image(*needed)

    (BUILD / "logs").mkdir(parents=True, exist_ok=True)
    failed = 0
    pool = ThreadPoolExecutor(options.jobs)
    try:
        running = {pool.submit(run, case): case for case in cases}
        for count, future in enumerate(as_completed(running), 1):
            case = running[future]
            reason, seconds = future.result()
            print(f"[{count}/{len(cases)}] {'FAIL' if reason else 'ok  '} "
                  f"{case.name} ({seconds:.0f} s)", flush=True)
            if reason:
                failed += 1
                for line in *reason.splitlines(), f"log: {case.log}":
                    print("    " + line, flush=True)
    finally:
        pool.shutdown(cancel_futures=True)

    print(f"{len(cases) - failed} passed, {failed} failed")
    return int(failed > 0)


if __name__ == "__main__":
    sys.exit(main())
