//! Collects the mistakes in a call, so that all of them are reported in one go, and its warnings.

use std::fmt::Display;

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

#[derive(Default)]
pub(crate) struct Errors {
    errors: Vec<syn::Error>,
    warnings: Vec<(Span, String)>,
}

impl Errors {
    /// Underlines `guilty`, or the whole call if that is empty.
    pub(crate) fn report(&mut self, guilty: &[TokenTree], message: impl Display) {
        self.errors.push(syn::Error::new_spanned(quote!(#(#guilty)*), message));
    }

    /// Reports a mistake that leaves no value.
    pub(crate) fn fail<T>(&mut self, guilty: &[TokenTree], message: impl Display) -> Option<T> {
        self.report(guilty, message);
        None
    }

    /// Says something about the first of `tokens` that does not stop the build.
    #[cfg(feature = "files")]
    pub(crate) fn warn(&mut self, tokens: &[TokenTree], message: impl Display) {
        let span = tokens.first().map_or_else(Span::call_site, TokenTree::span);
        self.warnings.push((span, message.to_string()));
    }

    /// Statements that make the compiler print the warnings. On stable Rust a macro can only do
    /// that by using something deprecated. The lint stays a warning under `#![deny(warnings)]`.
    pub(crate) fn warnings(&self) -> TokenStream {
        let statement = |(span, message): &(Span, String)| {
            let used = quote_spanned!(*span=> DOUBT_ABOUT_THE_LIST);
            quote! {
                #[warn(warnings, deprecated)]
                const _: () = {
                    #[deprecated(note = #message)]
                    const DOUBT_ABOUT_THE_LIST: () = ();
                    #used
                };
            }
        };
        self.warnings.iter().map(statement).collect()
    }

    /// Whether there is no mistake.
    pub(crate) fn is_empty(&self) -> bool {
        self.errors.is_empty()
    }

    /// An expression that fails to compile, and so fits any type without a second error.
    pub(crate) fn into_tokens(self) -> TokenStream {
        let errors = self.errors.into_iter().map(syn::Error::into_compile_error);
        quote!({ #(#errors)* })
    }
}
