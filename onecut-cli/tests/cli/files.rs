//! Output files, the offcut file and pipes.

use std::fs::{self, File};

use serde_json::json;

use crate::support::{Shop, sample};

const PARTS: &str = "length,qty\n300,4\n";

#[test]
fn the_extension_names_the_format() {
    let shop = Shop::new().with("a.csv", PARTS);
    for (name, start) in [
        ("p.txt", "Read "),
        ("p.JSON", "{"),
        ("p.csv", "record,"),
        ("p.svg", "<svg"),
        ("p.html", "<!DOCTYPE"),
    ] {
        assert_eq!(shop.run(&format!("solve a.csv --stock 1000 -o {name}")).ok().out, "");
        assert!(shop.read(name).starts_with(start), "{name}");
    }
    shop.run("solve a.csv --stock 1000 -o p.svg --format json").ok();
    assert!(shop.read("p.svg").starts_with('{'));
    shop.run("model a.csv --stock 1000 -o m.mps").ok();
    assert!(shop.read("m.mps").contains("ENDATA"));
    shop.run("solve a.csv --stock 1000 -o p.pdf").refused(&["--format"]);
    shop.run("solve a.csv --stock 1000 -o no/p.txt").refused(&["no/p.txt", "cannot be written"]);
    assert_eq!(fs::read_dir(shop.path("")).unwrap().count(), 7, "no temporary file is left");
}

#[test]
fn inputs_are_never_overwritten() {
    let shop = Shop::new().with("a.csv", PARTS).with("s.csv", "length\n1000\n");
    fs::hard_link(shop.path("a.csv"), shop.path("link.csv")).unwrap();
    for flags in ["-o a.csv", "-o ./s.csv", "-o link.csv", "--min-offcut 1 --offcuts s.csv"] {
        shop.run(&format!("solve a.csv --stock-file s.csv {flags}")).refused(&["is an input"]);
    }
    shop.run("solve a.csv --stock 999 --min-offcut 1 --offcuts x.csv -o ./x.csv")
        .refused(&["a file each"]);
    let redirected = shop
        .command("solve --stock 1000 -o a.csv")
        .stdin(File::open(shop.path("a.csv")).unwrap())
        .output();
    assert_eq!(redirected.unwrap().status.code(), Some(2));
    assert_eq!(shop.read("a.csv"), PARTS);
}

#[test]
fn a_failed_run_keeps_the_old_file() {
    let shop = Shop::new().with("p.html", "old");
    assert_eq!(shop.run("solve --stock 1 --item 2 -o p.html").status, 1);
    assert_eq!(shop.read("p.html"), "old");
}

#[test]
fn a_closed_pipe_is_no_error() {
    let rows: String = (0..3000).map(|n| format!("p{n},{}\n", 1000 + n)).collect();
    let shop = Shop::new().with("a.csv", format!("label,length\n{rows}"));
    for format in ["text", "json", "csv", "svg", "html"] {
        let line = format!("solve a.csv --stock 4000@0 --format {format} --work-limit 1");
        let mut child = shop.command(&line).spawn().unwrap();
        drop(child.stdout.take());
        let output = child.wait_with_output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    }
}

#[test]
fn offcuts_come_back_exactly() {
    let labels = ["oak", "=1+1", " Total", "a,\"b\";\nc ", "'@x", "# Tür", "length", "1,250"];
    for (bar, piece, unit) in [
        ("20.125", "8", ""),
        ("8ft", "43 1/16", "in"),
        ("6m", "4' 7/8\"", "in"),
        ("6", "1.875", "m"),
    ] {
        let unit_flag = if unit.is_empty() { String::new() } else { format!("--unit {unit}") };
        let containers = labels.map(|label| json!({"length": bar, "available": 1, "label": label}));
        let job = json!({"containers": containers, "items": [{"length": piece, "quantity": 8}], "max_pieces": 1});
        let shop = Shop::new().with("job.json", job.to_string());
        let first = shop
            .run(&format!(
                "solve job.json --min-offcut 1 --offcuts o.csv --format json {unit_flag}"
            ))
            .plan();
        let line = format!(
            "solve --stock-file o.csv --item 1:8 --max-pieces 1 --decimal comma --format json {unit_flag}"
        );
        let second = shop.run(&line).plan();

        let mut found = Vec::new();
        for stock in second["containers"].as_array().unwrap() {
            assert_eq!(
                [&stock["length"], &stock["cost"]],
                [&first["patterns"][0]["leftover"], &json!(0)]
            );
            found.push(stock["label"].as_str().unwrap());
        }
        assert!(labels.iter().all(|label| found.contains(label)), "{found:?}");
    }
}

