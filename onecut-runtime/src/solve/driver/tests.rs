//! Whole solves under every combination of the shop's rules, with the heuristics on and off, against
//! a brute force that works on the problem as the user states it.

use std::collections::{BTreeMap, BTreeSet};
use std::vec::Vec;

use fastrand::Rng;

use super::run::{Means, Searcher};
use super::stages::solve_by;
use crate::solve::instance::samples::all_counts;
use crate::solve::isa::Isa;
use crate::solve::proof::tests::{Census, bare_search};
use crate::{
    Container, ForbiddenLeftover, Item, Mitre, Number, OwnedProblem, Plan, Problem, SolveError,
    SolveOptions, Status,
};

const RULES: u32 = 9;

/// Each bit of `rules` turns one on. Lengths often repeat or have a common divisor.
fn random_problem(rng: &mut Rng, rules: u32) -> OwnedProblem {
    let [partial, leftover, extra, end_trim, kerf, trim, cap, scarce, nested] =
        std::array::from_fn::<_, { RULES as usize }, _>(|bit| rules >> bit & 1 == 1);
    let (mut builder, unit) = (Problem::builder(), rng.u64(1..=2));
    for _ in 0..rng.usize(1..=3) {
        let length = rng.u64(14..40);
        let cost = [length, length, rng.u64(..20)][rng.usize(..3)];
        let container = Container::new(length).with_cost(cost);
        let is_limited = scarce && rng.u8(..5) > 0;
        builder.container(if is_limited {
            container.with_available(rng.u64(..3))
        } else {
            container
        });
    }
    let mitres = ["a", "b", "c"].map(|name| Mitre::new(name, rng.u64(..5)));
    let mut length = 0;
    for at in 0..4 {
        length = if at > 0 && rng.u8(..4) == 0 { length } else { unit * rng.u64(2..20 / unit) };
        let quantity = rng.u64(1..7) / 3 + u64::from(at == 0);
        let mut item = Item::new(length, quantity);
        if nested {
            let fits = |mitre: &Mitre<'_>| 2 * whole(mitre.saving()) <= length;
            item = item
                .with_mitres([(); 2].map(|()| mitres.get(rng.usize(..4)).copied().filter(fits)));
        }
        if extra && rng.bool() {
            item = item.with_max_quantity(quantity + rng.u64(1..=2));
        }
        builder.item(if partial && rng.bool() { item.with_value(rng.u64(1..30)) } else { item });
    }
    if leftover {
        let above = rng.u64(..6);
        let between = ForbiddenLeftover::between(above, above + rng.u64(1..14));
        builder.forbidden_leftover(if rng.u8(..3) > 0 {
            between
        } else {
            ForbiddenLeftover::above(above)
        });
    }
    if cap {
        builder.max_pieces(rng.u64(1..=3));
    }
    let mut some = |is_on: bool| u64::from(is_on) * rng.u64(1..=2);
    builder.partial(partial).kerf(some(kerf)).trim(some(trim)).end_trim(some(end_trim));
    builder.build().unwrap()
}

fn whole(number: Number) -> u64 {
    number.numerator() as u64
}

/// What each order and turn of these pieces saves.
fn savings(problem: Problem<'_>, counts: &[u64]) -> BTreeSet<u64> {
    let mut states = BTreeSet::from([(counts.to_vec(), None, 0)]);
    for _ in 0..if problem.has_mitres() { counts.iter().sum() } else { 0 } {
        for (left, last, saved) in std::mem::take(&mut states) {
            for (at, item) in problem.items().iter().enumerate().filter(|it| left[it.0] > 0) {
                let ([a, b], mut left) = (item.mitres(), left.clone());
                left[at] -= 1;
                for (near, far) in [(a, b), (b, a)] {
                    let shared = near.filter(|near| Some(near.name()) == last);
                    let saved = saved + shared.map_or(0, |mitre| whole(mitre.saving()));
                    states.insert((left.clone(), far.map(|far| far.name()), saved));
                }
            }
        }
    }
    states.into_iter().map(|state| state.2).collect()
}

fn is_allowed(problem: Problem<'_>, container: usize, counts: &[u64]) -> bool {
    let (kerf, pieces) = (whole(problem.kerf()), counts.iter().sum::<u64>());
    let lengths = problem.items().into_iter().map(|item| whole(item.length()));
    let taken =
        lengths.zip(counts).map(|(length, n)| length * n).sum::<u64>() + (pieces - 1) * kerf;
    let trims = whole(problem.trim()) + whole(problem.end_trim());
    let length = whole(problem.container(container).length());
    let suits = |saved: u64| {
        length.checked_sub(trims + taken - saved).is_some_and(|rest| {
            let leftover = Number::from(rest.saturating_sub(kerf));
            !problem.forbidden_leftover().is_some_and(|limit| limit.forbids(leftover))
        })
    };
    problem.max_pieces().is_none_or(|cap| pieces <= cap)
        && taken <= length + 4 * (pieces - 1)
        && savings(problem, counts).into_iter().any(suits)
}

type State = (Vec<u64>, Vec<Option<u64>>);

