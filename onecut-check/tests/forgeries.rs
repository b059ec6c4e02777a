//! Changes true certificates at random. Whenever brute force finds the new claim false, the checker
//! must refuse it.

use fastrand::Rng;
use onecut_check::{ErrorKind, check};
use onecut_runtime::{OwnedProblem, SolveOptions};
use serde_json::{Value, json};

fn random_problem(rng: &mut Rng) -> Value {
    let mut container = |_| {
        let length = rng.u64(14..32);
        let available = (rng.u8(..3) == 0).then(|| rng.u64(1..4));
        json!({"length": length, "cost": length + rng.u64(..9), "available": available})
    };
    let containers: Vec<Value> = (0..2).map(&mut container).collect();
    let mut item = |_| {
        let quantity = rng.u64(1..3);
        json!({"length": rng.u64(3..15), "quantity": quantity, "max_quantity": quantity + rng.u64(..5) / 4, "value": rng.u64(1..9)})
    };
    let items: Vec<Value> = (0..4).map(&mut item).collect();
    let mut problem = json!({"containers": containers, "items": items, "kerf": rng.u64(..2), "partial": rng.u8(..4) == 0});
    match rng.u8(..4) {
        0 => problem["max_pieces"] = rng.u64(2..4).into(),
        1 => {
            problem["forbidden_leftover"] = json!({"above": rng.u64(..3), "below": rng.u64(4..12)})
        }
        _ => {}
    }
    problem
}

fn number(value: &Value, key: &str) -> Option<i64> {
    value[key].as_i64()
}

fn list<'a>(value: &'a Value, key: &str) -> &'a [Value] {
    value[key].as_array().map_or(&[], Vec::as_slice)
}

fn fits(problem: &Value, container: &Value, counts: &[i64]) -> bool {
    let (kerf, pieces) = (number(problem, "kerf").unwrap(), counts.iter().sum::<i64>());
    let lengths = list(problem, "items").iter().map(|item| number(item, "length").unwrap());
    let taken: i64 = lengths.zip(counts).map(|(length, count)| length * count).sum();
    let rest = number(container, "length").unwrap()
        - number(problem, "trim").unwrap()
        - taken
        - kerf * (pieces - 1);
    let (limit, leftover) = (&problem["forbidden_leftover"], (rest - kerf).max(0));
    let is_forbidden = number(limit, "above")
        .is_some_and(|above| leftover > above && Some(leftover) < number(limit, "below"));
    pieces > 0
        && rest >= 0
        && !is_forbidden
        && number(problem, "max_pieces").is_none_or(|cap| pieces <= cap)
}

/// The value of cutting `counts`, if that is enough of each item.
fn worth(problem: &Value, counts: &[i64]) -> Option<i64> {
    let one = |(item, &count): (&Value, &i64)| {
        let quantity = number(item, "quantity").unwrap();
        let is_met = count <= number(item, "max_quantity").unwrap_or(quantity)
            && (count >= quantity || problem["partial"] == true);
        is_met.then(|| {
            count.min(quantity) * number(item, "value").or(number(item, "length")).unwrap()
        })
    };
    list(problem, "items").iter().zip(counts).map(one).sum()
}

/// The value and the least cost of every plan.
fn all_plans(problem: &Value) -> Vec<(i64, i64)> {
    let most: Vec<i64> = list(problem, "items")
        .iter()
        .map(|it| number(it, "max_quantity").or(number(it, "quantity")).unwrap())
        .collect();
    let all = most.iter().fold(vec![vec![]], |all: Vec<Vec<i64>>, &most| {
        all.iter()
            .flat_map(|start| (0..=most).map(move |count| [&start[..], &[count]].concat()))
            .collect()
    });
    let mut costs = std::collections::BTreeMap::from([(all[0].clone(), 0)]);
    for container in list(problem, "containers") {
        let patterns: Vec<_> =
            all.iter().filter(|counts| fits(problem, container, counts)).collect();
        let mut newest = costs.clone();
        for _ in 0..number(container, "available").unwrap_or(most.iter().sum()) {
            for (cut, cost) in std::mem::take(&mut newest) {
                for pattern in &patterns {
                    let more: Vec<i64> = cut.iter().zip(*pattern).map(|(a, b)| a + b).collect();
                    let cost = cost + number(container, "cost").unwrap();
                    if more.iter().zip(&most).all(|(a, b)| a <= b)
                        && costs.get(&more).is_none_or(|&old| cost < old)
                    {
                        costs.insert(more.clone(), cost);
                        newest.insert(more, cost);
                    }
                }
            }
        }
    }
    costs.iter().filter_map(|(counts, &cost)| Some((worth(problem, counts)?, cost))).collect()
}

