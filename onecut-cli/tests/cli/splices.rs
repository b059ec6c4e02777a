//! Spliced parts on limited stock, with mitres, and in partial plans.

use std::collections::BTreeMap;

use fastrand::Rng;
use serde_json::{Value, json};

use crate::support::{Shop, run, solve};

fn outcome(flags: &str) -> Value {
    let run = run(&format!("solve {flags} --format json"));
    serde_json::from_str(&run.out).unwrap_or_else(|_| panic!("{flags}: {}", run.err))
}

/// How many pieces of each part the plan makes. It fails unless the segments of each set are cut
/// equally often, and make their part's length with a lap for each joint.
#[track_caller]
fn made(plan: &Value, lengths: &[u32], lap: u32) -> Vec<u64> {
    type Segments = BTreeMap<u64, (f64, u64)>;
    let mut sets: BTreeMap<(usize, &str, u64), Segments> = BTreeMap::new();
    for pattern in plan["patterns"].as_array().unwrap() {
        for piece in pattern["items"].as_array().unwrap() {
            let [nth, count] = [0, 1].map(|at| piece["segment"][at].as_u64().unwrap_or(1));
            let set =
                piece["label"].as_str().and_then(|it| it.split_once(',')).unwrap_or_default().0;
            let segments =
                sets.entry((piece["item"].as_u64().unwrap() as usize, set, count)).or_default();
            let length = piece["length"].as_f64().unwrap();
            let segment = segments.entry(nth).or_insert((length, 0));
            assert_eq!(segment.0, length, "two segments have one label: {plan}");
            segment.1 += piece["count"].as_u64().unwrap() * pattern["count"].as_u64().unwrap();
        }
    }
    let mut made = vec![0; lengths.len()];
    for ((part, _, count), segments) in sets {
        let total: f64 = segments.values().map(|segment| segment.0).sum();
        assert_eq!(total, f64::from(lengths[part]) + f64::from(lap) * (count - 1) as f64, "{plan}");
        assert!(segments.values().all(|segment| segment.1 == segments[&1].1), "{plan}");
        made[part] += segments[&1].1;
    }
    made
}

/// The lengths and quantities of some parts, a lap, and the flags that state them.
fn order(rng: &mut Rng) -> (Vec<u32>, Vec<u64>, u32, String) {
    let lengths: Vec<u32> = (0..rng.usize(1..4)).map(|_| 100 * rng.u32(20..160)).collect();
    let quantities: Vec<u64> = lengths.iter().map(|_| rng.u64(1..4)).collect();
    let lap = 300 * rng.u32(0..3);
    let items =
        lengths.iter().zip(&quantities).map(|(length, count)| format!(" --item {length}:{count}"));
    let flags = format!("--splice {lap} --kerf 3{}", items.collect::<String>());
    (lengths, quantities, lap, flags)
}

#[test]
fn one_more_long_bar_never_takes_the_plan_away() {
    let mut rng = Rng::with_seed(1);
    let mut planned = 0;
    for round in 0..40 {
        let (lengths, quantities, lap, flags) = order(&mut rng);
        let count = if round % 4 == 0 { String::new() } else { format!(":{}", rng.u32(4..14)) };
        let flags = format!("{flags} --stock 6000{count}");
        let more = format!("{flags} --stock {}:{}", 100 * rng.u32(61..150), rng.u32(1..3));
        let [before, after] = [&flags, &more].map(|flags| outcome(flags));
        if before["patterns"].is_array() {
            assert!(after["patterns"].is_array(), "{more}: {after}");
            assert_eq!(made(&before, &lengths, lap), quantities);
            assert_eq!(made(&after, &lengths, lap), quantities);
            planned += 1;
        }
    }
    assert!(planned > 20, "{planned}");
}

#[test]
fn a_partial_plan_cuts_all_of_a_spliced_part_or_none() {
    let mut rng = Rng::with_seed(2);
    let mut short = 0;
    for round in 0..40 {
        let (lengths, quantities, lap, flags) = order(&mut rng);
        let stock = format!("--stock 6000:{} --stock 9000:{}", rng.u32(1..6), rng.u32(0..2));
        let rule = if round % 4 == 0 { "--forbidden-leftover 1000..3000" } else { "" };
        let made = made(&outcome(&format!("{flags} {stock} {rule} --partial")), &lengths, lap);
        short += u32::from(made != quantities && made.iter().any(|&count| count > 0));
    }
    assert!(short > 15, "{short}");
}

#[test]
fn the_room_of_a_part_that_cannot_be_finished_goes_to_others() {
    let shop = Shop::new();
    let line = "solve --item 14000:2 --item 2000:5 --stock 6000:4 --splice 0 --partial";
    let plan = shop.run(&format!("{line} --format json --certificate proof.json")).plan();
    assert_eq!(made(&plan, &[14000, 2000], 0), [1, 5]);
    shop.run("check proof.json").ok();

    let line = "solve --item 14000:2 --stock 6000:4 --splice 0 --partial";
    let plan = shop.run(&format!("{line} --format json --certificate proof.json")).plan();
    assert_eq!((made(&plan, &[14000], 0), &plan["status"]), (vec![1], &json!("optimal")));
    shop.run("check proof.json").ok();
}

#[test]
fn only_a_shortage_that_no_joint_could_mend_is_infeasible() {
    let plan = outcome("--item 7000:2 --stock 6000:2 --splice 0");
    assert_eq!(plan["status"], "infeasible");
    // Segments of 3500 would each leave 2500, which the rule allows.
    let plan = outcome("--item 7000 --stock 6000:2 --splice 0 --forbidden-leftover 3000..");
    assert_eq!(plan["status"], "unknown");
    assert!(plan["reasons"][0].as_str().unwrap().contains("other joints"), "{plan}");
}

#[test]
fn huge_quantities_are_allotted_in_batches() {
    let plan =
        outcome("--item 13000:1000000000 --stock 12000:5 --stock 6000:4000000000 --splice 0");
    assert_eq!(made(&plan, &[13000], 0), [1_000_000_000]);
}

#[test]
fn a_joint_moves_so_that_its_lap_is_clear_of_the_mitre() {
    let list = "Mark,Length (mm),Qty,Angle 1,Angle 2\nB1,6020,1,45,45";
    let plan = solve("a.csv", list, "--stock 6000 --splice 100 --nest-mitres 60").plan();
    let lengths =
        plan["patterns"].as_array().unwrap().iter().map(|it| it["items"][0]["length"].clone());
    assert_eq!(lengths.collect::<Value>(), json!([5960, 160]));
    solve("a.csv", list, "--stock 6000 --splice 0 --nest-mitres 4000")
        .refused(&["row 2", "too short for"]);
}
