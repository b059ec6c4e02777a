//! The pieces of a pattern as they lie in its bar.

use onecut_runtime::__private::{Shape, shapes};
use onecut_runtime::{Number, Pattern};

use super::view::{Pieces, Section};

/// A longer run stays one entry, so that a report grows with the list and not with its quantities.
const MAX_SINGLE_ENTRIES: u64 = 1000;

/// Neighbouring pieces of one item.
#[derive(Clone, Copy)]
pub struct Laid<'a> {
    pub pieces: Pieces<'a>,
    /// Of the first one's nearest tip.
    pub start: Number,
    pub shape: Option<Shape>,
    pub shares_cut: bool,
}

/// The pattern's runs, in cutting order.
pub fn runs<'a>(section: &Section<'a>, pattern: Pattern<'a>) -> impl Iterator<Item = Laid<'a>> {
    shapes(pattern, &section.material.ends).map(|(run, shape)| {
        let mut pieces = section.pieces(run.item_index(), run.count());
        if run.first().is_turned() {
            pieces.angles = pieces.angles.map(|[first, second]| [second, first]);
        }
        Laid { pieces, start: run.start(), shape, shares_cut: run.first().shares_cut() }
    })
}

/// The runs for programs, which step from piece to piece by the job's kerf. Where mitres have made
/// the material's kerf wider than that, each piece is an entry with its own start.
pub fn entries<'a>(section: &Section<'a>, pattern: Pattern<'a>) -> impl Iterator<Item = Laid<'a>> {
    let is_widened = section.material.narrower_blade().is_some();
    let kerf = section.material.problem().kerf();
    runs(section, pattern).flat_map(move |run| {
        let Pieces { item, count, .. } = run.pieces;
        let entries = if is_widened && count <= MAX_SINGLE_ENTRIES { count } else { 1 };
        (0..entries).map(move |nth| Laid {
            pieces: Pieces { count: count / entries, ..run.pieces },
            start: run.start + (item.length() + kerf) * nth,
            ..run
        })
    })
}
