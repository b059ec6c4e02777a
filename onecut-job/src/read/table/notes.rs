//! What is told about a table: its notes, with one line for each kind of skipped row, and what
//! each row was read as.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use crate::note::{Note, Place, shortened};
use crate::option::Rows;
use crate::read::file::Row;
use crate::read::survey::{RowKind, ShownRow, TableSurvey};

const SHOWN_COLUMNS: usize = 30;

/// Why a row is no entry.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Skip {
    Asked,
    Above,
    ColumnNumbers,
    RepeatedHeader,
    Remark,
    Empty,
    NoLength,
    ZeroLength,
    NoQuantity,
    SecondRow,
    Assembly,
    Disabled,
    NotCut,
    Setting,
    Totals,
    Below,
    OtherTable,
}

impl Skip {
    /// What a note calls one such row, and several.
    fn names(self) -> [&'static str; 2] {
        match self {
            Self::Asked => ["unwanted row", "unwanted rows"],
            Self::Above => ["row above the list", "rows above the list"],
            Self::ColumnNumbers => ["row that numbers the columns"; 2],
            Self::RepeatedHeader => ["repeated header", "repeated headers"],
            Self::Remark => ["remark", "remarks"],
            Self::Empty => ["empty row", "empty rows"],
            Self::NoLength => ["row without a length", "rows without a length"],
            Self::ZeroLength => ["row of length 0", "rows of length 0"],
            Self::NoQuantity => ["row without a quantity", "rows without a quantity"],
            Self::SecondRow => ["second row of an entry", "second rows of entries"],
            Self::Assembly => ["assembly", "assemblies"],
            Self::Disabled => ["disabled row", "disabled rows"],
            Self::NotCut => ["row that is not cut to length", "rows that are not cut to length"],
            Self::Setting => ["setting", "settings"],
            Self::Totals => ["totals row", "totals rows"],
            Self::Below => ["row below the list", "rows below the list"],
            Self::OtherTable => ["row of another table", "rows of another table"],
        }
    }
}

/// The skipped rows of one kind.
struct Skipped {
    first: Place,
    /// Of the first few.
    texts: Vec<String>,
    rows: Rows,
    count: usize,
}

#[derive(Default)]
pub struct Notes {
    notes: Vec<Note>,
    told: BTreeSet<&'static str>,
    skipped: BTreeMap<Skip, Skipped>,
    shown: BTreeMap<usize, ShownRow>,
    /// How many more skipped rows the survey shows, beyond those that it was asked for.
    room: usize,
    row_count: usize,
}

impl Notes {
    pub fn push(&mut self, note: Note) {
        self.notes.push(note);
    }

    /// Adds a note that speaks for all the rows of its `kind`, unless one is there.
    pub fn once(&mut self, kind: &'static str, note: impl FnOnce() -> Note) {
        if self.told.insert(kind) {
            self.push(note());
        }
    }

    pub fn skip(&mut self, kind: Skip, row: &Row<'_>, place: impl FnOnce() -> Place) {
        const QUOTED: usize = 3;
        let new = || Skipped { first: place(), texts: Vec::new(), rows: Rows::default(), count: 0 };
        let skipped = self.skipped.entry(kind).or_insert_with(new);
        let text = (skipped.count < QUOTED).then(|| row.quoted());
        skipped.texts.extend(text.filter(|text| !skipped.texts.contains(text)));
        skipped.rows.push(row.number);
        skipped.count += 1;
        if self.room > 0 && !self.shown.contains_key(&row.number) {
            self.shown.insert(row.number, shown(row));
            self.room -= 1;
        }
    }

    /// Starts the survey of the rows at `positions`. Each is left out until it is marked.
    pub fn show(&mut self, rows: &[Row<'_>], positions: Range<usize>) {
        self.row_count = rows.len();
        self.room = positions.len();
        let asked = rows.iter().skip(positions.start).take(positions.len());
        self.shown = asked.map(|row| (row.number, shown(row))).collect();
    }

    pub fn mark(&mut self, number: usize, kind: RowKind) {
        self.shown.get_mut(&number).into_iter().for_each(|row| row.kind = kind);
    }

    /// All the notes. Those of skipped rows come first, and go to `survey` too.
    pub fn finish(self, file: &Place, survey: &mut TableSurvey) -> Vec<Note> {
        let note = |(kind, Skipped { first, texts, rows, count }): (Skip, Skipped)| {
            let ([one, several], more) =
                (kind.names(), if count > texts.len() { ", …" } else { "" });
            let texts = texts.join(", ");
            let note = match first {
                _ if count == 1 => Note::new(first, format!("skipped the {one} {texts}")),
                Place::Row { .. } => {
                    let cause =
                        format!("skipped {count} {several} ({}): {texts}{more}", rows.worded());
                    Note::new(file.clone(), cause)
                }
                _ => Note::new(first, format!("skipped {count} {several}: {texts}{more}")),
            };
            if kind == Skip::Asked { note.into_aside() } else { note }
        };
        let skipped: Vec<Note> = self.skipped.into_iter().map(note).collect();
        survey.skipped.extend(skipped.iter().cloned());
        (survey.rows, survey.row_count) = (self.shown.into_values().collect(), self.row_count);
        skipped.into_iter().chain(self.notes).collect()
    }
}

fn shown(row: &Row<'_>) -> ShownRow {
    let cells = row.cells().take(SHOWN_COLUMNS).map(|cell| shortened(&cell.text, 60).into_owned());
    ShownRow { number: row.number, kind: RowKind::LeftOut, cells: cells.collect() }
}
