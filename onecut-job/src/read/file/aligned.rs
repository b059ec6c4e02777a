//! Splits a report whose columns are lined up with spaces, as Tekla and other programs print them.

use std::ops::Range;
use std::sync::Arc;

use super::grid::{Cell, Grid, Kind, Row};
use super::limits;
use crate::note::{Error, Place, Result};

/// How many lines may stand above the header, and how many below it are compared with it.
const SEARCHED_LINES: usize = 60;
/// No printed line has more bytes.
const LONGEST_LINE: usize = 2000;

/// Text with spaces on both sides.
struct Piece {
    bytes: Range<usize>,
    /// Where it stands in the line, in characters.
    span: Range<usize>,
}

/// Where each heading of a report stands.
pub struct Ruler(Vec<Range<usize>>);

impl Ruler {
    /// The ruler of the first line that `is_header` above a line of several cells with a number.
    pub fn find(text: &str, is_header: &dyn Fn(Row<'_>) -> bool) -> Option<Self> {
        let lines: Vec<&str> = text.lines().take(2 * SEARCHED_LINES).collect();
        if lines.iter().any(|line| line.len() > LONGEST_LINE) {
            return None;
        }
        let cells = |line: &&str| {
            let row = in_order(line, &pieces(line, 2), 0);
            row.has_numbers().then_some(row.width())
        };
        lines.iter().enumerate().take(SEARCHED_LINES).find_map(|(at, line)| {
            let most = lines[at + 1..].iter().filter_map(cells).max().filter(|&most| most > 1)?;
            let headings = fitting(line, most);
            (pieces(line, 2).len() > 1 && is_header(in_order(line, &headings, at + 1)))
                .then(|| Self(headings.into_iter().map(|heading| heading.span).collect()))
        })
    }

    pub fn split<'a>(&self, name: &Arc<str>, text: &'a str) -> Result<Grid<'a>> {
        let mut grid = Grid::new(name.clone(), Some(b' '));
        for (line, number) in text.lines().zip(1..).filter(|(line, _)| !line.trim().is_empty()) {
            let count = line.split_whitespace().count() as u64;
            let place = || Place::Row { file: name.clone(), row: number };
            limits::COLUMNS.check(count).map_err(|limit| Error::at(place(), limit))?;
            grid.push(self.row(line, number))?;
        }
        Ok(grid)
    }

    /// A line with a piece for each heading need not line up. In another, pieces under the same
    /// heading make one cell.
    fn row<'a>(&self, line: &'a str, number: usize) -> Row<'a> {
        let mut found = pieces(line, 2);
        if found.len() < self.0.len() {
            let words = pieces(line, 1);
            let lines_up = words.iter().enumerate().all(|(at, word)| self.column(word) == at);
            let is_cramped = found.len() == 1 && words.len() == self.0.len();
            found = if lines_up || is_cramped { words } else { found };
        }
        if found.len() == self.0.len() {
            return in_order(line, &found, number);
        }
        let mut row = Row::new(number);
        for group in found.chunk_by(|left, right| self.column(left) == self.column(right)) {
            let bytes = group[0].bytes.start..group[group.len() - 1].bytes.end;
            row.set(self.column(&group[0]), Cell::new(&line[bytes], Kind::Text));
        }
        row
    }

    /// The first heading that `piece` stands under, or else the nearest.
    fn column(&self, piece: &Piece) -> usize {
        let distance = |heading: &Range<usize>| {
            let to_the_left = (piece.span.start + 1).saturating_sub(heading.end);
            to_the_left.max((heading.start + 1).saturating_sub(piece.span.end))
        };
        let next = self.0.partition_point(|heading| heading.end <= piece.span.start);
        (next.saturating_sub(1)..self.0.len().min(next + 1))
            .min_by_key(|&at| distance(&self.0[at]))
            .unwrap_or(0)
    }
}

/// The pieces of a header, of which two may have just one space between them.
fn fitting(line: &str, count: usize) -> Vec<Piece> {
    let (apart, words) = (pieces(line, 2), pieces(line, 1));
    if apart.len() < count && words.len() == count { words } else { apart }
}

/// The pieces of `line` between runs of at least `gap` spaces.
fn pieces(line: &str, gap: usize) -> Vec<Piece> {
    let mut pieces: Vec<Piece> = Vec::new();
    for (at, (byte, c)) in line.char_indices().enumerate().filter(|it| !it.1.1.is_whitespace()) {
        let end = byte + c.len_utf8();
        match pieces.last_mut().filter(|last| at - last.span.end < gap) {
            Some(last) => (last.bytes.end, last.span.end) = (end, at + 1),
            None => pieces.push(Piece { bytes: byte..end, span: at..at + 1 }),
        }
    }
    pieces
}

fn in_order<'a>(line: &'a str, pieces: &[Piece], number: usize) -> Row<'a> {
    let mut row = Row::new(number);
    pieces.iter().for_each(|piece| row.push(Cell::new(&line[piece.bytes.clone()], Kind::Text)));
    row
}
