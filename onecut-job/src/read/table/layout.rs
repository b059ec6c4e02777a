//! A table that has been found in a grid: its header, and the rows below that.

use std::cell::OnceCell;
use std::collections::HashSet;
use std::sync::Arc;

use super::caption::Caption;
use super::context::Context;
use super::profile::{FIRST_ROWS, Profile};
use crate::note::{Error, Note, Place};
use crate::option::Role;
use crate::read::file::{Cell, Kind, Row};
use crate::read::places::Places;
use crate::value::Unit;
use crate::value::label::hints_at_total;

/// The captions of a rack file, of which the last may be missing.
const RACK: [&str; 5] = ["length", "available", "cost", "label", "material"];
/// The columns of the list that `onecut read` writes. [`SOURCE`] follows them.
pub const CLEAN_LIST: [(&str, Role); 9] = [
    ("length", Role::Length),
    ("quantity", Role::Quantity),
    ("label", Role::Label),
    ("material", Role::Material),
    ("angle_1", Role::Angle),
    ("angle_2", Role::Angle),
    ("max_quantity", Role::MaxQuantity),
    ("value", Role::Value),
    ("weight", Role::Weight),
];

/// The caption of the clean list's column that says where each part came from.
pub const SOURCE: &str = "source";

/// The rows of a grid, by their places.
#[derive(Default)]
pub struct Bands<'a> {
    /// What stands above the header.
    pub above: Vec<Row<'a>>,
    /// The rows that make the header, as they are in the file.
    pub header_rows: Vec<Row<'a>>,
    /// The same as one row.
    pub header: Option<Row<'a>>,
    pub body: Vec<Row<'a>>,
}

/// A header and its rows. In a table that runs across, the grid's rows are the columns here.
pub struct Table<'a> {
    pub context: Context<'a>,
    pub places: Places,
    /// What separates the cells of a text file's rows.
    pub separator: Option<u8>,
    /// The unit that a title gives all lengths, and the title's row.
    pub title_unit: Option<(Unit, usize)>,
    pub above: Vec<Row<'a>>,
    pub header: Option<Row<'a>>,
    /// One for each column.
    pub captions: Vec<Caption>,
    /// It also holds some rows that are [unwanted](Self::is_unwanted).
    pub body: Vec<Row<'a>>,
    /// Those that a workbook does not show.
    pub hidden_columns: Vec<usize>,
    /// Whether onecut wrote it, so that nothing is guessed.
    pub is_own: bool,
    /// The positions in `body` of some rows that look like entries.
    sample: OnceCell<Vec<usize>>,
    profiles: Vec<OnceCell<Profile>>,
}

impl<'a> Table<'a> {
    pub fn new(file: Arc<str>, context: Context<'a>, bands: Bands<'a>) -> Self {
        let Bands { above, header, body, .. } = bands;
        let width = body.iter().chain(&header).map(Row::width).max().unwrap_or(0);
        let text = |column: usize| header.as_ref().map_or("", |row| &*row.cell(column).text);
        let captions: Vec<Caption> = (0..width).map(|column| Caption::new(text(column))).collect();
        let keys: Vec<&str> = captions.iter().map(|caption| &*caption.key).collect();
        let is_rack = keys == RACK[..4]
            || keys.strip_prefix(&RACK[..]).is_some_and(|rest| matches!(rest, [] | ["weight"]));
        let is_clean_list = keys.first() == Some(&"length")
            && (1..CLEAN_LIST.len()).all(|column| text(column) == CLEAN_LIST[column].0);
        let texts = header.iter().flat_map(Row::cells).map(|cell| cell.text.to_string());
        let places = Places { file, list: context.list, captions: texts.collect(), across: None };
        Self {
            is_own: is_rack || is_clean_list,
            profiles: (0..width).map(|_| OnceCell::new()).collect(),
            context,
            places,
            separator: None,
            title_unit: None,
            above,
            header,
            captions,
            body,
            hidden_columns: Vec::new(),
            sample: OnceCell::new(),
        }
    }

