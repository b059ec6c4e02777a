//! The table of options, and the options in JSON.

use onecut_job::option::{self, FrontEnd, Kind};
use onecut_job::{File, Job, Remedy, Request};

use crate::support::{notes, parts, refusal, request};

fn with_files(files: &[(&str, &str)]) -> Request {
    let mut request = Request::default();
    files.iter().for_each(|(name, text)| request.add_parts_file(File::new(*name, *text)));
    request
}

#[track_caller]
fn all_parts(request: &Request) -> String {
    let job: Job = request.read().unwrap();
    job.materials().iter().map(|material| parts(&job, material)).collect::<Vec<_>>().join(" ")
}

#[test]
fn each_option_has_a_key_of_its_own_and_takes_its_example_and_its_default() {
    for option in option::ALL {
        let mut spellings = [option.key].into_iter().chain(option.alias);
        assert!(spellings.all(|key| option::find(key).unwrap().label == option.label));
        let is_by_hand = option.is_in(FrontEnd::Command);
        assert_eq!(option.example.is_empty(), !is_by_hand, "{}", option.key);
        for value in [option.example].into_iter().filter(|_| is_by_hand).chain(option.default) {
            assert_eq!(option.kind.check(value).err(), None, "{}", option.key);
        }
    }
}

#[test]
fn values_are_taken_as_people_write_them() {
    for (option, text, standard) in [
        (option::SETUP_COST, "2,50", Some("2.5")),
        (option::SETUP_COST, "$ 3", Some("3")),
        (option::SETUP_COST, "2,500", None),
        (option::TIME_LIMIT, "0,5", Some("0.5")),
        (option::TIME_LIMIT, "inf", Some("inf")),
        (option::TIME_LIMIT, "nan", None),
        (option::GAP, "0,5 %", Some("0.005")),
        (option::GAP, "2", None),
        (option::UNIT, "Inches", Some("in")),
        (option::DECIMAL, ",", Some("comma")),
        (option::HEADER_ROW, "0", None),
    ] {
        assert_eq!(option.kind.check(text).ok().as_deref(), standard, "{text}");
    }
}

#[test]
fn a_list_of_values_cannot_override_itself() {
    let set = |values: &[&str]| {
        Request::default().set_all(option::KERF, values.iter().map(|&it| ("kerf", it)))
    };
    assert!(set(&["3", "4"]).unwrap_err().starts_with("both 3 and 4 are for every material"));
    assert!(set(&["Alu=1", "3", "alu =2"]).unwrap_err().starts_with("both 1 and 2"));
    assert_eq!(set(&["3", "Alu=1", "3"]), Ok(()));
}

#[test]
fn a_remedy_is_worded_from_the_options_that_the_front_end_has() {
    let spell = |front_end: FrontEnd| {
        move |option: &'static option::Spec, value: &str| {
            option.is_in(front_end).then(|| format!("{}={value}", option.key))
        }
    };
    let longer = |front_end| Remedy::SearchLonger.worded("set", &spell(front_end));
    assert_eq!(
        longer(FrontEnd::Python),
        "search longer with time_limit=SECONDS or work_limit=UNITS"
    );
    assert_eq!(longer(FrontEnd::Macro), "search longer with work_limit=UNITS");
    assert_eq!(Remedy::ChooseMaterial("Oak".into()).worded("set", &spell(FrontEnd::Page)), "");
}

