//! The heuristics that take turns beside the tree.
//!
//! Mostly it dives, each time with other luck. For large quantities it also searches the *core*:
//! some cheapest plan lies near the LP's solution, so all but a few bars of each pattern are fixed
//! and the small rest gets a tree of its own.

use std::sync::Arc;

use super::diving::Dive;
use super::heuristics::Heuristics;
use super::local_search::Occasion;
use crate::solve::ablation::uses;
use crate::solve::budget::Stopped;
use crate::solve::lp::Purpose;
use crate::solve::proof::{Node, Tree, Worker};
use crate::solve::random::Random;

/// One task in this many is a core, which takes about as many LPs as the dives between two of them.
const CORE_PERIOD: u64 = 16;
/// Nodes of a core's tree, for each bar of a pattern that stays open. A core that needs more
/// is dropped for the next, which has more freedom.
const CORE_NODES: u64 = 25;

#[derive(Debug)]
enum Task {
    Dive(Dive),
    Core { tree: Tree, nodes: u64 },
}

#[derive(Debug, Default)]
pub(crate) struct Portfolio {
    task: Option<Task>,
    tasks: u64,
}

impl Portfolio {
    /// Solves at most one node. New tasks start from the solved nodes `root` and `latest`.
    pub(crate) fn step(
        &mut self,
        worker: &mut Worker<'_, '_>,
        heuristics: &mut Heuristics,
        root: &Node,
        latest: &Node,
    ) -> Result<(), Stopped> {
        heuristics.improve(worker, Occasion::Branching)?;
        match &mut self.task {
            Some(Task::Dive(dive)) if !dive.is_over() => dive.step(worker, heuristics),
            Some(Task::Core { tree, nodes }) if *nodes > 0 && tree.bound() < worker.cutoff() => {
                *nodes -= 1;
                tree.step(worker, &mut heuristics.lp(Purpose::Branch))
            }
            _ => {
                self.tasks += 1;
                let start = if self.tasks.is_multiple_of(2) { latest } else { root };
                let dive = || Task::Dive(Dive::new(start.clone(), Some(Random(self.tasks))));
                self.task = Some(self.core(worker, root).unwrap_or_else(dive));
                worker.budget.spend(start.footprint() / 4)
            }
        }
    }

    /// A core, if it is time for one and most bars would be fixed. Each is larger than the last.
    fn core(&self, worker: &Worker<'_, '_>, root: &Node) -> Option<Task> {
        if !uses("core") || !self.tasks.is_multiple_of(CORE_PERIOD) {
            return None;
        }
        let (mut node, open) = (root.clone(), 2 * self.tasks / CORE_PERIOD);
        for (pattern, value) in root.solution() {
            node.fix(worker.instance(), pattern, (value as u64).saturating_sub(open));
        }
        let task =
            |node: Node| Task::Core { tree: Tree::new(Arc::new(node)), nodes: CORE_NODES * open };
        (2 * node.open_volume() < root.open_volume()).then(|| task(node))
    }
}
