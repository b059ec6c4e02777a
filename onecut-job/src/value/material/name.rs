//! When two names mean one material.

use crate::value::spelt_fraction;
use crate::vocabulary::fold;

/// What joins the parts of a name that several columns give: `SHS 50x50x3, S355`.
pub const JOINT: &str = ", ";
/// A name of more parts matches only as a whole.
const MOST_PARTS: usize = 6;

#[derive(Debug)]
enum Token {
    Word(String),
    /// One number, or several with a multiplication sign between them.
    Size(Vec<String>),
}

fn plain_sign(c: char) -> char {
    match c {
        '×' | '*' | 'х' | '✕' | '∗' => 'x',
        '⌀' | '∅' | 'φ' | 'ϕ' | 'ф' => 'ø',
        '口' => '□',
        '″' | '”' => '"',
        // Grades such as `А500С` are typed in either alphabet.
        'а'..='я' => {
            "авекмнорст".chars().zip("abekmhopct".chars()).find(|it| it.0 == c).map_or(c, |it| it.1)
        }
        _ => c,
    }
}

/// The length in bytes of the number that starts `text`: `3`, `2,5`, `1/4`.
fn number_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let goes_on = |at: usize| {
        bytes[at].is_ascii_digit()
            || b".,/".contains(&bytes[at]) && bytes.get(at + 1).is_some_and(u8::is_ascii_digit)
    };
    (0..bytes.len()).find(|&at| !goes_on(at)).unwrap_or(bytes.len())
}

/// `name` folded, with plain signs, `1/2` for `½` and `0.25` for `.25`.
fn plain_text(name: &str) -> String {
    let (folded, mut text) = (fold(name), String::new());
    let mut chars = folded.chars().map(plain_sign).peekable();
    while let Some(c) = chars.next() {
        let starts_number = c == '.'
            && chars.peek().is_some_and(char::is_ascii_digit)
            && !text.ends_with(|c: char| c.is_alphanumeric() && c != 'x');
        match spelt_fraction(c) {
            Some(fraction) => text.extend([" ", fraction]),
            None if starts_number => text.push_str("0."),
            None => text.push(c),
        }
    }
    text
}

/// The number that starts `text`, with a decimal point, and the rest. An inch fraction becomes
/// decimals, so that `1 1/2` is `1.5`.
fn number(text: &str) -> (String, &str) {
    let split = |text| str::split_at(text, number_length(text));
    let decimals = |fraction: &str| {
        let (top, bottom) = fraction.split_once('/')?;
        let (top, bottom): (u8, u8) = (top.parse().ok()?, bottom.parse().ok()?);
        // Timber of `8/16` is 8 by 16.
        (top % 2 == 1 && top < bottom && bottom.is_power_of_two())
            .then(|| (f64::from(top) / f64::from(bottom)).to_string())
    };
    let (number, after) = split(text);
    let (fraction, rest) = split(after.trim_start_matches([' ', '-']));
    match (decimals(number), decimals(fraction)) {
        (Some(decimals), _) => (decimals, after),
        (_, Some(decimals)) if number.bytes().all(|byte| byte.is_ascii_digit()) => {
            ([number, &decimals[1..]].concat(), rest)
        }
        _ => (number.replace(',', "."), after),
    }
}

fn tokens(name: &str) -> Vec<Token> {
    let text = plain_text(name);
    let (mut rest, mut tokens, mut is_chained) = (&*text, Vec::new(), false);
    while let Some(first) = rest.chars().next() {
        if first.is_ascii_digit() {
            let (number, after) = number(rest);
            match tokens.last_mut() {
                Some(Token::Size(numbers)) if is_chained => numbers.push(number),
                _ => tokens.push(Token::Size(vec![number])),
            }
            // The units that shops leave out tell no two materials apart.
            let after = after.trim_start();
            rest = ["mm", "\""].iter().find_map(|unit| after.strip_prefix(unit)).unwrap_or(after);
            let next = rest.trim_start().strip_prefix('x').map(str::trim_start);
            let next = next.filter(|next| next.starts_with(|c: char| c.is_ascii_digit()));
            (is_chained, rest) = (next.is_some(), next.unwrap_or(rest));
        } else if first.is_whitespace() || ",.-_;()".contains(first) {
            rest = &rest[first.len_utf8()..];
        } else {
            let is_letter = |c: char| c.is_alphabetic() && (c != 'ø' || first != 'ø');
            let letters = rest.find(|c| !is_letter(c)).unwrap_or(rest.len());
            let (word, after) = rest.split_at(letters.max(first.len_utf8()));
            tokens.push(Token::Word(word.into()));
            rest = after;
        }
    }
    tokens
}

