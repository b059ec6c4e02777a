//! Excel's XML workbooks: xlsx, xlsm and their templates.

use super::book::{Book, Content, Sheet};
use super::budget::{Budget, append};
use super::cells::{self, Shared};
use super::fault::{Outcome, damaged};
use super::filler::{Calculation, Filler, Position};
use super::package::Package;
use super::xml::{Node, Tag, is_true, parse, whole};
use crate::read::file::grid::{Cell, Kind};

struct Xlsx<'a> {
    package: Package<'a>,
    /// Of each sheet.
    parts: Vec<String>,
    shared: Shared,
}

pub fn open<'a>(package: Package<'a>, main: &str, budget: &Budget) -> Outcome<Book<'a>> {
    let links = package.links(main, budget)?;
    let (mut sheets, mut parts, mut shared) = (Vec::new(), Vec::new(), Shared::default());
    let (mut calculation, mut is_workbook) = (Calculation::Unknown, false);
    package.walk(main, budget, |node| {
        match node {
            Node::Open("workbook", _) => is_workbook = true,
            Node::Open("sheet", tag) => {
                let [name, state, id] = tag.get(["name", "state", "id"])?;
                if let Some(part) = links.worksheet(&id.unwrap_or_default())? {
                    let name = unescape(&name.unwrap_or_default());
                    budget.keep(&name).and(budget.keep(part))?;
                    sheets.push(Sheet { name, is_hidden: state.is_some_and(|s| s != "visible") });
                    parts.push(part.into());
                }
            }
            Node::Open("workbookPr", tag) => {
                shared.counts_from_1904 |= tag.get(["date1904"])?.map(is_true)[0];
            }
            Node::Open("calcPr", tag) => {
                let [is_pending] = tag.get(["fullCalcOnLoad"])?.map(is_true);
                // A spreadsheet program can leave that wish in a workbook that it has calculated.
                // Only such a program writes down the order of the calculation.
                let is_pending = is_pending && !package.has("xl/calcChain.xml");
                calculation = if is_pending { Calculation::Pending } else { Calculation::Done };
            }
            _ => {}
        }
        Ok(())
    })?;
    if !is_workbook {
        return Err(damaged("it is a document of another kind"));
    }
    if let Some(part) = package.sole_part(&links, "styles", "xml") {
        read_styles(&package, &part, &mut shared, budget)?;
    }
    if let Some(part) = package.sole_part(&links, "sharedStrings", "xml") {
        let mut string = RichText::default();
        package.walk(&part, budget, |node| match node {
            Node::Close("si") => shared.add_string(&string.take(), budget),
            node => string.visit(&node),
        })?;
    }
    Ok(Book { sheets, calculation, content: Box::new(Xlsx { package, parts, shared }) })
}

fn read_styles(
    package: &Package<'_>,
    part: &str,
    shared: &mut Shared,
    budget: &Budget,
) -> Outcome<()> {
    // The same elements also stand in lists that cells do not refer to.
    let mut is_wanted = false;
    package.walk(part, budget, |node| {
        match node {
            Node::Open("numFmts" | "cellXfs", _) => is_wanted = true,
            Node::Close("numFmts" | "cellXfs") => is_wanted = false,
            Node::Open(name @ ("numFmt" | "xf"), tag) if is_wanted => {
                let [id, code] = tag.get(["numFmtId", "formatCode"])?;
                let id = whole(id, 0).unwrap_or(0);
                match name {
                    "xf" => shared.add_style(id, budget)?,
                    _ => shared.add_format(id, &code.unwrap_or_default(), budget)?,
                }
            }
            _ => {}
        }
        Ok(())
    })
}

/// Gathers the runs of a string, without the hints at its pronunciation.
#[derive(Default)]
struct RichText {
    text: String,
    is_in_run: bool,
    is_in_hint: bool,
}

impl RichText {
    fn visit(&mut self, node: &Node<'_>) -> Outcome<()> {
        match node {
            Node::Open("t", _) => self.is_in_run = true,
            Node::Close("t") => self.is_in_run = false,
            Node::Open("rPh", _) => self.is_in_hint = true,
            Node::Close("rPh") => self.is_in_hint = false,
            Node::Text(text) if self.is_in_run && !self.is_in_hint => append(&mut self.text, text)?,
            _ => {}
        }
        Ok(())
    }

    fn take(&mut self) -> String {
        let text = unescape(&self.text);
        self.text.clear();
        text
    }
}

/// Excel writes a character that XML cannot hold as `_x000D_`.
fn unescape(mut text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    while let Some((before, after)) = text.split_once('_') {
        let code = after.strip_prefix('x').and_then(|code| code.get(..5)?.strip_suffix('_'));
        let c = code.and_then(|code| char::from_u32(u32::from_str_radix(code, 16).ok()?));
        plain.push_str(before);
        plain.push(c.unwrap_or('_'));
        text = if c.is_some() { &after[6..] } else { after };
    }
    plain + text
}

