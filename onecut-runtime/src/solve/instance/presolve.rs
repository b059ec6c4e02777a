//! Presolve: a long piece shares a bar with its longest partner, if no set of others is longer.

use std::collections::BTreeSet;
use std::vec;
use std::vec::Vec;

use super::{Draft, Instance, Packing, Pattern, UNLIMITED};

/// The search for a better pair of partners gives up after this many kinds, to stay near linear.
const PAIR_SEARCH_LIMIT: usize = 64;

/// Splits an instance into sure bars and the rest.
///
/// Take a piece that fits only one stock, and its longest possible partner. If no set of other
/// partners is longer than that one, the two can share a bar: swapping the set for the partner keeps
/// any plan valid. That holds only if every piece is cut and any leftover will do.
pub(crate) fn presolve(instance: &Instance) -> (Packing, Instance) {
    let (_, instance) = Draft::new(instance).split();
    let mut draft = Draft::new(&instance);
    let mut usable = instance.stocks.iter().enumerate().filter(|(_, stock)| stock.available > 0);
    if let Some((stock, _)) = usable.next().filter(|_| instance.is_plain()) {
        let next_longest = usable.next().map_or(0, |(_, stock)| stock.capacity);
        let kinds = 0..instance.sizes.len();
        let mut open: BTreeSet<usize> = kinds.clone().filter(|&k| draft.demand[k] > 0).collect();
        for kind in kinds.take_while(|&kind| instance.sizes[kind] > next_longest) {
            while draft.demand[kind] > 0 {
                let Some(pattern) = sure_bar(&draft, &open, stock, kind) else { break };
                if draft.cut(pattern.clone(), u64::MAX) == 0 {
                    break;
                }
                for (spent, _) in pattern.items.iter().filter(|item| draft.demand[item.0] == 0) {
                    open.remove(spent);
                }
            }
        }
    }
    draft.split()
}

fn sure_bar(
    draft: &Draft<'_>,
    open: &BTreeSet<usize>,
    stock: usize,
    kind: usize,
) -> Option<Pattern> {
    let Instance { sizes, stocks, slots, .. } = draft.instance;
    let room = stocks[stock].capacity.checked_sub(sizes[kind])?;
    let spare = |other: usize| draft.demand[other] - u64::from(other == kind);
    let fitting = |room: u64| {
        let first = sizes.partition_point(|&size| size > room);
        open.range(first..).copied().filter(move |&other| spare(other) > 0)
    };
    let Some(partner) = fitting(room).next().filter(|_| *slots > 1) else {
        return Some(Pattern::new(stock, vec![(kind, 1)]));
    };

    let copies = |other: usize| std::iter::repeat_n(sizes[other], spare(other).min(3) as usize);
    let shortest: Vec<u64> = fitting(room).rev().flat_map(copies).take(3).collect();
    let fit = |n: usize| shortest.len() >= n && shortest[..n].iter().sum::<u64>() <= room;
    let no_longer_pair = || {
        let mut firsts = fitting(room - shortest[0]).take_while(|&k| 2 * sizes[k] > sizes[partner]);
        let is_beaten = |first: usize| {
            let second = fitting(room - sizes[first]).next();
            second.is_some_and(|second| sizes[first] + sizes[second] > sizes[partner])
        };
        !firsts.by_ref().take(PAIR_SEARCH_LIMIT).any(is_beaten) && firsts.next().is_none()
    };
    // Under a cap on pieces, the partner's old bar may have no slots for a set.
    let is_sure = !fit(2)
        || *slots == 2
        || (*slots == UNLIMITED && (sizes[partner] == room || (!fit(3) && no_longer_pair())));
    is_sure.then(|| Pattern::new(stock, vec![(kind, 1), (partner, 1)]))
}
