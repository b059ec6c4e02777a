//! A parsed call. Each value keeps its tokens, for the errors that later stages find.

use onecut_runtime::__private::{Culprit, Misfit, Operator, Signed};
use onecut_runtime::{Field, ForbiddenLeftover, Form, Format, Number, Problem, Shortage};
use proc_macro2::{Ident, TokenTree};

/// Which macro is called.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Macro {
    #[default]
    Model,
    Text,
    Plan,
}

#[derive(Clone)]
pub(crate) struct Spanned<T> {
    pub(crate) value: T,
    pub(crate) tokens: Vec<TokenTree>,
    /// For a number that depends on a Rust value, its position in [`Deferred::steps`]. `value` is
    /// then zero, and the call is never lowered.
    pub(crate) step: Option<usize>,
}

impl<T> Spanned<T> {
    pub(crate) fn new(value: T, tokens: &[TokenTree]) -> Self {
        Self { value, tokens: tokens.into(), step: None }
    }
}

pub(crate) type Text = Spanned<String>;

/// What could be read of a call. A part that is left out or was reported as wrong is `None`.
#[derive(Default)]
pub(crate) struct Call {
    pub(crate) called: Macro,
    pub(crate) containers: Option<Entries>,
    pub(crate) items: Option<Entries>,
    pub(crate) mitres: Option<List<Mitre>>,
    pub(crate) rules: Rules,
    pub(crate) form: Form,
    pub(crate) format: Format,
    pub(crate) search: Search,
    pub(crate) files: Files,
    pub(crate) deferred: Deferred,
}

impl Call {
    /// The containers or the items that the call itself lists.
    pub(crate) fn entries(&self, containers: bool) -> &[Entry] {
        let list = if containers { &self.containers } else { &self.items };
        list.as_ref().map_or(&[], |list| &list.entries)
    }

    /// What stands for the stock in errors.
    pub(crate) fn stock_tokens(&self) -> &[TokenTree] {
        let path = self.files.stock_files.first().or(self.files.file.as_ref());
        stand_in(self.containers.as_ref(), path)
    }

    /// What stands for the order in errors.
    pub(crate) fn order_tokens(&self) -> &[TokenTree] {
        stand_in(self.items.as_ref(), self.files.file.as_ref())
    }

    /// The part of this call that is to blame for `shortage`, and the error with its remedy.
    pub(crate) fn advise(&self, problem: Problem<'_>, shortage: Shortage) -> (Culprit, String) {
        if let Shortage::TooLong { item, .. } = shortage
            && let Some(misfit) = Misfit::of(problem, item)
        {
            return (misfit.culprit, misfit.text().into());
        }
        let partial = if self.called == Macro::Plan { "add `partial: true`, " } else { "" };
        (Culprit::Containers, format!("{shortage}; {partial}add stock, or order less"))
    }

    /// What stands in errors for a culprit that is no item. A trim may come from a file instead.
    pub(crate) fn culprit_tokens(&self, culprit: Culprit) -> &[TokenTree] {
        let trim = match culprit {
            Culprit::Trim => self.rules.trim.as_ref(),
            Culprit::EndTrim => self.rules.end_trim.as_ref(),
            Culprit::Item | Culprit::Containers => None,
        };
        trim.map_or(self.stock_tokens(), |trim| &trim.tokens)
    }
}

fn stand_in<'c>(list: Option<&'c Entries>, path: Option<&'c Text>) -> &'c [TokenTree] {
    list.map(|list| &list.name).or(path.map(|path| &path.tokens)).map_or(&[], Vec::as_slice)
}

/// The arithmetic that has to wait for the compiler, since it depends on a Rust value.
#[derive(Default)]
pub(crate) struct Deferred {
    pub(crate) steps: Vec<Step>,
    /// The step of each `let` among it, with the tokens of the whole binding.
    pub(crate) names: Vec<Spanned<usize>>,
}

impl Deferred {
    /// Nothing is deferred without one.
    pub(crate) fn has_rust_value(&self) -> bool {
        !self.steps.is_empty()
    }

    /// Adds a step, and returns its position.
    pub(crate) fn push(&mut self, step: Step) -> usize {
        self.steps.push(step);
        self.steps.len() - 1
    }
}

pub(crate) enum Step {
    Known(Signed),
    Rust(RustValue),
    /// The operands are the positions of earlier steps.
    Apply(Operator, usize, usize),
}

