//! The last stage: adds a table's classified rows to the draft, as parts or stock.

mod commas;
mod done;
mod ends;
mod naming;
mod remarks;
mod skipping;
mod values;

use super::cells::is_void;
use super::columns::{Roles, Share};
use super::layout::Table;
use super::locate::header::lone_text;
use super::notes::{Notes, Skip};
use super::rows::{Line, headings};
use crate::note::{Error, Note, Place, Result};
use crate::option::Role;
use crate::read::draft::{ContainerDraft, Draft, ItemDraft, Located, flawed};
use crate::read::file::{Kind, Row};
use crate::value::label::unguard;
use crate::value::remark::parse_counted;
use crate::value::{
    Convention, Flaw, Length, parse_available, parse_cost, parse_count, split_range,
};
use naming::Namer;
use remarks::Remarks;
use values::Values;

pub use values::convention;

/// Reading stops after this many faulty rows.
const MOST_FAULTS: usize = 10;

/// Returns how many parts each row gave.
pub fn read(
    table: &Table<'_>,
    roles: &Roles,
    lines: &[Line],
    convention: Convention,
    draft: &mut Draft,
    notes: &mut Notes,
) -> Result<Vec<usize>> {
    if let Some((unit, row)) = table
        .title_unit
        .filter(|_| table.captions[roles.length()].unit.or(table.context.options.unit).is_none())
    {
        let cause = format!("by this title, the table's lengths are in {}", unit.symbol());
        notes.push(Note::new(Place::Row { file: table.places.file.clone(), row }, cause));
    }
    for &(role, column) in roles.used().iter().filter(|it| table.hidden_columns.contains(&it.1)) {
        if !roles.is_chosen(role) {
            notes.push(
                table
                    .places
                    .remark(column, format!("is hidden, but is read as the {role}"))
                    .into_aside(),
            );
        }
    }
    let sections = headings::find(table, roles, lines, notes);
    let values = Values::new(table, roles, convention);
    let mut reader = Reader {
        table,
        roles,
        values: &values,
        remarks: Remarks::new(table, &values, convention),
        namer: Namer::new(table, roles, lines, sections),
        ends: ends::columns(table, roles),
        pairs: pairs(roles),
        full_width: commas::full_width(table),
        sets: 1,
        is_entry_unwanted: false,
        draft,
        notes,
    };
    let mut faults: Vec<Note> = Vec::new();
    let mut counts: Vec<usize> = Vec::with_capacity(lines.len());
    for (at, &line) in lines.iter().enumerate() {
        let before = reader.draft.items.len();
        if let Err(error) = reader.line(at, line) {
            faults.extend(
                error.faults().iter().map(|it| skipping::offer(table, roles, at, line, it)),
            );
        }
        counts.push(reader.draft.items.len() - before);
        if faults.len() >= MOST_FAULTS {
            break;
        }
    }
    Error::unless_empty(faults)?;
    let Reader { namer, remarks, draft, notes, .. } = reader;
    namer.finish(notes);
    remarks
        .finish()
        .into_iter()
        .chain(skipping::lengthless(table, lines))
        .for_each(|note| notes.push(note));
    let mut entries = table.rows_of(lines, Line::Entry);
    entries
        .find_map(|row| commas::split_length(table, roles, row))
        .into_iter()
        .for_each(|note| notes.push(note));
    if table.places.across.is_none() {
        draft.tables.push((table.places.file.clone(), table.context.list));
    }
    if !table.context.is_stock() {
        if draft.items.is_empty() {
            return Err(table.fault("there are no parts below the header").into());
        }
        draft.header_unit = table.unit_of(roles.length());
    }
    Ok(counts)
}

/// The columns of the length and the quantity, for each part that a row can hold.
fn pairs(roles: &Roles) -> Vec<(usize, Option<usize>)> {
    let [lengths, counts] =
        [Role::Length, Role::Quantity].map(|role| Vec::from_iter(roles.all(role)));
    let pair =
        |nth: usize| (lengths[nth % lengths.len()], counts.get(nth).or(counts.first()).copied());
    (0..lengths.len().max(counts.len())).map(pair).collect()
}

struct Reader<'a> {
    table: &'a Table<'a>,
    roles: &'a Roles,
    values: &'a Values<'a>,
    remarks: Remarks<'a>,
    namer: Namer<'a>,
    ends: [Vec<usize>; 2],
    pairs: Vec<(usize, Option<usize>)>,
    full_width: Option<usize>,
    /// The last number of sets, which holds until another is written.
    sets: u64,
    /// Whether the user has left out the last entry, and so its second row too.
    is_entry_unwanted: bool,
    draft: &'a mut Draft,
    notes: &'a mut Notes,
}

