//! A subproblem of the search: its decisions and bounds, which are exact, and the start of its LP,
//! which is only advice.

mod bounds;
mod constraints;
mod decisions;
mod evidence;
mod warm_start;

pub(crate) use bounds::{COVER_EFFORT, Cover};
pub(crate) use constraints::{Limit, Quota, Shape, Side, Span, Tally};
pub(crate) use decisions::{Group, Node};
pub(crate) use evidence::{Duals, Evidence, Row};
pub(crate) use warm_start::{Column, Hint, NEGLIGIBLE, Source, WarmStart, whole_and_fraction};
