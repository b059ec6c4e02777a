//! OpenDocument spreadsheets, ods and fods.
//!
//! One part holds every sheet, so all are parsed on opening. Rows and cells keep their repeat counts
//! until a sheet is read, and its size is known before they are expanded.

use std::collections::BTreeSet;

use super::book::{Book, Content, Sheet};
use super::budget::{Budget, append, size};
use super::cells;
use super::fault::{Fault, Outcome, damaged};
use super::filler::{Calculation, Filler};
use super::format::Format;
use super::package::Package;
use super::xml::{self, Node, Tag, whole};
use crate::read::file::grid::{Cell, Kind};
use crate::read::file::limits;

pub const MANIFEST: &str = "META-INF/manifest.xml";
pub const CONTENT: &str = "content.xml";
const META: &str = "meta.xml";

pub fn open<'a>(package: &Package<'_>, budget: &Budget) -> Outcome<Book<'a>> {
    if package.has(MANIFEST) {
        package.walk(MANIFEST, budget, |node| match node {
            Node::Open("encryption-data", _) => Err(Fault::Password),
            _ => Ok(()),
        })?;
    }
    let mut parser = Parser::default();
    if package.has(META) {
        package.walk(META, budget, |node| parser.visit(node, budget))?;
    }
    package.walk(CONTENT, budget, |node| parser.visit(node, budget))?;
    parser.finish()
}

pub fn open_flat<'a>(bytes: &[u8], budget: &Budget) -> Outcome<Book<'a>> {
    let mut parser = Parser::default();
    xml::walk(bytes, |node| parser.visit(node, budget))?;
    parser.finish()
}

/// Where a run of equal rows or cells starts, and how many it has.
#[derive(Clone, Copy, Default)]
struct Run {
    first: u32,
    count: u32,
}

impl Run {
    fn end(self) -> u32 {
        self.first.saturating_add(self.count)
    }
}

/// A block of equal cells that are not empty.
struct Block {
    rows: Run,
    columns: Run,
    is_hidden: bool,
    /// How many rows and columns each cell is merged over.
    span: (u32, u32),
    value: Option<Cell<'static>>,
    formula: Option<Box<str>>,
}

impl Block {
    fn size(&self) -> u64 {
        size(self.value.as_ref().map_or("", |cell| &cell.text))
            + self.formula.as_ref().map_or(0, |formula| formula.len() as u64)
    }
}

#[derive(Default)]
struct Table {
    blocks: Vec<Block>,
    hidden_columns: Vec<Run>,
}

struct Ods(Vec<Table>);

impl Content for Ods {
    fn fill<'a>(&'a self, index: usize, filler: &mut Filler<'a>) -> Outcome<()> {
        let Table { blocks, hidden_columns } = &self.0[index];
        for columns in hidden_columns {
            filler.hide_columns(columns.first..=columns.end() - 1)?;
        }
        let runs = || blocks.chunk_by(|left, right| left.rows.first == right.rows.first);
        limits::ROWS.check(runs().map(|run| u64::from(run[0].rows.count)).sum())?;
        let expanded = blocks.iter().map(|block| {
            block
                .size()
                .saturating_mul(u64::from(block.rows.count) * u64::from(block.columns.count))
        });
        filler.budget.foresee(expanded.fold(0, u64::saturating_add))?;
        for run in runs() {
            for row in run[0].rows.first..run[0].rows.end() {
                if run[0].is_hidden {
                    filler.hide(row)?;
                }
                run.iter().try_for_each(|block| put(block, row, filler))?;
            }
        }
        Ok(())
    }
}

fn put<'a>(block: &'a Block, row: u32, filler: &mut Filler<'a>) -> Outcome<()> {
    for column in block.columns.first..block.columns.end() {
        let value = block.value.as_ref().map(Cell::borrowed);
        match (&block.formula, value) {
            (Some(formula), saved) => filler.put_formula((row, column), formula, saved)?,
            (None, Some(cell)) => filler.put((row, column), cell)?,
            (None, None) => {}
        }
        if block.span != (1, 1) {
            let last =
                (row.saturating_add(block.span.0 - 1), column.saturating_add(block.span.1 - 1));
            filler.merge((row, column), last)?;
        }
    }
    Ok(())
}

