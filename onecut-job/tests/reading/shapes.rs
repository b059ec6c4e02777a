//! Lists in the shapes that trades and their programs write, each with all that is read from it.
//!
//! In the files of `shapes`, a case is a line `=== what it shows`, the list, a line `---` with any
//! choices of columns, and the outcome: each material with its parts, or the refusal, then the notes.
//! With `ONECUT_UPDATE=1` the tests write the outcomes into those files, for review as a diff.

use std::collections::BTreeSet;

use onecut_job::{Place, Request};

use crate::support::{parts, request};

fn outcome(list: &str, choices: &str) -> String {
    let mut request = request(list, "");
    request.partial = Some(true);
    request.parts_table.columns =
        choices.split_whitespace().map(|it| it.parse().unwrap()).collect();
    let (survey, job) = request.examine();
    let mut lines: Vec<String> = match job {
        Ok(job) => job.materials().iter().map(|material| parts(&job, material)).collect(),
        Err(error) => error.faults().iter().map(|fault| format!("refused: {fault}")).collect(),
    };
    lines.extend(
        survey
            .notes
            .iter()
            .map(|note| format!("{}: {note}", if note.is_doubt() { "doubt" } else { "note" })),
    );
    lines.join("\n")
}

fn check(file: &str) {
    let path = format!("{}/tests/reading/shapes/{file}", env!("CARGO_MANIFEST_DIR"));
    let mut cases = std::fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
    let mut wrong: Vec<String> = Vec::new();
    for case in cases.clone().split("=== ").skip(1) {
        let (name, rest) = case.split_once('\n').unwrap();
        let (list, rest) = rest.split_once("\n---").unwrap();
        let (choices, expected) = rest.split_once('\n').unwrap();
        let outcome = outcome(list, choices);
        if outcome != expected.trim_end() {
            wrong.push(format!("=== {name}\n{outcome}\n"));
            let gap = &expected[expected.trim_end().len()..];
            cases = cases.replace(case, &format!("{name}\n{list}\n---{choices}\n{outcome}{gap}"));
        }
    }
    if std::env::var_os("ONECUT_UPDATE").is_some() {
        return std::fs::write(path, cases).unwrap();
    }
    assert!(wrong.is_empty(), "these cases came out otherwise:\n{}", wrong.join("\n"));
}

#[test]
fn what_was_not_read() {
    check("unread.txt");
}

#[test]
fn steel() {
    check("steel.txt");
}

#[test]
fn rebar() {
    check("rebar.txt");
}

#[test]
fn timber() {
    check("timber.txt");
}

#[test]
fn aluminium() {
    check("aluminium.txt");
}

#[test]
fn exports() {
    check("exports.txt");
}

#[test]
fn totals_and_legends() {
    check("totals.txt");
}

#[test]
fn heading_rows() {
    check("headings.txt");
}

#[test]
fn what_is_no_material() {
    check("no-material.txt");
}

#[test]
fn columns() {
    check("columns.txt");
}

#[test]
fn rows() {
    check("rows.txt");
}

#[test]
fn values() {
    check("values.txt");
}

/// The parts of each material, apart from those of the row `without`, unless the list is refused.
fn parts_without(request: &Request, without: usize) -> Option<BTreeSet<Vec<(usize, String)>>> {
    let job = request.read().ok()?;
    let scale = match job.unit().map(|unit| unit.symbol()) {
        Some("cm") => 10.0,
        Some("m") => 1000.0,
        Some("in") => 25.4,
        Some("ft") => 304.8,
        _ => 1.0,
    };
    let described = |&at: &usize| {
        let part = &job.parts()[at];
        let Place::Cell { row, .. } = *part.place() else { return None };
        let item = part.item();
        let length = item.length().to_f64() * scale;
        let text =
            format!("{} x {length:.3} {:?} {:?}", item.quantity(), item.label(), part.angles());
        (row != without).then_some((row, text))
    };
    let materials =
        job.materials().iter().map(|it| it.items().iter().filter_map(described).collect());
    Some(materials.filter(|parts: &Vec<_>| !parts.is_empty()).collect())
}

#[test]
fn leaving_out_the_first_part_changes_no_other() {
    let folder = format!("{}/tests/reading/shapes", env!("CARGO_MANIFEST_DIR"));
    let mut tried = 0;
    for file in std::fs::read_dir(folder).unwrap() {
        let cases = std::fs::read_to_string(file.unwrap().path()).unwrap().replace("\r\n", "\n");
        for case in cases.split("=== ").skip(1) {
            let list = case.split_once('\n').unwrap().1.split_once("\n---").unwrap().0;
            let mut whole = request(list, "");
            whole.partial = Some(true);
            let parts = parts_without(&whole, 0).into_iter().flatten().flatten();
            let rows: BTreeSet<usize> = parts.map(|part| part.0).collect();
            if let Some(&row) = rows.first().filter(|_| rows.len() > 1) {
                let mut shorter = whole.clone();
                shorter.parts_table.skip_rows = [row].into_iter().collect();
                assert_eq!(
                    parts_without(&shorter, 0),
                    parts_without(&whole, row),
                    "row {row} of\n{list}"
                );
                tried += 1;
            }
        }
    }
    assert!(tried > 100);
}
