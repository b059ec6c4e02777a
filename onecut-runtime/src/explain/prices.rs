//! The section on the LP relaxation: its value, and what one more piece would cost.

use std::format;
use std::string::String;
use std::vec::Vec;

use super::document::{Column, Document, Table, rounded, shown};
use crate::solve::relax;
use crate::sort::Sort;
use crate::{Form, Model, SolveError, SolveOptions};

/// The share of the value that rounding errors can amount to.
const NOISE: f64 = 1e-14;

#[inline]
pub(super) fn write(out: &mut Document, model: Model<'_>, options: &SolveOptions<'_>) {
    let problem = model.problem();
    let mut items: Vec<usize> = problem.ordered().collect();
    items.order_by_key(|&item| problem.size(item));
    items.dedup_by_key(|item| problem.size(*item));
    let probes = &items[..shown(items.len())];

    out.heading("The LP relaxation");
    let (relaxation, rises) = match relax(problem, probes, options) {
        Ok(solved) => solved,
        Err(SolveError::Infeasible { .. }) => {
            return out.paragraph("The stock cannot hold the order, even in fractions.");
        }
        Err(error) => return out.paragraph(&format!("Its value is not known: {error}.")),
    };
    let value = relaxation.value();
    out.paragraph(&format!(
        "If the variables may be fractions, the least cost is {}. No plan costs less. The numbers of \
         this section are rounded.",
        rounded(value, value),
    ));
    if model.form() != Form::Textbook {
        out.paragraph(
            "They are those of the textbook form. The reduced form's value can be higher.",
        );
    }
    if probes.is_empty() {
        return;
    }
    out.paragraph(
        "The price of a size $x$ comes from the rows that hold $N(x)$. It is the dual value of its \
         usage or balance row, less that of its availability row if $N(x)$ stands there too. One \
         more piece adds at least its price to the least cost. The last column has what it really \
         adds, from solving the relaxation again. That is more if the piece needs other cuts or \
         dearer stock.",
    );
    let mut table = Table::new(&[
        ("Length", Column::Number),
        ("Size", Column::Number),
        ("Price", Column::Number),
        ("One more adds", Column::Number),
    ]);
    for (&item, rise) in probes.iter().zip(rises) {
        let price = relaxation.price(item);
        let rise: String = match rise {
            None => "not known".into(),
            Some(f64::INFINITY) => "too little stock".into(),
            // The difference of two large values has fewer digits than the price.
            Some(rise) if (rise - price).abs() <= NOISE * value => rounded(price, price),
            Some(rise) => rounded(rise, value),
        };
        let length = problem.item(item).length();
        table.row(&[&length, &problem.size(item), &rounded(price, price), &rise]);
    }
    out.table(table);
    out.omission(items.len(), "lengths");
}
