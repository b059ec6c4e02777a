//! Lays lengths and cuts out as the tables that [`ModelData`] describes.

use alloc::vec;
use alloc::vec::Vec;

use super::Demand;
use super::walk::Graph;
use crate::model::data::{Amount, Index, ModelData, NONE};
use crate::sort::Sort;
use crate::{Form, Model, OwnedProblem, Problem};

/// A model that owns its data. [`view`](Self::view) reads it.
#[derive(Clone, PartialEq, Eq)]
pub struct OwnedModel {
    problem: OwnedProblem,
    form: Form,
    residuals: Vec<u64>,
    usage_rows: usize,
    nodes: Vec<Amount>,
    cuts: Vec<Index>,
    stock: Vec<Index>,
    limits: Vec<Index>,
    starts: Vec<Index>,
    terms: Vec<Index>,
}

impl OwnedModel {
    pub(super) fn new(problem: Problem<'_>, form: Form, demands: &[Demand], graph: &Graph) -> Self {
        let mut ascending: Vec<usize> = (0..graph.lengths.len()).collect();
        ascending.order_by_key(|&number| graph.lengths[number]);
        let residuals = residuals(graph, demands, &ascending);
        let (order, usage_rows) = row_order(graph, &ascending);

        let (mut nodes, mut node_of) = (Vec::new(), vec![NONE; order.len()]);
        for (node, &number) in order.iter().enumerate() {
            let quantity = demands.get(number).map_or(0, |demand| demand.quantity);
            nodes.extend([graph.lengths[number].to_le_bytes(), quantity.to_le_bytes()]);
            node_of[number] = node as u32;
        }
        let node = |&number: &u32| if number == NONE { NONE } else { node_of[number as usize] };
        let homes: Vec<u32> = graph.stock.iter().map(node).collect();
        let cuts: Vec<u32> = graph.cuts.as_flattened().iter().map(node).collect();

        let (stock, limits) = availability(problem, &homes, order.len());
        let (starts, terms) = rows(&homes, cuts.as_chunks().0, order.len());
        let [cuts, stock, limits, starts, terms] = [cuts, stock, limits, starts, terms]
            .map(|table| table.into_iter().map(u32::to_le_bytes).collect());
        let problem = problem.into();
        Self { problem, form, residuals, usage_rows, nodes, cuts, stock, limits, starts, terms }
    }

    /// The same view that a constant model has.
    #[must_use]
    pub fn view(&self) -> Model<'_> {
        let Self { residuals, nodes, cuts, stock, limits, starts, terms, .. } = self;
        let (problem, form, usage_rows) = (self.problem.view(), self.form, self.usage_rows);
        Model::__from_data(ModelData {
            problem,
            form,
            residuals,
            usage_rows,
            nodes,
            cuts,
            stock,
            limits,
            starts,
            terms,
        })
    }
}

/// A flag for each length of the graph, set for those in `numbers`.
fn marked(graph: &Graph, numbers: impl Iterator<Item = u32>) -> Vec<bool> {
    let mut marks = vec![false; graph.lengths.len()];
    numbers.filter(|&number| number != NONE).for_each(|number| marks[number as usize] = true);
    marks
}

fn residuals(graph: &Graph, demands: &[Demand], ascending: &[usize]) -> Vec<u64> {
    let produced = marked(graph, graph.cuts.iter().flat_map(|&[_, piece, rest]| [piece, rest]));
    let lengths = ascending.iter().filter(|&&number| produced[number]);
    let lengths = lengths.map(|&number| graph.lengths[number]);
    lengths.filter(|&length| length >= demands[0].size).collect()
}

/// The numbers of the lengths in the order of their rows, and how many are usage rows.
fn row_order(graph: &Graph, ascending: &[usize]) -> (Vec<usize>, usize) {
    let stocked = marked(graph, graph.stock.iter().copied());
    let (mut order, balance): (Vec<usize>, Vec<usize>) =
        ascending.iter().partition(|&&number| stocked[number]);
    let usage_rows = order.len();
    order.reverse();
    order.extend(balance);
    (order, usage_rows)
}

/// The tables `stock` and `limits`, given each container's node.
fn availability(problem: Problem<'_>, homes: &[u32], nodes: usize) -> (Vec<u32>, Vec<u32>) {
    let (mut stock, mut limits) = (Vec::new(), Vec::new());
    for (position, container) in problem.containers().iter().enumerate() {
        let row = container.available().map_or(NONE, |_| (nodes + limits.len()) as u32);
        stock.extend([homes[position], row]);
        limits.extend(container.available().map(|_| position as u32));
    }
    (stock, limits)
}

/// The tables `starts` and `terms`, by a counting sort of the matrix entries.
fn rows(homes: &[u32], cuts: &[[u32; 3]], nodes: usize) -> (Vec<u32>, Vec<u32>) {
    let each_entry = |visit: &mut dyn FnMut(usize, u32)| {
        for (variable, &node) in homes.iter().enumerate() {
            visit(node as usize, variable as u32);
        }
        for (cut, &[source, piece, rest]) in cuts.iter().enumerate() {
            let variable = (homes.len() + cut) as u32;
            visit(source as usize, variable);
            visit(piece as usize, variable);
            if rest != NONE && rest != piece {
                visit(rest as usize, variable);
            }
        }
    };
    let mut starts = vec![0u32; nodes + 1];
    each_entry(&mut |node, _| starts[node + 1] += 1);
    for node in 0..nodes {
        starts[node + 1] += starts[node];
    }
    let (mut next, mut terms) = (starts.clone(), vec![0; starts[nodes] as usize]);
    each_entry(&mut |node, variable| {
        terms[next[node] as usize] = variable;
        next[node] += 1;
    });
    (starts, terms)
}
