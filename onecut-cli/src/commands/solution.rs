//! The solution files of lp_solve, CBC and HiGHS.

use crate::message::quote;

/// What a solver wrote. Nothing in it is trusted.
#[derive(Debug, PartialEq)]
pub struct Solution<'a> {
    pub values: Values<'a>,
    pub objective: Option<f64>,
    pub claims_optimum: bool,
}

#[derive(Debug, PartialEq)]
pub enum Values<'a> {
    Named(Vec<(&'a str, f64)>),
    /// The whole output, which the runtime reads.
    LpSolve(&'a str),
    /// The solver found none, in these words.
    None {
        verdict: &'a str,
    },
}

/// A line's number, from 1, and its trimmed text.
type Line<'a> = (usize, &'a str);

/// The name and the value among a line's words.
type Picker = for<'a> fn(&[&'a str]) -> Option<(&'a str, &'a str)>;

impl<'a> Solution<'a> {
    pub fn parse(text: &'a str) -> Result<Self, String> {
        let lines: Vec<Line<'a>> = (1..).zip(text.lines().map(str::trim)).collect();
        let start = lines.iter().position(|line| !line.1.is_empty()).unwrap_or(0);
        let (first, rest) = lines[start..].split_first().ok_or("it is empty")?;
        match first.1 {
            "Model status" => highs_raw(rest),
            "Columns" => highs_pretty(rest),
            "name,solution" => Ok(Self::unclaimed(values(rest, |words| pair(words, 0, 1))?)),
            status if status.contains(" - objective value ") => cbc(status, rest),
            _ => lp_solve(text, &lines).ok_or_else(|| {
                "it is not a solution that onecut reads: the output of `lp_solve -S3`, the file of \
                 `cbc MODEL solve solution FILE`, or a HiGHS solution file in the raw, sparse or \
                 pretty style"
                    .into()
            }),
        }
    }

    fn unclaimed(values: Values<'a>) -> Self {
        Self { values, objective: None, claims_optimum: false }
    }
}

/// The rest of the last line that starts with `prefix`.
fn after<'a>(lines: &[Line<'a>], prefix: &str) -> Option<&'a str> {
    lines.iter().rev().find_map(|line| line.1.strip_prefix(prefix)).map(str::trim)
}

fn number_after(lines: &[Line<'_>], prefix: &str) -> Option<f64> {
    after(lines, prefix)?.parse().ok()
}

fn pair<'a>(words: &[&'a str], name: usize, value: usize) -> Option<(&'a str, &'a str)> {
    Some((words.get(name)?, words.get(value)?))
}

fn values<'a>(lines: &[Line<'a>], pick: Picker) -> Result<Values<'a>, String> {
    let value = |&(number, text): &Line<'a>| {
        let words: Vec<&str> =
            text.split([' ', '\t', ',']).filter(|word| !word.is_empty()).collect();
        let value = pick(&words).and_then(|(name, value)| Some((name, value.parse().ok()?)));
        value.ok_or_else(|| {
            format!("line {number}: {} is not a variable and its value", quote(text))
        })
    };
    let listed = lines.iter().filter(|line| !line.1.is_empty());
    listed.map(value).collect::<Result<_, _>>().map(Values::Named)
}

