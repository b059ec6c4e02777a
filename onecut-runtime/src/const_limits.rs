//! How much a macro call with a Rust value may ask of constant evaluation.
//!
//! rustc refuses a constant after 2,000,000 *steps*, which are calls and turns of a loop. The
//! expansion is a chain of constants, and these limits keep each of them below that. They also give
//! the lengths of its working arrays, none of which may pass 32 KiB on a 16-bit target.

const fn limit(usual: u32, on_16_bits: u32) -> usize {
    (if usize::BITS > 16 { usual } else { on_16_bits }) as usize
}

/// The most containers and items together. Two of the checks on them are quadratic.
pub(crate) const MAX_ENTRIES: usize = limit(1_000, 64);
/// The most additions, subtractions, multiplications and divisions that involve a Rust value.
pub const MAX_OPERATIONS: usize = 4_000;
/// The most cuts in the model.
pub(crate) const MAX_CUTS: usize = limit(20_000, 300);
/// The most steps in making the reduced form's table of sums.
pub(crate) const MAX_SUM_STEPS: u64 = 500_000;
/// The most sums in that table as sorted lists. Each takes up to two steps.
pub(crate) const MAX_LISTED_SUMS: usize = limit(250_000, 3_000);
/// The most words in that table as bit sets.
pub(crate) const MAX_SUM_WORDS: usize = limit(125_000, 1_000);
/// The most steps in finding the cuts. The sums and the model's tables share the same constant.
pub(crate) const MAX_WALK_STEPS: u64 = 1_000_000;
/// The longest text of `onecut_lp!`.
pub const MAX_TEXT_BYTES: usize = limit(2_000_000, 20_000);

/// The walk checks its limits between two lengths, and one length has a cut for each item.
pub(crate) const CUT_ROOM: usize = MAX_CUTS + MAX_ENTRIES;
/// Each entry and each cut adds at most one length.
pub(crate) const NODE_ROOM: usize = CUT_ROOM + MAX_ENTRIES;
/// The most residuals that a model within the limits can have.
pub const MAX_RESIDUALS: usize = NODE_ROOM;
/// The most bytes that the tables of a model within the limits can have.
pub const MAX_TABLE_BYTES: usize = 20 * NODE_ROOM + 24 * MAX_CUTS + 16 * MAX_ENTRIES + 4;
