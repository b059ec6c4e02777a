//! From a problem to an instance in the smallest whole numbers, and back from its packings.

use std::cmp::Reverse;
use std::sync::Arc;
use std::vec::Vec;

use super::{Instance, Lot, Nesting, Packing, Stock, UNLIMITED};
use crate::number::gcd;
use crate::plan::Cutting;
use crate::problem::Shape;
use crate::sort::Sort;
use crate::{Number, Problem};

/// The way back from an [`Instance`] to its problem.
#[derive(Debug)]
pub(crate) struct Scaling<'a> {
    problem: Problem<'a>,
    /// Halves of a model unit in one unit of the instance.
    unit: u64,
    /// For each kind.
    shapes: Vec<Shape>,
    /// For each stock, its containers and their availabilities.
    containers: Vec<Vec<(usize, u64)>>,
}

impl<'a> Scaling<'a> {
    /// The instance must be cut whole, but has the lots that a partial plan needs. Those of its
    /// pieces that fit no container are left out of a partial problem.
    pub(crate) fn new(problem: Problem<'a>) -> (Instance, Self) {
        let is_required = |item: usize| !problem.is_partial() && problem.item(item).quantity() > 0;
        let (mut instance, scaling) = Self::keeping(problem, is_required);
        // No plan needs a bar without an ordered piece, which bounds the extra pieces.
        let (bars, longest) = (instance.demand.iter().sum::<u64>(), instance.longest());
        for (extra, size) in instance.extra.iter_mut().zip(&instance.sizes) {
            *extra = bars.saturating_mul(longest / size).min(*extra);
        }
        (instance, scaling)
    }

    /// The instance with every piece of the problem, as a certificate needs it.
    pub(crate) fn unreduced(problem: Problem<'a>) -> (Instance, Self) {
        Self::keeping(problem, |_| true)
    }

    /// An item that fits no container is left out, unless it `is_required`.
    fn keeping(problem: Problem<'a>, is_required: impl Fn(usize) -> bool) -> (Instance, Self) {
        let in_stock = (0..problem.containers().len())
            .filter(|&index| problem.container(index).available() != Some(0));
        let longest = in_stock.clone().map(|index| problem.capacity(index)).max().unwrap_or(0);
        let mut items: Vec<usize> = (problem.cuttable())
            .filter(|&item| problem.size(item) <= longest || is_required(item))
            .collect();
        let worth = |item: usize| (problem.item(item).quantity() > 0).then(|| problem.worth(item));
        items.order_by_key(|&item| {
            (
                Reverse(half_units(problem, problem.shape(item))),
                problem.shape(item).ends,
                worth(item),
            )
        });
        let shortest = items.iter().map(|&item| problem.size(item)).min().unwrap_or(0);
        let kinds = || items.chunk_by(|&a, &b| problem.shape(a) == problem.shape(b));
        let shapes: Vec<Shape> = kinds().map(|alike| problem.shape(alike[0])).collect();

        let key = |index: usize| (Reverse(problem.capacity(index)), problem.price(index));
        let mut usable: Vec<(usize, u64)> = in_stock
            .filter(|&index| problem.capacity(index) >= shortest)
            .map(|index| (index, problem.container(index).available().unwrap_or(UNLIMITED)))
            .collect();
        usable.order_by_key(|&(index, _)| key(index));
        let containers: Vec<Vec<(usize, u64)>> =
            usable.chunk_by(|a, b| key(a.0) == key(b.0)).map(<[_]>::to_vec).collect();

        // A capacity may be rounded down to the unit, unless the room that is left matters.
        let forbidden = problem.forbidden_room().filter(|room| *room.start() < longest);
        let exact =
            usable.iter().filter(|_| forbidden.is_some()).map(|it| 2 * problem.capacity(it.0));
        let lengths = shapes.iter().map(|&shape| half_units(problem, shape)).chain(exact);
        let unit = lengths.fold(0, |unit, length| gcd(unit, length.into())) as u64;
        let unit = if unit == 0 { 2 } else { unit };
        let stock = |alike: &Vec<(usize, u64)>| Stock {
            capacity: 2 * problem.capacity(alike[0].0) / unit,
            cost: problem.price(alike[0].0),
            available: alike.iter().fold(0, |sum: u64, entry| sum.saturating_add(entry.1)),
        };

        let nesting = problem.has_mitres().then(|| Nesting {
            shapes: shapes.clone(),
            capacities: containers.iter().map(|alike| problem.capacity(alike[0].0)).collect(),
            savings: (0..=problem.data.mitres.len() as u32)
                .map(|end| problem.saving(end))
                .collect(),
            forbidden: forbidden.clone(),
        });
        let scaled = |room: u64| room.checked_mul(2).map_or(u64::MAX, |room| room.div_ceil(unit));
        let mut instance = Instance {
            slots: problem.max_pieces().unwrap_or(UNLIMITED),
            forbidden: (forbidden.filter(|_| nesting.is_none()))
                .map_or(0..0, |room| scaled(*room.start())..scaled(room.end().saturating_add(1))),
            nesting: nesting.map(Arc::new),
            ..Instance::plain(Vec::new(), Vec::new(), containers.iter().map(stock).collect())
        };
        for alike in kinds() {
            add_kind(&mut instance, problem, alike, unit);
        }
        (instance, Self { problem, unit, shapes, containers })
    }

