//! Small files that stand for gigabytes.

use super::made::{ods, xlsx};
use super::{read, refused};

fn repeated(rows: u64, columns: u64, cell: &str) -> String {
    format!(
        r#"<t:table-row t:number-rows-repeated="{rows}">
        <t:table-cell t:number-columns-repeated="{columns}" {cell}</t:table-cell></t:table-row>"#
    )
}

#[test]
fn repeats_are_refused_before_they_are_expanded() {
    let text = format!("><x:p>{}</x:p>", "n".repeat(5000));
    for (rows, columns, cell, limit) in [
        (1_000_000, 90, r#"t:formula="of:=1">"#, "512 MiB"),
        (900_000, 1, &*text, "512 MiB"),
        (2_000_000, 1, r#"o:value="1">"#, "1000000 rows"),
        (1, 20_000, r#"o:value="1">"#, "row 1: it is over the limit of 16384 columns"),
        (u32::MAX.into(), u32::MAX.into(), r#"o:value="1">"#, "limit"),
    ] {
        refused(&ods(&repeated(rows, columns, cell)), limit);
    }
}

#[test]
fn empty_repeats_cost_nothing() {
    let (empty, five) = (repeated(1_000_000_000, 16_384, ">"), repeated(2, 2, r#"o:value="5">"#));
    assert_eq!(read(&ods(&[&*empty, &five, &empty].concat()), 0).unwrap(), ["5|5", "5|5"]);
}

#[test]
fn shared_strings_and_merges_count_each_time_they_are_used() {
    let string = r#"<row><c t="s"><v>0</v></c></row>"#;
    refused(&xlsx("", &string.repeat(600), ""), "512 MiB");
    let rows = string.to_owned() + &r#"<row><c/><c><v>1</v></c></row>"#.repeat(600);
    refused(&xlsx("", &rows, r#"<mergeCell ref="A1:A999"/>"#), "512 MiB");
}

#[test]
fn cells_far_to_the_right_count_towards_the_limit() {
    let row = |number| format!(r#"<row><c r="XFD{number}"><v>1</v></c></row>"#);
    refused(&xlsx("", &(1..1300).map(row).collect::<String>(), ""), "20000000 cells");
    refused(&xlsx("", r#"<row><c r="XFE7"><v>1</v></c></row>"#, ""), "row 7: it is over");
}

#[test]
fn xml_is_limited_in_depth() {
    refused(&xlsx("", &"<a>".repeat(300), ""), "nested too deeply");
}
