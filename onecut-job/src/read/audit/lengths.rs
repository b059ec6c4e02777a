//! Whether the lengths of a table were read from the right column, and in the right unit.

use super::cell::{no_parts, row_doubt};
use super::column::Column;
use crate::note::{Note, Remedy};
use crate::option::Role;
use crate::read::draft::ItemDraft;
use crate::read::file::Row;
use crate::read::record::{Caption, Fate, Line, Record};
use crate::value::material::designation;
use crate::value::{Notation, Unit};
use crate::vocabulary::Term;

pub fn check(record: &Record<'_>, columns: &[Column<'_>]) -> Vec<Note> {
    let doubts = [
        diameters(record),
        two_units(record),
        unit_in_title(record),
        feet_or_inches(record),
        inches_beside_feet(record, columns),
        odd_lengths(record),
    ];
    doubts.into_iter().flatten().collect()
}

/// Lengths that are all sizes of bars, under a caption that names no length.
fn diameters(record: &Record<'_>) -> Option<Note> {
    let column = record.length_column();
    let caption = record.caption(column);
    let is_size = |part: &ItemDraft| {
        let length = part.length.value;
        designation::is_bar_size(length.value.to_f64())
            && length.unit.is_none_or(|unit| unit.millimetres() == 1.0)
    };
    let are_sizes = record.is_guessed(Role::Length)
        && !caption.has_any(&[Term::Length, Term::ShortLength, Term::Width])
        && caption.has_any(&[Term::Size, Term::Diameter, Term::Bar])
        && record.parts().nth(2).is_some()
        && record.parts().all(|(_, part)| is_size(part));
    let doubt = record.places.remark(column, "is read as the length, but it could hold diameters");
    let other = match record.other_sheets {
        [] => Remedy::NameColumn { list: record.places.list, role: Role::Length },
        _ => Remedy::ChooseSheet(record.places.list),
    };
    are_sizes
        .then(|| doubt.with(other).with(record.places.choose(Role::Length, column)).into_doubt())
}

/// A column of units that contradicts the caption of the lengths, and may be that of the quantities.
fn two_units(record: &Record<'_>) -> Option<Note> {
    let places = record.places;
    let column = record.column(Role::Unit).filter(|_| record.is_guessed(Role::Unit))?;
    let stated = record.caption(record.length_column()).unit?;
    let units = record.entries().filter_map(|row| Unit::from_word(&row.cell(column).text));
    let other = units.into_iter().find(|&unit| unit != stated)?;
    let cause = format!(
        "puts lengths in {}, though column {} says {}",
        other.symbol(),
        places.name(record.length_column()),
        stated.symbol()
    );
    let doubt =
        places.remark(column, cause).into_doubt().with(places.choose(Role::Ignored, column));
    Some(doubt.with(places.choose(Role::Unit, column)))
}

/// A line such as `rail_cm` right above plain lengths, which was not taken for their header.
fn unit_in_title(record: &Record<'_>) -> Option<Note> {
    let is_above = |line: &&Line<'_>| matches!(line.fate, Fate::Above);
    let title = record.lines.iter().take_while(is_above).last()?.row;
    let text = &title.cell(record.length_column()).text;
    let unit = Caption::new(text).unit.filter(|_| !text.contains(char::is_numeric))?;
    let is_open = record.places.captions.is_empty()
        && record.parts().all(|(_, part)| part.length.value.unit.is_none());
    // `in` is a unit only at the end, and otherwise a preposition.
    let is_unit = unit != Unit::In || text.trim_end_matches([')', ']']).ends_with("in");
    let cause = format!("is left out, though it may say that the lengths are in {}", unit.symbol());
    let (doubt, rows) = row_doubt(record, &[title], &cause).filter(|_| is_open && is_unit)?;
    Some(doubt.with(Remedy::StatePartsUnit(unit)).with(Remedy::SkipRows(rows)))
}

/// Plain numbers under a caption such as `Length (ft-in)`.
fn feet_or_inches(record: &Record<'_>) -> Option<Note> {
    let column = record.length_column();
    let caption = record.caption(column);
    // In `Length in ft`, the first is no unit.
    let names_both = caption.has(Term::Ft) && caption.unit == Some(Unit::In);
    let is_plain = |(row, _): (&Row<'_>, _)| row.cell(column).text.parse::<f64>().is_ok();
    let doubt = record.places.remark(column, "has plain numbers, which could be feet or inches");
    let doubt = doubt.with(Remedy::StatePartsUnit(Unit::Ft)).with(Remedy::StatePartsUnit(Unit::In));
    (names_both && record.options.unit.is_none() && record.parts().any(is_plain))
        .then(|| doubt.into_doubt())
}

/// Feet and inches in a column each, of which only one can be the length.
fn inches_beside_feet(record: &Record<'_>, columns: &[Column<'_>]) -> Option<Note> {
    let length = record.length_column();
    let unit = record.caption(length).unit?;
    let is_other_half = |column: &&Column<'_>| {
        let inches = match (unit, column.caption.unit) {
            (Unit::Ft, Some(Unit::In)) if column.index == length + 1 => column.index,
            (Unit::In, Some(Unit::Ft)) if column.index + 1 == length => length,
            _ => return false,
        };
        column.caption.words.iter().all(|word| word.has_any(&[Term::Length, Term::In, Term::Ft]))
            && column.values().any(|value| value > 0.0)
            && record.entries().all(|row| record.number(row, inches).is_none_or(|it| it < 12.0))
    };
    let column = Column::numeric(columns).find(is_other_half)?;
    let cause = "could hold the rest of each length, which belongs in one cell, as in 4' 6 1/2\"";
    Some(column.doubt(cause).with(column.choose(Role::Ignored)))
}

/// A length such as `2.4` among millimetres, or `720/750`, which is two lengths and no fraction.
fn odd_lengths(record: &Record<'_>) -> Option<Note> {
    /// No stock is longer in metres.
    const MAX_METRES: f64 = 18.0;
    /// A plain length this far below the longest is not in the same unit.
    const MIN_RATIO: f64 = 250.0;
    let column = record.length_column();
    let lengths = record.parts().map(|(_, part)| part.length.value);
    let longest = lengths.map(|length| length.value.to_f64()).fold(0.0, f64::max);
    let is_odd = |&(row, part): &(&Row<'_>, &ItemDraft)| {
        let text = &row.cell(column).text;
        let length = part.length.value.value.to_f64();
        let is_tiny = length < MAX_METRES
            && length * MIN_RATIO < longest
            && !text.contains(|c: char| c.is_alphabetic() || "'\"′″".contains(c));
        let is_pair = || {
            let (one, other) = text.split_once('/')?;
            let [one, other] = [one, other].map(|it| it.trim().parse::<u32>().ok());
            Some(other? > 10 && (one > other || !other?.is_power_of_two()))
        };
        is_tiny || part.length.value.notation == Notation::Fraction && is_pair() == Some(true)
    };
    let rows = record.parts().filter(|_| !record.is_own).filter(is_odd).map(|(row, _)| row);
    no_parts(
        record,
        rows,
        "is read as far shorter than the other parts; if it is not, correct its length",
    )
}
