"""Turns the arguments of a call into a job as plain data, which the extension reads."""

import json
import numbers
import os
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from . import _objects
from ._columns import items_of, values_of
from ._numbers import written
from ._objects import is_list, is_missing, is_path, is_record, is_series, is_table
from ._options import KINDS
from ._tables import Table, doubts_about_index, is_row, table_of, unit_of

_MAX_BYTES = 64 << 20
_STOCK_KEYS = ("length", "available", "cost")
_NAME_KEYS = ("material", "label")
_RANGE_KEYS = ("forbidden_leftover", "forbid_leftover")
_FILE_NAME = re.compile(r".*\.(csv|tsv|txt|json|xls[xmb]?|ods)", re.IGNORECASE)


@dataclass(frozen=True)
class Source:
    """A file of parts or of stock."""

    name: str
    content: bytes
    is_generated: bool
    """Whether it was made from Python's values."""


@dataclass(frozen=True)
class Given:
    """One value of a keyword."""

    name: str
    """What messages call it."""
    text: str
    """For an entry that has `fields`, this is its length."""
    fields: list[str | None] | None = None
    """The material, count, price, label and weight of an entry."""


@dataclass(frozen=True)
class Task:
    """A job as plain data."""

    parts_files: list[Source] = field(default_factory=list)
    stock_files: list[Source] = field(default_factory=list)
    options: list[tuple[str, list[Given]]] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    """About what Python's objects were taken to mean."""
    inputs: list[str] = field(default_factory=list)
    """The full path of each file that was read, which no report may replace."""


def task(parts: Any, options: Mapping[str, Any]) -> Task:
    made = Task()
    stock_files: list[tuple[str, Any]] = []
    for key, value in options.items():
        if key not in KINDS:
            raise TypeError(f"unexpected keyword argument '{key}'")
        if value is None:
            continue
        if KINDS[key] == "file":
            stock_files.extend((key, source) for source in _sources(value))
        elif key == "stock" and (table := _table(made, key, value)):
            stock_files.append((key, table))
        else:
            made.options.append((key, _values(made, key, value)))
    marks = [given.text for key, values in made.options if key == "decimal" for given in values]
    has_comma = any(mark.strip().lower() in ("comma", ",") for mark in marks)
    made.parts_files.extend(_file(made, "parts", source, has_comma) for source in _sources(parts))
    made.stock_files.extend(_file(made, key, source, has_comma) for key, source in stock_files)
    return made


def _sources(value: Any) -> list[Any]:
    """Each file that `value` stands for. A list of entries is one."""
    if isinstance(value, list | tuple) and all(is_path(each) or is_table(each) for each in value):
        return list(value)
    return [] if value is None else [value]


def _file(made: Task, key: str, source: Any, has_decimal_comma: bool) -> Source:
    if is_path(source):
        with Path(source).open("rb") as file:
            made.inputs.append(str(Path(source).absolute()))
            return Source(os.fsencode(source).decode(errors="replace"), file.read(_MAX_BYTES + 1), False)
    if isinstance(source, Mapping) and ("items" in source or "containers" in source):
        return Source(key, json.dumps(_plain(source, "")).encode(), True)
    table = source if isinstance(source, Table) else _table(made, key, source)
    if table is not None:
        made.doubts.extend(table.doubts)
        return Source(table.name, table.to_csv(has_decimal_comma), True)
    if is_record(source):
        source = [source]
    if not isinstance(source, Mapping) and not is_list(source):
        raise TypeError(f"{key}: expected a path, a frame or a list, not {type(source).__name__}")
    if isinstance(source, tuple) and len(source) == 2 and isinstance(source[1], numbers.Integral):
        made.doubts.append(
            f"{key}: {source} is read as two lengths; put it in a list if it is one entry, or make it one"
        )
    keys = ("length", "quantity", "label") if key == "parts" else _STOCK_KEYS
    entries = list(source.items()) if isinstance(source, Mapping) else _rows(made, key, source)
    if not entries and key == "parts":
        raise ValueError("parts: there are no parts")
    forms = [_plain(_objects.fields(entry, keys, f"{key}[{at}]"), f"{key}[{at}]") for at, entry in enumerate(entries)]
    return Source(key, json.dumps(forms).encode(), True)


def _table(made: Task, key: str, value: Any) -> Table | None:
    """The table that `value` stands for, if any. A Series of counts is refused, whichever way it would be read."""
    doubts = [] if is_row(value) else _objects.check_sizes(value, key)
    table = table_of(value, key)
    made.doubts.extend(doubts or (doubts_about_index(value, key) if table is None else []))
    return table


def _rows(made: Task, key: str, entries: Any) -> list[Any]:
    rows, doubts = _objects.rows(entries, key)
    made.doubts.extend(doubts)
    return rows


