//! Exact linear algebra over Z and Z/m. A matrix is a list of rows, and acts on row vectors.

pub use crate::determinant::wrapping_determinant;
use crate::determinant::{from_residues, hadamard_bits};
pub use crate::exact_lll::lll_transform;
pub use crate::hermite::hermite;
use crate::{Int, Vector};

/// The zero vector.
#[inline]
pub fn zero(n: usize) -> Vector {
    match n {
        0..=4 => Vector::from_buf_and_len([Int::ZERO; 4], n),
        _ => Vector::from_vec(std::iter::repeat_with(|| Int::ZERO).take(n).collect()),
    }
}

/// The vector with these entries.
#[inline(always)]
pub fn from_words(words: &[i64]) -> Vector {
    let entry = |i: usize| Int::from(words.get(i).copied().unwrap_or(0));
    match words.len() {
        n @ 0..=4 => Vector::from_buf_and_len([entry(0), entry(1), entry(2), entry(3)], n),
        _ => Vector::from_vec(words.iter().map(|&word| word.into()).collect()),
    }
}

/// The vector with `value` at position `i` and zeros elsewhere.
#[inline]
pub fn axis(n: usize, i: usize, value: Int) -> Vector {
    let mut v = zero(n);
    v[i] = value;
    v
}

/// The identity matrix.
pub fn identity(n: usize) -> Vec<Vector> {
    (0..n).map(|i| axis(n, i, Int::ONE)).collect()
}

/// Whether every entry is 0.
#[inline]
pub fn is_zero(v: &[Int]) -> bool {
    v.iter().all(Int::is_zero)
}

/// The vector of `f` applied to each entry.
#[inline]
pub fn map(v: &[Int], mut f: impl FnMut(&Int) -> Int) -> Vector {
    let mut image: Vector = zero(v.len());
    image.iter_mut().zip(v).for_each(|(y, x)| *y = f(x));
    image
}

/// The largest number of binary digits of an entry.
#[inline]
pub fn bits(v: &[Int]) -> u64 {
    let mut union: u64 = 0;
    for x in v {
        match x.to_i64() {
            Some(word) => union |= word.unsigned_abs(),
            None => return v.iter().map(Int::bits).max().unwrap_or(0),
        }
    }
    (u64::BITS - union.leading_zeros()).into()
}

/// The scalar product.
#[inline]
pub fn dot(u: &[Int], v: &[Int]) -> Int {
    let add =
        |sum: i64, (x, y): (&Int, &Int)| x.to_i64()?.checked_mul(y.to_i64()?)?.checked_add(sum);
    u.iter().zip(v).try_fold(0, add).map_or_else(|| wide_dot(u, v), Int::from)
}

fn wide_dot(u: &[Int], v: &[Int]) -> Int {
    let mut sum = Int::ZERO;
    u.iter().zip(v).for_each(|(x, y)| sum.add_mul(x, y));
    sum
}

/// `u += c · v`.
#[inline]
pub fn add_multiple(u: &mut [Int], c: &Int, v: &[Int]) {
    if !c.is_zero() {
        u.iter_mut().zip(v).for_each(|(x, y)| x.add_mul(c, y));
    }
}

/// `rows[target] += c · rows[source]`, for two different rows.
#[inline]
pub fn add_row(rows: &mut [Vector], target: usize, c: &Int, source: usize) {
    let (low, high) = rows.split_at_mut(target.max(source));
    if target < source {
        add_multiple(&mut low[target], c, &high[0]);
    } else {
        add_multiple(&mut high[0], c, &low[source]);
    }
}

/// The combination of the `rows` with these coefficients.
#[inline]
pub fn combine(coefficients: &[Int], rows: &[Vector]) -> Vector {
    let mut sum = zero(rows.first().map_or(0, |row| row.len()));
    let entries: &mut [Int] = &mut sum;
    coefficients.iter().zip(rows).for_each(|(c, row)| add_multiple(entries, c, row));
    sum
}

/// The coefficients of the product of two polynomials.
pub fn convolution(f: &[Int], g: &[Int]) -> Vector {
    let mut h = Vector::from_elem(Int::ZERO, (f.len() + g.len()).saturating_sub(1));
    for (i, c) in f.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
        h[i..].iter_mut().zip(g).for_each(|(sum, d)| sum.add_mul(c, d));
    }
    h
}

/// The transpose of the matrix with these rows, each of this `width`.
pub fn transpose<'a>(rows: impl Iterator<Item = &'a Vector> + Clone, width: usize) -> Vec<Vector> {
    (0..width).map(|j| rows.clone().map(|row| row[j].clone()).collect()).collect()
}

