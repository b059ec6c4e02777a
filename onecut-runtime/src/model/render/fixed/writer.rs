//! Writes a model in an LP format. It reads the tables directly and spells each size only once,
//! since the accessors would take the compiler many times as long.

use super::output::{BLOCK, Output, TooLong, Word};
use crate::Format;
use crate::buffer::Buffer;
use crate::model::data::Index;
use crate::model::render::File;
use crate::model::render::header::Header;
use crate::model::render::lp::WRAP_AT;
use crate::model::variable::container_name;

/// `?` for constant functions.
macro_rules! attempt {
    ($result:expr) => {
        if let Err(TooLong) = $result {
            return Err(TooLong);
        }
    };
}

/// A short text as a [`Word`] that is packed only once.
macro_rules! word {
    ($text:literal) => {
        const { Word::of($text) }
    };
}

/// The most steps of a cut's name, with its share of a line break.
const CUT_STEPS: u32 = 5;
/// The most steps of a length's row, apart from its terms.
const ROW_STEPS: u32 = 16;
/// The most steps of a name or a number that goes through a [`Buffer`].
const BUFFER_STEPS: u32 = 300;
/// The most steps of each line of the opening comment, and of each of its bytes.
const LINE_STEPS: u32 = 900;
const COMMENT_STEPS: u32 = 5;

/// A cut, as its terms need it.
#[derive(Clone, Copy)]
pub(super) struct Spelt {
    /// Its name after the `y`. It is empty if it would not fit in one word with a coefficient.
    name: Word,
    source: usize,
    piece: usize,
    /// Whether it makes two of its piece.
    halves: bool,
}

impl Spelt {
    pub(super) const EMPTY: Self = Self { name: Word::EMPTY, source: 0, piece: 0, halves: false };
}

/// The bytes of what comes before the sizes in a term, as in ` +1 y`.
const TERM_START: usize = 5;

pub(super) struct Writer<'a> {
    pub(super) file: &'a File<'a>,
    /// Scratch for the digits of each node's size.
    pub(super) sizes: &'a mut [Word],
    /// Scratch for each cut.
    pub(super) cuts: &'a mut [Spelt],
    pub(super) out: Output<'a>,
}

