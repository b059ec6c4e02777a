//! Certificates for plans that state no bounds, as decoded ones do.

use fastrand::Rng;
use onecut_runtime::{Layout, Number, OwnedPlan, SolveOptions};

use crate::brute::random_problem;
use crate::support::{builder, problem};

/// The certificate's bound, whether it is complete, and whether the checker finds the plan optimal.
fn certify(plan: &OwnedPlan, options: SolveOptions<'_>) -> (Option<Number>, bool, bool) {
    let certificate = plan.problem().certify(Some(plan.view()), options).unwrap();
    let report = onecut_check::check(certificate.to_string().as_bytes()).unwrap();
    (certificate.lower_bound(), certificate.is_complete(), report.is_optimal())
}

#[test]
fn a_plan_from_elsewhere_gets_the_best_bound_that_holds() {
    let mut rng = Rng::with_seed(1);
    let mut dearer = 0;
    for _ in 0..200 {
        let problem = random_problem(&mut rng, 16, 3);
        let Ok(best) = problem.solve() else { continue };
        let model = problem.model().unwrap();
        let decoded = model.decode(&model.encode(best.view()).unwrap()).unwrap();
        assert_eq!(certify(&decoded, SolveOptions::new()), (Some(best.cost()), true, true));

        let singly = best.patterns().iter().flat_map(|pattern| {
            pattern.runs().into_iter().map(move |run| {
                let count = pattern.count() * run.count();
                Layout::new(pattern.container_index(), count, [(run.item_index(), 1)])
            })
        });
        let Ok(poor) = OwnedPlan::new(problem.view(), singly) else { continue };
        let is_optimal = poor.cost() == best.cost();
        assert_eq!(certify(&poor, SolveOptions::new()), (Some(best.cost()), true, is_optimal));
        dearer += usize::from(!is_optimal);
    }
    assert!(dearer > 20, "{dearer}");
}

#[test]
fn a_limit_leaves_such_a_certificate_incomplete() {
    let problem = problem("10", "7:2 4:3");
    let layouts = [Layout::new(0, 2, [(0, 1)]), Layout::new(0, 3, [(1, 1)])];
    let plan = OwnedPlan::new(problem.view(), layouts).unwrap();
    assert!(!certify(&plan, SolveOptions::new().work_limit(0)).1);
    assert_eq!(certify(&plan, SolveOptions::new()), (Some(Number::whole(40)), true, false));
}

#[test]
fn a_partial_plan_gets_a_bound_on_its_value_too() {
    let problem = builder("10:1", "7:1 4:2").partial(true).build().unwrap();
    for (item, pieces, is_optimal) in [(1, 2, true), (0, 1, false)] {
        let plan = OwnedPlan::new(problem.view(), [Layout::new(0, 1, [(item, pieces)])]).unwrap();
        let expected = (Some(Number::whole(10)), true, is_optimal);
        assert_eq!(certify(&plan, SolveOptions::new()), expected);
    }
}