#[test]
fn the_offcut_file_is_a_plain_table() {
    let shop = Shop::new();
    shop.run("solve --stock 1000 --item 600:2 --offcuts o.csv").refused(&["--min-offcut"]);
    shop.run("solve --stock 1m --item 600mm:2 --min-offcut 40cm --offcuts o.csv").ok();
    assert_eq!(shop.read("o.csv"), "length (mm),available,cost,label\n400,2,0,\n");
    shop.run("solve --stock 1000 --item 600:2 --min-offcut 401 --offcuts o.csv").ok();
    assert_eq!(
        shop.run("solve --stock-file o.csv --stock 9 --item 9 --format json").plan()["cost"],
        9
    );
}

#[test]
fn a_name_that_ends_like_a_folder_makes_no_file() {
    let shop = Shop::new();
    for flags in ["-o new/", "-o new/.", "--min-offcut 1 --offcuts new/"] {
        shop.run(&format!("solve --stock 9 --item 4 {flags}")).refused(&["new/", "folder"]);
    }
    assert_eq!(fs::read_dir(shop.path("")).unwrap().count(), 0);
}

#[cfg(unix)]
mod unix {
    use std::fs::{self, Permissions};
    use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};

    use crate::support::Shop;

    const SOLVE: &str = "solve --stock 9 --item 4 --min-offcut 1";

    #[test]
    fn a_file_that_the_shell_opened_is_added_to() {
        for (flags, added) in [
            ("-o /dev/stdout >> log", &["1 bar"][..]),
            ("-o /dev/stderr 2>> log", &["1 bar"]),
            ("-o /dev/fd/3 3>> log", &["1 bar"]),
            ("-o log >> log", &["1 bar"]),
            ("--offcuts /dev/stdout >> log", &["1 bar", "\n5,1,0"]),
        ] {
            let shop = Shop::new().with("log", "earlier\n");
            let script = format!("\"$0\" {SOLVE} {flags} && echo later >> log");
            let mut shell = shop.program("sh", "-c");
            assert!(
                shell.args([&script, env!("CARGO_BIN_EXE_onecut")]).status().unwrap().success()
            );
            let log = shop.read("log");
            assert!(log.starts_with("earlier\n") && log.ends_with("later\n"), "{flags}: {log}");
            assert!(added.iter().all(|text| log.contains(text)), "{flags}: {log}");
        }
    }

    #[test]
    fn links_stay_links() {
        let shop = Shop::new().with("old.txt", "old".repeat(999)).with("real.txt", "old");
        fs::create_dir(shop.path("in")).unwrap();
        fs::hard_link(shop.path("old.txt"), shop.path("hard.txt")).unwrap();
        symlink("real.txt", shop.path("soft.txt")).unwrap();
        symlink("../new.txt", shop.path("in/dangling.txt")).unwrap();
        let plan = shop.run(SOLVE).ok().out;
        for (link, file) in
            [("hard.txt", "old.txt"), ("soft.txt", "real.txt"), ("in/dangling.txt", "new.txt")]
        {
            shop.run(&format!("{SOLVE} -o {link}")).ok();
            assert_eq!([shop.read(link), shop.read(file)], [&*plan; 2]);
        }
        shop.run(&format!("{SOLVE} -o hard.txt --offcuts old.txt")).refused(&["a file each"]);
        symlink("loop.txt", shop.path("loop.txt")).unwrap();
        shop.run(&format!("{SOLVE} -o loop.txt")).refused(&["loop.txt", "form a loop"]);
    }

    #[test]
    fn a_file_keeps_its_owner_and_permissions() {
        let shop = Shop::new().with("p.txt", "old").with("usual", "");
        let facts = |name| {
            let metadata = fs::metadata(shop.path(name)).unwrap();
            (metadata.uid(), metadata.gid(), metadata.mode())
        };
        // Only root can give a file away. For others the owner is their own.
        let _ = chown(shop.path("p.txt"), Some(1234), Some(5678));
        fs::set_permissions(shop.path("p.txt"), Permissions::from_mode(0o640)).unwrap();
        let before = facts("p.txt");
        shop.run(&format!("{SOLVE} -o p.txt --offcuts new.csv")).ok();
        assert_eq!((facts("p.txt"), facts("new.csv")), (before, facts("usual")));

        fs::set_permissions(shop.path("p.txt"), Permissions::from_mode(0o444)).unwrap();
        shop.run("solve --stock 9 --item 5:2 -o p.txt").refused(&["read-only"]);
        assert!(shop.read("p.txt").contains("\n1 bar"));
    }
}

