//! Decides whether the compiler can finish a call that has a Rust value.

use onecut_runtime::__private::MAX_OPERATIONS;
use onecut_runtime::Format;

use crate::ast::{Call, Macro, Step};
use crate::errors::Errors;

/// Reports each Rust value that `call` cannot take, with the way out.
pub(crate) fn check(call: &Call, errors: &mut Errors) {
    let steps = &call.deferred.steps;
    let operations = steps.iter().filter(|step| matches!(step, Step::Apply(..))).count();
    if operations > MAX_OPERATIONS {
        let message = format!(
            "a call may have at most {MAX_OPERATIONS} operations on Rust values; do some of them \
             in a `const` of your own"
        );
        errors.report(&[], message);
    }
    let Some((subject, remedy)) = refusal(call) else { return };
    for step in steps {
        let Step::Rust(value) = step else { continue };
        let tokens = std::slice::from_ref(&value.token);
        let message = format!("{subject}, so it cannot take a Rust value; {remedy}");
        match &value.similar_name {
            Some(name) => errors.report(tokens, format!("did you mean `{name}`? {message}")),
            None => errors.report(tokens, message),
        }
    }
}

/// Why `call` needs all its numbers while the macro runs, and what to do instead.
fn refusal(call: &Call) -> Option<(&'static str, &'static str)> {
    if call.called == Macro::Plan {
        Some((
            "`onecut_plan!` solves before constants are known",
            "write the number or bind it with `let`, solve the model of `onecut!` at run time, \
             or use `pack_const`",
        ))
    } else if call.files.named {
        Some((
            "a call with a file is read before constants are known",
            "write the number or bind it with `let`, or list the entries in the call",
        ))
    } else if !matches!(call.format, Format::Lp | Format::Cplex) {
        Some((
            "this format is written before constants are known",
            "use `format: lp` or `cplex`, write the number, or call `render` on the model of \
             `onecut!`",
        ))
    } else {
        None
    }
}
