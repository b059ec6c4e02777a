//! A job of several materials, and each shop rule, in every format.

use serde_json::{Value, json};

use crate::support::{Run, Shop, run};

const FOR_PEOPLE: [&str; 4] = ["text", "svg", "html", "labels"];

/// The parts of two materials take turns, and the stock is in the other order.
fn frame(flags: &str) -> Run {
    let parts = "mark,material,length (mm),qty,angle 1,angle 2\n\
                 post,Oak,1100,2,45,-22.5\nslat,Ash,700,3,,\nrail,Oak,900,1,,\n";
    let stock = "--stock Elm=500:2 --stock Ash=2200@12.2 --stock Oak=2400@36.6 --kerf 3";
    Shop::new().with("frame.csv", parts).run(&format!("solve frame.csv {stock} {flags}"))
}

fn column(list: &Value, field: &str) -> Value {
    list.as_array().unwrap().iter().map(|entry| entry[field].clone()).collect()
}

#[test]
fn json_is_flat_and_points_into_the_whole_input() {
    let run = frame("--format json");
    assert_eq!(run.parts(), "2x1100 post; 3x700 slat; 1x900 rail");
    let plan = run.plan();
    assert_eq!([&plan["cost"], &plan["container_count"]], [&json!(85.4), &json!(3)]);
    assert_eq!([&plan["totals"]["stock"], &plan["totals"]["pieces"]], [7000, 5200]);
    assert_eq!(
        plan["materials"],
        json!([
            {"material": "Oak", "status": "optimal", "cost": 73.2, "lower_bound": 73.2, "container_count": 2, "kerf": 4.3, "blade": 3, "trim": 0},
            {"material": "Ash", "status": "optimal", "cost": 12.2, "lower_bound": 12.2, "container_count": 1, "kerf": 3, "trim": 0},
        ])
    );
    assert_eq!(column(&plan["containers"], "container"), json!([2, 1]));
    assert_eq!(column(&plan["containers"], "material"), json!(["Oak", "Ash"]));
    assert_eq!(column(&plan["patterns"], "material"), json!(["Oak", "Oak", "Ash"]));
    assert_eq!(plan["patterns"][0]["items"][0]["angles"], json!([45, -22.5]));
}

#[test]
fn a_job_without_materials_has_null_for_one_and_an_empty_list_of_notes() {
    let plan = run("solve --stock 10 --item 3 --format json").plan();
    assert_eq!(column(&plan["materials"], "material"), json!([null]));
    assert_eq!([&plan["patterns"][0]["material"], &plan["notes"]], [&json!(null), &json!([])]);
}

#[test]
fn every_format_has_materials_angles_and_notes() {
    for format in FOR_PEOPLE.into_iter().chain(["csv", "json"]) {
        let out = frame(&format!("--format {format}")).ok().out;
        for word in ["Oak", "Ash", "Elm", "-22.5", "long point"] {
            assert!(out.contains(word), "no `{word}` in: {out}");
        }
        assert_eq!(out.contains("cost 85.40"), FOR_PEOPLE.contains(&format), "{out}");
    }
}

#[test]
fn csv_adds_its_columns_at_the_end() {
    let csv = frame("--format csv").ok().out;
    assert!(csv.lines().next().unwrap().ends_with(",start,value,material,angle_1,angle_2"));
    assert!(csv.contains("\npiece,3,1,1,2200,1,slat,700,3,0,,Ash,,\n"), "{csv}");
    assert!(csv.contains(",Oak,45,-22.5\n") && csv.contains("\nstock,,2,2,2400,,,,,,73.2,Oak,,\n"));
}

#[test]
fn pieces_that_differ_only_in_their_angles_are_told_apart() {
    let shop = Shop::new().with("a.csv", "length,qty,angle 1,angle 2\n500,1,45,45\n500,1,30,90\n");
    let text = shop.run("solve a.csv --stock 1000").ok().out;
    assert!(
        text.contains("500  0            /\\     45°/45°")
            && text.contains("500  500          /|     30°/90°")
    );
}

#[test]
fn prices_have_two_decimals_or_all_of_their_own_and_lengths_have_their_unit() {
    for (stock, cost) in [
        ("10@7", "cost 7.00"),
        ("10@7.125", "cost 7.125"),
        ("10.5m --unit m", "stock length 10.5 m"),
    ] {
        let text = run(&format!("solve --stock {stock} --item 9")).ok().out;
        assert!(text.contains(&format!("{cost}, proven")), "{text}");
    }
}

