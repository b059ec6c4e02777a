//! Splits CSV, TSV and their relatives into cells.
//!
//! The csv crate cannot do this job. It takes a quote that never closes, or a ditto mark, as the
//! start of a cell that swallows the rows after it, and reports nothing. It drops the quotes of
//! `"A" frame`, and does not see a quoted cell that follows a space.

use std::borrow::Cow;

use super::grid::{Cell, Grid, Kind, Row, letter};
use super::{limits, markdown};
use crate::note::{Error, Place, Result};
use crate::value::label::is_padding;

/// Adds rows to `grid` until it has `most_rows`. A row with a fault is added as far as it goes.
pub fn fill<'a>(grid: &mut Grid<'a>, text: &'a str, separator: u8, most_rows: usize) -> Result<()> {
    let mut scanner = Scanner { rest: text, separator, line: 1, is_in_doubt: false };
    while scanner.skip_empty_lines() && grid.rows.len() < most_rows {
        let (row, end) = scanner.row_under(grid.rows.last());
        let (file, number, column) = (&grid.source, row.number, row.width());
        let fault = match end {
            End::Line => None,
            End::OpenQuote => Some(Error::at(
                Place::Cell { file: file.clone(), row: number, column: letter(column).into() },
                "a quote opens this cell but does not close it",
            )),
            End::TooWide => Some(Error::at(grid.place(number), limits::COLUMNS)),
        };
        grid.push(row)?;
        fault.map_or(Ok(()), Err)?;
    }
    Ok(())
}

/// What ended a row.
#[derive(Clone, Copy, PartialEq, Eq)]
enum End {
    Line,
    OpenQuote,
    TooWide,
}

/// How to take a quote that stands alone between separators, if a later one could close it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum LoneQuote {
    Opens,
    IsDitto,
}

#[derive(Clone, Copy)]
struct Scanner<'a> {
    rest: &'a str,
    /// ASCII.
    separator: u8,
    line: usize,
    /// Whether a lone quote in this row was taken to open a cell.
    is_in_doubt: bool,
}

impl<'a> Scanner<'a> {
    /// Steps over lines of nothing but spaces and separators, and says whether any text is left.
    fn skip_empty_lines(&mut self) -> bool {
        let (bytes, mut start) = (self.rest.as_bytes(), 0);
        for (at, &byte) in bytes.iter().enumerate() {
            match byte {
                b'\r' if bytes.get(at + 1) == Some(&b'\n') => {}
                b'\r' | b'\n' => (start, self.line) = (at + 1, self.line + 1),
                b' ' | b'\t' => {}
                _ if byte == self.separator => {}
                _ => {
                    self.rest = &self.rest[start..];
                    return true;
                }
            }
        }
        false
    }

    /// Takes a row. `",",5` is a quoted comma or two ditto marks: the row `above` shows which. But
    /// no lone quote may join two rows that both have numbers.
    fn row_under(&mut self, above: Option<&Row<'_>>) -> (Row<'a>, End) {
        self.is_in_doubt = false;
        let mut again = *self;
        let quoted = self.row(LoneQuote::Opens);
        if !self.is_in_doubt {
            return quoted;
        }
        let dittos = again.row(LoneQuote::IsDitto);
        let fits = |(row, end): &(Row<'_>, End)| {
            *end == End::Line && above.is_some_and(|above| above.width() == row.width())
        };
        let is_entry = |row: &Row<'_>| row.width() > 1 && row.has_numbers();
        let is_mark = |cell: &Cell<'_>| cell.text == "\"";
        let (row, mut after) = (&dittos.0, again);
        let joins = self.rest.len() < again.rest.len() && is_entry(row) && after.skip_empty_lines();
        let joined = joins.then(|| after.row(LoneQuote::IsDitto).0).filter(is_entry);
        let is_ditto = match (fits(&dittos), fits(&quoted)) {
            (true, false) => true,
            (true, true) => joined.is_some() || row.width() == 1,
            (false, false) => joined.is_some(),
            // A short row, and a mark in the next that would close the cell.
            (false, true) => {
                let has_quote = |cell: &&Cell<'_>| cell.text.contains('"');
                joined.is_some_and(|next| next.cells().find(has_quote).is_some_and(is_mark))
                    && !is_mark(row.cell(row.width() - 1))
            }
        };
        if is_ditto {
            *self = again;
        }
        if is_ditto { dittos } else { quoted }
    }

