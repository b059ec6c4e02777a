#!/usr/bin/env python3
"""Measures certificates: how many optima are certified, and what that takes.

Each folder that holds .txt or .json files is a class.
"""

from __future__ import annotations

import argparse
import statistics
import tempfile
from dataclasses import dataclass
from pathlib import Path

import problems
import solvers
from tables import print_header, print_row


@dataclass
class Certified:
    is_complete: bool
    has_tree: bool
    kilobytes: float
    solving: float
    """Seconds for a whole run that solves, certifies and checks."""
    checking: float


def certify(onecut: Path, path: Path, limit: float, file: Path) -> Certified:
    solving = solvers.onecut(onecut, path, limit, ["--certificate", str(file)]).seconds
    checking, account = solvers.timed([onecut, "check", file], limit + solvers.GRACE)
    if not account.startswith("Checked"):
        raise SystemExit(f"{path}: its certificate was not accepted")
    is_complete = account.startswith(("Checked: the plan is valid and optimal", "Checked: no plan exists"))
    return Certified(is_complete, '"tree"' in file.read_text(), file.stat().st_size / 1000, solving, checking)


def spread(values: list[float], digits: int) -> str:
    return f"{statistics.median(values):.{digits}f} ({max(values):.{digits}f})"


def cells(runs: list[Certified]) -> list[str]:
    return [
        f"{sum(run.is_complete for run in runs)} of {len(runs)}",
        str(sum(run.is_complete and run.has_tree for run in runs)),
        spread([run.kilobytes for run in runs], 1),
        spread([run.solving for run in runs], 3),
        spread([run.checking for run in runs], 3),
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("folders", nargs="+", type=Path)
    parser.add_argument("--onecut", type=Path, help="the command to measure (default: build it)")
    parser.add_argument("--time-limit", type=float, default=10, help="seconds (default 10)")
    args = parser.parse_args()
    onecut = args.onecut or solvers.build_onecut()
    print_header("Class", "Certified", "With a tree", "kB, median (most)", "Solve and certify", "Check")
    everything: list[Certified] = []
    with tempfile.TemporaryDirectory() as scratch:
        for name, paths in problems.find_classes(args.folders, None).items():
            runs = [certify(onecut, path, args.time_limit, Path(scratch, "proof.json")) for path in paths]
            print_row(name, *cells(runs))
            everything += runs
    print_row("all", *cells(everything))


if __name__ == "__main__":
    main()
