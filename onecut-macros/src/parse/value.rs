//! Single values: exact numbers, counts, labels and keywords.

use onecut_runtime::{Number, ParseNumberError};
use proc_macro2::TokenTree;
use syn::Lit;

use super::is;
use crate::ast::Spanned;
use crate::errors::Errors;

/// Reads the digits as they are written, never through a float. `what` names the value in errors.
pub(super) fn number(
    tokens: &[TokenTree],
    what: &str,
    errors: &mut Errors,
) -> Option<Spanned<Number>> {
    let mut fail = |rule: &str| errors.fail(tokens, format!("{what} {rule}"));
    let (sign, literal) = match tokens {
        [TokenTree::Literal(literal)] => ("", Lit::new(literal.clone())),
        [minus, TokenTree::Literal(literal)] if is(minus, "-") => ("-", Lit::new(literal.clone())),
        _ => return fail("must be one number; a macro cannot look up a name or do arithmetic"),
    };
    let digits = match &literal {
        Lit::Int(int) => int.base10_digits(),
        Lit::Float(float) => float.base10_digits(),
        _ => "",
    };
    match format!("{sign}{digits}").parse() {
        Ok(_) if !literal.suffix().is_empty() => {
            fail(&format!("takes no unit or suffix; remove `{}`", literal.suffix()))
        }
        Ok(value) => Some(Spanned { value, tokens: tokens.into() }),
        Err(ParseNumberError::Negative) => fail("cannot be negative; remove the `-`"),
        Err(ParseNumberError::TooManyDigits) => {
            fail("of so many digits overflows; use another unit or fewer decimals")
        }
        Err(_) => fail("must be a number, written like `1250` or `1250.5`"),
    }
}

pub(super) fn count(tokens: &[TokenTree], what: &str, errors: &mut Errors) -> Option<Spanned<u64>> {
    let Spanned { value, tokens } = number(tokens, what, errors)?;
    if value.denominator() != 1 {
        return errors.fail(&tokens, format!("{what} must be a whole number; round it"));
    }
    match value.numerator().try_into() {
        Ok(value) => Some(Spanned { value, tokens }),
        Err(_) => errors.fail(&tokens, format!("{what} overflows 64 bits; use a smaller one")),
    }
}

/// The text of `token`, if it is a string.
pub(super) fn label(token: &TokenTree) -> Option<String> {
    let TokenTree::Literal(literal) = token else { return None };
    match Lit::new(literal.clone()) {
        Lit::Str(text) if text.suffix().is_empty() => Some(text.value()),
        _ => None,
    }
}

/// The choice that `tokens` name, or else the first one.
pub(super) fn word<T: Copy>(tokens: &[TokenTree], choices: &[(&str, T)], errors: &mut Errors) -> T {
    let named = |name: &str| matches!(tokens, [TokenTree::Ident(word)] if word == name);
    let choice = choices.iter().find(|choice| named(choice.0)).unwrap_or_else(|| {
        let names: Vec<String> = choices.iter().map(|choice| format!("`{}`", choice.0)).collect();
        errors.report(tokens, format!("expected {}", names.join(" or ")));
        &choices[0]
    });
    choice.1
}