#[test]
fn materials_are_chosen_by_flag_and_a_model_needs_one() {
    assert_eq!(frame("--material ash --format json").parts(), "3x700 slat");
    assert_eq!(frame("--skip-material Oak --format json").parts(), "3x700 slat");
    let job = "--stock 10 --item Oak=3 --item Red~oak=4";
    run(&format!("model {job}")).refused(&["`Oak`, `Red oak`", "--material Oak"]);
    run(&format!("decode {job} x.sol")).refused(&["--material Oak"]);
    let graph = run(&format!("model {job} --material Oak --format dot")).ok().out;
    assert!(graph.contains("digraph"), "{graph}");
}

#[test]
fn too_little_stock_names_the_material_and_the_flag_and_keeps_the_notes() {
    let job =
        "solve --stock Oak=1000:1 --stock Ash=1000 --stock Elm=9 --item Ash=5 --item Oak=600:2";
    let run = run(&format!("{job} --format json"));
    run.says(&["infeasible: `Oak`", "--partial"]);
    let plan: Value = serde_json::from_str(&run.out).unwrap();
    assert_eq!(
        (run.status, column(&plan["materials"], "status")),
        (1, json!(["optimal", "infeasible"]))
    );
    assert!(plan["notes"][0].as_str().unwrap().contains("Elm"));
}

#[test]
fn a_partial_plan_starts_with_what_is_not_cut() {
    let job = "solve --stock Oak=1000:1 --item Ash=77:3 --item Oak=600:2 --partial";
    let plan = run(&format!("{job} --format json")).plan();
    assert_eq!([&plan["status"], &plan["value"]], [&json!("optimal"), &json!(600)]);
    assert_eq!(column(&plan["uncut"], "item"), json!([0, 1]));
    assert_eq!(column(&plan["uncut"], "count"), json!([3, 1]));
    for format in FOR_PEOPLE {
        let out = run(&format!("{job} --format {format}")).ok().out;
        let at = |word: &str| out.find(word).unwrap_or(usize::MAX);
        assert!(at("4 pieces not cut") < at("Not cut"), "{out}");
        assert!(at("Not cut") < at("Shopping list").min(at("Pattern 1")), "{out}");
    }
    let csv = run(&format!("{job} --format csv")).ok().out;
    assert_eq!(csv.lines().nth(1), Some("uncut,,,,,0,,77,3,,,Ash,,"));
    for format in FOR_PEOPLE.into_iter().chain(["json", "csv"]) {
        run(&format!("solve --stock 5 --item 6 --partial --format {format}")).ok();
    }
}

#[test]
fn the_rules_are_stated_and_the_leftover_lies_before_the_end_trim() {
    let job = "solve --stock 1000 --item 200:1..2 --end-trim 80 --forbid-leftover 50..500";
    let text = run(job).ok().out;
    assert!(text.contains("Kerf 0, end trim 80, leftovers up to 50 or from 500"), "{text}");
    assert!(text.contains("Extra pieces\n  Pieces  Length\n       1     200\n"), "{text}");
    assert!(
        run(&format!("{job} --format csv")).ok().out.contains("\nscrap,1,1,0,1000,,,520,1,400,")
    );
    let plan = run(&format!("{job} --format json")).plan();
    assert_eq!(
        [&plan["end_trim"], &plan["totals"]["trim"], &plan["extras"][0]["count"]],
        [80, 80, 1]
    );
    assert_eq!(plan["forbidden_leftover"], json!({"above": 50, "below": 500}));
}

#[test]
fn set_ups_are_counted_by_lengths_and_kept_out_of_the_cost() {
    let job = "solve --stock 10@3 --item A=9 --item A=9 --item B=9 --setup-cost 2.5";
    let plan = run(&format!("{job} --format json")).plan();
    assert_eq!([&plan["cost"], &plan["setup_count"], &plan["setup_cost"]], [9, 2, 5]);
    assert!(run(job).ok().out.contains("2 set-ups cost 5.00, which makes 14.00"));
}

