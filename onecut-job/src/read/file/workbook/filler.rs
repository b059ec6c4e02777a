//! Gathers the cells of a sheet into a grid, by the rules that all formats share: which saved values
//! of formulas to believe, what a merged cell covers, and the limits.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::budget::{Budget, size};
use super::cells::is_error_name;
use super::fault::{Fault, Outcome};
use crate::note::Result;
use crate::read::file::grid::{Cell, Grid, Kind, Row};
use crate::read::file::limits;

/// A cell's row and column, from 0.
pub type Position = (u32, u32);

/// What a workbook says about the values that are saved with its formulas. A library that writes
/// formulas cannot calculate them, and saves a placeholder: 0 or empty text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Calculation {
    /// It bears the mark of a spreadsheet program.
    Done,
    /// It asks to be calculated when it is opened.
    Pending,
    /// It says neither. A sheet was calculated if any formula has more than a placeholder.
    Unknown,
    /// It asks to be calculated, yet the sheet has results. Its writer was handed some values, and
    /// put 0 for any others.
    Partial,
}

/// Cells that a workbook shows as one. Its value is copied down the first column.
struct Merge {
    /// By their numbers.
    rows: RangeInclusive<usize>,
    columns: RangeInclusive<usize>,
}

pub struct Filler<'a> {
    pub budget: &'a Budget,
    calculation: Calculation,
    has_result: bool,
    has_doubted: bool,
    /// In the order of the file, which may come back to a row.
    rows: Vec<Row<'a>>,
    hidden: Vec<usize>,
    hidden_columns: Vec<RangeInclusive<u32>>,
    merges: Vec<Merge>,
}

/// The number that a spreadsheet shows for a row.
fn number(row: u32) -> usize {
    row.saturating_add(1) as usize
}

impl<'a> Filler<'a> {
    pub fn new(budget: &'a Budget, calculation: Calculation) -> Self {
        let (rows, hidden, hidden_columns, merges) = Default::default();
        Self {
            budget,
            calculation,
            has_result: false,
            has_doubted: false,
            rows,
            hidden,
            hidden_columns,
            merges,
        }
    }

    pub fn put(&mut self, (row, column): Position, cell: Cell<'a>) -> Outcome<()> {
        if cell.is_empty() {
            return Ok(());
        }
        let (number, width) = (number(row), u64::from(column) + 1);
        limits::COLUMNS.check(width).map_err(|_| Fault::TooWide(number))?;
        self.budget.keep(&cell.text)?;
        match self.rows.last_mut() {
            Some(last) if last.number == number => set(last, column as usize, cell, self.budget),
            _ => {
                self.budget.keep("")?;
                let mut row = Row::new(number);
                row.set(column as usize, cell);
                self.rows.push(row);
                Ok(())
            }
        }
    }

    /// `formula` is without its `=`, and empty if the format does not keep it as text.
    pub fn put_formula(
        &mut self,
        at: Position,
        formula: &str,
        saved: Option<Cell<'a>>,
    ) -> Outcome<()> {
        if let Some(mut cell) = saved {
            // Some programs save an error as its name.
            if cell.kind == Kind::Text && is_saved_error(&cell.text) {
                cell.kind = Kind::Error;
            }
            let is_placeholder = cell.is_empty() || cell.text == "0";
            self.has_result |= !is_placeholder;
            let is_believed = match self.calculation {
                Calculation::Done => true,
                Calculation::Partial => cell.text != "0",
                Calculation::Pending | Calculation::Unknown => !is_placeholder,
            };
            if is_believed {
                return self.put(at, cell);
            }
            self.has_doubted = true;
        }
        let formula = if formula.is_empty() { "…" } else { formula };
        self.put(at, Cell::new(format!("={formula}"), Kind::Formula))
    }

    /// How to read the sheet again, if values were doubted and others proved to be results.
    pub fn second_thought(&self) -> Option<Calculation> {
        let is_pending = self.calculation == Calculation::Pending;
        let better = if is_pending { Calculation::Partial } else { Calculation::Done };
        (self.has_doubted && self.has_result).then_some(better)
    }

    pub fn hide(&mut self, row: u32) -> Outcome<()> {
        self.budget.keep("")?;
        self.hidden.push(number(row));
        Ok(())
    }

    pub fn hide_columns(&mut self, columns: RangeInclusive<u32>) -> Outcome<()> {
        self.budget.keep("")?;
        self.hidden_columns.push(columns);
        Ok(())
    }

    pub fn merge(&mut self, first: Position, last: Position) -> Outcome<()> {
        self.budget.keep("")?;
        let (rows, columns) =
            (number(first.0)..=number(last.0), first.1 as usize..=last.1 as usize);
        if !rows.is_empty() && !columns.is_empty() {
            self.merges.push(Merge { rows, columns });
        }
        Ok(())
    }

    pub fn finish(mut self, name: Arc<str>) -> Result<Grid<'a>> {
        self.sort().and_then(|()| self.spread_merges()).map_err(|fault| fault.in_file(&name))?;
        self.hidden.sort_unstable();
        let mut grid = Grid::new(name, None);
        self.hidden_columns.sort_unstable_by_key(|columns| *columns.start());
        let width = self.rows.iter().map(Row::width).max().unwrap_or(0);
        for columns in self.hidden_columns {
            let next = grid.hidden_columns.last().map_or(0, |last| last + 1);
            let columns = next.max(*columns.start() as usize)..=*columns.end() as usize;
            grid.hidden_columns.extend(columns.take_while(|&column| column < width));
        }
        for mut row in self.rows {
            row.is_hidden = self.hidden.binary_search(&row.number).is_ok();
            grid.push(row)?;
        }
        Ok(grid)
    }

    /// Puts the rows in order, and joins the pieces of each.
    fn sort(&mut self) -> Outcome<()> {
        if self.rows.is_sorted_by(|above, below| above.number < below.number) {
            return Ok(());
        }
        self.rows.sort_by_key(|row| row.number);
        for piece in std::mem::take(&mut self.rows) {
            match self.rows.last_mut() {
                Some(row) if row.number == piece.number => {
                    for (column, cell) in piece.filled() {
                        set(row, column, cell.clone(), self.budget)?;
                    }
                }
                _ => self.rows.push(piece),
            }
        }
        Ok(())
    }

    /// Copies each merged cell down its first column. What it covers is not shown, and is dropped.
    fn spread_merges(&mut self) -> Outcome<()> {
        for Merge { rows, columns } in &self.merges {
            let first = self.rows.partition_point(|row| row.number < *rows.start());
            let top = self.rows.get(first).filter(|row| row.number == *rows.start());
            let shown = top.map(|row| row.cell(*columns.start())).filter(|cell| !cell.is_empty());
            let Some(mut cell) = shown.cloned() else { continue };
            for row in self.rows[first..].iter_mut().take_while(|row| rows.contains(&row.number)) {
                self.budget.take(size(&cell.text) + row.width() as u64)?;
                row.clear(columns);
                row.set(*columns.start(), cell.clone());
                cell.is_continued = true;
            }
        }
        Ok(())
    }
}

/// Text is taken for an error only if it ends as one does, since `#A1` may be a label.
fn is_saved_error(text: &str) -> bool {
    is_error_name(text) && (text.ends_with(['!', '?']) || text == "#N/A")
}

/// A cell that comes out of order moves the others, and is charged for that work.
fn set<'a>(row: &mut Row<'a>, column: usize, cell: Cell<'a>, budget: &Budget) -> Outcome<()> {
    if column < row.width() {
        budget.take((row.width() - column) as u64)?;
    }
    row.set(column, cell);
    Ok(())
}
