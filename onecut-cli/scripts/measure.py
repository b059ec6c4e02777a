#!/usr/bin/env python3
"""Time whole runs of the binary: start-up, and a list of 100,000 rows with 50 distinct lengths.

    measure.py target/release/onecut

The xlsx rows need openpyxl.
"""

from __future__ import annotations

import csv
import importlib.util
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROWS: int = 100_000
LENGTHS: int = 50
RUNS: int = 5


def write_lists(folder: Path) -> list[Path]:
    """The same seeded list, each row with a label of its own, as CSV and if possible as xlsx."""
    rng = random.Random(1)
    lengths = rng.sample(range(200, 3000), LENGTHS)
    rows: list[list[str | int]] = [["label", "length", "quantity"]]
    rows += [[f"part {n}", rng.choice(lengths), rng.randint(1, 4)] for n in range(ROWS)]
    paths = [folder / "list.csv"]
    with paths[0].open("w", newline="") as file:
        csv.writer(file).writerows(rows)
    if importlib.util.find_spec("openpyxl"):
        import openpyxl

        book = openpyxl.Workbook(write_only=True)
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
        paths.append(folder / "list.xlsx")
        book.save(paths[1])
    return paths


def run(command: list[str]) -> tuple[float, float, int, bool]:
    """Wall seconds, CPU seconds, bytes of output, and whether the plan is proven."""
    with tempfile.TemporaryFile() as out:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=out)
        _, process.returncode, usage = os.wait4(process.pid, 0)
        wall = time.perf_counter() - start
        if process.returncode != 0:
            sys.exit(f"failed: {' '.join(command)}")
        out.seek(0)
        output = out.read()
    return wall, usage.ru_utime + usage.ru_stime, len(output), b"optimal" in output


def report(name: str, command: list[str], runs: int) -> None:
    walls, cpus, sizes, proofs = zip(*(run(command) for _ in range(runs)))
    wall, cpu = 1000 * statistics.median(walls), 1000 * statistics.median(cpus)
    verdict = "proven" if all(proofs) else "not proven"
    print(f"{name:20} {wall:8.1f} ms, CPU {cpu:8.1f} ms, {sizes[0]:9} bytes, {verdict}", flush=True)


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    solve = [sys.argv[1], "solve", "--stock", "6000", "--kerf", "3"]
    report("one part", [*solve, "--item", "1250"], 40 * RUNS)
    with tempfile.TemporaryDirectory() as folder:
        for path in write_lists(Path(folder)):
            for form in ["text", "json", "csv", "svg", "html"]:
                report(f"{path.name} to {form}", [*solve, str(path), "--format", form], RUNS)


if __name__ == "__main__":
    main()
