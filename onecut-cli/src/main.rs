//! The `onecut` command: a problem in JSON or a benchmark format in, a plan out.

use std::error::Error;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::{Duration, Instant};

use clap::Parser;
use onecut_runtime::{Container, Item, Method, Number, OwnedProblem, Plan, Problem};
use onecut_runtime::{SolveError, SolveOptions};
use serde_json::{Value, json};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

#[derive(Parser)]
enum Command {
    /// Find the cheapest cutting plan
    Solve {
        file: PathBuf,
        #[arg(long, default_value = "text", value_parser = ["text", "json"])]
        format: String,
        #[arg(long, default_value_t = 60.0)]
        time_limit: f64,
        #[arg(long, default_value_t = 0)]
        threads: usize,
        #[arg(long)]
        work_limit: Option<u64>,
        #[arg(long, default_value = "branch-and-price", value_parser = ["branch-and-price", "one-cut"])]
        method: String,
    },
}

fn from_json(text: &str) -> Result<OwnedProblem> {
    let root: Value = serde_json::from_str(text)?;
    let number = |value: &Value| value.to_string().trim_matches('"').parse::<Number>();
    let mut builder = Problem::builder();
    for entry in root["containers"].as_array().ok_or("no containers")? {
        let mut container = Container::new(number(&entry["length"])?);
        if let Some(count) = entry["available"].as_u64() {
            container = container.with_available(count);
        }
        if let Some(cost) = entry.get("cost") {
            container = container.with_cost(number(cost)?);
        }
        builder.container(container);
    }
    for entry in root["items"].as_array().ok_or("no items")? {
        builder.item(Item::new(number(&entry["length"])?, entry["quantity"].as_u64().unwrap_or(1)));
    }
    builder.kerf(root.get("kerf").map_or(Ok(Number::ZERO), number)?);
    builder.trim(root.get("trim").map_or(Ok(Number::ZERO), number)?);
    Ok(builder.build()?)
}

fn from_benchmark(text: &str) -> Result<OwnedProblem> {
    let rows: Vec<Vec<u64>> = text
        .lines()
        .filter(|line| !line.trim().is_empty())
        .map(|line| line.split_whitespace().map(str::parse).collect())
        .collect::<std::result::Result<_, _>>()?;
    let mut builder = Problem::builder();
    let mut first_item = 2;
    for row in rows.iter().skip(1) {
        let [length, available, cost] = row[..] else { break };
        builder.container(Container::new(length).with_available(available).with_cost(cost));
        first_item += 1;
    }
    if first_item == 2 {
        builder.container(Container::new(rows.get(1).ok_or("no capacity")?[0]).with_cost(1));
    }
    for row in rows.iter().skip(first_item) {
        builder.item(Item::new(row[0], row.get(1).copied().unwrap_or(1)));
    }
    Ok(builder.build()?)
}

fn to_json(plan: Plan<'_>) -> Value {
    let exact = |n: Number| n.to_string().parse().unwrap_or_else(|_| Value::from(n.to_string()));
    let patterns = plan.patterns().iter().map(|pattern| {
        let items = pattern.runs().iter().map(|run| {
            json!({"item": run.item_index(), "length": exact(run.item().length()), "count": run.count()})
        });
        json!({
            "container": pattern.container_index(),
            "length": exact(pattern.container().length()),
            "count": pattern.count(),
            "leftover": exact(pattern.leftover()),
            "items": items.collect::<Vec<_>>(),
        })
    });
    json!({
        "status": plan.status().to_string(),
        "cost": exact(plan.cost()),
        "lower_bound": exact(plan.lower_bound()),
        "patterns": patterns.collect::<Vec<_>>(),
    })
}

fn run() -> Result<ExitCode> {
    let start = Instant::now();
    let Command::Solve { file, format, time_limit, threads, work_limit, method } = Command::parse();
    let text = std::fs::read_to_string(file)?;
    let is_json = text.trim_start().starts_with('{');
    let problem = if is_json { from_json(&text) } else { from_benchmark(&text) }?;
    let mut options = SolveOptions::new()
        .threads(threads)
        .method(if method == "one-cut" { Method::OneCut } else { Method::BranchAndPrice })
        .time_limit(Duration::try_from_secs_f64(time_limit)?.saturating_sub(start.elapsed()));
    if let Some(units) = work_limit {
        options = options.work_limit(units);
    }
    match problem.solve_with(options) {
        Ok(plan) if format == "json" => println!("{}", to_json(plan.view())),
        Ok(plan) => println!("{plan}"),
        Err(error) => {
            let infeasible = matches!(error, SolveError::Infeasible { .. });
            if format == "json" {
                println!(
                    "{}",
                    json!({"status": if infeasible { "infeasible" } else { "unknown" }})
                );
            }
            eprintln!("onecut: {error}");
            return Ok(ExitCode::FAILURE);
        }
    }
    Ok(ExitCode::SUCCESS)
}

fn main() -> ExitCode {
    run().unwrap_or_else(|error| {
        eprintln!("onecut: {error}");
        ExitCode::from(2)
    })
}
