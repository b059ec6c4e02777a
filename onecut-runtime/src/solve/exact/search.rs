//! The course of a search: greedy plans, the root LP, a dive, and then the tree beside more dives.

use std::sync::Arc;

use super::budget::Stopped;
use super::diving::Dive;
use super::generation::{Purpose, relax};
use super::heuristics::{StockChoice, Style, complete};
use super::master::cost_unit;
use super::node::{Column, Node};
use super::packing::Draft;
use super::rules::Hint;
use super::tree::Tree;
use super::worker::{News, Worker};

pub(super) fn run(worker: &mut Worker<'_, '_>) -> Result<(), Stopped> {
    let instance = worker.instance;
    let mut root = Node::root(instance);
    (worker.listener)(News::Bound(root.bound));
    for (effort, stock) in [(0, StockChoice::Longest), (50_usize, StockChoice::BestValue)] {
        if root.bound >= worker.cutoff {
            return Ok(());
        }
        let mut draft = Draft::new(instance);
        if effort == 0 {
            complete(&mut draft, Style { effort, stock }, &mut super::budget::Budget::unlimited())?;
        } else {
            complete(&mut draft, Style { effort, stock }, &mut worker.budget)?;
        }
        worker.offer(&draft);
        let columns = draft
            .packing
            .bars
            .into_iter()
            .map(|(pattern, _)| Column { pattern: Arc::new(pattern), value: None });
        root.columns.extend(columns);
    }
    let rate = root.bound as f64 / cost_unit(instance) / instance.volume(&instance.demand) as f64;
    for (hint, &size) in root.hints.iter_mut().zip(&instance.sizes) {
        *hint = Hint { dual: size as f64 * rate, is_tight: true };
    }
    if relax(worker, &mut root, Purpose::Root)?.is_none() {
        return Ok(());
    }
    let mut dive = Dive::new(root.clone(), 10_usize, 0);
    while !dive.is_over() && root.bound < worker.cutoff {
        dive.step(worker)?;
    }
    let mut tree = Tree::new(Arc::new(root));
    let (mut tree_ticks, mut dive_ticks, mut seed) = (0, 0, 0);
    while tree.bound() < worker.cutoff {
        let before = worker.budget.spent();
        if tree_ticks as f64 * 1.0 <= dive_ticks as f64 {
            tree.step(worker)?;
            tree_ticks += worker.budget.spent() - before;
            (worker.listener)(News::Bound(tree.bound().min(worker.cutoff)));
        } else {
            if dive.is_over() {
                seed += 1;
                dive = Dive::new(Node::clone(&tree.latest), 10_usize, seed);
            }
            dive.step(worker)?;
            dive_ticks += worker.budget.spent() - before + 1000;
        }
    }
    Ok(())
}
