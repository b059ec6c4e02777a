//! The list of mitres, `<"NAME": SAVING, ...>`, and the ends that an item names: `["NAME", square]`.

use proc_macro2::{Delimiter, TokenTree};

use super::section::beyond_the_model;
use super::tokens::{ends_in_index, flatten, is, is_word, without_trailing_separators};
use super::value::{self, Values};
use crate::ast::{Ends, Macro, Mitre, Spanned};

/// Reads one entry of the section `mitres`.
pub(super) fn entry(tokens: &[TokenTree], values: &mut Values<'_>) -> Option<Mitre> {
    if let [name, colon, saving @ ..] = tokens
        && let Some(name) = value::string(name).filter(|_| is(colon, ":") && !saving.is_empty())
    {
        let saving = values.number(saving, "a saving")?.value;
        return Some(Mitre { name: Spanned::new(name, &tokens[..1]), saving });
    }
    values.errors.fail(tokens, "write this entry as `\"NAME\": SAVING`, like `\"45°\": 58.7`")
}

/// Splits an item's ends off the tokens before its `:`.
pub(super) fn split_ends<'t>(
    tokens: &'t [TokenTree],
    called: Macro,
    values: &mut Values<'_>,
) -> Option<(&'t [TokenTree], Option<Spanned<Ends>>)> {
    let (length, group) = match tokens {
        [length @ .., TokenTree::Group(group)]
            if group.delimiter() == Delimiter::Bracket
                && !length.is_empty()
                && !ends_in_index(tokens) =>
        {
            (length, group)
        }
        _ => return Some((tokens, None)),
    };
    let written = &tokens[length.len()..];
    if called != Macro::Plan {
        return values.errors.fail(written, beyond_the_model("nested mitres"));
    }
    let end = |token: &TokenTree| match value::string(token) {
        Some(name) => Some(Some(Spanned::new(name, std::slice::from_ref(token)))),
        None => is_word(token, "square").then_some(None),
    };
    if let [first, comma, second] = without_trailing_separators(&flatten(group.stream()))
        && let (Some(first), true, Some(second)) = (end(first), is(comma, ","), end(second))
    {
        return Some((length, Some(Spanned::new([first, second], written))));
    }
    let message = "name both ends, each as a mitre or as `square`, like `[\"45°\", square]`";
    values.errors.fail(written, message)
}