impl Writer<'_> {
    pub(super) const fn write(&mut self) -> Result<(), TooLong> {
        let mut header = Header::new(self.file);
        while let Some(line) = header.next_line() {
            attempt!(self.out.spend(LINE_STEPS + COMMENT_STEPS * line.len() as u32));
            self.out.put(line.as_bytes());
        }
        self.out.line_start = self.out.len;
        self.unpack();
        attempt!(self.out.spend(0));

        if matches!(self.file.format, Format::Cplex) {
            // `lp` counts the objective's first line from the start of "Minimize".
            self.out.push(word!(b"Minimize\n cost:"));
            attempt!(self.objective());
            self.out.end_line(word!(b"\nSubject To\n"));
            attempt!(self.rows(word!(b" "), word!(b"\n")));
            self.out.end_line(word!(b"Generals\n"));
            attempt!(self.variables(Word::EMPTY));
            self.out.push(word!(b"\nEnd\n"));
        } else {
            self.out.push(word!(b"min:"));
            attempt!(self.objective());
            self.out.end_line(word!(b";\n"));
            attempt!(self.rows(Word::EMPTY, word!(b";\n")));
            self.out.push(word!(b"int"));
            attempt!(self.variables(word!(b",")));
            self.out.push(word!(b";\n"));
        }
        Ok(())
    }

    const fn unpack(&mut self) {
        let data = &self.file.model.data;
        let nodes = data.node_count();
        let mut node = 0;
        while node < nodes {
            self.sizes[node] = Word::size(data.length(node));
            self.out.steps += 6 + self.sizes[node].len as u32;
            node += 1;
        }
        let mut cuts = data.cuts;
        let mut cut = 0;
        while let [source, piece, rest, after @ ..] = cuts {
            let source = unpack(source);
            let halves = piece[0] == rest[0] && unpack(piece) == unpack(rest);
            let piece = unpack(piece);
            let (first, second) = (self.sizes[source], self.sizes[piece]);
            let len = first.len + 1 + second.len;
            let mut name = Word::EMPTY;
            if TERM_START + len <= BLOCK {
                let bits = first.bits | (second.bits << 8 | b'_' as u128) << (first.len << 3);
                name = Word { bits, len };
            }
            self.cuts[cut] = Spelt { name, source, piece, halves };
            cuts = after;
            cut += 1;
        }
        self.out.steps += 5 * cut as u32;
    }

    const fn objective(&mut self) -> Result<(), TooLong> {
        let mut container = 0;
        while container < self.file.model.data.container_count() {
            attempt!(self.wrap());
            self.out.steps += BUFFER_STEPS;
            self.out.push(word!(b" +"));
            self.out.put(self.file.cost(container).text().as_bytes());
            attempt!(self.container(word!(b" "), b'm', container));
            container += 1;
        }
        Ok(())
    }

    const fn rows(&mut self, indent: Word, end: Word) -> Result<(), TooLong> {
        let data = &self.file.model.data;
        let nodes = data.node_count();
        let containers = data.container_count();
        let usage = indent.then(word!(b"u"));
        let balance = indent.then(word!(b"l"));
        let none_ordered = word!(b" >= 0").then(end);
        let mut last = 0;
        let mut node = 0;
        while node < nodes {
            attempt!(self.out.spend(ROW_STEPS));
            self.out.push(if node < data.usage_rows { usage } else { balance });
            self.out.push(self.sizes[node]);
            self.out.push(word!(b":"));
            let first = last;
            last = unpack(&data.starts[node + 1]);
            if first == last {
                // No reader takes a row without a variable.
                attempt!(self.container(word!(b" +0 "), b'm', 0));
            }
            attempt!(self.terms(first, last, containers, node, false));
            if let [0, 0, 0, 0, 0, 0, 0, 0] = data.nodes[2 * node + 1] {
                self.out.push(none_ordered);
            } else {
                attempt!(self.bound(word!(b" >= "), data.demand(node) as i128));
                self.out.push(end);
            }
            self.out.line_start = self.out.len;
            node += 1;
        }
        self.availability_rows(indent, end)
    }

    const fn availability_rows(&mut self, indent: Word, end: Word) -> Result<(), TooLong> {
        let model = &self.file.model;
        let data = &model.data;
        let mut limit = 0;
        while limit < data.limits.len() {
            let container = unpack(&data.limits[limit]);
            let row = model.constraint(data.node_count() + limit);
            attempt!(self.container(indent, b'c', container));
            self.out.push(word!(b":"));
            if row.coefficient(model.variable(container)) == 0 {
                // The row is the usage row, negated and without its one usage variable.
                let node = data.node_of(container);
                let first = unpack(&data.starts[node]) + 1;
                let last = unpack(&data.starts[node + 1]);
                attempt!(self.terms(first, last, data.container_count(), node, true));
            } else {
                attempt!(self.container(word!(b" +1 "), b'm', container));
            }
            attempt!(self.bound(word!(b" <= "), row.rhs()));
            self.out.end_line(end);
            limit += 1;
        }
        Ok(())
    }

    /// Writes the terms of `node` that are stored from `position` up to `end`.
    const fn terms(
        &mut self,
        mut position: usize,
        end: usize,
        containers: usize,
        node: usize,
        negated: bool,
    ) -> Result<(), TooLong> {
        let terms = self.file.model.data.terms;
        self.out.steps += CUT_STEPS * (end - position) as u32;
        while position < end {
            if self.out.len - self.out.line_start >= WRAP_AT {
                attempt!(self.wrap());
            }
            let variable = unpack(&terms[position]);
            position += 1;
            if variable < containers {
                attempt!(self.container(word!(b" +1 "), b'm', variable));
                continue;
            }
            let cut = &self.cuts[variable - containers];
            let start = match ((cut.source == node) == negated, cut.halves && cut.piece == node) {
                (true, false) => word!(b" +1 y").bits,
                (true, true) => word!(b" +2 y").bits,
                (false, false) => word!(b" -1 y").bits,
                (false, true) => word!(b" -2 y").bits,
            };
            let Word { bits, len } = cut.name;
            self.out.push(Word { bits: start | bits << (8 * TERM_START), len: TERM_START + len });
            if len == 0 {
                self.long_name(variable - containers);
            }
        }
        Ok(())
    }

    const fn bound(&mut self, sense: Word, value: i128) -> Result<(), TooLong> {
        attempt!(self.out.spend(BUFFER_STEPS));
        self.out.push(sense);
        if value < 0 {
            self.out.push(word!(b"-"));
        }
        let mut digits = Buffer::<40>::EMPTY;
        self.out.put(digits.whole(value.unsigned_abs()).as_bytes());
        Ok(())
    }

    const fn variables(&mut self, separator: Word) -> Result<(), TooLong> {
        let containers = self.file.model.data.container_count();
        let count = containers + self.file.model.data.cut_count();
        attempt!(self.out.spend(CUT_STEPS * count as u32));
        let mut variable = 0;
        while variable < count {
            if variable > 0 {
                self.out.push(separator);
            }
            if self.out.len - self.out.line_start >= WRAP_AT {
                attempt!(self.wrap());
            }
            if variable < containers {
                attempt!(self.container(word!(b" "), b'm', variable));
            } else {
                let Word { bits, len } = self.cuts[variable - containers].name;
                self.out.push(Word { bits: word!(b" y").bits | bits << 16, len: 2 + len });
                if len == 0 {
                    self.long_name(variable - containers);
                }
            }
            variable += 1;
        }
        Ok(())
    }

    /// Starts a new line if this one is full.
    const fn wrap(&mut self) -> Result<(), TooLong> {
        if self.out.len - self.out.line_start >= WRAP_AT {
            self.out.end_line(word!(b"\n"));
        }
        self.out.spend(0)
    }

    /// Writes the name of a cut after the `y`, in parts.
    const fn long_name(&mut self, cut: usize) {
        self.out.push(self.sizes[self.cuts[cut].source]);
        self.out.push(word!(b"_"));
        self.out.push(self.sizes[self.cuts[cut].piece]);
        self.out.steps += 4;
    }

    /// Writes `start`, and then the name of a container's variable or row.
    const fn container(
        &mut self,
        start: Word,
        letter: u8,
        container: usize,
    ) -> Result<(), TooLong> {
        attempt!(self.out.spend(BUFFER_STEPS));
        self.out.push(start);
        self.out.put(container_name(letter, &self.file.model.data, container).as_bytes());
        Ok(())
    }
}

/// `u32::from_le_bytes` in one call, where that takes three.
const fn unpack(&[a, b, c, d]: &Index) -> usize {
    (a as u32 | (b as u32) << 8 | (c as u32) << 16 | (d as u32) << 24) as usize
}
