//! Tells totals rows from entries, by their words and by whether they add up.

use super::line::Line;
use crate::option::Role;
use crate::read::file::Row;
use crate::read::table::columns::Roles;
use crate::read::table::notes::Skip;
use crate::value::label::{hints_at_total, is_total};
use crate::value::{Convention, parse_count, parse_length, split_range, without_approximation};
use crate::vocabulary::{self, Term};

/// A row's length and quantity, as far as they can be read.
#[derive(Clone, Copy, Debug)]
pub struct Figures {
    pub length: Option<f64>,
    pub pieces: Option<u64>,
    /// Whether it has a label or a material.
    pub is_named: bool,
    pub has_label: bool,
}

impl Figures {
    pub fn of(row: &Row<'_>, roles: &Roles, convention: Convention) -> Self {
        let length = |text: &str, mark| parse_length(without_approximation(text), mark);
        let count =
            |text: &str, mark| parse_count(split_range(text).map_or(text, |ends| ends.0), mark);
        let length = row.cell(roles.length()).parse(length, convention);
        let counts = roles.all(Role::Quantity).flat_map(|at| row.cell(at).parse(count, convention));
        let has = |role: Role| {
            roles.all(role).any(|at| !row.cell(at).is_empty() && !row.cell(at).is_continued)
        };
        Self {
            length: length.ok().map(|length| length.value.to_f64()),
            pieces: counts.reduce(u64::saturating_add),
            is_named: has(Role::Label) || has(Role::Material),
            has_label: has(Role::Label),
        }
    }
}

/// What a totals row could state about some rows.
#[derive(Clone, Copy, Default)]
struct Sums {
    rows: u64,
    named_rows: u64,
    labelled_rows: u64,
    pieces: u64,
    lengths: f64,
    lengths_times_quantities: f64,
}

impl Sums {
    fn add(&mut self, figures: Figures) {
        let (length, quantity) = (figures.length.unwrap_or_default(), figures.pieces.unwrap_or(1));
        self.rows += 1;
        self.named_rows += u64::from(figures.is_named);
        self.labelled_rows += u64::from(figures.has_label);
        self.pieces = self.pieces.saturating_add(quantity);
        self.lengths += length;
        self.lengths_times_quantities += length * quantity as f64;
    }

    /// Whether `length` is a sum, in a unit that is `factor` times as long. A program adds up the
    /// exact lengths, and rounds each one that it prints.
    fn has_length(&self, length: f64, factor: f64) -> bool {
        let rounding = if factor == 1.0 { 0.001 } else { 0.02 };
        let is_near = |sum: &f64| (length * factor - sum).abs() <= rounding * sum;
        self.rows > 0 && [self.lengths, self.lengths_times_quantities].iter().any(is_near)
    }

    fn has_pieces(&self, pieces: u64) -> bool {
        self.rows > 0 && self.pieces == pieces
    }

    /// Whether each of the figures is such a sum.
    fn gives(&self, figures: Figures, factor: f64) -> bool {
        (figures.length, figures.pieces) != (None, None)
            && figures.length.is_none_or(|length| self.has_length(length, factor))
            && figures.pieces.is_none_or(|pieces| self.has_pieces(pieces))
    }
}

/// Follows a table from the top.
pub struct Ledger {
    /// Since the last heading or subtotal, since the last subtotal, and since the top.
    sums: [Sums; 3],
    /// The same without the rows that the user has left out, which a total may or may not count.
    wanted_sums: [Sums; 3],
    /// Whether a row with figures was left out, which a total may or may not count.
    has_gaps: bool,
    /// Whether a totals row has passed.
    has_totals: bool,
    has_quantities: bool,
}

impl Ledger {
    pub fn new(has_quantities: bool, has_gaps: bool) -> Self {
        Self {
            sums: Default::default(),
            wanted_sums: Default::default(),
            has_gaps,
            has_totals: false,
            has_quantities,
        }
    }

    /// Takes in the next row.
    pub fn follow(&mut self, line: Line, figures: Figures, is_wanted: bool) {
        let mut restart = |count: usize| {
            self.sums[..count].fill(Sums::default());
            self.wanted_sums[..count].fill(Sums::default());
        };
        match line {
            Line::TOTALS => {
                restart(2);
                self.has_totals = true;
            }
            Line::Words | Line::Header | Line::REMARK | Line::EMPTY => restart(1),
            Line::Entry => {
                let wanted = self.wanted_sums.iter_mut().filter(|_| is_wanted);
                self.sums.iter_mut().chain(wanted).for_each(|sums| sums.add(figures));
            }
            Line::Skipped(Skip::Assembly | Skip::OtherTable)
            | Line::SecondRow
            | Line::Faulty(_) => {}
            Line::Skipped(_) => self.has_gaps = true,
        }
    }

