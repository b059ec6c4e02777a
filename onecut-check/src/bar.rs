//! The most value that one bar can hold.
//!
//! A table gives, for any room, the most that the goods so far can add to a bar with that room. It
//! is a list of steps, so its size does not follow the capacity. Tables know nothing of tolls, so
//! the goods that pay any come last, and a search that the tables prune chooses among them.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::error::{ErrorKind::NotChecked, Meter, Result};
use crate::number::{Int, NOTHING, add, add_to, div, gcd, mul, round_down, sort_by_rate, sub};

/// The most steps in the tables of one leaf, at 32 bytes each.
const MOST_HELD: usize = 4_000_000;
/// The most goods that pay tolls in one bar. Each takes a frame of the stack.
const MOST_DEPTH: usize = 200;

#[derive(Clone, Copy)]
pub(crate) struct Good {
    pub(crate) size: Int,
    pub(crate) pieces: Int,
    pub(crate) most: Int,
    pub(crate) value: Int,
}

/// How often a toll counts a bar, from the sums `[x, y]` of the weights of the goods in it.
#[derive(Clone, Copy)]
pub(crate) enum Shape {
    /// Once if both are above zero.
    Pair,
    /// Once if `x` is 2 or more.
    Twin,
    /// Half of `x`, rounded down.
    Halves,
}

#[derive(Clone)]
pub(crate) struct Toll {
    pub(crate) shape: Shape,
    /// The weights of the goods that have any.
    pub(crate) members: BTreeMap<usize, [Int; 2]>,
    /// What a bar pays each time that it is counted. `None` forbids such a bar.
    pub(crate) price: Option<Int>,
}

pub(crate) struct Bar {
    pub(crate) goods: Vec<Good>,
    pub(crate) tolls: Vec<Toll>,
    pub(crate) max_pieces: Int,
    pub(crate) forbidden: Option<Range<Int>>,
    /// For a bar that is left with more room than is forbidden.
    pub(crate) remnant_bonus: Int,
}

/// Pairs of a room and the value from there up to the next, by room.
type Steps = Vec<(Int, Int)>;
/// The steps for each number of pieces that may be added. Without a cap there is only one list.
type Table = Vec<Steps>;

impl Bar {
    /// A ceiling for each capacity that needs no search: all of it, or every slot, at the best rate.
    pub(crate) fn by_rates(&self, capacities: &[Int]) -> Result<Vec<Int>> {
        let goods = || self.goods.iter().filter(|good| good.most > 0 && good.value > 0);
        let divisor = goods().fold(0, |divisor, good| gcd(divisor, good.value));
        let by_size =
            goods().try_fold((0, 1), |best, good| higher(best, (good.value, good.size)))?;
        let by_piece =
            goods().try_fold((0, 1), |best, good| higher(best, (good.value, good.pieces)))?;
        let capped = mul(by_piece.0, self.max_pieces).and_then(|all| div(all, by_piece.1));
        let capped = capped.unwrap_or(Int::MAX);
        let ceiling = |&capacity: &Int| {
            let most = div(mul(by_size.0, capacity)?, by_size.1)?.min(capped);
            add(round_down(most, divisor)?, self.remnant_bonus.max(0))
        };
        capacities.iter().map(ceiling).collect()
    }

    /// For each capacity, from short to long: the value of its best pattern, or `floor` if that is more.
    pub(crate) fn richest(
        &self,
        capacities: &[Int],
        floor: Int,
        meter: &mut Meter,
    ) -> Result<Vec<Int>> {
        let longest = capacities.last().copied().unwrap_or(0);
        let mut duties = vec![Vec::new(); self.goods.len()];
        for (at, toll) in self.tolls.iter().enumerate() {
            toll.members.iter().for_each(|(&good, &weights)| duties[good].push((at, weights)));
        }
        // If any leftover will do, a good of no value never helps, and a bar is worth at least 0.
        let forbidden = self.forbidden.clone().filter(|range| !range.is_empty());
        let floor = if forbidden.is_some() { floor } else { floor.max(0) };
        let (mut goods, mut pieces, mut smallest) = (Vec::new(), 0, Int::MAX);
        for (good, duties) in self.goods.iter().zip(duties) {
            let most =
                good.most.min(div(longest, good.size)?).min(div(self.max_pieces, good.pieces)?);
            if most > 0 && (good.value > 0 || forbidden.is_some()) {
                goods.push((Good { most, ..*good }, duties));
                add_to(&mut pieces, most, good.pieces)?;
                smallest = smallest.min(div(good.size, good.pieces)?);
            }
        }
        let is_capped = self.max_pieces < pieces.min(div(longest, smallest.max(1))?);
        goods.iter_mut().filter(|_| !is_capped).for_each(|good| good.0.pieces = 0);
        let slots = if is_capped { self.max_pieces } else { 0 };
        NotChecked.unless(slots < 100_000, "a bar may hold too many pieces")?;
        sort_by_rate(&mut goods, |good| (good.0.value, good.0.size))?;
        goods.sort_by_key(|good| !good.1.is_empty());

        let base = match forbidden {
            Some(range) => vec![(0, 0), (range.start, NOTHING), (range.end, self.remnant_bonus)],
            None => vec![(0, 0)],
        };
        let mut best = vec![floor; capacities.len()];
        let table = (0..=slots).map(|_| base.clone()).collect();
        let tables = tabulate(table, &goods, capacities, &mut best, meter)?;
        goods.retain(|good| !good.1.is_empty());
        let sums = vec![[0; 2]; self.tolls.len()];
        let mut search =
            Search { tolls: &self.tolls, goods: &goods, tables, sums, best: NOTHING, meter };
        for (&capacity, best) in capacities.iter().zip(&mut best) {
            search.best = *best;
            search.extend(
                goods.len(),
                Good { size: capacity, pieces: slots, most: 0, value: 0 },
                0,
            )?;
            *best = search.best;
        }
        Ok(best)
    }
}