    fn row(&mut self, lone: LoneQuote) -> (Row<'a>, End) {
        let mut row = Row::new(self.line);
        let is_markdown = self.separator == b'|' && self.rest.starts_with('|');
        loop {
            let Some(mut text) = self.cell(lone) else { return (row, End::OpenQuote) };
            if is_markdown && text.ends_with('\\') && self.rest.starts_with('|') {
                text = self.past_escapes(text.into()).into();
            }
            if self.separator == b'|' {
                text = markdown::without_marks(text);
            }
            row.push(Cell::new(text, Kind::Text));
            if limits::COLUMNS.check(row.width() as u64).is_err() {
                return (row, End::TooWide);
            }
            if !self.step_to_next_cell() {
                return (row, End::Line);
            }
        }
    }

    /// Takes the rest of a Markdown cell that starts with `text`, where `\|` is no separator.
    fn past_escapes(&mut self, mut text: String) -> String {
        while text.ends_with('\\') && self.rest.starts_with('|') {
            let end = self.rest[1..].find(['|', '\r', '\n']).map_or(self.rest.len(), |at| at + 1);
            text.pop();
            text.push_str(&self.rest[..end]);
            self.rest = &self.rest[end..];
        }
        text.trim_end().into()
    }

    fn ends_cell(&self, byte: u8) -> bool {
        byte == self.separator || byte == b'\r' || byte == b'\n'
    }

    /// Whether a cell ends before `bytes` hold anything but spaces.
    fn is_cell_end(&self, mut bytes: impl Iterator<Item = u8>) -> bool {
        bytes.find(|&b| b != b' ' || self.ends_cell(b)).is_none_or(|b| self.ends_cell(b))
    }

    /// Takes the text up to the next separator or line end.
    fn plain(&mut self) -> &'a str {
        let end = self.rest.bytes().position(|byte| self.ends_cell(byte));
        let (text, rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
        self.rest = rest;
        text.trim_matches(is_padding)
    }

    /// Takes one cell. It is `None` if the cell's quotes do not pair up.
    fn cell(&mut self, lone: LoneQuote) -> Option<Cow<'a, str>> {
        self.rest = self.rest.trim_start_matches(' ');
        let Some(inside) = self.rest.strip_prefix('"') else { return Some(self.plain().into()) };
        let end = closing_quote(inside);
        if self.is_cell_end(inside.bytes()) {
            let closes = end.is_some_and(|end| self.is_cell_end(inside[end + 1..].bytes()));
            if lone == LoneQuote::IsDitto || !closes {
                return Some(self.plain().into());
            }
            self.is_in_doubt = true;
        }
        let (whole, quoted) = (self.rest, &inside[..end?]);
        self.rest = &inside[quoted.len() + 1..];
        if !self.plain().is_empty() {
            // The quotes are part of the text, as in `"A" frame`, unless they span several cells.
            let text = whole[..whole.len() - self.rest.len()].trim_matches(is_padding);
            return (!quoted.bytes().any(|byte| self.ends_cell(byte))).then_some(text.into());
        }
        self.line += quoted.matches('\n').count();
        let text = quoted.trim_matches(is_padding);
        Some(if text.contains('"') { text.replace("\"\"", "\"").into() } else { text.into() })
    }

    /// Steps over a separator or a line end, and says whether the row goes on.
    fn step_to_next_cell(&mut self) -> bool {
        if let Some(rest) = self.rest.strip_prefix(char::from(self.separator)) {
            self.rest = rest.trim_start_matches(' ');
            if self.separator != b' ' || !self.is_cell_end(self.rest.bytes()) {
                return true;
            }
        }
        let rest = self.rest.strip_prefix('\r').unwrap_or(self.rest);
        self.rest = rest.strip_prefix('\n').unwrap_or(rest);
        self.line += 1;
        false
    }
}

