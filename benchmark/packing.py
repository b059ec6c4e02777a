#!/usr/bin/env python3
"""Compares `onecut.pack` with PyPI's seqpacker and binpacking, on generated lengths and on any histograms.

It needs: pip install . numpy seqpacker binpacking
A histogram is a CSV file with the columns length and quantity, given as FILE:CAPACITY. Its lengths are shuffled.
"""

import argparse
import csv
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import binpacking
import numpy as np
import onecut
import seqpacker

from tables import print_header, print_row

# binpacking's time grows with the square of the number of lengths.
MOST_FOR_BINPACKING = 10_000


def timed(pack: Callable[[], str]) -> str:
    start = time.perf_counter()
    outcome = pack()
    return f"{outcome} in {time.perf_counter() - start:.2f} s"


def compare(name: str, lengths: Any, capacity: int) -> None:
    start = time.perf_counter()
    packing = onecut.pack(lengths, capacity)
    seconds = time.perf_counter() - start
    loads = np.bincount(np.asarray(packing.assignment), lengths)
    assert len(loads) == packing.bin_count and loads.max() <= capacity
    proof = "proven" if packing.optimal else f"bound {packing.lower_bound:,}"
    ours = f"{packing.bin_count:,} ({proof}) in {seconds:.2f} s"

    def best_fit() -> str:
        return f"{seqpacker.pack_sequences(lengths, capacity).num_bins:,}"

    def greedy() -> str:
        return f"{len(binpacking.to_constant_volume(lengths.tolist(), capacity)):,}"

    is_small = len(lengths) <= MOST_FOR_BINPACKING
    print_row(name, f"{len(lengths):,}", ours, timed(best_fit), timed(greedy) if is_small else "not run")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("histograms", nargs="*", metavar="FILE:CAPACITY")
    rng = np.random.default_rng(1)
    print_header("Lengths", "Count", "onecut's bins", "seqpacker's", "binpacking's")
    for count in (MOST_FOR_BINPACKING, 1_000_000):
        compare("log-normal, to 512", rng.lognormal(5, 0.7, count).clip(1, 512).astype(np.int64), 512)
    compare("uniform from 128 to 256, in 512", rng.integers(128, 257, 1_000_000), 512)
    for histogram in parser.parse_args().histograms:
        path, capacity = histogram.rsplit(":", 1)
        rows = list(csv.DictReader(Path(path).read_text().splitlines()))
        lengths = rng.permutation(np.repeat([int(it["length"]) for it in rows], [int(it["quantity"]) for it in rows]))
        compare(Path(path).stem, lengths[:MOST_FOR_BINPACKING], int(capacity))
        compare(Path(path).stem, lengths, int(capacity))


if __name__ == "__main__":
    main()
