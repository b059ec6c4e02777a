//! Turns parts into the pieces to cut. A part that the stock has no bar for may be spliced from
//! segments.

use std::borrow::Cow;

use onecut_runtime::{Container, Item, Number};

use super::joints::{Joints, MAX_SEGMENTS, Obstacle};
use super::mitres::Mitres;
use super::rack::Rack;
use super::rounding::Rounding;
use super::rules;
use super::supply::{Order, Supply, Ways, lacks};
use crate::job::rules::Rules;
use crate::job::{Part, Segment};
use crate::note::{Error, Note, Place, Result};
use crate::option::Field;
use crate::read::draft::too_many_digits;
use crate::value::Style;

/// The most segments that splicing may add to one material's list.
const MAX_ADDED: usize = 1_000_000;

/// One item of a material's problem.
pub struct Cut {
    /// Its part's position in the job.
    pub part: usize,
    /// Without its label and mitres.
    pub item: Item<'static>,
    pub segment: Segment,
    /// Which set of segments it belongs to, from 1, if its part is spliced in several ways.
    set: Option<usize>,
}

impl Cut {
    /// The part's label, and for a segment which one it is: `B1, 1 of 2`, or `B1, set 2, 1 of 2`.
    pub fn label<'a>(&self, label: &'a str) -> Cow<'a, str> {
        if self.segment == Segment::WHOLE {
            return label.into();
        }
        let comma = if label.is_empty() { "" } else { ", " };
        let set = self.set.map(|set| format!("set {set}, ")).unwrap_or_default();
        format!("{label}{comma}{set}{} of {}", self.segment.nth, self.segment.count).into()
    }
}

/// The items of a material's problem, in the order of their parts.
pub struct Cuts {
    pub all: Vec<Cut>,
    /// Whether other joints might give a plan if these give none.
    pub has_open_joints: bool,
}

impl Cuts {
    /// The segment of each cut, or nothing if all are whole parts.
    pub fn segments(&self) -> Vec<Segment> {
        let all = self.all.iter().map(|cut| cut.segment);
        if all.clone().all(|segment| segment == Segment::WHOLE) {
            Vec::new()
        } else {
            all.collect()
        }
    }
}

pub struct Splicer<'a> {
    pub bars: &'a [Container<'a>],
    pub rules: &'a Rules,
    pub mitres: &'a Mitres,
    pub rounding: Rounding,
    pub style: Style,
    pub is_partial: bool,
}

