//! The keys of a problem's entries. This crate and `onecut-job` both read and write these, so each
//! takes what the other has written. `N` is how a number is held.

#![expect(missing_docs, reason = "the manual describes each key")]

use alloc::string::String;

use serde::{Deserialize, Deserializer, Serialize};

#[derive(Default, Deserialize, Serialize)]
#[serde(deny_unknown_fields, bound(deserialize = "N: Deserialize<'de>"))]
#[serde(expecting = "a container: an object with a \"length\"")]
pub struct ContainerForm<N> {
    pub length: N,
    pub available: Option<N>,
    #[serde(default, with = "not_null", skip_serializing_if = "Option::is_none")]
    pub cost: Option<N>,
    pub label: Option<String>,

    // Only a job has the keys from here on.
    #[serde(default, deserialize_with = "in_text_only", skip_serializing_if = "Option::is_none")]
    pub material: Option<String>,
    #[serde(default, deserialize_with = "in_text_only", skip_serializing_if = "Option::is_none")]
    pub weight: Option<N>,
}

#[derive(Default, Deserialize, Serialize)]
#[serde(deny_unknown_fields, bound(deserialize = "N: Deserialize<'de>"))]
#[serde(expecting = "an item: an object with a \"length\"")]
pub struct ItemForm<N> {
    pub length: N,
    #[serde(default, with = "not_null")]
    pub quantity: Option<N>,
    pub label: Option<String>,
    #[serde(default, with = "not_null", skip_serializing_if = "Option::is_none")]
    pub max_quantity: Option<N>,
    #[serde(default, with = "not_null", skip_serializing_if = "Option::is_none")]
    pub value: Option<N>,
    #[serde(default, deserialize_with = "ends", skip_serializing_if = "Option::is_none")]
    pub mitres: Option<EndsForm<N>>,

    // Only a job has the keys from here on.
    #[serde(default, deserialize_with = "in_text_only", skip_serializing_if = "Option::is_none")]
    pub material: Option<String>,
    #[serde(default, deserialize_with = "in_text_only", skip_serializing_if = "Option::is_none")]
    pub angles: Option<[Option<N>; 2]>,
    #[serde(default, deserialize_with = "in_text_only", skip_serializing_if = "Option::is_none")]
    pub square: Option<N>,
    #[serde(default, deserialize_with = "in_text_only", skip_serializing_if = "Option::is_none")]
    pub dstv: Option<N>,
    #[serde(default, deserialize_with = "in_text_only", skip_serializing_if = "Option::is_none")]
    pub weight: Option<N>,
    #[serde(default, deserialize_with = "in_text_only", skip_serializing_if = "Option::is_none")]
    pub source: Option<String>,
}

/// An item's two ends. `null` is a square one.
pub type EndsForm<N> = [Option<MitreForm<N>>; 2];

#[derive(Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
#[serde(
    expecting = "a mitre: an object with a \"name\" and a \"saving\", or null for a square end"
)]
pub struct MitreForm<N> {
    pub name: String,
    pub saving: N,
}

#[derive(Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
#[serde(expecting = "a range of leftovers: an object with \"above\", and perhaps \"below\"")]
pub struct LeftoverForm<N> {
    pub above: N,
    pub below: Option<N>,
}

impl<N> ContainerForm<N> {
    /// The first of its keys that only a job can have.
    pub(super) fn job_key(&self) -> Option<&'static str> {
        first([("material", self.material.is_some()), ("weight", self.weight.is_some())])
    }
}

impl<N> ItemForm<N> {
    /// The first of its keys that only a job can have. Its source is for people, and changes nothing.
    pub(super) fn job_key(&self) -> Option<&'static str> {
        first([
            ("material", self.material.is_some()),
            ("angles", self.angles.is_some()),
            ("square", self.square.is_some()),
            ("dstv", self.dstv.is_some()),
            ("weight", self.weight.is_some()),
        ])
    }
}

fn first<const N: usize>(keys: [(&'static str, bool); N]) -> Option<&'static str> {
    keys.into_iter().find(|key| key.1).map(|key| key.0)
}

/// Stored data in binary formats fixes the number of an entry's fields, so those have no later keys.
fn in_text_only<'de, D: Deserializer<'de>, T: Deserialize<'de>>(
    deserializer: D,
) -> Result<Option<T>, D::Error> {
    if deserializer.is_human_readable() { Option::deserialize(deserializer) } else { Ok(None) }
}

/// In binary formats the mitres stand apart from their item, for the same reason.
fn ends<'de, D: Deserializer<'de>, N: Deserialize<'de>>(
    deserializer: D,
) -> Result<Option<EndsForm<N>>, D::Error> {
    if deserializer.is_human_readable() { not_null::deserialize(deserializer) } else { Ok(None) }
}

/// A field that may be left out but not `null`: a lost value must not turn into the default.
pub(super) mod not_null {
    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    pub fn deserialize<'de, D, T>(deserializer: D) -> Result<Option<T>, D::Error>
    where
        D: Deserializer<'de>,
        T: Deserialize<'de>,
    {
        T::deserialize(deserializer).map(Some)
    }

    pub fn serialize<S, T>(value: &Option<T>, serializer: S) -> Result<S::Ok, S::Error>
    where
        S: Serializer,
        T: Serialize,
    {
        match value {
            Some(value) => value.serialize(serializer),
            None => serializer.serialize_none(),
        }
    }
}
