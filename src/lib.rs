//! One-dimensional cutting stock and bin packing: put every ordered piece in a bar, roll or bin, at
//! the least cost, with a proof that no plan is cheaper. Lengths and costs are exact.
//!
//! | The data is | You want | Use |
//! | --- | --- | --- |
//! | only sizes and a capacity | the indexes in each bin | [`pack`], [`pack_with`] |
//! | your own items, with a size for each | the items in each bin | [`pack_by_key`] |
//! | sizes with their counts | the ways to fill a bin | [`pack_counts`] |
//! | constant sizes, such as those of types | a bin and an offset for each, as a constant | [`pack_const`], [`pack_layouts`] |
//! | fixed | a model to inspect, export or solve | [`onecut!`] |
//! | fixed | a file for another solver | [`onecut_lp!`] |
//! | fixed | the solved plan as a constant | [`onecut_plan!`] |
//! | known at run time | a model, a file or a plan | [`Problem::builder`] |
//!
//! # Sizes and a capacity
//!
//! ```
//! let packing = onecut::pack(10, &[6, 5, 4, 3, 2])?;
//! assert_eq!(packing.bins(), [vec![0, 2], vec![1, 3, 4]]);
//! assert!(packing.is_optimal());
//! # Ok::<(), onecut::PackError>(())
//! ```
//!
//! # A fixed problem
//!
//! ```
//! use onecut::{Model, onecut};
//!
//! const MODEL: Model<'static> = onecut! {
//!     containers: <11: inf, 10: 5, 7: 5>;
//!     items: <2: 13, 4: 9, 5: 5>
//! };
//!
//! let plan = MODEL.solve()?;
//! assert_eq!(plan.cost().to_string(), "87");
//! println!("{plan}");
//! # Ok::<(), onecut::SolveError>(())
//! ```
//!
//! # Data known at run time
//!
//! A [`Problem`] is solved as it is, with no model built. [`SolveOptions`] sets limits, and a plan
//! that a limit cut short says so in its [`Status`].
//!
//! ```
//! use std::time::Duration;
//! use onecut::{Container, Item, Number, Problem, SolveOptions};
//!
//! let problem = Problem::builder()
//!     .container(Container::new(6000).with_cost(Number::decimal(315, 1)))
//!     .item(Item::new(Number::try_from(1250.5)?, 4).with_label("rail"))
//!     .items([(800, 10), (450, 2)].map(|(length, quantity)| Item::new(length, quantity)))
//!     .kerf(3)
//!     .build()?;
//! let plan = problem.solve_with(SolveOptions::new().time_limit(Duration::from_secs(10)))?;
//! assert_eq!(plan.container_count(), 3);
//! for pattern in plan.patterns() {
//!     println!("{} bars:", pattern.count());
//!     for piece in pattern.pieces() {
//!         println!("  {} at {}", piece.length(), piece.start());
//!     }
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # The shop's rules
//!
//! They combine freely, and a plan is proven optimal under all of them.
//!
//! | Rule | Set by |
//! | --- | --- |
//! | The saw's width, and a loss at either end | [`kerf`](ProblemBuilder::kerf), [`trim`](ProblemBuilder::trim), [`end_trim`](ProblemBuilder::end_trim) |
//! | At most so many pieces in a bar | [`max_pieces`](ProblemBuilder::max_pieces) |
//! | No leftover of an awkward length | [`forbidden_leftover`](ProblemBuilder::forbidden_leftover) |
//! | Equal mitres share one cut | [`Item::with_mitres`] |
//! | Extra pieces in spare room | [`Item::with_max_quantity`] |
//! | Too little stock: cut what is worth most | [`partial`](ProblemBuilder::partial), [`Item::with_value`] |
//!
//! ```
//! use onecut::{Container, Item, Problem};
//!
//! let problem = Problem::builder()
//!     .container(Container::new(6000).with_available(1))
//!     .items([Item::new(2500, 2), Item::new(3000, 1).with_value(9000)])
//!     .partial(true)
//!     .build()?;
//! let plan = problem.solve()?;
//! let uncut = plan.uncut().get(0).unwrap();
//! assert_eq!((uncut.item_index(), uncut.count()), (0, 1));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Views and owners
//!
//! [`Problem`], [`Model`] and [`Plan`] are `Copy` views that are read through `const fn`s. The
//! macros make them over constant data. At run time, [`OwnedProblem`], [`OwnedModel`] and
//! [`OwnedPlan`] hold the data, and `view()` gives the same types. Each owner also has the
//! methods of its view.
//!
//! # Certificates
//!
//! [`Problem::certify`] writes the proof of a plan as a [`Certificate`]. The crate `onecut-check`
//! checks one without any of this crate's code.
//!
//! # Studying a model
//!
//! [`Problem::relax`] solves the LP relaxation, and prices each piece. [`Model::explain`] works a
//! model through, as text or as LaTeX.
//!
//! # Other solvers
//!
//! [`Model::render`] writes the files that lp_solve, GLPK, CBC and HiGHS read, and
//! [`Model::decode_named`] turns their answer into a verified plan. For a rule that onecut lacks,
//! hand [`Model::constraints`] to a modelling crate, add the rule, and decode the answer: the
//! example `side_constraint` does so with `good_lp`. [`Problem::verify`] and [`OwnedPlan::new`]
//! check a plan from anywhere.
//!
//! # Features
//!
//! | Feature | Default | Adds | Needs |
//! | --- | --- | --- | --- |
//! | none | | [`onecut!`], [`onecut_lp!`], [`pack_const`], inspection and rendering | `core` |
//! | `builder` | yes | problems and models at run time, decoding, the verifier | `alloc` |
//! | `solve` | yes | the solver, [`pack`], relaxations and explanations | `std` |
//! | `mip` | no | `Method::OneCut`, a cross-check on microlp | `std` |
//! | `serde` | no | serialisation | `alloc` |
//! | `const-solve` | no | [`onecut_plan!`]; the solver runs in the compiler only | `core` |
//! | `files` | no | the macros read [cut lists from files](onecut!#files), in the compiler only | `core` |

