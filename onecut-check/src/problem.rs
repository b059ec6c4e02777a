//! The problem in whole units, and the check of a plan against it.
//!
//! One kerf is added to each piece and each bar, so pieces fit when their sizes add up to at most
//! the capacity.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::error::ErrorKind::{Malformed, NotChecked, Refused};
use crate::error::Result;
use crate::file::{self, Pattern};
use crate::number::{Int, Ratio, add, add_to, common_scale, div, mul, sub};

pub(crate) const UNLIMITED: Int = Int::MAX;
/// An end that shares no cut.
const SQUARE: (usize, Int) = (usize::MAX, 0);

pub(crate) struct Container {
    pub(crate) capacity: Int,
    pub(crate) cost: Int,
    pub(crate) available: Int,
}

#[derive(Default)]
pub(crate) struct Item {
    pub(crate) size: Int,
    /// For each end, the number of its name and what it saves where it meets an equal one.
    pub(crate) ends: [(usize, Int); 2],
    /// The size less half of both savings. These add up to at most the load of a bar, in any order.
    pub(crate) least_size: Int,
    pub(crate) quantity: Int,
    pub(crate) max_quantity: Int,
    /// Of an ordered piece. It is 1 where no piece may stay uncut.
    pub(crate) value: Int,
}

pub(crate) struct Problem {
    pub(crate) containers: Vec<Container>,
    pub(crate) items: Vec<Item>,
    pub(crate) max_pieces: Int,
    /// The room that no bar may be left with, if there is a limit on leftovers.
    pub(crate) forbidden: Option<Range<Int>>,
    pub(crate) is_partial: bool,
    pub(crate) is_nested: bool,
    /// The units in one unit of the file's lengths, costs and values.
    pub(crate) length_scale: Int,
    pub(crate) cost_scale: Int,
    pub(crate) value_scale: Int,
}

/// What a valid plan adds up to.
#[derive(Default)]
pub(crate) struct Totals {
    pub(crate) bars: Int,
    pub(crate) cost: Int,
    /// Of the ordered pieces that it cuts.
    pub(crate) value: Int,
}

impl Problem {
    pub(crate) fn new(file: &file::Problem) -> Result<Self> {
        let name = file.items.first().and_then(|item| item.material.as_ref());
        let is_one = file.items.iter().all(|item| item.material.as_ref() == name)
            && file
                .containers
                .iter()
                .all(|it| it.material.is_none() || it.material.as_ref() == name);
        Malformed.unless(is_one, "the problem has more than one material")?;

        let quantity = |item: &file::Item| item.quantity.map_or(1, |count| count.0);
        let most = |item: &file::Item| item.max_quantity.map_or(quantity(item), |count| count.0);
        let cost = |container: &file::Container| container.cost.unwrap_or(container.length).0;
        let value = |item: &file::Item| match file.partial && quantity(item) > 0 {
            true => item.value.unwrap_or(item.length).0,
            false => Ratio(1, 1),
        };
        let cuttable = || file.items.iter().filter(|item| most(item) > 0);
        let mut mitres = BTreeMap::new();
        for mitre in cuttable().flat_map(|item| item.mitres.iter().flatten()) {
            let number = mitres.len();
            let (_, saving) = *mitres.entry(&mitre.name).or_insert((number, mitre.saving));
            Malformed.unless(saving.0 == mitre.saving.0, "one mitre has two savings")?;
        }
        let is_nested = mitres.values().any(|mitre| mitre.1.0 != Ratio::ZERO);
        let lengths = (cuttable().map(|item| item.length).chain(mitres.values().map(|it| it.1)))
            .chain(file.containers.iter().map(|container| container.length))
            .chain([file.kerf, file.trim, file.end_trim]);
        let length_scale =
            mul(common_scale(lengths.map(|it| it.0))?, if is_nested { 2 } else { 1 })?;
        let cost_scale = common_scale(file.containers.iter().map(cost))?;
        let value_scale = common_scale(file.items.iter().map(value))?;

        let units = |length: file::Amount| length.0.floor(length_scale);
        let (kerf, trims) = (units(file.kerf)?, add(units(file.trim)?, units(file.end_trim)?)?);
        let container = |entry: &file::Container| {
            let usable = sub(units(entry.length)?, trims)?;
            let capacity = if usable > 0 { add(usable, kerf)? } else { 0 };
            NotChecked.unless(capacity < UNLIMITED, "a container is too long")?;
            Ok(Container {
                capacity,
                cost: cost(entry).floor(cost_scale)?,
                available: entry.available.map_or(UNLIMITED, |count| count.0),
            })
        };
        let item = |entry: &file::Item| {
            let (quantity, max_quantity) = (quantity(entry), most(entry));
            Malformed.unless(quantity <= max_quantity, "a max_quantity is below its quantity")?;
            if max_quantity == 0 {
                return Ok(Item::default());
            }
            let size = add(units(entry.length)?, kerf)?;
            let end = |at: usize| match entry.mitres[at].as_ref().map(|it| mitres[&it.name]) {
                Some((number, saving)) => Ok((number, units(saving)?)),
                None => Ok(SQUARE),
            };
            let ends = [end(0)?, end(1)?];
            let least_size = sub(size, div(add(ends[0].1, ends[1].1)?, 2)?)?;
            let value = value(entry).floor(value_scale)?;
            let is_sound = size > kerf && least_size > 0 && value > 0;
            Malformed.unless(is_sound, "an item's length or value is not above zero")?;
            Ok(Item { size, ends, least_size, quantity, max_quantity, value })
        };
        // A leftover is the room less one kerf, and both ends of the limit are allowed.
        let forbidden = |limit: &file::Leftover| {
            let end =
                limit.below.map_or(Ok(UNLIMITED), |it| add(it.0.ceil(length_scale)?, kerf))?;
            Ok(add(add(units(limit.above)?, kerf)?, 1)?..end)
        };
        Ok(Self {
            containers: file.containers.iter().map(container).collect::<Result<_>>()?,
            items: file.items.iter().map(item).collect::<Result<_>>()?,
            max_pieces: file.max_pieces.map_or(UNLIMITED, |count| count.0),
            forbidden: file.forbidden_leftover.as_ref().map(forbidden).transpose()?,
            is_partial: file.partial,
            is_nested,
            length_scale,
            cost_scale,
            value_scale,
        })
    }

