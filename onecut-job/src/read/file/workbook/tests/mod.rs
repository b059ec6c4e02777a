//! The cells that each format gives, in files that real programs wrote and in made ones.

mod damage;
mod limits;
mod made;

use super::Workbook;
use crate::read::file::{Cell, Grid, Kind, Source, letter};
use made::{compound, ods, record, sample, xlsx, zip};

/// The rows of a grid. `^` marks a continued cell, `(..)` a hidden row, and `!` or `@` a kind.
fn show(grid: &Grid<'_>) -> Vec<String> {
    let cell = |cell: &Cell<'_>| match cell.kind {
        _ if cell.is_continued => format!("^{}", cell.text),
        Kind::Text | Kind::Number => cell.text.to_string(),
        Kind::Date => format!("@{}", cell.text),
        Kind::Formula | Kind::Error => format!("!{}", cell.text),
    };
    let rows =
        grid.rows.iter().map(|row| (row, row.cells().map(cell).collect::<Vec<_>>().join("|")));
    rows.map(|(row, text)| if row.is_hidden { format!("({text})") } else { text }).collect()
}

fn read(bytes: &[u8], sheet: usize) -> Result<Vec<String>, String> {
    let source = Source::new("a", bytes).unwrap();
    let book = Workbook::open(&source).map_err(|error| error.to_string())?;
    book.read(sheet).map(|grid| show(&grid)).map_err(|error| error.to_string())
}

#[track_caller]
fn refused(bytes: &[u8], words: &str) {
    let error = read(bytes, 0).unwrap_err();
    assert!(error.contains(words), "{error}");
}

/// SheetJS does not carry a hidden row into an xlsb, so its flag is set here.
fn hide_fifth_row(name: &str) -> Vec<u8> {
    let mut parts = made::members(&sample(name));
    let sheet = &mut parts.iter_mut().find(|part| part.0.ends_with("sheet1.bin")).unwrap().1;
    let row = sheet.windows(6).position(|start| start == [0, 25, 4, 0, 0, 0]).unwrap();
    sheet[row + 13] |= 0x10;
    made::zip(parts)
}

#[test]
fn every_format_gives_the_cells_as_typed() {
    for name in ["libreoffice.xlsx", "libreoffice.ods", "libreoffice.xls", "sheetjs.xlsb"] {
        let bytes = if name.ends_with("xlsb") { hide_fifth_row(name) } else { sample(name) };
        let list = [
            "Cut list",
            "label|length|qty|material",
            "Tür|1250.5 mm|4|Oak",
            "post|10 1/3|2|^Oak",
            "(長さ & <b>|800|1|Ash)",
            "spare|700|0|Ash",
            "|600|3|Ash",
        ];
        assert_eq!(read(&bytes, 0).unwrap(), list, "{name}");
        let long = "x".repeat(9000) + "é長";
        let odd = read(&bytes, 1).unwrap()[0].replace(&long, "long");
        // LibreOffice saved the truth value as a number in its own format.
        let odd = odd.replace("|TRUE|", "|true|");
        assert_eq!(odd, "@2021-03-04|!#DIV/0!|true|-2.25|long|after", "{name}");

        let source = Source::new(name, &bytes).unwrap();
        let book = Workbook::open(&source).unwrap();
        let sheets: Vec<_> = book.sheets().iter().map(|s| (&*s.name, s.is_hidden)).collect();
        assert_eq!(sheets, [("Parts", false), ("Odd", true)], "{name}");
    }
}

#[test]
fn excel_95_is_read() {
    let rows = read(&sample("sheetjs-95.xls"), 0).unwrap();
    assert_eq!([&rows[1], &rows[5]], ["label|length|qty|material", "spare|700|0|Ash"]);
}

