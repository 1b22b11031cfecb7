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
from pathlib import Path

TESTS = Path(__file__).resolve().parent
BUILD = TESTS.parent / "build"
VERSIONS = ("6.12", "6.1")
TIMED_OUT = 124  # timeout(1)'s exit status

# What a case's "each:" line may use in place of a list of parts.
F59L = ["f59l2g81la", "f59l4g81ca"]
HY27 = ["hy27us08121m", "hy27ss08121m", "hy27us16121m", "hy27ss16121m"]
NOR = ["f49l800ua", "f49l800ba"]
GROUPS = {
    "@f59l": F59L,
    "@hy27": HY27,
    "@nand": F59L + HY27,
    "@nor": NOR,
    "@families": F59L + [HY27[0], "f50d4g41xb", NOR[1]],
    "@parts": F59L + HY27 + ["f50d4g41xb"] + NOR,
}


@dataclass(frozen=True)
class Case:
    """One run of one script."""

    name: str
    script: Path
    args: str
    version: str
    variant: str
    append: str
    timeout: int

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
        image = "-".join(filter(None, (self.version, self.variant)))
        return [str(TESTS / "board/boot.sh"), str(BUILD / image),
                f"run={self.script.relative_to(TESTS)}", f"args={self.args}",
                self.append]


def expand(words: str) -> list[str]:
    """Expands an "each:" line; "@nor,x8" stands for both NOR parts, x8."""
    runs: list[str] = []
    for word in words.split():
        first, comma, rest = word.partition(",")
        runs += [item + comma + rest for item in GROUPS.get(first, [first])]
    return runs


def cases_of(script: Path, version: str, suite: str) -> list[Case]:
    """Reads the "# key: value" lines in a script, which say how to run it."""
    keys: dict[str, str] = {}
    for key, value in re.findall(
            r"^# (each|debug|smoke|soak|bench|linux|append|timeout): *(.*)$",
            script.read_text(), re.M):
        keys[key] = f"{keys.get(key, '')} {value}".strip()

    def runs(key: str) -> list[str]:
        return expand(keys[key]) or [""] if key in keys else []

    listed = {"each", "debug", "soak", "bench"} & keys.keys()
    usual = runs("each") if listed else [""]
    if suite == "debug":
        plan = [("debug/", version, "debug", usual)] \
            if script.parent.name != "host" else []
    elif suite != "test":
        plan = [("", version, "", runs(suite))]
    else:
        plan = [("", version, "", usual),
                ("debug/", version, "debug", runs("debug"))]
        plan += [(f"{other}/", other, "", runs("smoke"))
                 for other in VERSIONS[1:] if version == VERSIONS[0]]

    stem = f"{script.parent.name}/{script.stem}"
    timeout = int(keys.get("timeout", 900)) * (1 if suite == "test" else 20)
    return [Case(prefix + stem + (f":{args}" if args else ""), script, args,
                 linux, variant, keys.get("append", ""), timeout)
            for prefix, linux, variant, all_args in plan
            for args in all_args
            if linux in keys.get("linux", linux).split()]


def run(case: Case) -> tuple[str, float]:
    """Returns why the case failed, or nothing, and how long it took."""
    start = time.monotonic()
    with case.log.open("wb") as log:
        status = subprocess.call(
            ["timeout", "--foreground", str(case.timeout), *case.command()],
            stdin=subprocess.DEVNULL, stdout=log, stderr=log,
            env={**os.environ, "LINUX": case.version})
    if status == TIMED_OUT:
        return f"no end after {case.timeout} s", case.timeout

    lines = case.log.read_text(errors="replace").splitlines()
    seconds = time.monotonic() - start
    if status == 0 and (case.on_host or "VERDICT: 0" in lines):
        return "", seconds
    steps = [line for line in lines if line.startswith("STEP: ")]
    reasons = [line for line in lines if "FAILED: " in line]
    return "\n".join(steps[-1:] + (reasons or lines[-6:])) or "no output", \
        seconds


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("patterns", nargs="*", metavar="CASE",
                        help="a case's name, its start, or a shell pattern")
    parser.add_argument("--linux", choices=VERSIONS, default=VERSIONS[0])
    parser.add_argument("--suite", default="test",
                        choices=("test", "soak", "bench", "debug"))
    parser.add_argument("--args", help="run with these arguments instead")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    parser.add_argument("--list", action="store_true")
    options = parser.parse_args()

    scripts = [*sorted(TESTS.glob("host/*.sh")),
               *sorted(TESTS.glob("cases/*/*.sh"))]
    cases = [case for script in scripts
             for case in cases_of(script, options.linux, options.suite)
             if any(fnmatch.fnmatch(case.name, pattern + tail)
                    for pattern in options.patterns or ["*"]
                    for tail in ("", ":*", ",*", "/*"))]
    if not cases:
        parser.error("no case matches; --list shows their names")
    if options.args is not None:
        cases = list({
            replace(case, args=options.args,
                    name=f"{case.name.partition(':')[0]}:{options.args}")
            for case in cases})
    if options.list:
        print("\n".join(case.name for case in cases))
        return 0

    for image in sorted({(case.version, case.variant) for case in cases}):
        if subprocess.call([str(TESTS / "board/image.sh"), *image]):
            return 1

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
