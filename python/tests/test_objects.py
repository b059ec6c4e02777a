"""What each kind of Python object means, and which are refused or doubted."""

from collections import namedtuple
from collections.abc import Sequence

import numpy as np
import onecut
import pandas as pd
import polars as pl
import pytest

ORDER = pd.DataFrame({"length": [1200, 800, 1200], "qty": [1, 6, 3], "part": ["a", "b", "c"]})
PIECES = [(1200, 4), (800, 6)]


def pieces(parts, **options):
    return [(item["length"], item["quantity"]) for item in onecut.read(parts, **options)]


@pytest.mark.parametrize(
    "counts",
    [
        ORDER["length"].value_counts(),
        pd.Series([1200, 800, 1200]).value_counts(),
        pd.Series([1, 2, 2]).value_counts(),
        ORDER.groupby("length")["qty"].sum(),
        ORDER.groupby("length").size(),
        ORDER.groupby(["part", "length"]).size(),
        ORDER.rename(columns={"length": "x"}).groupby("x")["qty"].sum(),
    ],
)
def test_a_series_of_counts_is_refused_as_lengths(counts):
    for call in [onecut.read, lambda it: onecut.solve([5], stock=it), lambda it: onecut.pack(it, 6000)]:
        with pytest.raises(TypeError, match="seems to hold counts"):
            call(counts)


def test_a_series_of_counts_is_taken_in_the_ways_that_the_refusal_names():
    counts = ORDER.groupby("length", sort=False)["qty"].sum()
    assert pieces(list(counts.items())) == pieces(counts.reset_index(name="quantity")) == PIECES
    assert onecut.pack_counts(counts, 2400).bin_count == 4


@pytest.mark.parametrize(
    "series",
    [
        pd.Series(dict(PIECES)),
        pd.Series({2.4: 4, 1.2: 6}),
        pd.Series({"2.4 m": 4, "1.2 m": 6}),
        ORDER.set_axis(["a", "b", "c"], axis=1).groupby("a")["b"].sum(),
    ],
)
def test_a_series_that_could_be_either_is_doubted(series):
    with pytest.warns(onecut.DoubtWarning, match="could be counts"):
        assert "1 doubt" in repr(onecut.solve(series, stock=10))
    with pytest.warns(onecut.DoubtWarning, match="could be counts"):
        onecut.pack(series, 10)
    with pytest.raises(ValueError, match="could be counts"):
        onecut.solve(series, stock=10, strict=True)


@pytest.mark.parametrize(
    "series",
    [
        pd.Series([1200, 800]),
        pd.Series([800, 1200]).sort_values(ascending=False),
        pd.Series({"rail": 1200, "post": 800}),
        ORDER["length"].iloc[[2, 1]],
        ORDER.rename(columns={"length": "x"})["x"].iloc[[2, 1]],
        pd.DataFrame({"id": [7, 9], "length": [1200, 800]}).set_index("id")["length"],
        pl.Series([1200, 800]),
    ],
)
def test_a_series_of_plain_lengths_works(series):
    assert pieces(series) == [(1200, 1), (800, 1)]
    assert onecut.pack(series, 2000).bin_count == 1


@pytest.mark.parametrize("frame", [pd.DataFrame, pl.DataFrame])
def test_a_frame_is_a_table_of_stock_and_nothing_else_but_parts(frame):
    stock = frame({"length": [6000, 2500], "available": [9, 2], "cost": [30.0, 6 * 1.1]})
    plan = onecut.solve([(2400, 2)], stock=stock)
    assert (str(plan.cost), plan.container_count) == ("13.2", 2)
    for key in ["kerf", "item", "material", "skip_rows"]:
        with pytest.raises(TypeError, match=f"^{key}"):
            onecut.solve([5], stock=10, **{key: stock})
    with pytest.raises(TypeError, match=r"^stock\[0\]"):
        onecut.solve([5], stock=[stock, 10])
    with pytest.raises(TypeError, match="zip"):
        onecut.pack_counts(frame({"size": [4, 6], "count": [5, 5]}), 10)


def test_a_frame_without_names_has_no_header():
    assert pieces(pd.DataFrame(PIECES)) == PIECES


@pytest.mark.parametrize("frame", [pd.DataFrame, pl.DataFrame])
def test_numbers_keep_their_value_under_any_decimal_mark(frame, tmp_path):
    (tmp_path / "rack.csv").write_text("length;available\n1.250;1\n")
    parts = frame({"length": [101.125, 2.0], "qty": [1, 1]})
    with pytest.raises(ValueError, match="ambiguous"):
        onecut.solve(parts, stock_file=tmp_path / "rack.csv")
    plan = onecut.solve(parts, stock_file=tmp_path / "rack.csv", decimal="comma", kerf=1.125, item=100.125).to_dict()
    assert (plan["totals"]["pieces"], plan["totals"]["stock"], plan["kerf"]) == (203.25, 1250, 1.125)


