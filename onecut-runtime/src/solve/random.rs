//! A fixed pseudo-random sequence. It lives here because plans must not change with a dependency.

/// A SplitMix64 generator.
#[derive(Clone, Debug)]
pub(crate) struct Random(pub(crate) u64);

impl Random {
    fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ (mixed >> 31)
    }

    /// A value in `[0, 1)`.
    pub(crate) fn fraction(&mut self) -> f64 {
        (self.next() >> 11) as f64 / (1u64 << 53) as f64
    }

    /// A value in `0..end`.
    pub(crate) fn below(&mut self, end: usize) -> usize {
        (self.next() % end as u64) as usize
    }

    /// A value from `low` to `low * 2^doublings`, with each doubling as likely as the next.
    pub(crate) fn scattered(&mut self, low: f64, doublings: usize) -> f64 {
        low * (1u64 << self.below(doublings)) as f64 * (1.0 + self.fraction())
    }

    /// Moves a random choice of `count` entries, in random order, to the front.
    pub(crate) fn shuffle<T>(&mut self, entries: &mut [T], count: usize) {
        for nth in 0..count.min(entries.len()) {
            entries.swap(nth, nth + self.below(entries.len() - nth));
        }
    }
}
