import pickle
import random
from decimal import Decimal
from fractions import Fraction

import numpy as np
import onecut
import pandas as pd
import polars as pl
import pytest

SIZES = [6, 5, 4, 3, 2]
BINS = [[0, 2], [1, 3, 4]]


@pytest.mark.parametrize("code", [*np.typecodes["AllInteger"], *np.typecodes["Float"], ">i4", ">f8", "O"])
def test_arrays_of_each_number_type_also_strided(code):
    assert onecut.pack(np.array(SIZES, code), 10).bins == BINS
    assert onecut.pack(np.array([9, 2, 9, 3, 9, 4, 9, 5, 9, 6], code)[::-2], 10).bins == BINS


@pytest.mark.parametrize("kind", [list, tuple, iter, pd.Series, pl.Series, bytes])
def test_other_sequences(kind):
    packing = onecut.pack(kind(SIZES), 10)
    assert (packing.bins, packing.optimal, packing.lower_bound) == (BINS, True, 2)
    assert np.asarray(packing.assignment).tolist() == [0, 1, 0, 1, 1]


def test_a_dict_gives_its_keys_and_a_cap_holds():
    assert onecut.pack({"a": 6, "b": 5, "c": 4}, 10).bins == [["a", "c"], ["b"]]
    assert onecut.pack(SIZES, 10, max_items=2).bin_count == 3


def test_decimals_are_exact():
    for sizes in [[0.1, 0.2], np.array([0.1, 0.2], "f"), [Decimal("0.1"), Fraction(1, 5)]]:
        assert onecut.pack(sizes, 0.3).bins == [[0, 1]]


def test_computed_floats_never_overfill_a_bin():
    rng = random.Random(1)
    sizes = [rng.random() for _ in range(60)]
    bins = onecut.pack(sizes, 1, work_limit=20_000).bins
    assert sorted(at for each in bins for at in each) == list(range(60))
    assert all(sum(Fraction(str(sizes[at])) for at in each) <= 1 for each in bins)


def test_counts():
    assert onecut.pack_counts({4: 5, 6: 5}, 10).patterns == [((6, 4), 5)]
    packed = onecut.pack_counts([(2.5, 4 * 10**9)], 10)
    assert (packed.patterns, packed.optimal) == ([((Decimal("2.5"),) * 4, 10**9)], True)


@pytest.mark.parametrize("sizes", [[], {}, np.array([])])
def test_nothing_takes_no_bins(sizes):
    packing = onecut.pack(sizes, 10)
    assert (packing.bins, packing.optimal, len(packing.assignment)) == ([], True, 0)


@pytest.mark.parametrize(
    ("sizes", "error", "words"),
    [
        ([1.0, float("nan")], ValueError, r"sizes\[1\]: not a number"),
        (np.array([1, np.inf], "f"), ValueError, r"sizes\[1\]"),
        (np.array([1, -2], "b"), ValueError, r"sizes\[1\].*negative"),
        ({"a": 1, "b": 11}, ValueError, r"sizes\['b'\].*above the capacity"),
        ([10**30], ValueError, "above the capacity"),
        ([1, "2"], TypeError, r"sizes\[1\]"),
        ([1, None], TypeError, r"sizes\[1\]"),
        (np.ma.array([1, 2], mask=[0, 1]), TypeError, r"sizes\[1\]"),
        (np.ones((2, 2)), ValueError, "one dimension"),
        ("12", TypeError, "string"),
    ],
)
def test_bad_sizes_are_named(sizes, error, words):
    with pytest.raises(error, match=words):
        onecut.pack(sizes, 10)


@pytest.mark.parametrize(
    "bad", [{"capacity": 0}, {"capacity": -1}, {"max_items": 0}, {"max_items": -1}, {"time_limit": -1}]
)
def test_bad_limits_are_named(bad):
    with pytest.raises(ValueError, match=next(iter(bad))):
        onecut.pack(SIZES, **{"capacity": 10, **bad})


def test_results_can_be_pickled():
    for result in [onecut.pack(SIZES, 10), onecut.pack_counts({4: 5}, 10)]:
        assert pickle.loads(pickle.dumps(result)) == result
