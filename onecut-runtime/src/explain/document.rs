//! What an explanation is made of, before it is written as text or as LaTeX.
//!
//! In a paragraph, a formula stands between two `$`. Formulas are written as a model displays
//! them, as in `2 y8_4 - y4_3 >= 3`. The user's labels stand only in the last column of a table
//! and in plain paragraphs, where no character has a meaning.

use std::format;
use std::string::{String, ToString};
use std::vec::Vec;

use crate::{Number, OneLine};

/// A list of up to this many entries is shown whole.
const MAX_WHOLE: usize = 60;
/// A longer list is shown by this many of its first entries.
const SAMPLE: usize = 12;
/// A label is cut short after this many characters.
const MAX_LABEL: usize = 60;

pub(super) enum Block {
    Heading(&'static str),
    Paragraph(String),
    /// A paragraph without formulas, which may therefore hold a label.
    Plain(String),
    /// A name, which may be empty, and a formula. Those that follow each other are aligned.
    Formula(String, String),
    Table(Table),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Column {
    Formula,
    Number,
    /// A formula that is aligned as a number is.
    Sum,
    /// Any text, which may be long. Only the last column can be of this kind.
    Words,
}

pub(super) struct Table {
    pub(super) columns: Vec<Column>,
    /// The first row holds the titles.
    pub(super) rows: Vec<Vec<String>>,
}

impl Table {
    #[inline]
    pub(super) fn new(columns: &[(&str, Column)]) -> Self {
        let mut table = Self { columns: Vec::new(), rows: std::vec![Vec::new()] };
        for &(title, column) in columns {
            table.columns.push(column);
            table.rows[0].push(title.into());
        }
        table
    }

    #[inline]
    pub(super) fn row(&mut self, cells: &[&dyn ToString]) {
        let mut row = Vec::new();
        for cell in cells {
            row.push(cell.to_string());
        }
        self.rows.push(row);
    }

    /// The most characters in a cell of this column, its title included.
    #[inline]
    pub(super) fn width(&self, column: usize) -> usize {
        let mut width = 0;
        for row in &self.rows {
            width = width.max(row[column].chars().count());
        }
        width
    }
}

/// A unit of length, such as `inches` with the symbol `in`.
#[derive(Clone, Copy)]
pub(super) struct Unit {
    pub(super) name: &'static str,
    pub(super) symbol: &'static str,
}

pub(super) struct Document {
    pub(super) blocks: Vec<Block>,
    pub(super) unit: Option<Unit>,
}

impl Document {
    /// A length for a sentence, with its unit if that is known.
    #[inline]
    pub(super) fn length(&self, length: Number) -> String {
        match self.unit {
            Some(unit) => format!("{length} {}", unit.symbol),
            None => length.to_string(),
        }
    }

    #[inline]
    pub(super) fn heading(&mut self, title: &'static str) {
        self.blocks.push(Block::Heading(title));
    }

    #[inline]
    pub(super) fn paragraph(&mut self, text: &str) {
        self.blocks.push(Block::Paragraph(text.into()));
    }

    #[inline]
    pub(super) fn plain(&mut self, text: String) {
        self.blocks.push(Block::Plain(text));
    }

    #[inline]
    pub(super) fn formula(&mut self, name: &str, formula: String) {
        self.blocks.push(Block::Formula(name.into(), formula));
    }

    /// Adds a table that has rows, without its last column if that is blank.
    #[inline]
    pub(super) fn table(&mut self, mut table: Table) {
        let last = table.columns.len() - 1;
        if table.rows[1..].iter().all(|row| row[last].is_empty()) {
            table.columns.pop();
            for row in &mut table.rows {
                row.pop();
            }
        }
        if table.rows.len() > 1 {
            self.blocks.push(Block::Table(table));
        }
    }

    /// Says how much of a list of `total` `things` is left out, if any is.
    #[inline]
    pub(super) fn omission(&mut self, total: usize, things: &str) {
        let shown = shown(total);
        if shown < total {
            self.paragraph(&format!("These are the first {shown} of {total} {things}."));
        }
    }
}

/// How many entries of a list of `total` are shown.
#[inline]
pub(super) fn shown(total: usize) -> usize {
    if total <= MAX_WHOLE { total } else { SAMPLE }
}

/// `count` and its noun, as in `1 row` and `2 rows`.
#[inline]
pub(super) fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// A label as one short line.
#[inline]
pub(super) fn label(label: Option<&str>) -> String {
    let label = label.unwrap_or_default();
    match label.char_indices().nth(MAX_LABEL) {
        Some((end, _)) => format!("{}...", OneLine(&label[..end])),
        None => OneLine(label).to_string(),
    }
}

/// A float with the digits that it can be trusted to have, if it was computed from numbers of the
/// size of `scale`: seven, or down to the hundredths where that takes no more than twelve.
#[inline]
pub(super) fn rounded(value: f64, scale: f64) -> String {
    let digits = |number: f64| number.max(f64::MIN_POSITIVE).log10().floor() as i32 + 1;
    let places = (7 - digits(value)).max(2).min(12 - digits(scale.max(value))).clamp(0, 30);
    let text = format!("{:.*}", places as usize, value.max(0.0));
    if places > 0 { text.trim_end_matches('0').trim_end_matches('.').into() } else { text }
}