#[test]
fn json_takes_each_option_or_says_why_not() {
    for option in option::ALL {
        let value = match option.kind {
            Kind::Rule(_, option::Measure::Range) => r#"{"above": 50, "below": 500}"#.into(),
            _ if option == &option::SKIP_MATERIAL => "\"Pine\"".into(),
            _ => format!("{:?}", option.example),
        };
        let items =
            r#"[{"length": "900mm", "material": "Oak"}, {"length": "800mm", "material": "Pine"}]"#;
        let json = format!(r#"{{"items": {items}, "{}": {value}}}"#, option.key);
        let request = request(&json, "6m");
        match option.lack(FrontEnd::Json) {
            Some(reason) => assert!(refusal(&request).contains(reason), "{json}"),
            None => assert!(request.examine_parts().1.is_ok(), "{json}: {}", refusal(&request)),
        }
    }
    for (keys, cause) in [
        (r#""tidy": "neat""#, "(tidy): expected quick or thorough"),
        (r#""time_limit": null"#, "cannot be null"),
        (r#""gap": [1]"#, "(gap): expected a value"),
        (r#""kerf": 1, "kerf": 2"#, "duplicate field `kerf`"),
        (r#""materials": [{"material": "Oak", "gap": 0}]"#, "(materials[0].gap): unknown field"),
    ] {
        let fault = refusal(&request(&format!(r#"{{"items": [], {keys}}}"#), "6"));
        assert!(fault.contains(cause), "{fault}");
    }
}

#[test]
fn a_file_without_parts_gives_its_stock_rules_and_options_to_the_others() {
    let shop = r#"{"containers": [{"length": 6000}], "kerf": 3, "decimal": "comma", "column": ["length=C"]}"#;
    let list = "Name;Length;Cut\nrail;1.200;1.250\n";
    for files in [[("shop.json", shop), ("a.csv", list)], [("a.csv", list), ("shop.json", shop)]] {
        let mut request = with_files(&files);
        assert_eq!(all_parts(&request), "[] 1x1250 rail");
        assert_eq!(request.read().unwrap().materials()[0].problem().kerf(), 3.into());
        request.set(option::COLUMN, "column", "length=B").unwrap();
        assert_eq!(all_parts(&request), "[] 1x1200 rail");
    }
    // With stock at hand, a plain column of numbers is no benchmark file.
    assert_eq!(
        all_parts(&with_files(&[
            ("a", "3\n900\n800\n"),
            ("shop", r#"{"containers": [{"length": 6000}]}"#)
        ])),
        "[] 1x3; 1x900; 1x800"
    );
    let mut stated = with_files(&[("shop.json", shop), ("a.txt", list)]);
    stated.set(option::INPUT_FORMAT, "format", "csv").unwrap();
    assert_eq!(all_parts(&stated), "[] 1x1250 rail");
    assert!(refusal(&with_files(&[("shop.json", shop)])).contains("there are no parts"));
}

#[test]
fn what_a_job_says_about_reading_its_own_parts_leaves_other_files_alone() {
    let job = r#"{"containers": [{"length": "6m"}], "items": [{"length": 2}], "parts_unit": "m"}"#;
    let request = with_files(&[("job.json", job), ("a.csv", "Length (cm),Qty\n90,1\n")]);
    assert_eq!(all_parts(&request), "[] 1x200cm; 1x90cm");

    let job = r#"{"containers": [{"length": 6000}], "items": [{"length": 900}], "unit": "mm"}"#;
    let mut request = with_files(&[("job.json", job), ("a.csv", "Length,Qty\n2,1\n")]);
    request.set(option::PARTS_UNIT, "unit", "m").unwrap();
    assert_eq!(all_parts(&request), "[] 1x900mm; 1x2000mm");
}

#[test]
fn an_option_can_be_for_one_file_alone() {
    let mut request =
        with_files(&[("a", "Length,Qty\n500,1\n600,1\n"), ("b", "Length,Qty\n700,1\n800,1\n")]);
    request.set(option::STOCK, "stock", "6000").unwrap();
    request.set_for_file(option::SKIP_ROWS, 1, "2").unwrap();
    assert_eq!(all_parts(&request), "[] 1x500; 1x600; 1x800");
}

#[test]
fn two_files_that_differ_in_an_option_raise_a_doubt() {
    let request = with_files(&[
        ("a", r#"{"containers": [{"length": 9}], "setup_cost": 1}"#),
        ("b", r#"{"items": [{"length": 4}], "setup_cost": 2}"#),
    ]);
    assert!(notes(&request).contains("(setup_cost): an earlier file has another value"));
}

#[test]
fn json_is_audited_as_a_table_is() {
    let tiny = r#"[{"length": 2.4, "quantity": 4}, {"length": 1.2, "quantity": 6}]"#;
    let mut asked = request(tiny, "6000");
    let job = asked.read().unwrap();
    assert!(job.doubts()[0].cause().contains("2500 times as long"));
    let (option, value) = job.doubts()[0].remedies()[0].options().remove(0);
    asked.set(option, "remedy", value).unwrap();
    assert_eq!(all_parts(&asked), "[] 4x2400mm; 6x1200mm");
    assert_eq!(asked.read().unwrap().doubts(), []);

    for (rules, count) in [(r#""kerf": 3"#, 1), (r#""kerf": "3cm""#, 0), (r#""trim": 400"#, 1)] {
        let json = format!(r#"{{"items": [{{"length": 120}}], "unit": "cm", {rules}}}"#);
        assert_eq!(request(&json, "600").read().unwrap().doubts().len(), count, "{rules}");
    }
}

#[test]
fn a_price_loses_the_noise_of_binary_arithmetic_and_nothing_else() {
    for (written, read) in [
        ("6.6000000000000005", "6.6"),
        ("0.29999999999999993", "0.3"),
        ("1234567.89012345", "1234567.89012345"),
    ] {
        let job = request("Length,Qty\n900,1", &format!("6000@{written}")).read().unwrap();
        assert_eq!(job.stock()[0].container().cost().to_string(), read);
    }
}
