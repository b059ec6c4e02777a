//! Turns parts into the pieces to cut. A part that fits no stock may be spliced from segments.

use std::borrow::Cow;

use onecut_runtime::{Container, Item, Number};

use super::rounding::Rounding;
use crate::job::rules::Rules;
use crate::job::{Part, Segment};
use crate::note::{Error, Note, Place, Result};
use crate::option::Field;
use crate::read::draft::too_many_digits;
use crate::value::Style;

/// More segments in one part mean that a length is in the wrong unit.
const MOST_SEGMENTS: u64 = 100;
/// The most segments that splicing may add to one material's list.
const MOST_ADDED: usize = 1_000_000;

/// One item of a material's problem.
pub struct Cut {
    /// Its part's position in the job.
    pub part: usize,
    /// Without its label and mitres.
    pub item: Item<'static>,
    pub segment: Segment,
}

impl Cut {
    /// The part's label, and for a segment which one it is: `B1, 1 of 2`.
    pub fn label<'a>(&self, label: &'a str) -> Cow<'a, str> {
        match self.segment {
            Segment::WHOLE => label.into(),
            Segment { nth, count } if label.is_empty() => format!("{nth} of {count}").into(),
            Segment { nth, count } => format!("{label}, {nth} of {count}").into(),
        }
    }
}

/// The segment of each cut, or nothing if all are whole parts.
pub fn segments(cuts: &[Cut]) -> Vec<Segment> {
    let all = cuts.iter().map(|cut| cut.segment);
    if all.clone().all(|segment| segment == Segment::WHOLE) { Vec::new() } else { all.collect() }
}

pub struct Splicer<'a> {
    rules: &'a Rules,
    /// The longest piece that any bar gives.
    longest: Number,
    /// The length of every segment but the last.
    full: Number,
    /// Whether no other choice of the fewest joints can be cheaper.
    is_best_split: bool,
    is_partial: bool,
}

impl<'a> Splicer<'a> {
    pub fn new(bars: &[Container<'_>], rules: &'a Rules, is_partial: bool) -> Self {
        let usable = |bar: &Container<'_>| {
            let trims = [Field::Trim, Field::EndTrim].into_iter().filter_map(|it| rules.length(it));
            trims.fold(bar.length(), |rest, trim| rest.checked_sub(trim).unwrap_or_default())
        };
        let bars = bars.iter().filter(|bar| bar.available() != Some(0));
        let longest = bars.clone().map(usable).max().unwrap_or_default();
        let unlimited = bars.clone().filter(|bar| bar.available().is_none()).map(usable).max();
        let has_other_limits = [Field::MaxPieces, Field::ForbiddenLeftover, Field::NestMitres]
            .into_iter()
            .any(|field| rules.setting(field).is_some());
        let is_best_split =
            bars.into_iter().all(|bar| usable(bar) == longest) && !has_other_limits && !is_partial;
        Self { rules, longest, full: unlimited.unwrap_or(longest), is_best_split, is_partial }
    }

    /// The cuts of the parts at `positions`, in their order.
    pub fn cuts(
        &self,
        parts: &[Part],
        positions: &[usize],
        rounding: Rounding,
        style: Style,
        notes: &mut Vec<Note>,
    ) -> Result<Vec<Cut>> {
        let lap = self.rules.length(Field::Splice).filter(|_| !self.full.is_zero());
        let (mut cuts, mut first_spliced) = (Vec::with_capacity(positions.len()), None);
        let mut is_best_split = self.is_best_split;
        for &part in positions {
            let Part { item, place, .. } = &parts[part];
            is_best_split &= parts[part].mitres.is_none();
            let length = rounding.up(item.length(), place)?;
            let Some(lap) = lap.filter(|_| length > self.longest && item.quantity() > 0) else {
                let item = resized(*item, length, item.max_quantity(), 1);
                cuts.push(Cut { part, item, segment: Segment::WHOLE });
                continue;
            };
            let lengths = self.split(length, lap, place, style)?;
            let count = lengths.len() as u64;
            is_best_split &= lengths[lengths.len() - 2] == self.full;
            first_spliced.get_or_insert(place);
            // Extra segments would not make up whole parts, so there are none.
            cuts.extend((1..).zip(lengths).map(|(nth, length)| Cut {
                part,
                item: resized(*item, length, item.quantity(), count),
                segment: Segment { nth, count: count as u8 },
            }));
            if cuts.len() > positions.len() + MOST_ADDED {
                let cause = format_args!("splicing would add over {MOST_ADDED} segments");
                return Err(Error::at(place.clone(), cause));
            }
        }
        if let Some(place) = first_spliced.filter(|_| !is_best_split) {
            let mut cause = String::from(
                "the proof holds for these joints of this and any other spliced part; joints in \
                 other places might cost less",
            );
            if self.is_partial {
                cause += ", and a partial plan may cut only some of a part's segments";
            }
            notes.push(Note::new(place.clone(), cause).into_aside());
        }
        Ok(cuts)
    }

    /// The fewest segments that make `length`: full ones, and a last one. There are at least two.
    fn split(
        &self,
        length: Number,
        lap: Number,
        place: &Place,
        style: Style,
    ) -> Result<Vec<Number>> {
        let at_rule = |field: Field| self.rules.place(field).unwrap_or(place).clone();
        let (full, overflow) = (style.measure(self.full), || too_many_digits(place, "length"));
        let Some(gain) = self.full.checked_sub(lap).filter(|gain| !gain.is_zero()) else {
            let cause = format_args!("a lap must be shorter than the longest segment, {full}");
            return Err(Error::at(at_rule(Field::Splice), cause));
        };
        let (mut segments, mut rest) = (Vec::new(), length);
        while rest > self.full {
            segments.push(self.full);
            rest = rest.checked_sub(gain).ok_or_else(overflow)?;
            if segments.len() as u64 >= MOST_SEGMENTS {
                let cause = format!(
                    "a part of {} would take over {MOST_SEGMENTS} segments of {full}; check the \
                     units and the lap",
                    style.measure(length)
                );
                return Err(Error::at(place.clone(), cause));
            }
        }
        // A short last segment takes what it lacks from those before it.
        let least = self.rules.length(Field::MinSegment).unwrap_or_default();
        let mut lacking = least.checked_sub(rest).unwrap_or_default();
        for segment in segments.iter_mut().rev() {
            let moved = lacking.min(segment.checked_sub(least).unwrap_or_default());
            *segment = segment.checked_sub(moved).ok_or_else(overflow)?;
            lacking = lacking.checked_sub(moved).ok_or_else(overflow)?;
        }
        if !lacking.is_zero() {
            let cause = format!(
                "a part of {} ({place}) cannot be made from segments of {} to {full}",
                style.measure(length),
                style.measure(least)
            );
            return Err(Error::at(at_rule(Field::MinSegment), cause));
        }
        segments.push(rest.max(least));
        Ok(segments)
    }
}

/// `item` at another length, as one of `count` segments. A value of its own is shared among them.
fn resized(item: Item<'static>, length: Number, most: u64, count: u64) -> Item<'static> {
    let resized = Item::new(length, item.quantity()).with_max_quantity(most);
    let own = Some(item.value()).filter(|&value| value != item.length());
    own.and_then(|value| value.checked_div(count.into()))
        .map_or(resized, |it| resized.with_value(it))
}
