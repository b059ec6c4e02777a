"""The values of a column of any library, as Python's own."""

import contextlib
import re
from collections.abc import Sequence
from typing import Any

from ._numbers import narrowed

_NARROW_FLOATS = {"f": re.compile(r"float32|^float($|\[)"), "e": re.compile(r"float16|halffloat")}
"""The names that libraries give to the narrow types of float, by their codes in `struct`."""


def values_of(column: Any) -> list[Any]:
    """Most libraries widen a float32 as they hand it out, which turns 1.2 into 1.2000000477. This undoes that."""
    values = column.to_pylist() if hasattr(column, "to_pylist") else list(_in_memory(column))
    code = _narrow_code(column)
    if code is None:
        return values
    return [narrowed(value, code) if isinstance(value, float) else value for value in values]


def items_of(series: Any) -> list[tuple[Any, Any]]:
    """Each key of a pandas Series, with its value."""
    return list(zip(values_of(series.index), values_of(series), strict=True))


def name_of(column: Any) -> str:
    """It is empty unless the column is named by a text."""
    name = getattr(column, "name", None) if hasattr(column, "dtype") else getattr(column, "column_name", None)
    return name if isinstance(name, str) else ""


def _in_memory(column: Any) -> Any:
    """A lazy column, such as one of Hugging Face's `datasets`, gives a slice far sooner than its rows one by one."""
    if isinstance(column, Sequence) and type(column).__module__ not in ("builtins", "array"):
        with contextlib.suppress(TypeError, NotImplementedError):
            return column[:]
    return column


def _narrow_code(column: Any) -> str | None:
    """The code in `struct` of the column's type, if that is a float of fewer than 64 bits."""
    if getattr(column, "typecode", None) == "f" or (isinstance(column, memoryview) and column.format == "f"):
        return "f"
    # The `dtype` comes first, since pandas gives a Series an attribute for each key of its index.
    kind = next((getattr(column, name) for name in ("dtype", "type", "features") if hasattr(column, name)), "")
    kind = getattr(getattr(kind, "categories", None), "dtype", kind)
    if getattr(kind, "names", None) or isinstance(kind, dict):
        return None
    return next((code for code, names in _NARROW_FLOATS.items() if names.search(str(kind).lower())), None)
