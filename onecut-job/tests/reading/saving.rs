//! Jobs and problems that are written as JSON, and read back.

use fastrand::Rng;
use onecut_job::{File, Job, Number, OwnedProblem, Problem, Request, option};
use onecut_runtime::{Container, ForbiddenLeftover, Item, Mitre};

use crate::support::{refusal, request};

#[track_caller]
fn reopened(job: &Job) -> Job {
    let json = job.to_json();
    request(&json, "").read().unwrap_or_else(|error| panic!("{error}\n{json}"))
}

fn problems(job: &Job) -> Vec<Problem<'_>> {
    job.materials().iter().map(|material| material.problem()).collect()
}

fn random_problem(rng: &mut Rng) -> Option<OwnedProblem> {
    let denominator = [1, 8, 3, 1000][rng.usize(..4)];
    let number = |rng: &mut Rng, low: u64, high: u64| {
        Number::ratio(rng.u64(low * denominator..high * denominator).into(), denominator)
    };
    let label = |rng: &mut Rng| ["", "rail", " Tür \"1\"", "=A1"][rng.usize(..4)];
    let mut builder = Problem::builder();
    for _ in 0..rng.usize(1..3) {
        let bar = Container::new(number(rng, 400, 900))
            .with_cost(number(rng, 0, 50))
            .with_label(label(rng));
        builder.container(if rng.bool() { bar.with_available(rng.u64(..9)) } else { bar });
    }
    let mitres = [None, Some(Mitre::new("45°", number(rng, 0, 20))), Some(Mitre::new("b", 7))];
    let kinds = rng.usize(1..=3);
    for _ in 0..rng.usize(..4) {
        let count = rng.u64(..5);
        let item = Item::new(number(rng, 50, 400), count).with_max_quantity(count + rng.u64(..2));
        let item = if rng.bool() { item.with_value(number(rng, 1, 9)) } else { item };
        let ends = [mitres[rng.usize(..kinds)], mitres[rng.usize(..kinds)]];
        builder.item(item.with_label(label(rng)).with_mitres(ends));
    }
    builder.kerf(number(rng, 0, 4)).trim(number(rng, 0, 9)).partial(rng.bool());
    if rng.bool() {
        builder
            .end_trim(number(rng, 0, 9))
            .max_pieces(rng.u64(1..6))
            .min_offcut(number(rng, 1, 90));
    }
    if rng.bool() {
        builder
            .forbidden_leftover(ForbiddenLeftover::between(number(rng, 1, 9), number(rng, 20, 50)));
    }
    builder.build().ok()
}

#[test]
fn a_problem_that_the_library_writes_is_read_as_a_job_and_the_other_way_round() {
    let mut rng = Rng::with_seed(1);
    let all: Vec<OwnedProblem> = (0..300).filter_map(|_| random_problem(&mut rng)).collect();
    assert!(all.iter().filter(|problem| problem.view().has_mitres()).count() > 50);
    for problem in all {
        let json = serde_json::to_string(&problem).unwrap();
        let job = request(&json, "").read().unwrap_or_else(|error| panic!("{error}\n{json}"));
        assert_eq!(problems(&job), [problem.view()], "{json}");
        assert_eq!(serde_json::from_str::<OwnedProblem>(&job.to_json()).unwrap(), problem);
    }
}

#[test]
fn the_library_refuses_a_key_that_only_a_job_has() {
    let json = r#"{"containers": [{"length": 9}], "items": [{"length": 4, "material": "Oak"}]}"#;
    let error = serde_json::from_str::<OwnedProblem>(json).unwrap_err();
    assert!(error.to_string().contains("`material` is a key of a whole job"), "{error}");
}

