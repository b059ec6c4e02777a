//! The pricing problem in integers: the LP's duals, scaled and rounded.
//!
//! Any integers would give a valid bound, so rounding costs a little strength and no truth.

use std::cmp::Reverse;
use std::ops::Range;
use std::sync::Arc;
use std::vec;
use std::vec::Vec;

use crate::solve::instance::Instance;
use crate::solve::proof::node::{Cover, Duals, Group, Node, Row, Shape, Side, Tally};

/// A group that a pattern can take.
#[derive(Clone, Debug)]
pub(super) struct Item {
    pub(super) group: usize,
    pub(super) size: u64,
    pub(super) pieces: u64,
    /// The most that one bar can take.
    pub(super) copies: u64,
    pub(super) value: i64,
    /// The best value for a unit of size among the later items, in fixed point, rounded up.
    pub(super) later_rate: u128,
    pub(super) memberships: Range<usize>,
}

impl Item {
    /// Enough to tell rates apart at the largest size, with the largest value still in 128 bits.
    pub(super) const RATE_BITS: u32 = 60;
}

/// What a limit charges each time it counts a bar. `None` forbids such bars.
#[derive(Clone, Copy, Debug)]
pub(super) struct Penalty {
    pub(super) shape: Shape,
    pub(super) price: Option<i64>,
}

/// A stock that may still be cut.
#[derive(Clone, Copy, Debug)]
pub(super) struct Target {
    pub(super) stock: usize,
    pub(super) capacity: u64,
    /// A pattern must be worth more than this to improve the LP.
    pub(super) threshold: i64,
}

#[derive(Debug)]
pub(super) struct Knapsack<'a> {
    pub(super) instance: &'a Instance,
    pub(super) groups: Arc<Vec<Group>>,
    /// From long to short.
    pub(super) items: Vec<Item>,
    pub(super) penalties: Vec<Penalty>,
    /// Pairs of a penalty and a weight, in a range for each item.
    pub(super) memberships: Vec<(usize, u64)>,
    /// From long to short.
    pub(super) targets: Vec<Target>,
    /// No ceiling of a target is lower. Where the LP may cut empty bars, it is their value.
    pub(super) floor: i64,
    /// The most that one bar may waste.
    pub(super) waste: u64,
    /// What the bounds on remnants charge a bar that is left without one, and with one.
    pub(super) leftover_penalties: [i64; 2],
    /// The value of a unit of size, over the whole order.
    pub(super) average_rate: f64,
    pub(super) duals: Duals,
    /// The stocks, each valued at what the quotas on several stocks add to one of its bars.
    cover: Cover,
}

/// What a round of pricing is asked.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Request<'a> {
    /// Its start holds the duals.
    pub(crate) node: &'a Node,
    /// The most that one bar may waste.
    pub(crate) waste: u64,
    pub(crate) effort: Effort,
}

/// How hard a round of pricing tries. Its bound is true at any effort.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Effort {
    /// Improvements below this are not looked for.
    pub(crate) tolerance: f64,
    /// Whether to use wide cells.
    pub(crate) is_precise: bool,
    /// Whether the LP has taken so many rounds that better patterns are worth a longer search.
    pub(crate) is_slow: bool,
    /// The ticks after which the search may give up.
    pub(crate) patience: u64,
}