    pub(crate) fn problem(&self) -> Problem<'a> {
        self.problem
    }

    /// The kind of an item that may be cut, in a problem without mitres.
    pub(crate) fn kind_of(&self, item: usize) -> usize {
        let size = self.problem.size(item);
        self.shapes.partition_point(|shape| shape.size > size)
    }

    /// The first of the containers that make up a stock.
    pub(crate) fn container_of(&self, stock: usize) -> usize {
        self.containers[stock][0].0
    }

    /// The length of the pieces of a kind.
    pub(crate) fn length(&self, kind: usize) -> Number {
        let problem = self.problem;
        problem.length_of((self.shapes[kind].size - problem.units(problem.kerf())).into())
    }

    /// The leftover of a stock with a load, in model units, and whether it is kept as an offcut.
    pub(crate) fn leftover(&self, stock: usize, load: u64) -> (f64, bool) {
        let problem = self.problem;
        let room = problem.capacity(self.containers[stock][0].0) - load * self.unit / 2;
        let left = room.saturating_sub(problem.units(problem.kerf()));
        (
            left as f64,
            problem.min_offcut().is_some_and(|least| problem.length_of(left.into()) >= least),
        )
    }

    /// Spreads the bars of each stock over its containers, in the order of the problem.
    pub(crate) fn cuttings(&self, packing: &Packing) -> Vec<Cutting> {
        let mut left = self.containers.clone();
        left.iter_mut().for_each(|containers| containers.reverse());
        let mut cuttings = Vec::new();
        for (pattern, count) in &packing.bars {
            let sized = |&(kind, copies): &(usize, u64)| (self.shapes[kind], copies);
            let (containers, mut open) = (&mut left[pattern.stock], *count);
            while let Some((container, available)) = containers.last_mut().filter(|_| open > 0) {
                let count = open.min(*available);
                let shapes = pattern.items.iter().map(sized).collect();
                cuttings.push(Cutting { container: *container, count, shapes });
                (open, *available) = (open - count, *available - count);
                if *available == 0 {
                    containers.pop();
                }
            }
        }
        cuttings
    }
}

/// The least that a piece takes of a bar, in halves of a model unit. Each piece at a shared cut
/// gets half of what that saves.
fn half_units(problem: Problem<'_>, Shape { size, ends }: Shape) -> u64 {
    2 * size - problem.saving(ends[0]) - problem.saving(ends[1])
}

/// Adds the kind of `items`, which have one shape and run from the least value up.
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
    instance.sizes.push(half_units(problem, problem.shape(items[0])) / unit);
    instance.demand.push(demand);
    instance.extra.push(most - demand);
}
