//! A trial packing of a material's stock, which shows whether some choice of joints can be cut.

use std::collections::BTreeMap;

use onecut_runtime::Number;

/// What is left of the stock. Each piece goes into the shortest room that holds it.
#[derive(Clone)]
pub struct Rack {
    kerf: Number,
    /// The longest piece that unlimited stock gives, or 0.
    unlimited: Number,
    /// The count of limited bars, by the longest piece and the most pieces that each can still give.
    rooms: BTreeMap<(Number, u64), u64>,
}

impl Rack {
    /// `bars` are usable lengths, each with its count unless that is unlimited.
    pub fn new(bars: &[(Number, Option<u64>)], kerf: Number, max_pieces: Option<u64>) -> Self {
        let unlimited = bars.iter().filter(|bar| bar.1.is_none()).map(|bar| bar.0).max();
        let mut rack =
            Self { kerf, unlimited: unlimited.unwrap_or_default(), rooms: BTreeMap::new() };
        for &(length, count) in bars {
            rack.put(length, max_pieces.unwrap_or(u64::MAX), count.unwrap_or(0));
        }
        rack
    }

    fn put(&mut self, room: Number, pieces: u64, count: u64) {
        if !room.is_zero() && pieces > 0 && count > 0 {
            let bars = self.rooms.entry((room, pieces)).or_default();
            *bars = bars.saturating_add(count);
        }
    }

    /// Cuts up to `wanted` pieces of this `length`, and returns how many there was room for.
    pub fn take(&mut self, length: Number, wanted: u64) -> u64 {
        if length <= self.unlimited {
            return wanted;
        }
        let mut left = wanted;
        while left > 0 && self.take_from_shortest(length, &mut left).is_some() {}
        wanted - left
    }

    /// Fills equal bars alike, so that the work does not grow with the quantities.
    fn take_from_shortest(&mut self, length: Number, left: &mut u64) -> Option<()> {
        let (&(room, pieces), &count) = self.rooms.range((length, 0)..).next()?;
        let step = length.checked_add(self.kerf)?;
        let fitting = room.checked_add(self.kerf)?.checked_div(step)?;
        let fitting = fitting.numerator() / u128::from(fitting.denominator());
        let each = u64::try_from(fitting).unwrap_or(u64::MAX).min(pieces).min(*left);
        let bars = count.min(*left / each);
        let rest = room.checked_sub(step.checked_mul(each.into())?).unwrap_or_default();
        self.rooms.remove(&(room, pieces));
        self.put(room, pieces, count - bars);
        self.put(rest, pieces - each, bars);
        *left -= bars * each;
        Some(())
    }

    /// The room in each limited bar, the longest first.
    pub fn rooms(&self) -> impl Iterator<Item = Number> {
        let rooms = self.rooms.iter().rev();
        rooms.flat_map(|(&(room, _), &count)| (0..count).map(move |_| room))
    }

    /// How many times the first `count` of the [rooms](Self::rooms) are there.
    pub fn repeats(&self, count: usize) -> u64 {
        // Rooms of several kinds use up the longest kind, so they are there once.
        self.rooms.values().next_back().map_or(0, |&bars| (bars / count as u64).max(1))
    }
}
