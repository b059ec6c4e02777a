//! Partial plans that cut all the segments of a spliced part or none.
//!
//! The solver takes each segment for a part of its own. So its bounds hold, but its plan can have
//! stray segments. The order is then lowered and solved again, and any that remain are left uncut.

use std::ops::Range;

use onecut_runtime::{Layout, OwnedPlan, OwnedProblem, Plan, PlanError, Problem};

use crate::job::Material;

/// How often a lowered order is solved at most.
const MAX_ROUNDS: usize = 8;

/// Equal bars, and each item with its pieces in one of them.
#[derive(Clone)]
struct Bars {
    container: usize,
    count: u64,
    items: Vec<(usize, u64)>,
}

fn bars_of(plan: Plan<'_>) -> Vec<Bars> {
    let bars = plan.patterns().into_iter().map(|pattern| Bars {
        container: pattern.container_index(),
        count: pattern.count(),
        items: pattern.runs().iter().map(|run| (run.item_index(), run.count())).collect(),
    });
    bars.collect()
}

fn verified(problem: Problem<'_>, bars: &[Bars]) -> Result<OwnedPlan, PlanError> {
    OwnedPlan::new(
        problem,
        bars.iter().map(|it| Layout::new(it.container, it.count, it.items.clone())),
    )
}

/// The items that make up each spliced part.
fn sets(material: &Material) -> impl Iterator<Item = Range<usize>> {
    let firsts = material.segments.iter().enumerate().filter(|(_, it)| it.nth == 1 && it.count > 1);
    firsts.map(|(at, segment)| at..at + usize::from(segment.count))
}

/// For each item, how many of its pieces are cut, and how many of those belong to no whole part.
fn tally(material: &Material, bars: &[Bars]) -> (Vec<u64>, Vec<u64>) {
    let mut cut = vec![0; material.items().len()];
    for bars in bars {
        bars.items.iter().for_each(|&(item, pieces)| cut[item] += pieces * bars.count);
    }
    let mut strays = vec![0; cut.len()];
    for set in sets(material) {
        let whole = cut[set.clone()].iter().copied().min().unwrap_or(0);
        set.for_each(|item| strays[item] = cut[item] - whole);
    }
    (cut, strays)
}

/// Whether the solver's plans for `material` can have stray segments.
pub fn may_stray(material: &Material) -> bool {
    material.problem().is_partial() && !material.segments.is_empty()
}

/// `plan` without its stray segments, and with those of its bounds that still hold.
pub fn without_strays(material: &Material, plan: OwnedPlan) -> OwnedPlan {
    if !may_stray(material) {
        return plan;
    }
    let mut bars = bars_of(plan.view());
    loop {
        let (_, strays) = tally(material, &bars);
        remove(&mut bars, strays);
        match verified(material.problem(), &bars) {
            Ok(sound) => return sound.with_bound_of(plan.view()),
            Err(PlanError::ForbiddenLeftover { pattern, .. }) => drop(bars.remove(pattern)),
            // A partial plan may cut nothing, so this ends.
            Err(_) => bars.clear(),
        }
    }
}

/// Takes so many `pieces` of each item out of `all`.
fn remove(all: &mut Vec<Bars>, mut pieces: Vec<u64>) {
    let mut at = 0;
    while at < all.len() {
        for entry in 0..all[at].items.len() {
            let (item, each) = all[at].items[entry];
            let taken = each.min(pieces[item]);
            let Some(repeats) = pieces[item].checked_div(taken) else { continue };
            if repeats < all[at].count {
                all.push(Bars { count: all[at].count - repeats, ..all[at].clone() });
                all[at].count = repeats;
            }
            all[at].items[entry].1 -= taken;
            pieces[item] -= taken * all[at].count;
        }
        all[at].items.retain(|&(_, each)| each > 0);
        at += 1;
    }
    all.retain(|bars| !bars.items.is_empty());
}

