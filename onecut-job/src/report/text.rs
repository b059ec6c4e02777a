//! The plan as plain text, for a terminal or a printer.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use super::sheet::Sheet;
use super::table::{Cell, Kind, Table};

/// A list of labels moves to a new line at this column. No column is padded beyond it.
const LINE_WIDTH: usize = 100;

pub fn write(out: &mut dyn Write, sheet: &Sheet<'_>) -> io::Result<()> {
    writeln!(out, "{}\n{}", sheet.intake, sheet.verdict)?;
    sheet.doubts.iter().try_for_each(|doubt| writeln!(out, "  ! {doubt}"))?;
    sheet.details.iter().try_for_each(|line| writeln!(out, "{line}"))?;
    write_table(out, &sheet.uncut())?;
    write_table(out, &sheet.shopping())?;
    write_list(out, "Notes", &sheet.notes)?;
    for chapter in &sheet.chapters {
        if let Some(title) = chapter.title() {
            write_title(out, &title)?;
        }
        chapter.rules.iter().try_for_each(|rules| writeln!(out, "{rules}"))?;
        for setup in &chapter.setups {
            write_table(out, &sheet.cuts(chapter.section, setup))?;
        }
    }
    let uses = sheet.uses();
    if sheet.view.has_materials() && !uses.rows.is_empty() {
        write_title(out, "The whole job")?;
    }
    [sheet.extras(), sheet.offcuts(), uses].iter().try_for_each(|it| write_table(out, it))
}

fn write_title(out: &mut dyn Write, title: &str) -> io::Result<()> {
    writeln!(out, "\n{title}\n{}", "=".repeat(title.width().min(LINE_WIDTH)))
}

pub fn write_list(out: &mut dyn Write, title: &str, lines: &[String]) -> io::Result<()> {
    if lines.is_empty() { Ok(()) } else { writeln!(out, "\n{title}\n  - {}", lines.join("\n  - ")) }
}

pub fn write_table(out: &mut dyn Write, table: &Table) -> io::Result<()> {
    if table.rows.is_empty() {
        return Ok(());
    }
    writeln!(out, "\n{}", table.title)?;
    let headings: Vec<Cell> = table.columns.iter().map(|&(name, _)| Cell::text(name)).collect();
    let rows = [&headings].into_iter().chain(&table.rows);
    let width = |column: usize| rows.clone().map(|row| row[column].text.width()).max();
    let widths: Vec<usize> =
        (0..headings.len()).map(|column| width(column).unwrap_or(0).min(LINE_WIDTH)).collect();
    for row in rows {
        let mut line = String::new();
        for (column, Cell { text, .. }) in row.iter().enumerate() {
            let padding = " ".repeat(widths[column].saturating_sub(text.width()));
            line.push_str("  ");
            match table.columns[column].1 {
                Kind::Text if column + 1 == row.len() => wrap(&mut line, text),
                Kind::Text => line.extend([text, &*padding]),
                _ => line.extend([&*padding, text]),
            }
        }
        writeln!(out, "{}", line.trim_end())?;
    }
    Ok(())
}

/// Adds a list of counted labels to `line`, and breaks it between two of them where it gets long.
fn wrap(line: &mut String, labels: &str) {
    let indent = line.width();
    let mut end = indent;
    for label in labels.split_inclusive("), ") {
        if end > indent && end + label.width() > LINE_WIDTH {
            line.truncate(line.trim_end().len());
            line.extend(["\n", &" ".repeat(indent)]);
            end = indent;
        }
        line.push_str(label);
        end += label.width();
    }
}
