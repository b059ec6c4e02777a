//! The rule that a leftover is either negligible or worth keeping.

use core::fmt;

use crate::Number;

/// Lengths that no cut container may have left over. Both ends of the range are allowed.
///
/// It is the [`leftover`](crate::Pattern::leftover) that counts: what remains after both trims, the
/// pieces and a kerf for each piece. It displays as `50..500` or `50..`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ForbiddenLeftover {
    pub(super) above: Number,
    pub(super) below: Option<Number>,
}

impl ForbiddenLeftover {
    /// Each leftover is at most `above` or at least `below`.
    #[must_use]
    pub fn between(above: impl Into<Number>, below: impl Into<Number>) -> Self {
        Self { above: above.into(), below: Some(below.into()) }
    }

    /// Each leftover is at most `above`.
    #[must_use]
    pub fn above(above: impl Into<Number>) -> Self {
        Self { above: above.into(), below: None }
    }

    /// `above`, and `below` if there is one.
    #[must_use]
    pub const fn bounds(&self) -> (Number, Option<Number>) {
        (self.above, self.below)
    }

    /// Whether a leftover of this length breaks the rule.
    #[must_use]
    pub const fn forbids(&self, leftover: Number) -> bool {
        leftover.compare(self.above).is_gt()
            && match self.below {
                Some(below) => leftover.compare(below).is_lt(),
                None => true,
            }
    }
}

impl fmt::Display for ForbiddenLeftover {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}..", self.above)?;
        self.below.map_or(Ok(()), |below| write!(f, "{below}"))
    }
}
