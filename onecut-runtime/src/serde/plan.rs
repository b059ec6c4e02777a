//! A plan's JSON form.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use serde::{Serialize, Serializer};

use crate::{ItemCount, List, Number, OwnedPlan, Pattern, Plan};

/// The last five keys are there only if the problem has their rule.
#[derive(Serialize)]
struct PlanForm<'a> {
    status: &'static str,
    cost: Number,
    lower_bound: Number,
    gap: f64,
    r#yield: f64,
    container_count: u64,
    kerf: Number,
    trim: Number,
    totals: Totals,
    containers: Vec<PurchaseForm<'a>>,
    patterns: Vec<PatternForm<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    end_trim: Option<Number>,
    #[serde(skip_serializing_if = "Option::is_none")]
    value: Option<Number>,
    #[serde(skip_serializing_if = "Option::is_none")]
    value_bound: Option<Number>,
    #[serde(skip_serializing_if = "Option::is_none")]
    uncut: Option<Vec<CountForm<'a>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    extras: Option<Vec<CountForm<'a>>>,
}

#[derive(Serialize)]
struct CountForm<'a> {
    item: usize,
    length: Number,
    label: Option<&'a str>,
    count: u64,
}

fn counts<'a>(counts: List<ItemCount<'a>>) -> Vec<CountForm<'a>> {
    let form = |pieces: ItemCount<'a>| CountForm {
        item: pieces.item_index(),
        length: pieces.item().length(),
        label: pieces.item().label(),
        count: pieces.count(),
    };
    counts.iter().map(form).collect()
}

/// Where the length goes: `stock` and `nested` add up to the others. `pieces` is from tip to tip,
/// and `nested`, which is there only with mitres, is what their shared cuts save.
#[derive(Serialize)]
struct Totals {
    stock: Number,
    pieces: Number,
    offcuts: Number,
    scrap: Number,
    kerf: Number,
    trim: Number,
    #[serde(skip_serializing_if = "Option::is_none")]
    nested: Option<Number>,
}

#[derive(Serialize)]
struct PurchaseForm<'a> {
    container: usize,
    length: Number,
    label: Option<&'a str>,
    count: u64,
    cost: Number,
}

#[derive(Serialize)]
struct PatternForm<'a> {
    container: usize,
    length: Number,
    label: Option<&'a str>,
    count: u64,
    leftover: Number,
    keeps_offcut: bool,
    items: Vec<RunForm<'a>>,
}

/// The last three keys are there only for a piece with a mitre.
#[derive(Serialize)]
struct RunForm<'a> {
    item: usize,
    length: Number,
    label: Option<&'a str>,
    count: u64,
    start: Number,
    #[serde(skip_serializing_if = "Option::is_none")]
    mitres: Option<[Option<&'a str>; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    turned: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    shares_cut: Option<bool>,
}

impl<'a> From<Plan<'a>> for PlanForm<'a> {
    fn from(plan: Plan<'a>) -> Self {
        let (problem, partial) = (plan.problem(), plan.problem().is_partial());
        let summary = plan.summary();
        Self {
            status: if plan.status().is_optimal() { "optimal" } else { "feasible" },
            cost: plan.cost(),
            lower_bound: plan.lower_bound(),
            gap: summary.gap(),
            r#yield: summary.material_yield(),
            container_count: plan.container_count(),
            kerf: problem.kerf(),
            trim: problem.trim(),
            totals: Totals {
                stock: plan.stock_length(),
                pieces: plan.piece_length() + plan.nested_length(),
                offcuts: plan.offcut_length(),
                scrap: plan.scrap_length(),
                kerf: plan.kerf_length(),
                trim: plan.trim_length(),
                nested: problem.has_mitres().then(|| plan.nested_length()),
            },
            containers: purchases(plan),
            patterns: plan.patterns().iter().map(PatternForm::from).collect(),
            end_trim: (!problem.end_trim().is_zero()).then(|| problem.end_trim()),
            value: partial.then(|| plan.value()),
            value_bound: partial.then(|| plan.value_bound()),
            uncut: partial.then(|| counts(plan.uncut())),
            extras: problem.has_extras().then(|| counts(plan.extras())),
        }
    }
}

/// The containers that a plan uses, in the order of the problem.
fn purchases(plan: Plan<'_>) -> Vec<PurchaseForm<'_>> {
    let mut counts: BTreeMap<usize, u64> = BTreeMap::new();
    for pattern in plan.patterns() {
        *counts.entry(pattern.container_index()).or_default() += pattern.count();
    }
    let form = |(container, count): (usize, u64)| {
        let entry = plan.problem().container(container);
        let (length, cost) = (entry.length(), entry.cost() * count);
        PurchaseForm { container, length, label: entry.label(), count, cost }
    };
    counts.into_iter().map(form).collect()
}

impl<'a> From<Pattern<'a>> for PatternForm<'a> {
    fn from(pattern: Pattern<'a>) -> Self {
        let items = pattern.runs().iter().map(|run| {
            let mitred = Some(run.first()).filter(|piece| piece.mitres() != [None; 2]);
            RunForm {
                item: run.item_index(),
                length: run.item().length(),
                label: run.item().label(),
                count: run.count(),
                start: run.start(),
                mitres: mitred.map(|piece| piece.mitres().map(|end| end.map(|mitre| mitre.name()))),
                turned: mitred.map(|piece| piece.is_turned()),
                shares_cut: mitred.map(|piece| piece.shares_cut()),
            }
        });
        Self {
            container: pattern.container_index(),
            length: pattern.container().length(),
            label: pattern.container().label(),
            count: pattern.count(),
            leftover: pattern.leftover(),
            keeps_offcut: pattern.keeps_offcut(),
            items: items.collect(),
        }
    }
}

/// Writes the form that `onecut solve --format json` prints, without what belongs to a job:
/// its unit, materials and notes.
impl Serialize for Plan<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        PlanForm::from(*self).serialize(serializer)
    }
}

/// The same form as [`Plan`] has.
impl Serialize for OwnedPlan {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.view().serialize(serializer)
    }
}
