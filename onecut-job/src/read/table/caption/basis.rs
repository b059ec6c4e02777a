//! What a caption says that its prices or weights are for.

use crate::value::words::words;
use crate::value::{Per, Unit};
use crate::vocabulary::{self, Term};

/// What a column's prices or weights are for, as far as its caption says.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Basis {
    #[default]
    Unstated,
    /// `Price/m`, `kg per piece`.
    Stated(Per),
    /// A measure that is plainly no single bar: `Price per 100 ft`, `Price per board foot`.
    Foreign,
    /// A word that may be one for a bar: `Price per stick`.
    Unknown,
}

fn means(word: &str, terms: &[Term]) -> bool {
    vocabulary::of_folded(word).has_any(terms)
}

/// The words before and after the last slash, or around a word such as `per`.
fn sides(text: &str) -> (Vec<String>, Option<Vec<String>>) {
    if let Some((before, after)) = text.rsplit_once('/') {
        return (words(before), Some(words(after)));
    }
    let mut before = words(text);
    let at = before.iter().position(|word| means(word, &[Term::Each]));
    // `Weight of 1 m` has no such word.
    let is_one_measure = |pair: &[String]| pair[0] == "1" && Per::from_word(&pair[1]).is_some();
    let at = at.or_else(|| before.windows(2).position(is_one_measure));
    let after = at.map(|at| before.drain(at..).skip(1).collect());
    (before, after)
}

/// Whether a caption is that of a price without a word for one: `$/ft`, `EUR per kg`, `Rate`.
pub fn names_price(text: &str) -> bool {
    let is_sign = |sign: &str| vocabulary::of(sign).has(Term::Currency);
    let has_sign = text.matches(|c: char| !c.is_alphanumeric()).any(is_sign);
    let (before, after) = sides(text);
    // A code alone, such as `CAD` or `TL`, may stand for something else.
    let names = |word: &String| {
        means(word, &[Term::Rate]) || after.is_some() && means(word, &[Term::Currency])
    };
    let fits = |word: &String| {
        means(word, &[Term::Rate, Term::Currency, Term::Unit]) || Per::from_word(word).is_some()
    };
    (has_sign || before.iter().any(names)) && before.iter().all(fits)
}

impl Basis {
    pub(super) fn of(text: &str) -> Self {
        let (before, after) = sides(text);
        let Some(after) = after else {
            return if is_foreign(&before) { Self::Foreign } else { Self::Unstated };
        };
        // In `Weight per piece (kg)` and `Price each in EUR`, the first word decides.
        let whole =
            [Term::Unit, Term::Mark, Term::Length, Term::Cost, Term::Weight, Term::Currency];
        let per = after.iter().find_map(|word| {
            let is_preposition = word == "in" && after.len() > 1;
            let per = Per::from_word(word).filter(|_| !is_preposition);
            per.or(means(word, &whole).then_some(Per::Bar))
        });
        let any = |terms: &[Term]| after.iter().any(|word| means(word, terms));
        match per {
            _ if after.is_empty() => Self::Stated(Per::Bar),
            _ if is_foreign(&after) => Self::Foreign,
            _ if has_figure(&after) => Self::Unknown,
            Some(Per::Bar) if any(&[Term::Weight]) && !any(&[Term::Kg, Term::Lb]) => Self::Foreign,
            Some(per) => Self::Stated(per),
            None => Self::Unknown,
        }
    }
}

/// The 1 of `per 1 m` changes nothing.
fn has_figure(words: &[String]) -> bool {
    words.iter().any(|word| word.starts_with(char::is_numeric) && word != "1")
}

/// Whether `words` hold a measure such as `sq ft`, `board foot`, `m3`, `100 kg` or `10 pcs`.
fn is_foreign(words: &[String]) -> bool {
    let is_measure = |word: &String| {
        means(word, &[Term::Bulk, Term::Area, Term::ForeignUnit])
            || means(word, &[Term::OtherUnit]) && Per::from_word(word).is_none()
    };
    let is_board_foot = |pair: &[String]| {
        means(&pair[0], &[Term::Bar]) && Unit::from_word(&pair[1]) == Some(Unit::Ft)
    };
    // The figure of `6 m bar` or `bar (6 m)` is the bar's own length.
    let names_bar = words.iter().any(|word| means(word, &[Term::Bar, Term::Length]));
    let is_multiple = |pair: &[String]| match Per::from_word(&pair[1]) {
        _ if !has_figure(&pair[..1]) || pair[1] == "in" => false,
        Some(Per::Length(_)) => !names_bar,
        per => per.is_some(),
    };
    words.iter().any(is_measure)
        || words.windows(2).any(|pair| is_board_foot(pair) || is_multiple(pair))
}
