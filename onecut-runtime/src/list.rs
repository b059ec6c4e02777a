//! Read-only lists whose elements are assembled on demand from flat data.
//!
//! Flat data is what lets one view serve both constants and owned values, and it is what rustc
//! compiles fastest.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

/// A type that a [`List`] can hold. Sealed: the crate does not export it.
pub trait Element: Sized {
    /// The view that elements are read from.
    type Source: Copy;

    /// The element at a position that is known to exist.
    fn read(source: Self::Source, index: usize) -> Self;
}

/// A read-only list. `len` and `get` work in constants, and it iterates like a slice.
///
/// ```
/// # use onecut_runtime::{Container, Item, Problem};
/// let problem = Problem::builder().container(Container::new(10)).item(Item::new(4, 3)).build()?;
/// let items = problem.items();
/// assert_eq!(items.len(), 1);
/// assert_eq!(items.get(0), items.iter().next());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct List<T: Element> {
    pub(crate) source: T::Source,
    pub(crate) start: usize,
    len: usize,
}

impl<T: Element> List<T> {
    pub(crate) const fn new(source: T::Source, start: usize, len: usize) -> Self {
        Self { source, start, len }
    }

    /// The number of elements.
    #[must_use]
    pub const fn len(&self) -> usize {
        self.len
    }

    /// Whether there are no elements.
    #[must_use]
    pub const fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The elements, in order.
    #[must_use]
    pub fn iter(&self) -> Iter<T> {
        Iter { source: self.source, range: self.start..self.start + self.len }
    }
}

/// Makes `$element` a list element, given a `const fn $read(self, index)` on `$source`.
///
/// `get` is generated for each element type because trait methods cannot be `const`.
macro_rules! element {
    ($element:ty, $source:ty, $read:ident) => {
        impl<'a> $crate::list::Element for $element {
            type Source = $source;

            fn read(source: $source, index: usize) -> Self {
                source.$read(index)
            }
        }

        impl<'a> $crate::list::List<$element> {
            /// The element at `index`, if there is one.
            #[must_use]
            pub const fn get(&self, index: usize) -> Option<$element> {
                if index < self.len() { Some(self.source.$read(self.start + index)) } else { None }
            }
        }
    };
}
pub(crate) use element;

impl<T: Element> Clone for List<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: Element> Copy for List<T> {}

impl<T: Element + fmt::Debug> fmt::Debug for List<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}

impl<T: Element> IntoIterator for List<T> {
    type Item = T;
    type IntoIter = Iter<T>;

    fn into_iter(self) -> Iter<T> {
        self.iter()
    }
}

impl<T: Element> IntoIterator for &List<T> {
    type Item = T;
    type IntoIter = Iter<T>;

    fn into_iter(self) -> Iter<T> {
        self.iter()
    }
}

/// An iterator over a [`List`].
pub struct Iter<T: Element> {
    source: T::Source,
    range: Range<usize>,
}

impl<T: Element> Clone for Iter<T> {
    fn clone(&self) -> Self {
        Self { source: self.source, range: self.range.clone() }
    }
}

impl<T: Element> fmt::Debug for Iter<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Iter").field("len", &self.len()).finish_non_exhaustive()
    }
}

impl<T: Element> Iterator for Iter<T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        self.range.next().map(|index| T::read(self.source, index))
    }

    fn nth(&mut self, n: usize) -> Option<T> {
        self.range.nth(n).map(|index| T::read(self.source, index))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.range.size_hint()
    }
}

impl<T: Element> DoubleEndedIterator for Iter<T> {
    fn next_back(&mut self) -> Option<T> {
        self.range.next_back().map(|index| T::read(self.source, index))
    }
}

impl<T: Element> ExactSizeIterator for Iter<T> {}

impl<T: Element> FusedIterator for Iter<T> {}
