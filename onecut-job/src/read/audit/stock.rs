//! Whether the same bars are counted twice, so that the plan would use some that do not exist.

use std::collections::HashMap;

use crate::note::{Note, Place, quote};
use crate::read::draft::{ContainerDraft, Draft};

/// Doubts each file whose limited stock is exactly that of an earlier one.
pub fn check(draft: &Draft) -> Vec<Note> {
    let limited =
        draft.containers.iter().filter(|bar| bar.available.is_some_and(|count| count > 0));
    // A file that is given twice has one name, so it starts again where a place comes again.
    let mut files: Vec<(&str, Vec<&ContainerDraft>)> = Vec::new();
    for bar in limited {
        let Some(name) = bar.length.place.file().map(|name| &**name) else { continue };
        match files.last_mut() {
            Some((last, bars)) if *last == name && bars[0].length.place != bar.length.place => {
                bars.push(bar)
            }
            _ => files.push((name, vec![bar])),
        }
    }
    let mut names_by_stock: HashMap<_, &str> = HashMap::new();
    let twice = files.iter().filter_map(|(name, bars)| {
        let stock: Vec<_> =
            bars.iter().map(|bar| (bar.length.value.value, bar.available, &bar.label, &bar.material)).collect();
        let twin = names_by_stock.insert(stock, name)?;
        let cause = format!(
            "it has the same stock as {}, so those bars count twice; give them once if they should not",
            quote(twin)
        );
        Some(Note::doubt(Place::File((*name).into()), cause))
    });
    twice.collect()
}
