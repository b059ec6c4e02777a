//! Doubts, the options that settle them, and `onecut read`.

use crate::support::{Run, Shop, sample, solve};

/// Each flag that a message advises, as `Shop::run` takes it.
fn remedies(message: &str) -> Vec<String> {
    let advice = message.split_once("; ").map_or("", |it| it.1);
    let flags =
        advice.match_indices(" --").map(|(at, _)| advice[at + 1..].split_once(' ').unwrap());
    let remedy = |(flag, rest): (&str, &str)| {
        let value = match rest.strip_prefix('\'') {
            Some(quoted) => quoted.split('\'').next().unwrap(),
            None => rest.split(' ').next().unwrap().trim_end_matches(','),
        };
        format!(
            "{flag} {}",
            value.replace(' ', "~").replace("LENGTH", "6000").replace("COLUMN", "C")
        )
    };
    flags.map(remedy).collect()
}

fn first_complaint(run: &Run) -> Option<&str> {
    run.err.lines().find(|line| line.starts_with("doubt: ") || line.starts_with("error: "))
}

#[test]
fn each_remedy_applied_as_worded_settles_its_doubt_or_error() {
    for (list, flags, count) in [
        ("Mark,Length,Qty\nA,4.35,18\nB,2.875,24", "--stock 12000", 2),
        ("Mark,Length,Qty\nA,4.35,18\nB,2.875,24", "--stock 12m --unit mm", 2),
        ("Mark,Length,Qty\nA,4.35,18\nB,2.875,24", "--stock 12 --kerf 3", 1),
        ("Mark,Length (cm),Qty\nA,435,18", "--stock 1200 --kerf 3 --unit cm", 1),
        ("Mark,Length,Qty\nA,1450,4", "--stock 6000,7500", 1),
        ("Mark,Length,Qty\nA,4,1450\nB,2,900", "--stock 6000 --column quantity=B", 1),
        ("Width (mm),Required Weight (kg)\n185,14800\n95,9500", "--stock 1250", 1),
        ("Name,Length,Qty,Made,Left\na,5200,6,4,2\nb,2900,8,8,0", "--stock 6000", 2),
        ("Mark,Length (mm),Qty,Total length (m)\nA,2900,4,23.2\nB,1200,3,7.2", "--stock 6000", 1),
        ("Mark,Length (m),Qty,Total length (m)\nA,2900,4,11.6\nB,1200,3,3.6", "--stock 6000", 2),
        ("Mark,Length,Qty,Xyz,Total length\nA,290,4,2,2320\nB,120,3,3,1080", "--stock 6000", 2),
        ("Mark,Length,Qty,Xyz\nA,290,4,2\nB,120,3,1\nC,500,1,2", "--stock 6000", 2),
        ("Part,Length,Qty\nRail,600,2\nStile,400,2\n,1000,4\nPost,900,4", "--stock 6000", 2),
        ("Part,Length,Qty\na,1200,2\nb,800,1\nOverall,3200,3", "--stock 6000", 2),
        ("Part,Length,Qty\na,1200,2\nb,800,1\nTotal,,5", "--stock 6000", 1),
        ("Part,Length,Qty\na,1200,2\nb,0,1", "--stock 6000", 1),
        ("Part,Length,Qty\na,1200,2\nOld list\nb,700,1\nc,300,5", "--stock 6000", 2),
        ("Name,Length,Qty\nOak rail,1200,2\nPine stud,900,2", "--stock 6000", 2),
        ("Section,kg/m,Length,Qty\nUB 203x133,25,5400,2\nUB 203x133,30,3000,2", "--stock 6000", 2),
        ("Profile,Length,Qty\nPL12*180,310,4\nIPE200,4380,4", "--stock 6000", 2),
        ("Length,Qty\n7.5,2\n2.4,6", "--stock 6000 --parts-unit m --splice 200", 2),
        ("Length (ft),Qty\n3,2\n5,6", "--stock 96", 2),
        ("Length (mm),Qty\n3047,4", "--stock 40ft --kerf 1/8", 2),
        ("Length (mm),Qty\n3047,4", "--stock 6000 --kerf 0.003", 2),
        ("Length (mm),Qty\n3047,4", "--stock 6000 --trim 1/2", 2),
        ("A,2900,4\nMark,Length,Qty\nC,800,2", "--stock 6000", 2),
        ("Make 4 sets\nMark,Length,Qty\nC,800,2", "--stock 6000", 1),
        ("Part,Length\nRail,800\n(offcut),424", "--stock 6000", 2),
        ("Material,Length\ntube #1,800\ntube #2,424", "--stock 6000", 1),
        ("Lumber,Width,Length\n1x6,5.5,30\n1x6,4.25,20", "--stock 96", 2),
        ("Part,Material,Length\nLeg,2x4,30\nTop,3/4in plywood,60", "--stock 96", 2),
        ("Name,Length,Qty,Made\na,5200,6,4\nb,2900,8,0", "--stock 6000", 2),
        ("Name,Length,Qty,Cut\na,5200,6,4\nb,2900,8,0", "--stock 6000", 3),
        ("Name,Length,Qty,Unit\na,5200,6,pairs\nb,2900,8,ea", "--stock 6000", 1),
        ("Width;Order\n3500;4\n4500;7", "--stock 6000", 2),
        ("Length,Qty,Angle 1,Angle 2\n3025,2,30,30", "--stock 6000 --nest-mitres 60", 2),
    ] {
        let run = solve("list.csv", list, flags);
        let complaint = first_complaint(&run).unwrap_or_default();
        assert_eq!(remedies(complaint).len(), count, "{list}: {}", run.err);
        for remedy in remedies(complaint) {
            let run = solve("list.csv", list, &format!("{flags} {remedy}"));
            let is_settled = first_complaint(&run).is_none()
                || list.contains("(m),Qty") && remedy.contains("ignore");
            assert!(is_settled, "{list}, {flags} {remedy}: {}", run.err);
        }
    }
}

