//! What a macro call with a Rust value expands to, run here at run time and compared with the
//! builder. The `onecut` crate tests the same in the compiler, on fewer problems.

use std::panic::catch_unwind;

use fastrand::Rng;
use onecut_runtime::__private::{Call, Entry, FixedModel, FixedText, Label, ModelParts, Site};
use onecut_runtime::__private::{MAX_RESIDUALS, MAX_TABLE_BYTES, MAX_TEXT_BYTES};
use onecut_runtime::__private::{Signed, TextParts};
use onecut_runtime::{Container, Form, Format, Item, Number};
use onecut_runtime::{OwnedProblem, Problem, ProblemBuilder};

use crate::support::{FORMS, in_form, traps};

/// Runs `test` with a stack that holds the arrays which the compiler would hold.
fn with_large_stack(test: fn()) {
    std::thread::Builder::new().stack_size(64 << 20).spawn(test).unwrap().join().unwrap();
}

fn assert_same_model(problem: &OwnedProblem, form: Form) {
    let expected = in_form(problem, form);
    let built = FixedModel::new(problem.view(), form);
    let residuals = &built.residuals::<MAX_RESIDUALS>();
    let tables = &built.tables::<MAX_TABLE_BYTES>();
    let model = ModelParts { outline: built.outline(), residuals, tables }.finish();
    assert_eq!(model, expected.view());
    for format in [Format::Lp, Format::Cplex] {
        let text = FixedText::new(model, format);
        let parts = TextParts { ascii: &text.ascii::<MAX_TEXT_BYTES>() };
        assert_eq!(parts.finish(), model.render(format).to_string());
    }
}

fn assert_same_models(problem: &OwnedProblem) {
    FORMS.into_iter().for_each(|form| assert_same_model(problem, form));
}

#[test]
fn the_traps_give_the_same_models_and_text() {
    with_large_stack(|| traps().iter().for_each(|trap| assert_same_models(&trap.1)));
}

#[test]
fn bit_sets_of_sums_give_the_reduced_form_of_sorted_lists() {
    // Seven short pieces make so many sums that the table ends before the longest piece. Even
    // pieces never fill an odd rest, so the model shows where it ends.
    with_large_stack(|| {
        let mut rng = Rng::with_seed(7);
        for short in [0, 4, 7] {
            let mut builder = Problem::builder();
            builder.container(Container::new(2 * rng.u64(100_000..130_000) + 1));
            builder.items((0..short).map(|_| Item::new(2 * rng.u64(500..3000), rng.u64(2..5))));
            builder.items((0..30).map(|_| Item::new(2 * rng.u64(30_000..60_000), rng.u64(1..4))));
            assert_same_model(&builder.build().unwrap(), Form::Reduced);
        }
    });
}

const CONTAINERS: usize = 3;
const ITEMS: usize = 4;
/// The labels of one list. They differ, so that no entry repeats another.
const LABELS: [&str; 4] = ["", "a", "梁 */", "😀\n"];

/// One random problem, as a call and for the builder.
#[derive(Default)]
struct Both {
    values: Vec<Result<Signed, &'static str>>,
    labels: String,
    builder: ProblemBuilder,
}

impl Both {
    fn step(&mut self, value: Number) -> usize {
        self.values.push(Ok(Signed::new(false, value)));
        self.values.len() - 1
    }

    fn entry(&mut self, label: &str, length: Number, count: Option<u64>, cost: Number) -> Entry {
        let start = self.labels.len();
        self.labels.push_str(label);
        Entry {
            label: Label { start, len: label.len() },
            namesake: None,
            length: self.step(length),
            count: count.map(|count| self.step(count.into())),
            cost: self.step(cost),
        }
    }
}

/// A number of up to `most`, in halves or thirds at times. A few are too large or too fine.
fn number(rng: &mut Rng, least: u64, most: u64) -> Number {
    match rng.u8(..200) {
        0 => Number::ZERO,
        1 => Number::whole(10u64.pow(15) + 1),
        2 => Number::ratio(1, 10u64.pow(15)),
        _ => {
            let parts = [1, 1, 1, 2, 3][rng.usize(..5)];
            Number::ratio(rng.u64(least * parts..=most * parts).into(), parts)
        }
    }
}

/// Checks a random call. Returns its problem, or else makes sure that the builder refuses it too.
fn random_problem(rng: &mut Rng) -> Option<OwnedProblem> {
    let mut both = Both::default();
    let shared = number(rng, 10, 30);
    let containers: [Entry; CONTAINERS] = std::array::from_fn(|index| {
        let length = if rng.bool() { shared } else { number(rng, 1, 40) };
        let count = (rng.u8(..4) > 0).then(|| rng.u64(..8));
        let cost = number(rng, 0, 50);
        let container = Container::new(length).with_cost(cost).with_label(LABELS[index]);
        both.builder.container(count.map_or(container, |count| container.with_available(count)));
        both.entry(LABELS[index], length, count, cost)
    });
    let shared = number(rng, 2, 12);
    let items: [Entry; ITEMS] = std::array::from_fn(|index| {
        let length = if rng.u8(..3) == 0 { shared } else { number(rng, 2, 20) };
        let quantity = if rng.u8(..100) == 0 { 10u64.pow(12) } else { rng.u64(..6) };
        both.builder.item(Item::new(length, quantity).with_label(LABELS[index]));
        both.entry(LABELS[index], length, Some(quantity), length)
    });
    let [kerf, trim, end_trim, min_offcut] = [1, 2, 1, 9].map(|most| number(rng, 0, most));
    both.builder.kerf(kerf).trim(trim).end_trim(end_trim).min_offcut(min_offcut);
    let [kerf, trim, end_trim, min_offcut] =
        [kerf, trim, end_trim, min_offcut].map(|setting| Some(both.step(setting)));

    let Both { values, labels, builder } = &both;
    let call =
        Call { values, names: &[], kerf, trim, end_trim, min_offcut, containers, items, labels };
    let checked = call.check();
    let causes: Vec<String> = match builder.build() {
        Ok(problem) if problem.view().shortages().is_empty() => {
            assert_eq!(checked.finish().problem(), problem.view());
            return Some(problem);
        }
        Ok(problem) => vec![problem.view().shortages()[0].to_string()],
        Err(error) => error.faults().iter().map(|fault| fault.cause().into()).collect(),
    };
    let blame_all = || {
        let sites = [Site::Kerf, Site::Trim, Site::EndTrim, Site::Containers].into_iter();
        let entries = (0..CONTAINERS).map(Site::Container).chain((0..ITEMS).map(Site::Item));
        sites.chain(entries).for_each(|site| checked.blame(site, "place"));
    };
    let message = catch_unwind(blame_all).unwrap_err().downcast::<String>().unwrap();
    assert!(causes.iter().any(|cause| message.contains(cause)), "{message} is not in {causes:?}");
    None
}

/// Whether the model is sure to be small. A stray number can make the unit very fine.
fn is_coarse(problem: Problem<'_>) -> bool {
    problem.__data().settings.length_scale <= 6
}

#[test]
fn random_calls_are_built_or_refused_as_the_builder_does() {
    with_large_stack(|| {
        let mut rng = Rng::with_seed(24);
        let problems: Vec<_> = (0..600).filter_map(|_| random_problem(&mut rng)).collect();
        assert!((150..450).contains(&problems.len()), "{} are sound", problems.len());
        problems.iter().filter(|it| is_coarse(it.view())).take(120).for_each(assert_same_models);
    });
}