/// Of an address such as `B7`.
fn position(address: &str) -> Outcome<Position> {
    let (mut row, mut column) = (0u32, 0u32);
    for byte in address.bytes().map(|byte| byte.to_ascii_uppercase()) {
        match byte {
            b'A'..=b'Z' if row == 0 => {
                column = column.saturating_mul(26).saturating_add(u32::from(byte - b'A') + 1);
            }
            b'0'..=b'9' => row = row.saturating_mul(10).saturating_add(u32::from(byte - b'0')),
            b'$' => {}
            _ => column = 0,
        }
    }
    let position = row.checked_sub(1).zip(column.checked_sub(1));
    position.ok_or_else(|| damaged(format_args!("`{address}` is no cell's address")))
}

impl Content for Xlsx<'_> {
    fn fill<'a>(&'a self, index: usize, filler: &mut Filler<'a>) -> Outcome<()> {
        let (mut cell, mut next): (Stored, Position) = (Stored::default(), (0, 0));
        let mut is_in_data = false;
        self.package.walk(&self.parts[index], filler.budget, |node| {
            match node {
                Node::Open("sheetData", _) => is_in_data = true,
                Node::Close("sheetData") => is_in_data = false,
                Node::Open("mergeCell", tag) => {
                    if let [Some(range)] = tag.get(["ref"])?
                        && let Some((first, last)) = range.split_once(':')
                        && let (Ok(first), Ok(last)) = (position(first), position(last))
                    {
                        filler.merge(first, last)?;
                    }
                }
                Node::Open("col", tag) => {
                    let [first, last, hidden, width] =
                        tag.get(["min", "max", "hidden", "width"])?;
                    if is_true(hidden) || width.is_some_and(|width| width.parse() == Ok(0.0)) {
                        let (first, last) = (whole(first, 1)?.max(1), whole(last, 1)?.max(1));
                        filler.hide_columns(first - 1..=last - 1)?;
                    }
                }
                _ if !is_in_data => {}
                Node::Open("row", tag) => {
                    let [number, hidden] = tag.get(["r", "hidden"])?;
                    next = (whole(number, next.0.saturating_add(1))?.saturating_sub(1), 0);
                    if is_true(hidden) {
                        filler.hide(next.0)?;
                    }
                }
                Node::Close("row") => next = (next.0.saturating_add(1), 0),
                Node::Open("c", tag) => next = cell.start(&tag)?.unwrap_or(next),
                Node::Close("c") => {
                    match (cell.value(&self.shared)?, cell.has_formula) {
                        (saved, true) => filler.put_formula(next, &cell.formula, saved)?,
                        (Some(value), false) => filler.put(next, value)?,
                        (None, false) => {}
                    }
                    next.1 = next.1.saturating_add(1);
                }
                node => cell.visit(&node)?,
            }
            Ok(())
        })
    }
}

/// The cell that is being read. Its buffers serve every cell of a sheet.
#[derive(Default)]
struct Stored {
    kind: String,
    style: u32,
    value: String,
    has_value: bool,
    formula: String,
    has_formula: bool,
    inline: RichText,
    has_inline: bool,
    inside: Inside,
}

#[derive(Default)]
enum Inside {
    #[default]
    Cell,
    Value,
    Formula,
}

impl Stored {
    /// Starts on a cell, and returns its position if it states one.
    fn start(&mut self, tag: &Tag<'_>) -> Outcome<Option<Position>> {
        let [address, kind, style] = tag.get(["r", "t", "s"])?;
        let texts = [&mut self.kind, &mut self.value, &mut self.formula, &mut self.inline.text];
        texts.into_iter().for_each(String::clear);
        (self.has_value, self.has_formula, self.has_inline) = (false, false, false);
        self.kind.push_str(&kind.unwrap_or_default());
        self.style = whole(style, 0).unwrap_or(0);
        address.map(|address| position(&address)).transpose()
    }

    fn visit(&mut self, node: &Node<'_>) -> Outcome<()> {
        match (node, &self.inside) {
            (Node::Open("v", _), _) => (self.has_value, self.inside) = (true, Inside::Value),
            (Node::Open("f", _), _) => (self.has_formula, self.inside) = (true, Inside::Formula),
            (Node::Open("is", _), _) => self.has_inline = true,
            (Node::Close("v" | "f"), _) => self.inside = Inside::Cell,
            (Node::Text(text), Inside::Value) => append(&mut self.value, text)?,
            (Node::Text(text), Inside::Formula) => append(&mut self.formula, text)?,
            _ => self.inline.visit(node)?,
        }
        Ok(())
    }

    fn value<'a>(&mut self, shared: &'a Shared) -> Outcome<Option<Cell<'a>>> {
        let value = self.value.trim_ascii();
        Ok(Some(match &*self.kind {
            _ if self.has_inline => shared.text(self.inline.take(), self.style),
            "str" | "inlineStr" if self.has_value => shared.text(unescape(value), self.style),
            _ if value.is_empty() => return Ok(None),
            "s" => shared.string(parse(value)?, self.style)?,
            "b" => cells::boolean(!matches!(value, "0" | "false")),
            "e" => cells::error(value.to_owned()),
            "d" => Cell::new(value.to_owned(), Kind::Date),
            _ => match value.parse() {
                Ok(number) => shared.number(number, self.style),
                Err(_) => cells::text(value.to_owned()),
            },
        }))
    }
}
