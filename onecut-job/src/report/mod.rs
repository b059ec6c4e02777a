//! Reports: a plan or the lack of one, in each format.
//!
//! `view` puts the materials' plans together in the terms of the input. JSON, CSV and the stock
//! files write it as it is. `sheet` words it as tables for people, which the others lay out.

mod csv;
mod html;
mod json;
mod labels;
mod laid;
mod page;
mod parts;
mod phrases;
mod rack;
mod sheet;
mod svg;
mod table;
mod text;
mod view;
#[cfg(feature = "xlsx")]
mod xlsx;

use std::io::{self, Write};

use onecut_runtime::Number;

use crate::job::Job;
use crate::note::{Note, Remedy};
use crate::plan::JobPlan;
use sheet::Sheet;
use view::View;

/// What [`JobPlan::write`] can write.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Plain text, for a terminal or a printer.
    Text,
    /// One JSON object, for programs.
    Json,
    /// One CSV table.
    Csv,
    /// A drawing to scale.
    Svg,
    /// One self-contained page to print, without scripts.
    Html,
    /// A workbook.
    #[cfg(feature = "xlsx")]
    Xlsx,
    /// An HTML page with a label for each piece, in cutting order.
    Labels,
    /// The offcuts worth keeping, as a stock file in CSV.
    Offcuts,
    /// The rack after the job, as a stock file in CSV: the limited stock that stays uncut, and the
    /// offcuts worth keeping.
    StockAfter,
}

impl JobPlan<'_> {
    /// Writes the plan, or why there is none, with the notes. `wording` puts each remedy in the
    /// front end's terms; `&Remedy::to_string` will do. Without a plan, nothing counts as cut.
    ///
    /// # Errors
    ///
    /// If `out` fails, or a workbook cannot hold that many rows.
    pub fn write(
        &self,
        format: Format,
        wording: &dyn Fn(&Remedy) -> String,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let view = View::new(self, wording);
        let notation = |length: Number| view.style.write(length);
        let sheet = || Sheet::new(&view, &notation, format == Format::Text);
        match format {
            Format::Text => text::write(out, &sheet()),
            Format::Json => json::write(out, &view),
            Format::Csv => csv::write(out, &view),
            Format::Svg => svg::write(out, &sheet()),
            Format::Html => html::write(out, &sheet()),
            #[cfg(feature = "xlsx")]
            Format::Xlsx => xlsx::write(out, &sheet()),
            Format::Labels => labels::write(out, &sheet()),
            Format::Offcuts => rack::write(out, view.style, &view.offcuts()),
            Format::StockAfter => rack::write(out, view.style, &view.stock_after()),
        }
    }
}

impl Job {
    /// Writes the parts as they were read, each with its source. As JSON or CSV they are a clean
    /// list, which reads back as the same parts.
    ///
    /// # Errors
    ///
    /// If `out` fails, or the format is not text, JSON or CSV.
    pub fn write_parts(
        &self,
        format: Format,
        wording: &dyn Fn(&Remedy) -> String,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        match format {
            Format::Text => parts::write_text(out, self, wording),
            Format::Csv => parts::write_csv(out, self),
            Format::Json => out.write_all(self.parts_to_json().as_bytes()),
            _ => Err(io::Error::other("a list of parts is written as text, CSV or JSON")),
        }
    }

    /// What a user could miss in a report of this format, which is so only for the stock files.
    #[doc(hidden)]
    pub fn notes_on(&self, format: Format) -> Vec<Note> {
        match format {
            Format::Offcuts => rack::no_offcuts(self).into_iter().collect(),
            Format::StockAfter => {
                rack::unlimited(self).into_iter().chain(rack::no_offcuts(self)).collect()
            }
            _ => Vec::new(),
        }
    }

    /// What was read, as one line for people: `Read 46 pieces, 58400 mm in all, in 3 materials`.
    pub fn intake(&self) -> String {
        phrases::intake(self)
    }
}
