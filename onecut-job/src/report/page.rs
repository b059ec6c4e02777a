//! What the HTML plan and the labels share: the frame of the page, its tables and its notes.

use std::fmt::{self, Write as _};
use std::io::{self, Write};

use super::sheet::Sheet;
use super::table::{Kind, Table};
use crate::note::shortened;

/// Displays text as the content of an element.
pub struct Escaped<'a>(pub &'a str);

impl fmt::Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|c| match c {
            '&' => f.write_str("&amp;"),
            '<' => f.write_str("&lt;"),
            '>' => f.write_str("&gt;"),
            _ => f.write_char(c),
        })
    }
}

/// [`Escaped`] text that is repeated on many pieces, and so is cut to a size that a piece can carry.
pub fn brief(text: &str) -> String {
    const MOST_CHARACTERS: usize = 100;
    Escaped(&shortened(text, MOST_CHARACTERS)).to_string()
}

/// Starts a page, with the verdict and what is not cut. `style` adds to the common rules.
pub fn open(out: &mut dyn Write, sheet: &Sheet<'_>, title: &str, style: &str) -> io::Result<()> {
    writeln!(
        out,
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>{title}</title>\n<style>\n{}{style}</style>\n</head>\n<body>\n<header>\n\
         <h1>{title}</h1>\n<p>{}</p>\n<p class=\"verdict\">{}</p>",
        include_str!("page.css"),
        Escaped(&sheet.intake),
        Escaped(&sheet.verdict),
    )?;
    if !sheet.doubts.is_empty() {
        writeln!(out, "<ul class=\"doubts\">")?;
        sheet.doubts.iter().try_for_each(|doubt| writeln!(out, "<li>{}</li>", Escaped(doubt)))?;
        writeln!(out, "</ul>")?;
    }
    sheet.details.iter().try_for_each(|line| writeln!(out, "<p>{}</p>", Escaped(line)))?;
    writeln!(out, "</header>")?;
    list(out, "uncut", &sheet.uncut())
}

pub fn close(out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "</body>\n</html>")
}

pub fn notes(out: &mut dyn Write, notes: &[String]) -> io::Result<()> {
    if notes.is_empty() {
        return Ok(());
    }
    writeln!(out, "<section class=\"notes\">\n<h2>Notes</h2>\n<ul>")?;
    notes.iter().try_for_each(|note| writeln!(out, "<li>{}</li>", Escaped(note)))?;
    writeln!(out, "</ul>\n</section>")
}

/// A table under its title, unless it is empty.
pub fn list(out: &mut dyn Write, class: &str, table: &Table) -> io::Result<()> {
    if table.rows.is_empty() {
        return Ok(());
    }
    writeln!(out, "<section class=\"{class}\">\n<h2>{}</h2>", Escaped(&table.title))?;
    rows(out, table)?;
    writeln!(out, "</section>")
}

/// A table without its title.
pub fn rows(out: &mut dyn Write, table: &Table) -> io::Result<()> {
    let class = |kind: Kind| if kind == Kind::Text { "" } else { " class=\"n\"" };
    write!(out, "<table>\n<thead><tr>")?;
    for &(heading, kind) in &table.columns {
        write!(out, "<th{}>{heading}</th>", class(kind))?;
    }
    writeln!(out, "</tr></thead>")?;
    for row in &table.rows {
        write!(out, "<tr>")?;
        for (cell, &(_, kind)) in row.iter().zip(&table.columns) {
            write!(out, "<td{}>{}</td>", class(kind), Escaped(&cell.text))?;
        }
        writeln!(out, "</tr>")?;
    }
    writeln!(out, "</table>")
}
