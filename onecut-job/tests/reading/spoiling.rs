//! Clean lists, with and without a column of total lengths, spoilt in ways that the reader was not
//! taught. Run it with `--nocapture` to see the shares.

use fastrand::Rng;
use onecut_job::{ColumnChoice, Job, Note, Remedy, Request, Role};

use crate::support::request;

/// How many lists get each spoil. `ONECUT_TEST_ROUNDS` multiplies it.
const LISTS: usize = 20;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Spoil {
    Clean,
    HarmlessNumbers,
    UnknownHeader,
    SwappedColumns,
    UnitOffBy1000,
    UnknownMultiplier,
    PartsAboveTheHeader,
}

/// Each spoil, with the percentage of its lists that may be refused. A list whose lengths or counts
/// have an unknown header cannot be read without help.
const SPOILS: [(Spoil, usize); 7] = [
    (Spoil::Clean, 0),
    (Spoil::HarmlessNumbers, 0),
    (Spoil::UnknownHeader, 100),
    (Spoil::SwappedColumns, 30),
    (Spoil::UnitOffBy1000, 0),
    (Spoil::UnknownMultiplier, 0),
    (Spoil::PartsAboveTheHeader, 0),
];

/// A list, and the millimetres and the count of each part that it orders.
struct List {
    text: String,
    parts: Vec<(u64, u64)>,
}

fn unknown_word(rng: &mut Rng) -> String {
    let letters = [['z', 'q', 'x', 'v'], ['u', 'y', 'o', 'i']];
    (0..6).map(|at| letters[at % 2][rng.usize(..4)]).collect()
}

fn list(rng: &mut Rng, spoil: Spoil, has_totals: bool) -> List {
    let rows = rng.usize(2..25);
    let mut numbers = |values: std::ops::Range<u64>| -> Vec<u64> {
        (0..rows).map(|_| rng.u64(values.clone())).collect()
    };
    let lengths: Vec<u64> = numbers(40..1100).into_iter().map(|length| 5 * length).collect();
    let counts = numbers(1..13);
    let sets = numbers(if spoil == Spoil::UnknownMultiplier { 1..5 } else { 1..2 });
    let small = numbers(1..5);
    let profiles = numbers(0..2);
    let column = |caption: &str, cell: &dyn Fn(usize) -> String| -> Vec<String> {
        [caption.to_owned()].into_iter().chain((0..rows).map(cell)).collect()
    };
    let written = |length: u64, is_in_metres: bool| {
        (length as f64 / if is_in_metres { 1000.0 } else { 1.0 }).to_string()
    };

    let mut columns = vec![
        column("Length (mm)", &|row| written(lengths[row], spoil == Spoil::UnitOffBy1000)),
        column("Qty", &|row| counts[row].to_string()),
    ];
    if has_totals {
        let is_in_metres = rng.bool();
        let caption = if is_in_metres { "Total length (m)" } else { "Total length (mm)" };
        let total = |row: usize| written(lengths[row] * counts[row] * sets[row], is_in_metres);
        columns.push(column(caption, &total));
    }
    let at = rng.usize(..columns.len());
    match spoil {
        Spoil::UnknownHeader => columns[at][0] = unknown_word(rng),
        Spoil::SwappedColumns => {
            let caption = std::mem::take(&mut columns[at.max(1)][0]);
            columns[at.max(1)][0] = std::mem::replace(&mut columns[0][0], caption);
        }
        Spoil::UnitOffBy1000 if rng.bool() => columns[0][0] = "Length".into(),
        Spoil::UnknownMultiplier => {
            columns.insert(at, column(&unknown_word(rng), &|row| sets[row].to_string()));
        }
        Spoil::HarmlessNumbers => {
            let captions = ["Rev", "Page", "Phase", "Level", "Holes", "Hole count", "Drawing no."];
            columns.push(column(rng.choice(captions).unwrap(), &|row| small[row].to_string()));
            columns.push(column(&unknown_word(rng), &|row| (20_400 + small[row]).to_string()));
            let weight = |row: usize| (lengths[row] * counts[row]) as f64 * 0.0056;
            columns.push(column("Weight (kg)", &|row| format!("{:.1}", weight(row))));
        }
        _ => {}
    }
    if rng.bool() {
        let profile = |row: usize| ["IPE 200", "RHS 80x40x3"][profiles[row] as usize].into();
        columns.insert(0, column("Profile", &profile));
    }
    columns.insert(0, column("Mark", &|row| format!("P{row}")));
    if spoil == Spoil::HarmlessNumbers {
        let caption = rng.choice(["", "#", "No.", "Line", "Item"]).unwrap();
        columns.insert(0, column(caption, &|row| (row + 1).to_string()));
    }

    let line = |row: usize| columns.iter().map(|cells| &*cells[row]).collect::<Vec<_>>().join(",");
    let mut lines: Vec<String> = (0..=rows).map(line).collect();
    if spoil == Spoil::PartsAboveTheHeader {
        lines[..rng.usize(2..=rows)].rotate_left(1);
    }
    let parts = (0..rows).map(|row| (lengths[row], counts[row] * sets[row]));
    List { text: lines.join("\n"), parts: parts.collect() }
}

