//! Prices and weights, which may be those of a whole bar or of so much of it.

use std::fmt;

use onecut_runtime::Number;

use super::flaw::Flaw;
use super::number::{Convention, decimal, normalise, parse_cost, unambiguous};
use super::unit::Unit;
use crate::vocabulary::{self, Term, Terms};

/// A unit of weight.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Mass {
    Kg,
    Tonne,
    Lb,
    /// The American hundredweight, of 100 lb.
    Cwt,
}

impl Mass {
    /// The unit that a word stands for. `ton` is none, as it is three different weights.
    pub fn from_word(word: &str) -> Option<Self> {
        Self::among(vocabulary::of(word))
    }

    /// The unit among a word's meanings.
    pub fn among(terms: Terms) -> Option<Self> {
        let units = [
            (Term::Kg, Self::Kg),
            (Term::Tonne, Self::Tonne),
            (Term::Lb, Self::Lb),
            (Term::Cwt, Self::Cwt),
        ];
        units.into_iter().find(|(term, _)| terms.has(*term)).map(|(_, mass)| mass)
    }

    pub fn symbol(self) -> &'static str {
        match self {
            Self::Kg => "kg",
            Self::Tonne => "t",
            Self::Lb => "lb",
            Self::Cwt => "cwt",
        }
    }

    fn kilograms(self) -> Number {
        match self {
            Self::Kg => Number::whole(1),
            Self::Tonne => Number::whole(1000),
            Self::Lb => Number::decimal(45_359_237, 8),
            Self::Cwt => Number::decimal(45_359_237, 6),
        }
    }

    /// `value` of this unit in the unit `target`, or `None` on overflow.
    pub fn convert(self, value: Number, target: Self) -> Option<Number> {
        value.checked_mul(self.kilograms().checked_div(target.kilograms())?)
    }
}

/// What a price buys.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Per {
    #[default]
    Bar,
    Length(Unit),
    Mass(Mass),
}

impl Per {
    /// Reads the `m` of `8.50/m`, or the `kg` of `1.10/kg`.
    pub fn from_word(word: &str) -> Option<Self> {
        let mass = || Mass::from_word(word).map(Self::Mass);
        let bar = || vocabulary::of(word).has_any(&[Term::Pieces, Term::Bar]).then_some(Self::Bar);
        Unit::from_word(word.trim()).map(Self::Length).or_else(mass).or_else(bar)
    }

    /// Reads a cell that says what a price is for: `m`, `per kg`, `€/m`.
    pub fn from_text(text: &str) -> Option<Self> {
        let is_lead = |word: &str| {
            word.trim().is_empty() || vocabulary::of(word).has_any(&[Term::Currency, Term::Each])
        };
        let led = text.split_once(['/', ' ']).filter(|(lead, _)| is_lead(lead));
        Self::from_word(text).or_else(|| Self::from_word(led?.1))
    }

    /// What follows an amount: `/m`, or nothing for a whole bar.
    pub fn suffix(self) -> String {
        match self {
            Self::Bar => String::new(),
            Self::Length(unit) => format!("/{}", unit.symbol()),
            Self::Mass(mass) => format!("/{}", mass.symbol()),
        }
    }
}

/// The price of stock.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Price {
    pub amount: Number,
    pub per: Per,
}

impl From<Number> for Price {
    fn from(amount: Number) -> Self {
        Self { amount, per: Per::Bar }
    }
}

impl fmt::Display for Price {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", unambiguous(self.amount.to_string()), self.per.suffix())
    }
}

/// The weight of so much of a section.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Weight {
    pub amount: Number,
    pub mass: Mass,
    /// `None` is the entry's own length: one whole bar, or one piece.
    pub per: Option<Unit>,
}

impl fmt::Display for Weight {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", unambiguous(self.amount.to_string()), self.mass.symbol())?;
        self.per.map_or(Ok(()), |unit| write!(f, "/{}", unit.symbol()))
    }
}

/// Splits `8.50/m`, `8.50 per m` and `8.50 each`. The slash of a fraction is followed by a digit.
fn split_rate(text: &str) -> (&str, Option<&str>) {
    let by_word = || {
        let (rest, per) = text.rsplit_once(' ')?;
        let (amount, word) = rest.rsplit_once(' ')?;
        vocabulary::of(word).has(Term::Each).then_some((amount, per))
    };
    let each = || text.rsplit_once(' ').filter(|(_, word)| vocabulary::of(word).has(Term::Pieces));
    let split = text.rsplit_once('/').or_else(by_word).or_else(each);
    match split.filter(|(_, per)| !per.trim_start().starts_with(|c: char| c.is_ascii_digit())) {
        Some((amount, per)) => (amount.trim(), Some(per)),
        None => (text, None),
    }
}

/// Reads `31.50`, `8,50 €/m`, `$1.25/ft`, `1200/t` and the like.
pub fn parse_price(text: &str, convention: Convention) -> Result<Price, Flaw> {
    parse_price_per(text, convention, Some(Per::Bar))
}

/// The same, where a price that does not say what it is for is for `unstated`, if that is known.
pub fn parse_price_per(
    text: &str,
    convention: Convention,
    unstated: Option<Per>,
) -> Result<Price, Flaw> {
    let text = normalise(text)?;
    let (amount, per) = split_rate(&text);
    let per = per.map_or(unstated, Per::from_word).ok_or(Flaw::NotARate)?;
    // A tonne costs about a thousand in many currencies, so `1.200` is as likely to be that.
    let convention = match (per, convention) {
        (Per::Mass(Mass::Tonne), Convention::AssumePoint | Convention::FavourPoint) => {
            Convention::Unknown
        }
        _ => convention,
    };
    Ok(Price { amount: parse_cost(amount, convention)?, per })
}

/// Reads `22.4kg/m`, `15 lb/ft`, or `134.4 kg` for a whole bar or piece.
pub fn parse_weight(text: &str, convention: Convention) -> Result<Weight, Flaw> {
    let text = normalise(text)?;
    let (weight, per) = split_rate(&text);
    let per = per.map(|word| Unit::from_word(word.trim()).ok_or(Flaw::NotAWeight)).transpose()?;
    let end = weight.rfind(|c: char| c.is_ascii_digit()).ok_or(Flaw::NotAWeight)? + 1;
    let (amount, word) = weight.split_at(end);
    let mass = Mass::from_word(word).ok_or(Flaw::NotAWeight)?;
    // JSON has no other way to give a third exactly.
    let amount = match amount.contains('/') {
        true => amount.parse().map_err(|_| Flaw::NotAWeight)?,
        false => decimal(amount, convention)?,
    };
    Ok(Weight { amount, mass, per })
}
