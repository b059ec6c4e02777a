//! xlsx, ods and xls workbooks: their cells as they were typed, and the choice of a sheet.

use std::fmt::Display;
use std::io::Cursor;

use calamine::{Data, Reader, SheetType, SheetVisible, Sheets, Xlsx};

use super::grid::{Cell, EMPTY, Grid, Kind, Row};
use super::{Request, header};
use crate::input::source::Source;
use crate::message::{Error, Result, quote};
use crate::value::label::is_padding;
use crate::value::{Notation, Style, typed_value};

const MOST_UNPACKED_MEBIBYTES: u128 = 512;

type Bytes<'a> = Cursor<&'a [u8]>;

/// The grid of the sheet that holds the list.
pub fn read(
    source: &Source,
    request: Request<'_>,
    notes: &mut Vec<String>,
) -> Result<Grid<'static>> {
    let mut book = open(source)?;
    let sheets = book.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
    let wanted =
        |name: &str| request.sheet.map(|wanted| wanted.to_lowercase() == name.to_lowercase());
    let names: Vec<String> = sheets
        .filter(|sheet| wanted(&sheet.name).unwrap_or(sheet.visible == SheetVisible::Visible))
        .map(|sheet| sheet.name.clone())
        .collect();
    if let (Some(wanted), []) = (request.sheet, &names[..]) {
        let cause =
            format!("no sheet is named {}; it has {}", quote(wanted), list(&book.sheet_names()));
        return Err(Error::at(&source.name, cause));
    }
    let mut sheets: Vec<(String, Grid<'static>)> = Vec::new();
    for name in names {
        let grid = read_sheet(&mut book, source, &name)?;
        sheets.extend((!grid.rows.is_empty()).then_some((name, grid)));
    }

    let has_dates = |row: &Row<'_>| row.cells.iter().any(|cell| cell.kind == Kind::Date);
    prefer(&mut sheets, |_, grid| grid.rows.iter().any(|row| row.has_numbers() || has_dates(row)));
    let with_numbers = sheets.len();
    prefer(&mut sheets, |_, grid| header::find(grid, request).is_some());
    prefer(&mut sheets, |name, _| is_stock_sheet(name) == request.is_stock());
    let flag = request.sheet_flag;
    if sheets.len() > 1 {
        let names: Vec<String> = sheets.into_iter().map(|(name, _)| name).collect();
        let cause =
            format!("the sheets {} could each be the list; choose one with {flag}", list(&names));
        return Err(Error::at(&source.name, cause));
    }
    let (_, grid) = sheets.pop().ok_or_else(|| Error::at(&source.name, "it is empty"))?;
    if with_numbers > 1 {
        notes.push(format!("{}: only this sheet is read; {flag} chooses another", grid.source));
    }
    Ok(grid)
}

fn list(names: &[String]) -> String {
    names.iter().map(|name| quote(name)).collect::<Vec<String>>().join(", ")
}

/// Keeps the sheets that pass `test`, unless none does.
fn prefer(sheets: &mut Vec<(String, Grid<'_>)>, test: impl Fn(&str, &Grid<'_>) -> bool) {
    if sheets.iter().any(|(name, grid)| test(name, grid)) {
        sheets.retain(|(name, grid)| test(name, grid));
    }
}

fn is_stock_sheet(name: &str) -> bool {
    const NAMES: [&str; 6] = ["stock", "stocks", "inventory", "offcuts", "containers", "lager"];
    NAMES.contains(&name.trim().to_lowercase().as_str())
}

fn damaged(source: &Source, cause: impl Display) -> Error {
    Error::at(&source.name, format!("it cannot be read as an xlsx, ods or xls workbook: {cause}"))
}

