//! Huge quantities, fine lengths and wide ranges. Each would never end if work grew with them.

use fastrand::Rng;
use onecut_runtime::{Container, Item, Number, Problem};

use super::proven;
use crate::brute::{optimum, random_problem, whole};
use crate::support::{number, problem};

#[test]
fn quantities_of_a_billion_are_proven() {
    // Per 4 of each order the LP takes 1,809 bars, and this multiple makes its solution whole.
    let items = "14:844000000 31:1580000000 36:2440000000 45:388000000";
    let plan = proven(&problem("100@1", items)).unwrap();
    assert_eq!(plan.cost(), number("1809000000"));
    assert!(plan.patterns().len() <= 4);
}

#[test]
fn a_billion_pieces_fit_one_bar() {
    let plan = proven(&problem("1000", "0.000001:999999999 0.000002:1")).unwrap();
    assert_eq!((plan.container_count(), plan.waste()), (2, number("999.999999")));
}

/// Stretching every length a millionfold and shaving the items by less than a step changes no fit.
#[test]
fn six_decimals_change_no_optimum() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..150 {
        let coarse = random_problem(&mut rng, 40, 3);
        let (view, mut fine) = (coarse.view(), Problem::builder());
        for container in view.containers() {
            fine.container(container);
        }
        for item in view.items() {
            let millionths = whole(item.length()) * 1_000_000 - rng.u64(..50_000);
            fine.item(Item::new(Number::decimal(millionths, 6), item.quantity()));
        }
        let fine = fine.kerf(view.kerf()).trim(view.trim()).build().unwrap();
        assert_eq!(proven(&fine).map(|plan| whole(plan.cost())), optimum(&coarse), "{fine:?}");
    }
}

#[test]
fn costs_that_floats_cannot_tell_apart_are_still_exact() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..100 {
        let mut builder = Problem::builder();
        for available in [9, 2, 2] {
            let cost = [1, 999_999_999_999_990][rng.usize(..2)] + rng.u64(..9);
            builder.container(
                Container::new(rng.u64(12..24)).with_cost(cost).with_available(available),
            );
        }
        for _ in 0..3 {
            builder.item(Item::new(rng.u64(3..13), rng.u64(1..4)));
        }
        let problem = builder.build().unwrap();
        assert_eq!(
            proven(&problem).map(|plan| whole(plan.cost())),
            optimum(&problem),
            "{problem:?}"
        );
    }
}

#[test]
fn a_stock_of_last_resort_changes_no_optimum() {
    let items = "13:77142455 12:2232049 8:2069681";
    let cost = |containers| proven(&problem(containers, items)).unwrap().cost();
    assert_eq!(cost("100:5@86 42 47 65@27725814755"), cost("100:5@86 42 47"));
}

#[test]
fn millions_of_pieces_in_a_bar_are_not_tried_one_by_one() {
    // The long pieces take a bar each, and each short bar holds 20,000,000 of the others.
    let plan = proven(&problem("1000@1000 200@3", "1000:500000001 0.00001:500000001")).unwrap();
    assert_eq!(whole(plan.cost()), 500_000_001 * 1000 + 26 * 3);
}

/// Stocks that cost their length let the LP trade one for another without end.
#[test]
fn large_orders_find_and_prove_the_right_mix_of_equally_good_stocks() {
    let plan = proven(&problem("10 6:35809635 5", "1:500001013 10:12734375")).unwrap();
    assert_eq!((whole(plan.cost()), whole(plan.waste())), (627_344_763, 0));
    // The dear stock is of no use, so the cost must be a multiple of 3.
    let plan = proven(&problem("6:12020 3 6@47", "1:1000001")).unwrap();
    assert_eq!(whole(plan.cost()), 1_000_002);
}
