//! Finds a material in free text: the `SHS 50x50x3` of `Leg SHS 50x50x3`, and nothing in
//! `Shelf 600x300` or `Post 2`.

use std::borrow::Cow;

use super::size::{Kind, Size, Token, is_diameter_sign, is_gap, tokens};
use crate::vocabulary::{self, Term, Terms};

/// Longer text is prose.
pub const LONGEST_NAME: usize = 200;
/// Without a word to say otherwise, a larger number is a part's size and not a section's.
const LARGEST_SECTION: f64 = 300.0;
/// Stainless steels and aluminium alloys, which go by a bare number.
const ALLOYS: [u16; 12] = [304, 316, 430, 1018, 1045, 4130, 4140, 6005, 6060, 6061, 6063, 6082];

/// How surely text names a material.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Strength {
    /// It may as well be a mark or an overall size: `T12`, `Rod 16`, `Frame 50x70`.
    Doubtful,
    /// A section's size among other words: `Stud 2x4`.
    Likely,
    /// `RHS 80x40x3`, `Ø16`, or `2x4` alone.
    Sure,
}

#[derive(Debug)]
pub struct Designation<'a> {
    pub strength: Strength,
    /// The words that tell the material.
    pub name: String,
    /// The other words.
    pub rest: Vec<&'a str>,
    /// The numbers of the size.
    pub size: Vec<f64>,
}

fn terms(token: Option<&Token>) -> Terms {
    match token.map(|token| &token.kind) {
        Some(Kind::Word(terms)) => *terms,
        _ => Terms::default(),
    }
}

/// Whether rebar comes in this many millimetres.
pub fn is_bar_size(value: f64) -> bool {
    [6, 8, 10, 12, 13, 14, 15, 16, 18, 19, 20, 22, 24, 25, 28, 29, 30, 32, 35, 36, 40]
        .map(f64::from)
        .contains(&value)
}

/// Whether rebar comes in this many eighths of an inch.
pub fn is_bar_number(value: f64) -> bool {
    value.fract() == 0.0 && (2.0..=11.0).contains(&value)
}

/// The designation in `text`, if it holds the size of a section.
pub fn find(text: &str) -> Option<Designation<'_>> {
    if text.len() > LONGEST_NAME || !text.contains(|c: char| c.is_numeric()) {
        return None;
    }
    let tokens = tokens(text);
    let has_shape =
        tokens.iter().any(|token| terms(Some(token)).has_any(&[Term::Shape, Term::Series]));
    let sizes =
        (0..tokens.len()).filter_map(|at| Some((strength(text, &tokens, at, has_shape)?, at)));
    let (strength, size) = sizes.rev().max_by_key(|size| size.0)?;

    let words = words(text, &tokens);
    let first = size - usize::from(prefix(text, &tokens, size).is_some_and(is_section_sign));
    let mut is_kept: Vec<bool> = words
        .iter()
        .map(|word| {
            word.contains(&size) || word.contains(&first) || is_quality(&tokens[word.clone()])
        })
        .collect();
    // A shape or a further number counts only where it joins the size: `Box side 2x4` is no box.
    let joins = |word: usize| describes_section(&tokens[words[word].clone()], text);
    let centre = words.iter().position(|word| word.contains(&size))?;
    let is_bare_count = |word: usize| is_count(&tokens[words[word].clone()]);
    for word in (0..centre).rev() {
        let is_named = || word > 0 && joins(word - 1) && !is_bare_count(word - 1);
        is_kept[word] |= is_kept[word + 1] && joins(word) && (!is_bare_count(word) || is_named());
    }
    for word in centre + 1..words.len() {
        let is_named = || word - 1 > centre || word + 1 < words.len() && joins(word + 1);
        is_kept[word] |= is_kept[word - 1] && joins(word) && (!is_bare_count(word) || is_named());
    }
    for word in (0..words.len()).rev() {
        let own = terms(tokens.get(words[word].start));
        is_kept[word] |= own.has(Term::Shade) && is_kept.get(word + 1) == Some(&true);
        // The bar of `Top bar 40x40` belongs to the part's name.
        is_kept[word] &= !(own.has(Term::Bar) && word > 0 && word < centre && !is_kept[word - 1]);
    }

    let text_of = |word: usize| {
        &text[tokens[words[word].start].span.start..tokens[words[word].end - 1].span.end]
    };
    let (kept, rest): (Vec<usize>, Vec<usize>) = (0..words.len()).partition(|&word| is_kept[word]);
    let rest: Vec<&str> =
        rest.into_iter().map(text_of).filter(|word| word.contains(char::is_alphanumeric)).collect();
    let kept: Vec<&str> = kept.into_iter().map(text_of).collect();
    let name = if rest.is_empty() { text.into() } else { kept.join(" ") };
    let strength =
        if strength == Strength::Likely && rest.is_empty() { Strength::Sure } else { strength };
    let Kind::Size(size) = &tokens[size].kind else { return None };
    Some(Designation { strength, name, rest, size: size.values().collect() })
}

