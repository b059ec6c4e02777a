//! Rust's own syntax within a call: paths, doc comments, and the macros that make a label.
//!
//! Each becomes one token or none, so the rest of the parser need not know that `::`, `<` and `,`
//! can be parts of a path. A path becomes a block, which means the same.

use proc_macro2::{Delimiter, Group, Literal, Spacing, TokenStream, TokenTree};
use syn::Lit;

/// Folds each path and each label macro in `tokens` into one token, and drops doc comments.
pub(super) fn fold(tokens: Vec<TokenTree>) -> Vec<TokenTree> {
    let is_start = |at: usize| is_mark(&tokens[at..], "#!") || is_separator(&tokens[at..]);
    if !(0..tokens.len()).any(is_start) {
        return tokens;
    }
    let mut folded = Vec::new();
    let mut rest = &tokens[..];
    while let [first, ..] = rest {
        let path = &rest[..path_len(rest)];
        let (token, len) = if is_doc_comment(rest) {
            (None, 2)
        } else if let Some(text) = macro_text(path, &rest[path.len()..], MAX_MACRO_DEPTH) {
            let mut label = Literal::string(&text);
            label.set_span(first.span());
            (Some(label.into()), path.len() + 2)
        } else if path.len() > 1 {
            let inner = opened(first).into_iter().chain(path[1..].iter().cloned());
            (Some(block(inner.collect(), first)), path.len())
        } else {
            (Some(first.clone()), 1)
        };
        folded.extend(token);
        rest = &rest[len..];
    }
    folded
}

/// `expression` in braces, at the place of `original`.
pub(super) fn block(expression: TokenStream, original: &TokenTree) -> TokenTree {
    let mut block = Group::new(Delimiter::Brace, expression);
    block.set_span(original.span());
    block.into()
}

/// Whether `tokens` start with one of `marks`.
fn is_mark(tokens: &[TokenTree], marks: &str) -> bool {
    matches!(tokens, [TokenTree::Punct(mark), ..] if marks.contains(mark.as_char()))
}

/// Whether `tokens` start with `::`.
fn is_separator(tokens: &[TokenTree]) -> bool {
    matches!(tokens, [TokenTree::Punct(first), rest @ ..]
        if first.as_char() == ':' && first.spacing() == Spacing::Joint && is_mark(rest, ":"))
}

/// The tokens of a `macro_rules!` fragment, or any other token by itself.
fn opened(token: &TokenTree) -> Vec<TokenTree> {
    match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
            group.stream().into_iter().collect()
        }
        _ => vec![token.clone()],
    }
}

/// How many tokens the path at the start of `tokens` has. A name alone has 1, and no path 0.
fn path_len(tokens: &[TokenTree]) -> usize {
    let mut len = match tokens {
        [TokenTree::Ident(_), ..] => 1,
        [fragment @ TokenTree::Group(_), rest @ ..] if is_separator(rest) && is_path(fragment) => 1,
        // A list is in angle brackets too, but no `::` follows it.
        _ => angled_len(tokens).filter(|&len| is_separator(&tokens[len..])).unwrap_or(0),
    };
    while is_separator(&tokens[len..]) {
        len += 2 + match &tokens[len + 2..] {
            [TokenTree::Ident(_), ..] => 1,
            rest => match angled_len(rest) {
                Some(arguments) if len > 0 => arguments,
                _ => break,
            },
        };
    }
    len
}

/// Whether a fragment is names joined by `::`, and so no label before a path that starts with `::`.
fn is_path(fragment: &TokenTree) -> bool {
    let is_part = |token: &TokenTree| {
        matches!(token, TokenTree::Ident(_)) || is_mark(std::slice::from_ref(token), ":<>,")
    };
    opened(fragment).iter().all(is_part)
}

/// How many tokens lie from a `<` at the start of `tokens` up to and including its `>`.
fn angled_len(tokens: &[TokenTree]) -> Option<usize> {
    if !is_mark(tokens, "<") {
        return None;
    }
    let mut depth = 0usize;
    for at in 0..tokens.len() {
        let rest = &tokens[at..];
        if is_mark(rest, "<") {
            depth += 1;
        } else if is_mark(rest, ">") && !is_mark(&tokens[at - 1..], "-") {
            depth -= 1;
        } else if is_mark(rest, ";") {
            return None;
        }
        if depth == 0 {
            return Some(at + 1);
        }
    }
    None
}

/// Whether `tokens` start with `#[doc = ...]`, which is how a macro gets a doc comment.
fn is_doc_comment(tokens: &[TokenTree]) -> bool {
    let [_, TokenTree::Group(group), ..] = tokens else { return false };
    if !is_mark(tokens, "#") || group.delimiter() != Delimiter::Bracket {
        return false;
    }
    let inner: Vec<TokenTree> = group.stream().into_iter().flat_map(|it| opened(&it)).collect();
    matches!(&inner[..], [TokenTree::Ident(word), ..] if word == "doc")
}

/// The deepest that `concat!` and fragments may lie in each other within a label.
const MAX_MACRO_DEPTH: usize = 16;

/// The text of `stringify!(...)` or `concat!(...)`, if `path` and the tokens `after` it are one.
/// The compiler expands macros from the outside in, so it has not done this yet.
fn macro_text(path: &[TokenTree], after: &[TokenTree], depth: usize) -> Option<String> {
    let ([.., TokenTree::Ident(name)], [_, TokenTree::Group(arguments), ..]) = (path, after) else {
        return None;
    };
    if !is_mark(after, "!") {
        None
    } else if name == "stringify" {
        Some(arguments.stream().to_string())
    } else if name == "concat" {
        let tokens: Vec<TokenTree> = arguments.stream().into_iter().collect();
        let parts = tokens.split(|token| is_mark(std::slice::from_ref(token), ","));
        parts.filter(|part| !part.is_empty()).map(|part| concat_part(part, depth)).collect()
    } else {
        None
    }
}

/// The text of one argument of `concat!`: a string, a whole number, or another of the two macros.
fn concat_part(tokens: &[TokenTree], depth: usize) -> Option<String> {
    let depth = depth.checked_sub(1)?;
    match tokens {
        [TokenTree::Literal(literal)] => match Lit::new(literal.clone()) {
            Lit::Str(text) => Some(text.value()),
            Lit::Int(whole) => Some(whole.base10_digits().into()),
            _ => None,
        },
        [fragment @ TokenTree::Group(_)] => concat_part(&opened(fragment), depth),
        _ => {
            let (path, after) = tokens.split_at(path_len(tokens));
            macro_text(path, after, depth).filter(|_| after.len() == 2)
        }
    }
}
