//! Bars as a stock file, which reads back exactly.

use std::collections::HashMap;
use std::io::{self, Write};

use onecut_runtime::Number;

use super::csv::write_rows;
use super::view::Bars;
use crate::job::{Job, Material, Stock};
use crate::note::{Note, Place, Remedy, quote_some};
use crate::option::Field;
use crate::value::label::guard;
use crate::value::{Notation, Style, unambiguous};

/// The columns `material` and `weight` are there only if some bars need them.
pub fn write(out: &mut dyn Write, style: Style, rack: &[Bars<'_>]) -> io::Result<()> {
    let length = style.unit.map_or("length".into(), |unit| format!("length ({})", unit.symbol()));
    let header = [&length, "available", "cost", "label", "material", "weight"].map(String::from);
    let row = |(bars, count): (&Bars<'_>, u64)| {
        let cost = bars.price.map(|price| price.to_string()).unwrap_or_default();
        let weight = bars.weight.map(|weight| weight.to_string()).unwrap_or_default();
        let [label, material] = [bars.label, bars.material].map(|it| guard(it.unwrap_or_default()));
        [stored_length(bars.length, style), count.to_string(), cost, label, material, weight]
    };
    let width = match rack.iter().any(|bars| bars.weight.is_some()) {
        true => 6,
        false => 4 + usize::from(rack.iter().any(|bars| bars.material.is_some())),
    };
    write_rows(out, width, [header].into_iter().chain(merged(rack).into_iter().map(row)))
}

/// Each kind of bar once, with its count, so that a rack does not grow rows from job to job.
fn merged<'a>(rack: &'a [Bars<'a>]) -> Vec<(&'a Bars<'a>, u64)> {
    let mut rows: Vec<(&Bars<'_>, u64)> = Vec::new();
    let mut places = HashMap::new();
    for bars in rack {
        let kind = (bars.material, bars.length, bars.label, bars.price, bars.weight);
        let place = *places.entry(kind).or_insert_with(|| {
            rows.push((bars, 0));
            rows.len() - 1
        });
        rows[place].1 = rows[place].1.saturating_add(bars.count);
    }
    rows
}

/// Tells of the materials whose leftovers are all scrap, as they have no shortest offcut.
pub fn no_offcuts(job: &Job) -> Option<Note> {
    let all = job.materials();
    let without: Vec<&Material> =
        all.iter().filter(|it| it.problem().min_offcut().is_none()).collect();
    let first = without.first()?;
    let (whose, material) = match without.len() == all.len() {
        true => (String::new(), None),
        false => {
            (format!(" of {}", quote_some(without.iter().filter_map(|it| it.name()))), first.name())
        }
    };
    let cause =
        format!("without a shortest offcut all leftovers{whose} are scrap, so the rack gains none");
    let material = material.map(String::from);
    let remedy = Remedy::SetRule { field: Field::MinOffcut, material, value: "LENGTH".into() };
    Some(Note::new(Place::Job, cause).with(remedy))
}

/// Tells of unlimited stock in a table, which a user who carries that table along would lose.
pub fn unlimited(job: &Job) -> Option<Note> {
    let is_dropped = |stock: &&Stock| {
        stock.container().available().is_none() && matches!(stock.place(), Place::Cell { .. })
    };
    let stock = job.stock().iter().find(is_dropped)?;
    Some(Note::new(
        stock.place().clone(),
        "unlimited stock such as this is not in the rack after the job",
    ))
}

/// A length that reads back exactly.
pub fn stored_length(length: Number, style: Style) -> String {
    let notation =
        if style.notation == Notation::Decimal { style.notation } else { Notation::Fraction };
    unambiguous(Style { notation, ..style }.write(length))
}
