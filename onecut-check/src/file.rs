//! The keys of a certificate. An unknown or repeated key is an error.

use serde::de::{Error, IgnoredAny};
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;

use crate::error::ErrorKind::{Malformed, NotChecked, Refused};
use crate::error::{Result, tamed};
use crate::number::{Int, Ratio};

/// The greatest size of a certificate, in bytes.
pub const MOST_BYTES: usize = 64 << 20;
/// Each object and each entry of a list takes memory, however short its text is.
const MOST_BRACES: usize = 1_000_000;
const MOST_COMMAS: usize = 5_000_000;

pub(crate) fn read(bytes: &[u8]) -> Result<Vec<Claim>> {
    #[derive(Deserialize)]
    struct Version {
        onecut_certificate: Count,
    }
    #[derive(Deserialize)]
    #[serde(deny_unknown_fields)]
    struct File {
        #[serde(rename = "onecut_certificate")]
        _version: IgnoredAny,
        materials: Vec<Claim>,
    }
    let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    let malformed = |error: serde_json::Error| {
        let cause = error.to_string();
        let (what, place) = cause.rsplit_once(" at line ").unwrap_or((&cause, "1"));
        Malformed.because(format!("line {place}: {}", tamed(what, 300)))
    };
    Malformed.unless(bytes.trim_ascii_start().starts_with(b"{"), "it is not a JSON object")?;
    NotChecked.unless(bytes.len() <= MOST_BYTES, "the file is larger than 64 MiB")?;
    let version = serde_json::from_slice::<Version>(bytes).map_err(malformed)?.onecut_certificate.0;
    Malformed.unless(version == 1, format_args!("its format is {version}, and only 1 is known"))?;
    let count = |byte: u8| bytes.iter().filter(|&&it| it == byte).count();
    let is_small = count(b'{') <= MOST_BRACES && count(b',') <= MOST_COMMAS;
    NotChecked.unless(is_small, "the file has over a million objects or 5 million entries")?;
    let materials = serde_json::from_slice::<File>(bytes).map_err(malformed)?.materials;
    Malformed.unless(!materials.is_empty(), "it has no material, and so claims nothing")?;
    Ok(materials)
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Claim {
    pub(crate) material: Option<String>,
    pub(crate) problem: Problem,
    // These two must be there, since `null` is a claim too.
    #[serde(deserialize_with = "Option::deserialize")]
    pub(crate) plan: Option<Vec<Pattern>>,
    #[serde(deserialize_with = "Option::deserialize")]
    pub(crate) lower_bound: Option<Amount>,
    pub(crate) proof: Option<Proof>,
    pub(crate) value_bound: Option<Amount>,
    pub(crate) value_proof: Option<Proof>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Problem {
    pub(crate) containers: Vec<Container>,
    pub(crate) items: Vec<Item>,
    #[serde(default)]
    pub(crate) kerf: Amount,
    #[serde(default)]
    pub(crate) trim: Amount,
    #[serde(default)]
    pub(crate) end_trim: Amount,
    pub(crate) max_pieces: Option<Count>,
    pub(crate) forbidden_leftover: Option<Leftover>,
    #[serde(default)]
    pub(crate) partial: bool,
    #[serde(rename = "min_offcut")]
    _min_offcut: Option<Amount>,
    #[serde(rename = "unit")]
    _unit: Option<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Leftover {
    pub(crate) above: Amount,
    pub(crate) below: Option<Amount>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Container {
    pub(crate) length: Amount,
    pub(crate) available: Option<Count>,
    #[serde(default, deserialize_with = "not_null")]
    pub(crate) cost: Option<Amount>,
    pub(crate) material: Option<String>,
    #[serde(rename = "label")]
    _label: Option<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Item {
    pub(crate) length: Amount,
    #[serde(default, deserialize_with = "not_null")]
    pub(crate) quantity: Option<Count>,
    #[serde(default, deserialize_with = "not_null")]
    pub(crate) max_quantity: Option<Count>,
    #[serde(default, deserialize_with = "not_null")]
    pub(crate) value: Option<Amount>,
    #[serde(default)]
    pub(crate) mitres: [Option<Mitre>; 2],
    pub(crate) material: Option<String>,
    #[serde(rename = "label")]
    _label: Option<String>,
    #[serde(rename = "angles")]
    _angles: Option<IgnoredAny>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Mitre {
    pub(crate) name: String,
    pub(crate) saving: Amount,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Pattern {
    pub(crate) container: Count,
    pub(crate) count: Count,
    pub(crate) items: Vec<Run>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Run {
    pub(crate) item: Count,
    pub(crate) count: Count,
    #[serde(default)]
    pub(crate) turned: bool,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "snake_case")]
pub(crate) enum Proof {
    /// One for each item.
    Values(Vec<Signed>),
    /// In preorder: a split, the branch with at least its count, and then the branch with fewer.
    Tree(Vec<Node>),
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "snake_case")]
pub(crate) enum Node {
    Bars { stocks: [Count; 2], at_least: Count },
    Remnants { at_least: Count },
    Uncut { groups: Option<Count>, at_least: Count },
    Lot { group: Count, value: Amount, at_least: Count },
    Pair { groups: [Count; 2], at_least: Count },
    Leaf(Leaf),
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields, default)]
pub(crate) struct Leaf {
    /// One for each group.
    pub(crate) values: Vec<Signed>,
    /// One for each split above the leaf, from the root down. Those left off the end are 0.
    pub(crate) multipliers: Vec<Count>,
    pub(crate) cuts: Vec<Cut>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Cut {
    pub(crate) groups: Vec<Count>,
    pub(crate) multiplier: Count,
}

/// A number of zero or more.
#[derive(Clone, Copy)]
pub(crate) struct Amount(pub(crate) Ratio);
/// A whole number of zero or more.
#[derive(Clone, Copy)]
pub(crate) struct Count(pub(crate) Int);
/// A whole number.
#[derive(Clone, Copy)]
pub(crate) struct Signed(pub(crate) Int);

impl Count {
    /// As a position in a list of this length.
    pub(crate) fn within(self, len: usize, what: &str) -> Result<usize> {
        let missing = || Refused.because(format!("there is no {what} {}", self.0));
        usize::try_from(self.0).ok().filter(|&at| at < len).ok_or_else(missing)
    }
}

impl Default for Amount {
    fn default() -> Self {
        Self(Ratio::ZERO)
    }
}

/// Reads a number from its text, quoted or not, so that it never passes through a float.
macro_rules! number {
    ($name:ident, $expected:literal, $accept:expr) => {
        impl<'de> Deserialize<'de> for $name {
            fn deserialize<D: Deserializer<'de>>(from: D) -> std::result::Result<Self, D::Error> {
                let text = <&RawValue>::deserialize(from)?.get();
                let number = Ratio::parse(&text.trim_matches('"').replace("\\/", "/"));
                let wrong =
                    || format!("expected {} of up to 38 digits: {}", $expected, tamed(text, 40));
                number.and_then($accept).map(Self).ok_or_else(|| Error::custom(wrong()))
            }
        }
    };
}
number!(Amount, "a plain number from 0 up,", |it| (it.0 >= 0).then_some(it));
number!(Count, "a whole number from 0 up,", |it| (it.0 >= 0 && it.1 == 1).then_some(it.0));
number!(Signed, "a whole number", |it| (it.1 == 1).then_some(it.0));

/// A key that may be left out but not `null`: a lost value must not turn into the default.
fn not_null<'de, D: Deserializer<'de>, T: Deserialize<'de>>(
    from: D,
) -> std::result::Result<Option<T>, D::Error> {
    T::deserialize(from).map(Some)
}
