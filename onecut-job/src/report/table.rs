//! A table for people, whose cells are harmless text and still know their numbers.

use onecut_runtime::__private::Shape;
use onecut_runtime::OneLine;

use super::view::unwrapped;

/// What a column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// It reads from the left, and may wrap. All other kinds are single numbers.
    Text,
    Number,
    Length,
    Price,
    Weight,
}

pub type Column = (&'static str, Kind);

pub const MATERIAL: Column = ("Material", Kind::Text);
pub const BARS: Column = ("Bars", Kind::Number);
pub const PIECES: Column = ("Pieces", Kind::Number);
pub const LENGTH: Column = ("Length", Kind::Length);
pub const COST: Column = ("Cost", Kind::Price);
pub const WEIGHT: Column = ("Weight", Kind::Weight);
pub const ANGLES: Column = ("Angles", Kind::Text);
pub const SHAPE: Column = ("Shape", Kind::Text);
pub const LABEL: Column = ("Label", Kind::Text);

#[derive(Clone, Debug)]
pub struct Cell {
    pub text: String,
    /// What a spreadsheet shows in place of the text.
    #[cfg_attr(not(feature = "xlsx"), expect(dead_code))]
    pub number: Option<f64>,
}

impl Cell {
    pub fn text<'a>(text: impl Into<Option<&'a str>>) -> Self {
        Self {
            text: OneLine(&unwrapped(text.into().unwrap_or_default())).to_string(),
            number: None,
        }
    }

    pub fn shape(shape: Option<Shape>) -> Self {
        Self::text(shape.map(|shape| shape.to_string()).as_deref())
    }

    pub fn count(count: u64) -> Self {
        Self::number(count.to_string(), count as f64)
    }

    pub fn number(text: String, number: f64) -> Self {
        Self { text, number: Some(number) }
    }
}

pub struct Table {
    pub title: String,
    pub columns: Vec<Column>,
    pub rows: Vec<Vec<Cell>>,
}

impl Table {
    /// Leaves out the columns that are empty in every row, such as the material where there is none.
    pub fn new<const N: usize>(
        title: &str,
        columns: [Column; N],
        rows: impl IntoIterator<Item = [Cell; N]>,
    ) -> Self {
        fn kept<T, const N: usize>(all: [T; N], is_used: [bool; N]) -> Vec<T> {
            all.into_iter()
                .zip(is_used)
                .filter_map(|(one, is_used)| is_used.then_some(one))
                .collect()
        }
        let rows: Vec<[Cell; N]> = rows.into_iter().collect();
        let is_used = std::array::from_fn(|at| rows.iter().any(|row| !row[at].text.is_empty()));
        Self {
            title: title.into(),
            columns: kept(columns, is_used),
            rows: rows.into_iter().map(|row| kept(row, is_used)).collect(),
        }
    }
}
