#!/usr/bin/env python3
"""Measures nested mitres on generated lists: how many are proven in time, and what nesting saves.

Each list has 10 to 30 mitred lengths and up to six angles. It is solved with and without nesting,
and the nested plan is checked from its starts and angles alone.
"""

from __future__ import annotations

import argparse
import json
import math
import random
import subprocess
import tempfile
import time
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import solvers
from tables import print_header, print_row

KERF = 3
# A length, a quantity, and the two angles from square.
Part = tuple[int, int, float, float]


@dataclass
class Job:
    stock: list[int]
    depth: int
    parts: list[Part]


@dataclass
class Outcome:
    cost: float
    proven: bool
    seconds: float


def frames(rng: random.Random, count: int) -> Job:
    """Window and picture frames: sides in pairs, nearly all at 45 degrees."""
    ends: list[tuple[float, float]] = [(45, 45)] * 8 + [(0, 45), (22.5, 45)]
    parts: list[Part] = [(rng.randint(300, 2400), 2 * rng.randint(1, 8), *rng.choice(ends)) for _ in range(count)]
    return Job([rng.choice([6000, 6500])], rng.choice([40, 60, 70]), parts)


def steel(rng: random.Random, count: int) -> Job:
    """Hollow sections in small quantities, from one or two lengths of stock."""
    angles = [0, 45, *rng.sample([15, 22.5, 30, 37.5, 60], rng.randint(1, 5))]
    parts: list[Part] = [
        (rng.randint(600, 4500), rng.randint(1, 8), rng.choice(angles[1:]), rng.choice(angles)) for _ in range(count)
    ]
    return Job(rng.choice([[6000], [12000], [6000, 7500], [6000, 12000]]), rng.choice([60, 100, 150]), parts)


def trusses(rng: random.Random, count: int) -> Job:
    """Timber webs and chords with six odd angles, in runs of equal trusses."""
    angles, run = [0, *rng.sample(range(10, 61), 6)], rng.randint(3, 20)
    parts: list[Part] = [
        (rng.randint(550, 3400), run * rng.randint(1, 2), rng.choice(angles[1:]), rng.choice(angles))
        for _ in range(count)
    ]
    return Job(rng.choice([[4800], [6000], [3600, 4800, 6000]]), rng.choice([89, 140]), parts)


def railings(rng: random.Random, count: int) -> Job:
    """Short pieces of flat bar, a dozen or so to a bar."""
    angles = [0, *rng.sample(range(20, 51), rng.randint(2, 6))]
    parts: list[Part] = [
        (rng.randint(150, 1000), rng.randint(2, 30), rng.choice(angles[1:]), rng.choice(angles)) for _ in range(count)
    ]
    return Job([6000], rng.choice([30, 40, 50]), parts)


CLASSES: list[Callable[[random.Random, int], Job]] = [frames, steel, trusses, railings]


def check(job: Job, plan: dict[str, Any]) -> None:
    """Fails unless the plan holds the parts, and no piece overlaps its neighbour or the end of its bar."""
    open_pieces: Counter[tuple[float, ...]] = Counter()
    for length, quantity, *ends in job.parts:
        open_pieces[length, *sorted(ends)] += quantity
    for pattern in plan["patterns"]:
        free, last = 0.0, 0.0
        for piece in pattern["items"]:
            near, far = (float(angle) for angle in piece["angles"])
            slant = math.radians(near if near == last else 0)
            saving = max(0, job.depth * math.tan(slant) + KERF - KERF / math.cos(slant))
            assert piece["count"] == 1 and piece["start"] >= free - saving - 1e-6, pattern
            free, last = piece["start"] + piece["length"] + KERF, far
            open_pieces[piece["length"], *sorted([near, far])] -= pattern["count"]
        assert free - KERF <= pattern["length"] + 1e-6, pattern
    assert not any(open_pieces.values()), open_pieces


def solve(onecut: Path, job: Job, path: Path, limit: float, nests: bool) -> Outcome:
    rows = ["Length (mm),Qty,Angle 1,Angle 2", *(",".join(map(str, part)) for part in job.parts)]
    path.write_text("\n".join(rows) + "\n")
    flags = [f"--stock={length}" for length in job.stock] + [f"--kerf={KERF}", f"--time-limit={limit}"]
    flags += [f"--nest-mitres={job.depth}", "--square=0"] * nests
    started = time.perf_counter()
    done = subprocess.run([onecut, "solve", path, *flags, "--format=json"], capture_output=True, check=True)
    seconds, plan = time.perf_counter() - started, json.loads(done.stdout)
    if nests:
        check(job, plan)
    return Outcome(float(plan["cost"]), plan["status"] == "optimal", seconds)


def cells(pairs: list[tuple[Outcome, Outcome]]) -> list[str]:
    """The figures of some lists, each solved without nesting and with it."""
    savings = [1 - nested.cost / plain.cost for plain, nested in pairs]
    seconds = sorted(nested.seconds for _, nested in pairs)
    return [
        str(len(pairs)),
        str(sum(nested.proven for _, nested in pairs)),
        f"{seconds[len(seconds) // 2]:.3f}",
        f"{sum(savings) / len(savings):.1%}",
        f"{min(savings):.1%} to {max(savings):.1%}",
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--onecut", type=Path, help="the command to measure (default: build it)")
    parser.add_argument("--time-limit", type=float, default=1, help="seconds (default 1)")
    parser.add_argument("--per-class", type=int, default=15, help="lists of each class (default 15)")
    parser.add_argument("--seed", type=int, default=1, help="(default 1)")
    args = parser.parse_args()
    onecut, everything = args.onecut or solvers.build_onecut(), []
    print_header("Class", "Lists", "Proven", "Median seconds", "Mean saving", "Range of the saving")
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch) / "parts.csv"
        for generate in CLASSES:
            rng = random.Random(f"{generate.__name__} {args.seed}")
            jobs = [generate(rng, rng.randint(10, 30)) for _ in range(args.per_class)]
            pairs = [
                (solve(onecut, job, path, args.time_limit, False), solve(onecut, job, path, args.time_limit, True))
                for job in jobs
            ]
            print_row(generate.__name__, *cells(pairs))
            everything += pairs
    print_row("all", *cells(everything))


if __name__ == "__main__":
    main()
