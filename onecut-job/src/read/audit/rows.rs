//! A row, a table or a sheet that was left out, and could hold parts, is a doubt unless something
//! explains it.

use super::cell::{mentions, row_doubt, row_mentions, says_total};
use crate::note::{Note, Place, Remedy, quote};
use crate::option::Role;
use crate::read::file::Row;
use crate::read::record::{Caption, Fate, Line, Record};
use crate::vocabulary::{self, Term};

/// Words that say why a row is not cut to length.
const REASONS: [Term; 11] = [
    Term::Hardware,
    Term::Bought,
    Term::Sheet,
    Term::Panel,
    Term::NotLinear,
    Term::Cancelled,
    Term::Statistic,
    Term::Offcut,
    Term::Kerf,
    Term::Area,
    Term::Page,
];
/// Words in the title or the header of a table that holds no further parts.
const OTHER_TABLES: [Term; 10] = [
    Term::Summary,
    Term::Total,
    Term::Legend,
    Term::Stock,
    Term::StockSheet,
    Term::Offcut,
    Term::Hardware,
    Term::Sheet,
    Term::Panel,
    Term::Superseded,
];

pub fn check(record: &Record<'_>) -> Vec<Note> {
    let mut doubts: Vec<Note> = longer_sheet(record).into_iter().collect();
    // The rows of a table that runs across are the file's columns, which no option can name.
    if record.places.across.is_none() {
        let open = unexplained(record);
        doubts.extend(longer_table(record, &open).or_else(|| dropped_parts(record, &open)));
        doubts.extend(zero_lengths(record, &open));
        doubts.extend(superseded_list(record));
    }
    doubts
}

/// A row's length and quantity, if it has both.
fn figures(record: &Record<'_>, row: &Row<'_>) -> Option<(f64, f64)> {
    let count = record.column(Role::Quantity).map_or(Some(1.0), |at| record.number(row, at));
    record.number(row, record.length_column()).zip(count)
}

/// Whether the reader has left the row out, and not the user, who may also have named the header.
fn is_left_out(record: &Record<'_>, line: &Line<'_>) -> bool {
    match line.fate {
        Fate::Above => record.options.header_row.is_none(),
        Fate::LeftOut => true,
        Fate::Entry(_) | Fate::Unwanted => false,
    }
}

/// The sums of some rows, which a totals row may state.
#[derive(Clone, Copy, Default)]
struct Sums {
    lengths: f64,
    products: f64,
    pieces: f64,
}

impl Sums {
    fn add(&mut self, (length, count): (f64, f64)) {
        self.lengths += length;
        self.products += length * count;
        self.pieces += count;
    }

    /// A program adds up the exact lengths and rounds each one that it prints, and may give the
    /// total in metres or feet.
    fn has_length(&self, length: f64) -> bool {
        let is_near = |sum: f64| {
            [1.0, 1000.0, 100.0, 12.0]
                .iter()
                .any(|factor| (length * factor - sum).abs() <= 0.002 * sum)
        };
        is_near(self.lengths) || is_near(self.products)
    }
}

/// The rows with numbers that were left out, and that neither their words, nor a title above them,
/// nor a sum explains.
fn unexplained<'a>(record: &Record<'a>) -> Vec<&'a Row<'a>> {
    let has_quantities = record.column(Role::Quantity).is_some();
    let mut open: Vec<&'a Row<'a>> = Vec::new();
    // A part can equal the sum above it by chance. It is a subtotal if the list ends in one too.
    let mut unclosed: Vec<&'a Row<'a>> = Vec::new();
    let last_entry = record.entries().last().map_or(0, |row| row.number);
    // These are the sums since the last heading, since the last subtotal, and since the top.
    let mut sums = [Sums::default(); 3];
    let mut is_in_other_table = false;
    let mut was_above = true;
    for line in &record.lines {
        let row = line.row;
        let is_above = matches!(line.fate, Fate::Above);
        is_in_other_table &= !line.is_entry() && is_above == was_above;
        was_above = is_above;
        let adds_up = |(length, count): (f64, f64)| {
            let gives =
                |sums: &Sums| sums.has_length(length) && (!has_quantities || sums.pieces == count);
            length > 0.0 && sums.iter().any(gives)
        };
        if !is_left_out(record, line) {
            let own = figures(record, row).filter(|_| line.is_entry() || !says_total(row));
            sums.iter_mut().for_each(|sums| sums.add(own.unwrap_or_default()));
        } else if !row.has_numbers() {
            is_in_other_table |= starts_other_table(row, is_above);
            sums[0] = Sums::default();
        } else if says_total(row) {
            sums[..2].fill(Sums::default());
        } else if figures(record, row).is_some_and(adds_up) {
            sums[..2].fill(Sums::default());
            if row.number < last_entry { unclosed.push(row) } else { unclosed.clear() }
        } else if starts_stock(row) {
            is_in_other_table |= !is_above;
        } else if !is_in_other_table && !gives_reason(record, row) {
            open.push(row);
        }
    }
    open.append(&mut unclosed);
    open.sort_by_key(|row| row.number);
    open
}

