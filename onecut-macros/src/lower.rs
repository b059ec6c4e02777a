//! From a [`Call`] to the runtime's problem and model, with their errors put on the guilty tokens.
//!
//! Wrong entries are left out, so that the rest of the call is still checked.

use std::collections::BTreeSet;

use onecut_runtime::{Container, Field, Form, Item, ModelError, ModelOptions, Number, OwnedModel};
use onecut_runtime::{OwnedProblem, Place, Problem, ProblemError, Shortage};
use proc_macro2::TokenTree;

use crate::ast::{Call, Entries, Entry, Spanned};
use crate::errors::Errors;

/// The largest model that a macro emits. rustc takes a few seconds over one of this size.
const MAX_CUTS: usize = 250_000;

/// The parts of a call that nothing is known to be wrong with.
struct Draft<'c> {
    containers: Vec<&'c Entry>,
    items: Vec<&'c Entry>,
    kerf: Option<&'c Spanned<Number>>,
    trim: Option<&'c Spanned<Number>>,
    max_pieces: Option<&'c Spanned<u64>>,
    min_offcut: Option<&'c Spanned<Number>>,
}

/// The problem that the sound parts of `call` make, unless the containers are in doubt.
pub(crate) fn problem(call: &Call, errors: &mut Errors) -> Option<OwnedProblem> {
    let mut draft = Draft {
        containers: call.containers.iter().flat_map(|list| &list.entries).collect(),
        items: call.items.iter().flat_map(|list| &list.entries).collect(),
        kerf: call.kerf.as_ref(),
        trim: call.trim.as_ref(),
        max_pieces: call.max_pieces.as_ref(),
        min_offcut: call.min_offcut.as_ref(),
    };
    report_repeats(&draft.containers, "counts, or give them different labels or costs", errors);
    report_repeats(&draft.items, "quantities, or give them different labels", errors);

    let stock = call.containers.as_ref().filter(|list| list.complete);
    let built = draft.build().or_else(|error| {
        draft.remove_faults(&error, stock, errors);
        draft.build()
    });
    let stock = stock.filter(|list| list.entries.len() == draft.containers.len())?;
    let problem = built.ok()?;
    for shortage in problem.view().shortages() {
        match shortage {
            Shortage::TooLong { item, .. } => errors.report(
                &draft.items[item].length.tokens,
                format!("{shortage}; shorten it, or add a longer container"),
            ),
            _ => errors.report(&stock.name, format!("{shortage}; add stock, or order less")),
        }
    }
    Some(problem)
}

fn report_repeats(entries: &[&Entry], remedy: &str, errors: &mut Errors) {
    let mut seen = BTreeSet::new();
    for entry in entries {
        let Spanned { value: length, tokens } = &entry.length;
        if !seen.insert((length, &entry.label, entry.cost_or_length().value)) {
            errors.report(tokens, format!("the length {length} is repeated; add up the {remedy}"));
        }
    }
}

fn tokens<T>(value: Option<&Spanned<T>>) -> &[TokenTree] {
    value.map_or(&[], |value| &value.tokens)
}

impl Draft<'_> {
    fn build(&self) -> Result<OwnedProblem, ProblemError> {
        let mut builder = Problem::builder();
        for entry in &self.containers {
            let container = Container::new(entry.length.value).with_label(&entry.label);
            let container = container.with_cost(entry.cost_or_length().value);
            let count = entry.count.as_ref();
            builder.container(count.map_or(container, |n| container.with_available(n.value)));
        }
        for entry in &self.items {
            let quantity = entry.count.as_ref().map_or(1, |count| count.value);
            builder.item(Item::new(entry.length.value, quantity).with_label(&entry.label));
        }
        builder.kerf(self.kerf.map_or(Number::ZERO, |kerf| kerf.value));
        builder.trim(self.trim.map_or(Number::ZERO, |trim| trim.value));
        if let Some(cap) = self.max_pieces {
            builder.max_pieces(cap.value);
        }
        if let Some(least) = self.min_offcut {
            builder.min_offcut(least.value);
        }
        builder.build()
    }

    /// Reports each fault, and takes its entry or setting out. `stock` is the list of containers
    /// if all of it could be read.
    fn remove_faults(
        &mut self,
        error: &ProblemError,
        stock: Option<&Entries>,
        errors: &mut Errors,
    ) {
        for fault in error.faults() {
            let guilty = match (fault.place(), fault.field()) {
                (Place::Container(at), Field::Cost) => &self.containers[at].cost_or_length().tokens,
                (Place::Container(at), _) => &self.containers[at].length.tokens,
                (Place::Item(at), Field::Quantity) => tokens(self.items[at].count.as_ref()),
                (Place::Item(at), _) => &self.items[at].length.tokens,
                (_, Field::Kerf) => tokens(self.kerf.take()),
                (_, Field::Trim) => tokens(self.trim.take()),
                (_, Field::MaxPieces) => tokens(self.max_pieces.take()),
                (_, Field::Containers) => match stock {
                    Some(list) => &list.name[..],
                    None => continue,
                },
                _ => &[],
            };
            errors.report(guilty, fault.cause());
        }
        let places: BTreeSet<Place> = error.faults().iter().map(|fault| fault.place()).collect();
        for place in places.into_iter().rev() {
            match place {
                Place::Container(at) => _ = self.containers.remove(at),
                Place::Item(at) => _ = self.items.remove(at),
                _ => {}
            }
        }
    }
}

/// The model, if the call has no mistake at all.
pub(crate) fn model(
    call: &Call,
    problem: Option<OwnedProblem>,
    errors: &mut Errors,
) -> Option<OwnedModel> {
    let message = match problem?.model_with(ModelOptions::new().form(call.form).max_cuts(MAX_CUTS))
    {
        Ok(model) => return errors.is_empty().then_some(model),
        Err(ModelError::TooLarge { max_cuts, .. }) => format!(
            "the model would pass the macro's limit of {max_cuts} cuts; {}build the problem at \
             run time with `Problem::builder()`, which can also solve it without a model",
            if call.form == Form::Reduced { "" } else { "try `form: reduced`, or " },
        ),
        Err(error) => error.to_string(),
    };
    errors.fail(call.items.as_ref().map_or(&[], |list| &list.name), message)
}
