"""The keywords of a job. `ONECUT_UPDATE=1 cargo test -p onecut-job` writes this file from the table of options."""

from collections.abc import Iterable, Mapping
from typing import Any, Literal, TypedDict

from ._numbers import Number

Value = Number | str
Rule = Value | Iterable[Value] | Mapping[Any, Value]
"""One value, several such as `[3, "Alu=1"]`, or a dict by material, in which `None` is every material."""


class JobOptions(TypedDict, total=False):
    """The options that say what the job is."""

    stock: Any
    """Add stock: [MATERIAL=]LENGTH[:COUNT][@COST]."""
    stock_file: Any
    """Add the stock in a table or JSON file."""
    item: Any
    """Add a part: [MATERIAL=]LENGTH[:QUANTITY]."""
    material: str | Iterable[str] | None
    """Plan only this material. May be repeated."""
    skip_material: str | Iterable[str] | None
    """Leave this material out. May be repeated."""
    unit: Literal["mm", "cm", "m", "in", "ft", "yd"] | None
    """The unit of the plan and of plain numbers."""
    partial: bool | None
    """If the stock is short, cut the most that it allows and list the rest."""
    kerf: Rule | None
    """The length that each cut destroys."""
    trim: Rule | None
    """The length removed from each bar before it is cut."""
    end_trim: Rule | None
    """The length lost at the far end of each bar, as in a clamp."""
    max_pieces: Rule | None
    """The most pieces in one bar, as a slitter's knives allow."""
    min_offcut: Rule | None
    """The shortest leftover worth keeping as an offcut."""
    forbidden_leftover: Rule | None
    """Leave nothing between two lengths (50..500), or above one (50..)."""
    forbid_leftover: Rule | None
    """The same as `forbidden_leftover`."""
    weight: Rule | None
    """The section's weight, such as 22.4kg/m or 15lb/ft."""
    splice: Rule | None
    """Make long parts from segments that overlap by this much."""
    min_segment: Rule | None
    """The shortest segment of a spliced part."""
    nest_mitres: Rule | None
    """Let equal mitres share a cut, in a section this deep."""
    square: Rule | None
    """The angle that the list gives a square end: 0 or 90."""
    round: Rule | None
    """Round parts up to a multiple of this step, and stock down."""
    strict: bool | None
    """Refuse a list that raises a doubt."""
    decimal: Literal["point", ".", "dot", "comma", ","] | None
    """The decimal mark in numbers such as 1,250 and 1.250."""
    encoding: str | None
    """The code page of text files that are not Unicode, such as windows-1250."""
    column: Mapping[str, int | str] | str | Iterable[str] | None
    """Say what a column holds, as in length=C or material=none."""
    header_row: int | None
    """The row of the parts file that holds the header."""
    skip_rows: int | str | Iterable[int | str] | None
    """Leave out these rows of the parts file, such as 4-7,12."""
    keep_rows: int | str | Iterable[int | str] | None
    """Read these rows as parts, even if they look like totals."""
    parts_unit: Literal["mm", "cm", "m", "in", "ft", "yd"] | None
    """The unit of the parts file's plain lengths, whatever its header says."""
    sheet: str | None
    """The sheet that holds the parts."""
    input_format: Literal["csv", "tsv", "json", "bpplib", "vbp", "mvp", "dstv", "nc1", "nc"] | None
    """The format of a text file of parts, where its content does not show it."""
    stock_column: Mapping[str, int | str] | str | Iterable[str] | None
    """Say what a column of a stock file holds, as in cost=C."""
    stock_skip_rows: int | str | Iterable[int | str] | None
    """Leave out these rows of a stock file, such as 4-7,12."""
    stock_sheet: str | None
    """The sheet of a stock file that holds the stock."""


class SolveOptions(JobOptions, total=False):
    """Those, and the options of the search."""

    time_limit: Value | None
    """Keep the best plan after this many seconds, or inf."""
    work_limit: int | None
    """Stop each material after this much work, at the same plan on every machine."""
    gap: Value | None
    """Stop once the plan is proven this close to the cheapest: 0.1% or 0.001."""
    tidy: Literal["quick", "thorough"] | None
    """The effort on fewer patterns at equal cost."""
    setup_cost: Value | None
    """Trade material for fewer patterns, at this cost for each."""
    threads: int | None
    """Use at most this many threads; 0 follows the machine."""
    method: Literal["branch-and-price", "one-cut"] | None
    """How to solve."""


KINDS: dict[str, str] = {
    "stock": "entry",
    "stock_file": "file",
    "item": "entry",
    "material": "text",
    "skip_material": "text",
    "unit": "text",
    "partial": "switch",
    "kerf": "rule",
    "trim": "rule",
    "end_trim": "rule",
    "max_pieces": "rule",
    "min_offcut": "rule",
    "forbidden_leftover": "rule",
    "forbid_leftover": "rule",
    "weight": "rule",
    "splice": "rule",
    "min_segment": "rule",
    "nest_mitres": "rule",
    "square": "rule",
    "round": "rule",
    "strict": "switch",
    "decimal": "text",
    "encoding": "text",
    "column": "column",
    "header_row": "number",
    "skip_rows": "number",
    "keep_rows": "number",
    "parts_unit": "text",
    "sheet": "text",
    "input_format": "text",
    "stock_column": "column",
    "stock_skip_rows": "number",
    "stock_sheet": "text",
    "time_limit": "number",
    "work_limit": "number",
    "gap": "number",
    "tidy": "text",
    "setup_cost": "number",
    "threads": "number",
    "method": "text",
}
"""The kind of value that each keyword takes."""
