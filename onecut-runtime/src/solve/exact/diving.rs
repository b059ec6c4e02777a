//! Diving: fix bars that the LP uses, solve the rest again, and back up a little on failure.

use std::sync::Arc;
use std::vec::Vec;

use super::budget::Stopped;
use super::generation::{Purpose, relax};
use super::node::Node;
use super::packing::Pattern;
use super::random::Random;
use super::rounding::split;
use super::worker::Worker;

/// A solved node on the path of a dive.
#[derive(Debug)]
struct Level {
    node: Node,
    /// How many children have been tried.
    tries: usize,
    /// Patterns whose fixing failed here or above.
    shunned: Vec<Arc<Pattern>>,
}

#[derive(Debug)]
pub(super) struct Dive {
    path: Vec<Level>,
    /// How many more failures it takes before giving up.
    lives: usize,
    random: Random,
    /// How much chance goes into the choice of patterns.
    noise: f64,
}

impl Dive {
    /// A dive from a solved node. Seed 0 follows the LP with no element of chance.
    pub(super) fn new(node: Node, lives: usize, seed: u64) -> Self {
        let path = Vec::from([Level { node, tries: 0, shunned: Vec::new() }]);
        Self { path, lives, random: Random(seed), noise: if seed == 0 { 0.0 } else { 0.3 } }
    }

    pub(super) fn is_over(&self) -> bool {
        self.path.is_empty() || self.lives == 0
    }

    /// Tries one child of the deepest node.
    pub(super) fn step(&mut self, worker: &mut Worker<'_, '_>) -> Result<(), Stopped> {
        let Some(level) = self.path.last_mut() else { return Ok(()) };
        let is_worn = level.tries >= 3_usize || level.node.bound >= worker.cutoff;
        let mut child = level.node.clone();
        let mut ranked: Vec<(f64, &Arc<Pattern>, u64)> = Vec::new();
        let mut is_changed = false;
        for (pattern, value) in level.node.solution() {
            let (whole, fraction) = split(value);
            if whole > 0 && level.tries == 0 {
                is_changed |= child.fix(worker.instance, pattern, whole) > 0;
            }
            if fraction > 0.0 && !level.shunned.contains(pattern) {
                let longest = pattern
                    .items
                    .iter()
                    .map(|item| level.node.groups[item.0].size)
                    .max()
                    .unwrap_or(0) as f64
                    / worker.instance.longest() as f64;
                let score = fraction + self.noise * self.random.fraction() + 0.0 * longest;
                ranked.push((score, pattern, if level.tries == 0 { 1 } else { whole + 1 }));
            }
        }
        ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
        let shunned = level.shunned.clone();
        let mut batch = if level.tries == 0 { 1 + (ranked.len() as f64 * 0.0) as usize } else { 1 };
        if !is_changed || 1.0 > 0.0 {
            for (_, pattern, count) in ranked {
                if child.fix(worker.instance, pattern, count) > 0 {
                    if !is_changed {
                        level.shunned.push(Arc::clone(pattern));
                    }
                    is_changed = true;
                    batch -= 1;
                    if batch == 0 {
                        break;
                    }
                }
            }
        }
        level.tries += 1;
        if is_worn || !is_changed {
            self.path.pop();
        } else if relax(worker, &mut child, Purpose::Dive)?.is_some() {
            self.path.push(Level { node: child, tries: 0, shunned });
        } else {
            self.lives -= 1;
        }
        Ok(())
    }
}
