//! Files that onecut does not read, but can name.

/// Why a plan is refused, in whatever format it was written.
pub const IS_A_PLAN: &str =
    "it is a plan, not a job; open the job or the list that it was made from";

/// Why `text` is refused, if it is such a file.
pub fn refusal(text: &str) -> Option<String> {
    let start = text.trim_start();
    let starts_with = |signs: &[&str]| signs.iter().any(|sign| start.starts_with(sign));
    let mut lines = start.lines();
    let is_text_plan =
        lines.next().is_some_and(|line| line.starts_with("Read ") && line.contains(" in all"))
            && lines.next().is_some_and(|line| line.contains(", yield "));
    let is_drawing = starts_with(&["<svg"]) && start.contains("onecut-");
    let is_page =
        starts_with(&["<!DOCTYPE html>"]) && start.contains("<title>Cutting plan</title>");
    if is_text_plan || is_drawing || is_page || starts_with(&["record,pattern,bars,container,"]) {
        return Some(IS_A_PLAN.into());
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
