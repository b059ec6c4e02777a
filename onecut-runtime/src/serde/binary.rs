//! A problem in binary formats, some of which tell fields by their position alone.
//!
//! There a field cannot be left out, and stored data fixes the positions: six fields, and three in
//! an item. A problem whose rules need more than these has an empty list of containers, which no
//! other valid problem has, and then its whole form as a seventh field. If it has mitres, its
//! cap on pieces is 0 as well, and the mitres of each item follow as an eighth field.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use serde::de::value::MapAccessDeserializer;
use serde::de::{Error, MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize};

use super::entries::{ContainerForm, EndsForm, ItemForm, not_null};
use super::form::ProblemForm;
use crate::{Number, Problem};

const FIELDS: &[&str] =
    &["containers", "items", "kerf", "trim", "max_pieces", "min_offcut", "whole", "mitres"];

#[derive(Default, Deserialize, Serialize)]
#[serde(deny_unknown_fields, rename = "ProblemForm")]
pub(super) struct BinaryForm {
    containers: Vec<ContainerForm<Number>>,
    items: Vec<BinaryItem>,
    #[serde(default)]
    kerf: Number,
    #[serde(default)]
    trim: Number,
    max_pieces: Option<Number>,
    min_offcut: Option<Number>,
    #[serde(default, with = "not_null", skip_serializing_if = "Option::is_none")]
    whole: Option<ProblemForm>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    mitres: Vec<Option<EndsForm<Number>>>,
}

#[derive(Deserialize, Serialize)]
#[serde(deny_unknown_fields, rename = "ItemForm")]
struct BinaryItem {
    length: Number,
    #[serde(default, with = "not_null")]
    quantity: Option<Number>,
    label: Option<String>,
}

impl From<Problem<'_>> for BinaryForm {
    fn from(problem: Problem<'_>) -> Self {
        let form = ProblemForm::new(problem, false);
        if form.has_optional_keys() {
            let (mut whole, mut form) = (ProblemForm::new(problem, true), Self::default());
            if problem.has_mitres() {
                form.max_pieces = Some(Number::ZERO);
                form.mitres = whole.items.iter_mut().map(|item| item.mitres.take()).collect();
            }
            return Self { whole: Some(whole), ..form };
        }
        let ProblemForm { containers, items, kerf, trim, max_pieces, min_offcut, .. } = form;
        let item =
            |ItemForm { length, quantity, label, .. }| BinaryItem { length, quantity, label };
        let items = items.into_iter().map(item).collect();
        Self { containers, items, kerf, trim, max_pieces, min_offcut, ..Self::default() }
    }
}

pub(super) fn read<'de, D: Deserializer<'de>>(deserializer: D) -> Result<ProblemForm, D::Error> {
    let BinaryForm { containers, items, kerf, trim, max_pieces, min_offcut, whole, mitres } =
        deserializer.deserialize_struct("ProblemForm", FIELDS, BinaryVisitor)?;
    let item = |BinaryItem { length, quantity, label }| ItemForm {
        length,
        quantity,
        label,
        ..ItemForm::default()
    };
    let items = items.into_iter().map(item).collect();
    let plain = ProblemForm {
        containers,
        items,
        kerf,
        trim,
        max_pieces,
        min_offcut,
        ..ProblemForm::default()
    };
    let mut form = whole.unwrap_or(plain);
    if !mitres.is_empty() && mitres.len() != form.items.len() {
        return Err(Error::invalid_length(mitres.len(), &"the mitres of each item"));
    }
    form.items.iter_mut().zip(mitres).for_each(|(item, mitres)| item.mitres = mitres);
    Ok(form)
}

struct BinaryVisitor;

impl<'de> Visitor<'de> for BinaryVisitor {
    type Value = BinaryForm;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a problem")
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<BinaryForm, A::Error> {
        BinaryForm::deserialize(MapAccessDeserializer::new(map))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut fields: A) -> Result<BinaryForm, A::Error> {
        fn next<'de, T: Deserialize<'de>, A: SeqAccess<'de>>(
            fields: &mut A,
        ) -> Result<T, A::Error> {
            fields.next_element()?.ok_or_else(|| Error::custom("the problem lacks a field"))
        }
        let form = BinaryForm {
            containers: next(&mut fields)?,
            items: next(&mut fields)?,
            kerf: next(&mut fields)?,
            trim: next(&mut fields)?,
            max_pieces: next(&mut fields)?,
            min_offcut: next(&mut fields)?,
            ..BinaryForm::default()
        };
        let whole = if form.containers.is_empty() { fields.next_element()? } else { None };
        let has_mitres = whole.is_some() && form.max_pieces == Some(Number::ZERO);
        let mitres = if has_mitres { next(&mut fields)? } else { Vec::new() };
        Ok(BinaryForm { whole, mitres, ..form })
    }
}
