//! The plan in JSON, with numbers of any length.

use std::io::{self, Write};

use onecut_runtime::{Number, Pattern};
use serde::ser::{Error, SerializeMap};
use serde::{Serialize, Serializer};
use serde_json::value::RawValue;

use super::laid::{self, Laid};
use super::view::{Pieces, Purchase, Section, View, degrees};
use crate::job::rules::{AUTO, Setting};
use crate::job::{Material, Segment};
use crate::option::{self, Field, Spec};
use crate::plan::Totals;
use crate::value::Unit;

/// A plain JSON number with all its digits, or a string `a/b` if no decimal is exact.
struct Exact(Number);

impl Serialize for Exact {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if let (Ok(whole), 1) = (u64::try_from(self.0.numerator()), self.0.denominator()) {
            return serializer.serialize_u64(whole);
        }
        if !self.0.is_decimal() {
            return serializer.collect_str(&self.0);
        }
        RawValue::from_string(self.0.to_string()).map_err(Error::custom)?.serialize(serializer)
    }
}

/// An object of numbers, in their order.
struct Named(Vec<(&'static str, Number)>);

impl Serialize for Named {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|&(name, number)| (name, Exact(number))))
    }
}

/// The keys of a material's rules. The kerf and the trim are always among them. The kerf is
/// what a cut takes along the bar, and the blade has a key of its own if it is narrower.
struct RuleKeys<'a>(&'a Material);

impl Serialize for RuleKeys<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        for (&Spec { key, .. }, field, _) in option::rules() {
            let default = (field == Field::Trim).then_some(Setting::Count(0));
            match self.0.rules.setting(field).or(default) {
                _ if field == Field::Kerf => {
                    map.serialize_entry(key, &Exact(self.0.problem().kerf()))
                }
                Some(Setting::Auto) => map.serialize_entry(key, AUTO),
                Some(Setting::Length(length)) => map.serialize_entry(key, &Exact(length)),
                Some(Setting::Count(count)) => map.serialize_entry(key, &count),
                // The key `weight` is that of the stock to cut.
                Some(Setting::Weight(it)) => map.serialize_entry("section_weight", &it.to_string()),
                Some(setting) => map.serialize_entry(key, &range(setting)),
                None => Ok(()),
            }?;
        }
        if let Some(blade) = self.0.narrower_blade() {
            map.serialize_entry("blade", &Exact(blade))?;
        }
        map.end()
    }
}

fn range(setting: Setting<Number>) -> Named {
    Named(["above", "below"].into_iter().zip(setting.lengths().copied()).collect())
}

/// A number of degrees, or else text as it was written, or `null`.
struct Angle<'a>(&'a str);

impl Serialize for Angle<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match degrees(self.0).and_then(|_| RawValue::from_string(self.0.into()).ok()) {
            Some(number) => number.serialize(serializer),
            None => Some(self.0).filter(|text| !text.is_empty()).serialize(serializer),
        }
    }
}

#[derive(Serialize)]
struct Report<'a> {
    status: String,
    #[serde(flatten)]
    outcome: Outcome<'a>,
    unit: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    weight_unit: Option<&'static str>,
    materials: Vec<MaterialForm<'a>>,
    doubts: &'a [String],
    notes: &'a [String],
}

#[derive(Serialize)]
#[serde(untagged)]
enum Outcome<'a> {
    Plan(Box<PlanForm<'a>>),
    None {
        #[serde(skip_serializing_if = "Option::is_none")]
        lower_bound: Option<Exact>,
        reasons: &'a [String],
    },
}

#[derive(Serialize)]
struct PlanForm<'a> {
    cost: Exact,
    lower_bound: Exact,
    gap: f64,
    r#yield: f64,
    container_count: u64,
    kerf: Exact,
    trim: Exact,
    #[serde(flatten)]
    rule_figures: Named,
    #[serde(skip_serializing_if = "Option::is_none")]
    forbidden_leftover: Option<Named>,
    #[serde(skip_serializing_if = "Option::is_none")]
    uncut: Option<Vec<CountForm<'a>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    extras: Option<Vec<CountForm<'a>>>,
    totals: Named,
    containers: Vec<PurchaseForm<'a>>,
    patterns: Vec<PatternForm<'a>>,
}

#[derive(Serialize)]
struct MaterialForm<'a> {
    material: Option<&'a str>,
    status: String,
    cost: Option<Exact>,
    lower_bound: Option<Exact>,
    container_count: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    weight: Option<Exact>,
    #[serde(flatten)]
    rules: RuleKeys<'a>,
}

#[derive(Serialize)]
struct PurchaseForm<'a> {
    container: usize,
    material: Option<&'a str>,
    length: Exact,
    label: Option<&'a str>,
    count: u64,
    cost: Exact,
    #[serde(skip_serializing_if = "Option::is_none")]
    weight: Option<Exact>,
}

#[derive(Serialize)]
struct PatternForm<'a> {
    container: usize,
    material: Option<&'a str>,
    length: Exact,
    label: Option<&'a str>,
    count: u64,
    leftover: Exact,
    keeps_offcut: bool,
    items: Vec<PiecesForm<'a>>,
}

