"""Runs onecut and each alternative on one instance."""

from __future__ import annotations

import json
import multiprocessing
import re
import subprocess
import threading
import time
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from problems import Problem

HERE: Path = Path(__file__).resolve().parent
ONECUT: Path = HERE.parent / "target/release/onecut"
CRATES: Path = HERE / "target/release/rival-crates"
# A solver that overruns its own limit by this many seconds is stopped.
GRACE: float = 5.0


@dataclass
class Result:
    """One run. Another solver that runs out of time is counted at the limit."""

    seconds: float
    cost: Fraction | None = None
    proven: bool = False
    lower_bound: Fraction = Fraction(0)


def build(with_crates: bool) -> None:
    cargo = ["cargo", "build", "--quiet", "--release", "--locked", "--target-dir", "target"]
    subprocess.run([*cargo, "-p", "onecut-cli"], cwd=HERE.parent, check=True)
    if with_crates:
        subprocess.run(cargo, cwd=HERE, check=True)


def timed(command: list[str | Path], limit: float, given: str = "") -> tuple[float, str]:
    """The wall time and the output of a command; no output if it had to be stopped."""
    pipe, started = subprocess.PIPE, time.perf_counter()
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL, text=True) as process:
        # A timeout given to `communicate` would poll for the exit, which adds a millisecond.
        timer = threading.Timer(limit, process.kill)
        timer.start()
        output = process.communicate(given)[0]
        seconds = time.perf_counter() - started
        timer.cancel()
    return seconds, output if process.returncode >= 0 else ""


def onecut(path: Path, limit: float, threads: int) -> Result:
    """Timed as a whole process, with reading and writing."""
    options = ["--format", "json", "--time-limit", str(limit), "--threads", str(threads)]
    seconds, output = timed([ONECUT, "solve", path, *options], limit + GRACE)
    if not output:
        raise SystemExit(f"{path}: onecut gave no answer; run `onecut solve` on it to see why")
    plan = json.loads(output, parse_float=Fraction)
    cost = Fraction(plan["cost"]) if "cost" in plan else None
    return Result(seconds, cost, plan["status"] in ("optimal", "infeasible"), Fraction(plan.get("lower_bound", 0)))


def export(path: Path, model: Path, reduced: bool) -> bool:
    """Writes the model as MPS. False if it is too large to build."""
    command = [ONECUT, "model", path, "--format", "mps", "-o", model, *(["--reduced"] if reduced else [])]
    return subprocess.run(command, capture_output=True).returncode == 0


def lp_solve(model: Path, problem: Problem, limit: float) -> Result:
    command: list[str | Path] = ["lp_solve", "-S1", "-timeout", str(round(limit)), "-fmps", model]
    seconds, output = timed(command, limit + GRACE)
    value = re.search(r"Value of objective function: (\S+)", output)
    proven = seconds < limit and ("infeasible" in output or (value is not None and "sub-optimal" not in output))
    return Result(seconds if proven else limit, value and in_units(float(value[1]), problem), proven)


def highs(model: Path, problem: Problem, limit: float) -> Result:
    with multiprocessing.Pool(1) as pool:
        try:
            seconds, value, proven = pool.apply_async(run_highs, (model, limit)).get(limit + GRACE)
        except multiprocessing.TimeoutError:
            return Result(limit)
    return Result(min(seconds, limit) if proven else limit, None if value is None else in_units(value, problem), proven)


def run_highs(model: Path, limit: float) -> tuple[float, float | None, bool]:
    """Timed without loading Python or the file."""
    import highspy

    solver = highspy.Highs()
    for name, value in {"output_flag": False, "mip_rel_gap": 0.0, "time_limit": limit}.items():
        solver.setOptionValue(name, value)
    solver.readModel(str(model))
    started = time.perf_counter()
    solver.run()
    seconds = time.perf_counter() - started
    has_plan = solver.getInfo().primal_solution_status == highspy.kSolutionStatusFeasible
    proofs = (highspy.HighsModelStatus.kOptimal, highspy.HighsModelStatus.kInfeasible)
    return seconds, solver.getObjectiveValue() if has_plan else None, solver.getModelStatus() in proofs


def in_units(value: float, problem: Problem) -> Fraction:
    return round(value / problem.cost_unit) * problem.cost_unit


def crate(name: str, problem: Problem, limit: float) -> Result:
    """Timed around the library call. An invalid plan counts as none."""
    given = json.dumps({"containers": problem.containers, "items": problem.items, "kerf": problem.kerf})
    seconds, output = timed([CRATES, name], limit, given)
    if not output:
        return Result(min(seconds, limit))
    answer = json.loads(output)
    return Result(answer["seconds"], problem.cost_of(answer["bars"]))
