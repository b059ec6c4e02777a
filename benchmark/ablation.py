#!/usr/bin/env python3
"""Switches off each of the solver's heuristics in turn, and reports what changes.

It runs generated instances of every class, and those in any folders that it is given.
"""

from __future__ import annotations

import argparse
import os
import subprocess
import tempfile
from pathlib import Path

import generators
import problems
import solvers
from solvers import Result
from tables import print_header, print_row

HEURISTICS: list[str] = [
    *("dealing", "best-value", "local-search", "repair", "first-dive", "portfolio", "core"),
    *("whole-bars", "lagrangian", "coarse", "triples", "cuts", "restarts", "guess"),
]


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("folders", nargs="*", type=Path)
    parser.add_argument("--onecut", type=Path, help="a command compiled with ONECUT_ABLATION=1 (default: build it)")
    parser.add_argument("--without", nargs="+", choices=HEURISTICS, default=HEURISTICS, metavar="NAME")
    parser.add_argument("--time-limit", type=float, default=1, help="seconds (default 1)")
    parser.add_argument("--per-class", type=int, default=3, help="this many of each class (default 3)")
    parser.add_argument("--seed", type=int, default=2, help="for generated instances (default 2)")
    return parser.parse_args()


def build() -> Path:
    target = solvers.HERE.parent / "target/ablation"
    command = [*solvers.CARGO_BUILD, "-p", "onecut-cli", "--target-dir", str(target)]
    subprocess.run(command, cwd=solvers.HERE.parent, env=os.environ | {"ONECUT_ABLATION": "1"}, check=True)
    return target / "release/onecut"


def run(onecut: Path, paths: list[Path], limit: float, without: str) -> list[Result]:
    os.environ["ONECUT_WITHOUT"] = without
    return [solvers.onecut(onecut, path, limit) for path in paths]


def cells(paths: list[Path], full: list[Result], reduced: list[Result]) -> list[str]:
    """Patterns are compared only where both plans are proven."""
    pairs = list(zip(full, reduced, strict=True))
    dearer = sum(old.cost is not None and (new.cost is None or new.cost > old.cost) for old, new in pairs)
    patterns = sum(new.patterns - old.patterns for old, new in pairs if old.proven and new.proven)
    ratio, path = max((new.seconds / old.seconds, path) for path, (old, new) in zip(paths, pairs, strict=True))
    proven, seconds = sum(new.proven for new in reduced), sum(new.seconds for new in reduced)
    return [str(proven), str(dearer), f"{patterns:+}", f"{seconds:.1f}", f"{ratio:.0f} ({path.parent.name})"]


def main() -> None:
    args = parse_arguments()
    onecut = args.onecut or build()
    with tempfile.TemporaryDirectory() as scratch:
        generators.generate(Path(scratch), generators.CLASSIC + generators.SHOP, args.seed, args.per_class)
        folders = [Path(scratch), *args.folders]
        classes = [problems.find_classes([folder], args.per_class).values() for folder in folders]
        paths = [path for found in classes for members in found for path in members]
        full = run(onecut, paths, args.time_limit, "")
        print_header("Without", f"Proven of {len(paths)}", "Dearer plans", "Patterns", "Seconds", "Worst slowdown")
        print_row("nothing", *cells(paths, full, full))
        for name in args.without:
            print_row(name, *cells(paths, full, run(onecut, paths, args.time_limit, name)))


if __name__ == "__main__":
    main()
