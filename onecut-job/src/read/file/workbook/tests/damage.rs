//! Damaged files are read or refused. In a browser a panic ends the page, so none may occur.

use std::io::{Cursor, Read};

use fastrand::Rng;

use super::made::{compound, members, sample, zip};
use crate::{Entry, File, Request};

const ROUNDS: usize = 150;

/// What parsers are most likely to trip over.
const PIECES: [&[u8]; 20] = [
    b"\xff\xff\xff\xff",
    b"\xff\xff\xff\x7f",
    b"\0\0\0\0",
    b"\0\0\0\0\0\0\xf0\x7f",
    b"4294967295",
    b"99999999999999999999",
    b"1e308",
    b"NaN",
    b"-",
    b"0",
    b"\"",
    b"\n",
    b",",
    b"/",
    b"<",
    b"&#0;",
    b"_x",
    b"}",
    "é".as_bytes(),
    "½".as_bytes(),
];

fn damage(bytes: &mut Vec<u8>, rng: &mut Rng) {
    for _ in 0..rng.usize(1..4) {
        let start = rng.usize(..=bytes.len());
        // Half of the changes go to a number, where the file stays well formed.
        let digit = bytes[start..].iter().position(u8::is_ascii_digit).filter(|_| rng.bool());
        let at = start + digit.unwrap_or(0);
        let piece = PIECES[rng.usize(..PIECES.len())];
        let (length, new) = match rng.usize(..12) {
            0 => (bytes.len(), Vec::new()),
            1 => (rng.usize(..40), Vec::new()),
            2 => (0, bytes[rng.usize(..=at)..at].iter().take(200).copied().collect()),
            3..6 => (1, vec![rng.u8(..)]),
            6..8 => (1, piece.into()),
            _ => (piece.len(), piece.into()),
        };
        bytes.splice(at..bytes.len().min(at + length), new);
    }
}

/// Reads what `make` gives as parts and as stock. Some must be read and some refused, or else the
/// damage is too light or too heavy to show anything.
fn check(name: &str, mut make: impl FnMut(&mut Rng) -> Vec<u8>) {
    let (mut rng, mut read) = (Rng::with_seed(1), 0);
    for round in 0..ROUNDS {
        let file = File::new(name, make(&mut rng));
        let mut request = Request::default();
        if round % 4 == 0 {
            request.stock_files.push(file);
            request.items.push(Entry::new("item", "5"));
        } else {
            request.file = Some(file);
            request.stock.push(Entry::new("stock", "6000"));
        }
        match request.read() {
            Ok(_) => read += 1,
            Err(error) => assert!(error.faults().iter().all(|fault| !fault.cause().is_empty())),
        }
    }
    assert!((1..ROUNDS).contains(&read), "{name}: {read} were read");
}

fn check_bytes(name: &str, whole: &[u8], wrap: impl Fn(Vec<u8>) -> Vec<u8>) {
    check(name, |rng| {
        let mut bytes = whole.to_vec();
        damage(&mut bytes, rng);
        wrap(bytes)
    });
}

#[test]
fn text() {
    let table =
        "Cut list\nlabel;Länge (mm);qty;material\n\"a;b\";1250,5;4;Oak\n\";43 1/8\";2;Oak\n";
    let wide: Vec<u8> = table.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for (name, bytes) in [
        ("a.csv", table.as_bytes()),
        ("utf16.csv", &wide),
        ("dos.csv", b"Teil,L\x84nge,St\x81ck\r\nT\x81r,43\xab,2\r\nFu\xe1,1200,3\r\n\x1a"),
        (
            "a.json",
            br#"{"items": [{"length": 1250.5, "quantity": 4, "label": "rail"}], "kerf": 3}"#,
        ),
        ("a.txt", b"2\n100 5 1\n90 1 1\n2\n30 4\n20 1\n"),
        ("a.vbp", b"$INSTANCE{\n1\n100\n2\n30 4\n20 1\n};\n$SORT{1};\n"),
        ("a.mvp", b"1\n1\n100 1 -1\n1\n1 4\n30\n"),
        (
            "items.csv",
            b"ID,X,PROFIT,COPIES,COPIES_MIN,NESTING_LENGTH\n0,30,30,4,2,-1\n1,20,20,4,-1,-1\n",
        ),
    ] {
        check_bytes(name, bytes, |bytes| bytes);
    }
}

#[test]
fn packaging() {
    for name in ["libreoffice.ods", "sheetjs-95.xls"] {
        check_bytes(name, &sample(name), |bytes| bytes);
    }
}

#[test]
fn zipped_parts() {
    for name in ["libreoffice.xlsx", "libreoffice.ods", "sheetjs.xlsb"] {
        let mut whole = members(&sample(name));
        let is_read = ["workbook", "sheet1", "Strings", "xl/styles", "content.xml", "manifest.xml"];
        whole.retain(|(name, _)| is_read.iter().any(|part| name.contains(part)));
        check(name, |rng| {
            let mut members = whole.clone();
            damage(&mut members[rng.usize(..whole.len())].1, rng);
            zip(members)
        });
    }
}

#[test]
fn xls_records() {
    for (name, stream) in [("libreoffice.xls", "Workbook"), ("sheetjs-95.xls", "Book")] {
        let (mut file, mut whole) =
            (cfb::CompoundFile::open(Cursor::new(sample(name))).unwrap(), vec![]);
        file.open_stream(stream).unwrap().read_to_end(&mut whole).unwrap();
        check(name, |rng| {
            // The middle of the longer file is one text.
            let end = whole.len().min(3000);
            let at = if rng.bool() { 0 } else { whole.len() - end };
            let (mut bytes, mut part) = (whole.clone(), whole[at..at + end].to_vec());
            damage(&mut part, rng);
            bytes.splice(at..at + end, part);
            compound(stream, &bytes)
        });
    }
}