/// The position of the first quote that is not doubled.
fn closing_quote(text: &str) -> Option<usize> {
    let mut end = text.find('"')?;
    while text[end + 1..].starts_with('"') {
        end += 2 + text[end + 2..].find('"')?;
    }
    Some(end)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cells(text: &str, separator: u8) -> Result<Vec<Vec<String>>> {
        let mut grid = Grid::new("test".into(), Some(separator));
        fill(&mut grid, text, separator, usize::MAX)?;
        let texts = |row: &Row<'_>| row.cells().map(|cell| cell.text.to_string()).collect();
        Ok(grid.rows.iter().map(texts).collect())
    }

    fn noise(rng: &mut fastrand::Rng, most: usize) -> String {
        let alphabet: Vec<char> = "a1é\"\",;\t |\r\n'".chars().collect();
        (0..rng.usize(..most)).filter_map(|_| rng.choice(&alphabet)).collect()
    }

    #[test]
    fn reads_what_a_csv_writer_wrote() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let separator = b"\t;|,"[rng.usize(..4)];
            let style =
                if rng.bool() { csv::QuoteStyle::Always } else { csv::QuoteStyle::Necessary };
            let mut writer = csv::WriterBuilder::new()
                .delimiter(separator)
                .quote_style(style)
                .from_writer(vec![]);
            let mut cell = || noise(&mut rng, 8).trim().to_string();
            let rows: Vec<_> = (0..4).map(|_| vec![cell(), "x".into(), cell()]).collect();
            rows.iter().for_each(|row| writer.write_record(row).unwrap());
            let text = String::from_utf8(writer.into_inner().unwrap()).unwrap();
            assert_eq!(cells(&text, separator).unwrap(), rows, "{text:?}");
        }
    }

    #[test]
    fn noise_is_refused_or_keeps_every_letter() {
        let mut rng = fastrand::Rng::with_seed(2);
        for _ in 0..5000 {
            let text = noise(&mut rng, 30);
            if let Ok(rows) = cells(&text, b",; \t"[rng.usize(..4)]) {
                assert_eq!(rows.concat().concat().matches('é').count(), text.matches('é').count());
            }
        }
    }

    #[test]
    fn quotes_as_people_type_them() {
        assert_eq!(
            cells("43 1/8\", \"a, b\" ,\"A\" frame", b',').unwrap(),
            [["43 1/8\"", "a, b", "\"A\" frame"]]
        );
        let error = cells("1,a\n2,\"b\n3,c\n", b',').unwrap_err();
        assert!(error.to_string().starts_with("test, row 2, column B: a quote opens"));
    }

    #[test]
    fn ditto_marks_in_any_columns_are_cells() {
        let mut rng = fastrand::Rng::with_seed(3);
        for _ in 0..2000 {
            let separator = b"\t;|,"[rng.usize(..4)];
            let length = rng.usize(..4);
            let mut cell = |row, column| match (column == length, row) {
                (true, _) => ["1200", "43\""][rng.usize(..2)],
                (_, 0) => "oak",
                _ => ["\"", "\"", "rail", "7"][rng.usize(..4)],
            };
            let rows: Vec<Vec<_>> = (0..5).map(|r| (0..4).map(|c| cell(r, c)).collect()).collect();
            let between = char::from(separator).to_string();
            let text = rows.iter().map(|row| row.join(&between)).collect::<Vec<_>>().join("\n");
            assert_eq!(cells(&text, separator).unwrap(), rows, "{text}");
        }
    }

    #[test]
    fn a_ditto_mark_in_a_short_row_swallows_nothing() {
        let rows = cells("a,1,2\n\",1200\n\",1400,4\n1,\"\n\",5", b',').unwrap();
        assert_eq!(rows[1..], [&["\"", "1200"][..], &["\"", "1400", "4"], &["1", "", "5"]]);
        assert_eq!(cells("5\n\"\n\"\n6", b',').unwrap().concat(), ["5", "\"", "\"", "6"]);
    }

    #[test]
    fn empty_lines_keep_their_numbers() {
        let mut grid = Grid::new("test".into(), Some(b','));
        fill(&mut grid, "\r\n , ,\n\r,5\r\n\n6", b',', usize::MAX).unwrap();
        let shape: Vec<_> = grid.rows.iter().map(|row| (row.number, row.width())).collect();
        assert_eq!(shape, [(4, 2), (6, 1)]);
    }
}
