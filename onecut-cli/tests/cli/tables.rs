//! CSV and TSV files as people save them.

use fastrand::Rng;

use crate::support::{Run, Shop, sample, solve};

const PARTS: &str = "4x1250.5 rail; 2x800 post";

fn table(content: impl AsRef<[u8]>, flags: &str) -> Run {
    solve("parts.csv", content, &format!("--stock 6000 {flags}"))
}

#[test]
fn every_form_gives_the_same_parts() {
    for text in [
        "label,length,quantity\nrail,1250.5,4\npost,800,2\n",
        "\u{feff}QTY , Part Name , Cut Length\r\n4 , \"rail\" , \"1,250.5\"\r\n2,post,800",
        "PartName,CutLengthMM,PartQty\nrail,1250.5,4\npost,800,2\n",
        "item,lengthmm,qtyrequired\nrail,1250.5,4\npost,800,2\n",
        "Name;Size;Pcs\rrail;1.250,5;4\rpost;800;2\r\u{1a}",
        "sep=;\nName;Länge [mm];Stück\nrail;1250,5;4\npost;0,8 m;2\n",
        "Job 12, north fence\n\nNo.\tPart\tLength in mm\tCount\tWidth\n1\trail\t1 250,5\t4\t40\n\n2\tpost\t800\t2\t40\n",
        "Cut length list\nStock length,6000\nPart,Length,Qty,Total length\nrail,1250.5,4,5002\npost,800,2,1600\nTotal,,6,6602\n",
        "part,length,qty\nrail,1250.5,4\nSubtotal,1250.5,4\nGate,,\npart,length,qty\npost,800,2\nTOTAL:,6602,6\nPrinted today\n",
        "part,length,qty\nrail,1250.5,4\npost,800,2\n,2050.5,6\n",
        "part,length,qty\nrail,1250.5,4\npost,800,2\n,,6\n",
        "part,length,qty\nrail,1250.5,4\npost,800,2\nTotal (mm),6602,6\n",
        "Job 12, fence\n1250.5,4,rail\n800,2,post\n",
        "part,length,qty\n-,mm,pcs\nrail,1250.5,4 pcs\npost,800,2.0\n",
        "part,length,qty\n-,-,pcs\nrail,1250.4999999999998,4\npost,800,2\n",
        "part,size,length,qty,\nrail,2x4,1250.5,4,\npost,4x4,800,2,\n,,,,\n",
        "| Part | Length | Qty |\n|---|---|---|\n|||-|\n| rail | 1250.5 | 4 |\n| post | 800 | 2 |\n",
        "part   length  qty\nrail   1250.5  4\npost   800     2\n",
        "# fence, north\n1250.5,4,rail\n# and now, the posts\n800,2,post\n",
        "rail;4;1250,5\npost;2;800\n",
    ] {
        assert_eq!(table(text, "").parts(), PARTS, "{text}");
    }
    let units = "part,length,unit,qty\nrail,125.05,cm,4\npost,800,mm,2\n";
    assert_eq!(table(units, "").parts(), PARTS);
}

#[test]
fn one_column_is_a_list_of_lengths() {
    assert_eq!(table("Length\n1250,5\n800\n800\n", "").parts(), "1x1250.5; 1x800; 1x800");
    assert_eq!(table("43 1/8\n12 1/2\n", "").parts(), "1x43.125; 1x12.5");
    assert_eq!(table("2\n700\n800\n900\n", "").parts(), "1x2; 1x700; 1x800; 1x900");
    let piped = Shop::new().pipe("solve --stock 6000 --format json", "1200\n700\n800\n");
    assert_eq!(piped.parts(), "1x1200; 1x700; 1x800");
}

