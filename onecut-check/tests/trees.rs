//! Tries to prove that a known plan does not exist, with random splits and a search for each leaf's figures.

use fastrand::Rng;
use onecut_check::{ErrorKind, check};
use serde_json::{Value, json};

/// A problem that is made from a plan of two bars, and a claim that denies that plan.
fn false_claim(rng: &mut Rng) -> Value {
    let (mut quantities, lengths) = ([0; 2], [rng.u64(4..7), rng.u64(2..4)]);
    let mut bar = |_| {
        let counts = [rng.u64(..3), rng.u64(1..3)];
        quantities = [quantities[0] + counts[0], quantities[1] + counts[1]];
        let room = 3 * rng.u64(..2);
        json!({"length": counts[0] * lengths[0] + counts[1] * lengths[1] + room, "available": 1})
    };
    let containers: Vec<Value> = (0..2).map(&mut bar).collect();
    let (is_partial, value) = (rng.bool(), quantities[0] + quantities[1]);
    let item = |at: usize| {
        let more = if is_partial { rng.u64(..3) } else { 0 };
        json!({"length": lengths[at], "quantity": quantities[at] + more, "value": 1})
    };
    let items = [0, 1].map(item);
    let limit = (rng.u8(..3) == 0).then(|| json!({"above": 0, "below": 3}));
    let problem = json!({"containers": containers, "items": items, "partial": is_partial, "forbidden_leftover": limit});
    match is_partial {
        true => json!({"problem": problem, "plan": [], "lower_bound": 0, "value_bound": value - 1}),
        false => json!({"problem": problem, "plan": null, "lower_bound": null}),
    }
}

/// Appends a tree in preorder. Each leaf starts with a value of 0 for each of its `groups`.
fn grow(rng: &mut Rng, tree: &mut Vec<Value>, groups: usize, depth: u8) {
    if depth == 0 || !tree.is_empty() && rng.bool() {
        return tree.push(json!({"leaf": {"values": vec![0; groups]}}));
    }
    let (at_least, [a, b]) = (rng.u8(1..3), [(); 2].map(|()| rng.usize(..groups)));
    let split = match rng.u8(..6) {
        0 => json!({"bars": {"stocks": [0, 0], "at_least": 1}}),
        1 => json!({"remnants": {"at_least": at_least}}),
        2 => json!({"uncut": {"groups": a + 1, "at_least": at_least}}),
        3 => json!({"lot": {"group": a, "value": 1, "at_least": at_least}}),
        _ => json!({"pair": {"groups": [a, b], "at_least": at_least}}),
    };
    let glued = usize::from(split.get("pair").is_some());
    tree.push(split);
    grow(rng, tree, groups + glued, depth - 1);
    grow(rng, tree, groups, depth - 1);
}

fn random_leaf(rng: &mut Rng, groups: usize) -> Value {
    let values: Vec<i8> = (0..groups).map(|_| rng.i8(-1..4)).collect();
    let multipliers: Vec<u8> = (0..rng.u8(..3)).map(|_| rng.u8(..4)).collect();
    let members: Vec<usize> = (0..rng.u8(1..3)).map(|_| rng.usize(..groups)).collect();
    let cuts = Vec::from_iter(
        (rng.u8(..3) == 0).then(|| json!({"groups": members, "multiplier": rng.u8(1..4)})),
    );
    json!({"leaf": {"values": values, "multipliers": multipliers, "cuts": cuts}})
}

fn file(claim: &Value) -> String {
    json!({"onecut_certificate": 1, "materials": [claim]}).to_string()
}

#[test]
fn no_tree_rules_out_a_plan_that_exists() {
    let (mut rng, mut closed) = (Rng::with_seed(1), 0);
    for _ in
        0..std::env::var("ONECUT_TEST_ROUNDS").map_or(300, |it| 100 * it.parse::<u32>().unwrap())
    {
        let (mut claim, mut tree) = (false_claim(&mut rng), Vec::new());
        grow(&mut rng, &mut tree, 2, 2);
        let key = if claim["plan"].is_null() { "proof" } else { "value_proof" };
        claim[key] = json!({"tree": tree});
        let mut furthest = 0;
        for _ in 0..60 {
            let Err(error) = check(file(&claim).as_bytes()) else { panic!("accepted {claim}") };
            let message = error.to_string();
            let place = message.split_once("tree[").and_then(|it| it.1.split_once(']'));
            let at: usize = place.expect(&message).0.parse().unwrap();
            closed += u32::from(furthest > 0 && at > furthest);
            furthest = at;
            let leaf = &mut claim[key]["tree"][at];
            *leaf = random_leaf(&mut rng, leaf["leaf"]["values"].as_array().unwrap().len());
        }
    }
    assert!(closed > 30, "{closed}");
}

/// Each of these would be accepted if one line of the checker were a little wrong.
#[test]
fn near_misses_are_refused() {
    for line in include_str!("near-misses.jsonl").lines() {
        let outcome = check(file(&serde_json::from_str(line).unwrap()).as_bytes());
        assert_eq!(outcome.err().map(|error| error.kind()), Some(ErrorKind::Refused), "{line}");
    }
}
