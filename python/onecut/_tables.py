"""Objects whose names say what their values mean. Each becomes a table, which is read as the command reads a file."""

import csv
import io
import numbers
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from . import _native
from ._columns import name_of, values_of
from ._numbers import written
from ._objects import (
    FIELDS,
    could_be_size,
    field_names,
    is_frame,
    is_list,
    is_missing,
    is_pair_of_columns,
    is_series,
    is_table,
)

_MAX_FIELDS = 200
"""A Series with more keys than this is not taken for a row."""
_MAX_LETTERED_FIELDS = 4
"""Among more keys than this, an `L` is the mark of a part, and not the name of a field."""
_SAMPLE_SIZE = 200


@dataclass(frozen=True)
class Table:
    """Columns of equal length, in which `None` is an empty cell."""

    header: Sequence[str] | None
    columns: Sequence[Sequence[Any]]
    name: str = "data frame"
    """What messages call it."""
    doubts: list[str] = field(default_factory=list)

    def to_csv(self, has_decimal_comma: bool = False) -> bytes:
        text = io.StringIO()
        writer = csv.writer(text, delimiter=";" if has_decimal_comma else ",", lineterminator="\r\n")
        if self.header is not None:
            writer.writerow(self.header)
        cells = ([_cell(value, has_decimal_comma) for value in column] for column in self.columns)
        writer.writerows(zip(*cells, strict=True))
        return text.getvalue().encode()


def table_of(value: Any, place: str) -> Table | None:
    """`None` if `value` is plain entries, with no names that bear on them."""
    if is_frame(value):
        return _of_frame(value, place)
    if isinstance(value, Mapping):
        return _of_dict(value, place)
    if is_row(value):
        return _of_row(value, place)
    if isinstance(value, tuple) and is_pair_of_columns(value):
        return _of_pair(value[0], value[1], place)
    if isinstance(value, list | tuple) or getattr(getattr(value, "dtype", None), "names", None):
        return _of_records(value, place)
    return _of_column(value, place)


def unit_of(column: Any) -> str | None:
    """The unit that the name of a column states, as `kerf (cm)` does."""
    name = name_of(column)
    return _unit_in(name) if name else None


def is_row(value: Any) -> bool:
    """Whether it is a Series whose keys are plainly the fields of one entry, as `frame.iloc[0]` gives."""
    return _are_fields(_keys(value))


def doubts_about_index(series: Any, place: str) -> list[str]:
    """The doubts about reading only the values of what may be a Series, alone or with its counts."""
    if isinstance(series, tuple) and is_pair_of_columns(series):
        return doubts_about_index(series[0], place)
    if not is_series(series):
        return []
    keys = _keys(series)
    words = [key for key in keys if len(key) > 2 or len(keys) <= _MAX_LETTERED_FIELDS]
    # A row that is taken by its number has that number as its name.
    is_named_as_row = len(keys) > 1 and isinstance(series.name, numbers.Integral)
    if is_named_as_row or any(_roles(words)):
        advice = "pass a dict with the keys length and so on if it is one entry, or .tolist() if it is not"
        return [f"{place}: each value of this Series is read as a length, but it could be a frame's row; {advice}"]
    names = _unnamed_text(series.index)
    if place == "sizes" or not names:
        return []
    are_labels = place == "parts" and series.index.is_unique and series.index.nlevels == 1
    return [] if are_labels and not _could_be_materials(names) else [_lost_index(names, place)]


def _of_frame(frame: Any, place: str) -> Table:
    if hasattr(type(frame), "get_columns"):
        return Table(frame.columns, [values_of(column) for column in frame.get_columns()])
    if hasattr(type(frame), "column_names"):
        return Table(frame.column_names, [values_of(column) for column in frame.columns])
    header = [" ".join(map(str, name)) if isinstance(name, tuple) else str(name) for name in frame.columns]
    columns = [_with_gaps(column) for _, column in frame.items()]
    names = _unnamed_text(frame.index)
    is_lost = names and "material" not in map(str.lower, header) and names not in columns
    doubts = [_lost_index(names, place)] if is_lost else []
    if is_lost and len(names) <= _MAX_FIELDS and _are_fields(list(map(str, names))):
        doubts = [f"{place}: each row is read as one entry, but the index looks like a header; if it is, pass frame.T"]
    levels = _named_levels(frame.index)
    # Columns that are only numbered have no header, and their numbers would be read as an entry.
    has_header = not all(isinstance(name, numbers.Integral) for name in frame.columns)
    header = [*(str(level.name) for level in levels), *header]
    return Table(header if has_header else None, [*map(_with_gaps, levels), *columns], doubts=doubts)


def _of_dict(columns: Mapping[Any, Any], place: str) -> Table | None:
    if not columns or not all(isinstance(name, str) and is_list(column) for name, column in columns.items()):
        return None
    header = list(columns)
    if "length" not in _roles(header):
        raise TypeError(f"{place}: a dict of lists is read as columns, and needs one that is named length")
    values = [_with_gaps(column) for column in columns.values()]
    if len(set(map(len, values))) > 1:
        raise ValueError(f"{place}: a dict of lists is read as columns, so its lists must be equally long")
    return Table(header, values, place)


