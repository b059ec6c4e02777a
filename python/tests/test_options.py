"""The same jobs, with random options, through Python and through the command."""

import json
import random
import subprocess
import sys
import warnings
import zipfile
from pathlib import Path

import onecut
import pytest
from onecut._options import KINDS

COMMAND = Path(sys.executable).with_name("onecut")

VALUES = {
    "stock": [["6000@40", "7500:3@47"], ["Oak=6.5m@7/m", "Pine=4000@21"]],
    "item": ["Oak=640:2..3", "Pine=9100"],
    "material": ["Oak"],
    "skip_material": ["Pine"],
    "unit": ["mm", "cm"],
    "partial": [True],
    "kerf": [3, [2.5, "Pine=4"], 900],
    "trim": [10],
    "end_trim": [40],
    "max_pieces": [3],
    "min_offcut": [400],
    "forbidden_leftover": ["50..300"],
    "forbid_leftover": ["Oak=20..90"],
    "weight": ["2.2kg/m"],
    "splice": [300],
    "min_segment": [900],
    "nest_mitres": [60],
    "square": [0, 90],
    "round": [5],
    "strict": [True],
    "decimal": ["point", "comma"],
    "encoding": ["windows-1252"],
    "column": ["sets=G", "ignore=G"],
    "header_row": [2],
    "skip_rows": [3, "4-5"],
    "keep_rows": [4],
    "parts_unit": ["mm", "cm"],
    "sheet": ["Parts"],
    "input_format": ["csv"],
    "stock_file": ["rack.xlsx"],
    "stock_column": ["cost=none"],
    "stock_skip_rows": [3, "4-5"],
    "stock_sheet": ["Rack"],
    "time_limit": [600, "inf"],
    "work_limit": [10**7],
    "gap": ["0.0001%"],
    "tidy": ["quick", "thorough"],
    "setup_cost": [1.5, "2,50"],
    "threads": [1, 2],
    "method": ["branch-and-price"],
}


def write_workbook(path, sheet, rows):
    def cells(row):
        return "".join(f'<c t="inlineStr"><is><t>{cell}</t></is></c>' for cell in row)

    data = "".join(f"<row>{cells(row)}</row>" for row in rows)
    link = '<Relationship Id="a" Type="x/worksheet" Target="sheet.xml"/>'
    with zipfile.ZipFile(path, "w") as book:
        book.writestr("xl/workbook.xml", f'<workbook><sheets><sheet name="{sheet}" r:id="a"/></sheets></workbook>')
        book.writestr("xl/_rels/workbook.xml.rels", f"<Relationships>{link}</Relationships>")
        book.writestr("xl/sheet.xml", f"<worksheet><sheetData>{data}</sheetData></worksheet>")


def write_lists(rng):
    rows = [["Tür"], ["Mark", "Material", "Length (mm)", "Qty", "Angle 1", "Angle 2", "Units"]]
    for at in range(5):
        ends = [rng.choice([0, 30, 45]), 0]
        rows.append(
            [f"P{at}", ["Oak", "Pine"][at % 2], rng.randrange(300, 2900), rng.randrange(1, 4), *ends, 1 + at % 3]
        )
    Path("parts.csv").write_bytes("".join(",".join(map(str, row)) + "\n" for row in rows).encode("cp1252"))
    write_workbook("parts.xlsx", "Parts", rows)
    write_workbook("rack.xlsx", "Rack", [["Material", "Length (mm)", "Qty", "Price"], ["Oak", 3100, 2, 5]])


def outcome_of(plan):
    causes = [doubt.split(": ", 1)[1].split("; to settle it")[0] for doubt in plan["doubts"]]
    return plan["cost"], plan["patterns"], plan.get("setup_cost"), causes


def by_command(path, options):
    words = [COMMAND, "solve", path, "--format", "json"]
    for key, value in options.items():
        flag = "--" + key.replace("_", "-")
        words += [flag] if value is True else [f"{flag}={it}" for it in (value if isinstance(value, list) else [value])]
    run = subprocess.run(words, capture_output=True, check=False)
    return outcome_of(json.loads(run.stdout)) if run.returncode == 0 else ["no plan", "refused"][run.returncode - 1]


def by_python(path, options):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            plan = onecut.solve(path, **options)
        except onecut.NoPlanError:
            return "no plan"
        except ValueError:
            return "refused"
    assert [str(warning.message) for warning in caught] == plan.doubts
    return outcome_of(plan.to_dict())


def test_python_and_the_command_agree_under_every_option(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    rng = random.Random(1)
    used = set()
    doubted = 0
    for _ in range(120):
        write_lists(rng)
        options = {key: rng.choice(values) for key, values in VALUES.items() if key == "stock" or rng.random() < 0.12}
        if "strict" in options:
            # The unread column of units is always in doubt, so no strict job would get a plan.
            options.setdefault("column", "sets=G")
        path = "parts.xlsx" if "sheet" in options else "parts.csv"
        outcome = by_python(path, options)
        assert outcome == by_command(path, options), options
        if not isinstance(outcome, str):
            used.update(options)
            doubted += bool(outcome[-1])
    assert used == set(KINDS)
    assert doubted >= 10


@pytest.mark.parametrize(
    ("options", "error", "words"),
    [
        ({"unit": ["mm", "cm"]}, TypeError, "unit takes one value"),
        ({"partial": "yes"}, TypeError, "^partial: expected True or False"),
        ({"tidy": "neat"}, ValueError, '^tidy="neat": expected quick or thorough'),
        ({"kerf": {"Oak": -1}}, ValueError, r"^kerf\['Oak'\]: `-1` is negative"),
        ({"stock": [10, {"length": 9, "available": 0.5}]}, ValueError, r"^stock\[1\]: `0.5` is not a whole"),
        ({"doubts": "none"}, TypeError, "unexpected keyword"),
    ],
)
def test_a_bad_option_is_named_as_it_was_written(options, error, words):
    with pytest.raises(error, match=words):
        onecut.solve([5], **{"stock": 10, **options})
