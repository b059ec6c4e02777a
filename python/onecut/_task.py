"""Turns Python's values into what the command would be given: flags, and the bytes of files."""

import contextlib
import json
import os
import re
import warnings
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal, TypedDict

from ._errors import DoubtWarning
from ._numbers import Number, text

Value = Number | str
Rule = Value | Iterable[Value] | Mapping[Any, Value] | None
"""One value, several such as `[3, "Alu=1"]`, or a dict by material, in which `None` is every material."""
Names = str | Iterable[str] | None
Unit = Literal["mm", "cm", "m", "in", "ft", "yd"] | None

_MOST_BYTES = 64 << 20


class JobOptions(TypedDict, total=False):
    """The command's flags that say what the job is."""

    stock: Any
    stock_file: Any
    item: Any
    material: Names
    skip_material: Names
    unit: Unit
    kerf: Rule
    trim: Rule
    end_trim: Rule
    max_pieces: Rule
    min_offcut: Rule
    forbid_leftover: Rule
    weight: Rule
    splice: Rule
    min_segment: Rule
    nest_mitres: Rule
    square: Rule
    round: Rule
    partial: bool
    strict: bool
    header_row: int | None
    skip_rows: int | str | Iterable[int] | None
    keep_rows: int | str | Iterable[int] | None
    parts_unit: Unit
    decimal: Literal["point", "comma"] | None
    column: Names | Mapping[str, int | str]
    stock_column: Names | Mapping[str, int | str]
    sheet: str | None
    stock_sheet: str | None
    encoding: str | None
    input_format: str | None


class SolveOptions(JobOptions, total=False):
    """Those, and the flags of the search."""

    time_limit: float | None
    work_limit: int | None
    gap: float | str | None
    tidy: Literal["quick", "thorough"] | None
    setup_cost: Number | None
    threads: int | None
    method: Literal["branch-and-price", "one-cut"] | None


@dataclass(frozen=True)
class Task:
    """A job as plain data. The flags name each file by its position."""

    flags: list[str] = field(default_factory=list)
    files: list[tuple[str, bytes]] = field(default_factory=list)

    def add_file(self, flag: str, file: tuple[str, bytes]) -> None:
        self.flags.append(f"{flag}{len(self.files)}")
        self.files.append(file)


def task(parts: Any, options: Mapping[str, Any]) -> Task:
    made, options = Task(), {name: value for name, value in options.items() if value is not None}
    stock_files = options.pop("stock_file", [])
    for flag, name, sources in [("", "parts", parts), ("--stock-file=", "stock_file", stock_files)]:
        are_files = isinstance(sources, list | tuple) and all(_is_path(it) or _is_frame(it) for it in sources)
        for source in sources if are_files else [] if sources is None else [sources]:
            made.add_file(flag, _file(source, name))
            if _is_frame(source):
                options.setdefault("decimal", "point")
    for name, value in options.items():
        flag = "--" + name.replace("_", "-")
        if name in ("partial", "strict"):
            if value not in (True, False):
                raise TypeError(f"{name}: expected True or False, not {value!r}")
            made.flags.extend([flag] if value else [])
        else:
            made.flags.extend(f"{flag}={each}" for each in _values(name, value))
    return made


def _is_path(source: object) -> bool:
    return isinstance(source, str | os.PathLike)


def _is_frame(source: object) -> bool:
    return hasattr(source, "columns") and (hasattr(source, "write_csv") or hasattr(source, "to_csv"))


def _is_list(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping)


def _file(source: Any, name: str) -> tuple[str, bytes]:
    if _is_path(source):
        with Path(source).open("rb") as file:
            return os.fsencode(source).decode(errors="replace"), file.read(_MOST_BYTES + 1)
    if _is_frame(source):
        if hasattr(source, "write_csv"):
            return "data frame", source.write_csv().encode()
        return "data frame", source.to_csv(index=any(source.index.names)).encode()
    if isinstance(source, Mapping) and ("items" in source or "containers" in source):
        return name, json.dumps(source, default=lambda it: text(it, name)).encode()
    if not isinstance(source, Mapping) and not _is_list(source):
        raise TypeError(f"{name}: expected a path, a data frame or a list, not {type(source).__name__}")
    keys = ("length", "quantity", "label") if name == "parts" else ("length", "available", "cost")
    entries = enumerate(source.items() if isinstance(source, Mapping) else source)
    lines = [_json(_fields(entry, keys, f"{name}[{at}]"), f"{name}[{at}]") for at, entry in entries]
    if not lines and name == "parts":
        raise ValueError("parts: there are no parts")
    return name, ("[\n" + ",\n".join(lines) + "\n]").encode()


def _fields(entry: Any, keys: tuple[str, ...], place: str) -> dict[str, Any]:
    if isinstance(entry, Mapping):
        return dict(entry)
    values = list(entry) if _is_list(entry) else [entry]
    if not 1 <= len(values) <= len(keys):
        raise ValueError(f"{place}: expected ({', '.join(keys)}), or the first of those")
    return dict(zip(keys, values, strict=False))


def _json(value: Any, place: str) -> str:
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{json.dumps(str(key))}: {_json(value[key], f'{place}.{key}')}" for key in value) + "}"
    if _is_list(value):
        return "[" + ", ".join(_json(each, place) for each in value) + "]"
    return json.dumps(value if value is None else _word(value, place))


def _word(value: object, place: str) -> str:
    return value if isinstance(value, str) else text(value, place)


def _values(name: str, value: Any) -> list[str]:
    """What follows each use of a flag."""
    if name in ("stock", "item"):
        if isinstance(value, tuple) and len(value) in (2, 3) and not any(map(_is_list, value)):
            raise TypeError(f"{name}: {value} could be one entry or several; put it in a list, or make it one")
        entries = value if _is_list(value) else [value]
        return [_entry(name, entry, f"{name}[{at}]") for at, entry in enumerate(entries)]
    if isinstance(value, Mapping):
        return [("" if key is None else f"{key}=") + _word(each, name) for key, each in value.items()]
    return [_word(each, name) for each in (value if _is_list(value) else [value])]


def _entry(name: str, entry: Any, place: str) -> str:
    keys = ("length", "available", "cost") if name == "stock" else ("length", "quantity", "value")
    forms = dict(zip(("material", *keys), ("{}=", "{}", ":{}", "@{}"), strict=True))
    fields = _fields(entry, keys, place)
    if fields.get("length") is None or not set(fields) <= set(forms):
        raise ValueError(f"{place}: expected a length, and no keys but {', '.join(forms)}")
    return "".join(form.format(_word(fields[key], place)) for key, form in forms.items() if fields.get(key) is not None)


def placed(message: str) -> str:
    """Names an entry of a Python list by its index, and not by its line in the JSON that it became."""
    pattern = r"\b(parts|stock_file), line (\d+), column \d+(?: \((\w+)(\[\d+\][.\w]*)?\))?"

    def place(found: re.Match[str]) -> str:
        if found[2] == "1":
            return f"{found[3]}{found[4] or ''}" if found[3] else found[1]
        return found[1] + (found[4] or f"[{int(found[2]) - 2}]")

    return re.sub(pattern, place, message)


@contextlib.contextmanager
def errors_placed() -> Iterator[None]:
    try:
        yield
    except ValueError as error:
        error.args = tuple(placed(it) if isinstance(it, str) else it for it in error.args)
        raise


def warn(doubts: Iterable[str]) -> None:
    """Warns at the line that called the package's function."""
    for doubt in doubts:
        warnings.warn(placed(doubt), DoubtWarning, stacklevel=3)
