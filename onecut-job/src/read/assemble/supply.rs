//! Chooses the segments of spliced parts from the stock that there really is.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::iter;

use onecut_runtime::Number;

use super::joints::{Joints, Obstacle};
use super::rack::Rack;

/// A trial gives up after so many different splits, which bounds its time on a huge order.
const MAX_SPLITS: usize = 100_000;

/// A part, as far as splicing needs to know it.
pub struct Order {
    pub length: Number,
    pub quantity: u64,
    /// How far each of its mitres runs along it.
    pub reaches: [Number; 2],
}

/// The ways in which the pieces of one part are made: each list of segments, with how many pieces
/// have it. A whole piece is one segment.
pub type Ways = BTreeMap<Vec<Number>, u64>;

/// A material's stock, and the rules for its joints.
pub struct Supply {
    rack: Rack,
    joints: Joints,
    /// The longest piece that any bar gives.
    pub longest: Number,
    /// The usual length of every segment but the last.
    pub full: Number,
    /// Only a part that is longer than this is ever spliced, as any other fits every kind of bar
    /// or one that never runs out.
    pub always_fitting: Number,
    pub is_limited: bool,
}

impl Supply {
    /// `bars` are usable lengths above zero, each with its count unless that is unlimited.
    pub fn new(bars: &[(Number, Option<u64>)], rack: Rack, joints: Joints) -> Option<Self> {
        let lengths = bars.iter().map(|bar| bar.0);
        let longest = lengths.clone().max()?;
        let unlimited = bars.iter().filter(|bar| bar.1.is_none()).map(|bar| bar.0).max();
        Some(Self {
            rack,
            joints,
            longest,
            full: unlimited.unwrap_or(longest),
            always_fitting: unlimited.or(lengths.min())?,
            is_limited: unlimited.is_none(),
        })
    }

    /// The segments of `order` if no stock ran out. A part that fits a bar is whole.
    pub fn usual(&self, order: &Order) -> Result<Vec<Number>, Obstacle> {
        if order.length <= self.longest || order.quantity == 0 {
            return Ok(vec![order.length]);
        }
        self.joints.split(order.length, order.reaches, iter::repeat(self.full))
    }

    /// Whether a trial packing has room for all of `ways`.
    pub fn holds(&self, ways: &[Ways]) -> bool {
        let all = ways.iter().flatten();
        let mut pieces: Vec<(Number, u64)> =
            all.flat_map(|(lengths, &count)| lengths.iter().map(move |&it| (it, count))).collect();
        pieces.sort_by_key(|&piece| Reverse(piece));
        let mut rack = self.rack.clone();
        pieces.into_iter().all(|(length, count)| rack.take(length, count) == count)
    }

    /// The ways for as much of `orders` as the best of a few trials finds room for.
    pub fn allot(&self, orders: &[Order]) -> Vec<Ways> {
        let mut longest_first: Vec<usize> = (0..orders.len()).collect();
        longest_first.sort_by_key(|&at| Reverse(orders[at].length));
        let may_splice = |at: usize| orders[at].length > self.always_fitting;
        let whole = longest_first.iter().map(|&at| (at, false));
        let spliced = longest_first.iter().map(|&at| (at, may_splice(at)));
        let short = whole.clone().filter(|&(at, _)| !may_splice(at));
        let trials = [
            self.trial(orders, whole.chain(spliced.clone())),
            self.trial(orders, spliced.clone()),
            self.trial(orders, short.chain(spliced)),
        ];
        let lacking = |ways: &Vec<Ways>| -> f64 {
            let lacks =
                |(order, ways): (&Order, &Ways)| order.length.to_f64() * lacks(order, ways) as f64;
            orders.iter().zip(ways).map(lacks).sum()
        };
        trials.into_iter().min_by(|a, b| lacking(a).total_cmp(&lacking(b))).unwrap_or_default()
    }

    /// Each of the `steps` cuts an order's open pieces whole while there is room, and then splices
    /// the rest if it says so.
    fn trial(&self, orders: &[Order], steps: impl Iterator<Item = (usize, bool)>) -> Vec<Ways> {
        let mut rack = self.rack.clone();
        let mut all = vec![Ways::new(); orders.len()];
        let mut splits = 0..MAX_SPLITS;
        for (at, may_splice) in steps {
            let order = &orders[at];
            let mut open = lacks(order, &all[at]);
            let mut made = (vec![order.length], rack.take(order.length, open));
            loop {
                let (segments, count) = made;
                if count > 0 {
                    *all[at].entry(segments).or_default() += count;
                    open -= count;
                }
                if open == 0 || !may_splice || splits.next().is_none() {
                    break;
                }
                let Some(next) = self.splice(order, open, &mut rack) else { break };
                made = next;
            }
        }
        all
    }

    /// Takes the segments for up to `open` pieces of `order` from the longest stock that is left.
    fn splice(&self, order: &Order, open: u64, rack: &mut Rack) -> Option<(Vec<Number>, u64)> {
        let Order { length, reaches, .. } = *order;
        if !self.is_limited {
            return Some((self.joints.split(length, reaches, iter::repeat(self.full)).ok()?, open));
        }
        let segments = self.joints.split(length, reaches, rack.rooms()).ok()?;
        let count = rack.repeats(segments.len()).min(open);
        let mut longest_first = segments.clone();
        longest_first.sort_by_key(|&segment| Reverse(segment));
        let has_room = longest_first.into_iter().all(|segment| rack.take(segment, count) == count);
        has_room.then_some((segments, count))
    }
}

/// How many pieces of `order` have none of the `ways`.
pub fn lacks(order: &Order, ways: &Ways) -> u64 {
    order.quantity - ways.values().sum::<u64>()
}
