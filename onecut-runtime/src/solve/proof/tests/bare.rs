//! The search with every heuristic off: it finds plans only at the ends of branches.

use std::sync::Arc;

use super::census::Census;
use crate::solve::budget::{Budget, Stopped};
use crate::solve::instance::Instance;
use crate::solve::isa::Isa;
use crate::solve::lp::{Purpose, generate};
use crate::solve::proof::{Gap, Incumbent, Listener, Node, Pricer, Relaxation, Tree, Worker};

/// Column generation that makes no plans.
pub(super) fn bare_lp(
    worker: &mut Worker<'_, '_>,
    node: &mut Relaxation<'_>,
) -> Result<(), Stopped> {
    generate(worker, node, Purpose::Branch, &mut |_, _| Ok(()))
}

/// Returns the least cost below the cutoff, or else the cutoff.
pub(crate) fn bare_search(
    instance: &Instance,
    cutoff: u128,
    listener: Listener<'_>,
    census: &mut Census,
) -> Result<u128, Stopped> {
    let (pricer, budget) =
        (&mut Pricer::new(Isa::widest()), Budget::unlimited().share(10_000_000_000));
    let incumbent = Incumbent::new(cutoff, Gap::default());
    let mut worker = Worker::new(instance, incumbent, budget, pricer, listener);
    let mut tree = Tree::impatient(Arc::new(Node::root(instance)));
    while tree.bound() < worker.cutoff() {
        tree.step(&mut worker, &mut bare_lp)?;
        worker.report(tree.bound());
    }
    census.add(&tree.census);
    Ok(worker.cutoff())
}
