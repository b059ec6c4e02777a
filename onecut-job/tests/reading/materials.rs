//! Which stock serves which parts.

use onecut_job::{File, Remedy};

use crate::support::{entries, notes, refusal, request, served};

const TWO: &str = "material,length\nOak,800\nAsh,700\noak,600";
const GRADED: &str = "profile,grade,length\nHEA 200,S355,800\nHEA 200,S235,700\nIPE 160,S355,600";

#[test]
fn stock_without_a_material_serves_all_unless_it_is_limited() {
    assert_eq!(served(&request(TWO, "3000; ASH=2000:1")), "Oak [0]; Ash [0, 1]");
    assert_eq!(notes(&request(TWO, "3000; ASH=2000:1")), "");
    let mut limited = request(TWO, "3000:5");
    assert!(refusal(&limited).starts_with("3000:5: this stock is limited"));
    limited.materials = vec!["ash".into()];
    assert_eq!((&*served(&limited), &*notes(&limited)), ("Ash [0]", ""));
    assert_eq!(limited.read().unwrap().materials()[0].items(), [1]);
}

#[test]
fn a_material_without_stock_is_refused_unless_the_plan_is_partial() {
    let mut request = request(TWO, "Oak=3000; Elm=3000");
    let error = request.read().unwrap_err();
    assert!(
        error
            .to_string()
            .starts_with("list, row 3, column B (length): there is no stock of the material `Ash`")
    );
    assert_eq!(error.faults()[0].remedies()[1], Remedy::SkipMaterial("Ash".into()));
    request.partial = Some(true);
    assert_eq!(served(&request), "Oak [0]; Ash []");
    assert_eq!(notes(&request), "the stock of `Elm` stays uncut: no part is of it\n");
}

#[test]
fn a_material_of_which_nothing_is_ordered_needs_no_stock() {
    let list = "material,length,qty\nOak,800,0\nAsh,700,1";
    assert_eq!(served(&request(list, "Ash=3000:2")), "Ash [0]");
}

#[test]
fn parts_without_a_material_take_that_of_the_stock() {
    assert_eq!(served(&request("length\n800", "Oak=3000; 2000:1")), "Oak [0, 1]");
    let mut several = request("length\n800", "Oak=3000; Ash=3000; 2000:1");
    assert!(refusal(&several).contains("the stock has several: `Oak`, `Ash`"));
    several.materials = vec!["ASH".into()];
    assert_eq!(served(&several), "Ash [1, 2]");
}

#[test]
fn one_list_may_say_more_than_the_other() {
    let by_profile = request(GRADED, "HEA200=6000; s355 ipe160=6000:1");
    assert_eq!(served(&by_profile), "HEA 200, S355 [0]; HEA 200, S235 [0]; IPE 160, S355 [1]");
    assert!(
        notes(&by_profile).contains("`HEA200` is taken to serve `HEA 200, S355`, `HEA 200, S235`")
    );
    assert!(refusal(&request(GRADED, "HEA200=6000:2; 6000")).contains("must be of one material"));
    assert!(refusal(&request(GRADED, "HEA200 S275=6000")).contains("no stock"));

    let plain = "profile,length\nHEA 200,800";
    assert_eq!(served(&request(plain, "HEA 200, S355=6000:1")), "HEA 200 [0]");
    assert!(
        refusal(&request(plain, "HEA 200, S355=6000; HEA 200, S235=6000")).contains("no stock")
    );
    assert!(refusal(&request("species,length\nRed oak,800", "Oak=3000")).contains("no stock"));

    let mut chosen = request(GRADED, "6000");
    chosen.materials = vec!["hea200".into()];
    chosen.skipped_materials = vec!["S235".into()];
    assert_eq!(served(&chosen), "HEA 200, S355 [0]");
}

#[test]
fn a_blank_material_in_a_stock_file_is_none() {
    let mut request = request(TWO, "");
    request.stock_files = vec![File::new("rack", "material,length,qty\nOak,900,1\n,3000,")];
    assert_eq!(served(&request), "Oak [0, 1]; Ash [1]");
}

#[test]
fn a_racks_labels_can_name_its_materials_but_not_in_an_offcut_file() {
    let mut request = request("size,length\n2x4,30\n2x6,40", "");
    request.stock_files =
        vec![File::new("rack", "name,length,qty\n2x6x8,96,1\n2x4x8,96,1\n2x4x10,120,3")];
    assert_eq!(served(&request), "2x4 [1, 2]; 2x6 [0]");

    let offcuts = "length,available,cost,label\n50,1,0,2x4\n60,1,0,2x6\n110,2,,\"\"\"\"";
    (request.file, request.items) = (None, entries("30"));
    request.stock_files = vec![File::new("offcuts", offcuts)];
    assert_eq!(served(&request), "- [0, 1, 2]");
    assert_eq!(request.read().unwrap().stock()[2].container().label(), Some("\""));
}

#[test]
fn the_material_stands_before_the_last_equals_sign() {
    assert_eq!(
        served(&request("material,length\nd=12 a:b@c,8", "d=12 a:b@c=60:2@5")),
        "d=12 a:b@c [0]"
    );
}

#[test]
fn a_pattern_may_end_in_the_middle_of_a_size() {
    let list =
        "profile,length\nSHS 60x60x4,900\nSHS 60x40x3,900\nSHS 80x80x4,900\nHex,900\nHEA 200,900";
    for (pattern, names) in [
        ("SHS 60x60*", "SHS 60x60x4"),
        ("shs 60 x *", "SHS 60x60x4; SHS 60x40x3"),
        ("SHS 8*", "SHS 80x80x4"),
        ("SHS 60*40*", "SHS 60x40x3"),
        ("HE*", "Hex; HEA 200"),
    ] {
        let mut request = request(list, "6000");
        request.materials = vec![pattern.into()];
        assert_eq!(served(&request).replace(" [0]", ""), names, "{pattern}");
    }
}
