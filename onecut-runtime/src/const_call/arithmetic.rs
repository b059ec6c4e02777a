//! The exact arithmetic of a macro call. The macro does what it can of it, and constant evaluation
//! does the steps that depend on a Rust value.

use crate::Number;

/// A number that may be below zero, as a step on the way to a length may be.
#[derive(Clone, Copy)]
pub struct Signed {
    /// Never set for zero.
    pub negative: bool,
    pub size: Number,
}

#[derive(Clone, Copy)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
}

impl Signed {
    #[must_use]
    pub const fn new(negative: bool, size: Number) -> Self {
        Self { negative: negative && !size.is_zero(), size }
    }

    /// # Errors
    ///
    /// The cause, on overflow and on division by zero.
    pub const fn apply(self, operator: Operator, other: Self) -> Value {
        let (a, b) = (self.size, other.size);
        let differ = self.negative != other.negative;
        let (negative, size) = match operator {
            Operator::Divide if b.is_zero() => {
                return Err("division by zero; a divisor comes to 0");
            }
            Operator::Divide => (differ, a.checked_div(b)),
            Operator::Multiply => (differ, a.checked_mul(b)),
            _ if differ == matches!(operator, Operator::Subtract) => {
                (self.negative, a.checked_add(b))
            }
            _ if a.compare(b).is_ge() => (self.negative, a.checked_sub(b)),
            _ => (!self.negative, b.checked_sub(a)),
        };
        match size {
            Some(size) => Ok(Self::new(negative, size)),
            None => Err("this overflows exact arithmetic; use smaller or coarser numbers"),
        }
    }
}

/// One step of a call's arithmetic. Its operands are the positions of earlier steps.
#[derive(Clone, Copy)]
pub enum Step {
    Value(Signed),
    /// Whether a number that the macro knows is negative, and its numerator and denominator.
    Known(bool, u128, u64),
    Apply(Operator, usize, usize),
}

/// The result of a step, or why it has none.
pub type Value = Result<Signed, &'static str>;

/// The result of each step. A fault passes on to the steps that depend on it.
pub const fn evaluate<const N: usize>(steps: [Step; N]) -> [Value; N] {
    let mut values: [Value; N] = [Err(""); N];
    let mut at = 0;
    while at < N {
        values[at] = match steps[at] {
            Step::Value(value) => Ok(value),
            Step::Known(negative, numerator, denominator) => {
                Ok(Signed::new(negative, Number::ratio(numerator, denominator)))
            }
            Step::Apply(operator, left, right) => match (values[left], values[right]) {
                (Ok(left), Ok(right)) => left.apply(operator, right),
                (Err(cause), _) | (_, Err(cause)) => Err(cause),
            },
        };
        at += 1;
    }
    values
}
