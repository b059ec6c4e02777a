//! The vector loops of the simplex method. Every slice is padded to a whole number of lanes.

use crate::solve::isa::kernel;

/// A row and the value there.
pub(crate) type Entry = (u32, f64);

/// One AVX-512 register. Narrower sets use as many lanes, so that sums come out the same.
pub(super) const LANES: usize = 8;
type Lanes = [f64; LANES];

/// Entries of the inverse below this are rounding noise, and count as zero.
pub(super) const NOISE: f64 = 1e-14;

/// One entry from each of [`LANES`] neighbouring columns. Short columns are padded with zeros.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Slice {
    pub(super) rows: [u32; LANES],
    pub(super) values: Lanes,
}

#[inline(always)]
fn lanes(values: &[f64]) -> &[Lanes] {
    values.as_chunks().0
}

#[inline(always)]
fn lanes_mut(values: &mut [f64]) -> &mut [Lanes] {
    values.as_chunks_mut().0
}

#[inline(always)]
fn total(sums: Lanes) -> f64 {
    // Without this barrier the compiler splits the loop before it into pairs of lanes.
    let sums = core::hint::black_box(sums);
    ((sums[0] + sums[4]) + (sums[2] + sums[6])) + ((sums[1] + sums[5]) + (sums[3] + sums[7]))
}

#[inline(always)]
fn dot_inline(a: &[f64], b: &[f64]) -> f64 {
    let mut sums = [0.0; LANES];
    for (a, b) in lanes(a).iter().zip(lanes(b)) {
        for lane in 0..LANES {
            sums[lane] += a[lane] * b[lane];
        }
    }
    total(sums)
}

#[inline(always)]
fn add_inline(target: &mut [f64], factor: f64, source: &[f64]) {
    for (target, source) in target.iter_mut().zip(source) {
        *target += factor * source;
    }
}

kernel! {
    pub(super) fn dot(a: &[f64], b: &[f64]) -> f64 {
        dot_inline(a, b)
    }
}

kernel! {
    /// `target += factor * source`.
    pub(super) fn add_scaled(target: &mut [f64], factor: f64, source: &[f64]) {
        add_inline(target, factor, source);
    }
}

kernel! {
    /// Sets `out[j]` to the product of `vector` with column `j` of a dense matrix.
    pub(super) fn dot_columns(matrix: &[f64], vector: &[f64], out: &mut [f64]) {
        for (column, out) in matrix.chunks_exact(vector.len()).zip(out) {
            *out = dot_inline(column, vector);
        }
    }
}

kernel! {
    /// Adds the square of each entry of a dense matrix to the sum for its row.
    pub(super) fn add_squares(matrix: &[f64], sums: &mut [f64]) {
        for column in matrix.chunks_exact(sums.len()) {
            for (sum, value) in sums.iter_mut().zip(column) {
                *sum += value * value;
            }
        }
    }
}

kernel! {
    /// Subtracts from column `target` of a square dense matrix the multiples of other columns that
    /// `entries` lists by way of `columns`, then scales it.
    pub(super) fn combine(matrix: &mut [f64], columns: &[usize], target: usize, entries: &[Entry], scale: f64) {
        let stride = columns.len().next_multiple_of(LANES);
        let (before, rest) = matrix.split_at_mut(target * stride);
        let (out, after) = rest.split_at_mut(stride);
        for &(at, value) in entries {
            let source = match columns[at as usize].checked_sub(target + 1) {
                Some(later) => &after[later * stride..],
                None => &before[columns[at as usize] * stride..],
            };
            add_inline(out, -value, source);
        }
        if scale != 1.0 {
            out.iter_mut().for_each(|value| *value *= scale);
        }
    }
}

kernel! {
    /// Sets `out[j]` to the product of `solved` with each column `j` of a dense matrix, and then
    /// subtracts `row[j] * change` from that column. Returns how many columns changed.
    pub(super) fn pivot_primal(
        matrix: &mut [f64],
        row: &[f64],
        change: &[f64],
        solved: &[f64],
        out: &mut [f64],
    ) -> usize {
        let mut changed = 0;
        for ((column, &factor), out) in matrix.chunks_exact_mut(change.len()).zip(row).zip(out) {
            *out = dot_inline(column, solved);
            if factor != 0.0 {
                add_inline(column, -factor, change);
                changed += 1;
            }
        }
        changed
    }
}

