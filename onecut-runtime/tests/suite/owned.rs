//! The owned types: the way back to a builder, equality, and the methods of their views.

use std::collections::HashSet;
use std::hash::{BuildHasher, RandomState};

use onecut_runtime::{Container, ForbiddenLeftover, Form, Item, Layout, Mitre, OwnedPlan};
use onecut_runtime::{OwnedProblem, Problem};

use crate::support::{in_form, model, number, problem, reference, traps};

fn with_every_rule(items: [Item<'_>; 2]) -> OwnedProblem {
    let mut builder = Problem::builder();
    builder.items(items).container(Container::new(6000).with_available(3).with_label("rack"));
    builder.kerf(number("3.2")).trim(10).end_trim(5).max_pieces(9).min_offcut(400).partial(true);
    builder.forbidden_leftover(ForbiddenLeftover::between(50, 300)).build().unwrap()
}

#[test]
fn a_problem_comes_back_from_its_builder_unchanged() {
    let mitred = Item::new(900, 2).with_mitres([None, Some(Mitre::new("45", 40))]).with_value(7);
    let ruled = with_every_rule([mitred, Item::new(500, 1).with_max_quantity(4).with_label("a")]);
    for problem in traps().into_iter().map(|trap| trap.1).chain([ruled]) {
        assert_eq!(problem.to_builder().build().unwrap(), problem);
    }
}

#[test]
fn a_replaced_entry_leaves_no_trace() {
    let mitred = |name| Item::new(900, 2).with_mitres([Some(Mitre::new(name, 40)), None]);
    let last = mitred("30").with_label("last");
    let before = with_every_rule([mitred("45").with_label("old"), last]);
    let hasher = RandomState::new();
    for new in [mitred("60").with_label("newer"), mitred("30"), Item::new(number("0.25"), 1)] {
        let changed = before.to_builder().set_item(0, new).build().unwrap();
        let expected = with_every_rule([new, last]);
        assert_eq!(changed, expected);
        assert_eq!(hasher.hash_one(&changed), hasher.hash_one(&expected));
        assert_ne!(hasher.hash_one(&changed), hasher.hash_one(&before));
    }
    let mut builder = problem("10.5 7", "4:3").to_builder();
    assert_eq!(builder.set_container(0, Container::new(9)).build(), Ok(problem("9 7", "4:3")));
}

#[test]
#[should_panic = "there is no item 1: the builder has 1"]
fn replacing_an_entry_that_is_not_there_says_so() {
    problem("10", "4:3").to_builder().set_item(1, Item::new(4, 1));
}

#[test]
fn a_new_quantity_neither_adds_nor_drops_extra_pieces() {
    assert_eq!(Item::new(4, 3).with_quantity(1), Item::new(4, 1));
    let spare = Item::new(4, 3).with_max_quantity(5);
    assert_eq!(spare.with_quantity(1).max_quantity(), 5);
    assert_eq!(spare.with_quantity(7).max_quantity(), 7);
}

#[test]
fn variables_and_cuts_are_equal_if_they_mean_the_same() {
    let first = reference();
    let second = reference();
    let variables: HashSet<_> = first.variables().iter().chain(second.variables()).collect();
    let cuts: HashSet<_> = first.cuts().iter().chain(second.cuts()).collect();
    assert_eq!(variables.len(), 22);
    assert_eq!(cuts.len(), 19);
    assert_ne!(first.variables().get(0), model("12", "5:1").variables().get(0));

    let problem = problem("11", "4:3");
    assert_ne!(problem.model().unwrap().cut(11, 4), in_form(&problem, Form::Reduced).cut(11, 4));
}

#[test]
fn patterns_are_equal_across_plans_if_they_are_cut_alike() {
    let plan = |items, layouts: &[(u64, u64)]| {
        let layouts = layouts.iter().map(|&(bars, pieces)| Layout::new(0, bars, [(0, pieces)]));
        OwnedPlan::new(problem("10", items).view(), layouts).unwrap()
    };
    let short = plan("4:3", &[(1, 2), (1, 1)]);
    let long = plan("4:4", &[(1, 2), (2, 1)]);
    assert_eq!(short.patterns().get(0), long.patterns().get(0));
    assert_eq!(short.patterns().iter().chain(long.patterns()).collect::<HashSet<_>>().len(), 3);
    assert_ne!(short.patterns().get(0), plan("5:2", &[(1, 2)]).patterns().get(0));
}
