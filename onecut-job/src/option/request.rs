//! All that a front end knows about a job: files, typed entries, rules and choices.

use onecut_runtime::Number;

use crate::note::Field;
use crate::option::{File, InputFormat, TableOptions};
use crate::value::{DecimalMark, Unit};

/// What to read. Start from [`Request::default`], set fields, and call [`read`](Self::read).
///
/// The stock is that of `file`, then of `stock_files`, then `stock`; the parts are those of `file`,
/// then of `more_files`, then `items`. A rule that is set here overrides that of a file, and the
/// rule of a material goes before the general one.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Request {
    /// The parts, or a whole problem.
    pub file: Option<File>,
    /// More files of parts, which are read like `file` and join the same job.
    pub more_files: Vec<File>,
    /// Tables or JSON lists of stock.
    pub stock_files: Vec<File>,
    /// More stock.
    pub stock: Vec<Entry>,
    /// More parts.
    pub items: Vec<Entry>,

    /// The length that each cut destroys.
    pub kerf: Option<Rule>,
    /// The length removed from each bar before it is cut.
    pub trim: Option<Rule>,
    /// The length lost at the far end of each bar.
    pub end_trim: Option<Rule>,
    /// The most pieces in one bar.
    pub max_pieces: Option<Rule>,
    /// The shortest leftover worth keeping.
    pub min_offcut: Option<Rule>,
    /// The range of leftovers that no bar may have: `50..500` or `50..`.
    pub forbidden_leftover: Option<Rule>,
    /// Any rules, also those that have no field here. Of two for one material, the later holds.
    pub rules: Vec<(Field, Rule)>,
    /// Whether a plan may leave pieces uncut.
    pub partial: Option<bool>,

    /// The materials to plan. If it is empty, all are. A `*` at the end stands for any ending.
    pub materials: Vec<String>,
    /// The materials to leave out.
    pub skipped_materials: Vec<String>,

    /// Whether a doubt about the reading is an error.
    pub strict: bool,
    /// The unit of the plan, and of lengths that state none.
    pub unit: Option<Unit>,
    /// The decimal mark of numbers that do not show it.
    pub decimal: Option<DecimalMark>,
    /// The code page of text files that are not Unicode, such as `windows-1250`.
    pub encoding: Option<String>,
    /// The format of `file`, if it is text.
    pub format: Option<InputFormat>,
    /// The sheet and columns of `file`.
    pub parts_table: TableOptions,
    /// The sheet and columns of each of `stock_files`.
    pub stock_table: TableOptions,
}

/// A value as the user gave it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Value {
    /// As typed: `43 1/8`, `1.2m`, `31,50 €`, `inf`, `10..12`.
    Text(String),
    /// An exact number without a unit.
    Number(Number),
    /// An exact range, which may be open at the top.
    Range(Number, Option<Number>),
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

impl From<String> for Value {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl From<Number> for Value {
    fn from(number: Number) -> Self {
        Self::Number(number)
    }
}

/// A rule's value, and what messages call it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rule {
    pub(crate) name: String,
    /// Empty if it is for every material.
    pub(crate) material: String,
    pub(crate) value: Value,
}

impl Rule {
    /// `name` is in the front end's terms: `--kerf 3`, `Kerf`.
    pub fn new(name: impl Into<String>, value: impl Into<Value>) -> Self {
        Self { name: name.into(), material: String::new(), value: value.into() }
    }

    /// Splits `[MATERIAL=]VALUE`. Reading checks the value.
    pub fn from_text(name: impl Into<String>, text: &str) -> Self {
        // The last sign of `50..=500` belongs to the range, and that of `L=50` to the length.
        let mut signs = text.rmatch_indices('=').map(|(at, _)| at);
        match signs.find(|&at| !text[..at].ends_with("..")) {
            Some(at) if !text[..at].trim().eq_ignore_ascii_case("l") => {
                Self::new(name, &text[at + 1..]).for_material(&text[..at])
            }
            _ => Self::new(name, text),
        }
    }

    /// The same rule for one material alone. A `*` at the end stands for any ending.
    #[must_use]
    pub fn for_material(self, material: impl Into<String>) -> Self {
        Self { material: material.into(), ..self }
    }
}

/// One kind of stock, or one part.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Entry {
    /// What messages call it, in the front end's terms: `--stock 6000:5`, `stock row 2`.
    pub name: String,
    /// Empty if it has none.
    pub material: String,
    /// The length.
    pub length: Value,
    /// By default stock is unlimited, and a part is cut once. A part's count may be a range.
    pub count: Option<Value>,
    /// The cost of one bar or a price such as `8.50/m`, or the value of one piece. The default is the length.
    pub price: Option<Value>,
    /// Empty if it has none.
    pub label: String,
}

impl Entry {
    /// An entry that has only a length.
    pub fn new(name: impl Into<String>, length: impl Into<Value>) -> Self {
        let (name, length) = (name.into(), length.into());
        Self {
            name,
            material: String::new(),
            length,
            count: None,
            price: None,
            label: String::new(),
        }
    }

    /// Splits `[MATERIAL=]LENGTH[:COUNT][@PRICE]` into its fields. Reading checks them.
    pub fn from_text(name: impl Into<String>, text: &str) -> Self {
        fn split(text: &str, separator: char) -> (&str, Option<Value>) {
            text.split_once(separator)
                .map_or((text, None), |(rest, last)| (rest, Some(last.into())))
        }
        let (material, rest) = text.rsplit_once('=').unwrap_or(("", text));
        let (rest, price) = split(rest, '@');
        let (length, count) = split(rest, ':');
        Self { material: material.into(), count, price, ..Self::new(name, length) }
    }
}