#[test]
fn a_doubt_follows_the_verdict_in_every_report_and_strict_refuses_it() {
    let shop = Shop::new().with("a.csv", "Part,Length,Qty\na,1200,2\nb,0,1\n");
    let run = |flags: &str| shop.run(&format!("solve a.csv --stock 6000 {flags}"));
    let text = run("").ok().out;
    let lines: Vec<&str> = text.lines().collect();
    assert_eq!(lines[0], "Read 2 pieces, 2400 in all");
    assert!(lines[1].ends_with("proven optimal, but there is 1 doubt about the input"), "{text}");
    assert!(lines[2].starts_with("  ! a.csv, row 3"), "{text}");
    let plan = run("--format json").plan();
    assert_eq!((&plan["status"], &plan["doubts"][0]), (&"optimal".into(), &plan["notes"][0]));
    for format in ["html", "svg", "labels"] {
        let page = run(&format!("--format {format}")).ok().out;
        assert!(page.contains("“b, 0, 1” is left out") && !page.contains('`'), "{page}");
    }
    run("--strict").refused(&["error: a.csv, row 3"]);
    run("--strict --skip-rows 3").ok();
}

#[test]
fn the_examples_raise_no_doubt_and_read_back_from_a_clean_list() {
    let folder = format!("{}/../examples/lists", env!("CARGO_MANIFEST_DIR"));
    let lists =
        std::fs::read_dir(folder).unwrap().map(|it| it.unwrap().file_name().into_string().unwrap());
    let lists = lists.filter(|name| {
        !name.contains("stock")
            && !name.contains("rack")
            && !name.ends_with(".md")
            && !name.starts_with('.')
    });
    let mut paths: Vec<String> = lists.map(|name| format!("../examples/lists/{name}")).collect();
    paths.push("tests/lists/doubts/b7.nc1".into());
    for path in paths {
        let name = path.rsplit('/').next().unwrap();
        let shop = Shop::new().with(name, sample(&path));
        let parts = |file: &str| {
            let mut list = shop.run(&format!("read {file} --strict --format json")).plan();
            list["items"]
                .as_array_mut()
                .unwrap()
                .iter_mut()
                .for_each(|item| item["source"] = 0.into());
            (list["items"].clone(), list["unit"].clone())
        };
        for clean in ["clean.csv", "clean.json"] {
            shop.run(&format!("read {name} -o {clean}")).ok();
            assert_eq!(parts(clean), parts(name), "{name} as {clean}");
        }
    }
}

#[test]
fn several_files_are_one_job_and_each_piece_names_its_file() {
    let shop = Shop::new()
        .with("a.csv", "Part,Length (mm),Qty\nrail,1200,2")
        .with("b.csv", "Part,Length (mm),Qty\npost,900,1");
    let text = shop.run("solve a.csv b.csv --stock 6000").ok().out;
    assert!(text.contains("rail [a.csv]") && text.contains("post [b.csv]"), "{text}");
    let text = shop.run("read a.csv b.csv").ok().out;
    assert!(
        text.starts_with("Read 3 pieces, 3300 mm in all") && text.contains("b.csv, row 2"),
        "{text}"
    );
}

#[test]
fn dstv_gives_angles_and_weight_and_other_steel_files_are_named() {
    let beam = String::from_utf8(sample("tests/lists/doubts/b7.nc1")).unwrap();
    let shop = Shop::new()
        .with("b7.nc1", beam.replacen("      0.000", "    -30.000", 1))
        .with("p1.nc1", beam.replace("  I\n", "  B\n").replace("B7", "P1"))
        .with("cut.nc1", &beam[..60]);
    let run = shop.run("solve b7.nc1 p1.nc1 --stock 12000 --format json");
    let plan = run.plan();
    assert_eq!(plan["patterns"][0]["items"][0]["angles"], serde_json::json!([-30, 0]));
    assert_eq!(
        (&plan["materials"][0]["material"], &plan["weight"]),
        (&"IPE220, S355".into(), &314.4.into())
    );
    run.says(&["plates", "`P1`"]);
    shop.run("read cut.nc1").refused(&["cut.nc1, line 1", "ends after"]);
    for (text, kind) in [
        ("BF2D@Hj@r@i@p1@l1000@n10", "BVBS"),
        ("KISS,1.0,x\nD,1", "KISS"),
        ("ISO-10303-21;\nHEADER;", "IFC"),
    ] {
        solve("file.txt", text, "--stock 6000").refused(&[kind]);
    }
}

