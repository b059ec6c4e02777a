//! A proof that no plan keeps within a budget: one leaf, or a tree of splits with a leaf at each end.

use crate::branch::Branch;
use crate::error::{ErrorKind::Refused, Meter, Result};
use crate::file::{Leaf, Node, Proof, Signed};
use crate::leaf::{Figures, close};
use crate::number::Int;
use crate::problem::Problem;

/// How a proof went, for the account.
pub(crate) enum Argument {
    /// It needed no values.
    Plain,
    /// One leaf, with the size and the value of each group that has pieces.
    Values(Figures, Vec<(Int, Int)>),
    /// A tree with this many leaves.
    Tree(usize),
}

/// Shows that no plan costs at most `budget`, if there is one, and leaves at most `allowance` uncut.
pub(crate) fn rule_out(
    problem: &Problem,
    (budget, allowance): (Option<Int>, Int),
    proof: Option<&Proof>,
    meter: &mut Meter,
) -> Result<Argument> {
    match proof {
        _ if allowance < 0 || budget.is_some_and(|budget| budget < 0) => Ok(Argument::Plain),
        None => Err(Refused.because("the proof is missing")),
        Some(Proof::Values(values)) => {
            let is_whole = values.len() == problem.items.len();
            Refused.unless(is_whole, "the proof needs one value for each item")?;
            let (root, values) = Branch::root(problem, budget, allowance, |item| values[item].0)?;
            let groups = root.groups.iter().zip(&values).filter(|(group, _)| group.count > 0);
            let rates = groups.map(|(group, &value)| (group.size, value)).collect();
            let leaf = Leaf { values: values.into_iter().map(Signed).collect(), ..Leaf::default() };
            Ok(close(root, &leaf, meter)?.map_or(Argument::Plain, |it| Argument::Values(it, rates)))
        }
        Some(Proof::Tree(nodes)) => {
            walk(&Branch::root(problem, budget, allowance, |_| 0)?.0, nodes, meter)
        }
    }
}

fn walk(root: &Branch, nodes: &[Node], meter: &mut Meter) -> Result<Argument> {
    // The splits above the next node, each with whether that node is on its side of "at least".
    let (mut path, mut leaves): (Vec<(&Node, bool)>, usize) = (Vec::new(), 0);
    for (at, node) in nodes.iter().enumerate() {
        Refused.unless(at == 0 || !path.is_empty(), "the tree goes on after its last leaf")?;
        let Node::Leaf(leaf) = node else {
            path.push((node, true));
            continue;
        };
        for entries in [root.groups.len(), root.lots.len(), root.stocks.len(), path.len(), 10] {
            meter.spend(entries, 50)?;
        }
        let mut branch = root.clone();
        (path
            .iter()
            .try_for_each(|&(split, is_at_least)| branch.narrow(split, is_at_least, meter)))
        .and_then(|()| close(branch, leaf, meter))
        .map_err(|error| error.at(format_args!("tree[{at}]")))?;
        leaves = leaves.saturating_add(1);
        while path.pop_if(|(_, is_at_least)| !*is_at_least).is_some() {}
        if let Some((_, is_at_least)) = path.last_mut() {
            *is_at_least = false;
        }
    }
    Refused.unless(leaves > 0 && path.is_empty(), "a branch of the tree has no leaf")?;
    Ok(Argument::Tree(leaves))
}
