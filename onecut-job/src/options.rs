//! The plain values that a request is made of: files, and choices about how to read them.

use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;

/// A file's content, and what messages call it. The name's extension is a hint at the format.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct File {
    /// What messages call it.
    pub name: String,
    /// Its content.
    pub bytes: Vec<u8>,
}

impl File {
    /// A file of this name and content.
    pub fn new(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        Self { name: name.into(), bytes: bytes.into() }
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
}

impl InputFormat {
    const ALL: [Self; 5] = [Self::Csv, Self::Json, Self::Bpplib, Self::Vbp, Self::Mvp];

    /// Its name in lower case, which is also its files' extension.
    pub fn name(self) -> &'static str {
        ["csv", "json", "bpplib", "vbp", "mvp"][self as usize]
    }

    /// The format of this name or extension.
    pub fn from_name(name: &str) -> Option<Self> {
        let name = if name.eq_ignore_ascii_case("tsv") { "csv" } else { name };
        Self::ALL.into_iter().find(|format| format.name().eq_ignore_ascii_case(name))
    }
}

/// What starts the decimals in numbers such as `1,250` and `1.250`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecimalMark {
    /// `1.250` is one and a quarter.
    Point,
    /// `1,250` is one and a quarter.
    Comma,
}

/// What a column holds. It displays as its name in a [`ColumnChoice`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// The length.
    Length,
    /// How many parts are ordered, or how many bars are in stock.
    Quantity,
    /// The cost of one bar.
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
    ];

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
    /// `column` is a header, a letter, a number from 1, or `none`. For the material and the
    /// angles it may be several, split by commas. For the material, `headings` stands for the
    /// heading rows.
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
    /// Of two choices for one role, the later holds.
    pub columns: Vec<ColumnChoice>,
    /// The row that holds the header, from 1. Rows above it are left out.
    pub header_row: Option<usize>,
    /// Rows to leave out.
    pub skip_rows: Rows,
    /// Rows that are entries, whatever they look like.
    pub keep_rows: Rows,
}

/// Rows as a spreadsheet numbers them. They parse from text such as `4-7,12`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Rows(Vec<RangeInclusive<usize>>);

impl Rows {
    /// Whether this row is one of them.
    pub fn contains(&self, row: usize) -> bool {
        self.0.iter().any(|range| range.contains(&row))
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
