//! Checks a finished reading against its own file, and raises the doubts.
//!
//! The audit sees only the file's cells and what was made of them. It knows nothing of how the
//! reader guessed, so it catches wrong guesses that nobody has met yet.
//!
//! | Module | Asks |
//! | --- | --- |
//! | `totals` | Does the list agree with its own totals and weights? |
//! | `columns` | Could a column that was not read change what is cut? |
//! | `materials` | Could such a column tell materials apart? |
//! | `rows` | Was a part left out, or a total read as a part? |
//! | `proportions` | Do the parts, the stock and the rules fit together? |
//!
//! A false doubt teaches people to ignore doubts, so weak signs give only a note.

mod columns;
mod materials;
mod proportions;
mod rows;
mod totals;

use crate::note::Note;
use crate::read::table::Reading;
use crate::value::Unit;

pub use proportions::check as job;

/// Notes and doubts on a table, and the unit of its plain lengths if its totals show that.
pub fn table(reading: &Reading<'_>) -> (Vec<Note>, Option<Unit>) {
    let mut verdict = totals::Verdict::default();
    if !reading.table.context.is_stock() {
        verdict = totals::check(reading);
        verdict.doubts.extend(rows::check(reading));
    }
    let columns = columns::check(reading, &verdict);
    (verdict.doubts.into_iter().chain(columns).collect(), verdict.unit)
}
