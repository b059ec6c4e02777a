//! Lists between `<` and `>`, and the entries of containers and items:
//! `["label"] LENGTH: COUNT [@ AMOUNT]`.

use proc_macro2::TokenTree;

use super::mitres::split_ends;
use super::section::{Section, beyond_the_model};
use super::tokens::{is, is_word, split_at, without_trailing_separators};
use super::value::{self, Values};
use crate::ast::{Entry, List, Macro, Spanned};

/// Reads a section into `list`. A repeated one adds to the first, so its mistakes are found too.
pub(super) fn add<T>(
    list: &mut Option<List<T>>,
    (section, name, body): (Section, &[TokenTree], &[TokenTree]),
    values: &mut Values<'_>,
    entry: impl Fn(&[TokenTree], &mut Values<'_>) -> Option<T>,
) {
    let list = list.get_or_insert(List { name: name.into(), entries: vec![], complete: true });
    let inner = match body {
        [open, inner @ .., close] if is(open, "<") && is(close, ">") => inner,
        _ => {
            let message = format!("a list goes between `<` and `>`, as in `{}`", section.example());
            values.errors.report(body, message);
            list.complete = false;
            return;
        }
    };
    let inner = without_trailing_separators(inner);
    for written in inner.split_inclusive(|token| is(token, ",")) {
        let entry = match without_trailing_separators(written) {
            [] => values.errors.fail(written, "there is no entry before this `,`; remove it"),
            tokens => entry(tokens, values),
        };
        list.complete &= entry.is_some();
        list.entries.extend(entry);
    }
}

pub(super) fn entry(
    tokens: &[TokenTree],
    is_container: bool,
    called: Macro,
    values: &mut Values<'_>,
) -> Option<Entry> {
    if is(&tokens[0], "#") {
        let message = "an entry takes a doc comment, but no other attribute; to leave an entry out, \
                       give it a count of 0, as in `{ if cfg!(test) { 2 } else { 0 } }`";
        return values.errors.fail(&tokens[..tokens.len().min(2)], message);
    }
    let label = value::string(&tokens[0]);
    let (head, amount) = split_at(&tokens[usize::from(label.is_some())..], "@");
    let (length, count) = split_at(head, ":");
    let count = count.unwrap_or_default();
    if length.is_empty() || count.is_empty() || amount.is_some_and(<[_]>::is_empty) {
        let shape = if is_container {
            "`LENGTH: COUNT` or `LENGTH: inf`, with an optional \"label\" before and `@ COST` after"
        } else {
            "`LENGTH: QUANTITY`, with an optional \"label\" before"
        };
        return values.errors.fail(tokens, format!("write this entry as {shape}"));
    }
    if tokens.iter().filter(|token| is(token, ":")).count() > 1 {
        return values.errors.fail(tokens, "an entry has one `:`; put `,` between entries");
    }

    let colon = head[length.len()].span();
    let (length, ends) =
        if is_container { (length, None) } else { split_ends(length, called, values)? };
    let length = values.number(length, "a length");
    let (count, most) = match count {
        [word] if is_word(word, "inf") && is_container => (None, None),
        _ if is_container => (values.stock(colon, count), None),
        _ => quantity(count, called, values),
    };
    let amount = match amount {
        // Without its cost, a container could be mistaken for a repeat of another.
        Some(cost) if is_container => Some(values.number(cost, "a cost")?),
        Some(value) if called == Macro::Plan => Some(values.number(value, "a value")?),
        Some(cost) => {
            values.errors.fail(cost, "only containers have a cost; remove it and the `@`")
        }
        None => None,
    };
    Some(Entry { label: label.unwrap_or_default(), length: length?, count, most, amount, ends })
}

/// `QUANTITY`, or `QUANTITY..MOST`. The range holds both its ends, and so `..=` means the same.
fn quantity(
    tokens: &[TokenTree],
    called: Macro,
    values: &mut Values<'_>,
) -> (Option<Spanned<u64>>, Option<Spanned<u64>>) {
    let range = if split_at(tokens, "..=").1.is_some() { "..=" } else { ".." };
    let message = match split_at(tokens, range) {
        ([word], None) if is_word(word, "inf") => {
            "only containers can be `inf`; give the number of pieces".into()
        }
        (_, None) => return (values.count(tokens, "a quantity"), None),
        _ if called != Macro::Plan => beyond_the_model("extra pieces"),
        (least @ [_, ..], Some(most @ [_, ..])) => {
            let (least, most) =
                (values.count(least, "a quantity"), values.count(most, "a quantity"));
            let most = least.as_ref().and(most).map(|most| Spanned::new(most.value, tokens));
            return (least, most);
        }
        _ => "a range of quantities needs both its ends, as in `10..12`".into(),
    };
    values.errors.report(tokens, message);
    (None, None)
}
