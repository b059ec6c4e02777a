//! Planning a whole job: shared time, threads, cancelling and progress.

#![cfg(feature = "solve")]

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::time::Duration;

use onecut_job::{Entry, Format, Job, JobPlan, JobStatus, PlanOptions, Remedy, Request};
use onecut_runtime::Number;

fn job(stock: &[&str], items: &[String]) -> Job {
    let mut request = Request::default();
    request.stock = stock.iter().map(|text| Entry::from_text(*text, text)).collect();
    request.items = items.iter().map(|text| Entry::from_text(text, text)).collect();
    request.read().unwrap()
}

/// `lengths` random parts of one material.
fn parts(material: &str, lengths: usize, seed: u64) -> Vec<String> {
    let mut rng = fastrand::Rng::with_seed(seed);
    (0..lengths).map(|_| format!("{material}={}:{}", rng.u32(900..5000), rng.u32(1..9))).collect()
}

/// With close prices, a proof for many lengths is far beyond any limit here.
const STOCK: [&str; 3] = ["10000@9701", "9000@8747", "7300@7103"];

fn mixed(lengths: &[usize]) -> Job {
    let material = |(at, &count): (usize, &usize)| parts(&format!("M{at}"), count, at as u64);
    job(&STOCK, &lengths.iter().enumerate().flat_map(material).collect::<Vec<_>>())
}

fn written(plan: &JobPlan<'_>, format: Format) -> String {
    let mut out = Vec::new();
    plan.write(format, &Remedy::to_string, &mut out).unwrap();
    String::from_utf8(out).unwrap()
}

/// A clock that moves on by a millisecond whenever it is read.
fn ticking(ticks: &AtomicU64) -> impl Fn() -> Duration + Sync {
    || Duration::from_millis(ticks.fetch_add(1, Ordering::Relaxed))
}

#[test]
fn each_material_gets_the_plan_that_it_gets_alone_whatever_the_threads_and_turns() {
    let job = mixed(&[30, 3, 25, 6, 1]);
    let options = || PlanOptions::new().work_limit(5000);
    let plan = job.plan(options().threads(1)).unwrap();
    for (material, plan) in job.materials().iter().zip(plan.plans()) {
        let limit = onecut_runtime::SolveOptions::new().work_limit(5000);
        assert_eq!(plan.unwrap(), material.problem().solve_with(limit).unwrap().view());
    }
    let expected = written(&plan, Format::Json);
    assert_eq!(written(&job.plan(options().threads(3)).unwrap(), Format::Json), expected);
    // On this clock the first turns are cut short, and the materials start afresh.
    let ticks = AtomicU64::new(0);
    let fast = || 50 * ticking(&ticks)();
    let watched = options().threads(2).clock(&fast).on_progress(|_| {});
    assert_eq!(written(&job.plan(watched).unwrap(), Format::Json), expected);
}

#[test]
fn hard_materials_neither_starve_easy_ones_nor_overrun_the_limit() {
    let job = mixed(&[300, 1, 300, 1]);
    let ticks = AtomicU64::new(0);
    let clock = ticking(&ticks);
    let options = PlanOptions::new().threads(1).clock(&clock);
    let plan = job.plan(options.time_limit(Duration::from_millis(400))).unwrap();
    let proofs: Vec<bool> = plan.plans().map(|plan| plan.unwrap().status().is_optimal()).collect();
    assert_eq!((plan.status(), proofs), (JobStatus::Feasible, vec![false, true, false, true]));
    assert!((370..480).contains(&ticks.load(Ordering::Relaxed)), "{ticks:?}");
}

#[test]
fn a_cancelled_job_still_has_a_whole_plan() {
    let (job, flag) = (mixed(&[300, 300, 300]), AtomicBool::new(false));
    let options = PlanOptions::new().threads(1).cancel_on(&flag);
    let plan = job.plan(options.on_progress(|_| flag.store(true, Ordering::Relaxed))).unwrap();
    assert_eq!(plan.status(), JobStatus::Feasible);
}

#[test]
fn progress_only_improves_and_gives_the_whole_plan() {
    let job = mixed(&[25, 4, 25]);
    let mut seen: Vec<(Number, Number)> = Vec::new();
    let options = PlanOptions::new().work_limit(5000).threads(2).on_progress(|progress| {
        let summary = progress.plan().and_then(|plan| {
            assert!(plan.notes().any(|note| note.cause().contains("best plan so far")));
            plan.summary()
        });
        assert_eq!(summary.map(|summary| summary.cost()), progress.cost());
        seen.extend(progress.cost().map(|cost| (cost, progress.lower_bound())));
    });
    let summary = job.plan(options).unwrap().summary().unwrap();
    assert!(seen.is_sorted_by(|old, new| old.0 >= new.0 && old.1 <= new.1), "{seen:?}");
    assert_eq!(seen.last(), Some(&(summary.cost(), summary.lower_bound())));
}

#[test]
fn progress_is_reported_while_nothing_improves() {
    let (job, ticks, flag) = (mixed(&[300]), AtomicU64::new(0), AtomicBool::new(false));
    let (clock, mut times) = (ticking(&ticks), Vec::new());
    let options = PlanOptions::new().threads(1).clock(&clock).cancel_on(&flag);
    let options = options.progress_without_plans().on_progress(|progress| {
        times.push(progress.elapsed().as_millis());
        flag.store(progress.elapsed().as_millis() > 300, Ordering::Relaxed);
    });
    job.plan(options).unwrap();
    assert!(times.windows(2).all(|pair| pair[1] - pair[0] <= 55), "{times:?}");
}

#[test]
fn a_material_that_is_short_is_named_and_every_format_says_so() {
    let job = job(&["Oak=1000:1", "Ash=1000", "Elm=9"], &["Ash=600:2".into(), "Oak=600:2".into()]);
    let plan = job.plan(PlanOptions::new()).unwrap();
    assert_eq!((plan.status(), plan.summary()), (JobStatus::Infeasible, None));
    assert_eq!(plan.reasons()[0].remedies(), [Remedy::AllowPartial]);
    for format in [Format::Text, Format::Json, Format::Csv, Format::Svg, Format::Html] {
        let text = written(&plan, format);
        assert!(
            text.replace(['“', '”'], "`").contains("`Oak`: the stock") && text.contains("Elm"),
            "{text}"
        );
        assert!(!text.contains("Pattern 1"), "{text}");
    }
    assert!(written(&plan, Format::StockAfter).contains("1000,1,,,Oak"));
}

#[test]
fn only_a_plan_of_the_same_problem_is_adopted() {
    let (one, other) = (mixed(&[2]), mixed(&[3]));
    let solved = one.sole_material().unwrap().problem().solve();
    assert_eq!(one.adopt(solved.clone()).unwrap().status(), JobStatus::Optimal);
    assert!(other.adopt(solved.clone()).unwrap_err().to_string().contains("another problem"));
    assert!(mixed(&[2, 2]).adopt(solved).unwrap_err().to_string().contains("`M0`, `M1`"));
}
