//! A solve under way: it runs searches, and keeps the answer that their updates add up to.

use std::vec::Vec;

use crate::solve::Answer;
use crate::solve::budget::{Budget, Clock, Stopped};
use crate::solve::instance::{Instance, Packing, Scaling, Shortfall};
use crate::solve::isa::Isa;
use crate::solve::options::{Progress, SolveOptions};
use crate::solve::proof::{Gap, IMPOSSIBLE, Listener, Update};
use crate::solve::search::Search;

/// What carries a search out.
pub(crate) type Searcher = fn(Search<'_>, &mut Budget<'_>, Listener<'_>) -> Result<u128, Stopped>;

/// What a solve works with. Tests vary it, to reach each instruction set and to turn the
/// heuristics off.
#[derive(Clone, Copy)]
pub(crate) struct Means {
    pub(crate) isa: Isa,
    pub(crate) searcher: Searcher,
}

impl Default for Means {
    fn default() -> Self {
        Self {
            isa: Isa::widest(),
            searcher: |search, budget, listener| search.run(budget, listener),
        }
    }
}

pub(super) struct Run<'a, 'b> {
    pub(super) means: Means,
    pub(super) instance: &'a Instance,
    pub(super) scaling: &'a Scaling<'a>,
    pub(super) options: SolveOptions<'b>,
    pub(super) clock: Clock<'b>,
    pub(super) answer: Answer,
    /// The plan of the answer, at the true cost of its bars.
    pub(super) best: Option<Packing>,
}

impl Run<'_, '_> {
    /// Looks for the cheapest plan of `rest` to go with the `sure` bars, below the `cutoff` for both.
    /// Unless a limit or the `gap` stops it, it returns what no plan costs less than.
    pub(super) fn search(
        &mut self,
        (sure, rest): &(Packing, Instance),
        cutoff: u128,
        gap: f64,
        budget: &mut Budget<'_>,
    ) -> Result<u128, Stopped> {
        let Means { isa, searcher } = self.means;
        let cutoff = if cutoff == IMPOSSIBLE { cutoff } else { cutoff.saturating_sub(sure.cost) };
        let search = Search {
            isa,
            instance: rest,
            threads: self.options.threads,
            cutoff,
            gap: Gap::new(gap, sure.cost),
        };
        let mut listener = |update: Update<'_>| match update {
            Update::Plan(packing) => self.keep(packing.clone().joined(sure)),
            Update::Bound(bound) => self.bound(rest.shortfall, bound.saturating_add(sure.cost)),
        };
        let bound = searcher(search, budget, &mut listener)?;
        listener(Update::Bound(bound));
        Ok(bound.saturating_add(sure.cost))
    }

    fn keep(&mut self, found: Packing) {
        let mut packing = Packing::default();
        for (pattern, count) in found.bars {
            packing.push(self.instance, pattern, count);
        }
        self.answer.cuttings = Some(self.scaling.cuttings(&packing));
        self.best = Some(packing);
        self.report();
    }

    /// Takes in a search's bound, which is on the value lost if that is what it prices.
    fn bound(&mut self, shortfall: Shortfall, bound: u128) {
        if shortfall == Shortfall::Priced {
            let value = self.instance.value(&self.instance.demand).saturating_sub(bound);
            if self.answer.value_bound.is_none_or(|known| value < known) {
                self.answer.value_bound = Some(value);
                self.report();
            }
        } else if bound != IMPOSSIBLE && bound > self.answer.lower_bound {
            self.answer.lower_bound = bound;
            self.report();
        }
    }

    fn report(&mut self) {
        if let Some(callback) = &mut self.options.progress {
            let (problem, elapsed) = (self.scaling.problem(), self.clock.elapsed());
            callback(&Progress { problem, answer: &self.answer, elapsed });
        }
    }

    /// For each kind, the pieces in the best plan.
    pub(super) fn cut(&self) -> Vec<u64> {
        let mut cut = std::vec![0; self.instance.sizes.len()];
        for (pattern, count) in self.best.iter().flat_map(|packing| &packing.bars) {
            pattern.items.iter().for_each(|&(kind, copies)| cut[kind] += copies * count);
        }
        cut
    }
}
