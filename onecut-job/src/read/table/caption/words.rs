//! Takes a caption apart into words.

use crate::value::Unit;
use crate::vocabulary::{self, Term};

/// What a word that was written without spaces must be about, to be taken apart.
const SUBJECTS: [Term; 12] = [
    Term::Length,
    Term::Quantity,
    Term::Angle,
    Term::Material,
    Term::Profile,
    Term::Size,
    Term::Width,
    Term::Thickness,
    Term::Diameter,
    Term::Grade,
    Term::Weight,
    Term::Cost,
];

/// The folded words of `text`. A capital or a digit starts a word too, as in `CutAngle1`.
pub fn words(text: &str) -> Vec<String> {
    let (mut spaced, mut last) = (String::new(), ' ');
    for c in text.chars() {
        let is_accent = ('\u{300}'..='\u{36f}').contains(&c);
        let is_han = |c: char| c >= '\u{2e80}';
        let is_power = matches!(last, 'm' | 'м') && matches!(c, '2' | '3' | '²' | '³');
        let starts_word = last.is_lowercase() && c.is_uppercase()
            || last.is_numeric() != c.is_numeric() && !is_power
            || is_han(last) != is_han(c);
        spaced.extend(starts_word.then_some(' '));
        spaced.push(if c.is_alphanumeric() || is_accent || "⌀∅".contains(c) { c } else { ' ' });
        last = c;
    }
    let folded = vocabulary::fold(&spaced);
    folded.split_whitespace().flat_map(unglue).map(String::from).collect()
}

/// The words in one that was written without spaces: `cutlengthmm`, `Zuschnittlänge`, `下料长度`.
fn unglue(word: &str) -> Vec<&str> {
    fn split(word: &str, most: usize) -> Option<Vec<&str>> {
        let is_piece = |piece: &str| {
            let terms = vocabulary::of_folded(piece);
            Unit::among(terms).is_some() || piece.len() > 1 && !terms.is_empty()
        };
        if is_piece(word) {
            return Some(vec![word]);
        }
        let heads = word.char_indices().skip(1).map(|(at, _)| word.split_at(at));
        let heads: Vec<(&str, &str)> =
            heads.filter(|(head, _)| most > 1 && head.len() > 1 && is_piece(head)).collect();
        heads
            .into_iter()
            .rev()
            .find_map(|(head, tail)| Some([vec![head], split(tail, most - 1)?].concat()))
    }
    let has_subject = |pieces: &Vec<&str>| {
        pieces
            .iter()
            .any(|piece| piece.len() > 2 && vocabulary::of_folded(piece).has_any(&SUBJECTS))
    };
    let some_length = || {
        let (head, tail) = word.split_at(vocabulary::ending(word, &[Term::Length])?);
        vocabulary::of_folded(word).is_empty().then(|| vec![head, tail])
    };
    let known = split(word, 4).filter(|pieces| has_subject(pieces) || !word.is_ascii());
    known.or_else(some_length).unwrap_or_else(|| vec![word])
}
