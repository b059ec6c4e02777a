//! `--certificate` and `onecut check`.

use serde_json::Value;

use crate::support::{Shop, sample};

#[test]
fn a_job_of_several_materials_is_certified_and_the_argument_is_told() {
    let shop = Shop::new().with("frame.csv", sample("../examples/lists/frame.csv"));
    shop.run("solve frame.csv --stock 6000 --kerf 3 --certificate proof.json").ok();
    let told = shop.run("check proof.json").ok().out;
    for words in
        ["valid and optimal", "RHS 80x40x3", "kerf 3", "the pieces add up to", "the list you meant"]
    {
        assert!(told.contains(words), "{told}");
    }
    shop.run("solve frame.csv --stock 6000 -o a.json --certificate a.json")
        .refused(&["a file each"]);
}

#[test]
fn the_exit_status_tells_a_proof_from_a_false_claim_and_a_bad_file() {
    let shop = Shop::new();
    assert_eq!(shop.run("solve --stock 10:2 --item 6:3 --certificate none.json").status, 1);
    assert!(shop.run("check none.json").ok().out.contains("no plan exists"));
    let forged = shop
        .pipe("check -", shop.read("none.json").replace("\"available\": 2", "\"available\": 3"));
    assert_eq!((forged.status, &*forged.out), (1, ""));
    forged.says(&["not proven"]);
    shop.pipe("check -", "{\"onecut_certificate\": 1").refused(&["not a valid certificate"]);
}

#[test]
fn a_certificate_that_is_cut_short_claims_less_and_says_so() {
    let shop = Shop::new().with("a.csv", "Length,Qty,Angle 1,Angle 2\n3010,1,0,45\n3010,1,30,0");
    let run = shop
        .run("solve a.csv --stock 6000 --nest-mitres 60 --certificate proof.json --format json");
    assert_eq!(run.plan()["cost"], 12000);
    run.says(&["lower bound is 6000", "ignores the order"]);
    let proof: Value = serde_json::from_str(&shop.read("proof.json")).unwrap();
    assert_eq!(proof["materials"][0]["lower_bound"], 6000);
    assert!(
        shop.run("check proof.json").ok().out.contains("does not show any plan to be the best")
    );
}