def _plain(value: Any, place: str) -> Any:
    """`value` as JSON takes it, with each number as its exact text."""
    if isinstance(value, Mapping):
        present = {key: each for key, each in value.items() if not (key in _NAME_KEYS and is_missing(each))}
        return {str(key): _plain(each, f"{place}.{key}".lstrip(".")) for key, each in present.items()}
    if is_list(value):
        is_angles = place.endswith(".angles")
        values = enumerate(values_of(value))
        return [None if is_angles and is_missing(it) else _plain(it, f"{place}[{at}]") for at, it in values]
    is_switch = isinstance(value, bool) and KINDS.get(place) == "switch"
    return value if value is None or is_switch else written(value, place)


def _values(made: Task, key: str, value: Any) -> list[Given]:
    kind = KINDS[key]
    if is_table(value):
        raise TypeError(f"{key}: this keyword takes no table")
    if kind == "switch":
        if is_list(value) or value not in (True, False):
            raise TypeError(f"{key}: expected True or False, not {value!r}")
        return [Given(key, "true")] if value else []
    if kind == "entry":
        return _entries(made, key, value)
    unit = unit_of(value) if kind == "rule" else None
    if kind in ("rule", "column") and is_series(value) and value.index.dtype.kind not in "iu":
        return [_named(key, name, each, unit) for name, each in items_of(value)]
    if kind == "rule" and is_series(value) and list(value.index) != list(range(len(value))):
        raise TypeError(f"{key}: pass .to_dict() if the index of this Series names materials, or else one value")
    if isinstance(value, Mapping):
        if kind not in ("rule", "column"):
            raise TypeError(f"{key}: this keyword takes no dict")
        return [_named(key, name, each) for name, each in value.items()]
    values = values_of(value) if is_list(value) else [value]
    return [_named(key, None, each, unit) for each in ([values] if _is_range(key, values) else values)]


def _entries(made: Task, key: str, value: Any) -> list[Given]:
    if key == "item" and _table(made, key, value) is not None:
        if is_row(value) or isinstance(value, Mapping):
            raise TypeError("item: this keyword takes no table and no row of one; pass it as the parts")
        made.doubts.append("item: only its values are read, and not the names with them; pass it as the parts")
    if is_record(value) or not is_list(value):
        return [_entry(key, value, f"{key}[0]")]
    if isinstance(value, tuple) and len(value) in (2, 3) and not any(map(is_list, value)):
        raise TypeError(f"{key}: {value} could be one entry or several; put it in a list, or make it one")
    return [_entry(key, entry, f"{key}[{at}]") for at, entry in enumerate(_rows(made, key, value))]


def _is_range(key: str, value: Any) -> bool:
    """Whether it is the two ends of a range, such as `(50, 500)` or `(50, None)`. Neither end is a range itself."""
    if key not in _RANGE_KEYS or not isinstance(value, list | tuple) or len(value) != 2:
        return False
    return value[0] is not None and not any(is_list(end) or ".." in str(end) for end in value)


def _named(key: str, name: object, value: Any, unit: str | None = None) -> Given:
    """A value of a keyword, for the material or the role `name` if there is one. A plain number is in `unit`."""
    if name is not None and is_missing(name):
        raise ValueError(f"{key}: {name} is a missing value, and no name; None stands for every material")
    if is_missing(value):
        raise (TypeError if value is None else ValueError)(f"{key}: {value} is a missing value")
    if _is_range(key, value):
        value = "..".join("" if end is None else _amount(end, key, unit) for end in value)
    text = _amount(value, key, unit) if KINDS[key] == "rule" else written(value, key)
    if name is not None:
        return Given(f"{key}[{name!r}]", f"{name}={text}")
    return Given(f"{key}={json.dumps(value, ensure_ascii=False) if isinstance(value, str) else value}", text)


def _entry(key: str, entry: Any, place: str) -> Given:
    if isinstance(entry, os.PathLike) or (isinstance(entry, str) and _FILE_NAME.fullmatch(entry)):
        path = json.dumps(os.fsdecode(entry), ensure_ascii=False)
        advice = f"pass stock_file={path}" if key == "stock" else "pass it as the parts"
        error = ValueError if isinstance(entry, str) else TypeError
        raise error(f"{key}: {path} is the name of a file, and not a length; {advice}")
    if isinstance(entry, str):
        return _named(key, None, entry)
    keys = _STOCK_KEYS if key == "stock" else ("length", "quantity", "value")
    fields = _objects.fields(entry, keys, place)
    known = (*keys, *_NAME_KEYS, "weight")
    if fields.get("length") is None or not set(fields) <= set(known):
        raise ValueError(f"{place}: expected a length, and no keys but {', '.join(known)}")

    def text(name: str) -> str | None:
        value = fields.get(name)
        if name in _NAME_KEYS:
            return None if is_missing(value) else written(value, place)
        return None if value is None else _amount(value, place)

    others = [text(name) for name in ("material", *keys[1:], "label", "weight")]
    return Given(place, _amount(fields["length"], place), others)


def _amount(value: object, place: str, unit: str | None = None) -> str:
    """A number gains a 0 where its point could separate thousands, so that no decimal mark can change it."""
    text = written(value, place)
    if not isinstance(value, str) and re.fullmatch(r"\d{1,3}\.\d{3}", text):
        text += "0"
    return f"{text} {unit}" if unit is not None and text[-1:].isdigit() else text
