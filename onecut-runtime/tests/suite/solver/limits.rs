//! Limits, cancellation, progress and repeatability.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::time::Duration;

use fastrand::Rng;
use onecut_runtime::{Container, Item, OwnedProblem, Problem};
use onecut_runtime::{SolveError, SolveOptions, Status, Tidy};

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

/// A solve under a clock that gains a millisecond at each reading, and the time it showed last.
fn on_a_stepping_clock(options: SolveOptions<'_>, limit: u64) -> (Duration, u64) {
    // It starts anywhere, as a caller's may.
    let (readings, mut elapsed) = (AtomicU64::new(0), Duration::ZERO);
    let now = || Duration::from_millis(777_000 + readings.fetch_add(1, Ordering::Relaxed));
    let options: SolveOptions<'_> = options;
    let options = options.threads(1).clock(&now).time_limit(Duration::from_millis(limit));
    let plan = hard(1).solve_with(options.on_progress(|progress| elapsed = progress.elapsed()));
    assert!(plan.is_ok(), "{plan:?}");
    (elapsed, readings.into_inner())
}

#[test]
fn the_time_limit_follows_the_callers_clock_through_every_stage() {
    for limit in [0, 10, 100] {
        let demanding = SolveOptions::new().tidy(Tidy::Thorough).setup_cost(5000);
        for options in [SolveOptions::new(), demanding] {
            let (elapsed, readings) = on_a_stepping_clock(options, limit);
            assert!(!elapsed.is_zero() && elapsed < Duration::from_millis(readings));
            // Two spells of overtime, and one reading for each stage that finds the time up.
            assert!(readings <= limit + 2 * limit.min(30) + 20, "{readings} for {limit}");
        }
    }
}

#[test]
fn a_time_limit_that_is_not_reached_changes_nothing() {
    let (problem, stopped) = (hard(2), || Duration::ZERO);
    let options = || SolveOptions::new().setup_cost(300);
    let limited = options().clock(&stopped).time_limit(Duration::from_millis(1));
    assert_eq!(problem.solve_with(limited), problem.solve_with(options()));
}

#[test]
fn limits_keep_their_effect_on_another_thread() {
    let problem = problem("100 77", "31:9 23:14 19:8 41:7");
    let flag = AtomicBool::new(true);
    let stated = SolveOptions::new().gap(0.5).work_limit(7).tidy(Tidy::Thorough).setup_cost(2);
    let stated = stated.time_limit(Duration::from_secs(9)).threads(1);
    assert_eq!(format!("{:?}", SolveOptions::from(stated.limits())), format!("{stated:?}"));

    let cancelled = SolveOptions::new().cancel_on(&flag).limits();
    let there =
        std::thread::scope(|scope| scope.spawn(|| problem.solve_with(cancelled.into())).join());
    assert!(there.unwrap().is_ok_and(|plan| plan.status() == Status::Feasible));
    assert_eq!(problem.solve().unwrap().status(), Status::Optimal);
}
