"""What Python's objects mean. Libraries are told by what their objects can do, so none is imported."""

import contextlib
import math
import numbers
import os
import re
from collections.abc import Iterable, Mapping, Sequence, Set
from typing import Any

_LENGTH_NAME = re.compile(r"(^|[^a-z])(length|len|l|size|width|laenge|länge|longueur)s?($|[^a-z])")
_COUNT_NAME = re.compile(r"(^|[^a-z])(count|qty|quantity|available|pcs|pieces|proportion|freq|frequency)s?($|[^a-z])")
_FIELDS = {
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
    """Whether it is a table of pandas or polars."""
    return is_table(value) and (hasattr(value, "write_csv") or hasattr(value, "to_csv"))


def is_series(value: object) -> bool:
    """Whether it is a Series of pandas, which has an index beside its values."""
    return hasattr(getattr(value, "index", None), "names") and not is_table(value)


def is_list(value: object) -> bool:
    if isinstance(value, str | bytes | bytearray | Mapping) or is_table(value):
        return False
    return (isinstance(value, Iterable) and getattr(value, "ndim", 1) > 0) or bool(_field_names(value))


def is_missing(value: object) -> bool:
    """Whether it is what a data frame holds in an empty cell."""
    is_nan = isinstance(value, numbers.Real) and not isinstance(value, numbers.Rational) and math.isnan(value)
    return value is None or is_nan or type(value).__name__ in ("NAType", "NaTType")


def in_memory(values: Any) -> Any:
    """A lazy column, such as one of Hugging Face's `datasets`, gives a slice far sooner than its rows one by one."""
    if isinstance(values, Sequence) and type(values).__module__ not in ("builtins", "array"):
        with contextlib.suppress(TypeError, NotImplementedError):
            return values[:]
    return values


def frame_as_csv(frame: Any, has_decimal_comma: bool) -> bytes:
    if hasattr(frame, "write_csv"):
        text: str = frame.write_csv(separator=";", decimal_comma=True) if has_decimal_comma else frame.write_csv()
    else:
        marks = {"sep": ";", "decimal": ","} if has_decimal_comma else {}
        # Columns that are only numbered have no header, and their numbers would be read as an entry.
        has_header = not all(isinstance(name, numbers.Integral) for name in frame.columns)
        text = frame.to_csv(index=any(frame.index.names), header=has_header, **marks)
    return text.encode()


def check_sizes(values: Any, place: str, as_counts: str) -> list[str]:
    """The doubts about taking the values of a Series as sizes, as its index may hold those.

    Raises `TypeError` if its names show that the values are counts. `as_counts` says how to pass such a Series.
    """
    if not is_series(values) or values.empty:
        return []
    index = values.index
    advice = f"{as_counts} if its index holds the sizes, or pass .tolist() if its values do"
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
    if is_column or not any(all(map(_could_be_size, level[:100])) for level in levels):
        return []
    return [f"{place}: the values of this Series are read as sizes, but they could be counts; {advice}"]


def rows(entries: Any, place: str) -> tuple[list[Any], list[str]]:
    """The entries of a list, and the doubts about reading it so.

    A tuple of two arrays is their columns, as `numpy.unique` returns sizes and their counts.
    """
    is_pair = isinstance(entries, list | tuple) and len(entries) == 2
    if not (is_pair and all(getattr(each, "ndim", 0) == 1 or hasattr(each, "to_list") for each in entries)):
        return list(in_memory(entries)), []
    first, second = entries
    if any(isinstance(name, str) for name in _field_names(first)):
        return list(entries), []
    if isinstance(entries, list):
        doubt = f"{place}: each of the two arrays is read as one entry; pass zip(sizes, counts) if they are columns"
        return list(entries), [doubt]
    if len(first) != len(second):
        raise ValueError(f"{place}: there are {len(first)} sizes, but {len(second)} counts")
    return list(zip(first, second, strict=True)), []


def fields(entry: Any, keys: tuple[str, ...], place: str) -> dict[str, Any]:
    """An entry's values by their names. `keys` name those of a tuple, and the first is that of a lone value."""
    if isinstance(entry, Mapping):
        return dict(entry)
    if isinstance(entry, Set) or is_table(entry):
        raise TypeError(f"{place}: expected ({', '.join(keys)}), not {type(entry).__name__}")
    values = list(entry) if is_list(entry) else [entry]
    names = [str(name).lower() for name in _field_names(entry)]
    meanings = [_FIELDS.get(name) for name in names]
    meanings = [keys[1] if it in ("quantity", "available") else it for it in meanings]
    if any(meaning not in (None, *keys[at : at + 1]) for at, meaning in enumerate(meanings)):
        if None in meanings or "row number" in meanings or len(set(meanings)) < len(meanings):
            raise TypeError(f"{place}: its fields ({', '.join(names)}) are not ({', '.join(keys)}); pass a dict")
        return dict(zip(map(str, meanings), values, strict=True))
    if not 1 <= len(values) <= len(keys):
        raise ValueError(f"{place}: expected ({', '.join(keys)}), or the first of those")
    return dict(zip(keys, values, strict=False))


def _field_names(record: Any) -> Sequence[Any]:
    """Those of a named tuple, a record of NumPy, or a row of pandas or a database. Others have none."""
    if type(record) in (int, float, str, tuple, list):
        return ()
    if hasattr(record, "keys"):
        return list(record.keys())
    is_numpy_record = getattr(record, "ndim", None) == 0
    return getattr(record, "_fields", None) or (is_numpy_record and getattr(record.dtype, "names", None)) or ()


def _is_named(name: object, pattern: re.Pattern[str]) -> bool:
    return isinstance(name, str) and pattern.search(name.lower()) is not None


def _are_row_numbers(index: Any) -> bool:
    """Whether it holds a 0, which is no size, or just the numbers from 1 on."""
    return bool(index.dtype.kind in "iu" and (index.min() == 0 or index.max() == len(index)))


def _is_whole(value: object) -> bool:
    return isinstance(value, numbers.Real) and float(value).is_integer()


def _could_be_size(key: object) -> bool:
    if isinstance(key, str):
        return re.fullmatch(r"[\d.,/ '\"-]*\d ?([cm]?m|in|ft|['\"])?", key) is not None
    return isinstance(key, numbers.Number)
