//! Lenstra's elliptic curve method, on Montgomery curves with Suyama's parameters.

use num_bigint::BigInt;

use crate::{Control, Int, TimedOut, primes_between, word};

/// `(first-stage bound, curves)`, aimed at factors of 8, 12, 15, 20 and 24 digits.
const SCHEDULE: [(u64, u64); 5] = [(150, 8), (600, 16), (2_000, 32), (11_000, 150), (40_000, 150)];
/// The second stage reaches this multiple of the first.
const SECOND_STAGE: u64 = 60;
/// The giant step of the second stage.
const WHEEL: u64 = 210;

/// A proper divisor of the odd composite `n`, if the schedule finds one.
pub(crate) fn find_divisor(n: &Int, control: &Control) -> Result<Option<Int>, TimedOut> {
    // Long numbers get fewer stages, so that giving up takes about as long for all.
    match n.bits() {
        0..128 => Ring::<2>::new(n).search(5, control),
        128..192 => Ring::<3>::new(n).search(5, control),
        192..256 => Ring::<4>::new(n).search(5, control),
        256..384 => Ring::<6>::new(n).search(5, control),
        384..640 => Ring::<10>::new(n).search(4, control),
        640..1024 => Ring::<16>::new(n).search(4, control),
        _ => Ring::<65>::new(n).search(3, control),
    }
}

type Limbs<const N: usize> = [u64; N];
/// A point (X : Z).
type Point<const N: usize> = [Limbs<N>; 2];

/// Z/n in Montgomery form, for n < 2^(64N − 1).
struct Ring<const N: usize> {
    modulus: Int,
    limbs: Limbs<N>,
    minus_inverse: u64,
}

fn limbs<const N: usize>(x: &Int) -> Limbs<N> {
    let mut limbs = [0; N];
    for (limb, digit) in limbs.iter_mut().zip(BigInt::from(x).iter_u64_digits()) {
        *limb = digit;
    }
    limbs
}

/// `a + b` or `a − b` modulo 2^(64N), and whether it wrapped.
#[inline(always)]
fn carry_chain<const N: usize>(
    a: &Limbs<N>,
    b: &Limbs<N>,
    op: fn(u64, u64) -> (u64, bool),
) -> (Limbs<N>, bool) {
    let mut carry = false;
    let result = std::array::from_fn(|i| {
        let (partial, first) = op(a[i], b[i]);
        let (limb, second) = op(partial, u64::from(carry));
        carry = first | second;
        limb
    });
    (result, carry)
}

impl<const N: usize> Ring<N> {
    fn new(n: &Int) -> Self {
        let limbs: Limbs<N> = limbs(n);
        let minus_inverse = word::wrapping_inverse(limbs[0]).wrapping_neg();
        Ring { modulus: n.clone(), limbs, minus_inverse }
    }

    fn embed(&self, x: &Int) -> Limbs<N> {
        limbs(&(x << (64 * N as u32)).modulo(&self.modulus))
    }

    fn common_divisor(&self, x: &Limbs<N>) -> Int {
        let value = x.iter().rev().fold(Int::ZERO, |sum, &limb| (sum << 64) + Int::from(limb));
        value.gcd(&self.modulus)
    }

    /// Reduces a number below 2n.
    #[inline]
    fn trim(&self, x: Limbs<N>) -> Limbs<N> {
        let (less, wrapped) = carry_chain(&x, &self.limbs, u64::overflowing_sub);
        if wrapped { x } else { less }
    }

    #[inline]
    fn add(&self, a: &Limbs<N>, b: &Limbs<N>) -> Limbs<N> {
        self.trim(carry_chain(a, b, u64::overflowing_add).0)
    }

    #[inline]
    fn sub(&self, a: &Limbs<N>, b: &Limbs<N>) -> Limbs<N> {
        self.add(a, &carry_chain(&self.limbs, b, u64::overflowing_sub).0)
    }

    fn mul(&self, a: &Limbs<N>, b: &Limbs<N>) -> Limbs<N> {
        // x·y + s + t < 2^128 for any words, so nothing here wraps but `m`, which is meant to.
        let fma = |x: u64, y: u64, s: u64, t: u64| {
            let wide = (u128::from(x) * u128::from(y))
                .wrapping_add(u128::from(s))
                .wrapping_add(u128::from(t));
            (wide as u64, (wide >> 64) as u64)
        };
        let mut t = [0; N];
        for &digit in b {
            let (low, mut carry) = fma(a[0], digit, t[0], 0);
            let m = low.wrapping_mul(self.minus_inverse);
            let (_, mut spill) = fma(m, self.limbs[0], low, 0);
            for j in 1..N {
                let (low, high) = fma(a[j], digit, t[j], carry);
                carry = high;
                (t[j - 1], spill) = fma(m, self.limbs[j], low, spill);
            }
            t[N - 1] = carry + spill;
        }
        self.trim(t)
    }

