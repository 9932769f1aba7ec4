"""Runs the named parts, or all of them, and prints their tables as Markdown."""

import argparse
import sys

from .harness.report import Failure, describe_machine
from .parts import baselines, epiestim, go, scaling, studies

PARTS = {
    "windows": epiestim.windows,
    "load": epiestim.load,
    "immigration-death": baselines.immigration_death,
    "galton-watson": baselines.galton_watson,
    "stage-structured": baselines.stage_structured,
    "markovian-binary-tree": baselines.markovian_binary_tree,
    "scaling": scaling.run,
    "go": go.run,
    "studies": studies.run,
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="python3 -m bench", description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=", ".join(PARTS))
    names = parser.parse_args().parts or list(PARTS)
    if unknown := [name for name in names if name not in PARTS]:
        parser.error(f"there is no part {unknown[0]}; choose from {', '.join(PARTS)}")
    print(describe_machine())
    for name in names:
        print(f"\n## {name}", flush=True)
        try:
            PARTS[name]()
        except Failure as failure:
            sys.exit(f"{name}: {failure}")


main()
