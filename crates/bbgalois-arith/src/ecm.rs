//! Lenstra's elliptic curve method, on Montgomery curves with Suyama's parameters.

use crate::{Control, Int, Modulus, TimedOut, primes_between};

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

/// Z/n in Montgomery form, for n < 2^(64N).
struct Ring<const N: usize> {
    n: Int,
    modulus: Modulus<u64, N>,
}

fn limbs<const N: usize>(x: &Int) -> Limbs<N> {
    std::array::from_fn(|i| (x >> (64 * i as u32)).low_word())
}

impl<const N: usize> Ring<N> {
    fn new(n: &Int) -> Self {
        Ring { n: n.clone(), modulus: Modulus::new(limbs(n)) }
    }

    fn embed(&self, x: &Int) -> Limbs<N> {
        limbs(&(x << (64 * N as u32)).modulo(&self.n))
    }

    fn common_divisor(&self, x: &Limbs<N>) -> Int {
        let value = x.iter().rev().fold(Int::ZERO, |sum, &limb| (sum << 64) + Int::from(limb));
        value.gcd(&self.n)
    }

    fn add(&self, a: &Limbs<N>, b: &Limbs<N>) -> Limbs<N> {
        self.modulus.add(a, b)
    }

    fn sub(&self, a: &Limbs<N>, b: &Limbs<N>) -> Limbs<N> {
        self.modulus.sub(a, b)
    }

    fn mul(&self, a: &Limbs<N>, b: &Limbs<N>) -> Limbs<N> {
        self.modulus.mul(a, b)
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
        let Some(inverse) = denominator.inv_mod(&self.n) else {
            return Ok(denominator.gcd(&self.n));
        };
        let a24 = self.embed(&((&v - &u).pow(3) * (&u * 3 + &v) * inverse));
        let mut point = [self.embed(&u.pow(3)), self.embed(&v.pow(3))];
        let (first, second) = primes.split_at(primes.partition_point(|&p| p <= bound));
        for &p in first {
            control.check()?;
            point = self.multiple(&point, p.pow(bound.ilog(p)), &a24);
        }
        let divisor = self.common_divisor(&point[1]);
        if !divisor.is_one() {
            return Ok(divisor);
        }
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
                control.report("factoring an integer", done, total);
                let divisor = self.try_curve(done + 6, bound, &primes, control)?;
                if !divisor.is_one() && divisor != self.n {
                    return Ok(Some(divisor));
                }
                done += 1;
            }
        }
        Ok(None)
    }
}