kernel! {
    /// Sets `out` to the product of a dense matrix with `row`, and subtracts `row[j] * change` from
    /// each column `j`. Returns how many columns changed.
    pub(super) fn pivot_dual(matrix: &mut [f64], row: &[f64], change: &[f64], out: &mut [f64]) -> usize {
        let mut changed = 0;
        out.fill(0.0);
        for (column, &factor) in matrix.chunks_exact_mut(change.len()).zip(row) {
            if factor != 0.0 {
                for ((value, out), change) in column.iter_mut().zip(&mut *out).zip(change) {
                    *out += factor * *value;
                    *value -= factor * change;
                }
                changed += 1;
            }
        }
        changed
    }
}

kernel! {
    /// Multiplies `vector`, whose length is a power of two, with every column of a sliced matrix.
    /// `ends` marks where the slices of each block of columns end.
    pub(super) fn products(slices: &[Slice], ends: &[usize], vector: &[f64], out: &mut [f64]) {
        let mask = vector.len() - 1;
        let (vector, mut start) = (&vector[..=mask], 0);
        for (&end, out) in ends.iter().zip(lanes_mut(out)) {
            let mut sums = [0.0; LANES];
            for slice in &slices[start..end] {
                for lane in 0..LANES {
                    sums[lane] += slice.values[lane] * vector[slice.rows[lane] as usize & mask];
                }
            }
            (*out, start) = (sums, end);
        }
    }
}

kernel! {
    /// Updates steepest-edge weights after a pivot. `ratios * scale` is each candidate's multiple of
    /// the pivot, `overlaps` its product with the pivot's edge, and `pivot` that edge's weight.
    pub(super) fn update_weights(
        weights: &mut [f64],
        ratios: &[f64],
        overlaps: &[f64],
        scale: f64,
        pivot: f64,
    ) {
        for ((weight, ratio), overlap) in weights.iter_mut().zip(ratios).zip(overlaps) {
            let ratio = ratio * scale;
            let updated = *weight + ratio * (ratio * pivot - 2.0 * overlap);
            let floor = 1e-4 + ratio * ratio;
            *weight = if updated > floor { updated } else { floor };
        }
    }
}

kernel! {
    /// The position with the largest `value^2 / weight`, among those where `value * sign` is below
    /// `-tolerance`. A sign of zero rules a position out.
    pub(super) fn steepest(
        values: &[f64],
        signs: &[f64],
        weights: &[f64],
        tolerance: f64,
    ) -> Option<usize> {
        let (mut best, mut blocks) = ([0.0; LANES], [0usize; LANES]);
        let all = lanes(values).iter().zip(lanes(signs)).zip(lanes(weights));
        for (block, ((values, signs), weights)) in all.enumerate() {
            for lane in 0..LANES {
                let value = values[lane] * signs[lane];
                let score = value * value / weights[lane];
                let better = (value < -tolerance) & (score > best[lane]);
                best[lane] = if better { score } else { best[lane] };
                blocks[lane] = if better { block } else { blocks[lane] };
            }
        }
        let lane = (1..LANES).fold(0, |top, lane| if best[lane] > best[top] { lane } else { top });
        (best[lane] > 0.0).then(|| blocks[lane] * LANES + lane)
    }
}

kernel! {
    /// Harris's ratio test. Of the positions whose `rate * sign * direction` is above `least`, and
    /// whose value would reach zero within `tolerance` of the first, returns that of the largest rate.
    pub(super) fn ratio_test(
        values: &[f64],
        rates: &[f64],
        signs: &[f64],
        direction: f64,
        least: f64,
        tolerance: f64,
    ) -> Option<usize> {
        let all = || lanes(values).iter().zip(lanes(rates)).zip(lanes(signs));
        // The inverse of the longest step, so that ruled-out positions need no special value.
        let mut tightest = [0.0; LANES];
        for ((values, rates), signs) in all() {
            for lane in 0..LANES {
                let rate = rates[lane] * signs[lane] * direction;
                let room = if values[lane] > 0.0 { values[lane] } else { 0.0 } + tolerance;
                let speed = rate / room;
                let tighter = (rate > least) & (speed > tightest[lane]);
                tightest[lane] = if tighter { speed } else { tightest[lane] };
            }
        }
        let speed = tightest.into_iter().fold(0.0, f64::max) * (1.0 - 1e-15);
        let (mut best, mut blocks) = ([least; LANES], [0usize; LANES]);
        for (block, ((values, rates), signs)) in all().enumerate() {
            for lane in 0..LANES {
                let rate = rates[lane] * signs[lane] * direction;
                let better = (rate > best[lane]) & (values[lane] * speed <= rate);
                best[lane] = if better { rate } else { best[lane] };
                blocks[lane] = if better { block } else { blocks[lane] };
            }
        }
        let lane = (1..LANES).fold(0, |top, lane| if best[lane] > best[top] { lane } else { top });
        (best[lane] > least).then(|| blocks[lane] * LANES + lane)
    }
}