    fn all_sums(&self) -> impl Iterator<Item = &Sums> {
        let has_unwanted = self.sums[2].rows > self.wanted_sums[2].rows;
        self.sums.iter().chain(self.wanted_sums.iter().filter(move |_| has_unwanted))
    }

    /// Whether there are entries, and each has a name.
    pub fn are_all_named(&self) -> bool {
        self.sums[2].rows > 0 && self.sums[2].named_rows == self.sums[2].rows
    }

    /// The line of the row at `at`, if it is a totals row or is named like one.
    pub fn judge(&self, body: &[Row<'_>], at: usize, figures: Figures) -> Option<Line> {
        /// A total may be in metres or feet under a list in millimetres, centimetres or inches.
        const FACTORS: [f64; 4] = [1.0, 1000.0, 100.0, 12.0];
        let (row, above, is_last) = (&body[at], &body[at.saturating_sub(1)], at + 1 == body.len());
        let any = |test: &dyn Fn(&Sums) -> bool| self.all_sums().any(test);
        let lacks_pieces = self.has_quantities && figures.pieces.is_none();
        if any(&|sums| sums.gives(figures, 1.0) && states_count(row, above, sums)) {
            return Some(Line::TOTALS);
        }
        if !says(row, hints_at_total) {
            let is_incomplete = figures.length.is_none() || lacks_pieces;
            return self.is_unnamed_total(figures, is_incomplete, is_last).then_some(Line::TOTALS);
        }
        if !says_total(row) {
            let has_figures = figures.length.is_some() && !lacks_pieces || figures.pieces.is_some();
            let adds_up = any(&|sums| FACTORS.iter().any(|&factor| sums.gives(figures, factor)));
            return (!has_figures || adds_up).then_some(Line::TOTALS);
        }
        // One sum that is right will do, as the other may be of something else.
        let Some(length) = figures.length else { return Some(Line::TOTALS) };
        let fits = |sums: &Sums| {
            sums.has_length(length, 1.0) || figures.pieces.is_some_and(|n| sums.has_pieces(n))
        };
        Some(if any(&fits) || lacks_pieces || self.has_gaps {
            Line::TOTALS
        } else {
            Line::FALSE_TOTALS
        })
    }

    /// Whether a row that has no word for a total is one.
    fn is_unnamed_total(&self, figures: Figures, is_incomplete: bool, is_last: bool) -> bool {
        let (all, are_named) = (&self.sums[2], self.are_all_named());
        // A row that fits a single one may do so by chance, unless each group has had its sum.
        let one_will_do = are_named && !figures.is_named && (is_incomplete || self.has_totals);
        let is_sum = |sums: &Sums| sums.gives(figures, 1.0) && (sums.rows > 1 || one_will_do);
        // A subtotal may repeat its material, but has no mark.
        let is_marked = figures.is_named && (figures.has_label || all.labelled_rows < all.rows);
        // With all its figures, only the lack of a name where all others have one marks the row.
        let stands_out = is_incomplete || are_named && (is_last || self.has_quantities);
        self.all_sums().any(is_sum) && !is_marked && stands_out
    }
}

/// Whether a cell gives the count of the rows or pieces: `2 items`, or Revit's `W12X26: 2` under
/// the rows of `W12X26`.
fn states_count(row: &Row<'_>, above: &Row<'_>, sums: &Sums) -> bool {
    let is_count = |text: &str| text.parse().is_ok_and(|n: u64| n == sums.rows || n == sums.pieces);
    let is_group = |name: &str| sums.rows > 1 || above.filled().any(|(_, cell)| cell.text == name);
    let is_noun = |word: &str| vocabulary::of(word).has_any(&[Term::Quantity, Term::Countable]);
    row.filled().any(|(column, cell)| match cell.text.rsplit_once(": ") {
        Some((name, count)) => is_count(count) && is_group(name),
        None => {
            let words = cell.text.split_once(' ').filter(|_| column == 0 && sums.rows > 1);
            words.is_some_and(|(count, noun)| is_count(count) && is_noun(noun))
        }
    })
}

fn says(row: &Row<'_>, test: fn(&str) -> bool) -> bool {
    row.filled().any(|(_, cell)| {
        !cell.text.starts_with('\'')
            && cell.text.contains(|c: char| c.is_alphabetic() || c == '∑')
            && test(&cell.text)
    })
}

/// Whether one of the row's cells is just a word for a total.
pub fn says_total(row: &Row<'_>) -> bool {
    says(row, is_total)
}