#[test]
fn text_encodings() {
    let text = "Länge;Bezeichnung\n43½;Tür\n";
    let utf16 = |bytes: fn(u16) -> [u8; 2], text: &str| -> Vec<u8> {
        text.encode_utf16().flat_map(bytes).collect()
    };
    for bytes in [
        utf16(u16::to_le_bytes, &format!("\u{feff}{text}")),
        utf16(u16::to_be_bytes, &format!("\u{feff}{text}")),
        utf16(u16::to_le_bytes, text),
        encoding_rs::WINDOWS_1252.encode(text).0.into(),
    ] {
        assert_eq!(table(bytes, "").parts(), "1x43.5 Tür");
    }
    let russian = table(encoding_rs::WINDOWS_1251.encode("Длина;Название\n800;стойка\n").0, "");
    assert_eq!(russian.parts(), "1x800 стойка");
    russian.says(&["windows-1251", "--encoding"]);
    assert_eq!(table(b"length,name\n5,\xb3ata\n", "--encoding windows-1250").parts(), "1x5 łata");
    table([0, 0, 1, 2, 0, 0, 3, 4], "").refused(&["neither text nor a workbook"]);
}

#[test]
fn the_windows_sample() {
    let run = table(sample("../examples/lists/windows.csv"), "--kerf 4");
    assert!(
        run.parts()
            .starts_with("6x1850.5 Rahmen oben; 12x1420 Rahmen seitlich; 10x872.5 Flügel oben")
    );
    assert_eq!(run.plan()["unit"], "mm");
    run.says(&["row 11: skipped the totals row"]);
}

#[test]
fn ambiguity_names_the_flag_that_settles_it() {
    for (text, flag, parts) in [
        ("length,qty\n\"1,250\",4\n", "--decimal point", "4x1250"),
        ("length;qty\n1,250;4\n", "--decimal comma", "4x1.25"),
        ("length;qty\n1.250;4\n", "--decimal comma", "4x1250"),
        ("length,size,qty\n100,200,4\n", "--column length=A", "4x100"),
        ("length,qty,count\n100,2,4\n", "--column quantity=B", "2x100"),
        ("length,length b\n110,100\n", "--column length=A", "1x110"),
        ("length (ft),inches,qty\n2,6,4\n", "--column length=A", "4x2"),
        ("parts,length\n4,100\n", "--column quantity=A", "4x100"),
        ("length,number\n9,1\n8,2\n7,3\n", "--column quantity=B", "1x9; 2x8; 3x7"),
        ("length,batch\n100,7\n", "--column quantity=none", "1x100"),
        ("4,1250\n2,800\n", "--column length=A", "1250x4; 800x2"),
    ] {
        table(text, "").refused(&["parts.csv, row", flag]);
        assert_eq!(table(text, flag).parts(), parts);
    }
    assert_eq!(table("rough length,finished length\n110,100\n", "").parts(), "1x110");
    table("foo,bar\n4,1250\n", "").refused(&["--column length="]);
    assert_eq!(table("foo,bar\n4,1250\n", "--column length=Bar --column qty=1").parts(), "4x1250");
    assert_eq!(table("4,1250\n2,800\n", "--column length=2").parts(), "4x1250; 2x800");
    table("length\n5\n", "--column length=Z").refused(&["`z`, which is not there"]);
}

#[test]
fn errors_give_the_row_column_and_cause() {
    for (row, words) in [
        ("b,12x0,1", ["column B (Length)", "`12x0` is not a length"]),
        ("b,-5,1", ["column B", "negative"]),
        ("b,,1", ["column B", "missing"]),
        ("b,5,", ["column C (Qty)", "missing"]),
        ("b,5,1.5", ["column C", "not a whole number"]),
        ("b,5,99999999999999", ["column C", "10^12"]),
        ("b,1e30,1", ["column B", "10^15"]),
        ("b,1,250,4", ["4 cells", "quotes"]),
        ("b,1,250,", ["4 cells", "quotes"]),
        ("\"b,5,1\nc,6,1", ["column A", "quote"]),
        ("Total,5,9", ["totals row", "not the sum"]),
    ] {
        let run = table(format!("Part,Length,Qty\na,100,2\n{row}\n"), "");
        run.refused(&words);
        run.says(&["parts.csv, row 3"]);
    }
    table("length (km)\n1\n", "").refused(&["unit of column A"]);
    table("length,qty\n", "").refused(&["no parts"]);
    table("", "").refused(&["empty"]);
}

