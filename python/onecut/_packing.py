"""Plain bin packing: sizes and a capacity in, bins out."""

import contextlib
import re
import sys
from array import array
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Generic, TypeVar, overload

from . import _native
from ._columns import items_of, values_of
from ._errors import warn
from ._numbers import Exact, Number, count, exact, limits, text
from ._objects import check_sizes, is_list, is_series, is_table, rows
from ._tables import doubts_about_index, is_row

Key = TypeVar("Key")

_KINDS = {**dict.fromkeys("bhilqn", "i"), **dict.fromkeys("BHILQN", "u"), **dict.fromkeys("fd", "f")}


@dataclass(frozen=True)
class Packing(Generic[Key]):
    """The answer of `pack`. Bins are numbered from 0, in the order of their first sizes."""

    bin_count: int
    lower_bound: int
    """A proven bound: no packing has fewer bins."""
    _assignment: bytes = field(repr=False)
    _keys: Sequence[Key] = field(repr=False)

    @property
    def optimal(self) -> bool:
        """Whether it is proven that no packing has fewer bins."""
        return self.bin_count == self.lower_bound

    @property
    def assignment(self) -> memoryview:
        """Each size's bin, as 64-bit integers. `numpy.asarray` takes it without a copy."""
        return memoryview(self._assignment).cast("q")

    @cached_property
    def bins(self) -> list[list[Key]]:
        """For each bin, the indexes of its sizes, or their keys. For millions of sizes, prefer `assignment`."""
        bins: list[list[Key]] = [[] for _ in range(self.bin_count)]
        for key, number in zip(self._keys, self.assignment, strict=True):
            bins[number].append(key)
        return bins


@dataclass(frozen=True)
class PackedCounts:
    """The answer of `pack_counts`."""

    bin_count: int
    lower_bound: int
    """A proven bound: no packing has fewer bins."""
    _patterns: list[tuple[list[tuple[str, int]], int]] = field(repr=False)

    @property
    def optimal(self) -> bool:
        """Whether it is proven that no packing has fewer bins."""
        return self.bin_count == self.lower_bound

    @cached_property
    def patterns(self) -> list[tuple[tuple[Exact, ...], int]]:
        """Each way to fill a bin, from the largest size down, and how many bins are filled so."""
        return [
            (tuple(each for size, copies in sizes for each in [exact(size)] * copies), bins)
            for sizes, bins in self._patterns
        ]


