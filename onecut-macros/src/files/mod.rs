//! Problems from files, read by `onecut-job` as the command reads them.

mod request;
#[cfg(test)]
mod tests;
mod wording;

use onecut_job::option::{self, Options, Spec};
use onecut_job::{Error, Field, Job, List, Material, Note, Place, Remedy, Request};
use onecut_runtime::__private::Culprit;
use onecut_runtime::{Number, OwnedProblem, Shortage};
use proc_macro2::TokenTree;

use crate::ast::{Call, Notes, Spanned};
use crate::errors::Errors;

/// More errors than this from one file help nobody.
const MOST_ERRORS: usize = 20;

/// The problem that the files and sections of `call` make. `paths` gets each file that is read, and
/// `call` each option of the search that only a file sets.
pub(crate) fn problem(
    call: &mut Call,
    paths: &mut Vec<String>,
    errors: &mut Errors,
) -> Option<OwnedProblem> {
    let request = request::request(call, paths, errors);
    if !errors.is_empty() {
        return None;
    }
    let job =
        read(call, request).inspect_err(|error| report(call, error.faults(), "", errors)).ok()?;
    show_notes(call, job.notes(), errors);
    let material = only_material(call, &job, errors)?;
    let mut too_long = Vec::new();
    for shortage in material.problem().shortages() {
        match (shortage, call.advise(material.problem(), shortage)) {
            (Shortage::TooLong { item, .. }, (Culprit::Item, advice)) => {
                let place = job.parts()[material.items()[item]].place().clone();
                too_long.push(Note::new(place, advice));
            }
            (_, (culprit, advice)) => {
                // Any further item would only repeat this fault of the stock.
                errors.report(call.culprit_tokens(culprit), advice);
                break;
            }
        }
    }
    report(call, &too_long, "", errors);
    complete_search(call, job.options());
    Some(material.problem().into())
}

fn complete_search(call: &mut Call, saved: &Options) {
    let number = |option: &Spec| saved.texts(option).last()?.parse::<Number>().ok();
    let tokens = call.order_tokens();
    let work_limit = saved.get(option::WORK_LIMIT).map(|limit| Spanned::new(limit, tokens));
    let search = &mut call.search;
    search.work_limit = search.work_limit.take().or(work_limit);
    search.gap = search.gap.or(number(option::GAP));
    search.thorough =
        search.thorough.or(saved.texts(option::TIDY).last().map(|it| it == "thorough"));
    search.setup_cost = search.setup_cost.or(number(option::SETUP_COST));
}

/// Reads the job. Where a material is chosen and the file's parts name theirs, the call's own items
/// are of that material: they could not name one, and would be left out.
fn read(call: &Call, mut request: Request) -> Result<Job, Error> {
    let job = request.read()?;
    match request::options(call).find(|given| given.0 == option::MATERIAL) {
        Some((_, name, _))
            if !request.items.is_empty()
                && job.parts().iter().any(|at| at.material().is_some()) =>
        {
            request.items.iter_mut().for_each(|item| item.material = name.to_string());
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
    fn tokens<T>(count: &Option<Spanned<T>>) -> &[TokenTree] {
        count.as_ref().map_or(&[], |count| &count.tokens)
    }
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
        Place::Rule { field, .. } => {
            let given = request::options(call).find(|it| Some(it.0) == option::of_rule(field));
            given.map_or(&[], |(_, _, tokens)| tokens)
        }
        _ => {
            let place = place.to_string();
            let named = call.files.paths().filter(|path| place.starts_with(&path.value));
            let path = named.max_by_key(|path| path.value.len()).or(call.files.paths().next());
            path.map_or(&[], |path| &path.tokens)
        }
    }
}
