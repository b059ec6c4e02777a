//! Finds out what separates the cells of a text.

use std::cmp::Reverse;
use std::sync::Arc;

use super::aligned::Ruler;
use super::delimited;
use super::grid::{Cell, Grid, Row};
use crate::note::{Error, Place, Result};
use crate::value::Unit;

/// In order of trust: a comma may also be a decimal mark.
const SEPARATORS: [u8; 4] = *b"\t;|,";
/// How much of the text the choice looks at.
const SAMPLE_ROWS: usize = 100;
const SAMPLE_BYTES: usize = 1 << 20;

/// How many cells the header of a sample has, if it has a header.
type HeaderWidth<'a> = &'a dyn Fn(&Grid<'_>) -> Option<usize>;

/// The cells of CSV, TSV or one of their relatives.
pub fn split<'a>(name: &Arc<str>, text: &'a str, header: HeaderWidth<'_>) -> Result<Grid<'a>> {
    if let Some(kind) = document_kind(text) {
        let cause = format!(
            "it is {kind}; bring its table into a spreadsheet, and save that as xlsx or CSV"
        );
        return Err(Error::at(Place::File(name.clone()), cause));
    }
    // DOS programs end a file with Ctrl-Z.
    let text = text.trim_end_matches('\u{1a}');
    let (separator, skip) = match text.as_bytes() {
        // Excel's way to state the separator.
        [b's' | b'S', b'e', b'p', b'=', separator, b'\r' | b'\n', ..] => (*separator, 5),
        _ => match find(name, text, header) {
            Parting::Sign(separator) => (separator, 0),
            Parting::Aligned(ruler) => return ruler.split(name, text),
        },
    };
    let mut grid = Grid::new(name.clone(), Some(separator));
    delimited::fill(&mut grid, &text[skip..], separator, usize::MAX)?;
    Ok(grid)
}

/// What the text is, if it is a document of which no separator makes a table. Programs that export
/// "to Excel" often write HTML or XML under the name `.xls`.
fn document_kind(text: &str) -> Option<&'static str> {
    const KINDS: [(&str, &str); 5] = [
        ("<!doctype", "a web page"),
        ("<html", "a web page"),
        ("<table", "a web page"),
        ("<?xml", "XML"),
        ("%pdf-", "a PDF"),
    ];
    let text = text.trim_start();
    let opens =
        |start: &str| text.get(..start.len()).is_some_and(|t| t.eq_ignore_ascii_case(start));
    KINDS.iter().find(|(start, _)| opens(start)).map(|&(_, kind)| kind)
}

/// The start of the text, from its first line that has content.
fn opening(text: &str) -> &str {
    let is_content = |byte: u8| !byte.is_ascii_whitespace() && !SEPARATORS.contains(&byte);
    let first = text.bytes().position(is_content).unwrap_or(text.len());
    let text = &text[text[..first].rfind(['\r', '\n']).unwrap_or(0)..];
    let end = (SAMPLE_BYTES..text.len()).find(|&end| text.is_char_boundary(end));
    &text[..end.unwrap_or(text.len())]
}

/// What parts the cells.
enum Parting {
    Sign(u8),
    Aligned(Ruler),
}

fn find(name: &Arc<str>, text: &str, header_width: HeaderWidth<'_>) -> Parting {
    let text = opening(text);
    let sample = |separator: u8| {
        let mut grid = Grid::new(name.clone(), Some(separator));
        // A fault just ends the sample. If this is the separator, the real reading reports it.
        let _ = delimited::fill(&mut grid, text, separator, SAMPLE_ROWS);
        grid
    };
    let samples = SEPARATORS.map(sample);
    if let Some(chosen) = best(samples.iter().filter(|grid| header_width(grid) > Some(1))) {
        return Parting::Sign(chosen);
    }
    let split_rows = |grid: &Grid<'_>| grid.rows.iter().filter(|row| row.width() > 1).count();
    let most = samples.iter().map(split_rows).max().unwrap_or(0);
    if most == 0 && is_in_columns(&sample(b' ')) {
        return Parting::Sign(b' ');
    }
    let is_header = |row: Row<'_>| {
        let mut grid = Grid::new(name.clone(), Some(b' '));
        !row.has_numbers() && grid.push(row).is_ok() && header_width(&grid) > Some(1)
    };
    if let Some(ruler) = Ruler::find(text, &is_header) {
        return Parting::Aligned(ruler);
    }
    // In a file of one column, commas belong to the numbers.
    let is_one_column = header_width(&samples[0]).is_some();
    let chosen = best(samples.iter().filter(|grid| 2 * split_rows(grid) > most));
    Parting::Sign(chosen.filter(|&chosen| chosen != b',' || !is_one_column).unwrap_or(b'\t'))
}

