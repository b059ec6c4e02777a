//! Files that onecut does not read, but can name.

/// Why `text` is refused, if it is such a file.
pub fn refusal(text: &str) -> Option<String> {
    let start = text.trim_start();
    let starts_with = |signs: &[&str]| signs.iter().any(|sign| start.starts_with(sign));
    if starts_with(&["record,pattern,bars,container,"]) {
        return Some(
            "it is a plan, not a job; open the job or the list that it was made from".into(),
        );
    }
    let kind = if starts_with(&["BF2D@", "BF3D@", "BFWE@", "BFMA@", "BFGT@", "BFAU@"]) {
        "a BVBS file of bent reinforcement"
    } else if starts_with(&["KISS,"]) {
        "a KISS bill of materials"
    } else if starts_with(&["ISO-10303-21"]) {
        "an IFC or STEP model"
    } else {
        return None;
    };
    Some(format!(
        "it is {kind}, which onecut does not read; export the cut list as CSV, a workbook or DSTV"
    ))
}
