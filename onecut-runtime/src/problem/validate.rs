//! The one validator. The macros turn its faults into spans, the command line into file positions.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;
use core::fmt;

use super::limits::{MAX_PIECES, NO_CONTAINER, Scale, TOO_FINE, TOO_MANY, ZERO_LENGTH};
use super::{Problem, ProblemData, SQUARE, Settings};
use crate::Number;
use crate::sort::Sort;

/// The most pieces with a mitre in one container. A plan lists each of them by itself.
pub(crate) const MOST_MITRED_PIECES: u64 = 10_000;

/// The entry that a [`Fault`] is about.
///
/// Needs the feature `builder`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Place {
    /// The problem as a whole.
    Problem,
    /// The container at this zero-based position.
    Container(usize),
    /// The item at this zero-based position.
    Item(usize),
}

/// The field that a [`Fault`] is about.
///
/// Needs the feature `builder`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Field {
    /// The list of containers.
    Containers,
    /// An entry's length.
    Length,
    /// A container's cost.
    Cost,
    /// An item's quantity.
    Quantity,
    /// The kerf.
    Kerf,
    /// The trim.
    Trim,
    /// The cap on pieces in a container.
    MaxPieces,
    /// An item's most pieces, with the extra ones.
    MaxQuantity,
    /// An item's value.
    Value,
    /// The end trim.
    EndTrim,
    /// The range of forbidden leftovers.
    ForbiddenLeftover,
    /// An item's mitres.
    Mitres,
}

/// One thing that is wrong with a problem.
///
/// Needs the feature `builder`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fault {
    place: Place,
    field: Field,
    cause: &'static str,
}

impl Fault {
    /// The entry at fault.
    #[must_use]
    pub fn place(&self) -> Place {
        self.place
    }

    /// The field at fault.
    #[must_use]
    pub fn field(&self) -> Field {
        self.field
    }

    /// What is wrong and what to do, without the place.
    #[must_use]
    pub fn cause(&self) -> &str {
        self.cause
    }

    /// Whether the number has too many decimals, so that rounding it would mend the fault.
    #[doc(hidden)]
    #[must_use]
    pub fn is_too_fine(&self) -> bool {
        self.cause == TOO_FINE
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.place {
            Place::Problem => f.write_str(self.cause),
            Place::Container(index) => write!(f, "containers[{index}]: {}", self.cause),
            Place::Item(index) => write!(f, "items[{index}]: {}", self.cause),
        }
    }
}

/// Everything that is wrong with a problem.
///
/// Needs the feature `builder`.
///
/// ```
/// # use onecut_runtime::{Container, Field, Item, Place, Problem};
/// let error = Problem::builder().container(Container::new(10)).item(Item::new(0, 3)).build();
/// let fault = error.unwrap_err().faults()[0];
/// assert_eq!(fault.place(), Place::Item(0));
/// assert_eq!(fault.field(), Field::Length);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ProblemError {
    faults: Vec<Fault>,
}

impl ProblemError {
    /// The faults, in the order of the entries. There is at least one.
    #[must_use]
    pub fn faults(&self) -> &[Fault] {
        &self.faults
    }
}

impl fmt::Display for ProblemError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        crate::text::join(f, &self.faults)
    }
}

impl core::error::Error for ProblemError {}

type Value = (Place, Field, Number);

/// Checks the entries, and returns the settings with the scales filled in.
pub(super) fn validate(data: ProblemData<'_>) -> Result<Settings, ProblemError> {
    let ProblemData { containers, items, settings: &settings, .. } = data;
    let mut faults = Vec::new();
    let mut report = |place, field, cause| faults.push(Fault { place, field, cause });
    if containers.is_empty() && !settings.partial {
        report(Place::Problem, Field::Containers, NO_CONTAINER);
    }
    if settings.max_pieces == Some(0) {
        report(Place::Problem, Field::MaxPieces, "the cap on pieces must be at least 1");
    }
    if settings.forbidden_leftover.is_some_and(|(above, below)| below.is_some_and(|b| b <= above)) {
        report(Place::Problem, Field::ForbiddenLeftover, EMPTY_RANGE);
    }

    let mut lengths: Vec<Value> = Vec::from([
        (Place::Problem, Field::Kerf, settings.kerf),
        (Place::Problem, Field::Trim, settings.trim),
        (Place::Problem, Field::EndTrim, settings.end_trim),
    ]);
    let (mut costs, mut values): (Vec<Value>, Vec<Value>) = (Vec::new(), Vec::new());
    for (index, container) in containers.iter().enumerate() {
        let place = Place::Container(index);
        if container.length.is_zero() {
            report(place, Field::Length, ZERO_LENGTH);
        }
        lengths.push((place, Field::Length, container.length));
        costs.push((place, Field::Cost, container.cost));
    }
    let mut pieces = 0;
    for (index, item) in items.iter().enumerate() {
        let place = Place::Item(index);
        if item.length.is_zero() {
            report(place, Field::Length, ZERO_LENGTH);
        } else if item.value.is_zero() {
            report(place, Field::Value, ZERO_VALUE);
        }
        if item.quantity > MAX_PIECES - pieces {
            report(place, Field::Quantity, TOO_MANY);
        } else if item.max_quantity < item.quantity {
            report(place, Field::MaxQuantity, BELOW_QUANTITY);
        } else if item.max_quantity > MAX_PIECES - pieces {
            report(place, Field::MaxQuantity, TOO_MANY_EXTRAS);
        } else if item.max_quantity > 0 {
            pieces += item.max_quantity;
            lengths.push((place, Field::Length, item.length));
        }
        if settings.partial && item.quantity > 0 {
            values.push((place, Field::Value, item.value));
        }
    }
    check_mitres(data, &mut lengths, &mut faults);

    let length_scale = common_scale(&lengths, &mut faults);
    // A cost or a value that merely repeats a faulty length is not a second fault.
    let [cost_scale, value_scale] = [costs, values].map(|mut amounts| {
        amounts.retain(|&(place, _, amount)| match place {
            Place::Container(at) if length_scale.is_none() => containers[at].length != amount,
            Place::Item(at) if length_scale.is_none() => items[at].length != amount,
            _ => true,
        });
        common_scale(&amounts, &mut faults)
    });
    match (length_scale, cost_scale, value_scale) {
        (Some(length_scale), Some(cost_scale), Some(value_scale)) if faults.is_empty() => {
            let settings = Settings { length_scale, cost_scale, value_scale, ..settings };
            match crowded_item(Problem { data: ProblemData { settings: &settings, ..data } }) {
                Some(item) => {
                    let (place, field) = (Place::Item(item), Field::Mitres);
                    Err(ProblemError {
                        faults: Vec::from([Fault { place, field, cause: CROWDED }]),
                    })
                }
                None => Ok(settings),
            }
        }
        _ => {
            faults.order_by_key(Fault::place);
            Err(ProblemError { faults })
        }
    }
}

