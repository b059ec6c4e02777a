//! Models that constant evaluation builds, in arrays that are as long as the limits allow.
//!
//! An array's length cannot depend on a generic parameter, and a call may use one. So the expansion
//! does not name a type for the counts. It matches them against a ladder of lengths, and keeps the
//! shortest copy that holds the model.

#![allow(missing_docs)]

use super::bit_sums::Word;
use super::demand::{self, Demand};
use super::fill::{Level, Sums};
use super::tables::Shape;
use super::walk::{Graph, Limits, Node, Progress, Stop, Walk};
use crate::buffer::{Buffer, padded};
use crate::const_limits::{CUT_ROOM, MAX_CUTS, MAX_ENTRIES, MAX_LISTED_SUMS, MAX_RESIDUALS};
use crate::const_limits::{
    MAX_SUM_STEPS, MAX_SUM_WORDS, MAX_TABLE_BYTES, MAX_WALK_STEPS, NODE_ROOM,
};
use crate::{Form, Model, Problem};

/// A model in the working memory of a constant. None of this reaches the program.
pub struct FixedModel<'a> {
    problem: Problem<'a>,
    shape: Shape,
    residuals: [u64; MAX_RESIDUALS],
    tables: [u8; MAX_TABLE_BYTES],
}

/// What a constant keeps of a [`FixedModel`].
pub struct ModelParts<'a> {
    pub outline: Outline<'a>,
    pub residuals: &'a [u64],
    pub tables: &'a [u8],
}

/// The parts of a model whose size is fixed.
pub struct Outline<'a> {
    problem: Problem<'a>,
    shape: Shape,
}

impl<'a> FixedModel<'a> {
    /// Builds the model of a problem that has at most [`MAX_ENTRIES`] entries.
    ///
    /// # Panics
    ///
    /// If the model passes a limit. In a constant, that is the compile error.
    #[must_use]
    #[track_caller]
    pub const fn new(problem: Problem<'a>, form: Form) -> Self {
        let mut queue = [0; NODE_ROOM];
        let mut demands = [Demand::EMPTY; MAX_ENTRIES];
        let demands = demand::collect(problem, &mut queue, &mut demands);
        let mut sums;
        let mut words;
        let mut levels = [Level::EMPTY; MAX_ENTRIES + 1];
        let mut fills = None;
        if matches!(form, Form::Reduced) {
            let mut table = Sums::new(problem, demands, &mut levels);
            fills = Some(if table.fits_in_bits(MAX_SUM_WORDS, MAX_SUM_STEPS) {
                words = [Word::EMPTY; MAX_SUM_WORDS];
                table.into_bit_fills(&mut words)
            } else {
                sums = [0; MAX_LISTED_SUMS];
                if !table.extend(&mut sums, &mut [0; MAX_LISTED_SUMS]) {
                    refuse(Stop::TooSlow, form);
                }
                table.into_fills(&sums)
            });
        }

        let graph = Graph {
            nodes: &mut [Node::EMPTY; NODE_ROOM],
            cuts: &mut [[0; 3]; CUT_ROOM],
            homes: &mut [0; MAX_ENTRIES],
            progress: Progress::START,
        };
        let mut slots = [0; (2 * NODE_ROOM).next_power_of_two()];
        let mut walk = Walk::resume(demands, fills, graph, &mut queue, &mut slots);
        match walk.run(problem, Limits { cuts: MAX_CUTS, steps: MAX_WALK_STEPS }) {
            Stop::Done => {}
            stop => refuse(stop, form),
        }

        let shape = Shape::measure(problem, form, demands, &walk.graph);
        let mut model =
            Self { problem, shape, residuals: [0; MAX_RESIDUALS], tables: [0; MAX_TABLE_BYTES] };
        shape.fill(problem, demands, &mut walk.graph, &mut model.residuals, &mut model.tables);
        model
    }

    #[must_use]
    pub const fn outline(&self) -> Outline<'a> {
        Outline { problem: self.problem, shape: self.shape }
    }

    #[must_use]
    pub const fn residuals_len(&self) -> usize {
        self.shape.residuals
    }

    #[must_use]
    pub const fn tables_len(&self) -> usize {
        self.shape.bytes()
    }

    /// The residuals, and then zeros.
    #[must_use]
    pub const fn residuals<const N: usize>(&self) -> [u64; N] {
        padded(self.residuals.split_at(self.residuals_len()).0, 0)
    }

    /// The other tables, and then zeros.
    #[must_use]
    pub const fn tables<const N: usize>(&self) -> [u8; N] {
        padded(self.tables.split_at(self.tables_len()).0, 0)
    }
}

impl<'a> ModelParts<'a> {
    #[must_use]
    pub const fn finish(self) -> Model<'a> {
        self.outline.shape.view(self.outline.problem, self.residuals, self.tables)
    }
}

#[track_caller]
const fn refuse(stop: Stop, form: Form) -> ! {
    let mut message = Buffer::<320>::EMPTY;
    if matches!(stop, Stop::TooSlow) {
        message.text("finding this model's cuts would pass the limit on work");
    } else {
        message.text("the model would pass the limit of ").whole(MAX_CUTS as u128).text(" cuts");
    }
    message.text(" for a call with a Rust value; ");
    if matches!((stop, form), (Stop::TooLarge, Form::Textbook)) {
        message.text("try `form: reduced`, ");
    }
    message.text("write the numbers out, or build the problem at run time with ");
    panic!("{}", message.text("`Problem::builder()`").as_str())
}
