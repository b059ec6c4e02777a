//! The sections that state a model: its data, sets, variables, objective and rows.

use std::format;
use std::string::{String, ToString};
use std::vec::Vec;

use super::document::{Column, Document, Table, counted, label, shown};
use crate::sort::Sort;
use crate::{Constraint, ConstraintKind, Form, Model, Number};

/// A sum of up to this many terms is shown whole.
const MAX_TERMS: usize = 24;
/// A longer sum is shown by this many of its first terms, and its last.
const SAMPLE_TERMS: usize = 6;

#[inline]
pub(super) fn write(out: &mut Document, model: Model<'_>) {
    out.paragraph(&format!(
        "This is Dyckhoff's one-cut model, in its {} form. It has {} and {}. A cut splits one size \
         in two, and the model counts how often each cut is made.",
        if model.form() == Form::Textbook { "textbook" } else { "reduced" },
        counted(model.variables().len() as u64, "variable"),
        counted(model.constraints().len() as u64, "row"),
    ));
    write_data(out, model);
    write_sets(out, model);
    write_variables(out, model);
    write_program(out, model);
}

#[inline]
fn write_data(out: &mut Document, model: Model<'_>) {
    let problem = model.problem();
    out.heading("The problem");
    out.paragraph(&measures(out, model));
    let mut table = Table::new(&[
        ("Container", Column::Number),
        ("Size", Column::Number),
        ("In stock", Column::Number),
        ("Cost", Column::Number),
        ("Label", Column::Words),
    ]);
    let containers = problem.containers().len();
    for index in 0..shown(containers) {
        let container = problem.container(index);
        let stock = container.available().map_or("unlimited".into(), |count| count.to_string());
        let size = problem.capacity(index);
        let name = label(container.label());
        table.row(&[&container.length(), &size, &stock, &container.cost(), &name]);
    }
    out.table(table);
    out.omission(containers, "containers");

    let mut table = Table::new(&[
        ("Item", Column::Number),
        ("Size", Column::Number),
        ("Quantity", Column::Number),
        ("Label", Column::Words),
    ]);
    let items = problem.ordered().count();
    for index in problem.ordered().take(shown(items)) {
        let item = problem.item(index);
        table.row(&[&item.length(), &problem.size(index), &item.quantity(), &label(item.label())]);
    }
    out.table(table);
    out.omission(items, "items");
}

/// How lengths become sizes. A kerf or a trim of zero is not mentioned.
#[inline]
fn measures(out: &Document, model: Model<'_>) -> String {
    let problem = model.problem();
    let mut text = match out.unit {
        Some(unit) => format!("All lengths are in {}. ", unit.name),
        None => String::new(),
    };
    if model.unit() == Number::whole(1) && problem.kerf().is_zero() && problem.trims() == 0 {
        return text + "The model measures in sizes, which here are the lengths themselves.";
    }
    text += &format!(
        "The model measures in sizes, which count whole units of {}. The size of an item is its \
         length",
        out.length(model.unit()),
    );
    if problem.kerf().is_zero() {
        text += ". That of a container is its length";
    } else {
        text += &format!(" plus the kerf of {}.", out.length(problem.kerf()));
        text += " That of a container is its length plus the kerf";
    }
    let mut link = ", less";
    for (name, trim) in [("trim", problem.trim()), ("end trim", problem.end_trim())] {
        if !trim.is_zero() {
            text += &format!("{link} the {name} of {}", out.length(trim));
            link = " and";
        }
    }
    text + "."
}

#[inline]
fn write_sets(out: &mut Document, model: Model<'_>) {
    let problem = model.problem();
    out.heading("Sets");
    out.paragraph(&format!(
        "$S$ holds the sizes of the containers, and $D$ those that are ordered. $R$ holds the {}: \
         the sizes that cuts produce and that can hold an item.",
        counted(model.residuals().len() as u64, "residual"),
    ));
    let mut stocked = Vec::new();
    for index in 0..problem.containers().len() {
        stocked.push(problem.capacity(index));
    }
    let mut ordered = Vec::new();
    for item in problem.ordered() {
        ordered.push(problem.size(item));
    }
    for (name, mut sizes) in [("S", stocked), ("D", ordered), ("R", model.residuals().to_vec())] {
        sizes.order_by(Ord::cmp);
        sizes.dedup();
        let mut members = Vec::new();
        for size in &sizes[..shown(sizes.len())] {
            members.push(size.to_string());
        }
        if members.len() < sizes.len() {
            members.push(format!("..., {}", sizes[sizes.len() - 1]));
        }
        out.formula("", format!("{name} = {{{}}}", members.join(", ")));
    }
}

