//! A set of plans that a proof must show to be empty: those within a budget that keep some splits.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::ops::{Range, RangeInclusive};

use crate::bar::{Shape, Toll};
use crate::error::{ErrorKind::Refused, Meter, Result};
use crate::file::Node;
use crate::mix::Supply;
use crate::number::{Int, add, add_to, mul, sub};
use crate::problem::{Problem, UNLIMITED};

/// Equal pieces, or equal sets of pieces that share a bar. Each is cut, or stays uncut in a lot.
#[derive(Clone)]
pub(crate) struct Group {
    pub(crate) size: Int,
    pub(crate) pieces: Int,
    pub(crate) count: Int,
    /// Those that are decided to stay uncut. The count, the lots and the allowance are net of them.
    pub(crate) uncut: Int,
}

/// The containers of one capacity and cost.
#[derive(Clone)]
pub(crate) struct Stock {
    pub(crate) capacity: Int,
    pub(crate) bars: Supply,
}

/// What a split counts, if a leaf can give it a multiplier.
#[derive(Clone)]
pub(crate) enum Counted {
    Bars(RangeInclusive<usize>),
    Remnants,
    /// Of the groups before this position.
    Uncut(usize),
    Pair(Toll),
    Nothing,
}

/// The rule `sign * counted >= sign * limit`, where the sign is 1 or -1.
#[derive(Clone)]
pub(crate) struct Row {
    pub(crate) counted: Counted,
    pub(crate) sign: Int,
    pub(crate) limit: Int,
}

#[derive(Clone)]
pub(crate) struct Branch {
    pub(crate) groups: Vec<Group>,
    /// From long to short, then from cheap to dear.
    pub(crate) stocks: Vec<Stock>,
    /// For a group and the value lost with each piece: how many more such pieces may stay uncut.
    pub(crate) lots: BTreeMap<(usize, Int), Int>,
    /// One for each split.
    pub(crate) rows: Vec<Row>,
    /// The most that the bars may cost.
    pub(crate) budget: Int,
    /// The most value that may stay uncut.
    pub(crate) allowance: Int,
    pub(crate) max_pieces: Int,
    pub(crate) forbidden: Option<Range<Int>>,
    value_scale: Int,
}

impl Branch {
    /// All plans within the `budget`, if there is one, and the `allowance`. Items form one group if
    /// they have the same size and `tag`. It also returns the tag of each group.
    pub(crate) fn root(
        problem: &Problem,
        budget: Option<Int>,
        allowance: Int,
        tag: impl Fn(usize) -> Int,
    ) -> Result<(Self, Vec<Int>)> {
        // Nested mitres leave a bar's leftover unknown, so the proof must hold for any.
        let forbidden = problem.forbidden.clone().filter(|_| !problem.is_nested);
        let key = |at: &usize| (Reverse(problem.items[*at].least_size), tag(*at));
        let mut items: Vec<usize> = (0..problem.items.len()).collect();
        items.retain(|&at| problem.items[at].max_quantity > 0);
        items.sort_by_key(key);
        let (mut groups, mut tags, mut lots) = (Vec::new(), Vec::new(), BTreeMap::new());
        for alike in items.chunk_by(|a, b| key(a) == key(b)) {
            let mut count = 0;
            for item in alike.iter().map(|&at| &problem.items[at]) {
                // If any leftover will do, a plan is as good without its extra pieces.
                let most = if forbidden.is_some() { item.max_quantity } else { item.quantity };
                add_to(&mut count, most, 1)?;
                let optional = if problem.is_partial { item.quantity } else { 0 };
                for (value, more) in [(0, sub(most, item.quantity)?), (item.value, optional)] {
                    if more > 0 {
                        add_to(lots.entry((groups.len(), value)).or_default(), more, 1)?;
                    }
                }
            }
            groups.push(Group { size: key(&alike[0]).0.0, pieces: 1, count, uncut: 0 });
            tags.push(tag(alike[0]));
        }

        let mut stock: BTreeMap<(Reverse<Int>, Int), Int> = BTreeMap::new();
        for container in &problem.containers {
            let bars = stock.entry((Reverse(container.capacity), container.cost)).or_default();
            *bars = bars.saturating_add(container.available);
        }
        let shortest = groups.last().map_or(UNLIMITED, |group| group.size);
        let stocks = stock.into_iter().map(|((Reverse(capacity), cost), available)| {
            let most = if capacity < shortest { 0 } else { available };
            Stock {
                capacity,
                bars: Supply { cost: budget.map_or(0, |_| cost), value: 0, least: 0, most },
            }
        });
        let (stocks, budget) = (stocks.collect(), budget.unwrap_or(0));
        let (rows, &Problem { max_pieces, value_scale, .. }) = (Vec::new(), problem);
        Ok((
            Self {
                groups,
                stocks,
                lots,
                rows,
                budget,
                allowance,
                max_pieces,
                forbidden,
                value_scale,
            },
            tags,
        ))
    }

