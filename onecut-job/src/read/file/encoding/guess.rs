//! Guesses the code page of text that is not Unicode.
//!
//! A cut list has too few words for statistics. So a known header decides first, then spelling
//! that is natural in a Western language, and a statistical detector has only the last word.

use std::cmp::Reverse;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::UTF_8;

use super::page::Encoding;

/// How many bytes a guess looks at, and how many of them are searched for headers.
const SAMPLE: usize = 1 << 16;
const HEADER_SAMPLE: usize = 1 << 11;

/// The Western code pages of Windows, DOS and the Mac, the commonest first.
const WESTERN_PAGES: [u16; 3] = [1252, 850, 10_000];
const OTHER_PAGES: [u16; 13] =
    [1250, 1251, 1254, 1253, 1257, 936, 932, 950, 949, 866, 852, 857, 20_866];

/// The accented letters of each Western language. One word keeps to one of them.
const ALPHABETS: [&str; 6] =
    ["äöüßé", "àâçéèêëîïôùûüœ", "áéíóúüñ", "áàâãçéêíóôõú", "àèéìòù", "åäöæøéšž"];

pub fn guess(bytes: &[u8], is_heading: &dyn Fn(&str) -> bool) -> Encoding {
    let start = bytes.iter().position(|byte| !byte.is_ascii()).unwrap_or(0).saturating_sub(100);
    let sample = &bytes[start..bytes.len().min(start + SAMPLE)];
    if is_damaged_utf8(sample) {
        return Encoding::Web(UTF_8);
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample, start + sample.len() == bytes.len());
    let detected = Encoding::Web(detector.guess(None, Utf8Detection::Deny));

    let western = WESTERN_PAGES.into_iter().filter_map(Encoding::numbered);
    let natural = western.clone().filter(|page| is_western(&page.decode(sample).0));
    let others = western.chain(OTHER_PAGES.into_iter().filter_map(Encoding::numbered));
    let merit = |page: &Encoding| {
        let text = page.decode(&sample[..sample.len().min(HEADER_SAMPLE)]).0;
        let headings = distinct_words(&text).filter(|word| is_heading(word)).count();
        // Related code pages spell a header alike, and then the other words decide.
        (Reverse(headings), if headings > 0 { broken_words(&text) } else { 0 })
    };
    let candidates = natural.chain([detected]).chain(others);
    candidates.min_by_key(merit).unwrap_or(detected)
}

/// UTF-8 with a few bad bytes is damaged, and a code page would garble the rest of it.
fn is_damaged_utf8(sample: &[u8]) -> bool {
    let good = sample.utf8_chunks().flat_map(|chunk| chunk.valid().chars());
    let bad = sample.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty());
    good.filter(|c| !c.is_ascii()).count() > 2 * bad.count()
}

fn is_letter(c: char) -> bool {
    c.is_alphabetic() && !"ªºµ".contains(c)
}

/// The words that have letters beyond ASCII.
fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c| !is_letter(c)).filter(|word| !word.is_ascii())
}

/// The words that a wrong code page would hardly make by chance. It does make runs of two or three
/// letters among other signs, so a short word must stand apart.
fn distinct_words(text: &str) -> impl Iterator<Item = &str> {
    let is_gap = |c: char| !is_letter(c) && (c.is_ascii() || c.is_whitespace() || c >= '\u{3000}');
    text.split(is_gap).flat_map(|run| {
        words(run).filter(move |word| word.chars().count() > if *word == run { 1 } else { 3 })
    })
}

/// How often a word goes on, past a small letter, with a capital or a sign beyond ASCII.
fn broken_words(text: &str) -> usize {
    let chars: Vec<char> = text.chars().collect();
    let is_sign = |c: char| !is_letter(c) && !"’´–—×·\u{a0}".contains(c);
    let breaks = |run: &&[char]| {
        let is_odd = run[1].is_uppercase() || is_sign(run[1]) && is_letter(run[2]);
        run[0].is_lowercase() && !run[1].is_ascii() && is_odd
    };
    chars.windows(3).filter(breaks).count()
}

/// Whether every word and sign beyond ASCII is one that a Western list might have there.
fn is_western(text: &str) -> bool {
    let chars: Vec<char> = [' '].into_iter().chain(text.chars()).chain([' ']).collect();
    words(text).all(is_western_word) && chars.windows(3).all(|run| fits(run[0], run[1], run[2]))
}

