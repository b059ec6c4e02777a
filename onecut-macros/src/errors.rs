//! Collects the mistakes in a call, so that all of them are reported in one go.

use std::fmt::Display;

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

#[derive(Default)]
pub(crate) struct Errors(Vec<syn::Error>);

impl Errors {
    /// Underlines `guilty`, or the whole call if that is empty.
    pub(crate) fn report(&mut self, guilty: &[TokenTree], message: impl Display) {
        self.0.push(syn::Error::new_spanned(quote!(#(#guilty)*), message));
    }

    /// Reports a mistake that leaves no value.
    pub(crate) fn fail<T>(&mut self, guilty: &[TokenTree], message: impl Display) -> Option<T> {
        self.report(guilty, message);
        None
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// An expression that fails to compile, and so fits any type without a second error.
    pub(crate) fn into_tokens(self) -> TokenStream {
        let errors = self.0.into_iter().map(syn::Error::into_compile_error);
        quote!({ #(#errors)* })
    }
}
