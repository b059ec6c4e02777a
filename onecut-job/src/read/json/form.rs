//! The keys of a job in JSON. `N` is how a number is held.

use serde::{Deserialize, Deserializer, Serialize};

use crate::note::Field;

/// Declares a struct that has the keys of the rules, between its own. serde's `flatten` would lose
/// the exact text of numbers, and accept unknown keys.
macro_rules! with_rules {
    ($name:ident, $expecting:literal, { $($before:tt)* }, { $($after:tt)* }) => {
        #[derive(Debug, Default, Deserialize, Serialize)]
        #[serde(deny_unknown_fields, bound(deserialize = "N: Deserialize<'de>"))]
        #[serde(expecting = $expecting)]
        pub struct $name<N> {
            $($before)*
            #[serde(default, deserialize_with = "not_null", skip_serializing_if = "Option::is_none")]
            kerf: Option<N>,
            #[serde(default, deserialize_with = "not_null", skip_serializing_if = "Option::is_none")]
            trim: Option<N>,
            max_pieces: Option<N>,
            min_offcut: Option<N>,
            #[serde(default, deserialize_with = "not_null", skip_serializing_if = "Option::is_none")]
            end_trim: Option<N>,
            #[serde(skip_serializing_if = "Option::is_none")]
            forbidden_leftover: Option<LeftoverForm<N>>,
            #[serde(skip_serializing_if = "Option::is_none")]
            weight: Option<N>,
            #[serde(skip_serializing_if = "Option::is_none")]
            splice: Option<N>,
            #[serde(skip_serializing_if = "Option::is_none")]
            min_segment: Option<N>,
            #[serde(skip_serializing_if = "Option::is_none")]
            nest_mitres: Option<N>,
            #[serde(skip_serializing_if = "Option::is_none")]
            square: Option<N>,
            #[serde(skip_serializing_if = "Option::is_none")]
            round: Option<N>,
            $($after)*
        }

        impl<N> $name<N> {
            pub fn rules(&mut self) -> RuleKeys<'_, N> {
                RuleKeys {
                    values: [
                        (Field::Kerf, &mut self.kerf),
                        (Field::Trim, &mut self.trim),
                        (Field::MaxPieces, &mut self.max_pieces),
                        (Field::MinOffcut, &mut self.min_offcut),
                        (Field::EndTrim, &mut self.end_trim),
                        (Field::Weight, &mut self.weight),
                        (Field::Splice, &mut self.splice),
                        (Field::MinSegment, &mut self.min_segment),
                        (Field::NestMitres, &mut self.nest_mitres),
                        (Field::Square, &mut self.square),
                        (Field::Round, &mut self.round),
                    ],
                    range: &mut self.forbidden_leftover,
                }
            }
        }
    };
}

/// The keys of the rules, in a job or in a material.
pub struct RuleKeys<'a, N> {
    values: [(Field, &'a mut Option<N>); 11],
    pub range: &'a mut Option<LeftoverForm<N>>,
}

impl<N> RuleKeys<'_, N> {
    /// The key of any rule but the range.
    pub fn of(&mut self, field: Field) -> Option<&mut Option<N>> {
        self.values.iter_mut().find(|key| key.0 == field).map(|key| &mut *key.1)
    }
}

with_rules!(JobForm, "a problem: an object with \"containers\" and \"items\"", {
    #[serde(default, deserialize_with = "not_null", skip_serializing_if = "Option::is_none")]
    pub containers: Option<Vec<ContainerForm<N>>>,
    #[serde(default, deserialize_with = "not_null")]
    pub items: Option<Vec<ItemForm<N>>>,
}, {
    #[serde(default, deserialize_with = "not_null", skip_serializing_if = "Option::is_none")]
    pub partial: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unit: Option<N>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub materials: Vec<MaterialForm<N>>,
});

with_rules!(MaterialForm, "a material's rules: an object with a \"material\"", {
    pub material: String,
}, {});

#[derive(Debug, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
#[serde(expecting = "a range of leftovers: an object with \"above\", and perhaps \"below\"")]
pub struct LeftoverForm<N> {
    pub above: N,
    pub below: Option<N>,
}

#[derive(Debug, Deserialize, Serialize)]
#[serde(deny_unknown_fields, bound(deserialize = "N: Deserialize<'de>"))]
#[serde(expecting = "a container: an object with a \"length\"")]
pub struct ContainerForm<N> {
    pub length: N,
    pub available: Option<N>,
    #[serde(default, deserialize_with = "not_null", skip_serializing_if = "Option::is_none")]
    pub cost: Option<N>,
    pub label: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub material: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub weight: Option<N>,
}

#[derive(Debug, Deserialize, Serialize)]
#[serde(deny_unknown_fields, bound(deserialize = "N: Deserialize<'de>"))]
#[serde(expecting = "an item: an object with a \"length\"")]
pub struct ItemForm<N> {
    pub length: N,
    #[serde(default, deserialize_with = "not_null")]
    pub quantity: Option<N>,
    pub label: Option<String>,
    #[serde(default, deserialize_with = "not_null", skip_serializing_if = "Option::is_none")]
    pub max_quantity: Option<N>,
    #[serde(default, deserialize_with = "not_null", skip_serializing_if = "Option::is_none")]
    pub value: Option<N>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub material: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub angles: Option<[Option<N>; 2]>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub weight: Option<N>,
    /// Where the part was first read from. It is for people, and reading ignores it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub source: Option<String>,
}

/// A field that may be left out but not `null`: a lost value must not turn into the default.
fn not_null<'de, D: Deserializer<'de>, T: Deserialize<'de>>(
    from: D,
) -> Result<Option<T>, D::Error> {
    T::deserialize(from).map(Some)
}
