//! The LP relaxation, against the model's own rows, against duality and against lp_solve.

use std::fs;
use std::path::Path;
use std::process::Command;

use fastrand::Rng;
use microlp::{ComparisonOp, OptimizationDirection};
use onecut_runtime::{Container, Item, Number, OwnedProblem, Problem, Sense, SolveError};

use crate::support::{builder, problem, traps};

/// A problem with prices, kerf and trims, and with limited stock if `is_limited`.
pub fn priced_problem(rng: &mut Rng, is_limited: bool) -> OwnedProblem {
    let mut builder = Problem::builder();
    for _ in 0..rng.usize(1..5) {
        let mut container = Container::new(rng.u64(12..40));
        if rng.u8(..4) > 0 {
            container = container.with_cost(Number::decimal(rng.u64(..4000), 2));
        }
        if is_limited && rng.u8(..4) > 0 {
            container = container.with_available(rng.u64(..12));
        }
        builder.container(container);
    }
    for _ in 0..rng.usize(1..7) {
        builder.item(Item::new(Number::ratio(rng.u128(5..40), 2), rng.u64(..9)));
    }
    builder.kerf(Number::ratio(rng.u128(..3), 2)).trim(rng.u64(..2)).end_trim(rng.u64(..2));
    builder.build().unwrap()
}

/// The relaxation's value, or `None` if it has no solution.
pub fn value(problem: &OwnedProblem) -> Option<f64> {
    match problem.relax() {
        Ok(relaxation) => Some(relaxation.value()),
        Err(SolveError::Infeasible { .. }) => None,
        Err(error) => panic!("{error} for {problem:?}"),
    }
}

pub fn with_quantity(problem: &OwnedProblem, item: usize, quantity: u64) -> OwnedProblem {
    let changed = problem.items().get(item).unwrap().with_quantity(quantity);
    problem.to_builder().set_item(item, changed).build().unwrap()
}

/// lp_solve prints eight decimals.
#[track_caller]
fn assert_close(found: f64, expected: f64) {
    assert!((found - expected).abs() <= 1e-7 * expected.abs() + 1e-8, "{found} for {expected}");
}

/// Compares `count` seeded problems and the traps with another solver, and checks that some of them
/// had no solution.
fn compare(count: usize, other: impl Fn(&OwnedProblem) -> Option<f64>) {
    let mut rng = Rng::with_seed(1);
    let seeded = (0..count).map(|_| priced_problem(&mut rng, true));
    let mut infeasible = 0;
    for problem in seeded.chain(traps().into_iter().map(|trap| trap.1)) {
        println!("{problem:?}");
        match (value(&problem), other(&problem)) {
            (Some(found), Some(expected)) => assert_close(found, expected),
            (None, None) => infeasible += 1,
            (found, expected) => panic!("{found:?} for {expected:?}"),
        }
    }
    assert!((count / 20..count / 2).contains(&infeasible), "{infeasible} had no solution");
}

#[test]
fn the_value_is_that_of_the_models_rows() {
    compare(200, |problem| {
        let model = problem.model().unwrap();
        let scale = model.objective_scale() as f64;
        let mut lp = microlp::Problem::new(OptimizationDirection::Minimize);
        let mut costs = model.objective().terms().iter().map(|it| it.coefficient().to_f64());
        let variables: Vec<_> = (0..model.variables().len())
            .map(|_| lp.add_var(costs.next().unwrap_or(0.0) * scale, (0.0, f64::INFINITY)))
            .collect();
        for row in model.constraints() {
            let terms = row.terms().iter();
            let terms = terms.map(|it| (variables[it.variable().index()], it.coefficient() as f64));
            let is_lower = row.sense() == Sense::AtLeast;
            let sense = if is_lower { ComparisonOp::Ge } else { ComparisonOp::Le };
            lp.add_constraint(terms.collect::<Vec<_>>(), sense, row.rhs() as f64);
        }
        match lp.solve() {
            Ok(outcome) => Some(outcome.solution().unwrap().objective() / scale),
            Err(microlp::Error::Infeasible) => None,
            Err(error) => panic!("{error}"),
        }
    });
}

#[test]
#[ignore = "needs lp_solve"]
fn the_value_is_that_of_lp_solve_without_integers() {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("relaxation.lp");
    compare(1000, |problem| {
        let model = problem.model().unwrap();
        fs::write(&path, model.to_lp()).unwrap();
        let output = Command::new("lp_solve").args(["-S3", "-noint"]).arg(&path).output().unwrap();
        let text = String::from_utf8(output.stdout).unwrap();
        if text.contains("This problem is infeasible") {
            return None;
        }
        let (_, rest) = text.split_once("Value of objective function:").expect(&text);
        let printed: f64 = rest.split_whitespace().next().unwrap().parse().unwrap();
        Some(printed / model.objective_scale() as f64)
    });
}