/// The tokens of each word. Spaces inside a size part no words.
fn words(text: &str, tokens: &[Token]) -> Vec<std::ops::Range<usize>> {
    let mut words: Vec<std::ops::Range<usize>> = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        match words.last_mut() {
            Some(word) if !text[..token.span.start].ends_with(is_gap) => word.end = at + 1,
            _ => words.push(at..at + 1),
        }
    }
    words
}

/// The word or sign before the token at `at`, past a hyphen.
fn prefix<'a>(text: &'a str, tokens: &[Token], at: usize) -> Option<&'a str> {
    let before = tokens[..at].iter().rev().take(2).map(|token| &text[token.span.clone()]);
    before.into_iter().find(|word| *word != "-")
}

/// Whether a letter or sign stands for a shape, as in `L50x5` and `W8x31`.
pub fn is_section_sign(word: &str) -> bool {
    word.chars().count() == 1
        && word.contains(|c: char| "LWCUHTZIS[∠□▭#".contains(c) || is_diameter_sign(c))
}

/// How surely the token at `at` is the size of a section.
fn strength(text: &str, tokens: &[Token], at: usize, has_shape: bool) -> Option<Strength> {
    let Kind::Size(size) = &tokens[at].kind else { return None };
    let before = prefix(text, tokens, at).unwrap_or_default();
    let after = tokens.get(at + 1).map_or("", |token| &text[token.span.clone()]);
    let (led_by, followed_by) = (vocabulary::of(before), vocabulary::of(after));
    let is_angle_or_hole = ["°", "º", "deg"].contains(&after) || followed_by.has(Term::Other);
    if is_angle_or_hole || led_by.has(Term::Other) {
        return None;
    }
    let is_diameter = |word: &str| word.chars().count() == 1 && word.contains(is_diameter_sign);
    if is_diameter(before) || is_diameter(after) || led_by.or(followed_by).has(Term::Diameter) {
        let has_holes = tokens.iter().any(|token| terms(Some(token)).has(Term::Other));
        return (!has_holes).then_some(Strength::Sure);
    }
    if before == "M" {
        return has_shape.then_some(Strength::Sure);
    }
    let largest = size.values().fold(0.0, f64::max);
    let least = size.values().fold(f64::INFINITY, f64::min);
    if size.numbers.len() == 1 {
        return single(size, [before, after], has_shape, tokens);
    }
    let is_section = match size.numbers.len() {
        2 => largest <= LARGEST_SECTION && least <= 150.0 && !led_by.has(Term::Product),
        _ => largest <= LARGEST_SECTION && least <= 25.0,
    };
    Some(match is_section {
        _ if led_by.has(Term::Series) || is_section_sign(before) => Strength::Sure,
        true if has_shape => Strength::Sure,
        true => Strength::Likely,
        false => Strength::Doubtful,
    })
}

/// The strength of a size that is one number, among all the `tokens`.
fn single(
    size: &Size,
    [before, after]: [&str; 2],
    has_shape: bool,
    tokens: &[Token],
) -> Option<Strength> {
    let value = size.numbers[0].0;
    // The depth can come first, as in `200UB25`, and a sign can stand for a channel: `[16a`.
    let leads_series = after.chars().all(|c| c.is_ascii_uppercase())
        && vocabulary::of(after).has(Term::Series)
        && (75.0..=1000.0).contains(&value)
        && value % 5.0 == 0.0;
    let is_signed = ["[", "∠"].contains(&before) && after != "]"
        || before == "I" && ["a", "b", "c"].contains(&after);
    let is_trade_size = after == "NB" || after == "EMT";
    if leads_series || is_trade_size || is_signed && (5.0..=LARGEST_SECTION).contains(&value) {
        return Some(Strength::Sure);
    }
    if vocabulary::of(before).has(Term::Series) {
        // Beams are marked FB1, FB2 and so on, but their series go up in tens.
        let is_round = value >= 50.0 && value % 10.0 == 0.0 || size.has_unit || !before.is_ascii();
        return (value >= 6.0 || size.has_unit).then_some(if is_round {
            Strength::Sure
        } else {
            Strength::Doubtful
        });
    }
    if has_shape && value <= LARGEST_SECTION && size.has_unit {
        return Some(Strength::Likely);
    }
    // Slotted extrusions go by their two sides: 2040 is 20 by 40.
    let is_side = |side: f64| (10.0..=90.0).contains(&side) && side % 5.0 == 0.0;
    let names_profile = tokens.iter().any(|token| terms(Some(token)).has(Term::Profile));
    if names_profile && is_side(value % 100.0) && is_side((value / 100.0).floor()) {
        return Some(Strength::Likely);
    }
    let is_rebar = tokens.len() == 2
        && match before {
            "#" => is_bar_number(value),
            "" => after == "M" && is_bar_size(value),
            "D" | "HA" | "T" | "H" | "Y" | "N" | "R" | "d" => is_bar_size(value),
            _ => false,
        };
    let is_sized_shape = has_shape && (before == "#" || (6.0..=LARGEST_SECTION).contains(&value));
    (is_rebar || is_sized_shape).then_some(Strength::Doubtful)
}

