//! The local search alone, and whole solves of large jobs that only it can finish in a little work.

use std::vec::Vec;

use fastrand::Rng;

use super::LocalSearch;
use super::purchase::{Offer, purchase};
use crate::solve::budget::Budget;
use crate::solve::instance::samples::all_counts;
use crate::solve::instance::{Draft, Instance, Stock, UNLIMITED};
use crate::{
    Container, ForbiddenLeftover, Item, OwnedPlan, Problem, ProblemBuilder, SolveOptions, Status,
};

#[test]
fn a_long_purchase_buys_the_most_room() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..200 {
        let offer = |stock| {
            let cost = rng.u32(5..30);
            let room = f64::from(10 * cost + rng.u32(..20));
            Offer { stock, cost: cost.into(), room, count: rng.u64(1..5) }
        };
        let mut offers: Vec<Offer> = (0..4).map(offer).collect();
        offers.sort_by(|a, b| b.rate().total_cmp(&a.rate()));
        let money = rng.u128(..150);
        let room = |counts: &Vec<u64>| {
            let bars = || offers.iter().zip(counts);
            let cost: u128 = bars().map(|(offer, &n)| offer.cost * u128::from(n)).sum();
            let is_possible = cost <= money && bars().all(|(offer, &n)| n <= offer.count);
            is_possible.then(|| bars().map(|(offer, &n)| offer.room as u64 * n).sum::<u64>())
        };
        let most = all_counts(offers.iter().map(|offer| offer.count)).iter().filter_map(room).max();
        assert_eq!(room(&purchase(&offers, money, u64::MAX).0), most, "{offers:?} {money}");
    }
}

/// Pieces that fill 30 bars of 1,000, four to a bar, but for 5 in each.
fn planted(rng: &mut Rng) -> Instance {
    let mut pieces = std::collections::BTreeMap::<u64, u64>::new();
    for _ in 0..30 {
        let three = [(); 3].map(|()| rng.u64(150..300));
        for size in three.into_iter().chain([995 - three.iter().sum::<u64>()]) {
            *pieces.entry(size).or_default() += 1;
        }
    }
    let (sizes, demand) = pieces.into_iter().rev().unzip();
    Instance::plain(sizes, demand, [Stock { capacity: 1000, cost: 1, available: UNLIMITED }].into())
}

#[test]
fn from_no_bars_it_finds_a_planted_plan_under_each_rule() {
    let mut rng = Rng::with_seed(2);
    for rules in 0..8 {
        let mut instance = planted(&mut rng);
        instance.slots = [UNLIMITED, 4][rules & 1];
        instance.forbidden = [0..0, 20..u64::MAX][rules >> 1 & 1].clone();
        instance.stocks[0].available = [UNLIMITED, 30][rules >> 2];
        let (mut local_search, mut budget) =
            (LocalSearch::new(&instance), Budget::unlimited().share(100_000_000));
        local_search.consider(&Draft::new(&instance));
        let plan = loop {
            let draft = local_search.step(&instance, 30, 0, &mut budget);
            let draft = draft.unwrap_or_else(|_| panic!("no plan under the rules {rules}"));
            if let Some(plan) = draft.and_then(|draft| draft.plan_below(31)) {
                break plan;
            }
        };
        assert!(plan.bars.iter().all(|(pattern, _)| pattern.is_allowed(&instance)));
    }
}

/// An order of about `lengths` lengths from a range, with a kerf.
fn order(lengths: usize, range: std::ops::Range<u64>) -> ProblemBuilder {
    let (mut rng, mut builder) = (Rng::with_seed(3), Problem::builder());
    for _ in 0..lengths {
        builder.item(Item::new(rng.u64(range.clone()), rng.u64(1..=3)));
    }
    builder.kerf(3);
    builder
}

/// With far less work than the root LP of these orders takes.
fn solved(builder: &ProblemBuilder, options: SolveOptions<'_>) -> OwnedPlan {
    builder.build().unwrap().solve_with(options.work_limit(150_000)).unwrap()
}

#[test]
fn a_cap_that_binds_as_often_as_the_length_is_proven_in_little_work() {
    let mut builder = order(500, 120..1080);
    builder.container(Container::new(6000)).max_pieces(10);
    assert_eq!(solved(&builder, SolveOptions::new()).status(), Status::Optimal);
}

#[test]
fn a_long_list_is_proven_in_little_work_under_a_leftover_limit() {
    let mut builder = order(1000, 900..2900);
    builder.container(Container::new(6000)).forbidden_leftover(ForbiddenLeftover::above(50));
    assert_eq!(solved(&builder, SolveOptions::new()).status(), Status::Optimal);
}

#[test]
fn a_gap_stops_the_local_search() {
    let mut builder = order(1000, 900..2900);
    builder.container(Container::new(6000).with_cost(1));
    let plan = solved(&builder, SolveOptions::new().gap(0.01));
    let (cost, bound) = (plan.cost().numerator(), plan.lower_bound().numerator());
    assert!(bound < cost && 100 * (cost - bound) <= cost, "{cost} {bound}");
}
