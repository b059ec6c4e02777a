//! Tidying: of the plans that cost the same, a better one for the saw.
//!
//! In order of importance: little free stock is cut, spare room holds extra pieces, there are few
//! distinct patterns, and the waste lies in long offcuts. Only a price on set-ups can raise the
//! cost. The effort is bounded and depends on nothing but the input.

mod combine;
mod effort;
mod fill;
mod gather;
mod guess;
mod merit;
mod pool;
mod resplit;
mod schedule;
mod sequential;
mod setups;
mod spare;
mod style;
mod terms;

use crate::solve::budget::{Budget, Stopped};
use crate::solve::instance::{Instance, Packing, Scaling};
use crate::solve::isa::Isa;
use crate::solve::options::SolveOptions;
use crate::solve::random::Random;
use effort::Effort;
use fill::Splitting;
use merit::Judge;
use schedule::Schedule;
use setups::Price;
use terms::Terms;

/// `packing` holds exactly the demand of `instance`. `budget` is the search's: tidying outlasts its
/// work limit, and its deadline by a moment.
pub(crate) fn finish(
    isa: Isa,
    instance: &Instance,
    scaling: &Scaling<'_>,
    packing: Packing,
    options: &SolveOptions<'_>,
    budget: &Budget<'_>,
) -> Packing {
    let effort = Effort { tidy: options.tidy, searched: budget.spent() };
    let (mut plan, judge) = (Schedule::new(instance, packing.bars), Judge { instance, scaling });

    let first = &mut budget.overtime();
    stage(first, effort.special(), |budget| spare::free_stock(isa, &mut plan, budget));
    stage(first, effort.special(), |budget| {
        fill::top_up(&mut plan, judge, Splitting::Allowed, budget)?;
        fill::rearrange(&mut plan, judge, budget)
    });
    plan.merge_equals();
    let stint = effort.combining(&plan);
    stage(first, stint.ticks, |budget| {
        combine::combine(&mut plan, Terms::EQUAL_COST, stint.patience, &mut Random(3), budget)
    });

    let last = &mut budget.last_overtime();
    polish(&mut plan, judge, Splitting::Allowed, effort, last);
    let Some(price) = Price::new(scaling.problem(), options.setup_cost) else {
        return plan.into_packing();
    };
    let (mut traded, stint) = (plan.clone(), effort.trading());
    stage(last, stint.ticks, |budget| {
        setups::economize(&mut traded, price, stint.patience, budget)
    });
    polish(&mut traded, judge, Splitting::Forbidden, effort, last);
    // A pattern that is spread over several containers is a set-up for each, as the plan shows it.
    let figures = |packing: &Packing| (packing.cost, scaling.cuttings(packing).len());
    let (plain, traded) = (plan.into_packing(), traded.into_packing());
    if price.prefers(figures(&traded), figures(&plain)) { traded } else { plain }
}

/// The light stages. Only extra pieces in part of a run can add a pattern.
fn polish(
    plan: &mut Schedule<'_>,
    judge: Judge<'_>,
    splitting: Splitting,
    effort: Effort,
    budget: &mut Budget<'_>,
) {
    let ticks = effort.light(plan);
    stage(budget, ticks, |budget| gather::gather_waste(plan, judge, budget));
    stage(budget, effort.special(), |budget| fill::top_up(plan, judge, splitting, budget));
    stage(budget, ticks, |budget| gather::shorten_stock(plan, budget));
}

/// Lets `work` have up to `ticks`. Once time is up there is little work left, and a stage gets only
/// a third of that, so that the later ones have some. If it is stopped, it leaves a valid plan.
fn stage(
    budget: &mut Budget<'_>,
    ticks: u64,
    work: impl FnOnce(&mut Budget<'_>) -> Result<(), Stopped>,
) {
    let mut share = budget.share(ticks.min(budget.left() / 3));
    let _ = work(&mut share);
    budget.record(share.spent());
}
