//! Lays lengths and cuts out as the tables that [`ModelData`] describes.
//!
//! All tables but the residuals lie in one run of bytes, in the order of that type's fields.

use super::demand::Demand;
use super::walk::Graph;
use crate::model::data::{Amount, Index, ModelData, NONE};
use crate::{Form, Model, Problem};

/// How many entries each of a model's tables has.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Shape {
    form: Form,
    pub(super) residuals: usize,
    nodes: usize,
    cuts: usize,
    containers: usize,
    limits: usize,
    terms: usize,
    /// How many of the nodes have a usage row, and how many terms those rows have.
    usage_rows: usize,
    usage_terms: usize,
}

/// The size from which a length that cuts produce is a residual.
const fn least_residual(demands: &[Demand]) -> u64 {
    if let [shortest, ..] = demands { shortest.size } else { 0 }
}

impl Shape {
    pub(super) const fn measure(
        problem: Problem<'_>,
        form: Form,
        demands: &[Demand],
        graph: &Graph<'_>,
    ) -> Self {
        let containers = problem.data.containers;
        let mut shape = Self {
            form,
            residuals: 0,
            nodes: graph.progress.nodes,
            cuts: graph.progress.cuts,
            containers: containers.len(),
            limits: 0,
            terms: 0,
            usage_rows: 0,
            usage_terms: 0,
        };
        let least = least_residual(demands);
        let mut number = 0;
        while number < shape.nodes {
            let node = &graph.nodes[number];
            shape.terms += node.terms as usize;
            if node.is_produced && node.length >= least {
                shape.residuals += 1;
            }
            if node.is_stocked {
                shape.usage_rows += 1;
                shape.usage_terms += node.terms as usize;
            }
            number += 1;
        }
        let mut container = 0;
        while container < shape.containers {
            shape.limits += containers[container].available.is_some() as usize;
            container += 1;
        }
        shape
    }

    /// The bytes of all the tables but the residuals.
    pub(super) const fn bytes(&self) -> usize {
        let indexes = 3 * self.cuts + 2 * self.containers + self.limits + self.nodes + 1;
        self.node_bytes() + size_of::<Index>() * (indexes + self.terms)
    }

    const fn node_bytes(&self) -> usize {
        2 * size_of::<Amount>() * self.nodes
    }

    /// The model whose tables [`fill`](Self::fill) has written. Both slices may be too long.
    pub(super) const fn view<'a>(
        &self,
        problem: Problem<'a>,
        residuals: &'a [u64],
        tables: &'a [u8],
    ) -> Model<'a> {
        let (nodes, rest) = tables.split_at(self.node_bytes());
        let (cuts, rest) = rest.as_chunks().0.split_at(3 * self.cuts);
        let (stock, rest) = rest.split_at(2 * self.containers);
        let (limits, rest) = rest.split_at(self.limits);
        let (starts, rest) = rest.split_at(self.nodes + 1);
        Model::__from_data(ModelData {
            problem,
            form: self.form,
            residuals: residuals.split_at(self.residuals).0,
            usage_rows: self.usage_rows,
            nodes: nodes.as_chunks().0,
            cuts,
            stock,
            limits,
            starts,
            terms: rest.split_at(self.terms).0,
        })
    }

    /// Writes the tables into slices of zeros. Each node's count of terms becomes the position of
    /// its next term, so a graph can be laid out only once.
    pub(super) const fn fill(
        &self,
        problem: Problem<'_>,
        demands: &[Demand],
        graph: &mut Graph<'_>,
        residuals: &mut [u64],
        tables: &mut [u8],
    ) {
        let (nodes, rest) = tables.split_at_mut(self.node_bytes());
        let (cuts, rest) = rest.as_chunks_mut().0.split_at_mut(3 * self.cuts);
        let (stock, rest) = rest.split_at_mut(2 * self.containers);
        let (limits, rest) = rest.split_at_mut(self.limits);
        let (starts, terms) = rest.split_at_mut(self.nodes + 1);
        self.fill_rows(demands, graph, residuals, nodes.as_chunks_mut().0, starts);
        self.fill_containers(problem, graph, stock, limits, terms);
        self.fill_cuts(graph, cuts.as_chunks_mut().0, terms);
    }

    /// Goes through the lengths from short to long. Usage rows run the other way, so those are
    /// dealt out from their end.
    const fn fill_rows(
        &self,
        demands: &[Demand],
        graph: &mut Graph<'_>,
        residuals: &mut [u64],
        nodes: &mut [Amount],
        starts: &mut [Index],
    ) {
        let least = least_residual(demands);
        let sizes = demands.len();
        let mut residual = 0;
        let mut usage_row = self.usage_rows;
        let mut usage_start = self.usage_terms as u32;
        let mut balance_row = usage_row;
        let mut balance_start = usage_start;
        let mut next = graph.progress.shortest;
        while next != NONE {
            let number = next as usize;
            let node = &mut graph.nodes[number];
            let (row, start) = if node.is_stocked {
                usage_row -= 1;
                usage_start -= node.terms;
                (usage_row, usage_start)
            } else {
                let place = (balance_row, balance_start);
                balance_row += 1;
                balance_start += node.terms;
                place
            };
            node.row = pack(row as u32);
            node.terms = start;
            starts[row] = pack(start);
            nodes[2 * row] = node.length.to_le_bytes();
            if number < sizes {
                nodes[2 * row + 1] = demands[number].quantity.to_le_bytes();
            }
            if node.is_produced && node.length >= least {
                residuals[residual] = node.length;
                residual += 1;
            }
            next = node.longer;
        }
        starts[self.nodes] = pack(balance_start);
    }

    const fn fill_containers(
        &self,
        problem: Problem<'_>,
        graph: &mut Graph<'_>,
        stock: &mut [Index],
        limits: &mut [Index],
        terms: &mut [Index],
    ) {
        let mut limited = 0;
        let mut container = 0;
        while container < self.containers {
            let home = &mut graph.nodes[graph.homes[container] as usize];
            terms[home.terms as usize] = pack(container as u32);
            home.terms += 1;
            stock[2 * container] = home.row;
            stock[2 * container + 1] = NO_INDEX;
            if problem.data.containers[container].available.is_some() {
                stock[2 * container + 1] = pack((self.nodes + limited) as u32);
                limits[limited] = pack(container as u32);
                limited += 1;
            }
            container += 1;
        }
    }

    const fn fill_cuts(&self, graph: &mut Graph<'_>, cuts: &mut [[Index; 3]], terms: &mut [Index]) {
        let mut cut = 0;
        while cut < self.cuts {
            let variable = pack((self.containers + cut) as u32);
            let [source, piece, rest] = graph.cuts[cut];

            let node = &mut graph.nodes[source as usize];
            terms[node.terms as usize] = variable;
            node.terms += 1;
            let source_row = node.row;

            let node = &mut graph.nodes[piece as usize];
            terms[node.terms as usize] = variable;
            node.terms += 1;
            let piece_row = node.row;

            let mut rest_row = NO_INDEX;
            if rest != NONE {
                let node = &mut graph.nodes[rest as usize];
                if rest != piece {
                    terms[node.terms as usize] = variable;
                    node.terms += 1;
                }
                rest_row = node.row;
            }
            cuts[cut] = [source_row, piece_row, rest_row];
            cut += 1;
        }
    }
}

const NO_INDEX: Index = pack(NONE);

/// `u32::to_le_bytes` in one call, where that takes three.
const fn pack(index: u32) -> Index {
    [index as u8, (index >> 8) as u8, (index >> 16) as u8, (index >> 24) as u8]
}
