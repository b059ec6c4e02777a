//! Parts that have the same mark: two revisions of one, or two parts that their drawings tell apart.

use std::collections::{HashMap, HashSet};

use super::block::{Block, DRAWING, MARK, ORDER, PHASE, is_serial};
use crate::note::{Note, Place, quote, quote_some};
use crate::read::draft::Draft;

/// What tells one block's part from those of the others.
pub struct Marked {
    place: Place,
    order: String,
    drawing: String,
    phase: String,
    label: String,
    /// Whether the label is a bare number from the mark's field.
    is_serial: bool,
    shape: String,
    /// A hash of its whole file.
    content: u64,
}

impl Marked {
    pub fn new(block: &Block<'_>, content: u64) -> Self {
        Self {
            place: block.length_place(),
            order: block.text(ORDER).into(),
            drawing: block.text(DRAWING).into(),
            phase: block.text(PHASE).into(),
            label: block.label().into(),
            is_serial: block.label() == block.text(MARK) && is_serial(block.label()),
            shape: block.shape(),
            content,
        }
    }

    /// Whether a file with the same mark may be another revision of this one. One part may be
    /// ordered by several drawings or phases, and a copy of a file has a doubt of its own.
    fn may_revise(&self, other: &Self) -> bool {
        let is_copy = self.content == other.content && self.place.file() != other.place.file();
        let is_same_order = (&self.drawing, &self.phase) == (&other.drawing, &other.phase);
        self.place != other.place && !is_copy && (self.shape != other.shape || is_same_order)
    }
}

/// Gives the parts of `draft` labels that tell them apart, and doubts those that nothing does.
pub fn settle(marks: &[Marked], draft: &mut Draft) {
    let by_place: HashMap<String, &Marked> =
        marks.iter().map(|marked| (marked.place.to_string(), marked)).collect();
    let find = |place: &Place| match place {
        Place::Line { .. } => by_place.get(&place.to_string()).copied(),
        _ => None,
    };
    let planned: Vec<Option<&Marked>> = draft.part_lengths().map(|it| find(&it.place)).collect();

    // A number that stands for different parts on different drawings is no mark by itself.
    let mut firsts: HashMap<(&str, &str), &Marked> = HashMap::new();
    let mut shared: HashSet<&str> = HashSet::new();
    for &marked in planned.iter().flatten().filter(|marked| marked.is_serial) {
        let first = *firsts.entry((&marked.order, &marked.label)).or_insert(marked);
        if first.drawing != marked.drawing && first.shape != marked.shape {
            shared.insert(&marked.label);
        }
    }

    let mut firsts: HashMap<(&str, String), &Marked> = HashMap::new();
    let mut revised: Vec<(&Marked, &Marked)> = Vec::new();
    let mut relabelled: Option<Note> = None;
    for (item, marked) in draft.items.iter_mut().zip(planned) {
        let Some(marked) = marked else { continue };
        if marked.is_serial && shared.contains(&*marked.label) {
            item.label = format!("{}/{}", marked.drawing, marked.label);
            relabelled.get_or_insert_with(|| {
                let cause = format!(
                    "the mark {} stands for different parts on different drawings, so all are cut, \
                     and labelled as in {}",
                    quote(&marked.label),
                    quote(&item.label)
                );
                Note::new(Place::Job, cause)
            });
        }
        let first = *firsts.entry((&marked.order, item.label.clone())).or_insert(marked);
        if marked.may_revise(first) {
            revised.push((first, marked));
        }
    }
    draft.notes.extend(relabelled.into_iter().chain(revisions(&revised)));
}

/// One doubt for all the marks that come twice.
fn revisions(pairs: &[(&Marked, &Marked)]) -> Option<Note> {
    let (first, second) = pairs.first()?;
    let more = match pairs.len() {
        1 => String::new(),
        _ => format!(" (also repeated: {})", quote_some(pairs[1..].iter().map(|it| &*it.1.label))),
    };
    let cause = format!(
        "the mark {} is also that of {}, and both are cut{more}; if one revises the other, leave \
         the old file out",
        quote(&second.label),
        first.place
    );
    Some(Note::doubt(second.place.clone(), cause))
}