#[derive(Default)]
struct Parser {
    is_spreadsheet: bool,
    /// The program that saved the file, and whether its name is being read.
    generator: (String, bool),
    /// The style that is being read.
    style: String,
    hiding_styles: BTreeSet<String>,
    sheets: Vec<Sheet>,
    tables: Vec<Table>,
    rows: Run,
    is_hidden: bool,
    columns: Run,
    cell: Option<Stored>,
    /// How many elements are open in one that is passed over.
    skipped: u32,
}

impl Parser {
    fn visit(&mut self, node: Node<'_>, budget: &Budget) -> Outcome<()> {
        match (node, &mut self.cell) {
            (Node::Open(..), _) if self.skipped > 0 => self.skipped += 1,
            (Node::Close(_), _) if self.skipped > 0 => self.skipped -= 1,
            (Node::Text(_), _) if self.skipped > 0 => {}
            (Node::Close("table-cell" | "covered-table-cell"), _) => self.end_cell(budget)?,
            (node, Some(cell)) => self.skipped = (!cell.visit(node)?).into(),
            (Node::Open(name, tag), None) => self.open(name, &tag, budget)?,
            (Node::Text(text), None) if self.generator.1 => append(&mut self.generator.0, text)?,
            (Node::Close("generator"), None) => self.generator.1 = false,
            _ => {}
        }
        Ok(())
    }

    fn open(&mut self, name: &str, tag: &Tag<'_>, budget: &Budget) -> Outcome<()> {
        match name {
            "generator" => self.generator.1 = true,
            "spreadsheet" => self.is_spreadsheet = true,
            "shapes" | "dde-links" | "tracked-changes" => self.skipped = 1,
            "style" => {
                [self.style] = tag.get(["name"])?.map(|name| name.unwrap_or_default().into())
            }
            "table-properties" if tag.get(["display"])?[0].as_deref() == Some("false") => {
                budget.keep(&self.style)?;
                self.hiding_styles.insert(self.style.clone());
            }
            "table" => {
                let [name, style] = tag.get(["name", "style-name"])?.map(Option::unwrap_or_default);
                budget.keep(&name).and(budget.keep(""))?;
                let is_hidden = self.hiding_styles.contains(&*style);
                self.sheets.push(Sheet { name: name.into(), is_hidden });
                self.tables.push(Table::default());
                (self.rows, self.columns) = (Run::default(), Run::default());
            }
            "table-column" => {
                let [count, visibility] = tag.get(["number-columns-repeated", "visibility"])?;
                self.columns = Run { first: self.columns.end(), count: whole(count, 1)?.max(1) };
                let is_hidden = visibility.is_some_and(|visibility| visibility != "visible");
                if let Some(table) = self.tables.last_mut().filter(|_| is_hidden) {
                    budget.keep("")?;
                    table.hidden_columns.push(self.columns);
                }
            }
            "table-row" => {
                let [count, visibility] = tag.get(["number-rows-repeated", "visibility"])?;
                self.rows = Run { first: self.rows.end(), count: whole(count, 1)?.max(1) };
                self.is_hidden = visibility.is_some_and(|visibility| visibility != "visible");
                self.columns = Run::default();
            }
            "table-cell" | "covered-table-cell" => {
                let cell = Stored::new(tag)?;
                self.columns = Run { first: self.columns.end(), count: cell.count };
                self.cell = Some(cell);
            }
            _ => {}
        }
        Ok(())
    }

    fn end_cell(&mut self, budget: &Budget) -> Outcome<()> {
        let Some((mut cell, table)) = self.cell.take().zip(self.tables.last_mut()) else {
            return Ok(());
        };
        let (span, formula) = (cell.span, cell.formula.take());
        let value = cell.value();
        if formula.is_some() || value.as_ref().is_some_and(|value| !value.is_empty()) {
            if self.rows.end() == u32::MAX || self.columns.end() == u32::MAX {
                return Err(limits::CELLS.into());
            }
            let (rows, columns, is_hidden) = (self.rows, self.columns, self.is_hidden);
            let block = Block { rows, columns, is_hidden, span, value, formula };
            budget.take(block.size())?;
            table.blocks.push(block);
        }
        Ok(())
    }

