//! The words of a column's caption, as the vocabulary has them. Which role they suggest is the
//! reader's guess, and is not known here.

use crate::value::Unit;
use crate::value::words::words;
use crate::vocabulary::{self, Term, Terms};

/// A longer caption is prose, and has no known words.
const MAX_BYTES: usize = 100;

#[derive(Default)]
pub struct Caption {
    /// The meanings of each word. A caption that is a known phrase counts as one word.
    pub words: Vec<Terms>,
    /// Whether its subject is one letter, as in `Rough W` or for the legs of a bent bar.
    pub is_letter: bool,
    /// Whether it ends in a letter or a number that tells it from others: `Length A`, `Leg 2`.
    pub has_index: bool,
    pub unit: Option<Unit>,
    all: Terms,
}

impl Caption {
    pub fn new(text: &str) -> Self {
        if text.len() > MAX_BYTES {
            return Self { words: vec![Terms::default()], ..Self::default() };
        }
        let split = words(text);
        let unit_of = |word: &str| Unit::among(vocabulary::of_folded(word));
        let is_index = |word: &str| word.len() == 1 || word.parse::<u32>().is_ok();
        let last = split.iter().rposition(|word| unit_of(word).is_none());
        let is_qualifier =
            |word: &String| vocabulary::of_folded(word).has_any(&[Term::Raw, Term::Finished]);
        let is_letter = last.is_some_and(|at| {
            split[at].len() == 1
                && !split[at].contains(char::is_numeric)
                && split[..at].iter().all(is_qualifier)
        });
        // Beside other words, a lone letter is an index or a unit, whatever it means alone.
        let telling = split.iter().filter(|word| is_letter || !is_index(word));
        let each: Vec<Terms> = telling.map(|word| vocabulary::of_folded(word)).collect();
        let phrase = vocabulary::of_folded(&split.concat()).or(vocabulary::of(text));
        Self {
            is_letter,
            has_index: !is_letter && last.is_some_and(|at| at > 0 && is_index(&split[at])),
            unit: split.iter().rev().find_map(|word| unit_of(word)),
            all: each.iter().copied().fold(phrase, Terms::or),
            words: if phrase.is_empty() { each } else { vec![phrase] },
        }
    }

    pub fn has(&self, term: Term) -> bool {
        self.all.has(term)
    }

    pub fn has_any(&self, terms: &[Term]) -> bool {
        self.all.has_any(terms)
    }

    /// Whether some word means one of `wanted`, and none of `unwanted`.
    pub fn has_word(&self, wanted: &[Term], unwanted: &[Term]) -> bool {
        self.words.iter().any(|word| word.has_any(wanted) && !word.has_any(unwanted))
    }

    pub fn has_unknown_word(&self) -> bool {
        self.words.iter().any(|word| word.is_empty())
    }

    /// Whether it names the length of all the pieces of a row.
    pub fn is_total_length(&self) -> bool {
        use Term::{Area, Cost, Length, Other, OtherUnit, ShortLength, Stock, Total, Weight};
        self.has(Total)
            && (self.has_any(&[Length, ShortLength]) || self.unit.is_some())
            && !self.has_any(&[Weight, Cost, Area, Stock, Other, OtherUnit])
    }
}
