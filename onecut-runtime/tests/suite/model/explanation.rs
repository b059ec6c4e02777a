//! What an explanation says, and that its LaTeX compiles.

use std::fs;
use std::path::Path;
use std::process::Command;

use fastrand::Rng;
use onecut_runtime::{Container, Explanation, Item, OwnedProblem, Problem, SolveOptions};

use super::relaxation::{priced_problem, value, with_quantity};
use crate::support::{FORMS, builder, in_form, model, problem, reference, traps};

fn explain(problem: &OwnedProblem) -> Explanation {
    problem.model().unwrap().explain(SolveOptions::new()).unwrap()
}

/// The text with single spaces, so that a test need not know where lines break.
fn flat(explanation: &Explanation) -> String {
    explanation.to_string().split_whitespace().collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn assert_says(explanation: &Explanation, phrases: &[&str]) {
    for phrase in phrases {
        assert!(flat(explanation).contains(phrase), "no `{phrase}` in:\n{explanation}");
    }
}

/// The cells of the rows of all tables whose titles end in `title`.
fn rows(explanation: &Explanation, title: &str) -> Vec<Vec<String>> {
    let text = explanation.to_string();
    let marker = format!("{title}\n");
    let tables = text.split(&marker).skip(1);
    let lines = tables.flat_map(|rest| rest.lines().take_while(|line| !line.is_empty()));
    lines.map(|line| line.split_whitespace().map(String::from).collect()).collect()
}

fn large() -> OwnedProblem {
    let items: Vec<String> = (0..70).map(|at| format!("{}:{}", 40 + 2 * at, 1 + at % 3)).collect();
    problem("401 300:9@250", &items.join(" "))
}

fn awkward_labels() -> OwnedProblem {
    let printable: Vec<char> = (' '..='\u{17f}').chain("梁😀€⅛–„“…™≤".chars()).collect();
    let labels: Vec<String> = printable.chunks(50).map(String::from_iter).collect();
    let labels = labels.iter().map(String::as_str).chain([r"\end{document} $5 50%", "[a]--"]);
    let items = labels.map(|label| Item::new(5, 1).with_label(label));
    let container =
        Container::new(10).with_label("$5 & 50% WWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWW");
    Problem::builder().container(container).items(items).build().unwrap()
}

#[test]
fn a_small_model_is_shown_whole() {
    let model = reference();
    let explanation = model.explain(SolveOptions::new()).unwrap();
    assert_says(
        &explanation,
        &["S = {7, 10, 11}", "D = {2, 4, 5}", "R = {2, 3, 4, 5, 6, 7, 8, 9}"],
    );
    assert_says(
        &explanation,
        &["11 m11 + 10 m10 + 7 m7", "least cost is 87", "87, which is proven"],
    );
    for row in model.constraints() {
        assert_says(&explanation, &[&row.to_string()]);
    }
    assert!(!flat(&explanation).contains("the first"));
    assert!(explanation.latex().contains(r"$(l_{9})$\quad $y_{11,2} - y_{9,5} - y_{9,2} \ge 0$"));
}

#[test]
fn the_bars_use_up_the_values_and_the_values_have_the_least_cost() {
    let mut rng = Rng::with_seed(4);
    let mut cuts = 0;
    for round in 0..60 {
        let problem = priced_problem(&mut rng, true);
        let Ok(plan) = problem.solve() else { continue };
        let model = in_form(&problem, FORMS[round % 2]);
        let explanation = model.explain(SolveOptions::new()).unwrap();
        let values = rows(&explanation, "Value");
        let named = values.iter().map(|row| (&row[0], row[1].parse().unwrap()));
        assert_eq!(model.decode_named(named).unwrap().cost(), plan.cost());

        let steps = rows(&explanation, "Still to make");
        for row in values.iter().filter(|row| row[0].starts_with('y')) {
            let mut left = &row[1];
            for step in steps.iter().filter(|step| step[0] == row[0]) {
                assert_eq!(&step[4], left, "{explanation}");
                left = &step[8];
            }
            assert_eq!(left, "0", "{explanation}");
            cuts += 1;
        }
    }
    assert!(cuts > 100, "{cuts}");
}

#[test]
fn one_more_piece_adds_what_the_table_says() {
    let mut rng = Rng::with_seed(5);
    let mut checked = 0;
    for _ in 0..60 {
        let problem = priced_problem(&mut rng, true);
        for row in rows(&explain(&problem), "One more adds") {
            let mut items = problem.items().iter().enumerate();
            let (index, item) = items.find(|it| it.1.length().to_string() == row[0]).unwrap();
            match value(&with_quantity(&problem, index, item.quantity() + 1)) {
                Some(higher) => {
                    let rise = higher - value(&problem).unwrap();
                    assert!((row[3].parse::<f64>().unwrap() - rise).abs() < 1e-4, "{problem:?}");
                }
                None => assert_eq!(row[3..].join(" "), "too little stock"),
            }
            checked += 1;
        }
    }
    assert!(checked > 80, "{checked}");
}

#[test]
fn where_several_prices_are_optimal_the_true_cost_stands_beside_them() {
    let table = rows(&explain(&problem("10", "6:3 4:3")), "One more adds");
    assert_eq!([&table[0][3], &table[1][3]], ["5", "10"]);
    assert_says(&explain(&problem("10:2", "5:4")), &["too little stock"]);
}

#[test]
fn a_price_counts_the_availability_row_that_holds_the_quantity() {
    // The dual values are 1 for `u6` and -9 for `c6`.
    let explanation = explain(&problem("6:2@1 10@10", "6:3"));
    assert_eq!(rows(&explanation, "One more adds"), [["6", "6", "10", "10"]]);
    assert_says(&explanation, &["less that of its availability row"]);
    assert_says(&explanation, &["-net(x) <= A - N(x)", "c6: -y10_6 <= -1"]);
}

#[test]
fn each_bar_names_its_container() {
    let priced = explain(&problem("10:1@1 10@5", "6:1 7:1"));
    assert_says(&priced, &["1 bar of length 10 (cost 1).", "1 bar of length 10 (cost 5)."]);
    let twins = explain(&problem("10:1 10:1", "6:2"));
    assert_says(&twins, &["10 (cost 10, position 0).", "10 (cost 10, position 1)."]);
    assert_says(&explain(&problem("10 3", "6:1")), &["1 bar of length 10. Each"]);

    let rack = Container::new(10).with_label("$5 rack");
    let labelled = explain(&builder("", "6:1").container(rack).build().unwrap());
    assert_says(&labelled, &[r#"1 bar of length 10 ("$5 rack")."#]);
}

#[test]
fn only_a_kerf_or_a_trim_that_exists_is_mentioned() {
    for (kerf, trim, end_trim, ending) in [
        (1, 0, 0, "plus the kerf of 1. That of a container is its length plus the kerf. "),
        (0, 2, 0, "its length. That of a container is its length, less the trim of 2. "),
        (0, 0, 3, "its length, less the end trim of 3. "),
        (1, 2, 3, "plus the kerf, less the trim of 2 and the end trim of 3. "),
    ] {
        let problem = builder("20", "6:1").kerf(kerf).trim(trim).end_trim(end_trim).build();
        assert_says(&explain(&problem.unwrap()), &[ending]);
    }
}

#[test]
fn common_signs_are_typeset() {
    let item = Item::new(5, 1).with_label("½ ⅜ µ € £ « » „a“ – ± ² § œ");
    let explanation = explain(&builder("10", "").item(item).build().unwrap());
    let latex = explanation.latex();
    assert!(latex.contains(r"$\frac{1}{2}$") && !latex.contains("<U+"), "{latex}");
}

#[test]
fn a_model_without_a_solution_says_why() {
    let short = explain(&problem("10", "11:1 4:1"));
    assert_says(&short, &["l11: 0 >= 1", "even in fractions", "a piece of 11 fits no container"]);
    let tight = explain(&problem("30:2", "15:1 10:2 6:4"));
    assert_says(&tight, &["least cost is 59", "proven that there is none in whole numbers"]);
    assert_says(&explain(&problem("10", "4:0")), &["D = {}", "every variable is 0"]);
}

#[test]
fn a_limit_is_not_passed_off_as_a_proof() {
    let model = model("100 77", "31:9 23:14 19:8 41:7");
    let explanation = model.explain(SolveOptions::new().work_limit(0)).unwrap();
    assert_says(&explanation, &["value is not known"]);
    assert!(!flat(&explanation).contains("is proven"), "{explanation}");
}

#[test]
fn a_large_model_is_summarised() {
    let model = large().model().unwrap();
    let explanation = model.explain(SolveOptions::new().work_limit(100_000)).unwrap();
    let cuts = format!("the first 12 of {} cuts", model.cuts().len());
    assert_says(&explanation, &[&cuts, "12 of 70 lengths", "+ ...", "ways in which the plan cuts"]);
    let text = explanation.to_string();
    assert!(text.lines().count() < 300 && text.lines().all(|line| line.len() <= 100), "{text}");
}

#[test]
fn a_label_is_only_ever_text() {
    let explanation = explain(&awkward_labels());
    assert_says(&explanation, &[r"\end{document} $5 50%", "梁"]);
    assert!(explanation.to_string().chars().all(|c| c == '\n' || !c.is_control()));
    let latex = explanation.latex();
    assert!(latex.is_ascii() && latex.contains("<U+6881>") && latex.contains(r#"\"{a}"#));
    assert_eq!(latex.matches(r"\end{document}").count(), 1);
    assert_eq!(latex.matches('%').count(), latex.matches(r"\%").count());
}

#[test]
#[ignore = "needs pdflatex"]
fn every_document_compiles_and_is_laid_out_in_one_run() {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR"));
    for problem in traps().into_iter().map(|trap| trap.1).chain([large(), awkward_labels()]) {
        let explanation = problem.model().unwrap().explain(SolveOptions::new().work_limit(100_000));
        fs::write(folder.join("explanation.tex"), explanation.unwrap().latex()).unwrap();
        // An earlier run would have left the widths of its columns here.
        fs::write(folder.join("explanation.aux"), "").unwrap();
        let mut command = Command::new("pdflatex");
        command.args(["-interaction=nonstopmode", "-no-shell-escape", "explanation.tex"]);
        // A fixed date makes equal pages give equal files.
        command.current_dir(folder).env("SOURCE_DATE_EPOCH", "0");
        let output = command.output().unwrap();
        let log = String::from_utf8_lossy(&output.stdout);
        assert!(output.status.success() && !log.contains("Overfull"), "{log}\n{problem:?}");

        let pages = || fs::read(folder.join("explanation.pdf")).unwrap();
        let first = pages();
        assert!(command.output().unwrap().status.success());
        assert!(first == pages(), "a second run moves something in {problem:?}");
    }
}
