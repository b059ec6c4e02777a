//! Ditto marks, which stand for the value above them.

use crate::read::file::{Cell, Row};
use crate::value::label::hints_at_total;
use crate::value::material::designation::LONGEST_NAME;
use crate::vocabulary::{self, Term};

/// Gives each ditto mark the last value above it.
pub fn resolve(rows: &mut [Row<'_>]) {
    const LONGEST_MARK: usize = 16;
    let is_mark = |cell: &Cell<'_>| {
        let inner = cell.text.trim_matches(['-', '–', '—', ' ']);
        // Without their dashes, strokes are a drawing of the ends.
        let is_strokes = inner.len() < cell.text.len() && ["//", "||", "II"].contains(&inner);
        cell.text.len() <= LONGEST_MARK
            && !cell.starts_with_digit()
            && (is_strokes || vocabulary::of(inner).has(Term::Ditto))
    };
    if !rows.iter().flat_map(Row::filled).any(|(_, cell)| is_mark(cell)) {
        return;
    }
    // For each column, the row that last had a value.
    let mut sources: Vec<Option<usize>> = Vec::new();
    for at in 0..rows.len() {
        sources.resize(sources.len().max(rows[at].width()), None);
        let mut copies: Vec<(usize, Cell<'_>)> = Vec::new();
        for (column, cell) in rows[at].filled() {
            match sources[column].filter(|_| is_mark(cell)).map(|source| rows[source].cell(column))
            {
                Some(above) if above.text.len() <= LONGEST_NAME => {
                    copies.push((column, Cell::new(above.text.clone(), above.kind)));
                }
                _ if hints_at_total(&cell.text) => {}
                _ => sources[column] = Some(at),
            }
        }
        copies.into_iter().for_each(|(column, cell)| rows[at].set(column, cell));
    }
}
