import doctest
import json
import pickle
import random
import re
import shutil
import signal
import subprocess
import sys
import threading
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import onecut
import pandas as pd
import polars as pl
import pytest

ROOT = Path(__file__).parents[2]
LISTS = ROOT / "examples/lists"
COMMAND = Path(sys.executable).with_name("onecut")
REFERENCE = [(2, 13), (4, 9), (5, 5)]


def triples():
    """Pieces that fill 400 bars of 100000 exactly, which takes minutes to find."""
    rng = random.Random(1)
    pairs = [(rng.randrange(38000, 49000), rng.randrange(25000, 25500)) for _ in range(400)]
    return [length for a, b in pairs for length in (a, b, 100000 - a - b)]


@pytest.mark.parametrize("path", sorted(LISTS.glob("[!.]*")), ids=lambda path: path.name)
def test_the_plan_is_the_commands(path):
    stock, kerf = ("12ft", "1/8") if path.name == "bookcase.xlsx" else ("12000", "3")
    words = [COMMAND, "solve", path, "--stock", stock, "--kerf", kerf, "--format", "json"]
    theirs = json.loads(subprocess.run(words, capture_output=True, check=True).stdout)
    plan = onecut.solve(path, stock=stock, kerf=kerf)
    assert (plan.status, plan.cost, plan.to_dict()["patterns"]) == (
        "optimal",
        Fraction(str(theirs["cost"])),
        theirs["patterns"],
    )
    again = onecut.solve(onecut.read(path), stock=stock, kerf=kerf, unit=plan.unit)
    assert again.to_dict()["totals"]["pieces"] == theirs["totals"]["pieces"]


def test_pairs_dicts_and_frames_are_one_job():
    columns = {"Length": [2, 4, 5], "Qty": [13, 9, 5]}
    dicts = [{"length": length, "quantity": count} for length, count in REFERENCE]
    for parts in [REFERENCE, dict(REFERENCE), dicts, {"items": dicts}, pd.DataFrame(columns), pl.DataFrame(columns)]:
        assert onecut.solve(parts, stock=[11, "10:5", (7, 5)]).cost == 87


def test_numbers_come_back_exact():
    plan = onecut.solve([(1.125, 2), Fraction(1, 3)], stock={"length": 3, "cost": Decimal("7.10")})
    assert (type(plan.cost), plan.cost, plan.patterns[0].leftover) == (Decimal, Decimal("7.1"), Fraction(5, 12))
    assert type(plan.patterns[0].length) is int


def test_a_rule_may_be_a_dict_by_material():
    parts = [{"length": 1999, "quantity": 3, "material": name} for name in ("Oak", "Alu")]
    assert onecut.solve(parts, stock=6000, kerf={None: 3, "Alu": 1}).container_count == 3


@pytest.mark.parametrize(
    ("parts", "options", "error", "words"),
    [
        ([(5, 1), (float("nan"), 1)], {}, ValueError, r"^parts\[1\]\.length"),
        ([(5, -1)], {}, ValueError, r"^parts\[0\]\.quantity.*negative"),
        ([(5, 1), {"lenght": 5}], {}, ValueError, r"^parts\[1\]: unknown field"),
        ([(5, object())], {}, TypeError, r"^parts\[0\]\.quantity"),
        ([], {}, ValueError, "no parts"),
        (5, {}, TypeError, "^parts"),
        (pd.DataFrame({"length": [5, None], "qty": [1, 2]}), {}, ValueError, "data frame, row 3"),
        (REFERENCE, {"kerf": -1}, ValueError, "^kerf=-1.*negative"),
        (REFERENCE, {"kref": 1}, TypeError, "'kref'"),
        (REFERENCE, {"unit": "furlong"}, ValueError, '^unit="furlong".*mm'),
        (REFERENCE, {"time_limit": -1}, ValueError, "^time_limit=-1"),
        (REFERENCE, {"stock": (10, 7)}, TypeError, "one entry or several"),
        (REFERENCE, {"stock": None}, ValueError, "pass stock=6000"),
        ("missing.csv", {}, FileNotFoundError, "missing.csv"),
    ],
)
def test_bad_input_is_named(parts, options, error, words):
    with pytest.raises(error, match=words):
        onecut.solve(parts, **{"stock": 11, **options})


def test_an_infeasible_job_has_reasons_and_a_certificate(tmp_path):
    with pytest.raises(onecut.InfeasibleError, match=r"parts\[0\].*pass splice=") as caught:
        onecut.solve([12], stock=11, certificate=tmp_path / "proof.json")
    assert pickle.loads(pickle.dumps(caught.value)).reasons == caught.value.reasons
    assert onecut.check(tmp_path / "proof.json").infeasible


def test_a_doubt_is_a_warning_whose_remedy_is_a_keyword():
    frame = pd.DataFrame({"Length": [4.35, 2.875], "Qty": [18, 24]})
    with pytest.warns(onecut.DoubtWarning, match='parts_unit="m"') as caught:
        assert len(onecut.solve(frame, stock=12000).doubts) == 1
    assert caught[0].filename == __file__
    assert onecut.solve(frame, stock=12000, parts_unit="m").container_count == 13


def test_a_pickled_plan_writes_every_report_and_its_certificate(tmp_path):
    plan = pickle.loads(pickle.dumps(onecut.solve(LISTS / "frame.csv", stock="6000@40", kerf=3, min_offcut=500)))
    for name, start in [("a.txt", b"Read "), ("a.html", b"<!DOCTYPE"), ("a.xlsx", b"PK"), ("a.csv", b"record,")]:
        plan.save(tmp_path / name)
        assert (tmp_path / name).read_bytes().startswith(start)
    plan.save(tmp_path / "a.json")
    assert json.loads((tmp_path / "a.json").read_text()) == plan.to_dict()
    assert plan._repr_html_().startswith("<svg")
    assert onecut.check(plan.certificate()).optimal
    with pytest.raises(onecut.CertificateError):
        onecut.check(plan.certificate().replace('"kerf": 3', '"kerf": 300'))
    with pytest.raises(ValueError, match="no format"):
        plan.save(tmp_path / "a.pdf")


def test_the_model_is_the_commands():
    words = [COMMAND, "model", "--item", "2:13", "--stock", "11"]
    model = onecut.model([(2, 13)], stock=11)
    assert model.to_lp() == subprocess.run(words, capture_output=True, text=True, check=True).stdout
    assert model.to_mps().endswith("ENDATA\n")


def test_progress_is_told_and_its_exception_ends_the_solve():
    def enough(progress):
        assert progress.lower_bound <= 400 * 100000
        raise TimeoutError

    with pytest.raises(TimeoutError):
        onecut.solve(triples(), stock=100000, progress=enough, time_limit=float("inf"))


@pytest.mark.parametrize(
    "search",
    [lambda it: onecut.solve(it, stock=100000, time_limit=600), lambda it: onecut.pack(it, 100000, time_limit=600)],
)
def test_ctrl_c_stops_a_search(search):
    # A shell starts background commands with Ctrl-C ignored, and Python then sets no handler.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    # The timer's thread can only run if the search has released the GIL.
    threading.Timer(0.3, signal.raise_signal, [signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        search(triples())


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_code_of_the_docs_runs(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    blocks = re.findall(r"```pycon\n(.*?)```", (ROOT / page).read_text(), re.DOTALL)
    test = doctest.DocTestParser().get_doctest("\n".join([*blocks, onecut.__doc__]), {}, page, page, 0)
    assert blocks
    assert doctest.DocTestRunner().run(test).failed == 0