/// Whether a row of words is the title or the header of a summary, a legend or the stock. The header
/// of more parts may have a total too, but it also has their length.
fn starts_other_table(row: &Row<'_>, is_above: bool) -> bool {
    // The title of the whole file may have any words, so above the list only a bare one counts.
    if is_above {
        let is_title = |text: &str| vocabulary::of(text).has_any(&OTHER_TABLES);
        return row.filled().all(|(_, cell)| is_title(&cell.text));
    }
    let captions: Vec<Caption> = row.filled().map(|(_, cell)| Caption::new(&cell.text)).collect();
    let names_length = |it: &Caption| it.has(Term::Length) && !it.has_any(&OTHER_TABLES);
    captions.iter().any(|it| it.has_any(&OTHER_TABLES)) && !captions.iter().any(names_length)
}

/// Whether a row's first cell names the stock: `Stock length, 6000`.
fn starts_stock(row: &Row<'_>) -> bool {
    row.filled()
        .next()
        .is_some_and(|(_, cell)| vocabulary::of_each(&cell.text).any(|word| word.has(Term::Stock)))
}

/// Whether the row says why it is no part, or a column that was read does.
fn gives_reason(record: &Record<'_>, row: &Row<'_>) -> bool {
    // A unit that stands elsewhere than beside the length may be that of the quantity.
    let is_no_length = record.column(Role::Unit).is_some_and(|at| {
        (at == record.length_column() + 1 || record.column(Role::Quantity).is_none())
            && vocabulary::of(&row.cell(at).text).has_any(&[Term::Pieces, Term::OtherUnit])
    });
    let is_switched_off = record.column(Role::Enabled).is_some_and(|at| {
        let word = vocabulary::of(&row.cell(at).text);
        match record.caption(at).has(Term::Disabled) {
            true => word.has(Term::Yes),
            false => word.has(Term::No) || row.cell(at).is_empty(),
        }
    });
    let numbers_columns = (1..).zip(row.filled()).all(|(nth, it)| it.1.text.parse() == Ok(nth));
    // A line of a title block starts with what its figure is: `Order no., 4471`.
    let is_labelled_figure = row.filled().next().is_some_and(|(_, first)| {
        let is_field = || {
            Caption::new(&first.text).has_any(&[
                Term::Group,
                Term::Other,
                Term::Setting,
                Term::Weight,
                Term::Cost,
            ])
        };
        !first.text.contains(char::is_numeric)
            && (first.text.ends_with([':', '：']) || row.filled().count() == 2 && is_field())
    });
    is_switched_off
        || numbers_columns
        || is_labelled_figure
        || is_no_length
        || row_mentions(row, &REASONS)
}

fn dropped_parts(record: &Record<'_>, open: &[&Row<'_>]) -> Option<Note> {
    let is_like_part = |row: &&Row<'_>| {
        figures(record, row)
            .is_some_and(|(length, count)| length > 0.0 && count >= 1.0 && count.fract() == 0.0)
    };
    let rows: Vec<&Row<'_>> = open.iter().copied().filter(is_like_part).collect();
    let (doubt, rows) =
        row_doubt(record, &rows, "is left out, though it has a length as a part does")?;
    Some(doubt.with(Remedy::KeepRows(rows.clone())).with(Remedy::SkipRows(rows)))
}

