//! The local units modulo ℓ^n-th powers, for ℓ = 2 or 3.

use bbgalois_arith::{Int, Vector, matrix};

use super::{Completion, Ell, Filtered, Filtration, Local};

/// An isomorphism from O_𝔭^×/ℓ^n to (Z/ℓ^n)^width modulo some relations.
#[derive(Debug)]
pub struct UnitLog {
    ell: Ell,
    n: u32,
    /// The principal units, at a prime above ℓ.
    wild: Option<(Completion, Filtration<Vector>)>,
    /// The number of coordinates.
    pub width: usize,
    /// The relations.
    pub relations: Vec<Vector>,
}

impl Filtered for Completion {
    type Unit = Vector;

    fn p(&self) -> u64 {
        self.p.to_u64().expect("p is 2 or 3")
    }

    fn mul(&self, x: &Vector, y: &Vector) -> Vector {
        Completion::mul(self, x, y)
    }

    fn digit(&self, x: &Vector, level: usize) -> Vector {
        let mut x = x.clone();
        x[0] -= 1;
        Completion::digit(self, &x, level)
    }

    fn generator(&self, level: usize, j: usize) -> Vector {
        let mut x = self.monomial(level, j);
        x[0] += 1;
        x
    }
}

impl UnitLog {
    /// The logarithm modulo `ell`^`n`, for `n` ≥ 1.
    pub fn at(prime: &Local, ell: Ell, n: u32) -> Self {
        if *prime.p() != Int::from(ell) {
            let (_, order) = prime.field.power_log(&prime.field.one(), ell.get(), n);
            let relations: Vec<Vector> = vec![matrix::axis(1, 0, Int::from(ell).pow(order))];
            return UnitLog { ell, n, wild: None, width: 1, relations };
        }
        let (e, f, completion) =
            (prime.e as usize, prime.field.degree(), Completion::new(prime, n + 2));
        // A unit that is 1 to a higher level than this is an ℓ^n-th power.
        let last: usize = n as usize * e + e / (ell.get() as usize - 1);
        let mut filtration = Filtration::new(&completion, 1..=last, f, e * f + 1);
        // The last generator is there only if the completion holds the ℓ-th roots of unity.
        let width: usize = filtration.generator_levels.len();
        let mut relations: Vec<Vector> = std::mem::take(&mut filtration.relations);
        relations.iter_mut().for_each(|relation| relation.truncate(width));
        UnitLog { ell, n, wild: Some((completion, filtration)), width, relations }
    }

    /// The image of an algebraic integer that is a unit at the prime.
    pub fn log(&self, prime: &Local, unit: &[Int]) -> Vector {
        let Some((completion, filtration)) = &self.wild else {
            let (log, _) = prime.field.power_log(&prime.residue(unit), self.ell.get(), self.n);
            return matrix::axis(1, 0, log);
        };
        let tame: Int = prime.field.order() - 1;
        let principal: Vector =
            completion.table.pow_mod(&completion.image(unit), &tame, &completion.modulus);
        let mut log: Vector = filtration.log(completion, principal);
        log.truncate(self.width);
        log
    }
}
