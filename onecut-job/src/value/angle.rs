//! End angles. They are carried to the plan as text, in the list's own convention.

use onecut_runtime::Number;

use super::flaw::Flaw;
use super::number::{Convention, decimal, normalise as plain, parse_count};
use crate::vocabulary::{self, Term};

/// The degrees in `45`, `-22,5°` or `45.00 deg`, without their sign.
pub fn degrees(text: &str) -> Option<Number> {
    let text = plain(text).ok()?;
    let number = vocabulary::without_affix(&text, Term::Degree);
    let mark = if number.contains(',') { ',' } else { '.' };
    decimal(number.strip_prefix(['-', '+']).unwrap_or(number), Convention::Mark(mark)).ok()
}

/// A plain angle as a decimal number, a dash or a no as nothing, and anything else as it is.
pub fn normalise(text: &str) -> String {
    let text = text.trim();
    match degrees(text).filter(|degrees| degrees.is_decimal() && !text.contains('/')) {
        Some(degrees) if text.starts_with(['-', '−']) && !degrees.is_zero() => {
            format!("-{degrees}")
        }
        Some(degrees) => degrees.to_string(),
        None if text != "/" && vocabulary::of(text).has_any(&[Term::Nothing, Term::No]) => {
            String::new()
        }
        None if vocabulary::of(text).has(Term::Yes) => "mitre".into(),
        None => text.into(),
    }
}

/// The two angles in one cell: `45/90`, `45-90`. The second is empty if there is just one.
pub fn split(text: &str) -> [&str; 2] {
    let splits =
        text.match_indices(['/', '-', ';', '|', 'x']).map(|(at, _)| [&text[..at], &text[at + 1..]]);
    splits.take(4).find(|pair| pair.iter().all(|end| degrees(end).is_some())).unwrap_or([text, ""])
}

/// Whether a normalised angle is no mitre. Some lists call a square cut 0, and others 90.
pub fn is_square(angle: &str) -> bool {
    angle.is_empty()
        || angle.split(['/', ' ']).all(|angle| {
            matches!(angle, "0" | "90" | "-90" | "-") || vocabulary::of(angle).has(Term::SquareEnd)
        })
}

/// The angle that a list gives a square end.
pub fn parse_square(text: &str, convention: Convention) -> Result<u8, Flaw> {
    match parse_count(text, convention)? {
        0 => Ok(0),
        90 => Ok(90),
        _ => Err(Flaw::NotSquare),
    }
}

/// One end's angles in several planes as one text: `45`, `45/30`, or `-/30` if the first has none.
pub fn of_planes(planes: impl Iterator<Item = String>) -> String {
    let mut planes: Vec<String> = planes.collect();
    while planes.pop_if(|angle| angle.is_empty()).is_some() {}
    let texts = planes.iter().map(|angle| if angle.is_empty() { "-" } else { angle });
    texts.collect::<Vec<&str>>().join("/")
}
