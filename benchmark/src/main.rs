//! Solves one problem with another crate, at its default settings.
//!
//! The argument names the crate. Standard input holds the problem, in whole numbers, as JSON. The
//! output is the seconds taken and the bars, each as a container's position and its pieces.

use std::error::Error;
use std::time::Instant;

use bin_packing::one_d::{CutDemand1D, OneDOptions, OneDProblem, Stock1D, solve_1d};
use cut_optimizer_1d::{CutPiece, Optimizer, StockPiece};
use serde::Deserialize;

#[derive(Deserialize)]
struct Problem {
    /// Length after trim, availability and cost.
    containers: Vec<(u32, Option<usize>, usize)>,
    /// Length and quantity.
    items: Vec<(u32, usize)>,
    kerf: u32,
}

type Bars = Vec<(usize, Vec<usize>)>;

fn with_bin_packing(problem: &Problem) -> Result<Bars, Box<dyn Error>> {
    let stock = problem.containers.iter().enumerate().map(|(at, &(length, available, cost))| {
        let (name, kerf) = (at.to_string(), problem.kerf);
        Stock1D { name, length, kerf, trim: 0, cost: cost as f64, available }
    });
    let demands = (problem.items.iter().enumerate()).map(|(at, &(length, quantity))| CutDemand1D {
        name: at.to_string(),
        length,
        quantity,
    });
    let problem = OneDProblem { stock: stock.collect(), demands: demands.collect() };
    let mut bars = Bars::new();
    for layout in solve_1d(problem, OneDOptions::default())?.layouts {
        let pieces = layout.cuts.iter().map(|cut| cut.length as usize).collect();
        bars.push((layout.stock_name.parse()?, pieces));
    }
    Ok(bars)
}

fn with_cut_optimizer(problem: &Problem) -> Result<Bars, Box<dyn Error>> {
    let mut optimizer = Optimizer::new();
    optimizer.set_cut_width(problem.kerf as usize);
    for &(length, quantity, price) in &problem.containers {
        optimizer.add_stock_piece(StockPiece { length: length as usize, price, quantity });
    }
    for (at, &(length, quantity)) in problem.items.iter().enumerate() {
        let (external_id, length) = (Some(at), length as usize);
        optimizer.add_cut_piece(CutPiece { quantity, external_id, length });
    }
    let mut bars = Bars::new();
    for bar in optimizer.optimize(|_| {}).map_err(|error| format!("{error:?}"))?.stock_pieces {
        let same = |stock: &(u32, _, usize)| (stock.0 as usize, stock.2) == (bar.length, bar.price);
        let container = problem.containers.iter().position(same).ok_or("unknown stock")?;
        bars.push((container, bar.cut_pieces.iter().map(|cut| cut.end - cut.start).collect()));
    }
    Ok(bars)
}

fn main() -> Result<(), Box<dyn Error>> {
    let problem: Problem = serde_json::from_reader(std::io::stdin().lock())?;
    let started = Instant::now();
    let bars = match std::env::args().nth(1).as_deref() {
        Some("bin-packing") => with_bin_packing(&problem)?,
        Some("cut-optimizer-1d") => with_cut_optimizer(&problem)?,
        _ => return Err("name a crate: bin-packing or cut-optimizer-1d".into()),
    };
    let seconds = started.elapsed().as_secs_f64();
    println!("{}", serde_json::json!({ "seconds": seconds, "bars": bars }));
    Ok(())
}
