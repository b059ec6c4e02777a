//! The Model view: one material's one-cut model, its file, and the macro call that builds it.

use std::collections::BTreeMap;
use std::fmt::Write;

use onecut_job::Job;
use onecut_runtime::{Form, Format, Model, ModelError, ModelOptions, Number, Problem};
use serde::{Deserialize, Serialize};

use crate::host;

/// The macros' own limit, so that the call that is shown compiles.
const MAX_CUTS: usize = 250_000;
/// The view lists this many residuals and rows, and so many characters of a row. The file has all.
const SHOWN: usize = 300;

#[derive(Deserialize)]
pub struct Choice {
    material: usize,
    reduced: bool,
    format: FileFormat,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
enum FileFormat {
    Lp,
    Cplex,
    Mps,
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "camelCase", rename_all_fields = "camelCase")]
enum Event {
    Model {
        unit: String,
        variable_count: usize,
        residual_count: usize,
        row_count: usize,
        residuals: Vec<String>,
        rows: Vec<String>,
        call: String,
    },
    NoModel {
        reason: String,
    },
}

pub fn send(job: &Job, choice: &Choice) {
    let materials = job.materials();
    let problem = materials.get(choice.material).unwrap_or(&materials[0]).problem();
    let form = if choice.reduced { Form::Reduced } else { Form::Textbook };
    let format = match choice.format {
        FileFormat::Lp => Format::Lp,
        FileFormat::Cplex => Format::Cplex,
        FileFormat::Mps => Format::Mps,
    };
    match problem.model_with(ModelOptions::new().form(form).max_cuts(MAX_CUTS)) {
        Ok(model) => {
            host::send(&view(model.view()), model.view().render(format).to_string().as_bytes());
        }
        Err(error) => host::send(&Event::NoModel { reason: reason(error, form) }, &[]),
    }
}

fn reason(error: ModelError, form: Form) -> String {
    let advice = if form == Form::Textbook { " The reduced form may fit." } else { "" };
    match error {
        ModelError::TooLarge { .. } => format!(
            "This model has over {MAX_CUTS} cuts, which is too large to show.{advice} \
             Solving needs no model, and is not affected."
        ),
        _ => format!("There is no model of this job: {error}."),
    }
}

fn view(model: Model<'_>) -> Event {
    let shortened = |mut row: String| {
        if let Some((end, _)) = row.char_indices().nth(SHOWN) {
            row.replace_range(row[..end].rfind(' ').unwrap_or(end).., " …");
        }
        row
    };
    let (residuals, rows) = (model.residuals(), model.constraints());
    Event::Model {
        unit: model.unit().to_string(),
        variable_count: model.variables().len(),
        residual_count: residuals.len(),
        row_count: rows.len(),
        residuals: residuals.iter().take(SHOWN).map(u64::to_string).collect(),
        rows: rows.iter().take(SHOWN).map(|row| shortened(row.to_string())).collect(),
        call: macro_call(model.problem(), model.form()),
    }
}

fn macro_call(problem: Problem<'_>, form: Form) -> String {
    let containers = problem.containers().iter().map(|stock| {
        (head(stock.label(), stock.length()), stock.available(), format!(" @ {}", stock.cost()))
    });
    let items = problem.items().iter();
    let items =
        items.map(|item| (head(item.label(), item.length()), Some(item.quantity()), String::new()));
    let mut call = format!(
        "onecut! {{\n    containers: <\n{}    >;\n    items: <\n{}    >;\n",
        entries(containers),
        entries(items)
    );
    let rules = [
        ("kerf", problem.kerf()),
        ("trim", problem.trim()),
        ("end_trim", problem.end_trim()),
        ("min_offcut", problem.min_offcut().unwrap_or(Number::ZERO)),
    ];
    for (section, value) in rules.into_iter().filter(|(_, value)| !value.is_zero()) {
        let _ = writeln!(call, "    {section}: {value};");
    }
    call + if form == Form::Reduced { "    form: reduced;\n}" } else { "}" }
}

fn head(label: Option<&str>, length: Number) -> String {
    label.map_or_else(|| length.to_string(), |label| format!("{label:?} {length}"))
}

/// A line for each entry, given as the text before its count, its count, and the text after.
/// The macro refuses entries that are alike, so their counts are added up.
fn entries(all: impl Iterator<Item = (String, Option<u64>, String)>) -> String {
    let mut merged: BTreeMap<(String, String), (usize, Option<u64>)> = BTreeMap::new();
    for (position, (head, count, tail)) in all.enumerate() {
        let (_, sum) = merged.entry((head, tail)).or_insert((position, Some(0)));
        *sum = sum.zip(count).map(|(sum, count)| sum.saturating_add(count));
    }
    let mut merged: Vec<_> = merged.into_iter().collect();
    merged.sort_by_key(|&(_, (position, _))| position);
    merged.into_iter().fold(String::new(), |mut lines, ((head, tail), (_, count))| {
        let count = count.map_or_else(|| "inf".into(), |count| count.to_string());
        let _ = writeln!(lines, "        {head}: {count}{tail},");
        lines
    })
}
