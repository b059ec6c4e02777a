//! Exported models, and what other solvers write for them.
//!
//! `tests/solutions` holds real output of lp_solve, CBC and HiGHS for [`PROBLEM`]. The ignored tests
//! run those programs, and save their output there if `ONECUT_SAVE_SOLUTIONS` is set.

use std::{env, fs};

use crate::support::{Run, Shop, run, sample};

const PROBLEM: &str = "--stock 11 --stock 10:5 --stock 7:5 --item 2:13 --item 4:9 --item 5:5";
const SOLUTIONS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/solutions");

fn decode(solution: impl AsRef<[u8]>, problem: &str) -> Run {
    Shop::new().with("a.sol", solution).run(&format!("decode a.sol {problem} --format json"))
}

#[test]
fn real_solutions_decode_and_fit_no_other_problem() {
    let files: Vec<_> =
        fs::read_dir(SOLUTIONS).unwrap().map(|entry| entry.unwrap().path()).collect();
    assert!(files.len() >= 8);
    for path in files {
        let text = fs::read_to_string(&path).unwrap();
        let plan = decode(&text, PROBLEM).plan();
        assert_eq!((&plan["cost"], &plan["status"]), (&87.into(), &"optimal".into()), "{path:?}");
        for (ours, theirs) in [
            ("2:13", "2:14"),
            ("2:13", "2:1"),
            ("4:9", "3:9"),
            ("stock 11", "stock 11@12 --stock 1"),
        ] {
            let other =
                PROBLEM.replace(ours, theirs).replace("10:5", "10:5@11").replace("7:5", "7:5@8");
            decode(&text, &other).refused(&["a.sol", "another problem"]);
        }
        let smaller = "--stock 11 --stock 10:5 --stock 7:5 --item 2:1 --item 4:1 --item 5:1";
        decode(&text, smaller).refused(&["another problem"]);
    }
}

#[test]
fn the_problem_may_be_a_file_and_the_solution_a_pipe() {
    let shop = Shop::new().with("a.csv", "length,qty\n2,13\n4,9\n5,5\n");
    let line = "decode a.csv - --stock 11 --stock 10:5 --stock 7:5";
    let run = shop.pipe(line, sample("tests/solutions/lp_solve.txt")).ok();
    assert!(run.out.contains("stock length 87, proven optimal"));
}

#[test]
fn a_claim_of_optimality_is_not_believed() {
    let wasteful = "Optimal - objective value 20\n 0 m10 2 10\n 1 y10_3 2 0\n";
    let plan = decode(wasteful, "--stock 10 --item 3:2").plan();
    assert_eq!((&plan["status"], &plan["lower_bound"]), (&"feasible".into(), &10.into()));
}

#[test]
fn a_claim_of_infeasibility_is_not_believed() {
    for (problem, status) in
        [("--stock 10 --item 3:9", "unknown"), ("--stock 10:1 --item 3:9", "infeasible")]
    {
        let run = decode("\nThis problem is infeasible\n", problem);
        assert!(
            run.status == 1 && run.out.contains(&format!("\"status\": \"{status}\"")),
            "{}",
            run.out
        );
    }
}

#[test]
fn other_text_is_refused() {
    let problem = "--stock 10 --item 3:2";
    decode("hello", problem).refused(&["not a solution"]);
    decode("Optimal - objective value 1\n 0 m10 0.5 10\n", problem).refused(&["whole number"]);
    decode("Optimal - objective value 1\n 0 m10\n", problem).refused(&["line 2"]);
    decode("Model status\nOptimal\nFeasible\n# Columns 9\nm10 1\n", problem)
        .refused(&["cut short"]);
}

#[test]
fn a_solution_within_a_gap_may_count_needless_bars() {
    let raw = |bound: &str| {
        format!(
            "Model status\nOptimal\nFeasible\nObjective 30\n{bound}# Columns 2\nm10 3\ny10_6 2\n"
        )
    };
    let pretty = "Columns\nIndex\n0 0 inf 3 Integer m10\n1 0 inf 2 Integer y10_6\nRows\n\
                  Model status: Optimal\nObjective value: 30\nObjective bound: 20\n";
    let cbc = "Optimal (within gap tolerance) - objective value 30\n0 m10 3 10\n1 y10_6 2 0\n";
    for text in [&raw("Objective_bound 20\n"), &raw(""), pretty, cbc] {
        assert_eq!(decode(text, "--stock 10 --item 6:2").plan()["cost"], 20, "{text}");
    }
    decode(raw("Objective_bound 30\n"), "--stock 10 --item 6:2").refused(&["another problem"]);
}

