//! Arithmetic in exact fractions: literals, names, Rust values, `+ - * /` and parentheses.
//!
//! What depends on a Rust value becomes a deferred step, and the rest is computed here. After a
//! mistake in one operand the others are still read, so that each is reported.

use onecut_runtime::__private::{Operator, Signed};
use onecut_runtime::{Number, ParseNumberError};
use proc_macro2::{Delimiter, Ident, Literal, TokenTree};
use syn::Lit;

use super::names::{Binding, Names, Operand};
use super::tokens::{MOST_NESTING, flatten, is, is_block};
use crate::ast::{Deferred, RustValue, Step};
use crate::errors::Errors;

const NO_OPERATOR: &str = "expected `+`, `-`, `*` or `/` here; nothing else can be computed";
const NO_OPERATOR_AFTER_RUST: &str = "expected `+`, `-`, `*` or `/` here; put any other Rust \
    expression in braces, as in `{ size_of::<u32>() }`";
const RUST_LABEL: &str = "expected `+`, `-`, `*` or `/` here; if what comes before is a label, \
    that cannot be a Rust value, so write a string or `stringify!(...)`";

pub(super) struct Reader<'a> {
    pub(super) names: &'a Names,
    pub(super) deferred: &'a mut Deferred,
    /// Names the value in errors.
    pub(super) what: &'a str,
    pub(super) errors: &'a mut Errors,
    /// The groups that are open.
    pub(super) depth: usize,
}