def test_a_rule_is_a_series_by_material_or_has_one_value():
    parts = [{"length": 1999, "quantity": 3, "material": name} for name in ("Oak", "Alu")]
    plan = onecut.solve(parts, stock=6000, kerf=pd.Series({"Oak": 3, "Alu": 1}))
    assert [material["kerf"] for material in plan.to_dict()["materials"]] == [3, 1]
    for kerf in [pd.Series([3, 1]), pl.Series([3, 1]), np.array([3, 1]), [3, 1]]:
        with pytest.raises(ValueError, match=r"^kerf: both 3 and 1"):
            onecut.solve(parts, stock=6000, kerf=kerf)
    with pytest.raises(TypeError, match="to_dict"):
        onecut.solve(parts, stock=6000, kerf=pd.Series({12: 3}))


@pytest.mark.parametrize("missing", [float("nan"), np.float32("nan"), pd.NA])
def test_a_missing_value_is_no_material_and_no_label(missing):
    part = {"length": 5, "material": missing, "label": missing, "angles": [45, missing]}
    plan = onecut.solve([part], stock={"length": 10, "material": missing})
    assert (plan.patterns[0].material, plan.patterns[0].items[0].label) == (None, None)
    assert plan.to_dict()["patterns"][0]["items"][0]["angles"] == [45, None]
    for options in [{"material": missing}, {"kerf": {missing: 3}}, {"kerf": missing}]:
        with pytest.raises(ValueError, match="missing value"):
            onecut.solve([5], stock=10, **options)


@pytest.mark.parametrize("sizes", [[6, 6, 6], [4, 4, 6, 6, 6], [2, 2, 4, 6, 6]])
def test_the_pair_from_unique_is_sizes_and_their_counts(sizes):
    pair = np.unique(sizes, return_counts=True)
    patterns = onecut.pack_counts(pair, 10).patterns
    assert sorted(size for pattern, bins in patterns for size in pattern * bins) == sizes
    assert [length for length, count in pieces(pair) for _ in range(count)] == sizes


def test_other_histograms_that_could_be_misread():
    with pytest.warns(onecut.DoubtWarning, match="zip"):
        onecut.pack_counts([np.array([4, 6]), np.array([2, 3])], 10)
    with pytest.warns(onecut.DoubtWarning, match="row numbers"):
        onecut.pack_counts(pd.Series([6, 5, 4]), 10)
    with pytest.raises(ValueError, match="2 sizes, but 3 counts"):
        onecut.pack_counts(np.histogram([1, 2], 2), 10)
    with pytest.raises(TypeError, match=r"counts\[0\]"):
        onecut.pack_counts([6, 5], 10)


@pytest.mark.parametrize("code", ["complex64", "complex128", "bool", "timedelta64[s]", "datetime64[s]"])
def test_arrays_of_other_things_than_sizes_are_refused(code):
    for call in [onecut.read, lambda it: onecut.pack(it, 10)]:
        with pytest.raises((TypeError, ValueError), match=r"\[0\]"):
            call(np.array([1, 2, 3], code))


def test_records_are_read_by_the_names_of_their_fields():
    swapped = ORDER[["qty", "length"]]
    expected = [(1200, 1), (800, 6), (1200, 3)]
    assert pieces(swapped.itertuples(index=False)) == expected
    assert pieces(swapped.to_records(index=False)) == expected
    assert pieces([row for _, row in swapped.iterrows()]) == expected
    assert pieces([namedtuple("Part", "a b")(*each) for each in PIECES]) == PIECES
    for parts in [ORDER[["length", "qty"]].itertuples(), [{1200, 4}]]:
        with pytest.raises(TypeError, match=r"^parts\[0\]"):
            onecut.read(parts)


def test_a_lone_pair_is_doubted():
    with pytest.warns(onecut.DoubtWarning, match="two lengths"):
        assert pieces((1200, 4)) == [(1200, 1), (4, 1)]


def test_pairs_are_audited_as_a_table_is():
    with pytest.warns(onecut.DoubtWarning, match=r'^parts\[0\]\.length: .*parts_unit="m"'):
        onecut.solve([(2.4, 4), (1.2, 6)], stock=6000)
    assert onecut.solve([(2.4, 4), (1.2, 6)], stock=6000, parts_unit="m").container_count == 3


def test_a_calculated_float_is_the_decimal_that_was_meant():
    for stock in [[(6000, None, 6 * 1.1)], f"6000@{6 * 1.1}"]:
        plan = onecut.solve([(2400 * 1.1, 2)], stock=stock, kerf=0.1 + 0.2)
        assert (str(plan.cost), str(plan.patterns[0].leftover), plan.notes) == ("6.6", "719.4", [])


def test_a_lazy_column_is_fetched_in_one_slice():
    class Column(Sequence):
        fetches = 0

        def __len__(self):
            return 5

        def __getitem__(self, at):
            self.fetches += 1
            return [6, 5, 4, 3, 2][at]

    column = Column()
    assert (onecut.pack(column, 10).bin_count, onecut.solve(column, stock=10).container_count) == (2, 2)
    assert column.fetches == 2
