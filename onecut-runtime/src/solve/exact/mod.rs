//! First-fit decreasing, with no bound.

use std::collections::BTreeMap;
use std::vec::Vec;

use super::{Answer, SolveError, SolveOptions};
use crate::Problem;
use crate::plan::Cutting;

pub(super) fn solve(problem: Problem<'_>, _: SolveOptions<'_>) -> Result<Answer, SolveError> {
    let mut open: BTreeMap<u64, u64> = BTreeMap::new();
    for item in problem.ordered() {
        *open.entry(problem.size(item)).or_default() += problem.item(item).quantity();
    }
    let mut stock: Vec<u64> =
        problem.containers().iter().map(|c| c.available().unwrap_or(u64::MAX)).collect();
    let mut cuttings = Vec::new();
    while let Some((&longest, _)) = open.last_key_value() {
        let fits = |&c: &usize| stock[c] > 0 && problem.capacity(c) >= longest;
        let Some(container) = (0..stock.len()).find(fits) else { return Ok(Answer::default()) };
        let (mut room, mut count) = (problem.capacity(container), stock[container]);
        let mut slots = problem.max_pieces().unwrap_or(u64::MAX);
        let mut sizes = Vec::new();
        for (&size, &quantity) in open.iter().rev() {
            let copies = quantity.min(room / size).min(slots);
            if let Some(repeats) = quantity.checked_div(copies) {
                (room, slots, count) = (room - copies * size, slots - copies, count.min(repeats));
                sizes.push((size, copies));
            }
        }
        for &(size, copies) in &sizes {
            open.entry(size).and_modify(|quantity| *quantity -= copies * count);
        }
        open.retain(|_, quantity| *quantity > 0);
        stock[container] -= count;
        cuttings.push(Cutting { container, count, sizes });
    }
    Ok(Answer { cuttings: Some(cuttings), lower_bound: 0 })
}