fn is_western_word(word: &str) -> bool {
    let lower = word.to_lowercase();
    let accented = || lower.chars().filter(|c| !c.is_ascii());
    let (count, length) = (accented().count(), lower.chars().count());
    let is_possible = match length {
        1 => "øàéèåá".contains(&lower),
        _ => count < length && count <= length / 2 + 1 && !word.starts_with('ß'),
    };
    is_possible && ALPHABETS.iter().any(|letters| accented().all(|c| letters.contains(c)))
}

/// Whether `c` can stand between its neighbours.
fn fits(before: char, c: char, after: char) -> bool {
    let is_accented = |c: char| !c.is_ascii() && is_letter(c);
    match c {
        _ if c.is_ascii() => true,
        'Ø' | 'ß' => true,
        _ if is_letter(c) && c.is_uppercase() => !before.is_lowercase() && !before.is_numeric(),
        _ if is_letter(c) => !(is_accented(before) && is_accented(after)),
        '\u{a0}' | '’' | '´' | '–' | '—' | '×' | '·' | '°' => {
            !is_accented(before) || after.is_ascii()
        }
        '½' | '¼' | '¾' => !is_letter(before) && (!is_letter(after) || "xXi".contains(after)),
        '²' | '³' => (before == 'm' || !is_letter(before)) && !is_letter(after),
        'º' | 'ª' => before.is_ascii_digit() || "nN.".contains(before),
        '«' | '„' | '‘' | '¿' | '¡' => !before.is_alphanumeric(),
        '»' | '”' | '®' | '™' | '©' | '…' => !is_letter(after),
        '€' | '£' | '¥' | '¢' | '§' | '±' | '•' | '÷' => {
            !is_letter(before) && !is_letter(after)
        }
        '“' => !(is_letter(before) && is_letter(after)),
        'µ' => after == 'm',
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn encode(text: &str, page: Encoding) -> Vec<u8> {
        match page {
            Encoding::Web(encoding) => encoding.encode(text).0.into(),
            Encoding::Dos(..) => {
                let byte = |c| (0..=255).find(|&byte| page.decode(&[byte]).0.starts_with(c));
                text.chars().map(|c| byte(c).unwrap()).collect()
            }
        }
    }

    #[track_caller]
    fn check(number: u16, texts: &[&str], headings: &[&str]) {
        for text in texts {
            let bytes = encode(text, Encoding::numbered(number).unwrap());
            let page = guess(&bytes, &|word| headings.contains(&word));
            assert_eq!(page.decode(&bytes).0, *text, "{number} was taken for {page}");
        }
    }

    #[test]
    fn short_western_text_is_known_by_its_spelling() {
        let words =
            ["Tür;900", "Fuß;1200\nGröße;5", "côté,43½", "Ø16 Träger;45°", "peça;3", "Nº 4"];
        check(1252, &words, &[]);
        check(850, &words[..5], &[]);
        let signs = ["Trex® board,43½\npost,20¾", "Brand™,5", "±2 mm • ©", "¼ round,96", "5 m³"];
        check(1252, &signs, &[]);
        check(1252, &["“top” rail…,8", "CÔTÉ;ÉTAGÈRE", "açúcar;ações", "1½×3½,96", "£4,€5"], &[]);
    }

    #[test]
    fn a_known_header_gives_the_code_page_away() {
        let headings = ["Počet", "Długość", "Длина", "长度", "長さ", "Länge", "Parça", "Adı"];
        for (pages, text) in [
            (&[1250, 852][..], "Počet;Délka\n2;1000"),
            (&[1250, 852], "Długość;szt\n1000;2"),
            (&[1251, 866, 20_866], "Длина\n1000"),
            (&[936], "长度,2"),
            (&[932], "長さ,2"),
            (&[1254, 857], "Parça Adı;Boy\nKapı;900"),
            (&[1254, 857], "Parça;Boy\nBağlantı;900"),
            (&[1252, 850, 10_000], "Länge;Teil\n900;Tür"),
        ] {
            pages.iter().for_each(|&page| check(page, &[text], &headings));
        }
    }

    #[test]
    fn other_scripts_are_left_to_the_detector() {
        check(1251, &["length,label\n900,стойка\n800,перекладина"], &[]);
        check(1250, &["length,label\n900,słupek\n800,poręcz górna"], &[]);
        // In DOS 852 the third name ends in `ší`.
        check(874, &["Name;Qty\nเสา;2\nคาน;2\nท่อเหล็ก;2\nโครง;2"], &["ší"]);
        check(932, &["length,label\n900,たて枠\n800,よこ枠の材料"], &[]);
    }
}
