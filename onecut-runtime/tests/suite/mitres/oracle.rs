//! Nested mitres by brute force over every order and turn, and a check of a plan's geometry.

use std::collections::BTreeSet;

use fastrand::Rng;
use onecut_runtime::{Container, ForbiddenLeftover, Item, Mitre, OwnedProblem, Plan, Problem};

use crate::brute::whole;

/// Up to four kinds of end. Their savings are small, and some are equal or zero.
pub fn random_ends(rng: &mut Rng) -> Vec<Option<Mitre<'static>>> {
    let names = &["a", "b", "c", "d"][..rng.usize(1..=4)];
    let mut ends: Vec<_> = names.iter().map(|name| Some(Mitre::new(name, rng.u64(..5)))).collect();
    ends.extend(rng.bool().then_some(None));
    ends
}

pub fn random_item(rng: &mut Rng, ends: &[Option<Mitre<'static>>], most: u64) -> Item<'static> {
    let mitres = [(); 2].map(|()| *rng.choice(ends).unwrap());
    let savings: u64 = mitres.iter().flatten().map(|mitre| whole(mitre.saving())).sum();
    Item::new(rng.u64(3..12).max(savings), rng.u64(1..=most)).with_mitres(mitres)
}

/// An order that nearly fills its one container.
pub fn random_bar(rng: &mut Rng) -> OwnedProblem {
    let (ends, kerf) = (random_ends(rng), rng.u64(..2));
    let items: Vec<_> = (0..rng.usize(1..=4)).map(|_| random_item(rng, &ends, 2)).collect();
    let total: u64 = items.iter().map(|it| (whole(it.length()) + kerf) * it.quantity()).sum();
    let mut builder = Problem::builder();
    builder.container(Container::new((total + 3).saturating_sub(rng.u64(..12)).max(1)));
    builder.items(items).kerf(kerf).trim(rng.u64(..2)).end_trim(rng.u64(..2));
    match rng.u8(..3) {
        0 => &mut builder,
        1 => builder.forbidden_leftover(ForbiddenLeftover::above(rng.u64(..2))),
        _ => builder.forbidden_leftover(ForbiddenLeftover::between(0, rng.u64(2..9))),
    };
    builder.build().unwrap()
}

/// The length from the first tip to the last if no cut is shared.
pub fn unnested(problem: Problem<'_>, counts: &[u64]) -> u64 {
    let kerf = whole(problem.kerf());
    let sizes = problem.items().into_iter().map(|item| whole(item.length()) + kerf);
    sizes.zip(counts).map(|(size, count)| size * count).sum::<u64>() - kerf
}

/// Every length from the first tip to the last that some order and turn of these pieces has.
pub fn spans(problem: Problem<'_>, counts: &[u64]) -> BTreeSet<u64> {
    let mut states = BTreeSet::from([(counts.to_vec(), None, unnested(problem, counts))]);
    for _ in 0..counts.iter().sum() {
        let mut next = BTreeSet::new();
        for (left, last, span) in states {
            for (at, item) in problem.items().iter().enumerate().filter(|it| left[it.0] > 0) {
                let ([a, b], mut left) = (item.mitres(), left.clone());
                left[at] -= 1;
                for (near, far) in [(a, b), (b, a)] {
                    let shared = near.filter(|near| Some(near.name()) == last);
                    let span = span - shared.map_or(0, |mitre| whole(mitre.saving()));
                    next.insert((left.clone(), far.map(|far| far.name()), span));
                }
            }
        }
        states = next;
    }
    states.into_iter().map(|state| state.2).collect()
}

/// Whether pieces of this span fit the container, and leave a leftover that is allowed.
pub fn allows(problem: Problem<'_>, container: usize, span: u64) -> bool {
    let length = whole(problem.containers().get(container).unwrap().length());
    let room = length.checked_sub(span + whole(problem.trim() + problem.end_trim()));
    room.is_some_and(|room| {
        let leftover = room.saturating_sub(whole(problem.kerf())).into();
        problem.forbidden_leftover().is_none_or(|range| !range.forbids(leftover))
    })
}

/// Checks from the starts and the ends alone that each piece lies where the rule puts it, so that
/// no two overlap, and that the leftovers and totals agree with that.
pub fn assert_cuttable(plan: Plan<'_>) {
    let problem = plan.problem();
    let (kerf, mut tip_to_tip) = (problem.kerf(), 0);
    for pattern in plan.patterns() {
        let (mut free, mut last) = (problem.trim(), None);
        for piece in pattern.pieces() {
            let [near, far] = piece.mitres();
            let own = problem.items().get(piece.item_index()).unwrap().mitres();
            assert_eq!(own, if piece.is_turned() { [far, near] } else { [near, far] });
            let shared = near.filter(|_| near == last);
            assert_eq!(
                piece.shares_cut(),
                shared.is_some_and(|it| !it.saving().is_zero()),
                "{plan}"
            );
            assert_eq!(piece.start() + shared.map_or(0.into(), |it| it.saving()), free, "{plan}");
            (free, last) = (piece.start() + piece.length() + kerf, far);
            tip_to_tip += whole(piece.length()) * pattern.count();
        }
        let span = whole(free - kerf - problem.trim());
        assert!(allows(problem, pattern.container_index(), span), "{plan}");
        let rest = pattern.container().length().checked_sub(free + problem.end_trim());
        assert_eq!(pattern.leftover(), rest.unwrap_or_default());
    }
    assert_eq!(plan.piece_length() + plan.nested_length(), tip_to_tip.into());
    let losses =
        plan.kerf_length() + plan.trim_length() + plan.scrap_length() + plan.offcut_length();
    assert_eq!(plan.piece_length() + losses, plan.stock_length());
}