#[test]
fn a_formula_without_a_value_is_never_an_empty_cell() {
    assert_eq!(read(&sample("openpyxl.xlsx"), 0).unwrap()[2], "Tür|1250.5 mm|!=2*2|Oak");
    assert_eq!(read(&sample("xlwt.xls"), 0).unwrap()[2], "!=…|!=…");
    let cells = r#"<row><c><f t="shared" si="0"/></c><c t="str"><f>A1</f></c></row>"#;
    assert_eq!(read(&xlsx("<calcPr/>", cells, ""), 0).unwrap(), ["!=…|!=A1"]);
    let cells = r#"<t:table-row><t:table-cell t:formula="of:=2*3" t:number-columns-repeated="2"/>
        <t:table-cell t:formula="of:=1" o:value-type="float"/></t:table-row>"#;
    assert_eq!(read(&ods(cells), 0).unwrap(), ["!=2*3|!=2*3|!=1"]);
}

#[test]
fn a_zero_is_believed_only_if_the_formulas_were_calculated() {
    let zero = "<c><f>2*3</f><v>0</v></c>";
    let row = |settings, more| read(&xlsx(settings, &format!("<row>{zero}{more}</row>"), ""), 0);
    let (pending, result) = (r#"<calcPr fullCalcOnLoad="1"/>"#, "<c><f>1+1</f><v>2</v></c>");
    assert_eq!(row("<calcPr/>", "").unwrap(), ["0"]);
    assert_eq!(row(pending, result).unwrap(), ["!=2*3|2"]);
    assert_eq!(row("", "<c><v>0</v></c>").unwrap(), ["!=2*3|0"]);
    assert_eq!(row("", result).unwrap(), ["0|2"]);
    let cells = r#"<t:table-row><t:table-cell t:formula="of:=2*3" o:value="0"/></t:table-row>"#;
    assert_eq!(read(&ods(cells), 0).unwrap(), ["!=2*3"]);
}

#[test]
fn a_zero_in_xlsb_counts_though_excel_asks_to_calculate_it_again() {
    let with = |is_pending: u8| {
        let mut members = made::members(&sample("sheetjs.xlsb"));
        for (name, bytes) in &mut members {
            match &**name {
                "xl/workbook.bin" => {
                    bytes.extend(record(0x9d, &[&[0; 24][..], &[is_pending, 0]].concat()));
                }
                "xl/worksheets/sheet1.bin" => {
                    *bytes = [record(0, &[0; 17]), record(9, &[0; 26]), record(0x92, &[])].concat();
                }
                _ => {}
            }
        }
        read(&zip(members), 0).unwrap()
    };
    assert_eq!([with(0), with(1)], [["0"], ["0"]]);
}

#[test]
fn a_zero_counts_in_an_xlsx_that_has_the_order_of_its_calculation() {
    let book = xlsx(r#"<calcPr fullCalcOnLoad="1"/>"#, "<row><c><f>1-1</f><v>0</v></c></row>", "");
    let chain = ("xl/calcChain.xml".to_owned(), b"<calcChain/>".to_vec());
    assert_eq!(read(&zip(made::members(&book).into_iter().chain([chain])), 0).unwrap(), ["0"]);
}

#[test]
fn an_error_that_is_saved_as_zero_or_as_text_is_an_error() {
    let cell = |attributes: &str, shown: &str| {
        let cell = format!("<t:table-cell {attributes}><x:p>{shown}</x:p></t:table-cell>");
        read(&ods(&format!("<t:table-row>{cell}</t:table-row>")), 0).unwrap().concat()
    };
    for name in ["#REF!", "#N/A", "#NV", "#¡DIV/0!", "#ЗНАЧ!", "Err:502"] {
        assert_eq!(cell(r#"o:value="0""#, name), format!("!{name}"));
        assert_eq!(cell(r#"o:string-value="" t:formula="of:=A9""#, name), format!("!{name}"));
    }
    assert_eq!(cell(r#"o:value-type="error" o:value="0""#, "?"), "!?");
    assert_eq!([cell(r#"o:value="0""#, "###"), cell("", "#A1")], ["0", "#A1"]);
    let cells =
        r#"<row><c t="str"><f>A9</f><v>#REF!</v></c><c t="str"><f>A9</f><v>#A1</v></c></row>"#;
    assert_eq!(read(&xlsx("", cells, ""), 0).unwrap(), ["!#REF!|#A1"]);
}

#[test]
fn number_formats_give_their_text_and_hidden_columns_are_known() {
    for name in ["formats.xlsx", "formats.xls"] {
        let bytes = sample(name);
        let rows = ["P-007|IPE 200|2.40 m|4|5|1.10", "P-012|HEA 100|1.825 m|2|6|1.1"];
        assert_eq!(read(&bytes, 0).unwrap(), rows, "{name}");
        let source = Source::new(name, &bytes).unwrap();
        let book = Workbook::open(&source).unwrap();
        assert_eq!(book.read(0).unwrap().hidden_columns, [3, 4], "{name}");
    }
}

#[test]
fn a_merged_cell_covers_its_rows_and_makes_none() {
    let row = |number: u32, values: &str| {
        let cell = |(column, value): (usize, &str)| {
            format!(r#"<c r="{}{number}"><v>{value}</v></c>"#, letter(column))
        };
        format!("<row>{}</row>", values.split('|').enumerate().map(cell).collect::<String>())
    };
    let rows = [row(1, "1|7||5"), row(2, "2||8"), row(4, "4"), row(5, "5")].concat();
    let merges =
        r#"<mergeCell ref="B1:C4"/><mergeCell ref="D1:D1048576"/><mergeCell ref="E1:E2"/>"#;
    let expected = ["1|7||5", "2|^7||^5", "4|^7||^5", "5|||^5"];
    assert_eq!(read(&xlsx("", &rows, merges), 0).unwrap(), expected);
}

#[test]
fn xlsx_as_odd_writers_make_it() {
    let rows = r#"<x:row r="3"><x:c r="B3"><x:v> 2 </x:v></x:c><x:c r="a3"><x:v>1e0</x:v></x:c></x:row>
        <row r="1"><c t="inlineStr"><is><r><t>a_x000A_</t></r><r><t>&#x42;_x</t></r><rPh><t>no</t></rPh>
        </is></c><c t="d"><v>2020-01-02</v></c></row><row r="3"><c r="C3"><v>3</v></c></row>"#;
    assert_eq!(read(&xlsx("", rows, ""), 0).unwrap(), ["a\nB_x|@2020-01-02", "1|2|3"]);
}

#[test]
fn ods_cells_without_a_type_have_their_text() {
    let cells = r#"<t:table-row><t:table-cell><x:p>15<x:span>00</x:span></x:p></t:table-cell>
        <t:table-cell><o:annotation><x:p>no</x:p></o:annotation><x:p>a<x:s x:c="2"/>b</x:p><x:p>c</x:p>
        </t:table-cell></t:table-row>"#;
    assert_eq!(read(&ods(cells), 0).unwrap(), ["1500|a  b\nc"]);
    let flat = format!(
        r#"<o:document o:mimetype="application/vnd.oasis.opendocument.spreadsheet"><o:spreadsheet>
        <t:table>{cells}</t:table></o:spreadsheet></o:document>"#
    );
    assert_eq!(read(flat.as_bytes(), 0).unwrap(), ["1500|a  b\nc"]);
}

#[test]
fn a_password_is_named_in_every_format() {
    let manifest = "<m:manifest><m:file-entry><m:encryption-data/></m:file-entry></m:manifest>";
    for content in ["content.xml", "encrypted-package"] {
        refused(&zip([("META-INF/manifest.xml", manifest), (content, "\u{1}x")]), "password");
    }
    refused(&compound("EncryptedPackage", b"x"), "password");
    refused(&compound("Workbook", &[9, 8, 2, 0, 0, 6, 0x2f, 0, 2, 0, 1, 0]), "password");
}

#[test]
fn other_documents_are_no_workbooks() {
    refused(&compound("WordDocument", b"x"), "another kind");
    refused(&zip([("a.csv", "5")]), "another kind");
    refused(&zip([("content.xml", "<o:text><t:table/></o:text>")]), "another kind");
}