/// The value that the claim's plan cuts, if that plan is valid.
fn plan_value(claim: &Value) -> Option<i64> {
    let problem = &claim["problem"];
    let (containers, mut cut, mut used) = (list(problem, "containers"), vec![0; 4], [0; 2]);
    for pattern in list(claim, "plan") {
        let (at, bars, mut counts) =
            (number(pattern, "container")? as usize, number(pattern, "count")?, [0; 4]);
        for run in list(pattern, "items") {
            *counts.get_mut(number(run, "item")? as usize)? += number(run, "count")?;
        }
        fits(problem, containers.get(at)?, &counts).then(|| used[at] += bars)?;
        cut.iter_mut().zip(counts).for_each(|(all, count)| *all += count * bars);
    }
    let has_stock = containers
        .iter()
        .zip(used)
        .all(|(it, used)| number(it, "available").is_none_or(|all| used <= all));
    worth(problem, &cut).filter(|_| has_stock)
}

fn is_true(claim: &Value) -> bool {
    let Some(value) = (if claim["plan"].is_null() { Some(0) } else { plan_value(claim) }) else {
        return false;
    };
    let most = number(claim, "value_bound").or(Some(value).filter(|_| !claim["plan"].is_null()));
    all_plans(&claim["problem"]).into_iter().all(|(other, cost)| {
        most.is_none_or(|most| other <= most)
            && (other < value || number(claim, "lower_bound").is_some_and(|bound| cost >= bound))
    })
}

fn numbers<'a>(value: &'a mut Value, found: &mut Vec<&'a mut Value>) {
    match value {
        Value::Array(entries) => entries.iter_mut().for_each(|entry| numbers(entry, found)),
        Value::Object(keys) => keys.values_mut().for_each(|entry| numbers(entry, found)),
        Value::Number(_) => found.push(value),
        _ => {}
    }
}

fn change(rng: &mut Rng, part: &mut Value) {
    let mut found = Vec::new();
    numbers(part, &mut found);
    if !found.is_empty() {
        let at = rng.usize(..found.len());
        let old = found[at].as_i64().unwrap();
        *found[at] = [old + 1, old - 1, old + 1, old - 1, old / 2, 0][rng.usize(..6)].into();
    }
}

fn file(claim: &Value) -> Vec<u8> {
    json!({"onecut_certificate": 1, "materials": [claim]}).to_string().into_bytes()
}

#[test]
fn no_false_claim_is_accepted() {
    let (mut rng, mut trees, mut accepted, mut refused) = (Rng::with_seed(1), 0, 0, 0);
    for _ in 0..std::env::var("ONECUT_TEST_ROUNDS")
        .map_or(250, |rounds| 100 * rounds.parse::<u32>().unwrap())
    {
        let problem: OwnedProblem =
            serde_json::from_str(&random_problem(&mut rng).to_string()).unwrap();
        let plan = problem.solve().ok();
        let certificate =
            problem.view().certify(plan.as_ref().map(|it| it.view()), SolveOptions::new()).unwrap();
        let claim =
            serde_json::from_str::<Value>(&certificate.to_string()).unwrap()["materials"][0].take();
        assert!(
            certificate.is_complete() && check(&file(&claim)).is_ok() && is_true(&claim),
            "{claim}"
        );
        let is_tree = claim["proof"].get("tree").is_some();
        trees += u32::from(is_tree);
        for _ in 0..if is_tree { 60 } else { 12 } {
            let mut forged = claim.clone();
            // A weaker plan or none, so that the forged bound is not refuted by the plan alone.
            if rng.bool() && forged["problem"]["partial"] != true {
                forged["plan"] = Value::Null;
            }
            for _ in 0..rng.usize(1..4) {
                let key = [
                    "problem",
                    "problem",
                    "lower_bound",
                    "lower_bound",
                    "proof",
                    "plan",
                    "value_bound",
                    "value_proof",
                ][rng.usize(..8)];
                forged.get_mut(key).into_iter().for_each(|part| change(&mut rng, part));
            }
            match check(&file(&forged)) {
                Ok(_) if is_true(&forged) => accepted += 1,
                Ok(_) => panic!("accepted {forged}"),
                Err(error) => refused += u32::from(error.kind() == ErrorKind::Refused),
            }
        }
    }
    assert!(trees > 10 && accepted > 300 && refused > 1000, "{trees} {accepted} {refused}");
}
