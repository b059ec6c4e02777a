//! The shop's rules and the solver's options as sections of `onecut_plan!`.

#![deny(warnings, clippy::pedantic)]

use onecut::{Container, ForbiddenLeftover, Item, Number, Plan, Problem, SolveOptions, Status};
use onecut::{Mitre, Tidy, onecut_plan};

#[test]
fn every_rule_means_what_it_does_in_the_builder() {
    macro_rules! job {
        ($pegs:expr, $range:expr) => {
            onecut_plan! {
                containers: <100: 1>;
                items: <60: 2 @ 7.5, "peg" 9: $pegs, 200: 1..=1>;
                end_trim: 4; forbidden_leftover: $range; partial: true
            }
        };
    }
    const PLAN: Plan<'static> = job!(1..2 + 3, 5..10 * 3);
    const _: () = assert!(PLAN.uncut().len() == 2 && PLAN.extras().get(0).unwrap().count() == 3);
    let items = [
        Item::new(60, 2).with_value(Number::decimal(75, 1)),
        Item::new(9, 1).with_max_quantity(5).with_label("peg"),
        Item::new(200, 1),
    ];
    let mut builder = Problem::builder();
    builder.container(Container::new(100).with_available(1)).items(items).end_trim(4).partial(true);
    let problem = builder.forbidden_leftover(ForbiddenLeftover::between(5, 30)).build().unwrap();
    assert_eq!(PLAN, problem.solve().unwrap().view());
    assert_eq!((PLAN.status(), PLAN.value()), (Status::Optimal, Number::decimal(165, 1)));
    assert_eq!(job!(1, 5..).problem().forbidden_leftover(), Some(ForbiddenLeftover::above(5)));
}

#[test]
fn mitres_mean_what_they_do_in_the_builder() {
    const PLAN: Plan<'static> = onecut_plan! {
        let depth = 60;
        containers: <6000: inf>;
        mitres: <"45°": depth - 1.3, "30°": 34>;
        items: <"side" 1540 ["45°", "45°"]: 8, 900 [square, "30°"]: 1, 900: 1>;
        kerf: 3
    };
    const _: () = assert!(PLAN.problem().has_mitres() && !PLAN.nested_length().is_zero());
    let corner = Some(Mitre::new("45°", Number::decimal(587, 1)));
    let items = [
        Item::new(1540, 8).with_label("side").with_mitres([corner; 2]),
        Item::new(900, 1).with_mitres([None, Some(Mitre::new("30°", 34))]),
        Item::new(900, 1),
    ];
    let mut builder = Problem::builder();
    let problem = builder.container(Container::new(6000)).items(items).kerf(3).build().unwrap();
    assert_eq!(PLAN, problem.solve().unwrap().view());
}

#[test]
fn a_partial_plan_may_be_empty() {
    let plan = onecut_plan! { containers: <>; items: <5: 2>; partial: true };
    assert_eq!(plan.to_string(), "uncut: 2 x 5\n0 containers, waste 0, cost 0, proven optimal");
}

#[test]
fn a_plan_within_the_gap_is_accepted() {
    let plan = onecut_plan! {
        containers: <132: inf @ 1>; items: <44: 2, 33: 3, 12: 6>; work_limit: 0; gap: 34%
    };
    assert_eq!((plan.cost(), plan.lower_bound()), (Number::whole(3), Number::whole(2)));
}

#[test]
fn a_set_up_cost_trades_material_for_patterns() {
    // One bar of each length holds the order; two alike cost 1 more, and save a set-up.
    let plan = onecut_plan! {
        containers: <10: inf, 11: inf>; items: <5: 2, 11/2: 2>; setup_cost: 5; tidy: thorough
    };
    assert_eq!((plan.cost(), plan.patterns().len()), (Number::whole(22), 1));
    let options = SolveOptions::new().setup_cost(5).tidy(Tidy::Thorough);
    assert_eq!(plan, plan.problem().solve_with(options).unwrap().view());
}
