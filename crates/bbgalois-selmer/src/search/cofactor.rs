//! The short vectors of a reduced ideal that are tried, and their norms over that of the ideal.
//!
//! A float gives the leading digits of this cofactor, and where that is not all of them, a
//! determinant modulo 2^64 gives the last. The result only picks out candidates.

use bbgalois_arith::{Int, Vector, matrix, word};
use bbgalois_nf::engine::Reducer;

use super::setting::Setting;

/// Up to here a float usually gives a norm to the nearest integer.
const FLOAT_NORM: f64 = 2e12;
/// An estimate further than this from an integer has lost its precision.
const ROUNDING: f64 = 0.05;
/// Larger cofactors are not worth testing.
const LARGEST: f64 = 1e36;
/// Sums of three rows are taken among this many.
const TRIPLE_ROWS: usize = 8;
/// But only up to this rank. Beyond it their norms are too much larger than those of sums of two.
const TRIPLE_RANK: usize = 16;

/// A short vector, as three `(row, coefficient)`. Coefficients may be 0.
#[derive(Clone, Copy)]
pub(super) struct Combination([(u8, i8); 3]);

impl Combination {
    /// The rows, then their sums and differences in twos and threes, and then the pairs of rows
    /// with coprime coefficients up to `radius`.
    pub fn all(rank: usize, radius: i8) -> Vec<Self> {
        let mut list: Vec<Self> = (0..rank as u8).map(|i| Self([(i, 1), (0, 0), (0, 0)])).collect();
        let pairs =
            |rows: usize| (1..rank.min(rows) as u8).flat_map(|i| (0..i).map(move |j| (i, j)));
        for (i, j) in pairs(rank) {
            list.extend([1, -1].map(|c| Self([(i, 1), (j, c), (0, 0)])));
        }
        let triple_rows: usize = if rank <= TRIPLE_RANK { TRIPLE_ROWS } else { 0 };
        for (i, j, k) in pairs(triple_rows).flat_map(|(i, j)| (0..j).map(move |k| (i, j, k))) {
            list.extend(
                [(1, 1), (1, -1), (-1, 1), (-1, -1)].map(|(c, d)| Self([(i, 1), (j, c), (k, d)])),
            );
        }
        for large in 2..=radius {
            let coprime = |&c: &i8| Int::from(i32::from(c)).gcd(&i32::from(large).into()).is_one();
            for small in (1 - large..large).filter(coprime) {
                for (i, j) in pairs(rank) {
                    let both = [(small, large), (large, small)];
                    list.extend(both.map(|(c, d)| Self([(i, c), (j, d), (0, 0)])));
                }
            }
        }
        list
    }

    /// The exact vector.
    pub fn of(self, rows: &[Vector]) -> Vector {
        let mut x: Vector = matrix::zero(rows.len());
        for (i, c) in self.0 {
            matrix::add_multiple(&mut x, &i32::from(c).into(), &rows[usize::from(i)]);
        }
        x
    }
}

/// The cofactors in one ideal.
pub(super) struct Cofactors<'a, S> {
    setting: &'a S,
    reducer: &'a Reducer<'a>,
    rows: &'a [Vector],
    ideal_norm: &'a Int,
    scale: f64,
    image: &'a mut [f64],
    residues: Option<Residues>,
}

/// What gives cofactors modulo 2^(64 − `twos`).
struct Residues {
    /// The multiplication matrices of the rows.
    matrices: Vec<Vec<u64>>,
    sum: Vec<u64>,
    /// The power of 2 in the ideal's norm, and the inverse of the odd part.
    twos: u32,
    inverse: u64,
}

impl<'a, S: Setting> Cofactors<'a, S> {
    /// For the `rows` that `reducer` reduced last. `image` is working space.
    pub fn new(
        setting: &'a S,
        reducer: &'a Reducer<'a>,
        rows: &'a [Vector],
        ideal_norm: &'a Int,
        image: &'a mut [f64],
    ) -> Self {
        let scale: f64 = 1.0 / ideal_norm.to_f64();
        Cofactors { setting, reducer, rows, ideal_norm, scale, image, residues: None }
    }

    /// The cofactor of a short vector, with its sign, in floats.
    #[inline]
    pub fn estimate(&mut self, combination: Combination) -> f64 {
        let [u, v, w] = combination.0.map(|(i, _)| self.reducer.image(i.into()));
        let [a, b, c] = combination.0.map(|(_, c)| f64::from(c));
        for (sum, ((x, y), z)) in self.image.iter_mut().zip(u.iter().zip(v).zip(w)) {
            *sum = a * x + b * y + c * z;
        }
        self.setting.embedding().norm(self.image) * self.scale
    }

    /// The absolute cofactor with this `estimate`, unless it is huge.
    #[inline]
    pub fn exact(&mut self, combination: Combination, estimate: f64) -> Option<u128> {
        let rounded: i64 = (estimate.abs() + 0.5) as i64;
        match estimate.abs() {
            size if size < FLOAT_NORM && (size - rounded as f64).abs() < ROUNDING => {
                Some(rounded as u128)
            }
            size if size < LARGEST => Some(self.corrected(combination, estimate as i128)),
            _ => None,
        }
    }

    /// The number nearest to `estimate` that has the cofactor's residue, without its sign.
    fn corrected(&mut self, combination: Combination, estimate: i128) -> u128 {
        let Residues { matrices, sum, twos, inverse } = self.residues.get_or_insert_with(|| {
            let twos: u32 = self.ideal_norm.trailing_zeros().unwrap_or(0) as u32;
            Residues {
                matrices: self
                    .rows
                    .iter()
                    .map(|x| self.setting.order().wrapping_matrix(x))
                    .collect(),
                sum: vec![0; self.rows.len().pow(2)],
                twos: twos.min(63),
                inverse: word::wrapping_inverse((self.ideal_norm >> twos).low_word()),
            }
        });
        let [u, v, w] = combination.0.map(|(i, _)| &matrices[usize::from(i)]);
        let [a, b, c] = combination.0.map(|(_, c)| c as u64);
        for (sum, ((x, y), z)) in sum.iter_mut().zip(u.iter().zip(v).zip(w)) {
            *sum = a
                .wrapping_mul(*x)
                .wrapping_add(b.wrapping_mul(*y))
                .wrapping_add(c.wrapping_mul(*z));
        }
        let shifted: u64 =
            matrix::wrapping_determinant(sum, self.rows.len()).wrapping_mul(*inverse);
        let error: i64 = shifted.wrapping_sub((estimate as u64) << *twos) as i64 >> *twos;
        (estimate + i128::from(error)).unsigned_abs()
    }
}
