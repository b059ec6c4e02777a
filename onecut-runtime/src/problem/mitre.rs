//! A slanted end of an item, which a neighbour with the same end can share.

use crate::Number;

/// A slanted end of a piece. Two pieces that meet with the same mitre share one cut, so the second
/// starts earlier by the mitre's saving.
///
/// The name tells mitres apart, and is what a plan shows at the cut. Ends that cannot share a cut
/// need different names, even if their savings are equal: for example `45°` and `45° flange`.
///
/// A plan may turn a piece end for end and roll it over. So mitres are only for sections that look
/// the same either way up, such as tube, flat bar and timber.
///
/// ```
/// # use onecut_runtime::{Container, Item, Mitre, Problem};
/// let corner = Some(Mitre::new("45°", 58));
/// let problem = Problem::builder()
///     .container(Container::new(6000))
///     .item(Item::new(1540, 8).with_mitres([corner, corner]))
///     .kerf(3)
///     .build()?;
/// assert!(problem.view().has_mitres());
/// # Ok::<(), onecut_runtime::ProblemError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Mitre<'a> {
    pub(super) name: &'a str,
    pub(super) saving: Number,
}

impl<'a> Mitre<'a> {
    /// A mitre that saves this length each time that it is shared.
    ///
    /// For an angle `a` from square, in a section that is `depth` deep in the plane of the mitre,
    /// the saving is `depth * tan(a) + kerf - kerf / cos(a)`. Round it down.
    #[must_use]
    pub fn new(name: &'a str, saving: impl Into<Number>) -> Self {
        Self { name, saving: saving.into() }
    }

    /// The name, which is never empty in a valid problem.
    #[must_use]
    pub const fn name(&self) -> &'a str {
        self.name
    }

    /// How much earlier a piece starts when it shares this cut with the piece before it.
    #[must_use]
    pub const fn saving(&self) -> Number {
        self.saving
    }
}
