//! Collects text sixteen bytes at a time, since the compiler's interpreter takes as long over one
//! byte as over a `u128`. It also counts the steps that rustc will count.

use crate::const_limits::MAX_TEXT_BYTES;

/// The bytes of a [`Word`] at its longest, and of each block of the output.
pub(super) const BLOCK: usize = 16;

/// Up to [`BLOCK`] bytes of text, with the first in the lowest bits.
#[derive(Clone, Copy)]
pub(super) struct Word {
    pub(super) bits: u128,
    pub(super) len: usize,
}

impl Word {
    pub(super) const EMPTY: Self = Self { bits: 0, len: 0 };

    pub(super) const fn of(mut text: &[u8]) -> Self {
        let mut word = Self::EMPTY;
        while let [rest @ .., last] = text {
            word.bits = word.bits << 8 | *last as u128;
            word.len += 1;
            text = rest;
        }
        word
    }

    /// This word and `next`, which must fit in one.
    pub(super) const fn then(self, next: Self) -> Self {
        Self { bits: self.bits | next.bits << (self.len << 3), len: self.len + next.len }
    }

    /// The digits of a size, which is at most 2 * 10^15.
    pub(super) const fn size(mut size: u64) -> Self {
        let mut word = Self::EMPTY;
        loop {
            word.bits = word.bits << 8 | (b'0' as u64 + size % 10) as u128;
            word.len += 1;
            size /= 10;
            if size == 0 {
                return word;
            }
        }
    }
}

/// The text has passed the limit on bytes or on steps.
pub(super) struct TooLong;

/// The most bytes that are written between two checks of the limits.
const SLACK: usize = 400;
/// The most steps, which leaves a margin to rustc's own limit.
const MAX_STEPS: u32 = 1_800_000;
/// The bits that an ASCII character can have, in each byte of a block.
const ASCII: u128 = u128::from_le_bytes([0x7f; BLOCK]);

pub(super) struct Output<'a> {
    blocks: &'a mut [[u8; BLOCK]],
    /// The bytes after the last whole block.
    pending: u128,
    pub(super) len: usize,
    /// Where the present line starts.
    pub(super) line_start: usize,
    /// The steps so far, but for those of storing the blocks.
    pub(super) steps: u32,
}

impl<'a> Output<'a> {
    pub(super) const fn new(blocks: &'a mut [[u8; BLOCK]]) -> Self {
        Self { blocks, pending: 0, len: 0, line_start: 0, steps: 0 }
    }

    /// Counts `steps`, and makes sure of room for [`SLACK`] more bytes.
    pub(super) const fn spend(&mut self, steps: u32) -> Result<(), TooLong> {
        self.steps += steps;
        // Storing a block takes up to four calls.
        if self.len > MAX_TEXT_BYTES - SLACK || self.steps + self.len as u32 / 4 > MAX_STEPS {
            return Err(TooLong);
        }
        Ok(())
    }

    pub(super) const fn push(&mut self, word: Word) {
        let used = self.len & (BLOCK - 1);
        self.pending |= word.bits << (used << 3);
        if used + word.len >= BLOCK {
            self.blocks[self.len / BLOCK] = (self.pending & ASCII).to_le_bytes();
            self.pending = if used == 0 { 0 } else { word.bits >> ((BLOCK - used) << 3) };
        }
        self.len += word.len;
    }

    /// Writes text of any length.
    pub(super) const fn put(&mut self, mut text: &[u8]) {
        let mut word = Word::EMPTY;
        while let [byte, rest @ ..] = text {
            if word.len == BLOCK {
                self.push(word);
                word = Word::EMPTY;
            }
            word.bits |= (*byte as u128) << (word.len << 3);
            word.len += 1;
            text = rest;
        }
        self.push(word);
    }

    pub(super) const fn end_line(&mut self, end: Word) {
        self.push(end);
        self.line_start = self.len;
    }

    /// Stores the last block, and returns the length of the text.
    pub(super) const fn finish(self) -> usize {
        self.blocks[self.len / BLOCK] = (self.pending & ASCII).to_le_bytes();
        self.len
    }
}
