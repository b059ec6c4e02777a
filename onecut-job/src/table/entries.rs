//! Adds a table's classified rows to the draft, as parts or stock.

use super::cells::is_void;
use super::commas;
use super::header::lone_text;
use super::heading_rows;
use super::layout::Table;
use super::naming::Namer;
use super::notes::Notes;
use super::roles::{Roles, Share};
use super::rows::Line;
use super::values::Values;
use crate::draft::{ContainerDraft, Draft, ItemDraft, Located, flawed};
use crate::file::Row;
use crate::note::{Error, Note, Place, Result};
use crate::options::Role;
use crate::value::label::unguard;
use crate::value::{
    Convention, Flaw, Length, angle, parse_available, parse_cost, parse_count, parse_price,
    split_range,
};
use crate::vocabulary::Term;

/// Reading stops after this many faulty rows.
const MOST_FAULTS: usize = 10;

pub fn read(
    table: &Table<'_>,
    roles: &Roles,
    lines: &[Line],
    convention: Convention,
    draft: &mut Draft,
    notes: &mut Notes,
) -> Result<()> {
    if let Some((unit, row)) =
        table.title_unit.filter(|_| table.headings[roles.length()].unit.is_none())
    {
        let cause = format!("by this title, the table's lengths are in {}", unit.symbol());
        notes.push(Note::new(Place::Row { file: table.file.clone(), row }, cause));
    }
    let sections = heading_rows::find(table, roles, lines, notes);
    let mut reader = Reader {
        table,
        roles,
        values: Values::new(table, roles, convention),
        namer: Namer::new(table, roles, lines, sections),
        ends: ends(table, roles),
        full_width: commas::full_width(table),
        sets: 1,
        draft,
        notes,
    };
    let mut faults: Vec<Note> = Vec::new();
    for (at, &line) in lines.iter().enumerate() {
        faults.extend(reader.line(at, line).err().iter().flat_map(Error::faults).cloned());
        if faults.len() >= MOST_FAULTS {
            break;
        }
    }
    Error::unless_empty(faults)?;
    let Reader { namer, draft, notes, .. } = reader;
    namer.finish(notes);
    let mut entries = table.body.iter().zip(lines).filter(|(_, line)| **line == Line::Entry);
    entries
        .find_map(|(row, _)| commas::split_length(table, roles, row))
        .into_iter()
        .for_each(|note| notes.push(note));
    if !table.context.is_stock() {
        if draft.items.is_empty() {
            return Err(table.doubt("there are no parts below the header").into());
        }
        draft.header_unit = table.unit_of(roles.length());
    }
    Ok(())
}

/// The columns of the angles at each end: as their headings say, or else in their order.
fn ends(table: &Table<'_>, roles: &Roles) -> [Vec<usize>; 2] {
    let side = |column: usize| {
        let heading = &table.headings[column];
        let index = heading
            .key
            .chars()
            .next_back()
            .and_then(|last| ["1al", "2br"].iter().position(|ends| ends.contains(last)));
        let named = [Term::First, Term::Second].iter().position(|&side| heading.mentions(side));
        index.filter(|_| heading.has_index).or(named)
    };
    let columns: Vec<usize> = roles.all(Role::Angle).collect();
    let (first, second): (Vec<usize>, Vec<usize>) =
        columns.iter().partition(|&&column| side(column) == Some(0));
    if first.len() == second.len() && !roles.is_chosen(Role::Angle) {
        return [first, second];
    }
    let (first, second) = columns.split_at(columns.len().div_ceil(2));
    [first.into(), second.into()]
}

struct Reader<'a> {
    table: &'a Table<'a>,
    roles: &'a Roles,
    values: Values<'a>,
    namer: Namer<'a>,
    ends: [Vec<usize>; 2],
    full_width: Option<usize>,
    /// The last number of sets, which holds until another is written.
    sets: u64,
    draft: &'a mut Draft,
    notes: &'a mut Notes,
}

impl<'a> Reader<'a> {
    fn line(&mut self, at: usize, line: Line) -> Result<()> {
        let table = self.table;
        let row = &table.body[at];
        let names_material = self.namer.pass(at, line);
        let kind = match line {
            Line::Entry => return self.entry(row),
            Line::EntryLikeTotals => {
                let cause = "read as an entry, though it equals the sum of the rows above";
                self.notes.push(Note::new(table.row_place(row), cause));
                return self.entry(row);
            }
            Line::Faulty(cause) => return Err(Error::at(table.row_place(row), cause)),
            Line::Words | Line::Header if names_material => return Ok(()),
            Line::SecondRow if self.add_angle(row) => return Ok(()),
            Line::SecondRow => "second row of an entry",
            Line::Words if lone_text(row).is_some() => "remark",
            Line::Words => "row without a length",
            Line::Header => "repeated header",
            Line::Skipped(kind) => kind,
        };
        self.notes.skip(kind, || (table.row_place(row), row.quoted()));
        Ok(())
    }

