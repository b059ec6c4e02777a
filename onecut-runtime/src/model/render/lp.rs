//! The two LP formats, which differ only in their frame: lp_solve's and CPLEX's.

use core::fmt::{self, Write};

use super::File;
use crate::Model;

pub(super) fn write_lp_solve(f: &mut fmt::Formatter<'_>, file: &File<'_>) -> fmt::Result {
    let mut out = Lines { f, column: 0 };
    out.write_str("min:")?;
    out.objective(file)?;
    out.write_str(";\n")?;
    out.rows(file.model, "", ";\n")?;
    out.write_str("int")?;
    out.variables(file.model, ",")?;
    out.write_str(";\n")
}

/// Variables run from zero to infinity by default here, whole ones too.
pub(super) fn write_cplex(f: &mut fmt::Formatter<'_>, file: &File<'_>) -> fmt::Result {
    let mut out = Lines { f, column: 0 };
    out.write_str("Minimize\n cost:")?;
    out.objective(file)?;
    out.write_str("\nSubject To\n")?;
    out.rows(file.model, " ", "\n")?;
    out.write_str("Generals\n")?;
    out.variables(file.model, "")?;
    out.write_str("\nEnd\n")
}

/// A line breaks once it is this long. The longest term then keeps it within 255 bytes, the least
/// that a reader of the CPLEX format has to accept.
pub(super) const WRAP_AT: usize = 150;

/// A writer that knows how long its line is.
struct Lines<'a, 'f> {
    f: &'a mut fmt::Formatter<'f>,
    column: usize,
}

impl Write for Lines<'_, '_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.column = if text.ends_with('\n') { 0 } else { self.column + text.len() };
        self.f.write_str(text)
    }
}

impl Lines<'_, '_> {
    /// Writes a space and `text`, on a new line if this one is full.
    fn word(&mut self, text: fmt::Arguments<'_>) -> fmt::Result {
        if self.column >= WRAP_AT {
            self.write_str("\n")?;
        }
        write!(self, " {text}")
    }

    fn objective(&mut self, file: &File<'_>) -> fmt::Result {
        file.costs().try_for_each(|(cost, variable)| self.word(format_args!("+{cost} {variable}")))
    }

    fn rows(&mut self, model: Model<'_>, indent: &str, end: &str) -> fmt::Result {
        for row in model.constraints() {
            write!(self, "{indent}{}:", row.name())?;
            if row.terms().is_empty() {
                // No reader takes a row without a variable.
                write!(self, " +0 {}", model.variable(0))?;
            }
            for term in row.terms() {
                self.word(format_args!("{:+} {}", term.coefficient(), term.variable()))?;
            }
            write!(self, " {} {}{end}", row.sense(), row.rhs())?;
        }
        Ok(())
    }

    fn variables(&mut self, model: Model<'_>, separator: &str) -> fmt::Result {
        let count = model.variables().len();
        model.variables().iter().try_for_each(|variable| {
            let separator = if variable.index() + 1 < count { separator } else { "" };
            self.word(format_args!("{variable}{separator}"))
        })
    }
}
