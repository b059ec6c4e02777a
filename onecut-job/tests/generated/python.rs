//! The keywords of the Python package, with their types.

use std::fmt::Write;

use onecut_job::option::{self, FrontEnd, Kind, Scope, Spec};

const HEAD: &str = r#""""The keywords of a job. `ONECUT_UPDATE=1 cargo test -p onecut-job` writes this file from the table of options."""

from collections.abc import Iterable, Mapping
from typing import Any, Literal, TypedDict

from ._numbers import Number

Value = Number | str
Rule = Value | Iterable[Value] | Mapping[Any, Value]
"""One value, several such as `[3, "Alu=1"]`, or a dict by material, in which `None` is every material."""
"#;

/// What the package calls an option's kind of value, and the type of that value.
fn kind_and_type(option: &Spec) -> (&'static str, String) {
    let (kind, one) = match option.kind {
        Kind::StockFile => return ("file", "Any".into()),
        Kind::Entry(_) => return ("entry", "Any".into()),
        Kind::Rule(..) => ("rule", "Rule".into()),
        Kind::Switch => ("switch", "bool".into()),
        Kind::Choice(words) => ("text", format!("Literal{:?}", words.concat())),
        Kind::Unit => ("text", format!("Literal{:?}", option.kind.choices())),
        Kind::Text => ("text", "str".into()),
        Kind::Column => ("column", "Mapping[str, int | str] | str".into()),
        Kind::Row | Kind::Count => ("number", "int".into()),
        Kind::Rows => ("number", "int | str".into()),
        Kind::Seconds | Kind::Share | Kind::Cost => ("number", "Value".into()),
    };
    let entry = if option.kind == Kind::Column { "str" } else { &one };
    let several = if option.repeats { format!(" | Iterable[{entry}]") } else { String::new() };
    (kind, format!("{one}{several} | None"))
}

#[test]
fn the_keywords_of_python_are_current() {
    let mut job = String::new();
    let mut search = String::new();
    let mut kinds = String::new();
    for option in option::ALL.iter().filter(|option| option.is_in(FrontEnd::Python)) {
        let (kind, type_name) = kind_and_type(option);
        let class = if option.scope == Scope::Search { &mut search } else { &mut job };
        writeln!(class, "    {}: {type_name}\n    \"\"\"{}.\"\"\"", option.key, option.help)
            .unwrap();
        writeln!(kinds, "    {:?}: {kind:?},", option.key).unwrap();
        if let Some(alias) = option.alias {
            writeln!(
                class,
                "    {alias}: {type_name}\n    \"\"\"The same as `{}`.\"\"\"",
                option.key
            )
            .unwrap();
            writeln!(kinds, "    {alias:?}: {kind:?},").unwrap();
        }
    }
    let text = format!(
        "{HEAD}\n\n\
         class JobOptions(TypedDict, total=False):\n    \"\"\"The options that say what the job is.\"\"\"\n\n{job}\n\n\
         class SolveOptions(JobOptions, total=False):\n    \"\"\"Those, and the options of the search.\"\"\"\n\n{search}\n\n\
         KINDS: dict[str, str] = {{\n{kinds}}}\n\"\"\"The kind of value that each keyword takes.\"\"\"\n"
    );
    crate::assert_current("python/onecut/_options.py", &text);
}
