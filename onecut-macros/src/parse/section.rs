//! The sections of a call: their names, and which macro takes which.

use std::fmt;

use proc_macro2::TokenTree;

use super::tokens::is;
use crate::ast::Macro;
use crate::errors::Errors;

/// Declares each section once, with an example that begins with its name.
macro_rules! sections {
    ($($section:ident => $example:literal,)*) => {
        #[derive(Clone, Copy, PartialEq, Eq, PartialOrd)]
        pub(super) enum Section {
            $($section,)*
        }

        impl Section {
            const ALL: &[Self] = &[$(Self::$section,)*];

            pub(super) fn example(self) -> &'static str {
                match self {
                    $(Self::$section => $example,)*
                }
            }
        }
    };
}

sections! {
    Containers => "containers: <6000: inf, 4200: 2>",
    Items => "items: <1250: 4, 800: 12>",
    Kerf => "kerf: 3.2",
    Trim => "trim: 10",
    EndTrim => "end_trim: 80",
    MinOffcut => "min_offcut: 500",
    Form => "form: reduced",
    Format => "format: mps",
    MaxPieces => "max_pieces: 6",
    ForbiddenLeftover => "forbidden_leftover: 50..500",
    Partial => "partial: true",
    Mitres => "mitres: <\"45°\": 58.7>",
    WorkLimit => "work_limit: 5_000_000",
    Accept => "accept: feasible",
    Gap => "gap: 0.1%",
    Tidy => "tidy: thorough",
    SetupCost => "setup_cost: 5",
    File => "file: \"parts.csv\"",
    StockFile => "stock_file: \"rack.csv\"",
    Material => "material: \"Oak\"",
    Notes => "notes: ignore",
    Unit => "unit: mm",
    Decimal => "decimal: comma",
    Encoding => "encoding: \"windows-1250\"",
    InputFormat => "input_format: csv",
    Sheet => "sheet: \"Parts\"",
    StockSheet => "stock_sheet: \"Rack\"",
    Column => "column: \"length=B\"",
    StockColumn => "stock_column: \"cost=C\"",
    HeaderRow => "header_row: 5",
    SkipRows => "skip_rows: \"4-7,12\"",
    KeepRows => "keep_rows: \"4-7,12\"",
    Round => "round: 0.5",
    Weight => "weight: \"22.4kg/m\"",
    Splice => "splice: 600",
    MinSegment => "min_segment: 1000",
    NestMitres => "nest_mitres: 60",
    Square => "square: 90",
}

impl Section {
    /// Whether it says how files are read. Those sections are declared last.
    pub(super) fn needs_file(self) -> bool {
        self > Self::StockFile
    }

    /// Whether a call may have it more than once.
    pub(super) fn repeats(self) -> bool {
        matches!(self, Self::StockFile | Self::Column | Self::StockColumn)
    }

    pub(super) fn name(self) -> &'static str {
        self.example().split(':').next().unwrap_or_default()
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
            Self::Mitres | Self::NestMitres => "nested mitres",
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
    let nearest = Section::ALL.iter().copied().min_by_key(slips);
    let Some(section) = nearest.filter(|section| slips(section) <= MOST_SLIPS) else {
        let taken =
            Section::ALL.iter().filter(|at| at.refusal(called).is_none() && !at.needs_file());
        let names = taken.map(|section| format!("`{section}`")).collect::<Vec<_>>().join(", ");
        return errors.fail(name, format!("unknown section `{word}`; use one of {names}"));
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
