//! The two LP formats, written by constant evaluation.
//!
//! `lp` streams through `core::fmt`, which does not work in constants. `writer` gives the same
//! bytes, and a seeded test holds the two together. `output` is where it puts them.

#![allow(missing_docs)]

mod output;
mod writer;

use super::{File, Format};
use crate::Model;
use crate::buffer::{Buffer, padded};
use crate::const_limits::{MAX_CUTS, MAX_TEXT_BYTES, NODE_ROOM};
use output::{BLOCK, Output, Word};
use writer::{Spelt, Writer};

/// A model's text in the working memory of a constant. None of this reaches the program.
pub struct FixedText {
    blocks: [[u8; BLOCK]; MAX_TEXT_BYTES / BLOCK],
    len: usize,
}

/// What a constant keeps of a [`FixedText`].
pub struct TextParts<'a> {
    pub ascii: &'a Ascii<[u8]>,
}

/// The text, and then zeros.
pub struct Ascii<B: ?Sized> {
    len: usize,
    bytes: B,
}

impl FixedText {
    /// Writes a model that constant evaluation has built, in [`Format::Lp`] or [`Format::Cplex`].
    ///
    /// # Panics
    ///
    /// If the text passes a limit. In a constant, that is the compile error.
    #[must_use]
    #[track_caller]
    pub const fn new(model: Model<'_>, format: Format) -> Self {
        let mut text = Self { blocks: [[0; BLOCK]; MAX_TEXT_BYTES / BLOCK], len: 0 };
        let mut writer = Writer {
            file: &File::new(model, format),
            sizes: &mut [Word::EMPTY; NODE_ROOM],
            cuts: &mut [Spelt::EMPTY; MAX_CUTS],
            out: Output::new(&mut text.blocks),
        };
        if writer.write().is_err() {
            let mut message = Buffer::<320>::EMPTY;
            message.text("the text would pass the limit of ").whole(MAX_TEXT_BYTES as u128);
            message.text(" bytes, or that on work, for a call with a Rust value; write the ");
            message.text("numbers out, or call `render` on the model of `onecut!`");
            panic!("{}", message.as_str());
        }
        text.len = writer.out.finish();
        text
    }

    #[must_use]
    pub const fn ascii_len(&self) -> usize {
        self.len
    }

    #[must_use]
    pub const fn ascii<const N: usize>(&self) -> Ascii<[u8; N]> {
        Ascii { len: self.len, bytes: padded(self.blocks.as_flattened().split_at(self.len).0, 0) }
    }
}

impl<'a> TextParts<'a> {
    /// The compiler would take as long to check the text for UTF-8 as it took to write it.
    #[must_use]
    #[allow(unsafe_code)]
    pub const fn finish(self) -> &'a str {
        // SAFETY: Only `FixedText::ascii` makes an `Ascii`, and `Output` clears the high bit of
        // every byte that it stores.
        unsafe { core::str::from_utf8_unchecked(self.ascii.bytes.split_at(self.ascii.len).0) }
    }
}
