//! Writes an explanation as plain text.

use std::format;
use std::string::String;

use super::document::{Block, Column, Document, Table};

const LINE_WIDTH: usize = 96;
/// Stands for a space at which a line must not break.
const TIE: char = '\0';

#[inline]
pub(super) fn write(title: &str, document: &Document) -> String {
    let mut out = format!("{title}\n");
    let mut follows_formula = false;
    for block in &document.blocks {
        let is_formula = matches!(block, Block::Formula(..));
        if !(is_formula && follows_formula) {
            out.push('\n');
        }
        follows_formula = is_formula;
        match block {
            Block::Heading(title) => out += &format!("{title}\n{}\n", "-".repeat(title.len())),
            Block::Paragraph(text) => wrap(&mut out, "", &paragraph(text)),
            Block::Plain(text) => wrap(&mut out, "", text),
            Block::Formula(name, formula) => {
                let start = if name.is_empty() { "  ".into() } else { format!("  {name}: ") };
                wrap(&mut out, &start, &tie_terms(formula));
            }
            Block::Table(table) => write_table(&mut out, table),
        }
    }
    out
}

/// A paragraph without its `$`, and with each formula as one word.
#[inline]
fn paragraph(text: &str) -> String {
    let mut plain = String::new();
    let mut is_formula = false;
    for c in text.chars() {
        match c {
            '$' => is_formula = !is_formula,
            ' ' if is_formula => plain.push(TIE),
            _ => plain.push(c),
        }
    }
    plain
}

/// A formula in which a line can break only after a comma, or before a sign or a comparison.
#[inline]
fn tie_terms(formula: &str) -> String {
    let mut tied = String::new();
    for word in formula.split(' ') {
        if !tied.is_empty() {
            let may_break = tied.ends_with(',') || matches!(word, "+" | "-" | ">=" | "<=");
            tied.push(if may_break { ' ' } else { TIE });
        }
        tied += word;
    }
    tied
}

/// Writes `start` and the words of `text`. Later lines are indented by the width of `start`.
#[inline]
fn wrap(out: &mut String, start: &str, text: &str) {
    *out += start;
    let mut width = start.len();
    for word in text.split(' ') {
        if width > start.len() && width + 1 + word.len() > LINE_WIDTH {
            *out += &format!("\n{}", " ".repeat(start.len()));
            width = start.len();
        } else if width > start.len() {
            out.push(' ');
            width += 1;
        }
        for c in word.chars() {
            out.push(if c == TIE { ' ' } else { c });
        }
        width += word.len();
    }
    out.push('\n');
}

#[inline]
fn write_table(out: &mut String, table: &Table) {
    for row in &table.rows {
        let mut line = String::new();
        for (column, cell) in row.iter().enumerate() {
            let width = table.width(column);
            line += &match table.columns[column] {
                Column::Number | Column::Sum => format!("  {cell:>width$}"),
                Column::Formula | Column::Words => format!("  {cell:<width$}"),
            };
        }
        *out += line.trim_end();
        out.push('\n');
    }
}
