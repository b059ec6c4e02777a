//! The plain values that a request is made of: files, and choices about how to read them.

use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;

use crate::value::Unit;

/// A file's content, and what messages call it. The name's extension is a hint at the format.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct File {
    /// What messages call it.
    pub name: String,
    /// Its content.
    pub bytes: Vec<u8>,
    /// Whether a front end made it from a program's values, so that it has no lines to point to.
    pub(crate) is_generated: bool,
}

impl File {
    /// A file of this name and content.
    pub fn new(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        Self { name: name.into(), bytes: bytes.into(), is_generated: false }
    }

    /// A file that a front end made from a program's values. Messages name a value in such JSON by its
    /// path. Such a table has the decimal mark that the request itself states, or else a point.
    #[doc(hidden)]
    pub fn generated(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        Self { is_generated: true, ..Self::new(name, bytes) }
    }
}

/// One of the two lists of a job.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum List {
    /// The pieces to cut.
    Parts,
    /// The bars to cut them from.
    Stock,
}

/// The format of a text file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum InputFormat {
    /// A table, with any separator.
    Csv,
    /// A problem, or a list of entries.
    Json,
    /// BPPLIB's formats, and the one with several stocks.
    Bpplib,
    /// VPSolver's `.vbp`.
    Vbp,
    /// VPSolver's `.mvp`.
    Mvp,
    /// DSTV's `.nc1`, which steel detailing programs write for each part.
    Dstv,
}

impl InputFormat {
    const ALL: [Self; 6] = [Self::Csv, Self::Json, Self::Bpplib, Self::Vbp, Self::Mvp, Self::Dstv];

    /// Its name in lower case.
    pub fn name(self) -> &'static str {
        ["csv", "json", "bpplib", "vbp", "mvp", "dstv"][self as usize]
    }

    /// The format of this name or extension.
    pub fn from_name(name: &str) -> Option<Self> {
        match &*name.to_ascii_lowercase() {
            "tsv" => Some(Self::Csv),
            "nc1" | "nc" => Some(Self::Dstv),
            name => Self::ALL.into_iter().find(|format| format.name() == name),
        }
    }
}

/// What a column holds. It displays as its name in a [`ColumnChoice`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// The length. With several columns, each row gives a part for each.
    Length,
    /// How many parts are ordered, or how many bars are in stock.
    Quantity,
    /// The cost of one bar, or a price by length or weight.
    Cost,
    /// The label.
    Label,
    /// The material, or a part of it. Several columns can have this role.
    Material,
    /// The unit of each row's length.
    Unit,
    /// An end angle. Several columns can have this role.
    Angle,
    /// The most pieces, with the extra ones.
    MaxQuantity,
    /// What a piece is worth to a partial plan.
    Value,
    /// Whether the row counts: yes or no.
    Enabled,
    /// How many times the row's quantity is needed, as a bar schedule's number of members says.
    Sets,
    /// The weight of one piece or bar, or of a length of its section.
    Weight,
    /// What each row's price is for, such as `m` or `kg`.
    PriceUnit,
    /// Nothing that bears on the cut, so that it raises no doubt. Several columns can have this role.
    Ignored,
    /// How many of the row's pieces are made already, and so are not cut.
    Done,
}

impl Role {
    /// Every role.
    pub const ALL: &[Self] = &[
        Self::Length,
        Self::Quantity,
        Self::Cost,
        Self::Label,
        Self::Material,
        Self::Unit,
        Self::Angle,
        Self::MaxQuantity,
        Self::Value,
        Self::Enabled,
        Self::Sets,
        Self::Done,
        Self::Weight,
        Self::PriceUnit,
        Self::Ignored,
    ];

    /// Whether several columns can have it.
    #[doc(hidden)]
    pub fn is_shared(self) -> bool {
        matches!(self, Self::Length | Self::Quantity | Self::Material | Self::Angle | Self::Ignored)
    }

    /// Its name, then others that are accepted.
    fn names(self) -> &'static [&'static str] {
        match self {
            Self::Length => &["length"],
            Self::Quantity => &["quantity", "count", "qty", "available"],
            Self::Cost => &["cost", "price"],
            Self::Label => &["label"],
            Self::Material => &["material"],
            Self::Unit => &["unit"],
            Self::Angle => &["angle", "angles"],
            Self::MaxQuantity => &["max_quantity", "max-quantity"],
            Self::Value => &["value"],
            Self::Enabled => &["enabled"],
            Self::Sets => &["sets"],
            Self::Done => &["done"],
            Self::Weight => &["weight"],
            Self::PriceUnit => &["price_unit", "price-unit"],
            Self::Ignored => &["ignore", "ignored"],
        }
    }
}

impl fmt::Display for Role {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.names()[0])
    }
}

/// The column that the user gives a role. It parses from `ROLE=COLUMN`, as in `material=C,D`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ColumnChoice {
    pub(crate) role: Role,
    pub(crate) target: Target,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Target {
    /// In lower case.
    Named(String),
    At(Vec<usize>),
}