#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
// The guide links to items of every feature.
#![cfg_attr(not(feature = "solve"), allow(rustdoc::broken_intra_doc_links))]

#[cfg(feature = "builder")]
#[doc(hidden)]
pub use onecut_runtime::{Canvas, Figure, Stretch};
#[cfg(feature = "solve")]
pub use onecut_runtime::{
    Certificate, Explanation, Method, PackError, PackOptions, PackedCounts, PackedItems, Packing,
    Progress, Relaxation, SolveError, SolveLimits, SolveOptions, Tidy, pack, pack_by_key,
    pack_by_key_with, pack_counts, pack_with,
};
pub use onecut_runtime::{
    ConstPacking, Constraint, ConstraintKind, Container, CostTerm, Cut, ForbiddenLeftover, Form,
    Format, Item, ItemCount, Iter, List, Location, Mitre, Model, Number, Objective,
    ParseNumberError, Pattern, Piece, Plan, Problem, Run, Sense, Status, Term, Variable,
    pack_const, pack_layouts,
};
#[cfg(feature = "builder")]
pub use onecut_runtime::{
    DecodeError, Drawing, Fault, Field, Layout, ModelError, ModelOptions, OwnedModel, OwnedPlan,
    OwnedProblem, Place, PlanError, ProblemBuilder, ProblemError, Shortage, Summary,
};

