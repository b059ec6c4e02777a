//! The entries of a problem: containers and items.

use super::Mitre;
use crate::Number;

/// A kind of stock bar, roll or bin.
///
/// ```
/// # use onecut_runtime::{Container, Number};
/// let rack = Container::new(4200).with_available(2).with_cost(0).with_label("rack");
/// assert_eq!(rack.available(), Some(2));
/// assert_eq!(Container::new(6000).cost(), Number::whole(6000));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Container<'a> {
    pub(super) length: Number,
    pub(super) available: Option<u64>,
    pub(super) cost: Number,
    pub(super) label: Option<&'a str>,
}

impl<'a> Container<'a> {
    /// Unlimited containers that cost their length.
    #[must_use]
    pub fn new(length: impl Into<Number>) -> Self {
        let length = length.into();
        Self { length, available: None, cost: length, label: None }
    }

    /// Limits the stock to `count` containers.
    #[must_use]
    pub fn with_available(self, count: u64) -> Self {
        Self { available: Some(count), ..self }
    }

    /// Sets the cost of one container.
    #[must_use]
    pub fn with_cost(self, cost: impl Into<Number>) -> Self {
        Self { cost: cost.into(), ..self }
    }

    /// Sets the label. An empty label is no label.
    #[must_use]
    pub fn with_label(self, label: &'a str) -> Self {
        Self { label: (!label.is_empty()).then_some(label), ..self }
    }

    /// The length, before trim.
    #[must_use]
    pub const fn length(&self) -> Number {
        self.length
    }

    /// How many are in stock, or `None` for unlimited.
    #[must_use]
    pub const fn available(&self) -> Option<u64> {
        self.available
    }

    /// The cost of one.
    #[must_use]
    pub const fn cost(&self) -> Number {
        self.cost
    }

    /// The label, if there is one.
    #[must_use]
    pub const fn label(&self) -> Option<&'a str> {
        self.label
    }
}

/// An order for pieces of one length.
///
/// ```
/// # use onecut_runtime::{Item, Number};
/// let rail = Item::new(Number::decimal(12505, 1), 4).with_label("rail");
/// assert_eq!(rail.length().to_string(), "1250.5");
/// assert_eq!(rail.with_quantity(6).quantity(), 6);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Item<'a> {
    pub(super) length: Number,
    pub(super) quantity: u64,
    pub(super) max_quantity: u64,
    pub(super) value: Number,
    pub(super) label: Option<&'a str>,
    pub(super) mitres: [Option<Mitre<'a>>; 2],
}

impl<'a> Item<'a> {
    /// `quantity` pieces of `length`.
    #[must_use]
    pub fn new(length: impl Into<Number>, quantity: u64) -> Self {
        let length = length.into();
        Self {
            length,
            quantity,
            max_quantity: quantity,
            value: length,
            label: None,
            mitres: [None; 2],
        }
    }

    /// Orders `quantity` pieces. If the item allows extra pieces, its
    /// [`max_quantity`](Self::max_quantity) stays, unless it would be below `quantity`.
    #[must_use]
    pub fn with_quantity(self, quantity: u64) -> Self {
        let has_extras = self.max_quantity > self.quantity;
        let max_quantity = if has_extras { self.max_quantity.max(quantity) } else { quantity };
        Self { quantity, max_quantity, ..self }
    }

    /// Allows extra pieces, up to `count` in all. They fill spare room, and never raise the cost.
    #[must_use]
    pub fn with_max_quantity(self, count: u64) -> Self {
        Self { max_quantity: count, ..self }
    }

    /// Sets what one ordered piece is worth to a partial plan. The default is its length.
    #[must_use]
    pub fn with_value(self, value: impl Into<Number>) -> Self {
        Self { value: value.into(), ..self }
    }

    /// Sets the label. An empty label is no label.
    #[must_use]
    pub fn with_label(self, label: &'a str) -> Self {
        Self { label: (!label.is_empty()).then_some(label), ..self }
    }

    /// Sets the first and the second end. `None` is a square end, which is the default.
    #[must_use]
    pub fn with_mitres(self, mitres: [Option<Mitre<'a>>; 2]) -> Self {
        Self { mitres, ..self }
    }

    /// The length of one piece, from tip to tip.
    #[must_use]
    pub const fn length(&self) -> Number {
        self.length
    }

    /// How many pieces are ordered.
    #[must_use]
    pub const fn quantity(&self) -> u64 {
        self.quantity
    }

    /// The most pieces that a plan may hold: the quantity, unless extra pieces are allowed.
    #[must_use]
    pub const fn max_quantity(&self) -> u64 {
        self.max_quantity
    }

    /// What one ordered piece is worth to a partial plan.
    #[must_use]
    pub const fn value(&self) -> Number {
        self.value
    }

    /// The first and the second end. `None` is a square end.
    #[must_use]
    pub const fn mitres(&self) -> [Option<Mitre<'a>>; 2] {
        self.mitres
    }

    /// The label, if there is one.
    #[must_use]
    pub const fn label(&self) -> Option<&'a str> {
        self.label
    }
}
