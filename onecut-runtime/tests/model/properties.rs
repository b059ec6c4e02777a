//! Seeded random problems, against brute force and against the model's definition.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use fastrand::Rng;
use onecut_runtime::{Container, Form, Item, Layout, Model, Number, OwnedPlan, OwnedProblem};
use onecut_runtime::{Problem, Sense, SolveError, Status};

use crate::support::{FORMS, in_form, on_microlp};

/// Whole numbers only, with shared lengths, free and scarce stock, and items as long as containers.
fn random_problem(rng: &mut Rng, longest: u64, most: u64) -> OwnedProblem {
    let mut builder = Problem::builder();
    let mut lengths = vec![rng.u64(longest / 2..=longest)];
    for _ in 0..rng.usize(..3) {
        lengths.push(if rng.u8(..4) == 0 { lengths[0] } else { rng.u64(1..=longest) });
    }
    for &length in &lengths {
        let cost = [0, length, length, rng.u64(1..20)][rng.usize(..4)];
        let container = Container::new(length).with_cost(cost);
        builder.container(if rng.bool() {
            container
        } else {
            container.with_available(rng.u64(..5))
        });
    }
    for _ in 0..rng.usize(1..=4) {
        let whole = rng.u8(..6) == 0;
        let length = if whole { *rng.choice(&lengths).unwrap() } else { rng.u64(1..=longest / 2) };
        builder.item(Item::new(length, rng.u64(..=most)));
    }
    builder.kerf(rng.u64(..4) / 3).trim(rng.u64(..4) / 3).build().unwrap()
}

fn whole(number: Number) -> u64 {
    number.numerator() as u64
}

fn fits(problem: Problem<'_>, container: usize, counts: &[u64]) -> bool {
    let (kerf, trim) = (whole(problem.kerf()), whole(problem.trim()));
    let sizes = problem.items().into_iter().map(|item| whole(item.length()) + kerf);
    let load: u64 = sizes.zip(counts).map(|(size, count)| size * count).sum();
    load + trim <= whole(problem.containers().get(container).unwrap().length()) + kerf
}

fn order_and_stock(problem: Problem<'_>) -> (Vec<u64>, Vec<Option<u64>>) {
    let order = problem.items().iter().map(|item| item.quantity()).collect();
    (order, problem.containers().iter().map(|container| container.available()).collect())
}

type Memo = HashMap<(Vec<u64>, Vec<Option<u64>>), Option<u64>>;

/// Tries every container and every subset for the bar that holds the first open piece.
fn brute_force(
    problem: Problem<'_>,
    state: (Vec<u64>, Vec<Option<u64>>),
    memo: &mut Memo,
) -> Option<u64> {
    let (open, stock) = &state;
    let Some(first) = open.iter().position(|&quantity| quantity > 0) else { return Some(0) };
    if let Some(&known) = memo.get(&state) {
        return known;
    }
    let subsets = open.iter().fold(vec![vec![]], |subsets: Vec<Vec<u64>>, &quantity| {
        subsets.iter().flat_map(|head| (0..=quantity).map(|n| [&head[..], &[n]].concat())).collect()
    });
    let mut costs = Vec::new();
    for container in (0..stock.len()).filter(|&container| stock[container] != Some(0)) {
        for counts in subsets.iter().filter(|n| n[first] > 0 && fits(problem, container, n)) {
            let open = open.iter().zip(counts).map(|(open, taken)| open - taken).collect();
            let mut stock = stock.clone();
            stock[container] = stock[container].map(|left| left - 1);
            let price = whole(problem.containers().get(container).unwrap().cost());
            costs.extend(brute_force(problem, (open, stock), memo).map(|rest| rest + price));
        }
    }
    *memo.entry(state).or_insert(costs.into_iter().min())
}

#[test]
fn both_forms_have_the_optimum_of_brute_force() {
    let (mut rng, mut infeasible) = (Rng::with_seed(1), 0);
    for _ in 0..400 {
        let problem = random_problem(&mut rng, 16, 3);
        let optimum =
            brute_force(problem.view(), order_and_stock(problem.view()), &mut Memo::new());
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
