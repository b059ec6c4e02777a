//! The problem, model, solver and verifier behind the `onecut` crate, which re-exports all of it.

#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(feature = "builder")]
extern crate alloc;
#[cfg(any(feature = "solve", test))]
extern crate std;

mod buffer;
mod const_call;
mod const_limits;
mod const_pack;
#[cfg(feature = "builder")]
mod drawing;
#[cfg(feature = "solve")]
mod explain;
#[cfg(feature = "builder")]
mod forward;
mod heap;
mod list;
mod model;
#[cfg(feature = "builder")]
mod nesting;
mod number;
#[cfg(feature = "solve")]
mod pack;
mod plan;
mod problem;
#[cfg(feature = "serde")]
mod serde;
#[cfg(feature = "solve")]
mod solve;
#[cfg(feature = "builder")]
mod sort;
#[cfg(feature = "builder")]
mod summary;
mod text;

pub use const_pack::{ConstPacking, pack_const, pack_layouts};
#[cfg(feature = "builder")]
pub use drawing::Drawing;
#[cfg(feature = "builder")]
#[doc(hidden)]
pub use drawing::{Canvas, Figure, Stretch};
#[cfg(feature = "solve")]
pub use explain::Explanation;
pub use list::{Iter, List};
pub use model::{Constraint, ConstraintKind, CostTerm, Cut, Form, Format, Model, Objective};
#[cfg(feature = "builder")]
pub use model::{DecodeError, ModelError, ModelOptions, OwnedModel};
pub use model::{Sense, Term, Variable};
pub use number::{Number, ParseNumberError};
#[cfg(feature = "solve")]
pub use pack::{PackError, PackOptions, PackedCounts, PackedItems, Packing};
#[cfg(feature = "solve")]
pub use pack::{pack, pack_by_key, pack_by_key_with, pack_counts, pack_with};
pub use plan::{ItemCount, Location, Pattern, Piece, Plan, Run, Status};
#[cfg(feature = "builder")]
pub use plan::{Layout, OwnedPlan, PlanError};
pub use problem::{Container, ForbiddenLeftover, Item, Mitre, Problem};
#[cfg(feature = "builder")]
pub use problem::{Fault, Field, OwnedProblem, Place, ProblemBuilder, ProblemError, Shortage};
#[cfg(feature = "solve")]
pub use solve::{
    Certificate, Method, Progress, Relaxation, SolveError, SolveLimits, SolveOptions, Tidy,
};
#[cfg(feature = "builder")]
pub use summary::Summary;
pub use text::OneLine;

/// What the macros and `onecut-job` use. Not part of the public API.
#[doc(hidden)]
pub mod __private {
    pub use crate::const_call::{Call, Checked, Constant, Entry, Operator, Signed, Site, Step};
    pub use crate::const_call::{Culprit, Misfit, Stored, evaluate};
    pub use crate::const_limits::{MAX_OPERATIONS, MAX_RESIDUALS, MAX_TABLE_BYTES, MAX_TEXT_BYTES};
    #[cfg(feature = "builder")]
    pub use crate::drawing::{End, ItemEnds, Lean, Shape, shapes};
    pub use crate::model::{FixedModel, FixedText, ModelData, ModelParts, TextParts};
    pub use crate::plan::{CountData, PatternData, PlanData, RunData};
    pub use crate::problem::{ContainerData, ItemData, Label, MitreData, ProblemData, Settings};
    #[cfg(feature = "serde")]
    pub use crate::serde::entries::{ContainerForm, EndsForm, ItemForm, LeftoverForm, MitreForm};
}