#[test]
fn stated_mitres_stay_on_the_outer_ends_of_a_spliced_part_and_do_not_mix_with_angles() {
    let item = r#"{"length": 900, "mitres": [{"name": "a", "saving": "1cm"}, {"name": "a", "saving": 10}]}"#;
    let json = format!(r#"{{"items": [{item}], "splice": 0, "unit": "mm"}}"#);
    let job = request(&json, "500").read().unwrap();
    let ends: Vec<_> = problems(&job)[0].items().iter().map(|item| item.mitres()).collect();
    assert_eq!(ends, [[Some(Mitre::new("a", 10)), None], [None, Some(Mitre::new("a", 10))]]);

    let json = format!(r#"{{"items": [{item}, {{"length": 300, "angles": [45, 0]}}]}}"#);
    assert!(
        refusal(&request(&json, "1000mm")).contains("(items[1].length): this part has `angles`")
    );
}

#[test]
fn a_saved_job_keeps_each_open_doubt_once() {
    for (list, stock) in [
        ("Mark,Length,Qty,Units\nA,290,4,2\nB,120,3,1\nC,500,1,2", "6000"),
        ("Mark,Length,Qty\nA,4.35,18\nB,2.875,24", "12000"),
    ] {
        let job = request(list, stock).read().unwrap();
        let twice = reopened(&reopened(&job));
        assert_eq!((job.doubts().len(), twice.doubts().len()), (1, 1), "{list}");
        assert_eq!(twice.doubts()[0].cause().matches(job.doubts()[0].cause()).count(), 1);

        let mut strict = request(&job.to_json(), "");
        strict.strict = true;
        assert!(refusal(&strict).contains(job.doubts()[0].cause()));
    }
}

#[test]
fn a_doubt_that_the_saved_job_raises_by_itself_is_settled_by_its_remedy() {
    for (list, unit) in [("Length,Qty\n4.35,18", "mm"), ("Length (cm),Qty\n435,18", "cm")] {
        let mut first = request(list, "12000");
        first.set(option::KERF, "kerf", "3").unwrap();
        first.set(option::UNIT, "unit", unit).unwrap();
        let mut saved = request(&first.read().unwrap().to_json(), "");
        let (option, value) = saved.read().unwrap().doubts()[0].remedies()[0].options().remove(0);
        saved.set(option, "remedy", value).unwrap();
        assert_eq!(saved.read().unwrap().doubts(), [], "{list}");
    }
}

#[test]
fn a_settled_doubt_stays_settled() {
    let mut tiny = request("Mark,Length,Qty\nA,4.35,18", "12000");
    tiny.set(option::PARTS_UNIT, "unit", "mm").unwrap();
    let mut wide = request("Length (cm),Qty\n435,18", "1200cm");
    wide.set(option::KERF, "kerf", "3cm").unwrap();
    for request in [tiny, wide] {
        let job = request.read().unwrap();
        assert_eq!((job.doubts(), reopened(&job).doubts()), (&[][..], &[][..]));
        assert_eq!(problems(&reopened(&job)), problems(&job));
    }
}

#[test]
fn files_that_differ_in_the_angle_of_a_square_end_keep_their_savings() {
    let mut request = Request::default();
    request.add_parts_file(File::new("a", "Length,Qty,Angle 1,Angle 2\n900,2,30,0"));
    request.add_parts_file(File::new("b", "Length,Qty,Angle 1,Angle 2\n800,2,30,90"));
    request.set(option::STOCK, "stock", "6000").unwrap();
    request.set(option::NEST_MITRES, "depth", "60").unwrap();
    let job = request.read().unwrap();
    let savings =
        problems(&job)[0].items().iter().map(|it| it.mitres()[0].unwrap().saving().to_string());
    assert_eq!(savings.collect::<Vec<String>>(), ["34.6", "103.9"]);
    assert_eq!(problems(&reopened(&job)), problems(&job));
}

#[test]
fn a_job_that_was_read_for_its_parts_alone_is_not_saved_as_partial() {
    let job = request("Length,Qty\n900,2", "").examine_parts().1.unwrap();
    assert!(!job.to_json().contains("partial"));
}

#[cfg(feature = "solve")]
#[test]
fn a_saved_job_keeps_the_options_of_its_search_and_a_plan_heeds_them() {
    use onecut_job::PlanOptions;

    let mut request = request("Length,Qty\n500,3\n400,1", "1000");
    for (key, value) in [
        ("setup_cost", "1200"),
        ("time_limit", "inf"),
        ("gap", "0%"),
        ("tidy", "thorough"),
        ("threads", "1"),
    ] {
        request.set(option::find(key).unwrap(), key, value).unwrap();
    }
    let job = reopened(&request.read().unwrap());
    let json: serde_json::Value = serde_json::from_str(&job.to_json()).unwrap();
    let kept =
        ["setup_cost", "time_limit", "gap", "tidy", "threads"].map(|key| json[key].to_string());
    assert_eq!(kept, ["1200", "\"inf\"", "0", "\"thorough\"", "null"]);

    let report = |options: PlanOptions<'_>| {
        let mut out = Vec::new();
        job.plan(options)
            .unwrap()
            .write(onecut_job::Format::Json, &ToString::to_string, &mut out)
            .unwrap();
        serde_json::from_slice::<serde_json::Value>(&out).unwrap()["setup_cost"].clone()
    };
    assert_eq!(report(PlanOptions::new()), 2400);
    assert_eq!(report(PlanOptions::new().setup_cost(1)), 2);
}

#[cfg(feature = "certificate")]
#[test]
fn the_problem_in_a_certificate_is_read_as_the_same_problem() {
    use onecut_job::PlanOptions;

    let mut rng = Rng::with_seed(2);
    for mut problem in
        (0..40).filter_map(|_| random_problem(&mut rng)).map(|it| serde_json::to_value(it).unwrap())
    {
        // A certificate leaves out the one rule that changes no cost.
        problem["min_offcut"] = serde_json::Value::Null;
        let job = request(&problem.to_string(), "").read().unwrap();
        let options = || PlanOptions::new().work_limit(10_000);
        let proof = job.plan(options()).unwrap().certify(options()).unwrap();
        let file: serde_json::Value = serde_json::from_str(proof.json()).unwrap();
        let stated = request(&file["materials"][0]["problem"].to_string(), "").read().unwrap();
        assert_eq!(problems(&stated), problems(&job));
    }
}

#[test]
fn a_saved_job_widens_its_kerf_once_and_keeps_the_depths_of_dstv_parts() {
    let fields = "J D 1 F S355 3 RHS200x100x5 M 2100 200 100 5 5 0 22.3 0.58 45 0 0 -30";
    let mut request = Request::default();
    request.add_parts_file(File::new("f.nc1", format!("ST\n{}\nEN", fields.replace(' ', "\n"))));
    request.add_parts_file(File::new("a", "Material,Length,Qty,Angle 1,Angle 2\nOak,800,2,60,90"));
    request.set(option::STOCK, "stock", "6000").unwrap();
    request.set(option::KERF, "kerf", "4").unwrap();
    request.set(option::NEST_MITRES, "depth", "auto").unwrap();
    let job = request.read().unwrap();
    let kerfs = job.materials().iter().map(|it| it.problem().kerf().to_string());
    assert_eq!(kerfs.collect::<Vec<String>>(), ["5.7", "4.7"]);
    let mitres = job.materials()[0].problem().items().get(0).unwrap().mitres();
    assert_eq!(mitres.map(|end| end.unwrap().saving().to_string()), ["200", "58.8"]);
    assert_eq!(problems(&reopened(&job)), problems(&job));
}
