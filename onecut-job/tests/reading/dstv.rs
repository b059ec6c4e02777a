//! DSTV files, alone and as the many files of one job.

use onecut_job::{File, Request, option};

use crate::support::{entries, notes, parts, refusal};

/// A tube's file. `changes` gives other texts to some fields, as in `mark=P7 length=2000`.
fn text(changes: &str) -> String {
    let fields = "order=J1 drawing=D1 phase=1 mark=P1 grade=S355 quantity=1 profile=RHS200x100x5 \
                  code=M length=2000.00 height=200 width=100 flange=5 web=5 radius=0 weight=22.3 \
                  surface=0.58 start=0 end=0 near=0 far=0";
    let line = |field: &str| {
        let (name, usual) = field.split_once('=').unwrap();
        let mut changes = changes.split_whitespace().filter_map(|it| it.split_once('='));
        format!("  {}\n", changes.find(|it| it.0 == name).map_or(usual, |it| it.1))
    };
    format!("ST\n{}EN\n", fields.split_whitespace().map(line).collect::<String>())
}

fn job(files: &[&str], stock: &str) -> Request {
    let mut request = Request::default();
    for (at, changes) in files.iter().enumerate() {
        request.add_parts_file(File::new(format!("f{at}.nc1"), text(changes)));
    }
    request.stock = entries(stock);
    request
}

/// The parts of each material, and the number of doubts.
#[track_caller]
fn read(request: &Request) -> (String, usize) {
    let job = request.read().unwrap();
    let materials: Vec<String> = job.materials().iter().map(|it| parts(&job, it)).collect();
    (materials.join(" ").replace("[RHS200x100x5, S355] ", ""), job.doubts().len())
}

#[test]
fn the_longer_of_two_lengths_is_cut() {
    for (changes, length, doubts) in [
        ("length=2000.00,2010.00", "2010", 0),
        ("length=2000.00,1900.00", "2000", 0),
        ("length=2000.00,0.00", "2000", 0),
        ("length=2000,2010", "2010", 0),
        ("length=2000,00", "2000", 0),
        ("length=2000,50,2010,50", "2010.5", 0),
        ("length=1250,750 weight=22,300", "1250.75", 0),
        ("length=1250,750", "1250.75", 1),
        ("length=900,905", "905", 1),
    ] {
        assert_eq!(read(&job(&[changes], "6000")), (format!("1x{length}mm P1"), doubts));
    }
    for length in ["1,250.00", "2000.00,5.00", "2000.0,2010.0,2020.0"] {
        assert!(refusal(&job(&[&format!("length={length}")], "6000")).contains("saw length"));
    }
}

#[test]
fn the_decimal_mark_settles_a_comma_in_the_length() {
    for (mark, part) in [("comma", "1x900.905mm P1"), ("point", "1x905mm P1")] {
        let mut request = job(&["length=900,905"], "6000");
        request.set(option::DECIMAL, "", mark).unwrap();
        assert_eq!(read(&request), (part.into(), 0));
    }
}

#[test]
fn a_comma_in_the_weight_starts_its_decimals() {
    let job = job(&["weight=22,300"], "6000@1/kg").read().unwrap();
    assert_eq!(job.stock()[0].container().cost().to_string(), "133.8");
}

#[test]
fn flat_bar_is_cut_and_plates_are_not() {
    let flats = ["code=B profile=FL50x5 height=50", "mark=P2 code=B profile=FLT5 height=80"];
    let both = "[FL50x5, S355] 1x2000mm P1 [FLT5x80, S355] 1x2000mm P2";
    assert_eq!(read(&job(&flats, "6000")), (both.into(), 0));
    let named_last = job(&["code=B profile=50x5FL height=50"], "6000");
    assert!(read(&named_last).0.contains("1x2000mm P1"));
    let gusset = job(&["", "mark=G1 code=B profile=PL10 length=400"], "6000");
    assert_eq!(read(&gusset), ("1x2000mm P1".into(), 0));
    assert!(notes(&gusset).contains("left out: `G1`"));
}

#[test]
fn a_long_narrow_plate_is_doubted_until_its_profile_is_named() {
    let files = ["", "mark=S1 code=B profile=PL10 height=60"];
    let mut request = job(&files, "6000");
    assert_eq!(read(&request), ("1x2000mm P1".into(), 1));
    request.set(option::SKIP_MATERIAL, "", "PL10x60").unwrap();
    assert_eq!(read(&request), ("1x2000mm P1".into(), 0));
    for stock in ["6000; PL10x60=3000", "6000; PL*=3000", "6000; PL10x60, S355=3000"] {
        assert_eq!(
            read(&job(&files, stock)),
            ("1x2000mm P1 [PL10x60, S355] 1x2000mm S1".into(), 0)
        );
    }
}

#[test]
fn two_revisions_of_a_mark_are_doubted() {
    for (other, doubts) in [
        ("length=2050.00", 1),
        ("quantity=3", 1),
        ("drawing=D1a start=30", 1),
        ("drawing=D2 quantity=3", 0),
        ("phase=2", 0),
        ("order=J2 length=2050.00", 0),
        ("mark=P2 length=2050.00", 0),
    ] {
        assert_eq!(read(&job(&["", other], "6000")).1, doubts, "{other}");
    }
    assert_eq!(read(&job(&["", ""], "6000")).1, 1, "a copy has one doubt, and not two");
}

#[test]
fn the_drawing_can_hold_the_mark() {
    let files = ["drawing=B1 mark=9", "drawing=B2 mark=9 length=900.00"];
    assert_eq!(read(&job(&files, "6000")), ("1x2000mm B1/9; 1x900mm B2/9".into(), 0));
    assert_eq!(read(&job(&["drawing=F0 mark=9"], "6000")).0, "1x2000mm F0");
}

#[test]
fn all_the_files_have_one_code_page() {
    let in_cyrillic = |text: String| -> Vec<u8> {
        let byte = |c: char| if c.is_ascii() { c as u8 } else { (c as u32 - 0x350) as u8 };
        text.chars().map(byte).collect()
    };
    let mut request = job(&[], "12000");
    for (at, mark) in ["1", "Балка-2", "3", "Стойка-4"].into_iter().enumerate() {
        let text = text(&format!("mark={mark} grade=С245 profile=20Б1"));
        request.add_parts_file(File::new(format!("f{at}.nc1"), in_cyrillic(text)));
    }
    let job = request.read().unwrap();
    let [material] = job.materials() else { panic!("{:?}", job.notes()) };
    assert_eq!((material.name(), job.notes().len()), (Some("20Б1, С245"), 1));
}
