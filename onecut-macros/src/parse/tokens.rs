//! Flat slices of tokens, in which `>>` is two closing brackets and the fragments of a surrounding
//! `macro_rules!` are plain tokens.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use syn::Lit;

use super::rust;

/// The deepest that groups may lie in each other. It keeps the parser within the compiler's stack.
pub(super) const MOST_NESTING: usize = 64;

/// Opens the invisible groups around fragments, but for those that hold a calculation: with
/// `$x = 1 + 2`, `$x * 3` is 9. One that only Rust can compute, such as a call, becomes a block.
pub(super) fn flatten(stream: TokenStream) -> Vec<TokenTree> {
    flatten_within(stream, MOST_NESTING)
}

fn flatten_within(stream: TokenStream, depth: usize) -> Vec<TokenTree> {
    let mut tokens = Vec::new();
    for token in rust::fold(stream.into_iter().collect()) {
        match &token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None && depth > 0 => {
                let inner = flatten_within(group.stream(), depth - 1);
                let has = |marks: &str| inner.iter().skip(1).any(|token| is(token, marks));
                if is_for_rust(&inner, depth - 1) {
                    tokens.push(rust::block(group.stream(), &token))
                } else if has("+-*/") && !has(":;,=.@") {
                    tokens.push(token)
                } else {
                    tokens.extend(inner)
                }
            }
            _ => tokens.push(token),
        }
    }
    tokens
}

/// Whether the tokens of a fragment are an expression beyond the arithmetic of a call. A fragment
/// may also be another part of a call: a `let`, a range, or a length with its mitres.
fn is_for_rust(tokens: &[TokenTree], depth: usize) -> bool {
    let is_part_of_call = tokens.first().is_some_and(|first| is_word(first, "let"))
        || tokens.iter().any(|token| is(token, ":;,@") || is_pair_of_ends(token))
        || split_at(tokens, "..").1.is_some();
    let is_operand = |token: &TokenTree| !matches!(token, TokenTree::Punct(_));
    let is_foreign = |token: &TokenTree| match token {
        TokenTree::Punct(_) => !is(token, "+-*/"),
        TokenTree::Literal(literal) => has_integer_type(&Lit::new(literal.clone())),
        TokenTree::Group(group) if group.delimiter() == Delimiter::Parenthesis && depth > 0 => {
            is_for_rust(&rust::fold(group.stream().into_iter().collect()), depth - 1)
        }
        _ => false,
    };
    !is_part_of_call
        && (tokens.windows(2).any(|pair| pair.iter().all(is_operand))
            || tokens.iter().any(is_foreign))
}

/// Whether `literal` is like `1u8` or `b'a'`. Any other suffix is a slip, such as a unit, for which
/// the call has the better error.
fn has_integer_type(literal: &Lit) -> bool {
    let width = literal.suffix().strip_prefix(['i', 'u']);
    matches!(literal, Lit::Byte(_))
        || matches!(width, Some("8" | "16" | "32" | "64" | "128" | "size"))
}

/// Whether `token` is like `["45°", square]`, and so no index.
fn is_pair_of_ends(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Bracket
        && group.stream().into_iter().any(|token| is(&token, ",")))
}

/// Whether `tokens` are like `SIZES[0]`.
pub(super) fn ends_in_index(tokens: &[TokenTree]) -> bool {
    let [.., before, last @ TokenTree::Group(group)] = tokens else { return false };
    let is_name = |token: &TokenTree| is_block(token) || matches!(token, TokenTree::Ident(_));
    let names_an_end =
        |token: TokenTree| is_word(&token, "square") || token.to_string().ends_with('"');
    group.delimiter() == Delimiter::Bracket
        && is_name(before)
        && !is_pair_of_ends(last)
        && !group.stream().into_iter().any(names_an_end)
}

pub(super) fn is_block(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace)
}

/// Whether `token` is one of the punctuation marks in `marks`.
pub(super) fn is(token: &TokenTree, marks: &str) -> bool {
    matches!(token, TokenTree::Punct(punct) if marks.contains(punct.as_char()))
}

pub(super) fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(ident) if ident == word)
}

pub(super) fn without_trailing_separators(tokens: &[TokenTree]) -> &[TokenTree] {
    &tokens[..tokens.iter().rposition(|token| !is(token, ",;")).map_or(0, |last| last + 1)]
}

/// The tokens before the first `marks`, such as `@` or `..`, and those after them if they are there.
pub(super) fn split_at<'t>(
    tokens: &'t [TokenTree],
    marks: &str,
) -> (&'t [TokenTree], Option<&'t [TokenTree]>) {
    let spells = |run: &[TokenTree]| (0..run.len()).all(|at| is(&run[at], &marks[at..=at]));
    match tokens.windows(marks.len()).position(spells) {
        Some(at) => (&tokens[..at], Some(&tokens[at + marks.len()..])),
        None => (tokens, None),
    }
}
