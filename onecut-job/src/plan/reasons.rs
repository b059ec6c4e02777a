//! Why there is no plan, in the terms of the user's input.

use std::collections::HashMap;

use onecut_runtime::{Number, Shortage};

use super::answer::Answer;
use crate::job::{Job, Material};
use crate::note::{Note, Place, Remedy, quote};
use crate::option::Field;

impl Job {
    /// What is plainly short, without a search. Each entry proves that no plan exists, and an
    /// empty list proves nothing.
    pub fn shortages(&self) -> Vec<Note> {
        let of = |material: &Material| short(self, material, &material.problem().shortages());
        self.materials().iter().filter(|material| !material.has_open_joints).flat_map(of).collect()
    }
}

/// What is short, or else which materials got no plan in time.
pub fn for_no_plan(job: &Job, answers: &[Answer]) -> Vec<Note> {
    let (mut proofs, mut doubts) = (Vec::new(), Vec::new());
    for (material, answer) in job.materials().iter().zip(answers) {
        match answer {
            Answer::Planned(_) => {}
            Answer::Infeasible(shortages) if shortages.is_empty() => {
                proofs.push(about(material, "the stock cannot hold the order"));
            }
            Answer::Infeasible(shortages) => proofs.extend(short(job, material, shortages)),
            Answer::OtherJoints(shortages) => {
                let cause = "no plan splices the parts as onecut chose to, though \
                             other joints might give one; add stock, or list the segments as parts";
                doubts.push(about(material, cause).with(Remedy::AllowPartial));
                doubts.extend(short(job, material, shortages));
            }
            Answer::Unknown(_) => doubts.push(
                about(material, "the search stopped before it found one")
                    .with(Remedy::SearchLonger),
            ),
        }
    }
    // One remedy serves them all. It goes on the first, as a front end may cut a long list short.
    match proofs.first_mut() {
        Some(first) => *first = first.clone().with(Remedy::AllowPartial),
        None => return doubts,
    }
    proofs
}

fn about(material: &Material, cause: &str) -> Note {
    match material.name() {
        Some(name) => Note::new(Place::Job, format_args!("{}: {cause}", quote(name))),
        None => Note::new(Place::Job, cause),
    }
}

/// One note for each shortage, with the place and label of the part that it is about.
fn short(job: &Job, material: &Material, shortages: &[Shortage]) -> Vec<Note> {
    let items = material.problem().items().iter().enumerate().rev();
    let first_items = items.filter(|(_, item)| item.quantity() > 0);
    let first_items = first_items.map(|(at, item)| (item.length(), at)).collect();
    let terms = Terms { job, material, first_items };
    let note = |shortage: &Shortage| {
        let note = about(material, &terms.describe(shortage));
        let is_too_long =
            matches!(shortage, Shortage::TooLong { longest, .. } if !longest.is_zero());
        let splice = Remedy::SetRule { field: Field::Splice, material: None, value: "LAP".into() };
        if is_too_long { note.with(splice) } else { note }
    };
    shortages.iter().map(note).collect()
}

struct Terms<'a> {
    job: &'a Job,
    material: &'a Material,
    /// The position of the first item of each length.
    first_items: HashMap<Number, usize>,
}

impl Terms<'_> {
    fn describe(&self, shortage: &Shortage) -> String {
        let problem = self.material.problem();
        let measure = |length: Number| self.job.style.measure(length);
        let first_part = |length: Number| {
            self.first_items.get(&length).map_or_else(|| measure(length), |&index| self.part(index))
        };
        match *shortage {
            Shortage::TooLong { item, longest, .. } if longest.is_zero() => {
                let trims = problem.trim().checked_add(problem.end_trim()).unwrap_or_default();
                let cause = match problem.containers().iter().any(|bar| bar.available() != Some(0))
                {
                    true => format!("the trim of {} leaves nothing", measure(trims)),
                    false => "the count of all stock is 0".into(),
                };
                format!("a piece of {} fits no bar: {cause}", self.part(item))
            }
            Shortage::TooLong { item, longest, .. } => format!(
                "a piece of {} is too long: the longest stock takes {}",
                self.part(item),
                measure(longest)
            ),
            Shortage::Length { from, needed, available, .. } => format!(
                "the stock is at least {} too short: the pieces from {} up need {}, and the bars \
                 that can hold them have {}{}",
                measure(needed.checked_sub(available).unwrap_or_default()),
                first_part(from),
                measure(needed),
                measure(available),
                if problem.kerf().is_zero() { "" } else { ", counting a kerf with each" },
            ),
            Shortage::Pieces { from, needed, room, .. } => format!(
                "the stock is short: it has room for at most {room} of the {needed} pieces from {} up",
                first_part(from)
            ),
            Shortage::Unplaced { length, count, .. } => format!(
                "the stock is short: one attempt to fill it leaves out {count} x {}",
                first_part(length)
            ),
            _ => shortage.to_string(),
        }
    }

    /// An item's length, label and place.
    fn part(&self, index: usize) -> String {
        let part = &self.job.parts()[self.material.items()[index]];
        let item = self.material.problem().items().get(index).unwrap_or(part.item());
        let label = item.label().map(|label| format!("{}, ", quote(label)));
        let length = self.job.style.measure(item.length());
        format!("{length} ({}{})", label.unwrap_or_default(), part.place())
    }
}
