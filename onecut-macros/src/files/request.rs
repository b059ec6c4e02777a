//! From the sections of a call to a request, with its files loaded.

use std::io::{self, Read};
use std::path::Path;
use std::{env, fs};

use onecut_job::option::{self, Spec};
use onecut_job::{Entry, File, Request, Value};
use onecut_runtime::{ForbiddenLeftover, Number};
use proc_macro2::TokenTree;

use crate::ast::{self, Call, Setting, Spanned, Text};
use crate::errors::Errors;

/// An option that a call sets, with its value and the tokens of that.
type Given<'c> = (&'static Spec, Value, &'c [TokenTree]);

/// The options that the sections of `call` set, apart from those of the search.
pub(super) fn options(call: &Call) -> impl Iterator<Item = Given<'_>> {
    fn own<'c, T: Copy>(
        option: &'static Spec,
        section: &'c Option<Spanned<T>>,
        value: fn(T) -> Value,
    ) -> Option<Given<'c>> {
        section.as_ref().map(|section| (option, value(section.value), &section.tokens[..]))
    }
    let range = |range: ForbiddenLeftover| Value::Range(range.bounds().0, range.bounds().1);
    let rules = &call.rules;
    let own = [
        own(option::KERF, &rules.kerf, Value::Number),
        own(option::TRIM, &rules.trim, Value::Number),
        own(option::END_TRIM, &rules.end_trim, Value::Number),
        own(option::MIN_OFFCUT, &rules.min_offcut, Value::Number),
        own(option::MAX_PIECES, &rules.max_pieces, |cap| Value::Number(cap.into())),
        own(option::FORBIDDEN_LEFTOVER, &rules.forbidden_leftover, range),
        own(option::PARTIAL, &rules.partial, |is_on| is_on.to_string().into()),
    ];
    let others = call.files.options.iter().filter_map(|(key, setting)| {
        let value = match &setting.value {
            Setting::Number(number) => Value::from(*number),
            Setting::Text(text) => Value::from(text.as_str()),
        };
        Some((option::find(key)?, value, &setting.tokens[..]))
    });
    own.into_iter().flatten().chain(others)
}

/// What could be made of `call`. `paths` gets the full path of each file.
pub(super) fn request(call: &Call, paths: &mut Vec<String>, errors: &mut Errors) -> Request {
    let files = &call.files;
    let mut request = Request::default();
    let mut load = |path: &Text| match load(&path.value) {
        Ok((full, bytes)) => {
            paths.push(full);
            Some(File::new(&path.value, bytes))
        }
        Err(error) => errors.fail(
            &path.tokens,
            format!(
                "cannot read {:?}: {error}; a path starts at the folder of `Cargo.toml`",
                path.value
            ),
        ),
    };
    request.file = files.file.as_ref().and_then(&mut load);
    request.stock_files = files.stock_files.iter().filter_map(load).collect();
    request.stock = call.entries(true).iter().map(|at| entry("containers", at)).collect();
    request.items = call.entries(false).iter().map(|at| entry("items", at)).collect();
    for (option, value, tokens) in options(call) {
        if let Err(cause) = request.set(option, &format!("`{}`", option.key), value) {
            errors.report(tokens, cause);
        }
    }
    let listed = call.mitres.iter().map(|list| &list.name);
    let named = call.entries(false).iter().flat_map(|item| &item.ends).map(|ends| &ends.tokens);
    if let Some(tokens) = listed.chain(named).next() {
        let message = "with a file, the mitres come from its angles; remove this, and give the \
                       depth of the section, as in `nest_mitres: 60`";
        errors.report(tokens, message);
    }
    request
}

/// The full path and the content of a file that is named from the calling crate's folder.
fn load(path: &str) -> io::Result<(String, Vec<u8>)> {
    let folder = env::var("CARGO_MANIFEST_DIR")
        .map_err(|error| io::Error::other(format!("CARGO_MANIFEST_DIR: {error}")))?;
    let path = Path::new(&folder).join(path);
    // Opening a pipe would wait for its writer.
    if !fs::metadata(&path)?.is_file() {
        return Err(io::Error::other("it is not a plain file"));
    }
    // One byte too many is enough for the reader to refuse the file.
    let mut bytes = Vec::new();
    fs::File::open(&path)?.take(File::MOST_BYTES + 1).read_to_end(&mut bytes)?;
    Ok((path.display().to_string(), bytes))
}

fn entry(section: &str, written: &ast::Entry) -> Entry {
    let number = |count: &Spanned<u64>| Number::whole(count.value);
    let mut entry = Entry::new(format!("`{section}`"), written.length.value);
    entry.count = written.count.as_ref().map(|count| match &written.most {
        Some(most) => Value::Range(number(count), Some(number(most))),
        None => Value::Number(number(count)),
    });
    entry.price = written.amount.as_ref().map(|amount| amount.value.into());
    entry.label.clone_from(&written.label);
    entry
}
