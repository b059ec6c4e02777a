//! The comment that opens an exported file: what the names and the numbers mean.

use super::{File, Format};
use crate::buffer::Buffer;
use crate::model::variable::container_name;
use crate::{Form, Number};

/// One line of the comment. No reader has to accept more than 255 bytes, and none gets more.
type Line = Buffer<256>;

/// How many lines about the whole model may come before those about labels.
const GENERAL_LINES: usize = 7;

/// The comment, line by line, so that it can be streamed and can be written in a constant.
pub(super) struct Header<'a> {
    file: &'a File<'a>,
    /// Which of all the lines that a comment can have comes next.
    position: usize,
}

impl<'a> Header<'a> {
    pub(super) const fn new(file: &'a File<'a>) -> Self {
        Self { file, position: 0 }
    }

    pub(super) const fn next_line(&mut self) -> Option<Line> {
        let (open, close) = match self.file.format {
            Format::Lp => ("/* ", " */\n"),
            Format::Cplex => ("\\ ", "\n"),
            Format::Mps => ("* ", "\n"),
            Format::Dot => ("// ", "\n"),
        };
        let entries = &self.file.model.data.problem.data;
        let end = GENERAL_LINES + entries.containers.len() + entries.items.len();
        let mut start = Line::EMPTY;
        start.text(open);
        while self.position < end {
            let mut line = start;
            match self.position.checked_sub(GENERAL_LINES) {
                None => self.general(&mut line),
                Some(entry) => self.label(entry, &mut line),
            }
            self.position += 1;
            if line.len() > open.len() {
                line.text(close);
                return Some(line);
            }
        }
        None
    }

    /// Writes a line about the whole model, if the model needs this one.
    const fn general(&self, line: &mut Line) {
        let File { model, format, cost_scale } = *self.file;
        let problem = model.problem();
        let has_units = model.unit().compare(Number::whole(1)).is_ne()
            || !problem.kerf().is_zero()
            || !problem.trim().is_zero();
        match self.position {
            0 => {
                let is_reduced = matches!(model.form(), Form::Reduced);
                line.text(if is_reduced { "Reduced one-cut" } else { "One-cut" });
                line.text(" model of a cutting stock problem, written by onecut.");
            }
            1 => {
                line.text("Variable mK counts containers of size K, and yK_L cuts of L from K.");
            }
            2 if has_units => {
                line.text("Sizes are in model units. One unit is a length of ");
                line.append(&model.unit().text()).text(".");
            }
            3 if has_units => {
                line.text("The size of an item is its length plus the kerf of ");
                line.append(&problem.kerf().text()).text(".");
            }
            4 if has_units => {
                line.text("That of a container also has the trim of ");
                line.append(&problem.trim().text()).text(" taken off.");
            }
            5 if !problem.end_trim().is_zero() => {
                line.text("The size of a container has the end trim of ");
                line.append(&problem.end_trim().text()).text(" taken off.");
            }
            6 if cost_scale != 1 && !matches!(format, Format::Dot) => {
                line.text("To keep it exact, the objective is ");
                line.whole(cost_scale as u128).text(" times the cost.");
            }
            _ => {}
        }
    }

    /// Writes the line about an entry's label, if it has one. The containers come first.
    const fn label(&self, entry: usize, line: &mut Line) {
        let data = &self.file.model.data;
        let problem = &data.problem;
        let label = match entry.checked_sub(data.container_count()) {
            None => {
                let Some(label) = problem.container(entry).label() else { return };
                line.text("Container ").append(&container_name(b'm', data, entry));
                label
            }
            Some(item) if problem.data.items[item].quantity > 0 => {
                let Some(label) = problem.item(item).label() else { return };
                line.text("Item of size ").whole(problem.size(item) as u128);
                label
            }
            Some(_) => return,
        };
        line.text(" is \"");
        write_inert(label, line);
        line.text("\".");
    }
}

/// The bytes after which a label is cut short, to keep its line within 255.
const LONGEST_LABEL: usize = 120;

/// Writes a label as short, printable ASCII that cannot end a comment in any format.
const fn write_inert(label: &str, line: &mut Line) {
    let end = line.len() + LONGEST_LABEL;
    let mut rest = label.as_bytes();
    while let [first, after @ ..] = rest {
        if line.len() >= end {
            line.text("...");
            return;
        }
        rest = after;
        if matches!(*first, b' '..=b'~') && !matches!(*first, b'*' | b'\\') {
            line.byte(*first);
            continue;
        }
        // `str::chars` does not work in constants, so this decodes the UTF-8.
        let mut code = (*first & (0x7f >> first.leading_ones())) as u128;
        while let [next @ 0x80..0xc0, after @ ..] = rest {
            code = code << 6 | (*next & 0x3f) as u128;
            rest = after;
        }
        line.byte(b'\\').byte(b'u').byte(b'{').digits(code, 16).byte(b'}');
    }
}
