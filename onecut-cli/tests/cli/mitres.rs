//! Mitred plans as the saw would cut them.

use std::collections::BTreeSet;

use fastrand::Rng;
use serde_json::{Value, json};

use crate::support::{Shop, sample, solve};

const HEADER: &str = "Mark,Length (mm),Qty,Angle 1,Angle 2\n";
/// Polygons that overlap by less than this only touch, within the error of floating point.
const EPSILON: f64 = 1e-7;

/// A convex polygon between the bottom and the top of a bar. Each side has its two positions
/// along the bar, at the bottom and at the top.
#[derive(Clone, Copy, Debug)]
struct Polygon {
    near: [f64; 2],
    far: [f64; 2],
}

impl Polygon {
    /// Both span the bar's whole depth, so they are apart only if one is first at both edges.
    fn overlaps(self, other: Self) -> bool {
        let is_before = |a: Self, b: Self| (0..2).all(|edge| a.far[edge] <= b.near[edge] + EPSILON);
        !is_before(self, other) && !is_before(other, self)
    }

    /// The lengths of its two edges, the longer first. With its angles they fix its shape.
    fn edges(self) -> [f64; 2] {
        let [bottom, top] = [0, 1].map(|edge| self.far[edge] - self.near[edge]);
        [bottom.max(top), bottom.min(top)]
    }
}

/// A part as it is ordered. Its angles are from square, and equal signs lean towards each other.
struct Order {
    length: f64,
    angles: [f64; 2],
}

impl Order {
    fn edges(&self, depth: f64) -> [f64; 2] {
        let [first, second] = self.angles.map(|angle| depth * angle.abs().to_radians().tan());
        match self.angles[0] * self.angles[1] >= 0.0 {
            true => [self.length, self.length - first - second],
            false => [self.length - first.min(second), self.length - first.max(second)],
        }
    }
}

/// The pieces of a pattern and the passes of the blade, as the plan alone gives them.
fn draw(plan: &Value, pattern: &Value, square: f64, depth: f64) -> (Vec<Polygon>, Vec<Polygon>) {
    let blade = plan["kerf"].as_f64().unwrap();
    let mut pieces = Vec::new();
    let mut passes: Vec<Polygon> = Vec::new();
    for entry in pattern["items"].as_array().unwrap() {
        let number = |key: &str| entry[key].as_f64().unwrap();
        let shape = entry["shape"].as_str().unwrap_or("||").as_bytes();
        let angles = [0, 1].map(|end| (entry["angles"][end].as_f64().unwrap() - square).abs());
        let [near, far] = angles.map(f64::to_radians);
        let side = |lean: u8, left: f64, angle: f64| match lean {
            b'/' => [left, left + depth * angle.tan()],
            b'\\' => [left + depth * angle.tan(), left],
            _ => [left; 2],
        };
        for nth in 0..entry["count"].as_u64().unwrap() {
            let start = number("start") + nth as f64 * (number("length") + blade);
            let piece = Polygon {
                near: side(shape[0], start, near),
                far: side(shape[1], start + number("length") - depth * far.tan(), far),
            };
            if entry["shares_cut"] == true {
                let last = passes.last().unwrap();
                let slack = [0, 1].map(|edge| piece.near[edge] - last.far[edge]);
                assert!(
                    slack.iter().all(|&it| it < 0.1 + EPSILON),
                    "one pass is too few: {pattern}"
                );
            } else {
                passes.push(Polygon {
                    near: piece.near.map(|x| x - blade / near.cos()),
                    far: piece.near,
                });
            }
            passes.push(Polygon { near: piece.far, far: piece.far.map(|x| x + blade / far.cos()) });
            pieces.push(piece);
        }
    }
    (pieces, passes)
}