/// A length of 0 beside a quantity is often a formula that has lost its input.
fn zero_lengths(record: &Record<'_>, open: &[&Row<'_>]) -> Option<Note> {
    record.column(Role::Quantity)?;
    let is_ordered = |row: &&Row<'_>| {
        figures(record, row).is_some_and(|(length, count)| length == 0.0 && count > 0.0)
            && row.filled().any(|(_, cell)| !cell.is_numeric())
    };
    let rows: Vec<&Row<'_>> = open.iter().copied().filter(is_ordered).collect();
    let cause = "is left out as its length is 0, though it has a quantity; give it a length if it is a part";
    row_doubt(record, &rows, cause).map(|(doubt, rows)| doubt.with(Remedy::SkipRows(rows)))
}

/// Whether a row could give a length and a quantity, in whichever columns.
fn has_two_numbers(record: &Record<'_>, row: &Row<'_>) -> bool {
    let numbers = row.filled().filter_map(|(column, _)| record.number(row, column));
    numbers.filter(|&number| number > 0.0).nth(1).is_some()
}

/// Rows under another header that outnumber the parts, which may then be a title block.
fn longer_table(record: &Record<'_>, open: &[&Row<'_>]) -> Option<Note> {
    let listed: Vec<&Row<'_>> =
        open.iter().copied().filter(|row| has_two_numbers(record, row)).collect();
    let runs = listed.chunk_by(|above, below| above.number + 1 == below.number);
    let run =
        runs.max_by_key(|run| run.len()).filter(|run| run.len() > record.entries().count())?;
    let above = record.lines.iter().rfind(|line| line.row.number < run[0].number)?;
    let header = Some(above.row).filter(|row| !row.has_numbers() && row.filled().count() > 1)?;
    let cause = format!(
        "heads a table of {} rows that is left out, though it is longer than the list that was read",
        run.len()
    );
    let (doubt, _) = row_doubt(record, &[header], &cause)?;
    let rows = (header.number..=run[run.len() - 1].number).collect();
    Some(doubt.with(Remedy::ChooseHeaderRow(header.number)).with(Remedy::SkipRows(rows)))
}

/// A sheet that was not read, and either has more rows of figures than the one that was, or goes on
/// in the same columns without a header.
fn longer_sheet(record: &Record<'_>) -> Option<Note> {
    let holds_list = |rows: &[Row<'_>]| {
        let listed = rows.iter().filter(|row| has_two_numbers(record, row) && !says_total(row));
        let goes_on =
            |row: &Row<'_>| figures(record, row).is_some() && has_two_numbers(record, row);
        listed.count() > record.entries().count() || rows.iter().all(goes_on)
    };
    let mut open = record.other_sheets.iter().filter(|sheet| !mentions(sheet.0, &OTHER_TABLES));
    let (name, _) = open.find(|(_, grid)| holds_list(&grid.rows))?;
    let cause = format!("the sheet {} is not read, though it may hold parts", quote(name));
    let doubt = Note::doubt(Place::File(record.places.file.clone()), cause);
    Some(doubt.with(Remedy::ChooseSheet(record.places.list)))
}

/// A heading such as `Old list` between parts.
fn superseded_list(record: &Record<'_>) -> Option<Note> {
    let end = record.lines.iter().rposition(Line::is_entry)?;
    let is_heading = |line: &&Line<'_>| {
        matches!(line.fate, Fate::LeftOut)
            && line.row.filled().count() == 1
            && row_mentions(line.row, &[Term::Superseded])
    };
    let heading = record.lines[..end].iter().find(is_heading)?.row;
    let cause = "may head a list that no longer counts, but its parts are cut";
    let (doubt, own) = row_doubt(record, &[heading], cause)?;
    let below = Remedy::SkipRows((heading.number..=record.lines[end].row.number).collect());
    Some(doubt.with(below).with(Remedy::SkipRows(own)))
}
