//! Seeded properties: the order and the dress of a list do not matter, and damage is never a panic.

use fastrand::Rng;
use onecut_job::File;

use crate::support::request;

const SECTIONS: [&str; 5] = ["SHS 50x50x3", "RHS 80x40x2.5", "L 65x65x6", "HEA 200", "Ø16"];

fn respell(rng: &mut Rng, name: &str) -> String {
    let name = name
        .replace('x', ["x", "X", " × ", "*"][rng.usize(..4)])
        .replace('.', [".", ","][rng.usize(..2)]);
    match rng.usize(..3) {
        0 => name.to_uppercase(),
        1 => name.replace(' ', ""),
        _ => name,
    }
}

#[cfg(feature = "solve")]
#[test]
fn shuffling_rows_and_columns_changes_no_materials_cost() {
    use onecut_job::PlanOptions;
    use onecut_runtime::{Container, Item, Problem};

    let mut rng = Rng::with_seed(1);
    for _ in 0..60 {
        let grades = ["S235", "S355"];
        let mut rows: Vec<(usize, usize, u64, u64)> = (0..rng.usize(2..14))
            .map(|_| {
                (rng.usize(..SECTIONS.len()), rng.usize(..2), rng.u64(300..4000), rng.u64(1..6))
            })
            .collect();
        let names = [
            ["Profile", "Section", "Description", "规格", "Сечение"],
            ["Grade", "Material", "Güte", "Kalite", "材质"],
            ["Length", "Cut length", "Comprimento", "Длина", "Boy"],
            ["Qty", "Anzahl", "Adet", "数量", "Кол-во"],
            ["Mark", "Pos", "Name", "Repère", "Label"],
            ["Room", "Assembly", "Phase", "Weight", "Notes"],
        ];
        let header = names.map(|names| names[rng.usize(..5)].to_string());
        for _ in 0..3 {
            let mut order = [0, 1, 2, 3, 4, 5];
            rng.shuffle(&mut order);
            rng.shuffle(&mut rows);
            let mut lines = vec![header.clone()];
            for (at, &(section, grade, length, count)) in rows.iter().enumerate() {
                let section = respell(&mut rng, SECTIONS[section]);
                let (mark, other) = (format!("B{at}"), rng.u8(1..4).to_string());
                lines.push([
                    section,
                    grades[grade].into(),
                    length.to_string(),
                    count.to_string(),
                    mark,
                    other,
                ]);
            }
            let lines: Vec<String> =
                lines.iter().map(|cells| order.map(|at| &*cells[at]).join(";")).collect();
            let text = lines.join("\n");
            let job = request(&text, "6000; 7500@7000").read().unwrap();
            let plan = job.plan(PlanOptions::new().threads(1)).unwrap();

            let mut kinds: Vec<_> = rows.iter().map(|row| (row.0, row.1)).collect();
            kinds.sort_unstable();
            kinds.dedup();
            assert_eq!(job.materials().len(), kinds.len(), "{text}");
            for (material, plan) in job.materials().iter().zip(plan.plans()) {
                let first = rows[material.items()[0]];
                let own = rows.iter().filter(|row| (row.0, row.1) == (first.0, first.1));
                let mut alone = Problem::builder();
                alone.containers([Container::new(6000), Container::new(7500).with_cost(7000)]);
                alone.items(own.map(|row| Item::new(row.2, row.3)));
                let alone = alone.build().unwrap();
                assert_eq!(material.items().len(), alone.view().items().len(), "{text}");
                assert_eq!(plan.unwrap().cost(), alone.solve().unwrap().view().cost(), "{text}");
            }
        }
    }
}

#[test]
fn a_material_is_one_however_it_is_typed() {
    let mut rng = Rng::with_seed(2);
    let rows = (0..200).map(|at| format!("{};{}\n", respell(&mut rng, SECTIONS[at % 5]), 500 + at));
    let job =
        request(&format!("Profile;Length\n{}", rows.collect::<String>()), "6000").read().unwrap();
    assert_eq!(job.materials().iter().map(|it| it.items().len()).collect::<Vec<_>>(), [40; 5]);
}

#[test]
fn a_long_list_shows_a_material_that_starts_late_and_keeps_its_notes_few() {
    let row =
        |at: usize| format!("Leg {},{},1\n{at},,\n", SECTIONS[usize::from(at > 2500)], 500 + at);
    let list = format!("Part,Length,Qty\n{}", (0..3000).map(row).collect::<String>());
    let job = request(&list, "6000").read().unwrap();
    assert_eq!(job.materials().iter().map(|it| it.items().len()).collect::<Vec<_>>(), [2501, 499]);
    assert!(job.notes().len() < 3 && job.notes()[0].cause().contains("skipped 3000"));
}

#[test]
fn damaged_lists_never_panic() {
    let shapes = [
        include_str!("shapes/steel.txt"),
        include_str!("shapes/rebar.txt"),
        include_str!("shapes/timber.txt"),
        include_str!("shapes/aluminium.txt"),
        include_str!("shapes/headings.txt"),
        include_str!("shapes/columns.txt"),
        include_str!("shapes/rows.txt"),
        include_str!("shapes/exports.txt"),
        include_str!("shapes/totals.txt"),
    ];
    let cases = shapes.iter().flat_map(|cases| cases.split("=== ").skip(1));
    let lists: Vec<&str> =
        cases.map(|case| case.split_once('\n').unwrap().1.split_once("\n---").unwrap().0).collect();
    let noise: Vec<char> = "\n\n,,;;\"x×/.-0019 (Ø°ß长İ½".chars().collect();
    let mut rng = Rng::with_seed(3);
    let (mut read, mut refused) = (0, 0);
    for _ in 0..2000 {
        let mut text: Vec<char> = lists[rng.usize(..lists.len())].chars().collect();
        for _ in 0..rng.usize(1..5) {
            let at = rng.usize(..=text.len());
            let end = text.len().min(at + rng.usize(..6));
            text.splice(at..end, rng.choice(&noise).copied());
        }
        let text: String = text.into_iter().collect();
        let mut request = request(&text, "6000");
        request.stock_files.extend((rng.u8(..4) == 0).then(|| File::new("rack", &*text)));
        let choices = [
            "length=B",
            "material=A,C",
            "material=headings",
            "quantity=1",
            "angle=B",
            "unit=C",
            "sets=A",
        ];
        request
            .parts_table
            .columns
            .extend(choices.get(rng.usize(..20)).map(|it| it.parse().unwrap()));
        match request.read() {
            Ok(job) => read += usize::from(!job.to_json().is_empty()),
            Err(error) => refused += usize::from(!error.to_string().is_empty()),
        }
    }
    assert!(read > 200 && refused > 200 && read + refused == 2000, "{read}, {refused}");
}
