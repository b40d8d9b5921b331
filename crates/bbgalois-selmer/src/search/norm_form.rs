//! In a quadratic field, ideals are binary quadratic forms, and norms are their values.

use std::ops::Range;

use bbgalois_arith::{Int, Vector, square_roots, word};
use bbgalois_nf::Prime;
use bbgalois_nf::engine::Shape;

use super::base::Base;
use super::setting::{Place, Setting};

/// The primitive points at which the values of a reduced form are tried, roughly the smallest first.
#[rustfmt::skip]
const POINTS: [[i8; 2]; 16] = [
    [1, 0], [0, 1], [1, -1], [1, 1], [2, -1], [2, 1], [1, -2], [1, 2],
    [3, -1], [3, 1], [3, -2], [3, 2], [1, -3], [1, 3], [4, -1], [4, 1],
];
/// With coefficients of at most so many bits, those values fit a word.
const COEFFICIENT_BITS: u32 = 56;
/// An ideal of larger norm is not reduced in words.
const LARGEST_IDEAL: i64 = 1 << 40;

/// The norm x² + `trace`·x + `norm` of x + ω, where 1 and ω are the basis.
#[derive(Clone)]
pub(super) struct NormForm {
    pub trace: Int,
    pub norm: Int,
    /// The field's discriminant, if it fits.
    pub discriminant: Option<i128>,
}

/// a·u² + b·uv + c·v².
#[derive(Clone, Copy)]
struct Form {
    a: i64,
    b: i64,
    c: i64,
}

/// The ideal (`norm`, `root` + ω), with a reduced basis.
pub(super) struct Ideal {
    norm: i64,
    root: i64,
    /// The reduced basis, in terms of those two generators.
    basis: [[i64; 2]; 2],
    /// The norms of its combinations, over that of the ideal.
    form: Form,
}

/// The x for which x + ω lies in a place of degree 1.
pub(super) fn root(p: &Int, place: &Place) -> Int {
    (-&place.0[1]).modulo(p)
}

impl NormForm {
    /// The form of a field of degree 2.
    pub fn new(setting: &impl Setting) -> Option<Self> {
        (Shape::of_degree(setting.degree()) == Shape::Quadratic).then(|| {
            let square: &[Int] = setting.order().product(1, 1);
            let (trace, norm): (Int, Int) = (square[1].clone(), -&square[0]);
            let d: Int = trace.pow(2) - &norm * 4;
            let size: Option<u128> = d.abs().to_u128().filter(|size| size >> 120 == 0);
            let sign: i128 = if d.is_negative() { -1 } else { 1 };
            NormForm { trace, norm, discriminant: size.map(|size| sign * size as i128) }
        })
    }

    pub fn at(&self, x: &Int) -> Int {
        (x + &self.trace) * x + &self.norm
    }

    /// The product of some places, if they have degree 1 and distinct norms, and all fits words.
    pub fn ideal(&self, places: &[(&Prime, &Place)]) -> Option<Ideal> {
        let d: i128 = self.discriminant.filter(|d| d.abs() >> COEFFICIENT_BITS == 0)?;
        let (mut norm, mut x): (i64, i64) = (1, 0);
        for (prime, place) in places {
            let p: u32 = prime.residue_field().word_prime()?.try_into().ok()?;
            let product: i64 = norm.checked_mul(p.into()).filter(|&n| n <= LARGEST_IDEAL)?;
            let inverse: u32 = word::inv_mod((norm % i64::from(p)) as u32, p)?;
            let gap: u64 = (root(prime.characteristic(), place) - x).mod_u64(p.into());
            (norm, x) = (product, x + norm * word::mul_mod(gap, inverse.into(), p.into()) as i64);
        }
        let trace: i64 = self.trace.to_i64().filter(|t| t.unsigned_abs() >> 32 == 0)?;
        let root: i64 = x - norm * (2 * x + trace + norm).div_euclid(2 * norm);
        let (form, basis) = Form::new(d, norm, 2 * root + trace)?.reduced();
        Some(Ideal { norm, root, basis, form })
    }
}

impl Form {
    /// The form (a, b, c) of discriminant `d`, for |b| ≤ a, if its coefficients are small enough.
    #[inline]
    fn new(d: i128, a: i64, b: i64) -> Option<Self> {
        let product: i128 = (i128::from(b).pow(2) - d) >> 2;
        let c: i64 = match i64::try_from(product) {
            Ok(product) => product / a,
            Err(_) => (product / i128::from(a)).try_into().ok()?,
        };
        ((a.unsigned_abs() | c.unsigned_abs()) >> COEFFICIENT_BITS == 0).then_some(Form { a, b, c })
    }

    /// Gauss's reduction to |b| ≤ |a| ≤ |c|, and the change of basis.
    fn reduced(self) -> (Self, [[i64; 2]; 2]) {
        let (Form { mut a, mut b, mut c }, mut e, mut f) = (self, [1, 0], [0, 1]);
        while c.abs() < a.abs() {
            (a, c, e, f) = (c, a, f, e);
            let shift: i64 = (b + a.abs()).div_euclid(2 * a.abs()) * a.signum();
            (b, c) = (b - 2 * a * shift, c + shift * (a * shift - b));
            f = [f[0] - shift * e[0], f[1] - shift * e[1]];
        }
        (Form { a, b, c }, [e, f])
    }

    /// The [`POINTS`] from the `first` on, with the absolute values there.
    #[inline]
    fn values(self, first: usize) -> impl Iterator<Item = ([i64; 2], u64)> {
        POINTS[first..].iter().map(move |point| {
            let [u, v]: [i64; 2] = point.map(i64::from);
            ([u, v], ((self.a * u + self.b * v) * u + self.c * v * v).unsigned_abs())
        })
    }
}

impl Ideal {
    /// Some short vectors, in the reduced basis, with their norms over that of the ideal.
    #[inline]
    pub fn candidates(&self) -> impl Iterator<Item = ([i64; 2], u64)> {
        self.form.values(0)
    }

    /// The element with these coordinates in the reduced basis.
    pub fn element(&self, [u, v]: [i64; 2]) -> Vector {
        let [e, f] = self.basis;
        let [m, n]: [Int; 2] = [0, 1].map(|k| Int::from(e[k]) * u + Int::from(f[k]) * v);
        [m * self.norm + &n * self.root, n].into_iter().collect()
    }
}

/// The odd primes in `range` whose ideals are not quickly seen to lie in the group that the base
/// and the primes of smaller norm generate, in the field of discriminant `d`. This is exact.
///
/// Such an ideal is principal, or is a form (p, b, c). Each primitive value of that form is the norm
/// of an ideal in the inverse class, so one with no prime factor from p on will do.
pub(super) fn primes_to_check(d: i128, range: Range<u64>, base: &Base) -> Vec<u64> {
    let is_spanned = |p: u64, root: u64| {
        let b: u64 = if (i128::from(root) ^ d) & 1 == 0 { root } else { p - root };
        let is_smooth = |(_, value): ([i64; 2], u64)| base.rough_word(value, p - 1) == 1;
        Form::new(d, p as i64, b as i64).is_some_and(|form| form.values(1).any(is_smooth))
    };
    let roots = square_roots(d, range).into_iter();
    roots.filter_map(|(p, root)| (!is_spanned(p, root)).then_some(p)).collect()
}
