//! Flags, units and help.

use crate::support::{Run, Shop, run, sample, solve};

#[test]
fn flags_add_entries_and_override_settings() {
    let job = r#"{"containers": [{"length": 10, "cost": 9}], "items": [{"length": 5}], "kerf": 1}"#;
    let run = solve("job.json", job, "--kerf 0 --trim 2 --item 5 --stock 12:1@2");
    assert_eq!(run.parts(), "1x5; 1x5");
    assert_eq!([&run.plan()["cost"], &run.plan()["patterns"][0]["container"]], [2, 1]);
}

#[test]
fn the_cap_on_pieces_is_solved_but_not_exported() {
    assert_eq!(
        run("solve --stock 100@1 --item 10:10 --max-pieces 3 --format json").plan()["cost"],
        4
    );
    run("model --stock 100 --item 10:10 --max-pieces 3").refused(&["cap on pieces"]);
}

#[test]
fn both_methods_agree() {
    let reference =
        "solve --stock 11 --stock 10:5 --stock 7:5 --item 2:13 --item 4:9 --item 5:5 --format json";
    for flags in ["--method one-cut", "--threads 1 --time-limit inf --work-limit 100000000"] {
        assert_eq!(run(&format!("{reference} {flags}")).plan()["cost"], 87);
    }
}

#[test]
fn units_convert_exactly_and_the_parts_set_the_unit() {
    for (flags, unit, parts) in [
        ("--stock 6m --item 1.2m --item 35cm", "cm", "1x120; 1x35"),
        ("--stock 6m --item 1.2m --kerf 3mm", "m", "1x1.2"),
        ("--stock 8ft --item 43~1/8 --kerf 1/8", "in", "1x43.125"),
        ("--stock 8ft --item 3ft --kerf 1/8in", "in", "1x36"),
        ("--stock 6m --item 1in --item 1cm", "mm", "1x25.4; 1x10"),
        ("--stock 6m --item 1250 --unit mm", "mm", "1x1250"),
        ("--stock 96 --item 1m --unit in", "in", "1x\"5000/127\""),
    ] {
        let run = run(&format!("solve --format json {flags}"));
        assert_eq!((run.plan()["unit"].as_str(), &*run.parts()), (Some(unit), parts), "{flags}");
    }
}

#[test]
fn plain_numbers_take_the_only_unit_that_makes_sense() {
    let read = |run: Run| {
        let plan = run.plan();
        run.says(&["without a unit are read as"]);
        let (unit, stock) = (plan["unit"].as_str().unwrap(), &plan["containers"][0]["length"]);
        format!("{} of {stock}, kerf {} {unit}", run.parts(), plan["kerf"])
    };
    for (flags, expected) in [
        ("--stock 6m --item 1250", "1x1250 of 6000, kerf 0 mm"),
        ("--stock 6m --item 120 --kerf 3", "1x120 of 6000, kerf 3 mm"),
        ("--stock 6m --item 1250mm --kerf 3", "1x1250 of 6000, kerf 3 mm"),
        ("--stock 6000mm --item 5", "1x5 of 6000, kerf 0 mm"),
        ("--stock 6000 --item 1250 --kerf 3mm", "1x1250 of 6000, kerf 3 mm"),
        ("--stock 6000 --item 1.2m", "1x1200 of 6000, kerf 0 mm"),
        ("--stock 6 --item 1.2m", "1x1.2 of 6, kerf 0 m"),
        ("--stock 6m --item 35cm --kerf 3", "1x350 of 6000, kerf 3 mm"),
        ("--stock 6m --item 1.2m --kerf 0.003", "1x1.2 of 6, kerf 0.003 m"),
        ("--stock 6m --item 1.2m --min-offcut 500", "1x1200 of 6000, kerf 0 mm"),
        ("--stock 8ft --item 30", "1x30 of 96, kerf 0 in"),
        ("--stock 8ft --item 3ft --kerf 1/8", "1x36 of 96, kerf 0.125 in"),
    ] {
        assert_eq!(read(run(&format!("solve --format json {flags}"))), expected, "{flags}");
    }
    for (list, flags, expected) in [
        ("length (m)\n1.2", "--stock 6000 --kerf 3", "1x1200 of 6000, kerf 3 mm"),
        ("length (m)\n1.2", "--stock 6m --kerf 3", "1x1200 of 6000, kerf 3 mm"),
        ("length (m)\n1.2", "--stock 6", "1x1.2 of 6, kerf 0 m"),
        ("length (cm)\n35", "--stock 600 --kerf 3", "1x35 of 600, kerf 3 cm"),
        ("length (ft)\n3", "--stock 8ft --kerf 1/8", "1x36 of 96, kerf 0.125 in"),
    ] {
        assert_eq!(read(solve("parts.csv", list, flags)), expected, "{list} {flags}");
    }
    for flags in [
        "--stock 6m --item 120",
        "--stock 6m --item 1.2 --kerf 3mm",
        "--stock 6m --item 1243~1/8",
        "--stock 600 --item 35cm",
        "--stock 8ft --item 3",
        "--stock 6000 --item 2ft",
        "--stock 8ft --item 1250",
        "--stock 8 --item 3ft --kerf 1/8",
    ] {
        run(&format!("solve {flags}")).refused(&["is ambiguous", "--unit"]);
    }
}

