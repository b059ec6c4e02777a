//! From tokens to a [`Call`]. After a mistake, parsing goes on with the next entry or section.
//!
//! It works on flat slices of tokens, in which `>>` is two closing brackets and the fragments of a
//! surrounding `macro_rules!` are plain tokens.

mod list;
mod section;
mod value;

use onecut_runtime::{Form, Format};
use proc_macro2::{Delimiter, TokenStream, TokenTree};

use self::section::Section;
use crate::ast::{Call, Macro};
use crate::errors::Errors;

pub(crate) fn call(called: Macro, input: TokenStream, errors: &mut Errors) -> Call {
    let tokens = flatten(input);
    let mut rest = without_outer_brackets(&tokens, errors);
    let (mut call, mut seen) = (Call::default(), Vec::new());
    while let Some(start) = rest.iter().position(|token| !is(token, ";")) {
        let written;
        (written, rest) = split_section(&rest[start..], errors);
        let Some((section, name, body)) = section::identify(called, written, errors) else {
            continue;
        };
        if seen.contains(&section) {
            errors.report(name, format!("`{section}` is given twice; keep one such section"));
        }
        seen.push(section);
        read(section, name, body, &mut call, errors);
    }
    for section in [Section::Containers, Section::Items] {
        if !seen.contains(&section) {
            errors.report(&[], format!("`{section}` is missing; add `{}`", section.example()));
        }
    }
    call
}

fn read(
    section: Section,
    name: &[TokenTree],
    body: &[TokenTree],
    call: &mut Call,
    errors: &mut Errors,
) {
    const FORMS: &[(&str, Form)] = &[("textbook", Form::Textbook), ("reduced", Form::Reduced)];
    const FORMATS: &[(&str, Format)] =
        &[("lp", Format::Lp), ("cplex", Format::Cplex), ("mps", Format::Mps)];
    const ACCEPT: &[(&str, bool)] = &[("optimal", false), ("feasible", true)];

    if body.is_empty() {
        return errors.report(name, format!("`{section}` is empty; write `{}`", section.example()));
    }
    match section {
        Section::Containers => list::add(&mut call.containers, section, name, body, errors),
        Section::Items => list::add(&mut call.items, section, name, body, errors),
        Section::Kerf => call.kerf = value::number(body, "the kerf", errors),
        Section::Trim => call.trim = value::number(body, "the trim", errors),
        Section::MinOffcut => call.min_offcut = value::number(body, "a length", errors),
        Section::MaxPieces => call.max_pieces = value::count(body, "the cap", errors),
        Section::WorkLimit => call.work_limit = value::count(body, "the limit", errors),
        Section::Form => call.form = value::word(body, FORMS, errors),
        Section::Format => call.format = value::word(body, FORMATS, errors),
        Section::Accept => call.accept_feasible = value::word(body, ACCEPT, errors),
    }
}

fn flatten(stream: TokenStream) -> Vec<TokenTree> {
    let open = |token| match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => flatten(group.stream()),
        token => vec![token],
    };
    stream.into_iter().flat_map(open).collect()
}

/// Whether `token` is one of the punctuation marks in `marks`.
fn is(token: &TokenTree, marks: &str) -> bool {
    matches!(token, TokenTree::Punct(punct) if marks.contains(punct.as_char()))
}

fn without_trailing_separators(tokens: &[TokenTree]) -> &[TokenTree] {
    &tokens[..tokens.iter().rposition(|token| !is(token, ",;")).map_or(0, |last| last + 1)]
}

fn without_outer_brackets<'t>(tokens: &'t [TokenTree], errors: &mut Errors) -> &'t [TokenTree] {
    match without_trailing_separators(tokens) {
        [open, inner @ .., close] if is(open, "<") && is(close, ">") => {
            without_trailing_separators(inner)
        }
        [open, inner @ ..] if is(open, "<") => {
            errors.report(&tokens[..1], "this `<` is never closed; add `>` after the last section");
            inner
        }
        plain => plain,
    }
}

/// Splits off the first section, which ends at a `;` or where the next one plainly begins.
fn split_section<'t>(
    tokens: &'t [TokenTree],
    errors: &mut Errors,
) -> (&'t [TokenTree], &'t [TokenTree]) {
    let in_list = tokens.get(2).is_some_and(|token| is(token, "<"));
    let bracket = (3..tokens.len()).find(|&at| is(&tokens[at], "<>"));
    let from = bracket.filter(|&at| in_list && is(&tokens[at], ">")).unwrap_or(1);
    let begins_section = |at: usize| match &tokens[at..] {
        [TokenTree::Ident(_), colon, next, ..] => is(colon, ":") && !is(next, ":"),
        _ => false,
    };
    let end = (from..tokens.len()).find(|&at| is(&tokens[at], ";") || begins_section(at));
    let (section, rest) = tokens.split_at(end.unwrap_or(tokens.len()));
    if rest.first().is_some_and(|next| !is(next, ";")) {
        errors.report(&rest[..1], "sections are split by `;`; put one before this");
    }
    let trimmed = without_trailing_separators(section);
    (if trimmed.is_empty() { section } else { trimmed }, rest)
}