/// A sign in a label can split rows as well as the separator does, but leaves numbers stuck
/// together. So the separator is the one that frees the most digits. Nobody types a tab in a label.
fn best<'a>(samples: impl Iterator<Item = &'a Grid<'a>>) -> Option<u8> {
    let digits = |grid: &Grid<'_>| -> usize {
        let cells = grid.rows.iter().flat_map(Row::filled).map(|(_, cell)| cell);
        cells.filter(|cell| is_one_number(cell)).map(|cell| cell.text.len()).sum()
    };
    let chosen = samples.min_by_key(|grid| (grid.separator != Some(b'\t'), Reverse(digits(grid))));
    chosen?.separator
}

/// `1000,2,7` is faulty as a number, and more likely three cells.
fn is_one_number(cell: &Cell<'_>) -> bool {
    let mut groups = cell.text.split(',').skip(1);
    let is_group = |group: &str| group.bytes().take_while(u8::is_ascii_digit).count() == 3;
    cell.is_numeric() && (groups.clone().count() < 2 || groups.all(is_group))
}

/// Whether spaces separate columns, rather than the parts of `43 1/8` or `1250 mm`.
fn is_in_columns(grid: &Grid<'_>) -> bool {
    let is_part_of_length = |cell: &Cell<'_>| {
        let word = cell.text.trim_matches(['(', ')', '[', ']']).to_lowercase();
        cell.text.contains(['/', '\'', '"', '½', '¼', '¾', '⅛', '⅜', '⅝', '⅞'])
            || Unit::from_word(&word).is_some()
    };
    let width = grid.rows.first().map_or(0, Row::width);
    let is_regular = |row: &Row<'_>| row.width() == width && !row.cells().any(is_part_of_length);
    width > 1 && grid.rows.iter().all(is_regular)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn separator(text: &str) -> Result<char> {
        let header = |grid: &Grid<'_>| {
            let is_header = |row: &&Row<'_>| row.cells().any(|cell| cell.text.contains("length"));
            grid.rows.iter().find(is_header).map(Row::width)
        };
        Ok(split(&"test".into(), text, &header)?.separator.unwrap().into())
    }

    #[test]
    fn a_sign_in_a_label_is_no_separator() {
        for (text, expected) in [
            ("1000,2,L|50\n1200,3,L|60", ','),
            ("1000,L|50\n1200,L|60", ','),
            ("L|50,1000,2\nL|60,1200,3", ','),
            ("1000,2,a;b\n1200,3,c;d", ','),
            ("1000;2;a|b\n1200;3;c|d", ';'),
            ("length,qty,mark|room\n1000,2,a|b", ','),
            ("1000,5|2|a, b\n1200|3|c, d", '|'),
            ("1,5;2\n2,5;1", ';'),
            ("length, mm;qty, pcs\n1000;2", ';'),
            ("a,1000,2000\t5\nb,1000,2000\t6", '\t'),
        ] {
            assert_eq!(separator(text).unwrap(), expected, "{text}");
        }
    }

    #[test]
    fn other_documents_are_named() {
        for (text, kind) in [("\n<HTML>\n5", "a web page"), ("<?xml?>", "XML"), ("%PDF-1", "a PDF")]
        {
            assert!(separator(text).unwrap_err().to_string().contains(kind));
        }
        assert_eq!(separator("<a>,5").unwrap(), ',');
    }

    #[test]
    fn a_row_that_is_too_wide_is_refused_as_that() {
        let wide = ",x".repeat(16_384);
        for text in [format!("length{wide}\n5"), format!("5{wide}"), format!("1,2\n5{wide}")] {
            assert!(separator(&text).unwrap_err().to_string().contains("16384 columns"));
        }
    }
}
