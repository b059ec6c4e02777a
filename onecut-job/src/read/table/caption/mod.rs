//! What a caption says. A caption is one cell of the header, and names its column.

mod basis;

use crate::option::List;
use crate::value::words::words;
use crate::value::{Mass, Unit};
use crate::vocabulary::{self, LABELS, Term, Terms};

pub use basis::Basis;

/// Words that say which length or which quantity, and leave the caption's meaning as it is.
const QUALIFIERS: [Term; 10] = [
    Term::Filler,
    Term::Each,
    Term::Bar,
    Term::Stock,
    Term::Raw,
    Term::Finished,
    Term::Total,
    Term::Max,
    Term::First,
    Term::Second,
];
/// The dimensions of a section, in the order in which they are written.
pub const DIMENSIONS: [Term; 5] =
    [Term::Diameter, Term::Width, Term::Height, Term::Thickness, Term::Letter];

/// How well a caption suits the length. The first is the best.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum LengthRank {
    /// What is sawn: `Cut length` among parts, `Stock length` among stock.
    Sawn,
    /// `Length`, `Size`.
    Plain,
    /// `Bar length`, `Finished length`, `L`.
    Qualified,
    /// `Length A`, `Length of the rafter`.
    Mentioned,
    /// `Dimension`, `(mm)`.
    Vague,
    /// `Width`, `Height`.
    Across,
    /// `Stock length` among parts.
    OfStock,
}

/// The unit in a cell that holds nothing else, but for brackets.
pub fn lone_unit(text: &str) -> Option<Unit> {
    Unit::from_word(text.trim_matches(['(', ')', '[', ']', '（', '）']))
}

/// A column's caption, taken apart.
#[derive(Clone, Debug, Default)]
pub struct Caption {
    /// Its words without the unit and whatever stands in brackets, folded and joined.
    pub key: String,
    /// Of the caption as a whole, or of what its qualifiers leave.
    meaning: Terms,
    /// Of each word that is no qualifier.
    core: Vec<Terms>,
    /// Of any word, also in brackets.
    mentioned: Terms,
    /// Whether it tells one of several columns from the others: `Length A`, `Angle 2`.
    pub has_index: bool,
    pub unit: Option<Unit>,
    /// The first unit of weight that it names.
    pub mass: Option<Mass>,
    pub basis: Basis,
    /// Whether it is that of a price without a word for one: `$/ft`.
    implies_price: bool,
}

impl Caption {
    pub fn new(text: &str) -> Self {
        const LONGEST: usize = 100;
        if text.len() > LONGEST {
            return Self::default();
        }
        let (name, aside) = text.split_once(['(', '[', '（', '【']).unwrap_or((text, ""));
        let (aside, rest) = aside.split_once([')', ']', '）', '】']).unwrap_or((aside, ""));
        // In `Length (L)` the brackets hold a remark; `(mm)` and `(Length)` have nothing else.
        let (all, in_aside) = match words(&format!("{name} {rest}")) {
            all if all.is_empty() => (words(aside), Vec::new()),
            all => (all, words(aside)),
        };
        let terms = |word: &&String| vocabulary::of_folded(word);
        let unit_of = |word: &String| Unit::among(terms(&word));
        let unit = all.iter().chain(&in_aside).rev().find_map(unit_of);
        let unit = unit.or_else(|| lone_unit(aside)).or(text.ends_with('"').then_some(Unit::In));

        let named: Vec<&String> = all.iter().filter(|word| unit_of(word).is_none()).collect();
        let is_index = |word: &&String| word.len() == 1 || word.parse::<u32>().is_ok();
        let has_index = named.split_last().is_some_and(|(last, stem)| {
            // The letter of `Rough L` is the subject itself.
            let is_subject = terms(last).has_any(&[Term::ShortLength, Term::Letter])
                && stem
                    .iter()
                    .all(|word| terms(word).has_any(&QUALIFIERS) && !terms(word).has(Term::End));
            !stem.is_empty() && is_index(last) && !is_subject
        });
        let stem = &named[..named.len() - usize::from(has_index)];
        let join = |words: &[&String]| words.iter().map(|word| word.as_str()).collect::<String>();
        let without = |unwanted: &[Term]| -> Vec<&String> {
            stem.iter().copied().filter(|word| !terms(word).has_any(unwanted)).collect()
        };
        let (key, core) = (join(&named), without(&QUALIFIERS));
        let phrases = [all.concat(), key.clone(), join(&without(&[Term::Total])), join(&core)];
        let core: Vec<Terms> = core.iter().map(terms).collect();
        let meaning = phrases
            .iter()
            .map(|phrase| terms(&phrase))
            .find(|terms| !terms.is_empty() && !terms.has(Term::Total));
        let meaning =
            meaning.or_else(|| core.iter().copied().reduce(Terms::and)).unwrap_or_default();
        // A lone letter beside other words is an index or a unit, whatever it means alone.
        let telling = all.iter().chain(&in_aside).filter(|word| !is_index(word));
        let mentioned = telling.map(|word| terms(&word)).fold(meaning, Terms::or);
        let implies_price = !mentioned.has(Term::Cost) && basis::names_price(text);
        let mentioned = if implies_price { mentioned.with(Term::Cost) } else { mentioned };
        let is_tolerance = key.is_empty() && (text.contains('±') || text.contains("+/-"));
        let mentioned = if is_tolerance { mentioned.with(Term::Other) } else { mentioned };
        let mass = all.iter().chain(&in_aside).find_map(|word| Mass::from_word(word));
        Self {
            key,
            meaning,
            core,
            mentioned,
            has_index,
            unit,
            mass,
            basis: Basis::of(text),
            implies_price,
        }
    }