impl<'a> Knapsack<'a> {
    /// Scales the duals so that no pattern is worth more than three quarters of `top`.
    pub(super) fn new(instance: &'a Instance, request: &Request<'_>, top: i64) -> Self {
        let Request { node, waste, .. } = *request;
        let mut supplies = node.supplies(instance);
        let usable: Vec<usize> = (0..supplies.len()).filter(|&at| supplies[at].most > 0).collect();
        let capacity = usable.first().map_or(0, |&stock| instance.stocks[stock].capacity);
        let mut items = items(instance, request, capacity);

        let start = &node.start;
        let cost_unit = start.cost_unit as f64;
        let mut prices: Vec<f64> = supplies.iter().map(|s| s.cost as f64 / cost_unit).collect();
        let quotas = || node.quotas.iter().zip(start.quotas.iter().map(|hint| hint.dual));
        for (quota, dual) in quotas() {
            let charge = quota.side.sign() * dual;
            prices[quota.stocks.clone()].iter_mut().for_each(|price| *price -= charge);
        }
        // A reward for a remnant is one for every bar, less a penalty on those without.
        let tallies = || tally_duals(node);
        for (.., dual) in tallies().filter(|it| (it.0, it.1) == (Tally::Remnants, Side::AtLeast)) {
            prices.iter_mut().for_each(|price| *price -= dual);
        }
        let waived = || tallies().filter(|bound| bound.0 != Tally::Remnants);
        let shared = || quotas().filter(|(quota, _)| quota.stocks.len() > 1);
        let (richest, marginal) = richest_bar(node, &items, capacity);
        let on_counts = shared().map(|(_, dual)| dual).chain(tallies().map(|bound| bound.3));
        let largest = (richest.max(on_counts.sum()))
            .max(start.limits.iter().fold(1e-30, |most, hint| hint.dual.max(most)));
        let floor = if instance.is_monotone() { 0 } else { -top };
        // Rounding a negative value up would make the LP's own patterns look like improvements.
        let scaled = |dual: f64, scale: f64| ((dual * scale).floor() as i64).clamp(floor, top);
        // Floating point proposes the scale, a little low, and integers decide.
        let mut scale = 0.74 * top as f64 / largest;
        loop {
            items.iter_mut().for_each(|g| g.value = scaled(start.groups[g.group].dual, scale));
            if is_worth_at_most(&items, capacity, marginal, top / 4 * 3) {
                break;
            }
            scale = scale.min(f64::MAX) / 2.0;
        }
        let scaled = |dual: f64| scaled(dual, scale);

        let (mut values, mut rate, mut worth) = (vec![0; node.demand.len()], 0, 0.0);
        for item in items.iter_mut().rev() {
            (values[item.group], item.later_rate) = (item.value, rate);
            let value = item.value.max(0) as u128;
            rate = rate.max((value << Item::RATE_BITS).div_ceil(item.size.into()));
            worth += value as f64 * node.demand[item.group] as f64;
        }
        let volume: f64 = items.iter().map(|g| g.size as f64 * node.demand[g.group] as f64).sum();
        let average_rate = worth / volume.max(1.0);
        supplies.iter_mut().for_each(|supply| supply.value = 0);
        let signed = |side: Side, dual: f64| scaled(dual).max(0) * side.sign() as i64;
        let bonuses: Vec<(Tally, i64)> = waived().map(|it| (it.0, signed(it.1, it.3))).collect();
        let bonus =
            |kind: usize| bonuses.iter().filter(|it| it.0.covers(kind)).map(|it| it.1).sum();
        let mut cover = node.cover_with_bonus(supplies, |group| values[group], bonus);
        let mut duals = Duals { values, ..Duals::default() };
        for (tally, side, pieces, dual) in waived() {
            duals.multipliers.push((Row::Tally(tally, side), signed(side, dual).abs()));
            cover.need += i128::from(signed(side, dual)) * i128::from(pieces);
        }
        for (quota, dual) in shared() {
            let value = signed(quota.side, dual);
            duals.multipliers.push((Row::Bars(quota.stocks.clone(), quota.side), value.abs()));
            cover.supplies[quota.stocks.clone()].iter_mut().for_each(|s| s.value += value);
            cover.need += i128::from(value) * i128::from(quota.bars);
        }
        let leftover_penalties = charge_leftovers(instance, node, &mut cover, scaled);
        for (side, penalty) in [Side::AtLeast, Side::AtMost].into_iter().zip(leftover_penalties) {
            duals
                .multipliers
                .extend((penalty > 0).then_some((Row::Tally(Tally::Remnants, side), penalty)));
        }

        let mut penalties = Vec::new();
        let mut members: Vec<(usize, usize, u64)> = Vec::new();
        let mut pairs = 0;
        for (limit, hint) in node.limits.iter().zip(&start.limits) {
            pairs += usize::from(limit.shape != Shape::Half);
            if limit.most > 0 && hint.dual <= 0.0 {
                continue;
            }
            let price = (limit.most > 0).then(|| scaled(hint.dual) + 1);
            match limit.shape {
                Shape::Half => duals.cuts.extend(price.map(|it| (Arc::clone(&limit.members), it))),
                _ => duals.multipliers.extend(price.map(|it| (Row::Pair(pairs - 1), it))),
            }
            cover.need -= i128::from(price.unwrap_or(0)) * i128::from(limit.most);
            members.extend(
                limit.members.iter().map(|&(group, weight)| (group, penalties.len(), weight)),
            );
            penalties.push(Penalty { shape: limit.shape, price });
        }
        members.sort_unstable();
        for item in &mut items {
            let before = |group: usize| members.partition_point(|member| member.0 < group);
            item.memberships = before(item.group)..before(item.group + 1);
        }
        let memberships =
            members.into_iter().map(|(_, penalty, weight)| (penalty, weight)).collect();

        let target = |stock: usize| Target {
            stock,
            capacity: instance.stocks[stock].capacity,
            threshold: scaled(prices[stock] + request.effort.tolerance).max(floor),
        };
        let targets = usable.into_iter().map(target).collect();
        Self {
            items,
            penalties,
            memberships,
            targets,
            instance,
            groups: Arc::clone(&node.groups),
            floor,
            waste,
            leftover_penalties,
            average_rate,
            duals,
            cover,
        }
    }

