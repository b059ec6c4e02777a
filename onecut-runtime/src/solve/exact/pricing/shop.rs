//! The pricing problem in integers: the LP's duals, scaled and rounded.
//!
//! Any non-negative integers would give a valid bound, so rounding costs a little strength and no
//! truth.

use std::cmp::Reverse;
use std::ops::Range;
use std::vec;
use std::vec::Vec;

use crate::solve::exact::bounds::{Supply, cheapest_cover};
use crate::solve::exact::instance::Instance;
use crate::solve::exact::node::Node;
use crate::solve::exact::rules::{Shape, Side};

/// A group that a pattern can take.
#[derive(Clone, Debug)]
pub(super) struct Good {
    pub(super) group: usize,
    pub(super) size: u64,
    pub(super) pieces: u64,
    /// The most that one bar can take.
    pub(super) copies: u64,
    pub(super) value: i64,
    /// The best value for a unit of size among the later goods, in fixed point, rounded up.
    pub(super) later_rate: u128,
    pub(super) memberships: Range<usize>,
}

impl Good {
    pub(super) const RATE_BITS: u32 = 60;
}

/// What a limit charges each time it counts a bar. `None` forbids such bars.
#[derive(Clone, Copy, Debug)]
pub(super) struct Toll {
    pub(super) shape: Shape,
    pub(super) price: Option<i64>,
}

/// A stock that may still be cut.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shelf {
    pub(super) stock: usize,
    pub(super) capacity: u64,
    /// A pattern must be worth more than this to improve the LP.
    pub(super) threshold: i64,
}

#[derive(Debug)]
pub(super) struct Shop {
    /// From long to short.
    pub(super) goods: Vec<Good>,
    pub(super) tolls: Vec<Toll>,
    /// Pairs of a toll and a weight, in a range for each good.
    pub(super) memberships: Vec<(usize, u64)>,
    /// From long to short.
    pub(super) shelves: Vec<Shelf>,
    pub(super) slots: u64,
    /// The most that one bar may waste.
    pub(super) waste: u64,
    /// The value of a unit of size, over the whole order.
    pub(super) average_rate: f64,
    /// The stocks, each valued at what the quotas on several stocks add to one of its bars.
    supplies: Vec<Supply>,
    /// What the whole order is worth.
    need: i128,
}

/// What a round of pricing is asked.
#[derive(Clone, Copy, Debug)]
pub(in crate::solve::exact) struct Request<'a> {
    pub(in crate::solve::exact) instance: &'a Instance,
    /// Its hints hold the duals.
    pub(in crate::solve::exact) node: &'a Node,
    /// The most that one bar may waste.
    pub(in crate::solve::exact) waste: u64,
    /// Improvements below this are not looked for.
    pub(in crate::solve::exact) tolerance: f64,
    /// Whether to use wide cells.
    pub(in crate::solve::exact) is_precise: bool,
    /// The ticks after which the search may give up.
    pub(in crate::solve::exact) patience: u64,
}

