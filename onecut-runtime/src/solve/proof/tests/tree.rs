//! The tree with no heuristics. With the cutoff one above the optimum, any bound, cut or waste limit
//! that is too strong loses the only plans there are.

use std::vec;

use fastrand::Rng;

use super::bare::bare_search;
use super::census::{Census, Event};
use crate::solve::budget::Budget;
use crate::solve::instance::Instance;
use crate::solve::instance::samples::{
    brimful, brute_force, random_instance, tight_instance, with_rules,
};
use crate::solve::proof::branching::{History, Rule, choose, one_bar_each};
use crate::solve::proof::cover::IMPOSSIBLE;
use crate::solve::proof::node::{Node, Side, Tally};
use crate::solve::proof::worker::Update;

fn census_of(instances: impl Iterator<Item = Instance>) -> Census {
    let mut census = Census::default();
    for (round, instance) in instances.enumerate() {
        let optimum = brute_force(&instance);
        let mut listener = |update: Update<'_>| match update {
            Update::Bound(bound) => assert!(bound <= optimum, "bound {bound} for {instance:?}"),
            Update::Plan(plan) => assert!(plan.cost >= optimum, "{plan:?} for {instance:?}"),
        };
        let cutoff = if round % 4 == 3 { IMPOSSIBLE } else { optimum.saturating_add(1) };
        let found = bare_search(&instance, cutoff, &mut listener, &mut census);
        assert_eq!(found, Ok(optimum), "{instance:?}");
    }
    census
}

fn assert_reached(census: &Census, events: impl IntoIterator<Item = Event>) {
    for event in events {
        assert!(census.0.get(&event).is_some_and(|&count| count >= 3), "{event:?}: {census:?}");
    }
}

#[test]
fn the_tree_alone_agrees_with_brute_force_and_uses_every_rule_and_cut() {
    let mut rng = Rng::with_seed(1);
    let census = census_of((0..500).map(|round| {
        let mut instance = random_instance(&mut rng, [6, 3][round % 2], 1 + round % 3);
        instance.demand.iter_mut().for_each(|demand| *demand += round as u64 % 2 * rng.u64(..4));
        instance
    }));
    let rules = [
        Rule::Conflict,
        Rule::WholeTotal,
        Rule::FractionalBars,
        Rule::FractionalPair,
        Rule::AnyCount,
        Rule::AnyPair,
    ];
    assert_reached(&census, rules.map(Event::Rule));
    assert_reached(&census, [Event::Twin, Event::ManyPairs]);
    assert_reached(&census, [1, 2, 3].map(Event::Cut));
}

#[test]
fn the_waste_limit_keeps_the_optimum() {
    let mut rng = Rng::with_seed(2);
    census_of((0..200).map(|round| {
        let instance = tight_instance(&mut rng, 1 + round % 2);
        if round % 3 == 0 { with_rules(&mut rng, instance) } else { instance }
    }));
}

/// These orders are too large for brute force, and are made from their cheapest plan.
#[test]
fn the_tree_alone_fills_every_bar_where_that_can_be_done() {
    let (mut rng, mut census) = (Rng::with_seed(5), Census::default());
    for round in 0..300 {
        let (instance, cost) = brimful(&mut rng, 3 + round % 5, 1 + round % 4 / 3);
        let found = bare_search(&instance, cost + 1, &mut |_| (), &mut census);
        assert_eq!(found, Ok(cost), "{instance:?}");
    }
    assert_reached(&census, [Event::Rule(Rule::ExactTriple)]);
}

#[test]
fn the_tree_alone_agrees_with_brute_force_under_shop_rules() {
    let mut rng = Rng::with_seed(3);
    let census = census_of((0..600).map(|round| {
        let instance = random_instance(&mut rng, 5, 1 + round % 3);
        with_rules(&mut rng, instance)
    }));
    let rules = [
        Rule::FractionalBars,
        Rule::FractionalTally(Tally::Remnants),
        Rule::FractionalTally(Tally::Waived),
        Rule::FractionalLongestWaived,
        Rule::FractionalWaiver,
        Rule::FractionalPair,
        Rule::AnyWaiver,
    ];
    assert_reached(&census, rules.map(Event::Rule));
}

/// This is what is left of the solver if every LP fails.
#[test]
fn splitting_with_no_lp_agrees_with_brute_force() {
    let mut rng = Rng::with_seed(4);
    for round in 0..240 {
        let instance = random_instance(&mut rng, 4 - round / 120, 1 + round % 3);
        let instance = &if round < 60 { instance } else { with_rules(&mut rng, instance) };
        let (mut open, mut best) = (vec![Node::root(instance)], IMPOSSIBLE);
        while let Some(mut node) = open.pop() {
            node.bound_by_volume(instance);
            if node.bound >= best {
                continue;
            }
            let budget = &mut Budget::unlimited();
            if let Some(choice) =
                choose(instance, &node, best, &History::default(), budget).unwrap()
            {
                let child = |side| choice.split.child(instance, &node, side);
                open.extend([Side::AtMost, Side::AtLeast].map(child));
            } else {
                let draft = one_bar_each(instance, &node, budget).unwrap();
                best = draft.plan_below(best).map_or(best, |plan| plan.cost);
            }
        }
        assert_eq!(best, brute_force(instance), "{instance:?}");
    }
}
