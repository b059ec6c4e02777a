//! The names that a call binds with `let`, and what they stand for.

use std::collections::BTreeMap;

use onecut_runtime::__private::Signed;
use proc_macro2::{Ident, TokenTree};

use super::section::edit_distance;
use super::tokens::is_word;

/// What an expression comes to.
#[derive(Clone, Copy)]
pub(super) enum Operand {
    Known(Signed),
    /// It depends on a Rust value. This is its position among the deferred steps.
    Deferred(usize),
}

#[derive(Clone, Copy)]
pub(super) enum Binding {
    /// Its `let` is yet to be read.
    Later,
    /// Its `let` is being read.
    Open,
    /// `None` is a value that was reported as wrong, and causes no more errors.
    Bound(Option<Operand>),
}

pub(super) struct Names(BTreeMap<String, (Ident, Binding)>);

impl Names {
    /// The names of all the `let`s of a call, none of which has a value yet.
    pub(super) fn declared(call: &[TokenTree]) -> Self {
        let declare = |pair: &[TokenTree]| match pair {
            [word, TokenTree::Ident(name)] if is_word(word, "let") => {
                Some((name.to_string(), (name.clone(), Binding::Later)))
            }
            _ => None,
        };
        Self(call.windows(2).filter_map(declare).collect())
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn get(&self, name: &Ident) -> Option<Binding> {
        self.0.get(&name.to_string()).map(|entry| entry.1)
    }

    pub(super) fn set(&mut self, name: &Ident, binding: Binding) {
        self.0.insert(name.to_string(), (name.clone(), binding));
    }

    /// The bound name that `unknown` may be a slip for.
    pub(super) fn similar(&self, unknown: &Ident) -> Option<Ident> {
        let unknown = unknown.to_string();
        let slips = |name: &String| edit_distance(&unknown, name);
        let bound = self.0.iter().filter(|(_, entry)| matches!(entry.1, Binding::Bound(_)));
        let (name, (ident, _)) = bound.min_by_key(|(name, _)| slips(name))?;
        (2 * slips(name) <= name.len()).then(|| ident.clone())
    }
}
