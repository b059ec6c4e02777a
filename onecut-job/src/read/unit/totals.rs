//! The unit that a table's own totals give to its plain lengths: 4 pieces of `2900` that come to
//! 11.6 m are in millimetres.

use std::ops::{Range, RangeInclusive};

use crate::read::draft::Draft;
use crate::read::record::{Record, total_length};
use crate::value::Unit;

/// The longest part of a list is between a finger and a lorry in length, in millimetres.
const LONGEST_PART: RangeInclusive<f64> = 50.0..=40_000.0;
/// Each try reads the whole list, so only this many columns of totals are tried.
const MAX_COLUMNS: usize = 30;

/// The units that the tables of one file have shown.
#[derive(Default)]
pub struct UnitsByTotals {
    /// The positions of a table's parts in the file's draft, and their unit.
    found: Vec<(Range<usize>, Unit)>,
    part_count: usize,
}

impl UnitsByTotals {
    /// Takes in the file's next table.
    pub fn add(&mut self, record: &Record<'_>) {
        let first = self.part_count;
        self.part_count += record.lines.iter().map(|line| line.parts().len()).sum::<usize>();
        self.found.extend(unit_of(record).map(|unit| (first..self.part_count, unit)));
    }

    pub fn apply(self, draft: &mut Draft) {
        for (parts, unit) in self.found {
            draft.items[parts].iter_mut().for_each(|item| item.length.value.unit = Some(unit));
            draft.header_unit = Some(unit);
            draft.is_unit_by_totals = true;
        }
    }
}

fn unit_of(record: &Record<'_>) -> Option<Unit> {
    let lengths = record.parts().map(|(_, part)| part.length.value);
    if lengths.clone().any(|length| length.unit.is_some()) {
        return None;
    }
    let unread = (0..record.places.captions.len()).filter(|&column| !record.is_read(column));
    let totals = unread.filter_map(|column| {
        let caption = record.caption(column);
        caption.unit.filter(|_| caption.is_total_length()).map(|unit| (column, unit))
    });
    totals.take(MAX_COLUMNS).find_map(|(column, total_unit)| {
        let sums = record.sums(column, total_length)?;
        let longest = lengths.clone().map(|length| length.value).max()?.to_f64();
        Unit::COMMON.into_iter().find(|unit| {
            let factor = unit.millimetres() / total_unit.millimetres();
            LONGEST_PART.contains(&(longest * unit.millimetres()))
                && sums.iter().all(|sum| sum.is_exactly(factor))
        })
    })
}
