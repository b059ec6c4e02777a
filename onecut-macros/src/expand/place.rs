//! Names the parts of a call in the errors that constant evaluation finds.

use proc_macro2::{Delimiter, Span, TokenTree};

use crate::ast::Entry;

/// The most characters that an error quotes. The runtime has room for them at four bytes each.
const MAX_QUOTED: usize = 96;

/// A part of a call: its name in errors, and the first and the last token to underline.
pub(super) struct Place {
    pub(super) name: String,
    pub(super) first: Span,
    pub(super) last: Span,
}

impl Place {
    /// A section or a `let`, which is named by `prefix` and its `tokens`.
    pub(super) fn of_tokens(prefix: &str, tokens: &[TokenTree]) -> Self {
        Self::new(quoted(&format!("{prefix}{}", text(tokens))), tokens, tokens)
    }

    pub(super) fn of_entry(list: &str, index: usize, entry: &Entry) -> Self {
        let label =
            if entry.label.is_empty() { String::new() } else { format!("{:?} ", entry.label) };
        let count = entry.count.as_ref().map_or("inf".into(), |count| text(&count.tokens));
        let cost = entry.amount.as_ref().map(|cost| format!(" @ {}", text(&cost.tokens)));
        let length = &entry.length.tokens;
        let written = format!("{label}{}: {count}{}", text(length), cost.unwrap_or_default());
        let last = entry.amount.as_ref().map(|cost| &cost.tokens);
        let last = last.or(entry.count.as_ref().map(|count| &count.tokens)).unwrap_or(length);
        Self::new(format!("{list}[{index}], {}", quoted(&written)), length, last)
    }

    fn new(name: String, head: &[TokenTree], tail: &[TokenTree]) -> Self {
        Self { name, first: located(head.first()), last: located(tail.last()) }
    }
}

/// A span that lies at `token` but belongs to the macro, so that the user's lints pass over it.
pub(super) fn located(token: Option<&TokenTree>) -> Span {
    token.map_or_else(Span::call_site, |token| Span::call_site().located_at(token.span()))
}

fn quoted(text: &str) -> String {
    match text.char_indices().nth(MAX_QUOTED) {
        Some((end, _)) => format!("`{}...`", &text[..end]),
        None => format!("`{text}`"),
    }
}

/// About what the user wrote. The parser has put each path in braces, which are left out again.
fn text(tokens: &[TokenTree]) -> String {
    let word = |token: &TokenTree| match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => {
            let inner = group.stream().to_string().replace(" :: ", "::");
            let is_path = inner.contains("::") && !inner.contains([' ', '(']);
            if is_path { inner } else { format!("{{ {inner} }}") }
        }
        _ => token.to_string(),
    };
    let words: Vec<String> = tokens.iter().map(word).collect();
    words.join(" ").replace('\n', " ")
}