    /// Whether the caption names `term`, perhaps with qualifiers.
    pub fn is(&self, term: Term) -> bool {
        self.meaning.has(term)
    }

    pub fn is_any(&self, terms: &[Term]) -> bool {
        self.meaning.has_any(terms)
    }

    pub fn mentions(&self, term: Term) -> bool {
        self.mentioned.has(term)
    }

    pub fn mentions_any(&self, terms: &[Term]) -> bool {
        self.mentioned.has_any(terms)
    }

    /// Whether it has words besides its qualifiers, and each is one of `terms`.
    pub fn consists_of(&self, terms: &[Term]) -> bool {
        !self.core.is_empty() && self.core.iter().all(|word| word.has_any(terms))
    }

    /// Whether it is nothing but qualifiers: `Left cut`, `End 1`.
    pub fn is_only_qualifiers(&self) -> bool {
        self.core.is_empty() && (self.has_index || self.mentions_any(&[Term::First, Term::Second]))
    }

    /// Whether it names what a list's column can hold.
    pub fn is_known(&self) -> bool {
        !self.meaning.is_empty() || self.mentions(Term::Total)
    }

    pub fn length_rank(&self, list: List) -> Option<LengthRank> {
        if self.mentions(Term::Total) {
            return None;
        }
        let is_of_stock = self.mentions(Term::Stock);
        let is_sawn = if list == List::Stock { is_of_stock } else { self.mentions(Term::Raw) };
        let is_qualified = self.mentions(Term::Finished);
        let rank = match () {
            () if self.is(Term::Length) && self.has_index => LengthRank::Mentioned,
            () if self.is_any(&[Term::Length, Term::ShortLength]) && is_sawn => LengthRank::Sawn,
            () if self.is(Term::ShortLength) => LengthRank::Qualified,
            () if self.is(Term::Length)
                && (is_qualified || list == List::Parts && self.mentions(Term::Bar)) =>
            {
                LengthRank::Qualified
            }
            () if self.is_any(&[Term::Length, Term::Size]) => LengthRank::Plain,
            () if self.is(Term::Measure) && !self.mentions_any(&[Term::Area, Term::OtherUnit]) => {
                LengthRank::Vague
            }
            () if self.is_any(&[Term::Width, Term::Height]) => LengthRank::Across,
            () if self.mentions_any(&[Term::Weight, Term::Cost, Term::Other]) => return None,
            () if self.key.is_empty() && self.unit.is_some() => LengthRank::Vague,
            () if self.mentions(Term::Length) => LengthRank::Mentioned,
            () if self.mentions(Term::Size) => LengthRank::Across,
            () => return None,
        };
        Some(if is_of_stock && list == List::Parts { LengthRank::OfStock } else { rank })
    }

    /// How well it suits the quantity: 0 is the best.
    pub fn quantity_rank(&self) -> Option<usize> {
        let unsuited = [Term::Max, Term::Weight, Term::Cost, Term::Length];
        match () {
            () if self.is(Term::Sets) || self.mentions_any(&unsuited) => None,
            () if self.is_total_quantity() => Some(1),
            () if self.is(Term::Quantity) => Some(0),
            () if self.is(Term::Amount) => Some(1 + usize::from(self.is(Term::Name))),
            () => (self.mentions(Term::Quantity) && !self.mentions(Term::Other)).then_some(2),
        }
    }

    /// `Total qty`, `Total no.`
    pub fn is_total_quantity(&self) -> bool {
        self.mentions(Term::Total)
            && !self.mentions_any(&[Term::Length, Term::Weight, Term::Cost])
            && (self.is_any(&[Term::Number, Term::Amount]) || self.mentions(Term::Quantity))
    }

    pub fn cost_rank(&self) -> Option<usize> {
        let is_cost = self.mentions(Term::Cost) && !self.mentions(Term::Total);
        is_cost.then_some(usize::from(!self.is(Term::Cost)) + usize::from(self.implies_price))
    }

    pub fn label_rank(&self) -> Option<usize> {
        LABELS.iter().position(|&term| self.is(term))
    }

    /// Which part of a material's name the column holds, if the caption alone tells.
    pub fn material_term(&self) -> Option<Term> {
        const NAMES: [Term; 5] =
            [Term::Grade, Term::Finish, Term::Profile, Term::Size, Term::Material];
        const COMPANIONS: [Term; 11] = [
            Term::Article,
            Term::Name,
            Term::Kind,
            Term::Code,
            Term::Id,
            Term::Number,
            Term::Label,
            Term::Description,
            Term::Substance,
            Term::Shape,
            Term::Measure,
        ];
        if self.mentions_any(&[Term::Total, Term::Area, Term::Weight]) {
            return None;
        }
        let terms = || DIMENSIONS.into_iter().chain(NAMES);
        let is_compound = self.consists_of(&[&DIMENSIONS[..], &NAMES, &COMPANIONS].concat());
        let in_core = |term: &Term| is_compound && self.core.iter().any(|word| word.has(*term));
        terms()
            .find(|&term| self.is(term))
            .or_else(|| terms().filter(|&term| term != Term::Letter).find(in_core))
    }

    /// The same, if the caption's other words are unknown: `Physical material`.
    pub fn likely_material_term(&self) -> Option<Term> {
        const SURE: [Term; 3] = [Term::Diameter, Term::Profile, Term::Material];
        let is_neutral =
            |word: &Terms| word.is_empty() || word.has_any(&SURE) || word.has(Term::Name);
        let term = SURE.into_iter().find(|&term| self.core.iter().any(|word| word.has(term)));
        term.filter(|_| self.core.iter().all(is_neutral) && !self.mentions(Term::Total))
    }
}