#[test]
fn no_pass_of_the_blade_touches_a_piece_and_each_piece_has_its_ordered_shape() {
    let mut rng = Rng::with_seed(1);
    let mut shared = 0;
    let mut shapes = BTreeSet::new();
    for round in 0..40 {
        let depth = f64::from(rng.u32(20..110));
        let square = [0.0, 90.0][rng.usize(..2)];
        let order = |_| Order {
            length: f64::from(rng.u32(400..2500)),
            angles: [0, 1].map(|_| [0.0, 45.0, -45.0, 45.0, 30.0, -22.5, -60.0][rng.usize(..7)]),
        };
        let orders: Vec<Order> = (0..6).map(order).collect();
        let row = |Order { length, angles: [first, second] }: &Order| {
            format!("P,{length},{},{},{}\n", rng.u32(1..5), square + first, square + second)
        };
        let rows: String = orders.iter().map(row).collect();
        let nesting = if round % 2 == 0 { format!("--nest-mitres {depth}") } else { String::new() };
        let flags = format!("--stock 6000 --kerf {} --square {square} {nesting}", rng.u32(0..6));
        let plan = solve("a.csv", format!("{HEADER}{rows}"), &flags).plan();

        for pattern in plan["patterns"].as_array().unwrap() {
            let (pieces, passes) = draw(&plan, pattern, square, depth);
            let entries = pattern["items"].as_array().unwrap().iter();
            let entries =
                entries.flat_map(|it| (0..it["count"].as_u64().unwrap()).map(move |_| it));
            for (at, (piece, entry)) in pieces.iter().zip(entries).enumerate() {
                let others = passes.iter().chain(&pieces[..at]);
                assert!(
                    others.into_iter().all(|other| !other.overlaps(*piece)),
                    "{flags}: {pattern}"
                );
                let mut corners = piece.near.iter().chain(&piece.far);
                assert!(corners.all(|x| (-EPSILON..=6000.0 + EPSILON).contains(x)), "{pattern}");
                let ordered = orders[entry["item"].as_u64().unwrap() as usize].edges(depth);
                let is_same = |edge: usize| (piece.edges()[edge] - ordered[edge]).abs() < EPSILON;
                assert!(is_same(0) && is_same(1), "{rows}{flags}: {entry}");
                shared += u32::from(entry["shares_cut"] == true);
                shapes.extend(entry["shape"].as_str().map(String::from));
            }
        }
    }
    assert!(shared > 50 && shapes.len() == 8, "{shared} {shapes:?}");
}

fn kerf(rows: &str, flags: &str) -> Value {
    let plan = solve("a.csv", format!("{HEADER}{rows}"), &format!("--stock 6000 --kerf 4 {flags}"));
    plan.plan()["materials"][0]["kerf"].clone()
}

#[test]
fn the_kerf_is_that_of_the_steepest_end_that_the_list_can_mean() {
    assert_eq!(kerf("A,900,2,45,0\nB,900,1,30,0", ""), 5.7);
    assert_eq!(kerf("A,900,2,30,0", ""), 4.7);
    assert_eq!(kerf("A,900,2,30,90", ""), 8);
    assert_eq!(kerf("A,900,2,30,30", ""), 8);
    assert_eq!(kerf("A,900,2,30,30", "--square 0"), 4.7);
    assert_eq!(kerf("A,900,2,mitre,0", ""), 5.7);
    assert_eq!(kerf("A,900,2,90,89.95", ""), 4);
    let run = solve("a.csv", format!("{HEADER}A,900,2,30,30"), "--stock 6000 --kerf 4");
    let notes = run.plan()["notes"].to_string();
    assert!(notes.contains("widened to 8 mm") && notes.contains("--square 0"), "{notes}");
    assert_eq!(run.plan()["materials"][0]["blade"], 4);
}

#[test]
fn a_job_with_a_widened_kerf_has_a_model_and_a_certificate() {
    let shop = Shop::new().with("a.csv", format!("{HEADER}A,997,3,45,45\nB,700,4,45,-30"));
    let job = "a.csv --stock 2999 --kerf 4";
    let plan = shop.run(&format!("solve {job} --certificate proof.json --format json")).plan();
    assert_eq!((&plan["status"], &plan["materials"][0]["kerf"]), (&json!("optimal"), &json!(5.7)));
    assert!(shop.run("check proof.json").ok().out.contains("valid and optimal"));
    assert!(shop.run(&format!("model {job}")).ok().out.contains("the kerf of 5.7"));
}

#[test]
fn bars_that_differ_only_in_angles_or_leans_are_different_patterns() {
    let patterns = |other: &str, flags: &str| {
        let shop = Shop::new().with("a.csv", format!("{HEADER}A,5000,1,45,45\nB,5000,1,{other}"));
        let text = shop.run(&format!("solve a.csv --stock 6000 --square 0 {flags}")).ok().out;
        text.matches("\nPattern ").count()
    };
    for flags in ["", "--nest-mitres 60"] {
        let counts = ["45,45", "45,45.04", "30,30", "45,-45", "0,0"].map(|it| patterns(it, flags));
        assert_eq!(counts, [1, 1, 2, 2, 2], "{flags}");
    }
}

