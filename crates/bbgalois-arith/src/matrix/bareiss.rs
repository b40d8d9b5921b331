//! Bareiss's elimination, in which every entry stays an integer.

use super::rows::transpose;
use crate::{Control, Int, TimedOut, Vector, without_deadline};

/// Clears the leading square block below each pivot, or also `above` it. Returns the determinant.
pub(super) fn eliminate(
    rows: &mut [Vector],
    above: bool,
    control: &Control,
) -> Result<Int, TimedOut> {
    let (mut previous, mut negative) = (Int::ONE, false);
    for k in 0..rows.len() {
        let Some(found) = (k..rows.len()).find(|&i| !rows[i][k].is_zero()) else {
            return Ok(Int::ZERO);
        };
        rows.swap(k, found);
        negative ^= found != k;
        let (upper, rest) = rows.split_at_mut(k);
        let (pivot, lower) = rest.split_at_mut(1);
        let pivot: &[Int] = &pivot[0];
        for row in upper.iter_mut().filter(|_| above).chain(lower) {
            control.check()?;
            let (head, tail) = row.split_at_mut(k + 1);
            for (x, y) in tail.iter_mut().zip(&pivot[k + 1..]) {
                *x = Int::cross(x, &pivot[k], &head[k], y, &previous);
            }
        }
        previous = pivot[k].clone();
    }
    Ok(if negative { -previous } else { previous })
}

/// `(X, d)` with `X · rows = d · targets` and d the absolute determinant, unless that is 0.
pub fn solve(rows: &[Vector], targets: &[Vector]) -> Option<(Vec<Vector>, Int)> {
    without_deadline(|control| solve_with(rows, targets, control))
}

/// As [`solve`], under a deadline.
pub fn solve_with(
    rows: &[Vector],
    targets: &[Vector],
    control: &Control,
) -> Result<Option<(Vec<Vector>, Int)>, TimedOut> {
    let n = rows.len();
    let mut system = transpose(rows.iter().chain(targets), n);
    if eliminate(&mut system, true, control)?.is_zero() {
        return Ok(None);
    }
    let pivot = &system[n - 1][n - 1];
    let signed = |x: &Int| if pivot.is_negative() { -x } else { x.clone() };
    let solution = |t: usize| system.iter().map(|row| signed(&row[n + t])).collect();
    Ok(Some(((0..targets.len()).map(solution).collect(), pivot.abs())))
}
