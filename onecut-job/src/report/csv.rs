//! The plan as one CSV table.

use std::io::{self, Write};

use onecut_runtime::{ForbiddenLeftover, Number, OneLine, Pattern};

use super::laid;
use super::view::{Pieces, Purchase, Section, View, degrees, unwrapped};
use crate::job::rules::{AUTO, Setting};
use crate::option::{self, Field};
use crate::plan::Totals;
use crate::value::Unit;
use crate::value::label::guard;

const HEADER: [&str; 14] = [
    "record",
    "pattern",
    "bars",
    "container",
    "stock_length",
    "item",
    "label",
    "length",
    "count",
    "start",
    "value",
    "material",
    "angle_1",
    "angle_2",
];
/// A job with neither materials nor angles has only these first columns.
const PLAIN_WIDTH: usize = 11;

/// One row. `record` says what it is, and which of the other columns it fills.
#[derive(Clone, Copy, Default)]
struct Record<'a> {
    record: &'a str,
    pattern: Option<usize>,
    bars: Option<u64>,
    container: Option<usize>,
    stock_length: Option<Number>,
    item: Option<usize>,
    label: Option<&'a str>,
    length: Option<Number>,
    count: Option<u64>,
    start: Option<Number>,
    material: Option<&'a str>,
    angles: Option<[&'a str; 2]>,
}

type Row = [String; HEADER.len()];

impl<'a> Record<'a> {
    fn new(record: &'a str) -> Self {
        Self { record, ..Self::default() }
    }

    fn of(self, Pieces { material, position, item, angles, count, .. }: Pieces<'a>) -> Self {
        let (label, length) = (item.label(), Some(item.length()));
        Self { material, item: Some(position), label, length, count: Some(count), angles, ..self }
    }

    fn row(self, value: impl ToString) -> Row {
        fn cell(value: Option<impl ToString>) -> String {
            value.map(|value| value.to_string()).unwrap_or_default()
        }
        let angle = |angle: &str| degrees(angle).map_or_else(|| harmless(angle), |_| angle.into());
        let [first_angle, second_angle] = self.angles.unwrap_or_default().map(angle);
        [
            self.record.into(),
            cell(self.pattern),
            cell(self.bars),
            cell(self.container),
            cell(self.stock_length),
            cell(self.item),
            cell(self.label.map(harmless)),
            cell(self.length),
            cell(self.count),
            cell(self.start),
            value.to_string(),
            cell(self.material.map(harmless)),
            first_angle,
            second_angle,
        ]
    }
}

fn fact(name: &str, value: impl ToString) -> Row {
    Record::new(name).row(value)
}

/// Text that is neither a formula in a spreadsheet nor a control code in a terminal.
fn harmless(text: &str) -> String {
    guard(&OneLine(&unwrapped(text)).to_string())
}

pub fn write(out: &mut dyn Write, view: &View<'_>) -> io::Result<()> {
    let uncut = view.uncut().into_iter().map(|pieces| Record::new("uncut").of(pieces).row(""));
    let patterns = view.sections.iter().flat_map(|section| {
        section.plan.patterns().into_iter().map(move |pattern| (section, pattern))
    });
    let cuts = (1..).zip(patterns).flat_map(|(number, (of, pattern))| cuts(number, of, pattern));
    let extras = view.extras().into_iter().map(|pieces| Record::new("extra").of(pieces).row(""));
    let stock = view.purchases().into_iter().map(stock);
    let rows = uncut.chain(cuts).chain(extras).chain(stock).chain(facts(view));
    let width = if view.has_materials() || view.has_angles() { HEADER.len() } else { PLAIN_WIDTH };
    write_rows(out, width, [HEADER.map(String::from)].into_iter().chain(rows))
}

/// A row for each item in a pattern, and one for its leftover.
fn cuts<'a>(number: usize, section: &Section<'a>, pattern: Pattern<'a>) -> Vec<Row> {
    let (stock, leftover) = (pattern.container().length(), pattern.leftover());
    let at = |record: &'static str, start: Number| Record {
        pattern: Some(number),
        bars: Some(pattern.count()),
        container: Some(section.stock_position(&pattern)),
        stock_length: Some(stock),
        start: Some(start),
        material: section.name(),
        ..Record::new(record)
    };
    let pieces = laid::entries(section, pattern).map(|it| at("piece", it.start).of(it.pieces));
    let rest = (!leftover.is_zero()).then(|| {
        let record = if pattern.keeps_offcut() { "offcut" } else { "scrap" };
        let start = stock - section.plan.problem().end_trim() - leftover;
        Record { length: Some(leftover), count: Some(1), ..at(record, start) }
    });
    pieces.chain(rest).map(|record| record.row("")).collect()
}

