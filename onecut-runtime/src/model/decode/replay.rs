//! Makes the cuts that feasible values count, on bundles of identical containers.
//!
//! Every cut yields shorter lengths than it consumes, so in the model's order each length is
//! produced before it is cut, and no values can describe a cycle. A cut splits off at most two new
//! bundles, so the work does not grow with the values.

use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;

use super::total;
use crate::Model;
use crate::model::data::{Ends, index};
use crate::plan::Cutting;
use crate::problem::Shape;
use crate::sort::Sort;

/// Containers that have all been cut alike so far.
#[derive(Clone)]
struct Bundle {
    container: usize,
    count: u64,
    /// How many pieces of each node one container is in. No entry is zero.
    pieces: BTreeMap<usize, u64>,
}

struct Floor {
    bundles: Vec<Bundle>,
    /// For each node, the bundles that hold it, and some that no longer do.
    holders: Vec<Vec<usize>>,
}

/// `values` must satisfy every row.
pub(super) fn replay(model: Model<'_>, values: &[u64]) -> Vec<Cutting> {
    let data = &model.data;
    let mut floor = Floor { bundles: Vec::new(), holders: vec![Vec::new(); data.node_count()] };
    for node in 0..data.usage_rows {
        for (container, count) in containers_needed(model, node, values) {
            floor.add(Bundle { container, count, pieces: BTreeMap::from([(node, 1)]) });
        }
    }
    for (cut, &times) in values[data.container_count()..].iter().enumerate() {
        floor.cut(data.ends(cut), times);
    }
    let cutting = |Bundle { container, count, pieces }| {
        let sizes = pieces.into_iter().map(|(node, copies)| (data.length(node), copies));
        let shapes = sizes.map(|(size, copies)| (Shape::square(size), copies)).collect();
        Cutting { container, count, shapes }
    };
    floor.bundles.into_iter().map(cutting).collect()
}

/// The containers of one usage row that the cuts and the order really need, cheapest first.
///
/// A usage variable may overstate that, and even pass the stock, since the availability row limits
/// the need and not the variable.
fn containers_needed(model: Model<'_>, node: usize, values: &[u64]) -> Vec<(usize, u64)> {
    let variables = model.data.row(node).iter().map(|&variable| index(variable));
    let containers = variables.take_while(|&variable| variable < model.data.container_count());
    let mut used: Vec<(usize, u64)> = containers.map(|at| (at, values[at])).collect();
    used.order_by_key(|&(container, _)| model.problem().price(container));

    let row = model.constraint(node);
    let mut spare = total(row, values) - row.rhs();
    for (_, count) in used.iter_mut().rev() {
        let dropped = spare.min(i128::from(*count));
        *count -= dropped as u64;
        spare -= dropped;
    }
    used.retain(|&(_, count)| count > 0);
    used
}

impl Floor {
    fn add(&mut self, bundle: Bundle) -> usize {
        let id = self.bundles.len();
        bundle.pieces.keys().for_each(|&node| self.holders[node].push(id));
        self.bundles.push(bundle);
        id
    }

    fn cut(&mut self, ends: Ends, mut times: u64) {
        while let Some(&id) = self.holders[ends.source].last().filter(|_| times > 0) {
            let Some(&held) = self.bundles[id].pieces.get(&ends.source) else {
                self.holders[ends.source].pop();
                continue;
            };
            let copies = held.min(times);
            let count = self.bundles[id].count.min(times / copies);
            let id = self.split_off(id, count);
            self.cut_each(id, ends, copies);
            times -= count * copies;
        }
    }

    /// A bundle of exactly `count` of the containers in bundle `id`.
    fn split_off(&mut self, id: usize, count: u64) -> usize {
        if self.bundles[id].count == count {
            return id;
        }
        self.bundles[id].count -= count;
        self.add(Bundle { count, ..self.bundles[id].clone() })
    }

    /// Makes the cut `copies` times in each container of a bundle.
    fn cut_each(&mut self, id: usize, ends: Ends, copies: u64) {
        let pieces = &mut self.bundles[id].pieces;
        if let Some(held) = pieces.remove(&ends.source).filter(|&held| held > copies) {
            pieces.insert(ends.source, held - copies);
        }
        for node in [ends.piece].into_iter().chain(ends.rest) {
            *pieces.entry(node).or_insert_with(|| {
                self.holders[node].push(id);
                0
            }) += copies;
        }
    }
}
