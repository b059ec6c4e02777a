//! From tokens to a [`Call`]. After a mistake, parsing goes on with the next entry or section.

mod expression;
mod hiding;
mod list;
mod mitres;
mod names;
mod option;
mod rust;
mod section;
mod tokens;
mod value;

use onecut_runtime::{Form, Format};
use proc_macro2::{TokenStream, TokenTree};

use self::names::Names;
use self::option::Syntax;
use self::section::Section;
use self::tokens::{flatten, is, is_word, without_trailing_separators};
use self::value::Values;
use crate::ast::{Call, Deferred, Macro, Notes, Setting, Spanned, Text};
use crate::errors::Errors;

pub(crate) fn call(called: Macro, input: TokenStream, errors: &mut Errors) -> Call {
    let tokens = flatten(input.clone());
    let mut rest = without_outer_brackets(&tokens, errors);
    // Names come first, since sections may stand in any order.
    let mut values = Values { names: Names::declared(rest), deferred: Deferred::default(), errors };
    hiding::check(input, &values.names, values.errors);
    let mut sections = Vec::new();
    while let Some(start) = rest.iter().position(|token| !is(token, ";")) {
        let written;
        (written, rest) = split_section(&rest[start..], values.errors);
        if is_word(&written[0], "let") { values.bind(written) } else { sections.push(written) }
    }

    // Without the feature its sections are unknown, and the one error to tell is that it is missing.
    let names_file =
        |written: &&[TokenTree]| ["file", "stock_file"].iter().any(|it| is_word(&written[0], it));
    if !cfg!(feature = "files") && sections.iter().any(names_file) {
        sections.retain(|written| section::is_own(written));
    }

    let mut call = Call { called, ..Call::default() };
    let mut seen: Vec<(Section, &[TokenTree])> = Vec::new();
    for written in sections {
        let Some(found @ (section, name, _)) = section::identify(called, written, values.errors)
        else {
            continue;
        };
        if !section.repeats() && seen.iter().any(|earlier| earlier.0 == section) {
            values
                .errors
                .report(name, format!("`{section}` is given twice; keep one such section"));
        }
        seen.push((section, name));
        read(found, &mut call, &mut values);
    }
    call.deferred = values.deferred;
    let has = |section: Section| seen.iter().any(|at| at.0 == section);
    call.files.named = has(Section::File) || has(Section::StockFile);
    for (section, name) in seen.iter().filter(|at| at.0.needs_file() && !call.files.named) {
        errors
            .report(name, format!("`{section}` is about reading files; add `file`, or remove it"));
    }
    for (section, may_be_in_file) in
        [(Section::Containers, call.files.named), (Section::Items, has(Section::File))]
    {
        if !has(section) && !may_be_in_file {
            errors.report(&[], format!("`{section}` is missing; add `{}`", section.example()));
        }
    }
    call
}

