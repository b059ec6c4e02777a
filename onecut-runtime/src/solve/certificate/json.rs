//! Writes a certificate as JSON.

use std::cmp::Reverse;
use std::format;
use std::string::{String, ToString};
use std::vec::Vec;

use crate::number::gcd;
use crate::solve::instance::Scaling;
use crate::solve::proof::{Leaf, Step, Transcript};
use crate::sort::Sort;
use crate::{Container, Item, Mitre, Number, Pattern, Plan, Problem, Run};

/// The file of these materials, each with its name and its other keys.
pub(super) fn file<'a>(materials: impl Iterator<Item = (Option<&'a str>, &'a str)>) -> String {
    let entry = |(name, keys): (Option<&str>, &str)| {
        format!("{{\"material\": {},\n{keys}}}", or_null(name.map(text)))
    };
    format!("{{\"onecut_certificate\": 1, \"materials\": {}}}\n", lines(materials.map(entry)))
}

/// The keys of one material.
pub(super) struct Claims<'a> {
    /// Of the problem that the proofs are about. It has the items and containers of the one stated.
    scaling: &'a Scaling<'a>,
    /// The keys by which a checker numbers the stocks.
    stocks: Vec<(Reverse<u64>, u64)>,
    keys: Vec<String>,
}

impl<'a> Claims<'a> {
    pub(super) fn new(
        stated: Problem<'_>,
        plan: Option<Plan<'_>>,
        scaling: &'a Scaling<'a>,
    ) -> Self {
        let plan = plan.map(|plan| lines(plan.patterns().iter().map(pattern)));
        let keys =
            [format!("\"problem\": {}", problem(stated)), format!("\"plan\": {}", or_null(plan))];
        let mut stocks: Vec<_> =
            (0..stated.containers().len()).map(|at| stock_key(scaling, at)).collect();
        stocks.order_by(Ord::cmp);
        stocks.dedup();
        Self { scaling, stocks, keys: keys.into() }
    }

    /// Adds a bound and its proof, under these two keys.
    pub(super) fn bound(&mut self, keys: [&str; 2], bound: Option<Number>, proof: &Transcript) {
        let proof = match &proof.steps[..] {
            [Step::Leaf(leaf)] if leaf.cuts.is_empty() => ("values", self.values(leaf)),
            steps => ("tree", lines(steps.iter().map(|step| self.step(step)))),
        };
        self.keys.push(format!("\"{}\": {}", keys[0], or_null(bound.map(number))));
        self.keys.push(format!("\"{}\": {}", keys[1], object([(proof.0, Some(proof.1))])));
    }

    pub(super) fn finish(self) -> String {
        self.keys.join(",\n")
    }

    /// One for each item, as small as they can be.
    fn values(&self, leaf: &Leaf) -> String {
        let divisor =
            leaf.values.iter().fold(0, |all, value| gcd(all, value.unsigned_abs())).max(1);
        let value = |(at, item): (usize, Item<'_>)| match item.max_quantity() {
            0 => 0,
            _ => leaf.values[self.scaling.kind_of(at)] / divisor as i128,
        };
        list(self.scaling.problem().items().iter().enumerate().map(value))
    }

    fn step(&self, step: &Step) -> String {
        let stock = |stock: usize| {
            let key = stock_key(self.scaling, self.scaling.container_of(stock));
            self.stocks.partition_point(|&other| other < key)
        };
        let (name, keys, at_least) = match step {
            Step::Bars { stocks, at_least } => (
                "bars",
                format!("\"stocks\": {}, ", list([stock(stocks.start), stock(stocks.end - 1)])),
                at_least,
            ),
            Step::Remnants { at_least } => ("remnants", String::new(), at_least),
            Step::Uncut { kinds, at_least } => (
                "uncut",
                kinds.map(|kinds| format!("\"groups\": {kinds}, ")).unwrap_or_default(),
                at_least,
            ),
            Step::Lot { kind, value, at_least } => {
                let value = number(self.scaling.problem().value_of((*value).into()));
                ("lot", format!("\"group\": {kind}, \"value\": {value}, "), at_least)
            }
            Step::Pair { groups: (a, b), at_least } => {
                ("pair", format!("\"groups\": [{a},{b}], "), at_least)
            }
            Step::Leaf(Leaf { values, multipliers, cuts }) => {
                let cut = |(groups, price): &(Vec<usize>, i64)| {
                    format!("{{\"groups\": {}, \"multiplier\": {price}}}", list(groups))
                };
                let keys = [
                    ("values", Some(list(values))),
                    ("multipliers", (!multipliers.is_empty()).then(|| list(multipliers))),
                    ("cuts", (!cuts.is_empty()).then(|| list(cuts.iter().map(cut)))),
                ];
                return object([("leaf", Some(object(keys)))]);
            }
        };
        format!("{{\"{name}\": {{{keys}\"at_least\": {at_least}}}}}")
    }
}

