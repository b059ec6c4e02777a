//! Checks a finished reading against its own file, and raises the doubts.
//!
//! The audit sees the [`Record`] of a table: every cell, and what became of it. It knows nothing of
//! how the reader guessed, so it catches wrong guesses that nobody has met yet. Whatever was not
//! read and could change the plan is a doubt, unless the user, the list's own sums or a known word
//! explains it.
//!
//! | Module | Asks |
//! | --- | --- |
//! | `rows` | Was a part left out, or a longer list in another table or sheet? |
//! | `parts` | Was a total, an offcut, a panel or an assembly read as a part? |
//! | `lengths` | Were the lengths read from the right column, and in the right unit? |
//! | `words` | Does a title, a label or a remark say more than was read? |
//! | `totals` | Does the list agree with its own totals? |
//! | `weights` | Do its weights agree with its lengths, counts and materials? |
//! | `unread` | Could a column that was not read change the plan? It asks `counts` and `materials` |
//! | `names` | Do the names of the materials join or split rows wrongly? |
//! | `proportions`, `rules`, `stock`, `plates` | Do the parts, the stock and the rules of the whole job fit together? |
//!
//! A false doubt teaches people to ignore doubts, so weak signs give only a note.

mod cell;
mod column;
mod counts;
mod lengths;
mod materials;
mod names;
mod parts;
mod plates;
mod proportions;
mod rows;
mod rules;
mod stock;
mod totals;
mod unread;
mod weights;
mod words;

use crate::job::Job;
use crate::note::Note;
use crate::read::draft::Draft;
use crate::read::record::Record;
use crate::read::stated::Stated;
use column::Column;
use totals::Verdict;

pub use words::states_kerf;

/// The notes and doubts on one table.
pub fn table(record: &Record<'_>) -> Vec<Note> {
    let columns = Column::all(record);
    let mut verdict = Verdict::default();
    let mut notes: Vec<Note> = Vec::new();
    if !record.is_stock() {
        verdict = totals::check(record, &columns);
        notes.extend(verdict.doubt.take().or_else(|| weights::check(record, &columns, &verdict)));
        notes.extend(parts::check(record, &columns));
        notes.extend(rows::check(record));
        notes.extend(names::check(record, &columns));
    }
    notes.extend(lengths::check(record, &columns));
    notes.extend(words::check(record, &columns));
    notes.extend(unread::check(&columns, &verdict));
    notes
}

/// The doubts on a whole job, however it came in. It also marks a job whose parts are tiny on
/// purpose, so that it can be saved as such.
pub fn job(stated: &Stated<'_>, draft: &Draft, job: &mut Job) -> Vec<Note> {
    let mut doubts = proportions::check(stated, draft, job);
    doubts.extend(rules::check(draft, job));
    doubts.extend(stock::check(draft));
    doubts.extend(plates::check(draft, job));
    doubts
}