    /// The row just above the header, which may name the first material.
    pub fn title(&self) -> Option<&Row<'a>> {
        self.above.last().filter(|row| !row.has_numbers() && self.places.across.is_none())
    }

    pub fn profile(&self, column: usize) -> &Profile {
        self.profiles[column].get_or_init(|| {
            Profile::new(&self.captions[column], column, &self.sample_rows().collect::<Vec<_>>())
        })
    }

    pub fn width(&self) -> usize {
        self.captions.len()
    }

    /// Whether the user has left the row out.
    pub fn is_unwanted(&self, row: &Row<'_>) -> bool {
        self.places.across.is_none() && self.context.options.skip_rows.contains(row.number)
    }

    /// The wanted rows whose entry among `lines` is `kind`.
    pub fn rows_of<L: PartialEq>(&self, lines: &[L], kind: L) -> impl Iterator<Item = &Row<'a>> {
        let rows = self.body.iter().zip(lines).filter(move |(_, line)| **line == kind);
        rows.map(|(row, _)| row).filter(|row| !self.is_unwanted(row))
    }

    /// Whether an empty row stands above the body's row at `at`.
    pub fn has_gap_above(&self, at: usize) -> bool {
        let is_empty = |number: usize| !self.context.options.skip_rows.contains(number);
        at > 0 && (self.body[at - 1].number + 1..self.body[at].number).any(is_empty)
    }

    /// The unit of the lengths in `column` that state none.
    pub fn unit_of(&self, column: usize) -> Option<Unit> {
        let written = self.captions[column].unit.or(self.title_unit.map(|(unit, _)| unit));
        self.context.options.unit.or(written)
    }

    /// Some rows that look like entries, from all over the table.
    pub fn sample_rows(&self) -> impl Iterator<Item = &Row<'a>> + Clone {
        self.sample.get_or_init(|| self.choose_sample()).iter().map(|&at| &self.body[at])
    }

    /// An unwanted row shows what the columns hold only if it has the numbers of another, since the user may
    /// have left it out for being of another table.
    fn choose_sample(&self) -> Vec<usize> {
        let is_wanted = |at: &usize| !self.is_unwanted(&self.body[*at]);
        let mut positions = sample(&self.body);
        if !positions.iter().all(is_wanted) {
            let wanted = (0..self.body.len()).filter(is_wanted);
            let shapes: HashSet<u64> = wanted.map(|at| numeric_columns(&self.body[at])).collect();
            let covers = |own: u64| shapes.iter().any(|&shape| shape != 0 && own & shape == shape);
            positions.retain(|at| is_wanted(at) || covers(numeric_columns(&self.body[*at])));
        }
        positions
    }

    /// Their cells in `column` that are not empty.
    pub fn sample(&self, column: usize) -> impl Iterator<Item = &Cell<'a>> + Clone {
        self.sample_rows().map(move |row| row.cell(column)).filter(|cell| !cell.is_empty())
    }

    /// Whether more than half of a column's cells pass `test`.
    pub fn mostly(&self, column: usize, test: impl Fn(&Cell<'_>) -> bool) -> bool {
        2 * self.sample(column).filter(|cell| test(cell)).count() > self.sample(column).count()
    }

    /// A fault of the table's header.
    pub fn fault(&self, cause: impl std::fmt::Display) -> Note {
        let first = self.header.as_ref().or(self.body.first());
        Note::new(
            first.map_or(Place::File(self.places.file.clone()), |row| self.places.row(row)),
            cause,
        )
    }

    pub fn ambiguous(&self, role: Role, rivals: &[usize]) -> Error {
        let names: Vec<String> =
            rivals.iter().take(5).map(|&column| self.places.name(column)).collect();
        let cause = format!("the {role} is ambiguous: it could be column {}", names.join(" or "));
        rivals
            .iter()
            .take(2)
            .fold(self.fault(cause), |note, &at| note.with(self.places.choose(role, at)))
            .into()
    }
}

/// A bit for each of the row's first 64 columns that holds a number.
pub fn numeric_columns(row: &Row<'_>) -> u64 {
    let numbers = row.filled().filter(|(column, cell)| *column < 64 && cell.is_numeric());
    numbers.fold(0, |bits, (column, _)| bits | 1 << column)
}

/// Of a long table, the first rows and some at uneven steps, which no period in the list can match.
fn sample(rows: &[Row<'_>]) -> Vec<usize> {
    const GOLDEN_RATIO: u64 = 0x9e37_79b9;
    let mut positions: Vec<usize> = (0..rows.len().min(FIRST_ROWS)).collect();
    let rest = (rows.len() - positions.len()) as u64;
    let (steps, first) = (rest.min(FIRST_ROWS as u64), positions.len());
    let position = |step: u64| step * rest / steps + ((step * GOLDEN_RATIO) >> 16) % (rest / steps);
    positions.extend((0..steps).map(|step| first + position(step) as usize));
    let is_entry = |row: &Row<'_>| {
        row.filled()
            .any(|(_, cell)| (cell.is_numeric() || cell.kind != Kind::Text) && cell.text != "0")
            && !row.filled().any(|(_, cell)| hints_at_total(&cell.text))
    };
    positions.retain(|&at| is_entry(&rows[at]));
    positions
}
