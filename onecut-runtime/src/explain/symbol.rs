//! The LaTeX for characters beyond ASCII.
//!
//! All of it uses the basic text and math fonts. A small installation has the others only as
//! bitmaps, or not at all.

use std::format;
use std::string::String;

/// For each character from `À` to `ÿ`, its accent and its letter, or two spaces if it has none.
const LATIN_1: &[u8] = b"`A'A^A~A\"ArA  cC`E'E^E\"E`I'I^I\"I  ~N`O'O^O~O\"O    `U'U^U\"U'Y    \
                         `a'a^a~a\"ara  cc`e'e^e\"e`i'i^i\"i  ~n`o'o^o~o\"o    `u'u^u\"u'y  \"y";

/// What prints `c`, if the fonts have it or it can be put together from them.
#[inline]
pub(super) fn symbol(c: char) -> Option<String> {
    if let Some((above, below)) = fraction(c) {
        return Some(format!(r"$\frac{{{above}}}{{{below}}}$"));
    } else if let Some(sign) = sign(c) {
        return Some(sign.into());
    }
    let at = 2 * (c as usize).checked_sub('À' as usize)?;
    match LATIN_1.get(at..at + 2)? {
        &[accent, letter] if accent != b' ' => {
            Some(format!("\\{}{{{}}}", char::from(accent), char::from(letter)))
        }
        _ => None,
    }
}

#[inline]
fn fraction(c: char) -> Option<(u8, u8)> {
    Some(match c {
        '½' => (1, 2),
        '⅓' => (1, 3),
        '⅔' => (2, 3),
        '¼' => (1, 4),
        '¾' => (3, 4),
        '⅛' => (1, 8),
        '⅜' => (3, 8),
        '⅝' => (5, 8),
        '⅞' => (7, 8),
        _ => return None,
    })
}

#[inline]
fn sign(c: char) -> Option<&'static str> {
    Some(match c {
        'ß' => r"\ss{}",
        'Æ' => r"\AE{}",
        'æ' => r"\ae{}",
        'Ø' => r"\O{}",
        'ø' => r"\o{}",
        'Œ' => r"\OE{}",
        'œ' => r"\oe{}",
        'Š' => r"\v{S}",
        'š' => r"\v{s}",
        'Ž' => r"\v{Z}",
        'ž' => r"\v{z}",
        'Ÿ' => r#"\"{Y}"#,
        // The micro sign and the Greek letter look alike, and keyboards give either.
        '\u{b5}' | '\u{3bc}' => r"$\mu$",
        '°' => r"$^\circ$",
        '×' => r"$\times$",
        '÷' => r"$\div$",
        '±' => r"$\pm$",
        '−' => "$-$",
        '¬' => r"$\neg$",
        '≤' => r"$\le$",
        '≥' => r"$\ge$",
        '≈' => r"$\approx$",
        '⌀' | '∅' => r"$\emptyset$",
        '·' => r"$\cdot$",
        '•' => r"$\bullet$",
        '′' => "$'$",
        '″' => "$''$",
        '¹' => "$^1$",
        '²' => "$^2$",
        '³' => "$^3$",
        'ª' => r"\textsuperscript{a}",
        'º' => r"\textsuperscript{o}",
        '™' => r"\textsuperscript{TM}",
        '©' => r"\makebox[0pt][l]{$\bigcirc$}\makebox[1em]{c}",
        '®' => r"\makebox[0pt][l]{$\bigcirc$}\makebox[1em]{\textsc{r}}",
        '§' => r"$\mathsection$",
        '¶' => r"$\mathparagraph$",
        '£' => r"$\mathsterling$",
        '€' => r"\makebox[0pt][l]{\raisebox{.2ex}{\kern-.1em=}}C",
        '¥' => r"\makebox[0pt][l]{=}Y",
        '¢' => r"\makebox[0pt][l]{/}c",
        '«' => r"\raisebox{.2ex}{$\scriptscriptstyle\ll$}",
        '»' => r"\raisebox{.2ex}{$\scriptscriptstyle\gg$}",
        '‹' => r"\raisebox{.2ex}{$\scriptscriptstyle<$}",
        '›' => r"\raisebox{.2ex}{$\scriptscriptstyle>$}",
        // A box keeps each of these from joining its neighbour into another sign.
        '‘' => r"\mbox{`}",
        '’' => r"\mbox{'}",
        '“' => r"\mbox{``}",
        '”' => r"\mbox{''}",
        '‚' => r"\mbox{,}",
        '„' => r"\mbox{,\kern-.1em,}",
        '–' => r"\mbox{--}",
        '—' => r"\mbox{---}",
        '¡' => r"\mbox{!`}",
        '¿' => r"\mbox{?`}",
        '´' => r"\'{}",
        '…' => r"\ldots{}",
        '\u{a0}' | '\u{202f}' => "~",
        _ => return None,
    })
}
