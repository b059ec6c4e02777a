//! From layouts of shapes to layouts of items: each piece gets its identity back.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::cmp::Reverse;

use super::Layout;
use crate::Problem;
use crate::problem::Shape;
use crate::sort::Sort;

/// `count` of one container, each cut into pieces that are known only by their shape.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Cutting {
    pub(crate) container: usize,
    pub(crate) count: u64,
    /// Pairs of a shape and its number of pieces. No shape occurs twice.
    pub(crate) shapes: Vec<(Shape, u64)>,
}

/// Hands the items out to the pieces of `cuttings`. Each shape goes to the ordered pieces first, those
/// of the highest value before the others, and then to extra ones. Ties follow the problem's order.
///
/// Surplus pieces become leftover, and containers that end up empty stay uncut. The work grows
/// with the number of entries, not with the quantities.
pub(crate) fn assign(problem: Problem<'_>, cuttings: &[Cutting]) -> Vec<Layout> {
    let items = problem.data.items;
    let mut ordered: Vec<usize> = problem.ordered().collect();
    ordered.order_by_key(|&item| Reverse(problem.worth(item)));
    let ordered = ordered.into_iter().map(|item| (item, items[item].quantity));
    let extra =
        problem.cuttable().map(|item| (item, items[item].max_quantity - items[item].quantity));

    // For each shape, a stack of items and their open quantities, with the first to be served on top.
    let mut open: BTreeMap<Shape, Vec<(usize, u64)>> = BTreeMap::new();
    for (item, quantity) in ordered.chain(extra).filter(|entry| entry.1 > 0) {
        open.entry(problem.shape(item)).or_default().push((item, quantity));
    }
    open.values_mut().for_each(|stack| stack.reverse());

    let mut layouts = Vec::new();
    for cutting in cuttings {
        let mut left = cutting.count;
        while left > 0 {
            // Containers repeat for as long as the top item of every shape lasts.
            let lasts =
                |&(shape, copies): &(Shape, u64)| open.get(&shape)?.last()?.1.checked_div(copies);
            let Some(repeats) = cutting.shapes.iter().filter_map(lasts).min() else { break };
            let count = repeats.clamp(1, left);
            let mut items = Vec::new();
            for &(shape, mut copies) in &cutting.shapes {
                let Some(stack) = open.get_mut(&shape) else { continue };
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Container, Item, OwnedPlan};

    #[test]
    fn the_most_valuable_pieces_come_first_and_extra_ones_last() {
        let items = [Item::new(1, 2).with_max_quantity(4), Item::new(1, 3).with_value(9)];
        let mut builder = Problem::builder();
        let problem = builder.container(Container::new(2)).items(items).partial(true).build();
        let problem = problem.unwrap();
        for (count, expected) in [(1, [0, 2]), (2, [1, 3]), (3, [3, 3]), (9, [4, 3])] {
            let cutting =
                Cutting { container: 0, count, shapes: Vec::from([(Shape::square(1), 2)]) };
            let layouts = assign(problem.view(), &[cutting]);
            let mut planned = [0; 2];
            for Layout { count, items, .. } in &layouts {
                items.iter().for_each(|&(item, copies)| planned[item] += copies * count);
            }
            assert_eq!(planned, expected);
            assert!(OwnedPlan::new(problem.view(), layouts).is_ok());
        }
    }
}
