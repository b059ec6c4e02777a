"""What Python's objects mean. Libraries are told by what their objects can do, so none is imported."""

import math
import numbers
import os
import re
from collections.abc import Iterable, Mapping, Sequence, Set
from typing import Any

from ._columns import values_of

_LENGTH_NAME = re.compile(r"(^|[^a-z])(length|len|l|size|width|laenge|länge|longueur)s?($|[^a-z])")
_COUNT_NAME = re.compile(r"(^|[^a-z])(count|qty|quantity|available|pcs|pieces|proportion|freq|frequency)s?($|[^a-z])")
FIELDS = {
    "index": "row number",
    "len": "length",
    "size": "length",
    "qty": "quantity",
    "count": "quantity",
    "price": "cost",
    "name": "label",
    **{key: key for key in ("length", "quantity", "available", "cost", "value", "label", "material")},
}
"""The names of a record's fields whose meaning is plain."""


def is_path(value: object) -> bool:
    return isinstance(value, str | os.PathLike)


def is_table(value: object) -> bool:
    """Whether it is a table of any library. Iterating over one gives its columns or their names, not its rows."""
    return hasattr(type(value), "columns")


def is_frame(value: object) -> bool:
    """Whether it is a table of pandas, polars or Arrow."""
    return is_table(value) and any(hasattr(value, name) for name in ("iloc", "get_columns", "column_names"))


def is_series(value: object) -> bool:
    """Whether it is a Series of pandas, which has an index beside its values."""
    return hasattr(getattr(value, "index", None), "names") and not is_table(value)


def is_list(value: object) -> bool:
    if isinstance(value, str | bytes | bytearray | Mapping) or is_table(value):
        return False
    return (isinstance(value, Iterable) and getattr(value, "ndim", 1) > 0) or bool(field_names(value))


def is_missing(value: object) -> bool:
    """Whether it is what a data frame holds in an empty cell."""
    is_nan = isinstance(value, numbers.Real) and not isinstance(value, numbers.Rational) and math.isnan(value)
    return value is None or is_nan or type(value).__name__ in ("NAType", "NaTType")


def is_record(value: object) -> bool:
    """Whether it is one entry that names its length: a dict, a named tuple or a record of NumPy."""
    if is_series(value) or is_pair_of_columns(value):
        return False
    return any(FIELDS.get(str(name).lower()) == "length" for name in field_names(value))


def is_pair_of_columns(value: Any) -> bool:
    if not isinstance(value, list | tuple) or len(value) != 2:
        return False
    are_arrays = all(getattr(it, "ndim", 0) == 1 or hasattr(it, "to_list") or hasattr(it, "to_pylist") for it in value)
    return are_arrays and not (is_series(value[0]) and _looks_like_row(value[0]))


def check_sizes(values: Any, place: str) -> list[str]:
    """The doubts about taking the values of a Series as sizes, as its index may hold those.

    Raises `TypeError` if its names show that the values are counts.
    """
    if not is_series(values) or values.empty:
        return []
    index = values.index
    advice = f"{_as_counts(index, place)} if its index holds the sizes, or pass .tolist() if its values do"
    levels = [index.get_level_values(at) for at in range(index.nlevels)]
    is_numbered = index.nlevels == 1 and index.name is None and _are_row_numbers(index)
    is_counted = _is_named(values.name, _COUNT_NAME)
    is_indexed_by_size = any(_is_named(level.name, _LENGTH_NAME) for level in levels)
    if is_indexed_by_size or (is_counted and (not is_numbered or values.name == "count")):
        raise TypeError(f"{place}: this Series seems to hold counts; {advice}")
    if is_numbered or _is_named(values.name, _LENGTH_NAME) or not all(map(_is_whole, values.head(100))):
        return []
    # A column that was filtered or sorted keeps its name, and row numbers that have none.
    is_column = values.name is not None and index.names == [None] and index.dtype.kind in "iu"
    if is_column or not any(all(map(could_be_size, level[:100])) for level in levels):
        return []
    return [f"{place}: the values of this Series are read as sizes, but they could be counts; {advice}"]


def rows(entries: Any, place: str) -> tuple[list[Any], list[str]]:
    """The entries of a list, and the doubts about reading it so.

    A tuple of two arrays is their columns, as `numpy.unique` returns sizes and their counts.
    """
    if not is_pair_of_columns(entries):
        listed = values_of(entries)
        advice = "pass zip(*rows) if they are columns, or dicts if they are not"
        doubt = f"{place}: each row is read as one entry, but the first could hold the sizes; {advice}"
        return listed, [doubt] if _could_be_columns(listed, place) else []
    first, second = entries
    if isinstance(entries, list):
        doubt = f"{place}: each of the two arrays is read as one entry; pass zip(sizes, counts) if they are columns"
        return list(entries), [doubt]
    if len(first) != len(second):
        raise ValueError(f"{place}: there are {len(first)} sizes, but {len(second)} counts")
    return list(zip(values_of(first), values_of(second), strict=True)), []


