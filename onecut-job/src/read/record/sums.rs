//! A row's total as the list gives it, beside what the row's part comes to.

use super::Record;
use crate::read::draft::ItemDraft;
use crate::read::file::Row;

/// A total may be rounded down a little, and may hold an allowance for waste.
const LEEWAY: [f64; 2] = [0.98, 1.2];

#[derive(Clone, Copy)]
pub struct Sum<'a> {
    pub row: &'a Row<'a>,
    pub written: f64,
    /// The value of the total's last digit.
    pub rounding: f64,
    pub product: f64,
}

impl Sum<'_> {
    /// Whether the total is the product times `factor`, but for its rounding.
    pub fn is_exactly(&self, factor: f64) -> bool {
        let expected = self.product * factor;
        (self.written - expected).abs()
            <= (0.002 * expected).max(self.rounding.min(0.05 * expected))
    }

    pub fn is_about(&self, factor: f64) -> bool {
        let [least, most] = LEEWAY.map(|share| share * self.product * factor);
        (least - self.rounding..=most + self.rounding).contains(&self.written)
    }
}

pub fn total_length(part: &ItemDraft) -> Option<f64> {
    Some(part.length.value.value.to_f64() * part.count() as f64)
}

pub fn total_weight(part: &ItemDraft) -> Option<f64> {
    let weight = part.weight.as_ref()?.value;
    let amount = if weight.per.is_some() { total_length(part)? } else { part.count() as f64 };
    Some(amount * weight.amount.to_f64())
}

impl<'a> Record<'a> {
    /// The totals of `column`, each beside the `product` of its row's part. There are none unless
    /// most rows have a total, since fewer are those of groups of rows.
    pub fn sums(
        &self,
        column: usize,
        product: fn(&ItemDraft) -> Option<f64>,
    ) -> Option<Vec<Sum<'a>>> {
        let unit = self.parts().next()?.1.length.value.unit;
        let parts = self.parts().filter(|(_, part)| part.count() > 0);
        let sum = |(row, part): (&'a Row<'a>, &ItemDraft)| {
            let product = product(part).filter(|_| part.length.value.unit == unit)?;
            let written = self.number(row, column).filter(|&written| written > 0.0)?;
            let is_multiple = |step: &f64| ((written / step).round() * step - written).abs() < 1e-9;
            let rounding = [1.0, 0.1, 0.01].into_iter().find(is_multiple).unwrap_or(0.001);
            Some(Sum { row, written, rounding, product })
        };
        let sums: Vec<Sum<'a>> = parts.clone().filter_map(sum).collect();
        (!sums.is_empty() && 5 * sums.len() >= 4 * parts.count()).then_some(sums)
    }
}
