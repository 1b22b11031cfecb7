# SPDX-License-Identifier: GPL-2.0-only
"""Writes measured tables into the manual."""

import sys

from run import TESTS

MANUAL = TESTS.parent / "Documentation"


def table(head: list[str], body: list[list[str]]) -> str:
    """Markdown that also reads well on a terminal."""
    widths = [max(map(len, column)) for column in zip(head, *body)]
    rule = ["-" * widths[0]] + ["-" * (w - 1) + ":" for w in widths[1:]]
    return "".join(
        "| " + " | ".join(cell.rjust(width) if n else cell.ljust(width)
                          for n, (cell, width) in enumerate(zip(line, widths)))
        + " |\n" for line in (head, rule, *body))


def replace_part(name: str, mark: str, text: str) -> None:
    """Replaces what stands between a page's two marks."""
    page = MANUAL / name
    before, start, rest = page.read_text().partition(f"<!-- {mark} -->\n")
    _, end, after = rest.partition(f"<!-- end of {mark} -->\n")
    if not end:
        sys.exit(f"error: {page} has lost the marks around its tables")
    page.write_text(f"{before}{start}\n{text}\n{end}{after}")