impl<'a> Reader<'a> {
    fn line(&mut self, at: usize, line: Line) -> Result<()> {
        let table = self.table;
        let row = &table.body[at];
        let names_material = self.namer.pass(at, line);
        if line == Line::Entry {
            self.is_entry_unwanted = table.is_unwanted(row);
        }
        let kind = match line {
            Line::Entry if self.is_entry_unwanted => {
                self.pass_over(row);
                return Ok(());
            }
            _ if table.is_unwanted(row) => return Ok(()),
            Line::SecondRow if self.is_entry_unwanted => Skip::SecondRow,
            Line::Entry => return self.entry(row),
            Line::Faulty(cause) => return Err(Error::at(table.places.row(row), cause)),
            Line::Words | Line::Header if names_material => return Ok(()),
            Line::SecondRow if self.add_angle(row) => return Ok(()),
            Line::SecondRow => Skip::SecondRow,
            Line::Words if lone_text(row).is_some() => Skip::Remark,
            Line::Words => Skip::NoLength,
            Line::Header => Skip::RepeatedHeader,
            Line::Skipped(kind) => kind,
        };
        self.notes.skip(kind, row, || table.places.row(row));
        Ok(())
    }

    /// Takes from an unwanted entry only what holds for the rows below it too.
    fn pass_over(&mut self, row: &'a Row<'a>) {
        self.namer.carry(row);
        if let Ok(Some(sets)) = self.values.optional(row, Role::Sets, parse_count) {
            self.sets = sets.value;
        }
    }

    fn entry(&mut self, row: &'a Row<'a>) -> Result<()> {
        let (table, roles) = (self.table, self.roles);
        if let Some(width) = self.full_width {
            commas::check_width(table, roles, row, width)?;
        }
        if row.is_hidden {
            let cause = "this row is hidden, but it counts, as does any other hidden row";
            self.notes.once("hidden row", || Note::new(table.places.row(row), cause));
        }
        self.check_texts(row)?;
        let label = roles.get(Role::Label).map_or("", |column| unguard(&row.cell(column).text));
        self.remarks.of_others(row, roles.used(), self.notes)?;
        if table.context.is_stock() {
            return self.container(row, label);
        }
        if let Some(sets) = self.values.optional(row, Role::Sets, parse_count)? {
            self.sets = sets.value;
        }
        let has_several_lengths = roles.all(Role::Length).nth(1).is_some();
        for nth in 0..self.pairs.len() {
            let (length, count) = self.pairs[nth];
            let is_blank =
                |column: usize| is_void(row.cell(column)) || row.cell(column).text == "0";
            if has_several_lengths {
                // A length is forgotten only if it has a quantity of its own.
                let own = count.filter(|_| roles.all(Role::Quantity).nth(1).is_some());
                if !is_blank(length) || !own.is_none_or(is_blank) {
                    let label = format!("{label} {}", table.places.caption(length));
                    self.part(row, (length, count), label.trim())?;
                }
            } else if !(roles.is_quantity_by_material
                && count.is_some_and(|at| is_void(row.cell(at))))
            {
                self.part(row, (length, count), label)?;
            }
        }
        Ok(())
    }

    /// Refuses a material that the spreadsheet has lost, and notes such a label.
    fn check_texts(&mut self, row: &Row<'_>) -> Result<()> {
        let roles = self.roles;
        let names = roles.material.iter().filter(|material| material.1 != Share::Described);
        for column in names.map(|material| material.0).chain(roles.all(Role::Enabled)) {
            self.values.check(row, column)?;
        }
        for column in roles.all(Role::Label).chain(roles.all(Role::Angle)) {
            let note = |cause: &str| Note::new(self.values.place(row, column), cause);
            if row.cell(column).is_lost() {
                let cause = "this cell has no saved value, so the plan shows what stands in for it, as for other such cells";
                self.notes.once("lost text", || note(cause));
            } else if row.cell(column).kind == Kind::Date {
                let cause = "this cell is a date, which spreadsheets make of text like 1-2, and the plan shows it as one";
                self.notes.once("date as text", || note(cause).into_aside());
            }
        }
        Ok(())
    }

    fn length(&mut self, row: &Row<'_>, column: usize) -> Result<Located<Length>> {
        let mut length = self.values.length(row, column, self.notes)?;
        self.remarks.of_length(row, column, &mut length.value, self.notes)?;
        Ok(length)
    }

