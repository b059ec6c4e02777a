//! The plan as a workbook: a sheet for each list, with numbers as numbers and labels as text.

use std::io::{self, Write};

use onecut_runtime::Stretch;
use rust_xlsxwriter::{
    DocProperties, ExcelDateTime, Format, FormatAlign, FormatBorder, Workbook, Worksheet, XlsxError,
};
use unicode_width::UnicodeWidthStr;

use super::laid;
use super::sheet::{Chapter, Setup, Sheet};
use super::table::{BARS, Cell, Column, Kind, LABEL, LENGTH, MATERIAL, SHAPE, Table};
use super::view::degrees;
use crate::job::Job;

/// The most characters that a spreadsheet takes in a cell.
const MOST_CHARACTERS: usize = 32_767;
/// In characters. Longer text wraps.
const WIDEST_COLUMN: usize = 90;

const PATTERN: Column = ("Pattern", Kind::Number);
const FIRST_BAR: Column = ("First bar", Kind::Number);

pub fn write(out: &mut dyn Write, sheet: &Sheet<'_>) -> io::Result<()> {
    let bytes = workbook(sheet).map_err(|error| match error {
        XlsxError::RowColumnLimitError => {
            io::Error::other("the plan has more rows than a sheet can hold; write it as CSV")
        }
        error => io::Error::other(error),
    })?;
    out.write_all(&bytes)
}

fn workbook(sheet: &Sheet<'_>) -> Result<Vec<u8>, XlsxError> {
    let mut workbook = Workbook::new();
    // With a fixed date, one plan always gives the same bytes.
    let date = ExcelDateTime::from_ymd(2000, 1, 1)?;
    let properties = DocProperties::new().set_title("Cutting plan").set_creation_datetime(&date);
    workbook.set_properties(&properties);
    let lists: [&dyn Fn() -> Table; 7] = [
        &|| sheet.uncut(),
        &|| sheet.shopping(),
        &|| patterns(sheet),
        &|| pieces(sheet),
        &|| sheet.extras(),
        &|| sheet.offcuts(),
        &|| notes(sheet),
    ];
    // A workbook opens at its first sheet, so doubts must stand there.
    let doubts =
        [&sheet.verdict].into_iter().chain(&sheet.doubts).filter(|_| !sheet.doubts.is_empty());
    let doubts = Table::new(
        "Doubts",
        [("Check these before you cut", Kind::Text)],
        doubts.map(|it| [Cell::text(&**it)]),
    );
    let tables = [doubts].into_iter().chain(lists.iter().map(|list| list()));
    for table in tables.filter(|table| !table.rows.is_empty()) {
        fill(workbook.add_worksheet(), &table, sheet.view.job)?;
    }
    workbook.save_to_buffer()
}

fn setups<'a>(sheet: &'a Sheet<'a>) -> impl Iterator<Item = (&'a Chapter<'a>, &'a Setup<'a>)> {
    sheet.chapters.iter().flat_map(|of| of.setups.iter().map(move |setup| (of, setup)))
}

/// A row for each pattern of the printed plan.
fn patterns(sheet: &Sheet<'_>) -> Table {
    let row = |(chapter, setup): (&Chapter<'_>, &Setup<'_>)| {
        let (pattern, stretches) = (setup.sample(), setup.figure.stretches().iter());
        let cut = |it: &Stretch<'_>| format!("{} × {}", it.count(), sheet.length(it.length()).text);
        let fate = if pattern.keeps_offcut() { "offcut" } else { "scrap" };
        [
            Cell::count(setup.number as u64),
            Cell::text(chapter.section.name()),
            Cell::count(*setup.bars().start()),
            Cell::count(setup.figure.count()),
            sheet.length(pattern.container().length()),
            Cell::text(pattern.container().label()),
            Cell::text(&*stretches.map(cut).collect::<Vec<String>>().join(" + ")),
            sheet.length(pattern.leftover()),
            Cell::text((!pattern.leftover().is_zero()).then_some(fate)),
        ]
    };
    let columns = [
        PATTERN,
        MATERIAL,
        FIRST_BAR,
        BARS,
        ("Stock length", Kind::Length),
        ("Stock label", Kind::Text),
        ("Cuts", Kind::Text),
        ("Leftover", Kind::Length),
        ("Leftover is", Kind::Text),
    ];
    Table::new("Patterns", columns, setups(sheet).map(row))
}

