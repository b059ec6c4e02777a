//! Limits, cancellation, progress and repeatability.

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use fastrand::Rng;
use onecut_runtime::{Container, Item, OwnedProblem, Problem, SolveError, SolveOptions, Status};

use crate::support::problem;

/// Many stocks that cost their length, which takes a tree to prove.
fn hard(seed: u64) -> OwnedProblem {
    let (mut rng, mut builder) = (Rng::with_seed(seed), Problem::builder());
    for _ in 0..8 {
        builder.container(Container::new(rng.u64(1000..1600)));
    }
    for _ in 0..24 {
        builder.item(Item::new(rng.u64(10..1000), 1));
    }
    builder.build().unwrap()
}

#[test]
fn a_solve_with_no_time_still_has_a_plan_and_a_bound() {
    let (problem, cancelled) = (hard(1), AtomicBool::new(true));
    let optimum = problem.solve().unwrap().cost();
    for options in [
        SolveOptions::new().time_limit(Duration::ZERO),
        SolveOptions::new().work_limit(0),
        SolveOptions::new().cancel_on(&cancelled),
    ] {
        let plan = problem.solve_with(options).unwrap();
        assert_eq!(plan.status(), Status::Feasible);
        assert!(
            !plan.lower_bound().is_zero() && (plan.lower_bound()..=plan.cost()).contains(&optimum)
        );
    }
    let endless = SolveOptions::new().time_limit(Duration::MAX).work_limit(u64::MAX);
    assert_eq!(problem.solve_with(endless).unwrap().cost(), optimum);
}

#[test]
fn stopping_before_any_plan_is_not_called_infeasible() {
    let tight = problem("10:2", "5:1 4:1 3:3 2:1");
    let stopped = tight.solve_with(SolveOptions::new().work_limit(0));
    assert!(matches!(stopped, Err(SolveError::Stopped { .. })), "{stopped:?}");
    assert_eq!(tight.solve().unwrap().container_count(), 2);
}

#[test]
fn progress_only_improves_and_ends_at_the_answer() {
    let mut seen = Vec::new();
    let options = SolveOptions::new().on_progress(|progress| {
        assert_eq!(progress.plan().map(|plan| plan.cost()), progress.cost());
        seen.push((progress.lower_bound(), progress.cost().unwrap()));
    });
    let plan = hard(2).solve_with(options).unwrap();
    assert!(
        seen.len() > 3 && seen.is_sorted_by(|a, b| a != b && a.0 <= b.0 && a.1 >= b.1),
        "{seen:?}"
    );
    assert_eq!(seen.last(), Some(&(plan.cost(), plan.cost())));
}

#[test]
fn the_callback_can_cancel() {
    let flag = AtomicBool::new(false);
    let options =
        SolveOptions::new().cancel_on(&flag).on_progress(|_| flag.store(true, Ordering::Relaxed));
    assert_eq!(hard(1).solve_with(options).unwrap().status(), Status::Feasible);
}

#[test]
fn the_plan_does_not_depend_on_the_thread_count() {
    for (seed, work) in
        [(1, u64::MAX), (2, u64::MAX), (3, u64::MAX), (1, 2500), (2, 4000), (4, 6000)]
    {
        let problem = hard(seed);
        let solve =
            |threads| problem.solve_with(SolveOptions::new().threads(threads).work_limit(work));
        assert_eq!(solve(1), solve(2));
    }
}
