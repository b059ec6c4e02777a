//! Whether a problem makes sense if its bare numbers are in a given unit. The floats here only help
//! to choose that unit; the lengths themselves convert exactly.

use std::ops::RangeInclusive;

use crate::read::draft::{Draft, Located};
use crate::value::{Length, Notation, Unit};

/// Stock that holds the longest part this often is in millimetres, not metres. Inches and feet are
/// too close for such a rule.
const MOST_PARTS_IN_STOCK: f64 = 1000.0;
/// From a wire saw to a chain saw, in millimetres.
const KERFS: RangeInclusive<f64> = 0.05..=15.0;

/// Zero is the same in every unit.
pub fn is_bare(length: &&Located<Length>) -> bool {
    length.value.unit.is_none() && !length.value.value.is_zero()
}

fn millimetres(length: &Located<Length>, bare: Unit) -> f64 {
    let exact = length.value.unit.unwrap_or(bare).convert(length.value.value, Unit::Mm);
    exact.map_or(f64::INFINITY, |length| length.to_f64())
}

fn longest<'a>(lengths: impl Iterator<Item = &'a Located<Length>>, bare: Unit) -> f64 {
    lengths.map(|length| millimetres(length, bare)).fold(0.0, f64::max)
}

/// Nobody means millimetres or feet by a bare `43 1/8`.
fn is_written_as(length: &Located<Length>, bare: Unit) -> bool {
    bare == Unit::In || length.value.notation == Notation::Decimal
}

/// Whether the stock is long enough for the parts, and not out of all proportion to them.
pub fn stock_suits(draft: &Draft, bare: Unit) -> bool {
    let mut unstated = draft.part_lengths().chain(draft.stock_lengths()).filter(is_bare).peekable();
    if unstated.peek().is_none() || draft.containers.is_empty() {
        return true;
    }
    let (part, stock) = (longest(draft.part_lengths(), bare), longest(draft.stock_lengths(), bare));
    unstated.all(|length| is_written_as(length, bare))
        && part <= stock
        && (bare.is_imperial() || stock < part * MOST_PARTS_IN_STOCK)
}

/// Whether the kerf is that of a saw, and the other rules' lengths are shorter than the stock.
pub fn settings_suit(draft: &Draft, bare: Unit) -> bool {
    let (part, stock) = (longest(draft.part_lengths(), bare), longest(draft.stock_lengths(), bare));
    let is_kerf = |kerf: &Located<Length>| {
        let width = millimetres(kerf, bare);
        width < part && (!is_bare(&kerf) || KERFS.contains(&width) && is_written_as(kerf, bare))
    };
    let others = draft.margins().filter(is_bare);
    draft.kerfs().all(is_kerf) && (draft.containers.is_empty() || longest(others, bare) < stock)
}