/// A row for each part in each batch of equal bars, in cutting order.
fn pieces(sheet: &Sheet<'_>) -> Table {
    let angle = |angle: &str| Cell { number: degrees(angle), ..Cell::text(angle) };
    let mut rows = Vec::new();
    for (chapter, setup) in setups(sheet) {
        for (pattern, bars) in setup.batches() {
            rows.extend(laid::runs(chapter.section, pattern).map(|run| {
                let pieces = run.pieces;
                let [first, second] = pieces.angles.unwrap_or_default().map(angle);
                [
                    Cell::count(setup.number as u64),
                    Cell::text(pieces.material),
                    Cell::count(*bars.start()),
                    Cell::count(pattern.count()),
                    Cell::text(&*pieces.label()),
                    sheet.length(pieces.item.length()),
                    Cell::count(pieces.count),
                    Cell::count(pieces.count * pattern.count()),
                    sheet.length(run.start),
                    first,
                    second,
                    Cell::text(run.shares_cut.then_some("shared")),
                    Cell::shape(run.shape),
                ]
            }));
        }
    }
    let columns = [
        PATTERN,
        MATERIAL,
        FIRST_BAR,
        BARS,
        LABEL,
        LENGTH,
        ("In each bar", Kind::Number),
        ("Pieces", Kind::Number),
        ("Start", Kind::Length),
        ("Angle 1", Kind::Number),
        ("Angle 2", Kind::Number),
        ("First cut", Kind::Text),
        SHAPE,
    ];
    Table::new("Pieces", columns, rows)
}

/// The verdicts, the rules and the notes.
fn notes(sheet: &Sheet<'_>) -> Table {
    let chapters = sheet.chapters.iter().filter(|chapter| chapter.verdict.is_some());
    let verdicts: Vec<String> =
        chapters.flat_map(|it| it.title().into_iter().chain(it.rules.clone())).collect();
    let lines = [&sheet.intake, &sheet.verdict]
        .into_iter()
        .chain(&sheet.doubts)
        .chain(&sheet.details)
        .chain(&sheet.notes);
    let rows = lines.chain(&verdicts).map(|line| [Cell::text(&**line)]);
    Table::new("Notes", [("Note", Kind::Text)], rows)
}

fn fill(worksheet: &mut Worksheet, table: &Table, job: &Job) -> Result<(), XlsxError> {
    worksheet.set_name(&table.title)?.set_freeze_panes(1, 0)?.set_repeat_rows(0, 0)?;
    worksheet.set_landscape().set_print_fit_to_pages(1, 0);
    for (column, &(name, kind)) in (0..).zip(&table.columns) {
        let heading = match (kind, job.unit()) {
            (Kind::Length, Some(unit)) => format!("{name} ({})", unit.symbol()),
            (Kind::Weight, _) => format!("{name} ({})", job.mass.symbol()),
            _ => name.into(),
        };
        let format = match kind {
            Kind::Text => Format::new().set_text_wrap().set_indent(1),
            Kind::Price => Format::new().set_num_format("0.00##########"),
            Kind::Weight => Format::new().set_num_format("0.0"),
            Kind::Number | Kind::Length => Format::new(),
        };
        let side = if kind == Kind::Text { FormatAlign::Left } else { FormatAlign::Right };
        let format = format.set_align(side).set_align(FormatAlign::Top);
        let bold = format.clone().set_bold().set_border_bottom(FormatBorder::Thin);
        worksheet.write_string_with_format(0, column, &heading, &bold)?;

        let cells = table.rows.iter().map(|row| &row[usize::from(column)]);
        let width = cells.clone().map(|cell| cell.text.width()).fold(heading.len(), usize::max);
        worksheet.set_column_width(column, (width.min(WIDEST_COLUMN) + 4) as f64)?;
        worksheet.set_column_format(column, &format)?;
        for (row, cell) in (1..).zip(cells) {
            match cell.number {
                Some(number) => worksheet.write_number(row, column, number)?,
                None => worksheet.write_string(row, column, cut_to_fit(&cell.text))?,
            };
        }
    }
    Ok(())
}

/// Text that a cell can hold, and XML can write.
fn cut_to_fit(text: &str) -> String {
    let writable = |c: char| if matches!(c, '\u{fffe}' | '\u{ffff}') { '\u{fffd}' } else { c };
    let mut fitting: String = text.chars().take(MOST_CHARACTERS - 1).map(writable).collect();
    if fitting.len() < text.len() {
        fitting.push('…');
    }
    fitting
}
