//! Spends a sum on the bars that have the most room in all.

use std::vec;
use std::vec::Vec;

/// Some bars of one stock, which is not free.
#[derive(Clone, Copy, Debug)]
pub(super) struct Offer {
    pub(super) stock: usize,
    pub(super) cost: u128,
    pub(super) room: f64,
    pub(super) count: u64,
}

impl Offer {
    pub(super) fn rate(&self) -> f64 {
        self.room / self.cost as f64
    }
}

/// How many bars to buy of each offer, and the steps taken. The offers run from the best rate down.
/// The search is depth first, so its first answer is the greedy one, and it ends after about `effort`.
pub(super) fn purchase(offers: &[Offer], mut money: u128, effort: u64) -> (Vec<u64>, u64) {
    let (mut counts, mut room, mut next) = (vec![0; offers.len()], 0.0, 0);
    let (mut best, mut most, mut steps) = (counts.clone(), 0.0, 0);
    let hope = |room: f64, money: u128, next: usize| {
        room + money as f64 * offers.get(next).map_or(0.0, Offer::rate)
    };
    loop {
        while next < offers.len() && hope(room, money, next) > most {
            let offer = offers[next];
            let count = (money / offer.cost).min(offer.count.into());
            (money, room) = (money - count * offer.cost, room + count as f64 * offer.room);
            (counts[next], next, steps) = (count as u64, next + 1, steps + 1);
        }
        if room > most {
            most = room;
            best.copy_from_slice(&counts);
        }
        let last = counts[..next].iter().rposition(|&count| count > 0);
        let Some(last) = last.filter(|_| steps < effort) else { return (best, steps) };
        // If one bar fewer leaves no hope, then fewer still leave none.
        let offer = offers[last];
        let has_hope = hope(room - offer.room, money + offer.cost, last + 1) > most;
        let back = if has_hope { 1 } else { counts[last] };
        (money, room) = (money + u128::from(back) * offer.cost, room - back as f64 * offer.room);
        (counts[last], next, steps) = (counts[last] - back, last + 1, steps + 1);
    }
}