    /// What an allowed bar is charged for the room that it is left with.
    #[inline(always)]
    pub(super) fn leftover_penalty(&self, room: u64) -> i64 {
        self.leftover_penalties[usize::from(room >= self.instance.forbidden.end)]
    }

    /// The longest capacity.
    pub(super) fn capacity(&self) -> u64 {
        self.targets.first().map_or(0, |target| target.capacity)
    }

    /// The bound on the node's open bars, given the most that a pattern of each target is worth.
    pub(super) fn bound(&self, ceilings: &[i64], effort: usize) -> u128 {
        let mut cover = self.cover.clone();
        for (target, ceiling) in self.targets.iter().zip(ceilings) {
            cover.supplies[target.stock].value += ceiling;
        }
        cover.cheapest(effort)
    }
}

/// Each bound on a tally that has a dual, with that dual.
fn tally_duals(node: &Node) -> impl Iterator<Item = (Tally, Side, u64, f64)> {
    node.tally_bounds().filter_map(|(tally, side, count)| {
        let dual = node.start.tallies.get(&tally)?[side as usize].dual;
        (dual > 0.0).then_some((tally, side, count, dual))
    })
}

/// Takes the bounds on remnants into `cover`. Returns the penalties on a bar without one, and with one.
fn charge_leftovers(
    instance: &Instance,
    node: &Node,
    cover: &mut Cover,
    scaled: impl Fn(f64) -> i64,
) -> [i64; 2] {
    let mut penalties = [0; 2];
    for (_, side, bars, dual) in tally_duals(node).filter(|bound| bound.0 == Tally::Remnants) {
        let penalty = scaled(dual) + 1;
        penalties[usize::from(side == Side::AtMost)] = penalty;
        if side == Side::AtLeast {
            cover.supplies[..instance.stocks.len()].iter_mut().for_each(|s| s.value += penalty);
            cover.need += i128::from(penalty) * i128::from(bars);
        } else {
            cover.need -= i128::from(penalty) * i128::from(bars);
        }
    }
    penalties
}

/// The open groups that fit and matter, without their values. Those with no dual matter only as
/// filling, where a bar cannot be left with just any room.
fn items(instance: &Instance, request: &Request<'_>, capacity: u64) -> Vec<Item> {
    let Request { node, waste, .. } = *request;
    let mut items = vec![];
    let needs_filling = waste < capacity || !instance.is_monotone();
    for group in node.open().filter(|&at| node.start.groups[at].dual > 0.0 || needs_filling) {
        let (size, pieces) = (node.groups[group].size, node.groups[group].pieces);
        let copies = node.demand[group].min(capacity / size).min(instance.slots / pieces);
        if copies > 0 {
            items.push(Item {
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
    items.sort_by_key(|item| Reverse(item.size));
    items
}

/// The value of a bar that is filled with fractions of the items with the best rates, signs aside,
/// and the item that fills it, if one does.
fn richest_bar(node: &Node, items: &[Item], capacity: u64) -> (f64, Option<usize>) {
    let rate = |item: &Item| node.start.groups[item.group].dual.abs() / item.size as f64;
    let mut lots: Vec<(f64, usize)> = items.iter().map(rate).zip(0..).collect();
    lots.sort_unstable_by(|a, b| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)));
    let (mut value, mut room) = (0.0, capacity);
    for (rate, at) in lots {
        let size = room.min(items[at].size * items[at].copies);
        (value, room) = (value + rate * size as f64, room - size);
        if room == 0 {
            return (value, Some(at));
        }
    }
    (value, None)
}

/// Whether it is sure that no bar is worth more than `most`, signs aside. At any rate, a bar is
/// worth at most its capacity at that rate plus all that the items are worth beyond it. The rate of
/// the `marginal` item makes this the value of the richest bar.
pub(super) fn is_worth_at_most(
    items: &[Item],
    capacity: u64,
    marginal: Option<usize>,
    most: i64,
) -> bool {
    let measure = |item: &Item| (u128::from(item.value.unsigned_abs()), u128::from(item.size));
    let (value, size) = marginal.map_or((0, 1), |at| measure(&items[at]));
    let beyond = |item: &Item| {
        let own = measure(item);
        (own.0 * size).saturating_sub(value * own.1).saturating_mul(item.copies.into())
    };
    let worth = items.iter().map(beyond).fold(value * u128::from(capacity), u128::saturating_add);
    worth <= most as u128 * size
}
