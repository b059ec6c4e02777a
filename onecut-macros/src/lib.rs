//! The procedural macros behind the `onecut` crate. Use them through it: it documents the syntax.
//!
//! A call is parsed into an `ast`, lowered to the runtime's own problem, model or plan, and
//! expanded to constant data. A call with a Rust value is deferred instead: it expands to constant
//! evaluation that builds the model. The first token of a call is the path of the `onecut` crate,
//! whatever its name.

mod ast;
mod deferred;
mod errors;
mod expand;
#[cfg(feature = "files")]
mod files;
mod lower;
mod parse;
mod solve;

use proc_macro2::TokenStream;
use quote::ToTokens;

use crate::ast::Macro;
use crate::errors::Errors;

/// The implementation of `onecut!`.
#[proc_macro]
pub fn model(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    run(Macro::Model, input.into()).into()
}

/// The implementation of `onecut_lp!`.
#[proc_macro]
pub fn text(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    run(Macro::Text, input.into()).into()
}

/// The implementation of `onecut_plan!`.
#[proc_macro]
pub fn plan(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    run(Macro::Plan, input.into()).into()
}

fn run(called: Macro, input: TokenStream) -> TokenStream {
    let mut tokens = input.into_iter();
    let root = tokens.next().into_token_stream();
    let mut errors = Errors::default();
    let mut call = parse::call(called, tokens.collect(), &mut errors);
    if call.deferred.has_rust_value() {
        deferred::check(&call, &mut errors);
        return match called {
            _ if !errors.is_empty() => errors.into_tokens(),
            Macro::Text => expand::deferred::text(&root, &call),
            _ => expand::deferred::model(&root, &call),
        };
    }
    let mut paths = Vec::new();
    let problem = if call.files.named {
        files::problem(&mut call, &mut paths, &mut errors)
    } else {
        lower::problem(&call, &mut errors)
    };
    let expansion = match called {
        Macro::Model => lower::model(&call, problem, &mut errors)
            .map(|model| expand::data::model(&root, model.view())),
        Macro::Text => lower::model(&call, problem, &mut errors)
            .map(|model| expand::data::text(model.view(), call.format)),
        Macro::Plan => solve::plan(&call, problem, &mut errors)
            .map(|plan| expand::data::plan(&root, plan.view())),
    };
    match expansion {
        Some(value) => expand::data::tracked(&root, &paths, errors.warnings(), value),
        None => errors.into_tokens(),
    }
}

#[cfg(not(feature = "files"))]
mod files {
    use crate::ast::Call;
    use crate::errors::Errors;

    pub(crate) fn problem<T>(
        call: &mut Call,
        _: &mut Vec<String>,
        errors: &mut Errors,
    ) -> Option<T> {
        let path = call.files.paths().next().map_or(&[][..], |path| &path.tokens);
        errors.fail(path, "reading a file needs onecut's feature `files`; enable it")
    }
}

#[cfg(test)]
mod tests;