impl Splicer<'_> {
    /// The cuts of the parts at `positions`.
    pub fn cuts(&self, parts: &[Part], positions: &[usize], notes: &mut Vec<Note>) -> Result<Cuts> {
        let length = |part: &Part| self.rounding.up(part.item.length(), &part.place);
        let Some(supply) = self.supply() else {
            let cut = |&at: &usize| Ok(whole(at, parts[at].item, length(&parts[at])?, 0));
            return Ok(Cuts {
                all: positions.iter().map(cut).collect::<Result<_>>()?,
                has_open_joints: false,
            });
        };
        let mut orders = Vec::new();
        let mut usual = Vec::new();
        let mut added = 0;
        for &at in positions {
            let part = &parts[at];
            let [first, second] =
                self.mitres.reaches(at).map(|it| self.rounding.up(it, &part.place));
            let order = Order {
                length: length(part)?,
                quantity: part.item.quantity(),
                reaches: [first?, second?],
            };
            let segments =
                supply.usual(&order).map_err(|it| self.error(it, &order, &supply, &part.place))?;
            added += segments.len() - 1;
            if added > MAX_ADDED {
                let cause = format_args!("splicing would add over {MAX_ADDED} segments");
                return Err(Error::at(part.place.clone(), cause));
            }
            usual.push(Ways::from([(segments, order.quantity)]));
            orders.push(order);
        }
        let allotted = self.allotted(&supply, &orders, &usual);
        let is_best_split = allotted.is_none() && self.is_best_split(&supply, &usual);
        let mut all = Vec::new();
        for ((&at, order), ways) in positions.iter().zip(&orders).zip(allotted.unwrap_or(usual)) {
            all.extend(cuts_of(at, parts[at].item, order.length, ways));
        }
        if let Some(first) = all.iter().find(|cut| cut.segment != Segment::WHOLE && !is_best_split)
        {
            let cause = "the proof holds for these joints of this and any other spliced part; joints \
                         in other places might cost less";
            notes.push(Note::new(parts[first.part].place.clone(), cause).into_aside());
        }
        let may_splice = |order: &Order| order.quantity > 0 && order.length > supply.always_fitting;
        let has_open_joints = orders.iter().any(may_splice) && !self.is_too_short(&supply, &orders);
        Ok(Cuts { all, has_open_joints })
    }

    /// The length that each kind of bar has after its trims, with its count, if it gives anything.
    fn usable(&self) -> impl Iterator<Item = (Number, Option<u64>)> {
        let usable = |bar: &Container<'_>| {
            let trims =
                [Field::Trim, Field::EndTrim].into_iter().filter_map(|it| self.rules.length(it));
            let rest =
                trims.fold(bar.length(), |rest, trim| rest.checked_sub(trim).unwrap_or_default());
            (rest, bar.available())
        };
        self.bars
            .iter()
            .map(usable)
            .filter(|&(length, count)| !length.is_zero() && count != Some(0))
    }

    /// `None` if nothing can be spliced.
    fn supply(&self) -> Option<Supply> {
        let lap = self.rules.length(Field::Splice)?;
        let min_segment = self.rules.length(Field::MinSegment).unwrap_or_default();
        let bars: Vec<(Number, Option<u64>)> = self.usable().collect();
        let rack = Rack::new(&bars, self.mitres.kerf, self.rules.count(Field::MaxPieces));
        Supply::new(&bars, rack, Joints { lap, min_segment })
    }

    /// Other ways than the `usual` ones, if the stock is too little for those and these do better.
    fn allotted(&self, supply: &Supply, orders: &[Order], usual: &[Ways]) -> Option<Vec<Ways>> {
        let has_joints = usual.iter().flatten().any(|(segments, _)| segments.len() > 1);
        // The search packs tighter than a trial, so only a proof gives a job its first joint where
        // every part competes for the same bars.
        let needs_proof = supply.is_limited && !has_joints;
        if supply.holds(usual) || needs_proof && !self.is_plainly_short(orders) {
            return None;
        }
        let mut allotted = supply.allot(orders);
        for ((order, ways), usual) in orders.iter().zip(&mut allotted).zip(usual) {
            let open = lacks(order, ways);
            if open > 0 && (needs_proof || !self.is_partial) {
                return None;
            }
            if open > 0 || ways.is_empty() {
                *ways.entry(usual.keys().next()?.clone()).or_default() += open;
            }
        }
        let added: usize = allotted.iter().flatten().map(|(segments, _)| segments.len() - 1).sum();
        (added <= MAX_ADDED).then_some(allotted)
    }

    /// Whether it is proven that the stock cannot give every part whole.
    fn is_plainly_short(&self, orders: &[Order]) -> bool {
        let mut builder = rules::builder(self.rules, self.mitres.kerf);
        builder.containers(self.bars.iter().copied());
        builder.items(orders.iter().map(|order| Item::new(order.length, order.quantity)));
        builder.build().is_ok_and(|problem| !problem.view().shortages().is_empty())
    }

    /// Whether the parts and their fewest laps are longer than all the stock, wherever joints go.
    fn is_too_short(&self, supply: &Supply, orders: &[Order]) -> bool {
        /// This is far more than the error of the sums in floating point.
        const MARGIN: f64 = 1e-9;
        let lap = self.rules.length(Field::Splice).unwrap_or_default().to_f64();
        let need = |order: &Order| {
            let length = order.length.to_f64();
            let joints = (length / supply.longest.to_f64() - MARGIN).floor().max(0.0);
            (length + joints * lap) * order.quantity as f64
        };
        let stock = self.usable().map(|(length, count)| Some(length.to_f64() * count? as f64));
        let needed: f64 = orders.iter().map(need).sum();
        !self.mitres.is_nested
            && stock.sum::<Option<f64>>().is_some_and(|all| needed > all * (1.0 + MARGIN))
    }

    /// Whether no other choice of the fewest joints can be cheaper than the `usual` one.
    fn is_best_split(&self, supply: &Supply, usual: &[Ways]) -> bool {
        let has_other_limits = [Field::MaxPieces, Field::ForbiddenLeftover]
            .into_iter()
            .any(|field| self.rules.setting(field).is_some());
        let is_unmoved =
            |segments: &Vec<Number>| segments.iter().rev().skip(1).all(|&it| it == supply.full);
        self.usable().all(|(length, _)| length == supply.longest)
            && usual.iter().flat_map(Ways::keys).all(is_unmoved)
            && !(has_other_limits || self.mitres.is_nested || self.is_partial)
    }

    fn error(&self, obstacle: Obstacle, order: &Order, supply: &Supply, place: &Place) -> Error {
        let at_rule = |field: Field| self.rules.place(field).unwrap_or(place).clone();
        let [length, full] = [order.length, supply.full].map(|it| self.style.measure(it));
        let least = self.style.measure(self.rules.length(Field::MinSegment).unwrap_or_default());
        match obstacle {
            Obstacle::NoGain => Error::at(
                at_rule(Field::Splice),
                format_args!("a lap must be shorter than the longest segment, {full}"),
            ),
            Obstacle::TooManySegments => Error::at(
                place.clone(),
                format_args!(
                    "a part of {length} would take over {MAX_SEGMENTS} segments of {full}; check \
                     the units and the lap"
                ),
            ),
            Obstacle::ShortSegment => Error::at(
                at_rule(Field::MinSegment),
                format_args!(
                    "a part of {length} ({place}) cannot be made from segments of {least} to {full}"
                ),
            ),
            Obstacle::ShortEnd => Error::at(
                place.clone(),
                format_args!(
                    "segments of up to {full} are too short for this part's mitres; check its \
                     angles, the depth of the section and the lap"
                ),
            ),
            Obstacle::TooManyDigits => too_many_digits(place, "length"),
        }
    }
}

