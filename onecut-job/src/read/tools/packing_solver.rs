//! PackingSolver's item and bin files, whose defaults differ from those of other tables.

use std::collections::BTreeMap;

use crate::job::rules::Setting;
use crate::note::{Error, Note, Place, Result};
use crate::option::{Field, List};
use crate::read::draft::{ContainerDraft, Draft, ItemDraft, Located, RuleDraft};
use crate::read::file::{Grid, Row, letter};
use crate::value::{Convention, Length, Parser, Price, parse_cost, parse_count, parse_length};

const ITEM_COLUMNS: [&str; 5] = ["ID", "X", "COPIES", "COPIES_MIN", "NESTING_LENGTH"];
const BIN_COLUMNS: [&str; 4] = ["ID", "X", "COPIES", "COST"];
/// PackingSolver's value for "the default" or "no limit".
const UNSET: &str = "-1";

/// Whether a table's first row can be PackingSolver's header: words, one of which is `X`.
pub fn is_header(row: &Row<'_>) -> bool {
    row.filled().any(|(_, cell)| cell.text.eq_ignore_ascii_case("X")) && !row.has_numbers()
}

/// Reads a table whose first row [is its header](is_header).
pub fn read(grid: &Grid<'_>, list: List, draft: &mut Draft) -> Result<()> {
    let Some((header, rows)) = grid.rows.split_first() else { return Ok(()) };
    let names: Vec<String> = header.cells().map(|cell| cell.text.to_uppercase()).collect();
    let mut columns: BTreeMap<&str, usize> = BTreeMap::new();
    for (column, _) in header.filled() {
        if columns.insert(&names[column], column).is_some() {
            let cause = format!("two columns are named {}", names[column]);
            return Err(Error::at(grid.place(header.number), cause));
        }
    }
    let mut has_range = false;
    for row in rows {
        let record = Record { grid, names: &names, columns: &columns, row };
        if list == List::Stock {
            record.refuse_other_features(&BIN_COLUMNS)?;
            draft.containers.push(record.bin()?);
        } else {
            record.refuse_other_features(&ITEM_COLUMNS)?;
            record.read_kerf(draft)?;
            let item = record.item()?;
            has_range |= item.max_quantity.is_some();
            draft.items.push(item);
        }
    }
    if has_range {
        let cause = "only COPIES_MIN pieces must be cut; more, up to COPIES, fill spare room";
        draft.notes.push(Note::new(Place::File(grid.source.clone()), cause));
    }
    Ok(())
}

/// One row, read by the names of its columns.
struct Record<'a> {
    grid: &'a Grid<'a>,
    names: &'a [String],
    columns: &'a BTreeMap<&'a str, usize>,
    row: &'a Row<'a>,
}

impl Record<'_> {
    fn text(&self, name: &str) -> &str {
        self.columns.get(name).map_or("", |&column| &self.row.cell(column).text)
    }

    fn place(&self, name: &str) -> Place {
        let letter = self.columns.get(name).map(|&column| letter(column)).unwrap_or_default();
        let column = format!("{letter} ({name})").into();
        Place::Cell { file: self.grid.source.clone(), row: self.row.number, column }
    }

    fn parse<T>(&self, name: &str, parser: Parser<T>) -> Result<Located<T>> {
        let text = self.text(name);
        Located::parsed(self.place(name), text, parser(text, Convention::AssumePoint))
    }

    fn optional<T>(&self, name: &str, parser: Parser<T>) -> Result<Option<Located<T>>> {
        (!self.text(name).is_empty()).then(|| self.parse(name, parser)).transpose()
    }

    fn unless_unset<T>(&self, name: &str, parser: Parser<T>) -> Result<Option<Located<T>>> {
        if self.text(name) == UNSET { Ok(None) } else { self.optional(name, parser) }
    }

    /// Any other column must hold a value that switches its feature off.
    fn refuse_other_features(&self, known: &[&str]) -> Result<()> {
        let float = |text: &str| text.parse::<f64>().unwrap_or(f64::NAN);
        for (column, cell) in self.row.filled() {
            let Some(name) = self.names.get(column).filter(|name| !name.is_empty()) else {
                let cause = format!("column {} has a value but no heading", letter(column));
                return Err(Error::at(self.grid.place(self.row.number), cause));
            };
            let value = float(&cell.text);
            let is_off = match name.as_str() {
                name if known.contains(&name) => true,
                "WEIGHT" | "COPIES_MIN" => value == 0.0,
                // PackingSolver writes a profit to six digits.
                "PROFIT" => value == -1.0 || (value / float(self.text("X")) - 1.0).abs() <= 5e-6,
                "ELIGIBILITY_ID" => value == -1.0,
                "MAXIMUM_STACKABILITY" | "MAXIMUM_WEIGHT" | "MAXIMUM_WEIGHT_AFTER" => {
                    value >= f64::from(i32::MAX)
                }
                _ => false,
            };
            if !is_off {
                let cause = format!(
                    "onecut does not support {name} in a PackingSolver file; the columns here can be {}",
                    known.join(", ")
                );
                return Err(Error::at(self.place(name), cause));
            }
        }
        Ok(())
    }

    fn bin(&self) -> Result<ContainerDraft> {
        let length = self.parse("X", parse_length)?;
        let available = match self.text("COPIES") {
            UNSET => None,
            _ => Some(self.optional("COPIES", parse_count)?.map_or(1, |copies| copies.value)),
        };
        let (cost, label) = (self.unless_unset("COST", parse_cost)?, self.text("ID").into());
        let cost = cost.map(|cost| cost.map(Price::from));
        Ok(ContainerDraft { available, cost, label, ..ContainerDraft::new(length) })
    }

    /// By default every copy must be cut. A lower `COPIES_MIN` makes the others extra pieces.
    fn item(&self) -> Result<ItemDraft> {
        let mut item = ItemDraft::new(self.parse("X", parse_length)?);
        (item.quantity, item.label) =
            (self.optional("COPIES", parse_count)?, self.text("ID").into());
        let most = Located { value: item.count(), place: self.place("COPIES") };
        match self.unless_unset("COPIES_MIN", parse_count)? {
            Some(least) if least.value > most.value => {
                return Err(Error::at(least.place, "it is more than COPIES"));
            }
            Some(least) if least.value < most.value => {
                (item.quantity, item.max_quantity) = (Some(least), Some(Box::new(most)));
            }
            _ => {}
        }
        Ok(item)
    }

    /// A negative nesting length that all items share is a kerf.
    fn read_kerf(&self, draft: &mut Draft) -> Result<()> {
        const NAME: &str = "NESTING_LENGTH";
        if !self.columns.contains_key(NAME) {
            return Ok(());
        }
        let text = Some(self.text(NAME)).filter(|text| !text.is_empty()).unwrap_or("0");
        let size = parse_length(text.strip_prefix('-').unwrap_or(text), Convention::AssumePoint);
        let kerf: Located<Length> = Located::parsed(self.place(NAME), text, size)?;
        let overlaps = !text.starts_with('-') && !kerf.value.value.is_zero();
        if overlaps || draft.kerfs().any(|first| first.value != kerf.value) {
            let cause = format!(
                "onecut supports {NAME} only as a kerf: one negative value that all items share"
            );
            return Err(Error::at(kerf.place, cause));
        }
        let (place, setting) = (kerf.place.clone(), Setting::Length(kerf));
        draft.rules.push(RuleDraft {
            field: Field::Kerf,
            material: None,
            setting,
            has_own_unit: false,
            place,
        });
        Ok(())
    }
}
