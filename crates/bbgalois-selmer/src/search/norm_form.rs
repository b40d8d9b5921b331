//! In a quadratic field, ideals are binary quadratic forms, and norms are their values.

use bbgalois_arith::{Int, word};

use super::{Base, Setting};

/// The values at (x, ±y) of a reduced form are tried, for these (x, y).
const POINTS: [(i64, i64); 7] = [(1, 1), (2, 1), (1, 2), (3, 1), (3, 2), (4, 1), (5, 1)];
/// With coefficients up to this, those values fit a word.
const LARGEST_COEFFICIENT: i128 = 1 << 57;

/// The norm x² + `trace`·x + `norm` of x + ω, where 1 and ω are the basis.
pub(super) struct NormForm {
    pub trace: Int,
    pub norm: Int,
}

impl NormForm {
    /// The form of a field of degree 2.
    pub fn new(setting: &impl Setting) -> Option<Self> {
        (setting.embedding().rank == 2).then(|| {
            let square: &[Int] = setting.order().product(1, 1);
            NormForm { trace: square[1].clone(), norm: -&square[0] }
        })
    }

    pub fn at(&self, x: &Int) -> Int {
        (x + &self.trace) * x + &self.norm
    }

    /// The field's discriminant, if it fits.
    pub fn discriminant(&self) -> Option<i128> {
        let d: Int = self.trace.pow(2) - &self.norm * 4;
        let size: i128 = d.abs().to_u128().filter(|size| size >> 120 == 0)? as i128;
        Some(if d.is_negative() { -size } else { size })
    }
}

/// Whether the ideals above the odd prime `p` are quickly seen to lie in the group that the
/// base and the primes of smaller norm generate, in the field of discriminant `d`. This is exact.
///
/// Such an ideal is principal, or is a form (p, b, c). Each primitive value of that form is the norm
/// of an ideal in the inverse class, so one with no prime factor from p on will do.
pub(super) fn is_spanned(d: i128, p: u64, base: &Base) -> bool {
    let Some(root) = word::sqrt_mod(d.rem_euclid(p.into()) as u64, p) else { return true };
    let b: i128 = if (i128::from(root) ^ d) & 1 == 0 { root } else { p - root }.into();
    let c: i128 = (b * b - d) / i128::from(4 * p);
    if c.abs().max(p.into()) > LARGEST_COEFFICIENT {
        return false;
    }
    let (a, b, c) = reduce(p as i64, b as i64, c as i64);
    let others = POINTS.iter().flat_map(|&(x, y)| [y, -y].map(|y| (a * x + b * y) * x + c * y * y));
    let is_smooth = |value: i64| {
        let norm: u128 = value.unsigned_abs().into();
        base.rough_part(norm, p - 1, None) == Some(1)
    };
    [a, c].into_iter().chain(others).any(is_smooth)
}

/// Gauss's reduction, to |b| ≤ |a| ≤ |c|, of a form that already has |b| ≤ |a|.
fn reduce(mut a: i64, mut b: i64, mut c: i64) -> (i64, i64, i64) {
    while c.abs() < a.abs() {
        (a, c) = (c, a);
        let shift: i64 = (b + a.abs()).div_euclid(2 * a.abs()) * a.signum();
        (b, c) = (b - 2 * a * shift, c + shift * (a * shift - b));
    }
    (a, b, c)
}