/// The cuts that make `item`, which is the part at position `part`, at this `length`.
fn cuts_of(part: usize, item: Item<'static>, length: Number, mut ways: Ways) -> Vec<Cut> {
    let has_whole = ways.remove(&vec![length]).is_some();
    let mut cuts = Vec::new();
    cuts.extend(has_whole.then(|| whole(part, item, length, ways.values().sum())));
    for (set, (segments, &quantity)) in (1..).zip(ways.iter().rev()) {
        let count = segments.len() as u8;
        // Extra segments would not make up whole parts, so there are none.
        cuts.extend((1..).zip(segments).map(|(nth, &length)| Cut {
            part,
            item: valued(Item::new(length, quantity), item, count),
            segment: Segment { nth, count },
            set: (ways.len() > 1).then_some(set),
        }));
    }
    cuts
}

/// The pieces of `item` that are not among the `spliced` ones.
fn whole(part: usize, item: Item<'static>, length: Number, spliced: u64) -> Cut {
    let pieces = Item::new(length, item.quantity() - spliced);
    let pieces = pieces.with_max_quantity(item.max_quantity().saturating_sub(spliced));
    Cut { part, item: valued(pieces, item, 1), segment: Segment::WHOLE, set: None }
}

/// `pieces` as one of `count` segments of `part`. A value of the part's own is shared among them.
fn valued(pieces: Item<'static>, part: Item<'_>, count: u8) -> Item<'static> {
    let own = Some(part.value()).filter(|&value| value != part.length());
    own.and_then(|value| value.checked_div(u64::from(count).into()))
        .map_or(pieces, |it| pieces.with_value(it))
}
