//! What words mean in cut lists. The words themselves are data, in `words.txt`.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};
use std::sync::LazyLock;

macro_rules! terms {
    ($($(#[$doc:meta])* $name:ident,)*) => {
        /// A meaning. One word can have several.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub enum Term {
            $($(#[$doc])* $name,)*
        }

        const TERMS: &[(&str, Term)] = &[$((stringify!($name), Term::$name),)*];
    };
}

terms! {
    // What a column holds.
    Length,
    /// A less sure name of the length: `L`.
    ShortLength,
    /// The length, or beside a length the section.
    Size,
    /// The length, if nothing else is.
    Measure,
    Width,
    Height,
    Thickness,
    Diameter,
    /// A dimension of the section, unless the columns are a bent bar's legs A, B, C.
    Letter,
    Profile,
    Material,
    Grade,
    Finish,
    /// A material or not, as its values show.
    Kind,
    Quantity,
    /// The quantity, if nothing else is.
    Amount,
    /// A count or a serial number.
    Number,
    /// A count or a label.
    Countable,
    /// How many assemblies there are, each with the row's quantity.
    Sets,
    Cost,
    /// A price, unless other words say what it is the rate of.
    Rate,
    Value,
    Label,
    Name,
    Mark,
    Description,
    Member,
    Id,
    /// The number of a part, or of its material.
    Code,
    /// A number in a supplier's catalogue.
    Article,
    Unit,
    Angle,
    /// An end angle, when a side goes with it: `Left cut`.
    End,
    Enabled,
    Disabled,
    Status,
    /// Where a part belongs, which is no material.
    Group,
    Remark,
    Weight,
    /// Anything else that is known to have no bearing on the cut.
    Other,
    Kerf,
    /// Anything else that may bear on the cut, and that no column sets.
    Setting,
    Fraction,
    /// Pieces that exist already, or those that remain to be made.
    Progress,
    /// Of those two, the pieces that remain.
    Remaining,
    Revision,

    // Words that qualify a heading.
    Filler,
    Each,
    Bar,
    Stock,
    Raw,
    Finished,
    /// Also marks a row as a sum.
    Total,
    Max,
    /// One end of a piece.
    First,
    /// The other end.
    Second,

    // Titles.
    /// Of a table that repeats the list.
    Summary,
    Legend,
    Page,
    /// A figure about the list, below it: `Average`.
    Statistic,
    StockSheet,

    // Values.
    Yes,
    No,
    Cancelled,
    /// Says that all of a row's pieces exist already.
    Made,
    /// Of a list that a newer one replaces.
    Superseded,
    /// The same as the cell above.
    Ditto,
    /// Fills a cell that has no value.
    Nothing,
    Unlimited,
    /// As the material of stock: for each material that has no stock of its own.
    Default,
    /// Follows a count.
    Pieces,
    Mm,
    Cm,
    M,
    In,
    Ft,
    Yd,
    Kg,
    Tonne,
    Lb,
    Cwt,
    /// A measure that goods are sold by and that onecut lacks, or a word that makes one: `cubic`.
    Bulk,
    /// May make several pieces of one: `twice`, `both`, `pairs`.
    Repeat,
    /// Follows how often something is made: 4 `off`.
    Times,
    /// Stands before that number: `build` 4.
    Make,
    /// Follows that number and its noun: 4 frames `required`.
    Wanted,
    /// Says that a row is not to be cut as it stands: `by others`, `reserved`.
    Exception,
    /// Makes a value or its part uncertain: `optional`, `plus`.
    Proviso,
    Degree,
    Currency,
    /// Stands before a rounded length.
    About,
    /// An end that is no mitre.
    SquareEnd,
    /// A unit of length that onecut lacks.
    ForeignUnit,
    Area,
    /// A unit of anything else but pieces.
    OtherUnit,
    /// Bought by the piece.
    Hardware,
    /// Says that a part is bought, and not made.
    Bought,
    /// Cut from a sheet, if it has no length.
    Sheet,
    /// A material that comes only in sheets: `plywood`.
    Panel,
    /// What is left of a bar, which is no part.
    Offcut,
    /// A class of materials that are cut to length.
    Linear,
    /// A class of materials that are not.
    NotLinear,

    // The words of a material's name.
    /// A form of section: `tube`.
    Shape,
    /// A form that one number completes: `HEA 200`.
    Series,
    /// Names a section that is flat bar: `FL`50x5.
    Flat,
    /// What a bar is made of or coated with.
    Substance,
    /// Narrows a substance: `white` oak.
    Shade,
    /// Starts a grade: `S`355.
    GradeCode,
    /// The same beside any number: `Ст`3, 09`Г`2С.
    Alloy,
    /// Has an overall size, which is no section: `door` 90x210.
    Product,
}

/// The words for a column that names the parts, the most telling first.
pub const LABELS: [Term; 8] = [
    Term::Label,
    Term::Name,
    Term::Mark,
    Term::Description,
    Term::Member,
    Term::Id,
    Term::Code,
    Term::Article,
];

/// The meanings of a word.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Terms(u128);

impl Terms {
    pub fn has(self, term: Term) -> bool {
        self.0 >> term as u32 & 1 == 1
    }

    pub fn has_any(self, terms: &[Term]) -> bool {
        terms.iter().any(|&term| self.has(term))
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn with(self, term: Term) -> Self {
        Self(self.0 | 1 << term as u32)
    }

    pub fn and(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

/// No entry has more bytes, even with its spaces and accents.
const LONGEST_ENTRY: usize = 48;

/// Most cells are looked up several times. The keys are fixed, so a plain hash is safe.
#[derive(Default)]
struct WordHasher(u64);

impl Hasher for WordHasher {
    fn write(&mut self, bytes: &[u8]) {
        const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;
        let mix = |hash: u64, &byte: &u8| (hash ^ u64::from(byte)).wrapping_mul(GOLDEN_RATIO);
        self.0 = bytes.iter().fold(self.0, mix);
    }

    fn finish(&self) -> u64 {
        self.0 ^ self.0 >> 32
    }
}

type Words = HashMap<String, Terms, BuildHasherDefault<WordHasher>>;

static WORDS: LazyLock<Words> = LazyLock::new(|| {
    let mut words = Words::default();
    let lines = include_str!("words.txt").lines();
    for line in lines.filter(|line| !line.is_empty() && !line.starts_with(['#', '['])) {
        let (name, entries) = line.split_once(':').expect("a line of words starts with its term");
        let &(_, term) = TERMS.iter().find(|term| term.0 == name).expect("the term is known");
        for entry in entries.split_whitespace() {
            words.entry(fold(entry)).or_default().0 |= 1 << term as u32;
        }
    }
    words
});

/// The meanings of a word that has been through [`fold`].
pub fn of_folded(word: &str) -> Terms {
    WORDS.get(word).copied().unwrap_or_default()
}

/// The meanings of a whole cell, word or phrase. Spaces, a closing point and a colon do not count.
pub fn of(text: &str) -> Terms {
    if text.len() > LONGEST_ENTRY {
        return Terms::default();
    }
    let look_up = |word: &str| match word.trim_end_matches(['.', ':']) {
        stem if stem.len() == word.len() => of_folded(word),
        stem => of_folded(word).or(of_folded(stem)),
    };
    if !text.is_ascii() {
        return look_up(&fold(text).replace(char::is_whitespace, ""));
    }
    let (mut word, mut length) = ([0; LONGEST_ENTRY], 0);
    for byte in text.bytes().filter(|byte| !byte.is_ascii_whitespace()) {
        word[length] = byte.to_ascii_lowercase();
        length += 1;
    }
    str::from_utf8(&word[..length]).map(look_up).unwrap_or_default()
}

/// The meanings of each run of letters in `text`.
pub fn of_each(text: &str) -> impl Iterator<Item = Terms> {
    text.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()).map(of)
}

/// `text` without a word or sign of `term` that stands before its number, or after it.
pub fn without_affix(text: &str, term: Term) -> &str {
    let is_word = |c: char| !c.is_ascii_digit() && c != '-';
    let strip = |affix: &str| {
        // The point of `$.50` belongs to the number, and that of `ca.` to the word.
        let words = [affix.trim_end_matches(['.', ',']), affix];
        let is_affix = |word: &&str| of_folded(&fold(word.trim())).has(term);
        words.into_iter().rfind(is_affix).map(str::len)
    };
    let before = &text[..text.len() - text.trim_start_matches(is_word).len()];
    let after = text[text.trim_end_matches(is_word).len()..].trim_start_matches(['.', ',']);
    match strip(before) {
        Some(length) => text[length..].trim_start(),
        None if strip(after).is_some() => text[..text.len() - after.len()].trim_end(),
        None => text,
    }
}

/// Where the longest known end of a folded compound starts, if it is one of `terms`: the `schraube`
/// of `sechskantschraube`. Short words end too many others by chance.
pub fn ending(word: &str, terms: &[Term]) -> Option<usize> {
    const SHORTEST_END: usize = 5;
    let starts = word.char_indices().map(|(at, _)| at).skip(1);
    let mut starts =
        starts.filter(|at| (SHORTEST_END..=LONGEST_ENTRY).contains(&(word.len() - at)));
    starts.find(|&at| of_folded(&word[at..]).has_any(terms))
}

/// `text` in lower case and without accents, whether they are composed or not.
pub fn fold(text: &str) -> String {
    const ACCENTED: &str = "àáâãäåąăçćčďđèéêëęěğìíîïıĩłñńňòóôõöőơřśşšťùúûüůűũưýźżžёй";
    const PLAIN: &str = "aaaaaaaacccddeeeeeegiiiiiilnnnooooooorssstuuuuuuuuyzzzеи";
    if text.is_ascii() {
        return text.to_ascii_lowercase();
    }
    let plain = |c: char| match c {
        '\u{300}'..='\u{36f}' => None,
        '！'..='～' => char::from_u32(u32::from(c) - 0xfee0),
        'ạ'..='ặ' => Some('a'),
        'ẹ'..='ệ' => Some('e'),
        'ỉ'..='ị' => Some('i'),
        'ọ'..='ợ' => Some('o'),
        'ụ'..='ự' => Some('u'),
        'ỳ'..='ỹ' => Some('y'),
        'à'..='ư' | 'ё' | 'й' => ACCENTED
            .chars()
            .zip(PLAIN.chars())
            .find(|pair| pair.0 == c)
            .map_or(Some(c), |p| Some(p.1)),
        _ => Some(c),
    };
    text.chars().flat_map(char::to_lowercase).filter_map(plain).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_term_has_words_and_every_word_can_be_found() {
        for &(name, term) in TERMS {
            assert!(WORDS.values().any(|terms| terms.has(term)), "{name}");
        }
        assert!(WORDS.keys().all(|word| !of(word).is_empty()));
    }

    #[test]
    fn case_and_accents_do_not_matter() {
        for word in ["LÄNGE", "La\u{308}nge", "Długość", "dlugosc", "UZUNLUĞU", "ДЛИНА", "Délka"]
        {
            assert!(of(word).has(Term::Length), "{word}");
        }
        assert!(of("MİKTAR").has(Term::Quantity) && of("KALINLIK").has(Term::Thickness));
    }
}
