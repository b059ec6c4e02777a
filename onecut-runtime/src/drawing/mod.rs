//! A plan as an SVG drawing: every pattern to scale, legible in black and white.

mod bar;
mod canvas;
mod ends;
mod figure;
mod lettering;
mod outline;
mod stretch;

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;

use crate::{Number, Plan};
use figure::Scale;

pub use canvas::Canvas;
pub use ends::{End, ItemEnds, Lean, Shape, shapes};
pub use figure::Figure;
pub use stretch::Stretch;

/// A plan drawn to scale. It displays as a complete SVG document.
///
/// Bars that are cut into the same lengths are drawn once, with their count. Lengths and labels
/// that have no room inside a bar are listed under it.
///
/// Needs the feature `builder`.
///
/// ```
/// # use onecut_runtime::{Container, Item, Layout, OwnedPlan, Problem};
/// # let problem = Problem::builder().container(Container::new(6000)).item(Item::new(1250, 4)).build()?;
/// # let plan = OwnedPlan::new(problem.view(), [Layout::new(0, 1, [(0, 4)])])?;
/// let svg = plan.drawing().with_unit("mm").to_string();
/// assert!(svg.starts_with("<svg") && svg.contains("1 × 6000 mm"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy)]
#[must_use]
pub struct Drawing<'a> {
    plan: Plan<'a>,
    labels: &'a [String],
    ends: &'a [ItemEnds],
    scale: Scale<'a>,
}

/// Needs the feature `builder`.
impl<'a> Plan<'a> {
    /// The plan as an SVG drawing.
    pub fn drawing(&self) -> Drawing<'a> {
        let longest = self.patterns().iter().map(|pattern| pattern.container().length()).max();
        let scale = Scale {
            longest: longest.unwrap_or_default(),
            kerf: self.problem().kerf(),
            end_trim: self.problem().end_trim(),
            unit: "",
            notation: None,
        };
        Drawing { plan: *self, labels: &[], ends: &[], scale }
    }
}

impl<'a> Drawing<'a> {
    /// What a reader must know of a drawing with mitres whose leans are not known.
    #[doc(hidden)]
    pub const ABOUT_MITRES: &'static str = "Lengths are from tip to tip. At a cut marked “shared”, \
        one cut makes the ends of both pieces. The mitres of a piece are drawn leaning towards each \
        other, as in a frame. If a part's ends are parallel, cut them so: the lengths still hold.";

    /// Names the unit of length in the headings. By default there is none.
    pub fn with_unit(self, unit: &'a str) -> Self {
        Self { scale: Scale { unit, ..self.scale }, ..self }
    }

    /// Writes lengths with `notation`, say as inch fractions. By default they are decimals.
    pub fn with_notation(self, notation: &'a dyn Fn(Number) -> String) -> Self {
        Self { scale: Scale { notation: Some(notation), ..self.scale }, ..self }
    }

    /// Gives each item the label at its position. Items past the end keep their own.
    pub fn with_labels(self, labels: &'a [String]) -> Self {
        Self { labels, ..self }
    }

    /// Gives each item the ends at its position. Pieces are then drawn in their true shapes, and
    /// bars that differ in them are drawn apart.
    #[doc(hidden)]
    pub fn with_ends(self, ends: &'a [ItemEnds]) -> Self {
        Self { ends, ..self }
    }

    /// The bars that it shows, for a [`Canvas`] or a report's own layout.
    #[doc(hidden)]
    #[must_use]
    pub fn figures(&self) -> Vec<Figure<'a>> {
        let groups = stretch::groups(self.plan, self.labels, self.ends).into_iter();
        groups.map(|group| Figure { group, scale: self.scale }).collect()
    }
}

impl fmt::Display for Drawing<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut canvas = Canvas::default();
        canvas.title(&self.plan.summary().to_string()).key();
        if self.plan.problem().has_mitres() && self.ends.is_empty() {
            canvas.text(Self::ABOUT_MITRES);
        }
        for (number, figure) in (1..).zip(self.figures()) {
            canvas.heading(&figure.heading(number)).figure(&figure);
        }
        canvas.fmt(f)
    }
}

impl fmt::Debug for Drawing<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Drawing").field("plan", &self.plan).finish_non_exhaustive()
    }
}