#[derive(Serialize)]
struct PiecesForm<'a> {
    item: usize,
    length: Exact,
    label: Option<&'a str>,
    count: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    start: Option<Exact>,
    #[serde(skip_serializing_if = "Option::is_none")]
    angles: Option<[Angle<'a>; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    shape: Option<String>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    shares_cut: bool,
    /// Which segment it is, and of how many.
    #[serde(skip_serializing_if = "Option::is_none")]
    segment: Option<[u8; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<&'a str>,
}

/// Pieces that have no place in a pattern.
#[derive(Serialize)]
struct CountForm<'a> {
    #[serde(flatten)]
    pieces: PiecesForm<'a>,
    material: Option<&'a str>,
}

pub fn write(out: &mut dyn Write, view: &View<'_>) -> io::Result<()> {
    let outcome = match view.totals {
        Some(totals) => Outcome::Plan(Box::new(plan(view, totals))),
        None => Outcome::None {
            lower_bound: view.plan.lower_bound().map(Exact),
            reasons: &view.reasons,
        },
    };
    let text = serde_json::to_string_pretty(&Report {
        status: view.plan.status().to_string(),
        outcome,
        unit: view.style.unit.map(Unit::symbol),
        weight_unit: view.sections.iter().find_map(Section::weight).map(|_| view.job.mass.symbol()),
        materials: materials(view),
        doubts: view.doubts(),
        notes: &view.notes,
    })?;
    // JSON lets these stand in a string, but they can drive a terminal or reorder its lines.
    let is_risky = |c: char| matches!(c, '\u{7f}'..='\u{9f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    if text.is_ascii() && !text.contains('\u{7f}') {
        return writeln!(out, "{text}");
    }
    let mut done = 0;
    for (at, c) in text.char_indices().filter(|&(_, c)| is_risky(c)) {
        write!(out, "{}\\u{:04x}", &text[done..at], u32::from(c))?;
        done = at + c.len_utf8();
    }
    writeln!(out, "{}", &text[done..])
}

fn materials<'a>(view: &View<'a>) -> Vec<MaterialForm<'a>> {
    let all = view.job.materials().iter().zip(view.plan.answers()).enumerate();
    all.map(|(at, (material, answer)): (usize, (&'a Material, _))| MaterialForm {
        weight: view.sections.get(at).and_then(Section::weight).map(Exact),
        rules: RuleKeys(material),
        material: material.name(),
        status: answer.status().to_string(),
        cost: answer.plan().map(|plan| Exact(plan.cost())),
        lower_bound: answer.lower_bound().map(Exact),
        container_count: answer.plan().map(|plan| plan.container_count()),
    })
    .collect()
}

fn plan<'a>(view: &View<'a>, totals: &Totals) -> PlanForm<'a> {
    let summary = totals.summary;
    let counts = |all: Vec<Pieces<'a>>| {
        let form = |it: Pieces<'a>| CountForm { pieces: pieces(it), material: it.material };
        all.into_iter().map(form).collect()
    };
    let patterns = view.sections.iter().flat_map(|section| {
        section.plan.patterns().into_iter().map(move |each| pattern(section, each))
    });
    PlanForm {
        cost: Exact(summary.cost()),
        lower_bound: Exact(summary.lower_bound()),
        gap: summary.gap(),
        r#yield: summary.material_yield(),
        container_count: summary.container_count(),
        kerf: Exact(view.rule(Field::Kerf)),
        trim: Exact(view.rule(Field::Trim)),
        rule_figures: Named(view.rule_figures()),
        forbidden_leftover: view.rules.setting(Field::ForbiddenLeftover).map(range),
        uncut: view.is_partial().then(|| counts(view.uncut())),
        extras: view.allows_extras().then(|| counts(view.extras())),
        totals: Named(totals.tip_to_tip()),
        containers: view.purchases().into_iter().map(purchase).collect(),
        patterns: patterns.collect(),
    }
}

fn purchase(
    Purchase { material, position, container, count, cost, weight }: Purchase<'_>,
) -> PurchaseForm<'_> {
    let (length, label) = (Exact(container.length()), container.label());
    let (cost, weight) = (Exact(cost), weight.map(Exact));
    PurchaseForm { container: position, material, length, label, count, cost, weight }
}

fn pattern<'a>(section: &Section<'a>, pattern: Pattern<'a>) -> PatternForm<'a> {
    let items = laid::entries(section, pattern).map(|it: Laid<'a>| PiecesForm {
        start: Some(Exact(it.start)),
        shape: it.shape.map(|shape| shape.to_string()),
        shares_cut: it.shares_cut,
        ..pieces(it.pieces)
    });
    PatternForm {
        container: section.stock_position(&pattern),
        material: section.name(),
        length: Exact(pattern.container().length()),
        label: pattern.container().label(),
        count: pattern.count(),
        leftover: Exact(pattern.leftover()),
        keeps_offcut: pattern.keeps_offcut(),
        items: items.collect(),
    }
}

fn pieces(
    Pieces { position, item, segment, angles, file, count, .. }: Pieces<'_>,
) -> PiecesForm<'_> {
    PiecesForm {
        item: position,
        length: Exact(item.length()),
        label: item.label(),
        count,
        start: None,
        angles: angles.map(|angles| angles.map(Angle)),
        shape: None,
        shares_cut: false,
        segment: (segment != Segment::WHOLE).then_some([segment.nth, segment.count]),
        file,
    }
}
