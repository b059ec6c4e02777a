//! Plates and panels among sections, which stock without a material would serve as if they were bars.

use crate::job::{Job, Material};
use crate::note::{Note, Place, Remedy, quote_some};
use crate::read::draft::Draft;
use crate::vocabulary::{self, Term};

pub fn check(draft: &Draft, job: &Job) -> Vec<Note> {
    let is_unserved = |material: &&Material| {
        material.containers().iter().all(|&at| job.stock()[at].material.is_none())
    };
    let mut groups: Vec<(&str, Vec<&str>)> = Vec::new();
    for name in job.materials().iter().filter(is_unserved).filter_map(Material::name) {
        let Some(start) = start_of_plate(name) else { continue };
        match groups.iter_mut().find(|group| group.0.eq_ignore_ascii_case(start)) {
            Some(group) => group.1.push(name),
            None => groups.push((start, vec![name])),
        }
    }
    // A list of nothing but plates or panels is cut from strips on purpose.
    let are_all = groups.iter().map(|group| group.1.len()).sum::<usize>() == job.materials().len();
    let doubt = |(start, names): (&str, Vec<&str>)| {
        let cause =
            format!("{} may be cut from a sheet, but the plan cuts bars", quote_some(names));
        let all = format!("{start}*");
        let doubt = Note::doubt(Place::Job, cause).with(Remedy::SkipMaterial(all.clone()));
        doubt.with(Remedy::AddStock(Some(all)))
    };
    groups.into_iter().filter(|_| draft.has_guessed_table && !are_all).map(doubt).collect()
}

/// The start of `name`, up to the word that makes it a plate or a panel. A word such as `plate` must
/// come first, since a `2x4 top plate` is none, but `plywood` can stand anywhere.
fn start_of_plate(name: &str) -> Option<&str> {
    let mut end = 0;
    for (nth, piece) in name.split_inclusive(|c: char| !c.is_alphabetic()).enumerate() {
        let word = piece.trim_end_matches(|c: char| !c.is_alphabetic());
        let terms = vocabulary::of(word);
        if terms.has(Term::Panel) || nth == 0 && terms.has(Term::Sheet) {
            return Some(&name[..end + word.len()]);
        }
        end += piece.len();
    }
    None
}
