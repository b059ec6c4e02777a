//! Pricing against a list of all patterns, with coarse tables, penalties, waste and leftover limits, and
//! negative duals.

use std::vec::Vec;

use fastrand::Rng;

use super::depth_first::DepthFirst;
use super::knapsack::{Knapsack, Request, Target, is_worth_at_most};
use super::table::{Cell, Table};
use crate::solve::budget::Budget;
use crate::solve::instance::Instance;
use crate::solve::instance::samples::{all_counts, random_instance};
use crate::solve::isa::Isa;
use crate::solve::proof::node::{Limit, Node, Shape, Span, Tally};

fn priced_instance(rng: &mut Rng) -> Instance {
    let mut instance = random_instance(rng, 6, 1);
    instance.demand.iter_mut().for_each(|demand| *demand = rng.u64(1..4));
    if rng.u8(..4) == 0 {
        // One tiny item, with more counts than the search tries one by one.
        instance.sizes.truncate(3);
        instance.demand.truncate(3);
        instance.sizes.push(1);
        instance.demand.push(90);
        instance.extra = std::vec![0; instance.sizes.len()];
    }
    if rng.bool() {
        let start = rng.u64(1..20);
        instance.forbidden = start..[start + rng.u64(1..40), u64::MAX][rng.usize(..2)];
    }
    instance
}

fn random_knapsack<'a>(rng: &mut Rng, instance: &'a Instance, top: i64) -> Knapsack<'a> {
    let mut node = Node::root(instance);
    for (hint, &size) in node.start.groups.iter_mut().zip(&instance.sizes) {
        hint.dual = size as f64 / 100.0 * [0.0, 1.0, 1.0, 0.5 + rng.f64()][rng.usize(..4)];
        if !instance.is_monotone() && rng.u8(..3) == 0 {
            hint.dual = -rng.f64() / 3.0;
        }
    }
    node.limit(Limit::on_pair((0, 1), rng.u64(..2)));
    node.limit(Limit::on_pair((2, 2), rng.u64(..2)));
    node.limit(Limit::new(Shape::Half, &[(1, 1), (2, 1), (3, 1)], 1));
    node.start.limits.iter_mut().for_each(|hint| hint.dual = rng.f64() / 5.0);
    if !instance.is_monotone() && rng.bool() {
        *node.span_mut(Tally::Remnants) = Span { least: 1, most: 2 };
        node.start
            .tallies
            .entry(Tally::Remnants)
            .or_default()
            .iter_mut()
            .for_each(|hint| hint.dual = (rng.f64() - 0.3).max(0.0));
    }
    let waste = [u64::MAX, rng.u64(..10)][rng.usize(..2)];
    Knapsack::new(instance, &Request { node: &node, waste, effort: Default::default() }, top)
}

/// The value of a pattern net of penalties, if it is allowed.
fn value(knapsack: &Knapsack<'_>, counts: &[u64]) -> Option<i64> {
    let (mut room, mut slots, mut value) = (knapsack.capacity(), knapsack.instance.slots, 0);
    let mut states = std::vec![0; knapsack.penalties.len()];
    for (item, &copies) in knapsack.items.iter().zip(counts).filter(|(_, copies)| **copies > 0) {
        (room, slots) = (room.checked_sub(item.size * copies)?, slots.checked_sub(copies)?);
        value += item.value * copies as i64;
        for &(penalty, weight) in &knapsack.memberships[item.memberships.clone()] {
            states[penalty] =
                knapsack.penalties[penalty].shape.add(states[penalty], weight, copies);
        }
    }
    for (penalty, state) in knapsack
        .penalties
        .iter()
        .zip(states)
        .filter(|(penalty, state)| penalty.shape.count(*state) > 0)
    {
        value -= penalty.price? * penalty.shape.count(state) as i64;
    }
    value -= knapsack.leftover_penalties[usize::from(room >= knapsack.instance.forbidden.end)];
    (room <= knapsack.waste && !knapsack.instance.forbidden.contains(&room)).then_some(value)
}

fn check<C: Cell>(seed: u64) {
    let (mut rng, budget) = (Rng::with_seed(seed), &mut Budget::unlimited());
    for isa in Isa::available().flat_map(|isa| [isa; 60]) {
        let instance = priced_instance(&mut rng);
        let knapsack = random_knapsack(&mut rng, &instance, C::TOP.into());
        if knapsack.items.is_empty() {
            continue;
        }
        let mut table = Table::<C>::default();
        table.build(isa, &knapsack, rng.u32(..8).saturating_sub(2), budget).unwrap();
        let patterns = all_counts(knapsack.items.iter().map(|item| item.copies));
        let mut search = DepthFirst::new(&knapsack, &table);
        let target = Target { threshold: knapsack.floor, ..knapsack.targets[0] };
        for first in 0..knapsack.items.len() {
            let starts = |counts: &&Vec<u64>| counts.iter().position(|&n| n > 0) == Some(first);
            let best = patterns
                .iter()
                .filter(starts)
                .filter_map(|n| value(&knapsack, n))
                .fold(knapsack.floor, i64::max);
            let found = search.best(first, target, u64::MAX, budget).unwrap();
            assert_eq!((found.value, found.is_best), (best, true), "{knapsack:?}");
            assert!(search.ceiling(first, knapsack.capacity()).max(knapsack.floor) >= best);

            // A search that is hurried, or passes over some items, may not claim too much.
            let mut hindered = DepthFirst::new(&knapsack, &table);
            hindered.is_spent.fill_with(|| rng.u8(..6) == 0);
            let effort = [u64::MAX, rng.u64(..30)][rng.usize(..2)];
            let found = hindered.best(first, target, effort, budget).unwrap();
            assert!(found.value == best || (found.value < best && !found.is_best), "{knapsack:?}");
        }
    }
}

#[test]
fn narrow_cells_find_the_best_pattern() {
    check::<i32>(1);
}

#[test]
fn wide_cells_find_the_best_pattern() {
    check::<i64>(2);
}

#[test]
fn the_check_on_the_richest_bar_holds_at_any_rate() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..100 {
        let instance = priced_instance(&mut rng);
        let knapsack = random_knapsack(&mut rng, &instance, 1 << 20);
        let (items, capacity) = (&knapsack.items, knapsack.capacity());
        let worth = |counts: Vec<u64>| {
            let taken = || items.iter().zip(&counts);
            let load: u64 = taken().map(|(item, copies)| item.size * copies).sum();
            (load <= capacity).then(|| taken().map(|(item, &n)| item.value.abs() * n as i64).sum())
        };
        let patterns = all_counts(items.iter().map(|item| item.copies));
        let richest: i64 = patterns.into_iter().filter_map(worth).max().unwrap();
        assert!(richest <= 3 << 18);
        for marginal in (0..items.len()).map(Some).chain([None]).filter(|_| richest > 0) {
            assert!(!is_worth_at_most(items, capacity, marginal, richest - 1));
        }
    }
}