fn stock_key(scaling: &Scaling<'_>, container: usize) -> (Reverse<u64>, u64) {
    (Reverse(scaling.problem().capacity(container)), scaling.problem().price(container))
}

fn problem(problem: Problem<'_>) -> String {
    let container = |it: Container<'_>| {
        object([
            ("length", Some(number(it.length()))),
            ("available", it.available().map(|count| count.to_string())),
            ("cost", Some(number(it.cost()))),
            ("label", it.label().map(text)),
        ])
    };
    let mitre = |it: Mitre<'_>| {
        object([("name", Some(text(it.name()))), ("saving", Some(number(it.saving())))])
    };
    let item = |it: Item<'_>| {
        object([
            ("length", Some(number(it.length()))),
            ("quantity", Some(it.quantity().to_string())),
            (
                "max_quantity",
                (it.max_quantity() > it.quantity()).then(|| it.max_quantity().to_string()),
            ),
            ("value", (it.value() != it.length()).then(|| number(it.value()))),
            (
                "mitres",
                (it.mitres() != [None; 2])
                    .then(|| list(it.mitres().map(|end| or_null(end.map(mitre))))),
            ),
            ("label", it.label().map(text)),
        ])
    };
    let range = |(above, below): (Number, Option<Number>)| {
        object([("above", Some(number(above))), ("below", below.map(number))])
    };
    object([
        ("containers", Some(lines(problem.containers().iter().map(container)))),
        ("items", Some(lines(problem.items().iter().map(item)))),
        ("kerf", Some(number(problem.kerf()))),
        ("trim", Some(number(problem.trim()))),
        ("end_trim", Some(problem.end_trim()).filter(|trim| !trim.is_zero()).map(number)),
        ("max_pieces", problem.max_pieces().map(|cap| cap.to_string())),
        ("forbidden_leftover", problem.forbidden_leftover().map(|it| range(it.bounds()))),
        ("partial", problem.is_partial().then(|| "true".into())),
    ])
}

fn pattern(pattern: Pattern<'_>) -> String {
    let run = |run: Run<'_>| {
        object([
            ("item", Some(run.item_index().to_string())),
            ("count", Some(run.count().to_string())),
            ("turned", run.first().is_turned().then(|| "true".into())),
        ])
    };
    object([
        ("container", Some(pattern.container_index().to_string())),
        ("count", Some(pattern.count().to_string())),
        ("items", Some(list(pattern.runs().iter().map(run)))),
    ])
}

/// The keys that have a value.
fn object<const N: usize>(keys: [(&str, Option<String>); N]) -> String {
    let keys = keys.into_iter().filter_map(|(key, value)| Some(format!("\"{key}\": {}", value?)));
    format!("{{{}}}", keys.collect::<Vec<String>>().join(", "))
}

fn list(entries: impl IntoIterator<Item = impl ToString>) -> String {
    format!("[{}]", entries.into_iter().map(|it| it.to_string()).collect::<Vec<String>>().join(","))
}

/// A list with a line for each entry.
fn lines(entries: impl Iterator<Item = String>) -> String {
    list(entries.map(|entry| format!("\n{entry}")))
}

fn or_null(value: Option<String>) -> String {
    value.unwrap_or_else(|| "null".into())
}

fn number(number: Number) -> String {
    if number.is_decimal() { number.to_string() } else { format!("\"{number}\"") }
}

fn text(text: &str) -> String {
    let escaped = |c: char| match c == '"' || c == '\\' || c.is_control() {
        true => format!("\\u{:04x}", u32::from(c)),
        false => c.into(),
    };
    format!("\"{}\"", text.chars().map(escaped).collect::<String>())
}