    fn finish<'a>(self) -> Outcome<Book<'a>> {
        if !self.is_spreadsheet {
            return Err(damaged("it is a document of another kind"));
        }
        let calculates = ["Office", "Gnumeric"].iter().any(|name| self.generator.0.contains(name));
        let calculation = if calculates { Calculation::Done } else { Calculation::Unknown };
        Ok(Book { sheets: self.sheets, calculation, content: Box::new(Ods(self.tables)) })
    }
}

/// The cell that is being read.
struct Stored {
    count: u32,
    span: (u32, u32),
    formula: Option<Box<str>>,
    typed: Typed,
    /// The text that it shows, if it has any paragraph.
    shown: Option<String>,
    is_in_paragraph: bool,
}

/// What a cell's attributes say of its value.
enum Typed {
    Nothing,
    Number(f64),
    Text(String),
    Error,
    Other(Cell<'static>),
}

impl Stored {
    fn new(tag: &Tag<'_>) -> Outcome<Self> {
        let [count, rows, columns, formula, true_kind, kind, number, date, time, boolean, string] =
            tag.get([
                "number-columns-repeated",
                "number-rows-spanned",
                "number-columns-spanned",
                "formula",
                "calcext:value-type",
                "value-type",
                "value",
                "date-value",
                "time-value",
                "boolean-value",
                "string-value",
            ])?;
        let typed = if [true_kind, kind].iter().any(|kind| kind.as_deref() == Some("error")) {
            Typed::Error
        } else if let Some(number) = number.and_then(|number| number.trim().parse().ok()) {
            Typed::Number(number)
        } else if let Some(date) = date.or(time) {
            Typed::Other(Cell::new(date.into_owned(), Kind::Date))
        } else if let Some(boolean) = boolean {
            Typed::Other(cells::boolean(boolean.eq_ignore_ascii_case("true")))
        } else {
            string.map_or(Typed::Nothing, |string| Typed::Text(string.into()))
        };
        Ok(Self {
            count: whole(count, 1)?.max(1),
            span: (whole(rows, 1)?.max(1), whole(columns, 1)?.max(1)),
            formula: formula
                .map(|text| text.split_once('=').map_or(&*text, |(_, rest)| rest).into()),
            typed,
            shown: None,
            is_in_paragraph: false,
        })
    }

    /// Says whether an element that opens belongs to the cell's text, as a comment does not.
    fn visit(&mut self, node: Node<'_>) -> Outcome<bool> {
        let Some(shown) = self.shown.as_mut().filter(|_| self.is_in_paragraph) else {
            if let Node::Open(name, _) = node {
                self.is_in_paragraph = matches!(name, "p" | "h");
                if self.is_in_paragraph {
                    self.shown = Some(self.shown.take().map_or(String::new(), |text| text + "\n"));
                }
                return Ok(self.is_in_paragraph);
            }
            return Ok(true);
        };
        match node {
            Node::Open("annotation" | "frame" | "note", _) => return Ok(false),
            Node::Open("s", tag) => {
                let [count] = tag.get(["c"])?;
                append(shown, &" ".repeat(whole(count, 1)?.min(1 << 8) as usize))?;
            }
            Node::Open("tab", _) => append(shown, "\t")?,
            Node::Open("line-break", _) => append(shown, "\n")?,
            Node::Text(text) => append(shown, text)?,
            Node::Close("p" | "h") => self.is_in_paragraph = false,
            _ => {}
        }
        Ok(true)
    }

    fn value(self) -> Option<Cell<'static>> {
        let shown = self.shown.as_deref().unwrap_or_default().trim();
        Some(match self.typed {
            Typed::Nothing => cells::text(self.shown?),
            Typed::Error => cells::error(shown.to_owned()),
            // Excel saves an error as the number 0, and only the text tells.
            Typed::Number(0.0) if cells::is_error_name(shown) => cells::error(shown.to_owned()),
            Typed::Number(number) => cells::number(number, &Format::infer(number, shown)),
            Typed::Text(text) if text.is_empty() && cells::is_error_name(shown) => {
                cells::error(shown.to_owned())
            }
            Typed::Text(text) if shown.contains(&text) => cells::text(shown.to_owned()),
            Typed::Text(text) => cells::text(text),
            Typed::Other(cell) => cell,
        })
    }
}