    fn part(
        &mut self,
        row: &'a Row<'a>,
        (length, count): (usize, Option<usize>),
        label: &str,
    ) -> Result<()> {
        let (table, roles) = (self.table, self.roles);
        let length = self.length(row, length)?;
        let named =
            count.filter(|_| roles.is_quantity_by_material && !roles.is_chosen(Role::Material));
        let named = named.map_or("", |column| table.places.caption(column));
        let material = self.namer.name(row, length.value.value.to_f64(), named, self.notes);
        let (quantity, most) =
            count.map(|column| self.quantities(row, column)).transpose()?.unzip();
        let most = match most.flatten() {
            None => self.values.optional(row, Role::MaxQuantity, parse_count)?,
            most => most,
        };
        let times_sets = |count: Located<u64>| count.map(|count| count.saturating_mul(self.sets));
        let quantity = quantity.or_else(|| {
            (self.sets != 1).then(|| Located { value: 1, place: length.place.clone() })
        });
        let quantity = quantity.map(times_sets);
        let ordered = quantity.as_ref().map_or(1, |quantity| quantity.value);
        self.draft.items.push(ItemDraft {
            quantity,
            done: done::read(self.values, roles, row, ordered)?,
            max_quantity: most.map(times_sets).map(Box::new),
            value: self.values.optional(row, Role::Value, parse_cost)?.map(Box::new),
            label: label.into(),
            material,
            weight: self.values.weight(row)?.map(Box::new),
            angles: ends::read(&self.ends, row),
            square: self.values.square(row)?,
            dstv: self.values.dstv(row)?,
            ..ItemDraft::new(length)
        });
        Ok(())
    }

    fn container(&mut self, row: &'a Row<'a>, label: &str) -> Result<()> {
        let length = self.length(row, self.roles.length())?;
        if let Some(column) = self.roles.get(Role::Quantity).filter(|&at| row.cell(at).is_continued)
        {
            let cause = "is a merged cell, so it is unclear how many bars each of its rows has; give each row its own count";
            return Err(
                flawed(self.values.place(row, column), &row.cell(column).text, cause).into()
            );
        }
        let available = self.values.optional(row, Role::Quantity, |text, convention| {
            parse_available(text, convention).or_else(|_| parse_counted(text, convention).map(Some))
        })?;
        let available = available.and_then(|count| count.value);
        let cost = match self.values.price(row) {
            // What is sold out often has words in place of its price.
            Err(_) if available == Some(0) => None,
            cost => cost?,
        };
        if let (Some(cost), Some(column)) = (&cost, self.roles.get(Role::Cost)) {
            self.remarks.of_price(row, column, (cost.value, length.value), self.notes)?;
        }
        self.draft.containers.push(ContainerDraft {
            available,
            cost,
            weight: self.values.weight(row)?,
            label: label.into(),
            material: self.namer.name(row, length.value.value.to_f64(), "", self.notes),
            length,
        });
        Ok(())
    }

    /// The quantity, and the most if the cell holds a range.
    fn quantities(
        &mut self,
        row: &Row<'_>,
        column: usize,
    ) -> Result<(Located<u64>, Option<Located<u64>>)> {
        if row.cell(column).is_continued {
            let cause = "this quantity is a merged cell, and is taken for each row that it covers";
            self.notes.once("merged quantity", || Note::new(self.values.place(row, column), cause));
        }
        let Located { value: (least, most), place } =
            self.values.get(row, column, |text, convention| {
                let Some((least, most)) = split_range(text) else {
                    return Ok((parse_counted(text, convention)?, None));
                };
                Ok((
                    parse_count(least, convention)?,
                    Some(parse_count(most.ok_or(Flaw::NotANumber)?, convention)?),
                ))
            })?;
        let most = most.map(|value| Located { value, place: place.clone() });
        Ok((Located { value: least, place }, most))
    }

    /// Gives the part above the angles of its second row. It fails if there is none, or no room.
    fn add_angle(&mut self, row: &Row<'_>) -> bool {
        let (Some(more), Some(item)) = (ends::read(&self.ends, row), self.draft.items.last_mut())
        else {
            return false;
        };
        let angles = item.angles.get_or_insert_default();
        let [first, second] = *more;
        let fits = angles[1].is_empty() && (first.is_empty() || second.is_empty());
        if fits {
            angles[1] = first + &second;
        }
        fits
    }
}