def _of_row(row: Any, place: str) -> Table:
    doubt = f"{place}: the row's name {row.name!r} is not read, but could be its material; pass frame.loc[[name]]"
    is_lost = isinstance(row.name, str | tuple) and "material" not in map(str.lower, row.index)
    return Table(list(row.index), [[value] for value in _with_gaps(row)], place, [doubt] if is_lost else [])


def _of_records(records: Any, place: str) -> Table | None:
    """Records are a table if their fields have a unit, or an order that only the reader of tables can tell."""
    if getattr(records, "ndim", 1) != 1 or len(records) == 0 or is_table(records[0]):
        return None
    header = [str(name) for name in field_names(records[0])]
    if not _are_fields(header) or all(name.lower() in FIELDS for name in header):
        return None
    roles = _roles(header)
    is_in_order = roles[0] == "length" and roles[1:2] in ([], ["quantity"], ["available"])
    if is_in_order and _unit_in(header[0]) is None:
        return None
    if any(isinstance(record, Mapping) or list(field_names(record)) != header for record in records):
        return None
    return Table(header, [_with_gaps(column) for column in zip(*map(values_of, records), strict=True)], place)


def _of_pair(lengths: Any, counts: Any, place: str) -> Table | None:
    table = _of_column(lengths, place)
    if table is None or len(lengths) != len(counts):
        return None
    header = [*(table.header or ()), "quantity"]
    return Table(header, [*table.columns, _filled(counts, place)], place, table.doubts)


def _of_column(column: Any, place: str) -> Table | None:
    """A column of lengths is a table if its name has a unit, or its index says more about them."""
    unit = unit_of(column)
    levels = [level for level in _named_levels(column.index) if _bears_on_entries(level)] if is_series(column) else []
    if unit is None and not levels:
        return None
    if any(is_list(value) or isinstance(value, Mapping) for value in column[:1]):
        return None
    header = [*(str(level.name) for level in levels), "length" if unit is None else f"length ({unit})"]
    return Table(header, [*map(_with_gaps, levels), _filled(column, place)], place, doubts_about_index(column, place))


def _cell(value: Any, has_decimal_comma: bool) -> Any:
    if type(value) in (str, int, bool) or not isinstance(value, numbers.Real | Decimal):
        return value
    text = written(value, "")
    return text.replace(".", ",") if has_decimal_comma else text


def _with_gaps(column: Any) -> list[Any]:
    return [None if is_missing(value) else value for value in values_of(column)]


def _filled(column: Any, place: str) -> list[Any]:
    """The values of a column that may have no gap, as a table's empty row would be passed over."""
    values = values_of(column)
    for at, value in enumerate(values):
        if is_missing(value):
            raise ValueError(f"{place}[{at}]: {value} is a missing value")
        written(value, f"{place}[{at}]")
    return values


def _named_levels(index: Any) -> list[Any]:
    return [index.get_level_values(at) for at, name in enumerate(index.names) if name]


def _bears_on_entries(level: Any) -> bool:
    """Numbers in an index only tell its rows apart, unless their name makes them a material, a count or a price."""
    return _has_words(level) or _roles([str(level.name), "length"])[0] in ("material", "quantity", "available", "cost")


def _unnamed_text(index: Any) -> list[Any]:
    """The keys of the first level of an index that has no name and holds words."""
    levels = [index.get_level_values(at) for at, name in enumerate(index.names) if not name]
    return next((list(level) for level in levels if _has_words(level)), [])


def _has_words(level: Any) -> bool:
    return any(isinstance(key, str) and not could_be_size(key) for key in level[:_SAMPLE_SIZE])


def _lost_index(names: Sequence[Any], place: str) -> str:
    cause = f"the index has no name and is not read, but {names[0]!r} in it could be a material"
    return f'{place}: {cause}; name it, as with .rename_axis("material"), or drop it with .reset_index(drop=True)'


def _keys(series: Any) -> list[str]:
    """The index of a Series, if it could be a header."""
    if not is_series(series) or len(series) > _MAX_FIELDS or not series.index.is_unique:
        return []
    return list(series.index) if all(isinstance(key, str) for key in series.index) else []


def _unit_in(name: str) -> str | None:
    return _native.survey(Table([f"length {name}"], [[1]]).to_csv())[1]


def _roles(header: Sequence[str]) -> list[str | None]:
    """What each name would mean in a table's header."""
    known = dict(_native.survey(Table(header, [[1]] * len(header)).to_csv())[0]) if header else {}
    return [FIELDS.get(name.lower()) or known.get(at) for at, name in enumerate(header)]


def _are_fields(names: Sequence[str]) -> bool:
    """Whether they name a length and some other field. Letters such as `L` and `N` could mark parts instead."""
    words = [name for name in names if len(name) > 2 or name.lower() in FIELDS]
    roles = _roles(words)
    # The reader takes a `width` for a part of the material, but in a Series it could be a second piece.
    others = [role for name, role in zip(words, roles, strict=True) if role != "material" or name.lower() in FIELDS]
    return "length" in roles and (len(names) == 1 or any(role not in (None, "length") for role in others))


def _could_be_materials(names: Iterable[Any]) -> bool:
    """Whether the reader would take them for materials in a column whose header leaves that open."""
    sample = list(names)[:_SAMPLE_SIZE]
    return (0, "material") in _native.survey(Table(["name", "length"], [sample, [1] * len(sample)]).to_csv())[0]
