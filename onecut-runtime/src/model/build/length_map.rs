//! Numbers for lengths, in the order they are first seen.
//!
//! `alloc` has no hash map, and a `BTreeMap` is too slow in the unoptimised code of a macro.

use alloc::vec;
use alloc::vec::Vec;

use crate::model::data::NONE;

/// A hash table with linear probing, at most half full.
pub(super) struct LengthMap {
    slots: Vec<u32>,
    pub(super) lengths: Vec<u64>,
}

/// 2^64 over the golden ratio, which spreads evenly spaced lengths best.
const SPREAD: u64 = 0x9e37_79b9_7f4a_7c15;

impl LengthMap {
    pub(super) fn new() -> Self {
        Self { slots: vec![NONE; 16], lengths: Vec::new() }
    }

    pub(super) fn get(&self, length: u64) -> Option<u32> {
        match self.slots[probe(&self.slots, &self.lengths, length)] {
            NONE => None,
            number => Some(number),
        }
    }

    /// The number of `length`, which is the next free one if it is new.
    pub(super) fn insert(&mut self, length: u64) -> u32 {
        let slot = probe(&self.slots, &self.lengths, length);
        if self.slots[slot] != NONE {
            return self.slots[slot];
        }
        let number = self.lengths.len() as u32;
        self.slots[slot] = number;
        self.lengths.push(length);
        if 2 * self.lengths.len() > self.slots.len() {
            self.grow();
        }
        number
    }

    fn grow(&mut self) {
        let mut slots = vec![NONE; 4 * self.slots.len()];
        for (number, &length) in self.lengths.iter().enumerate() {
            let slot = probe(&slots, &self.lengths, length);
            slots[slot] = number as u32;
        }
        self.slots = slots;
    }
}

/// The slot that holds `length`, or the free one where it belongs.
fn probe(slots: &[u32], lengths: &[u64], length: u64) -> usize {
    let mut slot = (length.wrapping_mul(SPREAD) >> (64 - slots.len().trailing_zeros())) as usize;
    while slots[slot] != NONE && lengths[slots[slot] as usize] != length {
        slot = (slot + 1) & (slots.len() - 1);
    }
    slot
}