pub(crate) struct RustValue {
    /// A name, or a block.
    pub(crate) token: TokenTree,
    /// The `let` name or the `inf` that was meant, if this is a slip for one.
    pub(crate) similar_name: Option<Ident>,
}

/// The settings of the problem.
#[derive(Clone, Default)]
pub(crate) struct Rules {
    pub(crate) kerf: Option<Spanned<Number>>,
    pub(crate) trim: Option<Spanned<Number>>,
    pub(crate) end_trim: Option<Spanned<Number>>,
    pub(crate) min_offcut: Option<Spanned<Number>>,
    pub(crate) max_pieces: Option<Spanned<u64>>,
    pub(crate) forbidden_leftover: Option<Spanned<ForbiddenLeftover>>,
    pub(crate) partial: Option<Spanned<bool>>,
}

/// What `onecut_plan!` asks of the solver.
#[derive(Default)]
pub(crate) struct Search {
    pub(crate) work_limit: Option<Spanned<u64>>,
    /// Whether a plan that is not proven optimal will do, if the call says.
    pub(crate) accept_feasible: Option<bool>,
    pub(crate) gap: Option<Number>,
    pub(crate) thorough: Option<bool>,
    pub(crate) setup_cost: Option<Number>,
}

/// The files that a call names, and how to read them.
#[derive(Default)]
pub(crate) struct Files {
    /// Whether the call has a section for a file, sound or not.
    pub(crate) named: bool,
    pub(crate) file: Option<Text>,
    pub(crate) stock_files: Vec<Text>,
    pub(crate) notes: Notes,
    /// The options that the reader takes, each with its key.
    pub(crate) options: Vec<(&'static str, Spanned<Setting>)>,
}

impl Files {
    pub(crate) fn paths(&self) -> impl Iterator<Item = &Text> {
        self.file.iter().chain(&self.stock_files)
    }
}

/// What becomes of the reader's notes and doubts.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Notes {
    /// Notes are errors. Doubts are warnings, so that a new check breaks no build.
    #[default]
    Deny,
    /// All are errors.
    Strict,
    /// Doubts are warnings, and other notes are not shown.
    Ignore,
}

/// The value of an option: a number, or a string that the reader parses, such as `"22.4kg/m"`.
#[cfg_attr(not(feature = "files"), expect(dead_code))]
pub(crate) enum Setting {
    Number(Number),
    Text(String),
}

/// A list of containers or of items.
pub(crate) type Entries = List<Entry>;

pub(crate) struct List<T> {
    /// The section's name, which stands for the list in errors.
    pub(crate) name: Vec<TokenTree>,
    pub(crate) entries: Vec<T>,
    /// Whether every entry could be read.
    pub(crate) complete: bool,
}

pub(crate) struct Entry {
    /// Empty if there is none.
    pub(crate) label: String,
    pub(crate) length: Spanned<Number>,
    /// The stock or the quantity. `None` is unlimited stock, or a count that was reported as wrong.
    pub(crate) count: Option<Spanned<u64>>,
    /// The end of an item's range of quantities, with the tokens of the whole range.
    pub(crate) most: Option<Spanned<u64>>,
    /// What follows `@`: a container's cost, or an item's value.
    pub(crate) amount: Option<Spanned<Number>>,
    pub(crate) ends: Option<Spanned<Ends>>,
}

/// The names of an item's mitres. `None` is a square end.
pub(crate) type Ends = [Option<Text>; 2];

/// An entry of the section `mitres`.
pub(crate) struct Mitre {
    pub(crate) name: Text,
    pub(crate) saving: Number,
}

impl Entry {
    pub(crate) fn amount_or_length(&self) -> &Spanned<Number> {
        self.amount.as_ref().unwrap_or(&self.length)
    }

    /// The names of the mitres, where there are any.
    pub(crate) fn mitres(&self) -> [Option<&Text>; 2] {
        self.ends.as_ref().map_or([None; 2], |ends| ends.value.each_ref().map(Option::as_ref))
    }

    /// The tokens that gave one of the entry's fields.
    pub(crate) fn tokens(&self, field: Field) -> &[TokenTree] {
        match (field, &self.count, &self.most) {
            (Field::Cost | Field::Value, ..) => &self.amount_or_length().tokens,
            (Field::Quantity, Some(count), _) | (Field::MaxQuantity, _, Some(count)) => {
                &count.tokens
            }
            (Field::Mitres, ..) => self.ends.as_ref().map_or(&[], |ends| &ends.tokens),
            _ => &self.length.tokens,
        }
    }
}
