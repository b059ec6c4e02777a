//! The types that a key may give as a size.
//!
//! `Number` converts from only one integer type, because that is how the compiler finds the type of
//! the literals in `pack(10, &[1, 2])`. So the other integer types need a trait of their own.

use crate::{Number, ParseNumberError};

/// An integer type, `f64` or [`Number`]. Sealed: the crate does not export it.
pub trait Size {
    /// The exact size, or why it is none.
    fn to_number(self) -> Result<Number, ParseNumberError>;
}

macro_rules! integer_sizes {
    ($($type:ty),*) => {$(
        impl Size for $type {
            #[inline]
            fn to_number(self) -> Result<Number, ParseNumberError> {
                let whole = u128::try_from(self).map_err(|_| ParseNumberError::Negative)?;
                Ok(Number::ratio(whole, 1))
            }
        }
    )*};
}
integer_sizes!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize);

impl Size for f64 {
    fn to_number(self) -> Result<Number, ParseNumberError> {
        self.try_into()
    }
}

impl Size for Number {
    fn to_number(self) -> Result<Number, ParseNumberError> {
        Ok(self)
    }
}
