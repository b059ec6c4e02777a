"""Cutting stock: solving a job, reading its parts, and writing its model."""

from __future__ import annotations

import json
import os
from collections.abc import Callable
from dataclasses import dataclass, field
from decimal import Decimal
from typing import TYPE_CHECKING, Any

from . import _native
from ._errors import InfeasibleError, NoPlanError, warn
from ._numbers import Exact, exact
from ._options import JobOptions, SolveOptions
from ._output import write
from ._plan import Plan
from ._task import Task, task

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(frozen=True)
class Progress:
    """How a solve stands."""

    cost: Exact | None
    """Of the best plan so far, if there is one."""
    lower_bound: Exact
    seconds: float


def solve(
    parts: Any = None,
    *,
    progress: Callable[[Progress], object] | None = None,
    certificate: str | os.PathLike[str] | None = None,
    **options: Unpack[SolveOptions],
) -> Plan:
    """Finds the cheapest way to cut `parts`, within `time_limit` seconds (60 by default).

    `parts` is a path, a frame, a list of those, or a list of `(length, quantity)` pairs or of dicts.
    The keywords are the options of `onecut solve` that state a job, such as `stock=6000` and `kerf=3`.
    `progress` is called on this thread as the search goes on. `certificate` is a file to write a
    proof to, also when there is no plan.

    Raises `ValueError` or `TypeError` for bad input, `InfeasibleError` if no plan exists, and
    `NoPlanError` if none was found in time. Each doubt about the input is a `DoubtWarning`.
    """
    if progress is not None and not callable(progress):
        raise TypeError(f"progress: expected a function, not {type(progress).__name__}")

    def tell(cost: str | None, bound: str, seconds: float) -> None:
        if progress is not None:
            progress(Progress(None if cost is None else exact(cost), exact(bound), seconds))

    job = task(parts, options)
    if certificate is not None:
        # A path that cannot be written is refused before the search, which would be wasted.
        write(certificate, None, job.inputs)
    report, verdict, saved, proof = _native.solve(job, certificate is not None, None if progress is None else tell)
    if certificate is not None and proof is not None:
        write(certificate, proof[0], job.inputs)
        warn(proof[1])
    if saved is None:
        outcome = json.loads(report)
        warn(outcome["doubts"])
        error = InfeasibleError if outcome["status"] == "infeasible" else NoPlanError
        raise error(outcome["reasons"])
    plan = Plan(job, report, verdict, saved)
    warn(plan.doubts)
    return plan


def read(parts: Any, **options: Unpack[JobOptions]) -> list[dict[str, Any]]:
    """The parts as `solve` would read them, each with its `source`. `solve` takes the list back."""
    text, doubts = _native.describe(task(parts, options), "parts", False)
    warn(doubts)
    form = json.loads(text, parse_float=Decimal)
    for item in form["items"]:
        # A length keeps its unit, unless its notation already shows that.
        if form.get("unit") and str(item["length"])[-1].isdigit():
            item["length"] = f"{item['length']} {form['unit']}"
        if "square" in form and "angles" in item:
            item["square"] = form["square"]
    return list(form["items"])


@dataclass(frozen=True)
class Model:
    """The one-cut integer program of a job, for another solver."""

    _task: Task = field(repr=False)
    _lp: str = field(repr=False)
    reduced: bool

    def to_lp(self) -> str:
        """In the LP format of lp_solve."""
        return self._lp

    def to_cplex(self) -> str:
        """In the LP format that CPLEX, Gurobi, HiGHS and CBC read."""
        return _native.describe(self._task, "cplex", self.reduced)[0].decode()

    def to_mps(self) -> str:
        """In free MPS."""
        return _native.describe(self._task, "mps", self.reduced)[0].decode()

    def to_dot(self) -> str:
        """As a graph for Graphviz."""
        return _native.describe(self._task, "dot", self.reduced)[0].decode()


def model(parts: Any = None, *, reduced: bool = False, **options: Unpack[JobOptions]) -> Model:
    """The one-cut model of a job of one material. The `reduced` form is smaller, and has the same optimum."""
    job = task(parts, options)
    lp, doubts = _native.describe(job, "lp", reduced)
    warn(doubts)
    return Model(job, lp.decode(), reduced)
