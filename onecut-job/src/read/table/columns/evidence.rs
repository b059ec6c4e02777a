//! What a column's values say of materials: how many are designations such as `RHS 80x40x3`, and
//! whether they tell rows apart that other columns do not.

use std::collections::{HashMap, HashSet};

use crate::read::file::Row;
use crate::read::table::cells::amount;
use crate::read::table::layout::Table;
use crate::value::material::designation::{self, Strength};
use crate::value::material::name::key;
use crate::vocabulary::{self, Term};

/// Counts of a column's cells.
#[derive(Default)]
pub struct Evidence {
    cells: usize,
    /// Those that hold a designation of any strength.
    hits: usize,
    /// Those where it is not doubtful.
    good_hits: usize,
    /// Those that hold nothing else.
    whole: usize,
    /// Those that spell out their series: `Round 12`.
    spelt: usize,
    names: HashSet<String>,
    sure_names: HashSet<String>,
}

impl Evidence {
    /// `length` is the column of the lengths.
    pub fn of(table: &Table<'_>, column: usize, length: usize) -> Self {
        let mut evidence = Self::default();
        for row in table.sample_rows().filter(|row| !row.cell(column).is_empty()) {
            evidence.cells += 1;
            let length = amount(row.cell(length)).unwrap_or(0.0);
            let text = designation::without_length(&row.cell(column).text, length);
            // The formula `=C2*3` is no channel.
            let found = designation::find(&text).filter(|_| !row.cell(column).is_lost());
            let Some(found) = found else { continue };
            evidence.hits += 1;
            // In `Spacer 120x40`, 120 long, the size is the part's own.
            let is_own_size = found.strength == Strength::Likely
                && found.size.len() == 2
                && found.size.contains(&length);
            evidence.good_hits += usize::from(found.strength > Strength::Doubtful && !is_own_size);
            let is_series = |word: &str| word.len() > 3 && vocabulary::of(word).has(Term::Series);
            evidence.spelt += usize::from(text.split(|c: char| !c.is_alphabetic()).any(is_series));
            evidence.whole += usize::from(found.rest.is_empty());
            evidence
                .sure_names
                .extend((found.strength == Strength::Sure).then(|| key(&found.name)));
            evidence.names.insert(key(&found.name));
        }
        evidence
    }

    pub fn is_mostly_good(&self) -> bool {
        2 * self.good_hits > self.cells
    }

    /// Whether the column is for materials, and not for parts that mention theirs.
    pub fn is_mostly_whole(&self) -> bool {
        2 * self.whole >= self.cells && 2 * self.whole > self.hits
    }

    /// Whether the column is the material. Among labels, `T12` is a mark unless it comes again and
    /// again.
    pub fn convinces(&self, is_label: bool) -> bool {
        let repeats = 2 * self.names.len() <= self.hits;
        self.is_mostly_good()
            || self.sure_names.len() > 1
            || 10 * self.whole >= 9 * self.cells.max(1)
                && (repeats || !is_label || self.spelt == self.cells)
    }

    /// The greater, the better the column.
    pub fn weight(&self) -> (usize, usize) {
        (self.good_hits, self.whole)
    }
}

/// Whether two rows that agree in the `known` columns differ in their `value`.
pub fn splits_further(
    table: &Table<'_>,
    known: &[usize],
    value: impl Fn(&Row<'_>) -> Option<String>,
) -> bool {
    let mut values: HashMap<Vec<&str>, String> = HashMap::new();
    table.sample_rows().any(|row| {
        let cells: Vec<&str> = known.iter().map(|&column| &*row.cell(column).text).collect();
        value(row)
            .is_some_and(|value| *values.entry(cells).or_insert_with(|| value.clone()) != value)
    })
}

/// Whether some value of `column` stands beside two different lengths.
pub fn comes_in_lengths(table: &Table<'_>, column: usize, length: usize) -> bool {
    splits_further(table, &[column], |row| {
        (!row.cell(column).is_empty()).then(|| row.cell(length).text.to_string())
    })
}

/// The key of the designation in a row's cell, unless it is doubtful. `length` is a column too.
pub fn designation_key(row: &Row<'_>, column: usize, length: usize) -> Option<String> {
    let text = designation::without_length(&row.cell(column).text, amount(row.cell(length))?);
    designation::find(&text)
        .filter(|found| found.strength > Strength::Doubtful)
        .map(|found| key(&found.name))
}
