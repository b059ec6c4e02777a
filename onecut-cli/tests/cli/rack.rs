//! `--stock-after`: a rack that is carried from job to job.

use std::collections::BTreeMap;

use serde_json::Value;

use crate::support::Shop;

#[test]
fn the_rack_has_what_stayed_uncut_and_the_new_offcuts() {
    let rack = "length (mm),available,cost,label,material\n\
                900,3,0,bay 1,Oak\n400,1,0,,Oak\n2000,2,12.125,,Elm\n700,0,0,,Ash\n";
    let shop = Shop::new().with("rack.csv", rack);
    let job = "solve --stock-file rack.csv --stock Ash=1000@5 --item Oak=500 --item Ash=600:2";
    shop.run(&format!("{job} --min-offcut 300 --stock-after next.csv --offcuts new.csv")).ok();
    let header = "length (mm),available,cost,label,material\n";
    let offcuts = "400,1,0,bay 1,Oak\n400,2,0,,Ash\n";
    assert_eq!(shop.read("new.csv"), format!("{header}{offcuts}"));
    let uncut = "900,2,0,bay 1,Oak\n400,1,0,,Oak\n2000,2,12.1250,,Elm\n";
    assert_eq!(shop.read("next.csv"), format!("{header}{uncut}{offcuts}"));
}

#[test]
fn stock_without_a_material_takes_that_of_the_job_and_equal_bars_share_a_row() {
    let shop = Shop::new();
    let stock = "--stock 1000:1@0 --stock 400:2@0 --stock 50:1";
    shop.run(&format!("solve {stock} --item Oak=600 --min-offcut 1 --stock-after r.csv")).ok();
    assert_eq!(
        shop.read("r.csv"),
        "length,available,cost,label,material\n400,3,0,,Oak\n50,1,,,Oak\n"
    );
}

#[test]
fn the_old_rack_is_never_lost() {
    let rack = "length,available\n1000,1\n500,\n";
    let shop = Shop::new().with("rack.csv", rack).with("next.csv", "old");
    let job = "solve --stock-file rack.csv --item 600";
    shop.run(&format!("{job} --stock-after rack.csv")).refused(&["is an input"]);
    shop.run(&format!("{job} --stock-after a.csv --offcuts a.csv")).refused(&["a file each"]);
    assert_eq!(shop.run(&format!("{job}:2 --stock-after next.csv")).status, 1);
    assert_eq!([shop.read("rack.csv"), shop.read("next.csv")], [rack, "old"]);
    let run = shop.run(&format!("{job} --stock-after next.csv")).ok();
    run.says(&["row 3", "unlimited stock", "--min-offcut"]);
}

/// How many bars of each material and length.
type Rack = BTreeMap<(String, u64), u64>;

fn read(shop: &Shop, name: &str) -> Rack {
    let mut rack = Rack::new();
    for row in csv::Reader::from_path(shop.path(name)).unwrap().records() {
        let row = row.unwrap();
        let count: u64 = row[1].parse().unwrap();
        *rack.entry((row[4].into(), row[0].parse().unwrap())).or_default() += count;
    }
    rack
}

#[test]
fn a_week_of_jobs_accounts_for_every_length() {
    let first = "length (mm),available,cost,label,material\n\
                 6000,4,0,,RHS 80x40\n2500,3,0,,Flat 50x6\n3000,2,0,,Brass\n";
    let shop = Shop::new().with("0.csv", first);
    let total = |rack: &Rack| rack.iter().map(|(bar, count)| bar.1 * count).sum::<u64>();
    let number = |value: &Value| value.as_u64().unwrap();
    let (mut rng, mut rack) = (fastrand::Rng::with_seed(7), read(&shop, "0.csv"));
    let (mut entered, mut left, mut reused) = (total(&rack), 0, 0);
    for day in 1..=5 {
        let materials = ["RHS~80x40", "Flat~50x6", "Tube~33.7"];
        let item = |_| {
            let material = materials[(day + rng.usize(..2)) % 3];
            format!(" --item {material}={}mm:{}", rng.u32(200..2400), rng.u32(1..4))
        };
        let items: String = (0..6).map(item).collect();
        let rules = "--kerf 3 --trim 10 --end-trim 20 --min-offcut 300 --format json";
        let files = format!("--stock-file {}.csv --stock-after {day}.csv", day - 1);
        let plan = shop.run(&format!("solve --stock 6000@40 {files} {rules} {items}")).plan();

        for pattern in plan["patterns"].as_array().unwrap() {
            let bar =
                |field| (pattern["material"].as_str().unwrap().into(), number(&pattern[field]));
            let (count, is_bought) =
                (number(&pattern["count"]), pattern["container"] == rack_rows(&shop, day));
            if is_bought {
                entered += 6000 * count;
            } else {
                *rack.get_mut(&bar("length")).unwrap() -= count;
                reused += u64::from(![6000, 2500].contains(&bar("length").1));
            }
            if pattern["keeps_offcut"] == true {
                *rack.entry(bar("leftover")).or_default() += count;
            }
        }
        rack.retain(|_, count| *count > 0);
        assert_eq!(read(&shop, &format!("{day}.csv")), rack, "day {day}");
        left += ["pieces", "scrap", "kerf", "trim"]
            .map(|it| number(&plan["totals"][it]))
            .iter()
            .sum::<u64>();
        assert_eq!(entered, left + total(&rack), "day {day}");
    }
    assert!(reused > 0 && rack[&("Brass".into(), 3000)] == 2);
}

/// The entries of the rack that the job of `day` reads. Bought stock comes after them.
fn rack_rows(shop: &Shop, day: usize) -> usize {
    shop.read(&format!("{}.csv", day - 1)).lines().count() - 1
}

#[test]
fn stock_for_a_family_of_materials_serves_beside_their_offcuts() {
    let flags =
        "--item SHS~40=2000:2 --item SHS~60=2000 --stock SHS*=6000@9 --stock SHS~60=900:1@0";
    assert_eq!(Shop::new().run(&format!("solve {flags} --format json")).plan()["cost"], 18);
}
