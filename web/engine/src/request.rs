//! The request that a form stands for. Its options are set through the one table, by their keys.

use onecut_job::option::{self, Kind, Spec};
use onecut_job::{Entry, File, List, Request, Role, Value};

use crate::fault::Fault;
use crate::form::{Choices, Form, Row, RowKind, Source, VALUE_SEPARATOR, filled};
use crate::host::{self, Input};

/// The request, and a fault for each option that it has refused and so lacks.
pub fn of(form: &Form) -> (Request, Vec<Fault>) {
    let mut request = Request::default();
    let mut faults = Vec::new();
    let file = |source: &Source| File::new(&source.name, host::read(Input::Source(source.content)));
    form.parts.sources.iter().for_each(|source| request.add_parts_file(file(source)));
    request.stock_files = form.stock.sources.iter().map(file).collect();
    request.items = form.parts.filled_rows().map(|(at, row)| entry("part", at, row)).collect();
    request.stock = form.stock.filled_rows().map(|(at, row)| entry("stock", at, row)).collect();

    for &option in option::ALL {
        let values = values(form, option).into_iter().map(|value| (option.label, value));
        if let Err(cause) = request.set_all(option, values) {
            let text = form.options.get(option.key).map_or("", |text| text.trim());
            faults.push(Fault::of_option(option, text, &cause));
        }
    }
    for list in [List::Parts, List::Stock] {
        for (at, source) in form.section(list).sources.iter().enumerate() {
            for (option, text) in choices(list, &source.choices) {
                if let Err(cause) = request.set_for_file(option, at, &text) {
                    let fault = Fault::of_option(option, &text, &cause);
                    faults.push(fault.in_source(list, at, &source.name));
                }
            }
        }
    }
    (request, faults)
}

/// What the form gives an option of the whole job.
fn values<'a>(form: &'a Form, option: &Spec) -> Vec<&'a str> {
    let listed = |texts: &'a [String]| texts.iter().map(String::as_str).collect();
    let text = form.options.get(option.key).map_or("", String::as_str);
    if option == option::SKIP_MATERIAL {
        listed(&form.skipped_materials)
    } else if option == option::DOUBTS {
        listed(&form.doubts)
    } else if option.repeats || matches!(option.kind, Kind::Rule(..)) {
        text.split(VALUE_SEPARATOR).filter_map(filled).collect()
    } else {
        filled(text).into_iter().collect()
    }
}

fn entry(noun: &str, at: usize, row: &Row) -> Entry {
    let value = |text: &str| filled(text).map(Value::from);
    let mut entry = Entry::new(format!("{noun} row {}", at + 1), row.length.trim());
    entry.material = row.material.trim().into();
    entry.count = value(&row.count);
    entry.price = value(&row.price);
    entry.label = row.label.trim().into();
    entry.weight = value(&row.weight);
    entry.angles = [&row.first_angle, &row.second_angle].map(|text| text.trim().into());
    entry.square = value(&row.square);
    entry.mitres = [&row.first_mitre, &row.second_mitre].map(|text| text.trim().into());
    entry
}

/// The options that one source's choices stand for.
fn choices(list: List, choices: &Choices) -> Vec<(&'static Spec, String)> {
    let (sheet, column) = match list {
        List::Parts => (option::SHEET, option::COLUMN),
        List::Stock => (option::STOCK_SHEET, option::STOCK_COLUMN),
    };
    let sheet = (!choices.sheet.is_empty()).then(|| (sheet, choices.sheet.clone()));
    let columns =
        Role::ALL.iter().filter_map(|&role| Some((column, column_choice(role, choices)?)));
    let rows = choices.rows.iter().map(|(number, kind)| {
        let option = match kind {
            RowKind::Header => option::HEADER_ROW,
            RowKind::Part => option::KEEP_ROWS,
            RowKind::LeftOut => option::SKIP_ROWS,
        };
        (option, number.to_string())
    });
    let others = choices.options.iter();
    let others = others.filter_map(|(key, text)| Some((option::find(key)?, filled(text)?.into())));
    sheet.into_iter().chain(columns).chain(rows).chain(others).collect()
}

/// `ROLE=COLUMN`, if the user has said anything about `role`.
fn column_choice(role: Role, choices: &Choices) -> Option<String> {
    let chosen = choices.columns.get(&role.to_string());
    let split = filled(&choices.split_by).filter(|_| role == Role::Material);
    // The reader tries headers first, and those may be letters or numbers, but hardly `+0003`.
    let positions = chosen.into_iter().flatten().map(|index| format!("{:+05}", index + 1));
    let targets: Vec<String> = split.map(String::from).into_iter().chain(positions).collect();
    if !targets.is_empty() && split != Some("none") {
        return Some(format!("{role}={}", targets.join(",")));
    }
    // A table cannot do without lengths, so the reader looks for another column.
    let is_denied = split.is_some() || chosen.is_some() && role != Role::Length;
    is_denied.then(|| format!("{role}=none"))
}
