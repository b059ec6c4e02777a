"""Numbers on their way to the extension and back, as exact text."""

import contextlib
import numbers
import re
import struct
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

Exact = int | Decimal | Fraction
"""A whole number is an `int`. Any other is a `Decimal` if it has an end, and a `Fraction` if not."""

Number = int | float | Decimal | Fraction

_SCIENTIFIC = re.compile(r"-?[\d.]+[eE][+-]?\d{1,2}")


def text(value: object, place: str) -> str:
    """A float stands for the decimal that it prints as."""
    if isinstance(value, bool) or not isinstance(value, numbers.Real | Decimal):
        raise TypeError(f"{place}: expected a number, not {type(value).__name__}")
    printed = str(value)
    return format(Decimal(printed), "f") if _SCIENTIFIC.fullmatch(printed) else printed


def written(value: object, place: str) -> str:
    """A value of a job as text. As in a spreadsheet, a float has 15 digits, and the rest is binary noise."""
    if isinstance(value, str):
        return value
    if not isinstance(value, float) or value.is_integer():
        return text(value, place)
    rounded = float(f"{value:.15g}")
    # A float32 that pandas has widened, as it does in a row of mixed types, has more noise than that.
    return text(value if rounded == value else float(f"{narrowed(value, 'f'):.15g}"), place)


def narrowed(value: float, code: str) -> float:
    """The shortest decimal that gives `value` in the type of this code in `struct`, or else `value`."""
    with contextlib.suppress(OverflowError):
        packed = struct.pack(code, value)
        if struct.unpack(code, packed)[0] == value:
            decimals = (float(f"{value:.{digits}g}") for digits in range(1, 10))
            return next(decimal for decimal in decimals if struct.pack(code, decimal) == packed)
    return value


def exact(value: Exact | str) -> Exact:
    if not isinstance(value, str):
        return value
    if "/" in value:
        return Fraction(value)
    return Decimal(value) if "." in value else int(value)


def count(value: object, place: str) -> int:
    if isinstance(value, bool) or not isinstance(value, numbers.Integral):
        raise TypeError(f"{place}: expected a whole number, not {type(value).__name__}")
    if not 0 <= int(value) < 2**63:
        raise ValueError(f"{place}: {value} is {'negative' if int(value) < 0 else 'too large'}")
    return int(value)


@dataclass(frozen=True)
class Limits:
    """What a packing keeps to."""

    capacity: str
    max_items: int | None
    time_limit: float | None
    work_limit: int | None
    threads: int


def limits(capacity: Number, max_items: int | None, seconds: float | None, work: int | None, threads: int) -> Limits:
    if seconds is not None and not float(text(seconds, "time_limit")) >= 0:
        raise ValueError(f"time_limit: expected a number of seconds, not {seconds}")
    return Limits(
        text(capacity, "capacity"),
        None if max_items is None else count(max_items, "max_items"),
        seconds,
        None if work is None else count(work, "work_limit"),
        count(threads, "threads"),
    )
