//! From a [`Call`] to the runtime's problem and model, with their errors put on the guilty tokens.
//!
//! Wrong entries are left out, so that the rest of the call is still checked.

use std::collections::{BTreeMap, BTreeSet};

use onecut_runtime::__private::Culprit;
use onecut_runtime::{Container, Field, Form, Item, Mitre, ModelError, ModelOptions, OwnedModel};
use onecut_runtime::{OwnedProblem, Place, Problem, ProblemError, Shortage};
use proc_macro2::TokenTree;

use crate::ast::{Call, Entries, Entry, Rules, Spanned, Text};
use crate::errors::Errors;

/// The largest model that a macro emits. rustc takes a few seconds over one of this size.
const MAX_CUTS: usize = 250_000;

/// The parts of a call that nothing is known to be wrong with.
struct Draft<'c> {
    containers: Vec<&'c Entry>,
    items: Vec<&'c Entry>,
    mitres: BTreeMap<&'c str, Mitre<'c>>,
    rules: Rules,
}

/// The problem that the sound parts of `call` make, unless the containers are in doubt.
pub(crate) fn problem(call: &Call, errors: &mut Errors) -> Option<OwnedProblem> {
    let mut draft = Draft {
        containers: call.entries(true).iter().collect(),
        items: call.entries(false).iter().collect(),
        mitres: mitres(call, errors),
        rules: call.rules.clone(),
    };
    let is_listed = |name: &Text| draft.mitres.contains_key(name.value.as_str());
    draft.items.retain(|item| item.mitres().into_iter().flatten().all(is_listed));
    report_repeats(&draft.containers, "counts, or give them different labels or costs", errors);
    report_repeats(&draft.items, "quantities, or give them different labels", errors);

    let stock = call.containers.as_ref().filter(|list| list.complete);
    let built = draft.build().or_else(|error| {
        draft.remove_faults(&error, stock, errors);
        draft.build()
    });
    stock.filter(|list| list.entries.len() == draft.containers.len())?;
    let problem = built.ok()?;
    for shortage in problem.view().shortages() {
        match (shortage, call.advise(problem.view(), shortage)) {
            (Shortage::TooLong { item, .. }, (Culprit::Item, advice)) => {
                errors.report(&draft.items[item].length.tokens, advice);
            }
            (_, (culprit, advice)) => {
                // Any further item would only repeat this fault of the stock.
                errors.report(call.culprit_tokens(culprit), advice);
                break;
            }
        }
    }
    Some(problem)
}

/// The listed mitres by their names. Each that an item names must be listed, and listed once.
fn mitres<'c>(call: &'c Call, errors: &mut Errors) -> BTreeMap<&'c str, Mitre<'c>> {
    let mut mitres = BTreeMap::new();
    for listed in call.mitres.iter().flat_map(|list| &list.entries) {
        let Text { value: name, tokens, .. } = &listed.name;
        if mitres.insert(name.as_str(), Mitre::new(name, listed.saving)).is_some() {
            errors.report(tokens, format!("the mitre {name:?} is listed twice; keep one entry"));
        }
    }
    if call.mitres.as_ref().is_none_or(|list| list.complete) {
        let named = call.entries(false).iter().flat_map(Entry::mitres).flatten();
        for Text { value: name, tokens, .. } in named.filter(|it| !mitres.contains_key(&*it.value))
        {
            errors
                .report(tokens, format!("unknown mitre; list it as `mitres: <{name:?}: SAVING>`"));
        }
    }
    mitres
}

fn report_repeats(entries: &[&Entry], remedy: &str, errors: &mut Errors) {
    let mut seen = BTreeSet::new();
    for entry in entries {
        let Spanned { value: length, tokens, .. } = &entry.length;
        let mitres = entry.mitres().map(|end| end.map(|name| &name.value));
        if !seen.insert((length, &entry.label, entry.amount_or_length().value, mitres)) {
            errors.report(tokens, format!("the length {length} is repeated; add up the {remedy}"));
        }
    }
}

fn value<T: Copy>(setting: &Option<Spanned<T>>) -> Option<T> {
    setting.as_ref().map(|setting| setting.value)
}

/// Clears a setting, and returns its tokens.
fn take<T>(setting: &mut Option<Spanned<T>>) -> Vec<TokenTree> {
    setting.take().map(|setting| setting.tokens).unwrap_or_default()
}

impl Draft<'_> {
    fn build(&self) -> Result<OwnedProblem, ProblemError> {
        let mut builder = Problem::builder();
        for entry in &self.containers {
            let container = Container::new(entry.length.value).with_label(&entry.label);
            let container = container.with_cost(entry.amount_or_length().value);
            let count = entry.count.as_ref();
            builder.container(count.map_or(container, |n| container.with_available(n.value)));
        }
        for entry in &self.items {
            let quantity = entry.count.as_ref().map_or(1, |count| count.value);
            let item = Item::new(entry.length.value, quantity).with_label(&entry.label);
            let item = item.with_max_quantity(value(&entry.most).unwrap_or(quantity));
            let mitres = entry.mitres().map(|end| end.map(|name| self.mitres[&*name.value]));
            builder.item(item.with_value(entry.amount_or_length().value).with_mitres(mitres));
        }
        let rules = &self.rules;
        builder.kerf(value(&rules.kerf).unwrap_or_default());
        builder.trim(value(&rules.trim).unwrap_or_default());
        builder.end_trim(value(&rules.end_trim).unwrap_or_default());
        builder.partial(value(&rules.partial).unwrap_or_default());
        if let Some(cap) = value(&rules.max_pieces) {
            builder.max_pieces(cap);
        }
        if let Some(least) = value(&rules.min_offcut) {
            builder.min_offcut(least);
        }
        if let Some(range) = value(&rules.forbidden_leftover) {
            builder.forbidden_leftover(range);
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
        let rules = &mut self.rules;
        for fault in error.faults() {
            let guilty = match (fault.place(), fault.field()) {
                (Place::Container(at), field) => self.containers[at].tokens(field).into(),
                (Place::Item(at), field) => self.items[at].tokens(field).into(),
                (_, Field::Kerf) => take(&mut rules.kerf),
                (_, Field::Trim) => take(&mut rules.trim),
                (_, Field::EndTrim) => take(&mut rules.end_trim),
                (_, Field::MaxPieces) => take(&mut rules.max_pieces),
                (_, Field::ForbiddenLeftover) => take(&mut rules.forbidden_leftover),
                (_, Field::Containers) => match stock {
                    Some(list) => list.name.clone(),
                    None => continue,
                },
                _ => Vec::new(),
            };
            errors.report(&guilty, fault.cause());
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
    errors.fail(call.order_tokens(), message)
}