fn stock(Purchase { material, position, container, count, cost, .. }: Purchase<'_>) -> Row {
    let record = Record {
        bars: Some(count),
        container: Some(position),
        stock_length: Some(container.length()),
        label: container.label(),
        material,
        ..Record::new("stock")
    };
    record.row(cost)
}

/// The rows that have only a value.
fn facts(view: &View<'_>) -> Vec<Row> {
    let mut rows = vec![fact("status", view.plan.status())];
    match view.totals {
        Some(totals) => rows.extend(figures(view, totals)),
        None => rows.extend(view.plan.lower_bound().map(|bound| fact("lower_bound", bound))),
    }
    rows.extend(view.reasons.iter().map(|reason| fact("reason", harmless(reason))));
    rows.extend(view.doubts().iter().map(|doubt| fact("doubt", harmless(doubt))));
    rows.extend(view.notes.iter().map(|note| fact("note", harmless(note))));
    rows
}

fn figures(view: &View<'_>, totals: &Totals) -> Vec<Row> {
    let summary = totals.summary;
    let mut rows = vec![
        fact("cost", summary.cost()),
        fact("lower_bound", summary.lower_bound()),
        fact("gap", summary.gap()),
        fact("yield", summary.material_yield()),
        fact("unit", view.style.unit.map_or("", Unit::symbol)),
        fact("kerf", view.rule(Field::Kerf)),
        fact("trim", view.rule(Field::Trim)),
    ];
    rows.extend(
        totals
            .tip_to_tip()
            .into_iter()
            .map(|(name, length)| fact(&format!("total_{name}"), length)),
    );
    rows.extend(view.rule_figures().into_iter().map(|(name, value)| fact(name, value)));
    rows.extend(view.weight().map(|_| fact("weight_unit", view.job.mass.symbol())));
    let range = view.rules.setting(Field::ForbiddenLeftover);
    rows.extend(range.map(|range| fact("forbidden_leftover", setting(range))));
    for section in view.sections.iter().filter(|_| view.has_materials()) {
        let of = |record: &'static str| Record { material: section.name(), ..Record::new(record) };
        rows.push(of("material_status").row(section.plan.status()));
        rows.push(of("material_cost").row(section.plan.cost()));
        rows.push(of("material_lower_bound").row(section.plan.lower_bound()));
        rows.extend(section.weight().map(|weight| of("material_weight").row(weight)));
        for rule in section.material.rules.0.iter().filter(|rule| rule.material.is_some()) {
            let option = option::of_rule(rule.field).filter(|_| rule.field != Field::Weight);
            let record = option.map(|option| format!("material_{}", option.key));
            rows.extend(
                record
                    .map(|record| Record { record: &record, ..of("") }.row(setting(rule.setting))),
            );
        }
    }
    rows
}

fn setting(setting: Setting<Number>) -> String {
    match setting {
        Setting::Length(length) => length.to_string(),
        Setting::Range(above, Some(below)) => ForbiddenLeftover::between(above, below).to_string(),
        Setting::Range(above, None) => ForbiddenLeftover::above(above).to_string(),
        Setting::Auto => AUTO.into(),
        Setting::Count(count) => count.to_string(),
        Setting::Weight(weight) => weight.to_string(),
    }
}

/// Writes the first `width` cells of each row.
pub fn write_rows<const N: usize>(
    out: &mut dyn Write,
    width: usize,
    rows: impl Iterator<Item = [String; N]>,
) -> io::Result<()> {
    let mut text = String::new();
    for row in rows {
        for (cell, at) in row[..width].iter().zip(1..) {
            // A spreadsheet may split at semicolons or tabs, and find a formula behind one.
            match cell.contains([',', '"', '\n', '\r', ';', '\t']) {
                true => text.extend(["\"", &cell.replace('"', "\"\""), "\""]),
                false => text.push_str(cell),
            }
            text.push(if at == width { '\n' } else { ',' });
        }
    }
    // Without the byte-order mark, Excel takes the file for a legacy code page.
    write!(out, "{}{text}", if text.is_ascii() { "" } else { "\u{feff}" })
}
