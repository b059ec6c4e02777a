//! The plan as one drawing: every pattern to scale, under its material.

use std::io::{self, Write};

use onecut_runtime::Canvas;

use super::sheet::Sheet;
use super::table::{BARS, COST, Cell, Column, LENGTH, MATERIAL, PIECES, Table};

pub fn write(out: &mut dyn Write, sheet: &Sheet<'_>) -> io::Result<()> {
    let mut canvas = Canvas::default();
    canvas.text(&sheet.intake).title(&sheet.verdict);
    for line in sheet.doubts.iter().chain(&sheet.details) {
        canvas.text(line);
    }
    phrases(&mut canvas, &sheet.uncut());
    phrases(&mut canvas, &sheet.shopping());
    list(&mut canvas, "Notes", &sheet.notes);
    if sheet.chapters.iter().any(|chapter| !chapter.setups.is_empty()) {
        canvas.key();
    }
    for chapter in &sheet.chapters {
        if let Some(title) = chapter.title() {
            canvas.title(&title);
        }
        if let Some(rules) = &chapter.rules {
            canvas.text(rules);
        }
        for setup in &chapter.setups {
            canvas.heading(&setup.heading()).figure(&setup.figure);
        }
    }
    phrases(&mut canvas, &sheet.extras());
    write!(out, "{canvas}")
}

fn list(canvas: &mut Canvas, title: &str, lines: &[String]) {
    if !lines.is_empty() {
        canvas.heading(title);
    }
    for line in lines {
        canvas.text(line);
    }
}

/// Lists each row as a phrase: `Oak: 2 × 2400 mm, cost 31.50, rack`.
fn phrases(canvas: &mut Canvas, table: &Table) {
    let line = |row: &Vec<Cell>| {
        let cells = table.columns.iter().zip(row).filter(|(_, cell)| !cell.text.is_empty());
        let phrase = |(&column, Cell { text, .. }): (&Column, &Cell)| match column {
            MATERIAL => format!("{text}: "),
            BARS | PIECES => text.clone(),
            LENGTH => format!(" × {text}"),
            COST => format!(", cost {text}"),
            _ => format!(", {text}"),
        };
        cells.map(phrase).collect()
    };
    list(canvas, &table.title, &table.rows.iter().map(line).collect::<Vec<String>>());
}
