//! The headline figures of a plan, or of several plans together.

use alloc::format;
use alloc::string::{String, ToString};
use core::fmt;

use crate::{Container, Number, Plan, Status};

/// What one plan, or several together, come to. It displays as one line for people:
/// `2 bars, yield 83.3%, cost 85.40, proven optimal`. The default is that of no plans.
///
/// Needs the feature `builder`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Summary {
    cost: Number,
    lower_bound: Number,
    container_count: u64,
    uncut_count: u64,
    stock_length: Number,
    piece_length: Number,
    /// Whether a partial plan of greater value may exist.
    may_cut_more: bool,
    /// Whether costs are money. A container without a price costs its length.
    is_priced: bool,
}

/// Needs the feature `builder`.
impl Plan<'_> {
    /// The plan's headline figures.
    #[must_use]
    pub fn summary(&self) -> Summary {
        let has_price = |bar: Container<'_>| !bar.cost().is_zero() && bar.cost() != bar.length();
        Summary {
            cost: self.cost(),
            lower_bound: self.lower_bound(),
            container_count: self.container_count(),
            uncut_count: self.uncut().iter().map(|pieces| pieces.count()).sum(),
            stock_length: self.stock_length(),
            piece_length: self.piece_length(),
            may_cut_more: self.value() != self.value_bound(),
            is_priced: self.problem().containers().iter().any(has_price),
        }
    }
}

impl Summary {
    /// The summary of both together, or `None` on overflow.
    #[must_use]
    pub fn checked_add(self, other: Self) -> Option<Self> {
        Some(Self {
            cost: self.cost.checked_add(other.cost)?,
            lower_bound: self.lower_bound.checked_add(other.lower_bound)?,
            container_count: self.container_count.checked_add(other.container_count)?,
            uncut_count: self.uncut_count.checked_add(other.uncut_count)?,
            stock_length: self.stock_length.checked_add(other.stock_length)?,
            piece_length: self.piece_length.checked_add(other.piece_length)?,
            may_cut_more: self.may_cut_more || other.may_cut_more,
            is_priced: self.is_priced || other.is_priced,
        })
    }

    /// Optimal if every plan is.
    #[must_use]
    pub fn status(&self) -> Status {
        let is_proven = self.cost == self.lower_bound && !self.may_cut_more;
        if is_proven { Status::Optimal } else { Status::Feasible }
    }

    /// See [`Plan::cost`].
    #[must_use]
    pub fn cost(&self) -> Number {
        self.cost
    }

    /// See [`Plan::lower_bound`].
    #[must_use]
    pub fn lower_bound(&self) -> Number {
        self.lower_bound
    }

    /// See [`Plan::container_count`].
    #[must_use]
    pub fn container_count(&self) -> u64 {
        self.container_count
    }

    /// The share of the cost that a better plan could save at most, from 0 to 1.
    #[must_use]
    pub fn gap(&self) -> f64 {
        let excess = self.cost.checked_sub(self.lower_bound).unwrap_or_default();
        if excess.is_zero() { 0.0 } else { excess.to_f64() / self.cost.to_f64() }
    }

    /// The share of the stock's length that becomes pieces. It is 1 if nothing is cut.
    #[must_use]
    pub fn material_yield(&self) -> f64 {
        let stock = self.stock_length;
        if stock.is_zero() { 1.0 } else { self.piece_length.to_f64() / stock.to_f64() }
    }

    /// A cost as people read it, never rounded. If the stock has prices it has at least two
    /// decimals. Otherwise it is a length, and is written plainly.
    #[must_use]
    pub fn price(&self, cost: Number) -> String {
        let text = cost.to_string();
        if !self.is_priced || !cost.is_decimal() {
            return text;
        }
        let (whole, decimals) = text.split_once('.').unwrap_or((&text, ""));
        format!("{whole}.{decimals:0<2}")
    }

    /// Whether any container has a price, so that costs are money and not lengths.
    #[doc(hidden)]
    #[must_use]
    pub fn is_priced(&self) -> bool {
        self.is_priced
    }

    /// The line that it displays as, with `name` for the word "cost", and with the cost and the
    /// lower bound written by `amount`.
    #[doc(hidden)]
    #[must_use]
    pub fn worded(&self, name: &str, amount: &dyn Fn(Number) -> String) -> String {
        let plural = |count: u64| if count == 1 { "" } else { "s" };
        let (bars, uncut, mut line) = (self.container_count, self.uncut_count, String::new());
        if uncut > 0 {
            line += &format!("{uncut} piece{} not cut; ", plural(uncut));
        }
        line += &format!("{bars} bar{}, ", plural(bars));
        if bars > 0 {
            line += &format!("yield {:.1}%, ", 100.0 * self.material_yield());
        }
        line += &format!("{name} {}", amount(self.cost));
        if self.cost != self.lower_bound {
            line += &format!(", lower bound {}, gap ", amount(self.lower_bound));
            // A gap of 0.00% would look like a proof.
            match 100.0 * self.gap() {
                ..0.01 => line += "under 0.01%",
                percent => line += &format!("{percent:.2}%"),
            }
        }
        line + match self.status() {
            Status::Optimal => ", proven optimal",
            _ if self.may_cut_more => ", not proven to cut the most",
            _ => "",
        }
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.worded("cost", &|cost| self.price(cost)))
    }
}
