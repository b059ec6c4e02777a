//! Small random problems, and their optima by brute force.

use std::collections::HashMap;

use fastrand::Rng;
use onecut_runtime::{Container, Item, Number, OwnedProblem, Problem};

/// Whole numbers only, with shared lengths, free and scarce stock, and items as long as containers.
pub fn random_problem(rng: &mut Rng, longest: u64, most: u64) -> OwnedProblem {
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

pub fn whole(number: Number) -> u64 {
    number.numerator() as u64
}

pub fn fits(problem: Problem<'_>, container: usize, counts: &[u64]) -> bool {
    let (kerf, trim) = (whole(problem.kerf()), whole(problem.trim()));
    let sizes = problem.items().into_iter().map(|item| whole(item.length()) + kerf);
    let load: u64 = sizes.zip(counts).map(|(size, count)| size * count).sum();
    load + trim <= whole(problem.containers().get(container).unwrap().length()) + kerf
        && problem.max_pieces().is_none_or(|cap| counts.iter().sum::<u64>() <= cap)
}

pub fn order_and_stock(problem: Problem<'_>) -> (Vec<u64>, Vec<Option<u64>>) {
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

/// The least cost, if there is a plan.
pub fn optimum(problem: &OwnedProblem) -> Option<u64> {
    brute_force(problem.view(), order_and_stock(problem.view()), &mut Memo::new())
}
