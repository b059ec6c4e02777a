//! Counts equal sizes, in one pass.

use alloc::vec::Vec;
use core::fmt;
use std::collections::HashMap;

use super::error::PackError;
use crate::Number;

/// Whole sizes below this are looked up by position, which is several times faster than hashing.
const TABLE_SIZES: u128 = 1 << 20;
/// As many as a problem may have pieces.
const MOST_ITEMS: u64 = 10u64.pow(12);
const UNSEEN: usize = usize::MAX;

/// All the sizes of one value.
pub(super) struct Class {
    pub(super) size: Number,
    pub(super) count: u64,
    /// Where the input first has it.
    first_index: usize,
}

pub(super) struct Histogram {
    /// What errors call the input.
    name: &'static str,
    pub(super) capacity: Number,
    /// In the order in which they first occur.
    pub(super) classes: Vec<Class>,
    items: u64,
    class_of_small: Vec<usize>,
    class_of_other: HashMap<Number, usize>,
}

impl Histogram {
    pub(super) fn new(
        name: &'static str,
        capacity: impl TryInto<Number, Error: fmt::Display>,
    ) -> Result<Self, PackError> {
        let capacity: Number =
            capacity.try_into().map_err(|cause| PackError::about("capacity", cause))?;
        if capacity.is_zero() {
            return Err(PackError::about("capacity", "a length must be above zero"));
        }
        let (class_of_small, class_of_other) = (Vec::new(), HashMap::new());
        Ok(Self { name, capacity, classes: Vec::new(), items: 0, class_of_small, class_of_other })
    }

    /// Adds `count` of the size that the input has at `index`, and returns its class.
    #[inline]
    pub(super) fn add(
        &mut self,
        index: usize,
        size: impl TryInto<Number, Error: fmt::Display>,
        count: u64,
    ) -> Result<usize, PackError> {
        let size: Number =
            size.try_into().map_err(|cause| PackError::at(self.name, index, cause))?;
        if count > MOST_ITEMS - self.items {
            return Err(PackError::at(self.name, index, "there are over 10^12 sizes in all"));
        }
        let class = match *self.slot(size) {
            UNSEEN => self.add_class(index, size)?,
            class => class,
        };
        self.items += count;
        self.classes[class].count += count;
        Ok(class)
    }

    /// Where the class of `size` is recorded.
    #[inline]
    fn slot(&mut self, size: Number) -> &mut usize {
        if size.denominator() != 1 || size.numerator() >= TABLE_SIZES {
            return self.class_of_other.entry(size).or_insert(UNSEEN);
        }
        let position = size.numerator() as usize;
        if position >= self.class_of_small.len() {
            self.class_of_small.resize(position + 1, UNSEEN);
        }
        &mut self.class_of_small[position]
    }

    fn add_class(&mut self, index: usize, size: Number) -> Result<usize, PackError> {
        if size > self.capacity {
            let cause = format_args!("{size} is above the capacity of {}", self.capacity);
            return Err(PackError::at(self.name, index, cause));
        }
        let class = self.classes.len();
        self.classes.push(Class { size, count: 0, first_index: index });
        *self.slot(size) = class;
        Ok(class)
    }

    /// An error that names the first size of a class.
    pub(super) fn refuse(&self, class: &Class, cause: &str) -> PackError {
        PackError::at(self.name, class.first_index, cause)
    }
}
