//! From layouts of sizes to layouts of items: each piece gets its identity back.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use super::Layout;
use crate::Problem;

/// `count` of one container, each cut into pieces that are known only by their size in model units.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Cutting {
    pub(crate) container: usize,
    pub(crate) count: u64,
    /// Pairs of a size and its number of pieces. No size occurs twice.
    pub(crate) sizes: Vec<(u64, u64)>,
}

/// Hands the ordered items out to the pieces of `cuttings`, in the order of the problem.
///
/// Surplus pieces become leftover, and containers that end up empty stay uncut. The work grows
/// with the number of entries, not with the quantities.
pub(crate) fn assign(problem: Problem<'_>, cuttings: &[Cutting]) -> Vec<Layout> {
    // For each size, a stack of items and their open quantities, with the first item on top.
    let mut open: BTreeMap<u64, Vec<(usize, u64)>> = BTreeMap::new();
    for item in problem.ordered() {
        open.entry(problem.size(item)).or_default().push((item, problem.data.items[item].quantity));
    }
    open.values_mut().for_each(|stack| stack.reverse());

    let mut layouts = Vec::new();
    for cutting in cuttings {
        let mut left = cutting.count;
        while left > 0 {
            // Containers repeat for as long as the top item of every size lasts.
            let lasts =
                |&(size, copies): &(u64, u64)| open.get(&size)?.last()?.1.checked_div(copies);
            let Some(repeats) = cutting.sizes.iter().filter_map(lasts).min() else { break };
            let count = repeats.clamp(1, left);
            let mut items = Vec::new();
            for &(size, mut copies) in &cutting.sizes {
                let Some(stack) = open.get_mut(&size) else { continue };
                while let Some((item, quantity)) = stack.last_mut().filter(|_| copies > 0) {
                    let taken = copies.min(*quantity);
                    items.push((*item, taken));
                    copies -= taken;
                    *quantity -= taken * count;
                    if *quantity == 0 {
                        stack.pop();
                    }
                }
            }
            layouts.push(Layout { container: cutting.container, count, items });
            left -= count;
        }
    }
    layouts
}