impl Reader<'_> {
    /// The value of `tokens`, which are not empty.
    pub(super) fn whole(&mut self, tokens: &[TokenTree]) -> Option<Operand> {
        // Operands and operators must alternate, but for signs.
        let mut wants_operand = true;
        for (at, token) in tokens.iter().enumerate() {
            let is_mark = matches!(token, TokenTree::Punct(_));
            let message = match (wants_operand, is_mark) {
                (true, false) => None,
                (true, true) if is(token, "-") => continue,
                (true, true) => Some("expected a number, a name or `(` here"),
                (false, _) if is(token, "+-*/") => None,
                (false, _) => Some(self.no_operator(&tokens[..at], token)),
            };
            if let Some(message) = message {
                return self.errors.fail(&tokens[at..=at], message);
            }
            wants_operand = !wants_operand;
        }
        if wants_operand {
            return self.errors.fail(&tokens[tokens.len() - 1..], "expected a number after this");
        }
        self.chain(tokens, "+-", |reader, term| reader.chain(term, "*/", Self::operand))
    }

    /// The error for a `token` that stands where an operator should, after those `before` it.
    fn no_operator(&self, before: &[TokenTree], token: &TokenTree) -> &'static str {
        let is_rust = |token: &TokenTree| match token {
            TokenTree::Ident(name) => self.names.get(name).is_none() && name != "inf",
            _ => is_block(token),
        };
        let is_number = match token {
            TokenTree::Literal(_) => true,
            TokenTree::Ident(word) => word != "as",
            _ => is_block(token),
        };
        match before {
            [label] if is_rust(label) && is_number => RUST_LABEL,
            _ if before.iter().any(is_rust) => NO_OPERATOR_AFTER_RUST,
            _ => NO_OPERATOR,
        }
    }

    /// Splits `tokens` at `operators`, reads each part with `read`, and joins them from the left.
    fn chain(
        &mut self,
        tokens: &[TokenTree],
        operators: &str,
        read: fn(&mut Self, &[TokenTree]) -> Option<Operand>,
    ) -> Option<Operand> {
        let is_operator = |&at: &usize| is(&tokens[at], operators) && !is(&tokens[at - 1], "+-*/");
        let mut ends = (1..tokens.len()).filter(is_operator).chain([tokens.len()]);
        let mut at = ends.next()?;
        let mut total = read(self, &tokens[..at]);
        for end in ends {
            let operator = operator(&tokens[at]);
            let part = &tokens[at + 1..end];
            total = match (total, operator, read(self, part)) {
                (_, Operator::Divide, Some(Operand::Known(divisor))) if divisor.size.is_zero() => {
                    self.errors.fail(part, "division by zero; this divisor comes to 0")
                }
                (Some(total), _, Some(next)) => self.apply(operator, total, next, &tokens[..end]),
                _ => None,
            };
            at = end;
        }
        total
    }

    /// Computes one operation, or defers it. `tokens` are the calculation up to here.
    fn apply(
        &mut self,
        operator: Operator,
        left: Operand,
        right: Operand,
        tokens: &[TokenTree],
    ) -> Option<Operand> {
        if let (Operand::Known(left), Operand::Known(right)) = (left, right) {
            return match left.apply(operator, right) {
                Ok(value) => Some(Operand::Known(value)),
                Err(cause) => self.errors.fail(tokens, cause),
            };
        }
        let [left, right] = [left, right].map(|operand| match operand {
            Operand::Known(value) => self.deferred.push(Step::Known(value)),
            Operand::Deferred(step) => step,
        });
        Some(Operand::Deferred(self.deferred.push(Step::Apply(operator, left, right))))
    }

    /// Any number of `-`, and then one token.
    fn operand(&mut self, tokens: &[TokenTree]) -> Option<Operand> {
        let (signs, last) = tokens.split_at(tokens.len() - 1);
        let value = match &last[0] {
            TokenTree::Literal(literal) => self.literal(literal, last),
            TokenTree::Ident(name) => self.name(name, last),
            block if is_block(block) => Some(self.rust_value(block, None)),
            TokenTree::Group(_) if self.depth == MOST_NESTING => self.errors.fail(
                last,
                format!("this is nested over {MOST_NESTING} deep; name a part of it with `let`"),
            ),
            TokenTree::Group(group)
                if matches!(group.delimiter(), Delimiter::Parenthesis | Delimiter::None) =>
            {
                self.depth += 1;
                let inner = flatten(group.stream());
                let value =
                    if inner.is_empty() { self.no_number(last) } else { self.whole(&inner) };
                self.depth -= 1;
                value
            }
            _ => self.no_number(last),
        }?;
        if signs.len() % 2 == 0 {
            return Some(value);
        }
        let minus_one = Operand::Known(Signed::new(true, Number::whole(1)));
        self.apply(Operator::Multiply, minus_one, value, tokens)
    }

    fn name(&mut self, name: &Ident, tokens: &[TokenTree]) -> Option<Operand> {
        let message = match self.names.get(name) {
            _ if name == "inf" => {
                "`inf` is no number; it stands alone, as a container's count".into()
            }
            Some(Binding::Bound(value)) => return value,
            Some(Binding::Later) => format!(
                "`{name}` is used before its `let`; move that up, or write `{{ {name} }}` to mean \
                 a Rust constant"
            ),
            Some(Binding::Open) => format!(
                "`{name}` is used in its own `let`; bind another name, or write `{{ {name} }}` to \
                 mean a Rust constant"
            ),
            None => return Some(self.rust_value(&tokens[0], self.names.similar(name))),
        };
        self.errors.fail(tokens, message)
    }

    fn rust_value(&mut self, token: &TokenTree, similar_name: Option<Ident>) -> Operand {
        let value = RustValue { token: token.clone(), similar_name };
        Operand::Deferred(self.deferred.push(Step::Rust(value)))
    }

    /// Reads the digits as they are written, never through a float.
    fn literal(&mut self, literal: &Literal, tokens: &[TokenTree]) -> Option<Operand> {
        let literal = Lit::new(literal.clone());
        let digits = match &literal {
            Lit::Int(int) => int.base10_digits(),
            Lit::Float(float) => float.base10_digits(),
            _ => "",
        };
        let unsigned = digits.trim_start_matches('-');
        let rule = match unsigned.parse() {
            Ok(size) if literal.suffix().is_empty() => {
                return Some(Operand::Known(Signed::new(unsigned != digits, size)));
            }
            Ok(_) => format!("takes no unit or suffix; remove `{}`", literal.suffix()),
            Err(ParseNumberError::TooManyDigits) => {
                "of so many digits overflows; use another unit or fewer decimals".into()
            }
            Err(_) => return self.no_number(tokens),
        };
        self.errors.fail(tokens, format!("{} {rule}", self.what))
    }

    fn no_number(&mut self, tokens: &[TokenTree]) -> Option<Operand> {
        let message = format!("{} must be a number, written like `1250` or `1250.5`", self.what);
        self.errors.fail(tokens, message)
    }
}

/// The operator that `token` is, which must be one of the four.
fn operator(token: &TokenTree) -> Operator {
    match token {
        _ if is(token, "+") => Operator::Add,
        _ if is(token, "-") => Operator::Subtract,
        _ if is(token, "*") => Operator::Multiply,
        _ => Operator::Divide,
    }
}