#[inline]
fn write_variables(out: &mut Document, model: Model<'_>) {
    out.heading("Variables");
    out.paragraph(
        "All are whole numbers, zero or more. $mK$ counts the containers of size $K$ that are used. \
         Where containers share a size, the name also has the position of each, from 0. $yK_L$ \
         counts the cuts that take a piece of size $L$ off a size $K$.",
    );
    out.paragraph(match model.form() {
        Form::Textbook => {
            "There is a cut for each $K$ in $S$ or $R$ and each shorter $L$ in $D$. If its rest is in \
             $D$ too, it is named after the longer half. A rest that no row counts is scrap."
        }
        Form::Reduced => {
            "Pieces are cut from long to short and within their quantities. Each rest is rounded \
             down to the most that the remaining pieces can fill, and is scrap if none fits."
        }
    });
    let mut table = Table::new(&[
        ("Variable", Column::Formula),
        ("Size", Column::Number),
        ("Piece", Column::Number),
        ("Rest", Column::Number),
    ]);
    for cut in model.cuts().iter().take(shown(model.cuts().len())) {
        let rest = cut.rest().map_or("scrap".into(), |rest| rest.to_string());
        table.row(&[&cut.variable(), &cut.source(), &cut.piece(), &rest]);
    }
    out.table(table);
    out.omission(model.cuts().len(), "cuts");
}

#[inline]
fn write_program(out: &mut Document, model: Model<'_>) {
    out.heading("Objective and rows");
    out.paragraph("Minimise the cost of the containers that are used:");
    let costs = model.objective().terms();
    out.formula("", sum(costs.len(), &|at| costs.get(at).map(|term| term.to_string())));
    out.paragraph(
        "Below, $N(x)$ is the quantity ordered of size $x$, and $net(x)$ is the pieces of that size \
         that cuts produce, less those that they consume.",
    );
    for (kind, name, meaning) in [
        (
            ConstraintKind::Usage,
            "usage rows",
            "Usage rows, for each $x$ in $S$. The containers used make up for what the cuts do not \
             supply, so their number plus $net(x)$ is at least $N(x)$:",
        ),
        (
            ConstraintKind::Balance,
            "balance rows",
            "Balance rows, for each other $x$ in $D$ or $R$. Cuts supply the order and whatever is \
             cut further, so $net(x) >= N(x)$:",
        ),
        (
            ConstraintKind::Availability,
            "availability rows",
            "Availability rows, for each container of a size $x$ with only $A$ in stock. The order \
             and the cuts need $N(x) - net(x)$ of them, so $-net(x) <= A - N(x)$. If containers \
             share the size, or no cut touches it, the row says instead that the number used is at \
             most $A$:",
        ),
    ] {
        let rows = || model.constraints().iter().filter(|row| row.kind() == kind);
        let count = rows().count();
        if count > 0 {
            out.paragraph(meaning);
        }
        for row in rows().take(shown(count)) {
            out.formula(&row.name().to_string(), inequality(row));
        }
        out.omission(count, name);
    }
}

#[inline]
fn inequality(row: Constraint<'_>) -> String {
    let terms = row.terms();
    let left = sum(terms.len(), &|at| terms.get(at).map(|term| term.to_string()));
    format!("{left} {} {}", row.sense(), row.rhs())
}

/// The sum of `count` terms, without its middle if it is long.
#[inline]
fn sum(count: usize, term: &dyn Fn(usize) -> Option<String>) -> String {
    let mut text = term(0).unwrap_or("0".into());
    let mut at = 1;
    while let Some(next) = term(at) {
        text += &match next.strip_prefix('-') {
            Some(unsigned) => format!(" - {unsigned}"),
            None => format!(" + {next}"),
        };
        at += 1;
        if at == SAMPLE_TERMS && count > MAX_TERMS {
            text += " + ...";
            at = count - 1;
        }
    }
    text
}
