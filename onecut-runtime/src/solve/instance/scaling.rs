//! From a problem to an instance in the smallest whole numbers, and back from its packings.

use std::cmp::Reverse;
use std::vec::Vec;

use super::{Instance, Lot, Packing, Stock, UNLIMITED};
use crate::number::gcd;
use crate::plan::Cutting;
use crate::{Number, Problem};

/// The way back from an [`Instance`] to its problem.
#[derive(Debug)]
pub(crate) struct Scaling<'a> {
    problem: Problem<'a>,
    /// Model units in one unit of the instance.
    unit: u64,
    /// For each stock, its containers and their availabilities.
    containers: Vec<Vec<(usize, u64)>>,
}

impl<'a> Scaling<'a> {
    /// The instance must be cut whole, but has the lots that a partial plan needs. Those of its
    /// pieces that fit no container are left out of a partial problem.
    pub(crate) fn new(problem: Problem<'a>) -> (Instance, Self) {
        let in_stock = (0..problem.containers().len())
            .filter(|&index| problem.container(index).available() != Some(0));
        let longest = in_stock.clone().map(|index| problem.capacity(index)).max().unwrap_or(0);
        let is_required = |item: usize| !problem.is_partial() && problem.item(item).quantity() > 0;
        let mut items: Vec<usize> = (problem.cuttable())
            .filter(|&item| problem.size(item) <= longest || is_required(item))
            .collect();
        let worth = |item: usize| (problem.item(item).quantity() > 0).then(|| problem.worth(item));
        items.sort_by_cached_key(|&item| (Reverse(problem.size(item)), worth(item)));
        let shortest = items.last().map_or(0, |&item| problem.size(item));

        let key = |index: usize| (Reverse(problem.capacity(index)), problem.price(index));
        let mut usable: Vec<(usize, u64)> = in_stock
            .filter(|&index| problem.capacity(index) >= shortest)
            .map(|index| (index, problem.container(index).available().unwrap_or(UNLIMITED)))
            .collect();
        usable.sort_by_cached_key(|&(index, _)| key(index));
        let containers: Vec<Vec<(usize, u64)>> =
            usable.chunk_by(|a, b| key(a.0) == key(b.0)).map(<[_]>::to_vec).collect();

        // A capacity may be rounded down to the unit, unless the room that is left matters.
        let forbidden = problem.forbidden_room().filter(|room| *room.start() < longest);
        let exact = usable.iter().filter(|_| forbidden.is_some()).map(|it| problem.capacity(it.0));
        let lengths = items.iter().map(|&item| problem.size(item)).chain(exact);
        let unit = lengths.fold(0, |unit, length| gcd(unit, length.into())).max(1) as u64;
        let stock = |alike: &Vec<(usize, u64)>| Stock {
            capacity: problem.capacity(alike[0].0) / unit,
            cost: problem.price(alike[0].0),
            available: alike.iter().fold(0, |sum: u64, entry| sum.saturating_add(entry.1)),
        };

        let mut instance = Instance {
            slots: problem.max_pieces().unwrap_or(UNLIMITED),
            forbidden: forbidden.map_or(0..0, |room| {
                room.start().div_ceil(unit)
                    ..room.end().checked_add(1).map_or(u64::MAX, |end| end.div_ceil(unit))
            }),
            ..Instance::plain(Vec::new(), Vec::new(), containers.iter().map(stock).collect())
        };
        for alike in items.chunk_by(|&a, &b| problem.size(a) == problem.size(b)) {
            add_kind(&mut instance, problem, alike, unit);
        }
        // No plan needs a bar without an ordered piece, which bounds the extra pieces.
        let (bars, longest) = (instance.demand.iter().sum::<u64>(), instance.longest());
        for (extra, size) in instance.extra.iter_mut().zip(&instance.sizes) {
            *extra = bars.saturating_mul(longest / size).min(*extra);
        }
        (instance, Self { problem, unit, containers })
    }

    pub(crate) fn problem(&self) -> Problem<'a> {
        self.problem
    }

    fn model_units(&self, size: u64) -> u64 {
        size * self.unit
    }

    /// The length of the pieces of this size.
    pub(crate) fn length(&self, size: u64) -> Number {
        let problem = self.problem;
        problem.length_of((self.model_units(size) - problem.units(problem.kerf())).into())
    }

    /// The leftover of a stock with a load, in model units, and whether it is kept as an offcut.
    pub(crate) fn leftover(&self, stock: usize, load: u64) -> (f64, bool) {
        let problem = self.problem;
        let room = problem.capacity(self.containers[stock][0].0) - self.model_units(load);
        let left = room.saturating_sub(problem.units(problem.kerf()));
        (
            left as f64,
            problem.min_offcut().is_some_and(|least| problem.length_of(left.into()) >= least),
        )
    }

    /// Spreads the bars of each stock over its containers, in the order of the problem.
    pub(crate) fn cuttings(&self, instance: &Instance, packing: &Packing) -> Vec<Cutting> {
        let mut left = self.containers.clone();
        left.iter_mut().for_each(|containers| containers.reverse());
        let mut cuttings = Vec::new();
        for (pattern, count) in &packing.bars {
            let sized =
                |&(kind, copies): &(usize, u64)| (self.model_units(instance.sizes[kind]), copies);
            let (containers, mut open) = (&mut left[pattern.stock], *count);
            while let Some((container, available)) = containers.last_mut().filter(|_| open > 0) {
                let count = open.min(*available);
                let sizes = pattern.items.iter().map(sized).collect();
                cuttings.push(Cutting { container: *container, count, sizes });
                (open, *available) = (open - count, *available - count);
                if *available == 0 {
                    containers.pop();
                }
            }
        }
        cuttings
    }
}

/// Adds the kind of `items`, which have one size and run from the least value up.
fn add_kind(instance: &mut Instance, problem: Problem<'_>, items: &[usize], unit: u64) {
    let (kind, mut demand, mut most) = (instance.sizes.len(), 0, 0);
    for &item in items {
        let count = problem.item(item).quantity();
        (demand, most) = (demand + count, most + problem.item(item).max_quantity());
        if count > 0 && problem.is_partial() {
            let value = problem.worth(item);
            match instance.lots.last_mut().filter(|lot| (lot.kind, lot.value) == (kind, value)) {
                Some(lot) => lot.count += count,
                None => instance.lots.push(Lot { kind, value, count }),
            }
        }
    }
    instance.sizes.push(problem.size(items[0]) / unit);
    instance.demand.push(demand);
    instance.extra.push(most - demand);
}
