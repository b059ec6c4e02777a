//! The fewest bins for a histogram: best-fit decreasing, and then the solver if that may do better.

use alloc::vec::Vec;

use super::best_fit;
use super::error::PackError;
use super::histogram::Histogram;
use super::instance::{Batch, Instance, Solution};
use super::options::PackOptions;
use super::units::{self, Scale};
use crate::sort::Sort;
use crate::{Container, Item, Layout, Number, OwnedPlan, OwnedProblem, Problem, SolveError};

pub(super) fn pack(histogram: &Histogram, options: PackOptions<'_>) -> Result<Solution, PackError> {
    if options.max_items == Some(0) {
        return Err(PackError::about("max_items", "the cap on items must be at least 1"));
    }
    let unit = units::scale(histogram, options.allows_fine_sizes)?;
    let (Scale::Exact(scale) | Scale::Rounded(scale)) = unit;
    let capacity = histogram.capacity.units_around(scale).0;
    let solve_rounded = |round: fn((u64, u64)) -> u64| {
        // A size that is rounded up past the capacity still fits a bin of its own.
        let units = |size: Number| round(size.units_around(scale)).min(capacity);
        let classes = histogram.classes.iter().map(|class| (units(class.size), class.count));
        let max_items = options.max_items;
        solve(&Instance { capacity, max_items, classes: classes.collect() }, options)
    };
    let relaxed = solve_rounded(|(down, _)| down)?;
    if matches!(unit, Scale::Exact(_)) || relaxed.batches.iter().all(|it| fits(it, histogram)) {
        return Ok(relaxed);
    }
    Ok(Solution { lower_bound: relaxed.lower_bound, ..solve_rounded(|(_, up)| up)? })
}

/// Whether the exact sizes are known to fit.
fn fits(batch: &Batch, histogram: &Histogram) -> bool {
    let load = batch.contents.iter().try_fold(Number::ZERO, |load, &(class, copies)| {
        load.checked_add(histogram.classes[class].size.checked_mul(copies.into())?)
    });
    load.is_some_and(|load| load <= histogram.capacity)
}

fn solve(instance: &Instance, options: PackOptions<'_>) -> Result<Solution, PackError> {
    let problem = problem(instance)?;
    let layouts =
        best_fit::pack(instance).into_iter().map(|it| Layout::new(0, it.bins, it.contents));
    let mut plan = OwnedPlan::new(problem.view(), layouts).map_err(PackError::failure)?;
    let mut lower_bound = instance.simple_bound();
    if plan.container_count() > lower_bound {
        let bound = match problem.solve_with(options.for_solver()) {
            Ok(solved) => {
                let bound = solved.lower_bound();
                if solved.container_count() < plan.container_count() {
                    plan = solved;
                }
                bound
            }
            Err(SolveError::Stopped { lower_bound }) => lower_bound,
            Err(error) => return Err(PackError::failure(error)),
        };
        // A bin costs 1, so the bound is a number of bins.
        lower_bound = lower_bound.max(bound.units_around(1).1);
    }
    let mut batches = batches(&plan);
    add_weightless(&mut batches, instance);
    Ok(Solution { batches, lower_bound })
}

/// It has an item for each class. That of a size of zero is not ordered.
fn problem(instance: &Instance) -> Result<OwnedProblem, PackError> {
    let item = |&(size, count): &(u64, u64)| match size {
        0 => Item::new(1, 0),
        _ => Item::new(size, count),
    };
    let mut builder = Problem::builder();
    builder.container(Container::new(instance.capacity).with_cost(1));
    builder.items(instance.classes.iter().map(item));
    if let Some(items) = instance.max_items {
        builder.max_pieces(items);
    }
    builder.build().map_err(PackError::failure)
}

/// In the order of their first classes, so the first batch holds the input's first size.
fn batches(plan: &OwnedPlan) -> Vec<Batch> {
    let batches = plan.patterns().iter().map(|pattern| Batch {
        bins: pattern.count(),
        contents: pattern.runs().iter().map(|run| (run.item_index(), run.count())).collect(),
    });
    let mut batches: Vec<Batch> = batches.collect();
    batches.order_by_key(|batch| batch.contents.iter().map(|content| content.0).min());
    batches
}

/// Puts the sizes of zero into the first bins that the cap allows. A bin is added only when all
/// others are at the cap, so the packing is then optimal.
fn add_weightless(batches: &mut Vec<Batch>, instance: &Instance) {
    let mut at = 0;
    for (class, &(size, mut left)) in instance.classes.iter().enumerate() {
        while size == 0 && left > 0 {
            if at == batches.len() {
                batches.push(Batch { bins: left.div_ceil(instance.slots()), contents: Vec::new() });
            }
            let batch = &mut batches[at];
            let items: u64 = batch.contents.iter().map(|content| content.1).sum();
            let copies = left.min(instance.slots() - items);
            if copies == 0 {
                at += 1;
                continue;
            }
            let bins = batch.bins.min(left / copies);
            let others = Batch { bins: batch.bins - bins, contents: batch.contents.clone() };
            batch.bins = bins;
            batch.contents.push((class, copies));
            left -= bins * copies;
            if others.bins > 0 {
                batches.insert(at + 1, others);
            }
        }
    }
}