fn read(
    found @ (section, name, body): (Section, &[TokenTree], &[TokenTree]),
    call: &mut Call,
    values: &mut Values<'_>,
) {
    const FORMS: &[(&str, Form)] = &[("textbook", Form::Textbook), ("reduced", Form::Reduced)];
    const FORMATS: &[(&str, Format)] =
        &[("lp", Format::Lp), ("cplex", Format::Cplex), ("mps", Format::Mps), ("dot", Format::Dot)];
    const TRUTH: &[(&str, bool)] = &[("true", true), ("false", false)];
    const TIDY: &[(&str, bool)] = &[("quick", false), ("thorough", true)];
    const NOTES: &[(&str, Notes)] =
        &[("deny", Notes::Deny), ("strict", Notes::Strict), ("ignore", Notes::Ignore)];
    const ACCEPT: &[(&str, bool)] = &[("optimal", false), ("feasible", true)];

    if body.is_empty() {
        let message = format!("`{section}` is empty; write `{}`", section.example());
        return values.errors.report(name, message);
    }
    let Call { called, rules, search, files, .. } = call;
    let called = *called;
    let entry = |is_container: bool| {
        move |tokens: &[TokenTree], values: &mut Values<'_>| {
            list::entry(tokens, is_container, called, values)
        }
    };
    match section {
        Section::Containers => list::add(&mut call.containers, found, values, entry(true)),
        Section::Items => list::add(&mut call.items, found, values, entry(false)),
        Section::Mitres => list::add(&mut call.mitres, found, values, mitres::entry),
        Section::Kerf => rules.kerf = values.number(body, "the kerf"),
        Section::Trim => rules.trim = values.number(body, "the trim"),
        Section::EndTrim => rules.end_trim = values.number(body, "the end trim"),
        Section::MinOffcut => rules.min_offcut = values.number(body, "a length"),
        Section::MaxPieces => rules.max_pieces = values.count(body, "the cap"),
        Section::ForbiddenLeftover => rules.forbidden_leftover = values.leftovers(body),
        Section::Partial => {
            rules.partial = values.word(body, TRUTH).map(|on| Spanned::new(on, body))
        }
        Section::Form => call.form = values.word(body, FORMS).unwrap_or_default(),
        Section::Format => call.format = values.word(body, FORMATS).unwrap_or_default(),
        Section::WorkLimit => search.work_limit = values.count(body, "the limit"),
        Section::Accept => search.accept_feasible = values.word(body, ACCEPT),
        Section::Gap => search.gap = values.share(body),
        Section::Tidy => search.thorough = values.word(body, TIDY),
        Section::SetupCost => {
            search.setup_cost = values.number(body, "a cost").map(|cost| cost.value);
        }
        Section::File => files.file = values.text(body),
        Section::StockFile => files.stock_files.extend(values.text(body)),
        Section::Notes => files.notes = values.word(body, NOTES).unwrap_or_default(),
        Section::Option(option) => {
            let text = |text: Text| Spanned::new(Setting::Text(text.value), body);
            let setting = match option.syntax {
                Syntax::Word => values.name(body).map(text),
                Syntax::String => values.text(body).map(text),
                Syntax::NumberOrString => values.setting(body),
            };
            files.options.extend(setting.map(|setting| (option.key, setting)));
        }
    }
}

fn without_outer_brackets<'t>(tokens: &'t [TokenTree], errors: &mut Errors) -> &'t [TokenTree] {
    match without_trailing_separators(tokens) {
        [open, inner @ .., close] if is(open, "<") && is(close, ">") => {
            without_trailing_separators(inner)
        }
        [open, inner @ ..] if is(open, "<") => {
            errors.report(&tokens[..1], "this `<` is never closed; add `>` after the last section");
            inner
        }
        plain => plain,
    }
}

/// Splits off the first section or `let`, which ends at a `;` or where the next one plainly begins.
fn split_section<'t>(
    tokens: &'t [TokenTree],
    errors: &mut Errors,
) -> (&'t [TokenTree], &'t [TokenTree]) {
    let in_list = tokens.get(2).is_some_and(|token| is(token, "<"));
    let is_shift = |at: usize| {
        is(&tokens[at], "<")
            && [at - 1, at + 1].iter().any(|&it| tokens.get(it).is_some_and(|it| is(it, "<")))
    };
    let is_bracket = |&at: &usize| is(&tokens[at], "<>") && !is_shift(at);
    let bracket = (3..tokens.len()).take_while(|_| in_list).find(is_bracket);
    let from = bracket.filter(|&at| is(&tokens[at], ">"));
    let from = from.unwrap_or(if is_word(&tokens[0], "let") { 3 } else { 1 });
    let begins_section = |at: usize| match &tokens[at..] {
        [word, ..] if is_word(word, "let") => true,
        [TokenTree::Ident(_), colon, next, ..] => is(colon, ":") && !is(next, ":"),
        _ => false,
    };
    let end = (from..tokens.len()).find(|&at| is(&tokens[at], ";") || begins_section(at));
    let (section, rest) = tokens.split_at(end.unwrap_or(tokens.len()));
    if rest.first().is_some_and(|next| !is(next, ";")) {
        errors.report(&rest[..1], "sections are split by `;`; put one before this");
    }
    let trimmed = without_trailing_separators(section);
    (if trimmed.is_empty() { section } else { trimmed }, rest)
}
