//! Whether the weights of a list bear out its lengths, its quantities and its materials.

use std::collections::HashMap;

use super::column::Column;
use super::totals::Verdict;
use crate::note::Note;
use crate::option::Role;
use crate::read::draft::ItemDraft;
use crate::read::file::Row;
use crate::read::record::Record;
use crate::vocabulary::Term;

/// Pieces of one section differ in weight by length, but not by more than this factor.
const SAME_SECTION: f64 = 1.3;
/// Weights that differ by this factor stand for more pieces, and not for holes or welded plates.
const MULTIPLE: f64 = 1.9;
/// The weight of a lighter piece is mostly rounding.
const MIN_WEIGHT: f64 = 1.0;

/// Two rows of one material whose weights do not go together.
pub struct Outlier<'a> {
    row: &'a Row<'a>,
    earlier: &'a Row<'a>,
}

pub fn check(record: &Record<'_>, unread: &[Column<'_>], totals: &Verdict) -> Option<Note> {
    let open = Column::numeric(unread).filter(|column| !totals.explained.contains(&column.index));
    unequal_sections(record).or_else(|| open.into_iter().find_map(unequal_rows))
}

/// The first part whose `rate` differs by more than the factor beside it from that of the first
/// part of its material.
fn find_outlier<'a>(
    record: &Record<'a>,
    rate: impl Fn(&Row<'_>, &ItemDraft) -> Option<(f64, f64)>,
) -> Option<Outlier<'a>> {
    let mut firsts: HashMap<Option<&str>, (f64, &Row<'_>)> = HashMap::new();
    record.parts().find_map(|(row, part)| {
        let (rate, factor) = rate(row, part)?;
        let (first, earlier) = *firsts.entry(part.material.as_deref()).or_insert((rate, row));
        (rate.max(first) > factor * rate.min(first)).then_some(Outlier { row, earlier })
    })
}

/// The same for the weights of `column`, each of which is that of so many `pieces`.
pub fn outlier<'a>(
    record: &Record<'a>,
    column: usize,
    pieces: fn(&ItemDraft) -> f64,
    factor: f64,
) -> Option<Outlier<'a>> {
    find_outlier(record, |row, part| {
        let weight = record.number(row, column).filter(|&weight| weight >= MIN_WEIGHT)?;
        let length = part.length.value;
        let scale = length.unit.map_or(1.0, |unit| unit.millimetres());
        let all = length.value.to_f64() * scale * pieces(part);
        (all > 0.0).then_some((weight / all, factor))
    })
}

/// Parts of one material whose weights, as they were read, show that their sections differ.
fn unequal_sections(record: &Record<'_>) -> Option<Note> {
    let places = record.places;
    let column = record.column(Role::Weight).filter(|_| record.is_guessed(Role::Material))?;
    let Outlier { row, earlier } = find_outlier(record, |_, part| {
        let weight = part.weight.as_ref()?.value;
        let amount = weight.amount.to_f64();
        match weight.per {
            Some(_) => Some((amount, 1.02)),
            None if amount < MIN_WEIGHT => None,
            None => Some((amount / part.length.value.value.to_f64(), SAME_SECTION)),
        }
    })?;
    let cause = format!(
        "by column {}, this part is of another section than that of row {}, but they may share a bar",
        places.name(column),
        earlier.number
    );
    let is_by_length = record.parts().flat_map(|it| &it.1.weight).all(|it| it.value.per.is_some());
    let split = places.choose_all(Role::Material, record.columns(Role::Material).chain([column]));
    let doubt = Note::doubt(places.row(row), cause);
    let doubt = if is_by_length { doubt.with(split) } else { doubt };
    Some(doubt.with(places.choose(Role::Ignored, column)))
}

/// A column of weights that fits neither single pieces nor whole rows, and is no weight by length.
fn unequal_rows(column: &Column<'_>) -> Option<Note> {
    let record = column.record;
    let caption = &column.caption;
    let is_weight = caption.has(Term::Weight)
        && caption.unit.is_none()
        && !caption.has_any(&[Term::Cost, Term::Area, Term::Group, Term::Stock]);
    if !is_weight || record.column(Role::Quantity).is_none() {
        return None;
    }
    let mut firsts: HashMap<Option<&str>, Option<f64>> = HashMap::new();
    let is_of_material = record.parts().all(|(row, part)| {
        let weight = record.number(row, column.index);
        *firsts.entry(part.material.as_deref()).or_insert(weight) == weight
    });
    outlier(record, column.index, |_| 1.0, MULTIPLE).filter(|_| !is_of_material)?;
    let Outlier { row, earlier } =
        outlier(record, column.index, |part| part.count() as f64, MULTIPLE)?;
    let cause = format!(
        "by column {}, this row is far heavier or lighter for its length than row {}, so one of them \
         may have more pieces or another section than was read",
        record.places.name(column.index),
        earlier.number
    );
    Some(Note::doubt(record.places.row(row), cause).with(column.choose(Role::Ignored)))
}