#[test]
fn the_csv_plan_is_safe_and_readable_in_a_spreadsheet() {
    let shop = Shop::new().with("a.csv", "Part,Length,Qty\na;=1+1;,2400,1\n\"Tür\nlinks\",900,1\n");
    let csv = shop.run("solve a.csv --stock 6000 --format csv").ok().out;
    assert!(
        csv.starts_with('\u{feff}') && csv.contains("\"a;=1+1;\"") && csv.contains("Tür links"),
        "{csv}"
    );
}

#[test]
fn what_does_not_fit_together_across_files_is_doubted() {
    let shop = Shop::new()
        .with("mm.csv", "length,qty\n1000,1\n2000,2")
        .with("metres.csv", "length,qty\n1.2,4\n0.8,3")
        .with("rack.csv", "length,available\n3000,2")
        .with("shop.json", r#"{"containers": [{"length": 6000}], "kerf": 5}"#)
        .with("by-metre.csv", "All prices per metre\nLength (mm),Price\n6000,5")
        .with("by-100.csv", "Length (mm),Qty,Price,PE\n6000,9,500,100")
        .with("reserved.csv", "Length,Qty,Reserved\n6000,9,4")
        .with("two-units.csv", "Length (mm),Qty,Unit\n6000,6,m")
        .with("kerf.csv", "Kerf,3\nLength,Qty\n6000,6")
        .with("copy.csv", "Length;Qty\n3000;2");
    for (arguments, doubt) in [
        (
            "metres.csv mm.csv --stock 6000",
            "metres.csv, row 2, column A (length): the longest part",
        ),
        ("mm.csv --stock-file rack.csv --stock-file rack.csv", "those bars count twice"),
        ("mm.csv --stock-file rack.csv --stock-file copy.csv", "same stock as `rack.csv`"),
        ("mm.csv --stock-file shop.json", "its kerf is not used"),
        ("mm.csv --stock 6000,7500 --decimal point", "read as one length"),
        ("mm.csv --stock 6000 --header-row 1 --header-row 2", "multiple times"),
        ("mm.csv --stock-file by-metre.csv", "each price is that of a whole bar"),
        ("mm.csv --stock-file by-100.csv", "how many units each price is for"),
        ("mm.csv --stock-file reserved.csv", "those bars are planned like the others"),
        ("mm.csv --stock-file two-units.csv", "though column A (Length (mm)) says mm"),
        ("mm.csv --stock-file kerf.csv", "its kerf is not used"),
        ("--item 120:4 --stock 6000 --parts-unit cm", "write each part with its unit"),
    ] {
        shop.run(&format!("solve {arguments} --strict")).refused(&[doubt]);
    }
    shop.run("solve mm.csv --item 12 --stock 6000 --stock-file rack.csv --strict --format json")
        .plan();
}

#[test]
fn the_weight_of_1_m_is_not_that_of_a_bar() {
    let shop =
        Shop::new().with("stock.csv", "Length (mm),Weight of 1 m (kg),Price/t\n6000,3.5,1000");
    assert_eq!(
        shop.run("solve --item 2900:4 --stock-file stock.csv --format json").plan()["cost"],
        42
    );
}

#[test]
fn a_remedy_for_one_of_several_files_leaves_the_others_alone() {
    let shop = Shop::new()
        .with("a.csv", "Mark,Length,Qty,Zuqy\nA,1000,1,2\nB,500,1,3")
        .with("b.csv", "Mark,Length,Qty,Rev\nC,100,1,7\nD,200,1,9")
        .with("shop.json", r#"{"containers": [{"length": 6000}], "skip_rows": "3@b.csv"}"#);
    let pieces = |flags: &str| {
        shop.run(&format!("solve a.csv b.csv {flags} --strict --format json")).plan()["totals"]["pieces"].clone()
    };
    shop.run("solve a.csv b.csv --stock 6000").says(&["--column sets=D@a.csv"]);
    assert_eq!(pieces("--stock 6000 --column sets=D@a.csv"), 3800);
    assert_eq!(pieces("shop.json --column sets=D@a.csv"), 3600);
    assert_eq!(
        pieces("--stock 6000 --column ignore=D --header-row 1@a.csv --header-row 1@b.csv"),
        1800
    );
    shop.run("solve a.csv b.csv --stock 6000 --skip-rows 3@c.csv")
        .refused(&["`c.csv`", "`a.csv`, `b.csv`"]);
    shop.run("solve shop.json b.csv").says(&["skipped the unwanted row"]);
}
