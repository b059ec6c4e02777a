//! What was checked, in plain words. No proof rests on this module.

use crate::claim::Proven;
use crate::error::{Result, tamed};
use crate::file::{Amount, Claim};
use crate::number::{Int, Ratio, mul};
use crate::proof::Argument;

/// The most entries of a list that are shown.
const FEW: usize = 4;

pub(crate) fn describe(claim: &Claim, proven: &Proven) -> Result<String> {
    let Proven { problem, plan, .. } = proven;
    let (cost, value) = (|it| Ratio(it, problem.cost_scale), |it| Ratio(it, problem.value_scale));
    let mut lines = Vec::from_iter(claim.material.as_ref().map(|it| ("Material", tamed(it, 80))));
    lines.extend(brief(claim, proven)?);
    lines.extend(plan.as_ref().map(|plan| {
        (
            "Plan",
            format!(
                "It is valid, and takes {} at a cost of {}.",
                count(plan.bars, "bar"),
                cost(plan.cost)
            ),
        )
    }));
    if let Some((most, argument)) = &proven.value_bound {
        let cut = value(plan.as_ref().map_or(0, |plan| plan.value));
        lines.push((
            "Value",
            format!("The plan cuts a value of {cut}. No plan cuts more than {}.", value(*most)),
        ));
        lines.extend(why(claim, proven, argument, "The stock cannot hold more of the order."));
    }
    let rival = if proven.value_bound.is_some() { "plan of at least this value" } else { "plan" };
    let (bound, so) = match proven.lower_bound.map(cost) {
        Some(least) => {
            let end = if proven.is_optimal() { ", so this one is optimal" } else { "" };
            let so = format!("Bars that cost less than {least} in all cannot hold enough.");
            (format!("No {rival} costs less than {least}{end}."), so)
        }
        None => ("No plan exists.".into(), "All the bars in stock cannot hold that much.".into()),
    };
    lines.push(("Bound", bound));
    lines.extend(why(claim, proven, &proven.argument, &so));
    Ok(lines.into_iter().map(|(head, text)| format!("{head:9} {text}\n")).collect())
}

fn brief(claim: &Claim, proven: &Proven) -> Result<[(&'static str, String); 3]> {
    let file = &claim.problem;
    let parts = file.items.iter().zip(&proven.problem.items).map(|(entry, item)| {
        let extra = item.max_quantity > item.quantity;
        let range = if extra { format!("..{}", item.max_quantity) } else { String::new() };
        format!("{}{range} x {}", item.quantity, entry.length.0)
    });
    let stock = file.containers.iter().map(|entry| {
        let count = entry.available.map_or("any number".into(), |count| count.0.to_string());
        format!("{count} of {} at {} each", entry.length.0, entry.cost.unwrap_or(entry.length).0)
    });
    let length = |name: &str, it: Amount| (it.0 != Ratio::ZERO).then(|| format!("{name} {}", it.0));
    let rules = [
        Some(format!("kerf {}", file.kerf.0)),
        length("trim", file.trim),
        length("end trim", file.end_trim),
        file.max_pieces.map(|most| format!("at most {} a bar", count(most.0, "piece"))),
        file.forbidden_leftover.as_ref().map(|limit| {
            let from = limit.below.map_or(String::new(), |below| format!(" or from {}", below.0));
            format!("leftovers up to {}{from}", limit.above.0)
        }),
        file.partial.then(|| "pieces may stay uncut".into()),
        proven.problem.is_nested.then(|| "equal mitres share a cut".into()),
    ];
    let pieces = count(proven.problem.total(|_| 1)?, "piece");
    let rules: Vec<String> = rules.into_iter().flatten().collect();
    Ok([
        ("Parts", format!("{pieces}: {}", some(parts))),
        ("Stock", some(stock)),
        ("Rules", rules.join(", ")),
    ])
}

fn why(
    claim: &Claim,
    proven: &Proven,
    argument: &Argument,
    so: &str,
) -> Vec<(&'static str, String)> {
    let (figures, rates) = match argument {
        Argument::Plain if proven.lower_bound.is_some() => return Vec::new(),
        Argument::Plain => return vec![("Why", "A piece fits no bar in stock.".into())],
        Argument::Tree(leaves) => {
            let cases = count(*leaves as Int, "case");
            return vec![(
                "Why",
                format!("The proof splits all better plans into {cases}, and rules out each."),
            )];
        }
        Argument::Values(figures, rates) => (figures, rates),
    };
    let (problem, (size, value)) = (&proven.problem, rates.first().copied().unwrap_or((1, 0)));
    let is_by_length = value > 0 && rates.iter().all(|it| mul(it.0, value) == mul(it.1, size));
    let as_length =
        |it: Int| Some(Ratio(mul(it, size).ok()?, mul(value, problem.length_scale).ok()?));
    let is_by_length = is_by_length && as_length(figures.worth).is_some();
    let shown = |it: Int| as_length(it).filter(|_| is_by_length).unwrap_or(Ratio(it, 1));
    let order = match (is_by_length, problem.is_nested, claim.problem.kerf.0 == Ratio::ZERO) {
        (false, ..) => "The proof gives each piece a value, and these add up to",
        (true, true, _) => "With a kerf for each, and every mitre shared, the pieces add up to",
        (true, false, true) => "The pieces add up to",
        (true, false, false) => "With a kerf for each, the pieces add up to",
    };
    let bars = figures.ceilings.iter().rev().map(|&(capacity, most)| {
        let at = problem.containers.iter().position(|it| it.capacity == capacity).unwrap_or(0);
        format!("{} in a bar of {}", shown(most.max(0)), claim.problem.containers[at].length.0)
    });
    let order = format!("{order} {}.", shown(figures.worth));
    vec![
        ("Why", order),
        ("", format!("There is room for at most {}.", some(bars))),
        ("", so.into()),
    ]
}

fn count(number: Int, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

fn some(list: impl ExactSizeIterator<Item = String>) -> String {
    let more = list.len().saturating_sub(FEW);
    match list.take(FEW).collect::<Vec<_>>().join(", ") {
        shown if shown.is_empty() => "none".into(),
        shown if more > 0 => format!("{shown}, and {more} more"),
        shown => shown,
    }
}
