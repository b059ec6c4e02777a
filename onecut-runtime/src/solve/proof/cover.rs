//! Lower bounds, all in exact integer arithmetic.
//!
//! Each is one argument. Give every piece a value. If the order is worth `need` and no bar of a
//! stock can hold more than its `value`, then the bars of any plan form a mix that covers `need`,
//! and the cheapest such mix is a bound. Sizes as values give the volume bound; LP duals give the
//! LP bound, lifted to a cost that whole bars can reach.

use std::vec;
use std::vec::Vec;

use crate::number::gcd;

/// The bound of a problem that has no plan.
pub(crate) const IMPOSSIBLE: u128 = u128::MAX;

/// One stock's part in a covering mix.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Supply {
    pub(crate) cost: u64,
    /// The most that one bar can be worth.
    pub(crate) value: i64,
    /// The range for the number of bars. Both ends are at most the number of pieces.
    pub(crate) least: u64,
    pub(crate) most: u64,
}

/// A supply whose bars are all optional and worth something.
#[derive(Clone, Copy)]
struct Lot {
    cost: u128,
    value: u128,
    count: u128,
    /// The greatest common divisor of the costs of this lot and all later ones.
    step: u128,
}

/// A lower bound on the cheapest mix of whole bars that is worth `need`. It is exact if the search
/// ends within `effort` steps.
pub(crate) fn cheapest_cover(supplies: &[Supply], need: i128, effort: usize) -> u128 {
    let mut left = effort;
    cheapest_cover_while(supplies, need, |steps| {
        left.checked_sub(steps).map(|rest| left = rest).is_some()
    })
}

/// The same, with a search that lasts for as long as it can `afford` some more steps.
pub(crate) fn cheapest_cover_while(
    supplies: &[Supply],
    need: i128,
    mut afford: impl FnMut(usize) -> bool,
) -> u128 {
    if supplies.iter().any(|supply| supply.least > supply.most) {
        return IMPOSSIBLE;
    }
    let base: u128 = supplies.iter().map(|s| u128::from(s.cost) * u128::from(s.least)).sum();
    let covered: i128 = supplies.iter().map(|s| i128::from(s.value) * i128::from(s.least)).sum();
    let Ok(need) = u128::try_from(need - covered) else { return base };

    let mut lots: Vec<Lot> = (supplies.iter())
        .filter(|supply| supply.value > 0 && supply.most > supply.least)
        .map(|&Supply { cost, value, least, most }| Lot {
            cost: cost.into(),
            value: value as u128,
            count: (most - least).into(),
            step: 0,
        })
        .collect();
    lots.sort_by(|a, b| (a.cost * b.value).cmp(&(b.cost * a.value)));
    let mut step = 0;
    for lot in lots.iter_mut().rev() {
        step = gcd(lot.cost, step);
        lot.step = step.max(1);
    }
    let floor = rounded_cover(&lots, need);
    if floor == IMPOSSIBLE {
        return IMPOSSIBLE;
    }
    // A step may pass over every lot.
    let mut goes_on = || afford(1 + lots.len() / 64);
    if !goes_on() {
        return base + floor;
    }
    base + whole_cover(&lots, need, floor, goes_on)
        .unwrap_or_else(|| split_cover(&lots, need).max(floor))
}

/// The cheapest cover with fractions of bars, rounded up to a whole cost unit.
fn fractional_cover(lots: &[Lot], mut need: u128) -> u128 {
    let mut cost = 0;
    for lot in lots {
        if need <= lot.value * lot.count {
            let part = (need % lot.value * lot.cost).div_ceil(lot.value);
            return cost + need / lot.value * lot.cost + part;
        }
        need -= lot.value * lot.count;
        cost += lot.cost * lot.count;
    }
    if need == 0 { cost } else { IMPOSSIBLE }
}

/// The fractional cover, rounded up to a multiple of what all the costs have in common.
fn rounded_cover(lots: &[Lot], need: u128) -> u128 {
    match (fractional_cover(lots, need), lots.first()) {
        (IMPOSSIBLE, _) => IMPOSSIBLE,
        (cost, first) => cost.next_multiple_of(first.map_or(1, |lot| lot.step)),
    }
}

/// A bound for when the search is too long. A mix either keeps to the best few lots, and costs a
/// multiple of what their costs have in common, or it takes at least one bar of a later one.
fn split_cover(lots: &[Lot], need: u128) -> u128 {
    /// The most lots that count as the best few. Each costs a pass over all the others.
    const FEW: usize = 8;
    let taking = |lot: &Lot| lot.cost + fractional_cover(lots, need.saturating_sub(lot.value));
    let (mut step, mut bound) = (0, 0);
    // With many lots this would take long, and their costs seldom have anything in common.
    for few in (1..lots.len().min(FEW)).filter(|_| lots.len() <= FEW * FEW) {
        step = gcd(lots[few - 1].cost, step);
        let keeping = fractional_cover(&lots[..few], need).checked_next_multiple_of(step.max(1));
        bound = bound
            .max(lots[few..].iter().map(taking).fold(keeping.unwrap_or(IMPOSSIBLE), u128::min));
    }
    bound
}

/// Depth-first search over the count of each lot. `None` if it may not go on to its end.
fn whole_cover(
    lots: &[Lot],
    need: u128,
    floor: u128,
    mut goes_on: impl FnMut() -> bool,
) -> Option<u128> {
    let enough = |at: usize, need: u128| need.div_ceil(lots[at].value).min(lots[at].count);
    if need == 0 || lots.len() == 1 {
        return Some(floor);
    }
    let mut best = IMPOSSIBLE;
    // For each lot so far: the cost and need before it, and the next count to try.
    let mut path = vec![(0, need, Some(enough(0, need)))];
    while goes_on() {
        let at = match path.len() {
            0 => return Some(best),
            depth => depth - 1,
        };
        let (cost, need, Some(count)) = path[at] else {
            path.pop();
            continue;
        };
        path[at].2 = count.checked_sub(1);
        let cost = cost + count * lots[at].cost;
        let need = need.saturating_sub(count * lots[at].value);
        let rest = &lots[at + 1..];
        if need == 0 {
            best = best.min(cost);
            if best == floor {
                return Some(best);
            }
        } else if cost.saturating_add(fractional_cover(rest, need)) >= best {
            // Fewer bars of this lot, the best one left, can only cost more.
            path.pop();
        } else if cost + rounded_cover(rest, need) < best {
            path.push((cost, need, Some(enough(at + 1, need))));
        }
    }
    None
}

/// An upper bound on the value of any mix that costs at most `allowance`.
pub(crate) fn richest_mix(supplies: &[Supply], allowance: u128) -> u128 {
    // The bars left out of the full stock must save the excess cost while losing the least value.
    let full = |part: fn(&Supply) -> u64| -> u128 {
        supplies.iter().map(|s| u128::from(part(s)) * u128::from(s.most)).sum()
    };
    let (cost, value) = (full(|s| s.cost), full(|s| s.value as u64));
    let left_out = |s: &Supply| Supply {
        cost: s.value as u64,
        value: s.cost as i64,
        least: 0,
        most: s.most.saturating_sub(s.least),
    };
    let left_out: Vec<Supply> = supplies.iter().map(left_out).collect();
    value.saturating_sub(cheapest_cover(&left_out, cost.saturating_sub(allowance) as i128, 0))
}
