//! Every plan of a node lies in one of its children (triples aside), keeps the cuts that are added
//! to it, and costs no less than its bound.

use std::collections::BTreeSet;
use std::sync::Arc;
use std::vec::Vec;

use fastrand::Rng;

use super::bare::bare_lp;
use super::plans::plans;
use crate::solve::budget::Budget;
use crate::solve::instance::samples::{random_instance, with_rules};
use crate::solve::isa::Isa;
use crate::solve::proof::branching::{History, Split, choose};
use crate::solve::proof::cover::IMPOSSIBLE;
use crate::solve::proof::cuts;
use crate::solve::proof::node::{Limit, Node, Shape, Side, Span, Tally};
use crate::solve::proof::pricing::Pricer;
use crate::solve::proof::worker::{Update, Worker};
use crate::solve::proof::{Gap, Incumbent};

#[test]
fn every_plan_of_a_node_lies_in_one_of_its_children() {
    let (mut rng, isa, mut splits, mut cut) = (Rng::with_seed(1), Isa::widest(), 0, 0);
    for round in 0..300 {
        let mut instance = random_instance(&mut rng, 4 - round / 200, 1 + round % 2);
        instance.demand.iter_mut().skip(2).for_each(|demand| *demand = 1);
        let instance = &if round < 200 { instance } else { with_rules(&mut rng, instance) };
        let (pricer, listener) = (&mut Pricer::new(isa), &mut |_: Update<'_>| ());
        let mut node = Node::root(instance);
        // One random path from the root to a leaf.
        let mut own = plans(instance, &node);
        loop {
            let least = own.first().map_or(IMPOSSIBLE, |plan| plan.0);
            let incumbent = Incumbent::new(IMPOSSIBLE, Gap::default());
            let mut worker =
                Worker::new(instance, incumbent, Budget::unlimited(), pricer, listener);
            let is_alive = node.relax(&mut worker, &mut bare_lp).unwrap();
            assert!(node.bound <= least, "{node:?} of {instance:?}");
            if !is_alive {
                break;
            }
            if cuts::separate(&mut node, &mut worker.budget).unwrap() > 0 {
                assert_eq!(plans(instance, &node), own, "{node:?} of {instance:?}");
                cut += 1;
            }
            let choice =
                choose(instance, &node, IMPOSSIBLE, &History::default(), &mut worker.budget);
            let Some(choice) = choice.unwrap() else { break };
            let children =
                [Side::AtMost, Side::AtLeast].map(|it| choice.split.child(instance, &node, it));
            let [few, many] = children.each_ref().map(|child| plans(instance, child));
            let lost: Vec<_> =
                own.iter().filter(|it| !few.contains(it) && !many.contains(it)).collect();
            // A split on a triple may drop plans. The tests of dominance show that it loses nothing.
            let may_lose = matches!(choice.split, Split::Triple { .. });
            assert!(lost.is_empty() || may_lose, "{choice:?} loses {lost:?} in {node:?}");
            assert!(few.is_subset(&own) && many.is_subset(&own), "{choice:?} in {node:?}");
            splits += 1;
            (node, own) = rng.choice(children.into_iter().zip([few, many])).unwrap();
        }
    }
    assert!(splits > 500 && cut > 20, "only {splits} splits and {cut} rounds of cuts");
}

/// The LP of so small an instance seldom asks for more than one of anything.
#[test]
fn a_split_at_any_count_loses_no_plan() {
    let mut rng = Rng::with_seed(3);
    for round in 0..160 {
        let mut instance = random_instance(&mut rng, 2, 2);
        instance.demand.fill_with(|| rng.u64(2..4));
        let instance = &with_rules(&mut rng, instance);
        let (node, at_least) = (Node::root(instance), rng.u64(1..=2));
        let split = match round % 4 {
            0 => Split::Bars { stocks: 0..rng.usize(1..=2), at_least },
            1 => Split::Tally {
                tally: [Tally::Remnants, Tally::Waived, Tally::LongestWaived(2)][rng.usize(..3)],
                at_least,
            },
            2 if !node.waivers.is_empty() => {
                Split::Waived { waiver: 0, at_least: at_least.min(node.waivers[0].count) }
            }
            _ if instance.sizes.len() == 2 => Split::Pair { groups: (0, 1), at_least },
            _ => continue,
        };
        let children = [Side::AtMost, Side::AtLeast].map(|side| split.child(instance, &node, side));
        let alive = children.iter().filter(|child| child.bound != IMPOSSIBLE);
        let kept: BTreeSet<_> = alive.flat_map(|child| plans(instance, child)).collect();
        assert_eq!(kept, plans(instance, &node), "{split:?} of {instance:?}");
    }
}

#[test]
fn fixing_a_bar_keeps_the_plans_that_have_it() {
    let (mut rng, mut counted) = (Rng::with_seed(2), 0);
    for round in 0..120 {
        let mut instance = random_instance(&mut rng, 4, 1);
        instance.forbidden = [0..0, 20..25][round % 2].clone();
        let (instance, mut node) = (&instance, Node::root(&instance));
        if !instance.is_monotone() {
            *node.span_mut(Tally::Remnants) = Span { least: rng.u64(..3), most: rng.u64(2..4) };
        }
        let groups = || 0..instance.sizes.len();
        let members: Vec<(usize, u64)> = groups().rev().take(3).map(|group| (group, 1)).collect();
        let pieces: u64 = members.iter().map(|member| node.demand[member.0]).sum();
        node.limit(Limit::new(Shape::Half, &members, pieces / 2));
        node.limit(Limit::on_pair((rng.usize(groups()), rng.usize(groups())), rng.u64(1..3)));
        let mut own = plans(instance, &node);
        let Some(bar) = rng.choice(&own).and_then(|plan| rng.choice(&plan.1)).cloned() else {
            continue;
        };
        own.retain(|plan| plan.1.contains(&bar));
        counted += usize::from(node.limits.iter().any(|limit| limit.count(&bar) > 0));
        assert_eq!(node.fix(instance, &Arc::new(bar), 1), 1);
        assert_eq!(plans(instance, &node), own, "{node:?} of {instance:?}");
    }
    assert!(counted > 15, "only {counted} bars counted in a limit");
}
