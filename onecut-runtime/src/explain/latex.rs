//! Writes an explanation as a LaTeX document, in ASCII and with only the packages that every
//! installation has.

use std::format;
use std::string::String;
use std::vec::Vec;

use super::document::{Block, Column, Document, Table};
use super::symbol::symbol;

const PREAMBLE: &str = r"\documentclass[a4paper]{article}
\usepackage[margin=25mm]{geometry}
\usepackage{array}
\usepackage{longtable}
\setlength{\parindent}{0pt}
\setlength{\parskip}{1ex}
\setlength{\LTleft}{1em}
\setlength{\LTpre}{2ex}
\setlength{\LTpost}{1ex}
\setlength{\extrarowheight}{1pt}
\setlength{\emergencystretch}{3em}
\newcommand{\row}[1]{{\raggedright\parskip=.5ex\leftskip=1em\hangindent=3em #1\par}}
\begin{document}
";

/// The font sizes for tables, each with the ems that a line then holds.
const FONTS: [(&str, usize); 3] = [("normalsize", 44), ("footnotesize", 52), ("tiny", 65)];
/// The ems that a column of words should have at least.
const MIN_WORDS_WIDTH: usize = 14;

/// A label may break after this many characters without a space, so that it stays in its column.
const MAX_WORD: usize = 12;

#[inline]
pub(super) fn write(title: &str, document: &Document) -> String {
    let mut out = format!("{PREAMBLE}{{\\LARGE {title}\\par}}\n");
    for block in &document.blocks {
        out += &match block {
            Block::Heading(title) => format!("\n\\section{{{title}}}\n"),
            Block::Paragraph(text) => format!("\n{}\n\n", paragraph(text)),
            Block::Plain(text) => format!("\n{{\\raggedright {}\\par}}\n\n", words(text, true)),
            Block::Formula(name, formula) if name.is_empty() => {
                format!("\\row{{${}$}}\n", math(formula))
            }
            Block::Formula(name, formula) => {
                format!("\\row{{$({})$\\quad ${}$}}\n", math(name), math(formula))
            }
            Block::Table(table) => write_table(table),
        };
    }
    out + "\\end{document}\n"
}

#[inline]
fn paragraph(text: &str) -> String {
    let mut out = String::new();
    for (index, part) in text.split('$').enumerate() {
        out += &if index % 2 == 0 { words(part, false) } else { format!("${}$", math(part)) };
    }
    out
}

/// A formula, in which `y8_4` becomes `y_{8,4}`.
#[inline]
fn math(formula: &str) -> String {
    let mut out = String::new();
    for word in formula.split(' ') {
        let unsigned = word.trim_start_matches('-');
        out += &word[..word.len() - unsigned.len()];
        match unsigned.as_bytes() {
            b">=" => out += r"\ge",
            b"<=" => out += r"\le",
            b"..." => out += r"\cdots",
            b"...," => out += r"\ldots,\allowbreak",
            b"net(x)" => out += r"\mathrm{net}(x)",
            [b'a'..=b'z', b'0'..=b'9' | b'K', ..] => {
                out += &format!("{}_{{{}}}", &unsigned[..1], unsigned[1..].replace('_', ","));
            }
            _ => {
                for c in unsigned.chars() {
                    match c {
                        '{' => out += r"\{",
                        '}' => out += r"\}",
                        ',' => out += r",\allowbreak",
                        _ => out.push(c),
                    }
                }
            }
        }
        out.push(' ');
    }
    out.pop();
    out
}

/// Any text. What the standard fonts lack is shown by its code, as `<U+6881>`, so that the document
/// always compiles and no character vanishes.
#[inline]
fn words(text: &str, is_label: bool) -> String {
    let mut out = String::new();
    let mut word_length = 0;
    for c in text.chars() {
        word_length = if c == ' ' { 0 } else { word_length + 1 };
        if is_label && word_length > MAX_WORD {
            out += r"\allowbreak{}";
            word_length = 1;
        }
        match c {
            '#' | '%' | '&' => out += &format!("\\{c}"),
            // The roman font has other signs in these places, and the typewriter font has them all.
            '\\' | '{' | '}' | '$' | '_' | '^' | '~' | '<' | '>' | '|' | '"' | '`' => {
                out += &format!("\\texttt{{\\char{}}}", u32::from(c));
            }
            // Two of these in a row would become one other sign.
            '-' | '\'' if out.ends_with(c) => out += &format!("\\/{c}"),
            ' '..='~' => out.push(c),
            _ => match symbol(c) {
                Some(symbol) => out += &symbol,
                None => out += &format!("\\allowbreak\\texttt{{<U+{:04X}>}}", u32::from(c)),
            },
        }
    }
    out
}

#[inline]
fn write_table(table: &Table) -> String {
    // A digit is half an em wide, and each column has a margin.
    let mut taken = 0;
    for (index, &column) in table.columns.iter().enumerate() {
        if column != Column::Words {
            taken += table.width(index).div_ceil(2) + 1;
        }
    }
    let needed = taken + if table.columns.contains(&Column::Words) { MIN_WORDS_WIDTH } else { 0 };
    let (font, line) = FONTS.into_iter().find(|font| font.1 >= needed).unwrap_or(FONTS[2]);

    let mut out = format!("{{\\{font}\\setlength{{\\tabcolsep}}{{.5em}}\n\\begin{{longtable}}{{");
    for (index, column) in table.columns.iter().enumerate() {
        out += &match column {
            Column::Formula => "l".into(),
            Column::Number | Column::Sum => "r".into(),
            Column::Words => {
                let room = line.saturating_sub(taken + 1).max(MIN_WORDS_WIDTH - 1);
                let width = room.min(table.width(index) + 3);
                format!(">{{\\raggedright\\arraybackslash}}p{{{width}em}}")
            }
        };
    }
    out += "}\n";
    out += &measuring_rows(table);
    let titles: Vec<String> = table.rows[0].iter().map(|title| words(title, false)).collect();
    out += &format!("{} \\\\ \\hline \\endhead\n", titles.join(" & "));
    for row in &table.rows[1..] {
        out += &format!("{} \\\\\n", cells(table, row));
    }
    out + "\\end{longtable}}\n"
}

/// Rows that are measured and not printed. `longtable` sets the titles before it has seen the rows
/// below them, so without these the two line up only after a second run.
#[inline]
fn measuring_rows(table: &Table) -> String {
    let mut out = String::new();
    let mut seen: Vec<(usize, String)> = Vec::new();
    for row in &table.rows[1..] {
        let known = seen.len();
        let mut shapes = Vec::new();
        for (index, cell) in row.iter().enumerate() {
            // All digits are equally wide, and a column of words has a fixed width.
            let shape = match table.columns[index] {
                Column::Words => String::new(),
                _ => cell.replace(|c: char| c.is_ascii_digit(), "0"),
            };
            let key = (index, shape.clone());
            if !seen.contains(&key) {
                seen.push(key);
            }
            shapes.push(shape);
        }
        if seen.len() > known {
            out += &format!("{} \\kill\n", cells(table, &shapes));
        }
    }
    out
}

#[inline]
fn cells(table: &Table, row: &[String]) -> String {
    let mut cells = Vec::new();
    for (cell, &column) in row.iter().zip(&table.columns) {
        cells.push(match column {
            Column::Formula | Column::Sum => format!("${}$", math(cell)),
            Column::Number | Column::Words => words(cell, column == Column::Words),
        });
    }
    cells.join(" & ")
}
