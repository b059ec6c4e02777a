//! What people write after a value: a remark or a second unit in brackets, or a word after a count.

use super::flaw::Flaw;
use super::length::{Length, parse_length, without_approximation};
use super::number::{Convention, parse_count};
use super::rate::{Mass, Per, Price, parse_price};
use super::unit::Unit;
use crate::vocabulary::{self, Term, Terms};

const OPENING: [char; 3] = ['(', '[', '（'];
const CLOSING: [char; 3] = [')', ']', '）'];
/// A value that is given a second time, in another measure, is rounded by at most this share.
const ROUNDING: f64 = 0.01;

/// The value and the remark in `372.5 mm (slopes to the rear)`.
pub fn split(text: &str) -> Option<(&str, &str)> {
    // Every cell passes here, and nearly all end in a letter or a digit.
    if let [.., b'0'..=b'9' | b'a'..=b'z' | b'A'..=b'Z'] = text.as_bytes() {
        return None;
    }
    let (value, remark) = text.strip_suffix(CLOSING)?.split_once(OPENING)?;
    value.contains(char::is_numeric).then(|| (value.trim_end(), remark.trim()))
}

/// Reads a value that may have a remark. One that completes it, as in `1200 (mm)`, is a part of it.
/// Any other is passed over, so whoever plans with the value must judge the remark.
pub fn parse<T>(text: &str, parser: impl Fn(&str) -> Result<T, Flaw>) -> Result<T, Flaw> {
    match split(text) {
        Some((value, remark)) => {
            completed(value, remark, &parser).map_or_else(|| parser(value), Ok)
        }
        None => parser(text),
    }
}

/// The value with its remark, if the two read as one. `1 (200)` must not become `1 200`.
pub fn completed<T>(
    value: &str,
    remark: &str,
    parser: impl Fn(&str) -> Result<T, Flaw>,
) -> Option<T> {
    let is_words = !remark.contains(char::is_numeric);
    is_words.then(|| parser(&format!("{value} {remark}")).ok())?
}

/// Whether a word is the unit of something other than pieces.
pub fn is_unit(word: Terms) -> bool {
    Unit::among(word).is_some()
        || Mass::among(word).is_some()
        || word.has_any(&[Term::ForeignUnit, Term::Area, Term::OtherUnit])
}

/// The count and the word in `4 legs`.
pub fn split_count(text: &str) -> Option<(&str, &str)> {
    let number = text.trim_end_matches(|c: char| c.is_alphabetic() || c == '.');
    let word = &text[number.len()..];
    // A letter that touches the number, as in `1O`, is a slip.
    let is_apart = number.ends_with(' ') || !word.is_ascii();
    (is_apart && word.starts_with(char::is_alphabetic)).then(|| (number.trim_end(), word))
}

/// A count, which any word may follow but a unit.
pub fn parse_counted(text: &str, convention: Convention) -> Result<u64, Flaw> {
    parse_count(text, convention).or_else(|flaw| match split_count(text) {
        Some((count, word)) if parse_count(count, convention).is_ok() => {
            let is_other = is_unit(vocabulary::of(word));
            if is_other { Err(Flaw::NotPieces) } else { parse_count(count, convention) }
        }
        _ => Err(flaw),
    })
}

/// Whether a remark has a figure, a sign or a word that could change what is cut.
pub fn is_telling(remark: &str) -> bool {
    const TELLING: [Term; 16] = [
        Term::Each,
        Term::Pieces,
        Term::Repeat,
        Term::Proviso,
        Term::Sets,
        Term::Total,
        Term::Max,
        Term::Setting,
        Term::Kerf,
        Term::Bulk,
        Term::Bought,
        Term::Cancelled,
        Term::Disabled,
        Term::Superseded,
        Term::Progress,
        Term::Substance,
    ];
    // `in` is far more often a preposition than an inch, and `square` a cut than an area.
    let is_word_telling = |word: Terms| {
        (word.has_any(&TELLING) || is_unit(word)) && !word.has_any(&[Term::In, Term::SquareEnd])
    };
    // Chinese has no spaces, so each of its signs is looked up too.
    let signs = remark.matches(|c: char| c >= '\u{2e80}').map(vocabulary::of);
    let sides = [Term::First, Term::Second];
    remark.contains(|c: char| c.is_numeric() || "×+?".contains(c))
        || vocabulary::of_each(remark).chain(signs).any(is_word_telling)
        || sides.iter().all(|&side| vocabulary::of_each(remark).any(|word| word.has(side)))
}

/// Whether two lengths are one. Only a change between metric and imperial units needs rounding.
fn is_same_length((one, unit): (f64, Unit), (other, other_unit): (f64, Unit)) -> bool {
    let leeway = if unit.is_imperial() == other_unit.is_imperial() { 1e-3 } else { ROUNDING };
    let leeway = if unit == other_unit { 1e-9 } else { leeway };
    let size = one * unit.millimetres();
    (size - other * other_unit.millimetres()).abs() <= leeway * size
}

/// The units that `length` can be in.
fn units(length: Length) -> impl Iterator<Item = Unit> {
    Unit::ALL.into_iter().filter(move |&unit| length.unit.is_none_or(|own| own == unit))
}

/// The unit of `length` in which `remark` says the same again, as in `2438 (8 ft)`.
pub fn restated_length(length: Length, remark: &str, convention: Convention) -> Option<Unit> {
    let second = parse_length(without_approximation(remark), convention).ok()?;
    let second = (second.value.to_f64(), second.unit?);
    units(length).find(|&unit| is_same_length((length.value.to_f64(), unit), second))
}

/// Whether `remark` gives `price` again for another measure, as in `9.60 (2.40/m)`. `length` is
/// that of the bar. A price by weight cannot be checked, and is taken on trust.
pub fn restates_price(price: Price, length: Length, remark: &str, convention: Convention) -> bool {
    const CENT: f64 = 0.01;
    let Ok(second) = parse_price(without_approximation(remark), convention) else { return false };
    let in_a_bar = |per: Per, unit: Unit| match per {
        Per::Bar => Some(1.0),
        Per::Length(per) => Some(length.value.to_f64() * unit.millimetres() / per.millimetres()),
        Per::Mass(_) => None,
    };
    let agrees = |unit: Unit| match (in_a_bar(price.per, unit), in_a_bar(second.per, unit)) {
        (Some(own), Some(other)) => {
            let expected = price.amount.to_f64() * own / other;
            (expected - second.amount.to_f64()).abs() <= CENT.max(ROUNDING * expected)
        }
        _ => true,
    };
    second.per != price.per && units(length).any(agrees)
}