/// A good, with each toll that it pays and its weights there.
type Dutiable = (Good, Vec<(usize, [Int; 2])>);

fn higher(a: (Int, Int), b: (Int, Int)) -> Result<(Int, Int)> {
    Ok(if mul(a.0, b.1)? >= mul(b.0, a.1)? { a } else { b })
}

/// `value`, and the most that `table` adds to it in this room and these slots.
fn look_up(table: &Table, room: Int, slots: Int, value: Int) -> Result<Int> {
    let steps = usize::try_from(slots).map_or(&[][..], |slots| &table[slots]);
    match steps[..steps.partition_point(|step| step.0 <= room)].last() {
        None | Some((_, NOTHING)) => Ok(NOTHING),
        Some(step) => add(step.1, value),
    }
}

/// Adds the goods to `table`, and raises `best` by each pattern that pays no toll. Returns the table
/// before each good that pays one, and the last.
fn tabulate(
    mut table: Table,
    goods: &[Dutiable],
    capacities: &[Int],
    best: &mut [Int],
    meter: &mut Meter,
) -> Result<Vec<Table>> {
    // The best rate from each good on. It is never below 0, as room may stay empty.
    let mut rates = vec![(0, 1); goods.len().saturating_add(1)];
    for (at, (good, _)) in goods.iter().enumerate().rev() {
        rates[at] = higher(rates[at.saturating_add(1)], (good.value, good.size))?;
    }
    let (mut tables, mut held) = (Vec::new(), table.iter().map(Vec::len).sum::<usize>());
    let slots = table.len().saturating_sub(1) as Int;
    for ((good, duties), rates) in goods.iter().zip(rates.windows(2)) {
        if !duties.is_empty() {
            held = table.iter().fold(held, |held, steps| held.saturating_add(steps.len()));
            tables.push(table.clone());
        }
        // Batches of 1, 2, 4 and so on make up every count.
        let (mut left, mut copies) = (good.most, 1);
        while left > 0 {
            copies = left.min(copies);
            left = sub(left, copies)?;
            let (size, value) = (mul(good.size, copies)?, mul(good.value, copies)?);
            let (pieces, rate) = (mul(good.pieces, copies)?, rates[usize::from(left == 0)]);
            meter.spend(capacities.len().saturating_add(table.len()), 10)?;
            let (mut hurdles, mut hurdle) = (Vec::new(), Int::MAX);
            for (&capacity, best) in capacities.iter().zip(&mut *best).rev() {
                if duties.is_empty() {
                    *best = look_up(&table, sub(capacity, size)?, sub(slots, pieces)?, value)?
                        .max(*best);
                }
                let own = || sub(mul(*best, rate.1)?, mul(rate.0, capacity)?);
                hurdle = if *best == NOTHING { NOTHING } else { hurdle.min(own()?) };
                hurdles.push((capacity, hurdle));
            }
            for (from, to) in (pieces as usize..table.len()).enumerate().rev() {
                meter.spend(table[to].len().saturating_add(table[from].len()), 1)?;
                let merged = merge(&table[to], &table[from], (size, value), rate, &hurdles)?;
                held = held.saturating_sub(table[to].len()).saturating_add(merged.len());
                NotChecked.unless(held <= MOST_HELD, "it passes the limit on memory")?;
                table[to] = merged;
            }
            copies = mul(copies, 2)?;
        }
    }
    tables.push(table);
    Ok(tables)
}