/// Checks each item's mitres, and adds each different saving to `lengths`.
fn check_mitres(data: ProblemData<'_>, lengths: &mut Vec<Value>, faults: &mut Vec<Fault>) {
    let (mut names, mut seen) = (BTreeSet::new(), SQUARE);
    for (index, item) in data.items.iter().enumerate().filter(|it| it.1.ends != [SQUARE; 2]) {
        let (place, field) = (Place::Item(index), Field::Mitres);
        let (mut left, mut cause) = (Some(item.length), None);
        for end in item.ends.into_iter().filter(|&end| end != SQUARE) {
            let mitre = data.mitres[end as usize - 1];
            left = left.and_then(|left| left.checked_sub(mitre.saving));
            // Mitres are numbered in the order in which they first occur.
            if end > seen {
                seen = end;
                lengths.push((place, field, mitre.saving));
                match mitre.name.within(data.labels) {
                    None => cause = Some(NO_NAME),
                    Some(name) if !names.insert(name) => cause = Some(TWO_SAVINGS),
                    Some(_) => {}
                }
            }
        }
        let is_too_short = left.is_none() && !item.length.is_zero();
        let cause = cause.or(is_too_short.then_some(TOO_SHORT));
        faults.extend(cause.map(|cause| Fault { place, field, cause }));
    }
}

/// An item that could bring the mitred pieces of one container above [`MOST_MITRED_PIECES`].
fn crowded_item(problem: Problem<'_>) -> Option<usize> {
    if !problem.has_mitres() || problem.max_pieces().is_some_and(|cap| cap <= MOST_MITRED_PIECES) {
        return None;
    }
    let items = problem.data.items;
    let mut mitred: Vec<usize> =
        problem.cuttable().filter(|&item| items[item].ends != [SQUARE; 2]).collect();
    mitred.order_by_key(|&item| problem.least_size(item));
    let mut room = (0..problem.data.containers.len()).map(|at| problem.capacity(at)).max()?;
    let mut pieces = 0;
    mitred.into_iter().find(|&item| {
        let size = problem.least_size(item);
        let copies = items[item].max_quantity.min(room.checked_div(size).unwrap_or(2 * room));
        (room, pieces) = (room - copies * size, pieces + copies);
        pieces > MOST_MITRED_PIECES
    })
}

const NO_NAME: &str = "a mitre needs a name, such as its angle";
const TWO_SAVINGS: &str = "another mitre has this name and a different saving; give them the same \
                           saving, or different names";
const TOO_SHORT: &str = "the piece is too short for its own mitres; give its length from tip to \
                         tip, and check its angles and the depth of the section";
const CROWDED: &str = "one bar could hold more than 10000 pieces with mitres; check the lengths, \
                       or cap the pieces in a bar";
const ZERO_VALUE: &str = "a value must be above zero";
const TOO_MANY_EXTRAS: &str = "the extra pieces take the order past 10^12 in all; allow fewer";
const BELOW_QUANTITY: &str = "the maximum quantity is below the quantity; put the smaller first";
const EMPTY_RANGE: &str = "the range of forbidden leftovers is empty; it must run from a shorter \
                           length to a longer one, as in 50..500";

/// The least common denominator of `values`, unless [`Scale`] refuses one of them.
///
/// Coarse values are taken first, so the blame falls on those with the most decimals.
fn common_scale(values: &[Value], faults: &mut Vec<Fault>) -> Option<u64> {
    let mut scale = Scale::ONE;
    values.iter().for_each(|value| scale.make_room_for(value.2));
    let mut order: Vec<&Value> = values.iter().collect();
    order.order_by_key(|value| value.2.denominator());
    let earlier_faults = faults.len();
    for &(place, field, value) in order {
        faults.extend(scale.refine(value).err().map(|cause| Fault { place, field, cause }));
    }
    (faults.len() == earlier_faults).then_some(scale.get())
}