/// Whether a word is a substance, a finish or a grade.
fn is_quality(word: &[Token]) -> bool {
    let is_alloy =
        |value: f64| ALLOYS.iter().any(|&n| f64::from(n) == value) || (1.4..1.46).contains(&value);
    match (&word[0].kind, word.get(1).map(|token| &token.kind)) {
        (Kind::Word(terms), _) if terms.has(Term::Substance) => true,
        (Kind::Word(terms), Some(Kind::Size(_))) if terms.has(Term::Alloy) => true,
        (Kind::Size(_), Some(Kind::Word(terms))) if terms.has(Term::Alloy) => true,
        (Kind::Word(terms), Some(Kind::Size(size))) => {
            let value = size.numbers[0].0;
            terms.has(Term::GradeCode)
                && (value >= 100.0 || [16.0, 18.0, 24.0, 30.0, 36.0, 37.0, 52.0].contains(&value))
        }
        (Kind::Size(size), _) => !size.has_unit && size.values().all(is_alloy),
        _ => false,
    }
}

/// Whether a word holds only shapes, and numbers that are too small for a length.
fn describes_section(word: &[Token], text: &str) -> bool {
    word.iter().all(|token| match &token.kind {
        Kind::Word(terms) => {
            terms.has_any(&[Term::Shape, Term::Series, Term::Diameter])
                || [".", "-", "#"].contains(&&text[token.span.clone()])
        }
        Kind::Size(size) => size.values().all(|value| value <= LARGEST_SECTION),
    }) && word.iter().any(|token| text[token.span.clone()].contains(char::is_alphanumeric))
}

/// Whether a word is a plain whole number, as numbers a part.
fn is_count(word: &[Token]) -> bool {
    matches!(word, [Token { kind: Kind::Size(size), .. }]
        if !size.has_unit && size.numbers.len() == 1 && size.numbers[0].0.fract() == 0.0)
}

/// Whether all of `text` is shapes and qualities, with no size: `Oak`, `Square Hollow`, `S355`.
pub fn is_in_words(text: &str) -> bool {
    if text.len() > LONGEST_NAME {
        return false;
    }
    let tokens = tokens(text);
    let words = words(text, &tokens);
    let has = |word: &[Token], terms: &[Term]| {
        // A Chinese compound is one word of several tokens, and ends in its subject.
        let is_compound = || word.iter().all(|token| !text[token.span.clone()].is_ascii());
        (word.len() == 1 || is_compound()) && self::terms(word.last()).has_any(terms)
    };
    let is_core = |word: &[Token]| {
        is_quality(word) || has(word, &[Term::Shape])
        // A short series may be a mark: `PL`, `FB`.
        || has(word, &[Term::Series]) && word[0].span.len() > 3
    };
    let words = || words.iter().map(|word| &tokens[word.clone()]);
    tokens.iter().any(|token| matches!(token.kind, Kind::Word(_)))
        && words().any(is_core)
        && words().all(|word| is_core(word) || has(word, &[Term::Shade, Term::Series]))
}

/// Whether `text` names a material, and nothing else.
pub fn is_whole_name(text: &str) -> bool {
    is_in_words(text) || find(text).is_some_and(|found| found.rest.is_empty())
}

