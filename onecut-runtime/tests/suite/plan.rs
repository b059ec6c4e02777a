//! The verifier, fed wrong plans, and what a plan reports.

use onecut_runtime::{Layout, OwnedPlan, OwnedProblem, PlanError};

use crate::support::{builder, number, problem};

type Bars<'a> = &'a [(usize, u64, &'a [(usize, u64)])];

fn plan(problem: &OwnedProblem, bars: Bars<'_>) -> Result<OwnedPlan, PlanError> {
    let layouts = bars.iter().map(|&(at, count, items)| Layout::new(at, count, items.to_vec()));
    OwnedPlan::new(problem.view(), layouts)
}

#[test]
fn wrong_plans_are_rejected() {
    let problem = builder("1010:1 1009", "500:2 1:3 7:0").kerf(10).max_pieces(2).build().unwrap();
    let (rest, huge) = ((1, 3, &[(1, 1)][..]), u64::MAX);
    assert!(plan(&problem, &[(0, 1, &[(0, 2)]), rest]).is_ok());
    let wrong: [(Bars<'_>, &str); 13] = [
        (&[(1, 1, &[(0, 2)]), rest], "patterns[0] does not fit"),
        (&[(0, 1, &[(0, 1), (0, huge)]), rest], "patterns[0] does not fit"),
        (&[(0, 1, &[(0, 2)]), (1, 1, &[(1, 3)])], "patterns[1] has more pieces than the cap"),
        (&[(0, 2, &[(0, 1)]), rest], "uses 2 of containers[0], but the stock is 1"),
        (&[(0, 1, &[(0, 1)]), rest], "holds 1 of items[0], but the order is 2"),
        (&[(1, 3, &[(0, 1)]), rest], "holds 3 of items[0]"),
        (&[(0, 1, &[(0, 2)]), rest, (1, 1, &[(2, 1)])], "holds 1 of items[2]"),
        (&[(1, huge, &[(0, 1)]), (1, 3, &[(0, 1)]), rest], "of items[0]"),
        (&[(2, 1, &[(0, 2)]), rest], "does not exist"),
        (&[(0, 1, &[(3, 1)])], "does not exist"),
        (&[(0, 0, &[(0, 2)])], "a count of zero"),
        (&[(0, 1, &[(0, 2)]), rest, (1, 1, &[])], "patterns[2] has no pieces"),
        (&[], "holds 0 of items[0]"),
    ];
    for (bars, reason) in wrong {
        let error = plan(&problem, bars).unwrap_err().to_string();
        assert!(error.contains(reason), "{error}");
    }
}

#[test]
fn a_plan_is_checked_against_the_problem_given() {
    let plan = problem("10", "5:2").solve().unwrap();
    assert_eq!(problem("10:1", "5:2").view().verify(plan.view()), Ok(()));
    assert_eq!(problem("10@11", "5:2").view().verify(plan.view()), Err(PlanError::WrongCost));
    let trimmed = builder("10", "5:2").trim(1).build().unwrap();
    assert!(matches!(trimmed.view().verify(plan.view()), Err(PlanError::TooLong { .. })));
}

#[test]
fn a_plan_accounts_for_every_length() {
    let problem = builder("100@2.5", "20:3 46.5:3").kerf(2).trim(5).min_offcut(25).build().unwrap();
    let bars: Bars<'_> = &[(0, 1, &[(0, 1), (1, 1), (0, 1)]), (0, 1, &[(1, 2)]), (0, 1, &[(0, 1)])];
    let owned = plan(&problem, bars).unwrap();
    let plan = owned.view();
    assert_eq!(
        plan.to_string(),
        "1 x 100 -> 2 x 46.5\n\
         1 x 100 -> 1 x 46.5 + 2 x 20, leftover 2.5\n\
         1 x 100 -> 1 x 20, offcut 73\n\
         3 containers, waste 100.5, cost 7.5, lower bound 0"
    );
    let parts =
        [plan.piece_length(), plan.offcut_length(), plan.scrap_length(), plan.kerf_length()];
    assert_eq!(parts, ["199.5", "73", "2.5", "10"].map(number));
    assert_eq!([plan.trim_length(), plan.stock_length()], ["15", "300"].map(number));

    let pattern = plan.patterns().get(1).unwrap();
    assert!(pattern.pieces().map(|piece| piece.start()).eq(["5", "53.5", "75.5"].map(number)));
    assert_eq!((pattern.piece(2), pattern.piece(3)), (pattern.pieces().last(), None));
}

#[test]
fn identical_bars_become_one_pattern() {
    let bars: Bars<'_> = &[(0, 1, &[(0, 1), (1, 1)]), (0, 2, &[(1, 1), (0, 1)])];
    let plan = plan(&problem("10", "6:3 4:3"), bars).unwrap();
    assert!(plan.patterns().iter().map(|pattern| pattern.count()).eq([3]));
}

#[test]
fn a_plan_takes_bounds_only_from_its_own_problem() {
    let own = problem("10", "5:2");
    let wasteful = plan(&own, &[(0, 2, &[(0, 1)])]).unwrap();
    let bound = |solved: &OwnedProblem| {
        wasteful.clone().with_bound_of(solved.solve().unwrap().view()).lower_bound()
    };
    assert_eq!([bound(&own), bound(&problem("10", "5:4"))], ["10", "0"].map(number));
}

#[test]
fn labels_find_their_first_item_and_their_first_piece() {
    use onecut_runtime::{Container, Item, Problem};

    let labels = ["rail", "", "post", "rail", "spare", "rails"];
    let sizes = [(30, 3), (25, 2), (70, 2), (45, 1), (10, 0), (5, 1)];
    let items = sizes.iter().zip(labels).map(|(it, label)| Item::new(it.0, it.1).with_label(label));
    let bar = Container::new(110).with_label("bar");
    let problem = Problem::builder().container(bar).items(items).kerf(1).trim(2).build().unwrap();
    let owned = problem.solve().unwrap();
    let plan = owned.view();
    for label in ["rail", "post", "spare", "rails", "rai", "bar", "", "Post"] {
        let item = plan.problem().items().iter().position(|item| item.label() == Some(label));
        assert_eq!(plan.problem().item_index(label), item);
        let first = plan.patterns().iter().enumerate().find_map(|(index, pattern)| {
            Some((index, pattern.pieces().find(|piece| piece.label() == Some(label))?.start()))
        });
        assert_eq!(plan.locate(label).map(|place| (place.pattern_index(), place.start())), first);
    }
    assert!(plan.locate("rails").is_some() && plan.locate("spare").is_none());
}
