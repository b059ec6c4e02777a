//! A first pattern by chance.
//!
//! A plan of very few patterns hangs on counts that divide the quantities, and none of its patterns
//! need look good by itself. But once one of three is guessed, the other two can be searched for.

use std::vec::Vec;

use super::pool::Pool;
use crate::solve::budget::{Budget, Stopped};
use crate::solve::instance::{Instance, Pattern};
use crate::solve::random::Random;

/// Most guesses waste too much. So many cost little beside taking the pool apart.
const GUESSES: usize = 8;

/// A pattern and its count that waste no more than the pool has to spare, if a guess finds one.
pub(super) fn guess(
    instance: &Instance,
    pool: &Pool,
    waste: u128,
    random: &mut Random,
    budget: &mut Budget<'_>,
) -> Result<Option<(Pattern, u64)>, Stopped> {
    let (mut lots, mut items) = (pool.lots.clone(), Vec::new());
    for _ in 0..GUESSES {
        budget.spend(20 + 20 * lots.len())?;
        let (stock, bars) = pool.stocks[random.below(pool.stocks.len())];
        let count = 1 + up_to(random, bars - 1);
        let capacity = instance.stocks[stock].capacity;
        let (mut room, mut pieces) = (capacity, 0);
        random.shuffle(&mut lots, usize::MAX);
        items.clear();
        for lot in &lots {
            let most = (lot.most / count).min(room / lot.size).min(instance.slots - pieces);
            let copies = if random.below(2) == 0 { most } else { up_to(random, most) };
            (room, pieces) = (room - copies * lot.size, pieces + copies);
            items.push((lot.kind, copies));
        }
        let is_thrifty = u128::from(room) * u128::from(count) <= waste;
        if pieces > 0 && is_thrifty && instance.allows(stock, capacity - room, pieces) {
            return Ok(Some((Pattern::new(stock, items), count)));
        }
    }
    Ok(None)
}

/// From 0 to `most`, which may not fit 32 bits.
fn up_to(random: &mut Random, most: u64) -> u64 {
    (((most as f64 + 1.0) * random.fraction()) as u64).min(most)
}