/// Builds the one-cut [`Model`] of a problem during compilation.
///
/// It expands to a `Model<'static>` of constant data, which works in a `const` and a `static` and
/// needs no allocation or set-up.
///
/// ```
/// use onecut::{Model, onecut};
///
/// static MODEL: Model<'static> = onecut! {
///     containers: <6000: inf @ 31.50, "rack" 4_200: 2 @ 0>;
///     items: <"rail" 1250.5: 4, 800: 12>;
///     kerf: 3.2;
/// };
/// assert_eq!(MODEL.unit().to_string(), "0.1");
/// ```
///
/// # Syntax
///
/// Sections come in any order, split by `;`. A trailing `,` or `;` is fine, and so is one pair of
/// angle brackets around everything: `onecut!(< containers: <11: inf>; items: <2: 13> >)`.
///
/// | Section | Holds | Default |
/// | --- | --- | --- |
/// | `containers` | a list of `["label"] LENGTH: COUNT or inf [@ COST]` | required; a cost is the length |
/// | `items` | a list of `["label"] LENGTH: QUANTITY` | required |
/// | `kerf` | the length that each cut destroys | 0 |
/// | `trim` | the length taken off each container first | 0 |
/// | `end_trim` | the length lost at the far end of each container | 0 |
/// | `min_offcut` | the shortest leftover that a plan keeps | none is kept |
/// | `form` | `textbook` or `reduced`: see [`Form`] | `textbook` |
///
/// Entries that repeat a length must differ in label or cost. A label may be `stringify!(...)` or
/// `concat!(...)`, and an entry may have a doc comment.
///
/// # Names and arithmetic
///
/// Wherever a number stands, an expression may: literals, names, `+ - * /` and parentheses, in
/// exact fractions. `let` binds a name for the whole call, and may use the names bound before it.
/// `/` never rounds: `7 / 2` is 3.5. An `$x:expr` from your own `macro_rules!` keeps its grouping.
///
/// ```
/// use onecut::{Model, onecut};
///
/// const MODEL: Model<'static> = onecut! {
///     let width = 1200;
///     let inner = width - 2 * 18;
///     containers: <2 * width: inf @ 31.50>;
///     items: <"shelf" inner: 2 * 3, "slat" inner / 3: 4, 43 + 1/8: 1>;
///     kerf: 1/8;
/// };
/// assert_eq!(MODEL.problem().items().get(1).unwrap().length().to_string(), "388");
/// ```
///
/// # Rust values
///
/// A name that no `let` binds is a Rust constant, and so is a path. Braces hold any constant
/// expression, with Rust's own arithmetic and names. The value has an integer type or is a
/// [`Number`], and it may depend on generic parameters.
///
/// A `let` is not hygienic: it hides a constant of its name in the whole call, even in an `$x:expr`
/// from the caller of your own macro. Braces reach the constant, as in `{ WIDTH }`.
///
/// ```
/// use onecut::{Model, onecut};
///
/// const PAGE: usize = 64;
/// const MODEL: Model<'static> = onecut! {
///     containers: <PAGE: inf, PAGE / 2: 3>;
///     items: <4 + { size_of::<u64>() }: u8::BITS, 20: 2>;
/// };
/// assert_eq!(MODEL, onecut! { containers: <64: inf, 32: 3>; items: <12: 8, 20: 2> });
/// ```
///
/// The compiler's interpreter builds such a model, so it may have at most 20,000 cuts and 1,000
/// entries. A call that reads a file takes no Rust value.
///
/// # Files
///
/// With the feature `files`, a call reads its lists as the `onecut` command does: CSV, workbooks
/// and JSON. Paths start at the calling crate's `Cargo.toml`, and editing a file rebuilds the crate.
/// `containers` and `items` add to the lists, and the other sections override a file's rules.
///
/// ```
/// const MODEL: onecut::Model<'static> = onecut::onecut! {
///     file: "tests/lists/parts.csv";
///     containers: <6000: inf>;
///     kerf: 3;
/// };
/// assert_eq!(MODEL.problem().items().get(0).unwrap().label(), Some("rail"));
/// ```
///
/// | Section | Holds |
/// | --- | --- |
/// | `file` | the path of the parts, or of a whole problem |
/// | `stock_file` | the path of a stock list; it may be repeated |
/// | `material` | the one material to take, as `"Oak"` |
/// | `notes` | by default, `deny`, a note on what the reader skipped or guessed is an error, and a doubt is a warning; `strict` makes both errors; `ignore` accepts the notes |
/// | `unit`, `column`, `skip_rows`, `splice` and so on | each of the command's other rules and options for reading is a section, with `_` for `-`; an error names the one that it needs |
///
/// # Inspection at compile time
///
/// ```
/// use onecut::{Constraint, Cut, Model, onecut};
///
/// const MODEL: Model<'static> = onecut! { containers: <8: inf>; items: <4: 3, 3: 1> };
/// const FOURS: Constraint<'static> = MODEL.balance_row(4).unwrap();
/// const HALVE: Cut<'static> = MODEL.cut(8, 4).unwrap();
/// const _: () = assert!(FOURS.rhs() == 3 && FOURS.coefficient(HALVE.variable()) == 2);
///
/// assert_eq!(FOURS.to_string(), "l4: 2 y8_4 + y5_4 - y4_3 >= 3");
/// ```
///
/// # Errors
///
/// Every mistake is a compile error on its tokens. So are stock that plainly cannot hold the order,
/// and a model of more than 250,000 cuts, which [`Problem::builder`] can take.
///
/// ```compile_fail
/// let model = onecut::onecut! { containers: <10: inf>; items: <11: 1> };
/// ```
#[macro_export]
macro_rules! onecut {
    ($($input:tt)*) => {
        $crate::__private::model! { $crate $($input)* }
    };
}

