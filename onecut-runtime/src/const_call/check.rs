//! Makes the problem of a call with a Rust value, or finds its first mistake.
//!
//! The validator lists every fault and knows every rule, for which it needs an allocator. This is
//! its counterpart for the sections that a model takes. The two share their limits and their tests
//! of the stock, and a seeded test holds the rest together.

use super::arithmetic::Value;
use super::misfit::{Culprit, Misfit};
use crate::buffer::Buffer;
use crate::const_limits::MAX_ENTRIES;
use crate::problem::limits::{MAX_PIECES, NO_CONTAINER, Scale, TOO_MANY, ZERO_LENGTH};
use crate::problem::{ContainerData, ItemData, Label, ProblemData, SQUARE, Settings};
use crate::{Number, Problem, heap};

/// A call, in which each number is a position in `values`.
pub struct Call<'a, const C: usize, const I: usize> {
    pub values: &'a [Value],
    /// The `let` names that depend on a Rust value.
    pub names: &'a [usize],
    pub kerf: Option<usize>,
    pub trim: Option<usize>,
    pub end_trim: Option<usize>,
    pub min_offcut: Option<usize>,
    pub containers: [Entry; C],
    pub items: [Entry; I],
    pub labels: &'a str,
}

#[derive(Clone, Copy)]
pub struct Entry {
    pub label: Label,
    /// The nearest entry before this one in its list that has the same label, or likewise none.
    pub namesake: Option<usize>,
    pub length: usize,
    /// The stock or the quantity. `None` is unlimited stock.
    pub count: Option<usize>,
    /// A container's cost. Without one, and for an item, it is the length.
    pub cost: usize,
}

/// A part of a call that can be at fault.
#[derive(Clone, Copy)]
pub enum Site {
    Name(usize),
    Kerf,
    Trim,
    EndTrim,
    MinOffcut,
    Container(usize),
    Item(usize),
    Containers,
    Items,
}

impl Site {
    const fn key(self) -> (u8, usize) {
        match self {
            Self::Name(index) => (0, index),
            Self::Kerf => (1, 0),
            Self::Trim => (2, 0),
            Self::EndTrim => (3, 0),
            Self::MinOffcut => (4, 0),
            Self::Container(index) => (5, index),
            Self::Item(index) => (6, index),
            Self::Containers => (7, 0),
            Self::Items => (8, 0),
        }
    }
}

/// Room for the longest cause, which is a shortage with its remedy.
const MAX_CAUSE: usize = 640;
/// Room for a cause and its place. The macro quotes at most 400 bytes of a call.
const MAX_MESSAGE: usize = MAX_CAUSE + 512;

/// The data of a problem, as a constant keeps it.
pub struct Stored<'a, const C: usize, const I: usize> {
    containers: [ContainerData; C],
    items: [ItemData; I],
    labels: &'a str,
    settings: Settings,
}

impl<const C: usize, const I: usize> Stored<'_, C, I> {
    #[must_use]
    pub const fn problem(&self) -> Problem<'_> {
        let Self { containers, items, labels, settings } = self;
        Problem::__from_data(ProblemData { containers, items, mitres: &[], labels, settings })
    }
}

/// A call that has been checked up to its first mistake.
pub struct Checked<'a, const C: usize, const I: usize> {
    values: &'a [Value],
    stored: Stored<'a, C, I>,
    /// What was being checked last.
    site: Site,
    /// What is wrong there. It is empty if nothing is.
    cause: Buffer<MAX_CAUSE>,
}

/// The cause has been written.
struct Failed;

/// `?` for constant functions.
macro_rules! attempt {
    ($result:expr) => {
        match $result {
            Ok(value) => value,
            Err(Failed) => return Err(Failed),
        }
    };
}

impl<'a, const C: usize, const I: usize> Call<'a, C, I> {
    #[must_use]
    pub const fn check(&self) -> Checked<'a, C, I> {
        const ZERO: Number = Number::ZERO;
        let label = Label { start: 0, len: 0 };
        let container = ContainerData { length: ZERO, available: None, cost: ZERO, label };
        let ends = [SQUARE; 2];
        let item =
            ItemData { length: ZERO, quantity: 0, max_quantity: 0, value: ZERO, label, ends };
        let settings = Settings {
            kerf: ZERO,
            trim: ZERO,
            end_trim: ZERO,
            max_pieces: None,
            min_offcut: None,
            forbidden_leftover: None,
            partial: false,
            length_scale: 1,
            cost_scale: 1,
            value_scale: 1,
        };
        let labels = self.labels;
        let stored = Stored { containers: [container; C], items: [item; I], labels, settings };
        let mut checked =
            Checked { values: self.values, stored, site: Site::Items, cause: Buffer::EMPTY };
        _ = checked.run(self);
        checked
    }
}