impl ColumnChoice {
    /// `column` is a header, a letter, a number from 1, or `none`. Where a role allows it,
    /// it may be several, split by commas. For the material, `headings` stands for the heading rows.
    pub fn new(role: Role, column: &str) -> Self {
        Self { role, target: Target::Named(column.trim().to_lowercase()) }
    }

    /// The columns at these positions from 0, whatever their headers. No position means `none`.
    pub fn at(role: Role, columns: &[usize]) -> Self {
        Self { role, target: Target::At(columns.into()) }
    }
}

impl FromStr for ColumnChoice {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let choice = text.split_once('=').and_then(|(name, column)| {
            let is_named = |role: &&Role| role.names().contains(&&*name.trim().to_lowercase());
            Some(Self::new(*Role::ALL.iter().find(is_named)?, column))
        });
        choice.ok_or_else(|| {
            let roles: Vec<String> = Role::ALL.iter().map(Role::to_string).collect();
            format!("expected ROLE=COLUMN, as in length=B; the roles are {}", roles.join(", "))
        })
    }
}

/// What the user says about a table, where the table itself leaves doubt.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct TableOptions {
    /// The workbook's sheet that holds the list.
    pub sheet: Option<String>,
    /// Of two choices for one role, the later holds. Ignored columns add up.
    pub columns: Vec<ColumnChoice>,
    /// The row that holds the header, from 1. Rows above it are left out.
    pub header_row: Option<usize>,
    /// Rows to leave out.
    pub skip_rows: Rows,
    /// Rows that are entries, whatever they look like.
    pub keep_rows: Rows,
    /// The unit of the table's plain lengths, whatever its header says.
    pub unit: Option<Unit>,
}

impl TableOptions {
    /// Whether the user has said which column has `role`, or that none has.
    pub(crate) fn states(&self, role: Role) -> bool {
        self.columns.iter().any(|choice| choice.role == role)
    }
}

/// Rows as a spreadsheet numbers them. They parse from text such as `4-7,12`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Rows(Vec<RangeInclusive<usize>>);

impl Rows {
    /// Whether this row is one of them.
    pub fn contains(&self, row: usize) -> bool {
        self.0.iter().any(|range| range.contains(&row))
    }

    pub(crate) fn first(&self) -> Option<usize> {
        self.0.iter().map(|range| *range.start()).min()
    }

    /// Adds a row, which joins the last range if it follows that.
    pub(crate) fn push(&mut self, row: usize) {
        match self.0.last_mut() {
            Some(last) if *last.end() == row => {}
            Some(last) if last.end() + 1 == row => *last = *last.start()..=row,
            _ => self.0.push(row..=row),
        }
    }

    /// What a note on the first of the rows adds, if there are more.
    pub(crate) fn extent(&self) -> String {
        if self.is_one() { String::new() } else { format!(" (this holds for {})", self.worded()) }
    }

    fn is_one(&self) -> bool {
        matches!(&self.0[..], [only] if only.start() == only.end())
    }

    /// `row 4`, or the first few of `rows 4-7, 12`.
    pub(crate) fn worded(&self) -> String {
        const SHOWN: usize = 20;
        let shown = Self(self.0.iter().take(SHOWN).cloned().collect()).to_string();
        let more = if self.0.len() > SHOWN { " and more" } else { "" };
        format!("row{} {}{more}", if self.is_one() { "" } else { "s" }, shown.replace(',', ", "))
    }
}

/// Writes the text that they parse from.
impl fmt::Display for Rows {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = |range: &RangeInclusive<usize>| match (range.start(), range.end()) {
            (first, last) if first == last => first.to_string(),
            (first, last) => format!("{first}-{last}"),
        };
        f.write_str(&self.0.iter().map(text).collect::<Vec<String>>().join(","))
    }
}

impl FromIterator<usize> for Rows {
    fn from_iter<I: IntoIterator<Item = usize>>(numbers: I) -> Self {
        let mut rows = Self::default();
        numbers.into_iter().for_each(|row| rows.push(row));
        rows
    }
}

impl FromIterator<Rows> for Rows {
    fn from_iter<I: IntoIterator<Item = Self>>(rows: I) -> Self {
        Self(rows.into_iter().flat_map(|rows| rows.0).collect())
    }
}

impl FromStr for Rows {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let range = |text: &str| {
            let (first, last) = text.split_once(['-', '–']).unwrap_or((text, text));
            let (first, last): (usize, usize) =
                (first.trim().parse().ok()?, last.trim().parse().ok()?);
            (1..=last).contains(&first).then_some(first..=last)
        };
        let ranges: Option<Vec<RangeInclusive<usize>>> = text.split(',').map(range).collect();
        ranges.map(Self).ok_or_else(|| "expected row numbers from 1, such as 12 or 4-7,12".into())
    }
}
