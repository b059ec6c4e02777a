//! Dominance under a waste limit: a piece shares a bar with a pair that fills it, if nothing else
//! fills it well enough.
//!
//! Let the piece fit one stock only, and let every way to complete its bar within the waste limit
//! use one of the pair's two sizes. The rest of that bar is then no longer than the other of the
//! pair, and can change places with it. Each bar that is fixed leaves fewer ways for the others.

use std::sync::Arc;
use std::vec;
use std::vec::Vec;

use super::exchange::{Exchange, next_exact_pair};
use crate::solve::budget::{Budget, Stopped};
use crate::solve::instance::{Instance, Pattern};
use crate::solve::proof::node::Node;
use crate::sort::Sort;

/// Sums are listed up to this room, in a set of 128 KiB that stays in the cache.
const MOST_ROOM: u64 = 1 << 20;
/// It gives up after this many ticks without a sure bar, for each pair of groups. One round of the
/// LP costs more.
const PATIENCE: u64 = 30;

/// Fixes such bars in a node whose bars may each waste at most `waste`.
pub(crate) fn fix_completions(
    instance: &Instance,
    node: &mut Node,
    waste: u64,
    budget: &mut Budget<'_>,
) -> Result<(), Stopped> {
    let Some(exchange) = Exchange::of(instance, node) else { return Ok(()) };
    let Exchange { stock, capacity, .. } = exchange;
    let mut open: Vec<usize> = node.open().collect();
    open.order_by_key(|&group| node.groups[group].size);
    let is_candidate = |size: u64| exchange.room(size).is_some_and(|room| room <= MOST_ROOM);
    let pieces: Vec<usize> =
        open.iter().copied().filter(|&at| is_candidate(node.groups[at].size)).collect();
    let patience = PATIENCE.saturating_mul((open.len() as u64).pow(2));
    let (mut failures, mut last_success) = (0, budget.spent());
    for &piece in pieces.iter().rev().cycle() {
        if failures == pieces.len() || budget.spent() - last_success > patience {
            break;
        }
        failures += 1;
        if node.demand[piece] == 0 {
            continue;
        }
        let bar = Completion { node, piece, room: capacity - node.groups[piece].size };
        let others = &open[..open.partition_point(|&group| node.groups[group].size <= bar.room)];
        let Some(pair) = bar.only_pair(others, budget)? else { continue };
        if !bar.is_filled_without(pair, others, waste, budget)? {
            let pattern = Pattern::new(stock, vec![(piece, 1), (pair[0], 1), (pair[1], 1)]);
            if node.fix(instance, &Arc::new(pattern), u64::MAX) > 0 {
                open.retain(|&group| node.demand[group] > 0);
                (failures, last_success) = (0, budget.spent());
            }
        }
    }
    Ok(())
}

/// A bar with one piece in it. The groups that may join it are given from short to long.
struct Completion<'a> {
    node: &'a Node,
    piece: usize,
    room: u64,
}

impl Completion<'_> {
    fn size(&self, group: usize) -> u64 {
        self.node.groups[group].size
    }

    fn spare(&self, group: usize) -> u64 {
        self.node.demand[group] - u64::from(group == self.piece)
    }

    /// The two groups that fill the room exactly, unless there is a choice.
    fn only_pair(
        &self,
        others: &[usize],
        budget: &mut Budget<'_>,
    ) -> Result<Option<[usize; 2]>, Stopped> {
        let mut rest = others;
        let mut pairs = std::iter::from_fn(|| next_exact_pair(self.node, &mut rest, self.room))
            .filter(|&[a, b]| self.spare(a) > u64::from(a == b) && self.spare(b) > 0);
        let only = pairs.next().filter(|_| pairs.next().is_none());
        budget.spend(30 + 3 * (others.len() - rest.len()))?;
        Ok(only)
    }

    /// Whether groups other than `pair` can fill the room to within `waste`.
    fn is_filled_without(
        &self,
        pair: [usize; 2],
        others: &[usize],
        waste: u64,
        budget: &mut Budget<'_>,
    ) -> Result<bool, Stopped> {
        // Bit `r` says that some of the groups so far leave the room `r`.
        let mut rooms = vec![0u64; (self.room / 64) as usize + 2];
        rooms[(self.room / 64) as usize] = 1 << (self.room % 64);
        let is_filled = |rooms: &[u64]| {
            let at = rooms
                .iter()
                .take((waste / 64).min(MOST_ROOM) as usize + 1)
                .position(|&word| word != 0);
            at.is_some_and(|at| 64 * at as u64 + u64::from(rooms[at].trailing_zeros()) <= waste)
        };
        for &group in others.iter().filter(|group| !pair.contains(group)) {
            // Lots of 1, 2, 4, ... copies add up to every count.
            let (mut left, mut lot) = (self.spare(group).min(self.room / self.size(group)), 1);
            while left > 0 {
                let size = self.size(group) * lot.min(left);
                (left, lot) = (left - lot.min(left), 2 * lot);
                let (words, bits) = ((size / 64) as usize, size % 64);
                let end = rooms.len() - words - 1;
                for at in 0..end {
                    rooms[at] |=
                        rooms[at + words] >> bits | rooms[at + words + 1] << 1 << (63 - bits);
                }
                budget.spend(10 + end)?;
            }
            if is_filled(&rooms) {
                return Ok(true);
            }
        }
        Ok(is_filled(&rooms))
    }
}