def fields(entry: Any, keys: tuple[str, ...], place: str) -> dict[str, Any]:
    """An entry's values by their names. `keys` name those of a tuple, and the first is that of a lone value."""
    if isinstance(entry, Mapping):
        return dict(entry)
    if isinstance(entry, Set) or is_table(entry):
        raise TypeError(f"{place}: expected ({', '.join(keys)}), not {type(entry).__name__}")
    values = values_of(entry) if is_list(entry) else [entry]
    names = [str(name).lower() for name in field_names(entry)]
    meanings = [FIELDS.get(name) for name in names]
    meanings = [keys[1] if it in ("quantity", "available") else it for it in meanings]
    if any(meaning not in (None, *keys[at : at + 1]) for at, meaning in enumerate(meanings)):
        if None in meanings or "row number" in meanings or len(set(meanings)) < len(meanings):
            raise TypeError(f"{place}: its fields ({', '.join(names)}) are not ({', '.join(keys)}); pass a dict")
        return dict(zip(map(str, meanings), values, strict=True))
    if not 1 <= len(values) <= len(keys):
        raise ValueError(f"{place}: expected ({', '.join(keys)}), or the first of those; for columns, pass zip(*rows)")
    return dict(zip(keys, values, strict=False))


def field_names(record: Any) -> Sequence[Any]:
    """Those of a named tuple, a record of NumPy, or a row of pandas or a database. Others have none."""
    if type(record) in (int, float, str, tuple, list):
        return ()
    if hasattr(record, "keys"):
        return list(record.keys())
    is_numpy_record = getattr(record, "ndim", None) == 0
    return getattr(record, "_fields", None) or (is_numpy_record and getattr(record.dtype, "names", None)) or ()


def _as_counts(index: Any, place: str) -> str:
    """How to pass a Series that holds counts."""
    if place == "sizes":
        return "pass it to pack_counts" if index.nlevels == 1 else "pass pack_counts one group, as series.loc[key],"
    as_frame = 'pass series.reset_index(name="quantity")' + (" as the parts" if place == "item" else "")
    if any(_is_named(name, _LENGTH_NAME) for name in index.names):
        return as_frame
    return "pass list(series.items())" if index.nlevels == 1 else f'name a level "length" and {as_frame}'


def _could_be_columns(entries: list[Any], place: str) -> bool:
    """Whether two or three rows of numbers look like a row of sizes above a row of their counts."""
    if len(entries) not in (2, 3) or not all(is_list(row) and hasattr(row, "__len__") for row in entries):
        return False
    if any(map(field_names, entries)) or {len(row) for row in entries} not in ({2}, {3}):
        return False
    sizes, counts = map(values_of, entries[:2])
    if not all(isinstance(size, numbers.Real) for size in sizes) or not all(map(_is_whole, counts)):
        return False
    are_tuples = isinstance(entries[0], tuple)
    if len(sizes) == 2:
        return not are_tuples and min(sizes) > max(counts)
    # The third value of a part is its label, which is rarely a number.
    return min(sizes) > max(counts) or (place == "parts" and not are_tuples)


def _looks_like_row(series: Any) -> bool:
    """A column is named by a text, and a row by its number unless the frame's index holds names."""
    keys = [key.lower() for key in series.index[:100] if isinstance(key, str)]
    is_unnamed = series.index.name is None and not isinstance(series.name, str)
    return bool(keys) and (is_unnamed or any(key in FIELDS or _is_named(key, _LENGTH_NAME) for key in keys))


def _is_named(name: object, pattern: re.Pattern[str]) -> bool:
    return isinstance(name, str) and pattern.search(name.lower()) is not None


def _are_row_numbers(index: Any) -> bool:
    """Whether it holds a 0, which is no size, or just the numbers from 1 on."""
    return bool(index.dtype.kind in "iu" and (index.min() == 0 or index.max() == len(index)))


def _is_whole(value: object) -> bool:
    return isinstance(value, numbers.Real) and float(value).is_integer()


def could_be_size(key: object) -> bool:
    if isinstance(key, str):
        return re.fullmatch(r"[\d.,/ '\"-]*\d ?([cm]?m|in|ft|['\"])?", key) is not None
    return isinstance(key, numbers.Number)