#[test]
fn rounded_values_are_named_as_the_cause() {
    let cbc = "Optimal - objective value 123456784\n0 m10 1.2345678e+08 1\n1 y10_6 1.2345678e+08 0";
    let pretty = "Columns\nIndex\n0 0 inf 1.23456e+06 Integer m10\n\
                  1 0 inf 1.23456e+06 Integer y10_6\nRows\n\
                  Model status: Optimal\nObjective value: 1234564\n";
    decode(cbc, "--stock 10@1 --item 6:123456784").refused(&["line 2", "CBC", "8 digits"]);
    decode(pretty, "--stock 10@1 --item 6:1234564").refused(&["6 digits", "raw style"]);
    decode(cbc, "--stock 10@1 --item 6:123456884").refused(&["another problem"]);
    assert_eq!(decode(pretty, "--stock 10@1 --item 6:1234560").plan()["cost"], 1_234_560);
}

#[test]
fn a_failure_of_lp_solve_is_named() {
    for failure in ["Accuracy error", "Out of memory", "lp_solve failed"] {
        decode(format!("\n{failure}\n"), "--stock 10 --item 3:4").refused(&[failure, "gave up"]);
    }
}

#[test]
fn an_objective_in_scaled_costs_is_checked_too() {
    let solution =
        |objective| format!("Optimal - objective value {objective}\n0 m10 2 1\n1 y10_6 2 0");
    for (cost, objective) in [("1/3", "2"), ("0.0000003", "6"), ("0.0000003", "0.0000006")] {
        let problem = format!("--stock 10@{cost} --item 6:2");
        assert_eq!(decode(solution(objective), &problem).plan()["container_count"], 2);
        decode(solution("900"), &problem).refused(&["another problem"]);
    }
}

#[test]
fn the_reduced_model_is_smaller() {
    let size = |flags| {
        run(&format!("model --stock 100 --item 7 --item 11 --item 23 {flags}")).ok().out.len()
    };
    assert!(size("--reduced") * 2 < size(""));
}

/// Runs `program` on each form and format of two models and of one with no solution. `line` has the
/// model's file as `MODEL`, and writes to `a.sol` or standard output.
fn round_trip(name: &str, program: &str, line: &str, formats: &[&str]) {
    let inches =
        "--stock 8ft@9.80 --stock 8ft:1@5 --item 43~1/8:3 --item 10~3/4:5 --kerf 1/8 --trim 1/3";
    for problem in [PROBLEM, inches, "--stock 10:2 --item 6:3"] {
        let best = run(&format!("solve {problem} --format json"));
        for (&format, form) in
            formats.iter().flat_map(|format| [(format, ""), (format, "--reduced")])
        {
            let (shop, file) = (Shop::new(), if format == "mps" { "m.mps" } else { "m.lp" });
            shop.run(&format!("model {problem} {form} --format {format} -o {file}")).ok();
            let printed =
                shop.program(program, &line.replace("MODEL", file)).output().unwrap().stdout;
            let solution = fs::read(shop.path("a.sol")).unwrap_or(printed);
            let decoded = decode(&solution, problem);
            let head = |run: &Run| run.out.lines().take(3).collect::<String>();
            assert_eq!(
                (decoded.status, head(&decoded)),
                (best.status, head(&best)),
                "{problem} {format} {form}: {}",
                decoded.err
            );
            if env::var_os("ONECUT_SAVE_SOLUTIONS").is_some()
                && problem == PROBLEM
                && format == formats[0]
            {
                fs::write(format!("{SOLUTIONS}/{name}{}.txt", form.replace("--", "-")), solution)
                    .unwrap();
            }
        }
    }
}

#[test]
#[ignore = "needs lp_solve"]
fn lp_solve() {
    round_trip("lp_solve", "lp_solve", "-S3 MODEL", &["lp"]);
    round_trip("lp_solve-mps", "lp_solve", "-S4 -fmps MODEL", &["mps"]);
}

#[test]
#[ignore = "needs cbc"]
fn cbc() {
    round_trip("cbc", "cbc", "MODEL solve solution a.sol", &["cplex", "mps"]);
    round_trip(
        "cbc-all",
        "cbc",
        "MODEL solve printingOptions all solution a.sol",
        &["mps", "cplex"],
    );
}

#[test]
#[ignore = "needs python3 with highspy"]
fn highs() {
    for (name, style) in [("raw", 0), ("pretty", 1), ("sparse", 4)] {
        let script = format!(
            "import~highspy;h=highspy.Highs();h.readModel('MODEL');h.run();h.writeSolution('a.sol',{style})"
        );
        round_trip(&format!("highs-{name}"), "python3", &format!("-c {script}"), &["cplex", "mps"]);
    }
}

#[test]
fn an_optimum_that_is_none_here_gets_a_note() {
    let shop = Shop::new().with("a.sol", sample("tests/solutions/lp_solve.txt"));
    let decode = |twos: u32| {
        let stock = "--stock 11 --stock 10:5 --stock 7:5";
        shop.run(&format!("decode {stock} --item 2:{twos} --item 4:9 --item 5:5 a.sol")).ok()
    };
    assert_eq!(decode(13).err, "");
    decode(12).says(&["a.sol", "one that costs 85 exists", "another problem"]);
}
