//! The one argument of every proof. Give each piece a value. If the order is worth more than the
//! bars within the budget can hold, together with the pieces that may stay uncut, there is no plan.
//!
//! A rule that all plans of the branch keep may be added to both sides, times any multiplier.

use std::collections::BTreeMap;

use crate::bar::{Bar, Good, Shape, Toll};
use crate::branch::{Branch, Counted};
use crate::error::{ErrorKind::Refused, Meter, Result};
use crate::file::Leaf;
use crate::mix::{Mix, Supply};
use crate::number::{Int, NOTHING, add, add_to, div, gcd, mul, round_down, sub};

/// The figures of an argument that holds.
pub(crate) struct Figures {
    /// What the order is worth.
    pub(crate) worth: Int,
    /// For each stock that can be used, its capacity and the most that one bar holds.
    pub(crate) ceilings: Vec<(Int, Int)>,
}

/// Shows that `branch` holds no plan. There are no figures if that is plain without any values.
pub(crate) fn close(mut branch: Branch, leaf: &Leaf, meter: &mut Meter) -> Result<Option<Figures>> {
    if !branch.settle()? {
        return Ok(None);
    }
    let is_whole = leaf.values.len() == branch.groups.len();
    Refused.unless(is_whole, format_args!("it needs {} values", branch.groups.len()))?;
    Refused.unless(leaf.multipliers.len() <= branch.rows.len(), "it has too many multipliers")?;
    let Sides { mut need, mut bars, lots, bar } = Sides::new(&branch, leaf, meter)?;
    let (worth, budget) = (need, attainable_budget(&branch)?);
    let Some(uncut) = Mix::new(lots, branch.allowance)? else { return Ok(None) };
    need = sub(need, uncut.ceiling(meter)?)?;

    let mut usable: Vec<usize> = (0..bars.len()).filter(|&at| bars[at].most > 0).collect();
    usable.reverse();
    let capacities: Vec<Int> = usable.iter().map(|&at| branch.stocks[at].capacity).collect();
    // With one stock, a bar may hold so much and still fall short. The search can skip all up to that.
    let mut floor = NOTHING;
    if let [only] = usable[..] {
        let Supply { cost, value, most, .. } = bars[only];
        let count = if cost > 0 { most.min(div(budget, cost)?) } else { most };
        floor = if count > 0 && need > 0 { sub(div(sub(need, 1)?, count)?, value)? } else { floor };
    }
    let bonuses: Vec<Int> = bars.iter().map(|supply| supply.value).collect();
    for is_exact in [false, true] {
        let ceilings = match is_exact {
            false => bar.by_rates(&capacities)?,
            true => bar.richest(&capacities, floor, meter)?,
        };
        for (&at, &ceiling) in usable.iter().zip(&ceilings) {
            match ceiling {
                NOTHING => bars[at].most = 0,
                _ => bars[at].value = add(bonuses[at], ceiling)?,
            }
        }
        let may_suffice = match Mix::new(bars.clone(), budget)? {
            None => false,
            Some(mix) if mix.has_choices() => mix.reaches(need, meter)?,
            Some(mix) => uncut.reaches(sub(worth, mix.ceiling(meter)?)?, meter)?,
        };
        if !may_suffice {
            return Ok(Some(Figures {
                worth,
                ceilings: capacities.into_iter().zip(ceilings).collect(),
            }));
        }
    }
    Err(Refused.because("by these values, the bars could hold the order"))
}

/// In every plan of a branch, the `bars` and the `lots` together are worth at least `need`.
struct Sides {
    need: Int,
    /// For each stock. A bar is worth this value, and that of its pattern.
    bars: Vec<Supply>,
    lots: Vec<Supply>,
    /// What a pattern is worth.
    bar: Bar,
}

