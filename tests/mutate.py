#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0-only
"""Checks the tests: breaks the product on purpose and expects cases to fail.

Each tests/mutations/FAMILY.toml holds entries like this one:

    [[mutation]]
    description = "DQ5 is ignored"
    file = "drivers/nor/cmdset.c"
    old = "if (!(second & DQ5_EXCEEDED))"
    new = "if (true)"
    cases = ["nor/failures:word,patched"]

"old" must occur exactly once in the file. In a kernel patch, "new" must keep
the number of lines. Each of "cases" is a pattern as for run.py: its runs must
all pass on the product as it is, and at least one must fail on the mutant.
All work is done in a copy, build/mutant/.
"""

import argparse
import re
import shutil
import subprocess
import sys
import tomllib
from dataclasses import dataclass
from pathlib import Path

TOP = Path(__file__).resolve().parent.parent
COPY = TOP / "build/mutant"
LOGS = TOP / "build/logs/mutants"


class Error(Exception):
    """No verdict could be reached."""


@dataclass(frozen=True)
class Mutation:
    """One deliberate fault."""

    name: str
    description: str
    file: str
    old: str
    new: str
    cases: list[str]

    def __str__(self) -> str:
        return f"{self.name}: {self.description}"

    def mutated_text(self) -> str:
        path = (TOP / self.file).resolve()
        if not path.is_relative_to(TOP) or not path.is_file():
            raise Error(f"{self}: the project has no {self.file}")
        text = path.read_text()
        if text.count(self.old) != 1 or self.old == self.new:
            raise Error(f"{self}: the old text must differ from the new and "
                        f"occur once in {self.file}; it occurs "
                        f"{text.count(self.old)} times")
        return text.replace(self.old, self.new)


def load() -> list[Mutation]:
    mutations = []
    for path in sorted(TOP.glob("tests/mutations/*.toml")):
        try:
            entries = tomllib.loads(path.read_text())["mutation"]
            mutations += [Mutation(name=f"{path.stem}/{number}", **entry)
                          for number, entry in enumerate(entries, 1)]
        except (tomllib.TOMLDecodeError, KeyError, TypeError) as error:
            raise Error(f"{path.name} is malformed: {error}") from error
    return mutations


def runs_of(mutation: Mutation) -> dict[str, set[str]]:
    """Expands each of the mutation's patterns into the names of its runs."""
    runs = {pattern: set(subprocess.run(
        [TOP / "tests/run.py", "--list", pattern],
        capture_output=True, text=True).stdout.split())
        for pattern in mutation.cases}
    if not runs or not all(runs.values()):
        raise Error(f"{mutation}: each of its cases must exist")
    return runs


def refresh_copy() -> None:
    """Goes by content and keeps no times, so make sees an undone change."""
    COPY.mkdir(parents=True, exist_ok=True)
    subprocess.run(["rsync", "-rlp", "--checksum", "--delete",
                    "--exclude=/build", "--exclude=/.git",
                    "--filter=:- .gitignore", f"{TOP}/", COPY], check=True)


def failures(name: str, patterns: list[str], jobs: int) -> set[str]:
    """Runs cases in the copy, and returns the names of those that fail."""
    log = LOGS / (name.replace("/", "_") + ".log")
    with log.open("w") as out:
        subprocess.run([COPY / "tests/run.py", f"--jobs={jobs}", *patterns],
                       stdout=out, stderr=out)
    output = log.read_text()
    if not re.search(r"^\d+ passed, \d+ failed$", output, re.M):
        raise Error(f"{name} does not build; see {log}")
    return set(re.findall(r"^\[\d+/\d+\] FAIL (\S+)", output, re.M))


def patched_kernels() -> set[Path]:
    """The cache folders that the copy's images were last built against."""
    logs = "".join(log.read_text(errors="replace")
                   for log in COPY.glob("build/*/modules.log"))
    return set(map(Path, re.findall(
        r"Entering directory '(.*/linux-[\d.]+-patched-\w+)/build'", logs)))


def unnoticed_by(mutation: Mutation, runs: dict[str, set[str]],
                 sound_kernels: set[Path], jobs: int) -> list[str]:
    """Returns the patterns whose runs all pass on the mutant."""
    path = (COPY / mutation.file).resolve()
    original = path.read_text()
    path.write_text(mutation.mutated_text())
    try:
        failed = failures(mutation.name, mutation.cases, jobs)
    finally:
        path.write_text(original)
        # A broken kernel is large, and of no use to anyone else.
        for kernel in patched_kernels() - sound_kernels:
            shutil.rmtree(kernel, ignore_errors=True)
    return [pattern for pattern in runs if not runs[pattern] & failed]


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("names", nargs="*", metavar="FAMILY[/NUMBER]")
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--list", action="store_true",
                        help="only check that the entries still apply")
    options = parser.parse_args()

    mutations = [mutation for mutation in load() if not options.names
                 or {mutation.name, mutation.name.split("/")[0]}
                 & set(options.names)]
    if not mutations:
        parser.error("no mutation matches; --list shows their names")
    for mutation in mutations:
        mutation.mutated_text()
    runs = {mutation.name: runs_of(mutation) for mutation in mutations}
    if options.list:
        print(*mutations, sep="\n")
        return 0

    print("Running the cases on the product as it is", flush=True)
    LOGS.mkdir(parents=True, exist_ok=True)
    refresh_copy()
    patterns = [case for mutation in mutations for case in mutation.cases]
    if failed := failures("unchanged", patterns, options.jobs):
        raise Error(f"failing already: {' '.join(sorted(failed))}")

    sound_kernels = patched_kernels()
    verdicts = []
    for mutation in mutations:
        try:
            blind = unnoticed_by(mutation, runs[mutation.name], sound_kernels,
                                 options.jobs)
            verdicts.append("missed" if blind else "caught")
            detail = f" (passed: {' '.join(blind)})" if blind else ""
        except Error as error:
            verdicts.append("error")
            detail = f" ({error})"
        print(f"{verdicts[-1]:6} {mutation}{detail}", flush=True)

    print(f"{verdicts.count('caught')} caught, {verdicts.count('missed')} "
          f"missed, {verdicts.count('error')} in error")
    return int(set(verdicts) != {"caught"})


if __name__ == "__main__":
    try:
        sys.exit(main())
    except Error as error:
        sys.exit(f"error: {error}")