    /// Keeps the plans in which the count of `split` is at least its number, or else those with fewer.
    pub(crate) fn narrow(
        &mut self,
        split: &Node,
        is_at_least: bool,
        meter: &mut Meter,
    ) -> Result<()> {
        let (Node::Bars { at_least, .. }
        | Node::Remnants { at_least }
        | Node::Uncut { at_least, .. }
        | Node::Lot { at_least, .. }
        | Node::Pair { at_least, .. }) = *split
        else {
            return Ok(());
        };
        let (sign, limit) = if is_at_least { (1, at_least.0) } else { (-1, sub(at_least.0, 1)?) };
        meter.spend(self.stocks.len().saturating_add(self.rows.len()).saturating_add(20), 1)?;
        let counted = match *split {
            Node::Bars { stocks, .. } => {
                let [first, last] = stocks.map(|at| at.within(self.stocks.len(), "stock"));
                let range = first?..=last?;
                Refused.unless(!range.is_empty(), "a split names no stock")?;
                match &mut self.stocks[range.clone()] {
                    [only] if is_at_least => only.bars.least = only.bars.least.max(limit),
                    _ if is_at_least => {}
                    all => all.iter_mut().for_each(|it| it.bars.most = it.bars.most.min(limit)),
                }
                Counted::Bars(range)
            }
            Node::Remnants { .. } => Counted::Remnants,
            Node::Uncut { groups, .. } => {
                Counted::Uncut(groups.and_then(|it| it.0.try_into().ok()).unwrap_or(usize::MAX))
            }
            Node::Lot { group, value, .. } => {
                let lot =
                    (group.within(self.groups.len(), "group")?, value.0.floor(self.value_scale)?);
                let most = self.lots.entry(lot).or_default();
                if is_at_least {
                    self.leave_uncut(lot, limit)?
                } else {
                    *most = limit.min(*most)
                }
                Counted::Nothing
            }
            Node::Pair { groups, .. } => {
                let [a, b] = groups.map(|at| at.within(self.groups.len(), "group"));
                let (a, b) = (a?, b?);
                if is_at_least {
                    self.merge(a, b, limit, meter)?;
                    Counted::Nothing
                } else {
                    let shape = if a == b { Shape::Twin } else { Shape::Pair };
                    let members = BTreeMap::from([(b, [0, 1]), (a, [1, 0])]);
                    Counted::Pair(Toll { shape, members, price: None })
                }
            }
            Node::Leaf(_) => Counted::Nothing,
        };
        self.rows.push(Row { counted, sign, limit });
        Ok(())
    }

    fn leave_uncut(&mut self, (group, value): (usize, Int), count: Int) -> Result<()> {
        add_to(self.lots.entry((group, value)).or_default(), count, -1)?;
        add_to(&mut self.groups[group].count, count, -1)?;
        add_to(&mut self.allowance, mul(count, value)?, -1)?;
        add_to(&mut self.groups[group].uncut, count, 1)
    }

    /// In each of `count` bars, an `a` and a `b` become one member of a new group.
    fn merge(&mut self, a: usize, b: usize, count: Int, meter: &mut Meter) -> Result<()> {
        meter.spend(self.rows.len(), 20)?;
        for row in &mut self.rows {
            if let Counted::Pair(Toll { members, .. }) = &mut row.counted {
                let [x, y] = [a, b].map(|half| members.get(&half).copied().unwrap_or_default());
                if [x, y] != [[0; 2]; 2] {
                    meter.spend(1, 500)?;
                    members.insert(self.groups.len(), [add(x[0], y[0])?, add(x[1], y[1])?]);
                }
            }
        }
        add_to(&mut self.groups[a].count, count, -1)?;
        add_to(&mut self.groups[b].count, count, -1)?;
        let (a, b) = (&self.groups[a], &self.groups[b]);
        let merged =
            Group { size: add(a.size, b.size)?, pieces: add(a.pieces, b.pieces)?, count, uncut: 0 };
        self.groups.push(merged);
        Ok(())
    }

    /// Draws the plain conclusions: no bar is empty, and what fits no bar stays uncut, in the lots
    /// that lose least. Returns whether the branch may still hold a plan.
    pub(crate) fn settle(&mut self) -> Result<bool> {
        let longest = self.stocks.iter().find(|it| it.bars.most > 0).map_or(0, |it| it.capacity);
        if self.groups.iter().any(|it| it.count < 0) || self.lots.values().any(|&most| most < 0) {
            return Ok(false);
        }
        for (lot, most) in self.lots.clone() {
            if self.groups[lot.0].size > longest {
                self.leave_uncut(lot, most.min(self.groups[lot.0].count))?;
            }
        }
        let members = self.groups.iter().try_fold(0, |sum, group| add(sum, group.count))?;
        self.stocks.iter_mut().for_each(|it| it.bars.most = it.bars.most.min(members));
        Ok(self.groups.iter().all(|group| group.count == 0 || group.size <= longest))
    }
}
