//! The lists of containers and items: `<["label"] LENGTH: COUNT [@ COST], ...>`.

use proc_macro2::TokenTree;

use super::section::Section;
use super::{is, value, without_trailing_separators};
use crate::ast::{Entries, Entry};
use crate::errors::Errors;

/// Reads `body` into `list`. A repeated section adds to the first, so its mistakes are found too.
pub(super) fn add(
    list: &mut Option<Entries>,
    section: Section,
    name: &[TokenTree],
    body: &[TokenTree],
    errors: &mut Errors,
) {
    let list = list.get_or_insert(Entries { name: name.into(), entries: vec![], complete: true });
    let inner = match body {
        [open, inner @ .., close] if is(open, "<") && is(close, ">") => inner,
        _ => {
            let example = section.example();
            errors.report(body, format!("a list goes between `<` and `>`, as in `{example}`"));
            list.complete = false;
            return;
        }
    };
    let inner = without_trailing_separators(inner);
    for written in inner.split_inclusive(|token| is(token, ",")) {
        let entry = match without_trailing_separators(written) {
            [] => errors.fail(written, "there is no entry before this `,`; remove it"),
            tokens => entry(tokens, section == Section::Containers, errors),
        };
        list.complete &= entry.is_some();
        list.entries.extend(entry);
    }
}

/// The tokens before the first `mark`, and those after it if it is there.
fn split_at<'t>(tokens: &'t [TokenTree], mark: &str) -> (&'t [TokenTree], Option<&'t [TokenTree]>) {
    match tokens.iter().position(|token| is(token, mark)) {
        Some(at) => (&tokens[..at], Some(&tokens[at + 1..])),
        None => (tokens, None),
    }
}

fn entry(tokens: &[TokenTree], is_container: bool, errors: &mut Errors) -> Option<Entry> {
    let label = value::label(&tokens[0]);
    let (head, cost) = split_at(&tokens[usize::from(label.is_some())..], "@");
    let (length, count) = split_at(head, ":");
    let count = count.unwrap_or_default();
    if length.is_empty() || count.is_empty() || cost.is_some_and(<[_]>::is_empty) {
        let shape = if is_container {
            "`LENGTH: COUNT` or `LENGTH: inf`, with an optional \"label\" before and `@ COST` after"
        } else {
            "`LENGTH: QUANTITY`, with an optional \"label\" before"
        };
        return errors.fail(tokens, format!("write this entry as {shape}"));
    }
    if tokens.iter().filter(|token| is(token, ":")).count() > 1 {
        return errors.fail(tokens, "an entry has one `:`; put `,` between entries");
    }

    let length = value::number(length, "a length", errors);
    let count = match count {
        [TokenTree::Ident(word)] if word == "inf" && is_container => None,
        [TokenTree::Ident(word)] if word == "inf" => {
            errors.fail(count, "only containers can be `inf`; give the number of pieces")
        }
        [TokenTree::Ident(_)] if is_container => {
            errors.fail(count, "write a whole number or `inf`; a macro cannot look up a name")
        }
        _ => value::count(count, if is_container { "a count" } else { "a quantity" }, errors),
    };
    let cost = match cost {
        // Without its cost, a container could be mistaken for a repeat of another.
        Some(cost) if is_container => Some(value::number(cost, "a cost", errors)?),
        Some(cost) => errors.fail(cost, "only containers have a cost; remove it and the `@`"),
        None => None,
    };
    Some(Entry { label: label.unwrap_or_default(), length: length?, count, cost })
}
