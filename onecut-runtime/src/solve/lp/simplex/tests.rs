//! The simplex method against microlp, and each instruction set against plain loops.

use std::vec;
use std::vec::Vec;

use fastrand::Rng;
use microlp::{ComparisonOp, OptimizationDirection};

use super::matrix::Matrix;
use super::{Entry, Lp, kernels};
use crate::solve::budget::Budget;
use crate::solve::isa::Isa;

type Column = (f64, Vec<Entry>);

/// A covering LP with equal costs, which makes it degenerate. Its last row is an upper limit.
fn covering(rng: &mut Rng, rows: usize) -> (Vec<f64>, Vec<Column>) {
    let mut rhs: Vec<f64> = (1..rows).map(|_| f64::from(rng.u8(1..4))).collect();
    rhs.push(-(rows as f64) / 8.0);
    let limit = rows as u32 - 1;
    let mut columns: Vec<Column> = (0..limit).map(|row| (1.0, vec![(row, 1.0)])).collect();
    for _ in 0..2 * rows {
        let mut entries: Vec<Entry> =
            (0..3).map(|_| (rng.u32(..limit), rng.u8(1..3).into())).collect();
        entries.sort_by_key(|entry| entry.0);
        entries.dedup_by_key(|entry| entry.0);
        entries.extend(rng.bool().then_some((limit, -1.0)));
        columns.push((1.0, entries));
    }
    (rhs, columns)
}

fn by_microlp(rhs: &[f64], columns: &[Column]) -> f64 {
    let mut problem = microlp::Problem::new(OptimizationDirection::Minimize);
    let mut rows = vec![Vec::new(); rhs.len()];
    for (cost, entries) in columns {
        let variable = problem.add_var(*cost, (0.0, f64::INFINITY));
        entries.iter().for_each(|&(row, value)| rows[row as usize].push((variable, value)));
    }
    for (row, &rhs) in rows.into_iter().zip(rhs) {
        problem.add_constraint(row, ComparisonOp::Ge, rhs);
    }
    problem.solve().unwrap().solution().unwrap().objective()
}

/// Solves with half the columns from an arbitrary start, then with all of them.
fn in_two_steps(isa: Isa, rhs: &[f64], columns: &[Column], seed: u64) -> ([f64; 2], Lp) {
    let (mut rng, budget) = (Rng::with_seed(seed), &mut Budget::unlimited());
    let mut lp = Lp::new(isa, rhs.to_vec());
    let (first, second) = columns.split_at(columns.len() / 2);
    for (cost, entries) in first {
        lp.push(*cost, entries);
    }
    let start: Vec<usize> = (0..lp.len()).filter(|_| rng.u8(..3) == 0).collect();
    let duals: Vec<f64> = rhs.iter().map(|_| rng.f64()).collect();
    lp.start(&start, start.len() / 2, &duals, budget).unwrap();
    lp.optimise(1e-9, budget).unwrap();
    let halfway = lp.objective();
    for (cost, entries) in second {
        lp.push(*cost, entries);
    }
    lp.optimise(1e-9, budget).unwrap();
    ([halfway, lp.objective()], lp)
}

#[test]
fn dense_and_sparse_factors_reach_the_optimum_of_microlp() {
    let mut rng = Rng::with_seed(1);
    for rows in (2..60).chain([150, 320]) {
        let (rhs, columns) = covering(&mut rng, rows);
        let (found, mut lp) = in_two_steps(Isa::widest(), &rhs, &columns, rng.u64(..));
        let expected = [&columns[..columns.len() / 2], &columns].map(|part| by_microlp(&rhs, part));
        assert!((0..2).all(|at| (found[at] - expected[at]).abs() < 1e-6), "{found:?} {expected:?}");

        let values = lp.solution();
        let cost: f64 =
            lp.basis().iter().zip(&values).map(|(&at, value)| lp.costs[at] * value).sum();
        assert!((cost - expected[1]).abs() < 1e-6 && values.iter().all(|&value| value > -1e-5));
    }
}

#[test]
fn every_instruction_set_gives_the_same_bits() {
    let (rhs, columns) = covering(&mut Rng::with_seed(2), 90);
    let solve = |isa| in_two_steps(isa, &rhs, &columns, 3).1;
    let results: Vec<_> =
        Isa::available().map(solve).map(|lp| (lp.basis, lp.duals, lp.values)).collect();
    assert!(results.iter().all(|result| *result == results[0]));
}

/// Small whole numbers make every order of summation exact.
#[test]
fn kernels_agree_with_plain_loops() {
    let mut rng = Rng::with_seed(4);
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    for isa in Isa::available().flat_map(|isa| [isa; 20]) {
        let [a, b] = [(); 2].map(|()| (0..32).map(|_| rng.i8(-9..9).into()).collect::<Vec<f64>>());
        assert_eq!(kernels::dot(isa, &a, &b), dot(&a, &b));

        let mut sum = a.clone();
        kernels::add_scaled(isa, &mut sum, 2.0, &b);
        assert!(sum.into_iter().eq((0..32).map(|at| a[at] + 2.0 * b[at])));

        let ones = [1.0; 32];
        let lowest = kernels::steepest(isa, &a, &ones, &ones, 0.5).map(|at| a[at]);
        assert_eq!(lowest, a.iter().copied().reduce(f64::min));

        let room: Vec<f64> = a.iter().map(|value| value.abs()).collect();
        let ratio = |at: usize| room[at] / b[at];
        let first = kernels::ratio_test(isa, &room, &b, &ones, 1.0, 0.5, 1e-9).map(ratio);
        assert_eq!(first, (0..32).filter(|&at| b[at] > 0.5).map(ratio).reduce(f64::min));

        let (mut matrix, mut products) = (Matrix::default(), [0.0; 16]);
        for length in 0..16 {
            matrix.push(&(0..).zip(b[..length].iter().copied()).collect::<Vec<Entry>>());
        }
        matrix.products(isa, &a, &mut products);
        assert!(products.into_iter().eq((0..16).map(|length| dot(&a[..length], &b))));
    }
}
