//! `onecut explain`.

use crate::support::{Shop, run, sample};

#[test]
fn the_format_follows_the_flag_or_else_the_extension() {
    let shop = Shop::new().with("job.json", sample("../examples/reference.json"));
    let text = shop.run("explain job.json").ok().out;
    assert!(text.contains("  l9: y11_2 - y9_5 - y9_2 >= 0\n") && text.contains("least cost is 87"));
    let latex = shop.run("explain job.json --format latex").ok().out;
    assert!(latex.starts_with(r"\documentclass") && latex.ends_with("\\end{document}\n"));

    shop.run("explain job.json -o job.tex").ok();
    shop.run("explain job.json -o job.txt").ok();
    assert_eq!([shop.read("job.tex"), shop.read("job.txt")], [latex, text]);
    shop.run("explain job.json -o job.pdf").refused(&["--format text|latex"]);
}

#[test]
fn it_takes_the_options_of_model() {
    let text = run("explain --stock 1000:9@5 --item 300.5:4 --kerf 2 --trim 1 --reduced").ok().out;
    assert!(text.contains("reduced form") && text.contains("S = {2002}"), "{text}");
    assert!(text.contains("D = {605}") && text.contains("least cost is 6.666667"), "{text}");
}

#[test]
fn it_names_the_unit_of_the_job() {
    let text = run("explain --stock 8ft@4.5 --item 30in:3 --kerf 1/8 --unit in").ok().out;
    let text = text.replace('\n', " ");
    for phrase in ["lengths are in inches", "kerf of 0.125 in.", "96 in. Each gives 3 of 30 in,"] {
        assert!(text.contains(phrase), "no `{phrase}` in: {text}");
    }
    assert!(!text.contains("trim"), "{text}");
}

#[test]
fn it_tells_and_refuses_what_model_does() {
    let shop = Shop::new()
        .with("made.csv", sample("tests/lists/doubts/total-disagrees.csv"))
        .with("woods.csv", "Length,Qty,Material\n4,1,Oak\n5,1,Ash\n");
    for (line, status, word) in [
        ("made.csv --stock 6000", 0, "doubt: "),
        ("--stock 10:1 --item 6:2", 0, "note: the model has no solution"),
        ("--stock 10 --item 4:3 --max-pieces 1", 2, "cap on pieces"),
        ("woods.csv --stock 10", 2, "--material"),
        ("missing.csv --stock 10", 2, "missing.csv"),
    ] {
        let explained = shop.run(&format!("explain {line}"));
        assert_eq!(explained.status, status, "{line}: {}", explained.err);
        assert_eq!(explained.err, shop.run(&format!("model {line}")).err);
        explained.says(&[word]);
    }
}