#[test]
fn doubts_become_notes() {
    table("length,qty\n10,1\n20,2\n30,3\n", "").ok().says(&["row 4", "adds up the rows"]);
    table("label,length,qty\na,100,2\nb,0,1\n", "")
        .ok()
        .says(&["doubt: parts.csv, row 3", "length is 0"]);
    table("length,qty,kerf\n10,1,3\n", "").ok().says(&["C (kerf) is not used"]);
    table("length (m)\n1.5\n", "").ok().says(&["read as mm;"]);
    assert_eq!(table("part,length\na,9\nTotal height,7\n", "").parts(), "1x9 a; 1x7 Total height");
    table("length,sort\n100,p\n200,q\n300,p\n", "").ok().says(&["B (sort)", "--column material=B"]);
    table("1250,4\n", "").ok().says(&["no header", "A is read as the length, B as the quantity"]);
}

#[test]
fn a_length_that_a_comma_may_have_split_gets_a_note() {
    for text in [
        "length,qty,label\n800,2,post\n1,250,4\n",
        "qty,length,label\n2,800,post\n4,1,250\n",
        "label,length,qty,notes\npost,800,2,\nrail,1,250,4\n",
    ] {
        table(text, "").ok().says(&["row 3: `1,250` is read as two cells"]);
    }
    for text in ["length,qty,label\n1,250,pin\n", "length,qty,price\n12,250,4\n"] {
        assert!(!table(text, "").ok().err.contains("two cells"));
    }
}

#[test]
fn limits_are_stated() {
    table("length\n".to_owned() + &"1\n".repeat(1_000_200), "").refused(&["1000000 rows"]);
    table(format!("length,qty\n1{}\n", ",".repeat(20_000)), "").refused(&["columns"]);
    let shop = Shop::new();
    std::fs::File::create(shop.path("big.csv")).unwrap().set_len(65 << 20).unwrap();
    shop.run("solve big.csv --stock 1").refused(&["64 MiB"]);
}

#[test]
fn stock_tables() {
    let stock = "Stock length;In stock;Unit price;Name\n6000;;31,50 €;new\n2000;1;0;rack\n";
    let shop = Shop::new().with("stock.csv", stock).with("rate.csv", "length,price/m\n6000,5\n");
    let plan = shop.run("solve --item 1900:4 --stock-file stock.csv --format json").plan();
    assert_eq!((&plan["cost"], &plan["containers"][1]["label"]), (&31.5.into(), &"rack".into()));
    shop.run("solve --item 1 --stock-file rate.csv").refused(&["price by length"]);
}

#[test]
fn random_lists_in_random_dress() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..150 {
        let parts: Vec<_> = (0..rng.usize(1..6))
            .map(|n| (rng.u32(1..5000), rng.u32(1..9), format!("p{n}")))
            .collect();
        let (separator, mark) =
            *rng.choice(&[(",", "."), (";", ","), ("\t", ","), (" ; ", ".")]).unwrap();
        let mut order = [0, 1, 2, 3];
        rng.shuffle(&mut order);
        let names = [
            ["length", "SIZE", "Cut Length"],
            ["qty", "Count", "PCS"],
            ["label", "Name", "part"],
            ["notes"; 3],
        ];
        let mut rows = vec![names.map(|names| names[rng.usize(..3)].to_string())];
        for (length, quantity, label) in &parts {
            rows.push([
                format!("{length}{mark}5"),
                quantity.to_string(),
                format!("\"{label}\""),
                "\"a;b,c\"".into(),
            ]);
            rows.extend(rng.bool().then(Default::default));
        }
        let total = parts.iter().map(|part| part.1).sum::<u32>().to_string();
        rows.extend(rng.bool().then(|| [String::new(), total, "Total".into(), String::new()]));
        let lines = rows.iter().map(|row| order.map(|at| &*row[at]).join(separator));
        let lines: Vec<_> =
            rng.bool().then(|| "Job 7, rev. 2".to_string()).into_iter().chain(lines).collect();
        let text = lines.join(["\n", "\r\n"][rng.usize(..2)]);
        let expected: Vec<_> =
            parts.iter().map(|(l, q, label)| format!("{q}x{l}.5 {label}")).collect();
        assert_eq!(table(&text, "--work-limit 1000").parts(), expected.join("; "), "{text}");
    }
}
