//! The SVG drawing: to scale, harmless, and of a size that does not follow the quantities.

#![cfg(feature = "builder")]

use onecut_runtime::{Container, Item, Layout, Mitre, Number, OwnedPlan, Problem};

fn plan(stock: u64, items: &[Item<'_>], layouts: Vec<Layout>) -> OwnedPlan {
    let mut builder = Problem::builder();
    builder.container(Container::new(stock)).min_offcut(200);
    for &item in items {
        builder.item(item);
    }
    OwnedPlan::new(builder.build().unwrap().view(), layouts).unwrap()
}

#[test]
fn pieces_are_to_scale() {
    let plan = plan(1000, &[Item::new(250, 6)], vec![Layout::new(0, 2, [(0, 3)])]);
    let svg = plan.drawing().with_unit("mm").to_string();
    assert!(svg.contains("Pattern 1: 2 × 1000 mm, offcut 250 mm"));
    for x in [0, 200, 400] {
        assert!(svg.contains(&format!(r##"x="{x}.00" width="200.00" height="36" fill="#eee""##)));
    }
    assert!(svg.contains(r#"x="600.00" width="200.00" height="36" fill="url(#onecut-offcut)""#));
}

#[test]
fn labels_and_notation_stay_text() {
    let item = Item::new(900, 1).with_label("<script>&\u{1b}\u{ffff}");
    let plan = plan(1000, &[item], vec![Layout::new(0, 1, [(0, 1)])]);
    let svg = plan.drawing().with_notation(&|length: Number| format!("<{length}>")).to_string();
    assert!(svg.contains("&lt;script&gt;&amp;\\u{1b}\u{fffd}") && svg.contains("&lt;900&gt;"));
    assert!(!svg.contains("<script") && !svg.contains('\u{1b}'));
}

#[test]
fn what_has_no_room_is_listed_under_the_bar() {
    let items = [Item::new(990, 1), Item::new(2, 1).with_label("shim")];
    let plan = plan(1000, &items, vec![Layout::new(0, 1, [(0, 1), (1, 1)])]);
    assert!(plan.drawing().to_string().contains(">1 × 990; 1 × 2 shim<"));
}

#[test]
fn bars_that_differ_only_in_labels_are_drawn_once() {
    let items = [Item::new(500, 3).with_label("a"), Item::new(500, 3).with_label("b")];
    let layouts = [vec![(0, 2)], vec![(0, 1), (1, 1)], vec![(1, 2)]];
    let plan = plan(1000, &items, layouts.map(|items| Layout::new(0, 1, items)).into());
    let svg = plan.drawing().to_string();
    assert!(svg.contains("Pattern 1: 3 × 1000") && !svg.contains("Pattern 2"));
    assert!(svg.contains("2 × 500 a (3), b (3)"));
}

#[test]
fn huge_counts_make_a_small_drawing() {
    let layout = Layout::new(0, 1000, [(0, 1_000_000)]);
    let svg = plan(1_000_000, &[Item::new(1, 1_000_000_000)], vec![layout]).drawing().to_string();
    assert!(svg.len() < 4000 && svg.contains("1000000 × 1"));
}

#[test]
fn the_empty_plan_is_drawn() {
    assert!(plan(10, &[], Vec::new()).drawing().to_string().contains("0 bars"));
}

fn mitred(length: u64, quantity: u64, ends: [&'static str; 2]) -> Item<'static> {
    let mitre = |name: &'static str| (!name.is_empty()).then(|| Mitre::new(name, 10));
    Item::new(length, quantity).with_mitres(ends.map(mitre))
}

#[test]
fn a_shared_cut_is_one_slanted_line_with_one_name() {
    let plan = plan(800, &[mitred(300, 2, ["", "45°"])], vec![Layout::new(0, 1, [(0, 2)])]);
    let svg = plan.drawing().to_string();
    assert!(svg.contains(r#"points="0.00,0 283.00,0 307.00,36 0.00,36""#), "{svg}");
    assert!(svg.contains(r#"points="283.00,0 590.00,0 590.00,36 307.00,36""#), "{svg}");
    assert_eq!(svg.matches("45°").count(), 1);
    assert!(svg.contains(">45° shared<") && svg.contains("tip to tip"));
}

#[test]
fn mitres_that_have_no_room_are_listed_under_the_bar() {
    let plan = plan(8000, &[mitred(90, 2, ["<a>", "b"])], vec![Layout::new(0, 1, [(0, 2)])]);
    let list = ">1 × 90 (starts &lt;a&gt;, ends b); 1 × 90 (starts b shared, ends &lt;a&gt;)<";
    assert!(plan.drawing().to_string().contains(list), "{}", plan.drawing());
}

#[test]
fn bars_with_other_mitres_are_drawn_apart() {
    let items = [["a", "b"], ["b", "a"], ["a", "c"]].map(|ends| mitred(900, 1, ends));
    let plan = plan(1000, &items, (0..3).map(|item| Layout::new(0, 1, [(item, 1)])).collect());
    let counts: Vec<u64> = plan.drawing().figures().iter().map(|figure| figure.count()).collect();
    assert_eq!(counts, [1, 2]);
}
