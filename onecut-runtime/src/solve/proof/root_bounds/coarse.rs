//! An early bound for long lists: the LP of the same order with its lengths rounded down to a few.
//!
//! Shorter pieces fit wherever the true ones do, so what bounds the coarse order bounds the true one.

use std::vec::Vec;

use crate::solve::instance::Instance;
use crate::solve::proof::worker::Worker;

/// The numbers of lengths to round to. The first LP takes milliseconds, and each later one halves
/// the loss for about eight times the work.
const GRADES: [usize; 4] = [128, 256, 512, 1024];
/// A coarse LP has at most one row for this many of the true one, and so a small part of its cost.
const LEAST_SAVING: usize = 4;
/// Its ticks for the cube of its rows: several times the usual need. Past that its bound so far counts.
const PATIENCE: u64 = 16;

/// The numbers of lengths whose LPs cost little beside that of `instance`.
pub(crate) fn grades(instance: &Instance) -> impl Iterator<Item = usize> {
    let kinds = instance.most().into_iter().filter(|&count| count > 0).count();
    let is_cheap = move |grades: &usize| LEAST_SAVING * (grades + instance.stocks.len()) <= kinds;
    GRADES.into_iter().filter(|_| !instance.is_partial()).take_while(is_cheap)
}

/// The order with `grades` lengths, unless its bound cannot be above the worker's.
pub(crate) fn if_promising(worker: &Worker<'_, '_>, grades: usize) -> Option<Instance> {
    let (instance, coarse) = (worker.instance, rounded_down(worker.instance, grades));
    // Rounding takes about as much off the bound as off the lengths.
    let kept = coarse.volume(&coarse.demand) as f64 / instance.volume(&instance.demand) as f64;
    (kept * worker.cutoff() as f64 > worker.bound() as f64).then_some(coarse)
}

/// What the LP of `coarse` may take.
pub(crate) fn ticks(coarse: &Instance) -> u64 {
    PATIENCE * (coarse.sizes.len() as u64).pow(3)
}

/// Splits the kinds into at most `grades` runs of about equal volume, and gives each piece the least
/// size of its run. Any leftover will do for it, since rounding changes the leftovers.
pub(super) fn rounded_down(instance: &Instance, grades: usize) -> Instance {
    let total = instance.volume(&instance.demand);
    let (mut sizes, mut demand) = (Vec::new(), Vec::new());
    let (mut volume, mut pieces) = (0, 0);
    for (&size, &count) in instance.sizes.iter().zip(&instance.demand).filter(|it| *it.1 > 0) {
        (volume, pieces) = (volume + u128::from(size) * u128::from(count), pieces + count);
        if volume * grades as u128 >= total * (sizes.len() as u128 + 1) {
            sizes.push(size);
            demand.push(std::mem::take(&mut pieces));
        }
    }
    Instance { slots: instance.slots, ..Instance::plain(sizes, demand, instance.stocks.clone()) }
}
