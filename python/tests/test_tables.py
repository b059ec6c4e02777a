"""Objects whose names, shape or type of float bear on what their values mean."""

from array import array
from collections import namedtuple
from decimal import Decimal
from pathlib import Path

import numpy as np
import onecut
import pandas as pd
import polars as pl
import pytest

WOODS = [{"length": 2500, "material": "Oak"}, {"length": 2500, "material": "Ash"}]
RACK = pd.DataFrame({"length": [6000, 3000], "cost": [30, 10]}, index=["Oak", "Ash"])
ORDER = pd.DataFrame({"material": ["Oak", "Ash", "Oak"], "length": [1200, 800, 1200], "qty": [1, 6, 3]})
FLOATS = [1.2, 2.4, 2.4]


def pieces(parts, **options):
    return [(item["length"], item["quantity"]) for item in onecut.read(parts, **options)]


def bars(plan):
    return sorted((pattern.material, pattern.length, pattern.count) for pattern in plan.patterns)


@pytest.mark.parametrize(
    "row",
    [
        pd.Series({"length": 1200, "quantity": 4}),
        pd.Series({"Anzahl": 4, "Länge": 1200}),
        pd.DataFrame({"part": ["rail"], "qty": [4], "length": [1200], "remark": ["sand"]}).iloc[0],
        pd.DataFrame({"qty": [4], "length": [1200]}).to_records(index=False)[0],
        namedtuple("Part", "qty length")(4, 1200),
        {"length": 1200, "quantity": 4},
    ],
)
def test_a_row_is_one_part(row):
    assert pieces(row) == [(1200, 4)]


def test_a_row_is_one_kind_of_stock_with_its_count_and_price():
    frame = pd.DataFrame({"length": [6000], "available": [2], "cost": [1500]})
    for row in [frame.iloc[0], frame.to_records(index=False)[0], next(frame.itertuples(index=False))]:
        assert onecut.solve([(4000, 2)], stock=row).cost == 3000
        with pytest.raises(onecut.InfeasibleError):
            onecut.solve([(4000, 3)], stock=row)


def test_a_row_is_refused_where_it_cannot_be_one_entry():
    row = pd.Series({"length": 1200, "quantity": 4})
    with pytest.raises(TypeError, match="frame's row"):
        onecut.pack(row, 6000)
    with pytest.raises(TypeError, match="pass it as the parts"):
        onecut.solve(item=row, stock=6000)


@pytest.mark.parametrize(
    "row",
    [
        pd.Series({"L": 1200, "n": 4}),
        pd.Series({"x": 1200, "qty": 4}),
        pd.Series({"length": 1200, "width": 4}),
        pd.DataFrame({"a": [1200], "b": [4]}).iloc[0],
    ],
)
def test_what_could_be_a_row_is_doubted(row):
    for call in [onecut.read, lambda it: onecut.pack(it, 6000)]:
        with pytest.warns(onecut.DoubtWarning, match="could be a frame's row"):
            call(row)


def test_letters_that_mark_parts_are_no_row():
    assert pieces(pd.Series(500, index=list("KLMNOPQ"))) == [(500, 1)] * 7


def test_rows_in_a_list_are_read_by_any_header_that_a_table_may_have():
    frame = pd.DataFrame({"Anzahl": [4, 6], "Länge (cm)": [120, 80]})
    for rows in [[row for _, row in frame.iterrows()], frame.to_records(index=False)]:
        assert pieces(rows) == [("120 cm", 4), ("80 cm", 6)]


def test_a_field_of_unknown_name_keeps_the_meaning_of_its_place():
    assert onecut.solve([2500], stock=[namedtuple("Bar", "length available paid")(6000, 2, 30)]).cost == 30


@pytest.mark.parametrize("stock", [RACK, RACK["length"], pd.Series({"A": 6000, "B": 3000})])
def test_an_index_of_stock_is_doubted_until_it_is_named(stock):
    with pytest.raises(ValueError, match=r'could be a material.*rename_axis\("material"\)'):
        onecut.solve(WOODS, stock=stock, strict=True)
    first, second = stock.index
    parts = [{"length": 2500, "material": name} for name in stock.index]
    assert set(bars(onecut.solve(parts, stock=stock.rename_axis("material")))) == {(first, 6000, 1), (second, 3000, 1)}
    assert onecut.solve(parts, stock=stock.reset_index(drop=True)).container_count == 2


