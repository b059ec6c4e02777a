//! Numbers with decimal commas, thousands separators and currency signs.

use onecut_runtime::{Number, ParseNumberError};

use super::flaw::Flaw;
use crate::vocabulary::{self, Term};

/// The most bytes in one value.
const LONGEST_VALUE: usize = 100;

/// What starts the decimals in numbers such as `1,250` and `1.250`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecimalMark {
    /// `1.250` is one and a quarter.
    Point,
    /// `1,250` is one and a quarter.
    Comma,
}

/// How to read a number such as `1,250` or `1.250`, whose mark could mean two things. Every other
/// number speaks for itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Convention {
    /// The decimal mark is known.
    Mark(char),
    /// A point starts the decimals, and a comma is ambiguous.
    AssumePoint,
    /// The same, except that a point is ambiguous too if a zero ends the number.
    FavourPoint,
    /// Both are ambiguous.
    Unknown,
}

impl From<DecimalMark> for Convention {
    fn from(mark: DecimalMark) -> Self {
        Self::Mark(if mark == DecimalMark::Comma { ',' } else { '.' })
    }
}

impl Convention {
    /// The convention that `values` show, or `self` if they show none.
    pub fn learn<'a>(self, values: impl Iterator<Item = &'a str>) -> Self {
        let mut marks = values.filter(|text| text.contains(['.', ','])).filter_map(|text| {
            let text = normalise(text).ok()?;
            let text = text.trim_matches(|c: char| !c.is_ascii_digit());
            let is_numeral = text.chars().all(|c| c.is_ascii_digit() || ".,' ".contains(c));
            evident_mark(text).filter(|_| is_numeral)
        });
        match marks.next() {
            None => self,
            Some(mark) if marks.all(|other| other == mark) => Self::Mark(mark),
            Some(_) => Self::Unknown,
        }
    }

    /// The decimal mark in a number that does not show it.
    fn settle(self, digits: &str) -> Result<char, Flaw> {
        match self {
            Self::Mark(mark) => Ok(mark),
            _ if digits.contains(',') => Err(Flaw::Ambiguous),
            Self::AssumePoint => Ok('.'),
            Self::FavourPoint if !digits.ends_with('0') => Ok('.'),
            _ => Err(Flaw::Ambiguous),
        }
    }
}

/// `1/2` for `½`.
pub fn spelt_fraction(c: char) -> Option<&'static str> {
    const GLYPHS: &str = "½¼¾⅛⅜⅝⅞⅓⅔";
    const FRACTIONS: [&str; 9] = ["1/2", "1/4", "3/4", "1/8", "3/8", "5/8", "7/8", "1/3", "2/3"];
    GLYPHS.chars().position(|glyph| glyph == c).map(|at| FRACTIONS[at])
}

/// Lower case, with typographic spaces, quotes, dashes, digits and fractions in ASCII.
pub(super) fn normalise(text: &str) -> Result<String, Flaw> {
    let text = text.trim();
    if text.len() > LONGEST_VALUE {
        let is_number = text.starts_with(|c: char| c.is_ascii_digit());
        return Err(if is_number { Flaw::TooManyDigits } else { Flaw::NotANumber });
    }
    let mut plain = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            _ if c.is_whitespace() => plain.extend((!plain.ends_with(' ')).then_some(' ')),
            _ if c.is_ascii() => plain.push(c.to_ascii_lowercase()),
            '’' | '‘' | '′' | '´' => plain.push('\''),
            '”' | '“' | '″' => plain.push('"'),
            '−' | '–' | '‐' | '‑' => plain.push('-'),
            '⁄' => plain.push('/'),
            '！'..='～' => plain.extend(char::from_u32(u32::from(c) - 0xfee0)),
            _ => match spelt_fraction(c) {
                Some(fraction) => {
                    plain.extend(plain.ends_with(|c: char| c.is_ascii_digit()).then_some(' '));
                    plain.push_str(fraction);
                }
                None => plain.extend(c.to_lowercase()),
            },
        }
    }
    Ok(plain)
}

/// The decimal mark, if the shape of `digits` gives it away.
fn evident_mark(digits: &str) -> Option<char> {
    let at = digits.rfind(['.', ','])?;
    let (before, after) = (&digits[..at], &digits[at + 1..]);
    let (mark, other) = if digits[at..].starts_with('.') { ('.', ',') } else { (',', '.') };
    if before.contains(mark) {
        return Some(other);
    }
    let could_group = after.len() == 3
        && (1..=3).contains(&before.len())
        && !before.starts_with('0')
        && before.bytes().chain(after.bytes()).all(|byte| byte.is_ascii_digit());
    (!could_group).then_some(mark)
}

/// The digits of a whole number that may be split into thousands by one kind of separator.
fn ungrouped(whole: &str) -> Option<String> {
    let Some(separator) = whole.chars().find(|c| ".,' ".contains(*c)) else {
        return Some(whole.into());
    };
    let groups: Vec<&str> = whole.split(separator).collect();
    let [first, middle @ .., last] = &groups[..] else { return None };
    let all_are = |size: usize| middle.iter().all(|group| group.len() == size);
    // Groups of two are the Indian style: 12,50,000.
    let is_regular = (all_are(3) || all_are(2) && first.len() <= 2 && separator == ',')
        && (1..=3).contains(&first.len())
        && last.len() == 3
        && !first.starts_with('0');
    let digits = groups.concat();
    (is_regular && digits.bytes().all(|byte| byte.is_ascii_digit())).then_some(digits)
}

