//! Typed entries and rules, the places of their faults, the survey, and the job as JSON.

use onecut_job::{ColumnChoice, DecimalMark, Entry, Field, File, List, Place, Request, Role};
use onecut_job::{Rule, Unit, Value};
use onecut_runtime::Number;

use crate::support::{entries, parts, refusal, request};

const FRAME: &str = "mark,profile,length (mm),qty,angle 1,angle 2\nP1,SHS 60x60x4,2380,6,0,45\nK1,L 40x40x4,850.5,12,,22.5";

fn typed(items: &str) -> Request {
    let mut request = request("", "6000");
    (request.file, request.items) = (None, entries(items));
    request
}

#[test]
fn ranges_and_values_come_from_text_tables_and_json() {
    let mut from_text = typed("800:10..12@5");
    from_text.forbidden_leftover = Some(Rule::new("limit", "50..500"));
    from_text.end_trim = Some(Rule::new("clamp", "80"));
    from_text.partial = Some(true);
    let expected = from_text.read().unwrap();
    let problem = expected.materials()[0].problem();
    let item = problem.items().get(0).unwrap();
    assert_eq!((item.quantity(), item.max_quantity(), item.value()), (10, 12, 5.into()));
    assert_eq!(problem.forbidden_leftover().unwrap().bounds(), (50.into(), Some(500.into())));
    assert_eq!((problem.end_trim(), problem.is_partial()), (80.into(), true));

    for list in ["length,min qty,max qty,value\n800,10,12,5", "length,qty,value\n800,10..12,$5"] {
        let mut from_table = from_text.clone();
        (from_table.file, from_table.items) = (Some(File::new("list", list)), Vec::new());
        assert_eq!(from_table.read().unwrap().materials()[0].problem(), problem);
    }
    let json = r#"{"items": [{"length": 800, "quantity": 10, "max_quantity": 12, "value": 5}],
        "forbidden_leftover": {"above": 50, "below": 500}, "end_trim": 80, "partial": true}"#;
    assert_eq!(request(json, "6000").read().unwrap().materials()[0].problem(), problem);
}

#[test]
fn a_range_of_leftovers_may_be_open_or_share_its_unit() {
    for (text, above, below) in
        [("50..", 50, None), ("5..50cm", 50, Some(500)), ("50..0.5m", 50, Some(500))]
    {
        let mut request = typed("800mm");
        request.forbidden_leftover = Some(Rule::new("limit", text));
        let bounds =
            request.read().unwrap().materials()[0].problem().forbidden_leftover().unwrap().bounds();
        assert_eq!(bounds, (Number::whole(above), below.map(Number::whole)), "{text}");
    }
}

