//! Single values as people write them: numbers, counts, prices, lengths, angles, labels and materials.

pub mod angle;
mod flaw;
pub mod label;
mod length;
pub mod material;
mod number;
mod rate;
pub mod remark;
#[cfg(test)]
mod tests;
mod unit;
pub mod words;

pub use flaw::Flaw;
pub use length::{Length, Notation, Style, parse_length, without_approximation};
#[cfg(feature = "solve")]
pub use number::unambiguous;
pub use number::{
    Convention, DecimalMark, parse_available, parse_cost, parse_count, spelt_fraction, split_range,
    typed_value,
};
pub use rate::{Mass, Per, Price, Weight, parse_price, parse_price_per, parse_weight};
pub use unit::Unit;

/// Reads one kind of value.
pub type Parser<T> = fn(&str, Convention) -> Result<T, Flaw>;