/// `text` without the part's own `length` in its size: `45x95x2400`, `2400x95x45`, `2x4x8`.
pub fn without_length(text: &str, length: f64) -> Cow<'_, str> {
    if text.len() > LONGEST_NAME || !text.contains(['x', 'X', '×', '*', 'х']) {
        return text.into();
    }
    let mut numbers = text.split(|c: char| !c.is_ascii_digit()).flat_map(str::parse::<u32>);
    let is_near = |number: u32| {
        [1.0, 10.0, 1000.0, 1.0 / 12.0]
            .iter()
            .any(|by| (f64::from(number) - length * by).abs() < 1.0)
    };
    // Few names hold their length, and this is much quicker than taking them apart.
    if !numbers.any(is_near) {
        return text.into();
    }
    let tokens = tokens(text);
    let cut = tokens.iter().enumerate().find_map(|(at, token)| {
        let Kind::Size(size) = &token.kind else { return None };
        let [.., (before, start), (last, end)] = size.numbers[..] else { return None };
        let is = |number: f64, factor: f64| (number - length * factor).abs() < 1e-6;
        let is_metric = |number: f64| {
            number > LARGEST_SECTION && [1.0, 10.0, 1000.0].iter().any(|&factor| is(number, factor))
        };
        let lead = prefix(text, &tokens, at).unwrap_or_default();
        let is_led =
            is_section_sign(lead) || vocabulary::of(lead).has_any(&[Term::Series, Term::Shape]);
        let (first, first_end) = size.numbers[0];
        let is_lumber = !is_led && first <= 6.0 && before <= 12.0 && last >= 6.0;
        match size.numbers.len() {
            2 => (is_metric(last) && is_led).then_some((start, end)),
            _ if is_metric(last) || is_lumber && (is(last, 1.0) || is(last, 1.0 / 12.0)) => {
                Some((start, end))
            }
            _ => {
                let second =
                    first_end + text[first_end..].find(|c: char| c.is_numeric() || c == '.')?;
                (is_metric(first) && !is_led).then_some((token.span.start, second))
            }
        }
    });
    cut.map_or(text.into(), |(start, end)| {
        [&text[..start], text[end..].trim_start_matches('\'')].concat().into()
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn materials_are_found_among_other_words() {
        for (text, name) in [
            ("L65*65*6", "L65*65*6"),
            ("2x6", "2x6"),
            ("Ø16", "Ø16"),
            ("HEA 200", "HEA 200"),
            ("W8X31", "W8X31"),
            ("TUBE, SQUARE 50 X 50 X 3", "TUBE, SQUARE 50 X 50 X 3"),
            ("PIPE, SCH 40, 1.25 DIA.", "PIPE, SCH 40, 1.25 DIA."),
            ("角钢L50*5", "角钢L50*5"),
            ("Leg 1 SHS 50x50x3 S355", "SHS 50x50x3 S355"),
            ("SHS 50x50x3 - top rail L=1200", "SHS 50x50x3"),
            ("SHS 50x50x3 (2)", "SHS 50x50x3"),
            ("Top bar 40x40x3", "40x40x3"),
            ("Cleat flat bar 50x6", "flat bar 50x6"),
            ("Box side 2x4", "2x4"),
            ("2x4 wall stud 3", "2x4"),
            ("White oak rail 1 1/2\" x 3/4\"", "White oak 1 1/2\" x 3/4\""),
            ("Tie Ø 12 316", "Ø 12 316"),
        ] {
            let found = find(text).unwrap();
            assert_eq!((&*found.name, found.strength > Strength::Doubtful), (name, true));
        }
    }

    #[test]
    fn numbers_alone_make_no_material() {
        for text in [
            "Post 2",
            "B12",
            "Rail 1200",
            "Brace 2x45°",
            "Rail, 2x10 holes",
            "Bolt M10x30",
            "PL1",
            "11M1",
        ] {
            assert!(find(text).is_none(), "{text}");
        }
        for text in ["Shelf 600x300", "Door 90x210 head", "T12", "Rod 16", "FB12"] {
            assert_eq!(find(text).unwrap().strength, Strength::Doubtful, "{text}");
        }
    }

    #[test]
    fn a_length_is_no_part_of_the_section() {
        assert_eq!(without_length("45x95x2400 C24", 2.4), "45x95 C24");
        assert_eq!(without_length("Rail 1200 x 70 x 45", 1200.0), "Rail 70 x 45");
        assert_eq!(without_length("2x4x8", 96.0), "2x4");
        assert_eq!(without_length("IPE200x3000", 3000.0), "IPE200");
        assert_eq!(without_length("L50x50x6", 6.0), "L50x50x6");
    }
}
