"""The plan of a job."""

import html
import json
import os
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from typing import Any

from . import _native
from ._errors import warn
from ._numbers import Exact, exact
from ._output import write
from ._task import Task

_MOST_DRAWN_PATTERNS = 200


@dataclass(frozen=True)
class Pieces:
    """Equal pieces that lie next to each other in a bar."""

    item: int
    """The part's position in the input."""
    length: Exact
    count: int
    start: Exact
    label: str | None


@dataclass(frozen=True)
class Pattern:
    """Bars that are cut alike."""

    container: int
    """The stock's position in the input."""
    material: str | None
    length: Exact
    count: int
    leftover: Exact
    keeps_offcut: bool
    items: tuple[Pieces, ...]


class Plan:
    """A verified plan. `print` shows it as the command does, and a notebook shows its drawing."""

    status: str
    """`"optimal"` if it is proven that no plan is better, and otherwise `"feasible"`."""
    cost: Exact
    lower_bound: Exact
    """A proven bound: no plan costs less."""
    gap: float
    container_count: int
    patterns: list[Pattern]
    unit: str | None
    doubts: list[str]
    """Why the plan may be for another list than you meant."""
    notes: list[str]
    """The doubts, and then all else that was skipped, guessed or assumed."""

    def __init__(self, task: Task, report: bytes, verdict: str, saved: str) -> None:
        self._task, self._report, self._verdict, self._saved = task, report, verdict, saved
        plan = json.loads(report, parse_float=Decimal)
        self.status, self.unit, self.container_count = plan["status"], plan["unit"], plan["container_count"]
        self.cost, self.lower_bound, self.gap = exact(plan["cost"]), exact(plan["lower_bound"]), float(plan["gap"])
        self.patterns = [_pattern(pattern) for pattern in plan["patterns"]]
        self.doubts = plan["doubts"]
        self.notes = plan["notes"]

    @property
    def optimal(self) -> bool:
        return self.status == "optimal"

    def to_dict(self) -> dict[str, Any]:
        """The plan as `onecut solve --format json` writes it."""
        plan: dict[str, Any] = json.loads(self._report)
        return plan

    def save(self, path: str | os.PathLike[str], format: str | None = None) -> None:
        """Writes a report, by default in the format that the file's extension names.

        The formats are text, json, csv, svg, html, xlsx and labels. `"stock_after"` is the rack after
        the job, and `"offcuts"` the offcuts alone, both as CSV files for a later `stock_file`.

        A file is replaced whole or not at all, and one that the job was read from never is.
        """
        format = format or Path(path).suffix.removeprefix(".") or "text"
        content, omissions = _native.report(self._task, self._saved, format)
        write(path, content, self._task.inputs, is_stock=format in ("stock_after", "offcuts"))
        warn(omissions)

    def certificate(self) -> str:
        """A proof of the plan's bound, as JSON for `check`. It warns if it proves less than the plan says."""
        proof, shortfalls = _native.report(self._task, self._saved, "certificate")
        warn(shortfalls)
        return proof.decode()

    def _write(self, format: str) -> bytes:
        return _native.report(self._task, self._saved, format)[0]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Plan) and self._report == other._report

    def __hash__(self) -> int:
        return hash(self._report)

    def __str__(self) -> str:
        return self._write("text").decode()

    def __repr__(self) -> str:
        return f"<Plan: {self._verdict}>"

    def _repr_html_(self) -> str:
        if len(self.patterns) > _MOST_DRAWN_PATTERNS:
            return f"<p>{html.escape(self._verdict)}. It is too long to draw here; use <code>save</code>.</p>"
        return self._write("svg").decode()


def _pattern(form: dict[str, Any]) -> Pattern:
    items = (
        Pieces(it["item"], exact(it["length"]), it["count"], exact(it["start"]), it["label"]) for it in form["items"]
    )
    length, leftover = exact(form["length"]), exact(form["leftover"])
    return Pattern(
        form["container"], form["material"], length, form["count"], leftover, form["keeps_offcut"], tuple(items)
    )