fn lp_solve<'a>(text: &'a str, lines: &[Line<'a>]) -> Option<Solution<'a>> {
    const FAILURES: [&str; 3] = ["This problem is ", "Timeout", "The model is INFEASIBLE"];
    if after(lines, "Actual values of the variables").is_none() {
        let failed = |line: &&Line<'_>| FAILURES.iter().any(|words| line.1.starts_with(words));
        return Some(Solution::unclaimed(Values::None { verdict: lines.iter().find(failed)?.1 }));
    }
    Some(Solution {
        values: Values::LpSolve(text),
        objective: number_after(lines, "Value of objective function:"),
        claims_optimum: !text.to_lowercase().replace('-', "").contains("suboptimal"),
    })
}

/// A status, then `index name value reduced-cost` lines.
fn cbc<'a>(status: &'a str, lines: &[Line<'a>]) -> Result<Solution<'a>, String> {
    let (verdict, objective) = status.split_once(" - objective value ").unwrap_or_default();
    let has_none = ["nfeasible", "nbounded", "no integer solution", "Status unknown"];
    if has_none.iter().any(|words| verdict.contains(words)) {
        return Ok(Solution::unclaimed(Values::None { verdict }));
    }
    // With `printingOptions all` the rows come first, and the index starts again for the columns.
    let index = |line: &Line<'_>| {
        line.1.trim_start_matches('*').split_whitespace().next()?.parse::<u64>().ok()
    };
    let restart =
        |pair: &[Line<'_>]| index(&pair[0]).zip(index(&pair[1])).is_some_and(|(a, b)| b <= a);
    let columns = &lines[lines.windows(2).position(restart).map_or(0, |at| at + 1)..];
    Ok(Solution {
        values: values(columns, |words| pair(words.strip_prefix(&["**"]).unwrap_or(words), 1, 2))?,
        objective: objective.trim().parse().ok(),
        claims_optimum: verdict == "Optimal",
    })
}

/// A status, then `# Columns COUNT` above `name value` lines. A negative count means sparse.
fn highs_raw<'a>(lines: &[Line<'a>]) -> Result<Solution<'a>, String> {
    let verdict = lines.first().map_or("", |line| line.1);
    let end = lines.iter().position(|line| line.1.starts_with("# Dual")).unwrap_or(lines.len());
    let primal = &lines[..end];
    let heading = primal.iter().position(|line| line.1.starts_with("# Columns"));
    let Some(heading) = heading.filter(|_| primal.iter().any(|line| line.1 == "Feasible")) else {
        return Ok(Solution::unclaimed(Values::None { verdict }));
    };
    let count = primal[heading].1.split_whitespace().nth(2);
    let count = count.and_then(|word| word.trim_start_matches('-').parse::<usize>().ok());
    let columns = count.and_then(|count| primal[heading + 1..].get(..count));
    Ok(Solution {
        values: values(columns.ok_or("the list of columns is cut short")?, |words| {
            pair(words, 0, 1)
        })?,
        objective: number_after(primal, "Objective "),
        claims_optimum: verdict == "Optimal",
    })
}

/// A table of `index [status] lower upper value [dual] [type] name`, and the status below it.
fn highs_pretty<'a>(lines: &[Line<'a>]) -> Result<Solution<'a>, String> {
    let verdict = after(lines, "Model status:").ok_or("the file is cut short")?;
    let objective = number_after(lines, "Objective value:").filter(|value| value.is_finite());
    if objective.is_none() || verdict.contains("nfeasible") {
        return Ok(Solution::unclaimed(Values::None { verdict }));
    }
    let end = lines.iter().position(|line| line.1 == "Rows").unwrap_or(lines.len());
    let pick: Picker = |words| {
        let value = words.iter().filter(|word| word.parse::<f64>().is_ok()).nth(3)?;
        Some((words.last()?, value))
    };
    let values = values(lines.get(1..end).unwrap_or_default(), pick)?;
    Ok(Solution { values, objective, claims_optimum: verdict == "Optimal" })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_come_back_from_every_layout() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..200 {
            let names: Vec<String> =
                (0..rng.usize(1..9)).map(|n| format!("y{}_{n}", rng.u32(..))).collect();
            let expected: Vec<(&str, f64)> =
                names.iter().map(|name| (&**name, rng.u32(..).into())).collect();
            let list = |line: &dyn Fn(usize, &str, f64) -> String| -> String {
                expected
                    .iter()
                    .enumerate()
                    .map(|(at, &(name, value))| line(at, name, value) + "\r\n")
                    .collect()
            };
            let count = names.len();
            for text in [
                format!(
                    "Optimal - objective value 1\n{}",
                    list(&|at, n, v| format!(" {at} {n} {v} 0"))
                ),
                format!(
                    "Model status\nOptimal\nFeasible\n# Columns {count}\n{}",
                    list(&|_, n, v| format!("{n} {v}"))
                ),
                format!(
                    "Columns\nIndex\n{}Rows\nModel status: Optimal\nObjective value: 1",
                    list(&|at, n, v| format!("{at} 0 inf {v} Integer {n}"))
                ),
            ] {
                assert_eq!(Solution::parse(&text).unwrap().values, Values::Named(expected.clone()));
                // A file that is cut short never gains a variable.
                if let Ok(Values::Named(found)) =
                    Solution::parse(&text[..rng.usize(..text.len())]).map(|s| s.values)
                {
                    assert!(found.len() <= count);
                }
            }
        }
    }
}