/// A decimal number, in text that has been through [`normalise`].
pub(super) fn decimal(text: &str, convention: Convention) -> Result<Number, Flaw> {
    if let Some(rest) = text.strip_prefix('-').filter(|rest| !rest.starts_with('-')) {
        let size = decimal(rest, Convention::Mark('.'))?;
        return if size.is_zero() { Ok(size) } else { Err(Flaw::Negative) };
    }
    let mark = match evident_mark(text) {
        Some(mark) => mark,
        None if text.contains(['.', ',']) => convention.settle(text)?,
        None => '.',
    };
    let (whole, fraction) = text.split_once(mark).unwrap_or((text, ""));
    let mut plain = ungrouped(whole).ok_or(Flaw::NotANumber)?;
    if !fraction.is_empty() {
        plain.extend([".", fraction]);
    }
    plain.parse().map_err(|error| match error {
        ParseNumberError::TooManyDigits => Flaw::TooManyDigits,
        ParseNumberError::Negative => Flaw::Negative,
        _ => Flaw::NotANumber,
    })
}

/// The commonest value by far, which needs no parsing to speak of.
pub(super) fn plain_whole(text: &str) -> Option<u32> {
    text.parse().ok().filter(|_| !text.starts_with('+'))
}

/// A count, with or without a word for pieces: `4`, `1 200`, `4 pcs`, `x4`.
pub fn parse_count(text: &str, convention: Convention) -> Result<u64, Flaw> {
    const NOUNS: [Term; 3] = [Term::Pieces, Term::Countable, Term::Quantity];
    if let Some(count) = plain_whole(text) {
        return Ok(count.into());
    }
    let text = normalise(text)?;
    let (number, word) =
        text.split_at(text.rfind(|c: char| c.is_ascii_digit()).map_or(0, |at| at + 1));
    let has_word = !word.is_empty() && vocabulary::of(word).has_any(&NOUNS);
    let bare =
        if has_word { number } else { text.strip_prefix(['x', '×']).unwrap_or(&text) }.trim();
    let count = match decimal(bare, convention) {
        // As decimals, the 250 of `1,250` would not make a count.
        Err(Flaw::Ambiguous) if !bare.ends_with("000") => {
            decimal(&bare.replace(['.', ','], ""), convention)
        }
        other => other,
    };
    match count? {
        _ if bare.contains('/') => Err(Flaw::NotWhole),
        count if count.denominator() != 1 => Err(Flaw::NotWhole),
        count => u64::try_from(count.numerator()).map_err(|_| Flaw::TooManyDigits),
    }
}

/// A count of containers, where `None` is unlimited.
pub fn parse_available(text: &str, convention: Convention) -> Result<Option<u64>, Flaw> {
    if vocabulary::of(text).has(Term::Unlimited) {
        return Ok(None);
    }
    parse_count(text, convention).map(Some)
}

/// The ends of `10..12`, or of `50..` which has no upper one.
pub fn split_range(text: &str) -> Option<(&str, Option<&str>)> {
    let (low, high) = Some(text).filter(|text| text.contains('.'))?.split_once("..")?;
    // Rust's `10..=12` means the same. In `10...12` the last point starts no decimal.
    let high = high.strip_prefix(['=', '.']).unwrap_or(high).trim();
    Some((low.trim(), Some(high).filter(|high| !high.is_empty())))
}

/// A price, with or without its currency: `31.50`, `$31.50`, `31,50 €`, `EUR 31,50`.
pub fn parse_cost(text: &str, convention: Convention) -> Result<Number, Flaw> {
    let cost = decimal(vocabulary::without_affix(&normalise(text)?, Term::Currency), convention)?;
    Ok(without_noise(cost).unwrap_or(cost))
}

/// The short decimal that a program's arithmetic has missed in its last bits: 6.6 for
/// 6.6000000000000005. A number that has at most 15 digits is meant as it is.
fn without_noise(number: Number) -> Option<Number> {
    const SHORT_DIGITS: usize = 12;
    let digits =
        |number: Number| number.to_string().trim_start_matches(['0', '.']).replace('.', "").len();
    if number.denominator() == 1 || !number.is_decimal() || !(16..=17).contains(&digits(number)) {
        return None;
    }
    typed_value(number.to_f64()).ok().filter(|&short| digits(short) <= SHORT_DIGITS)
}

/// The decimal that was typed into a spreadsheet cell that holds `float`. Spreadsheets take 15
/// digits, so whatever follows them is binary noise.
pub fn typed_value(float: f64) -> Result<Number, Flaw> {
    decimal(&format!("{float:.14e}"), Convention::Mark('.'))
}

/// A written number that no choice of decimal mark can misread: `12.125` becomes `12.1250`.
pub fn unambiguous(number: String) -> String {
    let could_group =
        number.split_once('.').is_some_and(|(whole, rest)| whole.len() <= 3 && rest.len() == 3);
    if could_group { number + "0" } else { number }
}
