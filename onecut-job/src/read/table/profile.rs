//! What kind of values a column holds. It is worked out once for each column, from a sample of rows.

use super::caption::Caption;
use super::cells::says;
use crate::read::file::{Cell, Row};
use crate::value::{Convention, parse_count};
use crate::vocabulary::Term;

/// So many rows of a sample are the table's first ones, in their order.
pub const FIRST_ROWS: usize = 500;

#[derive(Debug)]
pub struct Profile {
    /// How many of the sample's cells are not empty.
    pub filled: usize,
    /// No cell is a number.
    pub is_hollow: bool,
    /// Most cells are numbers, or may be.
    pub holds_numbers: bool,
    /// Most cells are whole numbers, or may be.
    pub holds_counts: bool,
    /// It is the first column, and just numbers the rows: 1, 2, 3, ...
    pub is_numbering: bool,
    /// Every cell is a word for yes or no.
    pub holds_answers: bool,
    /// It sorts materials into classes, such as `Solid wood` and `Hardware`.
    pub holds_classes: bool,
}

impl Profile {
    pub fn new(caption: &Caption, column: usize, sample: &[&Row<'_>]) -> Self {
        let cells: Vec<&Cell<'_>> =
            sample.iter().map(|row| row.cell(column)).filter(|cell| !cell.is_empty()).collect();
        let mostly = |test: &dyn Fn(&Cell<'_>) -> bool| {
            2 * cells.iter().filter(|cell| test(cell)).count() > cells.len()
        };
        let numbers = cells.iter().filter(|cell| cell.is_numeric() || cell.is_lost()).count();
        let is_first = |row: &&Row<'_>| row.filled().next().is_none_or(|(at, _)| at >= column);
        let counts_up = (cells.iter().take(FIRST_ROWS).zip(1u32..))
            .all(|(cell, nth)| cell.bare().parse() == Ok(nth));
        Self {
            filled: cells.len(),
            is_hollow: numbers == 0,
            holds_numbers: 2 * numbers > cells.len(),
            holds_counts: mostly(&|cell| {
                cell.is_lost() || cell.parse(parse_count, Convention::Mark('.')).is_ok()
            }),
            is_numbering: cells.len() > 2 && counts_up && sample.iter().all(is_first),
            holds_answers: (cells.iter())
                .all(|cell| !cell.is_numeric() && says(cell, &[Term::Yes, Term::No])),
            holds_classes: caption.mentions(Term::Kind)
                && mostly(&|cell| says(cell, &[Term::Linear, Term::NotLinear])),
        }
    }
}
