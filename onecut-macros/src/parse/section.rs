//! The sections of a call: their names, and which macro takes which.

use std::fmt;

use proc_macro2::TokenTree;

use super::option::{self, FileOption, Syntax};
use super::tokens::{is, is_word};
use crate::ast::Macro;
use crate::errors::Errors;

/// Declares each of the macros' own sections once, with its name and an example of its value.
macro_rules! sections {
    ($($section:ident => $name:literal: $example:literal,)*) => {
        #[derive(Clone, Copy, PartialEq, Eq)]
        pub(super) enum Section {
            $($section,)*
            Option(FileOption),
        }

        impl Section {
            const OWN: &[Self] = &[$(Self::$section,)*];

            pub(super) fn name(self) -> &'static str {
                match self {
                    $(Self::$section => $name,)*
                    Self::Option(option) => option.key,
                }
            }

            /// The section as it could be written.
            pub(super) fn example(self) -> String {
                match self {
                    $(Self::$section => concat!($name, ": ", $example).into(),)*
                    Self::Option(FileOption { key, example, syntax, .. }) => {
                        match syntax == Syntax::Word || example.parse::<f64>().is_ok() {
                            true => format!("{key}: {example}"),
                            false => format!("{key}: {example:?}"),
                        }
                    }
                }
            }
        }
    };
}

sections! {
    Containers => "containers": "<6000: inf, 4200: 2>",
    Items => "items": "<1250: 4, 800: 12>",
    Kerf => "kerf": "3.2",
    Trim => "trim": "10",
    EndTrim => "end_trim": "80",
    MinOffcut => "min_offcut": "500",
    Form => "form": "reduced",
    Format => "format": "mps",
    MaxPieces => "max_pieces": "6",
    ForbiddenLeftover => "forbidden_leftover": "50..500",
    Partial => "partial": "true",
    Mitres => "mitres": "<\"45°\": 58.7>",
    WorkLimit => "work_limit": "5_000_000",
    Accept => "accept": "feasible",
    Gap => "gap": "0.1%",
    Tidy => "tidy": "thorough",
    SetupCost => "setup_cost": "5",
    File => "file": "\"parts.csv\"",
    StockFile => "stock_file": "\"rack.csv\"",
    Notes => "notes": "ignore",
}

impl Section {
    /// The macros' own sections, and then the options that those do not cover.
    fn all() -> impl Iterator<Item = Self> {
        let is_own = |option: &FileOption| Self::OWN.iter().any(|own| own.name() == option.key);
        Self::OWN
            .iter()
            .copied()
            .chain(option::all().filter(move |it| !is_own(it)).map(Self::Option))
    }

    /// Whether it says how files are read.
    pub(super) fn needs_file(self) -> bool {
        matches!(self, Self::Notes | Self::Option(FileOption { lack: None, .. }))
    }

    /// Whether a call may have it more than once.
    pub(super) fn repeats(self) -> bool {
        matches!(self, Self::StockFile | Self::Option(FileOption { repeats: true, .. }))
    }

    /// Why no macro takes it, if it is an option that they lack.
    fn lack(self) -> Option<&'static str> {
        if let Self::Option(option) = self { option.lack } else { None }
    }

    /// Why `called` does not take this section, if it does not.
    fn refusal(self, called: Macro) -> Option<String> {
        let rule = match self {
            Self::Format if called != Macro::Text => {
                return Some("only `onecut_lp!` takes a format; remove this section".into());
            }
            _ if called == Macro::Plan => return None,
            Self::WorkLimit | Self::Accept | Self::Gap | Self::Tidy | Self::SetupCost => {
                return Some(
                    "only `onecut_plan!` solves during compilation; remove this section".into(),
                );
            }
            Self::MaxPieces => "a cap on pieces",
            Self::ForbiddenLeftover => "a forbidden leftover",
            Self::Partial => "a partial plan",
            Self::Mitres | Self::Option(FileOption { key: "nest_mitres", .. }) => "nested mitres",
            _ => return None,
        };
        Some(beyond_the_model(rule))
    }
}

/// The error for a rule that only `onecut_plan!` takes.
pub(super) fn beyond_the_model(rule: &str) -> String {
    format!("the one-cut model cannot express {rule}; use `onecut_plan!` or `Problem::builder()`")
}

impl fmt::Display for Section {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// Whether `tokens` are one of the macros' own sections.
pub(super) fn is_own(tokens: &[TokenTree]) -> bool {
    Section::OWN.iter().any(|section| is_word(&tokens[0], section.name()))
}

/// The most typing slips with which a name is still taken for a section's.
const MOST_SLIPS: usize = 2;

/// Which section `tokens` are, with its name and its body. A misspelt name counts as the right one.
pub(super) fn identify<'t>(
    called: Macro,
    tokens: &'t [TokenTree],
    errors: &mut Errors,
) -> Option<(Section, &'t [TokenTree], &'t [TokenTree])> {
    let ([TokenTree::Ident(word)], rest) = tokens.split_at(1) else {
        return errors
            .fail(tokens, format!("expected a section like `{}`", Section::Items.example()));
    };
    let (name, word) = (&tokens[..1], word.to_string());
    let slips = |section: &Section| edit_distance(&word.to_lowercase(), section.name());
    let offered = || Section::all().filter(|section| section.lack().is_none());
    let nearest = offered().min_by_key(slips);
    let lacking = Section::all().find(|section| section.name() == word).and_then(Section::lack);
    // `item` is an option of the command, but here it is more likely a slip.
    if let Some(reason) = lacking.filter(|_| nearest.is_none_or(|it| slips(&it) > 1)) {
        return errors.fail(name, format!("the macros have no `{word}`; {reason}"));
    }
    let Some(section) = nearest.filter(|section| slips(section) <= MOST_SLIPS) else {
        let taken = offered().filter(|at| at.refusal(called).is_none() && !at.needs_file());
        let names = taken.map(|section| format!("`{section}`")).collect::<Vec<_>>().join(", ");
        let more = if cfg!(feature = "files") {
            ""
        } else {
            "; those about reading files need the feature `files`"
        };
        return errors.fail(name, format!("unknown section `{word}`; use one of {names}{more}"));
    };
    if word != section.name() {
        errors.report(name, format!("unknown section `{word}`; did you mean `{section}`?"));
    }
    if let Some(refusal) = section.refusal(called) {
        return errors.fail(name, refusal);
    }
    match rest {
        [colon, body @ ..] if is(colon, ":") => Some((section, name, body)),
        [] => Some((section, name, rest)),
        [first, after @ ..] => {
            errors.report(name, format!("expected `:` after this, as in `{}`", section.example()));
            Some((section, name, if is(first, "=") { after } else { rest }))
        }
    }
}

/// The fewest characters to insert, delete or replace to turn `from` into `to`.
pub(super) fn edit_distance(from: &str, to: &str) -> usize {
    let mut row: Vec<usize> = (0..=to.len()).collect();
    for a in from.bytes() {
        let mut diagonal = row[0];
        row[0] += 1;
        for (column, b) in to.bytes().enumerate() {
            let best = (diagonal + usize::from(a != b)).min(row[column].min(row[column + 1]) + 1);
            diagonal = std::mem::replace(&mut row[column + 1], best);
        }
    }
    row[to.len()]
}
