//! Diving: fix bars that the LP uses, solve the rest again, and back up a little on failure.

use std::sync::Arc;
use std::vec::Vec;

use super::heuristics::Heuristics;
use crate::solve::budget::Stopped;
use crate::solve::instance::{Instance, Pattern};
use crate::solve::lp::Purpose;
use crate::solve::proof::{Node, Worker, whole_and_fraction};
use crate::solve::random::Random;
use crate::sort::Sort;

/// Failed LPs after which a dive gives up. Many short dives find more than a few long ones.
const LIVES: usize = 3;
/// One fractional pattern in this many is rounded up at a time, so that a long list needs few LPs.
/// Smaller batches find a plan no sooner.
const BATCH: usize = 10;
/// In a dive with chance: how far it shifts a pattern's rank, and how often whole bars stay open.
/// Both are large enough that no two dives are alike, and small enough that the LP still leads.
const RANK_NOISE: f64 = 0.3;
const SKIP_CHANCE: f64 = 0.2;

/// A solved node on the path of a dive.
#[derive(Debug)]
struct Level {
    node: Node,
    /// Whether a child has been tried. Later children fix one pattern only.
    is_tried: bool,
    /// Patterns whose fixing has been tried, here or above.
    shunned: Vec<Arc<Pattern>>,
}

#[derive(Debug)]
pub(crate) struct Dive {
    path: Vec<Level>,
    lives: usize,
    /// Without it, the dive follows the LP.
    random: Option<Random>,
}

impl Dive {
    /// A dive from a solved node.
    pub(crate) fn new(node: Node, random: Option<Random>) -> Self {
        let path = Vec::from([Level { node, is_tried: false, shunned: Vec::new() }]);
        Self { path, lives: LIVES, random }
    }

    pub(crate) fn is_over(&self) -> bool {
        self.path.is_empty() || self.lives == 0
    }

    /// Tries one child of the deepest node.
    pub(crate) fn step(
        &mut self,
        worker: &mut Worker<'_, '_>,
        heuristics: &mut Heuristics,
    ) -> Result<(), Stopped> {
        let Some(level) = self.path.last_mut() else { return Ok(()) };
        worker.budget.spend(level.node.footprint() / 4)?;
        let shunned = level.shunned.clone();
        let is_alive = level.node.bound() < worker.cutoff();
        let child = is_alive.then(|| level.child(worker.instance(), &mut self.random)).flatten();
        let Some(mut node) = child else {
            self.path.pop();
            return Ok(());
        };
        if node.relax(worker, &mut heuristics.lp(Purpose::Dive))? {
            self.path.push(Level { node, is_tried: false, shunned });
        } else {
            self.lives -= 1;
        }
        Ok(())
    }
}

impl Level {
    /// The next child: at first with the whole bars fixed and the largest fractions rounded up.
    fn child(&mut self, instance: &Instance, random: &mut Option<Random>) -> Option<Node> {
        let is_first = !std::mem::replace(&mut self.is_tried, true);
        let mut child = self.node.clone();
        let mut has_fixed = false;
        let mut ranked: Vec<(f64, &Arc<Pattern>, u64)> = Vec::new();
        for (pattern, value) in self.node.solution() {
            let (whole, fraction) = whole_and_fraction(value);
            let luck = random.as_mut().map_or(1.0, Random::fraction);
            if is_first && whole > 0 {
                let kept_open = u64::from(luck < SKIP_CHANCE);
                has_fixed |= child.fix(instance, pattern, whole - kept_open) > 0;
            }
            if fraction > 0.0 && !self.shunned.contains(pattern) {
                let count = if is_first { 1 } else { whole + 1 };
                ranked.push((fraction + RANK_NOISE * luck, pattern, count));
            }
        }
        ranked.order_by(|a, b| b.0.total_cmp(&a.0));
        let batch = if is_first { 1 + ranked.len() / BATCH } else { 1 };
        let fixed =
            ranked.into_iter().filter(|(_, pattern, n)| child.fix(instance, pattern, *n) > 0);
        let fixed: Vec<&Arc<Pattern>> = fixed.map(|entry| entry.1).take(batch).collect();
        if let ([only], false) = (&fixed[..], has_fixed) {
            self.shunned.push(Arc::clone(only));
        }
        (has_fixed || !fixed.is_empty()).then_some(child)
    }
}
