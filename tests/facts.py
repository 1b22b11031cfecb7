#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0-only
"""Prints each list that disagrees with the drivers' tables of parts and of
controllers, and each link in the manual that leads nowhere."""

import re
from pathlib import Path

TOP = Path(__file__).resolve().parent.parent
NAME = r"(?:esmt|hynix),(?:f\d|hy)\w+"
HOOK = "patches/sources/drivers/mtd/nand/raw/nand_driver.c"
CONTROLLERS = "Documentation/controllers.md"


def text(pattern: str) -> str:
    return "".join(path.read_text() for path in sorted(TOP.glob(pattern)))


def found(expression: str, pattern: str) -> set[str]:
    return set(re.findall(expression, text(pattern), re.M))


def compare(where: str, has: set[str], wanted: set[str]) -> None:
    for item in sorted(wanted - has):
        print(f"{where} lacks {item}")
    for item in sorted(has - wanted):
        print(f"{where} has {item}, which the drivers do not")


def check_parts() -> None:
    nand = found(NAME, "drivers/nand/*/core.c")
    parts = nand | found(NAME, "drivers/spi-nand/*.h") | {
        "esmt," + part
        for part in found(r"^F49L800_PART\((\w+)", "drivers/nor/parts.h")}

    compare(HOOK, found(NAME, HOOK), nand)
    for place in ("scripts/flash-check/1-facts.sh",
                  "Documentation/devicetree/bindings/mtd/*.yaml"):
        compare(place, set(re.findall(
            NAME, re.sub(r"(?m)^\$id.*", "", text(place)))), parts)
    compare("tests/parts", found(r"^\w+", "tests/parts"),
            {part.partition(",")[2] for part in parts})


def check_controllers() -> None:
    """The manual's table of habits has a row for each quirk."""
    table = text("drivers/nand/common/quirks.c").partition("= {")[2]
    quirks = {f"{driver} {quirk}"
              for driver, flags in re.findall(r'\{ "(.*?)",([^}]*)', table)
              for quirk in re.findall(r"QUIRK_(\w+)", flags)}
    rows = re.findall(r"^\| `([A-Z0-9_]+)` \|(.*?)\|", text(CONTROLLERS), re.M)
    compare(CONTROLLERS, {f"{driver} {quirk}" for quirk, drivers in rows
                          for driver in re.findall("`(.*?)`", drivers)},
            quirks)

    refusing = found(r"^\s+([\w-]+):2048\) ;;", "scripts/flash-check/*.sh")
    compare("flash-check.sh", {f"{name} 2K_PAGES_ONLY" for name in refusing},
            {quirk for quirk in quirks if quirk.endswith("2K_PAGES_ONLY")})
    waited_for = found(r'nand_driven_by\(dev, "(.*?)"', HOOK)
    for driver in sorted(waited_for):
        if f"`{driver}`" not in text(CONTROLLERS):
            print(f"{CONTROLLERS} lacks {driver}, which a hook knows")

    remapping = r"(?:econet|mediatek),(?:bmt|bbt|nmbm)[\w-]*"
    for place in "scripts/flash-check/1-facts.sh", "Documentation/f50d*.md":
        compare(place, found(remapping, place),
                found(remapping, "drivers/spi-nand/chip/vendor.c"))


def anchors(page: Path) -> set[str]:
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")
            for heading in re.findall(r"^#+ (.*)", page.read_text(), re.M)}


def check_links() -> None:
    for page in [*TOP.glob("*.md"), *TOP.glob("[Dt]*/*.md")]:
        for file, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)",
                                       page.read_text()):
            target = page.parent / file if file else page
            if not target.exists() or anchor and anchor not in anchors(target):
                print(f"{page.name}: no {file}#{anchor}")


if __name__ == "__main__":
    check_parts()
    check_controllers()
    check_links()
