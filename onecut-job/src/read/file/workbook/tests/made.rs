//! Makes workbooks and takes them apart.

use std::io::{Cursor, Read, Write};

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

pub fn sample(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/workbooks/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

pub fn zip(members: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<[u8]>)>) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let options = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    for (name, bytes) in members {
        zip.start_file(name.as_ref(), options).unwrap();
        zip.write_all(bytes.as_ref()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

pub fn members(bytes: &[u8]) -> Vec<(String, Vec<u8>)> {
    let mut zip = ZipArchive::new(Cursor::new(bytes)).unwrap();
    let member = |index| {
        let name = zip.name_for_index(index).unwrap().unwrap().into_owned();
        let mut bytes = Vec::new();
        zip.by_index(index).unwrap().read_to_end(&mut bytes).unwrap();
        (name, bytes)
    };
    (0..ZipArchive::new(Cursor::new(bytes)).unwrap().len()).map(member).collect()
}

pub fn compound(name: &str, stream: &[u8]) -> Vec<u8> {
    let mut file = cfb::CompoundFile::create(Cursor::new(Vec::new())).unwrap();
    file.create_stream(name).unwrap().write_all(stream).unwrap();
    file.into_inner().into_inner()
}

/// A short record of an xlsb.
pub fn record(kind: u8, fields: &[u8]) -> Vec<u8> {
    let kind = if kind < 0x80 { &[kind][..] } else { &[kind, 1] };
    [kind, &[fields.len() as u8], fields].concat()
}

/// Its one shared string has a mebibyte, if `rows` use any.
pub fn xlsx(settings: &str, rows: &str, after: &str) -> Vec<u8> {
    let sheets = r#"<sheets><sheet name="S" r:id="1"/></sheets>"#;
    let link = r#"<Relationships><Relationship Id="1" Type="a/worksheet" Target="/xl/S.xml"/></Relationships>"#;
    let string = if rows.contains(r#"t="s""#) { "n".repeat(1 << 20) } else { String::new() };
    zip([
        ("xl/workbook.xml", format!("<workbook>{sheets}{settings}</workbook>")),
        ("xl/_rels/workbook.xml.rels", link.into()),
        ("xl/sharedStrings.xml", format!("<sst><si><t>{string}</t></si></sst>")),
        ("xl\\s.xml", format!("<worksheet><sheetData>{rows}</sheetData>{after}</worksheet>")),
    ])
}

pub fn ods(rows: &str) -> Vec<u8> {
    zip([("content.xml", format!("<o:spreadsheet><t:table>{rows}</t:table></o:spreadsheet>"))])
}
