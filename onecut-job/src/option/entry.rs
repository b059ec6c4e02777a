//! Entries and rules as the user typed them. Reading checks their values.

use std::fmt;

use onecut_runtime::Number;

/// A value as the user gave it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Value {
    /// As typed: `43 1/8`, `1.2m`, `31,50 €`, `inf`, `10..12`.
    Text(String),
    /// An exact number without a unit.
    Number(Number),
    /// An exact range, which may be open at the top.
    Range(Number, Option<Number>),
}

/// Writes it as it would be typed.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text(text) => f.write_str(text),
            Self::Number(number) => write!(f, "{number}"),
            Self::Range(low, None) => write!(f, "{low}.."),
            Self::Range(low, Some(high)) => write!(f, "{low}..{high}"),
        }
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

impl From<String> for Value {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl From<Number> for Value {
    fn from(number: Number) -> Self {
        Self::Number(number)
    }
}

/// A rule's value, and what messages call it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rule {
    pub(crate) name: String,
    /// Empty if it is for every material.
    pub(crate) material: String,
    pub(crate) value: Value,
}

impl Rule {
    /// `name` is in the front end's terms: `--kerf 3`, `Kerf`.
    pub fn new(name: impl Into<String>, value: impl Into<Value>) -> Self {
        Self { name: name.into(), material: String::new(), value: value.into() }
    }

    /// Splits `[MATERIAL=]VALUE`. Reading checks the value.
    pub fn from_text(name: impl Into<String>, text: &str) -> Self {
        // The last sign of `50..=500` belongs to the range, and that of `L=50` to the length.
        let mut signs = text.rmatch_indices('=').map(|(at, _)| at);
        match signs.find(|&at| !text[..at].ends_with("..")) {
            Some(at) if !text[..at].trim().eq_ignore_ascii_case("l") => {
                Self::new(name, &text[at + 1..]).for_material(&text[..at])
            }
            _ => Self::new(name, text),
        }
    }

    /// The same rule for one material alone. A `*` at the end stands for any ending.
    #[must_use]
    pub fn for_material(self, material: impl Into<String>) -> Self {
        Self { material: material.into(), ..self }
    }
}

/// One kind of stock, or one part.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Entry {
    /// What messages call it, in the front end's terms: `--stock 6000:5`, `stock row 2`.
    pub name: String,
    /// Empty if it has none.
    pub material: String,
    /// The length.
    pub length: Value,
    /// By default stock is unlimited, and a part is cut once. A part's count may be a range.
    pub count: Option<Value>,
    /// The cost of one bar or a price such as `8.50/m`, or the value of one piece. The default is the length.
    pub price: Option<Value>,
    /// Empty if it has none.
    pub label: String,
    /// The weight of one bar or piece, or of a length of its section.
    #[doc(hidden)]
    pub weight: Option<Value>,
    /// The angle at each end of a part. It is empty where none is given.
    #[doc(hidden)]
    pub angles: [String; 2],
    /// The angle that `angles` give a square end: 0 or 90.
    #[doc(hidden)]
    pub square: Option<Value>,
    /// The mitre at each end of a part, as `NAME=SAVING`. It is empty for a square end.
    #[doc(hidden)]
    pub mitres: [String; 2],
}

impl Entry {
    /// An entry that has only a length.
    pub fn new(name: impl Into<String>, length: impl Into<Value>) -> Self {
        let (name, length) = (name.into(), length.into());
        Self {
            name,
            material: String::new(),
            length,
            count: None,
            price: None,
            label: String::new(),
            weight: None,
            angles: Default::default(),
            square: None,
            mitres: Default::default(),
        }
    }

    /// Splits `[MATERIAL=]LENGTH[:COUNT][@PRICE]` into its fields. Reading checks them.
    pub fn from_text(name: impl Into<String>, text: &str) -> Self {
        fn split(text: &str, separator: char) -> (&str, Option<Value>) {
            text.split_once(separator)
                .map_or((text, None), |(rest, last)| (rest, Some(last.into())))
        }
        let (material, rest) = text.rsplit_once('=').unwrap_or(("", text));
        let (rest, price) = split(rest, '@');
        let (length, count) = split(rest, ':');
        Self { material: material.into(), count, price, ..Self::new(name, length) }
    }
}