#[test]
fn stock_that_takes_nothing_is_explained() {
    run("solve --stock 10 --item 5 --trim 10").says(&["the trim of 10 leaves nothing"]);
    run("solve --stock 10:0 --item 5 --trim 1").says(&["the count of all stock is 0"]);
}

#[test]
fn feet_and_inches_come_back_as_typed() {
    let text = run("solve --stock 12ft --item 4'~7/8\":2").ok().out;
    assert!(
        text.contains("1 × 12', scrap 3' 10 1/4\"") && text.contains("0\", 4' 7/8\""),
        "{text}"
    );
}

#[test]
fn bad_flags_are_refused() {
    for (flags, word) in [
        ("--stock 10 --item 0", "--item 0: a length must be above zero"),
        ("--stock 10:x --item 5", "--stock 10:x"),
        ("--stock 10@ --item 5", "missing"),
        ("--stock 6,000 --item 5", "--decimal"),
        ("--stock 10 --item 5:inf", "not a number"),
        ("--stock 10 --item 5 --kerf -1", "negative"),
        ("--stock 10 --item 5 --max-pieces 0", "--max-pieces 0"),
        ("--stock 10 --item 5 --time-limit -1", "seconds"),
        ("--stock 10 --item 5 --time-limit NaN", "seconds"),
        ("--item 5", "no stock"),
        ("--stock 10", "standard input: it is empty"),
        ("--stock 10 nowhere.csv", "nowhere.csv"),
        ("- --stock-file -", "one file only"),
    ] {
        run(&format!("solve {flags}")).refused(&[word]);
    }
}

#[test]
fn help_has_examples_and_the_time_limit() {
    let help = run("solve --help").ok().out;
    assert!(
        ["Examples:", "[default: 60]", "override FILE"].iter().all(|words| help.contains(words))
    );
    assert!(run("completions bash").ok().out.contains("--stock-file"));
}

#[test]
fn the_sample_job_uses_the_rack() {
    let shop = Shop::new().with("job.json", sample("../examples/lists/job.json"));
    assert!(shop.run("solve job.json").ok().out.contains("rack"));
}

#[test]
fn help_is_short_and_a_file_in_place_of_a_command_gets_advice() {
    assert!(run("solve -h").ok().out.lines().count() <= 40);
    let long = run("solve --help").ok().out;
    assert!(long.lines().all(|line| line.chars().count() <= 100), "{long}");
    assert!(onecut_job::Role::ALL.iter().all(|role| long.contains(&role.to_string())));
    run("list.csv").refused(&["onecut solve list.csv"]);
}

#[test]
fn every_flag_of_the_last_release_is_still_taken() {
    let shop = Shop::new()
        .with("a.csv", "Material,Length,Qty\nOak,900,2\nPine,800,1\nOak,700,1\n")
        .with("rack.csv", "Material,Length,Qty,Price\nOak,2000,1,0\n");
    let flags = "--stock 6000@9 --stock-file rack.csv --item Oak=500:1 --material Oak --skip-material Pine \
         --unit MM --kerf 9 --kerf 3 --trim 1 --end-trim 1 --max-pieces 9 --min-offcut 50 \
         --forbid-leftover 1..2 --weight 2kg/m --splice 5 --min-segment 9 --nest-mitres 40 --square 0 \
         --round 1 --partial --strict --header-row 1 --skip-rows 4 --keep-rows 2 --parts-unit mm \
         --decimal dot --column length=B --stock-column cost=D --sheet a --stock-sheet b \
         --encoding windows-1250 --input-format tsv --time-limit inf --work-limit 99999 --gap 0.1% \
         --tidy thorough --setup-cost 1/4 --threads 1 --method branch-and-price";
    let run = shop.run(&format!("solve a.csv {flags} --format json"));
    assert_eq!(run.parts(), "2x900; 1x500");
    let plan = run.plan();
    assert_eq!((&plan["kerf"], &plan["forbidden_leftover"]["below"]), (&3.into(), &2.into()));
}

#[test]
fn a_json_file_without_parts_gives_the_stock_and_rules_and_flags_override_it() {
    let shop = Shop::new()
        .with(
            "shop.json",
            r#"{"containers": [{"length": 1000, "cost": 7}], "kerf": 3, "setup_cost": 2}"#,
        )
        .with("list.csv", "Length,Qty\n500,2\n");
    let plan = shop.run("solve shop.json list.csv --format json").plan();
    assert_eq!((&plan["cost"], &plan["setup_cost"]), (&14.into(), &2.into()));
    let plan = shop.run("solve shop.json list.csv --kerf 0 --setup-cost 5 --format json").plan();
    assert_eq!((&plan["cost"], &plan["setup_cost"]), (&7.into(), &5.into()));
}
