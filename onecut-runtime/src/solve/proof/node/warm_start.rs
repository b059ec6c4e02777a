//! Where a node's LP starts: its last basis, duals and spare columns. No proof rests on any of it.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::vec;
use std::vec::Vec;

use super::constraints::{Side, Tally};
use crate::solve::instance::Pattern;

/// An LP value below this is rounding noise, or an effect of the perturbed right-hand sides.
pub(crate) const NEGLIGIBLE: f64 = 1e-6;
/// A value this close below a whole number counts as that number. It is above the LP's rounding errors.
const WHOLE_TOLERANCE: f64 = 1e-5;

/// The whole part of an LP value, and what remains of it.
pub(crate) fn whole_and_fraction(value: f64) -> (u64, f64) {
    let tolerance = (WHOLE_TOLERANCE + value * 1e-14).min(0.01);
    let whole = (value + tolerance) as u64;
    let fraction = value - whole as f64;
    (whole, if fraction > tolerance { fraction } else { 0.0 })
}

/// What a row of the master LP stands for, by its position in the node.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Source {
    Group(usize),
    Limit(usize),
    Quota(usize),
    Tally(Tally, Side),
    Waiver(usize),
    Allowance,
}

/// What the last LP knew of a row.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Hint {
    pub(crate) dual: f64,
    /// Whether the row's slack was outside the basis.
    pub(crate) is_tight: bool,
}

/// A pattern of groups, and its place in the last LP.
#[derive(Clone, Debug)]
pub(crate) struct Column {
    pub(crate) pattern: Arc<Pattern>,
    /// Its value, if it was basic.
    pub(crate) value: Option<f64>,
}

/// Each list of hints runs beside the node's list of the same name.
#[derive(Clone, Debug)]
pub(crate) struct WarmStart {
    /// The cost that counts as 1 in the LP and its duals: about that of the dearest bar in use.
    pub(crate) cost_unit: u64,
    /// The basic columns come first, from the largest value down.
    pub(crate) columns: Vec<Column>,
    /// For each waiver, its value, if it was basic.
    pub(crate) waived: Vec<Option<f64>>,
    pub(crate) groups: Vec<Hint>,
    pub(crate) limits: Vec<Hint>,
    pub(crate) quotas: Vec<Hint>,
    /// By tally, then by side.
    pub(crate) tallies: BTreeMap<Tally, [Hint; 2]>,
    waivers: Vec<Hint>,
    allowance: Hint,
}

impl WarmStart {
    pub(super) fn new(cost_unit: u64, groups: usize, quotas: usize, waivers: usize) -> Self {
        Self {
            cost_unit,
            columns: Vec::new(),
            waived: vec![None; waivers],
            groups: vec![Hint::default(); groups],
            limits: Vec::new(),
            quotas: vec![Hint::default(); quotas],
            tallies: Default::default(),
            waivers: vec![Hint::default(); waivers],
            allowance: Hint::default(),
        }
    }

    pub(crate) fn hint(&mut self, source: Source) -> &mut Hint {
        match source {
            Source::Group(at) => &mut self.groups[at],
            Source::Limit(at) => &mut self.limits[at],
            Source::Quota(at) => &mut self.quotas[at],
            Source::Tally(tally, side) => {
                &mut self.tallies.entry(tally).or_default()[side as usize]
            }
            Source::Waiver(at) => &mut self.waivers[at],
            Source::Allowance => &mut self.allowance,
        }
    }

    /// Forgets the duals, and puts each group's at its `worth` in cost units.
    pub(crate) fn reset_duals(&mut self, worth: impl Fn(usize) -> f64) {
        for (group, hint) in self.groups.iter_mut().enumerate() {
            hint.dual = worth(group) / self.cost_unit as f64;
        }
        let others = self.limits.iter_mut().chain(&mut self.quotas).chain(&mut self.waivers);
        others
            .chain(self.tallies.values_mut().flatten())
            .chain([&mut self.allowance])
            .for_each(|hint| hint.dual = 0.0);
    }

    /// The patterns that the last LP uses, with their values, from the largest down.
    pub(super) fn solution(&self) -> impl Iterator<Item = (&Arc<Pattern>, f64)> {
        let used = self.columns.iter().map_while(|column| Some((&column.pattern, column.value?)));
        used.filter(|(pattern, value)| *value > NEGLIGIBLE && !pattern.items.is_empty())
    }

    /// Follows the merging of `a` and `b` into a new last group, after which `demand` is open.
    pub(super) fn merge(&mut self, (a, b): (usize, usize), demand: &[u64]) {
        let merged = self.groups.len();
        self.groups.push(Hint { dual: self.groups[a].dual + self.groups[b].dual, is_tight: true });
        let with_merged = |column: &Column| {
            let mut items = column.pattern.items.clone();
            for half in [a, b] {
                let copies = &mut items.iter_mut().find(|item| item.0 == half)?.1;
                *copies = copies.checked_sub(1)?;
            }
            items.push((merged, 1));
            let pattern = Arc::new(Pattern::new(column.pattern.stock, items));
            Some(Column { pattern, value: column.value })
        };
        for column in std::mem::take(&mut self.columns) {
            let holds = |group: usize| column.pattern.copies(group) > 0;
            let variant = (holds(a) && holds(b)).then(|| with_merged(&column)).flatten();
            let is_spent = variant.is_some() && column.pattern.repeats(demand) == 0;
            self.columns.extend(variant);
            self.columns.extend((!is_spent).then_some(column));
        }
    }
}
