//! The Rust types that may stand for a number in a macro call.

use super::arithmetic::{Signed, Step};
use crate::Number;

/// An integer type or [`Number`].
#[diagnostic::on_unimplemented(
    message = "a Rust value in a onecut macro must be an integer or a `Number`, not `{Self}`",
    label = "this is neither an integer nor a `Number`",
    note = "a float is not exact: write its digits in the call, as in `31.5`, or make the \
            constant a `Number`, as in `Number::decimal(315, 1)`"
)]
pub trait Constant: sealed::Sealed {}

mod sealed {
    /// What the bytes of a [`Constant`](super::Constant) mean.
    pub enum Kind {
        Signed,
        Unsigned,
        Number,
    }

    pub trait Sealed: Copy {
        const KIND: Kind;
    }
}
use sealed::{Kind, Sealed};

macro_rules! constants {
    ($kind:ident: $($type:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl Constant for $type {}

        impl Sealed for $type {
            const KIND: Kind = Kind::$kind;
        }
    )*};
}
constants!(Signed: i8, i16, i32, i64, i128, isize);
constants!(Unsigned: u8, u16, u32, u64, u128, usize);
constants!(Number: Number);

impl Step {
    /// The step that stands for a Rust value.
    ///
    /// A constant cannot call a trait's method, and a method for each type would leave the type of
    /// `{ if A { 3 } else { 4 } }` ambiguous. So this reads the value as what the trait says it is.
    #[must_use]
    #[allow(unsafe_code)]
    pub const fn constant<T: Constant>(value: T) -> Self {
        use core::mem::transmute_copy;

        // SAFETY: The trait is sealed. `T` is `Number` where its kind says so, and otherwise it is
        // an integer, which is read as the unsigned integer of its own size.
        let bits = unsafe {
            match (T::KIND, size_of::<T>()) {
                (Kind::Number, _) => {
                    return Self::Value(Signed::new(false, transmute_copy(&value)));
                }
                (_, 1) => transmute_copy::<T, u8>(&value) as u128,
                (_, 2) => transmute_copy::<T, u16>(&value) as u128,
                (_, 4) => transmute_copy::<T, u32>(&value) as u128,
                (_, 8) => transmute_copy::<T, u64>(&value) as u128,
                _ => transmute_copy::<T, u128>(&value),
            }
        };
        let unused = 128 - 8 * size_of::<T>();
        let extended = (bits << unused).cast_signed() >> unused;
        Self::Value(match T::KIND {
            Kind::Signed => Signed::new(extended < 0, Number::ratio(extended.unsigned_abs(), 1)),
            _ => Signed::new(false, Number::ratio(bits, 1)),
        })
    }
}