    /// The sum of a `measure` over the ordered pieces.
    pub(crate) fn total(&self, measure: fn(&Item) -> Int) -> Result<Int> {
        self.items.iter().try_fold(0, |sum, item| add(sum, mul(item.quantity, measure(item))?))
    }

    pub(crate) fn verify(&self, plan: &[Pattern]) -> Result<Totals> {
        let (mut cut, mut used) = (vec![0; self.items.len()], vec![0; self.containers.len()]);
        for (at, pattern) in plan.iter().enumerate() {
            self.verify_pattern(pattern, &mut cut, &mut used)
                .map_err(|error| error.at(format_args!("plan[{at}]")))?;
        }
        let mut totals = Totals::default();
        for (at, (item, cut)) in self.items.iter().zip(cut).enumerate() {
            let is_met = cut <= item.max_quantity && (cut >= item.quantity || self.is_partial);
            let order = item.quantity;
            Refused
                .unless(is_met, format_args!("the plan cuts {cut} of item {at}, not {order}"))?;
            add_to(&mut totals.value, cut.min(item.quantity), item.value)?;
        }
        for (at, (container, used)) in self.containers.iter().zip(used).enumerate() {
            let cause = format_args!("the plan uses {used} of container {at}, more than there are");
            Refused.unless(used <= container.available, cause)?;
            add_to(&mut totals.bars, used, 1)?;
            add_to(&mut totals.cost, used, container.cost)?;
        }
        Ok(totals)
    }

    fn verify_pattern(&self, pattern: &Pattern, cut: &mut [Int], used: &mut [Int]) -> Result<()> {
        let container = pattern.container.within(used.len(), "container")?;
        add_to(&mut used[container], pattern.count.0, 1)?;
        let (mut room, mut pieces, mut last_end) = (self.containers[container].capacity, 0, SQUARE);
        for run in &pattern.items {
            let (at, count) = (run.item.within(cut.len(), "item")?, run.count.0);
            Refused.unless(count > 0, "it has a count of zero")?;
            add_to(&mut cut[at], count, pattern.count.0)?;
            add_to(&mut pieces, count, 1)?;
            let Item { size, ends: [first, second], .. } = self.items[at];
            let (near, far) = if run.turned { (second, first) } else { (first, second) };
            room = sub(room, mul(count, size)?)?;
            add_to(&mut room, near.1, Int::from(near == last_end))?;
            add_to(&mut room, near.1, if near == far { sub(count, 1)? } else { 0 })?;
            last_end = far;
        }
        Refused.unless(pattern.count.0 > 0 && pieces > 0, "it has no bars or no pieces")?;
        Refused.unless(room >= 0, "the pieces do not fit the bar")?;
        Refused.unless(pieces <= self.max_pieces, "it has more pieces than a bar may hold")?;
        let is_forbidden = self.forbidden.as_ref().is_some_and(|range| range.contains(&room));
        Refused.unless(!is_forbidden, "its leftover is forbidden")
    }
}