#[test]
fn a_plan_or_a_certificate_in_place_of_a_job_is_named() {
    for list in ["frame.csv", "parts.csv"] {
        let shop = Shop::new().with(list, sample(&format!("../examples/lists/{list}")));
        for plan in ["a.txt", "a.json", "a.csv", "a.svg", "a.html", "a.xlsx"] {
            shop.run(&format!("solve {list} --stock 6000 -o {plan} --certificate proof.json")).ok();
            shop.run(&format!("solve {plan} --stock 6000")).refused(&["it is a plan, not a job"]);
        }
        shop.run("solve proof.json").refused(&["it is a certificate, not a job"]);
        assert_eq!(shop.run(&format!("solve {list} --stock 9 -o none.json")).status, 1);
        shop.run("solve none.json").refused(&["it is a plan, not a job"]);
    }
}

#[test]
fn a_clean_list_keeps_which_angle_is_square() {
    let beam = String::from_utf8(sample("tests/lists/doubts/b7.nc1")).unwrap();
    let shop = Shop::new()
        .with("b7.nc1", beam.replacen("      0.000", "     30.000", 2))
        .with("a.csv", "Length (mm),Qty,Angle 1,Angle 2\n1900,3,30,30\n");
    let rules = "--stock 12000 --kerf 3 --nest-mitres 220 --format json --strict";
    for list in ["b7.nc1", "a.csv --square 90"] {
        let expected = shop.run(&format!("solve {list} {rules}")).plan();
        for clean in ["clean.csv", "clean.json"] {
            shop.run(&format!("read {list} -o {clean}")).ok();
            let plan = shop.run(&format!("solve {clean} {rules}")).plan();
            assert_eq!(plan["patterns"], expected["patterns"], "{list} as {clean}");
        }
    }
}

#[test]
fn a_refusal_names_the_option_that_leaves_its_row_out() {
    let shop = Shop::new()
        .with("a.csv", "Length,Qty,Ready\n900,4,1\n8OO,2,0\n")
        .with("b.csv", "Length,Qty\n6000,some\n3000,2\n");
    let line = "solve a.csv --stock-file b.csv --column done=C --format json";
    shop.run(line).refused(&["--stock-skip-rows 2"]);
    shop.run(&format!("{line} --stock-skip-rows 2")).refused(&["--skip-rows 3"]);
    let run = shop.run(&format!("{line} --stock-skip-rows 2 --skip-rows 3"));
    assert_eq!(run.parts(), "3x900");
    assert!(run.plan()["notes"].to_string().contains("1 piece is made already"));
}