def test_a_row_of_stock_that_loses_its_name_is_doubted():
    rack = RACK.rename_axis("material")
    with pytest.warns(onecut.DoubtWarning, match=r"'Oak' is not read.*loc\[\[name\]\]"):
        onecut.solve(WOODS[:1], stock=rack.loc["Oak"])
    assert onecut.solve(WOODS[:1], stock=rack.loc[["Oak"]]).cost == 30


@pytest.mark.parametrize(
    "parts",
    [
        RACK[["length"]],
        RACK["length"],
        (RACK["length"], RACK["cost"]),
        pd.Series([1200, 800, 500], index=["A", "B", "A"]),
    ],
)
def test_an_index_of_parts_that_could_hold_materials_is_doubted(parts):
    with pytest.warns(onecut.DoubtWarning, match="could be a material"):
        onecut.read(parts)


def test_a_named_index_is_a_column():
    by_material = ORDER.set_index("material")
    assert bars(onecut.solve(by_material.length, stock=6000)) == [("Ash", 6000, 1), ("Oak", 6000, 1)]
    assert bars(onecut.solve((by_material.length, by_material.qty), stock=5000)) == [("Ash", 5000, 1), ("Oak", 5000, 1)]
    with pytest.warns(onecut.DoubtWarning, match="pass it as the parts"):
        onecut.solve(item=by_material.length, stock=6000)


def test_an_index_that_loses_nothing_raises_no_doubt():
    labelled = ORDER.set_axis(["a", "b", "c"])
    assert pieces(labelled) == pieces(ORDER)
    assert pieces(labelled.drop(columns="material").assign(part=labelled.index)) == pieces(ORDER)


@pytest.mark.parametrize("name", ["length (cm)", "Länge in cm", "rail_cm", "cm"])
def test_the_unit_in_a_name_counts(name):
    for series in [pd.Series([120, 80], name=name), pl.Series(name, [120, 80])]:
        assert onecut.solve(series, stock="6000mm", unit="mm").to_dict()["totals"]["pieces"] == 2000
        assert onecut.solve([1000], stock=series, unit="mm").patterns[0].length == 1200
        assert pieces((series, np.array([4, 6]))) == [("120 cm", 4), ("80 cm", 6)]
    kerf = pd.Series({"Oak": 0.3, "Ash": 0.1}, name=name)
    plan = onecut.solve(WOODS, stock=6000, unit="mm", kerf=kerf)
    assert [material["kerf"] for material in plan.to_dict()["materials"]] == [3, 1]


def test_a_column_with_a_unit_may_have_no_gap():
    with pytest.raises(ValueError, match=r"^parts\[1\]: nan is a missing value"):
        onecut.read(pd.Series([120, None, 80], name="length (cm)"))


@pytest.mark.parametrize(
    "column",
    [
        np.array(FLOATS, "f4"),
        array("f", FLOATS),
        pd.Series(FLOATS, dtype="f4"),
        pd.Series(FLOATS, dtype="f2"),
        pd.Series(FLOATS, dtype="Float32"),
        pd.Series(FLOATS, dtype="f4").astype("category"),
        pd.Index(FLOATS, dtype="f4"),
        pl.Series(FLOATS, dtype=pl.Float32),
    ],
)
def test_a_narrow_float_is_the_decimal_that_it_prints_as(column):
    expected = [(Decimal(str(length)), 1) for length in FLOATS]
    assert pieces(column) == pieces({"length": column}) == expected
    assert onecut.solve(column, stock=6).container_count == 1
    assert onecut.pack(column, 6).bin_count == 1


def test_a_narrow_float_keeps_its_value_in_an_index_a_row_and_a_rule():
    lengths = pd.Series(FLOATS, dtype="f4")
    assert onecut.pack_counts(lengths.value_counts(), 6).bin_count == 1
    assert onecut.pack_counts((lengths, np.array([1, 1, 1])), 6).bin_count == 1
    assert pieces(pd.DataFrame({"length": lengths, "qty": 5}).iloc[0]) == [(Decimal("1.2"), 5)]
    plan = onecut.solve(WOODS[:1], stock=6000, min_offcut=pd.Series({"Oak": 2400.1}, dtype="f4"), trim="1099.9")
    assert plan.patterns[0].keeps_offcut


@pytest.mark.parametrize(
    "rows",
    [
        np.array([[1200, 800, 500], [4, 3, 2]]),
        np.array([[1200, 800], [4, 3]]),
        np.array([[6, 3, 2], [4, 3, 2]]),
        [[1200, 800, 500], [4, 3, 2]],
        [(1200, 800, 500), (4, 3, 2)],
    ],
)
def test_rows_that_look_like_columns_are_doubted(rows):
    with pytest.warns(onecut.DoubtWarning, match=r"zip\(\*rows\)"):
        onecut.read(rows)
    assert pieces(zip(*rows, strict=True)) == list(zip(*rows, strict=True))


