//! The sections on the solution: the values of the variables, and the bars that their cuts make.

use std::format;
use std::string::{String, ToString};
use std::vec::Vec;

use super::document::{Column, Document, Table, counted, label, shown};
use crate::{Cut, Form, Model, Pattern, Plan};

/// Up to this many ways to cut a bar are all shown.
const MAX_WAYS: usize = 20;
/// Of more, this many are shown.
const SAMPLE_WAYS: usize = 6;

/// Bars that the same cuts make. The plan may tell them apart by their labels.
struct Way<'a> {
    pattern: Pattern<'a>,
    count: u64,
    /// Each cut, and the size that it takes off.
    cuts: Vec<(Cut<'a>, u64)>,
    pieces: String,
}

/// `values` are those of the model's variables in `plan`.
#[inline]
pub(super) fn write(out: &mut Document, model: Model<'_>, plan: Plan<'_>, values: Vec<u64>) {
    out.paragraph(&if plan.status().is_optimal() {
        format!("The least cost in whole numbers is {}, which is proven.", plan.cost())
    } else {
        format!(
            "The search ended at a cost of {}, without a proof that this is the least. No plan costs \
             less than {}.",
            plan.cost(),
            plan.lower_bound(),
        )
    });
    let mut used = Vec::new();
    for variable in model.variables() {
        if values[variable.index()] > 0 {
            used.push(variable);
        }
    }
    if used.is_empty() {
        return out.paragraph("Nothing is ordered, so every variable is 0.");
    }
    out.paragraph("These values have that cost, and every other variable is 0:");
    let mut table = Table::new(&[("Variable", Column::Formula), ("Value", Column::Number)]);
    for variable in &used[..shown(used.len())] {
        table.row(&[variable, &values[variable.index()]]);
    }
    out.table(table);
    out.omission(used.len(), "variables that are not 0");
    write_bars(out, model, plan, values);
}

#[inline]
fn write_bars(out: &mut Document, model: Model<'_>, plan: Plan<'_>, mut values: Vec<u64>) {
    out.heading("From cuts to bars");
    out.paragraph(
        "The values do not say which cuts fall in the same bar. To find out, take a container, make \
         a cut that is still to be made, and go on with its rest. The last column counts each \
         variable down. Another sequence can give another plan of the same cost.",
    );
    let ways = ways(out, model, plan);
    let ways_shown = if ways.len() <= MAX_WAYS { ways.len() } else { SAMPLE_WAYS };
    for way in &ways[..ways_shown] {
        out.plain(format!(
            "Take {} of length {}{}. Each gives {}, and leaves {}.{}",
            counted(way.count, "bar"),
            out.length(way.pattern.container().length()),
            distinction(model, way.pattern.container_index()),
            way.pieces,
            out.length(way.pattern.leftover()),
            if way.cuts.is_empty() { " That takes no cut." } else { "" },
        ));
        let mut table = Table::new(&[
            ("Cut", Column::Formula),
            ("Size", Column::Number),
            ("Piece", Column::Number),
            ("Rest", Column::Number),
            ("Still to make", Column::Sum),
        ]);
        for (step, &(cut, piece)) in way.cuts.iter().enumerate() {
            let left = &mut values[cut.variable().index()];
            let countdown = format!("{left} - {} = {}", way.count, *left - way.count);
            *left -= way.count;
            let rest = match model.form() {
                Form::Textbook => (cut.source() - piece).to_string(),
                Form::Reduced => cut.rest().map_or("scrap".into(), |rest| rest.to_string()),
            };
            if step < shown(way.cuts.len()) {
                table.row(&[&cut.variable(), &cut.source(), &piece, &rest, &countdown]);
            }
        }
        out.table(table);
        out.omission(way.cuts.len(), "cuts of such a bar");
    }
    let bars = counted(plan.container_count(), "bar");
    out.paragraph(&if ways_shown < ways.len() {
        format!(
            "These are the first {ways_shown} of {} ways in which the plan cuts its {bars}.",
            ways.len()
        )
    } else {
        format!("Now every cut is made, and the plan has {bars}.")
    });
}

/// What tells a container from the others, as in ` ("rack", cost 5)`. It is empty if the length does.
#[inline]
fn distinction(model: Model<'_>, index: usize) -> String {
    let problem = model.problem();
    let container = problem.container(index);
    let name = label(container.label());
    let mut shares_length = false;
    let mut has_twin = false;
    for (position, other) in problem.containers().iter().enumerate() {
        if position != index && other.length() == container.length() {
            shares_length = true;
            has_twin |= other.cost() == container.cost() && label(other.label()) == name;
        }
    }
    let mut marks = Vec::new();
    if !name.is_empty() {
        marks.push(format!("\"{name}\""));
    }
    if shares_length {
        marks.push(format!("cost {}", container.cost()));
    }
    if has_twin {
        marks.push(format!("position {index}"));
    }
    if marks.is_empty() { String::new() } else { format!(" ({})", marks.join(", ")) }
}

#[inline]
fn ways<'a>(out: &Document, model: Model<'a>, plan: Plan<'a>) -> Vec<Way<'a>> {
    let mut ways: Vec<Way<'a>> = Vec::new();
    for pattern in plan.patterns() {
        let way = Way {
            pattern,
            count: pattern.count(),
            cuts: model.cuts_of(pattern),
            pieces: pieces(out, pattern),
        };
        // Patterns that differ only in their labels are neighbours in a plan.
        match ways.last_mut() {
            Some(last)
                if last.pattern.container_index() == pattern.container_index()
                    && last.pieces == way.pieces
                    && last.cuts == way.cuts =>
            {
                last.count += way.count;
            }
            _ => ways.push(way),
        }
    }
    ways
}

/// The lengths in a pattern, as in `2 of 5 and 1 of 4`.
#[inline]
fn pieces(out: &Document, pattern: Pattern<'_>) -> String {
    let runs = pattern.runs();
    let mut parts = Vec::new();
    let mut count = 0;
    for (index, run) in runs.iter().enumerate() {
        let length = run.item().length();
        count += run.count();
        if runs.get(index + 1).is_none_or(|next| next.item().length() != length) {
            parts.push(format!("{count} of {}", out.length(length)));
            count = 0;
        }
    }
    let lengths = parts.len();
    if shown(lengths) < lengths {
        parts.truncate(shown(lengths));
        parts.push(format!("pieces of {} other lengths", lengths - shown(lengths)));
    }
    match parts.split_last() {
        Some((last, others @ [_, ..])) => format!("{} and {last}", others.join(", ")),
        _ => parts.concat(),
    }
}
