//! The page's form, as it arrives. Every value is text, as typed.

use std::collections::BTreeMap;

use onecut_job::List;
use serde::{Deserialize, Serialize};

/// Values by the key of their option.
pub type Options = BTreeMap<String, String>;

/// What stands between the values of one control: `3; Alu=1` is a general rule and a material's.
pub const VALUE_SEPARATOR: char = ';';

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Form {
    pub parts: Section,
    pub stock: Section,
    pub skipped_materials: Vec<String>,
    pub doubts: Vec<String>,
    pub options: Options,
}

#[derive(Deserialize)]
pub struct Section {
    pub sources: Vec<Source>,
    rows: Vec<Row>,
}

#[derive(Deserialize)]
pub struct Source {
    pub name: String,
    /// The number under which the host holds its bytes.
    pub content: usize,
    pub choices: Choices,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Choices {
    pub sheet: String,
    /// For each role, its columns from 0.
    pub columns: BTreeMap<String, Vec<usize>>,
    pub split_by: String,
    pub rows: BTreeMap<usize, RowKind>,
    pub options: Options,
}

#[derive(Clone, Copy, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum RowKind {
    Header,
    Part,
    #[serde(rename = "left out")]
    LeftOut,
}

/// A typed row of stock or of parts, by the names of its fields.
#[derive(Default, Deserialize, Serialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Row {
    pub material: String,
    pub length: String,
    pub count: String,
    pub price: String,
    pub label: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub weight: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub first_angle: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub second_angle: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub square: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub first_mitre: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub second_mitre: String,
}

/// `None` if `text` is blank.
pub fn filled(text: &str) -> Option<&str> {
    Some(text.trim()).filter(|text| !text.is_empty())
}

impl Form {
    pub fn section(&self, list: List) -> &Section {
        if list == List::Stock { &self.stock } else { &self.parts }
    }
}

impl Section {
    /// The rows that are not blank, each with its position among all.
    pub fn filled_rows(&self) -> impl Iterator<Item = (usize, &Row)> {
        self.rows.iter().enumerate().filter(|(_, row)| {
            let main = [&row.material, &row.length, &row.count, &row.price, &row.label];
            let ends = [&row.first_angle, &row.second_angle, &row.first_mitre, &row.second_mitre];
            let further = [&row.weight, &row.square];
            main.into_iter().chain(ends).chain(further).any(|text| filled(text).is_some())
        })
    }
}
