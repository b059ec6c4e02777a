//! Where the joints of one spliced part go.

use onecut_runtime::Number;

/// More segments in one part mean that a length is in the wrong unit.
pub const MAX_SEGMENTS: usize = 100;

/// Why a part cannot be made from some bars.
#[derive(Clone, Copy, Debug)]
pub enum Obstacle {
    /// A bar is no longer than the lap, or the bars have run out.
    NoGain,
    TooManySegments,
    /// A segment would be shorter than the rule allows.
    ShortSegment,
    /// An outer segment would be shorter than its mitre.
    ShortEnd,
    TooManyDigits,
}

/// What every joint of a material must keep to.
#[derive(Clone, Copy)]
pub struct Joints {
    pub lap: Number,
    pub min_segment: Number,
}

impl Joints {
    /// The fewest segments that make `length`, where each comes from the next of `rooms`. All fill
    /// their rooms but the last. `reaches` are how far the part's two mitres run along it.
    pub fn split(
        self,
        length: Number,
        reaches: [Number; 2],
        mut rooms: impl Iterator<Item = Number>,
    ) -> Result<Vec<Number>, Obstacle> {
        let mut segments = Vec::new();
        let mut rest = length;
        let last_room = loop {
            let room = rooms.next().filter(|&room| room > self.lap).ok_or(Obstacle::NoGain)?;
            if rest <= room {
                break room;
            }
            segments.push(room);
            let after = rest.checked_sub(room).and_then(|after| after.checked_add(self.lap));
            rest = after.ok_or(Obstacle::TooManyDigits)?;
            if segments.len() >= MAX_SEGMENTS {
                return Err(Obstacle::TooManySegments);
            }
        };
        segments.push(rest);
        let for_ends = reaches.map(|reach| reach.checked_add(self.lap));
        let [Some(first), Some(last)] = for_ends else { return Err(Obstacle::TooManyDigits) };
        self.balanced(segments.clone(), [Number::ZERO; 2], last_room)
            .ok_or(Obstacle::ShortSegment)?;
        self.balanced(segments, [first, last], last_room).ok_or(Obstacle::ShortEnd)
    }

    /// A short last segment takes what it lacks from those before it. `ends` are the least lengths
    /// of the first and the last.
    fn balanced(
        self,
        mut segments: Vec<Number>,
        ends: [Number; 2],
        last_room: Number,
    ) -> Option<Vec<Number>> {
        let rest = segments.pop()?;
        let last = rest.max(self.min_segment).max(ends[1]);
        let mut lacking = last.checked_sub(rest)?;
        for (at, segment) in segments.iter_mut().enumerate().rev() {
            let least = if at == 0 { self.min_segment.max(ends[0]) } else { self.min_segment };
            let moved = lacking.min(segment.checked_sub(least.max(self.lap))?);
            *segment = segment.checked_sub(moved)?;
            lacking = lacking.checked_sub(moved)?;
        }
        segments.push(last);
        let is_sound = segments.iter().all(|&segment| segment > self.lap);
        (lacking.is_zero() && last <= last_room && is_sound).then_some(segments)
    }
}