impl Sides {
    fn new(branch: &Branch, leaf: &Leaf, meter: &mut Meter) -> Result<Self> {
        let (mut need, mut remnant_bonus, mut tolls) = (0, 0, Vec::new());
        let mut uncut_bonuses = vec![0; branch.groups.len()];
        let mut bars: Vec<Supply> = branch.stocks.iter().map(|stock| stock.bars).collect();
        let mut goods = Vec::new();
        for (group, value) in branch.groups.iter().zip(&leaf.values) {
            add_to(&mut need, group.count, value.0)?;
            goods.push(Good {
                size: group.size,
                pieces: group.pieces,
                most: group.count,
                value: value.0,
            });
        }
        for (at, row) in branch.rows.iter().enumerate() {
            let multiplier = leaf.multipliers.get(at).map_or(0, |it| it.0);
            let signed = mul(row.sign, multiplier)?;
            match &row.counted {
                Counted::Bars(stocks) => bars[stocks.clone()]
                    .iter_mut()
                    .try_for_each(|it| add_to(&mut it.value, signed, 1))?,
                Counted::Remnants => add_to(&mut remnant_bonus, signed, 1)?,
                Counted::Uncut(groups) if multiplier > 0 => {
                    meter.spend(uncut_bonuses.len(), 2)?;
                    for (bonus, group) in uncut_bonuses.iter_mut().zip(&branch.groups).take(*groups)
                    {
                        add_to(bonus, signed, 1)?;
                        need = sub(need, mul(signed, group.uncut)?)?;
                    }
                }
                Counted::Pair(toll) if row.limit <= 0 || multiplier > 0 => tolls
                    .push(Toll { price: (row.limit > 0).then_some(multiplier), ..toll.clone() }),
                Counted::Uncut(_) | Counted::Pair(_) | Counted::Nothing => continue,
            }
            add_to(&mut need, signed, row.limit)?;
        }
        // Of the pieces that a cut names, the bars hold at most half as many pairs, rounded down.
        for cut in &leaf.cuts {
            meter.spend(cut.groups.len().saturating_add(3), 500)?;
            let (mut members, mut pieces) = (BTreeMap::<usize, [Int; 2]>::new(), 0);
            for group in &cut.groups {
                let group = group.within(goods.len(), "group")?;
                add_to(&mut members.entry(group).or_default()[0], 1, 1)?;
                add_to(&mut pieces, goods[group].most, 1)?;
            }
            need = sub(need, mul(cut.multiplier.0, div(pieces, 2)?)?)?;
            tolls.push(Toll { shape: Shape::Halves, members, price: Some(cut.multiplier.0) });
        }
        let lot = |(&(group, cost), &most): (&(usize, Int), &Int)| {
            let value = add(goods[group].value, uncut_bonuses[group])?;
            Ok(Supply { cost, value, least: 0, most: most.min(goods[group].most) })
        };
        let lots = branch.lots.iter().map(lot).collect::<Result<_>>()?;
        let forbidden = branch.forbidden.clone();
        let bar = Bar { goods, tolls, max_pieces: branch.max_pieces, forbidden, remnant_bonus };
        Ok(Self { need, bars, lots, bar })
    }
}

/// Once the splits fix the number of bars, two plans differ in cost by a multiple of what the
/// differences between the prices have in common. The budget falls to the next such cost.
fn attainable_budget(branch: &Branch) -> Result<Int> {
    let usable = || branch.stocks.iter().enumerate().filter(|it| it.1.bars.most > 0);
    let Some(((first, stock), (last, _))) = usable().next().zip(usable().next_back()) else {
        return Ok(branch.budget);
    };
    let (mut least, mut most) =
        (0, branch.groups.iter().try_fold(0, |sum, it| add(sum, it.count))?);
    for row in &branch.rows {
        if matches!(&row.counted, Counted::Bars(all) if all.contains(&first) && all.contains(&last))
        {
            if row.sign > 0 { least = row.limit.max(least) } else { most = row.limit.min(most) }
        }
    }
    if least != most {
        return Ok(branch.budget);
    }
    let price = stock.bars.cost;
    let step = usable().try_fold(0, |step, it| Ok(gcd(sub(it.1.bars.cost, price)?, step)))?;
    let attained = mul(price, least)?;
    add(attained, round_down(sub(branch.budget, attained)?, step)?)
}
