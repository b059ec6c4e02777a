//! Free MPS, which lists the matrix by columns.

use core::fmt;

use super::File;
use crate::model::data::{Ends, index};
use crate::{Model, Sense, Variable};

pub(super) fn write(f: &mut fmt::Formatter<'_>, file: &File<'_>) -> fmt::Result {
    let model = file.model;
    // Without the word FREE, CBC reads some short lines by fixed columns.
    f.write_str("NAME onecut FREE\nROWS\n N cost\n")?;
    for row in model.constraints() {
        let sense = if row.sense() == Sense::AtLeast { 'G' } else { 'L' };
        writeln!(f, " {sense} {}", row.name())?;
    }

    f.write_str("COLUMNS\n MARKER 'MARKER' 'INTORG'\n")?;
    for (cost, variable) in file.costs() {
        writeln!(f, " {variable} cost {cost}")?;
        entries(f, model, variable, model.data.node_of(variable.index()))?;
    }
    for (position, cut) in model.cuts().iter().enumerate() {
        let Ends { source, piece, rest } = model.data.ends(position);
        for node in [source, piece].into_iter().chain(rest.filter(|&rest| rest != piece)) {
            entries(f, model, cut.variable(), node)?;
        }
    }

    f.write_str(" MARKER 'MARKER' 'INTEND'\nRHS\n")?;
    for row in model.constraints().iter().filter(|row| row.rhs() != 0) {
        writeln!(f, " RHS {} {}", row.name(), row.rhs())?;
    }
    // A whole variable without a bound is binary to some readers.
    f.write_str("BOUNDS\n")?;
    model.variables().iter().try_for_each(|variable| writeln!(f, " PL BOUND {variable}"))?;
    f.write_str("ENDATA\n")
}

/// Writes the coefficients of `variable` in the rows about one node.
fn entries(
    f: &mut fmt::Formatter<'_>,
    model: Model<'_>,
    variable: Variable<'_>,
    node: usize,
) -> fmt::Result {
    // A cut appears in an availability row only if one container has the node to itself.
    let container = variable
        .container_index()
        .or_else(|| (node < model.data.usage_rows).then(|| index(model.data.row(node)[0])));
    let limit = container.and_then(|container| model.availability_row(container));
    for row in [model.constraint(node)].into_iter().chain(limit) {
        match row.coefficient(variable) {
            0 => {}
            coefficient => writeln!(f, " {variable} {} {coefficient}", row.name())?,
        }
    }
    Ok(())
}