def test_a_frame_on_its_side_is_doubted():
    with pytest.warns(onecut.DoubtWarning) as doubts:
        onecut.read(pd.DataFrame({"length": [1200, 800], "qty": [4, 3]}).T)
    assert any("pass frame.T" in str(doubt.message) for doubt in doubts)


def test_other_arrays_of_two_dimensions():
    assert pieces(np.array([[1200, 4], [800, 6]])) == [(1200, 4), (800, 6)]
    assert onecut.solve([2500], stock=np.array([[6000, 2, 30], [3000, 1, 10]])).cost == 10
    with pytest.warns(onecut.DoubtWarning, match="zip"):
        onecut.solve([2500], stock=np.array([[6000, 3000], [2, 1]]))
    with pytest.warns(onecut.DoubtWarning, match="zip"):
        onecut.pack_counts(np.array([[1200, 800], [4, 3]]), 6000)
    with pytest.raises(ValueError, match=r"zip\(\*rows\)"):
        onecut.read(np.array([[1200, 800, 500, 300], [4, 3, 2, 1]]))


@pytest.mark.parametrize("frame", [pd.DataFrame, pl.DataFrame, dict])
def test_a_calculated_price_is_the_same_in_a_table_as_in_a_tuple(frame):
    prices = np.array([10, 19.5]) / 1.19
    expected = onecut.solve([(2500, 4)], stock=[(6000, None, prices[0]), (12000, None, prices[1])]).cost
    assert onecut.solve([(2500, 4)], stock=frame({"length": [6000, 12000], "price": prices})).cost == expected


def test_the_advice_for_counts_by_material_works():
    counts = ORDER.groupby(["material", "length"]).qty.sum()
    with pytest.raises(TypeError, match=r'reset_index\(name="quantity"\)'):
        onecut.solve(counts, stock=5000)
    assert bars(onecut.solve(counts.reset_index(name="quantity"), stock=5000)) == [("Ash", 5000, 1), ("Oak", 5000, 1)]
    with pytest.raises(TypeError, match=r"series\.loc\[key\]"):
        onecut.pack(counts, 2400)
    assert onecut.pack_counts(counts.loc["Oak"], 2400).bin_count == 2


@pytest.mark.parametrize("stock", ["rack.csv", Path("rack.csv"), [6000, "rack.csv"]])
def test_a_file_as_stock_is_sent_to_its_keyword(stock):
    with pytest.raises((TypeError, ValueError), match=r'pass stock_file="rack\.csv"'):
        onecut.solve([5], stock=stock)


@pytest.mark.parametrize(
    ("pair", "text"),
    [((50, 500), "50..500"), ([50, None], "50.."), (("5cm", "50cm"), "50..500"), ({"Oak": (50, 500)}, "50..500")],
)
def test_a_pair_is_a_range_of_leftovers(pair, text):
    job = {"stock": [2600, 2520, (2510, None, 9000), (2700, None, 1)], "unit": "mm"}
    plan = onecut.solve(WOODS[:1], forbidden_leftover=pair, **job)
    assert bars(plan) == bars(onecut.solve(WOODS[:1], forbidden_leftover=text, **job)) == [("Oak", 2520, 1)]


def test_a_dict_of_columns_is_a_table():
    assert pieces({"length": [1200, 800], "qty": [4, 6]}) == [(1200, 4), (800, 6)]
    with pytest.raises(TypeError, match="named length"):
        onecut.solve(WOODS, stock={"Oak": [6000]})
    with pytest.raises(ValueError, match="equally long"):
        onecut.read({"length": [1200, 800], "qty": [4]})


def test_arrow_arrays_and_tables_are_read():
    pa = pytest.importorskip("pyarrow")
    table = pa.table({"length": [1200, 800], "qty": [4, 6]})
    assert pieces(pa.array([1200, 800])) == [(1200, 1), (800, 1)]
    assert pieces(table) == pieces(tuple(table.columns)) == [(1200, 4), (800, 6)]
    narrow = pa.array([2400.1], pa.float32())
    for parts in [narrow, pa.table({"length": narrow}), pd.Series(narrow, dtype="float32[pyarrow]")]:
        assert pieces(parts) == [(Decimal("2400.1"), 1)]
    assert onecut.pack(narrow, 2400.1).bin_count == 1
    with pytest.raises(TypeError, match=r"^sizes\[1\]"):
        onecut.pack(pa.array([1200, None]), 6000)
