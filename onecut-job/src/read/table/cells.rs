//! A first look at a cell, before its column's parser has the last word.

use crate::read::file::{Cell, Kind};
use crate::value::material::designation::LONGEST_NAME;
use crate::value::{Convention, parse_length, without_approximation};
use crate::vocabulary::{self, Term};

/// Whether a cell holds nothing, or a dash for nothing.
pub fn is_void(cell: &Cell<'_>) -> bool {
    cell.is_empty() || says(cell, &[Term::Nothing])
}

/// Whether a cell holds words, and not a number or a slip in typing one.
pub fn is_words(cell: &Cell<'_>) -> bool {
    let starts_as_words = cell.text.starts_with(|c: char| c.is_alphabetic() || "#*".contains(c));
    cell.kind == Kind::Text && (starts_as_words || !cell.text.contains(char::is_numeric))
}

/// Whether a cell holds a phrase, even one that starts with a number: `1. Deburr all edges`.
pub fn is_phrase(cell: &Cell<'_>) -> bool {
    let is_word = |word: &&str| word.len() > 2 && word.chars().all(char::is_alphabetic);
    cell.text.split(' ').filter(is_word).count() > 1 && !cell.is_numeric()
}

/// A cell's number, roughly and in whatever unit it has.
pub fn amount(cell: &Cell<'_>) -> Option<f64> {
    let length = cell
        .parse(|text, mark| parse_length(without_approximation(text), mark), Convention::Mark('.'));
    length.ok().map(|length| length.value.to_f64())
}

/// Whether a cell as a whole means one of `terms`.
pub fn says(cell: &Cell<'_>, terms: &[Term]) -> bool {
    vocabulary::of(&cell.text).has_any(terms)
}

/// Whether one of a cell's words names a thing of `terms`, also at the end of a compound.
pub fn names(cell: &Cell<'_>, terms: &[Term]) -> bool {
    let ends = |word: &str| vocabulary::ending(&vocabulary::fold(word), terms).is_some();
    mentions(cell, terms)
        || cell.text.len() <= LONGEST_NAME
            && cell.text.split(|c: char| !c.is_alphabetic()).any(ends)
}

/// Whether one of a cell's words means one of `terms`.
pub fn mentions(cell: &Cell<'_>, terms: &[Term]) -> bool {
    cell.text.len() <= LONGEST_NAME
        && vocabulary::of_each(&cell.text).any(|word| word.has_any(terms))
}
