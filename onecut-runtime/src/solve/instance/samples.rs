//! Small random instances for tests, and their optima by brute force.

use std::collections::BTreeMap;
use std::vec;
use std::vec::Vec;

use fastrand::Rng;

use super::{Instance, Lot, Shortfall, Stock, UNLIMITED};

/// Every vector of counts from zero up to `most`.
pub(crate) fn all_counts(most: impl IntoIterator<Item = u64>) -> Vec<Vec<u64>> {
    most.into_iter().fold(vec![vec![]], |heads: Vec<Vec<u64>>, most| {
        heads.iter().flat_map(|head| (0..=most).map(|n| [&head[..], &[n]].concat())).collect()
    })
}

pub(crate) fn random_instance(rng: &mut Rng, kinds: usize, stocks: usize) -> Instance {
    let mut sizes: Vec<u64> = (0..kinds).map(|_| rng.u64(8..60)).collect();
    sizes.sort_by(|a, b| b.cmp(a));
    sizes.dedup();
    let stock = |at: usize| {
        let capacity = 100 - 20 * at as u64 - rng.u64(..20);
        let cost = [capacity, capacity, rng.u64(..9) * 15][rng.usize(..3)];
        Stock { capacity, cost, available: [UNLIMITED, rng.u64(1..5)][rng.usize(..2)] }
    };
    let stocks = (0..stocks).map(stock).collect();
    let demand = sizes.iter().map(|_| 1 + rng.u64(..3) / 2).collect();
    let slots = [UNLIMITED, UNLIMITED, 2, 3][rng.usize(..4)];
    Instance { slots, ..Instance::plain(sizes, demand, stocks) }
}

/// An instance whose pieces nearly fill some bars, so that a better plan has little to waste.
pub(crate) fn tight_instance(rng: &mut Rng, stocks: usize) -> Instance {
    let mut instance = random_instance(rng, 1, stocks);
    let mut pieces: BTreeMap<u64, u64> = BTreeMap::new();
    for _ in 0..3 {
        let capacity = rng.choice(&instance.stocks).unwrap().capacity;
        let (first, second) = (capacity / 3 + rng.u64(..4), capacity / 4 + rng.u64(..4));
        for size in [first, second, capacity - first - second - rng.u64(..4) / 2] {
            *pieces.entry(size).or_default() += 1;
        }
    }
    let (sizes, demand) = pieces.into_iter().rev().unzip();
    instance.stocks.iter_mut().for_each(|stock| stock.available = stock.available.max(2));
    Instance::plain(sizes, demand, instance.stocks)
}

/// An order that fills some bars exactly, with two to four pieces each, and the cost of those bars.
/// No plan costs less.
pub(crate) fn brimful(rng: &mut Rng, bars: usize, stocks: usize) -> (Instance, u128) {
    let longest = rng.u64(16..60);
    let stock = |capacity| Stock { capacity, cost: capacity, available: UNLIMITED };
    let stocks = [longest, rng.u64(longest / 2..longest)].map(stock)[..stocks].to_vec();
    let (mut pieces, mut cost, mut most) = (BTreeMap::<u64, u64>::new(), 0, 0);
    for _ in 0..bars {
        let mut room = rng.choice(&stocks).unwrap().capacity;
        let count = rng.u64(2..=4);
        (cost, most) = (cost + u128::from(room), most.max(count));
        for left in (1..=count).rev() {
            // Even shares make lengths repeat.
            let size = if left == 1 || rng.u8(..4) == 0 {
                room / left
            } else {
                rng.u64(1..=room - left + 1)
            };
            *pieces.entry(size).or_default() += 1;
            room -= size;
        }
    }
    let (sizes, demand) = pieces.into_iter().rev().unzip();
    let slots = [UNLIMITED, most][rng.usize(..3) / 2];
    (Instance { slots, ..Instance::plain(sizes, demand, stocks) }, cost)
}

/// Adds each of the shop's rules with a chance of about a half.
pub(crate) fn with_rules(rng: &mut Rng, mut instance: Instance) -> Instance {
    if rng.u8(..3) > 0 {
        let start = rng.u64(1..25);
        instance.forbidden = start..[start + rng.u64(1..40), u64::MAX][rng.usize(..4) / 3];
        instance.extra.iter_mut().for_each(|extra| *extra = rng.u64(..5) / 4);
    }
    for (kind, &demand) in instance.demand.iter().enumerate() {
        let (size, few) = (instance.sizes[kind], rng.u64(..=demand));
        let lots = [(rng.u64(1..=size), few), (size, demand - few)];
        instance.lots.extend(lots.map(|(value, count)| Lot { kind, value, count }));
    }
    let within = Shortfall::Within(rng.u128(1..90));
    instance.shortfall = [Shortfall::Refused, Shortfall::Priced, within][rng.usize(..3)];
    instance
}

/// The least cost, by the rules as they are defined and with none of the solver's reasoning.
pub(crate) fn brute_force(instance: &Instance) -> u128 {
    type State = (Vec<u64>, Vec<u64>);
    fn cut(instance: &Instance, state: State, memo: &mut BTreeMap<State, u128>) -> u128 {
        let Some(first) = state.0.iter().position(|&open| open > 0) else { return 0 };
        if let Some(&known) = memo.get(&state) {
            return known;
        }
        let mut least = u128::MAX;
        for bar in all_counts(state.0.iter().copied()).into_iter().filter(|bar| bar[first] > 0) {
            let load = instance.volume(&bar) as u64;
            for (at, stock) in instance.stocks.iter().enumerate() {
                if state.1[at] > 0
                    && load <= stock.capacity
                    && !instance.forbidden.contains(&(stock.capacity - load))
                    && bar.iter().sum::<u64>() <= instance.slots
                {
                    let (mut open, mut left) = state.clone();
                    open.iter_mut().zip(&bar).for_each(|(open, taken)| *open -= taken);
                    left[at] -= u64::from(left[at] != UNLIMITED);
                    let rest = cut(instance, (open, left), memo);
                    least = least.min(rest.saturating_add(stock.cost.into()));
                }
            }
        }
        *memo.entry(state).or_insert(least)
    }
    let memo = &mut BTreeMap::new();
    let cost = |counts: Vec<u64>| {
        let open = instance.demand.iter().zip(&counts).map(|(all, cut)| all.saturating_sub(*cut));
        let penalty = instance.penalty(&open.collect::<Vec<u64>>())?;
        cut(instance, (counts, instance.availability()), memo).checked_add(penalty)
    };
    all_counts(instance.most()).into_iter().filter_map(cost).min().unwrap_or(u128::MAX)
}