/// For each room, the better of `without` a batch, and the batch's value on top of `under` in the
/// rest of the room. A step is left out if no bar could beat its best with it, even with all its
/// other room filled at `rate`. That is what the `hurdles` say, for each capacity from long to short.
fn merge(
    mut without: &[(Int, Int)],
    mut under: &[(Int, Int)],
    (size, gain): (Int, Int),
    rate: (Int, Int),
    mut hurdles: &[(Int, Int)],
) -> Result<Steps> {
    let mut merged = Vec::with_capacity(without.len().saturating_add(16));
    let (mut old, mut new, mut last) = (NOTHING, NOTHING, NOTHING);
    loop {
        let shifted = under.first().map_or(Int::MAX, |step| step.0.saturating_add(size));
        let room = without.first().map_or(shifted, |step| step.0.min(shifted));
        while let [longer @ .., (capacity, _)] = hurdles
            && *capacity < room
        {
            hurdles = longer;
        }
        let Some(&(_, hurdle)) = hurdles.last() else { return Ok(merged) };
        if let [(from, value), rest @ ..] = without
            && *from == room
        {
            (old, without) = (*value, rest);
        }
        if let [(_, value), rest @ ..] = under
            && shifted == room
        {
            (new, under) = (if *value == NOTHING { NOTHING } else { add(*value, gain)? }, rest);
        }
        let mut value = old.max(new);
        if value != last
            && value != NOTHING
            && sub(mul(value, rate.1)?, mul(rate.0, room)?)? <= hurdle
        {
            value = if last < value { last } else { NOTHING };
        }
        if value != last {
            merged.push((room, value));
            last = value;
        }
    }
}

/// The search among the goods that pay tolls.
struct Search<'a> {
    tolls: &'a [Toll],
    goods: &'a [Dutiable],
    /// For each number of these goods, the table with so many of them and with all the others.
    tables: Vec<Table>,
    /// For each toll, the weights in the bar.
    sums: Vec<[Int; 2]>,
    best: Int,
    meter: &'a mut Meter,
}

impl Search<'_> {
    /// Tries every way to add some of the first `open` goods to a bar. `bar` has the size and the
    /// pieces that are still free, and the value so far.
    fn extend(&mut self, open: usize, bar: Good, depth: usize) -> Result<()> {
        NotChecked
            .unless(depth <= MOST_DEPTH, "too many groups in one bar are in splits and cuts")?;
        for (at, (good, duties)) in self.goods[..open].iter().enumerate().rev() {
            self.meter.spend(1, 4)?;
            if look_up(&self.tables[at.saturating_add(1)], bar.size, bar.pieces, bar.value)?
                <= self.best
            {
                break;
            }
            let (mut fuller, mut copies) = (bar, 0);
            while copies < good.most && good.size <= fuller.size && good.pieces <= fuller.pieces {
                self.meter.spend(duties.len().saturating_add(2), 4)?;
                copies = add(copies, 1)?;
                let Some(toll) = self.charge(duties, 1)? else { break };
                fuller.size = sub(fuller.size, good.size)?;
                fuller.pieces = sub(fuller.pieces, good.pieces)?;
                fuller.value = add(fuller.value, sub(good.value, toll)?)?;
                let reach =
                    |table: &Table| look_up(table, fuller.size, fuller.pieces, fuller.value);
                if reach(&self.tables[at])? > self.best {
                    self.best = self.best.max(reach(&self.tables[0])?);
                    self.extend(at, fuller, depth.saturating_add(1))?;
                }
            }
            if copies > 0 {
                self.charge(duties, sub(0, copies)?)?;
            }
        }
        Ok(())
    }

    /// Puts `copies` of a good into the bar. Returns the toll, or `None` if the bar is forbidden.
    fn charge(&mut self, duties: &[(usize, [Int; 2])], copies: Int) -> Result<Option<Int>> {
        let (mut due, mut is_allowed) = (0, true);
        for &(at, weights) in duties {
            let (toll, sums) = (&self.tolls[at], &mut self.sums[at]);
            let count = |[x, y]: [Int; 2]| match toll.shape {
                Shape::Pair => Int::from(x > 0 && y > 0),
                Shape::Twin => Int::from(x >= 2),
                Shape::Halves => x / 2,
            };
            let before = count(*sums);
            add_to(&mut sums[0], weights[0], copies)?;
            add_to(&mut sums[1], weights[1], copies)?;
            is_allowed &= toll.price.is_some() || count(*sums) == 0;
            add_to(&mut due, toll.price.unwrap_or(0), sub(count(*sums), before)?)?;
        }
        Ok(is_allowed.then_some(due))
    }
}