#[test]
fn sheets_labels_and_drawings_show_each_shape() {
    let shop = Shop::new().with("a.csv", format!("{HEADER}A,3000,1,45,45\nB,2000,1,45,-45"));
    let report =
        |format: &str| shop.run(&format!("solve a.csv --stock 6000 --format {format}")).ok().out;
    for format in ["text", "html", "labels"] {
        let text = report(format);
        assert!(text.contains("/\\") && (text.contains(" //") || text.contains(">//<")), "{text}");
    }
    for format in ["html", "svg"] {
        let text = report(format);
        assert!(text.contains("10.00,0 390.00,0 400.00,36 0.00,36"), "{text}");
        assert!(text.contains("410.00,0 666.67,0 656.67,36 400.00,36"), "{text}");
    }
}

fn dstv(name: &str) -> Shop {
    Shop::new().with("a.nc1", sample(&format!("tests/lists/saw/{name}.nc1")))
}

fn column(plan: &Value, key: &str) -> Value {
    plan["patterns"][0]["items"].as_array().unwrap().iter().map(|it| it[key].clone()).collect()
}

#[test]
fn a_dstv_part_keeps_its_shape_and_depths_in_a_clean_list() {
    let rules = "--stock 7000 --kerf 3 --nest-mitres auto";
    for (name, step) in [("web", 1904.3), ("flange", 2004.3)] {
        let shop = dstv(name);
        let plan = shop.run(&format!("solve a.nc1 {rules} --format json")).plan();
        assert_eq!(column(&plan, "shape"), json!(["/\\", "\\/", "/\\"]));
        assert_eq!(column(&plan, "start")[1], step);
        for clean in ["clean.csv", "clean.json"] {
            shop.run(&format!("read a.nc1 -o {clean}")).ok();
            let again = shop.run(&format!("solve {clean} {rules} --format json --strict")).plan();
            assert_eq!(again["patterns"], plan["patterns"], "{clean}");
        }
    }
    solve("a.json", r#"[{"length": 900, "dstv": "200"}]"#, "--stock 6000")
        .refused(&["dstv", "M 200x100"]);
}

#[test]
fn a_depth_that_the_file_contradicts_is_doubted_and_auto_settles_it() {
    for (name, depth) in [("flange", 200), ("web", 100), ("channel-left", 200)] {
        let line = format!("solve a.nc1 --stock 7000 --format json --strict --nest-mitres {depth}");
        let run = dstv(name).run(&line);
        run.refused(&["=auto"]);
        let material = run.err.split('\'').rfind(|text| text.ends_with("=auto")).unwrap();
        dstv(name).run(&format!("{line} --nest-mitres {}", material.replace(' ', "~"))).ok();
    }
    let plan =
        dstv("flange").run("solve a.nc1 --stock 7000 --nest-mitres 200 --format json").plan();
    assert_eq!(column(&plan, "start"), json!([0, 2000, 4000]));
}

#[test]
fn near_angles_share_a_cut_and_save_what_the_flatter_allows() {
    let start = |angle: &str| {
        let list = format!("{HEADER}A,3000,1,0,45\nB,2000,1,{angle},0");
        column(&solve("a.csv", list, "--stock 6000 --nest-mitres 200").plan(), "start")[1].clone()
    };
    assert_eq!(
        json!(["45", "45.1", "44.9", "44.89"].map(start)),
        json!([2800, 2800, 2800.7, 3000])
    );
}

#[test]
fn a_wedge_is_not_refused_for_the_steep_end_of_another_part() {
    let list = format!("{HEADER}A,60,2,45,0\nB,2000,1,70,0");
    let plan = solve("a.csv", list, "--stock 6000 --kerf 4 --nest-mitres 60").plan();
    assert_eq!(column(&plan, "start"), json!([0, 2011.7, 2083.4]));
}

#[test]
fn the_notes_name_the_materials_that_are_nested_and_those_that_are_not() {
    let list = "Material,Length (mm),Qty,Angle 1,Angle 2\nOak,900,2,45,45\nAsh,900,2,45,45";
    let text = Shop::new()
        .with("a.csv", list)
        .run("solve a.csv --stock 6000 --nest-mitres Oak=60")
        .ok()
        .out;
    assert!(text.contains("The mitres of `Oak` are nested"), "{text}");
    assert!(text.contains("the mitres of `Ash` are not nested"), "{text}");
}
