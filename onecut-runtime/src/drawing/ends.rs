//! Which way the ends of each piece lean, as it lies in its bar.
//!
//! A problem knows only which ends can share a cut. Whoever knows the angles supplies the rest.

use alloc::string::String;
use core::fmt;

use crate::{Pattern, Run};

/// The way that a slanted cut leans, with the start of the bar on the left.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Lean {
    /// As `/` does.
    Right,
    /// As `\` does.
    Left,
}

impl Lean {
    /// The other way if `is_flipped`, and otherwise the same.
    #[must_use]
    pub fn flipped_if(self, is_flipped: bool) -> Self {
        if (self == Self::Right) == is_flipped { Self::Left } else { Self::Right }
    }
}

/// An end that is not square. `S` is how its name is held.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct End<S> {
    /// Ends of one name are cut at the same angle, in the same plane.
    pub name: S,
    /// `None` if that is not known.
    pub lean: Option<Lean>,
    /// Whether it is seen from above, and not from the side. Turning its piece end for end then
    /// keeps its lean.
    pub is_seen_from_above: bool,
}

/// An item's first and second end. `None` is a square one.
pub type ItemEnds = [Option<End<String>>; 2];

/// A piece's near and far end.
pub(super) type LaidEnds<'a> = [Option<End<&'a str>>; 2];

/// The leans of a piece's near and far end. It displays as `/\`, `//`, `|/` and so on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape([Option<Lean>; 2]);

impl Shape {
    /// `None` if both ends are square, or if the lean of one is not known.
    pub(super) fn of(ends: LaidEnds<'_>) -> Option<Self> {
        let is_known = ends.iter().flatten().all(|end| end.lean.is_some());
        (is_known && ends != [None; 2]).then(|| Self(ends.map(|end| end?.lean)))
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|lean| {
            f.write_str(match lean {
                Some(Lean::Right) => "/",
                Some(Lean::Left) => "\\",
                None => "|",
            })
        })
    }
}

/// Each run of `pattern` with its ends. An item that `known` lacks has its mitres, which are taken
/// to lean towards each other.
pub(super) fn laid<'a>(
    pattern: Pattern<'a>,
    known: &'a [ItemEnds],
) -> impl Iterator<Item = (Run<'a>, LaidEnds<'a>)> {
    pattern.runs().into_iter().scan(None, |last_lean: &mut Option<Lean>, run| {
        let mut ends: LaidEnds<'a> = [0, 1].map(|at| match known.get(run.item_index()) {
            Some(ends) => ends[at].as_ref().map(|end| End {
                name: end.name.as_str(),
                lean: end.lean,
                is_seen_from_above: end.is_seen_from_above,
            }),
            None => run.item().mitres()[at].map(|mitre| End {
                name: mitre.name(),
                lean: Some(Lean::Right.flipped_if(at == 1)),
                is_seen_from_above: false,
            }),
        });
        if run.first().is_turned() {
            ends.reverse();
            for end in ends.iter_mut().flatten() {
                end.lean = end.lean.map(|lean| lean.flipped_if(!end.is_seen_from_above));
            }
        }
        // A piece is rolled over where that lays its near end against the cut before it.
        let is_rolled = run.first().shares_cut() && ends[0].and_then(|end| end.lean) != *last_lean;
        for end in ends.iter_mut().flatten() {
            end.lean = end.lean.map(|lean| lean.flipped_if(is_rolled));
        }
        *last_lean = ends[1].and_then(|end| end.lean);
        Some((run, ends))
    })
}

/// Each run of `pattern`, with its shape if `known` gives it one.
pub fn shapes<'a>(
    pattern: Pattern<'a>,
    known: &'a [ItemEnds],
) -> impl Iterator<Item = (Run<'a>, Option<Shape>)> {
    laid(pattern, known).map(|(run, ends)| (run, Shape::of(ends).filter(|_| !known.is_empty())))
}
