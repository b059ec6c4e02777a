//! A parsed call. Each value keeps its tokens, for the errors that later stages find.

use onecut_runtime::{Form, Format, Number};
use proc_macro2::TokenTree;

/// Which macro is called.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Macro {
    Model,
    Text,
    Plan,
}

pub(crate) struct Spanned<T> {
    pub(crate) value: T,
    pub(crate) tokens: Vec<TokenTree>,
}

/// What could be read of a call. A part that is left out or was reported as wrong is `None`.
#[derive(Default)]
pub(crate) struct Call {
    pub(crate) containers: Option<Entries>,
    pub(crate) items: Option<Entries>,
    pub(crate) kerf: Option<Spanned<Number>>,
    pub(crate) trim: Option<Spanned<Number>>,
    pub(crate) min_offcut: Option<Spanned<Number>>,
    pub(crate) max_pieces: Option<Spanned<u64>>,
    pub(crate) form: Form,
    pub(crate) format: Format,
    pub(crate) work_limit: Option<Spanned<u64>>,
    /// Whether a plan that is not proven optimal will do.
    pub(crate) accept_feasible: bool,
}

/// A list of containers or of items.
pub(crate) struct Entries {
    /// The section's name, which stands for the list in errors.
    pub(crate) name: Vec<TokenTree>,
    pub(crate) entries: Vec<Entry>,
    /// Whether every entry could be read.
    pub(crate) complete: bool,
}

pub(crate) struct Entry {
    /// Empty if there is none.
    pub(crate) label: String,
    pub(crate) length: Spanned<Number>,
    /// The stock or the quantity. `None` is unlimited stock, or a count that was reported as wrong.
    pub(crate) count: Option<Spanned<u64>>,
    pub(crate) cost: Option<Spanned<Number>>,
}

impl Entry {
    pub(crate) fn cost_or_length(&self) -> &Spanned<Number> {
        self.cost.as_ref().unwrap_or(&self.length)
    }
}