#[test]
fn senseless_values_are_refused_with_their_place() {
    for (items, start) in [
        ("800:12..10", "800:12..10: the maximum quantity is below"),
        ("800:10..", "800:10..: `10..` has no upper end"),
        ("800:..3", "800:..3: the value is missing"),
        ("800@0", "800@0: a value must be above zero"),
    ] {
        assert!(refusal(&typed(items)).starts_with(start), "{items}");
    }
    for (text, cause) in [
        ("500..50", "is empty"),
        ("50", "not a range"),
        ("..50", "not a range"),
        ("a..b", "not a length"),
    ] {
        let mut request = typed("Oak=800; Ash=700");
        request.forbidden_leftover = Some(Rule::new("limit", text));
        let error = request.read().unwrap_err();
        let [fault] = error.faults() else { panic!("{error}") };
        assert!(fault.cause().contains(cause), "{fault}");
        assert!(matches!(fault.place(), Place::Rule { field: Field::ForbiddenLeftover, .. }));
    }
    for (list, start) in [
        ("length,qty,max qty\n800,10,9", "list, row 2, column C (max qty): the maximum"),
        (
            r#"[{"length": 8, "quantity": 2, "max_quantity": 1}]"#,
            "list, line 1, column 47 (items[0].max_quantity)",
        ),
        (r#"[{"length": 8, "value": 0}]"#, "list, line 1, column 25 (items[0].value)"),
        (r#"{"items": [], "unit": "ell"}"#, "list, line 1, column 23 (unit): `ell` is not a unit"),
        (
            r#"{"items": [], "forbidden_leftover": {"above": 5, "below": 5}}"#,
            "list, line 1, column 37 (forbidden_leftover): the range of forbidden leftovers is empty",
        ),
    ] {
        let refusal = refusal(&request(list, "6000"));
        assert!(refusal.starts_with(start), "{refusal}");
    }
}

#[test]
fn a_typed_rows_fault_tells_its_row_and_field() {
    let error = request("length\n800", "6000; 5000:2@x").read().unwrap_err();
    let place = error.faults()[0].place();
    assert!(matches!(place, Place::Entry { list: List::Stock, index: 1, field: Field::Price, .. }));
}

#[test]
fn exact_numbers_know_no_decimal_mark() {
    let mut request = typed("");
    let mut entry = Entry::new("item", Number::decimal(1125, 3));
    entry.count = Some(Value::Range(2.into(), Some(3.into())));
    entry.price = Some(Number::ratio(1, 3).into());
    (request.items, request.decimal) = (vec![entry], Some(DecimalMark::Comma));
    let job = request.read().unwrap();
    assert_eq!(parts(&job, &job.materials()[0]), "[] 2..3x1.125");
    assert_eq!(job.parts()[0].item().value(), Number::ratio(1, 3));
}

#[test]
fn the_survey_needs_no_stock() {
    let list =
        "Mark,Profile,Length (cm),Qty,Weight\na,HEA 200,80,2,5\nb,IPE 160,70,3,4\nTotal,,,5,";
    for stock in ["", "6x"] {
        let (survey, job) = request(list, stock).examine();
        let roles: Vec<_> = survey.parts.columns.iter().map(|column| column.role).collect();
        assert_eq!(
            roles,
            [
                Some(Role::Label),
                Some(Role::Material),
                Some(Role::Length),
                Some(Role::Quantity),
                None
            ]
        );
        assert_eq!(survey.materials, [(Some("HEA 200".into()), 2), (Some("IPE 160".into()), 3)]);
        assert_eq!(
            (survey.unit, survey.parts.skipped.len(), job.is_err()),
            (Some(Unit::Cm), 1, true)
        );
    }
}

#[test]
fn a_column_can_be_chosen_whatever_the_headers() {
    let mut request = request("B,A\n2,800", "6000");
    let (survey, job) = request.examine();
    assert_eq!((&*survey.parts.columns[1].header, &*survey.parts.columns[1].example), ("A", "800"));
    assert!(job.is_err());
    request.parts_table.columns =
        vec![ColumnChoice::at(Role::Length, &[1]), ColumnChoice::at(Role::Quantity, &[0])];
    let job = request.read().unwrap();
    assert_eq!(parts(&job, &job.materials()[0]), "[] 2x800");
    request.parts_table.columns.push(ColumnChoice::at(Role::Label, &[2]));
    assert!(refusal(&request).contains("not there"));
}

#[test]
fn json_reads_back_to_the_same_job() {
    let mut frame = request(FRAME, "6000@31.5; l40x40x4=7m:2@0; Oak=2400:1");
    frame.kerf = Some(Rule::new("kerf", "2.5"));
    frame.forbidden_leftover = Some(Rule::new("limit", "50.."));
    let mut chosen = frame.clone();
    (chosen.materials, chosen.partial) = (vec!["L40x40x4".into()], Some(true));
    let inches =
        request("species,length,qty,angle\nOak,4' 7/8\",2..4,-22.5\nAsh,2' 3 1/3\",1,@ 45", "8ft");
    for request in [frame, chosen, inches, request("length\n43 1/8\n1/3", "Oak=96")] {
        let job = request.read().unwrap();
        let again = crate::support::request(&job.to_json(), "").read().unwrap();
        assert_eq!((again.to_json(), again.unit()), (job.to_json(), job.unit()));
        assert_eq!(again.materials().len(), job.materials().len());
        for (one, other) in job.materials().iter().zip(again.materials()) {
            assert_eq!((one.problem(), parts(&job, one)), (other.problem(), parts(&again, other)));
        }
    }
}
