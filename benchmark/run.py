#!/usr/bin/env python3
"""Measures onecut on folders of instances, alone or beside lp_solve, HiGHS and two Rust crates.

Each folder that holds .txt or .json files is a class. With no folder, seeded instances are
generated. The comparison needs lp_solve on the PATH and PyPI's highspy. The exit status is 1 if
another solver found a cheaper plan.
"""

from __future__ import annotations

import argparse
import importlib.util
import shutil
import statistics
import sys
import tempfile
from collections import defaultdict
from pathlib import Path

import problems
import solvers
from solvers import Result

MIP_SOLVERS: list[str] = ["lp_solve", "HiGHS"]
CRATES: list[str] = ["bin-packing", "cut-optimizer-1d"]

Run = dict[str, Result]


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("folders", nargs="*", type=Path)
    parser.add_argument("--alone", action="store_true", help="run onecut only")
    parser.add_argument("--reduced", action="store_true", help="give the MIP solvers the reduced model")
    parser.add_argument("--time-limit", type=float, default=10, help="seconds for each run (default 10)")
    parser.add_argument("--per-class", type=int, help="this many of each class, evenly spaced by name")
    parser.add_argument("--threads", type=int, default=0, help="for onecut (default: the machine's)")
    parser.add_argument("--seed", type=int, default=1, help="for generated instances (default 1)")
    args = parser.parse_args()
    if not args.alone and not (shutil.which("lp_solve") and importlib.util.find_spec("highspy")):
        parser.error("install lp_solve and highspy, or pass --alone")
    return args


def find_classes(folders: list[Path], most: int | None) -> dict[str, list[Path]]:
    classes: dict[str, list[Path]] = defaultdict(list)
    for folder in folders:
        paths = sorted(path for path in folder.rglob("*") if path.suffix in (".txt", ".json"))
        if not paths:
            sys.exit(f"{folder}: no .txt or .json instance there")
        for path in paths:
            classes[path.resolve().parent.name].append(path)
    for name, paths in classes.items():
        count = min(most or len(paths), len(paths))
        classes[name] = [paths[(2 * nth + 1) * len(paths) // (2 * count)] for nth in range(count)]
    return classes


def measure(path: Path, model: Path, args: argparse.Namespace) -> Run:
    limit = args.time_limit
    run = {"onecut": solvers.onecut(path, limit, args.threads)}
    if not args.alone:
        problem, exported = problems.read(path), solvers.export(path, model, args.reduced)
        for name, solver in zip(MIP_SOLVERS, (solvers.lp_solve, solvers.highs)):
            run[name] = solver(model, problem, limit) if exported else Result(limit)
        run |= {name: solvers.crate(name, problem, limit) for name in CRATES}
    cells = (f"{name} {'-' if r.cost is None else float(r.cost)} in {r.seconds:.3f} s" for name, r in run.items())
    print(f"{path.name}: {', '.join(cells)}", file=sys.stderr, flush=True)
    return run


def print_table(header: list[str], rows: list[list[str]]) -> None:
    print()
    for row in [header, ["---"] * len(header), *rows]:
        print(f"| {' | '.join(row)} |")


def own_row(name: str, runs: list[Run]) -> list[str]:
    results = [run["onecut"] for run in runs]
    times = [result.seconds for result in results]
    gap = max((1 - result.lower_bound / result.cost for result in results if result.cost), default=0)
    summary = [f"{measure(times):.3f}" for measure in (statistics.median, statistics.mean, max)]
    return [name, f"{sum(r.proven for r in results)} of {len(runs)}", *summary, f"{float(gap):.2%}"]


def excess(run: Run, name: str) -> float | None:
    """How much dearer than onecut's a solver's plan is, if both have one."""
    own, other = run["onecut"].cost, run[name].cost
    return None if own is None or other is None else float((other - own) / (own or 1))


def comparison_row(name: str, runs: list[Run]) -> list[str]:
    def seconds(solver: str) -> str:
        return f"{statistics.geometric_mean(run[solver].seconds for run in runs):.4f}"

    def plans(solver: str) -> str:
        excesses = [share for run in runs if (share := excess(run, solver)) is not None]
        worst = f"+{max(excesses):.1%}" if excesses else "no plan"
        return f"{sum(share <= 0 for share in excesses)} ({worst})"

    ratios = [min(run[solver].seconds for solver in MIP_SOLVERS) / run["onecut"].seconds for run in runs]
    row = [name, str(len(runs)), seconds("onecut")]
    row += [f"{seconds(solver)} ({sum(run[solver].proven for run in runs)})" for solver in MIP_SOLVERS]
    row.append(f"{statistics.geometric_mean(ratios):.0f}")
    return row + [f"{seconds(solver)}, {plans(solver)}" for solver in CRATES]


def main() -> int:
    args = parse_arguments()
    solvers.build(with_crates=not args.alone)
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        if not args.folders:
            problems.generate(scratch, args.seed, args.per_class or 3)
        classes = find_classes(args.folders or [scratch], args.per_class)
        runs = {name: [measure(path, scratch / "model.mps", args) for path in paths] for name, paths in classes.items()}

    header = ["Class", "Proven", "Median s", "Mean s", "Longest s", "Worst gap"]
    print_table(header, [own_row(*entry) for entry in runs.items()])
    if args.alone:
        return 0
    runs["all"] = [run for group in runs.values() for run in group]
    header = ["Class", "Instances", "onecut s", *(f"{name} s (proven)" for name in MIP_SOLVERS), "Times faster"]
    header += [f"{name} s, as cheap (worst)" for name in CRATES]
    print_table(header, [comparison_row(*entry) for entry in runs.items()])
    beaten = sum(is_beaten(run) for run in runs["all"])
    print(f"\nInstances where another solver found a cheaper plan: {beaten}")
    return 1 if beaten else 0


def is_beaten(run: Run) -> bool:
    own = run["onecut"].cost
    return any(result.cost is not None and (own is None or result.cost < own) for result in run.values())


if __name__ == "__main__":
    sys.exit(main())
