//! xlsx, xlsb, xls and ods workbooks: their sheets, and the cells of each as they were typed.
//!
//! Crates unpack the zip, the compound file and the XML. The cells are read here, because calamine
//! (0.40) leaves out what a cut list depends on:
//!
//! - in every format, hidden rows and columns, the text of number formats, and whether the formulas
//!   were ever calculated;
//! - in ods, merged cells, and the text of a cell without a type;
//! - in xls and xlsb, which numbers are formatted as fractions.
//!
//! It also expands every sheet of an ods on opening, with a copy of each repeated text and formula,
//! so that two kilobytes can take gigabytes before a caller sees a cell.
//!
//! Each format's module hands its cells to a [`Filler`], which applies the rules that they share.

mod binary;
mod book;
mod budget;
mod cells;
mod fault;
mod filler;
mod format;
mod ods;
mod package;
#[cfg(test)]
mod tests;
mod xls;
mod xlsb;
mod xlsx;
mod xml;

use std::sync::Arc;

use super::grid::Grid;
use super::source::{Packaging, Source};
use crate::note::{Result, quote};
use book::{Book, Sheet};
use budget::Budget;
use fault::{Outcome, damaged};
use filler::{Calculation, Filler};
use package::Package;

pub struct Workbook<'a> {
    name: Arc<str>,
    book: Book<'a>,
    budget: Budget,
}

impl<'a> Workbook<'a> {
    pub fn open(source: &Source<'a>) -> Result<Self> {
        let budget = Budget::default();
        let book = open(source, &budget).map_err(|fault| fault.in_file(&source.name))?;
        Ok(Self { name: source.name.clone(), book, budget })
    }

    /// The sheets that hold cells, as a chart does not.
    pub fn sheets(&self) -> &[Sheet] {
        &self.book.sheets
    }

    /// The cells of one of [`sheets`](Self::sheets). All that are read count towards one limit.
    pub fn read(&self, index: usize) -> Result<Grid<'_>> {
        let sheet = quote(&self.book.sheets[index].name);
        let name: Arc<str> = format!("{}, sheet {sheet}", self.name).into();
        let fill = |calculation: Calculation| {
            let mut filler = Filler::new(&self.budget, calculation);
            self.book.content.fill(index, &mut filler).map_err(|fault| fault.in_file(&name))?;
            Result::Ok(filler)
        };
        let before = self.budget.clone();
        let mut filler = fill(self.book.calculation)?;
        if let Some(calculation) = filler.second_thought() {
            drop(filler);
            self.budget.reset_to(&before);
            filler = fill(calculation)?;
        }
        filler.finish(name)
    }
}

fn open<'a>(source: &Source<'a>, budget: &Budget) -> Outcome<Book<'a>> {
    match source.packaging() {
        Some(Packaging::Zip) => {}
        Some(Packaging::Compound) => return xls::open(source.bytes, budget),
        Some(Packaging::Flat) | None => return ods::open_flat(source.bytes, budget),
    }
    let package = Package::new(source.bytes)?;
    match package.main_part(budget)? {
        Some(main) if main.ends_with(".bin") => xlsb::open(package, &main, budget),
        Some(main) => xlsx::open(package, &main, budget),
        None if package.has(ods::MANIFEST) || package.has(ods::CONTENT) => {
            ods::open(&package, budget)
        }
        None => Err(damaged("it is a zip file of another kind")),
    }
}
