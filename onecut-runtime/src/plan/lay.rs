//! The order of a layout's pieces along its container, and where each of them starts.

use alloc::vec::Vec;
use core::cmp::Reverse;

use super::{Layout, RunData};
use crate::Problem;
use crate::nesting::{Joints, order};
use crate::problem::SQUARE;
use crate::sort::Sort;

/// Puts the pieces of `layout` from long to short, and adds up those of one item.
pub(super) fn sort(problem: Problem<'_>, layout: &mut Layout) {
    layout.items.order_by_key(|&(item, _)| (Reverse(problem.shape(item)), item));
    merge_runs(&mut layout.items);
}

/// Adds up the counts of neighbours that have the same key.
pub(crate) fn merge_runs<K: PartialEq>(runs: &mut Vec<(K, u64)>) {
    runs.dedup_by(|next, kept| {
        let same = next.0 == kept.0;
        kept.1 += if same { next.1 } else { 0 };
        same
    });
}

/// Lays the pieces of `layout` along its container, appends them to `runs`, and returns the load:
/// the sizes, less the savings of the cuts that they share.
///
/// Without mitres they keep their order. With mitres they take the order that saves the most, or
/// a looser one if only that avoids a forbidden leftover.
pub(super) fn lay(problem: Problem<'_>, layout: &Layout, runs: &mut Vec<RunData>) -> u64 {
    let (trim, mut load, mut last) = (problem.units(problem.trim()), 0, SQUARE);
    let mut place = |item: usize, count: u64, turned: bool| {
        let ends = problem.data.items[item].ends;
        let [near, far] = [ends[usize::from(turned)], ends[usize::from(!turned)]];
        let shares_cut = near != SQUARE && near == last && problem.saving(near) > 0;
        load -= if shares_cut { problem.saving(near) } else { 0 };
        runs.push(RunData { item, count, start: trim + load, turned, shares_cut });
        (load, last) = (load + count * problem.size(item), far);
    };
    if problem.has_mitres() {
        let items = &layout.items;
        let pieces: Vec<_> = items.iter().map(|&(at, n)| (problem.shape(at).ends, n)).collect();
        let sizes = items.iter().map(|&(item, count)| count * problem.size(item)).sum();
        let tightest = Joints::tightest(pieces.iter().copied(), |end| problem.saving(end));
        let capacity = problem.capacity(layout.container);
        let fitted = tightest.clone().fitted(sizes, capacity, problem.forbidden_room());
        for laid in order(pieces, fitted.unwrap_or(tightest)) {
            let item = items[laid.piece].0;
            let is_unsorted = !problem.data.items[item].ends.is_sorted();
            place(item, laid.count, laid.turned != is_unsorted);
        }
    } else {
        layout.items.iter().for_each(|&(item, count)| place(item, count, false));
    }
    load
}
