//! Keeps a name from meaning two things in one call.
//!
//! A path, or a fragment that is more than arithmetic, goes to Rust without the user's braces. A
//! `let` name in it would silently mean a constant there, and the `let` everywhere else.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

use super::names::Names;
use super::tokens::{MOST_NESTING, flatten, is, is_block, is_word};
use crate::errors::Errors;

/// Reports each of `names` that `call` would hand to Rust outside of braces.
pub(super) fn check(call: TokenStream, names: &Names, errors: &mut Errors) {
    if names.is_empty() {
        return;
    }
    // With the user's braces emptied, any block that holds a name is one that `flatten` made.
    let mut open = vec![with_empty_braces(call, 2 * MOST_NESTING)];
    while let Some(stream) = open.pop() {
        for token in flatten(stream) {
            match &token {
                TokenTree::Group(group) if is_block(&token) => {
                    check_rust(group.stream(), names, errors);
                }
                TokenTree::Group(group) => open.push(group.stream()),
                _ => {}
            }
        }
    }
}

/// `stream` with nothing in its braces, nor in any group below `depth`.
fn with_empty_braces(stream: TokenStream, depth: usize) -> TokenStream {
    let emptied = |token| match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::Brace || depth == 0 => {
            Group::new(group.delimiter(), TokenStream::new()).into()
        }
        TokenTree::Group(group) => {
            Group::new(group.delimiter(), with_empty_braces(group.stream(), depth - 1)).into()
        }
        other => other,
    };
    stream.into_iter().map::<TokenTree, _>(emptied).collect()
}

fn check_rust(expression: TokenStream, names: &Names, errors: &mut Errors) {
    let tokens = without_fragments(expression);
    for (at, token) in tokens.iter().enumerate() {
        match token {
            TokenTree::Group(group) => check_rust(group.stream(), names, errors),
            TokenTree::Ident(name)
                if names.get(name).is_some() && is_value(&tokens[..at], &tokens[at + 1..]) =>
            {
                let message = format!(
                    "a `let` of this call binds `{name}`, but Rust computes this expression and \
                     cannot see that `let`; put the whole expression in braces to mean Rust's \
                     `{name}`, or only the parts for Rust, as in `{name} + {{ size_of::<u32>() }}`"
                );
                errors.report(&tokens[at..=at], message);
            }
            _ => {}
        }
    }
}

/// The tokens of `stream` with each fragment opened, so that a name lies next to its neighbours.
fn without_fragments(stream: TokenStream) -> Vec<TokenTree> {
    let opened = |token| match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
            without_fragments(group.stream())
        }
        other => vec![other],
    };
    stream.into_iter().flat_map(opened).collect()
}

/// Whether a name between these tokens can be a value by itself. A field, a part of a path, the
/// type of a cast, a function and a macro cannot be taken for a `let`.
fn is_value(before: &[TokenTree], after: &[TokenTree]) -> bool {
    let is_member = match before {
        [.., first, second] if is(first, ".") && is(second, ".") => false,
        [.., last] => is(last, ".:") || is_word(last, "as"),
        [] => false,
    };
    let is_head = match after {
        [TokenTree::Group(group), ..] => group.delimiter() == Delimiter::Parenthesis,
        [mark, TokenTree::Group(_), ..] => is(mark, "!"),
        [next, ..] => is(next, ":"),
        [] => false,
    };
    !is_member && !is_head
}
