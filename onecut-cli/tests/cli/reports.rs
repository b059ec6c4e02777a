//! What the plan formats say, and how large they get.

use serde_json::json;

use crate::support::{Shop, run};

const FORMATS: [&str; 5] = ["text", "json", "csv", "svg", "html"];
const SMALL: &str = "solve --stock 1000@7.5 --item 300:4 --kerf 5 --trim 10 --max-pieces 2 --min-offcut 200 --unit mm";

#[test]
fn text_has_the_lists_and_positions() {
    let expected = "\
Read 4 pieces, 1200 mm in all
2 bars, yield 60.0%, cost 15.00, proven optimal
Kerf 5 mm, trim 10 mm, at most 2 pieces a bar, offcuts kept from 200 mm

Shopping list
  Bars   Length   Cost
     2  1000 mm  15.00

Pattern 1: 2 × 1000 mm, offcut 380 mm
  Pieces  Length  Starting at
       2     300  10, 315

Offcuts to keep
  Count  Length
      2  380 mm

Material
   Length   Share  Use
  2000 mm  100.0%  stock
  1200 mm   60.0%  pieces
   760 mm   38.0%  offcuts
    20 mm    1.0%  kerf
    20 mm    1.0%  trim
";
    assert_eq!(run(SMALL).ok().out, expected);
}

#[test]
fn csv_and_json_have_the_same_facts() {
    let csv = run(&format!("{SMALL} --format csv")).ok().out;
    for line in [
        "record,pattern,bars,container,stock_length,item,label,length,count,start,value",
        "piece,1,2,0,1000,0,,300,2,10,",
        "offcut,1,2,0,1000,,,380,1,620,",
        "stock,,2,0,1000,,,,,,15",
        "status,,,,,,,,,,optimal",
        "total_offcuts,,,,,,,,,,760",
    ] {
        assert!(csv.lines().any(|found| found == line), "{csv}");
    }
    let totals =
        json!({"stock": 2000, "pieces": 1200, "offcuts": 760, "scrap": 0, "kerf": 20, "trim": 20});
    assert_eq!(run(&format!("{SMALL} --format json")).plan()["totals"], totals);
}

#[test]
fn labels_stay_text() {
    let label = "=<script>&\u{1b}[2J\u{9b}\u{202e}\n";
    let job = json!({"containers": [{"length": 10, "label": label}], "items": [{"length": 9, "label": label}]});
    let shop = Shop::new().with("job.json", job.to_string());
    let [text, json, csv, svg, html] =
        FORMATS.map(|format| shop.run(&format!("solve job.json --format {format}")).ok());
    let error = shop.run("solve job.json --trim 5");
    for output in [&text.out, &json.out, &csv.out, &svg.out, &html.out, &error.err] {
        assert!(
            output.contains("script") && !output.contains(['\u{1b}', '\u{9b}', '\u{202e}']),
            "{output}"
        );
    }
    assert_eq!(json.plan()["patterns"][0]["items"][0]["label"], label);
    assert!(csv.out.contains(",'=<script>") && !csv.out.contains(",="));
    assert!(!svg.out.contains("<script") && !html.out.contains("<script"));
}

#[test]
fn output_does_not_grow_with_quantities() {
    for format in FORMATS {
        let line = format!(
            "solve --stock 1000000 --item 1:1000000000 --item 700000:1000000000 --format {format}"
        );
        let out = run(&line).ok().out;
        assert!(out.len() < 20_000 && out.contains("optimal"), "{format}");
    }
}

#[test]
fn a_long_list_of_few_lengths_prints_short() {
    let rows: String = (0..6000).map(|n| format!("p{n},{}\n", [1000, 2000][n % 2])).collect();
    let shop = Shop::new().with("a.csv", format!("label,length\n{rows}"));
    let text = shop.run("solve a.csv --stock 3000").ok().out;
    assert!(
        text.lines().count() < 30 && text.contains("3000 × 3000") && text.contains("and 2997 more"),
        "{text}"
    );
    let csv = shop.run("solve a.csv --stock 3000 --format csv").ok().out;
    assert_eq!(csv.matches("\npiece,").count(), 6000);
}

#[test]
fn an_unproven_plan_states_its_gap() {
    let mut rng = fastrand::Rng::with_seed(1);
    let items: String =
        (0..60).map(|_| format!(" --item {}:{}", rng.u32(2000..7000), rng.u32(1..9))).collect();
    let run = run(&format!("solve --stock 10000@97 --stock 9000@89 --work-limit 1 {items}")).ok();
    assert!(run.out.lines().nth(1).unwrap().contains(", gap "), "{}", run.out);
    run.says(&["without a proof"]);
}