/// The most that pieces in `room` are worth, given each one's length with a kerf and its price.
fn best_fill(room: Number, pieces: &[(Number, f64)]) -> f64 {
    let [(size, price), others @ ..] = pieces else { return 0.0 };
    let with_it = room.checked_sub(*size).map_or(0.0, |rest| price + best_fill(rest, pieces));
    with_it.max(best_fill(room, others))
}

#[test]
fn the_prices_are_an_optimal_solution_of_the_dual() {
    let mut rng = Rng::with_seed(2);
    let mut scarce = 0;
    for round in 0..300 {
        let problem = priced_problem(&mut rng, round % 3 > 0);
        let Ok(relaxation) = problem.relax() else { continue };
        let mut pieces = Vec::new();
        let mut dual_value = 0.0;
        for (index, item) in problem.items().iter().enumerate().filter(|it| it.1.quantity() > 0) {
            assert!(relaxation.price(index) >= 0.0);
            pieces.push((item.length() + problem.kerf(), relaxation.price(index)));
            dual_value += relaxation.price(index) * item.quantity() as f64;
        }
        for container in problem.containers() {
            let room = container.length() + problem.kerf() - problem.trim() - problem.end_trim();
            let profit = (best_fill(room, &pieces) - container.cost().to_f64()).max(0.0);
            match container.available() {
                Some(available) => dual_value -= profit * available as f64,
                None => assert!(profit < 1e-7, "{problem:?}"),
            }
            scarce += usize::from(profit > 0.1 && container.available() != Some(0));
        }
        assert_close(dual_value, relaxation.value());
    }
    assert!(scarce > 20, "only {scarce} limits had a price");
}

#[test]
fn one_more_piece_adds_at_least_its_price_and_mostly_just_that() {
    let mut rng = Rng::with_seed(3);
    let mut exact = 0;
    let mut dearer = 0;
    for _ in 0..200 {
        let problem = priced_problem(&mut rng, true);
        let Ok(relaxation) = problem.relax() else { continue };
        for (index, item) in problem.items().iter().enumerate() {
            let price = relaxation.price(index);
            if let Some(fewer) = item.quantity().checked_sub(1) {
                let lower = value(&with_quantity(&problem, index, fewer)).unwrap();
                assert!(relaxation.value() - lower <= price + 1e-7, "{index} of {problem:?}");
            }
            let higher = value(&with_quantity(&problem, index, item.quantity() + 1));
            let Some(rise) = higher.map(|higher| higher - relaxation.value()) else { continue };
            assert!(rise >= price - 1e-7, "{index} of {problem:?}");
            *(if rise < price + 1e-7 { &mut exact } else { &mut dearer }) += 1;
        }
    }
    assert!(dearer > 0 && exact > 2 * dearer, "{exact} exact, {dearer} dearer");
}

#[test]
fn an_item_that_is_not_ordered_has_a_price_too() {
    let relaxation = problem("10", "6:3 4:0 5:0 10.5:0 0.5:0").relax().unwrap();
    let prices: Vec<f64> = (0..5).map(|item| relaxation.price(item)).collect();
    assert_eq!(prices, [10.0, 0.0, 5.0, f64::INFINITY, 0.0]);
    let nothing = problem("10:4", "4:0").relax().unwrap();
    assert_eq!((nothing.value(), nothing.price(0)), (0.0, 5.0));
}

#[test]
fn numbers_that_are_far_apart_keep_their_digits() {
    for (containers, items, expected) in [
        ("10@2 11@1e15 9@1", "4:3", 1.5),
        ("10:1@1 10@1e12", "5:3", 5e11 + 1.0),
        ("10", "3:999999999998 7:1", 10.0 + 999_999_999_997.0 * 10.0 / 3.0),
        ("10:18446744073709551615", "4:3", 15.0),
        ("1000000@1", "1:1 999999:1", 1.0),
        ("10:500000000000", "5:1000000000000", 5e12),
    ] {
        assert_close(value(&problem(containers, items)).unwrap(), expected);
    }
}

#[test]
fn a_relaxation_can_have_a_solution_where_no_plan_exists() {
    let tight = problem("30:2", "15:1 10:2 6:4");
    assert_close(value(&tight).unwrap(), 59.0);
    assert!(matches!(tight.solve(), Err(SolveError::Infeasible { .. })));
}

#[test]
fn a_shortage_that_totals_do_not_show_is_proven() {
    let short = problem("10:3", "7:2 4:3");
    assert_eq!(short.shortages(), []);
    assert!(matches!(short.relax(), Err(SolveError::Infeasible { .. })));
}

#[test]
fn what_the_model_cannot_hold_is_refused_by_name() {
    let refusal = |problem: OwnedProblem| problem.relax().unwrap_err().to_string();
    assert!(refusal(builder("10", "4:3").max_pieces(1).build().unwrap()).contains("cap on pieces"));
    assert!(refusal(builder("10", "4:3").partial(true).build().unwrap()).contains("partial"));
    assert!(refusal(problem("1e15", "1:1")).contains("too large"));
}
