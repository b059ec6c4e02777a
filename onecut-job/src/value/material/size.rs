//! Takes text apart into letters, signs and sizes such as `50 x 50 x 3` or `1 1/2"`.

use std::ops::Range;

use crate::vocabulary::{self, Term, Terms};

#[derive(Debug)]
pub struct Token {
    /// Its bytes in the text.
    pub span: Range<usize>,
    pub kind: Kind,
}

#[derive(Debug)]
pub enum Kind {
    /// A run of letters, or one sign.
    Word(Terms),
    Size(Size),
}

/// One number, or several with multiplication signs between them.
#[derive(Debug, Default)]
pub struct Size {
    /// Each number, and the byte at which it and its unit end.
    pub numbers: Vec<(f64, usize)>,
    pub has_unit: bool,
}

impl Size {
    pub fn values(&self) -> impl Iterator<Item = f64> + Clone {
        self.numbers.iter().map(|number| number.0)
    }
}

pub fn is_diameter_sign(c: char) -> bool {
    "øØ⌀∅φΦϕфФ".contains(c)
}

/// Whether `c` only parts words.
pub fn is_gap(c: char) -> bool {
    c.is_whitespace() || ",;()_|:".contains(c)
}

pub fn tokens(text: &str) -> Vec<Token> {
    let (mut tokens, mut at) = (Vec::new(), 0);
    while let Some(first) = text[at..].chars().next() {
        let rest = &text[at..];
        let (kind, end) = match size(text, at) {
            Some((size, end)) => (Kind::Size(size), end),
            None => {
                // Chinese has no spaces, so a change of script ends a word too.
                let is_han = |c: char| c >= '\u{2e80}';
                let goes_on = |c: char| c.is_alphabetic() && is_han(c) == is_han(first);
                let letters = rest.find(|c| !goes_on(c)).unwrap_or(rest.len());
                let word = &rest[..letters.max(first.len_utf8())];
                let is_compound = is_han(first) && vocabulary::of(word).is_empty();
                let shape =
                    is_compound.then(|| vocabulary::ending(word, &[Term::Shape, Term::Series]));
                let split = shape.flatten().unwrap_or(word.len());
                (Kind::Word(vocabulary::of(&word[..split])), at + split)
            }
        };
        if !is_gap(first) {
            tokens.push(Token { span: at..end, kind });
        }
        at = end;
    }
    tokens
}

/// The size that starts at byte `start`, and its end.
fn size(text: &str, start: usize) -> Option<(Size, usize)> {
    let (mut size, mut rest) = (Size::default(), &text[start..]);
    while let Some((value, after)) = number(rest) {
        let units = ["mm", "MM", "мм", "cm", "\"", "″", "”", "''", "inch", "in"];
        let unit = units.iter().find_map(|unit| after.trim_start().strip_prefix(unit));
        let unit =
            unit.filter(|rest| !rest.starts_with(|c: char| c.is_alphabetic() && !is_times(c)));
        size.has_unit |= unit.is_some();
        let after = unit.unwrap_or(after);
        size.numbers.push((value, text.len() - after.len()));
        match after.trim_start().strip_prefix(is_times) {
            Some(next) => rest = next.trim_start(),
            None => break,
        }
    }
    let end = size.numbers.last()?.1;
    Some((size, end))
}

fn is_times(c: char) -> bool {
    "xX×*хХ✕".contains(c)
}

/// The value of the number that starts `text`, and what follows it. It serves only to tell a
/// section from a length.
fn number(text: &str) -> Option<(f64, &str)> {
    fn digits(text: &str) -> Option<(f64, &str)> {
        let end = text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len());
        Some((text[..end].parse().ok()?, &text[end..]))
    }
    fn fraction(text: &str) -> Option<(f64, &str)> {
        if let Some(rest) = text.strip_prefix(['½', '¼', '¾', '⅛', '⅜', '⅝', '⅞']) {
            return Some((0.5, rest));
        }
        let (top, rest) = digits(text)?;
        let (bottom, rest) = digits(rest.strip_prefix('/')?)?;
        Some((top / bottom, rest))
    }
    if let Some(fraction) = fraction(text) {
        return Some(fraction);
    }
    let (whole, rest) = digits(text).or_else(|| text.starts_with('.').then_some((0.0, text)))?;
    if let Some((decimals, after)) = rest.strip_prefix(['.', ',']).and_then(digits) {
        let places = i32::try_from(rest.len() - after.len() - 1).ok()?;
        return Some((whole + decimals / 10f64.powi(places), after));
    }
    let mixed = fraction(rest.strip_prefix([' ', '-']).unwrap_or(rest)).filter(|part| part.0 < 1.0);
    let (part, rest) = mixed.unwrap_or((0.0, rest));
    (rest.len() < text.len()).then_some((whole + part, rest))
}