impl<'a, const C: usize, const I: usize> Checked<'a, C, I> {
    /// The expansion calls this for each site, on that site's tokens, so that the compiler
    /// underlines the one at fault.
    ///
    /// # Panics
    ///
    /// If the mistake is at `site`, which `place` names. In a constant, that is the compile error.
    #[track_caller]
    pub const fn blame(&self, site: Site, place: &str) {
        let (mine, theirs) = (self.site.key(), site.key());
        if self.cause.len() > 0 && mine.0 == theirs.0 && mine.1 == theirs.1 {
            let mut message = Buffer::<MAX_MESSAGE>::EMPTY;
            panic!("{}", message.text(place).text(": ").append(&self.cause).as_str());
        }
    }

    /// # Panics
    ///
    /// If the call has a mistake.
    #[must_use]
    #[track_caller]
    pub const fn finish(self) -> Stored<'a, C, I> {
        assert!(self.cause.len() == 0, "{}", self.cause.as_str());
        self.stored
    }

    const fn run(&mut self, call: &Call<'_, C, I>) -> Result<(), Failed> {
        if C + I > MAX_ENTRIES {
            self.cause.text("a call with a Rust value has at most ").whole(MAX_ENTRIES as u128);
            return self.fail(" entries; write the numbers out, or use `Problem::builder()`");
        }
        let mut name = 0;
        while name < call.names.len() {
            self.site = Site::Name(name);
            if let Err(cause) = self.values[call.names[name]] {
                return self.fail(cause);
            }
            name += 1;
        }
        attempt!(self.read_settings(call));
        attempt!(self.read_containers(&call.containers));
        attempt!(self.read_items(&call.items));
        self.stored.settings.length_scale = attempt!(self.common_scale(false));
        self.stored.settings.cost_scale = attempt!(self.common_scale(true));
        self.check_stock()
    }

    const fn fail<T>(&mut self, cause: &str) -> Result<T, Failed> {
        self.cause.text(cause);
        Err(Failed)
    }

    /// The value of a step, which may not be negative. `what` names it in errors.
    const fn number(&mut self, step: usize, what: &str) -> Result<Number, Failed> {
        match self.values[step] {
            Ok(value) if value.negative => {
                self.cause.text(what).text(" cannot be negative; this comes to -");
                self.fail(value.size.text().as_str())
            }
            Ok(value) => Ok(value.size),
            Err(cause) => self.fail(cause),
        }
    }

    const fn length(&mut self, step: usize) -> Result<Number, Failed> {
        let length = attempt!(self.number(step, "a length"));
        if length.is_zero() { self.fail(ZERO_LENGTH) } else { Ok(length) }
    }

    const fn count(&mut self, step: usize, what: &str) -> Result<u64, Failed> {
        let count = attempt!(self.number(step, what));
        if count.denominator() != 1 {
            self.cause.text(what).text(" must be a whole number; this comes to ");
            self.cause.append(&count.text());
            return self.fail(", as division is exact");
        } else if count.numerator() > u64::MAX as u128 {
            self.cause.text(what);
            return self.fail(" overflows 64 bits; use a smaller one");
        }
        Ok(count.numerator() as u64)
    }

    const fn read_settings(&mut self, call: &Call<'_, C, I>) -> Result<(), Failed> {
        if let Some(step) = call.kerf {
            self.site = Site::Kerf;
            self.stored.settings.kerf = attempt!(self.number(step, "the kerf"));
        }
        if let Some(step) = call.trim {
            self.site = Site::Trim;
            self.stored.settings.trim = attempt!(self.number(step, "the trim"));
        }
        if let Some(step) = call.end_trim {
            self.site = Site::EndTrim;
            self.stored.settings.end_trim = attempt!(self.number(step, "the end trim"));
        }
        if let Some(step) = call.min_offcut {
            self.site = Site::MinOffcut;
            self.stored.settings.min_offcut = Some(attempt!(self.number(step, "a length")));
        }
        Ok(())
    }

    const fn read_containers(&mut self, entries: &[Entry; C]) -> Result<(), Failed> {
        if C == 0 {
            self.site = Site::Containers;
            return self.fail(NO_CONTAINER);
        }
        let mut keys = [(0, 0, 0, 0); C];
        let mut index = 0;
        while index < C {
            self.site = Site::Container(index);
            let entry = &entries[index];
            let length = attempt!(self.length(entry.length));
            let available = match entry.count {
                Some(step) => Some(attempt!(self.count(step, "a count"))),
                None => None,
            };
            let cost = attempt!(self.number(entry.cost, "a cost"));
            if is_repeat(entries, &mut keys, index, length, cost) {
                return self.repeated(length, "counts, or give them different labels or costs");
            }
            self.stored.containers[index] =
                ContainerData { length, available, cost, label: entry.label };
            index += 1;
        }
        Ok(())
    }

    const fn read_items(&mut self, entries: &[Entry; I]) -> Result<(), Failed> {
        let mut keys = [(0, 0, 0, 0); I];
        let mut pieces = 0;
        let mut index = 0;
        while index < I {
            self.site = Site::Item(index);
            let entry = &entries[index];
            let length = attempt!(self.length(entry.length));
            let step = entry.count.expect("the macro refuses unlimited items");
            let quantity = attempt!(self.count(step, "a quantity"));
            if quantity > MAX_PIECES - pieces {
                return self.fail(TOO_MANY);
            } else if is_repeat(entries, &mut keys, index, length, length) {
                return self.repeated(length, "quantities, or give them different labels");
            }
            pieces += quantity;
            self.stored.items[index] = ItemData {
                length,
                quantity,
                max_quantity: quantity,
                value: length,
                label: entry.label,
                ends: [SQUARE; 2],
            };
            index += 1;
        }
        Ok(())
    }

    const fn repeated(&mut self, length: Number, remedy: &str) -> Result<(), Failed> {
        self.cause.text("the length ").append(&length.text()).text(" is repeated; add up the ");
        self.fail(remedy)
    }

    /// The cost or the length at one of the positions that [`common_scale`](Self::common_scale)
    /// goes through. A number that plays no part in the scale is zero.
    const fn scaled(&self, of_costs: bool, position: usize) -> (Site, Number) {
        let Stored { containers, items, settings, .. } = &self.stored;
        match position {
            _ if of_costs => (Site::Container(position), containers[position].cost),
            0 => (Site::Kerf, settings.kerf),
            1 => (Site::Trim, settings.trim),
            2 => (Site::EndTrim, settings.end_trim),
            _ if position - 3 < C => {
                (Site::Container(position - 3), containers[position - 3].length)
            }
            _ => {
                let index = position - 3 - C;
                let is_ordered = items[index].quantity > 0;
                (Site::Item(index), if is_ordered { items[index].length } else { Number::ZERO })
            }
        }
    }

    /// The least common denominator of the costs or of the lengths. Coarse values are taken first,
    /// so the blame falls on the one with the most decimals.
    const fn common_scale(&mut self, of_costs: bool) -> Result<u64, Failed> {
        let count = if of_costs { C } else { 3 + C + I };
        let mut scale = Scale::ONE;
        let mut order = [0; MAX_ENTRIES + 3];
        let mut position = 0;
        while position < count {
            let value = self.scaled(of_costs, position).1;
            scale.make_room_for(value);
            order[position] = heap::entry(value.denominator(), position as u64);
            position += 1;
        }
        heap::sort(&mut order, count);
        let mut rank = 0;
        while rank < count {
            let (site, value) = self.scaled(of_costs, heap::position(order[rank]));
            if let Err(cause) = scale.refine(value) {
                self.site = site;
                return self.fail(cause);
            }
            rank += 1;
        }
        Ok(scale.get())
    }

    const fn check_stock(&mut self) -> Result<(), Failed> {
        let problem = self.stored.problem();
        let longest = problem.longest_in_stock(false);
        let mut item = 0;
        while item < I {
            if self.stored.items[item].quantity > 0
                && problem.size(item) > longest
                && let Some(misfit) = Misfit::of(problem, item)
            {
                self.site = match misfit.culprit {
                    Culprit::Item => Site::Item(item),
                    Culprit::Trim => Site::Trim,
                    Culprit::EndTrim => Site::EndTrim,
                    Culprit::Containers => Site::Containers,
                };
                return self.fail(misfit.text());
            }
            item += 1;
        }
        let Some(shortage) = problem.total_shortage(&mut [0; MAX_ENTRIES]) else { return Ok(()) };
        self.site = Site::Containers;
        self.cause.append(&shortage.text());
        self.fail("; add stock, or order less")
    }
}

/// Whether an earlier entry has the label, the length and the cost of the one at `index`. `keys`
/// holds the numbers of those entries, which are equal exactly when their lowest terms are.
const fn is_repeat(
    entries: &[Entry],
    keys: &mut [(u128, u64, u128, u64)],
    index: usize,
    length: Number,
    cost: Number,
) -> bool {
    let key = (length.numerator(), length.denominator(), cost.numerator(), cost.denominator());
    keys[index] = key;
    let mut namesake = entries[index].namesake;
    while let Some(earlier) = namesake {
        let other = &keys[earlier];
        if other.0 == key.0 && other.1 == key.1 && other.2 == key.2 && other.3 == key.3 {
            return true;
        }
        namesake = entries[earlier].namesake;
    }
    false
}
