//! The causes of a refusal, each with the section and the control that it belongs beside.

use onecut_job::option::{self, Scope, Spec};
use onecut_job::{Error, Field, List, Note, Place};
use serde::Serialize;

use crate::form::{Form, filled};
use crate::wording;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Fault {
    section: &'static str,
    /// Empty if no one control is at fault.
    control: String,
    text: String,
    /// Whether it is shown at once. Typed stock and rules may just be unfinished, and wait for Solve.
    is_due: bool,
}

impl Fault {
    /// The fault of an option that does not take `text`.
    pub fn of_option(option: &Spec, text: &str, cause: &str) -> Self {
        Self::beside(option, format!("{}: `{text}`: {cause}", option.label))
    }

    /// The same fault, for the control of the source at this position.
    pub fn in_source(self, list: List, at: usize, name: &str) -> Self {
        let section = section(list);
        let control = format!("{section}-source-{at}-{}", self.control);
        Self { section, control, text: format!("{name}: {}", self.text), is_due: true }
    }

    pub fn all(error: &Error, form: &Form) -> Vec<Self> {
        error.faults().iter().map(|note| Self::of_note(note, form)).collect()
    }

    fn beside(option: &Spec, text: String) -> Self {
        let is_due = option.scope == Scope::Reading;
        let section = if is_due { "parts" } else { "options" };
        Self { section, control: option.key.into(), text, is_due }
    }

    fn of_note(note: &Note, form: &Form) -> Self {
        let text = note.worded(&wording::remedy);
        if let Place::Rule { field, .. } = *note.place()
            && let Some(option) = option::of_rule(field)
        {
            return Self::beside(option, text);
        }
        if let Place::Entry { list, index, field, .. } = *note.place() {
            let row = form.section(list).filled_rows().nth(index);
            let section = section(list);
            let control = format!("{section}.{}.{}", row.map_or(0, |(at, _)| at), input(field));
            let has_no_length = row.is_some_and(|(_, row)| filled(&row.length).is_none());
            let text = match field {
                Field::Length if has_no_length => {
                    format!("{}: the length is missing; type it, or remove the row", note.place())
                }
                _ => text,
            };
            return Self { section, control, text, is_due: list == List::Parts };
        }
        let lies_in = |list: List| {
            form.section(list).sources.iter().any(|source| is_in(note.place(), &source.name))
        };
        let mut remedies = note.remedies().iter().flat_map(|remedy| remedy.options());
        let is_of_stock = remedies
            .any(|(it, _)| it == option::STOCK || it.scope == Scope::StockFile)
            || lies_in(List::Stock) && !lies_in(List::Parts);
        let list = if is_of_stock { List::Stock } else { List::Parts };
        let is_due = !is_of_stock || lies_in(List::Stock);
        Self { section: section(list), control: String::new(), text, is_due }
    }
}

/// Whether `place` lies in the file of this name.
pub fn is_in(place: &Place, file: &str) -> bool {
    let place = place.to_string();
    place.strip_prefix(file).is_some_and(|rest| rest.is_empty() || rest.starts_with(", "))
}

fn section(list: List) -> &'static str {
    if list == List::Stock { "stock" } else { "parts" }
}

/// The input of a typed row that holds `field`.
fn input(field: Field) -> &'static str {
    match field {
        Field::Length => "length",
        Field::Count => "count",
        Field::Price => "price",
        Field::NestMitres => "firstMitre",
        _ => option::of_rule(field).map_or("", |option| option.key),
    }
}