#[test]
fn a_gap_is_a_percentage_or_a_share_and_ends_the_search_without_a_complaint() {
    let mut rng = fastrand::Rng::with_seed(1);
    let items: String = (0..60).map(|_| format!(" --item {}:3", rng.u32(2000..7000))).collect();
    let job = format!("solve --stock 10000@97 --stock 9000@89 --tidy quick --format json {items}");
    let [percent, share] = ["50%", "0.5"].map(|gap| run(&format!("{job} --gap {gap}")).plan());
    assert_eq!([&percent["status"], &percent["notes"]], [&json!("feasible"), &json!([])]);
    assert_eq!(percent, share);
    for flags in ["--gap 5", "--gap -1%", "--gap nan", "--setup-cost -1", "--tidy very"] {
        run(&format!("solve --stock 9 --item 1 {flags}"))
            .refused(&[flags.split(' ').next().unwrap()]);
    }
}

#[test]
fn labels_follow_the_saw_and_do_not_grow_with_huge_orders() {
    let page = frame("--format labels").ok().out;
    let labels: Vec<&str> = page.lines().filter(|line| line.contains("class=\"label\"")).collect();
    assert_eq!(labels.len(), 6);
    for word in ["post", "Oak", "1100 mm", "45°/-22.5°", "Bar 1, piece 1 of "] {
        assert!(labels[0].contains(word), "{}", labels[0]);
    }
    assert!(labels[5].contains("slat") && labels[5].contains("Bar 3, piece 3 of 3"));
    let huge = run("solve --stock 1000 --item 1:1000000000 --format labels").ok().out;
    assert!(huge.len() < 5000 && huge.contains("Bars 1–1000000, 1000000000 pieces"), "{huge}");
}

#[test]
fn materials_stay_text() {
    let name = "=<script>&\u{1b}[2J\u{202e}";
    let job = json!({"containers": [{"length": 10}, {"length": 9, "material": format!("{name}2")}],
                     "items": [{"length": 9, "material": name}, {"length": 11, "material": name}], "partial": true});
    let shop = Shop::new().with("job.json", job.to_string());
    for format in FOR_PEOPLE.into_iter().chain(["csv", "json"]) {
        let out = shop.run(&format!("solve job.json --format {format}")).ok().out;
        assert!(out.contains("script") && !out.contains(['\u{1b}', '\u{202e}']), "{out}");
        assert_eq!(out.contains("<script"), ["text", "csv", "json"].contains(&format), "{out}");
        assert!(!out.contains(",="), "{out}");
    }
}

#[test]
fn the_workbook_repeats_and_its_pieces_read_back() {
    let parts = "label,material,length (mm),qty\n=1+1,Oak,1100.5,2\n007,Ash,700,3\n";
    let shop = Shop::new().with("a.csv", parts);
    for name in ["p.xlsx", "q.xlsx"] {
        shop.run(&format!("solve a.csv --stock 2400@9.5 -o {name}")).ok();
    }
    let [first, second] = ["p.xlsx", "q.xlsx"].map(|name| std::fs::read(shop.path(name)).unwrap());
    assert_eq!(first, second);
    let columns = "--sheet Pieces --column quantity=Pieces --column length=F";
    let again = shop.run(&format!("solve p.xlsx {columns} --stock 2400 --format json"));
    assert_eq!(again.parts(), "2x1100.5 =1+1; 3x700 007");
    assert_eq!(column(&again.plan()["materials"], "material"), json!(["Oak", "Ash"]));
}

#[cfg(unix)]
#[test]
fn a_second_ctrl_c_ends_the_process_even_while_its_output_is_stuck() {
    use std::os::unix::process::ExitStatusExt;

    // The plan is larger than a pipe holds, and nobody reads it.
    let rows: String = (0..3000).map(|n| format!("p{n},{}\n", 1000 + n)).collect();
    let shop = Shop::new().with("a.csv", format!("label,length\n{rows}"));
    let line = "solve a.csv --stock 9000@89 --stock 7001@70 --format json --time-limit inf";
    let mut child = shop.command(line).spawn().unwrap();
    let status = loop {
        std::thread::sleep(std::time::Duration::from_millis(500));
        if let Some(status) = child.try_wait().unwrap() {
            break status;
        }
        shop.program("sh", &format!("-c kill~-INT~{}", child.id())).status().unwrap();
    };
    assert_eq!(status.signal(), Some(2));
}
