//! Single values: exact numbers, counts, ranges, strings and keywords.

use onecut_runtime::{ForbiddenLeftover, Number};
use proc_macro2::{Ident, Span, TokenTree};
use syn::Lit;

use super::expression::Reader;
use super::names::{Binding, Names, Operand};
use super::section::edit_distance;
use super::tokens::{is, is_word, split_at};
use crate::ast::{Deferred, Setting, Spanned, Step, Text};
use crate::errors::Errors;

/// Reads values from tokens that are not empty, and reports those that are wrong. Each `what` names
/// the value in errors.
pub(super) struct Values<'a> {
    pub(super) names: Names,
    pub(super) deferred: Deferred,
    pub(super) errors: &'a mut Errors,
}

impl Values<'_> {
    /// Reads `let NAME = EXPRESSION`, which may use the names bound before it.
    pub(super) fn bind(&mut self, tokens: &[TokenTree]) {
        const SHAPE: &str = "write this as `let NAME = NUMBER`, with no type and no `mut`";
        let [_, word @ TokenTree::Ident(name), rest @ ..] = tokens else {
            return self.errors.report(tokens, SHAPE);
        };
        let is_repeat = matches!(self.names.get(name), Some(Binding::Bound(_)));
        if !is_repeat {
            self.names.set(name, Binding::Open);
        }
        let value = match rest {
            [equals, body @ ..] if is(equals, "=") && !body.is_empty() => {
                self.evaluate(body, "a value")
            }
            _ => self.errors.fail(tokens, SHAPE),
        };
        if is_word(word, "inf") {
            let message = "`inf` stands for unlimited stock; choose another name";
            return self.errors.report(&tokens[1..2], message);
        } else if is_repeat {
            let message = format!("`{name}` is bound twice; rename one of them");
            self.errors.report(&tokens[1..2], message);
        }
        if let Some(Operand::Deferred(step)) = value {
            self.deferred.names.push(Spanned::new(step, tokens));
        }
        self.names.set(name, Binding::Bound(value.filter(|_| !is_repeat)));
    }

    fn evaluate(&mut self, tokens: &[TokenTree], what: &str) -> Option<Operand> {
        let Self { names, deferred, errors } = self;
        Reader { names, deferred, what, errors, depth: 0 }.whole(tokens)
    }

    pub(super) fn number(&mut self, tokens: &[TokenTree], what: &str) -> Option<Spanned<Number>> {
        let value = match self.evaluate(tokens, what)? {
            Operand::Known(value) => value,
            Operand::Deferred(step) => {
                return Some(Spanned { step: Some(step), ..Spanned::new(Number::ZERO, tokens) });
            }
        };
        if !value.negative {
            return Some(Spanned::new(value.size, tokens));
        }
        let remedy = match tokens {
            [_, TokenTree::Literal(_)] => "remove the `-`".into(),
            _ => format!("this comes to -{}", value.size),
        };
        self.errors.fail(tokens, format!("{what} cannot be negative; {remedy}"))
    }

    pub(super) fn count(&mut self, tokens: &[TokenTree], what: &str) -> Option<Spanned<u64>> {
        let Spanned { value, step, .. } = self.number(tokens, what)?;
        let fault = match (value.numerator().try_into(), value.denominator(), tokens) {
            (Ok(count), 1, _) => return Some(Spanned { step, ..Spanned::new(count, tokens) }),
            (Err(_), 1, _) => "overflows 64 bits; use a smaller one".into(),
            (_, _, [TokenTree::Literal(_)]) => "must be a whole number; round it".into(),
            _ => format!("must be a whole number; this comes to {value}, as division is exact"),
        };
        self.errors.fail(tokens, format!("{what} {fault}"))
    }

    /// A container's count. A Rust name there may be a slip for `inf`, or a real constant.
    pub(super) fn stock(&mut self, colon: Span, tokens: &[TokenTree]) -> Option<Spanned<u64>> {
        let count = self.count(tokens, "a count")?;
        if let ([TokenTree::Ident(name)], Some(step)) = (tokens, count.step)
            && self.names.get(name).is_none()
            && resembles_inf(name)
            && let Step::Rust(value) = &mut self.deferred.steps[step]
        {
            // The compiler suggests no name that is declared at the very place of the slip.
            value.similar_name = Some(Ident::new("inf", colon));
        }
        Some(count)
    }

    /// `0.001` or `0.1%`, below 1.
    pub(super) fn share(&mut self, tokens: &[TokenTree]) -> Option<Number> {
        let (digits, whole) = match tokens {
            [digits @ .., percent] if is(percent, "%") && !digits.is_empty() => (digits, 100),
            _ => (tokens, 1),
        };
        let share = self.number(digits, "the gap")?.value.checked_div(Number::whole(whole));
        share.filter(|&share| share < Number::whole(1)).or_else(|| {
            self.errors.fail(tokens, "the gap is a share below 1; write it like `0.001` or `0.1%`")
        })
    }

    /// `ABOVE..BELOW` or `ABOVE..`.
    pub(super) fn leftovers(&mut self, tokens: &[TokenTree]) -> Option<Spanned<ForbiddenLeftover>> {
        let range = match split_at(tokens, "..") {
            (above @ [_, ..], Some([])) => {
                ForbiddenLeftover::above(self.number(above, "a length")?.value)
            }
            (above @ [_, ..], Some(below)) if !is(&below[0], "=") => {
                let [above, below] = [above, below].map(|end| self.number(end, "a length"));
                ForbiddenLeftover::between(above?.value, below?.value)
            }
            _ => {
                let message = "write the leftovers as `50..500` or `50..`; both ends are allowed";
                return self.errors.fail(tokens, message);
            }
        };
        Some(Spanned::new(range, tokens))
    }

    pub(super) fn text(&mut self, tokens: &[TokenTree]) -> Option<Text> {
        match string(&tokens[0]).filter(|_| tokens.len() == 1) {
            Some(text) => Some(Spanned::new(text, tokens)),
            None => {
                self.errors.fail(tokens, "expected a string in quotes; a macro cannot compute one")
            }
        }
    }

    /// A number or a string, whose meaning a later stage knows.
    pub(super) fn setting(&mut self, tokens: &[TokenTree]) -> Option<Spanned<Setting>> {
        let setting = match string(&tokens[0]) {
            Some(_) => Setting::Text(self.text(tokens)?.value),
            None => Setting::Number(self.number(tokens, "this value")?.value),
        };
        Some(Spanned::new(setting, tokens))
    }

    /// A bare word or a string, whose meaning a later stage knows.
    pub(super) fn name(&mut self, tokens: &[TokenTree]) -> Option<Text> {
        match tokens {
            [TokenTree::Ident(word)] => Some(Spanned::new(word.to_string(), tokens)),
            _ => self.text(tokens),
        }
    }

    /// The choice that `tokens` name.
    pub(super) fn word<T: Copy>(
        &mut self,
        tokens: &[TokenTree],
        choices: &[(&str, T)],
    ) -> Option<T> {
        let named = |name: &str| matches!(tokens, [word] if is_word(word, name));
        choices.iter().find(|choice| named(choice.0)).map(|choice| choice.1).or_else(|| {
            let names: Vec<String> =
                choices.iter().map(|choice| format!("`{}`", choice.0)).collect();
            self.errors.fail(tokens, format!("expected {}", names.join(" or ")))
        })
    }
}

fn resembles_inf(name: &Ident) -> bool {
    let name = name.to_string().to_lowercase();
    edit_distance(&name, "inf") <= 1 || name.starts_with("infin") || name == "unlimited"
}

/// The text of `token`, if it is a string.
pub(super) fn string(token: &TokenTree) -> Option<String> {
    let TokenTree::Literal(literal) = token else { return None };
    match Lit::new(literal.clone()) {
        Lit::Str(text) if text.suffix().is_empty() => Some(text.value()),
        _ => None,
    }
}
