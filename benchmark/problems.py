"""Instances: reading them, checking plans against them, and generating them from a seed."""

from __future__ import annotations

import json
import math
import random
from collections import Counter
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any, Callable

Stock = tuple[int, "int | None", int]
Bar = tuple[int, list[int]]


@dataclass
class Problem:
    """A problem in whole numbers. Containers are (length after trim, available, cost)."""

    containers: list[Stock]
    items: list[tuple[int, int]]
    kerf: int = 0
    cost_unit: Fraction = Fraction(1)

    def cost_of(self, bars: list[Bar]) -> Fraction | None:
        """The cost of the bars, or None unless they are a valid plan."""
        ordered: Counter[int] = Counter()
        for length, quantity in self.items:
            ordered[length] += quantity
        stock: Counter[tuple[int, int]] = Counter()
        for length, available, cost in self.containers:
            stock[length, cost] += len(bars) if available is None else available
        for container, pieces in bars:
            length, _, cost = self.containers[container]
            stock[length, cost] -= 1
            ordered.subtract(pieces)
            if stock[length, cost] < 0 or sum(pieces) + (len(pieces) - 1) * self.kerf > length:
                return None
        if any(ordered.values()):
            return None
        return sum(self.containers[container][2] for container, _ in bars) * self.cost_unit


def read(path: Path) -> Problem:
    """Reads onecut's JSON, or one of the three benchmark text formats."""
    text = path.read_text()
    if path.suffix == ".json":
        return from_json(json.loads(text, parse_float=Fraction))
    rows = [[int(word) for word in line.split()] for line in text.splitlines() if line.strip()]
    count = rows[0][0]
    if len(rows[1]) == 3:
        stock: list[Stock] = [(row[0], row[1], row[2]) for row in rows[1 : count + 1]]
        return Problem(stock, [(row[0], row[1]) for row in rows[count + 2 :]])
    return Problem([(rows[1][0], None, 1)], [(row[0], (row + [1])[1]) for row in rows[2:]])


def from_json(data: dict[str, Any]) -> Problem:
    kerf, trim = Fraction(data.get("kerf", 0)), Fraction(data.get("trim", 0))
    lengths = [Fraction(entry["length"]) - trim for entry in data["containers"]]
    costs = [Fraction(entry.get("cost", entry["length"])) for entry in data["containers"]]
    sizes = [Fraction(entry["length"]) for entry in data["items"]]
    scale = math.lcm(*(value.denominator for value in [kerf, *lengths, *sizes]))
    cost_scale = math.lcm(*(cost.denominator for cost in costs))
    containers = [
        (int(length * scale), entry.get("available"), int(cost * cost_scale))
        for entry, length, cost in zip(data["containers"], lengths, costs)
    ]
    items = [(int(size * scale), entry.get("quantity", 1)) for entry, size in zip(data["items"], sizes)]
    return Problem(containers, items, int(kerf * scale), Fraction(1, cost_scale))


def uniform(rng: random.Random) -> Problem:
    return Problem([(150, None, 1)], [(rng.randint(20, 100), 1) for _ in range(500)])


def triplets(rng: random.Random) -> Problem:
    """Bars of 1000 cut into three, so that the best plan wastes nothing."""
    lengths: list[int] = []
    for _ in range(60):
        first = rng.randint(380, 490)
        second = rng.randint(250, (1000 - first) // 2)
        lengths += [first, second, 1000 - first - second]
    return Problem([(1000, None, 1)], [(length, 1) for length in lengths])


def cut_list(rng: random.Random) -> Problem:
    items = [(rng.randint(200, 2900), rng.randint(1, 40)) for _ in range(20)]
    return Problem([(6000, None, 3150), (4200, 10, 2300)], items, kerf=3)


def several_stocks(rng: random.Random) -> Problem:
    stock: list[Stock] = [(length, None, math.isqrt(100 * length)) for length in range(250, 69, -30)]
    return Problem(stock, [(rng.randint(1, 250), 1) for _ in range(200)])


GENERATORS: list[Callable[[random.Random], Problem]] = [uniform, triplets, cut_list, several_stocks]


def generate(folder: Path, seed: int, count: int) -> None:
    """Writes `count` instances of each generated class, a subfolder for each."""
    for generator in GENERATORS:
        subfolder = folder / generator.__name__.replace("_", "-")
        subfolder.mkdir()
        for number in range(count):
            problem = generator(random.Random(f"{seed} {generator.__name__} {number}"))
            data = {
                "containers": [dict(zip(("length", "available", "cost"), row)) for row in problem.containers],
                "items": [dict(zip(("length", "quantity"), row)) for row in problem.items],
                "kerf": problem.kerf,
            }
            (subfolder / f"{number}.json").write_text(json.dumps(data))
