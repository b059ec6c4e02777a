//! Clean lists with a column of total lengths, spoilt in ways that the reader was not taught. Run it
//! with `--nocapture` to see the shares.

use fastrand::Rng;

use crate::support::request;

const SPOILS: [&str; 5] =
    ["clean", "unknown header", "swapped columns", "unit off by 1000", "unknown multiplier"];

/// A list, and the millimetres that it orders.
fn list(rng: &mut Rng, spoil: &str) -> (String, u64) {
    let (is_in_metres, has_profiles) = (rng.bool(), rng.bool());
    let mut header =
        ["Mark", "Profile", "Length (mm)", "Qty", "", "Total length (mm)"].map(String::from);
    header[5] = header[5].replace("mm", if is_in_metres { "m" } else { "mm" });
    let word: String = (0..6).map(|at| if at % 2 == 0 { ['z', 'q', 'x', 'v'] } else { ['u', 'y', 'o', 'i'] }[rng.usize(..4)]).collect();
    match spoil {
        "unknown header" => header[[2, 3, 5][rng.usize(..3)]] = word,
        "swapped columns" => header.swap(2, [3, 5][rng.usize(..2)]),
        "unit off by 1000" => header[2] = ["Length (mm)", "Length"][rng.usize(..2)].into(),
        "unknown multiplier" => header[4] = word,
        _ => {}
    }
    let (mut rows, mut ordered) = (vec![header], 0);
    for row in 0..rng.usize(2..25) {
        let (length, count) = (5 * rng.u64(40..1100), rng.u64(1..13));
        let sets = if spoil == "unknown multiplier" { rng.u64(1..5) } else { 1 };
        let total = length * count * sets;
        let written = |length: u64, is_in_metres: bool| {
            (length as f64 / if is_in_metres { 1000.0 } else { 1.0 }).to_string()
        };
        ordered += total;
        rows.push([
            format!("P{row}"),
            ["IPE 200", "RHS 80x40x3"][rng.usize(..2)].into(),
            written(length, spoil == "unit off by 1000"),
            count.to_string(),
            sets.to_string(),
            written(total, is_in_metres),
        ]);
    }
    let is_kept =
        |at: usize| (at != 1 || has_profiles) && (at != 4 || spoil == "unknown multiplier");
    let line = |row: &[String; 6]| {
        (0..6).filter(|&at| is_kept(at)).map(|at| &*row[at]).collect::<Vec<_>>().join(",")
    };
    (rows.iter().map(line).collect::<Vec<_>>().join("\n"), ordered)
}

#[test]
fn a_spoilt_list_is_read_right_doubted_or_refused_and_a_clean_one_is_not_doubted() {
    let mut rng = Rng::with_seed(1);
    for spoil in SPOILS {
        let (mut right, mut doubted, mut refused) = (0, 0, 0);
        for _ in 0..200 {
            let (list, ordered) = list(&mut rng, spoil);
            match request(&list, "6000").read() {
                Err(_) => refused += 1,
                Ok(job) if !job.doubts().is_empty() => doubted += 1,
                Ok(job) if !job.shortages().is_empty() => refused += 1,
                Ok(job) => {
                    let length = |part: &onecut_job::Part| {
                        part.item().length().to_f64() * part.item().quantity() as f64
                    };
                    let bar = job.stock()[0].container().length().to_f64();
                    let read = job.parts().iter().map(length).sum::<f64>() * 6000.0 / bar;
                    assert!(
                        (read - ordered as f64).abs() < 1e-3,
                        "{spoil} passed as a plan:\n{list}"
                    );
                    right += 1;
                }
            }
        }
        println!("{spoil}: {right} right, {doubted} doubted, {refused} refused");
        assert!(spoil != "clean" || right == 200);
    }
}
