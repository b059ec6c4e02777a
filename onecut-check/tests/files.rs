//! Stored certificates, and files that are made to waste the checker's time or memory.

use onecut_check::{ErrorKind, check, check_within};

const SIMPLE: &str = r#"{"onecut_certificate": 1, "materials": [{"material": null,
    "problem": {"containers": [{"length": 10, "cost": 1}], "items": [{"length": "6", "quantity": 3}]},
    "plan": [{"container": 0, "count": 3, "items": [{"item": 0, "count": 1}]}],
    "lower_bound": 3, "proof": {"values": [1]}}]}"#;

fn kind(text: &str) -> Option<ErrorKind> {
    check(text.as_bytes()).err().map(|error| error.kind())
}

/// The files are from the first release that had certificates. Never change them.
#[test]
fn stored_certificates_are_still_accepted() {
    let files = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/released")).unwrap();
    let paths: Vec<_> = files.map(|file| file.unwrap().path()).collect();
    assert!(paths.len() >= 5);
    for path in paths {
        let report = check(&std::fs::read(&path).unwrap()).unwrap();
        assert!(report.is_optimal() != path.ends_with("infeasible.json"), "{path:?}");
    }
}

#[test]
fn each_kind_of_failure_is_told_apart() {
    assert_eq!(kind(SIMPLE), None);
    for (old, new, expected) in [
        ("[1]", "[0]", ErrorKind::Refused),
        ("[1]", "[1, 1]", ErrorKind::Refused),
        ("\"length\": 10", "\"length\": 12", ErrorKind::Refused),
        ("\"count\": 3", "\"count\": 2", ErrorKind::Refused),
        ("\"item\": 0", "\"item\": 7", ErrorKind::Refused),
        ("{\"values\": [1]}", "{\"tree\": []}", ErrorKind::Refused),
        ("\"cost\"", "\"price\"", ErrorKind::Malformed),
        ("\"lower_bound\": 3,", "", ErrorKind::Malformed),
        ("\"quantity\": 3", "\"quantity\": 3, \"quantity\": 1", ErrorKind::Malformed),
        ("certificate\": 1", "certificate\": 2", ErrorKind::Malformed),
        ("[1]", "[99999999999999999999999999999999999999]", ErrorKind::NotChecked),
    ] {
        assert_eq!(kind(&SIMPLE.replace(old, new)), Some(expected), "{new}");
    }
}

#[test]
fn deep_huge_and_costly_files_are_never_accepted() {
    let nested = format!("{}{}", "[".repeat(100_000), "]".repeat(100_000));
    assert_eq!(kind(&SIMPLE.replace("null", &nested)), Some(ErrorKind::Malformed));
    assert_eq!(
        kind(&format!("{SIMPLE}{}", " ".repeat(onecut_check::MOST_BYTES))),
        Some(ErrorKind::NotChecked)
    );
    let splits = "{\"uncut\": {\"at_least\": 1}},".repeat(50_000);
    let deep = SIMPLE.replace(
        "{\"values\": [1]}",
        &format!("{{\"tree\": [{splits}{{\"leaf\": {{\"values\": [1]}}}}]}}"),
    );
    assert_eq!(kind(&deep), Some(ErrorKind::NotChecked));
    assert_eq!(check_within(SIMPLE.as_bytes(), 1).unwrap_err().kind(), ErrorKind::NotChecked);
}