/// A size without idle zeros. A lone `3.10` may be a catalogue's number, so it keeps its own.
fn size_text(numbers: &[String]) -> String {
    let short = |number: &String| match number.split_once('.') {
        Some((whole, decimals)) if decimals.bytes().all(|byte| byte == b'0') => whole.to_owned(),
        Some(_) if numbers.len() > 1 => number.trim_end_matches('0').to_owned(),
        _ => number.clone(),
    };
    numbers.iter().map(short).collect::<Vec<String>>().join("x")
}

/// Equal for names that differ only in letter case, spacing, decimal mark or multiplication sign.
pub fn key(name: &str) -> String {
    let mut key = String::new();
    for token in tokens(name) {
        match token {
            Token::Word(word) => key.push_str(&word),
            Token::Size(numbers) => key.extend([&size_text(&numbers), " "]),
        }
    }
    key
}

/// What the keys of all names that start with `text` start with. Its last size may go on.
pub fn start_of_key(text: &str) -> String {
    let key = key(text);
    match key.strip_suffix(" x") {
        Some(size) => format!("{size}x"),
        None => key.trim_end().into(),
    }
}

/// Equal for names that say the same in another order: `Oak 70x45` and `45 x 70, oak`.
pub fn signature(name: &str) -> String {
    let mut words: Vec<String> = Vec::new();
    let mut follows_word = false;
    for token in tokens(name) {
        let is_word = matches!(token, Token::Word(_));
        match (token, words.last_mut()) {
            (Token::Word(word), _) => words.push(word),
            (Token::Size(numbers), Some(last)) if follows_word && numbers.len() == 1 => {
                // A column of diameters holds `16` where a person writes `Ø16`.
                last.truncate(if last == "ø" { 0 } else { last.len() });
                last.push_str(&size_text(&numbers));
            }
            (Token::Size(mut numbers), _) => {
                if numbers.len() == 2 {
                    numbers.sort_unstable();
                }
                words.push(size_text(&numbers));
            }
        }
        follows_word = is_word;
    }
    words.sort_unstable();
    words.join(" ")
}

/// The signatures of what is left of `name` without some of its parts.
pub fn shortenings(name: &str) -> Vec<String> {
    let parts: Vec<&str> = name.split(JOINT).collect();
    if parts.len() > MOST_PARTS {
        return Vec::new();
    }
    let kept = |mask: u32| {
        let kept = parts.iter().enumerate().filter(|(at, _)| mask >> at & 1 == 1);
        kept.map(|(_, part)| *part).collect::<Vec<&str>>().join(JOINT)
    };
    let mut all: Vec<String> = (1..(1 << parts.len()) - 1).map(|m| signature(&kept(m))).collect();
    all.sort_unstable();
    all.dedup();
    all
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spelling_does_not_matter() {
        for (one, other) in [
            ("SHS 50x50x3", "shs50 X 50 × 3.0 mm"),
            ("L65*65*6", "L 65x65x6"),
            ("CHS 48,3x3,20", "chs 48.3 x 3.2"),
            ("Труба 40х20х2", "ТРУБА 40x20x2"),
            ("Ø16", "⌀ 16"),
            ("2\" x 4\"", "2x4"),
            ("Red Oak", "redoak"),
            ("HEA 200, S355", "HEA200 S355"),
            ("1-1/2 pipe", "1 1/2 PIPE"),
            ("1 1/2 x 1½ x 1/8", "1.5x1.5x.125"),
            ("Ø12 А500С", "ø12 A500C"),
        ] {
            assert_eq!(key(one), key(other));
        }
    }

    #[test]
    fn sizes_and_words_do() {
        for (one, other) in [
            ("SHS 50x50x3", "SHS 50x50x30"),
            ("1 1/2", "11/2"),
            ("2x4 10", "2x410"),
            ("Ø20x2", "20x2"),
            ("3.10", "3.1"),
            ("8/16", "4/8"),
            ("2x2x.25", "2x2x25"),
            ("Flat 50x2.5", "Flat 50x25"),
            ("A1 B2", "A2 B1"),
        ] {
            assert_ne!(key(one), key(other));
            assert_ne!(signature(one), signature(other));
        }
        assert_eq!(signature("Oak 70x45"), signature("45 x 70 mm, oak"));
        assert_eq!(signature("Ø16"), signature("16"));
    }
}
