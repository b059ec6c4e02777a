//! Problems from files, read by `onecut-job` as the command reads them.

mod request;
#[cfg(test)]
mod tests;
mod wording;

use onecut_job::{Error, Field, Job, List, Material, Note, Place, Remedy, Request};
use onecut_runtime::{OwnedProblem, Shortage};
use proc_macro2::TokenTree;

use crate::ast::{Call, Notes, Spanned};
use crate::errors::Errors;

/// More errors than this from one file help nobody.
const MOST_ERRORS: usize = 20;

/// The problem that the files and sections of `call` make. `paths` gets each file that is read.
pub(crate) fn problem(
    call: &Call,
    paths: &mut Vec<String>,
    errors: &mut Errors,
) -> Option<OwnedProblem> {
    let request = request::request(call, paths, errors);
    if !errors.is_empty() {
        return None;
    }
    let job = read(request).inspect_err(|error| report(call, error.faults(), "", errors)).ok()?;
    show_notes(call, job.notes(), errors);
    let material = only_material(call, &job, errors)?;
    let mut too_long = Vec::new();
    for shortage in material.problem().shortages() {
        match shortage {
            Shortage::TooLong { item, .. } => {
                let place = job.parts()[material.items()[item]].place().clone();
                too_long.push(Note::new(place, call.advise(shortage)));
            }
            _ => errors.report(call.stock_tokens(), call.advise(shortage)),
        }
    }
    report(call, &too_long, "", errors);
    Some(material.problem().into())
}

/// Reads the job. Where a material is chosen and the file's parts name theirs, the call's own items
/// are of that material: they could not name one, and would be left out.
fn read(mut request: Request) -> Result<Job, Error> {
    let job = request.read()?;
    match request.materials.first() {
        Some(name)
            if !request.items.is_empty()
                && job.parts().iter().any(|at| at.material().is_some()) =>
        {
            request.items.iter_mut().for_each(|item| item.material.clone_from(name));
            request.read()
        }
        _ => Ok(job),
    }
}

/// Makes each note an error or a warning, or passes over it, as the section `notes` asks.
fn show_notes(call: &Call, notes: &[Note], errors: &mut Errors) {
    let (denied, accepted): (Vec<Note>, Vec<Note>) =
        notes.iter().cloned().partition(|note| match call.files.notes {
            Notes::Deny => !note.is_doubt() && !note.is_aside(),
            Notes::Strict => !note.is_aside(),
            Notes::Ignore => false,
        });
    report(call, &denied, " (`notes: ignore` accepts this as it is)", errors);
    for note in accepted.iter().filter(|note| note.is_doubt()).take(MOST_ERRORS) {
        errors.warn(guilty(call, note.place()), note.worded(&wording::remedy));
    }
}

/// A macro expands to one problem.
fn only_material<'j>(call: &Call, job: &'j Job, errors: &mut Errors) -> Option<&'j Material> {
    if let [material] = job.materials() {
        return Some(material);
    }
    let names: Vec<&str> = job.materials().iter().filter_map(Material::name).collect();
    let cause = format!("the list has {} materials, and a call takes one", job.materials().len());
    let choices = names.iter().take(3).map(|&name| Remedy::ChooseMaterial(name.into()));
    report(call, &[choices.fold(Note::new(Place::Job, cause), Note::with)], "", errors);
    None
}

fn report(call: &Call, notes: &[Note], suffix: &str, errors: &mut Errors) {
    for note in notes.iter().take(MOST_ERRORS) {
        errors.report(guilty(call, note.place()), note.worded(&wording::remedy) + suffix);
    }
    if let Some(next) = notes.get(MOST_ERRORS) {
        errors
            .report(guilty(call, next.place()), format!("and {} more", notes.len() - MOST_ERRORS));
    }
}

/// The tokens that gave what stands at `place`: for anything in a file, the file's path.
fn guilty<'c>(call: &'c Call, place: &Place) -> &'c [TokenTree] {
    fn tokens<T>(rule: &Option<Spanned<T>>) -> &[TokenTree] {
        rule.as_ref().map_or(&[], |rule| &rule.tokens)
    }
    let rules = &call.rules;
    match *place {
        Place::Entry { list, index, field, .. } => {
            let entry = &call.entries(list == List::Stock)[index];
            match field {
                Field::Count => {
                    tokens(if entry.most.is_some() { &entry.most } else { &entry.count })
                }
                Field::Price => &entry.amount_or_length().tokens,
                _ => &entry.length.tokens,
            }
        }
        Place::Rule { field: Field::Kerf, .. } => tokens(&rules.kerf),
        Place::Rule { field: Field::Trim, .. } => tokens(&rules.trim),
        Place::Rule { field: Field::EndTrim, .. } => tokens(&rules.end_trim),
        Place::Rule { field: Field::MaxPieces, .. } => tokens(&rules.max_pieces),
        Place::Rule { field: Field::MinOffcut, .. } => tokens(&rules.min_offcut),
        Place::Rule { field: Field::ForbiddenLeftover, .. } => tokens(&rules.forbidden_leftover),
        Place::Rule { ref name, .. } => {
            let rule = call.files.rules.iter().find(|rule| rule.0 == name.trim_matches('`'));
            rule.map_or(&[], |rule| &rule.1.tokens)
        }
        _ => {
            let place = place.to_string();
            let named = call.files.paths().filter(|path| place.starts_with(&path.value));
            let path = named.max_by_key(|path| path.value.len()).or(call.files.paths().next());
            path.map_or(&[], |path| &path.tokens)
        }
    }
}