    /// 2P on the curve with (A + 2)/4 = `a24`.
    fn double(&self, [x, z]: &Point<N>, a24: &Limbs<N>) -> Point<N> {
        let (sum, difference) = (self.add(x, z), self.sub(x, z));
        let (s, d) = (self.mul(&sum, &sum), self.mul(&difference, &difference));
        let gap = self.sub(&s, &d);
        [self.mul(&s, &d), self.mul(&gap, &self.add(&d, &self.mul(a24, &gap)))]
    }

    /// P + Q, given P − Q.
    fn sum(&self, p: &Point<N>, q: &Point<N>, difference: &Point<N>) -> Point<N> {
        let u = self.mul(&self.sub(&p[0], &p[1]), &self.add(&q[0], &q[1]));
        let v = self.mul(&self.add(&p[0], &p[1]), &self.sub(&q[0], &q[1]));
        let (s, d) = (self.add(&u, &v), self.sub(&u, &v));
        [self.mul(&difference[1], &self.mul(&s, &s)), self.mul(&difference[0], &self.mul(&d, &d))]
    }

    fn multiple(&self, p: &Point<N>, k: u64, a24: &Limbs<N>) -> Point<N> {
        let (mut low, mut high) = (*p, self.double(p, a24));
        for i in (0..k.ilog2()).rev() {
            let middle = self.sum(&low, &high, p);
            (low, high) = match k >> i & 1 {
                1 => (middle, self.double(&high, a24)),
                _ => (self.double(&low, a24), middle),
            };
        }
        low
    }

    /// The divisor of n, perhaps trivial, that the curve with parameter `sigma` reveals.
    fn try_curve(
        &self,
        sigma: u64,
        bound: u64,
        primes: &[u64],
        control: &Control,
    ) -> Result<Int, TimedOut> {
        let (u, v) = (Int::from(sigma * sigma - 5), Int::from(4 * sigma));
        let denominator = u.pow(3) * &v * 16;
        let Some(inverse) = denominator.inv_mod(&self.modulus) else {
            return Ok(denominator.gcd(&self.modulus));
        };
        let a24 = self.embed(&((&v - &u).pow(3) * (&u * 3 + &v) * inverse));
        let mut point = [self.embed(&u.pow(3)), self.embed(&v.pow(3))];
        let (first, second) = primes.split_at(primes.partition_point(|&p| p <= bound));
        for &p in first {
            point = self.multiple(&point, p.pow(bound.ilog(p)), &a24);
        }
        let divisor = self.common_divisor(&point[1]);
        if !divisor.is_one() {
            return Ok(divisor);
        }
        control.check()?;
        let babies: Vec<Point<N>> =
            (0..=WHEEL / 4).map(|i| self.multiple(&point, 2 * i + 1, &a24)).collect();
        let step = self.multiple(&point, WHEEL, &a24);
        let (mut centre, mut giant, mut next) = (WHEEL, step, self.double(&step, &a24));
        let mut product = point[1];
        for &p in second {
            while p > centre + WHEEL / 2 {
                (centre, giant, next) = (centre + WHEEL, next, self.sum(&next, &step, &giant));
            }
            let baby = &babies[(p.abs_diff(centre) / 2) as usize];
            let cross = self.sub(&self.mul(&giant[0], &baby[1]), &self.mul(&baby[0], &giant[1]));
            product = self.mul(&product, &cross);
        }
        Ok(self.common_divisor(&product))
    }

    fn search(&self, stages: usize, control: &Control) -> Result<Option<Int>, TimedOut> {
        let total: u64 = SCHEDULE[..stages].iter().map(|stage| stage.1).sum();
        let mut done = 0;
        for &(bound, curves) in &SCHEDULE[..stages] {
            let primes = primes_between(2, bound * SECOND_STAGE);
            for _ in 0..curves {
                control.check()?;
                control.report("factoring an integer", done, total);
                let divisor = self.try_curve(done + 6, bound, &primes, control)?;
                if !divisor.is_one() && divisor != self.modulus {
                    return Ok(Some(divisor));
                }
                done += 1;
            }
        }
        Ok(None)
    }
}