/// Writes the one-cut model of a problem as a `&'static str`, during compilation.
///
/// It takes the sections of [`onecut!`], and one more:
///
/// | Section | Holds | Default |
/// | --- | --- | --- |
/// | `format` | `lp`, `cplex`, `mps` or `dot`: see [`Format`] | `lp` |
///
/// With a [Rust value](onecut!#rust-values), the format is `lp` or `cplex`. [`Model::render`] writes
/// the others at run time.
///
/// ```
/// use onecut::onecut_lp;
///
/// const LP: &str = onecut_lp! { containers: <8: inf>; items: <4: 3> };
/// const MPS: &str = onecut_lp! { containers: <8: inf>; items: <4: 3>; format: mps };
///
/// assert!(LP.contains("l4: +2 y8_4 >= 3;"));
/// assert!(MPS.ends_with("ENDATA\n"));
/// ```
#[macro_export]
macro_rules! onecut_lp {
    ($($input:tt)*) => {
        $crate::__private::text! { $crate $($input)* }
    };
}

/// Solves a problem during compilation. It needs the feature `const-solve`.
///
/// It expands to a verified `Plan<'static>` of constant data, the same on every machine and in
/// every build profile. No solver and no allocator has to be in the program.
///
/// ```
/// use onecut::{Number, Plan, onecut_plan};
///
/// const PLAN: Plan<'static> = onecut_plan! {
///     containers: <6000: inf @ 31.50>;
///     items: <"rail" 1250: 4, 800: 12>;
///     kerf: 3;
/// };
/// const _: () = assert!(PLAN.container_count() <= 3);
/// const _: () = assert!(PLAN.cost().compare(Number::decimal(945, 1)).is_eq());
/// ```
///
/// It takes the sections of [`onecut!`], and those below. It builds no model, so `form` has no
/// effect and there is no limit on cuts. It takes no Rust value, since it solves before constants are
/// known. [`pack_const`] does take them.
///
/// | Section | Holds | Default |
/// | --- | --- | --- |
/// | `max_pieces` | the most pieces in one container | no cap |
/// | `forbidden_leftover` | `50..500` or `50..`: see [`ForbiddenLeftover`] | none |
/// | `partial` | `true` lets the plan leave pieces uncut: see [`ProblemBuilder::partial`] | `false` |
/// | `mitres` | a list of `"name": SAVING`: see [`Mitre`] | none |
/// | `gap` | how close a proof must come, as `0.001` or `0.1%`: see [`SolveOptions::gap`] | 0 |
/// | `tidy` | `quick` or `thorough`: see [`Tidy`] | `quick` |
/// | `setup_cost` | the cost of each distinct pattern: see [`SolveOptions::setup_cost`] | 0 |
/// | `work_limit` | the solver's budget: see [`SolveOptions::work_limit`] | 500,000 |
/// | `accept` | `optimal`, or `feasible` for the best plan found within the budget | `optimal`; with a `setup_cost`, `feasible` |
///
/// An item may allow extra pieces, as `800: 10..=12`; even `10..12` holds both its ends. In a partial
/// plan it may have a value, as `800: 10 @ 25`. Its ends may be mitres, as `800 ["45°", square]: 10`.
///
/// # Errors
///
/// Those of [`onecut!`]. A problem without a plan is a compile error that says what is short. So is
/// a plan that is not proven optimal, or as close as `gap` asks, within the work limit, unless the
/// call accepts it.
#[macro_export]
macro_rules! onecut_plan {
    ($($input:tt)*) => {
        $crate::__private::plan! { $crate $($input)* }
    };
}

/// What the macros expand to. Not part of the public API.
#[doc(hidden)]
pub mod __private {
    pub use core::include_bytes;
    pub use core::option::Option::{None, Some};
    pub use core::primitive::{i128, u8};

    pub use onecut_macros::{model, plan, text};
    pub use onecut_runtime::__private::*;
    pub use onecut_runtime::{Form, Format, Model, Number, Plan, Problem};
}

/// Runs the Rust code of the README and the manual as doctests.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../README.md")]
    struct Readme;
    #[doc = include_str!("../docs/library.md")]
    struct Library;
    #[doc = include_str!("../docs/macros.md")]
    struct Macros;
    #[doc = include_str!("../docs/model.md")]
    struct Model;
    #[doc = include_str!("../docs/tutorial.md")]
    struct Tutorial;
}