    fn entry(&mut self, row: &'a Row<'a>) -> Result<()> {
        let (table, roles) = (self.table, self.roles);
        if let Some(width) = self.full_width {
            commas::check_width(table, roles, row, width)?;
        }
        if row.is_hidden {
            let cause = "this row is hidden, but it counts, as does any other hidden row";
            self.notes.once("hidden row", || Note::new(table.row_place(row), cause));
        }
        let length = self.values.length(row, self.notes)?;
        let names = roles.material.iter().filter(|material| material.1 != Share::Described);
        for column in names.map(|material| material.0).chain(roles.all(Role::Enabled)) {
            self.values.check(row, column)?;
        }
        let texts = roles.all(Role::Label).chain(roles.all(Role::Angle));
        if let Some(column) = texts.into_iter().find(|&column| row.cell(column).is_lost()) {
            let cause = "this cell has no saved value, so the plan shows what stands in for it, as for other such cells";
            self.notes.once("lost text", || Note::new(self.values.place(row, column), cause));
        }
        let label = roles.get(Role::Label).map_or("", |column| unguard(&row.cell(column).text));
        let size = length.value.value.to_f64();
        if table.context.is_stock() {
            let material = self.namer.name(row, size, "", self.notes);
            let container =
                ContainerDraft { label: label.into(), material, ..self.container(row, length)? };
            self.draft.containers.push(container);
            return Ok(());
        }
        if let Some(sets) = self.values.optional(row, Role::Sets, parse_count)? {
            self.sets = sets.value;
        }
        let mut quantities: Vec<Option<usize>> = roles.all(Role::Quantity).map(Some).collect();
        quantities.extend(quantities.is_empty().then_some(None));
        quantities.retain(|column| {
            !roles.is_quantity_by_material || column.is_some_and(|at| !is_void(row.cell(at)))
        });
        for column in quantities {
            let named = column
                .filter(|_| roles.is_quantity_by_material && !roles.is_chosen(Role::Material));
            let material = self.namer.name(
                row,
                size,
                named.map_or("", |at| table.header_text(at)),
                self.notes,
            );
            let (quantity, most) =
                column.map(|column| self.quantities(row, column)).transpose()?.unzip();
            let most = most.flatten().map_or_else(
                || self.values.optional(row, Role::MaxQuantity, parse_count),
                |most| Ok(Some(most)),
            )?;
            let times_sets = |count: Located<u64>| Located {
                value: count.value.saturating_mul(self.sets),
                ..count
            };
            let quantity = quantity.or_else(|| {
                (self.sets != 1).then(|| Located { value: 1, place: length.place.clone() })
            });
            self.draft.items.push(ItemDraft {
                length: length.clone(),
                quantity: quantity.map(times_sets),
                max_quantity: most.map(times_sets).map(Box::new),
                value: self.values.optional(row, Role::Value, parse_cost)?.map(Box::new),
                label: label.into(),
                material,
                weight: None,
                square: None,
                angles: self.angles(row),
            });
        }
        Ok(())
    }

    fn container(&self, row: &Row<'_>, length: Located<Length>) -> Result<ContainerDraft> {
        if let Some(column) = self.roles.get(Role::Quantity).filter(|&at| row.cell(at).is_continued)
        {
            let cause = "is a merged cell, so it is unclear how many bars each of its rows has; give each row its own count";
            return Err(
                flawed(self.values.place(row, column), &row.cell(column).text, cause).into()
            );
        }
        let available = self.values.optional(row, Role::Quantity, parse_available)?;
        Ok(ContainerDraft {
            available: available.and_then(|count| count.value),
            cost: self.values.optional(row, Role::Cost, parse_price)?,
            ..ContainerDraft::new(length)
        })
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
                    return Ok((parse_count(text, convention)?, None));
                };
                Ok((
                    parse_count(least, convention)?,
                    Some(parse_count(most.ok_or(Flaw::NotANumber)?, convention)?),
                ))
            })?;
        let most = most.map(|value| Located { value, place: place.clone() });
        Ok((Located { value: least, place }, most))
    }

    fn angles(&self, row: &Row<'_>) -> Option<Box<[String; 2]>> {
        let angles = match (&self.ends[0][..], &self.ends[1][..]) {
            (&[column], []) => angle::split(&row.cell(column).text).map(angle::normalise),
            _ => self.ends.each_ref().map(|columns| {
                let angles = columns.iter().map(|&at| angle::normalise(&row.cell(at).text));
                angles.filter(|angle| !angle.is_empty()).collect::<Vec<String>>().join("/")
            }),
        };
        angles.iter().any(|angle| !angle.is_empty()).then(|| Box::new(angles))
    }

    /// Gives the part above the angles of its second row. It fails if there is none, or no room.
    fn add_angle(&mut self, row: &Row<'_>) -> bool {
        let (Some(more), Some(item)) = (self.angles(row), self.draft.items.last_mut()) else {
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
