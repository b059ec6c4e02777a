//! The one source of a search's bound: its root, and then the tree below that.

use std::sync::Arc;

use super::cover::IMPOSSIBLE;
use super::gap::Gap;
use super::incumbent::Incumbent;
use super::node::Node;
use super::relaxation::{LpSolver, Relaxation};
use super::root_bounds::lagrangian::{self, Advice};
use super::root_bounds::{coarse, whole_bars};
use super::tree::Tree;
use super::worker::{Update, Worker};
use crate::solve::ablation::uses;
use crate::solve::budget::Stopped;
use crate::solve::instance::{Instance, Packing};

/// Its steps may be taken in any order, or left out. Each reports its bound to the worker.
pub(crate) struct Prover<'a, 'b> {
    worker: Worker<'a, 'b>,
    root: Arc<Node>,
    advice: Option<Advice>,
    /// It starts from the root as that is at the first split.
    tree: Option<Tree>,
}

impl<'a, 'b> Prover<'a, 'b> {
    pub(crate) fn new(worker: Worker<'a, 'b>) -> Self {
        Self { root: Arc::new(Node::root(worker.instance)), worker, advice: None, tree: None }
    }

    pub(crate) fn worker(&mut self) -> &mut Worker<'a, 'b> {
        &mut self.worker
    }

    pub(crate) fn root(&self) -> Arc<Node> {
        Arc::clone(&self.root)
    }

    /// The last node that was solved and split, or else the root.
    pub(crate) fn latest(&self) -> Arc<Node> {
        self.tree.as_ref().map_or_else(|| self.root(), Tree::latest)
    }

    /// The bound by the total length, and by the number of pieces under a cap.
    pub(crate) fn bound_by_volume(&mut self) {
        self.worker.report(self.root.bound);
    }

    /// The cheapest mix of whole bars that is as long as the order, if `ticks` suffice to find it.
    pub(crate) fn bound_by_whole_bars(&mut self, ticks: u64) {
        if uses("whole-bars") {
            whole_bars::report_bound(&mut self.worker, &self.root, ticks);
        }
        self.raise_root(self.worker.bound());
    }

    /// The bound for a rack, if there is one and it takes at most `ticks`. Returns whether it ran,
    /// which also gives the root LP a good start.
    pub(crate) fn bound_by_subgradients(&mut self, ticks: u64) -> Result<bool, Stopped> {
        let root = Arc::make_mut(&mut self.root);
        self.advice = lagrangian::raise_bound(&mut self.worker, root, ticks)?;
        Ok(self.advice.is_some())
    }

    /// The bounds of ever finer roundings of a long list, each of which `solve` works on.
    pub(crate) fn bound_by_coarse_lengths(
        &mut self,
        solve: fn(&mut Prover<'_, '_>) -> Result<(), Stopped>,
    ) -> Result<(), Stopped> {
        for grades in coarse::grades(self.worker.instance) {
            self.worker.budget.spend(20 * self.worker.instance.sizes.len())?;
            let Some(coarse) = coarse::if_promising(&self.worker, grades) else { continue };
            let (by_volume, bound) = self.bound_of(&coarse, solve)?;
            self.raise_root(bound);
            // If these pieces pack without waste, finer ones are likely to.
            if bound <= by_volume || !self.worker.is_open() {
                break;
            }
        }
        Ok(())
    }

    /// The first and the last bound of a search of `coarse`.
    fn bound_of(
        &mut self,
        coarse: &Instance,
        solve: fn(&mut Prover<'_, '_>) -> Result<(), Stopped>,
    ) -> Result<(u128, u128), Stopped> {
        let outer = &mut self.worker;
        let budget = outer.budget.share(coarse::ticks(coarse).min(outer.budget.left()));
        let incumbent = Incumbent::new(outer.cutoff(), Gap::default());
        let listener = &mut |_: Update<'_>| ();
        let mut inner = Prover::new(Worker::new(coarse, incumbent, budget, outer.pricer, listener));
        let by_volume = inner.root.bound;
        // If it is stopped, its bound so far counts.
        let _ = solve(&mut inner);
        outer.budget.spend_wide(inner.worker.budget.spent())?;
        Ok((by_volume, inner.worker.bound()))
    }

    /// Solves the root LP, starting from the patterns of `columns`.
    pub(crate) fn solve_root(
        &mut self,
        mut columns: Packing,
        lp: LpSolver<'_>,
    ) -> Result<(), Stopped> {
        let root = Arc::make_mut(&mut self.root);
        let Advice { worths, patterns } = self.advice.take().unwrap_or_default();
        columns.bars.extend(patterns.into_iter().map(|pattern| (pattern, 0)));
        root.seed(columns);
        if !worths.is_empty() {
            root.start.reset_duals(|kind| worths[kind]);
        }
        let is_open = Relaxation::solve(root, true, &mut self.worker, lp)?;
        self.worker.report(if is_open { root.bound } else { IMPOSSIBLE });
        Ok(())
    }

    /// Solves one node of the tree.
    pub(crate) fn branch(&mut self, lp: LpSolver<'_>) -> Result<(), Stopped> {
        let tree = self.tree.get_or_insert_with(|| Tree::new(Arc::clone(&self.root)));
        let result = tree.step(&mut self.worker, lp);
        self.worker.report(tree.bound());
        result
    }

    /// `bound` is on the whole plan.
    fn raise_root(&mut self, bound: u128) {
        self.worker.report(bound);
        if self.tree.is_none() && bound > self.root.bound {
            Arc::make_mut(&mut self.root).bound = bound;
        }
    }
}
