//! How far above the bound a plan may be for the search to stop.

use super::cover::IMPOSSIBLE;

/// A share counts in parts of this. Fifteen decimals come back from a float as they were written.
const WHOLE: u128 = 1_000_000_000_000_000;

/// The default accepts only a proof.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Gap {
    parts: u128,
    base: u128,
}

impl Gap {
    /// A `share`, from 0 to 1, of a plan's whole cost: what the search sees, and `base` besides.
    pub(crate) fn new(share: f64, base: u128) -> Self {
        Self { parts: (share * WHOLE as f64).round() as u128, base }
    }

    /// Whether a plan of this cost is close enough to this bound.
    pub(crate) fn covers(self, bound: u128, cost: u128) -> bool {
        let accepted =
            |whole: u128| whole / WHOLE * self.parts + whole % WHOLE * self.parts / WHOLE;
        bound >= cost || (cost != IMPOSSIBLE && cost - bound <= accepted(cost + self.base))
    }
}

#[cfg(test)]
mod tests {
    use super::{Gap, IMPOSSIBLE};

    #[test]
    fn the_comparison_is_exact_at_any_size() {
        // As a float, 0.03 is a little less than 3%.
        for cost in [100, 10u128.pow(30)] {
            let bound = cost / 100 * 97;
            assert!(Gap::new(0.03, 0).covers(bound, cost));
            assert!(!Gap::new(0.03, 0).covers(bound - 1, cost));
            assert!(!Gap::default().covers(cost - 1, cost));
        }
    }

    #[test]
    fn sure_bars_count_and_a_plan_is_needed() {
        assert!(Gap::new(0.01, 90).covers(9, 10) && !Gap::new(0.01, 89).covers(9, 10));
        assert!(!Gap::new(1.0, 0).covers(0, IMPOSSIBLE));
    }
}