@overload
def pack(  # type: ignore[overload-overlap]
    sizes: Mapping[Key, Number],
    capacity: Number,
    max_items: int | None = None,
    *,
    time_limit: float | None = None,
    work_limit: int | None = None,
    threads: int = 0,
) -> Packing[Key]: ...
@overload
def pack(
    sizes: Iterable[Any],
    capacity: Number,
    max_items: int | None = None,
    *,
    time_limit: float | None = None,
    work_limit: int | None = None,
    threads: int = 0,
) -> Packing[int]: ...
def pack(
    sizes: Iterable[Any],
    capacity: Number,
    max_items: int | None = None,
    *,
    time_limit: float | None = None,
    work_limit: int | None = None,
    threads: int = 0,
) -> Packing[Any]:
    """Puts `sizes` into the fewest bins of `capacity`, with at most `max_items` in each.

    `sizes` is a sequence, a dict of sizes, or any buffer such as a NumPy array. The search ends with a
    proof, or after a few seconds' work, or at `time_limit` seconds or `work_limit` units if one is
    given. The result never has more bins than best-fit decreasing needs.

    Raises `ValueError` for a size that is negative, NaN or above the capacity.
    """
    if is_row(sizes) and len(list(sizes)) > 1:
        raise TypeError("sizes: this Series is a frame's row; pass a column, or .tolist() if all its values are sizes")
    warn(check_sizes(sizes, "sizes") or doubts_about_index(sizes, "sizes"))
    keys = list(sizes) if isinstance(sizes, Mapping) else None
    values = list(sizes.values()) if isinstance(sizes, Mapping) else sizes
    with _places_by(keys):
        assignment, bins, bound = _native.pack(
            _encoded(values), limits(capacity, max_items, time_limit, work_limit, threads)
        )
    return Packing(bins, bound, assignment, keys or range(len(assignment) // 8))


def pack_counts(
    counts: Mapping[Any, int] | Iterable[tuple[Number, int]],
    capacity: Number,
    max_items: int | None = None,
    *,
    time_limit: float | None = None,
    work_limit: int | None = None,
    threads: int = 0,
) -> PackedCounts:
    """Like `pack`, for a histogram.

    `counts` is a dict or a pandas Series of how many there are of each size, pairs of a size and
    its count, or the two arrays of `numpy.unique(..., return_counts=True)`.
    """
    pairs, doubts = _pairs(counts)
    warn(doubts)
    with _places_by([size for size, _ in pairs] if hasattr(counts, "items") else None):
        entries = [(text(size, f"counts[{at}]"), count(n, f"counts[{at}]")) for at, (size, n) in enumerate(pairs)]
        patterns, bins, bound = _native.pack_counts(
            entries, limits(capacity, max_items, time_limit, work_limit, threads)
        )
    return PackedCounts(bins, bound, patterns)


def _pairs(counts: Any) -> tuple[list[tuple[Any, Any]], list[str]]:
    """Each size with its count, and the doubts about that reading."""
    if is_table(counts):
        raise TypeError("counts: a table does not show which column is which; pass zip(sizes, counts)")
    if is_series(counts) and counts.index.name is None and list(counts.index) == list(range(len(counts))):
        doubt = "the Series has only row numbers as its index, and those are read as the sizes"
        return items_of(counts), [f"counts: {doubt}; pass .to_dict() if they are, or else call pack"]
    if hasattr(counts, "items"):
        return items_of(counts) if is_series(counts) else list(counts.items()), []
    entries, doubts = rows(counts, "counts")
    pairs = [values_of(it) if is_list(it) and not isinstance(it, set | frozenset) else [] for it in entries]
    for at, pair in enumerate(pairs):
        if len(pair) != 2:
            raise (ValueError if pair else TypeError)(f"counts[{at}]: expected a size and its count")
    return [(pair[0], pair[1]) for pair in pairs], doubts


def _encoded(sizes: Any) -> tuple[bytes, str, bool] | list[str]:
    if isinstance(sizes, str):
        raise TypeError("sizes: expected numbers, not a string")
    if hasattr(sizes, "to_numpy"):
        # Arrow refuses to make an array of a column with gaps, and does not say where they are.
        has_gaps = hasattr(sizes, "to_pylist") and getattr(sizes, "null_count", 0) > 0
        sizes = values_of(sizes) if has_gaps else sizes.to_numpy()
    if getattr(sizes, "ndim", 1) != 1:
        raise ValueError(f"sizes: expected one dimension, not {sizes.ndim}")
    try:
        view = memoryview(sizes)
    except (TypeError, ValueError):
        view = None
    # The buffer of a masked array holds the hidden values too.
    if view is not None and view.format.lstrip("@=<>!") in _KINDS and not hasattr(sizes, "mask"):
        is_swapped = view.format[0] in (">!" if sys.byteorder == "little" else "<")
        return view.tobytes(), f"{_KINDS[view.format[-1]]}{view.itemsize}", is_swapped
    sizes = values_of(sizes)
    types = set(map(type, sizes))
    if types <= {int} or types == {float}:
        with contextlib.suppress(OverflowError):
            return _encoded(array("d" if float in types else "q", sizes))
    return [text(size, f"sizes[{at}]") for at, size in enumerate(sizes)]


@contextlib.contextmanager
def _places_by(keys: list[Any] | None) -> Iterator[None]:
    """Has an error name a dict's key in place of its position."""
    try:
        yield
    except (TypeError, ValueError) as error:
        if keys is None:
            raise
        raise type(error)(re.sub(r"^(\w+)\[(\d+)\]", lambda it: f"{it[1]}[{keys[int(it[2])]!r}]", str(error))) from None
