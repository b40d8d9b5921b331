//! Linear algebra over Z/m.

use super::rows::{axis, combine, is_zero, map, transpose, zero};
use crate::residues::{Residues, Words};
use crate::{Int, Vector};

/// Brings the first `width` columns to reduced echelon form modulo `m`, and returns the pivot
/// columns. Fails with a proper divisor of `m` if a column needs a pivot and has no unit.
pub fn echelon_mod(rows: &mut [Vector], width: usize, m: &Int) -> Result<Vec<usize>, Int> {
    match Words::new(m, width) {
        Some(words) => echelon(words, rows, width),
        None => echelon(m, rows, width),
    }
    .map_err(|zero_divisor| zero_divisor.gcd(m))
}

/// Gauss–Jordan elimination. Fails with an entry that is neither 0 nor a unit.
fn echelon<R: Residues>(ring: R, rows: &mut [Vector], width: usize) -> Result<Vec<usize>, Int> {
    let (height, length) = (rows.len(), rows.first().map_or(0, |row| row.len()));
    let mut entries: Vec<R::Sum> = Vec::with_capacity(height * length);
    rows.iter().for_each(|row| entries.extend(row.iter().map(|x| ring.embed(x))));
    let (mut pivots, mut pivot_row): (Vec<usize>, Vec<R::Sum>) = Default::default();
    for column in 0..width {
        let rank: usize = pivots.len();
        for i in 0..height {
            entries[i * length + column] = ring.reduce(&entries[i * length + column]);
        }
        let entry = |i: usize| &entries[i * length + column];
        let mut nonzero = (rank..height).filter(|&i| *entry(i) != R::ZERO).peekable();
        let Some(&first) = nonzero.peek() else { continue };
        let unit = nonzero.find_map(|i| Some((i, ring.inverse(entry(i))?)));
        let (found, inverse) = unit.ok_or_else(|| entry(first).clone().into())?;
        (0..length).for_each(|j| entries.swap(rank * length + j, found * length + j));
        let unscaled: &[R::Sum] = &entries[rank * length..][column..length];
        pivot_row.clear();
        pivot_row.extend(unscaled.iter().map(|x| ring.mul(&ring.reduce(x), &inverse)));
        for (i, row) in entries.chunks_exact_mut(length).enumerate() {
            if i == rank {
                row[column..].clone_from_slice(&pivot_row);
            } else if row[column] != R::ZERO {
                let factor: R::Sum = ring.neg(&row[column]);
                R::add_multiple(&mut row[column..], &factor, &pivot_row);
            }
        }
        pivots.push(column);
    }
    for (x, sum) in rows.iter_mut().flatten().zip(&entries) {
        *x = ring.reduce(sum).into();
    }
    Ok(pivots)
}

/// A basis of the vectors x with `x · rows = 0` modulo `m`. Fails as [`echelon_mod`] does.
///
/// The last non-zero entry of each is 1, and they come in order of its position.
pub fn kernel_mod(rows: &[Vector], m: &Int) -> Result<Vec<Vector>, Int> {
    let (n, width) = (rows.len(), rows.first().map_or(0, |row| row.len()));
    let mut system = transpose(rows.iter(), width);
    let pivots = echelon_mod(&mut system, n, m)?;
    let vector = |free: usize| {
        let mut x = axis(n, free, Int::ONE);
        for (row, &pivot) in system.iter().zip(&pivots) {
            x[pivot] = (-&row[free]).modulo(m);
        }
        x
    };
    Ok((0..n).filter(|i| !pivots.contains(i)).map(vector).collect())
}

/// A basis of the kernel of the map that sends a `basis` to these `images`, modulo `m`. Fails as
/// [`echelon_mod`] does.
pub fn kernel_within(basis: &[Vector], images: &[Vector], m: &Int) -> Result<Vec<Vector>, Int> {
    let vector = |x: &Vector| map(&combine(x, basis), |c| c.modulo(m));
    Ok(kernel_mod(images, m)?.iter().map(vector).collect())
}

/// For each target some x with `x · rows = target` modulo `m`, if all have one.
pub fn solve_mod(rows: &[Vector], targets: &[Vector], m: &Int) -> Option<Vec<Vector>> {
    let (n, width) = (rows.len(), rows.first()?.len());
    let mut system = transpose(rows.iter().chain(targets), width);
    let pivots = echelon_mod(&mut system, n, m).ok()?;
    let solution = |t: usize| {
        let mut x = zero(n);
        for (row, &pivot) in system.iter().zip(&pivots) {
            x[pivot] = row[n + t].clone();
        }
        x
    };
    let consistent = system[pivots.len()..].iter().all(|row| is_zero(row));
    consistent.then(|| (0..targets.len()).map(solution).collect())
}