impl Shop {
    /// Scales the duals so that no pattern is worth more than three quarters of `top`.
    pub(super) fn new(request: &Request<'_>, top: i64) -> Self {
        let Request { instance, node, waste, .. } = *request;
        let mut supplies = node.supplies(instance);
        let usable: Vec<usize> = (0..supplies.len()).filter(|&at| supplies[at].most > 0).collect();
        let capacity = usable.first().map_or(0, |&stock| instance.stocks[stock].capacity);
        let mut goods = goods(request, capacity);

        let cost_unit = node.cost_unit as f64;
        let mut prices: Vec<f64> = supplies.iter().map(|s| s.cost as f64 / cost_unit).collect();
        for quota in &node.quotas {
            let charge = quota.side.sign() * quota.hint.dual;
            prices[quota.stocks.clone()].iter_mut().for_each(|price| *price -= charge);
        }
        let shared = || node.quotas.iter().filter(|quota| quota.stocks.len() > 1);
        let largest = richest_bar(node, &goods, capacity)
            .max(shared().map(|quota| quota.hint.dual).sum())
            .max(node.limits.iter().fold(1e-30, |most, limit| limit.hint.dual.max(most)));
        let scale = 0.75 * top as f64 / largest;
        let scaled = |dual: f64| ((dual * scale) as i64).clamp(0, top);

        let (mut need, mut rate) = (0, 0);
        for good in goods.iter_mut().rev() {
            (good.value, good.later_rate) = (scaled(node.hints[good.group].dual), rate);
            rate = rate.max(((good.value as u128) << Good::RATE_BITS).div_ceil(good.size.into()));
            need += i128::from(good.value) * i128::from(node.demand[good.group]);
        }
        let volume: f64 = goods.iter().map(|g| g.size as f64 * node.demand[g.group] as f64).sum();
        let average_rate = need as f64 / volume.max(1.0);
        supplies.iter_mut().for_each(|supply| supply.value = 0);
        for quota in shared() {
            let value = scaled(quota.hint.dual) * if quota.side == Side::AtLeast { 1 } else { -1 };
            supplies[quota.stocks.clone()].iter_mut().for_each(|supply| supply.value += value);
            need += i128::from(value) * i128::from(quota.bars);
        }

        let mut tolls = Vec::new();
        let mut members: Vec<(usize, usize, u64)> = Vec::new();
        for limit in node.limits.iter().filter(|limit| limit.most == 0 || limit.hint.dual > 0.0) {
            let price = (limit.most > 0).then(|| scaled(limit.hint.dual) + 1);
            need -= i128::from(price.unwrap_or(0)) * i128::from(limit.most);
            members
                .extend(limit.members.iter().map(|&(group, weight)| (group, tolls.len(), weight)));
            tolls.push(Toll { shape: limit.shape, price });
        }
        members.sort_unstable();
        for good in &mut goods {
            let before = |group: usize| members.partition_point(|member| member.0 < group);
            good.memberships = before(good.group)..before(good.group + 1);
        }
        let memberships = members.into_iter().map(|(_, toll, weight)| (toll, weight)).collect();

        let shelf = |stock: usize| Shelf {
            stock,
            capacity: instance.stocks[stock].capacity,
            threshold: scaled(prices[stock] + request.tolerance),
        };
        let shelves = usable.into_iter().map(shelf).collect();
        Self {
            goods,
            tolls,
            memberships,
            shelves,
            slots: instance.slots,
            waste,
            average_rate,
            supplies,
            need,
        }
    }

    /// The longest capacity.
    pub(super) fn capacity(&self) -> u64 {
        self.shelves.first().map_or(0, |shelf| shelf.capacity)
    }

    /// The bound on the node's open bars, given the most that a pattern of each shelf is worth.
    pub(super) fn bound(&self, ceilings: &[i64], effort: usize) -> u128 {
        let mut supplies = self.supplies.clone();
        for (shelf, ceiling) in self.shelves.iter().zip(ceilings) {
            supplies[shelf.stock].value += ceiling;
        }
        cheapest_cover(&supplies, self.need, effort)
    }
}

/// The open groups that fit and matter, without their values. Those with no dual matter only as
/// filling, under a waste limit.
fn goods(request: &Request<'_>, capacity: u64) -> Vec<Good> {
    let Request { instance, node, waste, .. } = *request;
    let mut goods = vec![];
    for group in node.open().filter(|&group| node.hints[group].dual > 0.0 || waste < capacity) {
        let (size, pieces) = (node.groups[group].size, node.groups[group].pieces);
        let copies = node.demand[group].min(capacity / size).min(instance.slots / pieces);
        if copies > 0 {
            goods.push(Good {
                group,
                size,
                pieces,
                copies,
                value: 0,
                later_rate: 0,
                memberships: 0..0,
            });
        }
    }
    goods.sort_by_key(|good| Reverse(good.size));
    goods
}

/// The value of a bar that is filled with fractions of the goods with the best rates.
fn richest_bar(node: &Node, goods: &[Good], capacity: u64) -> f64 {
    let rate = |good: &Good| node.hints[good.group].dual / good.size as f64;
    let mut lots: Vec<(f64, u64)> = goods.iter().map(|g| (rate(g), g.size * g.copies)).collect();
    lots.sort_unstable_by(|a, b| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)));
    let (mut value, mut room) = (0.0, capacity);
    for (rate, size) in lots {
        value += rate * size.min(room) as f64;
        room -= size.min(room);
    }
    value
}