/// Reduces each entry into `0..m`.
#[inline]
pub fn reduce(v: &mut [Int], m: &Int) {
    v.iter_mut().for_each(|x| *x = x.modulo(m));
}

/// Bareiss's elimination on the leading square block, below each pivot or also above it.
/// Returns the determinant.
pub(crate) fn eliminate(rows: &mut [Vector], above: bool) -> Int {
    let (mut previous, mut negative) = (Int::ONE, false);
    for k in 0..rows.len() {
        let Some(found) = (k..rows.len()).find(|&i| !rows[i][k].is_zero()) else {
            return Int::ZERO;
        };
        rows.swap(k, found);
        negative ^= found != k;
        let (upper, rest) = rows.split_at_mut(k);
        let (pivot, lower) = rest.split_at_mut(1);
        let pivot: &[Int] = &pivot[0];
        for row in upper.iter_mut().filter(|_| above).chain(lower) {
            let (head, tail) = row.split_at_mut(k + 1);
            for (x, y) in tail.iter_mut().zip(&pivot[k + 1..]) {
                *x = Int::cross(x, &pivot[k], &head[k], y, &previous);
            }
        }
        previous = pivot[k].clone();
    }
    if negative { -previous } else { previous }
}

/// The determinant of a square matrix, which is overwritten.
pub fn determinant(rows: &mut [Vector]) -> Int {
    // Bareiss's method is the faster while it has few steps, or its minors are words.
    if rows.len() > 3 {
        let bits: u64 = hadamard_bits(rows);
        if (bits > 62 || rows.len() > 6)
            && let Some(value) = from_residues(rows, bits)
        {
            return value;
        }
    }
    eliminate(rows, false)
}

/// `(X, d)` with `X · rows = d · targets` and d the absolute determinant, unless that is 0.
pub fn solve(rows: &[Vector], targets: &[Vector]) -> Option<(Vec<Vector>, Int)> {
    let n = rows.len();
    let mut system = transpose(rows.iter().chain(targets), n);
    if eliminate(&mut system, true).is_zero() {
        return None;
    }
    let pivot = &system[n - 1][n - 1];
    let signed = |x: &Int| if pivot.is_negative() { -x } else { x.clone() };
    let solution = |t: usize| system.iter().map(|row| signed(&row[n + t])).collect();
    Some(((0..targets.len()).map(solution).collect(), pivot.abs()))
}

/// The coordinates of a lattice vector in a lower triangular basis.
pub fn triangular_coordinates(basis: &[Vector], mut v: Vector) -> Vector {
    for k in (0..basis.len()).rev() {
        let quotient = &v[k] / &basis[k][k];
        add_multiple(&mut v[..k], &-&quotient, &basis[k]);
        v[k] = quotient;
    }
    v
}

/// Brings the first `width` columns to reduced echelon form modulo `m`, and returns the pivot
/// columns. Fails with a proper divisor of `m` if a column needs a pivot and has no unit.
pub fn echelon_mod(rows: &mut [Vector], width: usize, m: &Int) -> Result<Vec<usize>, Int> {
    rows.iter_mut().for_each(|row| reduce(row, m));
    let mut pivots = Vec::new();
    for column in 0..width {
        let k = pivots.len();
        let nonzero = || (k..rows.len()).filter(|&i| !rows[i][column].is_zero());
        let Some((i, inverse)) = nonzero().find_map(|i| Some((i, rows[i][column].inv_mod(m)?)))
        else {
            match nonzero().next() {
                Some(i) => return Err(rows[i][column].gcd(m)),
                None => continue,
            }
        };
        rows.swap(k, i);
        rows[k] = map(&rows[k], |x| x.mul_mod(&inverse, m));
        for i in (0..rows.len()).filter(|&i| i != k) {
            let c = -&rows[i][column];
            if !c.is_zero() {
                add_row(rows, i, &c, k);
                reduce(&mut rows[i][column..], m);
            }
        }
        pivots.push(column);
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

/// The characteristic polynomial, lowest coefficient first (Faddeev and LeVerrier).
pub fn characteristic_polynomial(rows: &[Vector]) -> Vector {
    let n = rows.len();
    let (mut polynomial, mut power) = (axis(n + 1, n, Int::ONE), identity(n));
    for k in 1..=n {
        power = power.iter().map(|row| combine(row, rows)).collect();
        let coefficient = -(0..n).map(|i| power[i][i].clone()).sum::<Int>() / Int::from(k);
        (0..n).for_each(|i| power[i][i] += &coefficient);
        polynomial[n - k] = coefficient;
    }
    polynomial
}