/// The least cost of cutting exactly these pieces from this stock.
fn cheapest(
    problem: Problem<'_>,
    state: State,
    memo: &mut BTreeMap<State, Option<u64>>,
) -> Option<u64> {
    let (open, stock) = &state;
    let Some(first) = open.iter().position(|&count| count > 0) else { return Some(0) };
    if let Some(&known) = memo.get(&state) {
        return known;
    }
    let mut costs = Vec::new();
    for counts in all_counts(open.iter().copied()).iter().filter(|counts| counts[first] > 0) {
        for at in
            (0..stock.len()).filter(|&at| stock[at] != Some(0) && is_allowed(problem, at, counts))
        {
            let open = open.iter().zip(counts).map(|(open, taken)| open - taken).collect();
            let mut stock = stock.clone();
            stock[at] = stock[at].map(|left| left - 1);
            let price = whole(problem.container(at).cost());
            costs.extend(cheapest(problem, (open, stock), memo).map(|rest| rest + price));
        }
    }
    *memo.entry(state).or_insert(costs.into_iter().min())
}

/// The least value that a plan leaves uncut, and the least cost of such a plan.
fn brute_force(problem: Problem<'_>) -> Option<(u64, u64)> {
    let stock: Vec<_> = problem.containers().iter().map(|it| it.available()).collect();
    let memo = &mut BTreeMap::new();
    let outcome = |counts: Vec<u64>| {
        let lost = |(item, cut): (Item<'_>, &u64)| {
            whole(item.value()) * item.quantity().saturating_sub(*cut)
        };
        let lost: u64 = problem.items().iter().zip(&counts).map(lost).sum();
        (lost == 0 || problem.is_partial()).then_some(())?;
        Some((lost, cheapest(problem, (counts, stock.clone()), memo)?))
    };
    all_counts(problem.items().iter().map(|it| it.max_quantity()))
        .into_iter()
        .filter_map(outcome)
        .min()
}

/// Only nested mitres may leave a certificate short of the plan.
fn certify(problem: Problem<'_>, plan: Option<Plan<'_>>) {
    let certificate = problem.certify(plan, SolveOptions::new().work_limit(1_000_000)).unwrap();
    let report = onecut_check::check(std::string::ToString::to_string(&certificate).as_bytes());
    let report = report.unwrap_or_else(|error| panic!("{error} in {certificate}"));
    assert_eq!(certificate.is_complete(), report.is_optimal() || report.is_infeasible());
    assert!(certificate.is_complete() || problem.has_mitres(), "{certificate}");
}

fn solved(problem: Problem<'_>, means: Means) -> Option<(u64, u64)> {
    let plan = match solve_by(means, problem, SolveOptions::new().threads(1).work_limit(1_000_000))
    {
        Err(SolveError::Infeasible { shortages }) if !shortages.is_empty() => {
            certify(problem, None);
            return None;
        }
        answer => answer.and_then(|answer| answer.plan(problem)),
    };
    let plan = plan.unwrap_or_else(|error| panic!("{error} for {problem:?}"));
    assert_eq!(plan.status(), Status::Optimal, "{problem:?}");
    certify(problem, Some(plan.view()));
    let lost = plan.uncut().iter().map(|uncut| whole(uncut.item().value()) * uncut.count()).sum();
    Some((lost, whole(plan.cost())))
}

#[test]
fn every_combination_of_rules_agrees_with_brute_force() {
    let bare: Searcher = |search, _, listener| {
        bare_search(search.instance, search.cutoff, listener, &mut Census::default())
    };
    let rounds = std::env::var("ONECUT_TEST_ROUNDS").map_or(3, |rounds| rounds.parse().unwrap());
    let (mut rng, mut outcomes) = (Rng::with_seed(1), [0; 3]);
    for round in 0..rounds << RULES {
        let problem = random_problem(&mut rng, round);
        let (problem, best) = (problem.view(), brute_force(problem.view()));
        assert_eq!(
            solved(problem, Means { searcher: bare, ..Means::default() }),
            best,
            "{problem:?}"
        );
        assert_eq!(solved(problem, Means::default()), best, "{problem:?}");
        outcomes[best.map_or(0, |(lost, _)| 1 + usize::from(lost > 0))] += 1;
    }
    assert!(outcomes.iter().all(|&count| count > 100), "none, whole, partial: {outcomes:?}");
}

#[test]
fn every_instruction_set_gives_the_same_plan() {
    let (mut rng, mut builder) = (Rng::with_seed(5), Problem::builder());
    builder.container(Container::new(100_003)).container(Container::new(81_001));
    for _ in 0..25 {
        builder.item(Item::new(rng.u64(9_000..60_000), rng.u64(1..4)));
    }
    let problem = builder.build().unwrap();
    let solve = |isa| {
        solve_by(
            Means { isa, ..Means::default() },
            problem.view(),
            SolveOptions::new().work_limit(20_000),
        )
        .unwrap()
    };
    let answers: Vec<_> =
        Isa::available().map(solve).map(|it| (it.cuttings, it.lower_bound)).collect();
    assert!(answers.iter().all(|answer| *answer == answers[0]));
}
