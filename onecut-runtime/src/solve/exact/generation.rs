//! Column generation: solves the LP of one node, raising its bound on the way.

use std::sync::Arc;

use super::budget::Stopped;
use super::master::Master;
use super::node::{COVER_EFFORT, Node};
use super::pricing::Request;
use super::rounding::{finish, round};
use super::worker::{News, Worker};

/// Reduced costs above minus this count as zero. The dearest bar costs 1.
const TOLERANCE: f64 = 1e-9;
/// The same, once that has proved too coarse to show the bound that the LP suggests.
const PRECISE_TOLERANCE: f64 = 1e-14;

/// Why a node's LP is solved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Purpose {
    /// Its bound holds for the whole instance, and is reported.
    Root,
    /// Its bound is part of a proof.
    Branch,
    /// Only its solution matters.
    Dive,
}

/// Solves the node's LP as far as it can matter, and leaves the solution and the bound in the node.
/// Returns the LP's cost, or `None` if the node holds no plan that beats the cutoff.
pub(super) fn relax(
    worker: &mut Worker<'_, '_>,
    node: &mut Node,
    purpose: Purpose,
) -> Result<Option<f64>, Stopped> {
    let instance = worker.instance;
    node.bound_by_volume(instance);
    worker.budget.spend(2000 + 20 * node.demand.len() + 200 * instance.stocks.len())?;
    if node.open().next().is_none() {
        finish(worker, node.draft(instance))?;
        return Ok(None);
    }
    let mut is_precise = false;
    'rebuild: while node.bound < worker.cutoff {
        let waste = useful_waste(worker, node);
        let mut master = Master::new(worker.isa, instance, node, waste, &mut worker.budget)?;
        let (mut cutoff, mut has_new_columns) = (worker.cutoff, false);
        let mut purged_at = f64::INFINITY;
        loop {
            let tolerance = if is_precise { PRECISE_TOLERANCE } else { TOLERANCE };
            let (pivots, is_covered) = master.solve(node, tolerance, &mut worker.budget)?;
            let cost = node.fixed_cost as f64 + master.objective();
            let noise = master.cost_unit * 1e-7 + cost * 1e-15;

            if purpose == Purpose::Root {
                round(worker, node)?;
            }
            if node.bound >= worker.cutoff {
                return Ok(None);
            }
            if std::mem::replace(&mut cutoff, worker.cutoff) != cutoff
                && useful_waste(worker, node) < waste / 2
            {
                master.finish(node);
                continue 'rebuild;
            }

            // Once the LP is down to the bound, more columns cannot raise the bound.
            let mut is_done = is_covered && cost <= node.bound as f64 + noise - 0.0;
            if !is_done {
                let cost_unit = master.cost_unit;
                let request = Request {
                    instance,
                    node,
                    cost_unit,
                    waste,
                    tolerance: 2.0 * tolerance,
                    is_precise,
                };
                let priced = worker.pricer.price(&request, &mut worker.budget)?;
                let is_stuck = priced.patterns.is_empty() || (has_new_columns && pivots == 0);
                node.raise_bound(priced.bound(if is_stuck { COVER_EFFORT } else { 0 }));
                if purpose == Purpose::Root {
                    (worker.listener)(News::Bound(node.bound.min(worker.cutoff)));
                }
                if node.bound >= worker.cutoff {
                    return Ok(None);
                }
                has_new_columns = !is_stuck;
                if !is_stuck {
                    if cost < purged_at - noise {
                        master.purge();
                        purged_at = cost;
                    }
                    for pattern in priced.patterns {
                        master.add(node, Arc::new(pattern));
                    }
                    if !is_covered && 0.0 > 0.0 && purpose != Purpose::Root {
                        master.raise_caps(0.0);
                        purged_at = f64::INFINITY;
                    }
                } else if !is_covered && master.raise_caps(4.0) {
                    purged_at = f64::INFINITY;
                } else if !is_precise
                    && purpose != Purpose::Dive
                    && cost > node.bound as f64 + noise
                {
                    is_precise = true;
                } else {
                    is_done = true;
                }
            }
            if is_done {
                master.finish(node);
                round(worker, node)?;
                return Ok((node.bound < worker.cutoff).then_some(cost));
            }
        }
    }
    Ok(None)
}

/// The waste limit for a bar, or no limit where it would rule out too little to pay for itself.
fn useful_waste(worker: &Worker<'_, '_>, node: &Node) -> u64 {
    let waste = node.waste_budget(worker.instance, worker.cutoff);
    if (waste as f64) < worker.instance.longest() as f64 * 0.25 { waste } else { u64::MAX }
}
