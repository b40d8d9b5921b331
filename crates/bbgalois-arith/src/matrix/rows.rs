//! Rows of integers, and their linear combinations.

use smallvec::SmallVec;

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
    combine_rows(coefficients, rows.iter(), rows.first().map_or(0, |row| row.len()))
}

/// The same for `rows` of this `width` that lie anywhere.
#[inline]
pub fn combine_rows<'a>(
    coefficients: &[Int],
    rows: impl Iterator<Item = &'a Vector> + Clone,
    width: usize,
) -> Vector {
    if width > 4
        && let Some(sum) = combine_in_double_words(coefficients.iter().zip(rows.clone()), width)
    {
        return sum;
    }
    let mut sum: Vector = zero(width);
    let entries: &mut [Int] = &mut sum;
    coefficients.iter().zip(rows).for_each(|(c, row)| add_multiple(entries, c, row));
    sum
}

/// In a high degree many sums pass one word but fit two, and a big integer for each step is slow.
fn combine_in_double_words<'a, 'b>(
    terms: impl Iterator<Item = (&'b Int, &'a Vector)>,
    width: usize,
) -> Option<Vector> {
    let mut space: SmallVec<[i128; 32]> = SmallVec::from_elem(0, width);
    let sums: &mut [i128] = &mut space;
    for (c, row) in terms.filter(|(c, _)| !c.is_zero()) {
        for (sum, x) in sums.iter_mut().zip(row) {
            *sum = sum.checked_add(c.double_word_product(x)?)?;
        }
    }
    Some(Vector::from_vec(sums.iter().map(|&sum| sum.into()).collect()))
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

/// The coordinates of a lattice vector in a lower triangular basis.
pub fn triangular_coordinates(basis: &[Vector], mut v: Vector) -> Vector {
    for k in (0..basis.len()).rev() {
        let quotient = &v[k] / &basis[k][k];
        add_multiple(&mut v[..k], &-&quotient, &basis[k]);
        v[k] = quotient;
    }
    v
}
