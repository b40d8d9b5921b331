//! The local conditions at a prime above 3 outside S.
//!
//! The part of M_𝔭^×/3 that matters is that of the torus M_𝔭^×/K_𝔭^×, whose points are the
//! \[X : Y\] for X + Y√d. It is filtered by the valuation of Y√d/X. The cubic field of a point is
//! unramified at 𝔭 exactly when the point is a cube up to valuation 3e/2, and then 𝔭 is inert in it
//! exactly when the point is not a cube.

use bbgalois_arith::{Int, Vector, matrix, power};
use bbgalois_nf::engine::{Completion, Filtered, Filtration, Local};

/// \[X : Y\] in the completion.
type Point = [Vector; 2];

/// The group law, for a `d` of valuation 0 or 1.
struct Law {
    completion: Completion,
    d: Vector,
}

impl Filtered for Law {
    /// X is 1 modulo 𝔭.
    type Unit = Point;

    fn p(&self) -> u64 {
        3
    }

    fn mul(&self, [a, b]: &Point, [x, y]: &Point) -> Point {
        let table = &self.completion.table;
        let sum = |mut u: Vector, v: Vector| {
            u.iter_mut().zip(&v).for_each(|(s, t)| *s = (&*s + t).modulo(&self.completion.modulus));
            u
        };
        [
            sum(table.mul(a, x), table.mul(&self.d, &table.mul(b, y))),
            sum(table.mul(a, y), table.mul(b, x)),
        ]
    }

    fn digit(&self, point: &Point, level: usize) -> Vector {
        self.completion.digit(&point[1], level)
    }

    fn generator(&self, level: usize, j: usize) -> Point {
        [self.completion.monomial(0, 0), self.completion.monomial(level, j)]
    }
}

pub(super) struct Torus<'a> {
    prime: &'a Local,
    d: &'a [Int],
    /// The valuation of d is 2·half + ramified.
    half: u32,
    ramified: bool,
    law: Law,
    filtration: Filtration<Point>,
    /// How many coordinates of a logarithm must vanish. The next, which is 0 unless the prime
    /// splits in K(√Δ), says whether it is inert in the cubic field.
    pub conditions: usize,
}

impl<'a> Torus<'a> {
    /// The torus of d = −3Δ, which may be a square, for a Δ unramified at the prime.
    pub fn new(prime: &'a Local, d: &'a [Int]) -> Self {
        let (valuation, e, f) = (prime.valuation(d), prime.e as usize, prime.field.degree());
        let (half, ramified, completion) =
            (valuation / 2, valuation % 2 == 1, Completion::new(prime, 2));
        let law = Law { d: completion.image(&prime.shift(d, 2 * half)), completion };
        let top = 3 * e / 2;
        let filtration = Filtration::new(&law, usize::from(!ramified)..=top, f, e * f + 1);
        let conditions = filtration.generator_levels.iter().filter(|&&level| level < top).count();
        Torus { prime, d, half, ramified, law, filtration, conditions }
    }

    /// The logarithm modulo 3 of X + Y√d.
    pub fn log(&self, [x, y]: &[Vector; 2]) -> Vector {
        let (prime, table, completion) = (self.prime, &self.prime.ring.table, &self.law.completion);
        // √d has order 2, so multiplying by it changes nothing modulo cubes.
        let odd =
            self.ramified && prime.valuation(x) > prime.valuation(y).saturating_add(self.half);
        let mut pair = if odd { [table.mul(self.d, y), x.clone()] } else { [x.clone(), y.clone()] };
        // Pass from √d to τ^half·√d, and then to coprime coordinates.
        for _ in 0..self.half {
            pair = pair.map(|c| table.mul(&c, &prime.uniformizer()));
            pair[0] = prime.shift(&pair[0], 1);
        }
        let common = prime.valuation(&pair[0]).min(prime.valuation(&pair[1]));
        let pair = pair.map(|c| prime.shift(&c, common));
        let mut point = pair.each_ref().map(|c| completion.image(c));
        if !self.ramified {
            let unit = self.without_valuation(&pair, point);
            let exponent = prime.field.order().pow(2) - 1;
            let one = [completion.monomial(0, 0), matrix::zero(unit[0].len())];
            point = power(&unit, &exponent, one, |x, y| self.law.mul(x, y));
        }
        let scale = self.inverse_modulo_prime(&point[0]);
        self.filtration.log(&self.law, point.map(|c| completion.mul(&c, &scale)))
    }

    /// An element whose product with a unit is 1 modulo 𝔭.
    fn inverse_modulo_prime(&self, unit: &[Int]) -> Vector {
        let completion = &self.law.completion;
        completion.table.pow_mod(unit, &(self.prime.field.order() - 2), &completion.modulus)
    }

    /// Where 𝔭 splits in M, a point is the ratio of its two components. This is the unit part of that.
    fn without_valuation(&self, [x, y]: &[Vector; 2], point: Point) -> Point {
        let (prime, table, completion) = (self.prime, &self.prime.ring.table, &self.law.completion);
        let plus = |mut u: Vector, sign: i32, v: &[Int]| {
            matrix::add_multiple(&mut u, &sign.into(), v);
            u
        };
        let norm = plus(
            table.mul(x, x),
            -1,
            &table.mul(&prime.shift(self.d, 2 * self.half), &table.mul(y, y)),
        );
        let (valuation, unit) = prime.split(&norm);
        if valuation == 0 {
            return point;
        }
        // X/Y is close to the square root s of d at which X + Y·s is a unit. Note that 1/2 ≡ −1.
        let mut s = completion.mul(&point[0], &self.inverse_modulo_prime(&point[1]));
        let slope = self.inverse_modulo_prime(&s);
        for _ in 0..2 * prime.e {
            let step = completion.mul(&plus(completion.mul(&s, &s), -1, &self.law.d), &slope);
            s = plus(s, 1, &step);
        }
        let component = plus(completion.mul(&point[1], &s), 1, &point[0]);
        let (above, below) = (completion.mul(&component, &component), completion.image(&unit));
        [completion.mul(&plus(above.clone(), 1, &below), &s), plus(above, -1, &below)]
    }
}
