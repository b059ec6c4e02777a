//! Short text and arrays that are put together in a constant, which has no `core::fmt` or `Vec`.

use core::fmt;

/// Text of at most `N` bytes. Each user chooses room for its longest text.
#[derive(Clone, Copy)]
pub(crate) struct Buffer<const N: usize> {
    bytes: [u8; N],
    len: usize,
}

impl<const N: usize> Buffer<N> {
    pub(crate) const EMPTY: Self = Self { bytes: [0; N], len: 0 };

    pub(crate) const fn len(&self) -> usize {
        self.len
    }

    pub(crate) const fn as_bytes(&self) -> &[u8] {
        self.bytes.split_at(self.len).0
    }

    pub(crate) const fn as_str(&self) -> &str {
        match core::str::from_utf8(self.as_bytes()) {
            Ok(text) => text,
            Err(_) => panic!("only whole characters are written"),
        }
    }

    /// Appends an ASCII character.
    pub(crate) const fn byte(&mut self, byte: u8) -> &mut Self {
        self.bytes[self.len] = byte;
        self.len += 1;
        self
    }

    pub(crate) const fn text(&mut self, text: &str) -> &mut Self {
        self.bytes(text.as_bytes())
    }

    pub(crate) const fn append<const M: usize>(&mut self, other: &Buffer<M>) -> &mut Self {
        self.bytes(other.as_bytes())
    }

    const fn bytes(&mut self, bytes: &[u8]) -> &mut Self {
        let free = self.bytes.split_at_mut(self.len).1;
        free.split_at_mut(bytes.len()).0.copy_from_slice(bytes);
        self.len += bytes.len();
        self
    }

    /// Appends a whole number in decimal digits.
    pub(crate) const fn whole(&mut self, value: u128) -> &mut Self {
        self.digits(value, 10)
    }

    /// Appends a whole number in a radix of at most 16.
    pub(crate) const fn digits(&mut self, mut value: u128, radix: u128) -> &mut Self {
        let mut rest = value;
        while rest >= radix {
            rest /= radix;
            self.len += 1;
        }
        let mut at = self.len;
        self.len += 1;
        loop {
            self.bytes[at] = b"0123456789abcdef"[(value % radix) as usize];
            value /= radix;
            if value == 0 {
                return self;
            }
            at -= 1;
        }
    }
}

impl<const N: usize> fmt::Write for Buffer<N> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        if text.len() > N - self.len {
            return Err(fmt::Error);
        }
        self.text(text);
        Ok(())
    }
}

/// `elements`, and then as many of `zero` as make `N`.
pub(crate) const fn padded<T: Copy, const N: usize>(elements: &[T], zero: T) -> [T; N] {
    let mut array = [zero; N];
    array.split_at_mut(elements.len()).0.copy_from_slice(elements);
    array
}