fn open(source: &Source) -> Result<Sheets<Bytes<'_>>> {
    let bytes = Cursor::new(&source.bytes[..]);
    if source.is_zip() {
        let archive =
            zip::ZipArchive::new(bytes.clone()).map_err(|error| damaged(source, error))?;
        if archive.decompressed_size() > Some(MOST_UNPACKED_MEBIBYTES << 20) {
            let cause = format!("unpacked, it is over the limit of {MOST_UNPACKED_MEBIBYTES} MiB");
            return Err(Error::at(&source.name, cause));
        }
    }
    calamine::open_workbook_auto_from_rs(bytes)
        .map_err(|_| damaged(source, "it is damaged, password-protected or of another kind"))
}

fn read_sheet(book: &mut Sheets<Bytes<'_>>, source: &Source, name: &str) -> Result<Grid<'static>> {
    let grid = Grid::new(format!("{}, sheet {}", source.name, quote(name)).into(), None);
    let mut filler = Filler { grid, row: Row { number: 0, cells: Vec::new() } };
    if let Sheets::Xlsx(book) = book {
        stream_xlsx(book, source, name, &mut filler)?;
    } else {
        let range = book.worksheet_range(name).map_err(|error| damaged(source, error))?;
        let (top, left) = range.start().unwrap_or_default();
        for (row, column, data) in range.used_cells() {
            filler.put(top as usize + row, left as usize + column, cell(data, false))?;
        }
    }
    filler.grid.push(filler.row)?;
    Ok(filler.grid)
}

/// Reads cell by cell, so that a stray cell far away costs nothing and number formats are at hand.
fn stream_xlsx(
    book: &mut Xlsx<Bytes<'_>>,
    source: &Source,
    name: &str,
    filler: &mut Filler,
) -> Result<()> {
    let mut reader = book.worksheet_cells_reader(name).map_err(|error| damaged(source, error))?;
    let is_fraction = |style: &calamine::Style| {
        let code = style.number_format.as_ref().map_or("", |format| &format.format_code);
        code.contains("?/") || code.contains("#/")
    };
    let fractions: Vec<bool> = reader.styles().iter().map(is_fraction).collect();
    while let Some((found, style)) =
        reader.next_cell_with_style_id().map_err(|error| damaged(source, error))?
    {
        let (row, column) = found.get_position();
        let data = Data::from(found.get_value().clone());
        filler.put(
            row as usize,
            column as usize,
            cell(&data, fractions.get(style) == Some(&true)),
        )?;
    }
    Ok(())
}

fn cell(data: &Data, is_fraction: bool) -> Cell<'static> {
    let style = Style { unit: None, notation: Notation::Fraction };
    let (text, kind) = match data {
        Data::Float(float) => match typed_value(*float) {
            Ok(number) if is_fraction => (style.write(number), Kind::Number),
            Ok(number) => (number.to_string(), Kind::Number),
            Err(_) => (float.to_string(), Kind::Number),
        },
        Data::Int(whole) => (whole.to_string(), Kind::Number),
        Data::DateTime(date) => {
            let (year, month, day, ..) = date.to_ymd_hms_milli();
            (format!("{year}-{month:02}-{day:02}"), Kind::Date)
        }
        Data::DateTimeIso(text) | Data::DurationIso(text) => (text.clone(), Kind::Date),
        other => (other.to_string().trim_matches(is_padding).into(), Kind::Text),
    };
    Cell { text: text.into(), kind }
}

/// Gathers cells, which arrive row by row, into a grid.
struct Filler {
    grid: Grid<'static>,
    row: Row<'static>,
}

impl Filler {
    /// Rows and columns count from 0 here.
    fn put(&mut self, row: usize, column: usize, cell: Cell<'static>) -> Result<()> {
        if cell.is_empty() {
            return Ok(());
        }
        if row + 1 != self.row.number {
            let next = Row { number: row + 1, cells: Vec::new() };
            self.grid.push(std::mem::replace(&mut self.row, next))?;
        }
        self.grid.check_width(row + 1, column + 1)?;
        if self.row.cells.len() <= column {
            self.row.cells.resize(column + 1, EMPTY.clone());
        }
        self.row.cells[column] = cell;
        Ok(())
    }
}
