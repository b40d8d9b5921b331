//! Lattice reduction with no floating point.

use super::rows::{add_row, dot, identity, zero};
use crate::{Control, Int, TimedOut, Vector};

/// The unimodular matrix that LLL-reduces these rows, in integers only (de Weger).
/// `None` if the rows are dependent.
pub fn lll_transform(rows: &[Vector], control: &Control) -> Result<Option<Vec<Vector>>, TimedOut> {
    let n = rows.len();
    // d[i] is the Gram determinant of the first i rows, and lambda[i][j] = d[j + 1]·μ(i, j).
    let (mut d, mut lambda) = (vec![Int::ONE; n + 1], vec![zero(n); n]);
    for i in 0..n {
        control.check()?;
        for j in 0..=i {
            let value = (0..j).fold(dot(&rows[i], &rows[j]), |u, l| {
                Int::cross(&d[l + 1], &u, &lambda[i][l], &lambda[j][l], &d[l])
            });
            *(if j < i { &mut lambda[i][j] } else { &mut d[i + 1] }) = value;
        }
        if d[i + 1].is_zero() {
            return Ok(None);
        }
    }
    let (mut transform, mut k) = (identity(n), 1);
    while k < n {
        control.check()?;
        for j in (0..k).rev() {
            let q = -(&lambda[k][j] * 2 + &d[j + 1]).div_floor(&(&d[j + 1] * 2));
            add_row(&mut transform, k, &q, j);
            add_row(&mut lambda, k, &q, j);
            lambda[k][j].add_mul(&q, &d[j + 1]);
        }
        let l = lambda[k][k - 1].clone();
        let swapped = (&d[k - 1] * &d[k + 1] + &l * &l) / &d[k];
        if &swapped * 100 >= &d[k] * 95 {
            k += 1;
            continue;
        }
        transform.swap(k - 1, k);
        lambda.swap(k - 1, k);
        lambda[k][k - 1] = std::mem::take(&mut lambda[k - 1][k - 1]);
        for row in &mut lambda[k + 1..] {
            let t = row[k].clone();
            row[k] = Int::cross(&d[k + 1], &row[k - 1], &l, &t, &d[k]);
            row[k - 1] = (&swapped * t + &l * &row[k]) / &d[k + 1];
        }
        d[k] = swapped;
        k = (k - 1).max(1);
    }
    Ok(Some(transform))
}
