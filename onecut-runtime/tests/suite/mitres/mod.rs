//! Nested mitres in the validator, the verifier, the plan and the model.

mod oracle;

use fastrand::Rng;
use onecut_runtime::{Field, Item, Layout, Mitre, ModelError, OwnedPlan, Place, PlanError};
use onecut_runtime::{Problem, ProblemBuilder};

use crate::support::{builder, number};

fn mitred(length: u64, quantity: u64, ends: [(&'static str, u64); 2]) -> Item<'static> {
    let mitre = |(name, saving)| (name != "square").then(|| Mitre::new(name, saving));
    Item::new(length, quantity).with_mitres(ends.map(mitre))
}

const SQUARE: (&str, u64) = ("square", 0);
const CORNER: (&str, u64) = ("45°", 58);

/// The plan that cuts the whole order from one of the first container.
fn one_bar(problem: Problem<'_>) -> Result<OwnedPlan, PlanError> {
    let items = problem.items().iter().map(|item| item.quantity()).enumerate();
    OwnedPlan::new(problem, [Layout::new(0, 1, items.filter(|item| item.1 > 0))])
}

fn fits(builder: &ProblemBuilder) -> bool {
    one_bar(builder.build().unwrap().view()).is_ok()
}

#[test]
fn a_frame_shares_three_cuts() {
    let problem = builder("6000", "").item(mitred(1540, 4, [CORNER; 2])).kerf(3).build().unwrap();
    let owned = one_bar(problem.view()).unwrap();
    let (plan, pattern) = (owned.view(), owned.patterns().get(0).unwrap());
    let starts: Vec<_> = pattern.pieces().map(|it| (it.start(), it.shares_cut())).collect();
    let expected = [(0, false), (1485, true), (2970, true), (4455, true)];
    assert_eq!(starts, expected.map(|(start, shares)| (start.into(), shares)));
    let lengths = [plan.piece_length(), plan.kerf_length(), plan.scrap_length(), plan.waste()];
    assert_eq!(lengths, ["5986", "12", "2", "14"].map(number));
    assert_eq!(plan.nested_length(), number("174"));
    assert_eq!(problem.model(), Err(ModelError::NestedMitres));
    assert!(problem.model().unwrap_err().to_string().contains("nested mitres"));
}

#[test]
fn a_piece_is_turned_to_meet_its_neighbour() {
    let problem = builder("6000", "").item(mitred(3020, 2, [CORNER, SQUARE])).build().unwrap();
    let plan = one_bar(problem.view()).unwrap();
    let pieces = plan.patterns().get(0).unwrap().pieces();
    assert_eq!(pieces.map(|piece| piece.is_turned()).collect::<Vec<_>>(), [true, false]);
    let line = "1 x 6000 -> 1 x 3020 (square, 45°) / 1 x 3020 (45°, square), leftover 18\n";
    assert!(plan.to_string().starts_with(line), "{plan}");
}

#[test]
fn equal_savings_do_not_make_equal_mitres() {
    let pair = |other| [mitred(3020, 1, [SQUARE, CORNER]), mitred(3020, 1, [other, SQUARE])];
    assert!(fits(builder("6000", "").items(pair(CORNER))));
    assert!(!fits(builder("6000", "").items(pair(("45° flange", 58)))));
}

#[test]
fn senseless_mitres_name_their_item() {
    let error = builder("6000", "")
        .items([
            mitred(116, 1, [CORNER; 2]),
            mitred(115, 1, [CORNER; 2]),
            mitred(900, 1, [("45°", 57), SQUARE]),
            mitred(900, 1, [SQUARE, ("", 5)]),
        ])
        .build()
        .unwrap_err();
    assert_eq!(error.faults().len(), 3);
    for (at, cause) in [(1, "too short"), (2, "different saving"), (3, "needs a name")] {
        let fault = error.faults()[at - 1];
        assert_eq!((fault.place(), fault.field()), (Place::Item(at), Field::Mitres));
        assert!(fault.cause().contains(cause), "{fault}");
    }
}

#[test]
fn a_bar_holds_a_bounded_number_of_mitred_pieces() {
    let shims = |quantity| mitred(2, quantity, [("45°", 1); 2]);
    assert!(fits(builder("20000", "").item(shims(10_000))));
    let error = builder("20000", "").item(shims(1_000_000)).build().unwrap_err();
    assert!(error.to_string().contains("more than 10000 pieces with mitres"), "{error}");

    let problem = builder("20000", "").item(shims(1_000_000)).max_pieces(9).build().unwrap();
    for count in [10_001, u64::MAX] {
        assert!(OwnedPlan::new(problem.view(), [Layout::new(0, 1, [(0, count)])]).is_err());
    }
}

#[test]
fn the_quick_shortage_tests_allow_for_nesting() {
    let shortages = |quantity| {
        let mut order = builder("6000:2", "");
        order.item(mitred(1540, quantity, [CORNER; 2])).kerf(3).build().unwrap().view().shortages()
    };
    assert!(shortages(8).is_empty());
    assert_eq!(shortages(9).len(), 1);
}

#[test]
fn the_verifier_takes_a_bar_if_any_order_and_turn_does() {
    let (mut rng, mut counts) = (Rng::with_seed(1), [0; 3]);
    for _ in 0..3000 {
        let owned = oracle::random_bar(&mut rng);
        let problem = owned.view();
        let order: Vec<u64> = problem.items().iter().map(|item| item.quantity()).collect();
        let spans = oracle::spans(problem, &order);
        let allowed = spans.iter().find(|&&span| oracle::allows(problem, 0, span));
        let verdict = one_bar(problem);
        assert_eq!(verdict.is_ok(), allowed.is_some(), "{problem:?}");
        if let Ok(plan) = verdict {
            oracle::assert_cuttable(plan.view());
            assert_eq!(problem.verify(plan.view()), Ok(()));
            if allowed == spans.first() {
                let saved = spans.first().map(|&span| oracle::unnested(problem, &order) - span);
                assert_eq!(Some(plan.view().nested_length()), saved.map(Into::into));
            }
        }
        counts[allowed.map_or(0, |span| 1 + usize::from(Some(span) != spans.first()))] += 1;
    }
    assert!(counts.iter().all(|&count| count > 100), "refused, tightest, looser: {counts:?}");
}

#[test]
#[cfg(feature = "solve")]
fn solved_plans_can_be_cut_and_cost_no_more_than_without_nesting() {
    let (mut rng, mut gains) = (Rng::with_seed(2), 0);
    for round in 0..150 {
        let ends = oracle::random_ends(&mut rng);
        let items: Vec<_> =
            (0..rng.usize(2..7)).map(|_| oracle::random_item(&mut rng, &ends, 9)).collect();
        let extra = |item: &Item<'static>| item.with_max_quantity(item.quantity() + round % 3);
        let solve = |items: Vec<Item<'static>>| {
            let problem = builder("31 24:3@0", "").items(items).kerf(round % 2).build().unwrap();
            problem.solve().unwrap()
        };
        let nested = solve(items.iter().map(extra).collect());
        let plain = solve(items.iter().map(|item| item.with_mitres([None; 2])).collect());
        oracle::assert_cuttable(nested.view());
        assert!(nested.cost() <= plain.cost(), "{nested}");
        gains += u32::from(nested.cost() < plain.cost());
        let options = onecut_runtime::SolveOptions::new().setup_cost(20);
        oracle::assert_cuttable(nested.view().problem().solve_with(options).unwrap().view());
    }
    assert!(gains > 30, "{gains}");
}