/// Whether the job has no doubt, and has the parts that were ordered.
fn is_right(job: &Job, list: &List) -> bool {
    let scale = 6000.0 / job.stock()[0].container().length().to_f64();
    let parts = job.parts().iter().map(|part| part.item());
    let parts = parts.map(|it| ((it.length().to_f64() * scale).round() as u64, it.quantity()));
    job.doubts().is_empty() && parts.eq(list.parts.iter().copied())
}

/// The requests that following `remedy` can give. Where it leaves the column open, any may be named.
fn followed(request: &Request, remedy: &Remedy) -> Vec<Request> {
    let changed = |change: &dyn Fn(&mut Request)| {
        let mut request = request.clone();
        change(&mut request);
        request
    };
    let chosen = |role: Role, column: &str| {
        changed(&|it| it.parts_table.columns.push(ColumnChoice::new(role, column)))
    };
    match remedy {
        Remedy::ChooseColumn { role, column, .. } => vec![chosen(*role, column)],
        Remedy::NoColumn { role, .. } => vec![chosen(*role, "none")],
        Remedy::NameColumn { role, .. } => ["B", "C", "D", "E"].map(|it| chosen(*role, it)).into(),
        Remedy::KeepRows(rows) => vec![changed(&|it| it.parts_table.keep_rows = rows.clone())],
        Remedy::StatePartsUnit(unit) => vec![changed(&|it| it.parts_table.unit = Some(*unit))],
        Remedy::StateUnit(unit) => vec![changed(&|it| it.unit = Some(*unit))],
        _ => Vec::new(),
    }
}

/// Whether at most `steps` remedies that onecut offers lead to the right parts.
fn can_be_mended(request: &Request, list: &List, steps: usize) -> bool {
    let complaints: Vec<Note> = match request.read() {
        Ok(job) if is_right(&job, list) => return true,
        Ok(job) => job.doubts().to_vec(),
        Err(error) => error.faults()[..1].to_vec(),
    };
    let mut tries = complaints.iter().flat_map(Note::remedies).flat_map(|it| followed(request, it));
    steps > 0 && tries.any(|request| can_be_mended(&request, list, steps - 1))
}

#[test]
fn a_spoilt_list_is_never_misread_in_silence_and_a_clean_one_is_not_doubted() {
    let rounds: usize = std::env::var("ONECUT_TEST_ROUNDS").map_or(1, |it| it.parse().unwrap());
    let mut rng = Rng::with_seed(1);
    for has_totals in [true, false] {
        for (spoil, refused_percent) in SPOILS {
            let [mut right, mut doubted, mut refused] = [0; 3];
            for _ in 0..rounds * LISTS {
                let list = list(&mut rng, spoil, has_totals);
                let request = request(&list.text, "6000");
                match request.read() {
                    Err(_) => refused += 1,
                    Ok(job) if !job.doubts().is_empty() => doubted += 1,
                    Ok(job) if !job.shortages().is_empty() => refused += 1,
                    Ok(job) => {
                        assert!(is_right(&job, &list), "{spoil:?} is misread:\n{}", list.text);
                        right += 1;
                        continue;
                    }
                }
                assert!(can_be_mended(&request, &list, 3), "no remedy mends:\n{}", list.text);
            }
            let tally = format!(
                "{spoil:?}, totals {has_totals}: {right} right, {doubted} doubted, {refused} refused"
            );
            println!("{tally}");
            let is_clean = matches!(spoil, Spoil::Clean | Spoil::HarmlessNumbers);
            assert!(100 * refused <= refused_percent * rounds * LISTS, "{tally}");
            assert!(!is_clean || doubted == 0, "{tally}");
        }
    }
}
