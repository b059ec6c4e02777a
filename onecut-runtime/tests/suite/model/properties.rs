//! Seeded random problems, against brute force and against the model's definition.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use onecut_runtime::{Container, Form, Item, Layout, Model, OwnedPlan};
use onecut_runtime::{Problem, Sense, SolveError, Status};

use crate::brute::{self, fits, order_and_stock, random_problem, whole};
use crate::support::{FORMS, in_form, on_microlp};

#[test]
fn both_forms_have_the_optimum_of_brute_force() {
    let (mut rng, mut infeasible) = (Rng::with_seed(1), 0);
    for _ in 0..400 {
        let problem = random_problem(&mut rng, 16, 3);
        let optimum = brute::optimum(&problem);
        infeasible += usize::from(optimum.is_none());
        for form in FORMS {
            let found = match on_microlp(in_form(&problem, form).view()) {
                Ok(plan) if plan.status() == Status::Optimal => Some(whole(plan.cost())),
                Err(SolveError::Infeasible { .. }) => None,
                other => panic!("{other:?} for {problem:?}"),
            };
            assert_eq!(found, optimum, "{form:?} {problem:?}");
        }
    }
    assert!((20..200).contains(&infeasible), "{infeasible} problems had no plan");
}

/// Fills random containers with random pieces, unless the stock runs out.
fn random_plan(rng: &mut Rng, problem: Problem<'_>) -> Option<OwnedPlan> {
    let ((mut open, mut stock), mut layouts) = (order_and_stock(problem), Vec::new());
    for _ in 0..200 {
        let (container, mut counts) = (rng.usize(..stock.len()), vec![0; open.len()]);
        for _ in 0..rng.usize(..60) * usize::from(stock[container] != Some(0)) {
            let item = rng.usize(..open.len());
            counts[item] += 1;
            if counts[item] > open[item] || !fits(problem, container, &counts) {
                counts[item] -= 1;
            }
        }
        let items: Vec<_> = counts.into_iter().enumerate().filter(|pair| pair.1 > 0).collect();
        if !items.is_empty() {
            items.iter().for_each(|&(item, count)| open[item] -= count);
            stock[container] = stock[container].map(|left| left - 1);
            layouts.push(Layout::new(container, 1, items));
        }
        if open.iter().all(|&quantity| quantity == 0) {
            return Some(OwnedPlan::new(problem, layouts).unwrap());
        }
    }
    None
}

fn satisfies(model: Model<'_>, values: &[u64]) -> bool {
    model.constraints().iter().all(|row| {
        let terms = row.terms().into_iter();
        let total: i64 = terms.map(|t| t.coefficient() * values[t.variable().index()] as i64).sum();
        if row.sense() == Sense::AtLeast {
            i128::from(total) >= row.rhs()
        } else {
            i128::from(total) <= row.rhs()
        }
    })
}

fn objective(model: Model<'_>, values: &[u64]) -> u64 {
    let terms = model.objective().terms().into_iter();
    terms.map(|term| whole(term.coefficient()) * values[term.variable().index()]).sum()
}

/// Together these two directions say that a model has its problem's optimum.
#[test]
fn every_plan_has_values_and_all_feasible_values_have_a_plan() {
    let (mut rng, mut plans, mut mutants) = (Rng::with_seed(2), 0, 0);
    for round in 0..500 {
        let problem = random_problem(&mut rng, [12, 40, 150][round % 3], [3, 25][round % 2]);
        let Some(plan) = random_plan(&mut rng, problem.view()) else { continue };
        plans += 1;
        for owned in FORMS.map(|form| in_form(&problem, form)) {
            let model = owned.view();
            let mut values = model.encode(plan.view()).unwrap();
            assert!(satisfies(model, &values), "{model:?}");
            assert_eq!(objective(model, &values), whole(plan.cost()));
            for _ in 0..8 {
                let mut mutant = values.clone();
                let at = rng.usize(..values.len()) >> rng.u8(..6);
                mutant[at] = (mutant[at] + rng.u64(..4)).saturating_sub(1);
                let decoded = model.decode(&mutant);
                assert_eq!(decoded.is_ok(), satisfies(model, &mutant), "{decoded:?} {model:?}");
                if let Ok(decoded) = decoded {
                    assert!(whole(decoded.cost()) <= objective(model, &mutant));
                    (values, mutants) = (mutant, mutants + 1);
                }
            }
        }
    }
    assert!(plans > 200 && mutants > 1000, "{plans} plans and {mutants} mutants");
}

#[test]
fn lengths_too_varied_to_tabulate_still_reduce_exactly() {
    let (mut rng, mut builder) = (Rng::with_seed(3), Problem::builder());
    builder.container(Container::new(1_000_000_000_000));
    for _ in 0..26 {
        builder.item(Item::new(rng.u64(1_000_000_000..2_000_000_000), 1));
    }
    let problem = builder.build().unwrap();
    let owned = in_form(&problem, Form::Reduced);
    assert!(owned.view().cuts().len() <= 26 * 27 / 2);
    for _ in 0..20 {
        let plan = random_plan(&mut rng, problem.view()).unwrap();
        assert!(satisfies(owned.view(), &owned.view().encode(plan.view()).unwrap()));
    }
}

#[test]
fn the_textbook_form_follows_its_definition() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..300 {
        let problem = random_problem(&mut rng, 40, 3);
        let (view, owned) = (problem.view(), problem.model().unwrap());
        let (kerf, trim) = (whole(view.kerf()), whole(view.trim()));
        let ordered = view.items().into_iter().filter(|item| item.quantity() > 0);
        let sizes: BTreeSet<u64> = ordered.map(|item| whole(item.length()) + kerf).collect();
        let usable = view.containers().into_iter().filter(|entry| whole(entry.length()) > trim);
        let mut open: Vec<u64> = usable.map(|entry| whole(entry.length()) - trim + kerf).collect();

        let (mut residuals, mut cuts) = (BTreeSet::new(), BTreeSet::new());
        while let Some(k) = open.pop() {
            for &l in sizes.range(..k) {
                cuts.insert((k, if sizes.contains(&(k - l)) { l.max(k - l) } else { l }));
                let halves = [l, k - l].into_iter().filter(|half| Some(half) >= sizes.first());
                open.extend(halves.filter(|&half| residuals.insert(half)));
            }
        }
        let model = owned.view();
        assert!(model.residuals().iter().eq(&residuals), "{model:?}");
        assert!(model.cuts().iter().map(|c| (c.source(), c.piece())).eq(cuts.into_iter().rev()));
        for row in model.constraints() {
            let listed: BTreeMap<usize, i64> =
                row.terms().iter().map(|t| (t.variable().index(), t.coefficient())).collect();
            let probed = model.variables().into_iter().map(|v| (v.index(), row.coefficient(v)));
            assert!(probed.filter(|pair| pair.1 != 0).eq(listed), "{row}");
        }
    }
}