/// Further plans of the material's problem, which use the room that `first` gives to stray segments.
pub fn replanned(
    material: &Material,
    first: Plan<'_>,
    mut solve: impl FnMut(Problem<'_>) -> Option<OwnedPlan>,
) -> Vec<OwnedPlan> {
    let mut plans = Vec::new();
    if !may_stray(material) {
        return plans;
    }
    let problem = material.problem();
    let mut quantities: Vec<u64> = problem.items().iter().map(|item| item.quantity()).collect();
    let mut bars = bars_of(first);
    // The bounds of a lowered order hold while it has lost only parts that no plan could cut.
    let mut is_proof = true;
    for _ in 0..MAX_ROUNDS {
        let (cut, strays) = tally(material, &bars);
        if strays.iter().all(|&count| count == 0) {
            break;
        }
        is_proof = is_proof && drop_impossible(material, &strays, &mut quantities);
        if !is_proof {
            share_out(material, &cut, &strays, &mut quantities);
        }
        let Some(lowered) = with_quantities(problem, &quantities) else { break };
        let Some(found) = solve(lowered.view()) else { break };
        bars = bars_of(found.view());
        let plan = verified(problem, &bars).and_then(|plan| match is_proof {
            true => plan.with_proven_bounds(found.view().lower_bound(), found.view().value_bound()),
            false => Ok(plan),
        });
        plans.extend(plan);
    }
    plans
}

fn with_quantities(problem: Problem<'_>, quantities: &[u64]) -> Option<OwnedProblem> {
    let mut builder = problem.to_builder();
    for (at, (item, &quantity)) in problem.items().iter().zip(quantities).enumerate() {
        if quantity != item.quantity() {
            builder.set_item(at, item.with_quantity(quantity));
        }
    }
    builder.build().ok()
}

/// Lowers each set with `strays` to what the stock is not plainly too little for, even with no other
/// part to cut. Says whether that lowered any.
fn drop_impossible(material: &Material, strays: &[u64], quantities: &mut [u64]) -> bool {
    let problem = material.problem();
    let mut has_lowered = false;
    for set in sets(material).filter(|set| strays[set.clone()].iter().any(|&count| count > 0)) {
        let is_short = |quantity: u64| {
            let mut builder = Problem::builder();
            builder.kerf(problem.kerf()).trim(problem.trim()).end_trim(problem.end_trim());
            builder.containers(problem.containers());
            let segments = set.clone().filter_map(|at| problem.items().get(at));
            builder.items(segments.map(|item| item.with_quantity(quantity)));
            // Segments that share cuts with other parts can take less room than they do alone.
            !problem.has_mitres()
                && builder.build().is_ok_and(|it| !it.view().shortages().is_empty())
        };
        let mut possible = 0;
        let mut short = quantities[set.start];
        if !is_short(short) {
            continue;
        }
        while short - possible > 1 {
            let middle = possible.midpoint(short);
            if is_short(middle) { short = middle } else { possible = middle }
        }
        quantities[set].fill(possible);
        has_lowered = true;
    }
    has_lowered
}

/// Lowers each set to its whole parts, and as many more as the length of all the `strays` would
/// make. That is less than was ordered, as the strays lack their other segments.
fn share_out(material: &Material, cut: &[u64], strays: &[u64], quantities: &mut [u64]) {
    let lengths: Vec<f64> =
        material.problem().items().iter().map(|item| item.length().to_f64()).collect();
    let mut spare: f64 =
        strays.iter().zip(&lengths).map(|(&count, length)| count as f64 * length).sum();
    for set in sets(material) {
        let length: f64 = lengths[set.clone()].iter().sum();
        let begun = strays[set.clone()].iter().copied().max().unwrap_or(0);
        let more = begun.min((spare / length) as u64);
        spare -= more as f64 * length;
        let whole = cut[set.start] - strays[set.start];
        quantities[set].fill(whole + more);
    }
}
