//! Each dominance rule keeps a cheapest plan. Most wrong bars still leave one among random pieces,
//! so the rules also meet orders that fill their bars to the brim.

use std::sync::Arc;
use std::vec;

use fastrand::Rng;

use super::plans::plans;
use crate::solve::budget::Budget;
use crate::solve::instance::samples::{
    brimful, brute_force, random_instance, tight_instance, with_rules,
};
use crate::solve::instance::{Instance, Pattern, Stock, UNLIMITED, presolve};
use crate::solve::proof::branching::{History, Split, choose};
use crate::solve::proof::cover::IMPOSSIBLE;
use crate::solve::proof::dominance;
use crate::solve::proof::node::{Column, Node, Quota, Side};

#[test]
fn sure_bars_keep_the_optimum() {
    let (mut rng, mut reduced) = (Rng::with_seed(3), 0);
    for round in 0..1200 {
        let mut instance = random_instance(&mut rng, 5, 1 + round % 2);
        instance.stocks.iter_mut().skip(1).for_each(|stock| stock.capacity /= 2);
        if round % 3 == 0 {
            instance = with_rules(&mut rng, instance);
        }
        let (sure, rest) = presolve(&instance);
        assert_eq!(
            brute_force(&rest).saturating_add(sure.cost),
            brute_force(&instance),
            "{instance:?}"
        );
        reduced += usize::from(!sure.bars.is_empty());
    }
    assert!(reduced > 100, "only {reduced} instances had sure bars");
}

#[test]
fn sure_completions_keep_the_optimum() {
    let (mut rng, mut reduced) = (Rng::with_seed(6), 0);
    for round in 0..400 {
        let instance = tight_instance(&mut rng, 1 + round % 4 / 3);
        let instance = &if round % 8 == 0 { with_rules(&mut rng, instance) } else { instance };
        let (mut node, optimum) = (Node::root(instance), brute_force(instance));
        let waste = node.waste_budget(instance, optimum.saturating_add(1));
        dominance::fix_completions(instance, &mut node, waste, &mut Budget::unlimited()).unwrap();
        let (sure, rest) = node.draft(instance).split();
        assert_eq!(brute_force(&rest).saturating_add(sure.cost), optimum, "{instance:?}");
        reduced += usize::from(!sure.bars.is_empty());
    }
    assert!(reduced > 40, "only {reduced} instances had sure bars");
}

#[test]
fn sure_bars_leave_a_brimful_order_whole() {
    let (mut rng, mut reduced) = (Rng::with_seed(7), 0);
    for round in 0..3000 {
        let (instance, cost) = brimful(&mut rng, 2, 1 + round % 4 / 3);
        let (mut node, budget) = (Node::root(&instance), &mut Budget::unlimited());
        let waste = node.waste_budget(&instance, cost + 1);
        dominance::fix_completions(&instance, &mut node, waste, budget).unwrap();
        for (sure, rest) in [presolve(&instance), node.draft(&instance).split()] {
            if !sure.bars.is_empty() {
                assert_eq!(brute_force(&rest).saturating_add(sure.cost), cost, "{instance:?}");
                reduced += 1;
            }
        }
    }
    assert!(reduced > 500, "only {reduced} instances had sure bars");
}

/// The pieces 12, 5 and 3 fill a bar of 20, and the 12 has no other company.
#[test]
fn no_bar_is_sure_against_a_call_for_more_bars() {
    let stock = |capacity| Stock { capacity, cost: capacity, available: UNLIMITED };
    let instance = &Instance::plain(vec![12, 5, 3], vec![1; 3], vec![stock(20), stock(3)]);
    let is_fixed = |decide: &dyn Fn(&mut Node)| {
        let mut node = Node::root(instance);
        decide(&mut node);
        dominance::fix_completions(instance, &mut node, 3, &mut Budget::unlimited()).unwrap();
        assert!(!plans(instance, &node).is_empty());
        node.fixed_cost > 0
    };
    assert!(is_fixed(&|_| ()));
    assert!(!is_fixed(&|node| node.restrict(Quota { stocks: 1..2, side: Side::AtLeast, bars: 1 })));
}

/// That is what lets the other child keep its pairs apart.
#[test]
fn a_triple_is_as_good_as_any_plan_with_two_of_it_in_a_bar() {
    let (mut rng, mut dropped) = (Rng::with_seed(8), 0);
    for round in 0..400 {
        let mut instance = brimful(&mut rng, 2, 1 + round % 2).0;
        instance.stocks.iter_mut().skip(1).for_each(|stock| stock.cost /= rng.u64(1..5));
        let (instance, mut node) = (&instance, Node::root(&instance));
        if instance.pieces() > 6 {
            continue;
        }
        let own = plans(instance, &node);
        // Any plan will do as the solution of the LP.
        let column = |bar: &_| Column { pattern: Arc::new(Clone::clone(bar)), value: Some(1.0) };
        node.start.columns = rng.choice(&own).unwrap().1.iter().map(column).collect();
        let (history, budget) = (&History::default(), &mut Budget::unlimited());
        let choice = choose(instance, &node, IMPOSSIBLE, history, budget).unwrap();
        let Some(split @ Split::Triple { .. }) = choice.map(|it| it.split) else { continue };
        let [with, apart] = [Side::AtLeast, Side::AtMost]
            .map(|it| plans(instance, &split.child(instance, &node, it)));
        for plan in own.difference(&apart) {
            assert!(with.first().is_some_and(|it| it.0 <= plan.0), "{split:?} in {instance:?}");
            dropped += usize::from(!with.contains(plan));
        }
    }
    assert!(dropped > 100, "only {dropped} plans were dropped");
}

/// The pieces 8, 7 and 5 fill the dear bar of 20, but two cheap bars of 13 hold them too.
#[test]
fn a_triple_keeps_no_pair_apart_that_fits_a_shorter_stock() {
    let stock = |capacity, cost| Stock { capacity, cost, available: UNLIMITED };
    let instance = &Instance::plain(vec![8, 7, 5], vec![1; 3], vec![stock(20, 3), stock(13, 1)]);
    let (mut node, bar) = (Node::root(instance), Pattern::new(0, vec![(0, 1), (1, 1), (2, 1)]));
    node.start.columns = vec![Column { pattern: Arc::new(bar), value: Some(1.0) }];
    // One bar can meet this bound, so the number of bars is not split on first.
    node.bound = 1;
    let choice = choose(instance, &node, IMPOSSIBLE, &History::default(), &mut Budget::unlimited());
    let split = choice.unwrap().unwrap().split;
    assert!(matches!(split, Split::Triple { .. }), "{split:?}");
    let apart = plans(instance, &split.child(instance, &node, Side::AtMost));
    assert_eq!(apart.first().unwrap().0, 2);
}
